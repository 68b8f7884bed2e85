"""A report as paragraphs and tables, whatever file it came from."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import field, replace
from functools import cached_property

from compliance_engine.documents.diagnostics import Diagnostic, InputError, Note
from compliance_engine.documents.location import CellPlace, Location
from compliance_engine.frozen import frozen
from compliance_engine.tables.sources.cells import (
    MAX_CELLS,
)
from compliance_engine.tables.sources.reports.words import Area, Box, Word, around

MAX_REPORT_BYTES = 64 * 2**20
MAX_PAGES = 500
MAX_SIGNS = 2_000_000


def too_large(what: str, name: str) -> InputError:
    fix = "save the part about RF exposure as a file of its own"
    return InputError(Diagnostic("too-large", f"the report has more than {what}", fix, name))


@frozen(slots=True, eq=False)
class Passage:
    """A paragraph, or a cell of a table."""

    text: str
    # Rows count through the whole report, where a paragraph is one. Both count from 1.
    row: int = 0
    column: int = 0
    # How many columns and rows it is merged across.
    span: int = 1
    row_span: int = 1
    page: int | None = None
    box: Box | None = None
    # In a text file.
    line: int | None = None
    words: Sequence[Word] = field(default=(), repr=False)

    @property
    def location(self) -> Location:
        return Location(
            self.line, cell=CellPlace(page=self.page, box=self.box) if self.page else None
        )

    def area(self, start: int = 0, end: int | None = None) -> Area | None:
        """Where `text[start:end]` is printed in a PDF; on the first page, if it runs over two."""
        signs = (sign for word in self.words for sign in word.signs())
        found, waiting = list[Area](), next(signs, None)
        for index, sign in enumerate(self.text[:end]):
            # The text is the printed signs in order, with spaces and the like put between them.
            if waiting and _plain(sign) == _plain(waiting[0]):
                found += [waiting[1]] * (index >= start)
                waiting = next(signs, None)
        if not found:
            return None
        return Area(found[0].page, around(box for page, box in found if page == found[0].page))


def _plain(sign: str) -> str:
    return re.sub("[−–]", "-", unicodedata.normalize("NFKC", sign))


@frozen(eq=False)
class Table:
    # Row by row, with a merged cell once.
    cells: tuple[Passage, ...]

    @cached_property
    def rows(self) -> list[list[Passage]]:
        """All of one length. A merged cell stands at each place that it covers."""
        first, width = self.cells[0].row, self.width
        rows = [
            [Passage("", first + row, column + 1) for column in range(width)]
            for row in range(self.height)
        ]
        for cell in self.cells:
            for row in rows[cell.row - first : cell.row - first + cell.row_span]:
                row[cell.column - 1 : cell.column - 1 + cell.span] = [cell] * cell.span
        return rows

    @property
    def width(self) -> int:
        return max(cell.column + cell.span for cell in self.cells) - 1

    @property
    def height(self) -> int:
        return max(cell.row + cell.row_span for cell in self.cells) - self.cells[0].row

    @property
    def page(self) -> int | None:
        return self.cells[0].page


Block = Passage | Table


def table_of(rows: Iterable[Iterable[Passage]], name: str) -> Table:
    """Each cell goes to the first place in its row that no merged cell covers."""
    cells, taken, rows = list[Passage](), set[tuple[int, int]](), list(rows)
    for row, own in enumerate(rows):
        column = 1
        for cell in own:
            while (row, column) in taken:
                column += 1
            height = min(cell.row_span, len(rows) - row)
            if len(taken) + height * cell.span > MAX_CELLS:
                raise too_large(f"{MAX_CELLS:,} cells", name)
            taken.update((row + y, column + x) for y in range(height) for x in range(cell.span))
            cells.append(replace(cell, row=row, column=column, row_span=height))
    return Table(tuple(cells))


@frozen(eq=False)
class Report:
    name: str
    blocks: tuple[Block, ...]
    # Text outside the flow, each once: what it is, such as "a footnote", and the text.
    asides: tuple[tuple[str, Passage], ...] = ()
    # Pages or parts whose content is not in the blocks. While there is one, nothing is cleared.
    unread: tuple[Note, ...] = ()
    # What a reader should know, such as that a page has a picture.
    notes: tuple[Note, ...] = ()
    # Of a PDF.
    pages: int = 0
    # What leads into each picture, or stands for it.
    captions: tuple[Passage, ...] = ()

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]


def numbered(blocks: Iterable[Block], name: str) -> tuple[Block, ...]:
    """Those with text, with their rows counted through, and an empty row around each table."""
    done, row, area = list[Block](), 1, 0
    for block in blocks:
        if isinstance(block, Passage):
            if block.text:
                done.append(replace(block, row=row))
                row += 1
        elif any(cell.text for cell in block.cells):
            if (area := area + block.height * block.width) > MAX_CELLS:
                raise too_large(f"{MAX_CELLS:,} cells", name)
            shift = row + bool(done) - block.cells[0].row
            done.append(Table(tuple(replace(each, row=each.row + shift) for each in block.cells)))
            row = block.cells[0].row + shift + block.height + 1
    return tuple(done)
