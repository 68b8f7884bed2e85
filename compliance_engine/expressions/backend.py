"""What a compiled formula runs on: plain floats here, arrays in batch."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

from compliance_engine.expressions.nodes import Absent, Step

# Each is one value, or in batch an array with an entry for each row. Only batch imports numpy.
Numbers: TypeAlias = "NDArray[np.float64] | float"
Truths: TypeAlias = "NDArray[np.bool_] | bool"
Codes: TypeAlias = "NDArray[np.int8] | int"

# Code that is generic in N is type-checked twice: for one device, and for a table of them.
if TYPE_CHECKING:
    import numpy as np
    import typing_extensions
    from numpy.typing import NDArray

    N = typing_extensions.TypeVar("N", float, Numbers, default=float)
else:
    N = TypeVar("N")
_Chosen = TypeVar("_Chosen")

NO_VALUE = -math.inf


class Point(Generic[N]):
    """The inputs at one value of the swept variable, and the named values found so far."""

    __slots__ = ("fixed", "inputs", "swept", "varying")

    def __init__(self, inputs: Mapping[str, Any], fixed: "Known[N]", swept: N) -> None:
        self.inputs = inputs
        self.fixed: Known[N] = fixed
        self.swept: N = swept
        self.varying: Known[N] = {}


# For each named value: its number, or the arguments of the NoValueError that it raised.
Known: TypeAlias = dict[Step, N | tuple["Missing"]]
# A condition's program gives 1 or 0.
Program: TypeAlias = Callable[[Point[N]], N]
Binary: TypeAlias = Callable[[N, N], N]


class Missing(float):
    """NO_VALUE that remembers why."""

    absent: Absent


def why_absent(value: float) -> Absent:
    assert isinstance(value, Missing)
    return value.absent


class NoValueError(Exception):
    """Carries a Missing out of a formula."""


class Backend(ABC, Generic[N]):
    """The operations whose form depends on what the numbers are held in."""

    sqrt: Callable[[N], N]
    log10: Callable[[N], N]
    floor: Callable[[N], N]
    power: Binary[N]
    minimum: Binary[N]
    maximum: Binary[N]
    any: Callable[[Truths], bool]
    lowest: Callable[[N], float]
    highest: Callable[[N], float]
    total: Callable[[Sequence[N]], N]

    @abstractmethod
    def where(self, test: Truths, then: _Chosen, otherwise: _Chosen) -> _Chosen:
        """Chooses between two numbers, or between two tuples item by item."""

    @abstractmethod
    def attempt(self, program: Program[N], point: Point[N]) -> N:
        """The program's value, or NO_VALUE where it has none."""

    @abstractmethod
    def probe(self, program: Program[N], point: Point[N]) -> N:
        """Like `attempt`, for a part of a formula run outside the conditions that guard it."""

    @abstractmethod
    def test(self, compare: Binary[N], may_be_absent: bool) -> Binary[N]:
        """Wraps an operation that would turn an undefined operand into an ordinary answer."""

    @abstractmethod
    def absent(self, node: Absent) -> Program[N]: ...

    @abstractmethod
    def choice(
        self, branches: Sequence[tuple[Program[N], Program[N]]], otherwise: Program[N]
    ) -> Program[N]: ...

    @abstractmethod
    def piecewise(
        self, key: Program[N], cuts: Sequence[float], pieces: Sequence[Program[N]]
    ) -> Program[N]: ...

    def greatest(self, values: Sequence[N]) -> N:
        return reduce(self.maximum, values)

    def defined(self, program: Program[N]) -> Program[N]:
        return lambda point: self.attempt(program, point) != NO_VALUE


class Floats(Backend[float]):
    sqrt = staticmethod(math.sqrt)
    log10 = staticmethod(math.log10)
    floor = staticmethod(math.floor)
    power = staticmethod(math.pow)
    minimum = staticmethod(min)
    maximum = staticmethod(max)
    greatest = staticmethod(max)  # type: ignore[assignment]
    any = staticmethod(bool)
    lowest = staticmethod(float)
    highest = staticmethod(float)
    # So that the order of the terms cannot change the last digit.
    total = staticmethod(math.fsum)

    def where(self, test: Truths, then: _Chosen, otherwise: _Chosen) -> _Chosen:
        return then if test else otherwise

    def attempt(self, program: Program, point: Point) -> float:
        try:
            value = program(point)
        except NoValueError as error:
            missing: Missing = error.args[0]
            return missing
        if not math.isfinite(value):
            raise OverflowError
        return value

    def probe(self, program: Program, point: Point) -> float:
        try:
            return self.attempt(program, point)
        except (ArithmeticError, ValueError):
            return NO_VALUE

    def test(self, compare: Binary, may_be_absent: bool) -> Binary:
        def checked(left: float, right: float) -> float:
            if not math.isfinite(left - right):
                raise OverflowError
            return compare(left, right)

        return checked

    def absent(self, node: Absent) -> Program:
        missing = Missing(NO_VALUE)
        missing.absent = node

        def run(point: Point) -> float:
            raise NoValueError(missing)

        return run

    def choice(self, branches: Sequence[tuple[Program, Program]], otherwise: Program) -> Program:
        if len(branches) == 1:
            test, then = branches[0]
            return lambda point: then(point) if test(point) else otherwise(point)

        def run(point: Point) -> float:
            for test, then in branches:
                if test(point):
                    return then(point)
            return otherwise(point)

        return run

    def piecewise(self, key: Program, cuts: Sequence[float], pieces: Sequence[Program]) -> Program:
        return lambda point: pieces[bisect_right(cuts, key(point))](point)


FLOATS = Floats()
