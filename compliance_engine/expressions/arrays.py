"""The backend for numpy arrays. NaN stands for "no value"; a real arithmetic fault raises."""

import math
from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from operator import add
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from compliance_engine.expressions.backend import (
    NO_VALUE,
    Backend,
    Binary,
    Numbers,
    Point,
    Program,
    Truths,
)
from compliance_engine.expressions.nodes import Absent

# Some rows, as their indexes or as a truth for each.
Rows: TypeAlias = NDArray[np.intp] | NDArray[np.bool_]
_Value = TypeVar("_Value")


def raising_on_faults() -> np.errstate:
    return np.errstate(divide="raise", invalid="raise", over="raise", under="ignore")


def take(value: _Value, rows: Rows | int) -> _Value:
    return cast(_Value, value[rows]) if isinstance(value, np.ndarray) else value


def _any(truths: Truths) -> bool:
    return bool(truths.any() if isinstance(truths, np.ndarray) else truths)


def _has_nan(value: Numbers) -> bool:
    if not isinstance(value, np.ndarray):
        return bool(value != value)
    # The minimum is NaN if any entry is, and is quicker than a mask.
    return value.dtype.kind == "f" and math.isnan(np.minimum.reduce(value, None))


def _maximum(one: Numbers, other: Numbers) -> Numbers:
    # A floor seldom bites, and to find the least entry takes a fifth of the time.
    if isinstance(one, np.ndarray) and isinstance(other, float) and one.size and one.min() > other:
        return one
    return np.maximum(one, other)


def _holds_and_fails(truth: Any) -> tuple[Truths, Truths]:
    if isinstance(truth, np.ndarray) and truth.dtype.kind == "b":
        return truth, ~truth
    return truth == 1, truth == 0


class _AtRows(dict[Any, Any]):
    """Some rows of a point's inputs or named values, each picked out when it is first read."""

    def __init__(self, whole: Mapping[Any, Any], rows: Rows) -> None:
        self._whole, self._rows = whole, rows

    def __missing__(self, key: Any) -> Any:
        value = self[key] = take(self._whole[key], self._rows)
        return value

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self or self._whole.get(key) is not None else default


def _at_rows(point: Point[Numbers], rows: Rows) -> Point[Numbers]:
    some = Point(_AtRows(point.inputs, rows), _AtRows(point.fixed, rows), take(point.swept, rows))
    some.varying = _AtRows(point.varying, rows)
    return some


def _where_needed(program: Program[Numbers], point: Point[Numbers], needed: Truths) -> Numbers:
    """Runs on every row, which is quicker than picking some out, unless an unneeded one faults."""
    try:
        return program(point)
    except ArithmeticError:
        if not isinstance(needed, np.ndarray) or needed.all():
            raise
    result = np.full(len(needed), np.nan)
    result[needed] = program(_at_rows(point, needed))
    return result


class Arrays(Backend[Numbers]):
    def __init__(self) -> None:
        self.sqrt, self.log10, self.floor, self.power = np.sqrt, np.log10, np.floor, np.power
        self.minimum, self.maximum = np.minimum, _maximum
        self.any, self.lowest, self.highest = _any, np.min, np.max
        self.total = lambda terms: reduce(add, terms)

    def where(self, test: Truths, then: _Value, otherwise: _Value) -> _Value:
        if not isinstance(test, np.ndarray):
            return then if test else otherwise
        if (count := np.count_nonzero(test)) in (0, len(test)):
            return then if count else otherwise
        # Both ways are far quicker than `np.where`: the processor has no branch to guess.
        if 8 * count < len(test):
            return _by_item(partial(_overlaid, test.nonzero()[0], len(test)), then, otherwise)
        if 8 * count > 7 * len(test):
            return _by_item(partial(_overlaid, (~test).nonzero()[0], len(test)), otherwise, then)
        return _by_item(partial(_masked, test), then, otherwise)

    def attempt(self, program: Program[Numbers], point: Point[Numbers]) -> Numbers:
        value = program(point)
        return np.fmax(value, NO_VALUE) if _has_nan(value) else value

    def probe(self, program: Program[Numbers], point: Point[Numbers]) -> Numbers:
        # A fault here sends these rows to the float backend, which can tell row from row.
        return self.attempt(program, point)

    def defined(self, program: Program[Numbers]) -> Program[Numbers]:
        def run(point: Point[Numbers]) -> Any:
            return value == value if _has_nan(value := program(point)) else True

        return run

    def test(self, compare: Binary[Numbers], may_be_absent: bool) -> Binary[Numbers]:
        def keeping_nan(left: Numbers, right: Numbers) -> Numbers:
            result = compare(left, right)
            for side in (left, right):
                if _has_nan(side):
                    result = self.where(side == side, result, np.nan)
            return result

        return keeping_nan if may_be_absent else compare

    def absent(self, node: Absent) -> Program[Numbers]:
        return lambda point: np.nan

    def choice(
        self,
        branches: Sequence[tuple[Program[Numbers], Program[Numbers]]],
        otherwise: Program[Numbers],
    ) -> Program[Numbers]:
        def run(point: Point[Numbers], first: int = 0, open_rows: Truths = True) -> Numbers:
            if first == len(branches):
                return _where_needed(otherwise, point, open_rows)
            test, then = branches[first]
            truth = _where_needed(test, point, open_rows)
            holds, fails = _holds_and_fails(truth)
            if not _any(taken := _among(open_rows, holds)):
                holds = False
            # Rows that an earlier branch has taken may get anything here.
            rest = _among(open_rows, fails)
            result = run(point, first + 1, rest) if _any(rest) else None
            if holds is not False:
                value = _where_needed(then, point, taken)
                result = value if result is None else self.where(holds, value, result)
            if result is None:
                return np.nan
            return self.where(holds | fails, result, np.nan) if _has_nan(truth) else result

        return run

    def piecewise(
        self, key: Program[Numbers], cuts: Sequence[float], pieces: Sequence[Program[Numbers]]
    ) -> Program[Numbers]:
        def run(point: Point[Numbers]) -> Numbers:
            keys = key(point)
            if not isinstance(keys, np.ndarray):
                return pieces[bisect_right(cuts, keys)](point) if keys == keys else np.nan
            least, most = np.fmin.reduce(keys, None), np.fmax.reduce(keys, None)
            if np.isnan(least):
                return np.nan
            found: list[tuple[NDArray[np.intp], Numbers]] = []
            reached = keys >= least
            count = known = np.count_nonzero(reached)
            for index in range(bisect_right(cuts, least), bisect_right(cuts, most) + 1):
                beyond = keys >= cuts[index] if index < len(cuts) else False
                remaining = np.count_nonzero(beyond)
                if count - remaining == len(keys):
                    return pieces[index](point)
                if remaining < count:
                    rows = np.flatnonzero(reached > beyond)
                    found.append((rows, pieces[index](_at_rows(point, rows))))
                reached, count = beyond, remaining
            if known == len(keys) and all(_is_same(each, found[0][1]) for _, each in found[1:]):
                return found[0][1]
            result = np.empty(len(keys)) if known == len(keys) else np.full(len(keys), np.nan)
            for rows, value in found:
                result[rows] = value
            return result

        return run


def _among(rows: Truths, truths: Truths) -> Truths:
    # numpy takes twenty times as long to join an array with one truth as with another array.
    if not isinstance(rows, np.ndarray):
        return truths if rows else False
    return rows & truths if isinstance(truths, np.ndarray) else rows if truths else False


def _is_same(one: Any, other: Any) -> bool:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return one is other
    return type(one) is type(other) and (one == other or (one != one and other != other))


def _by_item(choose: Callable[[Any, Any], Any], one: _Value, other: Any) -> _Value:
    if isinstance(one, tuple):
        # An outcome's ratio, least and share are often one array.
        pairs = {(id(a), id(b)): (a, b) for a, b in zip(one, other, strict=True)}
        done = {key: _by_item(choose, *pair) for key, pair in pairs.items()}
        items = [done[id(a), id(b)] for a, b in zip(one, other, strict=True)]
        return cast(_Value, getattr(one, "_make", tuple)(items))
    if _is_same(one, other):
        return one
    # Rule indexes and verdicts fit a byte.
    sides: list[Any] = [np.int8 if type(each) is int else each for each in (one, other)]
    kind = np.result_type(*sides)
    return cast(_Value, choose(np.asarray(one, kind), np.asarray(other, kind)))


def _overlaid(rows: Rows, size: int, few: NDArray[Any], most: NDArray[Any]) -> NDArray[Any]:
    result = np.full(size, most)
    result[rows] = few[rows] if few.ndim else few
    return result


def _masked(test: NDArray[np.bool_], then: NDArray[Any], otherwise: NDArray[Any]) -> NDArray[Any]:
    bits = f"i{then.itemsize}"
    chosen: NDArray[Any] = then.view(bits) ^ otherwise.view(bits)
    chosen *= test.view(np.int8)
    chosen ^= otherwise.view(bits)
    return chosen.view(then.dtype)


ARRAYS = Arrays()
