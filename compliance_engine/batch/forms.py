"""Sorts rows by form: which inputs they give, and their words. Each form has its own plan."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from compliance_engine.batch.columns import Array, Columns
from compliance_engine.devices.combinations import combination_faults
from compliance_engine.devices.inputs import DEFAULTS, KEY_OF_INPUT
from compliance_engine.devices.model import form_of
from compliance_engine.expressions.arrays import take
from compliance_engine.expressions.specialise import Form

_RADIATED = ("stated_eirp", "stated_erp")
_COMPANIONS = {
    "on_air.transmit": "on_air.listen",
    "on_air.listen": "on_air.transmit",
    "aperture.area": "aperture.diameter",
    "aperture.efficiency": "aperture.diameter",
    "aperture.feed_diameter": "aperture.diameter",
}


class Alike(NamedTuple):
    """Rows of one form. `rows` is None if that is all of them."""

    rows: NDArray[np.intp] | None
    form: Form
    tier: str | None
    inputs: dict[str, Any]
    low: Array
    high: Array

    def part(self, rows: NDArray[np.intp]) -> "Alike":
        inputs = {name: take(value, rows) for name, value in self.inputs.items()}
        low = self.low[rows]
        high = low if self.high is self.low else self.high[rows]
        return self._replace(
            rows=rows if self.rows is None else self.rows[rows], inputs=inputs, low=low, high=high
        )


def forms(columns: Columns, distance: float | None) -> Iterator[Alike]:
    """Leaves out the rows that have a fault, and adds those whose inputs do not fit together."""
    numbers: dict[str, Any] = dict(columns.numbers)
    size = len(columns.low)
    if distance is not None:
        numbers["distance"] = distance
    signature: NDArray[np.int64] | None = None
    digits: list[tuple[NDArray[Any], int]] = [
        (indexes + 1, len(words) + 1) for indexes, words in columns.words.values()
    ]
    for name, value in numbers.items():
        if np.isnan(np.min(value)) and name in DEFAULTS:
            numbers[name] = np.nan_to_num(value, nan=float(DEFAULTS[name]))
        elif np.isnan(np.min(value)):
            digits.append((np.isnan(value), 2))
    if columns.faults:
        digits.append((np.isin(np.arange(size), list(columns.faults)), 2))
    for digit, base in digits:
        signature = digit.astype(np.int64) if signature is None else signature * base + digit
        if signature.max() > 2**40:
            signature = np.unique(signature, return_inverse=True)[1]
    everything = Alike(None, frozenset(), None, numbers, columns.low, columns.high)
    if signature is None:
        parts = [everything]
    else:
        order = np.argsort(signature, kind="stable")
        parts = [
            everything.part(rows)
            for rows in np.split(order, np.flatnonzero(np.diff(signature[order])) + 1)
        ]
    for part in parts:
        first = 0 if part.rows is None else int(part.rows[0])
        if first not in columns.faults and (settled := _settled(part, first, columns)):
            yield settled


def _settled(part: Alike, first: int, columns: Columns) -> Alike | None:
    given = {name: value for name, value in part.inputs.items() if not np.isnan(take(value, 0))}
    if "power" in given:
        # As in a sheet, a radiated power beside a conducted one is someone's result.
        given = {name: value for name, value in given.items() if name not in _RADIATED}
    keys = [KEY_OF_INPUT.get(name, name) for name in given]
    causes = [f"{cause}; {fix}" for _, cause, fix in combination_faults(keys)]
    causes += [
        f"has {name} but no {other}"
        for name, other in _COMPANIONS.items()
        if name in given and other not in given
    ]
    if causes:
        rows = range(len(part.low)) if part.rows is None else part.rows.tolist()
        columns.faults.update(dict.fromkeys(rows, f"the transmitter {causes[0]}"))
        return None
    words = {
        name: words[indexes[first]]
        for name, (indexes, words) in columns.words.items()
        if indexes[first] >= 0
    }
    tier = words.pop("tier", None)
    inputs = DEFAULTS | given | words
    return part._replace(form=form_of(inputs, has_distance=False), tier=tier, inputs=inputs)
