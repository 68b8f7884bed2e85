"""One row of a table to one transmitter, in the plainest spelling."""

import re
from itertools import pairwise
from typing import Any, NamedTuple

from compliance_engine.devices.inputs import TRANSMITTER_QUANTITIES
from compliance_engine.documents.diagnostics import quoted
from compliance_engine.documents.document import KeyPath, Position
from compliance_engine.tables.cells import SheetRow
from compliance_engine.tables.headers import CONDUCTED, KINDS, RADIATED, RESULTS
from compliance_engine.tables.layout import NOT_APPLICABLE, Log, SheetTable, place
from compliance_engine.units import kinds
from compliance_engine.units.numbers import (
    NUMBER,
    DecimalMark,
    QuantityError,
    decimal_marks,
    normalise,
)
from compliance_engine.units.parse import Reading, parse_quantity

_POINT: frozenset[DecimalMark] = frozenset({"."})
_SPREAD = re.compile(r"±|\+ ?/? ?-")
_PLAIN_KEYS = [
    key
    for key in (*TRANSMITTER_QUANTITIES, "distance", "antenna_spacing")
    if key not in ("power", "tolerance", *RADIATED)
]


class _Entry(NamedTuple):
    reading: Reading
    column: int
    field: str


class RowReader:
    def __init__(self, table: SheetTable, log: Log) -> None:
        self.table, self.log = table, log
        self.columns = table.columns(*KINDS)
        cells = (row.cell(column) for row in table.rows for column in self.columns)
        texts = {cell.text for cell in cells if not cell.is_number and len(cell.text) < 100}
        self.marks = frozenset(mark for text in texts for mark in decimal_marks(text))
        self.tune_up_columns = [
            column
            for column in table.columns("tolerance", "target_power", "max_tune_up")
            if any(row.cell(column).text for row in table.rows)
        ]
        for column in table.columns("duty_cycle", "aperture.efficiency"):
            self._settle_share(column)

    def _settle_share(self, column: int) -> None:
        """Bare figures above 1 must be percentages. Up to 1, a fraction is the safe reading."""
        header = self.table.headers[column]
        texts = (normalise(row.cell(column).text[:100]) for row in self.table.rows)
        small = {
            not re.match(r"0*([2-9]|1[0-9]|1[.,]0*[1-9])", text)
            for text in texts
            if re.fullmatch(NUMBER, text)
        }
        at = place(self.table.sheet, self.table.heading, column)
        if not header.unit and len(small) == 1:
            self.table.headers[column] = header._replace(unit="linear" if True in small else "%")
        elif kinds.spelled_unit(header.unit) == "%" and small == {True} and not header.mapped:
            message = (
                f"{quoted(header.text)} is read as 1 % or less, but its figures could be fractions"
            )
            self.log.warn(at, "small-percentage", message, "write the % sign in each cell")

    def _entry(self, row: SheetRow, column: int) -> _Entry | None:
        header, cell = self.table.headers[column], row.cell(column)
        text = normalise(cell.text[:200])
        if not text or text.lower() in NOT_APPLICABLE:
            return None
        field, default_unit = header.field, header.unit
        is_result = field in RESULTS or (field in ("eirp", "erp") and self._has_conducted(row))
        written = cell.shown if is_result and cell.shown else cell.text
        if field == "field_strength" and header.at_distance and not re.search("@|at", text):
            written = f"{written} @ {header.at_distance}"
        try:
            if cell.fault:
                raise QuantityError(
                    "bad-cell", cell.fault, "type the value in, or save it from Excel"
                )
            if field in ("tolerance", "target_power", "max_tune_up"):
                field, default_unit = self._tune_up_meaning(text, column)
            marks = _POINT if cell.is_number else self.marks
            return _Entry(parse_quantity(written, KINDS[field], default_unit, marks), column, field)
        except QuantityError as error:
            shown = "" if cell.fault else f" {quoted(cell.text)}"
            message = f"{field.replace('_', ' ')}{shown} under {quoted(header.text)} {error.cause}"
            at, fix = place(self.table.sheet, row, column), error.fix
            if error.code == "missing-unit":
                fix = f'put the unit in the header, as in "{header.text} ({KINDS[field].units[0]})"'
            if is_result:
                self.log.warn(at, "claim-not-compared", message, fix)
            else:
                self.log.fault(at, error.code, message, fix)
            return None

    def _has_conducted(self, row: SheetRow) -> bool:
        texts = (row.cell(column).text for column in self.table.columns(*CONDUCTED))
        return any(text and normalise(text).lower() not in NOT_APPLICABLE for text in texts)

    def _tune_up_meaning(self, text: str, column: int) -> tuple[str, str]:
        """A tune-up column may hold "8±1", or "±1" alone."""
        header = self.table.headers[column]
        symbol = kinds.spelled_unit(header.unit)
        in_decibels = "dB" if symbol in ("dBm", "dBW") else header.unit
        if _SPREAD.match(text) or text.endswith(("dB", "%")):
            return "tolerance", in_decibels
        if _SPREAD.search(text):
            return "max_tune_up", header.unit
        if header.field == "tolerance" and symbol in kinds.POWER.units and not header.mapped:
            fix = (
                f'write it as ±1 or 18±1, or pass --column "{header.text}=tolerance" or "...=power"'
            )
            raise QuantityError("ambiguous-value", "could be a tolerance or a power", fix)
        return header.field, in_decibels if header.field == "tolerance" else header.unit

    def read(self, row: SheetRow) -> tuple[dict[str, Any], dict[KeyPath, Position]]:
        return _Row(self, row, [e for c in self.columns if (e := self._entry(row, c))]).build()


class _Row:
    def __init__(self, reader: RowReader, row: SheetRow, entries: list[_Entry]) -> None:
        self.table, self.log, self.row, self.entries = reader.table, reader.log, row, entries
        self.tune_up_columns = reader.tune_up_columns
        self.data: dict[str, Any] = {}
        self.places: dict[KeyPath, Position] = {(): place(self.table.sheet, row)}

    def at(self, column: int) -> Position:
        return place(self.table.sheet, self.row, column)

    def of(self, *fields: str) -> list[_Entry]:
        return [entry for entry in self.entries if entry.field in fields]

    def put(self, key: str, value: Any, column: int) -> None:
        outer, _, inner = key.rpartition(".")
        (self.data.setdefault(outer, {}) if outer else self.data)[inner] = value
        self.places[tuple(key.split("."))] = self.at(column)

    def worst(self, entries: list[_Entry]) -> _Entry:
        """Of several columns for one thing the worst counts. Twins in two units should agree."""
        headers = self.table.headers
        for one, other in pairwise(entries):
            twins = one.reading.unit != other.reading.unit and (
                headers[one.column].words == headers[other.column].words or one.field == "gain"
            )
            if twins and not one.reading.agrees_with(other.reading):
                message = (
                    f"{one.reading.clean} and {other.reading.clean} should be the same"
                    f" {one.field.replace('_', ' ')}; the worse is used"
                )
                self.log.warn(
                    self.at(other.column), "claim-mismatch", message, "correct one of them"
                )
        choose = max if KINDS[entries[0].field].more_is_worse else min
        return choose(entries, key=lambda entry: entry.reading.value)

    def build(self) -> tuple[dict[str, Any], dict[KeyPath, Position]]:
        # So that a fault about a missing value points at its empty cell.
        for key in ("frequency", "gain", "distance", "power"):
            for column in self.table.columns(*(CONDUCTED if key == "power" else [key]))[:1]:
                self.places[key,] = self.at(column)
        self._frequency()
        self._power()
        for key in _PLAIN_KEYS:
            if entries := self.of(key):
                entry = self.worst(entries)
                self.put(key, entry.reading.clean, entry.column)
        for key in (*RESULTS, *(("eirp", "erp") if "power" in self.data else ())):
            if entries := self.of(key):
                texts = [entry.reading.clean for entry in entries[:20]]
                self.put(
                    f"claimed.{key}", texts[0] if len(texts) == 1 else texts, entries[0].column
                )
        for column in self.table.columns("extra"):
            header, text = self.table.headers[column], self.row.cell(column).text
            if text and text.lower() not in NOT_APPLICABLE:
                text = f"{text} {header.unit}".strip() if re.fullmatch(NUMBER, text) else text
                value = {"true": True, "false": False}.get(text.lower(), text)
                self.put(f"extra.{header.extra_name}", value, column)
        return self.data, self.places

    def _frequency(self) -> None:
        ends = self.of("frequency_low", "frequency_high")
        entries = ends + self.of("frequency")
        if not entries:
            return
        low = min(entries, key=lambda entry: (entry.reading.value, -entry.reading.second))
        high = max(entries, key=lambda entry: entry.reading.second)
        if low.reading.second == high.reading.second and len(ends) != 1:
            self.put("frequency", low.reading.clean, low.column)
        elif len(ends) == 2 and low in ends and high in ends:
            self.put("frequency", f"{low.reading.clean} - {high.reading.clean}", low.column)
        else:
            message = "the frequency columns of this row do not make one band"
            fix = 'fill in both ends, or leave a column out with --column "HEADER=ignore"'
            self.log.fault(self.at(high.column), "conflicting-values", message, fix)

    def _power(self) -> None:
        tolerances = self.of("tolerance")
        tolerance = self.worst(tolerances) if tolerances else None
        for column in self.tune_up_columns:
            if not self.row.cell(column).text:
                message = "this tune-up cell is empty, unlike others in its column"
                self.log.fault(
                    self.at(column), "missing-value", message, "fill it in, or write N/A"
                )
        candidates = self.of(*CONDUCTED)
        # The tolerance belongs to the target, and a maximum tune-up power already includes it.
        base = self.of("target_power") or (
            [] if self.of("max_tune_up") and self.of("power") else candidates
        )
        key = "power"
        if not candidates:
            radiated = [name for name in RADIATED if self.of(name)]
            if not radiated:
                return
            key = radiated[0]
            base = candidates = self.of(key)
            for other in (name for name in radiated[1:] if name != "field_strength"):
                entry = self.worst(self.of(other))
                self.put(f"claimed.{other}", entry.reading.clean, entry.column)
        highest = self.worst(candidates)
        if tolerance and base:
            raised = max(base, key=lambda entry: entry.reading.value)
            if raised.reading.value * tolerance.reading.value > highest.reading.value * (1 + 1e-9):
                highest = raised
                self.put("tolerance", tolerance.reading.clean, tolerance.column)
        self.put(key, highest.reading.clean, highest.column)
