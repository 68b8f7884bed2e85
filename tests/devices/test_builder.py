import json

import pytest
from jsonschema import Draft202012Validator

import compliance_engine as engine
from compliance_engine.documents.schema import schema_text

from support import check, codes, device, faults, rules, tx

GOOD = tx("2450 MHz", "100 mW", "2 dBi")


@pytest.mark.parametrize(
    ("data", "path", "words"),
    [
        (device("20 cm", GOOD | {"power": 20}), "transmitters[0].power", "no unit"),
        (device("20 cm", GOOD | {"gain": "3 dB"}), "transmitters[0].gain", "dBi or dBd"),
        (device("20 cm", GOOD | {"power": "20 cm"}), "transmitters[0].power", "unit of power"),
        (device("20 cm", GOOD | {"power": "-5 W"}), "transmitters[0].power", "above 0"),
        (device("20 cm", GOOD | {"power": None}), "transmitters[0].power", "must be text"),
        (device("20 cm", GOOD | {"duty_cycle": "150 %"}), "transmitters[0].duty_cycle", "100 %"),
        (device("20 cm", GOOD | {"tolerence": "1 dB"}), "transmitters[0].tolerence", '"tolerance"'),
        (device("20 cm", GOOD | {"eirp": "1 W"}), "transmitters[0].eirp", "both"),
        (device("20 cm", GOOD | {"correlated": True}), "transmitters[0].correlated", "no chains"),
        (device("20 cm", tx("2450 MHz", "1 W", None)), "transmitters[0].gain", "no gain"),
        (device(None, GOOD), "transmitters[0].distance", "no distance"),
        (device({"general": "1 m"}, GOOD), "distance.occupational", "occupational"),
        (device("20 cm", GOOD, GOOD | {"id": "a"}), "transmitters[1].id", "twice"),
        (device("20 cm", GOOD, GOOD | {"radio": "a"}), "transmitters[0].id", "radio's name"),
        (device("20 cm", GOOD, simultaneous=[["a", "wfii"]]), "simultaneous[0][1]", "wfii"),
        (device("20 cm", GOOD, tier="public"), "tier", "general"),
        (device("20 cm", GOOD, schema_version=2), "schema_version", "1"),
        (device("20 cm"), "transmitters", "empty"),
    ],
)
def test_a_fault_names_its_place_cause_and_fix(write, data, path, words):
    (fault,) = faults(lambda: engine.check(engine.load_device(write("d.json", data)), rules("fcc")))
    assert (fault.path, bool(fault.line), bool(fault.fix)) == (path, True, True)
    assert words in fault.render()


def test_every_fault_is_reported_at_once(write):
    text = (
        '{"name": "a",\n'
        '"name": "b",\n'
        '"distance": 20,\n'
        '"colour": 1,\n'
        '"transmitters": [{"id": "x",\n'
        '"frequency": "1 W"}]}'
    )
    found = [
        (fault.line, fault.code) for fault in faults(engine.load_device, write("d.json", text))
    ]
    assert found == [
        (2, "duplicate-key"),
        (3, "missing-unit"),
        (4, "unknown-key"),
        (6, "wrong-unit"),
    ]


@pytest.mark.parametrize("wrong", [None, 1, True, "", "x", [], [[]], [1], {}, {"x": {}}])
def test_a_wrong_shape_anywhere_is_a_message(wrong):
    schema = json.loads(schema_text("device"))
    broken = [device("20 cm", GOOD) | {key: wrong} for key in schema["properties"]]
    broken += [
        device("20 cm", GOOD | {key: wrong}) for key in schema["$defs"]["transmitter"]["properties"]
    ]
    for data in broken:
        try:
            check(data)
        except engine.InputError as error:
            assert error.diagnostics
        else:
            Draft202012Validator(schema).validate(data)


@pytest.mark.parametrize("power", ["18±1 dBm", "0,5 W", "５００ ㎽", "1.995(3dBm)"])
def test_the_published_schema_accepts_what_the_parser_does(power):
    data = device("0.2 meters", tx("902~928㎒", power, "3dbi", duty_cycle="1/4"))
    assert check(data).verdict == "exempt"
    Draft202012Validator(json.loads(schema_text("device"))).validate(data)


def test_a_radio_in_no_list_warns():
    assert codes(check(device("20 cm", GOOD, GOOD, GOOD, simultaneous=[["a", "b"]]))) == [
        "radio-not-listed"
    ]
    assert codes(check(device("20 cm", GOOD, GOOD, simultaneous=[]))) == []


@pytest.mark.parametrize("other", ["WiFi", "wi-fi", "wifi ", "wifi.", "ｗｉｆｉ"])
def test_radios_spelled_nearly_alike_stay_apart_and_warn(other):
    radios = [GOOD | {"radio": name} for name in ("wifi", other, other, "wifi2")]
    loaded = engine.load_device(device("20 cm", *radios))
    assert loaded.groups == (((0,), (1, 2), (3,)),)
    assert [(each.code, each.path) for each in loaded.warnings] == [
        ("similar-radios", "transmitters[1].radio")
    ]


def test_an_override_says_whom_it_does_not_move():
    loaded = engine.load_device(device("20 cm", GOOD, GOOD | {"distance": "1 m"}), distance="30cm")
    assert [each.distance["general"] for each in loaded.transmitters] == [0.3, 1]
    assert codes(loaded) == ["distance-kept"]


def test_too_many_transmitters():
    data = {"name": "x", "transmitters": [{}] * 10_001}
    assert faults(engine.load_device, data)[0].code == "too-large"
