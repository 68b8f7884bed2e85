"""A report's transmitters as one plain sheet, for the reader of tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, Note, quoted
from compliance_engine.documents.location import Location
from compliance_engine.documents.remedies import SetColumn
from compliance_engine.reviewing.coverage import (
    Placed,
    powerless,
    strangers,
    stricter,
    transmitters,
)
from compliance_engine.reviewing.equations import Equation
from compliance_engine.reviewing.groups import groups_of, radios_of
from compliance_engine.reviewing.judging import Judge
from compliance_engine.reviewing.reading.figures import (
    NOTICED,
    RESULTS,
    SOURCES,
    Line,
    Stated,
    extent,
)
from compliance_engine.reviewing.reading.tables import Grid
from compliance_engine.reviewing.statements import Group
from compliance_engine.reviewing.ways import Outcome, Way
from compliance_engine.reviewing.working import Working
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.reader import read_tables
from compliance_engine.tables.sources.cells import Sheet, SheetRow, text_cell
from compliance_engine.tables.sources.reports.model import Passage
from compliance_engine.tables.words.fields import CONDUCTED, GAINS, MEASURED
from compliance_engine.tables.words.lexer import one_line
from compliance_engine.tables.words.lexicon import technologies
from compliance_engine.units.registry import unit

_AS_STATED = ("aperture.diameter", "aperture.area", "aperture.efficiency", *MEASURED)
_NUMBERING = re.compile(r"(?i)(?:^|(?<=\s))(?:notes? ?#?\d ?[:.]|#\d:?|\(?\d[.)](?=\s))")


def _text(value: float, symbol: str) -> str:
    return f"{unit(symbol).from_si(value):.7g} {symbol}"


def _most(ways: Sequence[Way]) -> float:
    return max((each.span.value for each in ways), default=0.0)


def _has_gain(judge: Judge, figure: Stated) -> bool:
    outcome = judge.outcomes.get(figure)
    way = outcome.way if outcome and outcome.status == "agrees" else None
    fields = {each.field for each in way.sources} if way else {figure.field}
    return "field_strength" not in fields and not fields.isdisjoint(GAINS)


def _cells(
    judge: Judge,
    grid: Grid,
    line: Line,
    shared: list[Stated],
    understated: Mapping[Stated, Outcome],
) -> Iterator[tuple[str, str]]:
    """The strictest that the report states of each input."""
    nothing = Stated("", 0, 1, (), line.figures[0].passage, 0, 0, "result")
    working = Working(nothing, line, judge.setting, judge.distances[grid])
    if band := extent(line.of("frequency")):
        yield "frequency", "-".join(dict.fromkeys(f"{each / 1e6:.9g}" for each in band)) + " MHz"
    conducted = [
        way for way in working.powers if not any(_has_gain(judge, each) for each in way.sources)
    ]
    power, gains = _most(conducted), [_most(working.taken(each)) for each in line.of(*GAINS)]
    used = [
        w
        for f in line.own(*RESULTS, "eirp", "erp")
        if (o := judge.outcomes.get(f)) and o.status == "agrees" and o.way
        for w in o.way.sources
    ]
    # Of several gains elsewhere, the results show which is this transmitter's.
    gains = [
        _most(working.taken(each)) for each in line.borrowed if each.field in GAINS and each in used
    ] or gains
    for each in line.figures:
        if (greater := understated.get(each)) and greater.way:
            if each.field in GAINS:
                gains.append(greater.way.span.value)
            else:
                power = max(power, greater.way.span.value)
    gain = max(gains, default=0.0) * max(_most(working.all("array_gain")), 1)
    radiated = replace(
        working,
        line=Line(
            "",
            [
                f
                for f in line.of(*SOURCES, "tolerance", "measured_distance")
                if f.field not in CONDUCTED and (f.field != "tolerance" or not power)
            ],
        ),
    )
    is_derived = all(
        f in judge.outcomes and judge.outcomes[f].status != "not_checked"
        for f in line.of("eirp", "erp")
    )
    eirp = 0.0 if power and gain and is_derived else _most(radiated.eirps)
    if power > 0:
        yield "power", _text(power, "dBm")
        if gain := max(gain, eirp / power):
            yield "gain", _text(gain, "dBi")
    elif eirp > 0:
        yield "eirp", _text(eirp, "dBm")
    # What eases the exposure counts only where the results show that it is this transmitter's.
    is_averaged = any(
        "duty" in each.ideas or "averaged" in each.ideas for each in line.own(*SOURCES)[:1]
    )
    for name, symbol in (("duty_cycle", "%"), ("loss", "dB")):
        own = [
            each
            for each in line.of(name)
            if each in used or (each in line.figures and not line.own(*RESULTS) and not is_averaged)
        ]
        if own and own[0].value > 0 and power:
            value = own[0].value
            yield (
                name,
                _text(
                    min(value, 1 / value) if name == "duty_cycle" else max(value, 1 / value), symbol
                ),
            )
    at = [each for each in line.borrowed if each.field == "distance"]
    distances = line.own("distance") or at or judge.distances[grid] or shared
    is_open = (line.is_prose or not line.own("distance")) and line.of("aperture.diameter")
    if distances and not is_open:
        known = [each for each in distances if not each.units[1:]]
        if known:
            yield "distance", _text(min(each.value for each in known), "cm")
    for name in _AS_STATED:
        if stated := line.of(name):
            most = max(stated, key=lambda each: each.value)
            yield name, f"{most.number:.9g} {most.unit}"
    for each in line.own(""):
        if each not in judge.outcomes:
            yield each.label or "unnamed", each.passage.text


def _is_of_limbs(judge: Judge) -> bool:
    """Whether every limit that the report prints is that of a limb."""
    ways = (each.way for each in judge.outcomes.values() if each.status == "agrees")
    return {each.body for each in ways if each and each.body} == {"limb"}


def _shared_distance(judge: Judge) -> list[Stated]:
    """For a table of powers: where the results were worked out, if that is one place."""
    own = [
        each for line in judge.survey.lines if line.own(*RESULTS) for each in line.own("distance")
    ]
    found = own + [each for distances in judge.distances.values() for each in distances]
    ways = (each.way for each in judge.outcomes.values() if each.status == "agrees")
    if not found and not judge.survey.distances and any(each and each.edition for each in ways):
        # The rule whose limit it prints says where that holds.
        found = judge.survey.quoted
    return found[:1] if len({each.value for each in found}) == 1 else []


def _notes(judge: Judge, chosen: Sequence[Placed]) -> Iterator[tuple[str, Passage]]:
    """The reader of tables tries each at its worst, and asks if a verdict hangs on it."""
    for grid in dict.fromkeys(grid for grid, _ in chosen):
        yield from ((_NUMBERING.sub("", each.text), each) for each in grid.notes)
    doubts = [*stricter(judge.survey, chosen), *_overstated(judge, chosen)]
    for line, each in doubts:
        radio = " ".join(filter(technologies, line.name.split()))
        yield f"{each.field} {each.quantity}" + f" for {radio}" * bool(radio), each.passage
    for line, each in strangers(judge.survey, chosen):
        yield _as_another_radio(judge, line, each), each.passage


def _as_another_radio(judge: Judge, line: Line, power: Stated) -> str:
    """With the gain and the band that the report states for its kind of radio."""
    others = (*judge.survey.facts, *judge.survey.lines) if line.families else ()
    kin = [line, *(each for each in others if each.families == line.families)]
    gains = [gain for each in kin for gain in each.own(*GAINS)]
    band = line.band or extent([end for each in kin for end in each.own("frequency")])
    figures = [
        power.quantity,
        *(_text(max(each.value for each in gains), "dBi") for _ in gains[:1]),
        *(_text(end, "MHz") for end in dict.fromkeys(band or ())),
    ]
    words = f"{line.name} {line.heading}".split()
    name = " ".join(dict.fromkeys(filter(technologies, words))) if line.is_prose else line.title
    return f"another radio{f' ({name})' * bool(name)}: {', '.join(figures)}"


def _overstated(judge: Judge, chosen: Sequence[Placed]) -> Iterator[tuple[Line, Stated]]:
    """Where an EIRP is more than its power and gain give, the slip may be in either."""
    for _, line in chosen:
        for each in line.own("eirp", "erp"):
            outcome = judge.outcomes.get(each)
            way = outcome.way if outcome and outcome.status == "differs" else None
            if way and each.value > way.span.value * NOTICED:
                yield line, each


def devices_of(
    judge: Judge,
    understated: Mapping[Stated, Outcome],
    written: Sequence[Equation],
    options: TableOptions,
    is_whole: bool = True,
) -> tuple[Device, list[Line], list[Group]]:
    """The device, the line of each of its transmitters, and those that are on together.

    Unless `is_whole`, without the notes, and without the rows that have no power.
    """
    report, chosen = judge.survey.report, transmitters(judge.survey)
    if not chosen:
        fix = 'it needs a table with a column such as "Power (dBm)", or ' + SetColumn(None, "power")
        raise InputError(
            Diagnostic("missing-column", "no transmitter was found in the report", fix, report.name)
        )
    notes = dict(_notes(judge, chosen)) if is_whole else {}
    chosen += list(powerless(judge.survey, chosen)) if is_whole else []
    for grid, line in chosen:
        for _, header, cell in (each for each in grid.unread if each[0] is line):
            message = f"{quoted(one_line(cell.text))} under {quoted(header.text)} is not a figure"
            fix = SetColumn(header.text, "ignore") + ", or type the table into a sheet"
            raise InputError(
                Diagnostic.at(cell.location._replace(file=report.name), "bad-value", message, fix)
            )
    shared, own_lines = _shared_distance(judge), [line for _, line in chosen]
    groups = groups_of(judge, written, own_lines)
    radios = radios_of(own_lines, groups)
    for at in (each.said_in for each in groups if each.is_vague and is_whole):
        notes |= {"its bands transmit together": at} if at else {}
    rows = [
        {
            "id": line.title or f"transmitter {n}",
            "radio": radios[n - 1],
            **dict(_cells(judge, grid, line, shared, understated)),
        }
        for n, (grid, line) in enumerate(chosen, 1)
    ]
    chosen, rows, groups = _once_each(chosen, rows, groups)
    if _is_of_limbs(judge):
        rows = [row | {"body": "limb"} for row in rows]
    headers = list(dict.fromkeys(key for row in rows for key in row))
    texts = [headers, *([row.get(key, "") for key in headers] for row in rows)]
    places = [Location(), *(_place(line) for _, line in chosen)]
    lines = [
        SheetRow(n, list(map(text_cell, row)), origin=at)
        for n, (row, at) in enumerate(zip(texts, places, strict=True), 1)
    ]
    lines += [
        SheetRow(n, [text_cell(text)], origin=passage.location)
        for n, (text, passage) in enumerate(notes.items(), len(lines) + 2)
    ]
    own = tuple(
        each
        for each in options.columns
        if each.rpartition("=")[0] in headers or re.match(r"A\d+=", each)
    )
    device = read_tables(
        [Sheet("", lines, notes=(*report.notes, *_taken(chosen, rows)))],
        report.name,
        replace(options, columns=own),
    )[0]
    return device, [line for _, line in chosen], groups


def _once_each(
    chosen: Sequence[Placed], rows: Sequence[dict[str, str]], groups: Sequence[Group]
) -> tuple[list[Placed], list[dict[str, str]], list[Group]]:
    """A row that another table repeats, with its name, radio and inputs, is one transmitter."""
    firsts: dict[frozenset[tuple[str, str]], int] = {}
    kept, places = list[int](), list[int]()
    for n, row in enumerate(rows):
        place = firsts.setdefault(frozenset(row.items()), len(kept))
        if place == len(kept) or chosen[kept[place]][0] is chosen[n][0]:
            place = len(kept)
            kept.append(n)
        places.append(place)
    moved = [
        each._replace(parties=tuple(frozenset(places[n] for n in own) for own in each.parties))
        for each in groups
    ]
    return [chosen[n] for n in kept], [rows[n] for n in kept], moved


def _place(line: Line) -> Location:
    return (line.own(*SOURCES) or line.figures)[0].passage.location


def _taken(chosen: Sequence[Placed], rows: Sequence[dict[str, str]]) -> Iterator[Note]:
    said = dict.fromkeys(
        f"{each.field.replace('_', ' ')} {each.quantity}"
        + f" (page {each.passage.page})" * bool(each.passage.page)
        for _, line in chosen
        for each in line.borrowed
        if each.passage.row and any(each.field in row for row in rows[:1])
    )
    if said:
        yield Note("from-elsewhere", f"from other parts of the report: {', '.join(list(said)[:8])}")
