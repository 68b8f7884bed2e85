"""Finds how far one input can move before the device stops complying."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from compliance_engine.devices.inputs import MEASURED_AT, POSITION
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.engine.band import BESIDE, Outcome, log_steps, split_at, worse
from compliance_engine.engine.plan import Plan, plan_for
from compliance_engine.expressions.backend import FLOATS, Point, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.nodes import Label, Step
from compliance_engine.expressions.shape import survey
from compliance_engine.solving.unknowns import Unknown, is_measured
from compliance_engine.solving.what_if import WhatIf

_STEPS_PER_DECADE = 4

# A value beside which one transmitter's rules change their formula, and that transmitter's place.
_Flip = tuple[float, int]


class Stretch(NamedTuple):
    """Values that are all acceptable. An end is None where it is that of the range searched."""

    # The least distance, or the greatest gain or power.
    brink: float | None
    # Its other end, on the safe side.
    until: float | None = None


class Boundary:
    """With trials at any distance, it is where a limit is exceeded, not where compliance ends."""

    def __init__(self, what_if: WhatIf, unknown: Unknown) -> None:
        unknown = replace(unknown, trials=what_if.affected(unknown.trials))
        self.what_if, self.unknown, self.at_limit = what_if, unknown, what_if.at_any_distance
        self.low, self.high = sorted((unknown.safe_end, unknown.far_end))
        self.makers = list(unknown.trials.values())
        self._accepts = what_if.changing(unknown.trials)
        self.edges: set[float] = {unknown.stated} if unknown.stated else set()
        self._outcomes_at = lru_cache(maxsize=4)(self._run)
        self._switches = cache(self._survey)
        # This also gathers the edges.
        self._flips = sorted(set(self._find_flips()))

    def find(self) -> Stretch | None:
        """From the safe end if that is acceptable; or else around the value that is stated."""
        unknown = self.unknown
        if self.accepts(unknown.safe_end):
            return Stretch(self._last_good(unknown.safe_end, unknown.far_end))
        if self.at_limit:
            return None
        if stretch := self.around_stated():
            return stretch
        # A greater gain or power sheds the measurements, which must not pass for a cure.
        stops = self._stops(unknown.safe_end, unknown.far_end) if unknown.name == POSITION else []
        return next((self._around(stop) for stop in stops if self.accepts(stop)), None)

    def around_stated(self) -> Stretch | None:
        if self.unknown.stated is None:
            return None
        start = min(max(self.unknown.stated, self.low), self.high)
        return self._around(start) if self.accepts(start) else None

    def accepts(self, value: float) -> bool:
        try:
            return self._accepts(self._outcomes_at(value))
        except InputError:
            # A user's formula need not have a value in contact.
            if value:
                raise
            return False

    def _around(self, start: float) -> Stretch:
        ends = (self.unknown.far_end, self.unknown.safe_end)
        return Stretch(*(self._last_good(start, end) for end in ends))

    def _last_good(self, start: float, end: float) -> float | None:
        """Walks to the first value that is not acceptable, then bisects."""
        flips = self._flips[::-1] if start > end else self._flips
        brackets = (self._bracket(*pair, flips) for pair in pairwise(self._stops(start, end)))
        if (bracket := next(filter(None, brackets), None)) is None:
            return None
        good, bad = bracket
        while abs(good / bad - 1) > 1e-11:
            middle = math.sqrt(good * bad)
            good, bad = (middle, bad) if self.accepts(middle) else (good, middle)
        # An edge such as 20 cm is given exactly. Anything else steps back from the brink, so
        # that it survives being printed and read again.
        near = (edge for edge in self.edges if math.isclose(edge, good, rel_tol=1e-10))
        return next(filter(self.accepts, near), good * (1 + math.copysign(1e-10, good - bad)))

    def _run(self, value: float) -> list[list[Outcome]]:
        return [self.what_if.outcomes(make(value)) for make in self.makers]

    def _stops(self, start: float, end: float) -> list[float]:
        """A logarithmic grid, and both sides of every value at which a formula changes."""
        count = round(math.log10(self.high / self.low) * _STEPS_PER_DECADE)
        stops = {start, end, *log_steps(self.low, self.high, count)[1:-1]}
        sides = (1 - 2 * BESIDE, 1, 1 + 2 * BESIDE)
        stops |= {edge * side for edge in self.edges for side in sides}
        low, high = sorted((start, end))
        return sorted((stop for stop in stops if low <= stop <= high), reverse=start > end)

    def _bracket(self, good: float, end: float, flips: list[_Flip]) -> tuple[float, float] | None:
        low, high = sorted((good, end))
        flips = [flip for flip in flips if low < flip[0] < high]
        if not flips:
            return None if self.accepts(end) else (good, end)
        # Trying the whole device at every transmitter's flips would take quadratic time. If it is
        # acceptable with each transmitter at its own worst, it is so throughout.
        worst = list(map(_worse, self._outcomes_at(good), self._outcomes_at(end)))
        for value, place in flips:
            worst[place] = _worse(worst[place], self.what_if.outcomes(self.makers[place](value)))
        if self._accepts(worst):
            return None
        middle = flips[len(flips) // 2][0]
        return self._bracket(good, middle, flips) or self._bracket(middle, end, flips)

    def _survey(self, plan: Plan) -> list[Program]:
        nodes = [compiled.node for variants in plan.deciding for compiled in variants]
        nodes += [Step(Label("formula"), plan.settle(each.body)) for each in plan.ruleset.across]
        landscape = survey(nodes, self.unknown.name)
        self.edges.update(landscape.edges)
        return list(map(Compiler(FLOATS, self.unknown.name), landscape.switches[:50]))

    def _find_flips(self) -> Iterator[_Flip]:
        ruleset, tier = self.what_if.ruleset, self.what_if.tier
        for place, (index, make) in enumerate(self.unknown.trials.items()):
            original, transmitter = self.what_if.transmitters[index], make(self.unknown.safe_end)
            stated = original.inputs_for(tier).get(self.unknown.name)
            if stated and is_measured(original):
                self.edges.add(stated)
            if self.unknown.name == POSITION:
                self.edges.update(filter(None, map(original.inputs.get, MEASURED_AT.values())))
            plan = plan_for(ruleset, transmitter.form, tier, FLOATS, self.at_limit)
            for frequency in {transmitter.low, transmitter.high}:
                inputs = transmitter.inputs_for(tier) | {"frequency": frequency}

                def at(value: float, inputs: dict[str, Any] = inputs, place: int = place) -> Point:
                    now = ruleset.across and self.makers[place](value).across
                    return Point(inputs | _figures(now) if now else inputs, {}, value)

                pieces = [(self.low, self.high)]
                for switch in self._switches(plan):
                    pieces = list(split_at(switch, pieces, at, FLOATS))[:100]
                yield from ((end, place) for piece in pieces for end in piece)


def _figures(across: Mapping[str, Any]) -> dict[str, float]:
    return {key: each for key, each in across.items() if isinstance(each, float)}


def _worse(one: list[Outcome], other: list[Outcome]) -> list[Outcome]:
    return [worse(left, right, FLOATS) for left, right in zip(one, other, strict=True)]
