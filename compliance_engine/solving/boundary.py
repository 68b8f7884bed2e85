"""Finds how far one input can move before the device stops complying."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

from compliance_engine.devices.inputs import MEASURED_AT, MEASUREMENTS, POSITION
from compliance_engine.devices.model import Transmitter
from compliance_engine.engine.band import BESIDE, Outcome, log_steps, split_at, worse
from compliance_engine.engine.plan import Plan, plan_for
from compliance_engine.engine.verdicts import FAIL, PASS
from compliance_engine.expressions.backend import FLOATS, Point, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.nodes import Label, Step
from compliance_engine.expressions.shape import survey
from compliance_engine.solving.what_if import WhatIf
from compliance_engine.units.display import Quantity, quantity
from compliance_engine.units.registry import unit

_STEPS_PER_DECADE = 4

# A value beside which one transmitter's rules change their formula, and that transmitter's place.
_Flip = tuple[float, int]


@dataclass(frozen=True)
class Unknown:
    """One input to vary, from the safe end of its range to the other."""

    name: str
    unit: str
    safe_end: float
    far_end: float
    # By the index of each transmitter that changes: that transmitter at a trial value.
    trials: dict[int, Callable[[float], Transmitter]]
    note: str = ""


class Boundary:
    """With trials at any distance, it is where a limit is exceeded, not where compliance ends."""

    def __init__(self, what_if: WhatIf, unknown: Unknown) -> None:
        unknown = replace(unknown, trials=what_if.affected(unknown.trials))
        self.what_if, self.unknown, self.at_limit = what_if, unknown, what_if.at_any_distance
        self.low, self.high = sorted((unknown.safe_end, unknown.far_end))
        self.makers = list(unknown.trials.values())
        self.judge = what_if.changing(unknown.trials)
        self.edges: set[float] = set()
        self._outcomes_at = lru_cache(maxsize=4)(self._run)
        self._switches = cache(self._survey)

    def find(self) -> tuple[Quantity | None, str]:
        """Walks from the safe end to the first value that is not acceptable, then bisects."""
        unknown, acceptable = self.unknown, self._acceptable
        if not acceptable(unknown.safe_end):
            word = unknown.name if unknown.name in ("distance", "gain") else "power"
            return None, f"no {word} makes the device comply"
        bracket = self._first_bracket()
        if bracket is None:
            if self.at_limit:
                return None, ""
            if unknown.name != "distance":
                return quantity(unknown.far_end, unit(unknown.unit)), "these rules do not limit it"
            return Quantity(0.0 if acceptable(0.0) else unknown.far_end * 100, unknown.unit), ""
        good, bad = bracket
        while abs(good / bad - 1) > 1e-11:
            middle = math.sqrt(good * bad)
            good, bad = (middle, bad) if acceptable(middle) else (good, middle)
        # An edge such as 20 cm is given exactly. Anything else steps back from the brink, so
        # that it survives being printed and read again.
        near = (edge for edge in self.edges if math.isclose(edge, good, rel_tol=1e-10))
        answer = next(filter(acceptable, near), good * (1 + math.copysign(1e-10, good - bad)))
        symbol = "m" if unknown.name == "distance" and answer >= 1 else unknown.unit
        return quantity(answer, unit(symbol)), ""

    def _run(self, value: float) -> list[list[Outcome]]:
        return [self.what_if.outcomes(make(value)) for make in self.makers]

    def _accepts(self, outcomes: list[list[Outcome]]) -> bool:
        verdict = self.judge(outcomes)
        return verdict != FAIL if self.at_limit else verdict <= PASS

    def _acceptable(self, value: float) -> bool:
        return self._accepts(self._outcomes_at(value))

    def _first_bracket(self) -> tuple[float, float] | None:
        """Tries a logarithmic grid, and both sides of every value at which a formula changes."""
        low, high, downwards = self.low, self.high, self.unknown.safe_end > self.unknown.far_end
        flips = sorted(set(self._flips()), reverse=downwards)
        count = round(math.log10(high / low) * _STEPS_PER_DECADE)
        stops = {low, high, *log_steps(low, high, count)[1:-1]}
        sides = (1 - 2 * BESIDE, 1, 1 + 2 * BESIDE)
        stops |= {edge * side for edge in self.edges for side in sides}
        inside = sorted((stop for stop in stops if low <= stop <= high), reverse=downwards)
        return next(filter(None, (self._bracket(*pair, flips) for pair in pairwise(inside))), None)

    def _bracket(self, good: float, end: float, flips: list[_Flip]) -> tuple[float, float] | None:
        low, high = sorted((good, end))
        flips = [flip for flip in flips if low < flip[0] < high]
        if not flips:
            return None if self._acceptable(end) else (good, end)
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

    def _flips(self) -> Iterator[_Flip]:
        ruleset, tier = self.what_if.ruleset, self.what_if.tier
        for place, (index, make) in enumerate(self.unknown.trials.items()):
            original, transmitter = self.what_if.transmitters[index], make(self.unknown.safe_end)
            stated = original.inputs_for(tier).get(self.unknown.name)
            if stated and not original.inputs.keys().isdisjoint(MEASUREMENTS):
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
