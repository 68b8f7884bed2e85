"""The kinds of quantity that a device has: their units, spellings and possible values."""

import math
import re
from dataclasses import replace
from functools import cache, lru_cache

from compliance_engine.frozen import frozen
from compliance_engine.units.numbers import QuantityError, normalise
from compliance_engine.units.registry import (
    SYMBOLS,
    UNIT_SIGNS,
    Unit,
    as_magnetic_field,
    describe,
    is_common_unit,
    is_unit,
    unit,
)

_TINY = 1e-30


@frozen(slots=True, eq=False)
class Kind:
    name: str
    units: tuple[str, ...]
    example: str
    least: float
    most: float
    bounds: str
    more_is_worse: bool = True
    may_have_spread: bool = False
    # It may be followed by "@" and the distance at which it was measured.
    may_be_placed: bool = False
    # Any unit of its dimension will do, besides those listed.
    takes_any_unit: bool = False


FREQUENCY = Kind(
    "frequency", ("MHz", "GHz", "kHz", "Hz"), "2412-2462 MHz", 1, 1e15, "from 1 Hz to 1000 THz"
)
POWER = Kind(
    "power",
    ("mW", "W", "dBm", "dBW", "kW", "uW", "nW", "pW"),
    "20 dBm",
    _TINY,
    1e15,
    "above 0 W and at most 180 dBm",
    may_have_spread=True,
)
GAIN = Kind(
    "gain", ("dBi", "dBd", "linear"), "3 dBi", 1e-20, 1e10, "from -200 to 100 dBi", True, True
)
LENGTH = Kind(
    "length",
    ("cm", "m", "mm", "km", "in", "ft"),
    "20 cm",
    0,
    1e9,
    "0 or more, within reason",
    False,
)
SIZE = Kind("length", LENGTH.units, "1.2 m", 1e-6, 1e5, "above 0 and at most 100 km", False)
COORDINATE = Kind("length", LENGTH.units, "-2.5 m", -1e8, 1e8, "within ±100,000 km", False)
_TURN = 2 * math.pi * (1 + 1e-12)
BEARING = Kind("angle", ("deg",), "45 deg", -_TURN, _TURN, "within ±360 deg", takes_any_unit=True)
TILT = replace(BEARING, example="4 deg", least=-_TURN / 4, most=_TURN / 4, bounds="within ±90 deg")
BEAMWIDTH = replace(BEARING, example="65 deg", least=1e-3, bounds="from 0.06 to 360 deg")
AREA = Kind(
    "area", ("m^2", "cm^2", "mm^2", "in^2", "ft^2"), "1.4 m^2", 1e-12, 1e10, "above 0", False
)
TOLERANCE = Kind("tolerance", ("dB", "%"), "1 dB", 1, 1e3, "from 0 to 30 dB")
LOSS = Kind("loss", ("dB",), "1.5 dB", 1, 1e20, "from 0 to 200 dB, with no minus sign", False)
SHARE = Kind("percentage", ("%", "linear"), "50 %", _TINY, 1, "above 0 % and at most 100 %")
DURATION = Kind("time", ("min", "s", "h", "ms", "us"), "2 min", 1e-12, 1e9, "above 0")
PAUSE = Kind("time", DURATION.units, "2 min", 0, 1e9, "0 or more", False)
FIELD = Kind(
    "field strength", ("dBuV/m", "V/m", "mV/m", "uV/m"), "96.7 dBuV/m @ 3 m", _TINY, 1e9, "above 0"
)
SAR = Kind("SAR", ("W/kg", "mW/g", "mW/kg"), "0.8 W/kg", 0, 1e6, "0 or more", may_be_placed=True)
DENSITY = Kind(
    "power density",
    ("mW/cm^2", "W/m^2", "uW/cm^2", "mW/m^2", "W/cm^2"),
    "0.2 mW/cm^2",
    0,
    1e15,
    "0 or more",
)
E_FIELD = Kind(
    "field strength", ("V/m", "mV/m", "kV/m", "uV/m", "dBuV/m"), "27.5 V/m", 0, 1e9, "0 or more"
)
H_FIELD = Kind("magnetic field", ("A/m", "mA/m", "uA/m"), "0.073 A/m", 0, 1e9, "0 or more")
FAR_H_FIELD = replace(H_FIELD, units=("dBuA/m", "uA/m"))
# A measurement at a stated distance. The unit's dimension tells which of the three it is.
FIELD_OR_DENSITY = replace(FIELD, units=(*FIELD.units, *FAR_H_FIELD.units, *DENSITY.units))
FLUX_UNITS = ("uT", "mT", "nT", "T")
MEASURED_E = replace(E_FIELD, example="12 V/m @ 15 cm", may_be_placed=True)
MEASURED_H = replace(
    H_FIELD,
    units=(*H_FIELD.units, "kA/m", "dBuA/m", *FLUX_UNITS),
    example="0.8 A/m @ 15 cm",
    may_be_placed=True,
)
MEASURED_DENSITY = replace(DENSITY, example="0.6 mW/cm^2 @ 2 mm", may_be_placed=True)
NUMBER = Kind("number", ("", "linear"), "2.5", 0, 1e15, "0 or more")
RATIO = Kind("ratio", ("", "%", "linear"), "0.25", 0, 1e15, "0 or more")
# What someone printed as "the limit" may be any of these.
THRESHOLD = Kind(
    "limit", (*DENSITY.units, *POWER.units, *E_FIELD.units, *H_FIELD.units, *SAR.units, ""),
    "1 mW/cm^2", 0, 1e15, "0 or more", False,
)  # fmt: skip
MARGIN = Kind("margin", ("dB",), "3 dB", 1, 1e6, "from 0 to 60 dB")


_MAGNITUDES = ("W", "W/m^2", "W/kg", "V/m", "A/m", "T")


@cache
def kind_measured_in(symbol: str) -> Kind:
    """The kind for an input that a rule set declares by its unit."""
    dimension = unit(symbol).dimension
    if unit(symbol).decibels_per_decade and not dimension:
        # dB, dBi and % share a dimension but not a meaning.
        others = list(GAIN.units) if symbol in GAIN.units else []
    else:
        listed = (*SYMBOLS, *AREA.units, *DENSITY.units, *FIELD.units, *SAR.units, *H_FIELD.units)
        others = [
            other
            for other in listed
            if unit(other).dimension == dimension and (dimension or other in SHARE.units)
        ]
    if unit(symbol).counted:
        others = [""] if "count" in unit(symbol).counted and not dimension else []
    units = tuple(dict.fromkeys([symbol, *others]))
    name = describe(dimension).split(" (")[0].split(" ", 1)[1]
    kind = Kind(name, units, f"2 {symbol}".strip(), -1e30, 1e30, "within ±1e30")
    if unit(symbol).zero:
        kind = replace(kind, least=0, bounds="above absolute zero")
    elif dimension in (unit(each).dimension for each in _MAGNITUDES) or symbol == "count":
        kind = replace(kind, least=0, bounds="0 or more")
    return replace(kind, takes_any_unit=bool(dimension) or not unit(symbol).decibels_per_decade)


@cache
def any_unit_like(symbol: str) -> Kind:
    """For comparing a figure, where a plain number may as well be written in dB or %."""
    kind = kind_measured_in(symbol if is_unit(symbol) else "")
    plain = ("", *SHARE.units, *GAIN.units, "dB")
    kind = replace(kind, least=-kind.most)
    is_plain = not (unit(kind.units[0]).dimension or unit(kind.units[0]).counted)
    return replace(kind, units=plain) if is_plain else kind


_WORDS = {
    "hertz": "Hz", "kilohertz": "kHz", "megahertz": "MHz", "gigahertz": "GHz",
    "watt": "W", "milliwatt": "mW", "microwatt": "uW", "nanowatt": "nW", "kilowatt": "kW",
    "meter": "m", "metre": "m", "centimeter": "cm", "centimetre": "cm", "millimeter": "mm",
    "millimetre": "mm", "kilometer": "km", "kilometre": "km", "inch": "in", "inches": "in",
    "foot": "ft", "feet": "ft", "second": "s", "sec": "s", "millisecond": "ms", "msec": "ms",
    "minute": "min", "mins": "min", "hour": "h", "hr": "h", "percent": "%", "pct": "%",
    "numeric": "linear", "numerical": "linear", "lin": "linear", "ratio": "linear",
    "decibel": "dB", "dbmw": "dBm", "db(m)": "dBm", "db(mw)": "dBm", "db(w)": "dBW",
    "db(i)": "dBi", "db(d)": "dBd", "db(uv/m)": "dBuV/m", "db(ua/m)": "dBuA/m",
    "tesla": "T", "millitesla": "mT", "microtesla": "uT", "nanotesla": "nT",
    "sqm": "m^2", "sqft": "ft^2",
    "squaremeter": "m^2", "squaremetre": "m^2", "squarefeet": "ft^2",
    "dbic": "dBi", "db(ic)": "dBi", "dbil": "dBi", "times": "linear", "num": "linear",
    "nemeric": "linear", "numerique": "linear", "lineaire": "linear", "fois": "linear",
    "pouce": "in", "pied": "ft", "seconde": "s", "heure": "h", "pourcent": "%",
}  # fmt: skip


_NEGATIVE_POWER = re.compile(r"(?i)(?<=[WVA])[ .·⋅∙•*]{0,3}(c?m|k?g)\^?-([12])(?![0-9]|[.,][0-9])")
_ACCENTS = str.maketrans(dict(zip("éèÉÈ", "eeEE", strict=True)) | UNIT_SIGNS)


def plain_units(text: str) -> str:
    """ "W·m-2" as "W/m2", and "mètres" as "metres"."""
    text = _NEGATIVE_POWER.sub(lambda match: f"/{match[1]}{match[2].strip('1')}", text)
    return text.translate(_ACCENTS)


def _folded(text: str) -> str:
    return re.sub(r"[ ^.]|\*\*", "", plain_units(normalise(text))).lower()


_SPELLINGS = {_folded(symbol): symbol for symbol in (*SYMBOLS, *AREA.units)}
_SPELLINGS |= {
    _folded(symbol): symbol for symbol in (*THRESHOLD.units, *MEASURED_H.units) if symbol
}
_SPELLINGS |= {word + plural: symbol for word, symbol in _WORDS.items() for plural in ("", "s")}


def spelled_unit(text: str) -> str | None:
    """The symbol of the unit that `text` spells, in any letter case, if there is one."""
    return _SPELLINGS.get(_folded(text)) or (text if text and is_common_unit(text) else None)


def _of_like_dimension(text: str, kind: Kind) -> Unit | None:
    """Letter case counts here, since it tells one prefix from another."""
    symbol = re.sub(r"(?<=[a-z])(?=[23]$)", "^", plain_units(normalise(text)).replace(" ", ""))
    if not symbol or not is_unit(symbol):
        return None
    found, declared = unit(symbol), unit(kind.units[0])
    # pint takes a turn for 2π, and so 1 Hz for 9.5 rpm.
    is_like = found.counted == declared.counted
    is_like &= bool(declared.dimension) or not found.decibels_per_decade
    # A difference of 2 degC is not 275 K.
    is_like &= not (found.zero and declared.symbol.startswith("delta_"))
    return found if is_like and found.dimension == declared.dimension else None


@lru_cache(maxsize=1024)
def find_unit(text: str, kind: Kind) -> Unit:
    symbol = spelled_unit(text)
    is_open = kind.takes_any_unit and (text == kind.units[0] or symbol not in kind.units)
    if is_open and (measure := _of_like_dimension(text, kind)):
        return measure
    choices = f'write it in {", ".join(filter(None, kind.units))}, such as "{kind.example}"'
    if not text and "" in kind.units:
        return unit("")
    if not text:
        raise QuantityError("missing-unit", "has no unit", choices)
    if symbol is None:
        raise QuantityError("unknown-unit", f'has the unknown unit "{text}"', choices)
    if symbol == "dB" and kind is GAIN:
        cause = "could mean dBi or dBd, which differ by 2.15 dB"
        raise QuantityError("ambiguous-unit", cause, "write dBi or dBd")
    if symbol == "dB" and kind is POWER:
        cause = "could mean dBm or dBW, which differ by 30 dB"
        raise QuantityError("ambiguous-unit", cause, "write dBm or dBW")
    if symbol not in kind.units:
        raise QuantityError("wrong-unit", f"is in {symbol}, not a unit of {kind.name}", choices)
    if re.match("M[WwVvAaTt]", text) and symbol.startswith("m"):
        cause = "has a capital M, which means mega: a billion times milli"
        fix = f'write "{symbol}" for milli, or use a unit without a prefix'
        raise QuantityError("ambiguous-unit", cause, fix)
    if text.startswith("mH") and symbol == "MHz":
        cause = "has a small m, which means millihertz"
        raise QuantityError("ambiguous-unit", cause, 'write "MHz"')
    if kind is MEASURED_H and symbol in FLUX_UNITS:
        return as_magnetic_field(symbol)
    return unit(symbol)
