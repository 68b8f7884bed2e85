"""Finds how far one input can move before the device stops complying."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from compliance_engine.devices.inputs import POSITION
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.engine.band import Outcome, worse
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.rulesets.model import AT_MOST
from compliance_engine.solving.terrain import Flip, Terrain
from compliance_engine.solving.twins import first_twins
from compliance_engine.solving.unknowns import Unknown, is_measured
from compliance_engine.solving.what_if import Acceptance, WhatIf

_PRECISION = 1e-11
# Past this many, the ratios are a poor guide, and halving is quicker.
_MOST_GUESSES = 12
# Rising and falling shares that add up to the very limit could be halved for ever.
_MOST_TRIALS = 5000

# An acceptable value, and one beside it that is not.
_Brink = tuple[float, float]


class Stretch(NamedTuple):
    """Values that are all acceptable. An end is None where it is that of the range searched."""

    # The least distance, or the greatest gain or power.
    brink: float | None
    # Its other end, on the safe side.
    until: float | None = None


class Boundary:
    """With trials at any distance, it is where a limit is exceeded, not where compliance ends."""

    def __init__(self, what_if: WhatIf, unknown: Unknown) -> None:
        trials = what_if.affected(unknown.trials)
        twins = first_twins(what_if.ruleset, what_if.transmitters, trials)
        unknown = replace(unknown, trials={first: trials[first] for first in twins.values()})
        self.what_if, self.unknown, self.at_limit = what_if, unknown, what_if.at_any_distance
        self._makers = list(unknown.trials.values())
        self._judge = what_if.changing(twins)
        self._terrain = Terrain(what_if, unknown)
        self._stated = [unknown.stated] if unknown.stated else []
        self._outcomes_at = lru_cache(maxsize=6)(self._run)
        self._tried: dict[float, Acceptance] = {}
        self._guesses = 0

    def find(self) -> Stretch | None:
        """From the safe end if that is acceptable; or else around the value that is stated."""
        unknown = self.unknown
        if self.accepts(unknown.safe_end):
            return Stretch(self._last_good(unknown.safe_end, unknown.far_end))
        return None if self.at_limit else self.around_stated()

    def find_anywhere(self) -> Stretch | None:
        """Where `find` has none: the stretch that is nearest the safe end."""
        unknown, stops = self.unknown, self._terrain.stops()
        if self.at_limit:
            return None
        # A greater gain or power sheds the measurements, which must not pass for a cure.
        varied = (self.what_if.transmitters[index] for index in unknown.trials)
        if unknown.name != POSITION and any(map(is_measured, varied)):
            stops = (each for each in stops if each <= (unknown.stated or 0.0))
        return next((self._around(stop) for stop in stops if self.accepts(stop)), None)

    def around_stated(self) -> Stretch | None:
        if self.unknown.stated is None:
            return None
        start = min(max(self.unknown.stated, self._terrain.cuts[0]), self._terrain.cuts[-1])
        return self._around(start) if self.accepts(start) else None

    def accepts(self, value: float) -> bool:
        try:
            return self._acceptance(value).is_acceptable
        except InputError:
            # A user's formula need not have a value in contact.
            if value:
                raise
            return False

    def _acceptance(self, value: float) -> Acceptance:
        if value not in self._tried:
            self._tried[value] = self._judge(self._outcomes_at(value))
        return self._tried[value]

    def _run(self, value: float) -> list[list[Outcome]]:
        return self.what_if.outcomes([make(value) for make in self._makers])

    def _around(self, start: float) -> Stretch:
        ends = (self.unknown.far_end, self.unknown.safe_end)
        return Stretch(*(self._last_good(start, end) for end in ends))

    def _last_good(self, start: float, end: float) -> float | None:
        """Walks from edge to edge, as far as the first value that is not acceptable."""
        self._guesses = 0
        stops = [start, *_between(start, end, [*self._terrain.cuts, *self._stated]), end]
        brinks = (self._first_brink(*pair) for pair in pairwise(stops))
        if (brink := next(filter(None, brinks), None)) is None:
            return None
        good, bad = brink
        # If a formula breaks there, that is an error and not an answer.
        self._acceptance(bad)
        # An edge such as 20 cm is given exactly. Anything else steps back from the brink, so
        # that it survives being printed and read again.
        edges = (*self._stated, *self._terrain.edges)
        near = (edge for edge in edges if math.isclose(edge, good, rel_tol=1e-10))
        return next(filter(self.accepts, near), good * (1 + math.copysign(1e-10, good - bad)))

    def _first_brink(self, good: float, end: float) -> _Brink | None:
        try:
            is_good = self.accepts(end)
        except InputError:
            # The brink may come before the formula breaks.
            is_good = False
        if abs(good / end - 1) <= _PRECISION:
            return None if is_good else (good, end)
        if is_good:
            middle = self._in_doubt(good, end)
        else:
            middle = self._guess(good, end) or math.sqrt(good * end)
        if middle is None:
            return None
        return self._first_brink(good, middle) or self._first_brink(middle, end)

    def _in_doubt(self, good: float, end: float) -> float | None:
        """Both are acceptable. A value between them that must be tried as well, if there is one."""
        terrain, (low, high) = self._terrain, sorted((good, end))
        if samples := terrain.samples(low, high):
            worst = self._at_worst(good, end, []) if terrain.is_plain(low, high) else None
            return None if worst and _is_sure(worst) else samples[len(samples) // 2]
        if self._acceptance(good).falls_back != self._acceptance(end).falls_back:
            return math.sqrt(good * end)
        # Trying the whole device at every transmitter's flips would take quadratic time.
        flips = terrain.flips(low, high)
        worst = self._at_worst(good, end, flips)
        if flips and not _is_sure(worst):
            return flips[len(flips) // 2][0]
        # One route may end before another starts, or some shares rise while others fall.
        if not worst.is_acceptable and len(self._tried) < _MOST_TRIALS:
            return math.sqrt(good * end)
        return None

    def _at_worst(self, good: float, end: float, flips: list[Flip]) -> Acceptance:
        """With each transmitter at its own worst. If that is acceptable, it is so throughout."""
        worst = list(map(_worse, self._outcomes_at(good), self._outcomes_at(end)))
        flipping = [self._makers[place](value) for value, place in flips]
        for (_, place), outcomes in zip(flips, self.what_if.outcomes(flipping), strict=True):
            worst[place] = _worse(worst[place], outcomes)
        return self._judge(worst)

    def _guess(self, good: float, bad: float) -> float | None:
        """Where a power law through the two nearest misses reaches the limit. It proves nothing."""
        self._guesses += 1
        misses = [
            (math.log(each.used / AT_MOST), at)
            for at, each in self._tried.items()
            if at and each.used
        ]
        if len(misses) < 2 or self._guesses > _MOST_GUESSES:
            return None
        (miss, at), (other_miss, other) = sorted(misses, key=lambda each: abs(each[0]))[:2]
        if miss == other_miss:
            return None
        low, high = sorted((math.log(good / at), math.log(bad / at)))
        step = miss / (miss - other_miss) * math.log(other / at)
        # A little towards the farther end, so that two right guesses enclose the brink.
        step += math.copysign(0.4 * _PRECISION, (low + high) / 2 - step)
        return at * math.exp(step) if low < step < high else None


def _is_sure(worst: Acceptance) -> bool:
    return worst.is_acceptable and not worst.falls_back


def _between(start: float, end: float, values: list[float]) -> list[float]:
    low, high = sorted((start, end))
    return sorted({each for each in values if low < each < high}, reverse=start > end)


def _worse(one: list[Outcome], other: list[Outcome]) -> list[Outcome]:
    pairs = zip(one, other, strict=True)
    return [left if left == right else worse(left, right, FLOATS) for left, right in pairs]
