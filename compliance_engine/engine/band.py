"""Finds a rule's worst frequency in a band, for one transmitter or an array of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from compliance_engine.engine.plan import Track
from compliance_engine.expressions.backend import Floats, Lanes, Point, Program
from compliance_engine.expressions.operators import NOISE

# Far enough from an edge to be in the next row, and too near to change a figure.
BESIDE = 4 * NOISE
_TIE = 1 + 10 * BESIDE
_SAMPLES = 32
_GOLDEN = 0.381966
# Evaluations times formula size, for one rule in one band.
_MAX_WORK = 3_000_000

Piece = tuple[Lanes, Lanes]


class SearchTooLongError(ArithmeticError):
    pass


class Outcome(NamedTuple):
    # The worst ratio of the frequencies judged; negative if none was.
    ratio: Lanes
    # NO_VALUE if the rule could not judge some frequency.
    least: Lanes
    share: Lanes
    frequency: Lanes


def worse(one: Outcome, other: Outcome, lanes: Floats) -> Outcome:
    # A tie goes to the first, so that a round frequency is reported, not the one beside it.
    overtakes = other.ratio > one.ratio * _TIE
    ratio, frequency = lanes.where(
        overtakes, (other.ratio, other.frequency), (one.ratio, one.frequency)
    )
    least, share = lanes.minimum(one.least, other.least), lanes.maximum(one.share, other.share)
    return Outcome(ratio, least, share, frequency)


def outcome_at(track: Track, point: Point, lanes: Floats) -> Outcome:
    ratio = lanes.attempt(track.ratio, point)
    if track.share is None:
        return Outcome(ratio, ratio, ratio, point.swept)
    share = lanes.attempt(track.share, point)
    return Outcome(ratio, lanes.minimum(ratio, share), share, point.swept)


def judge_band(
    track: Track, at: Callable[[Lanes], Point], low: Lanes, high: Lanes, lanes: Floats
) -> Outcome:
    outcome = outcome_at(track, at(low), lanes)
    if low is high or track.is_flat or not lanes.any(low < high):
        return outcome
    outcome = worse(outcome, outcome_at(track, at(high), lanes), lanes)
    first = bisect_left(track.edges, lanes.lowest(low) * (1 - BESIDE))
    edges = track.edges[first : bisect_right(track.edges, lanes.highest(high) * (1 + BESIDE))]
    if not (edges or track.landscape.rough) and not any(
        lanes.any(lanes.probe(switch, at(low)) != lanes.probe(switch, at(high)))
        for switch in track.switches
    ):
        return outcome
    return _Search(track, at, lanes, outcome).run(low, high, edges)


def log_steps(low: float, high: float, count: int) -> list[float]:
    return [low * (high / low) ** (n / count) for n in range(count + 1)]


def split_at(
    switch: Program, pieces: Iterable[Piece], at: Callable[[Lanes], Point], lanes: Floats
) -> Iterator[Piece]:
    """Cuts each piece in two where the switch flips, by bisection."""
    for low, high in pieces:
        start = lanes.probe(switch, at(low))
        flips = start != lanes.probe(switch, at(high))
        if not lanes.any(flips):
            yield low, high
            continue
        before, after = lanes.where(flips, low, high), high
        while lanes.any(after > before * (1 + NOISE)):
            middle = lanes.sqrt(before * after)
            same = lanes.probe(switch, at(middle)) == start
            before, after = lanes.where(same, (middle, after), (before, middle))
        yield from ((low, before), (after, high))


class _Search:
    def __init__(
        self, track: Track, at: Callable[[Lanes], Point], lanes: Floats, outcome: Outcome
    ) -> None:
        self.track, self.lanes, self.outcome = track, lanes, outcome
        self._at, self._work = at, 0

    def at(self, frequency: Lanes) -> Point:
        self._work += self.track.landscape.size
        if self._work > _MAX_WORK:
            raise SearchTooLongError
        return self._at(frequency)

    def visit(self, frequency: Lanes) -> Outcome:
        here = outcome_at(self.track, self.at(frequency), self.lanes)
        self.outcome = worse(self.outcome, here, self.lanes)
        return here

    def run(self, low: Lanes, high: Lanes, edges: tuple[float, ...]) -> Outcome:
        def inside(frequency: Lanes) -> Lanes:
            return self.lanes.minimum(self.lanes.maximum(frequency, low), high)

        for edge in edges:
            self.visit(inside(edge))
        starts = [low, *(inside(edge * (1 + BESIDE)) for edge in edges)]
        ends = [*(inside(edge * (1 - BESIDE)) for edge in edges), high]
        for start, end in zip(starts, ends, strict=True):
            if not self.lanes.any(start < end):
                continue
            if self.track.landscape.rough:
                self._sample(start, end, inside)
                continue
            for piece in self._smooth([(start, end)]):
                for frequency in piece:
                    if frequency is not low and frequency is not high:
                        self.visit(frequency)
        return self.outcome

    def _smooth(self, pieces: list[Piece]) -> list[Piece]:
        for switch in self.track.switches:
            pieces = list(split_at(switch, pieces, self.at, self.lanes))
        return pieces

    def _sample(self, start: Lanes, end: Lanes, inside: Callable[[Lanes], Lanes]) -> None:
        """Samples the piece, then closes in on its highest sample by golden section."""
        lanes = self.lanes
        step = lanes.power(end / start, 1 / _SAMPLES)
        samples = [start, *(inside(start * lanes.power(step, n)) for n in range(1, _SAMPLES)), end]
        best = self.visit(start)
        for left, right in self._smooth(list(pairwise(samples))):
            if left is not best.frequency and self.track.switches:
                best = worse(best, self.visit(left), lanes)
            best = worse(best, self.visit(right), lanes)
        left = lanes.maximum(best.frequency / step, start)
        right = lanes.minimum(best.frequency * step, end)
        for _ in range(32):
            middle = best.frequency
            rightwards = right - middle > middle - left
            trial = middle + _GOLDEN * (lanes.where(rightwards, right, left) - middle)
            best = worse(best, self.visit(inside(trial)), lanes)
            loser = lanes.where(best.frequency == middle, trial, middle)
            left, right = lanes.where(loser < best.frequency, (loser, right), (left, loser))
