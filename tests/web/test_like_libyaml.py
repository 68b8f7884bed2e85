"""The page has no libyaml. What stands in for it is compared with the real one."""

import runpy

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from support import ROOT

pytestmark = pytest.mark.skipif(not yaml.__with_libyaml__, reason="needs PyYAML's C loader")

STAND_IN = runpy.run_path(ROOT / "web" / "python" / "like_libyaml.py")["SafeLoader"]
DEVICE = 'name: a b\nt:\n  - id: x # c\n    f: [1, 2]\n  - {id: y, p: "3 W"}\nn: |\n  x\n  y\n'
SLIPS = ["\t", "\t\t", " \t", "\n\t", "\r\n", " ", ":", ",", "#", "x?", "\ufeff", "\xa0", "\x07"]


def events(text, loader):
    try:
        return [(type(event), getattr(event, "value", None)) for event in yaml.parse(text, loader)]
    except yaml.YAMLError:
        return "refused"


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("power:\t20 dBm\t# measured\n", {"power": "20 dBm"}),
        ("power: 20\tdBm\t\n", {"power": "20\tdBm"}),
        ("- {id: why?,\tgain:\t2 dBi}", [{"id": "why?", "gain": "2 dBi"}]),
        ("note: |\t# why\n  a\tb\n", {"note": "a\tb\n"}),
    ],
)
def test_tabs_and_question_marks_are_taken(text, data):
    assert yaml.load(text, STAND_IN) == yaml.load(text, yaml.CSafeLoader) == data


@pytest.mark.parametrize("slip", SLIPS, ids=ascii)
def test_a_slip_anywhere_is_read_alike(slip):
    for at in range(len(DEVICE) + 1):
        text = DEVICE[:at] + slip + DEVICE[at:]
        assert events(text, STAND_IN) == events(text, yaml.CSafeLoader), text


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(DEVICE)), st.sampled_from(SLIPS)), max_size=3))
def test_several_slips_are_read_alike(slips):
    text = DEVICE
    for at, slip in slips:
        text = text[:at] + slip + text[at + 1 :]
    assert events(text, STAND_IN) == events(text, yaml.CSafeLoader)


def test_the_projects_own_files_are_read_alike():
    paths = [path for name in ("rules", "examples") for path in (ROOT / name).rglob("*.yaml")]
    assert paths
    for path in paths:
        text = path.read_text("utf-8")
        assert events(text, STAND_IN) == events(text, yaml.CSafeLoader) != "refused", path
