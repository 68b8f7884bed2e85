"""Work that a usual check leaves out changes nothing when it is done."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compliance_engine.engine.plan import Plan
from compliance_engine.engine.standing import Standing

from support import assess, check, device, one_rule, refused, rules_from, tx

# RSS-102's SAR exemption is unconfirmed, and only at 20 cm does a limit apply as well.
near_radios = st.builds(
    tx,
    st.sampled_from(["915 MHz", "2402-2480 MHz", "5745-5825 MHz"]),
    st.integers(-10, 36).map("{} dBm".format),
    measured_sar=st.sampled_from([None, None, "0.4 W/kg", "1.7 W/kg"]),
)
near_devices = st.builds(
    lambda distance, radios, body: device(distance, *radios, body=body),
    st.sampled_from(["5 mm", "5 cm", "20 cm", "20 cm"]),
    st.lists(near_radios, min_size=1, max_size=3),
    st.sampled_from(["head_trunk", "limb"]),
)


@given(near_devices)
def test_deciding_again_without_unconfirmed_figures_gives_the_same_result(data):
    usual = check(data, "rss-102").to_dict()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Standing, "_is_decided_by_limits", lambda *_: False)
        reads = property(lambda plan: not plan.ruleset.is_on_fallbacks, lambda *_: None)
        patch.setattr(Plan, "reads_a_fallback", reads, raising=False)
        assert check(data, "rss-102").to_dict() == usual


def test_constants_that_divide_by_zero_are_a_fault_only_where_they_are_reached():
    limit = "values:\n  most:\n    cases:\n      - {when: gain > 2, is: 1 W / (2 - 2)}\n"
    limited = rules_from(one_rule("eirp <= most", limit + "      - {is: 1 W / (6 - 2)}\n"))
    assert assess(device("1 m", tx("1 GHz", "0.1 W")), limited).ratio == pytest.approx(0.4)
    with refused("rule-error"):
        check(device("1 m", tx("1 GHz", "0.1 W", "6 dBi")), limited)
