"""The common units, and any other by name. pint supplies their dimensions and exact factors."""

import math
import re
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import Any

from compliance_engine.frozen import frozen
from compliance_engine.units.dimensions import Dimension as Dimension
from compliance_engine.units.dimensions import from_pint
from compliance_engine.units.pint_answers import pint, question_for_pint
from compliance_engine.units.uncommon import look_up

# pint's default registry is slow to build and reads "dBi" as decibiot, so this one is private.
_DEFINITIONS = {
    "m": "[length]", "s": "[time]", "kg": "[mass]", "A": "[current]", "K": "[temperature]",
    "mm": "m / 1000", "cm": "m / 100", "km": "1000 * m", "in": "0.0254 * m", "ft": "0.3048 * m",
    "us": "s / 1000000", "ms": "s / 1000", "min": "60 * s", "h": "3600 * s", "g": "kg / 1000",
    "Hz": "1 / s", "kHz": "1000 * Hz", "MHz": "1000 * kHz", "GHz": "1000 * MHz",
    "J": "kg * m ** 2 / s ** 2", "W": "J / s", "kW": "1000 * W", "mW": "W / 1000",
    "uW": "mW / 1000", "nW": "uW / 1000", "pW": "nW / 1000", "Wh": "W * h",
    "V": "W / A", "kV": "1000 * V", "mV": "V / 1000", "uV": "mV / 1000", "ohm": "V / A",
    "kA": "1000 * A", "mA": "A / 1000", "uA": "mA / 1000", "mAh": "mA * h",
    "T": "V * s / m ** 2", "mT": "T / 1000", "uT": "mT / 1000", "nT": "uT / 1000",
    "%": "0.01", "linear": "1",
}  # fmt: skip
_UNCOMMON_BASES = {"mol": "[substance]", "cd": "[luminosity]"}
_PINT_NAMES = {"in": "inch", "%": "percent"}

# symbol: (the linear unit that 0 dB stands for, decibels per factor of ten, offset in dB)
_DECIBELS = {
    "dB": ("linear", 10, 0.0),
    "dBi": ("linear", 10, 0.0),
    "dBd": ("linear", 10, 2.15),
    "dBm": ("mW", 10, 0.0),
    "dBW": ("W", 10, 0.0),
    "dBuV/m": ("uV/m", 20, 0.0),
    "dBuA/m": ("uA/m", 20, 0.0),
}

SYMBOLS = (*_DEFINITIONS, *_DECIBELS)


def _any_of(symbols: list[str]) -> str:
    return "(?:" + "|".join(map(re.escape, sorted(symbols, key=len, reverse=True))) + r")(?![\w.])"


_FACTOR = _any_of([*_DEFINITIONS]) + r"(?:\^-?[1-4](?![\d.]))?"
UNIT_PATTERN = rf"{_any_of([*_DECIBELS])}|{_FACTOR}(?:[*/]{_FACTOR}){{0,4}}"
_ANY_FACTOR = r"[A-Za-z%][A-Za-z_]{0,39}(?![\w.])(?:\^-?[1-4](?![\d.]))?"
# In a formula, only the first name can be uncommon: a later one may be a value's.
UNCOMMON_PATTERN = rf"{_ANY_FACTOR}(?:[*/]{_FACTOR}){{0,4}}"
_PARTS = re.compile(r"([*/]?)([A-Za-z%_]+)(?:\^(-?\d))?")
UNIT_SIGNS = {"µ": "u", "μ": "u", "Ω": "ohm", "\u2126": "ohm", "°": "deg", "℃": "degC", "²": "^2"}


@frozen
class Unit:
    symbol: str
    dimension: Dimension
    factor: Fraction
    scale: float
    decibels_per_decade: int = 0
    decibel_offset: float = 0.0
    # Where its scale starts: 273.15 K for degC.
    zero: Fraction = Fraction(0)
    counted: frozenset[str] = frozenset()

    def to_si(self, number: Fraction | float) -> float:
        """A Fraction converts exactly, so that 2.2 GHz and 2200 MHz are the same float."""
        if self.decibels_per_decade:
            decades = (float(number) + self.decibel_offset) / self.decibels_per_decade
            return math.pow(10, decades) * self.scale
        return float(number * self.factor + self.zero if self.zero else number * self.factor)

    def to_si_about(self, middle: int, step: int, denominator: int) -> tuple[float, float, float]:
        """As `to_si` of a Fraction, and of those a step below and above. They are slow to make."""
        if self.decibels_per_decade:
            to_si, low, high = self.to_si, middle - step, middle + step
            return to_si(middle / denominator), to_si(low / denominator), to_si(high / denominator)
        times, plus, over = self._in_whole_numbers
        middle, step, over = middle * times + plus * denominator, step * times, over * denominator
        return middle / over, (middle - step) / over, (middle + step) / over

    @cached_property
    def _in_whole_numbers(self) -> tuple[int, int, int]:
        """The factor and the zero, and the denominator that they share."""
        over = self.factor.denominator * self.zero.denominator
        return int(self.factor * over), int(self.zero * over), over

    def from_si(self, value: float) -> float:
        if self.decibels_per_decade:
            return self.decibels_per_decade * math.log10(value / self.scale) - self.decibel_offset
        return (value - float(self.zero) if self.zero else value) / self.scale


@cache
def _registry() -> Any:
    registry: Any = pint().UnitRegistry(None, non_int_type=Fraction)
    for symbol, definition in (_DEFINITIONS | _UNCOMMON_BASES).items():
        registry.define(f"{_PINT_NAMES.get(symbol, symbol)} = {definition}")
    return registry


@question_for_pint
def common_unit(name: str) -> tuple[str, str]:
    """Its factor and its dimension."""
    name = _PINT_NAMES.get(name, name)
    factor = Fraction(_registry().get_root_units(name)[0])
    return str(factor), from_pint(_registry().get_dimensionality(name))


@lru_cache(maxsize=1024)
def is_common_unit(symbol: str) -> bool:
    return not symbol or re.fullmatch(UNIT_PATTERN, symbol) is not None


def is_unit(symbol: str) -> bool:
    if is_common_unit(symbol):
        return True
    if not re.fullmatch(rf"{_ANY_FACTOR}(?:[*/]{_ANY_FACTOR}){{0,4}}", symbol):
        return False
    names = [name for _, name, _ in _PARTS.findall(symbol) if name not in _DEFINITIONS]
    # pint would read "dBi" as decibiot.
    return all(not name.startswith("dB") and look_up(name) for name in names)


@lru_cache(maxsize=1024)
def unit(symbol: str) -> Unit:
    """The unit written as `symbol`, such as "mW/cm^2". The empty symbol is a plain number."""
    if symbol in _DECIBELS:
        reference, per_decade, offset = _DECIBELS[symbol]
        base = unit(reference)
        return Unit(symbol, base.dimension, base.factor, base.scale, per_decade, offset)
    if not is_unit(symbol):
        raise KeyError(symbol)
    factor, dimension = Fraction(1), Dimension()
    zero, counted = Fraction(0), frozenset[str]()
    # pint is only ever shown one listed name at a time, never a user's text.
    for operator, name, power in _PARTS.findall(symbol):
        exponent = int(power or 1) * (-1 if operator == "/" else 1)
        bases = {name: 1}
        if name not in _DEFINITIONS and (named := look_up(name)):
            bases, factor = named.bases, factor * named.factor**exponent
            zero, counted = named.zero if name == symbol else zero, counted | named.counted
        for listed, times in bases.items():
            its_factor, its_dimension = common_unit(listed)
            factor *= Fraction(its_factor) ** (exponent * times)
            dimension *= Dimension(its_dimension) ** (exponent * times)
    return Unit(symbol, dimension, factor, float(factor), zero=zero, counted=counted)


@cache
def as_magnetic_field(symbol: str) -> Unit:
    """A unit of flux density, as the field that gives it in air: 1 A/m is 1.257 uT."""
    factor = unit(symbol).factor / Fraction(4e-7 * math.pi)
    return Unit(symbol, unit("A/m").dimension, factor, float(factor))


_FAMILIAR = {
    "": "a plain number", "W": "a power", "m": "a length", "Hz": "a frequency", "s": "a time",
    "W/m^2": "a power density", "V/m": "an electric field", "A/m": "a magnetic field",
    "m^2": "an area", "W/kg": "a SAR", "kg": "a mass", "m/s": "a speed", "ohm": "an impedance",
    "V": "a voltage", "A": "a current", "J": "an energy", "W/m": "a power per length",
    "T": "a flux density", "K": "a temperature",
}  # fmt: skip


@lru_cache(maxsize=1024)
def si_unit(dimension: Dimension) -> Unit:
    for symbol in _FAMILIAR:
        if unit(symbol).dimension == dimension:
            return unit(symbol)
    return Unit(dimension.symbol, dimension, Fraction(1), 1.0)


def describe(dimension: Dimension) -> str:
    """Words for a message: "a power (W)"."""
    symbol = si_unit(dimension).symbol
    if not symbol:
        return _FAMILIAR[symbol]
    return f"{_FAMILIAR[symbol]} ({symbol})" if symbol in _FAMILIAR else f"a quantity in {symbol}"
