"""XLSX. python-calamine reads the values; a scan beforehand finds what it does not tell."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from xml.parsers import expat

from python_calamine import CalamineError, CalamineWorkbook

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.tables.cells import (
    BLANK,
    MAX_CELLS,
    Cell,
    Sheet,
    SheetRow,
    too_many_cells,
)
from compliance_engine.units.display import rounded

MAX_UNPACKED = 64 * 2**20

_BUILTIN_FORMATS = {
    "1": "0", "2": "0.00", "3": "#,##0", "4": "#,##0.00",
    "9": "0%", "10": "0.00%", "11": "0.00E+00",
}  # fmt: skip
_BROKEN = (
    CalamineError, zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError,
    EOFError, RuntimeError, OSError, OverflowError,
)  # fmt: skip
_Place = tuple[int, int]


@dataclass
class _Scan:
    """Number formats, broken formulas and the size of one sheet."""

    formats: dict[_Place, str] = field(default_factory=dict)
    faults: dict[_Place, str] = field(default_factory=dict)
    rows: int = 0
    columns: int = 0
    characters: int = 0


def read_workbook(content: bytes, name: str) -> list[Sheet]:
    try:
        scans = _scan_workbook(zipfile.ZipFile(io.BytesIO(content)), name)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return [_sheet(workbook, title, scan) for title, scan in scans.items()]
    except BaseException as error:
        # A Rust panic arrives as a BaseException of a class that cannot be imported.
        if not isinstance(error, _BROKEN) and type(error).__name__ != "PanicException":
            raise
        message = "the file is not a readable XLSX workbook"
        fix = "open it in Excel and save it as .xlsx, without a password"
        raise InputError(Diagnostic("bad-syntax", message, fix, name)) from None


def _parse(
    archive: zipfile.ZipFile,
    part: str,
    start: Callable[[str, dict[str, str]], None],
    text: Callable[[str], None] | None = None,
    end: Callable[[str], None] | None = None,
) -> None:
    def refuse_doctype(*_: object) -> None:
        raise ValueError("entities could expand without bound")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler = lambda tag, attributes: start(tag.rpartition(":")[2], attributes)
    parser.CharacterDataHandler = text
    parser.EndElementHandler = end and (lambda tag: end(tag.rpartition(":")[2]))
    with archive.open(part) as stream:
        parser.ParseFile(stream)


def _elements(archive: zipfile.ZipFile, part: str, *tags: str) -> list[tuple[str, dict[str, str]]]:
    found: list[tuple[str, dict[str, str]]] = []
    if part in archive.namelist():
        _parse(
            archive, part, lambda tag, given: found.append((tag, given)) if tag in tags else None
        )
    return found


def _scan_workbook(archive: zipfile.ZipFile, name: str) -> dict[str, _Scan]:
    message = f"the workbook unpacks to more than {MAX_UNPACKED >> 20} MB"
    too_large = InputError(
        Diagnostic("too-large", message, "copy the table to a new workbook", name)
    )
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
        raise too_large
    formats, lengths = _style_formats(archive), _string_lengths(archive)
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {
        link["Id"]: link["Target"] for _, link in links if link["Type"].endswith("/worksheet")
    }
    scans: dict[str, _Scan] = {}
    unread = MAX_UNPACKED
    for _, sheet in _elements(archive, "xl/workbook.xml", "sheet"):
        link = next(value for key, value in sheet.items() if key.endswith(":id"))
        if link not in targets:
            continue
        part = posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")
        scan = scans[sheet["name"]] = _SheetScanner(formats, lengths).run(archive, part, name)
        # A shared string, or a part, may be used any number of times.
        unread -= scan.characters + archive.getinfo(part).file_size
        if unread < 0:
            raise too_large
        if sum(each.rows * each.columns + 1000 for each in scans.values()) > MAX_CELLS:
            raise too_many_cells(name)
    if not scans:
        raise ValueError("no worksheet")
    return scans


def _style_formats(archive: zipfile.ZipFile) -> list[str]:
    codes, formats, in_cell_styles = dict(_BUILTIN_FORMATS), [], False
    tags = ("numFmt", "xf", "cellXfs", "cellStyleXfs", "dxfs")
    for tag, given in _elements(archive, "xl/styles.xml", *tags):
        if tag == "numFmt":
            codes[given["numFmtId"]] = given["formatCode"]
        elif tag != "xf":
            in_cell_styles = tag == "cellXfs"
        elif in_cell_styles:
            formats.append(codes.get(given.get("numFmtId", ""), "")[:100])
    return formats


def _string_lengths(archive: zipfile.ZipFile) -> list[int]:
    lengths = [0]

    def start(tag: str, given: dict[str, str]) -> None:
        if tag == "si":
            lengths.append(0)
        elif int(given.get("uniqueCount", 0)) > MAX_UNPACKED // 5:
            raise ValueError("more strings are promised than could fit")

    def text(data: str) -> None:
        lengths[-1] += len(data)

    for part in (each for each in archive.namelist() if each.lower().endswith("sharedstrings.xml")):
        _parse(archive, part, start, text)
    return lengths[1:]


class _SheetScanner:
    def __init__(self, formats: list[str], lengths: list[int]) -> None:
        self.formats, self.lengths, self.scan = formats, lengths, _Scan()
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        self.parts: set[str] = set()
        self.value, self.in_value, self.count = "", False, 0

    def run(self, archive: zipfile.ZipFile, part: str, name: str) -> _Scan:
        self.name = name
        _parse(archive, part, self.start, self.text, self.end)
        return self.scan

    def start(self, tag: str, given: dict[str, str]) -> None:
        self.in_value = tag == "v"
        self.count += 1
        if self.count > 2 * MAX_CELLS:
            raise too_many_cells(self.name)
        if tag == "row":
            self.row, self.column = int(given.get("r", self.row + 2)) - 1, -1
        elif tag == "c":
            self.column += 1
            if "r" in given:
                letters = given["r"].rstrip("0123456789").upper()
                self.row, self.column = int(given["r"][len(letters) :]) - 1, -1
                for letter in letters[:8]:
                    self.column = (self.column + 1) * 26 + ord(letter) - ord("A")
            self.cell, self.parts, self.value = given, set(), ""
        else:
            self.parts.add(tag)

    def text(self, data: str) -> None:
        if self.in_value:
            self.value += data[:100]

    def end(self, tag: str) -> None:
        self.in_value = False
        if tag != "c" or not self.parts:
            return
        scan, place, kind = self.scan, (self.row, self.column), self.cell.get("t", "n")
        scan.rows, scan.columns = max(scan.rows, self.row + 1), max(scan.columns, self.column + 1)
        if kind == "e":
            scan.faults[place] = f"holds the error {self.value[:20]}"
        elif "f" in self.parts and not self.value and kind != "str":
            scan.faults[place] = "holds a formula that has not been calculated"
        elif kind == "s" and self.value:
            scan.characters += self.lengths[int(self.value)]
        elif kind == "n" and self.formats and (code := self.formats[int(self.cell.get("s", 0))]):
            scan.formats[place] = code


def _sheet(workbook: CalamineWorkbook, title: str, scan: _Scan) -> Sheet:
    source = workbook.get_sheet_by_name(title)
    cells = {
        (row, column): _cell(value, scan.formats.get((row, column), ""))
        for row, values in enumerate(source.to_python(skip_empty_area=False))
        for column, value in enumerate(values)
        if value != ""
    }
    cells |= {place: Cell("#", fault=fault) for place, fault in scan.faults.items()}
    used = {row for (row, _), cell in cells.items() if cell.text}
    work = 0
    for (top, left), (bottom, _) in source.merged_cell_ranges or []:
        below = range(top + 1, min(bottom + 1, scan.rows))
        work += len(below)
        if work > MAX_CELLS:
            raise ValueError("merged ranges overlap")
        if (first := cells.get((top, left), BLANK)).text:
            cells |= {(row, left): first for row in below if row in used}
    rows = [
        SheetRow(row + 1, [cells.get((row, column), BLANK) for column in range(scan.columns)])
        for row in sorted(used)
    ]
    return Sheet(title, rows)


def _cell(value: Any, number_format: str) -> Cell:
    if isinstance(value, str | bool):
        return Cell(str(value).strip())
    if not isinstance(value, int | float):
        return Cell(str(value), fault="has been turned into a date or time by the spreadsheet")
    section = number_format.split(";")[0]
    code = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].', "", section)
    # A format such as 0.0" dBm" is all that shows the unit.
    suffix = "".join(re.findall(r'"([^"]*)"', section) + re.findall(r"\\([A-Za-z%/])", section))
    if "%" in code:
        value, suffix = value * 100, "%"
    shown = ""
    if (digits := re.search(r"0(?:\.([0#]*))?(E?)(?![0#,])", code)) and abs(value) < 1e30:
        exponent = -len(digits[1] or "") + (Decimal(value).adjusted() if digits[2] else 0)
        shown = f"{rounded(value, max(exponent, -25)):f} {suffix.strip()}".strip()
    if "±" in suffix:
        return Cell(f"± {value:.15g} {suffix.replace('±', '').strip()}".strip(), True)
    return Cell(f"{value:.15g} {suffix.strip()}".strip(), True, shown)
