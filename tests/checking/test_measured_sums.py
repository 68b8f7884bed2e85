"""A measured figure is never left out of a sum, and a pulse never out of sight."""

import pytest

import compliance_engine as rf

WIFI = {"id": "wifi", "frequency": "5500 MHz", "eirp": "2.5 W"}  # 2500 / (4π × 400) = 49.7 %


def assess(ruleset, distance, *transmitters):
    device = {"name": "D", "distance": distance, "transmitters": list(transmitters)}
    return rf.check(rf.load_device(device), rf.load_rules([ruleset])).assessments[0]


@pytest.mark.parametrize(
    ("measured", "share"),
    [
        ({"frequency": "13.56 MHz", "measured_h": "0.15 A/m"}, (0.15 * 13.56 / 2.19) ** 2),
        ({"frequency": "2450 MHz", "measured_density": "0.9 mW/cm^2 @ 25 cm"}, 0.9),
        (
            {
                "frequency": "2450 MHz",
                "measured_density": "0.01 mW/cm^2",
                "measured_e": "55 V/m",
                "measured_h": "0.1 A/m",
            },
            55**2 / 3770,
        ),
    ],
)
def test_the_highest_measurement_counts_beside_a_predicted_radio(measured, share):
    found = assess("fcc@2021", "20 cm", {"id": "a", "eirp": "1 mW", **measured}, WIFI)
    assert (found.verdict, found.ratio) == ("fail", pytest.approx(share + 0.4974, rel=1e-3))


@pytest.mark.parametrize(("peak", "verdict"), [("10 kW", "needs_evaluation"), ("1 W", "exempt")])
def test_a_strong_pulse_is_not_exempt_close_to_the_body(peak, verdict):
    radar = {"id": "a", "frequency": "24 GHz", "eirp": peak, "duty_cycle": "0.0001 %"}
    assert assess("eu-1999-519@1999", "19 cm", radar).verdict == verdict


def test_a_link_does_not_raise_the_swiss_limit():
    station = {"id": "a", "frequency": "800 MHz", "erp": "370 W"}  # 4.5 V/m against 4
    link = {"id": "b", "frequency": "23 GHz", "eirp": "1 mW"}
    assert assess("nisv@2000", "30 m", station, link).verdict == "fail"
