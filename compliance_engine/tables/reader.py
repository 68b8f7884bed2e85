"""A spreadsheet to a device, with an account of how it was read."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

from compliance_engine.devices.builder import MAX_TRANSMITTERS, build_device
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import (
    Diagnostic,
    InputError,
    quoted,
    raise_any,
    suggestion,
)
from compliance_engine.documents.document import Document, KeyPath, Position
from compliance_engine.documents.files import decode
from compliance_engine.tables.cells import (
    Sheet,
    SheetRow,
    column_letters,
    is_workbook,
    possible_delimiters,
    split_text,
)
from compliance_engine.tables.headers import CONDUCTED, RESULTS, Header, parse_mappings
from compliance_engine.tables.layout import (
    NOT_APPLICABLE,
    Log,
    SheetTable,
    find_tables,
    header_score,
    place,
)
from compliance_engine.tables.rows import RowReader

MAX_ROWS = 2 * MAX_TRANSMITTERS

_DEVICE_WORDS = ("device", "tier", "body", "reflection")


@dataclass(frozen=True)
class SheetOptions:
    alternatives: bool = False
    columns: Sequence[str] = ()
    sheet: str | None = None


def best_delimiter(text: str, name: str, mappings: Mapping[str, Header]) -> str:
    def score(delimiter: str) -> int:
        rows = split_text(text, delimiter, name, most_rows=100).rows
        return max((header_score(row, mappings) for row in rows), default=0)

    return max(possible_delimiters(text), key=score)


def _sheets(
    content: bytes, name: str, wanted: str | None, mappings: Mapping[str, Header]
) -> list[Sheet]:
    if not is_workbook(content, name):
        text = decode(content, name)
        return [split_text(text, best_delimiter(text, name, mappings), name)]
    from compliance_engine.tables.workbook import read_workbook

    sheets = read_workbook(content, name)
    if wanted is not None and wanted not in (titles := [sheet.name for sheet in sheets]):
        fix = suggestion(wanted, titles, "sheets")
        raise InputError(Diagnostic("bad-value", f"there is no sheet {quoted(wanted)}", fix, name))
    return [sheet for sheet in sheets if wanted in (None, sheet.name)]


def read_sheet(content: bytes, name: str, options: SheetOptions, distance: str | None) -> Device:
    log, mappings = Log(name), parse_mappings(options.columns)
    sheets = _sheets(content, name, options.sheet, mappings)
    if sum(len(sheet.rows) for sheet in sheets) > MAX_ROWS:
        message = (
            f"there are more than {MAX_ROWS:,} rows; a device has at most {MAX_TRANSMITTERS:,}"
        )
        raise InputError(
            Diagnostic("too-large", message, "use rfcheck batch for many devices", name)
        )
    tables = [table for sheet in sheets for table in find_tables(sheet, mappings, log)]
    if not tables:
        message = "no table of transmitters was found"
        fix = (
            'it needs rows under headers such as "Frequency (MHz)" and "Power (dBm)"; see --column'
        )
        raise InputError(Diagnostic("missing-column", message, fix, name, 1))
    raise_any(log.faults)
    data, places = _Assembler(tables, log, options.alternatives).device(PurePath(name).stem)
    # A row with a bad cell would only be reported again, as lacking that value.
    reported = {fault.line for fault in log.faults}
    try:
        device = build_device(Document(name, data, lambda: places), distance)
    except InputError as error:
        log.faults += [fault for fault in error.diagnostics if fault.line not in reported]
        raise_any(log.faults)
        raise
    raise_any(log.faults)
    notes = [note for table in tables for note in _column_notes(table, len(tables) > 1)]
    notes = list(dict.fromkeys([*notes, *log.notes, _assumption(tables, options.alternatives)]))
    return replace(device, warnings=(*log.warnings, *device.warnings), notes=tuple(notes))


class _Assembler:
    def __init__(self, tables: list[SheetTable], log: Log, alternatives: bool) -> None:
        self.tables, self.log, self.alternatives = tables, log, alternatives
        self.places: dict[KeyPath, Position] = {(): place(tables[0].sheet, tables[0].heading)}
        self.shared: dict[str, str] = {}
        self.uses: Counter[str] = Counter()

    def device(self, name: str) -> tuple[dict[str, Any], dict[KeyPath, Position]]:
        transmitters: list[dict[str, Any]] = []
        for table in self.tables:
            reader = RowReader(table, self.log)
            for row in table.rows:
                values, places = reader.read(row)
                path = ("transmitters", len(transmitters))
                self.places |= {(*path, *key): position for key, position in places.items()}
                words = {key: _word(table, row, key) for key in ("id", "radio", *_DEVICE_WORDS)}
                words["antenna_spacing"] = values.pop("antenna_spacing", "")
                for key in (*_DEVICE_WORDS, "antenna_spacing"):
                    self._share(key, words[key], places[()])
                entry = {"id": self._unique(words["id"] or f"row {row.number}")}
                if radio := words["radio"] or (
                    "radio" if self.alternatives and not table.columns("radio") else ""
                ):
                    entry["radio"] = radio
                for column in table.columns("radio")[:1]:
                    self.places[*path, "radio"] = place(table.sheet, row, column)
                transmitters.append(entry | values)
        data: dict[str, Any] = {"name": self.shared.pop("device", name), **self.shared}
        distances = {entry.get("distance") for entry in transmitters}
        if len(distances) == 1 and None not in distances:
            data["distance"] = distances.pop()
            transmitters = [
                {k: v for k, v in each.items() if k != "distance"} for each in transmitters
            ]
        return data | {"transmitters": transmitters}, self.places

    def _unique(self, name: str) -> str:
        self.uses[name] += 1
        return name if self.uses[name] == 1 else self._unique(f"{name} ({self.uses[name]})")

    def _share(self, key: str, word: str, at: Position) -> None:
        word = word.lower() if key in _DEVICE_WORDS[1:] else word
        if word and self.shared.setdefault(key, word) != word:
            message = f"the {key} is {quoted(word)} here and {quoted(self.shared[key])} above"
            fix = "a sheet is one device: split it, or use rfcheck batch"
            self.log.fault(at, "conflicting-values", message, fix)
        elif word:
            self.places.setdefault((key,), at)


def _word(table: SheetTable, row: SheetRow, field: str) -> str:
    cells = (row.cell(column) for column in table.columns(field))
    text = next((" ".join(cell.text.split()) for cell in cells if cell.text != "#"), "")
    return "" if text.lower() in NOT_APPLICABLE else text


def _column_notes(table: SheetTable, several: bool) -> Iterator[str]:
    prefix = f"sheet {quoted(table.sheet.name)}, " if several and table.sheet.name else ""
    powers = table.columns(*CONDUCTED)
    for index, header in enumerate(table.headers):
        meaning = header.field.replace("_", " ").replace(".", " ")
        meaning += f" in {header.unit}" if header.unit else ""
        if header.field in ("", "ignore"):
            meaning = "ignored"
        elif header.field in RESULTS or (header.field in ("eirp", "erp") and powers):
            meaning += ", compared with ours" + (
                " where a row has a power" * (header.field not in RESULTS)
            )
        elif index in powers and len(powers) > 1:
            meaning += " (the highest power counts)"
        if header.text or any(row.cell(index).text for row in table.rows):
            yield f"{prefix}column {column_letters(index)} {quoted(header.text)}: {meaning}"


def _assumption(tables: list[SheetTable], alternatives: bool) -> str:
    if any(table.columns("radio") for table in tables):
        return "rows of one radio are alternatives, and different radios transmit together"
    if alternatives:
        return "the rows are taken to be alternatives: only one transmits at a time"
    return (
        "all rows are taken to transmit together; a radio column or --alternatives says otherwise"
    )
