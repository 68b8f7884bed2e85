"""No built-in regulation overlooks a measurement, or asks more of an ordinary device."""

import pytest

from support import check

REGULATIONS = [
    *("fcc@1996", "fcc@2021", "kdb-447498@v06", "rss-102@4", "rss-102@5", "rss-102@6"),
    *("safety-code-6@2009", "safety-code-6@2015", "icnirp@1998", "icnirp@2020"),
    *("eu-1999-519@1999", "eu-2013-35@2013"),
]
# Each is above every table's highest level at these frequencies.
READINGS = {"measured_e": "9000 V/m", "measured_h": "900 A/m", "measured_density": "90000 W/m^2"}


def verdict(ruleset, distance, **transmitter):
    tier = "occupational" if ruleset.startswith("eu-2013") else "general"
    data = {"name": "Radio", "distance": distance, "tier": tier}
    (assessment,) = check(
        data | {"transmitters": [{"id": "tx"} | transmitter]}, ruleset
    ).assessments
    return assessment.verdict


@pytest.mark.parametrize("ruleset", REGULATIONS)
@pytest.mark.parametrize("key", READINGS)
def test_a_reading_over_the_limit_fails_a_device_that_is_otherwise_cleared(ruleset, key):
    radio = {"power": "0.1 mW", "gain": "0 dBi", key: READINGS[key]}
    verdicts = {
        verdict(ruleset, distance, frequency=frequency, **radio)
        for distance in ("5 mm", "1 m")
        for frequency in ("125 kHz", "2450 MHz", "28 GHz")
    }
    assert verdicts == {"fail"}


@pytest.mark.parametrize("ruleset", REGULATIONS)
def test_a_coil_is_not_cleared_by_its_far_field_gain(ruleset):
    coil = {"frequency": "13.56 MHz", "power": "1 kW", "gain": "-50 dBi"}
    assert verdict(ruleset, "20 cm", **coil) == "needs_evaluation"
