"""Measured fields in tables, and the printed ones that must not be taken for them."""

import pytest

import compliance_engine as engine
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.reader import read_sheet_file

from support import faults, rules


def read(text, distance=None, **options):
    (loaded,) = read_sheet_file(text.encode(), "s.csv", TableOptions(distance, **options))
    return loaded


def worst(loaded, name):
    return max(each.inputs[name] for each in loaded.transmitters if name in each.inputs)


START = "Mode,Frequency (kHz),"
CHARGERS = {
    "keys": START + "distance,measured_e,measured_h\nQi,125,20 cm,12 V/m @ 15 cm,0.8 A/m @ 15 cm",
    "in the header": START + "Measured E-field (V/m) @ 15 cm,Measured H-field (A/m) at 15 cm\n"
    "Qi,125,12,0.8",
    "two distances": START + "Separation distance (cm),Measurement distance (cm),"
    "Measured E (V/m),Measured H (A/m),Limit (A/m)\nQi,125,20,15,12,0.8,1.63",
    "flux density": START + "Test distance (cm),E-field (V/m),B-field (µT)\nQi,125,15,12,1.00531",
    "positions across": START + "Test distance (cm),E Top (V/m),E Left (V/m),Position A (A/m),"
    "Position B (A/m),Reference level (A/m)\nQi,125,15,3,12,0.8,0.1,1.63",
    "positions down": "Test position,Frequency (kHz),Distance (cm),E-field (V/m),H-field (A/m)\n"
    "A,125,15,12,0.1\nB,125,15,2,0.8\nTop,125,15,3,0.7",
    "a form above": "Frequency,111-148 kHz\nMeasurement distance,15 cm\n\n"
    "Position,Measured E-field (V/m),Measured H-field (A/m)\nFront,12,0.3\nTop,4,0.8",
    "a table for each": "Position,Frequency (kHz),Test distance (cm),Measured E-field (V/m)\n"
    "Front,125,15,12\nTop,125,15,1\n\n"
    "Position,Frequency (kHz),Test distance (cm),Measured H-field (A/m)\n"
    "Front,125,15,0.2\nTop,125,15,0.8",
    "beside a prediction": START + "Distance (cm),Calculated H (A/m),Measured H (A/m),"
    "Predicted E (V/m),Measured E (V/m)\nQi,125,15,0.9,0.8,14,12",
    "French": "Mode,Fréquence (kHz),Distance de mesure (cm),Champ électrique mesuré (V/m),"
    "Champ magnétique mesuré (A/m)\nQi,125,15,12,0.8",
}


@pytest.mark.parametrize("flag", [None, "1 cm"])
@pytest.mark.parametrize("name", CHARGERS)
def test_a_chargers_exhibit(name, flag):
    loaded = read(CHARGERS[name], flag)
    assert not loaded.groups
    assert not loaded.has_choices
    assert worst(loaded, "measured_e") == pytest.approx(12)
    assert worst(loaded, "measured_h") == pytest.approx(0.8, rel=1e-5)
    for each in loaded.transmitters:
        assert each.inputs["measured_e.distance"] == each.inputs["measured_h.distance"] == 0.15
        assert each.distance["general"] in ((0.01,) if flag else (0.15, 0.2))


PREDICTED = "Mode,Frequency (MHz),Power (W),Gain (dBi),Distance (cm),"


@pytest.mark.parametrize(
    "header",
    [
        "E-field (V/m)",
        "H-field (A/m)",
        "Predicted H-field (A/m)",
        "Power density (mW/cm2)",
        "Measurement result (mW/cm2)",
        "Power density calculated from measured power (mW/cm2)",
    ],
)
def test_a_printed_prediction_is_no_measurement(header):
    (transmitter,) = read(f"{PREDICTED}{header}\nHF,27,100,0,20,0.01").transmitters
    assert not [name for name in transmitter.inputs if name.startswith("measured")]
    assert transmitter.claims


def test_fields_that_may_be_either_are_asked_about():
    loaded = read(START + "Distance (cm),E-field (V/m),H-field (A/m)\nQi,125,20,12,0.8")
    assert faults(engine.check, loaded, rules("fcc"))[0].code == "ambiguous-column"


@pytest.mark.parametrize("header", ["Measured E (dBuV/m) @ 3 m", "Measured field (V/m) @ 3 m"])
def test_a_reading_at_a_test_site_gives_the_power(header):
    (transmitter,) = read(f"{START}Distance (cm),{header}\nFob,433920,20,80").transmitters
    assert transmitter.inputs["field_distance"] == 3
    assert "measured_e" not in transmitter.inputs


def test_a_measured_density_is_scaled_to_the_tune_up_power():
    loaded = read(
        "Mode,Frequency (GHz),Measured power (mW),Max tune-up power (mW),Gain (dBi),"
        "Test distance (mm),Measured power density (W/m2)\nWiGig,60,10,15,5,2,6"
    )
    assert worst(loaded, "measured_density") == pytest.approx(9)
    assert worst(loaded, "measured_density.distance") == 0.002


def test_the_distance_flag_does_not_move_a_sar_from_its_test_distance():
    loaded = read(START + "Test distance (mm),SAR (W/kg)\nLTE,1900000,15,1.5", "0 mm")
    assert worst(loaded, "measured_sar.distance") == 0.015
