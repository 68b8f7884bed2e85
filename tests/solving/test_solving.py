import pytest

import compliance_engine as engine
from compliance_engine.output.solutions import safe_text

from support import (
    close,
    device,
    example,
    one_rule,
    rules,
    rules_from,
    tx,
)


def solve(data, names, unknown, **options):
    chosen = rules(*names.split()) if isinstance(names, str) else names
    return engine.solve(engine.load_device(data), chosen, unknown=unknown, **options)


@pytest.mark.parametrize(
    ("data", "name", "at_limit", "compliant"),
    [
        (example("router"), "rss-102", 0.20379, 0.20379),
        (device("20 cm", tx("698 MHz", "100 mW", "2.15 dBi")), "fcc", 0.052968, 0.025814),
        (example("earth-station"), "fcc", 5.4151, 5.4151),
        (example("earth-station", tier="occupational"), "fcc", 2.757, 2.757),
        # No exemption reaches 146 MHz inside 20 cm: sqrt(100 mW / (4 pi 0.2)) is 6.3078 cm.
        (device("1 m", tx("146 MHz", "100 mW")), "fcc", 0.063078, 0.2),
        (device("1 m", tx("2450 MHz", "1 mW")), "fcc", 0.0028209, 0),
    ],
)
def test_distance(data, name, at_limit, compliant):
    (solution,) = solve(data, name, "distance").solutions
    assert [solution.at_limit.si, solution.compliant.si] == close([at_limit, compliant])


@pytest.mark.parametrize(
    ("data", "name", "unknown", "decibels"),
    [
        (device("20 cm", tx("2405 MHz", "20.37 dBm", "2 dBi")), "fcc", "gain", 16.643),
        (example("router"), "fcc", "gain", 4.1142),
        (example("router"), "rss-102", "power", 31.779),
    ],
)
def test_gain_and_power(data, name, unknown, decibels):
    assert solve(data, name, unknown).solutions[0].at_limit.value == close(decibels)


def test_the_strictest_of_all_rule_sets_and_tiers():
    result = solve(example("router"), "fcc rss-102", "distance", tier="both")
    (strictest,) = result.strictest
    assert (len(result.solutions), strictest.ruleset, strictest.tier) == (4, "rss-102", "general")
    assert safe_text(strictest.compliant) == "20.4 cm"


def test_where_there_is_no_answer():
    assert (
        solve(device("1 m", tx("50 kHz", "1 W")), "fcc", "distance").solutions[0].compliant is None
    )
    assert (
        solve(device("1 m", tx("1 GHz", eirp="1 W")), "fcc", "gain").solutions[0].compliant is None
    )


def test_a_radiated_power_with_no_answer_is_still_called_a_power():
    (solution,) = solve(device("1 m", tx("50 kHz", eirp="1 W")), "fcc", "power").solutions
    assert solution.note == "no power makes the device comply; as EIRP"


def test_a_measurement_does_not_stretch_to_more_power_or_less_distance():
    data = device("10 mm", tx("1900 MHz", "23 dBm", measured_sar="1 W/kg"))
    assert solve(data, "fcc", "power").solutions[0].compliant.value == close(23)
    assert solve(data, "fcc", "distance").solutions[0].compliant.si >= 0.01


def test_a_measurement_clears_as_close_as_it_was_made_and_no_closer():
    def least(distance, sar):
        data = device("10 mm", tx("1900 MHz", "23 dBm", measured_sar=sar)) | {"distance": distance}
        stated = {key: value for key, value in data.items() if value}
        return solve(stated, "fcc", "distance").solutions[0].compliant.si

    assert least("15 mm", "1 W/kg @ 7 mm") == close(0.007)
    assert least("2 mm", "1 W/kg @ 7 mm") == close(0.007)
    assert least(None, "1 W/kg") > 0.02


def test_a_narrow_failing_window_in_a_users_rule_is_not_stepped_over():
    cases = (
        "values:\n"
        "  cap:\n"
        "    cases:\n"
        "      - {when: 50*wavelength < distance < 50.1*wavelength, is: 1 mW}\n"
        "      - is: 9 W\n"
    )
    loaded = rules_from(one_rule("eirp <= cap", cases))
    (solution,) = solve(device("1 m", tx("299.792458 MHz", "1 W")), loaded, "distance").solutions
    assert solution.compliant.si == close(50.1)


def test_a_narrow_window_that_fails_only_in_a_sum_is_not_stepped_over():
    cases = (
        "values:\n"
        "  cap:\n"
        "    cases:\n"
        "      - {when: 50*wavelength < distance < 50.1*wavelength, is: 1.9 W}\n"
        "      - is: 9 W\n"
    )
    loaded = rules_from(one_rule("eirp <= cap", cases))
    # Wavelengths in metres. Only the windows of 1 and 1.001 overlap, from 50.05 to 50.1 m.
    members = [tx(f"{299.792458 / each} MHz", "1 W") for each in (0.9, 1, 1.001, 1.05, 1.1)]
    (solution,) = solve(device("1 m", *members), loaded, "distance").solutions
    assert solution.compliant.si == close(50.1)
