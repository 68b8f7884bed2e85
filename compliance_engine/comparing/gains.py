"""A gain by range may rise in one part of a band while its greatest stays as it was."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

from compliance_engine.units import kinds
from compliance_engine.units.display import band_text
from compliance_engine.units.parse import parse_quantity

Band = tuple[float, float]
# 100 mW is 20 dBm, and 2.15 dBi is 0 dBd, to about this much.
SAME = 1e-6


class Within(NamedTuple):
    old: str
    new: str
    raises: bool


class Step(NamedTuple):
    """One gain, between two frequencies."""

    low: float
    high: float
    gain: float
    text: str


def _steps(data: dict[str, Any]) -> list[list[Step]]:
    """For each antenna of a valid transmitter. A plain gain holds at every frequency."""

    def step(span: str | None, text: Any) -> Step:
        ends = span and parse_quantity(span, kinds.FREQUENCY)
        low, high = (ends.value, ends.second) if ends else (0.0, math.inf)
        return Step(low, high, parse_quantity(str(text), kinds.GAIN).value, str(text))

    gains = (each["gain"] for each in (data, *data.get("chains", ())) if "gain" in each)
    return [
        [step(*pair) for pair in each.items()] if isinstance(each, dict) else [step(None, each)]
        for each in gains
    ]


def gain_within(
    was: dict[str, Any], now: dict[str, Any], before: Sequence[Band], after: Sequence[Band]
) -> Within | None:
    """Its greatest rise, or else a fall, at the frequencies that both versions have."""
    sides = _steps(was), _steps(now)
    edges = {end for side in sides for steps in side for each in steps for end in each[:2]}
    found = [
        (new.gain / old.gain, old, new, piece)
        for piece in _pieces(before, after, edges)
        for old, new in zip(*(_gains_at(side, sum(piece) / 2) for side in sides), strict=False)
        if abs(new.gain / old.gain - 1) > SAME
    ]
    if not found:
        return None
    rise, old, new, piece = max(found)
    where = band_text(*piece)
    return Within(f"{old.text} at {where}", f"{new.text} at {where}", rise > 1)


def _pieces(before: Sequence[Band], after: Sequence[Band], edges: set[float]) -> Iterator[Band]:
    for one, other in product(before, after):
        low, high = max(one[0], other[0]), min(one[1], other[1])
        inner = sorted(each for each in edges if low < each < high)
        # Edges that are written in two units may leave a sliver between them.
        pieces = [(a, b) for a, b in pairwise([low, *inner, high]) if b > a * (1 + SAME)]
        yield from pieces or [(low, high)] * (low <= high * (1 + SAME))


def _gains_at(antennas: Sequence[Sequence[Step]], frequency: float) -> list[Step]:
    """The greatest first, since chains have no names."""

    def gain(step: Step) -> float:
        return step.gain

    low, high = frequency * (1 - SAME / 4), frequency * (1 + SAME / 4)
    reaching = ([s for s in steps if s.low <= high and low <= s.high] for steps in antennas)
    return sorted((max(each, key=gain) for each in reaching if each), key=gain, reverse=True)
