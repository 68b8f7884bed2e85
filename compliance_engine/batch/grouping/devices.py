"""Sums and worst cases over the rows of each device and each radio."""

import re
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from compliance_engine.batch.cells import Mask, coded
from compliance_engine.devices.placeholders import is_placeholder
from compliance_engine.engine.standing import Layout
from compliance_engine.engine.verdicts import Basis
from compliance_engine.expressions.arrays import ARRAYS
from compliance_engine.expressions.backend import Numbers, Truths
from compliance_engine.units.numbers import normalise


def radio_numbers(column: Any) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A number for each row's radio, or -1; and one that radios spelled nearly alike share."""
    indexes, texts = coded(column)

    def numbered(keys: list[str]) -> NDArray[np.intp]:
        numbers = {key: number for number, key in enumerate(keys)} | {"": -1}
        return np.array([*(numbers[key] for key in keys), -1])[indexes]

    names = ["" if is_placeholder(text) else " ".join(text.split()) for text in texts]
    likenesses = [name and "=" + re.sub(r"[\W_]", "", normalise(name).casefold()) for name in names]
    return numbered(names), numbered(likenesses)


def _reduced(
    extreme: np.ufunc, values: NDArray[Any], owners: NDArray[np.intp], firsts: NDArray[np.intp]
) -> NDArray[Any]:
    """Each owner's extreme value. Over a few rows each, this is far quicker than `reduceat`."""
    found = values[firsts]
    extreme.at(found, owners, values)
    return found


class Devices:
    """Reductions from rows to devices: the array form of a device's layout and of its one group."""

    def __init__(self, starts: NDArray[np.intp], size: int, radios: NDArray[np.intp]) -> None:
        """`radios` numbers each row's radio, with -1 for none."""
        self.starts, self.size, self._radios = starts, size, radios
        self.one_row_each = len(starts) == size
        self.has_sums = False
        if self.one_row_each:
            return
        self.of_row = np.repeat(np.arange(len(starts)), np.diff(starts, append=size))
        # Each row's radio, or None if each is a radio of its own, as a row that names none is.
        self._radio_of_row = self._radio_rows = None
        self._of_radio = self.of_row
        if radios.max() >= 0:
            keys = self.of_row * (2 * size) + np.where(radios < 0, size + np.arange(size), radios)
            _, rows, of_row = np.unique(keys, return_index=True, return_inverse=True)
            if len(rows) < size:
                self._radio_rows, self._radio_of_row = rows, of_row
                self._of_radio = self.of_row[rows]
        self.several_radios = np.bincount(self._of_radio) > 1
        self.has_sums = bool(self.several_radios.any())

    @property
    def layout(self) -> Layout[Numbers]:
        """To the engine, all the rows are one transmitter whose figures are arrays."""
        return Layout([self] if self.has_sums else [], self, ARRAYS)

    def by_row(self, truths: Truths) -> Mask:
        """What holds of each row's device."""
        whole = np.broadcast_to(truths, len(self.starts))
        return whole if self.one_row_each else whole.take(self.of_row)

    def only(self, chosen: Mask) -> tuple[NDArray[np.intp], "Devices"]:
        """The rows of the chosen devices, and those devices."""
        rows = np.flatnonzero(self.by_row(chosen))
        sizes = np.diff(self.starts, append=self.size).compress(chosen)
        return rows, Devices(sizes.cumsum() - sizes, len(rows), self._radios[rows])

    def _rows(self, value: Any) -> NDArray[Any]:
        return value if np.ndim(value) else np.broadcast_to(value, self.size)

    def worst(self, bases: Sequence[Basis[Numbers]]) -> Basis[Numbers]:
        ratios, labels = bases[0]
        if self.one_row_each or not (np.ndim(ratios) or np.ndim(labels)):
            return bases[0]
        greatest = _reduced(np.maximum, self._rows(ratios), self.of_row, self.starts)
        if not np.ndim(labels):
            return Basis(greatest, labels)
        candidates = np.where(ratios == greatest[self.of_row], np.arange(self.size), self.size)
        firsts = _reduced(np.minimum, candidates, self.of_row, self.starts)
        return Basis(greatest, self._rows(labels)[firsts])

    def some(self, truths: Sequence[Truths]) -> Truths:
        if self.one_row_each or not np.ndim(truths[0]):
            return truths[0]
        return np.bincount(self.of_row, truths[0]) > 0

    def greatest(self, values: Sequence[Numbers]) -> Numbers:
        if self.one_row_each or not np.ndim(values[0]):
            return values[0]
        return _reduced(np.maximum, self._rows(values[0]), self.of_row, self.starts)

    def differ(self, values: NDArray[Any]) -> NDArray[np.bool_]:
        """The rows whose value is not that of their device's first row. NaN equals NaN."""
        if self.one_row_each:
            return np.zeros(self.size, bool)
        firsts = values[self.starts][self.of_row]
        return np.asarray((values != firsts) & ((values == values) | (firsts == firsts)))

    def distinct(self, numbers: NDArray[np.intp]) -> NDArray[np.intp]:
        """How many different numbers each device's rows have."""
        pairs = np.unique(self.of_row * (self.size + 1) + numbers + 1)
        return np.bincount(pairs // (self.size + 1))

    def _of_each_radio(self, terms: Numbers) -> NDArray[np.float64]:
        if self._radio_of_row is None or self._radio_rows is None:
            return self._rows(terms)
        return _reduced(np.maximum, self._rows(terms), self._radio_of_row, self._radio_rows)

    def total(self, terms: Sequence[Numbers]) -> Numbers:
        totals: Any = terms[0]
        if np.ndim(totals) or totals not in (0, np.inf):
            totals = np.bincount(self._of_radio, self._of_each_radio(totals))
        # One radio is no combination, and a total of nothing decides nothing.
        return cast(Numbers, ARRAYS.where(self.several_radios, totals, 0.0))

    def takes_any(self, terms: Sequence[Numbers], marked: Sequence[Truths]) -> Truths:
        of_marked = self._of_each_radio(np.where(marked[0], terms[0], -1.0))
        return np.bincount(self._of_radio, of_marked == self._of_each_radio(terms[0])) > 0
