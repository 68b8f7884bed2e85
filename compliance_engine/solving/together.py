"""Gains, powers or duty cycles that hold all at once.

Each transmitter starts from the most that it may have alone. Where radios share a sum, each takes
the same fraction of that, and whatever one cannot use for a limit of its own goes to the others.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field
from functools import cache
from typing import NamedTuple

from compliance_engine.checking.assessment import accepts
from compliance_engine.checking.markets import Sale
from compliance_engine.devices.combinations import lacking
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.model import Device, Group, Transmitter, groups_among
from compliance_engine.engine.evaluation import evaluate
from compliance_engine.frozen import frozen
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.solving.boundary import Boundary
from compliance_engine.solving.figures import printed
from compliance_engine.solving.unknowns import VARIED, Unknown
from compliance_engine.solving.what_if import WhatIf, margin_factor

# By a transmitter's id, in SI units.
Values = Mapping[str, float]

_LEAST_FRACTION, _PRECISION = 1e-12, 1e-5
# A sum that breaks with this much more is full.
_NOTCH = 1.01


class Case(NamedTuple):
    sale: Sale
    tier: str


@frozen
class Shared:
    """Values that hold in every case, and for each case values no lower that hold in it."""

    overall: Values = field(default_factory=dict)
    by_case: Mapping[Case, Values] = field(default_factory=dict)
    # Those whose value takes room from another's.
    rivals: frozenset[str] = frozenset()
    # Those that state none, where a sum needs one.
    unstated: Sequence[str] = ()


class _Range(NamedTuple):
    """What one transmitter may have alone."""

    least: float
    most: float
    # The most that the cases with sums allow, which is what it takes a fraction of.
    whole: float


def has_sums(ruleset: RuleSet, device: Device) -> bool:
    is_joined = bool(device.groups or ruleset.across)
    return ruleset.has_sums and is_joined and len(device.transmitters) > 1


def _unknown(name: str, transmitter: Transmitter) -> Unknown:
    unknown = VARIED[name](0, transmitter)
    assert unknown
    return unknown


def with_values(
    transmitters: Iterable[Transmitter], name: str, values: Values
) -> list[Transmitter]:
    return [
        _unknown(name, each).trials[0](values[each.id]) if each.id in values else each
        for each in transmitters
    ]


def shared_out(
    device: Device, cases: Sequence[Case], name: str, margin: str | None, together: bool
) -> Shared:
    """For all transmitters if `together`; or else for those that leave the unknown out."""
    if name not in VARIED or len(device.transmitters) == 1:
        return Shared()
    varied = [each for each in device.transmitters if VARIED[name](0, each)]
    unstated = [each.id for each in varied if name in lacking(each.inputs, True)]
    if not (free := [each.id for each in varied] if together else unstated):
        return Shared()
    sharing = _Sharing(device, name, margin)
    stated = {each.id: value for each in varied if (value := _unknown(name, each).stated)}
    # Beside one that is left out, a stated figure is taken to be settled, if it leaves any room.
    moving = unstated + [each for each in stated if sharing.exceeds(cases, each, stated[each])]
    overall = sharing.filled(cases, moving, {}) if unstated else {}
    if together or not overall:
        moving, floors = [each.id for each in varied], {**stated, **overall} if overall else {}
        overall = sharing.filled(cases, moving, floors) or overall

    def of_free(values: Values) -> Values:
        return {each: values[each] for each in free if each in values}

    by_case = {each: {**overall, **sharing.filled([each], moving, overall)} for each in cases}
    # Each case has handed out the room that rounding left, and all of them may agree on it.
    least = {each: min(own[each] for own in by_case.values()) for each in overall}
    if least != overall:
        overall = sharing.filled(cases, moving, least) or overall
    sums = [[set(radio) & set(free) for radio in group] for group in sharing.sums(cases)]
    rivals = (own for radios in sums if sum(map(bool, radios)) > 1 for own in radios)
    in_sums = set().union(*(own for radios in sums for own in radios))
    return Shared(
        of_free(overall),
        {case: of_free(own) for case, own in by_case.items()},
        frozenset().union(*rivals),
        [each for each in unstated if each in in_sums],
    )


class _Sharing:
    def __init__(self, device: Device, name: str, margin: str | None) -> None:
        self.device, self.name, self.margin = device, name, margin
        self._index = {each.id: index for index, each in enumerate(device.transmitters)}
        self._stated = cache(lambda ruleset: with_extras(device, ruleset.extras))
        self._alone = cache(self._search)

    def sums(self, cases: Sequence[Case]) -> list[list[list[str]]]:
        """The ids of each radio in each. Rules that read the whole device join them all."""
        summed = [each.sale.ruleset for each in cases if has_sums(each.sale.ruleset, self.device)]
        groups: Sequence[Group] = self.device.groups if summed else ()
        if any(each.across for each in summed):
            groups = [tuple((index,) for index in self._index.values())]
        ids = list(self._index)
        return [[[ids[index] for index in radio] for radio in group] for group in groups]

    def _search(self, case: Case, subject: str) -> _Range | None:
        if subject in case.sale.left_out:
            return None
        ruleset = case.sale.ruleset
        transmitter = self._stated(ruleset)[self._index[subject]]
        what_if = WhatIf(ruleset, case.tier, [transmitter], (), False, margin_factor(self.margin))
        boundary = Boundary(what_if, unknown := _unknown(self.name, transmitter))
        if not (stretch := boundary.find() or boundary.find_anywhere()):
            return None
        most = stretch.brink or unknown.far_end
        whole = most if has_sums(ruleset, self.device) else math.inf
        return _Range(stretch.until or unknown.safe_end, most, whole)

    def _range(self, cases: Sequence[Case], subject: str) -> _Range | None:
        """In the cases that allow it anything."""
        if not (ranges := list(filter(None, (self._alone(each, subject) for each in cases)))):
            return None
        least, most, whole = zip(*ranges, strict=True)
        return _Range(min(max(least), *most), min(most), min(whole))

    def exceeds(self, cases: Sequence[Case], subject: str, value: float) -> bool:
        own = self._range(cases, subject)
        return own is not None and value > own.most * (1 + _PRECISION)

    def _accepts(self, case: Case, values: Values, members: Sequence[str]) -> bool:
        ruleset, kept = case.sale.ruleset, [self._index[each] for each in members]
        there = with_values((self._stated(ruleset)[index] for index in kept), self.name, values)
        groups = groups_among(self.device.groups, kept)
        return not there or accepts(evaluate(ruleset, case.tier, there, groups), self.margin)

    def _members(self, case: Case, free: Collection[str]) -> list[str]:
        """One that cannot comply even alone is left out, and is named where it takes an answer."""

        def counts(subject: str) -> bool:
            if subject in free:
                return self._alone(case, subject) is not None
            return bool(case.sale.ruleset.across) or self._accepts(case, {}, [subject])

        return [each for each in self._index if each not in case.sale.left_out and counts(each)]

    def filled(self, cases: Sequence[Case], free: Collection[str], floors: Values) -> Values:
        """As they would be printed, and none lower than its floor. Empty if there is no room."""
        ranges = {each: own for each in free if (own := self._range(cases, each))}
        summed = (each for each in cases if has_sums(each.sale.ruleset, self.device))
        members = {each: self._members(each, free) for each in summed}
        lowest = {each: floors.get(each, own.least) for each, own in ranges.items()}

        def at(fraction: float, rising: Collection[str]) -> dict[str, float]:
            taken = {each: min(ranges[each].most, fraction * ranges[each].whole) for each in rising}
            return {each: max(value, taken.get(each, 0.0)) for each, value in lowest.items()}

        def holds(values: Values, among: Collection[str] = self._index) -> bool:
            return all(
                self._accepts(case, values, [each for each in own if each in among])
                for case, own in members.items()
            )

        rising, good = set(ranges), _LEAST_FRACTION
        while rising and not holds(at(1.0, rising)):
            if not holds(at(good, rising)):
                return {}
            bad = 1.0
            while bad > good * (1 + _PRECISION):
                middle = math.sqrt(good * bad)
                good, bad = (middle, bad) if holds(at(middle, rising)) else (good, middle)
            lowest, more = at(good, rising), at(good * _NOTCH, rising)
            sums = (set().union(*group) for group in self.sums(cases))
            full = set().union(*(each for each in sums if not holds(more, each)))
            rising = rising - full if rising & full else set()
        values = {
            each: max(floors.get(each, 0.0), self._printed(each, value, ranges[each]))
            for each, value in at(1.0, rising).items()
        }
        return values if holds(values) else {}

    def _printed(self, subject: str, value: float, own: _Range) -> float:
        unknown = _unknown(self.name, self.device.transmitters[self._index[subject]])
        return printed(unknown.quantity(value), unknown.quantity(own.least))[0][1]
