"""What the rules' formulas can do as the unknown moves, and so which values must be tried."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

from compliance_engine.devices.inputs import MEASURED_AT, POSITION, SWEPT
from compliance_engine.devices.model import Transmitter
from compliance_engine.engine.band import BESIDE, log_steps, split_at
from compliance_engine.engine.formula import compiled_formula
from compliance_engine.engine.plan import Plan, plan_for
from compliance_engine.expressions.backend import FLOATS, Known, Point, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.narrow import Narrower
from compliance_engine.expressions.nodes import Node
from compliance_engine.expressions.shape import Landscape, survey
from compliance_engine.solving.unknowns import Unknown, is_measured
from compliance_engine.solving.what_if import WhatIf

_STEPS_PER_DECADE, _ROUGH_STEPS_PER_DECADE = 4, 32
_MOST_SWITCHES, _MOST_PIECES = 50, 100

# A value beside which one transmitter's rules change their formula, and that transmitter's place.
Flip = tuple[float, int]
# The formulas that judge one transmitter in its band.
_Nodes = tuple[Node, ...]


class _Span(NamedTuple):
    """From one edge to the next."""

    flips: list[Flip]
    # Outside the least and greatest of these, no formula changes or peaks anywhere in any band.
    unsettled: list[float]
    # Some formula may peak anywhere in it.
    is_rough: bool


class _Formulas(NamedTuple):
    """One transmitter's, within a span."""

    rough: bool
    # Each condition that reads the unknown, and how it behaves across a band.
    switches: list[tuple[Program, Landscape]]


class Terrain:
    def __init__(self, what_if: WhatIf, unknown: Unknown) -> None:
        self._what_if, self._unknown = what_if, unknown
        ruleset, tier = what_if.ruleset, what_if.tier
        self._members: list[tuple[Transmitter, _Nodes]] = []
        # Values at which a formula changes for certain.
        self.edges: set[float] = set()
        for index, make in unknown.trials.items():
            original, transmitter = what_if.transmitters[index], make(unknown.safe_end)
            plan = plan_for(ruleset, transmitter.form, tier, FLOATS, what_if.at_any_distance)
            nodes = tuple(_nodes(plan, transmitter))
            self._members.append((transmitter, nodes))
            self.edges.update(_edges(nodes, unknown.name))
            if is_measured(original) and (stated := original.inputs_for(tier).get(unknown.name)):
                self.edges.add(stated)
            if unknown.name == POSITION:
                self.edges.update(filter(None, map(original.inputs.get, MEASURED_AT.values())))
        if unknown.stated and not unknown.is_direct:
            self.edges.add(unknown.stated)
        low, high = sorted((unknown.safe_end, unknown.far_end))
        sides = (1 - 2 * BESIDE, 1, 1 + 2 * BESIDE)
        beside = (edge * side for edge in self.edges for side in sides)
        self.cuts = sorted({low, high, *(each for each in beside if low < each < high)})
        # For where the formulas' shape proves nothing.
        self.grid = _grid(low, high, _STEPS_PER_DECADE)
        self._span = cache(self._survey)

    def flips(self, low: float, high: float) -> list[Flip]:
        """Here and below, no cut lies between the two values."""
        flips = self._span(bisect_right(self.cuts, low)).flips
        return [flip for flip in flips if low < flip[0] < high]

    def stops(self) -> Iterator[float]:
        """A value in each stretch that the formulas' shape shows, the cheapest to find first."""
        is_downwards = self._unknown.safe_end > self._unknown.far_end
        yield from sorted({*self.cuts, *self.grid}, reverse=is_downwards)
        flips = {value for ends in pairwise(self.cuts) for value, _ in self.flips(*ends)}
        yield from sorted(flips, reverse=is_downwards)

    def samples(self, low: float, high: float) -> list[float]:
        is_rough = self._span(bisect_right(self.cuts, low)).is_rough
        grid = (
            _grid(self.cuts[0], self.cuts[-1], _ROUGH_STEPS_PER_DECADE) if is_rough else self.grid
        )
        return grid[bisect_right(grid, low) : bisect_left(grid, high)]

    def is_plain(self, low: float, high: float) -> bool:
        """Whether each ratio is sure to be at its worst at one of the two ends."""
        unsettled = self._span(bisect_right(self.cuts, low)).unsettled
        return not unsettled or high < min(unsettled) or low > max(unsettled)

    def _survey(self, index: int) -> _Span:
        ends = self.cuts[index - 1], self.cuts[index]
        is_known = self._unknown.is_direct and not self._what_if.ruleset.across
        flips: set[Flip] = set()
        unsettled = set() if is_known else set(ends)
        is_rough = False
        for place, (transmitter, nodes) in enumerate(self._members):
            formulas = _formulas(nodes, self._unknown.name, *ends)
            is_rough |= formulas.rough
            if formulas.rough or not all(
                _crosses_once(landscape, transmitter) for _, landscape in formulas.switches
            ):
                unsettled.update(ends)
            switches = [switch for switch, _ in formulas.switches]
            truths: list[list[list[float]]] = []
            for frequency in {transmitter.low, transmitter.high} if switches else ():
                at = self._points(place, frequency)
                pieces = [ends]
                for switch in switches:
                    pieces = list(split_at(switch, pieces, at, FLOATS))[:_MOST_PIECES]
                for (_, before), (after, _) in pairwise(pieces):
                    flips.update([(before, place), (after, place)])
                if len(pieces) == _MOST_PIECES:
                    unsettled.update(ends)
                truths.append([[FLOATS.probe(each, at(end)) for each in switches] for end in ends])
            # Where the band's two ends disagree, the formula changes somewhere inside it.
            unsettled.update(
                end for n, end in enumerate(ends) if truths and truths[0][n] != truths[-1][n]
            )
        return _Span(sorted(flips), [*unsettled, *(value for value, _ in flips)], is_rough)

    def _points(self, place: int, frequency: float) -> Callable[[float], Point]:
        inputs = self._members[place][0].inputs_for(self._what_if.tier) | {SWEPT: frequency}
        if not self._what_if.ruleset.across:
            fixed: Known = {}
            return partial(Point, inputs, fixed)
        make = list(self._unknown.trials.values())[place]
        return lambda value: Point(inputs | _figures(make(value).across or {}), {}, value)


@cache
def _grid(low: float, high: float, per_decade: int) -> list[float]:
    return log_steps(low, high, round(math.log10(high / low) * per_decade))[1:-1]


def _figures(across: Mapping[str, Any]) -> dict[str, float]:
    return {key: each for key, each in across.items() if isinstance(each, float)}


def _crosses_once(landscape: Landscape, transmitter: Transmitter) -> bool:
    low, high = transmitter.low, transmitter.high
    return low == high or not (
        landscape.rough
        or len(landscape.switches) > 1
        or any(low * (1 - BESIDE) <= edge <= high * (1 + BESIDE) for edge in landscape.edges)
    )


def _nodes(plan: Plan, transmitter: Transmitter) -> Iterator[Node]:
    for variants in plan.deciding_within(transmitter.low, transmitter.high):
        for compiled in filter(None, (*variants, *variants[0].parts, variants[0].demand)):
            yield compiled.node
            if compiled.share_node and compiled.rule.together != "independent":
                yield compiled.share_node
    yield from (compiled_formula(plan, each.body).node for each in plan.ruleset.across)


@lru_cache(maxsize=256)
def _edges(nodes: _Nodes, name: str) -> tuple[float, ...]:
    return survey(nodes, name).edges


@lru_cache(maxsize=1024)
def _formulas(nodes: _Nodes, name: str, low: float, high: float) -> _Formulas:
    landscape = survey(map(Narrower(name, low, high), nodes), name)
    compiler = Compiler(FLOATS, name)
    return _Formulas(
        landscape.rough or len(landscape.switches) > _MOST_SWITCHES,
        [(compiler(each), survey([each], SWEPT)) for each in landscape.switches[:_MOST_SWITCHES]],
    )
