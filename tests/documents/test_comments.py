import pytest

import compliance_engine as engine
from compliance_engine.documents.yaml_reader import parse_yaml

from support import faults


def gateway(first, second, end=""):
    figures = "  frequency: 2437 MHz #1\n  eirp: 33 dBm  # measured\n"
    head = "name: Café #2\ndistance: 20 cm\ntransmitters:\n"
    return f"{head}- id: a\n  radio: {first}\n{figures}- id: b\n  radio: {second}\n{figures}{end}"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Radio #1", "Radio #2"),
        ("Radio # 1", "Radio # 2"),
        ("Radio #A", "Radio #B"),
        ("Radio # A", "Radio # B (rear)"),
        ("Radio", "Radio #2"),
        ("'Radio'", "Radio  #2 # spare"),
        ("Émetteur #gauche", "Émetteur #droit"),
    ],
)
def test_a_comment_never_joins_two_radios(write, first, second):
    last = faults(engine.load_device, write("d.yaml", gateway(first, second).encode()))[-1]
    assert (last.code, last.path) == ("cut-name", "transmitters[1].radio")
    assert "quotes" in last.fix


@pytest.mark.parametrize(
    ("first", "second", "end"),
    [
        ("wifi # main", "wifi # backup", ""),
        ("wifi # 2.4 GHz", "wifi # 5 GHz", ""),
        ("wifi # a comment", "wifi", ""),
        ("'Radio #1'", "'Radio #2'", ""),
        ("Radio #1", "Radio #1  # the same", ""),
        ("wifi #main", "bt #2", "simultaneous:\n- [wifi, bt] #1\n"),
        ("wifi", "bt", "simultaneous: [[wifi, # 1, the main one\n  bt  # last, for now\n]]"),
    ],
)
def test_ordinary_comments_are_allowed(write, first, second, end):
    device = engine.load_device(write("d.yaml", gateway(first, second, end).encode()))
    assert len(device.transmitters) == 2


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("transmitters:\n- id: Tx\n- id: Tx #2", "transmitters[1].id"),
        ("transmitters:\n- id: Tx\n- {id: b, radio: Tx #2\n  }", "transmitters[1].radio"),
        ("transmitters:\n- operator: Op\n- operator: Op #2", "transmitters[1].operator"),
        ("transmitters:\n- id: Tx\nsimultaneous:\n- - Tx #2", "simultaneous[0][0]"),
        ("simultaneous: [[wifi, Radio #1, bt\n  ]]", "simultaneous[0][1]"),
        ("- {name: Unit #1, reflection: full\n  }", "[0].name"),
    ],
)
def test_other_cuts(text, path):
    assert [(f.code, f.path) for f in parse_yaml(text, "f").faults] == [("cut-name", path)]


def test_a_comment_that_takes_a_closing_bracket_is_pointed_out():
    (fault,) = faults(parse_yaml, "a:\n- {radio: Radio #1, id: a}\n- {id: b}\n", "f")
    assert (fault.line, fault.column, "starts a comment" in fault.message) == (2, 17, True)
