"""Units beyond the common list, looked up by name among those that pint defines."""

from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from compliance_engine.units.pint_answers import pint, question_for_pint

_POWERS_OF_TEN = {
    "a": -18, "f": -15, "p": -12, "n": -9, "u": -6, "m": -3, "c": -2, "d": -1,
    "h": 2, "k": 3, "M": 6, "G": 9, "T": 12, "P": 15,
    "pico": -12, "nano": -9, "micro": -6, "milli": -3, "centi": -2,
    "kilo": 3, "mega": 6, "giga": 9, "tera": 12,
}  # fmt: skip
# pint keeps these in the Gaussian system, where they do not convert to SI.
_GAUSSIAN = {
    "G": (Fraction(1, 10_000), "tesla"),
    "gauss": (Fraction(1, 10_000), "tesla"),
    "Oe": (Fraction("79.57747154594767"), "ampere / meter"),
    "oersted": (Fraction("79.57747154594767"), "ampere / meter"),
}
_BASES = {
    "meter": "m", "second": "s", "gram": "g", "ampere": "A", "kelvin": "K",
    "mole": "mol", "candela": "cd",
}  # fmt: skip
_COUNTED = {"radian", "count", "bit"}


class Named(NamedTuple):
    """One of it is `factor` of these base units, and its zero is `zero` of them."""

    factor: Fraction
    bases: dict[str, int]
    zero: Fraction = Fraction(0)
    # What has no dimension but is still not a plain number, such as radians.
    counted: frozenset[str] = frozenset()


@cache
def _whole_registry() -> tuple[Any, dict[str, str]]:
    """Slow to build, so only a unit outside the common list asks for it."""
    registry: Any = pint().UnitRegistry(non_int_type=Fraction)
    return registry, {name: name for name in registry._units}


@lru_cache(maxsize=1024)
def look_up(name: str) -> Named | None:
    if found := _unprefixed(name):
        return found
    for prefix, power in _POWERS_OF_TEN.items():
        found = _unprefixed(name.removeprefix(prefix)) if name.startswith(prefix) else None
        if found and not found.zero:
            return found._replace(factor=found.factor * Fraction(10) ** power)
    is_plural = len(name) > 3 and name.endswith("s") and not name.endswith("ss")
    return look_up(name[:-1]) if is_plural else None


def _unprefixed(name: str) -> Named | None:
    if not (answer := uncommon_unit(name)):
        return None
    factor, bases, zero, counted = answer
    return Named(Fraction(factor), bases, Fraction(zero), frozenset(counted))


@question_for_pint
def uncommon_unit(name: str) -> tuple[str, dict[str, int], str, list[str]] | None:
    registry, names = _whole_registry()
    # pint is handed its own name back, and never a user's text.
    scale, known = _GAUSSIAN.get(name) or (Fraction(1), names.get(name, ""))
    if not known:
        return None
    try:
        zero, one, two = (registry.Quantity(Fraction(n), known).to_root_units() for n in range(3))
    except (pint().PintError, TypeError, ValueError, AttributeError):
        return None  # logarithmic
    roots, step = dict(one.unit_items()), Fraction(one.magnitude - zero.magnitude)
    is_linear = abs(two.magnitude - one.magnitude - step) < step / 10**9
    is_whole = all(power == int(power) for power in roots.values())
    # As a unit, a constant such as "alpha" would hide a missing "*" before a value of that name.
    is_constant = not roots and name not in ("ppm", "permille", "percent")
    if not (is_linear and is_whole and roots.keys() <= {*_BASES, *_COUNTED}) or is_constant:
        return None
    bases = {_BASES[root]: int(power) for root, power in roots.items() if root in _BASES}
    return str(step * scale), bases, str(Fraction(zero.magnitude)), sorted(roots.keys() & _COUNTED)
