import pytest
from sheets import HEAD, checked, density, ratios

from support import close

PAIR = "Mode,Frequency (MHz),Ant 1 power (dBm),Ant 2 power (dBm),Gain (dBi),Distance (cm)"
SAR = "Position,Frequency (MHz),Distance (mm)"


@pytest.mark.parametrize(
    ("text", "eirp"),
    [
        (f"{PAIR}\nMIMO,5200,20,20,3,20", 26.0103),
        (f"{PAIR}\nSISO,5200,20,17,3,20", 23),
        (f"{PAIR}\ndiversity,5200,17,20,3,20", 23),
        (
            ",,Chain 0,Chain 0,Chain 1,Chain 1,\n"
            "Mode,Frequency (MHz),Power (mW),Gain (dBi),Power (mW),Gain (dBi),Distance (cm)\n"
            "ax,5200,150,3,50,3,20",
            26.0103,
        ),
        (f"{HEAD},Number of antennas\nax,5200,20,3,20,4", 29.0206),
        (f"{HEAD.replace('Power', 'Total power')},Number of antennas\nax,5200,20,3,20,4", 23),
        (f"{HEAD},Beamforming gain (dB)\nax,5200,20,3,20,4.5", 27.5),
        (f"{HEAD},Directional gain (dBi)\nax,5200,20,3,20,7", 27),
        (f"{HEAD},Directional gain (dBi)\nax,5200,20,3,20,1", 23),
        (
            f"{HEAD},Number of antennas,Contribution due to multiple antennas (dB)\n"
            "ax,5200,20,3,20,4,6.0206",
            29.0206,
        ),
    ],
)
def test_chains(text, eirp):
    assert ratios(checked(text)) == [density(eirp)]


@pytest.mark.parametrize(
    ("labels", "figures", "sar"),
    [
        ("Measured SAR (W/kg)", "0.8", 0.8),
        ("Measured SAR (W/kg),Reported SAR (W/kg)", "1.5,1.68", 1.68),
        ("Scaled SAR (W/kg),Measured SAR (W/kg),Limit (W/kg)", "1.2,1.0,1.6", 1.2),
        ("Measured SAR (W/kg),Scaling factor", "1.4,1.25", 1.75),
        ("Measured power (mW),Max tune-up power (mW),Measured SAR (W/kg)", "100,150,1.2", 1.8),
        (
            "Power drift (dB),SAR 1g with 100% duty cycle (W/kg),"
            "SAR 1g with 50% duty cycle (W/kg),Scaled SAR (W/kg)",
            "-0.1,1.8,0.9,0.96",
            0.96,
        ),
    ],
)
def test_the_scaled_sar_counts(labels, figures, sar):
    result = checked(f"{SAR},{labels}\nBack,1880,0,{figures}")
    assert ratios(result, "sar") == [close(sar / 1.6)]
    assert result.assessments[0].verdict == ("fail" if sar > 1.6 else "pass")
