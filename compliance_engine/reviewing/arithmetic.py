"""Arithmetic on rounded figures: each is the span of the numbers that would print as it."""

import ast
import math
import operator
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple


class Span(NamedTuple):
    low: float
    # With every figure taken as printed.
    value: float
    high: float


def exact(value: float) -> Span:
    return Span(value, value, value)


def total(spans: Iterable[Span]) -> Span:
    return Span(*map(sum, zip(*spans, strict=True)))


def _over_corners(function: Callable[..., float], *spans: Span) -> Span:
    """Right for a function that is monotonic in each argument."""
    if len(spans) == 1:
        low, value, high = map(function, spans[0])
        return Span(min(low, high), value, max(low, high))
    (a, one, b), (c, other, d) = spans
    ends = [function(a, c), function(a, d), function(b, c), function(b, d)]
    return Span(min(ends), function(one, other), max(ends))


_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.Pow: math.pow, ast.USub: operator.neg, ast.UAdd: operator.pos,
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt, "log": math.log10, "max": max, "round": lambda x: math.floor(x + 0.5),
}  # fmt: skip
_Program = Callable[[Mapping[str, Span]], Span]


class Formula(NamedTuple):
    names: tuple[str, ...]
    program: _Program

    def __call__(self, values: Mapping[str, Span]) -> Span | None:
        try:
            span = self.program(values)
        except (ArithmeticError, ValueError, TypeError):
            return None
        return span if all(map(math.isfinite, span)) else None


@lru_cache(maxsize=512)
def formula(text: str) -> Formula:
    """Raises ValueError unless it is plain arithmetic. Nothing in it is ever run as code."""
    names: dict[str, None] = {}

    def built(node: ast.expr) -> _Program:
        match node:
            case ast.Constant(int() | float() as number):
                constant = exact(float(number))
                return lambda values: constant
            case ast.Name("pi"):
                return built(ast.Constant(math.pi))
            case ast.Name(name):
                names[name] = None
                return operator.itemgetter(name)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                function, parts = _OPERATORS[type(sign)], [left, right]
            case ast.UnaryOp(unary, operand) if type(unary) in _OPERATORS:
                function, parts = _OPERATORS[type(unary)], [operand]
            case ast.Call(ast.Name(name), parts, []) if name in _FUNCTIONS:
                function = _FUNCTIONS[name]
            case _:
                raise ValueError(text)
        programs = list(map(built, parts))
        return lambda values: _over_corners(function, *[each(values) for each in programs])

    try:
        program = built(ast.parse(text.strip().replace("^", "**"), mode="eval").body)
    except SyntaxError:
        raise ValueError(text) from None
    return Formula(tuple(names), program)
