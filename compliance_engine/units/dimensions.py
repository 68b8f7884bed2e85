"""Dimensions. Every product, quotient and power of them is pint's."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from compliance_engine.frozen import frozen
from compliance_engine.units.pint_answers import pint, question_for_pint

BASES = {
    "kg": "[mass]", "m": "[length]", "s": "[time]", "A": "[current]", "K": "[temperature]",
    "mol": "[substance]", "cd": "[luminosity]",
}  # fmt: skip


@frozen(slots=True)
class Dimension:
    # In SI base units, such as "kg*m^2*s^-3". Empty for a plain number.
    symbol: str = ""

    def __bool__(self) -> bool:
        return bool(self.symbol)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(product(self.symbol, other.symbol))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return Dimension(quotient(self.symbol, other.symbol))

    def __pow__(self, exponent: Fraction | int) -> "Dimension":
        return Dimension(power(self.symbol, str(exponent)))


@question_for_pint
def product(left: str, right: str) -> str:
    return from_pint(_to_pint(left) * _to_pint(right))


@question_for_pint
def quotient(left: str, right: str) -> str:
    return from_pint(_to_pint(left) / _to_pint(right))


@question_for_pint
def power(base: str, exponent: str) -> str:
    return from_pint(_to_pint(base) ** Fraction(exponent))


def _to_pint(symbol: str) -> Any:
    factors = (factor.partition("^") for factor in symbol.split("*") if factor)
    powers = {BASES[base]: Fraction(exponent or 1) for base, _, exponent in factors}
    return pint().util.UnitsContainer(powers, non_int_type=Fraction)


def from_pint(dimension: Mapping[str, Any]) -> str:
    powers = sorted((base, Fraction(dimension.get(name, 0))) for base, name in BASES.items())
    return "*".join(base if each == 1 else f"{base}^{each}" for base, each in powers if each)
