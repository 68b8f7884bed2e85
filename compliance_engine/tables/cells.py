"""A sheet as rows of cells, whatever file it came from; and the reader for CSV and TSV."""

import csv
import io
import re
from typing import NamedTuple

from compliance_engine.documents.diagnostics import Diagnostic, InputError

MAX_CELLS = 1_000_000
DELIMITERS = (",", ";", "\t", "|")
WORKBOOK_ENDINGS = (
    ".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".xls", ".xlt", ".ods", ".ots", ".fods",
)  # fmt: skip
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
# Errors are translated, so most are known by their shape: #REF!, #¡VALOR!, #NOM?, #DIV/0!.
ERROR_TEXT = (
    r"#[¡¿]?[^\s\d#!?][^\s#!?]{1,20} ?[!?]|#{2,}|(?:Err|Fehler|Erreur) ?: ?[57]\d\d"
    r"|#(?:N/A|N/D|N/B|NV|N\.A\.|Н/Д|SAKNAS|I/T|GETTING_DATA|FMT|ERROR|ERREUR|FEHLER)"
)
UNCALCULATED = "holds a formula that has not been calculated"
_ERROR = re.compile(ERROR_TEXT, re.IGNORECASE)
_FORMULA = re.compile(r"=[-+@(]*[\w$.'].*", re.DOTALL)


class Cell(NamedTuple):
    text: str
    # Stored as a number, so that its point is certainly a decimal point.
    is_number: bool = False
    # As its number format prints it, where that is shorter.
    shown: str = ""
    # Why its value cannot be used.
    fault: str = ""
    # How many columns it is merged across.
    span: int = 1


BLANK = Cell("")


class SheetRow(NamedTuple):
    # As a spreadsheet shows it.
    number: int
    cells: list[Cell]
    # In a text file, where a cell may hold line breaks.
    line: int | None = None

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else BLANK


class Sheet(NamedTuple):
    # Empty for a text file.
    name: str
    # Only those with something in them.
    rows: list[SheetRow]
    delimiter: str = ""
    # What a reader should know, such as that hidden rows are counted.
    notes: tuple[str, ...] = ()
    # Text that is in no cell, such as comments and text boxes: where it is, and what it says.
    asides: tuple[tuple[str, str], ...] = ()
    # What starts an answer about it alone, such as "WiFi!". Empty if no other sheet has content.
    scope: str = ""


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def too_many_cells(name: str) -> InputError:
    message = f"the sheet spans more than {MAX_CELLS:,} cells"
    fix = "delete stray cells far from the table, or use rfcheck batch for many devices"
    return InputError(Diagnostic("too-large", message, fix, name))


def error_cell(error: str) -> Cell:
    return Cell(error[:24] or "#", fault=f"holds the error {error[:24]}".strip())


def text_cell(text: str) -> Cell:
    text = text.strip()
    return error_cell(text) if _ERROR.fullmatch(text) else Cell(text)


def exported_cell(text: str) -> Cell:
    cell = text_cell(text)
    return cell._replace(fault=UNCALCULATED) if _FORMULA.fullmatch(cell.text) else cell


def is_archive(content: bytes) -> bool:
    return content.startswith(b"PK") and b"\0" in content[:30]


def is_markup(content: bytes) -> bool:
    start = content[:1000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return re.match(rb"<[?!A-Za-z]|MIME-Version", start) is not None


def is_workbook(content: bytes, name: str) -> bool:
    if is_archive(content) or content.startswith(COMPOUND_FILE):
        return True
    if is_markup(content) and b"<office:document " in content[:1000]:
        return True
    if name.lower().endswith(".xls") and not is_markup(content):
        # Instruments name delimited text .xls, so that a double click opens it.
        return b"\0" in content[:100] and not content.startswith((b"\xff\xfe", b"\xfe\xff"))
    return name.lower().endswith(WORKBOOK_ENDINGS)


def possible_delimiters(text: str) -> list[str]:
    if declared := re.match(r'"?sep=(.)"?\n', text):
        return [declared[1]]
    return [delimiter for delimiter in DELIMITERS if delimiter in text] or [","]


def split_text(text: str, delimiter: str, name: str, most_rows: int | None = None) -> Sheet:
    """With `most_rows`, a lenient look at the start of the file."""
    if most_rows is None and text.count(delimiter) + text.count("\n") > 4 * MAX_CELLS:
        raise too_many_cells(name)
    start = text if most_rows is None else text[:200_000]
    # Spaces after a closing quote would be an error in strict mode.
    start = re.sub(
        rf'(?<=[^"\s{re.escape(delimiter)}])" +(?={re.escape(delimiter)}|\n|\Z)', '"', start
    )
    reader = csv.reader(
        io.StringIO(start), delimiter=delimiter, skipinitialspace=True, strict=most_rows is None
    )
    rows: list[SheetRow] = []
    line, count = 1, 0
    try:
        for number, texts in enumerate(reader, 1):
            if "".join(texts).strip():
                count += len(texts)
                if count > MAX_CELLS:
                    raise too_many_cells(name)
                rows.append(SheetRow(number, [exported_cell(each) for each in texts], line))
            if len(rows) == most_rows:
                break
            line = reader.line_num + 1
    except csv.Error as error:
        if most_rows is None:
            message = f"this row cannot be split into cells: {error}"
            fix = "close each quote, and write a quote inside a cell as two"
            raise InputError(Diagnostic("bad-syntax", message, fix, name, line)) from None
    return Sheet("", rows, delimiter)
