"""Arrow columns of any type, as text or as numbers."""

from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from compliance_engine.tables.sources.cells import Cell, SheetRow, exported_cell

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

# Columns that the file readers add: where each row came from, and what was wrong with its line.
ROW, FILE, FAULT = "row", "file", "fault"

# Rows at a time: few enough for their arrays to stay in the processor's cache.
BLOCK = 131_072

_PLAIN_NUMBER = r"^-?(\d{1,20}(\.\d{1,20})?|\.\d{1,20})([eE][-+]?\d{1,2})?$"


def whole(column: Any) -> Any:
    if isinstance(column, pa.ChunkedArray):
        column = column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
    return column.dictionary_decode() if pa.types.is_dictionary(column.type) else column


def with_plain_types(table: Any) -> Any:
    """Arrow has several layouts for the same values, and few of its functions take them all."""
    while any(pa.types.is_struct(kind) for kind in table.schema.types):
        table = table.flatten()
    return pa.table(list(map(_plain, table.columns)), table.column_names)


def _plain(column: Any) -> Any:
    kind = column.type
    if isinstance(column, pa.ChunkedArray):
        chunks = column.chunks or [pa.nulls(0, kind)]
        return pa.chunked_array(list(map(_plain, chunks)))
    if pa.types.is_dictionary(kind):
        return _plain(column.dictionary).take(column.indices)
    if pa.types.is_run_end_encoded(kind):
        return _plain(pc.run_end_decode(column))
    if kind in (pa.string_view(), pa.large_string()):
        return column.cast(pa.string())
    if kind in (pa.binary_view(), pa.large_binary()):
        return column.cast(pa.binary())
    if isinstance(kind, pa.BaseExtensionType) and "view" in str(kind.storage_type):
        return _plain(column.storage)
    return as_text(column) if "view" in str(kind) else column


def is_numeric(column: Any) -> bool:
    kind = column.type
    return bool(
        pa.types.is_floating(kind) or pa.types.is_integer(kind) or pa.types.is_decimal(kind)
    )


def as_text(column: Any) -> Any:
    column = whole(column)
    if pa.types.is_floating(column.type):
        # Data frames write an empty cell as NaN.
        column = pc.if_else(pc.is_nan(column), None, column)
    try:
        return column.cast(pa.string())
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        return pa.array([(each and str(each)) or None for each in column.to_pylist()], pa.string())


def matches(column: Any, pattern: str) -> Mask:
    found = pc.match_substring_regex(as_text(column), pattern)
    return np.asarray(found.fill_null(False).to_numpy(zero_copy_only=False))


def text_bounds(texts: Any) -> NDArray[np.int32]:
    """Where each text starts in its buffer, and where the last one ends."""
    return np.frombuffer(texts.buffers()[1], np.int32, len(texts) + 1, 4 * texts.offset)


def text_bytes(texts: Any) -> NDArray[np.uint8]:
    """All of them, end to end."""
    bounds = text_bounds(texts)
    return np.frombuffer(texts.buffers()[2] or b"", np.uint8)[bounds[0] : bounds[-1]]


def contains(texts: Any, characters: str) -> bool:
    """Any of them."""
    data = text_bytes(texts).tobytes() if len(texts) else b""
    return any(each in data for each in characters.encode())


def coded(column: Any) -> tuple[NDArray[np.intp], list[str]]:
    """An index for each row into the distinct texts; -1 for a null."""
    encoded = as_text(column).dictionary_encode()
    return encoded.indices.fill_null(-1).to_numpy(), encoded.dictionary.to_pylist()


def shapes(texts: Any) -> tuple[NDArray[np.intp], list[str]]:
    """As `coded`, but texts that differ only in their digits are one: "17 dBm" is "55 dBm"."""
    bounds, data = text_bounds(texts := texts.fill_null("")), text_bytes(texts)
    is_digit = data - np.uint8(ord("0")) < 10
    # A zero before the mark shows that "0.125" has no thousands.
    is_digit[:-1] &= (data[:-1] != ord("0")) | (data[1:] | 2 != ord("."))
    buffers = bounds - bounds[0], np.where(is_digit, np.uint8(ord("5")), data)
    return coded(pa.StringArray.from_buffers(len(texts), *map(pa.py_buffer, buffers)))


def sheet_rows(table: Any, width: int) -> list[SheetRow]:
    def cells(column: Any) -> list[Cell]:
        texts = as_text(column).to_pylist()
        if is_numeric(column):
            return [Cell(text or "", text is not None) for text in texts]
        return [exported_cell(text or "") for text in texts]

    numbers = table[ROW].to_pylist() if ROW in table.column_names else range(len(table))
    rows = zip(*map(cells, table.columns[:width]), strict=True)
    return [SheetRow(number, list(row)) for number, row in zip(numbers, rows, strict=True)]


def plain_numbers(column: Any, or_comma: bool = False) -> Array:
    """NaN where a cell is anything but a bare number."""
    column = whole(column)
    if not (pa.types.is_float64(column.type) or pa.types.is_integer(column.type)):
        # Through text, so that 1.34 in 32 bits stays 1.34, on the right side of an edge.
        column = as_text(column)
        if or_comma and contains(column, ","):
            column = pc.replace_substring(column, ",", ".")
    try:
        # Each cell that fails a cast is slow, so a few go first.
        column[:64].cast(pa.float64(), safe=False)
        numbers = column.cast(pa.float64(), safe=False)
    except pa.ArrowInvalid:
        is_plain = pc.match_substring_regex(column, _PLAIN_NUMBER)
        numbers = pc.if_else(is_plain, column, None).cast(pa.float64())
    return np.asarray(numbers.to_numpy(zero_copy_only=False))
