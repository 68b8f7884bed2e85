"""The greatest gain under exposure and power limits together, and the table that shows it."""

import csv
import json
import math
import random

import pytest

import compliance_engine as engine
from compliance_engine.cli import main
from compliance_engine.solving.figures import printed

from support import EXAMPLES, check, close, codes, device, rules, tx

BOTH = "fcc fcc-power"


def solved(data, names=BOTH, unknown="gain", **options):
    return engine.solve(engine.load_device(data), rules(*names.split()), unknown=unknown, **options)


def decibels(solution):
    return solution.compliant.value


def typed_back(data, solutions, key="gain"):
    answers = {s.transmitter: {key: printed(s.compliant, s.until)[0][0]} for s in solutions}
    return data | {"transmitters": [t | answers.get(t["id"], {}) for t in data["transmitters"]]}


# At 20 cm, exposure allows 37.01 dBm of EIRP for each mW/cm² of the limit. The sources are the
# filings RI7UC864G and XXMJN5189M16, which print that bound alone, and Telit's design guide for the
# FN990, which prints the lesser bound to the nearest 0.1 dB. It gives no powers: these fit it.
@pytest.mark.parametrize(
    ("band", "power", "duty", "exposure", "service", "published"),
    [
        ("824 MHz", 32.13, 25, 8.302, 8.47, 8.3017),
        ("2405 MHz", 20.37, 100, 16.643, 15.63, 16.6427),
        ("LTE B13", 24, 100, 10.16, 12.92, 10.2),
        ("LTE B17", 24, 100, 9.73, 12.92, 9.7),
        ("LTE B26", 24, 100, 10.36, 16.60, 10.4),
        ("LTE B25", 24, 100, 13.01, 9.01, 9.0),
        ("LTE B66", 24, 100, 13.01, 6.00, 6.0),
        ("LTE B41", 27.5, 100, 9.51, 5.51, 5.5),
        ("LTE B30", 23, 100, 14.01, 0.98, 1.0),
    ],
)
def test_published_gains(band, power, duty, exposure, service, published):
    radio = tx(band, f"{power} dBm", None, duty_cycle=f"{duty} %", extra={"equipment": "portable"})
    result = solved(device("20 cm", radio))
    assert list(map(decibels, result.solutions)) == pytest.approx([exposure, service], abs=0.006)
    if band.startswith("LTE"):
        assert round(decibels(result.strictest[0]), 1) == published
    else:
        assert decibels(result.solutions[0]) == pytest.approx(published, abs=0.001)
    assert result.strictest[0].ruleset == ("fcc" if exposure < service else "fcc-power")


def test_bands_of_one_radio_need_no_gain_and_name_their_rules():
    bands = (tx(each, "25 dBm", None, radio="lte") for each in ("LTE B4", "LTE B12"))
    four, twelve = solved(device("20 cm", *bands)).strictest
    assert (decibels(four), four.cite, four.note) == (close(5), "47 CFR 27.50(d)(4)", "")
    assert (decibels(twelve), twelve.rule, twelve.note) == (close(8.697), "mpe", "")


def test_radios_with_no_gain_share_the_limit():
    """Each has half of what it may have alone."""
    data = device("20 cm", *(tx(each, "25 dBm", None) for each in ("LTE B4", "LTE B12")))
    four, twelve = solved(data, "fcc").strictest
    assert (decibels(four), decibels(twelve)) == (close(9.00), close(5.68))
    assert four.combined


def test_what_a_power_limit_leaves_goes_to_the_other_radio():
    data = device("20 cm", tx("LTE B4", "25 dBm"), tx("LTE B12", "25 dBm"))
    four, twelve = solved(data, together=True).strictest
    left = 1 - 1000 / (4 * math.pi * 400)
    assert decibels(four) == close(5)
    assert decibels(twelve) == pytest.approx(8.697 + 10 * math.log10(left), abs=0.01)


def test_a_full_sum_is_not_named_where_a_power_limit_binds():
    data = device("20 cm", tx("LTE B4", "25 dBm"), tx("US915", "27 dBm"))
    assert [each.rule for each in solved(data, together=True).strictest] == ["aws", "mpe"]


def test_each_group_is_filled_and_a_stated_gain_stays_beside_one_that_is_left_out():
    radios = [tx("2 GHz", "30 dBm", gain) for gain in ("0 dBi", None, None, None, None)]
    data = device("20 cm", *radios, simultaneous=[["a", "b"], ["c", "d", "e"]])
    whole = 4 * math.pi * 0.4
    expected = [10 * math.log10(each) for each in (1, whole - 1, *[whole / 3] * 3)]
    for together in (False, True):
        found = solved(data, "fcc", together=together).strictest
        assert list(map(decibels, found)) == pytest.approx(expected, abs=0.05)


def test_a_stated_gain_that_leaves_no_room_gets_an_answer_itself():
    data = device("20 cm", tx("2 GHz", "30 dBm", "20 dBi"), tx("2 GHz", "30 dBm", None))
    high, lacking = solved(data, "fcc").strictest
    assert decibels(high) == pytest.approx(4.0, abs=0.02)
    assert not lacking.compliant and "because of a" in lacking.note


def test_a_power_that_is_left_out_is_shared_too():
    data = device("20 cm", tx("2 GHz"), tx("2 GHz"))
    assert list(map(decibels, solved(data, "fcc", "power").strictest)) == [close(34.0)] * 2


@pytest.mark.parametrize("gain", ["-10.1 dBi", "5 dBi", None])
def test_a_stretch_above_gains_that_do_not_comply_is_found(gain):
    """Under -10 dBi the near field is not cleared. 180/f² mW/cm² allows -9.1 dBi."""
    (found,) = solved(device("20 cm", tx("13.56 MHz", "40 W", gain)), "fcc").strictest
    assert (decibels(found), found.until.value) == (close(-9.101), close(-10))


def test_a_band_that_no_rule_knows_takes_no_other_answer_away():
    data = device("20 cm", tx("LTE B4", "25 dBm", None), tx("433.92 MHz", "0 dBm"))
    four, remote = solved(data).strictest
    assert decibels(four) == close(5) and "needed for b" in four.note and "comply" not in four.note
    assert not remote.compliant and "extra.fcc_eirp_limit" in remote.note


def test_the_greatest_duty_cycle():
    (found,) = solved(device("20 cm", tx("902-928 MHz", "30 dBm", "6 dBi")), BOTH, "duty").strictest
    assert (found.compliant.value, found.compliant.unit) == (close(75.925), "%")
    assert printed(found.compliant)[0][0] == "75.92 %"
    (found,) = solved(device("20 cm", tx("902-928 MHz", "20 dBm")), BOTH, "duty").strictest
    assert (found.compliant.value, found.at_limit) == (100, None)


def test_it_says_what_it_leaves_out():
    def said(names, **options):
        data = device("20 cm", tx("LTE B4", "20 dBm"), tx("LTE B2", "20 dBm"))
        return " ".join(
            solved(data, names, **options).to_dict()["results"][0].get("assumptions", [])
        )

    assert "exposure alone" in said("fcc") and "--rules fcc-power" in said("fcc")
    assert "power limit alone" in said("fcc-power")
    assert "alone" not in said(BOTH) and "--together" in said(BOTH)
    assert "--together" not in said(BOTH, together=True)


def test_answers_that_cannot_hold_at_once_are_not_given():
    """Each needs -10 dBi to be cleared, where the two come to 163 % of the limit."""
    data = device("20 cm", *[tx("13.56 MHz", "40 W", "-30 dBi")] * 2)
    assert not any(each.compliant for each in solved(data, "fcc", together=True).strictest)


BANDS = ["LTE B2", "LTE B4", "LTE B12", "LTE B26", "BLE", "U-NII-2A"]


@pytest.mark.parametrize("seed", range(8))
def test_every_printed_gain_passes_when_typed_back(seed):
    pick = random.Random(seed)
    names, margin = pick.choice([BOTH, "fcc rss-102"]), pick.choice([None, None, "1 dB"])
    radios = [
        tx(band, f"{pick.uniform(10, 21):.2f} dBm", pick.choice([None, None, "-3 dBi"]))
        | {"radio": pick.choice("xyz"), "tolerance": "1 dB", "duty_cycle": "80 %"}
        for band in pick.sample(BANDS, pick.randint(2, 3))
    ]
    data = device(f"{pick.choice([20, 25])} cm", *radios, extra={"equipment": "mobile"})

    def passes(changed, under=names):
        found = check(changed, under, margin=margin).assessments
        return all(
            each.verdict in ("pass", "exempt") and each.margin_met is not False for each in found
        )

    together = solved(data, names, margin=margin, together=True)
    assert passes(typed_back(data, together.strictest))
    for name in names.split():
        assert passes(typed_back(data, [s for s in together.solutions if s.ruleset == name]), name)
    raised = [
        t | {"gain": f"{decibels(s) + 0.1} dBi"}
        for t, s in zip(radios, together.strictest, strict=True)
    ]
    assert not passes(
        data
        | {
            "transmitters": [
                own | more for own, more in zip(data["transmitters"], raised, strict=True)
            ]
        }
    )
    plain = solved(data, names, margin=margin).strictest
    left_out = [s for s, t in zip(plain, radios, strict=True) if "gain" not in t]
    assert all(passes(typed_back(data, [*left_out, each])) for each in plain)


def test_a_sheets_limit_is_compared_or_said_not_to_be(tmp_path):
    sheet = tmp_path / "module.csv"
    sheet.write_text("Frequency,Power (dBm),Distance (cm),ERP/EIRP limit (dBm)\nLTE B4,25,20,33\n")
    (slip,) = solved(sheet, "fcc-power").warnings
    assert slip.code == "claim-mismatch" and "30 dBm" in slip.message
    (slip,) = solved(sheet, "fcc").warnings
    assert slip.code == "claim-not-compared" and "--rules fcc-power" in slip.fix
    sheet.write_text(sheet.read_text().replace("33", "30"))
    assert codes(solved(sheet, "fcc-power")) == []


def table_of(tmp_path, source, *flags):
    code = main(["report", str(source), "--gains", "-o", str(tmp_path / "gains.csv"), *flags])
    rows = list(csv.reader((tmp_path / "gains.csv").read_text("utf-8-sig").splitlines()))
    return code, {row[0]: row[4:] for row in rows[1:]}


def test_the_table_of_gains(tmp_path):
    """The Wi-Fi radio takes 6.29 % of the limit, which costs each band 0.282 dB."""
    code, rows = table_of(tmp_path, EXAMPLES / "module.yaml")
    assert (code, list(rows)) == (0, ["b2", "b4", "b5", "b12", "b13"])
    assert rows["b4"][:4] == ["12.01", "11.73", "5.00", "5.00"] and "27.50(d)(4)" in rows["b4"][6]
    assert rows["b12"][:4] == ["8.69", "8.41", "11.92", "8.41"]


def test_a_table_says_what_it_lacks_and_keeps_names_as_text(tmp_path):
    sheet = tmp_path / "module.csv"
    sheet.write_text("Mode,Frequency (MHz),Power (dBm),Distance (cm)\n@a,1750,25,20\nb,433,0,20\n")
    code, rows = table_of(tmp_path, sheet, "--rules", "fcc")
    assert (code, rows["'@a"][2]) == (0, "not judged") and "exposure alone" in rows["b"][-1]
    code, rows = table_of(tmp_path, sheet)
    assert (code, rows["'@a"][3], rows["b"][3]) == (3, "5.00", "none")
    assert main(["report", str(sheet), "--gains", "-o", str(tmp_path / "gains.html")]) == 3
    page = (tmp_path / "gains.html").read_text("utf-8")
    assert all(each in page for each in ("No antenna is cleared for b", "Contains FCC ID", "20 cm"))


def test_a_market_brings_its_power_limits(tmp_path):
    module = tmp_path / "module.json"
    module.write_text(json.dumps(device("20 cm", tx("LTE B4", "25 dBm", None))))
    code, rows = table_of(tmp_path, module, "--market", "US,CA")
    assert (code, rows["a"][3]) == (0, "5.00") and "RSS-102" in rows["a"][-1]


def test_with_no_bandwidth_the_gain_is_for_the_narrowest_channel():
    """-1 dBm per MHz over 20 MHz is 12.01 dBm."""
    radio = tx("U-NII-5", "12 dBm", None, extra={"equipment": "Client"})
    (found,) = solved(device(None, radio), "fcc-power").strictest
    assert decibels(found) == pytest.approx(0.0103, abs=1e-4) and "extra.bandwidth" in found.note


def test_a_project_that_pins_its_exposure_rules_keeps_the_power_limits(rfcheck, write):
    write("rfcheck.toml", 'rules = ["fcc@2021", "rss-102@6"]')
    write("module.json", device("20 cm", tx("LTE B4", "25 dBm", None)))
    done = rfcheck("report", "module.json", "--gains", "--output", "gains.csv")
    # 47 CFR 27.50(d)(4) allows 1 W EIRP. Canada's limit for the band is not in the rules.
    assert "up to 5.00 dBi" in done.out
    assert "go with RSS-102 (Issue 6) are not counted" in done.out
