"""Nothing that a report states is dropped into a pass."""

import json

import pytest
from report_layouts import as_html, as_pdf

HEADER = "|Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)|Density (mW/cm²)\n"
# 20 cm allows an EIRP of 37 dBm above 1500 MHz. This has 22 dBm.
CLEAR = f"47 CFR 1.1310\n{HEADER}|802.11b|2412|20.0|2.0|20|0.0315\n"
OTHERS = "Others\n|Mode|Frequency (MHz)|"
FAILING = {
    "gain in a form": "Antenna\n|Antenna gain|23 dBi",
    "gain in a sentence": "The antenna gain is 23 dBi.",
    "less power into more gain": f"{OTHERS}Power (dBm)|Gain (dBi)\n|802.11g|2437|19.0|24",
    "a mode called total": "|802.11n MIMO total|2412|39.0|2.0|20|2.50",
    "a weaker radio": "LoRa has an output power of 19 dBm at 915 MHz and a gain of 19 dBi.",
    "a verb for a label": "The booster transmits at up to 10 W.",
    "no header": "Continued\n|LTE|1900|39.0|2.0|20|2.5",
}
UNCLEAR = {
    "one of several antennas": "Antennas\n|Antenna|Type|Gain (dBi)\n|1|Dipole|2.0\n|2|Dish|23",
    "a word for a power": "|LTE|1900|TBD|2.0|20|",
    "no power": "|LTE|1900||2.0|20|",
    "a remark for a row": "|LTE|1900|see the module's report|<|<|<",
    "only a result": f"{OTHERS}Density (mW/cm²)|Limit (mW/cm²)\n|LTE|1900|2.5|1.0",
    "a wide band": f"{OTHERS}Power (W)\n|Radio X|136-520|50",
    "a formula for a limit": f"{OTHERS}Power (W)|Limit (mW/cm²)\n|Radio X|450|50|f/1500",
    "a shorter distance": "It is worn at a separation distance of 1 cm from the body.",
    "a bound": "The LTE output power is less than 39 dBm.",
    "a bound in a form": "LTE\n|Output power|< 39 dBm",
    "a bound in a rule's words": "The EIRP of the LTE radio is no more than 39 dBm.",
    "a bound in another band": "The WLAN power at 5800 MHz is below 10 W.",
    "a bound, and its gain": "The LTE power is below 24 dBm. The LTE antenna gain is 15 dBi.",
    "a tolerance": "|802.11g|2412|34.5|2.0|20|0.889\nThe tune-up tolerance is ±2 dB.",
}


@pytest.mark.parametrize("name", [*FAILING, *UNCLEAR])
def test_it_is_not_cleared(rfcheck, write, name):
    path = write("report.html", as_html(CLEAR + (FAILING | UNCLEAR)[name]))
    codes = rfcheck("check", path, "--rules", "fcc@1996").code, rfcheck("review", path).code
    assert codes == ((1, 1) if name in FAILING else (2, 3))


def test_a_greater_gain_that_changes_nothing_is_no_obstacle(rfcheck, write):
    text = CLEAR + UNCLEAR["one of several antennas"].replace("23", "5")
    assert rfcheck("check", write("report.html", as_html(text)), "--rules", "fcc@1996").code == 0


def test_a_review_that_checks_nothing_clears_nothing(rfcheck, write):
    text = CLEAR.replace("|Density (mW/cm²)", "").replace("|0.0315", "")
    run = rfcheck("review", write("report.html", as_html(text)), "--format", "json")
    [obstacle] = json.loads(run.out)["results"][0]["obstacles"]
    assert (run.code, obstacle["code"]) == (3, "nothing-checked")


def test_a_fault_names_its_page(rfcheck, write):
    run = rfcheck("check", write("report.pdf", as_pdf(CLEAR + UNCLEAR["no power"])))
    assert "report.pdf: error: page 1: " in run.err


# 36.9 dBm is 97 % of the limit, and 30 dBm more of any radio is over it.
FULL = CLEAR.replace("20.0|2.0|20|0.0315", "34.9|2.0|20|0.974")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("The second radio has an output power of 30 dBm.", 2),
        ("Others\n|Mode|Power (dBm)\n|Radio 2|30", 2),
        ("|Telemetry||30|2.0|20|", 2),
        ("Others\n|Mode|Power (dBm)\n|Telemetry|0", 0),
        ("Above 6 GHz, a device whose EIRP is less than 5 W is exempt.", 0),
        ("The measured output power is 30 dBm.", 0),
        ("The WLAN output power is less than 39 dBm.", 0),
        ("Powers\n|Mode|Power (dBm)\n|802.11g|30\n|HT20|29\n|Middle channel|29\n|OFDM|28", 0),
    ],
)
def test_a_weaker_power_is_tried_if_it_is_named_as_another_radios(rfcheck, write, text, code):
    path = write("report.html", as_html(FULL + text))
    assert rfcheck("check", path, "--rules", "fcc@1996").code == code


def with_picture(kind, caption):
    if kind == "html":
        return as_html(f"{CLEAR}{caption}") + b"<p><img src='a.png'></p>"
    if kind == "md":
        return (
            as_html(CLEAR).replace(b"<table", b"\n\n<table")
            + f"\n\n## {caption}\n\n![](a.png)".encode()
        )
    return as_pdf(f"{CLEAR}{caption}", after=PICTURE)


PICTURE = (
    '#image(bytes((0, 90, 180, 250)), format: (encoding: "luma8", width: 2, height: 2), width: 6cm)'
)


@pytest.mark.parametrize("kind", ["html", "md", "pdf"])
@pytest.mark.parametrize(
    ("caption", "is_cleared"),
    [
        ("Table 3: Output power", False),
        ("5.2 Test results", False),
        ("LTE", False),
        ("Table 1: Limits for maximum permissible exposure", True),
        ("802.11b, low channel", True),
        ("Approved by", True),
    ],
)
def test_a_picture_is_an_obstacle_if_it_is_headed_as_a_table(
    rfcheck, write, kind, caption, is_cleared
):
    path = write(f"report.{kind}", with_picture(kind, caption))
    codes = rfcheck("check", path, "--rules", "fcc@1996").code, rfcheck("review", path).code
    assert codes == ((0, 0) if is_cleared else (2, 3))
