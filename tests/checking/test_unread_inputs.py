"""A device need not state what the rules do not read, and a table may leave ranges out."""

import csv

import pytest

import compliance_engine as engine

from support import EXAMPLES, assess, close, device, faults, one_rule, rules_from, tx, with_table

HEIGHT = one_rule(
    "extra.height <= 15 m",
    """    together: independent
inputs: {height: {title: Height, unit: m}}
examples:
  - {given: {extra: {height: 18 m}}, expect: {r: {ratio: 1.2}, verdict: fail}}
""",
)
OWN = ("--rules-dir", "own", "--rules", "mine")
PART_15 = (EXAMPLES / "rules" / "part-15-247.yaml").read_text("utf-8")


def test_every_command_takes_a_device_with_only_what_is_read(rfcheck, write):
    write("own/mine.yaml", HEIGHT)
    path = write("d.json", device(None, {"extra": {"height": "12 m"}}))
    for command in (
        ["check"], ["validate"], ["explain"],
        ["solve", "--for", "distance"], ["solve", "--for", "power"],
        ["report", "--output", "e.html"], ["check", "--format", "junit"],
    ):  # fmt: skip
        done = rfcheck(*command, path, *OWN)
        assert (done.code, " 0 Hz" in done.out, "Traceback" in done.err) == (0, False, False), done
    assert "12 m" in rfcheck("check", path, *OWN).out
    record = rfcheck("check", path, *OWN, "--format", "json").json
    (found,) = record["results"][0]["assessments"][0]["findings"]
    assert ("frequency" in found, found["value"]["value"]) == (False, 12)
    assert rfcheck("verify", write("r.json", record), *OWN[:2]).code == 0
    assert rfcheck("rules", "test", "own", "--strict").code == 0
    for command in ("check", "validate", "solve --for=gain", "explain"):
        done = rfcheck(*command.split(), path)
        assert (done.code, 'has no "frequency"' in done.err) == (2, True)


@pytest.mark.parametrize(
    ("require", "more", "needed"),
    [
        ("total(eirp) <= 9 W", "", False),
        ("least(frequency) >= 1 MHz", "", True),
        ("eirp <= 9 W", "  s: {kind: limit, cite: S, require: frequency <= 1 GHz}\n", True),
    ],
)
def test_a_frequency_is_needed_if_any_rule_reads_it(require, more, needed):
    data, chosen = device(None, tx(None, "1 W")), rules_from(one_rule(require, more))
    if needed:
        assert faults(assess, data, chosen)[0].code == "missing-key"
    else:
        assert assess(data, chosen).verdict == "pass"


@pytest.mark.parametrize(
    ("header", "cell"), [("", ""), (",Frequency (MHz)", ",900"), (",EIRP (W)", ",1")]
)
def test_sheets_too(rfcheck, write, tmp_path, header, cell):
    write("own/mine.yaml", HEIGHT)
    path = write("s.csv", f"Name,extra.height (m){header}\nlow,12{cell}\nhigh,18{cell}\n")
    done = rfcheck("check", path, *OWN)
    assert (done.code, "120" in done.out, "80" in done.out) == (1, True, True), done
    assert rfcheck("check", path, "--distance", "1 m").code == 2
    table = write("t.csv", f"Device,extra.height (m){header}\nlow,12{cell}\nhigh,18{cell}\n")
    rfcheck("batch", table, *OWN, "--output", "out.csv")
    rows = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert [row["verdict"] for row in rows] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("gaps", "codes"),
    [
        ('["(200, 300)"]', []),
        ("[]", ["gap"]),
        ('["(200, 310)"]', ["gap", "no-such-gap"]),
        ("[200]", ["bad-interval"]),
    ],
)
def test_only_a_declared_gap_is_no_slip(rfcheck, write, gaps, codes):
    rows = '{f: "[100, 200]", S: 2}', '{f: "[300, 400]", S: 9}'
    done = rfcheck("rules", "lint", write("m.yaml", with_table(*rows, more=f"    gaps: {gaps}\n")))
    said = done.out + done.err
    assert done.code == (2 if codes == ["bad-interval"] else bool(codes))
    assert ("no row gives" in said, "a gap is declared" in said) == (
        "gap" in codes,
        "no-such-gap" in codes,
    )


@pytest.mark.parametrize("band", ["1900 MHz", "2400-2500 MHz", "902-2480 MHz"])
def test_a_gap_is_never_a_pass(band):
    found = assess(device("1 m", tx(band, "1 mW")), rules_from(PART_15, "part-15-247"))
    assert found.verdict == "needs_evaluation"


# At 20 cm, exposure allows 4π × 400 cm² × 1 mW/cm² = 37.01 dBm at 2.4 GHz, and 34.80 at 902 MHz.
@pytest.mark.parametrize(("band", "dbi"), [("2412-2462 MHz", 9), ("902-928 MHz", 7.8039)])
def test_the_greatest_gain_is_the_lesser_of_what_power_and_exposure_allow(band, dbi):
    module = engine.load_device(device("20 cm", tx(band, "27 dBm")))
    (answer,) = engine.solve(module, rules_from(PART_15, "part-15-247"), unknown="gain").solutions
    assert answer.compliant.value == close(dbi)
