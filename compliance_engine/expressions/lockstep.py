"""Runs code that was written for one float on many at once, as long as they take the same branches.

Each row meets the very operations that it would meet alone, so it gets the same digits. Where a
comparison comes out both ways, the run is given up and each side starts again. It needs no numpy.
"""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import compress, repeat
from typing import Any, TypeVar

from compliance_engine.expressions.backend import Binary, Floats, NoValueError, Point, Program

_Row = TypeVar("_Row")
_Result = TypeVar("_Result")

# A run in step costs about as much as this many runs alone.
_FEWEST = 4


class _PartingError(Exception):
    """Carries the side that each row takes; or nothing, if an operation failed for some row."""


def _each(operation: Callable[..., Any], *operands: Any) -> Any:
    if Column not in map(type, operands):
        return operation(*operands)
    lists = [each.values if type(each) is Column else repeat(each) for each in operands]
    try:
        return Column(list(map(operation, *lists)))
    except (ArithmeticError, ValueError):
        raise _PartingError from None


def _arithmetic(operation: Binary) -> tuple[Any, Any]:
    """The method, and its reflection."""
    return (
        lambda left, right: _each(operation, left, right),
        lambda right, left: _each(operation, left, right),
    )


def _comparison(compare: Callable[[float, float], bool]) -> Any:
    def agreed(left: "Column", right: Any) -> bool:
        others = right.values if type(right) is Column else repeat(right)
        sides = list(map(compare, left.values, others))
        if sides.count(sides[0]) < len(sides):
            raise _PartingError(sides)
        return sides[0]

    return agreed


class Column:
    """A number for each row. It has no `__float__`, so nothing can take it for just one."""

    __slots__ = ("values",)

    def __init__(self, values: Sequence[float]) -> None:
        self.values = values

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __hash__ = object.__hash__

    def __neg__(self) -> Any:
        return _each(operator.neg, self)

    def __abs__(self) -> Any:
        return _each(abs, self)

    def __bool__(self) -> bool:
        return bool(self != 0)


def _check_finite(value: Any) -> None:
    if type(value) is not Column:
        if not math.isfinite(value):
            raise OverflowError
    elif not math.isfinite(sum(value.values)):
        raise _PartingError


class _Lockstep(Floats):
    """Floats, any of which may be a Column."""

    sqrt = staticmethod(partial(_each, math.sqrt))
    log10 = staticmethod(partial(_each, math.log10))
    floor = staticmethod(partial(_each, math.floor))
    power = staticmethod(partial(_each, math.pow))
    lowest = highest = staticmethod(lambda value: value)  # type: ignore[assignment]

    def attempt(self, program: Program, point: Point) -> float:
        try:
            value = program(point)
        except NoValueError as error:
            missing: float = error.args[0]
            return missing
        _check_finite(value)
        return value

    def test(self, compare: Binary, may_be_absent: bool) -> Binary:
        def checked(left: float, right: float) -> float:
            _check_finite(left - right)
            return compare(left, right)

        return checked


LOCKSTEP = _Lockstep()


def stacked(rows: Sequence[Any]) -> Any:
    """Tuples, lists or dicts of one shape as one, with a Column wherever their numbers differ."""
    first = rows[0]
    if rows.count(first) == len(rows):
        return first
    if isinstance(first, dict):
        return {key: stacked([row[key] for row in rows]) for key in first}
    if isinstance(first, tuple | list):
        return _maker(first)(map(stacked, zip(*rows, strict=True)))
    if isinstance(first, bool | str):
        raise _PartingError([row == first for row in rows])
    return Column(rows)


def _unstacked(value: Any) -> Iterable[Any] | None:
    """Each row's own. None if it is the same for all."""
    if type(value) is Column:
        return value.values
    if not isinstance(value, tuple | list) or not any(parts := list(map(_unstacked, value))):
        return None
    filled = [own or repeat(same) for own, same in zip(parts, value, strict=True)]
    return map(_maker(value), zip(*filled, strict=False))


def _maker(like: Any) -> Callable[[Iterable[Any]], Any]:
    return list if isinstance(like, list) else partial(tuple.__new__, type(like))


def in_step(
    work: Callable[[Sequence[int]], _Result], count: int
) -> tuple[list[tuple[Sequence[int], _Result]], list[int]]:
    """The rows that kept in step, with what `work` gave for them; and the rest, to be run alone."""
    done, alone = [], list[int]()
    waiting: list[Sequence[int]] = [range(count)]
    # Rows that go on parting, as in a bisection, must not cost much more than they would alone.
    spare = count // _FEWEST
    while waiting:
        rows = waiting.pop()
        if len(rows) < _FEWEST or not spare:
            alone += rows
            continue
        try:
            done.append((rows, work(rows)))
        except _PartingError as parting:
            spare -= 1
            if parting.args:
                (sides,) = parting.args
                waiting.append(list(compress(rows, sides)))
                waiting.append(list(compress(rows, map(operator.not_, sides))))
            else:
                alone += rows
    return done, alone


def map_in_step(work: Callable[[_Row], _Result], rows: Sequence[_Row]) -> list[_Result]:
    """What `map` gives, though rows may share one result or a part of it."""
    done, alone = in_step(lambda some: work(stacked([rows[n] for n in some])), len(rows))
    results = {n: work(rows[n]) for n in alone}
    for some, result in done:
        results.update(zip(some, _unstacked(result) or repeat(result), strict=False))
    return [results[n] for n in range(len(rows))]
