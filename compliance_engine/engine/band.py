"""Finds a rule's worst point in a band of the swept input, for one band or an array of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Generic, NamedTuple

from compliance_engine.engine.plan import CompiledRule
from compliance_engine.expressions.backend import NO_VALUE, Backend, N, Point, Program, Truths
from compliance_engine.expressions.operators import NOISE
from compliance_engine.rulesets.model import OUT_OF_SCOPE

# Far enough from an edge to be in the next row, and too near to change a figure.
BESIDE = 4 * NOISE
_TIE = 1 + 10 * BESIDE
_SAMPLES = 32
_GOLDEN = 0.381966
# Evaluations times formula size, for one rule in one band.
_MAX_WORK = 3_000_000

Piece = tuple[N, N]


class SearchTooLongError(ArithmeticError):
    pass


class Outcome(NamedTuple, Generic[N]):
    """What one rule says of one band."""

    # The worst ratio of the points judged; negative if none was.
    ratio: N
    # NO_VALUE if the rule could not judge some point.
    least: N
    # The most that it adds to a sum.
    share: N
    # Where the ratio is worst.
    at: N
    # It applies, and lacks an input that it demands.
    wanting: Truths = False


def worse(one: Outcome[N], other: Outcome[N], backend: Backend[N]) -> Outcome[N]:
    # A tie goes to the first, so that a round figure is reported, not the one beside it.
    overtakes = other.ratio > one.ratio * _TIE
    ratio, position = backend.where(overtakes, (other.ratio, other.at), (one.ratio, one.at))
    least, share = backend.minimum(one.least, other.least), backend.maximum(one.share, other.share)
    return Outcome(ratio, least, share, position, one.wanting | other.wanting)


def rule_outcome(
    variants: list[CompiledRule[N]],
    judge: Callable[[CompiledRule[N]], Outcome[N]],
    backend: Backend[N],
) -> Outcome[N]:
    """The worst of its regions, where they decide; and what is known, where some of it is not."""
    first = variants[0]
    outcome = judge(first)
    for compiled in variants[1:]:
        outcome = worse(outcome, judge(compiled), backend)
    if not (first.parts or first.demand) or not backend.any(unjudged := outcome.least == NO_VALUE):
        return outcome
    for part in first.parts:
        outcome = backend.where(unjudged, worse(outcome, judge(part), backend), outcome)
    if first.demand:
        applies = judge(first.demand)
        return outcome._replace(
            wanting=unjudged & ((applies.ratio >= 0) | (applies.least == NO_VALUE))
        )
    return outcome


def outcome_at(compiled: CompiledRule[N], point: Point[N], backend: Backend[N]) -> Outcome[N]:
    ratio = backend.attempt(compiled.ratio, point)
    if compiled.share is None:
        return Outcome(ratio, ratio, ratio, point.swept)
    share = backend.attempt(compiled.share, point)
    return Outcome(ratio, backend.minimum(ratio, share), share, point.swept)


def judged_ends(compiled: CompiledRule[N], low: N, high: N, backend: Backend[N]) -> Piece[N]:
    if not compiled.has_open_ends or compiled.is_flat or low is high:
        return low, high
    inner = low * (1 + BESIDE), high * (1 - BESIDE)
    return backend.where(inner[0] < inner[1], inner, (low, high))


def judge_band(
    compiled: CompiledRule[N], at: Callable[[N], Point[N]], low: N, high: N, backend: Backend[N]
) -> Outcome[N]:
    if compiled.has_open_ends:
        low, high = judged_ends(compiled, low, high, backend)
    bottom = at(low)
    outcome = outcome_at(compiled, bottom, backend)
    if low is high or compiled.is_flat or not backend.any(low < high):
        return outcome
    # Warnings are read from the points tried, so the top is one even if the ratio is the same.
    top = at(high)
    if compiled.ratio_varies:
        outcome = worse(outcome, outcome_at(compiled, top, backend), backend)
    elif backend.any(asks_nothing := outcome.ratio == OUT_OF_SCOPE):
        # As in `worse`, where a negative ratio overtakes its equal.
        outcome = Outcome(*outcome[:3], backend.where(asks_nothing, high, low))
    if edges := compiled.edges:
        first = bisect_left(edges, backend.lowest(low) * (1 - BESIDE))
        edges = edges[first : bisect_right(edges, backend.highest(high) * (1 + BESIDE))]
    if not (edges or compiled.landscape.rough):
        for switch in compiled.switches:
            if backend.any(backend.probe(switch, bottom) != backend.probe(switch, top)):
                break
        else:
            return outcome
    return _Search(compiled, at, backend, outcome).run(low, high, edges)


def log_steps(low: float, high: float, count: int) -> list[float]:
    return [low * (high / low) ** (n / count) for n in range(count + 1)]


def split_at(
    switch: Program[N], pieces: Iterable[Piece[N]], at: Callable[[N], Point[N]], backend: Backend[N]
) -> Iterator[Piece[N]]:
    """Cuts each piece in two where the switch flips, by bisection."""
    for low, high in pieces:
        start = backend.probe(switch, at(low))
        flips = start != backend.probe(switch, at(high))
        if not backend.any(flips):
            yield low, high
            continue
        before, after = backend.where(flips, low, high), high
        while backend.any(after > before * (1 + NOISE)):
            middle = backend.sqrt(before * after)
            same = backend.probe(switch, at(middle)) == start
            before, after = backend.where(same, (middle, after), (before, middle))
        yield from ((low, before), (after, high))


class _Search(Generic[N]):
    def __init__(
        self,
        compiled: CompiledRule[N],
        at: Callable[[N], Point[N]],
        backend: Backend[N],
        outcome: Outcome[N],
    ) -> None:
        self.compiled: CompiledRule[N] = compiled
        self.backend: Backend[N] = backend
        self.outcome: Outcome[N] = outcome
        self._at: Callable[[N], Point[N]] = at
        self._work = 0

    def at(self, position: N) -> Point[N]:
        self._work += self.compiled.landscape.size
        if self._work > _MAX_WORK:
            raise SearchTooLongError
        return self._at(position)

    def visit(self, position: N) -> Outcome[N]:
        here = outcome_at(self.compiled, self.at(position), self.backend)
        self.outcome = worse(self.outcome, here, self.backend)
        return here

    def run(self, low: N, high: N, edges: tuple[float, ...]) -> Outcome[N]:
        def inside(position: N) -> N:
            return self.backend.minimum(self.backend.maximum(position, low), high)

        for edge in edges:
            self.visit(inside(edge))
        starts: list[N] = [low] + [inside(edge * (1 + BESIDE)) for edge in edges]
        ends: list[N] = [inside(edge * (1 - BESIDE)) for edge in edges] + [high]
        for start, end in zip(starts, ends, strict=True):
            if not self.backend.any(start < end):
                continue
            if self.compiled.landscape.rough:
                self._sample(start, end, inside)
                continue
            for piece in self._smooth([(start, end)]):
                for position in piece:
                    if position is not low and position is not high:
                        self.visit(position)
        return self.outcome

    def _smooth(self, pieces: list[Piece[N]]) -> list[Piece[N]]:
        for switch in self.compiled.switches:
            pieces = list(split_at(switch, pieces, self.at, self.backend))
        return pieces

    def _sample(self, start: N, end: N, inside: Callable[[N], N]) -> None:
        """Samples the piece, then closes in on its highest sample by golden section."""
        backend: Backend[N] = self.backend
        step: N = backend.power(end / start, 1 / _SAMPLES)
        samples: list[N] = [start]
        for n in range(1, _SAMPLES):
            samples.append(inside(start * backend.power(step, n)))
        samples.append(end)
        best = self.visit(start)
        for left, right in self._smooth(list(pairwise(samples))):
            if left is not best.at and self.compiled.switches:
                best = worse(best, self.visit(left), backend)
            best = worse(best, self.visit(right), backend)
        left = backend.maximum(best.at / step, start)
        right = backend.minimum(best.at * step, end)
        for _ in range(32):
            middle = best.at
            rightwards = right - middle > middle - left
            trial = middle + _GOLDEN * (backend.where(rightwards, right, left) - middle)
            best = worse(best, self.visit(inside(trial)), backend)
            loser = backend.where(best.at == middle, trial, middle)
            left, right = backend.where(loser < best.at, (loser, right), (left, loser))
