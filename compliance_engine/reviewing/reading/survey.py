"""All that a report states about its device."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from compliance_engine.reviewing.reading.figures import (
    NOTICED,
    POWERS,
    RESULTS,
    SOURCES,
    VALUES,
    Line,
    Stated,
    band_in,
    kinship,
    numbers_in,
    plain,
)
from compliance_engine.reviewing.reading.prose import Fact, facts_in, form_facts
from compliance_engine.reviewing.reading.tables import Grid, TableReader
from compliance_engine.tables.options import TableOptions, parse_given
from compliance_engine.tables.sources.reports.model import Passage, Report
from compliance_engine.tables.words.fields import CONDUCTED, GAINS
from compliance_engine.tables.words.headers import parse_mappings
from compliance_engine.tables.words.lexicon import technologies

_LONGEST_HEADING, _NEAR_ROWS = 70, 4


@dataclass
class Survey:
    report: Report
    text: str
    has_decimal_comma: bool
    grids: list[Grid] = field(default_factory=list)
    # Each figure of a sentence or a form, as a line that is named by the words before it.
    facts: list[Line] = field(default_factory=list)
    # Distances in sentences that quote a rule. One counts only if the results work out with it.
    quoted: list[Stated] = field(default_factory=list)
    # Powers that are only bounds, as in "less than 1 W".
    bounds: list[Line] = field(default_factory=list)
    # From the user, for a line that has none.
    given: list[Stated] = field(default_factory=list)

    @property
    def lines(self) -> list[Line]:
        return [line for grid in self.grids for line in grid.lines]

    @property
    def distances(self) -> list[Stated]:
        stated = (each for fact in self.facts for each in fact.own("distance"))
        return [each for each in stated if each.number > 0 and not each.units[1:]]

    @property
    def passages(self) -> Iterator[Passage]:
        for block in self.report.blocks:
            yield from [block] if isinstance(block, Passage) else block.cells


def supplied(key: str, text: str) -> list[Stated]:
    """Figures that stand nowhere in the report."""
    numbers = list(numbers_in(Passage(text.replace("-", " to ") if key == "frequency" else text)))
    return [each.meaning(key, each.unit or numbers[-1].unit) for each in numbers]


def survey(report: Report, options: TableOptions) -> Survey:
    found = Survey(report, "", False)
    found.text = plain(
        " ".join(each.text for each in [*found.passages, *(p for _, p in report.asides)])
    )
    commas, points = (
        len(re.findall(rf"\b0{mark}\d|\d{mark}\d\d?\b(?!\.\d)", found.text))
        for mark in (",", r"\.")
    )
    found.has_decimal_comma = commas > points / 2
    given = parse_given(options.given) | (
        {"distance": options.distance} if options.distance else {}
    )
    found.given = [each for key, text in given.items() for each in supplied(key, text)]
    mappings, heading = parse_mappings(options.columns), ""
    reader, told = TableReader(mappings, found.has_decimal_comma), list[tuple[Fact, str]]()
    last: Grid | None = None
    for block in [*report.blocks, *(passage for _, passage in report.asides)]:
        if isinstance(block, Passage):
            told += ((each, heading) for each in facts_in(block, mappings, found.has_decimal_comma))
            if len(block.text) < _LONGEST_HEADING and not re.search(r"=|dB|: ?\W?\d", block.text):
                is_of_a_radio = technologies(block.text) or band_in(block.text)
                heading = block.text if is_of_a_radio else "" if last else heading
            if last and re.match(r"(?i)\W*(notes?|remarks?)\b|[*#†¹²³]|\(?\d[.)] ", block.text):
                last.notes.append(block)
            else:
                last = None
            continue
        for part in reader.parts(block, heading):
            if isinstance(part, Grid):
                found.grids.append(last := part)
                for note in part.notes:
                    told += (
                        (f, heading) for f in facts_in(note, mappings, found.has_decimal_comma)
                    )
            else:
                told += ((f, heading) for f in form_facts(part, mappings, found.has_decimal_comma))
    for fact, under in told:
        if fact.is_bound:
            heading = "" if fact.is_quoted else under
            found.bounds.append(Line(fact.subject, fact.figures, heading, is_prose=True))
        elif not fact.is_quoted:
            found.facts.append(Line(fact.subject, fact.figures, under, is_prose=True))
        else:
            found.quoted += (
                each for each in fact.figures if each.field == "distance" and not each.units[1:]
            )
    found.grids += (Grid([line], [], []) for line in _worked_in_prose(found))
    return found


def _worked_in_prose(found: Survey) -> Iterator[Line]:
    """Runs of facts that come to a result. A run ends where its power is stated anew."""
    tabulated = {each.text for line in found.lines for each in line.own(*RESULTS, *POWERS)}
    totals = {f.text for x in found.lines for f in x.figures if x.is_total or "total" in f.ideas}
    has_tables = any(grid.has(*SOURCES) for grid in found.grids)
    runs, waiting = list[Line](), list[Stated]()
    for fact in found.facts:
        first = fact.figures[0]
        if first.field in RESULTS:
            # A conclusion may only repeat the table.
            is_total = "total" in first.ideas and first.field != "limit"
            if first.text in (totals if is_total and first.field == "ratio" else tabulated):
                continue
            if runs and not (is_total and has_tables):
                runs[-1].figures += (*waiting, *fact.figures)
                waiting.clear()
            elif first.field != "limit" and has_tables and not first.number.is_integer():
                yield Line(fact.name, fact.figures, is_total=is_total, is_prose=True)
        elif first.field not in SOURCES:
            waiting += fact.figures
        elif runs and not _is_anew(fact, runs[-1]):
            runs[-1].figures += (*waiting, *fact.figures)
            waiting.clear()
        else:
            if runs and not runs[-1].own(*RESULTS):
                runs[-1].figures += _near(waiting, runs[-1].figures[-1], 0)
            # What came long before is the whole device's, and is borrowed by whom it suits.
            name = " ".join(
                word for word in fact.name.split() if technologies(word) or band_in(word)
            )
            own = [*_near(waiting, first, _NEAR_ROWS), *fact.figures]
            runs.append(Line(name, own, fact.heading, is_prose=True))
            waiting.clear()
    powers = [(f.value, line) for line in found.lines for f in line.own(*POWERS)]
    for run in runs:
        if run.own(*VALUES, "ratio", "safe_distance") or not has_tables:
            yield run
        elif strongest := max(run.own(*POWERS), key=lambda each: each.value, default=None):
            named = Line(run.name, [], run.heading)
            enough = (line for value, line in powers if strongest.value <= NOTICED * value)
            if all(kinship(named, line) is None for line in enough):
                # No table covers it, so it is a transmitter of its own.
                beside = [f for f in run.own("frequency", *GAINS) if f.passage is strongest.passage]
                yield Line(run.name, [strongest, *beside], run.heading, is_prose=True)


def _near(figures: list[Stated], other: Stated, rows: int) -> list[Stated]:
    close = [each for each in figures if abs(other.passage.row - each.passage.row) <= rows]
    counts = Counter(each.field for each in close)
    return [each for each in close if counts[each.field] <= 2]


def _is_anew(fact: Line, run: Line) -> bool:
    first = fact.figures[0]
    is_other = bool(fact.families and run.families and fact.families != run.families)
    alike = [each for each in run.own(first.field) if each.unit == first.unit]
    is_over = bool(run.own(*VALUES, "ratio")) and (bool(alike) or first.field in CONDUCTED)
    is_far = first.passage.row - run.figures[-1].passage.row > 3 * _NEAR_ROWS
    is_apart = fact.heading != run.heading or is_far
    return is_other or is_over or is_apart or any(each.label == first.label for each in alike)
