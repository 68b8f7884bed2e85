"""Streams CSV and Parquet files as chunks that never split a device."""

import codecs
import csv
import glob
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv
import pyarrow.parquet as pq

from compliance_engine.batch.grouping import device_names
from compliance_engine.batch.job import FAULT, FILE, ROW
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.files import files_below, marked_encoding, unreadable
from compliance_engine.tables.cells import split_text
from compliance_engine.tables.headers import KINDS, parse_mappings, read_header
from compliance_engine.tables.heading import heads_a_table
from compliance_engine.tables.reader import best_delimiter
from compliance_engine.units.numbers import DecimalMark, decimal_marks

CHUNK_ROWS = 131_072
MAX_DEVICE_ROWS = 1_000_000
PARQUET = (".parquet", ".pq")
_START_BYTES = 200_000


def find_tables(pattern: str) -> list[Path]:
    path = Path(pattern)
    if path.is_dir():
        found = list(files_below(path, (".csv", ".tsv", *PARQUET)))
    else:
        found = [path] if path.is_file() else sorted(map(Path, glob.glob(pattern)))  # noqa: PTH207
    if not found:
        raise InputError(
            Diagnostic("no-files", "no table here", "name a CSV or Parquet file", pattern)
        )
    return found


def _broken(path: Path, error: Exception) -> InputError:
    if isinstance(error, OSError) and error.errno:
        return unreadable(path, error)
    fix = "save it again as CSV in UTF-8, or as Parquet"
    return InputError(
        Diagnostic("bad-syntax", f"the table cannot be read: {error}", fix, path.as_posix())
    )


class TableFile:
    def __init__(self, path: Path, mappings: Sequence[str]) -> None:
        self.path, self.is_parquet = path, path.suffix.lower() in PARQUET
        self.marks: frozenset[DecimalMark] = frozenset()
        self.rows: int | None = None
        try:
            if self.is_parquet:
                with pq.ParquetFile(path) as file:
                    self.names, self.rows = file.schema_arrow.names, file.metadata.num_rows
            else:
                self._read_start(mappings)
        except (OSError, pa.ArrowException, UnicodeError) as error:
            raise _broken(path, error) from None

    def _read_start(self, mappings: Sequence[str]) -> None:
        with self.path.open("rb") as file:
            start = file.read(_START_BYTES)
            self.encoding = marked_encoding(start) or _unmarked_encoding(start, file)
        text = codecs.getincrementaldecoder(self.encoding)().decode(start)
        text, name = text.replace("\r\n", "\n").replace("\r", "\n"), self.path.as_posix()
        parsed = parse_mappings(mappings)
        self.delimiter = best_delimiter(text, name, parsed)
        rows = split_text(text, self.delimiter, name, most_rows=2000).rows
        if not rows:
            raise InputError(
                Diagnostic("no-rows", "the file is empty", "fill it in or remove it", name)
            )
        heading = next(
            (row for n, row in enumerate(rows[:50]) if heads_a_table(rows, n, parsed)), rows[0]
        )
        self.heading_line = heading.line or heading.number
        self.names = [cell.text or f"column {n}" for n, cell in enumerate(heading.cells, 1)]
        figures = [
            n for n, each in enumerate(self.names) if read_header(each, parsed).field in KINDS
        ]
        texts = {
            row.cell(n).text[:100]
            for row in rows[rows.index(heading) + 1 : -1] or rows[-1:]
            for n in figures
        }
        self.marks = frozenset(mark for each in texts for mark in decimal_marks(each))

    def chunks(self, wanted: Sequence[str]) -> Iterator[Any]:
        """Tables of the wanted columns, with each row's place and any fault in its line."""
        try:
            for table in self._parquet(wanted) if self.is_parquet else self._csv(wanted):
                source = pa.DictionaryArray.from_arrays(
                    np.zeros(len(table), np.int32), [self.path.name]
                )
                yield table.append_column(FILE, source)
        except (OSError, pa.ArrowException, UnicodeError) as error:
            raise _broken(self.path, error) from None

    def _parquet(self, wanted: Sequence[str]) -> Iterator[Any]:
        done = 0
        with pq.ParquetFile(self.path, buffer_size=2**20, pre_buffer=False) as file:
            for batch in file.iter_batches(CHUNK_ROWS, columns=wanted):
                columns = {name: batch[name] for name in wanted}
                numbers = np.arange(done + 1, done + len(batch) + 1)
                yield pa.table(columns | {ROW: numbers, FAULT: pa.nulls(len(batch), pa.string())})
                done += len(batch)

    def _csv(self, wanted: Sequence[str]) -> Iterator[Any]:
        misshapen: deque[tuple[int, str]] = deque()

        def set_aside(row: Any) -> str:
            misshapen.append((row.number, row.text))
            return "skip"

        names = [f"{n}" for n in range(len(self.names))]
        reading = arrow_csv.ReadOptions(
            use_threads=False,
            block_size=2**22,
            skip_rows=self.heading_line - 1,
            column_names=names,
            encoding="utf8" if self.encoding.startswith("utf-8") else self.encoding,
        )
        parsing = arrow_csv.ParseOptions(
            delimiter=self.delimiter,
            newlines_in_values=True,
            ignore_empty_lines=False,
            invalid_row_handler=set_aside,
        )
        as_text = arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()))
        line = self.heading_line
        with arrow_csv.open_csv(self.path, reading, parsing, as_text) as reader:
            for batch in reader:
                # The rows that were set aside keep their line numbers, and the rest fill the gaps.
                taken = [number for number, _ in misshapen]
                numbers = np.arange(line, line + len(batch) + len(taken))
                numbers = (np.setdiff1d(numbers, taken) if taken else numbers)[: len(batch)]
                line = int(numbers[-1]) + 1 if len(batch) else line
                yield self._lines(batch, numbers, wanted, misshapen, line)
        if misshapen:
            empty = pa.table({name: pa.array([], pa.string()) for name in names})
            yield self._lines(empty, np.arange(0), wanted, misshapen, misshapen[-1][0] + 1)

    def _lines(
        self,
        batch: Any,
        numbers: Any,
        wanted: Sequence[str],
        misshapen: deque[tuple[int, str]],
        end: int,
    ) -> Any:
        cells = {
            name: pc.utf8_trim_whitespace(batch.column(self.names.index(name))) for name in wanted
        }
        faults = pa.nulls(len(batch), pa.string())
        for column in (
            each for each in batch.columns if pc.any(pc.match_substring(each, "\n")).as_py()
        ):
            swallowed = pc.greater_equal(
                pc.count_substring(column, self.delimiter), len(self.names) - 1
            )
            swallowed = pc.and_(swallowed, pc.match_substring(column, "\n"))
            faults = pc.if_else(
                swallowed, "a quote is not closed, so later rows were lost in it", faults
            )
        table = pa.table(cells | {ROW: numbers, FAULT: faults})
        filled = sum(pc.binary_length(column).to_numpy() for column in cells.values()) > 0
        keep = filled & (numbers != self.heading_line)
        table = table if keep.all() else table.filter(keep)
        extra = []
        while misshapen and misshapen[0][0] < end:
            number, text = misshapen.popleft()
            row = next(
                csv.reader(
                    [text[:100_000].splitlines()[0] if text else ""], delimiter=self.delimiter
                ),
                [],
            )
            if "".join(row).strip():
                given = {name: cell.strip() for name, cell in zip(self.names, row, strict=False)}
                cause = f"it has {len(row)} cells, but the header has {len(self.names)}"
                extra.append(
                    {name: given.get(name, "") for name in wanted} | {ROW: number, FAULT: cause}
                )
        if not extra:
            return table
        return pa.concat_tables([table, pa.Table.from_pylist(extra, table.schema)]).sort_by(
            [(ROW, "ascending")]
        )


def _unmarked_encoding(start: bytes, file: Any) -> str:
    """The whole file is looked at, since its first accent may be on its last line."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while start:
            decoder.decode(start)
            start = file.read(2**22)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def whole_devices(chunks: Iterable[Any], device: str) -> Iterator[Any]:
    """Holds back each chunk's last device, whose rows may go on in the next."""
    held = None
    for chunk in (chunk for chunk in chunks if len(chunk)):
        table = chunk if held is None else _joined(held, chunk)
        names, _ = device_names(table[device])
        others = np.flatnonzero(pc.not_equal(names, names[-1]).to_numpy(zero_copy_only=False))
        cut = int(others[-1]) + 1 if len(others) else 0
        if len(table) - cut > MAX_DEVICE_ROWS:
            message = f"the device {names[-1]} has more than {MAX_DEVICE_ROWS:,} rows"
            raise InputError(Diagnostic("too-large", message, "check the device column"))
        if cut:
            yield table[:cut]
        held = table[cut:]
    if held is not None:
        yield held


def _joined(first: Any, second: Any) -> Any:
    """Two files may hold the same column as different types. Text can hold either."""
    differing = [
        each.name for each in first.schema if each.type != second.schema.field(each.name).type
    ]
    schema = pa.schema(
        each.with_type(pa.string()) if each.name in differing else each for each in first.schema
    )
    return pa.concat_tables([first.cast(schema), second.cast(schema)])
