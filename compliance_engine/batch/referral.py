"""Gives devices to the table reader and to `check`, which alone say what a table means."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from compliance_engine.batch.cells import FAULT, FILE, sheet_rows
from compliance_engine.batch.columns import Columns
from compliance_engine.batch.forms import Alike, sorted_by
from compliance_engine.batch.heading import Heading
from compliance_engine.checking.result import Result
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.inputs import DEFAULTS
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.documents.remedies import SetColumn
from compliance_engine.expressions.arrays import take
from compliance_engine.request import Request
from compliance_engine.tables.meaning.rows import ROUNDING
from compliance_engine.tables.reader import read_tables
from compliance_engine.tables.sources.cells import SheetRow
from compliance_engine.tables.words.lexer import is_blank


class Line(NamedTuple):
    row: SheetRow
    # None for a table that came from no file.
    file: str | None
    fault: str | None


def error_message(error: InputError, file: str | None, row: int | None) -> str:
    fault = error.diagnostics[0]
    cause = "; ".join(filter(None, (fault.cause, fault.fix)))
    if fault.code == "rule-error":
        cause = f"{fault.file}:{fault.line}: {cause}"
    else:
        row = fault.line or row
    place = " of ".join(filter(None, (f"row {row}" if row else "", file)))
    return printable(f"{place}: {cause}" if place else cause)


class Referee:
    def __init__(self, request: Request, heading: Heading) -> None:
        self.request, self.heading, self.extras = request, heading, request.extras
        self.options = heading.options(request)
        self._agreed: dict[tuple[Any, ...], bool] = {}

    def lines(self, table: Any) -> list[Line]:
        rows = sheet_rows(table, len(self.heading.headers))
        files, faults = (
            table[name].to_pylist() if name in table.column_names else [None] * len(table)
            for name in (FILE, FAULT)
        )
        return list(map(Line, rows, files, faults))

    def read(self, lines: Sequence[Line]) -> Device:
        for row, _, fault in lines:
            if is_blank(row.cell(self.heading.device).text):
                fault = fault or "this row names no device, and could belong to any; fill it in"
            if fault:
                raise InputError(Diagnostic("bad-row", fault, line=row.number))
        sheet = self.heading.sheet(line.row for line in lines)
        device, *others = read_tables([sheet], None, self.options)
        if others:
            fix = SetColumn(None, "ignore") + " for all but one"
            raise InputError(Diagnostic("bad-row", "several columns name the device", fix))
        return device

    def answer(self, lines: Sequence[Line]) -> Result | str:
        """One device's result, or why it has none."""
        try:
            return self.request.check(self.read(lines))
        except InputError as error:
            number = error.diagnostics[0].line
            line = next((each for each in lines if each.row.number == number), lines[0])
            return error_message(error, line.file, line.row.number)

    def forget_disagreements(self) -> None:
        """So that one odd row does not make the rest of a long file slow."""
        self._agreed = {key: True for key, agreed in self._agreed.items() if agreed}

    def read_otherwise(self, part: Alike, columns: Columns, block: Any) -> Iterator[Any]:
        """The rows that the reader does not take as the arrays do.

        A header, or a title above it, can change what plain cells mean. So one row of each
        pattern of cells is read both ways, and stands for the others.
        """
        ways: dict[str, Any] = {
            name: each if part.rows is None else each[part.rows]
            for name, each in columns.writings.items()
        }
        for name in DEFAULTS.keys() & columns.numbers.keys():
            # The reader may doubt a loss or a duty cycle, unless it is too slight to matter.
            value, usual = part.inputs[name], float(DEFAULTS[name])
            ways[f"={name}"] = value == usual
            ways[f"~{name}"] = (value <= usual * ROUNDING) & (value * ROUNDING >= usual)
        sets: Sequence[Any] = sorted_by(ways.values()) or ()
        for alike in sets or [None]:
            first = 0 if alike is None else int(alike[0])
            written = frozenset((name, each[first]) for name, each in ways.items() if each[first])
            key = (part.form, part.tier, written)
            if key not in self._agreed:
                row = first if part.rows is None else int(part.rows[first])
                self._agreed[key] = self._agrees(part, first, self.lines(block(row)))
            if not self._agreed[key]:
                rows = slice(None) if alike is None else alike
                yield rows if part.rows is None else part.rows[rows]

    def _agrees(self, part: Alike, index: int, lines: list[Line]) -> bool:
        try:
            device = self.read(lines)
            read, *others = with_extras(device, self.extras)
        except InputError:
            return False
        theirs = read.inputs_for(device.tier) | {"low": read.low, "high": read.high}
        ours = part.inputs | {"low": part.low, "high": part.high}
        return (
            not (others or device.warnings or device.readings or read.claims)
            and device.tier == (part.tier or "general")
            and theirs.keys() == ours.keys()
            and all(_same(theirs[name], take(each, index)) for name, each in ours.items())
        )


def _same(one: Any, other: Any) -> bool:
    return math.isclose(one, other) if isinstance(one, float) else bool(one == other)
