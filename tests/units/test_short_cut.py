from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from compliance_engine.units import kinds
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import parse_quantity
from compliance_engine.units.registry import unit
from compliance_engine.units.spellings import read_any_spelling

KINDS = [each for each in vars(kinds).values() if isinstance(each, kinds.Kind)]
KINDS += [kinds.kind_measured_in(each) for each in ("degC", "count", "min", "dB", "uT", "%")]
KINDS += [kinds.any_unit_like("")]
NUMBERS = st.from_regex(r"[0-9]{1,7}(\.[0-9]{1,4})?", fullmatch=True)


def outcome(read, *arguments):
    try:
        return repr(read(*arguments))
    except QuantityError as error:
        return error.code, error.cause, error.fix


@settings(max_examples=25)
@given(NUMBERS, NUMBERS, st.sampled_from(["", "dBm"]), st.frozensets(st.sampled_from(".,")))
def test_the_plainest_spellings_are_read_as_the_long_way_reads_them(one, other, column, marks):
    for kind in KINDS:
        for symbol in kind.units:
            for number in (one, f"-{one}", f"{one}-{other}"):
                for text, default_unit in (
                    (f"{number} {symbol}".strip(), column),
                    (number, symbol),
                ):
                    asked = (text, kind, default_unit, marks)
                    assert outcome(parse_quantity, *asked) == outcome(read_any_spelling, *asked)


@given(st.integers(1, 10**9), st.integers(-8, 2))
def test_a_reading_is_the_exact_product_rounded_once(count, exponent):
    step, foot = Fraction(10) ** exponent, Fraction(3048, 10_000)
    reading = parse_quantity(f"{count}e{exponent} ft", kinds.kind_measured_in("ft"))
    assert reading.unit == unit("ft")
    assert (reading.value, reading.least, reading.most) == tuple(
        float((count + Fraction(half, 2)) * step * foot) for half in (0, -1, 1)
    )
