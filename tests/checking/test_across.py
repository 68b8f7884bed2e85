"""Conditions and totals over a device's transmitters, and inputs that belong to the device."""

import csv
import math

import pytest

import compliance_engine as engine

from support import assess, close, device, faults, finding, one_rule, rules, rules_from, tx

CAP = one_rule("total(eirp) <= 10 W")
INPUTS = "inputs:\n  mass: {title: Mass, unit: m}\n  roof: {title: Roof, unit: m, per: device}\n"
A, B, C = tx("800-900 MHz", "1 W"), tx("2-3 GHz", "2 W"), tx("5 GHz", "4 W")


def value_of(formula, data, more=""):
    chosen = rules_from(one_rule(f"{formula} <= 1e6", more))
    return finding(assess(data, chosen), "r").value.value


@pytest.mark.parametrize(
    ("radios", "keys", "watts"),
    [
        ("xyz", {}, 7),
        ("xyy", {}, 5),
        ("xxx", {}, 4),
        ("xyz", {"simultaneous": [["x", "y"], ["x", "z"]]}, 5),
        ("xyz", {"simultaneous": [["x", "y"]]}, 4),
    ],
)
def test_a_total_is_the_most_that_can_be_on_at_once(radios, keys, watts):
    members = (each | {"radio": radio} for each, radio in zip((A, B, C), radios, strict=True))
    found = assess(device("1 m", *members, **keys), rules_from(CAP))
    assert (found.verdict, found.limit_ratio) == ("pass", close(watts / 10))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("greatest(frequency) / 1 MHz", 3000),
        ("least(frequency) / 1 MHz", 800),
        ("total(frequency / 1 MHz)", 3900),
        ("greatest(100 - (frequency / 1 GHz - 2.4)^2)", 100),
        ("total(eirp / greatest(eirp))", 1.5),
        ("total(1)", 2),
    ],
)
def test_figures_cover_whole_bands(formula, expected):
    assert value_of(formula, device("1 m", A, B)) == close(expected)


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("any(2.4 GHz < frequency < 2.5 GHz)", True),
        ("any(1 GHz < frequency < 1.5 GHz)", False),
        ("all(frequency >= 800 MHz)", True),
        ("all(frequency < 2.4 GHz or frequency > 2.5 GHz)", False),
        ("any(extra.mass > 1 m)", True),
        ("all(extra.mass < 1 m)", False),
    ],
)
def test_conditions(condition, holds):
    more = f"{INPUTS}values:\n  v: {{cases: [{{when: {condition}, is: 2}}, {{is: 1}}]}}\n"
    assert value_of("v", device("1 m", A, B | {"extra": {"mass": "2 m"}}), more) == 1 + holds


@pytest.mark.parametrize(
    "text",
    [
        one_rule("total(extra.mass) <= 9 m", INPUTS),
        one_rule(
            "least(extra.mass) >= 1 m",
            "  s: {kind: limit, cite: S, require: eirp <= 9 W}\n" + INPUTS,
        ),
        one_rule("eirp <= 9 W", "    when: all(extra.mass < 9 m)\n" + INPUTS),
    ],
)
def test_what_another_transmitter_lacks_clears_nothing(text):
    found = assess(device("1 m", A | {"extra": {"mass": "2 m"}}, B), rules_from(text))
    assert found.verdict == "needs_evaluation"
    assert finding(found, "r").reason == "for b, extra.mass is not given"


def test_a_files_own_total_keeps_its_meaning():
    more = "values:\n  total: {of: {P: W}, is: 3 * P}\n  least: 1 W\n"
    assert value_of("total(eirp) / least", device("1 m", A, B), more) == close(3)


def test_solve_works_the_total_out_again():
    data = engine.load_device(device("1 m", A, B))
    answers = engine.solve(data, rules_from(CAP), unknown="power").solutions
    assert [each.compliant.si for each in answers] == [close(8), close(9)]


def test_solve_judges_the_transmitters_that_it_does_not_change():
    # b's 2 W is allowed only while a stays at 5 W or less.
    more = "    when: frequency > 1 GHz\n  s: {kind: limit, cite: S, require: eirp <= 1 kW}\n"
    text = one_rule("eirp * greatest(eirp) <= 10 W * 1 W", more)
    data = engine.load_device(device("1 m", A, B))
    assert engine.solve(data, rules_from(text), unknown="power").solutions[0].compliant.si == close(
        5
    )


def test_the_swiss_distance_of_a_mixed_installation():
    data = device("30 m", tx("800 MHz", None, None, eirp="600 W"), tx("1800 MHz", "50 W"))
    (answer,) = engine.solve(engine.load_device(data), rules("nisv"), unknown="distance").solutions
    assert answer.compliant.si == close(math.sqrt(377 * 650 / (4 * math.pi)) / 5)


def test_an_input_of_the_device_has_one_value_and_counts_once():
    chosen = rules_from(one_rule("extra.roof <= 10 m", INPUTS))
    low, high = {"extra": {"roof": "8 m"}}, {"extra": {"roof": "12 m"}}
    for data in (device("1 m", A, B, **low), device("1 m", A, B | low)):
        assert assess(data, chosen).limit_ratio == close(0.8)
    for data in (device("1 m", A | low, B | high), device("1 m", A | low, **high)):
        assert faults(assess, data, chosen)[0].code == "conflicting-values"


def test_explain_report_limits_and_batch(rfcheck, write, tmp_path):
    write("own/mine.yaml", CAP)
    path = write("d.json", device("1 m", A, B))
    chosen = ("--rules-dir", "own", "--rules", "mine")
    explained = rfcheck("explain", path, *chosen).out
    assert "total(eirp) = 3000 mW" in explained and "2000 mW from b" in explained
    assert rfcheck("report", path, *chosen, "--output", "e.html").code == 0
    assert "can be on together" in (tmp_path / "e.html").read_text("utf-8")
    assert rfcheck("report", path, "--rules", "nisv", "--output", "n.html").code == 1
    assert "4 V/m" in rfcheck("limits", "800MHz", "--rules", "nisv").out
    rows = "x,900,6\nx,1800,6\ny,900,6\n"
    table = write("t.csv", "Device,Frequency (MHz),EIRP (W)\n" + rows)
    rfcheck("batch", table, *chosen, "--output", "out.csv")
    found = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert [row["verdict"] for row in found] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("require", "code"), [("sum(eirp) <= 1 W", 1), ("sum(chain.power) / sum(1) <= 1 W", 0)]
)
def test_lint_objects_to_a_sum_that_reads_no_chain(rfcheck, write, require, code):
    done = rfcheck("rules", "lint", write("mine.yaml", one_rule(require)))
    assert (done.code, "total(" in done.out + done.err) == (code, bool(code))


def test_an_input_of_the_device_may_have_the_name_of_a_transmitters():
    inputs = "inputs:\n  power: {title: Budget, unit: W, per: device}\n"
    chosen = rules_from(one_rule("power <= extra.power", inputs))
    found = assess(device("1 m", A, B, extra={"power": "2.5 W"}), chosen)
    assert (found.verdict, found.ratio) == ("fail", close(3 / 2.5))


def test_a_stated_share_is_added_though_the_value_is_the_devices():
    chosen = rules_from(one_rule("greatest(power) <= 2.5 W", "    share: power / 2.5 W\n"))
    found = assess(device("1 m", A, B), chosen)
    assert (found.verdict, found.ratio) == ("fail", close(3 / 2.5))
