"""What a report sums, or says is on together, is added."""

import json
from pathlib import Path

import pytest
from report_layouts import as_html

from compliance_engine.request import Request
from compliance_engine.review import review_report

HEADER = "|Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)|Density (mW/cm²)\n"
RULES = ("--rules", "fcc@1996")
REQUEST = Request(rule_names=RULES[1:]).with_rules()
# 3162 mW / 5026.5 cm² is 0.629 of the limit above 1500 MHz. So one row passes, and two fail.
ONE = 0.6291
WLAN_LTE = "802.11g|2412", "LTE B2|1850"
BANDS = "WLAN 2.4G|2412", "WLAN 5G|5180"
CELLULAR = "LTE B2|1850", "LTE B4|1710", "NR n41|2496"
MODULES = "Wi-Fi module A|2412", "Wi-Fi module B|2412"


def report(rows, text):
    table = "".join(f"|{each}|33.0|2.0|20|0.629\n" for each in rows)
    return as_html(f"47 CFR 1.1310\n{HEADER}{table}{text}")


def reviewed(rows, text):
    return review_report(report(rows, text), "report.html", REQUEST)


@pytest.mark.parametrize(
    ("rows", "text"),
    [
        (CELLULAR, "Simultaneous transmission (EN-DC), LTE B2 + NR n41: 0.629 + 0.629 = 1.258"),
        (CELLULAR[:2], "0.629 + 0.629 = 1.258"),
        (CELLULAR, "The total ratio of LTE B2 + NR n41 is 0.90."),
        (CELLULAR, "Sums\n|Mode|Ratio|Limit\n|LTE B2 + NR n41|0.90|1.0"),
        (CELLULAR, "LTE and NR can transmit simultaneously."),
        (CELLULAR, "LTE and 5G transmit at the same time."),
        (CELLULAR, "The modem supports EN-DC."),
        (CELLULAR, "LTE Band 2 and Band 4 transmit together."),
        (("GSM|1850", "LTE|1850"), "Conditions\n|Radios on together|GSM and LTE"),
        (BANDS, "The 2.4 and 5 GHz WLAN can operate concurrently."),
        (BANDS, "Wi-Fi supports simultaneous dual-band operation."),
        (("802.11g|2412", "802.11a|5180"), "802.11g and 802.11a transmit together."),
        ((*BANDS, "LTE|1850"), "Simultaneous modes: WLAN 2.4G + LTE, WLAN 5G + LTE"),
        ((*BANDS, "LTE|1850"), "WLAN and LTE are co-located, with a total of WLAN + LTE."),
        (MODULES, "Module A and module B transmit simultaneously."),
        (MODULES, "The two Wi-Fi modules transmit simultaneously."),
        (MODULES[:1] * 2, "Both modules transmit simultaneously."),
        (("Telemetry|2412", "Video|5800"), "Telemetry and video are on at the same time."),
        (WLAN_LTE, "Simultaneous transmission: LTE + 802.11g total MPE ratio is 0.90."),
        (WLAN_LTE, "LTE and Wi-Fi transmit simultaneously and do not exceed the limit."),
        (WLAN_LTE, "WWAN/WLAN simultaneous transmission is supported."),
        (WLAN_LTE, "WLAN and BT cannot transmit together, WLAN and LTE can transmit together."),
        (WLAN_LTE, "It does not support MIMO, and its LTE and WLAN radios transmit together."),
        (WLAN_LTE, "Modes\n|Simultaneous transmission|Body|Head\n|WWAN + WLAN|Yes|No"),
        (WLAN_LTE, "All radios can transmit at once."),
        (WLAN_LTE, "The device supports simultaneous transmission."),
        (WLAN_LTE, "LTE can transmit together with any other radio."),
        (WLAN_LTE, "The WLAN antenna is co-located with the LTE antenna."),
        (WLAN_LTE, "Conditions\n|Simultaneous transmission|Yes"),
        (WLAN_LTE, "Modes\n|No.|Simultaneous transmission|Supported\n|1|WWAN + WLAN|Yes"),
        (WLAN_LTE, "Simultaneous transmission\n1. WWAN + WLAN"),
        (CELLULAR, "Supported combinations: DC_2A_n41A, DC_4A_n41A."),
        (CELLULAR, "Uplink carrier aggregation: CA_2A-4A."),
        (BANDS, "Modes\n|Combination|WLAN 2.4G|WLAN 5G\n|1|✓|✓"),
        (WLAN_LTE, "Simultaneous transmission\n|Radio|LTE|WLAN\n|LTE|No|Yes\n|WLAN|Yes|No"),
        (BANDS, "Simultaneous transmission\n|No.|First|Second\n|1|WLAN 2.4G|WLAN 5G"),
        (
            ("Telemetry|2412", "Video|5800"),
            "Simultaneous transmission\n|Case|Telemetry|Video\n|1|✓|✓",
        ),
        (BANDS, "Simultaneous transmission\n|Case|2.4 GHz|5 GHz\n|1|✓|✓"),
        (WLAN_LTE, "The worst-case combination is LTE with Wi-Fi."),
        (WLAN_LTE, "Nothing prevents LTE and Wi-Fi from transmitting simultaneously."),
        (WLAN_LTE, "WLAN und LTE senden gleichzeitig."),
        (
            (*WLAN_LTE, "WLAN 5G|5180"),
            "2.4G and 5G WLAN can't work together, but LTE and WLAN can.",
        ),
    ],
)
def test_two_rows_are_added(rfcheck, write, rows, text):
    [ours] = reviewed(rows, text).result.assessments
    assert ours.limit_ratio == pytest.approx(2 * ONE, rel=1e-3)
    assert rfcheck("check", write("report.html", report(rows, text)), *RULES).code == 1


@pytest.mark.parametrize(
    "text",
    [
        "",
        "LTE and WLAN cannot transmit simultaneously.",
        "LTE and WLAN do not operate at the same time.",
        "Simultaneous transmission of LTE and WLAN is not supported.",
        "There is no simultaneous transmission of LTE and WLAN.",
        "Conditions\n|Radios on together|None",
        "Simultaneous transmission\nNot applicable.",
        "Modes\n|No.|Simultaneous transmission|Supported\n|1|WWAN + WLAN|No",
        "Where several transmitters operate simultaneously, their ratios are added.",
        "This transmitter must not be co-located with any other antenna or transmitter.",
        "It is an LTE + WLAN router.",
        "Each combination of channel and modulation was tested for LTE.",
        "Simultaneous transmission\n|Radio|LTE|WLAN\n|LTE|-|No\n|WLAN|No|-",
    ],
)
def test_a_review_only_remarks_on_a_sum_that_is_denied_or_not_stated(text):
    review = reviewed(WLAN_LTE, text)
    assert review.result.assessments[0].limit_ratio == pytest.approx(ONE, rel=1e-3)
    assert len(review.remarks) == 1


@pytest.mark.parametrize(
    ("text", "code"),
    [("Uplink carrier aggregation is supported.", 2), ("It supports DL carrier aggregation.", 0)],
)
def test_bands_that_may_be_aggregated_are_not_cleared(rfcheck, write, text, code):
    assert rfcheck("check", write("report.html", report(CELLULAR, text)), *RULES).code == code
    assert reviewed(CELLULAR, text).verdict == ("fail" if code else "pass")


def test_statements_about_one_radio_and_about_several_add_up():
    text = "EN-DC: LTE B2 + NR n41. WLAN can transmit simultaneously with WWAN."
    [ours] = reviewed((*CELLULAR, "WLAN|2412"), text).result.assessments
    assert ours.limit_ratio == pytest.approx(3 * ONE, rel=1e-3)


@pytest.mark.parametrize("text", ["EN-DC is not supported (SA only).", "Downlink: CA_2A-4A."])
def test_cellular_bands_that_are_never_on_together_take_turns(text):
    assert reviewed(CELLULAR, text).verdict == "pass"


def test_a_row_goes_to_the_name_of_its_own_technology():
    rows = "LTE Band 2|1850", "LTE Band 4|1710", "5G NR n41|2496"
    [ours] = reviewed(rows, "NSA: each NR band with the LTE anchors.").result.assessments
    sums = [each.transmitters for each in ours.findings if each.combined]
    assert sums and all("5G NR n41" in each for each in sums)


def test_a_wrong_total_that_names_each_row_differs():
    review = reviewed(WLAN_LTE, "Simultaneous transmission: LTE + 802.11g total MPE ratio is 0.90.")
    assert [each.printed for each in review.having("differs")] == ["0.90"]


def test_our_exhibit_is_read_as_the_device_that_it_is_of(rfcheck, write):
    sheet = "Name,Band,Power (dBm),Gain (dBi),Duty cycle (%),Distance (cm)\n"
    sheet += "GSM,GSM 850,33.5,2.5,25,20\nLTE,LTE B13,25,2.5,100,20\nBLE,BLE,8,1,100,20\n"
    rfcheck("report", write("tracker.csv", sheet), "--output", "exhibit.html")
    rfcheck("convert", "exhibit.html", "--output", "device.json")
    listed = json.loads(Path("device.json").read_text("utf-8"))["transmitters"]
    assert len(listed) == len({each["radio"] for each in listed}) == 3
    assert rfcheck("check", "exhibit.html", "--market", "CA").code != 0
