"""Sorts rows by form: which inputs they give, and their words. Each form has its own plan."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from compliance_engine.batch.cells import Array
from compliance_engine.batch.columns import Columns
from compliance_engine.devices.combinations import lacking
from compliance_engine.devices.inputs import DEFAULTS, MEASURED_AT, POSITION
from compliance_engine.devices.model import form_of
from compliance_engine.expressions.arrays import take
from compliance_engine.expressions.specialise import Form


class Alike(NamedTuple):
    """Rows of one form. `rows` is None if that is all of them."""

    rows: NDArray[np.intp] | None
    form: Form
    tier: str | None
    inputs: dict[str, Any]
    low: Array
    high: Array

    @property
    def lacks_an_input(self) -> bool:
        """Whether that matters depends on the rules, and is for `check` to say."""
        return bool(lacking(self.inputs, POSITION in self.inputs))

    def part(self, rows: NDArray[np.intp]) -> "Alike":
        inputs = {name: take(value, rows) for name, value in self.inputs.items()}
        low = self.low[rows]
        high = low if self.high is self.low else self.high[rows]
        return self._replace(
            rows=rows if self.rows is None else self.rows[rows], inputs=inputs, low=low, high=high
        )


def sorted_by(digits: Iterable[NDArray[Any]]) -> list[NDArray[np.intp]] | None:
    """The sets of rows that agree in every one of these small whole numbers. None if all do."""
    signature: NDArray[np.int64] | None = None
    for digit in (each.astype(np.int64) for each in digits if each.min() != each.max()):
        signature = digit if signature is None else signature * (digit.max() + 1) + digit
        if signature.max() > 2**40:
            signature = np.unique(signature, return_inverse=True)[1]
    if signature is None:
        return None
    order = np.argsort(signature, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(signature[order])) + 1)


def forms(columns: Columns, distance: float | None) -> Iterator[Alike]:
    """Leaves out the rows that are referred."""
    numbers: dict[str, Any] = dict(columns.numbers)
    for name in filter(numbers.__contains__, MEASURED_AT):
        # A distance that is asked for moves the person, and not the probe.
        written = np.nan_to_num(numbers.get(POSITION, np.nan), nan=distance or 0.0)
        stated = numbers[MEASURED_AT[name]]
        is_unplaced = np.isnan(stated) & ~np.isnan(numbers[name])
        numbers[MEASURED_AT[name]] = np.where(is_unplaced, written, stated)
    if distance is not None:
        numbers["distance"] = distance
    digits = [columns.referred, *(indexes + 1 for indexes, _ in columns.words.values())]
    for name, value in numbers.items():
        # A column of bare numbers has no empty cell.
        if name in columns.bare or not np.isnan(np.min(value)):
            continue
        if name in DEFAULTS:
            numbers[name] = np.nan_to_num(value, nan=float(DEFAULTS[name]))
        else:
            digits.append(np.isnan(value))
    everything = Alike(None, frozenset(), None, numbers, columns.low, columns.high)
    sets = sorted_by(digits)
    for part in map(everything.part, sets) if sets else [everything]:
        first = 0 if part.rows is None else int(part.rows[0])
        if columns.referred[first]:
            continue
        given = {name: each for name, each in part.inputs.items() if not np.isnan(take(each, 0))}
        words = {
            name: words[indexes[first]]
            for name, (indexes, words) in columns.words.items()
            if indexes[first] >= 0
        }
        tier = words.pop("tier", None)
        inputs = DEFAULTS | given | words
        yield part._replace(form=form_of(inputs, has_distance=False), tier=tier, inputs=inputs)
