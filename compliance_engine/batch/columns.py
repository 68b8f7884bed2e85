"""An Arrow table's columns as inputs in SI units, and the rows that cannot be used."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from compliance_engine.devices.extras import parse_extra
from compliance_engine.devices.inputs import INPUTS, TRANSMITTER_QUANTITIES, InputSpec
from compliance_engine.documents.diagnostics import Diagnostic, quoted, raise_any
from compliance_engine.tables.blocks import NOT_APPLICABLE
from compliance_engine.tables.headers import (
    CONDUCTED,
    KINDS,
    RESULTS,
    Header,
    parse_mappings,
    read_header,
    split_unit,
)
from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind
from compliance_engine.units.numbers import DecimalMark, QuantityError
from compliance_engine.units.parse import parse_quantity
from compliance_engine.units.registry import Unit

Array: TypeAlias = NDArray[np.float64]

_PLAIN_NUMBER = r"^-?(\d{1,20}(\.\d{1,20})?|\.\d{1,20})([eE][-+]?\d{1,2})?$"
_UNUSED = ("", "id", "ignore", *RESULTS)


def read_headers(
    names: Sequence[str], mappings: Sequence[str], extras: Mapping[str, InputSpec], file: str | None
) -> dict[str, Header]:
    """By field. Unlike a sheet, a table may have only one column for each."""
    parsed = parse_mappings(mappings)
    found: dict[str, Header] = {}
    faults = []

    def refuse(code: str, message: str, fix: str) -> None:
        faults.append(Diagnostic(code, message, fix, file, 1 if file else None))

    for name in names:
        header = read_header(name, parsed)
        bare_name = split_unit(name)[0].strip()
        if header.field == "extra" or (not header.field and bare_name in extras):
            extra = header.extra_name if header.field else bare_name
            header = header._replace(field=f"extra.{extra}" if extra in extras else "ignore")
        elif header.field in CONDUCTED:
            header = header._replace(field="power")
        fix = f'pass --column "{name}=FIELD", where FIELD may be ignore'
        if header.is_telling or header.field == "unclear_distance":
            refuse("unknown-column", f"the column {quoted(name)} is not known", fix)
        elif header.field not in _UNUSED and found.setdefault(header.field, header) is not header:
            first = found[header.field].text
            refuse(
                "ambiguous-column",
                f"{quoted(first)} and {quoted(name)} both give {header.field}",
                fix,
            )
    if ("frequency_low" in found) != ("frequency_high" in found) or {
        "frequency",
        "frequency_low",
    } <= set(found):
        refuse(
            "ambiguous-column",
            "the frequency columns do not make one band",
            "give one, or both ends",
        )
    for needed, any_of in (("device", {"device"}), ("frequency", {"frequency", "frequency_low"})):
        if not any_of & set(found):
            refuse(
                "missing-column",
                f"no {needed} column",
                f'add one, or pass --column "HEADER={needed}"',
            )
    raise_any(faults)
    return found


@dataclass
class Columns:
    # By input name. NaN where a row does not give it.
    numbers: dict[str, Array] = field(default_factory=dict)
    # By input name: an index for each row, -1 for none, and the words indexed.
    words: dict[str, tuple[NDArray[np.intp], list[Any]]] = field(default_factory=dict)
    low: Array = field(default_factory=lambda: np.empty(0))
    high: Array = field(default_factory=lambda: np.empty(0))
    # The first fault of each row that has one.
    faults: dict[int, str] = field(default_factory=dict)

    def blame(self, rows: NDArray[np.bool_], cause: str) -> None:
        for row in np.flatnonzero(rows).tolist():
            self.faults.setdefault(row, cause)


def whole(column: Any) -> Any:
    if isinstance(column, pa.ChunkedArray):
        column = column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
    return column.dictionary_decode() if pa.types.is_dictionary(column.type) else column


def coded(column: Any) -> tuple[NDArray[np.intp], list[str]]:
    """An index for each row into the distinct texts; -1 for a null."""
    encoded = whole(column).cast(pa.string()).dictionary_encode()
    return encoded.indices.fill_null(-1).to_numpy(), encoded.dictionary.to_pylist()


class ColumnReader:
    def __init__(
        self,
        headers: Mapping[str, Header],
        extras: Mapping[str, InputSpec],
        marks: frozenset[DecimalMark],
    ) -> None:
        self.headers, self.extras, self.marks = headers, extras, marks

    def read(self, table: Any) -> Columns:
        columns = Columns()
        for name, header in self.headers.items():
            column = table[header.text]
            spec = self.extras[name[6:]] if name.startswith("extra.") else INPUTS.get(name)
            if name in ("device", "radio"):
                continue
            if spec and spec.unit is None:
                columns.words[name] = self._words(column, header, spec, columns)
                continue
            kind = KINDS.get(name) or kinds.kind_measured_in(
                spec.unit if spec and spec.unit else ""
            )
            value, second = self._numbers(whole(column), header, kind, columns)
            if name.startswith("frequency"):
                columns.low = columns.low if name == "frequency_high" else value
                columns.high = columns.high if name == "frequency_low" else second
                continue
            columns.numbers[TRANSMITTER_QUANTITIES.get(name, (kind, name))[1]] = value
            if spec and spec.at:
                columns.numbers[spec.at] = second
        if not (
            columns.low.min() > 0
            if columns.low is columns.high
            else (columns.low <= columns.high).all()
        ):
            columns.blame(
                ~(columns.low <= columns.high), "the frequency is missing or runs backwards"
            )
        return columns

    def _words(
        self, column: Any, header: Header, spec: InputSpec, columns: Columns
    ) -> tuple[NDArray[np.intp], list[Any]]:
        words: list[Any] = list(spec.choices) or [False, True]

        def index(text: str) -> tuple[float, float]:
            word = (
                text
                if text in words
                else {"true": True, "false": False}.get(text.lower(), text.lower())
            )
            return words.index(parse_extra(word, spec)), 0

        indexes, _ = _parse_texts(column, header, index, columns)
        return np.nan_to_num(indexes, nan=-1).astype(np.int64), words

    def _numbers(
        self, column: Any, header: Header, kind: Kind, columns: Columns
    ) -> tuple[Array, Array]:
        def parse(text: str) -> tuple[float, float]:
            if kind is kinds.FIELD and header.at_distance and not re.search("@|at", text):
                text = f"{text} @ {header.at_distance}"
            reading = parse_quantity(text, kind, header.unit, self.marks)
            return reading.value, reading.second

        try:
            measure = kinds.find_unit(header.unit, kind)
        except QuantityError:
            measure = None
        if measure is None or kind is kinds.FIELD or "," in self.marks:
            return _parse_texts(column, header, parse, columns)
        # Plain numbers are converted at once. The parser takes the rest, and words every fault.
        value = _to_si(_plain_numbers(column), measure, kind)
        if kind.least <= value.min() and value.max() <= kind.most:
            return value, value
        others = ~((value >= kind.least) & (value <= kind.most))
        rest = pc.if_else(pa.array(others), column, pa.scalar(None, column.type))
        parsed, second = _parse_texts(rest, header, parse, columns)
        return np.where(others, parsed, value), np.where(others, second, value)


def _plain_numbers(column: Any) -> Array:
    if pa.types.is_float32(column.type) or pa.types.is_boolean(column.type):
        column = column.cast(pa.string())  # so that 1.34 stays 1.34, on the right side of an edge
    try:
        numbers = column.cast(pa.float64(), safe=False)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        text = column.cast(pa.string())
        plain = pc.if_else(
            pc.match_substring_regex(text, _PLAIN_NUMBER), text, pa.scalar(None, pa.string())
        )
        numbers = plain.cast(pa.float64())
    return np.asarray(numbers.to_numpy(zero_copy_only=False))


def _to_si(numbers: Array, measure: Unit, kind: Kind) -> Array:
    with np.errstate(all="ignore"):
        if measure.decibels_per_decade:
            exponent = (numbers + measure.decibel_offset) * (
                np.log(10) / measure.decibels_per_decade
            )
            numbers = np.exp(exponent)
        scaled = numbers * measure.scale if measure.scale != 1 else numbers
    return 1 + scaled if kind is kinds.TOLERANCE and measure.symbol == "%" else scaled


def _parse_texts(
    column: Any, header: Header, parse: Callable[[str], tuple[float, float]], columns: Columns
) -> tuple[Array, Array]:
    """Each distinct text is parsed once."""
    indexes, texts = coded(column)
    values = np.full((len(texts) + 1, 2), np.nan)
    causes = {}
    for index, text in enumerate(texts):
        if text.strip() and text.strip().lower() not in NOT_APPLICABLE:
            try:
                values[index] = parse(text.strip())
            except QuantityError as error:
                causes[index] = f"{header.text} {quoted(text)} {error.cause}; {error.fix}"
    for row in np.flatnonzero(np.isin(indexes, list(causes))).tolist() if causes else ():
        columns.faults.setdefault(row, causes[indexes[row]])
    return values[indexes, 0], values[indexes, 1]
