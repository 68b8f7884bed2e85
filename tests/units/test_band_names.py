"""Bands by name. The ranges are 3GPP's uplinks, and 15.407's."""

import re

import pytest

import compliance_engine as engine
from compliance_engine.units import kinds
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import parse_quantity

from support import check, device, refused, tx


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("LTE B4; lte band 4; LTE-FDD Band 4; LTE_B4; WCDMA IV; UMTS Band 4", "1710-1755 MHz"),
        ("LTE Band 13; B13; Band 13; Cat-M1 B13", "777-787 MHz"),
        ("LTE B2/25; LTE Band 2, Band 25", "1850-1915 MHz"),
        ("n78; 5G NR n78; 5G n78; NR Band n78", "3300-3800 MHz"),
        ("GSM 850; GSM850; GPRS 850 MHz; WCDMA Band V", "824-849 MHz"),
        ("U-NII-2A; UNII 2a", "5250-5350 MHz"),
        ("LTE B04; LTE Band 4 (AWS)", "1710-1755 MHz"),
        ("LTE B41 (PC2); n41 HPUE", "2496-2690 MHz"),
        ("2.4 GHz Wi-Fi; 2.4GHz WLAN; 2.4G WiFi; 802.11b; Zigbee 2.4 GHz", "2400-2483.5 MHz"),
        ("CBRS; LTE B48 (CBRS)", "3550-3700 MHz"),
        ("BLE; Bluetooth; BLE 5.0; BR/EDR", "2402-2480 MHz"),
        ("US915; LoRaWAN US915; LoRa 915", "902-928 MHz"),
    ],
)
def test_a_name_is_its_range(names, expected):
    assert {parse_quantity(each, kinds.FREQUENCY).clean for each in names.split("; ")} == {expected}


@pytest.mark.parametrize(
    ("names", "code"),
    [
        ("B4; Band 1; n40; 5G n20; Band n40", "ambiguous-band"),
        ("LTE; LTE B99; LTE 20 MHz; LTE B2-B5; 5G B4; Wi-Fi 5 GHz; BT + WLAN", "bad-quantity"),
    ],
)
def test_what_is_not_surely_one_band_is_refused(names, code):
    for name in names.split("; "):
        with pytest.raises(QuantityError) as caught:
            parse_quantity(name, kinds.FREQUENCY)
        assert caught.value.code == code, name


@pytest.mark.parametrize(
    ("name", "lowest"),
    [
        ("Wi-Fi 5 GHz", 5150),
        ("5.8G WLAN", 5150),
        ("802.11a", 5150),
        ("Wi-Fi 6E", 5925),
        ("Wi-Fi", 2400),
        ("Zigbee", 2400),
    ],
)
def test_a_name_of_several_bands_is_told_what_to_write(name, lowest):
    with pytest.raises(QuantityError) as caught:
        parse_quantity(name, kinds.FREQUENCY)
    offered = [parse_quantity(e, kinds.FREQUENCY) for e in re.findall('"(.+?)"', caught.value.fix)]
    assert offered[0].value == lowest * 1e6


def test_the_record_holds_the_range():
    record = check(device("20 cm", tx("LTE B13", "24 dBm"))).to_dict()
    assert record["results"][0]["input"]["transmitters"][0]["frequency"] == "777-787 MHz"


def test_a_sites_antenna_is_not_given_the_uplink():
    site = device(None, tx("LTE B13", "40 W", antenna={"position": ["0 m", "0 m", "9 m"]}))
    with refused("bad-combination", "transmitters[0].frequency"):
        engine.load_device(site | {"places": [{"id": "yard", "at": ["9 m", "0 m", "2 m"]}]})
