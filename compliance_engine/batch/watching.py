"""Finds the rows at which something holds, at any of the frequencies where a rule is judged."""

from collections.abc import Callable
from typing import Any

import numpy as np

from compliance_engine.expressions.arrays import ARRAYS
from compliance_engine.expressions.backend import Numbers, Point, Program, Truths

# A search tries thousands of frequencies for each row. To run a formula on this many entries
# costs little more than on one.
_AT_ONCE = 8192


def mark(marks: dict[Any, Truths], key: Any, rows: Truths) -> None:
    if ARRAYS.any(rows):
        marks[key] = marks[key] | rows if key in marks else rows


class Watch:
    """Stands between a band search and its points."""

    def __init__(self, ratio: Program[Numbers], at: Callable[[Numbers], Point[Numbers]]) -> None:
        self._ratio, self._at = ratio, at
        self._watched: list[tuple[Program[Numbers], int, dict[Any, Truths], Any]] = []
        self._points: dict[int, Point[Numbers]] = {}

    def add(
        self, formula: Program[Numbers], level: int, marks: dict[Any, Truths], key: Any
    ) -> None:
        """Where the formula reaches the level, the row is marked under the key."""
        self._watched.append((formula, level, marks, key))

    def at(self, frequencies: Numbers) -> Point[Numbers]:
        if id(frequencies) not in self._points:
            if len(self._points) * np.size(frequencies) >= _AT_ONCE:
                self.finish()
            self._points[id(frequencies)] = self._at(frequencies)
        return self._points[id(frequencies)]

    def finish(self, ratio: "Numbers | None" = None) -> None:
        """`ratio` is the rule's own, if only one point was tried."""
        points, self._points = list(self._points.values()), {}
        if not self._watched or (ratio is not None and not ARRAYS.any(ratio >= 0)):
            return
        point = _end_to_end(points) if len(points) > 1 else points[0]

        def by_row(truths: Any) -> Any:
            is_stacked = len(points) > 1 and np.ndim(truths)
            return truths.reshape(len(points), -1).any(axis=0) if is_stacked else truths

        for formula, level, marks, key in self._watched:
            found = ARRAYS.attempt(formula, point) >= level
            if ARRAYS.any(by_row(found) > marks.get(key, False)):
                ratio = ARRAYS.attempt(self._ratio, point) if ratio is None else ratio
                mark(marks, key, by_row(found & (ratio >= 0)))


def _end_to_end(points: list[Point[Numbers]]) -> Point[Numbers]:
    inputs = {
        name: np.tile(value, len(points)) if isinstance(value, np.ndarray) else value
        for name, value in points[0].inputs.items()
    }
    return Point(inputs, {}, np.concatenate([each.swept for each in points]))
