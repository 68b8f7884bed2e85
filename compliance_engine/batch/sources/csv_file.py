"""Streams a CSV file as text, with the number of each row and any fault in its line."""

import codecs
import csv
import re
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv

from compliance_engine.batch.cells import FAULT, ROW, contains, text_bytes
from compliance_engine.batch.sources.datasets import unpacked
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.files import encoding_of
from compliance_engine.tables.reader import best_delimiter
from compliance_engine.tables.sources.cells import SheetRow
from compliance_engine.tables.sources.delimited import split_text
from compliance_engine.tables.words.fields import KINDS
from compliance_engine.tables.words.headers import Header, read_header

_START_BYTES = 200_000
_LONG_RISE = 50


class CsvFile:
    def __init__(self, path: Path, mappings: Mapping[str, Header]) -> None:
        self.path, name = path, path.as_posix()
        with unpacked(path) as file:
            start, later = file.read(_START_BYTES), file.read(_START_BYTES)
            # The first accent, which shows the encoding, may be on the last line.
            while later and start.isascii() and later.isascii():
                later = file.read(_START_BYTES)
            self.encoding = encoding_of(start + later + file.read(100), name)
        text = codecs.getincrementaldecoder(self.encoding)().decode(start)
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        self.delimiter = best_delimiter(text, name, mappings)
        rows = split_text(text, self.delimiter, name, most_rows=100).rows
        if not rows:
            raise InputError(
                Diagnostic("no-rows", "the file is empty", "fill it in or remove it", name)
            )
        at = next((n for n, row in enumerate(rows) if is_header(row, mappings)), 0)
        self.above, self.header = tuple(rows[:at]), rows[at]
        self.heading_line = self.header.line or self.header.number
        # Some programs end every row but the header with a delimiter.
        widths = [len(row.cells) for row in rows[at + 1 : -1] or rows[at + 1 :]]
        self.width = max(len(self.header.cells), min(widths, default=0))
        self.names = [self.header.cell(index).text for index in range(self.width)]
        if not self.names[0] and _are_row_numbers([row.cells[0].text for row in rows[at + 1 : -1]]):
            self.names[0] = "Unnamed: 0"  # as pandas calls its index

    def chunks(self) -> Iterator[Any]:
        misshapen: deque[tuple[int, str]] = deque()

        def set_aside(row: Any) -> str:
            misshapen.append((row.number, row.text))
            return "skip"

        names = [str(index) for index in range(self.width)]
        reading = arrow_csv.ReadOptions(
            use_threads=False,
            block_size=2**20,
            skip_rows=self.heading_line - 1,
            column_names=names,
        )
        parsing = arrow_csv.ParseOptions(
            delimiter=self.delimiter,
            newlines_in_values=True,
            ignore_empty_lines=False,
            invalid_row_handler=set_aside,
        )
        as_text = arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()))
        line = self.heading_line
        stream = pa.TransformInputStream(unpacked(self.path), tidier(self.encoding, self.delimiter))
        with stream, arrow_csv.open_csv(stream, reading, parsing, as_text) as reader:
            for batch in reader:
                # The rows that were set aside keep their line numbers, and the rest fill the gaps.
                taken = [number for number, _ in misshapen]
                numbers = np.arange(line, line + len(batch) + len(taken))
                numbers = (np.setdiff1d(numbers, taken) if taken else numbers)[: len(batch)]
                line = int(numbers[-1]) + 1 if len(batch) else line
                yield self._lines(batch, numbers, misshapen, line)
        if misshapen:
            empty = pa.record_batch({name: pa.array([], pa.string()) for name in names})
            yield self._lines(empty, np.arange(0), misshapen, misshapen[-1][0] + 1)

    def _lines(self, batch: Any, numbers: Any, misshapen: deque[tuple[int, str]], end: int) -> Any:
        cells = {name: batch[name] for name in batch.column_names}
        faults = pa.nulls(len(batch), pa.string())
        for name, column in cells.items():
            if text_bytes(column).view(np.int8).min(initial=127) > ord(" "):
                continue  # it has no space of any kind
            cells[name] = pc.utf8_trim_whitespace(column)
            if contains(column, "\n"):
                broken = pc.match_substring(column, "\n")
                full = pc.greater_equal(pc.count_substring(column, self.delimiter), self.width - 1)
                cause = "a quote is not closed, so later rows were lost in it"
                faults = pc.if_else(pc.and_(full, broken), cause, faults)
        table = pa.table(cells | {ROW: numbers, FAULT: faults})
        filled = sum(pc.binary_length(column).to_numpy() for column in cells.values()) > 0
        keep = filled & (numbers != self.heading_line)
        table = table if keep.all() else table.filter(keep)
        extra = []
        while misshapen and misshapen[0][0] < end:
            number, text = misshapen.popleft()
            first, *lost = text[:100_000].splitlines() or [""]
            row = next(csv.reader([first], delimiter=self.delimiter, skipinitialspace=True), [])
            if "".join(row).strip() and number != self.heading_line:
                given = {str(index): cell.strip() for index, cell in enumerate(row)}
                fault = self._fault(row, bool(lost))
                extra.append(dict.fromkeys(cells, "") | given | {ROW: number, FAULT: fault})
        if not extra:
            return table
        return pa.concat_tables([table, pa.Table.from_pylist(extra, table.schema)]).sort_by(ROW)

    def _fault(self, row: list[str], runs_on: bool) -> str | None:
        """A short row only leaves out its empty cells. A long one may have a decimal comma."""
        is_long = len(row) > self.width and (self.delimiter == "," or any(row[self.width :]))
        if is_long or runs_on:
            return f"it has {len(row)} cells, but the header has {self.width}"
        return None


def _are_row_numbers(texts: list[str]) -> bool:
    """They count from 0 or 1, or (with rows filtered out) rise for too long to be chance."""
    numbers = [int(text) if re.fullmatch(r"[0-9]{1,18}", text) else -1 for text in texts]
    steps = np.diff(numbers)
    if len(numbers) < 3 or min(numbers) < 0 or steps.min() < 1:
        return False
    return len(numbers) > _LONG_RISE or (numbers[0] < 2 and steps.max() == 1)


def tidier(encoding: str, delimiter: str) -> Callable[[Any], bytes]:
    """Blocks to UTF-8 with no space before an opening quote, which Arrow would take for text."""
    decoder, held = codecs.getincrementaldecoder(encoding)(), ""
    spaced = re.compile(rf'(^|[\r\n{re.escape(delimiter)}]) +(?=")')

    def tidied(block: Any) -> bytes:
        nonlocal held
        text = held + decoder.decode(bytes(block), final=not block)
        # What ends a block may be the start of such a space.
        cut = max(len(text.rstrip(' "')) - 1, 0) if block else len(text.removesuffix("\x1a"))
        text, held = text[:cut], text[cut:]
        # To look for one character is many times quicker than for two.
        is_spaced = " " in text and '"' in text and ' "' in text
        return (spaced.sub(r"\1", text) if is_spaced else text).encode()

    return tidied


def is_header(row: SheetRow, mappings: Mapping[str, Header]) -> bool:
    fields = {read_header(cell.text, mappings).field for cell in row.cells[:500] if cell.text}
    return len(fields & {"device", *KINDS}) > 1
