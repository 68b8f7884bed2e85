"""Inputs of a rule set's own, in any unit and within bounds."""

import csv
import json

import pytest

from compliance_engine import InputError
from compliance_engine.units.kinds import kind_measured_in
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import parse_quantity
from compliance_engine.units.registry import is_unit

from support import check, close, device, one_rule, rules_from, tx


def own(declared, require):
    return one_rule(require, f"inputs:\n  x: {{title: Reading, {declared}}}\n")


def ratio(declared, require, given):
    data = device("1 m", tx("900 MHz", "1 mW"), extra={"x": given})
    return check(data, rules_from(own(declared, require))).assessments[0].ratio


@pytest.mark.parametrize(
    ("unit", "limit", "given", "expected"),
    [
        ("uT", "27 uT", "0.03 mT", 30 / 27),
        ("µT", "27 µT", "135 mG", 0.5),
        ("A", "2 A", "500 nA", 2.5e-7),
        ("A/m", "1 kA/m", "1 Oe", 0.079577),
        ("mJ/cm^2", "5 mJ/cm^2", "25 J/m2", 0.5),
        ("kΩ", "1 Mohm", "250 kiloohms", 0.25),
        ("MW", "2 MW", "1 MW", 0.5),
        ("W/sr", "2 W/sr", "500 mW/sr", 0.25),
        ("degC", "40 °C", "68 °F", 293.15 / 313.15),
        ("degC", "-10 degC", "253.15 K", 253.15 / 263.15),
        ("deg", "90 deg", "0.5 rad", 0.31831),
        ("count", "8", 2, 0.25),
        ("lb", "1 kg", "8 oz", 0.226796),
        ("mol", "2 mol", "500 mmol", 0.25),
        ("day", "2 days", "12 h", 0.25),
    ],
)
def test_any_unit_with_any_prefix(unit, limit, given, expected):
    assert ratio(f"unit: {unit}", f"extra.x <= {limit}", given) == close(expected)


@pytest.mark.parametrize(
    ("declared", "limit", "given", "words"),
    [
        ("unit: A/m", "1 A/m", "-2 A/m", "0 or more"),
        ("unit: uT", "1 uT", "-2 nT", "0 or more"),
        ("unit: W", "1 W", "-2 GW", "0 or more"),
        ("unit: W", "1 W", "2 MW", "mega"),
        ("unit: degC", "1 degC", "-300 degC", "absolute zero"),
        ("unit: m, min: 2 m, max: 1 km", "1 m", "199 cm", "at least 2 m and at most 1 km"),
        ("unit: linear, max: 4", "1", 5, "at most 4"),
        ("unit: uT", "1 uT", "2 A", "not a unit"),
        ("unit: deg", "1 deg", "2 %", "not a unit"),
        ("unit: m, min: 2 m, max: 1 m", "1 m", "1 m", "less than min"),
        ("unit: m, min: 2 s", "1 m", "1 m", "not a unit"),
        ("unit: W, min: -1 W", "1 W", "1 W", "0 or more"),
    ],
)
def test_what_cannot_be_is_refused(declared, limit, given, words):
    with pytest.raises(InputError) as caught:
        ratio(declared, f"extra.x <= {limit}", given)
    assert any(words in f"{each.message} {each.fix}" for each in caught.value.diagnostics)


def test_a_bound_holds_in_another_unit():
    assert ratio("unit: mW, max: 13 dBm", "extra.x <= 1 W", "-17 dBW") == close(0.019953)


def test_a_temperature_is_not_taken_for_a_difference():
    assert ratio("unit: degC", "extra.x - 20 degC <= 10 K", "25 degC") == close(0.5)
    for require in (
        "extra.x - 20 degC <= 2 degC",
        "extra.x <= 20 degC + 2 degC",
        "extra.x / 1 degC <= 2",
    ):
        with pytest.raises(InputError, match="temperature"):
            ratio("unit: degC", require, "25 degC")


@pytest.mark.parametrize(
    "text", ["dBu", "Np", "alpha", "pi", "m**9**9", "2*m", "__class__", "kdegC"]
)
def test_what_is_no_unit(text):
    assert not is_unit(text)


@pytest.mark.parametrize(
    ("declared", "limit", "header", "cell", "verdict"),
    [
        ("unit: uT", "27 uT", "extra.x (mG)", "280", "fail"),
        ("unit: uT", "27 uT", "extra.x", "0.02 mT", "pass"),
        ("unit: degC", "40 degC", "extra.x (°F)", "105", "fail"),
        ("unit: degC", "40 degC", "extra.x [°C]", "-5", "pass"),
        ("unit: A", "2 A", "extra.x (A)", "3", "fail"),
        ("unit: A/m", "2 A/m", "extra.x (A/m)", "-3", "error"),
        ("unit: m, min: 1 m", "2 m", "extra.x (cm)", "50", "error"),
    ],
)
def test_in_sheets_and_batch(rfcheck, tmp_path, declared, limit, header, cell, verdict):
    (tmp_path / "own").mkdir()
    text = own(declared, f"extra.x <= {limit}")
    (tmp_path / "own" / "r.yaml").write_text(text, "utf-8")
    table = f"device,frequency (MHz),eirp (mW),distance (m),{header}\nd,900,1,1,{cell}\n"
    (tmp_path / "t.csv").write_text(table, "utf-8")
    flags = ("--rules-dir", "own", "--rules", text.split("id: ")[1].split()[0])
    rfcheck("check", "t.csv", *flags, "--format", "json", "-o", "r.json")
    results = json.loads((tmp_path / "r.json").read_text("utf-8"))["results"]
    assert (results[0]["verdict"] if results else "error") == verdict
    rfcheck("batch", "t.csv", *flags, "-o", "out.csv")
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text("utf-8").splitlines())
    assert row["verdict"] == verdict


def test_hertz_are_not_taken_for_radians_a_second():
    with pytest.raises(QuantityError):
        parse_quantity("1 Hz", kind_measured_in("rpm"))
