"""A table's header, and the reader's plan for it, made once from a sample of its rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa

from compliance_engine.batch.cells import (
    BLOCK,
    Array,
    as_text,
    contains,
    is_numeric,
    plain_numbers,
    shapes,
)
from compliance_engine.documents.diagnostics import Diagnostic, raise_any
from compliance_engine.documents.remedies import SetColumn
from compliance_engine.frozen import frozen
from compliance_engine.request import Request
from compliance_engine.tables.meaning.plan import TablePlan
from compliance_engine.tables.options import TableOptions, parse_given
from compliance_engine.tables.reader import plan_table
from compliance_engine.tables.sources.cells import Cell, Sheet, SheetRow
from compliance_engine.tables.words.fields import FREQUENCIES, TUNE_UP
from compliance_engine.tables.words.headers import Header, narrowed, parse_mappings, read_header
from compliance_engine.tables.words.lexer import is_ditto, is_figure

# A data frame's nameless index only numbers its rows.
_INDEX = re.compile(r"__index_level_\d+__|__null_dask_index__|Unnamed: 0(\.\d)?")
_FIRST_ROWS, _MOST_WORDED, _QUICK_LOOK = 3, 30, 1000


@frozen
class Heading:
    """A chunk's columns are named by their positions here, since headers may repeat."""

    headers: tuple[Header, ...]
    # Titles and notes, and the header's own place below them.
    above: tuple[SheetRow, ...] = ()
    number: int = 0
    delimiter: str = ""
    plan: TablePlan | None = None

    def columns(self, *fields: str) -> list[int]:
        return [index for index, header in enumerate(self.headers) if header.field in fields]

    @property
    def device(self) -> int:
        """Of several columns that could name the device, the one that says so outright."""
        headers = self.headers
        return min(
            self.columns("device"),
            key=lambda n: (not headers[n].mapped, headers[n].words != "device"),
        )

    def require_device_and_band(self, given: Sequence[str], file: str | None) -> None:
        fix, line = "add one, or ", self.number or None
        raise_any(
            Diagnostic("missing-column", f"no {key} column", fix + SetColumn(None, key), file, line)
            for key, fields in (("device", ["device"]), ("frequency", FREQUENCIES))
            if not self.columns(*fields) and key not in parse_given(given)
        )

    def sheet(self, rows: Iterable[SheetRow]) -> Sheet:
        header = SheetRow(self.number, [Cell(each.text) for each in self.headers])
        return Sheet("", [*self.above, header, *rows], self.delimiter)

    def options(self, request: Request) -> TableOptions:
        texts = [each.text for each in self.headers]
        options = table_options(request, [texts[self.device]], texts)
        return replace(options, plan=self.plan)

    def planned(self, request: Request, sample: Iterable[SheetRow]) -> "Heading":
        # A note among the rows, or a second header, would end the table.
        rows = [row for row in sample if any(map(is_figure, row.cells))]
        numbered = (SheetRow(n, row.cells) for n, row in enumerate(rows, self.number + 1))
        plan = plan_table(self.sheet(numbered), self.options(request))
        # Without what makes no difference, so that the parts of a data set have one plan.
        has_comma = any("," in cell.text for row in rows for cell in row.cells)
        empty = {n for n, each in enumerate(plan.senses) if each.roles[0].field in TUNE_UP}
        filled = frozenset(range(len(plan.senses))) - (empty - plan.filled)
        marks = plan.marks if has_comma else frozenset()
        return replace(self, plan=plan._replace(filled=filled, marks=marks))


def table_options(request: Request, devices: Iterable[str], names: Iterable[str]) -> TableOptions:
    """Unless their header is answered, `check` may take the devices for the parts of one."""
    own = [f"{each}=device" for each in devices]
    own += (f"{each}=ignore" for each in names if _INDEX.fullmatch(each))
    return replace(request.table_options, columns=[*own, *request.columns])


def read_headers(names: Sequence[str], request: Request) -> tuple[Header, ...]:
    parsed = narrowed(parse_mappings(table_options(request, [], names).columns), names)

    def header(name: str) -> Header:
        found, own = read_header(name, parsed), read_header(f"extra.{name}", parsed)
        return own if not found.field and own.field[6:] in request.extras else found

    return tuple(map(header, names))


def sample_of(chunk: Any, heading: Heading) -> Any:
    """The last row can change what the first one means, so each kind of cell is sought in all."""
    rows = set(range(min(len(chunk), _FIRST_ROWS)))
    for index, header in enumerate(heading.headers):
        if index != heading.device and not header.is_set_aside and len(chunk):
            rows.update(_telling_rows(chunk.column(index)))
    wanted = np.array(sorted(rows), np.intp)
    # A batch at a time: Arrow would join the whole table to take from it.
    batches = chunk.to_batches()
    ends = np.cumsum([0, *map(len, batches)])
    cuts = np.searchsorted(wanted, ends)
    taken = [
        batch.take(wanted[first:last] - start)
        for batch, start, (first, last) in zip(batches, ends, pairwise(cuts), strict=False)
        if first < last
    ]
    return pa.Table.from_batches(taken, chunk.schema)


def _extreme_rows(numbers: Array) -> tuple[int, int]:
    """The first with the least and with the greatest number, or the first NaN. It is read once."""
    blocks = ((start, numbers[start : start + BLOCK]) for start in range(0, len(numbers), BLOCK))
    lows, highs = np.array([(n + each.argmin(), n + each.argmax()) for n, each in blocks]).T
    return int(lows[numbers[lows].argmin()]), int(highs[numbers[highs].argmax()])


@lru_cache(maxsize=4096)
def _is_telling(shape: str) -> bool:
    return not shape or is_figure(Cell(shape)) or is_ditto(shape)


def _telling_rows(column: Any) -> Iterator[int]:
    """Those of the least and the greatest figure, and the first that is written in each way."""
    numbers = plain_numbers(column, or_comma=not is_numeric(column))
    least, greatest = _extreme_rows(numbers)
    if not (has_others := bool(np.isnan(numbers[least]))):
        yield from (least, greatest)
    elif not np.isnan(numbers).all():
        yield from (least, int(np.nanargmin(numbers)), int(np.nanargmax(numbers)))
    if is_numeric(column):
        return
    texts = as_text(column)
    indexes, found = shapes(texts[:_QUICK_LOOK])
    is_proven = not contains(texts, ".") or any(re.search(r"\.(?!...$)", each) for each in found)
    if has_others or contains(texts, ",") or not is_proven:
        indexes, found = shapes(texts)
    worded = 0
    for index, row in zip(*np.unique(indexes, return_index=True), strict=True):
        is_telling = _is_telling(found[index])
        worded += not is_telling
        if is_telling or worded <= _MOST_WORDED:
            yield int(row)
