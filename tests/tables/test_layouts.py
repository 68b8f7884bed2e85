import csv
import io

import pytest
from openpyxl.utils import range_boundaries
from sheets import HEAD, checked, density, ratios, read

from support import close, faults

# Each is 18 dBm into 4 dBi at 25 cm, and any second transmitter is 12 dBm into 1 dBi.
ONE = {
    "form": "Item,Value,Unit\nFrequency,5.2,GHz\nOutput power,18,dBm\nAntenna gain,4,dBi\n"
    "Separation distance,250,mm",
    "two to a row": "Frequency:,5200,MHz,Power:,18,dBm\nGain:,4,dBi,Distance:,25,cm",
    "French": "Fréquence :;5200;MHz\nPuissance :;19,5;dBm\nPertes :;1,5;dB\n"
    "Gain de l'antenne :;1,85;dBd\nDistance :;0,25;m",
    "units under": "Mode,Frequency,Power,Gain,Distance\n,MHz,dBm,dBi,cm\na,5200,18,4,25",
    "two tables": "Low frequency (MHz),High frequency (MHz)\n5180,5240\n\nMeasured:\n"
    "Conducted power (dBm),Antenna gain (dBi),Distance (cm)\n18,4,25",
    "broken words": 'Mode,"Frequen\ncy (MHz)","Maxim\num output\npower (dBm)",AntennaGain(dBi),'
    "Distance (cm)\na,5200,18,4,25",
    "slip": "Mode,Frequency (MHz),Power (dBm),Antenna gain (Numaric),Distance (cm)\n"
    "a,5200,18,2.512,25",
    "footnote": f"{HEAD},Tune-up tolerance (dB) (Note 2)\na,5200,16.5,4,25,1.5",
    "tune-up holds its tolerance": "Frequency (MHz),Output power (dBm),Tune up tolerance (dBm),"
    "Max tune-up power (dBm),Gain (dBi),Distance (cm)\n5200,16.8,17±1,18,4,25",
    "gain twice in a cell": "Frequency (MHz),Power (dBm),Gain (numeric),Distance (cm)\n"
    '5200,18,"2.512\n(4dBi)",25',
    "distance in a result": "Frequency (MHz),Power (dBm),Gain (dBi),"
    "Power density at 25 cm (mW/cm2)\n5200,18,4,0.0202",
    "a worked sum": f"{HEAD}\na,5200,+19.5 - 1.5 = +18,4,25",
    "distance in the total": f"{HEAD}\na,5200,18,4,\nCombined,,,,25",
    "numbered title": f",,,Table 2\n{HEAD}\na,5200,18,4,25",
    "exponent apart": "Frequency (MHz),Power (dBm),Gain (dBi),"
    "Power density at 25 cm (mW/cm ²)\n5200,18,4,0.0202",
    "harmless": f"{HEAD},Channel,Data rate (Mbps),Bandwidth (MHz),Result\n"
    "a,5200,18,4,25,40,54,80,Pass",
}
TWO = {
    "down the side": "Parameter,U-NII,ISM\nFrequency (MHz),5200,2440\nPower (dBm),18,12\n"
    "Gain (dBi),4,1\nDistance (cm),25,25",
    "captions": f"5 GHz WLAN:\n{HEAD}\na,5200,18,4,25\n2.4GHz Zigbee:\n{HEAD}\nb,2440,12,1,25",
    "another order": f"{HEAD}\na,5200,18,4,25\n\n"
    "Mode,Gain (dBi),Distance (mm),Power (dBm),Frequency (GHz)\nb,1,250,12,2.44",
    "joined by name": "Mode,Frequency (MHz),Power (dBm)\na,5200,18\nb,2440,12\n\n"
    "Mode,Gain (dBi),Distance (cm)\nb,1,25\na,4,25",
    "a total under each": f"{HEAD}\na,5200,18,4,\nTotal,,,,25\nb,2440,18,1,\nTotal,,,,49.88",
    "form over a table": "Distance,25,cm\n\nMode,Frequency (MHz),Power (dBm),Gain (dBi)\n"
    "a,5200,18,4\nb,2440,12,1",
}


@pytest.mark.parametrize("name", ONE | TWO)
def test_a_layout_gives_its_transmitters(name):
    expected = [density(22, 25), density(13, 25)][: 1 + (name in TWO)]
    assert ratios(checked((ONE | TWO)[name])) == expected


@pytest.mark.parametrize("name", [*ONE, *TWO, "notes"])
def test_the_account_covers_every_cell_with_content(name, rfcheck, write):
    noted = f"Lab report\n{HEAD},Q\na,5200,0,0,200,1\n\nChecked by QA,,,,,,,draft"
    text = (ONE | TWO).get(name, noted)
    (result,) = rfcheck("check", write("lab.csv", text), "--format", "json").json["results"]
    rows = csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ",")
    filled = {(x, y) for y, row in enumerate(rows, 1) for x, cell in enumerate(row, 1) if cell}
    for each in result["cells"]:
        assert each["role"] in ("input", "claim", "label", "harmless", "unknown")
        for span in each["cells"].replace(",", " ").split():
            left, top, right, bottom = range_boundaries(span)
            filled -= {(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)}
    assert not filled


@pytest.mark.parametrize(
    ("ruleset", "rule", "text", "expected"),
    [
        # 8 mW / 5 mm x sqrt(2.25 GHz) = 2.4, of 3.
        (
            "kdb-447498@v06",
            "sar-test-exclusion",
            "Channel (MHz),Max tune-up power (mW),Distance (mm),Result,Limit\n2250,8,5,2.4,3",
            0.8,
        ),
        (
            "eu-1999-519@1999",
            "exempt-low-power",
            "Frequency (MHz),Output power (mW),Pmax limit (mW)\n868,5,20",
            0.25,
        ),
    ],
)
def test_an_input_that_the_rule_does_not_need(ruleset, rule, text, expected):
    result = checked(text, ruleset)
    assert (result.assessments[0].verdict, ratios(result, rule)) == ("exempt", [close(expected)])


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Power (mW),Gain (dBi),Distance (cm)\n40,2,20", "frequency"),
        ("Frequency (MHz),Power (W),Distance (cm)\n5200,4,20", "gain"),
        ("Frequency (MHz),Field strength @ 3 m (dBuV/m),Test distance (m)\n433,118,3", "distance"),
    ],
)
def test_an_input_that_is_needed_is_asked_for(text, word):
    assert word in faults(checked, text)[0].message.lower()


@pytest.mark.parametrize("cell", ["TBD", "?", "see report", ""])
def test_an_unfinished_row_is_no_title(cell):
    text = f"{HEAD}\na,5200,10,0,20\nLTE Band 5" + f",{cell}" * 4
    assert faults(read, text)[0].line == 3


def test_a_worked_sum_that_is_wrong_is_refused():
    assert faults(read, f"{HEAD}\na,5200,30-1.5 = 18.5,4,25")[0].line == 2


def test_a_ratio_that_names_the_power_density_is_no_limit():
    text = f"{HEAD},Ratio of the power density to its limit\na,5200,18,4,25,0.0202"
    assert not checked(text).warnings
