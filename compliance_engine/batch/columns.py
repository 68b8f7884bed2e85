"""The reader's plan, applied to arrays. A row with a cell that is not plain is referred."""

import re
from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from compliance_engine.batch.cells import (
    Array,
    Mask,
    as_text,
    coded,
    contains,
    is_numeric,
    matches,
    plain_numbers,
    shapes,
    whole,
)
from compliance_engine.batch.heading import Heading
from compliance_engine.devices.extras import parse_extra
from compliance_engine.devices.inputs import (
    ANTENNA_KIND,
    INPUTS,
    TRANSMITTER_QUANTITIES,
    InputSpec,
    stated_inputs,
)
from compliance_engine.request import Request
from compliance_engine.tables.meaning.bands import reach
from compliance_engine.tables.meaning.notes import cell_may_matter, is_unknown_radio, may_matter
from compliance_engine.tables.meaning.own_inputs import own_input_of
from compliance_engine.tables.meaning.plan import Role
from compliance_engine.tables.options import parse_given
from compliance_engine.tables.sources.cells import exported_cell
from compliance_engine.tables.words.fields import CONDUCTED, FREQUENCIES, GIVEN_BESIDE, KINDS
from compliance_engine.tables.words.lexer import is_blank
from compliance_engine.tables.words.lexicon import technologies
from compliance_engine.units import kinds
from compliance_engine.units.band_names import bands_opening
from compliance_engine.units.kinds import Kind
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import parse_quantity
from compliance_engine.units.registry import Unit

_PLAIN = {*FREQUENCIES, *TRANSMITTER_QUANTITIES, "radio"} | {
    name for name, spec in INPUTS.items() if spec.place in ("device", "either")
}
_NUMBER = re.compile(r"(?:^-)?\d+(?:[.,]\d+)?")


@dataclass
class Columns:
    referred: Mask
    # By input name. NaN where a row does not give it.
    numbers: dict[str, Array] = field(default_factory=dict)
    # By input name: an index for each row, -1 for none, and the words indexed.
    words: dict[str, tuple[NDArray[np.intp], list[Any]]] = field(default_factory=dict)
    low: Array = field(default_factory=lambda: np.empty(0))
    high: Array = field(default_factory=lambda: np.empty(0))
    # The inputs that every row gives as a bare number.
    bare: set[str] = field(default_factory=set)
    # For each input that is not all bare numbers: how each cell is written, with 0 for bare.
    writings: dict[str, NDArray[Any]] = field(default_factory=dict)

    def refer(self, rows: Mask | bool) -> None:
        if rows is not False:
            self.referred |= rows


def _input_of(role: Role, extras: Container[str]) -> str:
    """Empty if the role is no input, or if each figure's size says what it is."""
    if role.field == "tolerance" and role.symbol in kinds.POWER.units:
        return ""
    is_own = role.field.startswith("extra.") and role.field[6:] in extras
    return "power" if role.field in CONDUCTED else role.field * (is_own or role.field in _PLAIN)


class ColumnReader:
    def __init__(self, heading: Heading, request: Request) -> None:
        assert heading.plan
        self.heading, self.extras, self.marks = heading, request.extras, heading.plan.marks
        self.senses = heading.plan.senses
        # By input, the one column that arrays are read from.
        self.plain: dict[str, int] = {}
        for index, sense in enumerate(self.senses):
            if not sense.is_open and (name := _input_of(sense.roles[0], self.extras)):
                self.plain.setdefault(name, index)
        for name in FREQUENCIES[1:] if "frequency" in self.plain else ():
            self.plain.pop(name, None)
        given = parse_given(request.given)
        self.given = {
            name: (Role(key), text)
            for key, text in given.items()
            if (name := _input_of(Role(key), ()))
            and self.plain.keys().isdisjoint(FREQUENCIES if name in FREQUENCIES else [name])
        }
        # The reader weighs these against each row's own figures, so no row stands for another.
        self.refers_all = (
            any(each.overruled for each in heading.headers)
            or not given.keys().isdisjoint((*GIVEN_BESIDE, ANTENNA_KIND))
            or any(own_input_of(each, self.extras) for each in heading.headers)
            or any(may_matter(" ".join(each.text for each in row.cells)) for row in heading.above)
        )
        self._writings = {"": 1}

    def read(self, table: Any) -> Columns:
        columns = Columns(np.full(len(table), self.refers_all))
        columns.low = columns.high = np.broadcast_to(np.nan, len(table))
        inputs = {name: index for name, index in self.plain.items() if name != "radio"}
        for name, index in inputs.items():
            self._input(name, whole(table.column(index)), self.senses[index].roles[0], columns)
        for name, (role, text) in self.given.items():
            self._input(name, pa.repeat(text, len(table)), role, columns)
        for index in set(range(len(self.heading.headers))) - set(inputs.values()):
            columns.refer(self._may_matter(table.column(index), index))
            if self.heading.headers[index].field in ("id", "frequency"):
                columns.referred |= self._outside_its_band(table.column(index), index, columns)
        columns.refer(self._may_be_several_radios(table))
        if columns.low is not columns.high or not columns.low.min() > 0:
            columns.referred |= ~(columns.low <= columns.high)
        return columns

    def _may_be_several_radios(self, table: Any) -> Mask | bool:
        """Its radio is not known, and its name has a family that another row's may differ from."""

        def says(field: str, test: Callable[[str], object]) -> Any:
            found: Any = False
            for index in self.heading.columns(field):
                indexes, texts = coded(as_text(table.column(index)))
                found |= np.array([*(bool(test(each)) for each in texts), False])[indexes]
            return found

        headers, radios = self.heading.headers, self.heading.columns("radio")
        if not self.heading.columns("id") or all(headers[each].mapped for each in radios):
            return False
        unknown = says("radio", is_unknown_radio)
        return bool(unknown.any()) and unknown & says("id", technologies)

    def _outside_its_band(self, column: Any, index: int, columns: Columns) -> Mask:
        indexes, texts = coded(as_text(column))
        header = self.heading.headers[index].text
        named = (bands_opening(each) or bands_opening(f"{header} {each}") for each in texts)
        low, high = np.array([*map(reach, named), reach(())])[indexes].T
        return np.asarray((columns.low < low) | (columns.high > high))

    def _may_matter(self, column: Any, index: int) -> Mask | bool:
        header, sense = self.heading.headers[index], self.senses[index]
        is_device = index == self.heading.device
        if header.is_set_aside or (is_device and is_numeric(column)):
            return False
        texts = as_text(column)
        if is_device and not contains(texts, "#=:"):
            return False  # only an error or a formula could matter
        indexes, found = shapes(texts)
        said = [
            bool(cell.fault) or (not is_device and cell_may_matter(cell, header, sense))
            for cell in map(exported_cell, found)
        ]
        return np.array([*said, False])[indexes]

    def _input(self, name: str, column: Any, role: Role, columns: Columns) -> None:
        spec = self.extras[name[6:]] if name.startswith("extra.") else INPUTS.get(name)
        if spec and spec.unit is None:
            columns.words[name] = self._words(name, column, spec, columns)
            return
        kind = spec.kind if spec and spec.kind else KINDS[name]
        value, second = self._numbers(name, column, role, kind, columns)
        if name in FREQUENCIES:
            columns.low = columns.low if name == "frequency_high" else value
            columns.high = columns.high if name == "frequency_low" else second
            if name != "frequency":
                columns.referred |= value != second
            return
        key = TRANSMITTER_QUANTITIES.get(name, (kind, name))[1]
        columns.numbers[key] = value
        if name not in columns.writings:
            columns.bare.add(key)
        if spec and spec.at:
            columns.numbers[spec.at] = second

    def _words(
        self, name: str, column: Any, spec: InputSpec, columns: Columns
    ) -> tuple[NDArray[np.intp], list[Any]]:
        words: list[Any] = list(spec.choices) or [False, True]

        def index(text: str) -> tuple[float, float]:
            word = {"true": True, "false": False}.get(text.lower(), text.lower())
            return words.index(parse_extra(text if text in words else word, spec)), 0

        indexes, _ = self._parsed(name, column, index, columns, spec.choices)
        return np.nan_to_num(indexes, nan=-1).astype(np.int64), words

    def _numbers(
        self, name: str, column: Any, role: Role, kind: Kind, columns: Columns
    ) -> tuple[Array, Array]:
        marks = frozenset() if is_numeric(column) else self.marks
        is_placed = name in INPUTS and INPUTS[name].at

        def parse(text: str) -> tuple[float, float]:
            if is_placed and role.at_distance and not re.search(r"@|\bat\b", text):
                text = f"{text} @ {role.at_distance}"
            reading = parse_quantity(text, kind, role.unit, marks)
            if is_placed and name not in stated_inputs(name, reading):
                raise QuantityError("wrong-unit", "gives another input", "")
            return reading.value, reading.second

        try:
            measure = None if is_placed else kinds.find_unit(role.unit, kind)
        except QuantityError:
            measure = None
        if measure is None:
            return self._parsed(name, column, parse, columns)
        numbers = plain_numbers(column, or_comma="," in marks)
        if "," in marks:
            numbers = np.where(matches(column, r"[.,]\d{3}$"), np.nan, numbers)
        value = _to_si(numbers, measure, kind)
        if kind.least <= value.min() and value.max() <= kind.most:
            return value, value
        others = ~((value >= kind.least) & (value <= kind.most))
        parsed, second = self._parsed(name, pc.if_else(others, column, None), parse, columns)
        columns.writings[name][~others] = 0
        return np.where(others, parsed, value), np.where(others, second, value)

    def _parsed(
        self,
        name: str,
        column: Any,
        parse: Callable[[str], tuple[float, float]],
        columns: Columns,
        choices: Container[str] = (),
    ) -> tuple[Array, Array]:
        """Each distinct text is parsed once."""
        indexes, texts = coded(column)
        values = np.full((len(texts) + 1, 2), np.nan)
        writings, unreadable = np.ones(len(values), int), np.zeros(len(values), bool)
        for index, text in enumerate(map(str.strip, texts)):
            try:
                if not is_blank(text) or text.lower() in choices:
                    values[index] = parse(text)
                writing = _NUMBER.sub("0", text)
                writings[index] = self._writings.setdefault(writing, len(self._writings) + 1)
            except QuantityError:
                unreadable[index] = True
        columns.referred |= unreadable[indexes]
        columns.writings[name] = writings[indexes]
        return values[indexes, 0], values[indexes, 1]


def _to_si(numbers: Array, measure: Unit, kind: Kind) -> Array:
    with np.errstate(all="ignore"):
        if per_decade := measure.decibels_per_decade:
            numbers = np.exp((numbers + measure.decibel_offset) * (np.log(10) / per_decade))
        scaled = numbers * measure.scale if measure.scale != 1 else numbers
        scaled = scaled + float(measure.zero) if measure.zero else scaled
    return 1 + scaled if kind is kinds.TOLERANCE and measure.symbol == "%" else scaled
