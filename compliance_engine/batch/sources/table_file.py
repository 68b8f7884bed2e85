"""Streams CSV and Parquet files as chunks that never split a device."""

import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from compliance_engine.batch.cells import FAULT, FILE, ROW, sheet_rows, with_plain_types
from compliance_engine.batch.grouping.names import device_names
from compliance_engine.batch.heading import Heading, read_headers, sample_of
from compliance_engine.batch.sources.csv_file import CsvFile, is_header
from compliance_engine.batch.sources.datasets import partitions, unpacked
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.files import unreadable
from compliance_engine.request import Request
from compliance_engine.tables.reader import MAX_ROWS
from compliance_engine.tables.words.fields import KINDS
from compliance_engine.tables.words.headers import parse_mappings
from compliance_engine.tables.words.lexer import is_ditto, is_figure

CHUNK_ROWS = 131_072
MAX_DEVICE_ROWS = 1_000_000
# The chunks' samples are sampled in turn, while they are still few enough to be looked at whole.
_MOST_SAMPLED = 300
_BAD_PACKING = (EOFError, lzma.LZMAError, zipfile.BadZipFile, zlib.error)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, pa.ArrowException, UnicodeError, *_BAD_PACKING) as error:
        if isinstance(error, OSError) and error.errno:
            raise unreadable(path, error) from None
        fix = "save it again as CSV in UTF-8, or as Parquet"
        raise InputError(
            Diagnostic("bad-syntax", f"the table cannot be read: {error}", fix, path.as_posix())
        ) from None


def ahead(chunks: Iterator[Any]) -> Iterator[Any]:
    """Another thread reads the next chunk while this one is used."""
    with ThreadPoolExecutor(1) as thread:
        coming = thread.submit(next, chunks, None)
        while (chunk := coming.result()) is not None:
            coming = thread.submit(next, chunks, None)
            yield chunk


class TableFile:
    def __init__(self, path: Path, request: Request) -> None:
        self.path, self.mappings = path, parse_mappings(request.columns)
        self.csv = None
        self.rows = 0
        # It has rows or columns whose meaning may hang on other devices' rows, such as a note.
        self.is_irregular = False
        self.second_header = 0
        with reading(path), unpacked(path) as stream:
            if stream.read(4) == b"PAR1":
                with pq.ParquetFile(path) as file:
                    names = with_plain_types(file.schema_arrow.empty_table()).column_names
                place: tuple[Any, ...] = ()
            else:
                self.csv = CsvFile(path, self.mappings)
                names = self.csv.names
                place = self.csv.above, self.csv.header.number, self.csv.delimiter
        self.partitions = partitions(path)
        names = [*names, *(name for name, _ in self.partitions)]
        self.heading = Heading(read_headers(names, request), *place)

    def survey(self, request: Request) -> None:
        heading, samples = self.heading, []
        for chunk in ahead(self.chunks()):
            self.rows += len(chunk)
            if self.rows < MAX_ROWS and len(chunk):
                self.is_irregular |= device_names(chunk.column(heading.device))[1] is not None
            samples.append(sample_of(chunk, heading))
            if sum(map(len, samples)) > _MOST_SAMPLED:
                samples = [sample_of(pa.concat_tables(samples), heading)]
        if len(samples) > 1:
            samples = [sample_of(pa.concat_tables(samples), heading)]
        rows = sheet_rows(samples[0], len(heading.headers)) if samples else []
        width = len(heading.headers) - len(self.partitions)
        inputs = [index for index in heading.columns(*KINDS) if index < width]
        notes = [row for row in rows if not any(is_figure(row.cells[n]) for n in inputs)]
        headers = (row.number for row in notes if self.csv and is_header(row, self.mappings))
        self.second_header = next(headers, 0)
        self.is_irregular |= bool(notes) or any(is_ditto(c.text) for r in rows for c in r.cells)
        self.heading = heading.planned(request, rows)

    def chunks(self) -> Iterator[Any]:
        with reading(self.path):
            for table in (
                map(self._without_repeats, self.csv.chunks()) if self.csv else self._parquet()
            ):
                added = [pa.repeat(value, len(table)) for _, value in self.partitions]
                cells = [*table.columns[:-2], *added]
                file = pa.DictionaryArray.from_arrays(
                    np.zeros(len(table), np.int32), [self.path.name]
                )
                yield pa.table(
                    [*cells, *table.columns[-2:], file],
                    [*map(str, range(len(cells))), ROW, FAULT, FILE],
                )

    def _without_repeats(self, table: Any) -> Any:
        """Files that were joined end to end repeat their header."""
        repeats: Any = True
        for column, name in zip(table.columns, self.csv.names if self.csv else (), strict=False):
            if not pc.any(repeats := pc.and_(repeats, pc.equal(column, name))).as_py():
                return table
        return table.filter(pc.invert(repeats))

    def _parquet(self) -> Iterator[Any]:
        done = 0
        with pq.ParquetFile(self.path, buffer_size=2**20, pre_buffer=False) as file:
            for batch in file.iter_batches(CHUNK_ROWS // 2):
                numbers = pa.array(np.arange(done + 1, done + len(batch) + 1))
                table = with_plain_types(pa.Table.from_batches([batch])).append_column(ROW, numbers)
                yield table.append_column(FAULT, pa.nulls(len(batch), pa.string()))
                done += len(batch)


def whole_devices(chunks: Iterable[Any], device: int) -> Iterator[Any]:
    """Holds back each chunk's last device, whose rows may go on in the next."""
    # The first chunk is large, since the rows of a table that fits in it may be in any order.
    held, least = None, CHUNK_ROWS
    for chunk in (chunk for chunk in chunks if len(chunk)):
        table = chunk if held is None else _joined(held, chunk)
        if len(table) < least:
            held = table
            continue
        names, _ = device_names(table.column(device))
        others = np.flatnonzero(pc.not_equal(names, names[-1]).to_numpy(zero_copy_only=False))
        cut = int(others[-1]) + 1 if len(others) else 0
        if len(table) - cut > MAX_DEVICE_ROWS:
            message = f"the device {names[-1]} has more than {MAX_DEVICE_ROWS:,} rows"
            raise InputError(Diagnostic("too-large", message, "check the device column"))
        if cut:
            yield table[:cut]
        held, least = table[cut:], CHUNK_ROWS // 4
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
