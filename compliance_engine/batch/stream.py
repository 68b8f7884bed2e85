"""Checks files chunk by chunk, and writes the verdicts whole or not at all."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv
import pyarrow.parquet as pq
from tqdm import tqdm

from compliance_engine.batch.grouping.names import SeenDevices
from compliance_engine.batch.grouping.namesakes import mark_namesakes
from compliance_engine.batch.heading import Heading
from compliance_engine.batch.run import check_chunks
from compliance_engine.batch.sources.datasets import PARQUET
from compliance_engine.batch.sources.opening import open_sources
from compliance_engine.batch.sources.table_file import TableFile, ahead, whole_devices
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.documents.remedies import SetColumn
from compliance_engine.documents.words import FORMULA_START
from compliance_engine.documents.writing import replacing
from compliance_engine.request import Request
from compliance_engine.tables.reader import MAX_ROWS

# Gives each chunk's verdicts, in order: here, or on a cluster.
Mapper = Callable[[Request, Iterable[tuple[Heading, Any]]], Iterator[Any]]

_MOST_MESSAGES = 20


@dataclass
class Summary:
    devices: int = 0
    verdicts: Counter[str] = field(default_factory=Counter)
    # How many devices have each warning.
    codes: Counter[str] = field(default_factory=Counter)
    messages: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)


def map_here(request: Request, chunks: Iterable[tuple[Heading, Any]]) -> Iterator[Any]:
    for heading, alike in groupby(chunks, lambda each: each[0]):
        yield from check_chunks(request, heading, (chunk for _, chunk in alike))


def check_files(
    request: Request, paths: Sequence[Path], output: Path, mapper: Mapper = map_here
) -> Summary:
    if output.suffix.lower() not in (".csv", *PARQUET):
        fix = "end its name in .csv or .parquet"
        raise InputError(Diagnostic("bad-value", "unknown output format", fix, output.as_posix()))
    # Once it has freed a block this large, glibc keeps each chunk's memory for the next. It would
    # otherwise hand that back, and a tenth of the time would go on getting it again.
    np.empty(31 * 2**20, np.uint8)
    notes: list[str] = []
    sources = open_sources(request, paths, notes)
    files = [each for each in sources if isinstance(each, TableFile)]
    summary = Summary(notes=[*notes, *_column_notes(files)])
    total = sum(each.rows for each in files)
    with tqdm(
        total=total, unit=" rows", unit_scale=True, disable=None, leave=False, delay=1
    ) as progress:

        def chunks(run: Iterable[TableFile]) -> Iterator[tuple[Heading, Any]]:
            # A device may go on in the next file, if that is written in the same way.
            for heading, alike in groupby(run, lambda file: file.heading):
                parts = (chunk for file in alike for chunk in file.chunks())
                for chunk in ahead(whole_devices(parts, heading.device)):
                    yield heading, chunk
                    progress.update(len(chunk))

        def results() -> Iterator[Any]:
            for is_streamed, alike in groupby(sources, lambda each: isinstance(each, TableFile)):
                run = list(alike)
                yield from mapper(request, chunks(run)) if is_streamed else run

        with replacing(output) as scratch:
            per_device = len(request.assessments)
            tables = _tallied(_compared(results(), per_device, summary), per_device, summary)
            _write(tables, scratch, output.suffix.lower() in PARQUET)
            if not summary.devices:
                fix = "give one row for each transmitter"
                raise InputError(
                    Diagnostic("no-rows", "the table has no rows", fix, paths[0].as_posix())
                )
    return summary


def _column_notes(files: Sequence[TableFile]) -> Iterator[str]:
    headers = dict.fromkeys(header for file in files for header in file.heading.headers)
    if ignored := [each.text for each in headers if each.field == "ignore"]:
        yield f"columns not used: {', '.join(ignored)}"
    if unknown := [each.text for each in headers if each.text and not each.field]:
        yield (
            f"columns not known: {', '.join(unknown)}. Any figure in them is tried at its worst,"
            " which is slow; " + SetColumn(None, "ignore") + " for each that is harmless"
        )


def _compared(results: Iterable[Any], per_device: int, summary: Summary) -> Iterator[Any]:
    """Compares devices' names. Small files are taken together, and each lot with the last name."""
    seen = SeenDevices()
    held: list[Any] = []
    count, is_complete = 0, True

    def marked(is_complete: bool) -> Any:
        lot = pa.concat_tables(held).unify_dictionaries().combine_chunks()
        lot, warnings = mark_namesakes(lot, per_device, is_complete)
        summary.warnings = [*summary.warnings, *warnings][:_MOST_MESSAGES]
        return lot

    for table in results:
        table = table.set_column(0, "device", table["device"].cast(pa.string()))
        seen.add(table["device"].take(np.arange(0, len(table), per_device)))
        held.append(table)
        count += len(table) // per_device
        if count > MAX_ROWS:
            lot = marked(False)
            yield lot[:-per_device]
            held, count, is_complete = [lot[-per_device:]], 1, False
    if held:
        yield marked(is_complete)


def _tallied(results: Iterable[Any], per_device: int, summary: Summary) -> Iterator[Any]:
    for table in results:
        summary.devices += len(table) // per_device
        summary.verdicts.update(
            {e["values"]: e["counts"] for e in table["verdict"].value_counts().to_pylist()}
        )
        for each in table["warnings"].value_counts().to_pylist():
            summary.codes.update(
                dict.fromkeys(each["values"].split(), each["counts"] // per_device)
            )
        if len(summary.messages) < _MOST_MESSAGES:
            errors = table.filter(table["message"].is_valid())[
                : _MOST_MESSAGES * per_device
            ].to_pylist()
            messages = (f"device {quoted(row['device'])}, {row['message']}" for row in errors)
            summary.messages = list(dict.fromkeys([*summary.messages, *messages]))[:_MOST_MESSAGES]
        yield table


def _write(tables: Iterable[Any], path: Path, as_parquet: bool) -> None:
    """Each table is packed and written by another thread, while the next is judged."""
    writing = None
    with path.open("wb") as file, ExitStack() as closing:
        for table in tables:
            table = table if as_parquet else _as_spreadsheet_text(table)
            if writing:
                writing.result()
            else:
                writer = closing.enter_context(_writer(file, table.schema, as_parquet))
                thread = closing.enter_context(ThreadPoolExecutor(1))
            writing = thread.submit(writer.write_table, table)
        if writing:
            writing.result()


def _writer(file: BinaryIO, schema: Any, as_parquet: bool) -> Any:
    if not as_parquet:
        return arrow_csv.CSVWriter(file, schema)
    # Without Arrow's own schema, the columns of words read back as plain text.
    words = [each.name for each in schema if pa.types.is_dictionary(each.type)]
    return pq.ParquetWriter(file, schema, use_dictionary=words, store_schema=False)


def _as_spreadsheet_text(table: Any) -> Any:
    """A spreadsheet would run a name that starts like a formula. An apostrophe keeps it text."""
    names = table["device"]
    risky = pc.match_substring_regex(names, FORMULA_START)
    marked = pc.if_else(risky, pc.binary_join_element_wise("'", names, ""), names)
    return table.set_column(0, "device", marked)
