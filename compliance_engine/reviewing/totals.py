"""Figures that add others up, or repeat one from another table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, islice, product

from compliance_engine.documents.diagnostics import first_few
from compliance_engine.reviewing.reading.figures import (
    POWERS,
    SOURCES,
    VALUES,
    Line,
    Stated,
    kinship,
)
from compliance_engine.reviewing.reading.survey import Survey
from compliance_engine.reviewing.reading.tables import Grid
from compliance_engine.reviewing.ways import Way, giving, summed, units_for, worked
from compliance_engine.reviewing.working import Setting, Working, order
from compliance_engine.tables.words.lexicon import technologies

_ADDED = (*VALUES, "ratio")
# With more terms to choose from, some would add up to any figure.
_MOST_TERMS, _MOST_LINES = 10, 400
# A total under so few rows, each of another radio, is of them all.
_PLAIN_TERMS = 4


class Totals:
    def __init__(self, found: Survey, setting: Setting) -> None:
        self.survey, self.setting = found, setting
        self.lines_of = defaultdict[Stated, list[Line]](list)
        for line in found.lines:
            for each in line.figures:
                self.lines_of[each].append(line)
        self._places = cache(lambda grid: {line: n for n, line in enumerate(grid.lines)})

    def is_of_a_sum(self, limit: Stated, line: Line) -> bool:
        is_alone = not line.of(*SOURCES) and not line.own("frequency")
        is_after = any(each.field == "ratio" or "total" in each.ideas for each in line.own(*_ADDED))
        is_bare = "" in limit.units or limit.unit == "%"
        return line.is_total or (is_after and is_bare) or is_alone

    def ways(self, working: Working, grid: Grid) -> list[Way]:
        figure, line = working.figure, working.line
        if figure.field not in (*_ADDED, *POWERS):
            return working.ways()
        covered = self.lines_of[figure]
        beside = self._beside(working) if figure.field in _ADDED else []
        is_last = bool(beside) and figure is line.own(*_ADDED)[-1]
        if beside and (
            "total" in figure.ideas or (is_last and line.is_total and not line.own(*SOURCES))
        ):
            return beside
        if (
            line.is_total
            and figure is not line.figures[-1]
            and figure.passage is line.figures[0].passage
            and figure.start
        ):
            return self._copies(working, grid)
        if line.is_total and (above := self._above(figure, line, grid)):
            own = working.ways() if line.own(*SOURCES) else []
            return own + self._of_rows(working, above, is_whole=False)
        if covered[1:] and (
            figure.field in _ADDED or "total" in figure.ideas or figure.field == "eirp"
        ):
            own, added = working.ways(), self._of_rows(working, covered, is_whole=True)
            return added if "total" in figure.ideas and added else added + own
        if figure.field in POWERS:
            return working.ways()
        if line.of(*SOURCES) and "total" not in figure.ideas:
            return working.ways()
        last = beside if is_last else []
        if last and len(technologies(figure.label)) != 1:
            return last + [each for each in working.ways() if giving(figure, [each])]
        own = working.ways()
        if "total" in figure.ideas or line.is_total:
            own = [each._replace(is_excusable=True) for each in own]
            added = self._of_rows(working, self._worst_lines(grid), is_whole=False)
            alone = own + self._copies(working, grid)
            if (
                not line.own(*SOURCES)
                and figure.field == "ratio"
                and added
                and not added[0].is_excusable
            ):
                is_of_several = len(self._worst_lines(grid)) > 1
                alone = [
                    each.wrong("it is that of one radio alone") if is_of_several else each
                    for each in alone
                ]
            return added + alone
        return last + own + self._copies(working, grid)

    def _above(self, figure: Stated, line: Line, grid: Grid) -> list[Line]:
        found: list[Line] = []
        for each in reversed(grid.lines[: self._places(grid)[line]]):
            if each.is_total and found:
                break
            found += [each] * (not each.is_total)
        return found[::-1]

    def _worst_lines(self, grid: Grid) -> list[Line]:
        own = [x for x in grid.lines if x.of(*SOURCES)]
        return (own or [x for x in self.survey.lines if x.of(*SOURCES)])[:_MOST_LINES]

    def _share(self, working: Working, line: Line, fields: Sequence[str]) -> list[Way]:
        """What one line adds: as printed in the same column if it is, and else as worked out."""
        figure = working.figure
        printed = [
            f
            for f in line.own(*fields)
            if f is not figure and "total" not in f.ideas - figure.ideas
        ]
        printed = [f for f in printed if f.label == figure.label] or [
            f for f in printed if "total" not in f.ideas
        ]
        own = replace(working, line=line)
        ways = [_carried(way) for each in printed[-1:] for way in _both(own, each)]
        ways = [
            each
            for each in ways
            if any(units_for(figure, each)) or "" in set(units_for(figure, each))
        ]
        if not ways and figure.field == "result":
            own = replace(own, figure=figure.meaning("ratio"))
        return (ways or (own.ways() if figure.field in _ADDED else []))[:4]

    def _of_rows(self, working: Working, lines: Sequence[Line], is_whole: bool) -> list[Way]:
        figure = working.figure
        kinds = (
            [("ratio",), ("result", "power_density")]
            if figure.field in ("ratio", "result")
            else [(figure.field,)]
        )
        ways: list[Way] = []
        for fields in kinds:
            terms = {
                line: own
                for line in lines[:_MOST_LINES]
                if (own := self._share(working, line, fields))
            }
            ways += self._sums(terms, working, is_whole)
        return ways

    def _sums(
        self, terms: dict[Line, list[Way]], working: Working, is_whole: bool
    ) -> Iterator[Way]:
        """Of all the terms, of each radio's worst, or of some of them."""
        ranked = sorted(terms, key=lambda each: terms[each][0].span.value)
        radios = {line.radio or line: line for line in ranked}
        named = technologies(f"{working.line.name} {working.figure.label}")
        is_each_named = len(named) == len(terms) > 1 and all(x.families & named for x in terms)
        is_plain = len(radios) == len(terms) <= _PLAIN_TERMS
        is_plain &= is_whole or not named or is_each_named
        is_plain |= is_whole and len(terms) <= 2
        # A radio's bands may take turns.
        families = {line.families or line: line for line in ranked}
        choices = [
            list(terms),
            list(radios.values()),
            *[list(families.values())] * (len(families) > 1),
        ]
        if named:
            choices.insert(0, [each for each in radios.values() if each.families & named])
        for chosen in filter(None, choices):
            for way in _added([terms[line] for line in chosen]):
                yield way._replace(is_excusable=not is_plain)
        if working.figure.digits < 3 and len(terms) > _PLAIN_TERMS:
            return
        pool = list(terms) if len(terms) <= _MOST_TERMS else list(radios.values())[-_MOST_TERMS:]
        for some in (each for count in (2, 3, 4) for each in combinations(pool, count)):
            left = first_few((each.title or "a row" for each in terms if each not in some), 3)
            for way in _added([terms[line] for line in some]):
                yield (
                    way.wrong(f"it leaves out {left}", working.line.is_prose)
                    if is_plain and left
                    else way._replace(is_excusable=not is_plain)
                )

    def _beside(self, working: Working) -> list[Way]:
        """The sum of the figures before it in its own row."""
        figure, line = working.figure, working.line
        before = [
            f
            for f in line.own(*_ADDED)
            if order(f)[4:] < order(figure)[4:] and "total" not in f.ideas
        ]
        ways: list[Way] = []
        for fields in (
            ("ratio",),
            ("result",),
            (figure.field,),
            ("power_density",),
            ("estimated_sar",),
        ):
            terms = [f for f in before if f.field in fields]
            if not terms[1:]:
                continue
            parts = [[_carried(way) for way in _both(working, each)] for each in terms]
            limits = [f for f in line.own("limit") if f.unit][: len(terms)]
            if len(limits) == len(terms) and fields != ("ratio",):
                shares = [
                    worked("a / b", a=own, b=working.taken(f))
                    for own, f in zip(parts, limits, strict=True)
                ]
                ways += _added(shares)
            sums = list(_added(parts))
            ways += sums
            if fields == ("power_density",) and "" in figure.units:
                # Where each limit is 1, laboratories add the densities as they are.
                bare = [[Way(each.span(""), (each,))] for each in terms]
                ways += (each._replace(is_excusable=True) for each in _added(bare))
        return ways

    def _copies(self, working: Working, grid: Grid) -> list[Way]:
        """The results of the transmitters that it may repeat."""
        figure, ways = working.figure, list[Way]()
        named = Line(f"{working.line.name} {figure.label}", working.line.own("frequency"))
        for line in self._worst_lines(Grid([], [], [])):
            if line in grid.lines[:_MOST_LINES] or (
                kinship(named, line) is None and not working.line.is_total
            ):
                continue
            for each in line.own(*_ADDED):
                outcome = self.setting.outcomes.get(each)
                if outcome and outcome.status != "not_checked":
                    ways += (_carried(way) for way in working.taken(each))
                    if "" in figure.units and each.field == "power_density":
                        ways += replace(working, line=line, figure=figure.meaning("ratio")).ways()[
                            :2
                        ]
        is_found = giving(figure, ways)
        return [each._replace(is_excusable=True) if not is_found else each for each in ways]


def _both(working: Working, figure: Stated) -> list[Way]:
    """A term as it was printed, with its rounding, unless it is wrong."""
    ways = working.taken(figure)
    outcome = working.setting.outcomes.get(figure)
    if outcome and outcome.status == "agrees":
        return [Way(figure.span(outcome.symbol), (figure,), symbol=outcome.symbol)]
    return [each._replace(sources=each.sources if each.slip else (figure,)) for each in ways]


def _carried(way: Way) -> Way:
    return way._replace(is_carried=True) if way.slip else way


def _added(parts: Sequence[Sequence[Way]]) -> Iterator[Way]:
    for terms in islice(product(*parts), 16):
        if terms:
            yield summed(terms)
