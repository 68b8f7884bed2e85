"""Resolves a formula's names and checks its dimensions."""

import math
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Protocol

from compliance_engine.documents.diagnostics import suggestion
from compliance_engine.expressions.nodes import Const, Defined, Node, Op, both, either
from compliance_engine.expressions.syntax import (
    COMPARISONS,
    TURNED,
    Call,
    FormulaError,
    Literal,
    Name,
    Syntax,
)
from compliance_engine.frozen import frozen
from compliance_engine.units.registry import Dimension, Unit, describe, is_unit, si_unit, unit

MAX_DEPTH = 160
FUNCTIONS = ("min", "max", "sqrt", "log10", "floor", "round", "defined")
_OPERATORS = {*COMPARISONS, *"+-*/^"}


@frozen(slots=True)
class Typed:
    """A number (it has a dimension), a word (it has choices) or else a condition."""

    node: Node
    dimension: Dimension | None = None
    # The unit that the author thinks in, for display.
    unit: Unit | None = None
    choices: tuple[str, ...] = ()

    @property
    def is_condition(self) -> bool:
        return self.dimension is None and not self.choices

    @property
    def display_unit(self) -> Unit | None:
        return None if self.dimension is None else self.unit or si_unit(self.dimension)

    def describe(self) -> str:
        if self.dimension is not None:
            return describe(self.dimension)
        return f"one of {', '.join(self.choices)}" if self.choices else "a condition"


def measured(node: Node, measure: Unit) -> Typed:
    return Typed(node, measure.dimension, measure if measure.symbol else None)


class Scope(Protocol):
    def lookup(self, name: str) -> Typed: ...

    def call(self, function: str, arguments: list[Typed]) -> Typed: ...

    def weight(self, side: Node) -> int:
        """Of a comparison's two sides, the one of greater weight is its subject."""


def check(tree: Syntax, scope: Scope) -> Typed:
    if isinstance(tree, Literal):
        text = f"{tree.digits} {tree.unit}".strip()
        return measured(Const(_in_si(tree.digits, tree.unit), text), unit(tree.unit))
    if isinstance(tree, Name):
        if tree.name == "pi":
            return measured(Const(math.pi, "π"), unit(""))
        return scope.lookup(tree.name)
    result = _call(tree, scope)
    if result.node.depth > MAX_DEPTH:
        raise FormulaError("too-large", "it rests on too long a chain of steps", "simplify it")
    return result


@lru_cache(maxsize=1024)
def _in_si(digits: str, symbol: str) -> float:
    measure = unit(symbol)
    numerator, denominator = Decimal(digits).as_integer_ratio()
    if measure.decibels_per_decade and abs(numerator) > 400 * denominator:
        raise FormulaError("bad-formula", f"{digits} {symbol} is out of range", "check it")
    return measure.to_si_about(numerator, 0, denominator)[0]


def condition(typed: Typed) -> Node:
    if not typed.is_condition:
        cause = f"a condition is needed, but this is {typed.describe()}"
        raise FormulaError(
            "wrong-type", cause, "compare it with something, as in distance >= 20 cm"
        )
    return typed.node


def dimension_of(typed: Typed) -> Dimension:
    if typed.dimension is None:
        cause = f"a number is needed, but this is {typed.describe()}"
        raise FormulaError("wrong-type", cause, "use cases to choose a number")
    return typed.dimension


def require_alike(action: str, first: Typed, second: Typed) -> None:
    if (first.dimension, first.choices) != (second.dimension, second.choices):
        cause = f"it {action} {first.describe()} and {second.describe()}"
        fix = "give each number its unit, and check the formula for a missing factor or power"
        raise FormulaError("wrong-dimension", cause, fix)
    if action not in ("adds", "subtracts") and _is_on_a_scale(first) != _is_on_a_scale(second):
        raise _scale_error(f"it {action} a temperature on a scale and one in K")


def oriented(left: Typed, sign: str, right: Typed, scope: Scope) -> tuple[Typed, str, Typed]:
    """The subject first, so that `a <= b` and `b >= a` become the same. In a tie, the smaller."""
    for side in (left, right):
        dimension_of(side)
    require_alike("compares", left, right)
    lead = scope.weight(left.node) - scope.weight(right.node)
    if lead < 0 or (lead == 0 and ">" in sign):
        return right, TURNED[sign], left
    return left, sign, right


def _is_on_a_scale(typed: Typed) -> bool:
    """Such as degC, which is held as K: 2 degC is 275.15 K, and no difference of 2 K."""
    return bool(typed.unit and typed.unit.zero)


def _scale_error(cause: str) -> FormulaError:
    fix = "write temperatures in degC, and a difference between two of them in K"
    return FormulaError("wrong-dimension", cause, fix)


def _as_one_literal(tree: Call, scope: Scope) -> Literal | None:
    """In `2 W/sr`, the name is part of the unit unless something else has that name."""
    match tree:
        case Call(sign, (Literal(digits, symbol), Name(name))) if symbol:
            try:
                check(Name(name), scope)
            except FormulaError as error:
                if error.code == "unknown-name" and len(name) > 1 and is_unit(symbol + sign + name):
                    return Literal(digits, symbol + sign + name)
    return None


def _call(tree: Call, scope: Scope) -> Typed:
    name = tree.function
    if name in ("*", "/") and (literal := _as_one_literal(tree, scope)):
        return check(literal, scope)
    if name in ("==", "!=") and (compared := _compare_word(tree, scope)):
        return compared
    arguments = [check(argument, scope) for argument in tree.arguments]
    nodes = tuple(argument.node for argument in arguments)
    first = arguments[0]
    if name in ("and", "or"):
        return Typed((both if name == "and" else either)(*map(condition, arguments)))
    if name == "not":
        return Typed(Op(name, (condition(first),)))
    if name not in _OPERATORS:
        if name not in (*FUNCTIONS, "negate"):
            return scope.call(name, arguments)
        _check_count(name, len(arguments))
    if name == "defined":
        return Typed(Defined(first.node))
    dimensions = [dimension_of(argument) for argument in arguments]
    if name in COMPARISONS:
        subject, sign, bound = oriented(first, name, arguments[1], scope)
        is_turned = sign != name or subject is not first
        return Typed(Op(sign, (subject.node, bound.node), is_turned))
    if name in ("+", "-", "min", "max"):
        return _combine_alike(name, tree, arguments)
    if any(map(_is_on_a_scale, arguments)):
        raise _scale_error("it scales a temperature whose zero is not absolute")
    if name in ("*", "/"):
        left, right = dimensions
        hint = first.unit if left and not right else None
        if name == "*" and right and not left:
            hint = arguments[1].unit
        return Typed(Op(name, nodes), left * right if name == "*" else left / right, hint)
    if name == "negate":
        return Typed(Op(name, nodes), first.dimension, first.unit)
    if name == "sqrt":
        return Typed(Op(name, nodes), dimensions[0] ** Fraction(1, 2))
    if name == "^":
        return _power(tree, arguments)
    if name == "round" and len(arguments) == 2:
        require_alike("rounds with", *arguments)
        return Typed(Op(name, nodes), first.dimension, arguments[1].unit)
    if dimensions[0]:
        cause = f"{name} needs a plain number, but is given {first.describe()}"
        raise FormulaError("wrong-dimension", cause, "divide by a unit, as in frequency / (1 MHz)")
    return Typed(Op(name, (*nodes, Const(1.0, "1")) if name == "round" else nodes), dimensions[0])


def _check_count(function: str, count: int) -> None:
    least, most = {"min": (2, 50), "max": (2, 50), "round": (1, 2)}.get(function, (1, 1))
    if not least <= count <= most:
        expected = str(least) if least == most else f"{least} to {most}"
        raise FormulaError(
            "bad-formula", f"{function} is given {count} values", f"give it {expected}"
        )


def _compare_word(tree: Call, scope: Scope) -> Typed | None:
    """`body == limb`: beside an input that has choices, a name is one of them."""
    names = [side.name if isinstance(side, Name) else "" for side in tree.arguments]
    misspelt = None
    for name, word in (names, names[::-1]):
        # Any other fault in a name is found when the sides are checked.
        with suppress(FormulaError):
            subject = scope.lookup(name) if name else None
            if subject and word in subject.choices:
                operator = "is" if tree.function == "==" else "is not"
                return Typed(Op(operator, (subject.node, Const(word, word))))
            if subject and subject.choices and not misspelt:
                cause = f'"{word or "this"}" is not one of the choices'
                misspelt = FormulaError("unknown-name", cause, suggestion(word, subject.choices))
    if misspelt:
        raise misspelt
    return None


def _combine_alike(name: str, tree: Call, arguments: list[Typed]) -> Typed:
    for other in arguments[1:]:
        require_alike({"+": "adds", "-": "subtracts"}.get(name, "compares"), arguments[0], other)
    if name in ("+", "-") and any(
        isinstance(part, Literal) and unit(part.unit).decibels_per_decade for part in tree.arguments
    ):
        cause = "it adds decibels, but a formula holds them as factors"
        raise FormulaError("wrong-dimension", cause, "multiply or divide, as in limit / 3 dB")
    node = reduce(lambda left, right: Op(name, (left, right)), (part.node for part in arguments))
    hint = next((part.unit for part in arguments if part.unit), None)
    if name in ("+", "-") and _is_on_a_scale(arguments[1]):
        if _is_on_a_scale(arguments[0]) == (name == "+"):
            raise _scale_error("it takes a temperature for a difference")
        hint = arguments[1].unit if name == "+" else unit("K")
    return Typed(node, arguments[0].dimension, hint)


def _power(tree: Call, arguments: list[Typed]) -> Typed:
    base, exponent = arguments
    node = Op("^", (base.node, exponent.node))
    if exponent.dimension:
        cause = f"an exponent must be a plain number, but this is {exponent.describe()}"
        raise FormulaError("wrong-dimension", cause, "divide it by its unit")
    if not base.dimension:
        return Typed(node, base.dimension)
    written = tree.arguments[1]
    if not isinstance(written, Literal) or written.unit or abs(written.number) > 12:
        cause = f"{base.describe()} can only be raised to a small fixed power"
        raise FormulaError("wrong-dimension", cause, "divide it by a unit first")
    return Typed(node, base.dimension**written.number if written.number else unit("").dimension)
