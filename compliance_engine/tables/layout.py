"""Finds the tables in a sheet, and accounts for every other row."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from compliance_engine.documents.diagnostics import Diagnostic, quoted
from compliance_engine.documents.document import Position
from compliance_engine.documents.schema import MAX_FAULTS
from compliance_engine.tables.cells import Sheet, SheetRow, column_letters
from compliance_engine.tables.headers import (
    CONDUCTED,
    KINDS,
    RADIATED,
    RESULTS,
    Header,
    read_header,
    split_unit,
)
from compliance_engine.units.kinds import spelled_unit
from compliance_engine.units.numbers import normalise

MAX_COLUMNS = 500
NOT_APPLICABLE = ("n/a", "na", "n.a.", "/", "\\", "-", "--", "---", "none")

_FREQUENCIES = ("frequency", "frequency_low", "frequency_high")
_NUMBER_LIKE = re.compile(r"[-+±<>≤≥~≈(' ]*[.,]?[0-9]")
_RANGE = re.compile(r"(?i)[0-9][0-9.,]* ?(?:[kmg]?hz ?)?(?:-|~|to) ?[0-9]")
_TOTAL = re.compile(r"(?i)(grand |sub)?(totals?|sum|combined|simultaneous)\b")


@dataclass
class Log:
    """What there is to say about a file: faults, warnings, and how it was read."""

    file: str
    faults: list[Diagnostic] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def fault(self, at: Position, code: str, message: str, fix: str) -> None:
        if len(self.faults) < MAX_FAULTS:
            self.faults.append(self._diagnostic(at, code, message, fix))

    def warn(self, at: Position, code: str, message: str, fix: str = "") -> None:
        self.warnings.append(self._diagnostic(at, code, message, fix))

    def _diagnostic(self, at: Position, code: str, message: str, fix: str) -> Diagnostic:
        return Diagnostic(code, f"{at.cell}: {message}", fix, self.file, at.line, at.column)


def place(sheet: Sheet, row: SheetRow, column: int | None = None) -> Position:
    where = f"row {row.number}" if column is None else f"cell {column_letters(column)}{row.number}"
    suffix = f" of sheet {quoted(sheet.name)}" if sheet.name else ""
    return Position(row.line or row.number, None if column is None else column + 1, where + suffix)


@dataclass
class SheetTable:
    sheet: Sheet
    heading: SheetRow
    headers: list[Header]
    rows: list[SheetRow] = field(default_factory=list)

    def columns(self, *fields: str) -> list[int]:
        return [index for index, header in enumerate(self.headers) if header.field in fields]

    @property
    def lists_transmitters(self) -> bool:
        """As against a table of limits or results."""
        inputs = self.columns(*CONDUCTED, *RADIATED, "gain", "tolerance")
        return bool(inputs) or any(header.could_matter for header in self.headers)


def looks_numeric(text: str) -> bool:
    return (
        bool(_NUMBER_LIKE.match(normalise(text[:20]))) and len(re.findall(r"[^\W\d]{4,}", text)) < 3
    )


def _numbers_in(row: SheetRow) -> int:
    return sum(looks_numeric(cell.text) or bool(cell.fault) for cell in row.cells if cell.text)


def header_score(row: SheetRow, mappings: Mapping[str, Header]) -> int:
    """How many different quantities a row names, if it could be a header."""
    if _numbers_in(row) > 1:
        return 0
    headers = [read_header(cell.text, mappings) for cell in row.cells[:MAX_COLUMNS] if cell.text]
    return len({header.field for header in headers if header.field in KINDS})


def _as_unit(text: str) -> str | None:
    return spelled_unit(normalise(text).strip("()[] ")) if text else None


def _is_unit(text: str) -> bool:
    return bool(_as_unit(text))


def _repeats_unit(header: str, below: str) -> bool:
    return _is_unit(below) and _as_unit(below) == _as_unit(split_unit(normalise(header[:200]))[1])


def _continues_header(top: SheetRow, below: SheetRow) -> bool:
    texts = [
        (top.cell(index).text, cell.text) for index, cell in enumerate(below.cells) if cell.text
    ]
    if _numbers_in(below):
        return False
    has_unit = any(_is_unit(text) or split_unit(normalise(text))[1] for _, text in texts)
    return (has_unit and (len(texts) > 1 or _is_unit(texts[0][1]))) or (
        len(texts) > 1 and any(not above for above, _ in texts)
    )


def _headers(top: SheetRow, below: SheetRow | None, mappings: Mapping[str, Header]) -> list[Header]:
    headers, spanning = [], ""
    for index in range(min(MAX_COLUMNS, max(len(top.cells), len(below.cells) if below else 0))):
        upper, lower = top.cell(index).text, below.cell(index).text if below else ""
        # A header merged across columns is written only in the first of them.
        spanning = upper or (spanning if lower else "")
        if lower == upper or lower.lower() in NOT_APPLICABLE or _repeats_unit(spanning, lower):
            lower = ""
        lower = f"({lower.strip('()[] ')})" if _is_unit(lower) else lower
        header = read_header(f"{spanning} {lower}".strip(), mappings)
        if not header.field and not _is_unit(lower):
            alone = read_header(lower, mappings)
            header = alone if alone.field and not read_header(spanning, mappings).field else header
        headers.append(header)
    return headers


def find_tables(sheet: Sheet, mappings: Mapping[str, Header], log: Log) -> Iterator[SheetTable]:
    tables: list[SheetTable] = []
    skipped: list[SheetRow] = []
    strays: list[SheetRow] = []
    position = 0
    while position < len(sheet.rows):
        row = sheet.rows[position]
        position += 1
        below = sheet.rows[position] if position < len(sheet.rows) else None
        score = header_score(row, mappings)
        if score >= 2 or (
            score and _numbers_in(row) == 0 and sum(bool(c.text) for c in row.cells) > 2
        ):
            if below and _continues_header(row, below):
                position += 1
                tables.append(SheetTable(sheet, row, _headers(row, below, mappings)))
            else:
                tables.append(SheetTable(sheet, row, _headers(row, None, mappings)))
        elif not (tables and tables[-1].lists_transmitters):
            skipped.append(row)
            strays.append(row)
        elif _holds_data(tables[-1], row, log):
            tables[-1].rows.append(row)
        else:
            skipped.append(row)
    reading = [table for table in tables if table.lists_transmitters and table.rows]
    for row in strays:
        if _numbers_in(row) > 1:
            message = (
                "this row has figures, but is under no transmitter table's header; it was not read"
            )
            log.warn(
                place(sheet, row), "row-skipped", message, "if it is a transmitter, move it there"
            )
    if skipped:
        numbers = ", ".join(str(row.number) for row in skipped[:20]) + (
            ", ..." * (len(skipped) > 20)
        )
        of_sheet = f" of sheet {quoted(sheet.name)}" if sheet.name else ""
        log.notes.append(f"titles, notes or totals, not read: row {numbers}{of_sheet}")
    for table in reading:
        _settle_headers(table, log)
        _check_widths(table, log)
        yield table


def _holds_data(table: SheetTable, row: SheetRow, log: Log) -> bool:
    def texts(*fields: str) -> list[str]:
        cells = (row.cell(index).text for index in table.columns(*fields))
        return [text for text in cells if text and normalise(text).lower() not in NOT_APPLICABLE]

    filled = [cell.text for cell in row.cells if cell.text]
    inputs = texts(*(name for name in KINDS if name not in RESULTS))
    if _TOTAL.match(filled[0]) and not any(map(looks_numeric, texts(*_FREQUENCIES))):
        return False
    if any(map(looks_numeric, inputs)) or _numbers_in(row) > 1:
        return True
    is_prose = len(" ".join(filled).split()) >= len(filled) + 2 or re.match(
        r"(?i)notes?\b|[*#]", filled[0]
    )
    if is_prose:
        return False
    if inputs and len(filled) > 1:
        return True  # such as "TBD", which must be an error and not a note
    message = f"{quoted(filled[0])} has no figures, so it was not read as a transmitter"
    log.warn(place(table.sheet, row), "row-skipped", message, "fill it in, or remove it")
    return False


def _settle_headers(table: SheetTable, log: Log) -> None:
    headers = table.headers

    def recast(indexes: list[int], name: str) -> None:
        for index in indexes:
            headers[index] = headers[index]._replace(field=name)

    bands = [index for index, header in enumerate(headers) if header.words == "band"]
    if set(table.columns(*_FREQUENCIES)) - set(bands):
        # Beside a frequency, "850" only names a band, but "824-849" says what must be covered.
        recast([index for index in bands if not _holds_ranges(table, index)], "id")
    elif not table.columns(*_FREQUENCIES):
        recast(bands, "frequency")
    if (
        not table.columns("id")
        and len({r.cell(i).text for r in table.rows for i in table.columns("device")}) > 1
    ):
        recast(table.columns("device"), "id")
    recast(sorted(table.columns("id"), key=lambda index: headers[index].rank)[1:], "ignore")
    ends = [table.columns("frequency_low"), table.columns("frequency_high")]
    if not all(ends):
        recast(ends[0] + ends[1], "frequency")
    result_units = {headers[index].unit for index in table.columns(*RESULTS)} - {""}
    for index, header in enumerate(headers):
        at = place(table.sheet, table.heading, index)
        mapping = f'--column "{header.text}='
        if header.field in RESULTS and not header.unit and len(result_units) == 1:
            headers[index] = header._replace(unit=next(iter(result_units)))
        elif header.field == "unclear_distance":
            message = f"{quoted(header.text)} could be the distance to assess, or a result"
            log.fault(
                at, "ambiguous-column", message, f'pass {mapping}distance" or {mapping}ignore"'
            )
        elif header.could_matter and any(looks_numeric(r.cell(index).text) for r in table.rows):
            message = f"the column {quoted(header.text)} is not known, and could change the result"
            fix = f'say what it is, as in {mapping}power", or pass {mapping}ignore"'
            log.fault(at, "unknown-column", message, fix)
        elif header.field in CONDUCTED + RADIATED and _averaged_twice(table, header):
            message = f"{quoted(header.text)} may already include the duty cycle beside it"
            fix = f"pass {mapping}{header.field}\" to apply it, or ignore the duty cycle's column"
            log.fault(at, "ambiguous-column", message, fix)
    for name, fields in (("frequency", _FREQUENCIES), ("power", CONDUCTED + RADIATED)):
        if not table.columns(*fields):
            fix = f'add one, or name it with --column "HEADER={name}"'
            log.fault(place(table.sheet, table.heading), "missing-column", f"no {name} column", fix)


def _holds_ranges(table: SheetTable, column: int) -> bool:
    return any(_RANGE.match(normalise(row.cell(column).text[:100])) for row in table.rows)


def _averaged_twice(table: SheetTable, header: Header) -> bool:
    sources = table.columns(*CONDUCTED) or table.columns(*RADIATED)
    averaged = all(re.search("time|frame", table.headers[index].words) for index in sources)
    return (
        averaged
        and bool(table.columns("duty_cycle"))
        and header in [table.headers[i] for i in sources]
    )


def _check_widths(table: SheetTable, log: Log) -> None:
    """In a comma-separated file, an unquoted decimal comma moves every later cell along."""
    width, uneven = len(table.heading.cells), len({len(row.cells) for row in table.rows}) > 1
    last = max(table.columns(*KINDS), default=len(table.headers))
    for row in table.rows:
        headless = [
            index
            for index, cell in enumerate(row.cells)
            if cell.text and (index >= len(table.headers) or not table.headers[index].text)
        ]
        beyond = [index for index in headless if index > last]
        if table.sheet.delimiter == "," and (
            any(looks_numeric(row.cells[index].text) for index in beyond)
            or (len(row.cells) > width and (uneven or beyond))
        ):
            fix = "put quotes around any cell that holds a comma, and give each column a header"
            log.fault(
                place(table.sheet, row), "bad-row", "this row has more cells than the header", fix
            )
        elif figures := [i for i in beyond if looks_numeric(row.cells[i].text)]:
            message = "this figure has no header, so it was not read"
            log.warn(
                place(table.sheet, row, figures[0]), "cell-skipped", message, "give it a header"
            )
