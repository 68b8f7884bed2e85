import pytest
from sheets import checked, is_cleared

from compliance_engine import InputError


def test_the_flag_offered_for_a_column_with_no_header_answers_the_question():
    sheet = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),,Distance (cm)\na,2450,20,2,30,20\n"
    with pytest.raises(InputError) as raised:
        checked(sheet)
    [key] = {remedy.key for remedy in raised.value.diagnostics[0].remedies}
    assert key == "E"
    assert is_cleared(sheet, columns=[f"{key}=ignore"])


@pytest.mark.parametrize("power", ["N/A", "-", ""])
def test_a_row_with_no_power_may_be_set_aside(power):
    sheet = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)\nLTE B12,699,23,2,20\n"
    sheet += f"GNSS (receive only),1575.42,{power},3,20\n"
    with pytest.raises(InputError) as raised:
        checked(sheet)
    [remedy] = raised.value.diagnostics[0].remedies
    assert (remedy.key, remedy.value) == ("A3", "ignore")
    assert is_cleared(sheet, columns=["A3=ignore"])
