"""A way in which a figure could have been worked out, and whether it gives the printed one."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Literal, NamedTuple

from compliance_engine.reviewing.arithmetic import Span, exact, formula, total
from compliance_engine.reviewing.habits import HABITS
from compliance_engine.reviewing.reading.figures import Stated
from compliance_engine.units.registry import unit

Status = Literal["agrees", "differs", "not_checked"]
# More combinations than this would give nearly any figure.
_MOST_WAYS = 600


class Way(NamedTuple):
    span: Span
    # The printed figures that it starts from.
    sources: tuple[Stated, ...] = ()
    # What is wrong with it, if anything.
    slip: str = ""
    # The report may have a reason for that.
    is_excusable: bool = False
    # The slip is reported where it was made, in one of its terms.
    is_carried: bool = False
    # Any unit of its dimension.
    symbol: str = ""
    # Of a limit.
    edition: str = ""
    body: str = ""

    def wrong(self, slip: str, is_excusable: bool = False) -> "Way":
        return self._replace(slip=slip, is_excusable=is_excusable)


class Outcome(NamedTuple):
    status: Status
    # In the figure's own unit.
    recomputed: float | None = None
    cause: str = ""
    way: Way | None = None
    # The unit that it was taken to be in.
    symbol: str = ""


ONE = Way(exact(1.0))


def worked(text: str, symbol: str = "", /, **inputs: Sequence[Way]) -> list[Way]:
    """The formula on each combination of its inputs that has at most one slip."""
    calculate = formula(text)
    if not all(terms := [inputs.get(name, ()) for name in calculate.names]):
        return []
    found: dict[tuple[Span, str], Way] = {}
    for parts in islice(product(*terms), _MOST_WAYS):
        wrong = [each for each in parts if each.slip]
        span = (
            None
            if wrong[1:]
            else calculate({n: p.span for n, p in zip(calculate.names, parts, strict=True)})
        )
        if span:
            sources = sum([each.sources for each in parts], ())
            slip, is_excusable = (wrong[0].slip, wrong[0].is_excusable) if wrong else ("", False)
            found.setdefault((span, slip), Way(span, sources, slip, is_excusable, symbol=symbol))
    return list(found.values())


def by_habit(name: str, symbol: str, inputs: Mapping[str, Sequence[Way]]) -> list[Way]:
    return [way for text in HABITS.formulas[name] for way in worked(text, symbol, **inputs)]


def times(one: Sequence[Way], other: Sequence[Way]) -> list[Way]:
    if not (one and other):
        return []
    return list(one) if other == [ONE] else worked("a * b", one[0].symbol, a=one, b=other)


def summed(terms: Sequence[Way]) -> Way:
    sources = tuple(source for each in terms for source in each.sources)
    wrong = next((each for each in terms if each.slip), terms[0])
    return wrong._replace(span=total(each.span for each in terms), sources=sources)


def units_for(figure: Stated, way: Way) -> Iterator[str]:
    dimension = unit(way.symbol).dimension
    return (each for each in figure.units if unit(each).dimension == dimension)


def giving(figure: Stated, ways: Iterable[Way], steps: float = 0.5) -> tuple[Way, str] | None:
    """The first way that prints as the figure, and the unit in which it does."""
    is_bound = figure.before.endswith(("<", "≤")) and figure.field != "limit" and figure.start < 3
    spans = {each: figure.span(each, steps * 1.000001) for each in figure.units}
    for way in ways:
        for symbol in units_for(figure, way):
            low, _, high = spans[symbol]
            slack = HABITS.slack * abs(way.span.value)
            if way.span.low - slack <= high and (is_bound or low <= way.span.high + slack):
                return way, symbol
    return None


def shown(way: Way, symbol: str) -> float | None:
    measure = unit(symbol)
    if way.span.value <= 0 and measure.decibels_per_decade:
        return None
    return float(f"{measure.from_si(way.span.value):.6g}")


def nearest(figure: Stated, ways: Iterable[Way]) -> tuple[Way, str] | None:
    def gap(pair: tuple[Way, str]) -> float:
        printed, ours = figure.span(pair[1]).value, pair[0].span.value
        return abs(math.log(printed / ours)) if printed > 0 and ours > 0 else math.inf

    return min(
        ((way, each) for way in ways for each in units_for(figure, way)), key=gap, default=None
    )
