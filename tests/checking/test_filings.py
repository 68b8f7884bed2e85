"""Published filings and known traps. Every figure was worked out apart from the engine."""

import math

import pytest

import compliance_engine as engine

from support import assess, check, close, codes, device, example, finding, tx

ROUTER = {
    # mW/cm², its FCC ratio, the Canadian limit in W/m², and the EIRP exemption's ratio
    "umts-850": (0.19849, 0.36132, 2.5756, 0.77443),
    "umts-1900": (0.11684, 0.11684, 4.4763, 0.2623),
    "wifi-2.4-pifa": (0.10783, 0.10783, 5.366, 0.20193),
    "wifi-5.8-pifa": (0.25986, 0.25986, 9.7103, 0.26893),
    "wifi-5.2-pifa": (0.019531, 0.019531, 9.0471, 0.021694),
    "wifi-2.4-dipole": (0.062047, 0.062047, 5.366, 0.1162),
    "wifi-5.8-dipole": (0.20641, 0.20641, 9.7103, 0.21362),
    "wifi-5.2-dipole": (0.015514, 0.015514, 9.0471, 0.017233),
}
WORST = ("umts-850", "wifi-5.8-pifa")


def test_the_router_complies_in_the_us_and_not_in_canada():
    us, canada = check(example("router"), "fcc rss-102").assessments
    assert (us.verdict, us.cite, us.limit_ratio) == (
        "exempt",
        "47 CFR 1.1307(b)(3)(ii)(B)",
        close(0.62118),
    )
    assert (canada.verdict, canada.ratio) == ("fail", close(1.0382))
    assert [f.transmitters for f in canada.findings if f.decisive] == [WORST]
    for name, (density, ratio, limit, exemption) in ROUTER.items():
        assert finding(us, "mpe", name).value == (close(density), "mW/cm^2")
        assert finding(us, "mpe", name).ratio == close(ratio)
        assert finding(canada, "reference-level", name).limit == (close(limit), "W/m^2")
        assert finding(canada, "exempt-eirp", name).ratio == close(exemption)


def test_every_combination_of_the_router():
    us = assess(example("router"), all_combinations=True)
    for cellular in list(ROUTER)[:2]:
        for wifi in list(ROUTER)[2:]:
            assert finding(us, "mpe", cellular, wifi).ratio == close(
                ROUTER[cellular][1] + ROUTER[wifi][1]
            )


@pytest.mark.parametrize(
    ("name", "ratio"), [("safety-code-6@2009", 0.62118), ("icnirp@2020", 0.74162)]
)
def test_the_router_elsewhere(name, ratio):
    assessment = assess(example("router"), name)
    assert (assessment.verdict, assessment.ratio) == ("pass", close(ratio))


@pytest.mark.parametrize(("tier", "met"), [("general", []), ("occupational", ["far_field"])])
def test_the_earth_station_by_region(tier, met):
    station = assess(example("earth-station", tier=tier))
    regions = {f.region: f for f in station.findings if f.region}
    densities = {
        "surface": 20,
        "near_field": 8.9084,
        "transition": 8.9084,
        "far_field": 1.0352,
        "ground": 5,
    }
    assert {name: each.value.value for name, each in regions.items()} == close(densities)
    assert [regions[name].boundary.value for name in ("near_field", "far_field")] == close(
        [1.1488, 2.757]
    )
    assert (station.verdict, [name for name, f in regions.items() if f.status == "met"]) == (
        "fail",
        met,
    )


@pytest.mark.parametrize(
    ("distance", "tier", "verdict", "ratio"),
    [
        ("1.952 m", "general", "fail", 19.538),
        ("5.5 m", "general", "pass", 0.96937),
        ("2.5 m", "occupational", "fail", 3.051),
        ({"general": "5.5 m", "occupational": "2.8 m"}, "occupational", "pass", 0.74804),
    ],
)
def test_the_earth_station_behind_a_fence(distance, tier, verdict, ratio):
    station = assess(example("earth-station", distance=distance, tier=tier))
    assert (station.verdict, station.limit_ratio) == (verdict, close(ratio))


def test_the_microwave_dishes():
    links = assess(example("microwave-links"))
    near = [f for f in links.findings if f.region == "near_field"]
    assert links.verdict == "pass"
    assert [f.value.value for f in near] == close(
        [0.059293, 0.021345, 0.044991, 0.039747, 0.072946, 0.02626]
    )
    assert [f.boundary.value for f in near] == close(
        [5.4665, 15.185, 28.758, 48.033, 31.237, 86.77]
    )


def test_the_radar():
    us, canada = check(example("ground-radar"), "fcc rss-102").assessments
    assert (us.verdict, canada.verdict) == ("exempt", "exempt")
    assert [finding(us, rule, "uwb").ratio for rule in ("mpe", "exempt-1mw")] == close(
        [0.00033084, 1]
    )
    assert finding(canada, "exempt-eirp", "uwb").limit.value == close(1.3704)


@pytest.mark.parametrize(
    ("day", "verdicts", "limits"),
    [
        ("2014-06-01", ["pass", "exempt"], [10, 5]),
        ("2022-06-01", ["exempt", "exempt"], [5.3478, 2.6749]),
    ],
)
def test_the_set_top_box_then_and_later(day, verdicts, limits):
    us, canada = check(example("set-top-box"), engine.load_rules(as_of=day)).assessments
    assert [us.verdict, canada.verdict] == verdicts
    assert finding(us, "mpe", "zigbee").ratio == close(0.00055812)
    assert [
        finding(canada, r, "zigbee").limit.value for r in ("reference-level", "exempt-eirp")
    ] == close(limits)


CHAINS = [{"power": "23 dBm", "gain": "4 dBi"}, {"power": "22 dBm", "gain": "6 dBi"}]
MIMO = tx("5180-5240 MHz", gain=None, chains=CHAINS)
VHF = tx("146 MHz", "100 W", "2.15 dBi", on_air={"transmit": "2 min", "listen": "2 min"})
BLE = tx("2402-2480 MHz", "3.5 mW")
NA, OPEN = "not_applicable", "needs_evaluation"

# name: (rule set, device, verdict, {rule: ratio or status})
SINGLE = {
    "tune-up is added": (
        "fcc",
        device("20 cm", tx("2412 MHz", "12 dBm", "1 dBi", tolerance="1 dB")),
        "exempt",
        {"mpe": 0.0049972},
    ),
    "a field strength hides the conducted power": (
        "fcc",
        device("20 cm", tx("902.3 MHz", gain=None, field_strength="73.2 dBuV/m @ 3 m")),
        "exempt",
        {"mpe": 2.073e-6, "exempt-1mw": "missing_input"},
    ),
    "chains add": ("fcc", device("20 cm", MIMO), "exempt", {"mpe": 0.22523}),
    "chains in Canada": ("rss-102", device("20 cm", MIMO), "exempt", {"reference-level": 0.24896}),
    "correlated chains": (
        "fcc",
        device("20 cm", MIMO | {"correlated": True}),
        "exempt",
        {"mpe": 0.45646},
    ),
    "gain counts against an exemption": (
        "fcc",
        device("1 m", tx("444 MHz", "5 W", "15 dBi")),
        "fail",
        {"mpe": 4.2508, "exempt-mpe-based": 5 * 10**1.285 / 5.6832},
    ),
    "negative gain does not help": (
        "fcc",
        device("5 mm", tx("2402-2480 MHz", "5 dBm", "-0.68 dBi")),
        OPEN,
        {"mpe": NA, "exempt-sar-based": 1.1638},
    ),
    "gain beside ERP": (
        "fcc",
        device("3 m", tx("146 MHz", gain="6 dBd", erp="100 W")),
        "pass",
        {"mpe": 0.7253},
    ),
    "reflection": (
        "fcc",
        device("2.5 m", tx("146 MHz", gain=None, eirp="100 W"), reflection="ground"),
        "fail",
        {"mpe": 1.6297},
    ),
    "160 m band": (
        "fcc",
        device("10 m", tx("1.8-2 MHz", "100 W", "2.15 dBi")),
        "pass",
        {"mpe": 0.00029012, "exempt-mpe-based": NA},
    ),
    "worst inside the band": (
        "fcc",
        device("2 m", tx("20-500 MHz", "50 W")),
        "pass",
        {"mpe": 0.49736},
    ),
    "worst inside the band in Canada": (
        "rss-102",
        device("2 m", tx("20-500 MHz", "50 W")),
        "pass",
        {"reference-level": 0.77053},
    ),
    "equal is met": (
        "fcc",
        device("30 cm", tx("2450 MHz", "3.06 W")),
        "exempt",
        {"exempt-sar-based": 1},
    ),
    "step at 48 MHz": (
        "rss-102",
        device("20 cm", tx("48 MHz", gain=None, eirp="0.62 W")),
        "pass",
        {"reference-level": 0.95546, "exempt-eirp": 1.0333},
    ),
    "controlled": (
        "safety-code-6",
        device("1 m", tx("900 MHz", "100 W", "3 dBi"), tier="occupational"),
        "pass",
        {"reference-level": 0.81992},
    ),
    "fields below 10 MHz": (
        "safety-code-6",
        device("8 m", tx("7.1 MHz", "1 kW", "2.15 dBi", duty_cycle="20 %")),
        "pass",
        {
            "reference-level": 200 * 10**0.215 / (4 * math.pi * 64) * 377 * 7.1 / 87**2,
            "nerve-stimulation": 0.33412,
        },
    ),
    "no table": ("fcc", device("20 cm", tx("125 kHz", "1 W")), OPEN, {"mpe": NA}),
    "band leaves the table": ("fcc", device("20 cm", tx("90-110 GHz", "1 W")), OPEN, {"mpe": NA}),
    "a part of the band fails": (
        "rss-102",
        device("16 m", tx("3-30 MHz", "80 kW", duty_cycle="1 %")),
        "fail",
        {"nerve-stimulation": (8e4 / (4 * math.pi * 256) * 377) ** 0.5 / 83},
    ),
    "charger": (
        "rss-102",
        device("20 cm", tx("127 kHz", "15 W", "-60 dBi")),
        OPEN,
        {"nerve-stimulation": NA, "exempt-eirp": "met"},
    ),
    "dish peaks inside its band": (
        "fcc",
        device(
            "15 m",
            tx("700-960 MHz", "42 W", None, aperture={"diameter": "3 m", "efficiency": "55 %"}),
        ),
        "fail",
        {"mpe": 1.0086},
    ),
    "implant": (
        "fcc",
        device("5 mm", tx("403 MHz", "20 mW"), body="implant"),
        OPEN,
        {"exempt-sar-based": NA},
    ),
    "weak implant": (
        "fcc",
        device("0 mm", tx("403 MHz", "1 mW"), body="implant"),
        "exempt",
        {"exempt-1mw": 1},
    ),
    "halves round up": (
        "kdb-447498",
        device("5 mm", tx("2480 MHz", "9.5 mW")),
        OPEN,
        {"sar-test-exclusion": 3.1 / 3},
    ),
    "touching": (
        "kdb-447498",
        device("0 mm", tx("2480 MHz", "5 dBm")),
        "exempt",
        {"sar-test-exclusion": 0.3},
    ),
    # 150/sqrt(f in GHz) + 100 f/150 is least at 233.04 MHz, where it is 466.08 mW.
    "threshold dips inside the band": (
        "kdb-447498",
        device("15 cm", tx("100-1000 MHz", "470 mW")),
        OPEN,
        {"sar-test-exclusion": 470 / 466.08},
    ),
    "portable under Issue 5": (
        "rss-102@5",
        device("5 mm", BLE),
        "exempt",
        {"exempt-sar": 0.88768, "exempt-eirp": NA},
    ),
    "portable under Issue 6": ("rss-102@6", device("5 mm", BLE), OPEN, {"exempt-sar": 1.1779}),
    "on air, public": (
        "fcc",
        device("3 m", VHF),
        "pass",
        {"mpe": 0.38683, "exempt-mpe-based": 100 / 3.83 / 9},
    ),
    "on air, workers": ("fcc", device("3 m", VHF, tier="occupational"), "pass", {"mpe": 0.096707}),
    "measured SAR passes": (
        "fcc",
        device("5 mm", tx("2450 MHz", "1 W", measured_sar="1.2 W/kg")),
        "pass",
        {"sar": 0.75},
    ),
    "measured SAR outranks an exemption": (
        "fcc",
        device("5 mm", tx("2450 MHz", "1 mW", measured_sar="2 W/kg")),
        "fail",
        {"sar": 1.25},
    ),
}


@pytest.mark.parametrize("name", SINGLE)
def test_one_transmitter(name):
    ruleset, data, verdict, expected = SINGLE[name]
    assessment = assess(data, ruleset)
    assert assessment.verdict == verdict
    for rule, wanted in expected.items():
        found = finding(assessment, rule)
        assert (found.status if isinstance(wanted, str) else found.ratio) == (
            wanted if isinstance(wanted, str) else close(wanted)
        )


def sar(value):
    return tx("1900 MHz", "1 W", measured_sar=f"{value} W/kg", distance="5 mm")


def near(power):
    return tx("2480 MHz", f"{power} mW", distance="5 mm")


SUMS = {
    "each exempt, not together": (
        device("10 mm", tx("2402-2480 MHz", "7 mW"), tx("902-928 MHz", "15 mW")),
        OPEN,
        "exempt-multiple",
        0.68798 + 0.6731,
    ),
    "a tiny radio counts": (
        device("5 mm", near(0.9), near(2.5)),
        OPEN,
        "exempt-multiple",
        0.33122 + 0.92006,
    ),
    "exempt beside evaluated": (
        device("20 cm", near(1.2), tx("160 MHz", "400 mW")),
        "pass",
        "total-exposure",
        0.44163 + 0.39789,
    ),
    "exempt beside measured": (
        device("5 mm", near(1.2), sar(1.2)),
        OPEN,
        "total-exposure",
        0.44163 + 0.75,
    ),
    "two measurements": (device("5 mm", sar(0.9), sar(0.9)), "fail", "sar", 1.125),
    "measured beside predicted": (
        device("20 cm", sar(1.2), tx("160 MHz", "400 mW")),
        "fail",
        "total-exposure",
        0.75 + 0.39789,
    ),
    "under 1 mW in all": (
        device("5 mm", tx("100 MHz", "0.4 mW"), tx("150 MHz", "0.5 mW")),
        "exempt",
        "exempt-1mw",
        0.9,
    ),
    "exactly 1 mW in all": (
        device("5 mm", tx("100 MHz", "0.5 mW"), tx("150 MHz", "0.5 mW")),
        OPEN,
        "exempt-1mw",
        1,
    ),
}


@pytest.mark.parametrize("name", SUMS)
def test_two_transmitters(name):
    data, verdict, rule, total = SUMS[name]
    assessment = assess(data)
    summed = finding(assessment, rule, "a", "b")
    assert (assessment.verdict, summed.ratio, summed.decisive) == (verdict, close(total), True)


def test_the_1_mw_exemption_is_no_route_beside_a_stronger_radio():
    assessment = assess(device("5 mm", tx("100 MHz", "0.5 mW"), near(1.2)))
    assert (assessment.verdict, "together" in assessment.needs[0]) == (OPEN, True)


def test_estimated_sar_enters_the_sum():
    assessment = assess(device("5 mm", near(5), sar(1.2)), "kdb-447498")
    assert (assessment.verdict, assessment.ratio) == ("pass", close(0.75 + 2.48**0.5 / 7.5 / 1.6))
    assert finding(assessment, "sar-test-exclusion").details["unrounded_figure"].value == close(
        2.48**0.5
    )


def test_only_listed_radios_are_summed():
    radios = (
        tx("699-716 MHz", "25 dBm", "6 dBi"),
        tx("2412-2462 MHz", "29 dBm", "6 dBi"),
        tx("2402-2480 MHz", "20 dBm", "2 dBi"),
    )
    gateway = assess(device("20 cm", *radios, simultaneous=[["a", "c"], ["b", "c"]]))
    assert (gateway.verdict, gateway.limit_ratio) == ("exempt", close(0.66065))
    assert assess(device("20 cm", *radios)).verdict == "fail"


@pytest.mark.parametrize(
    ("data", "ruleset", "expected"),
    [
        (device("10 m", tx("1.8-2 MHz", "100 W")), "fcc", ["reactive-near-field"]),
        (device("0 mm", tx("2450 MHz", "2 mW")), "fcc", ["distance-floor"]),
        (device("5 mm", tx("2450 MHz", "2 mW")), "rss-102", ["unconfirmed-source"]),
        (device("20 cm", tx("2450 MHz", "2 mW")), "rss-102", []),
        (
            device("50 m", tx("2 MHz", "1 W"), tier="occupational"),
            "icnirp@1998",
            ["edition-not-in-force", "unconfirmed-source"],
        ),
        (device("1 m", tx("2450 MHz", "1 W"), tier="occupational"), "safety-code-6", []),
        (
            device("9 m", tx("6 GHz", "1 W", "60 dBi", aperture={"diameter": "1 m"})),
            "fcc",
            ["implausible-aperture"],
        ),
    ],
)
def test_warnings(data, ruleset, expected):
    assert codes(check(data, ruleset)) == expected


@pytest.mark.parametrize(
    ("claimed", "words"),
    [
        ({"power_density": "0.595 mW/cm^2"}, "distance not squared"),
        ({"power_density": "0.0297 W/m^2"}, "factor of 10"),
        ({"eirp": "91.1 mW"}, "1.64"),
        ({"limit": "10 W/m^2"}, "RSS-102 (Issue 4), an older edition"),
        ({"limit": "5 mW/cm^2"}, "occupational"),
        (
            {
                "power_density": "0.03 mW/cm^2",
                "eirp": "21.7 dBm",
                "limit": ["1 mW/cm^2", "5.37 W/m^2"],
            },
            None,
        ),
    ],
)
def test_claims(claimed, words):
    # 237 mW at -2 dBi is 149.5 mW of EIRP, and 0.029749 mW/cm² at 20 cm.
    result = check(
        device("20 cm", tx("2412-2462 MHz", "237 mW", "-2 dBi", claimed=claimed)), "fcc rss-102"
    )
    assert [(each.code, words in each.message) for each in result.warnings] == [
        ("claim-mismatch", True)
    ] * bool(words)
