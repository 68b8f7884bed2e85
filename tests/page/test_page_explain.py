import pytest
from asking import ask, device, files, form, given

from support import EXAMPLES, ROUTER

RADIO = {"frequency": "2450 MHz", "power": "1 W", "gain": "0 dBi"}


def lines(step):
    return [step["text"], *(line for child in step["children"] for line in lines(child))]


def explained(source, finding, **settings):
    return ask("explain", input=given(source, **settings), device=0, verdict=0, finding=finding)


@pytest.mark.parametrize("path", [ROUTER, EXAMPLES / "earth-station.json"], ids=lambda p: p.name)
def test_every_figure_opens_to_its_own_derivation(path):
    for finding in device(files(path))["verdicts"][0]["findings"]:
        tree = explained(files(path), finding["id"])["tree"]
        assert tree["text"].startswith(f"{finding['rule']} for ")
        assert finding["percent"] in tree["text"]
        assert finding["cite"] in tree["text"]
        assert ".yaml:" in tree["source"]


def test_a_sum_opens_to_the_working_of_its_terms():
    source = form(RADIO | {"id": "a"}, RADIO | {"id": "b", "power": "2 W"}, distance="20 cm")
    findings = device(source)["verdicts"][0]["findings"]
    total = next(each for each in findings if each["isDecisive"] and each["subject"] == "together")
    said = "\n".join(lines(explained(source, total["id"])["tree"]))
    assert 'given as "1 W"' in said
    assert 'given as "2 W"' in said


def test_a_whole_verdict_names_no_flag():
    source = form(*[RADIO] * 31)
    said = "\n".join(lines(explained(source, None, distance="2 m", tier="occupational")["tree"]))
    assert "from the settings" in said
    assert "left out" in said
    assert "--" not in said


@pytest.mark.parametrize("finding", [-1, 999])
def test_a_figure_that_is_gone_is_an_error(finding):
    answer = explained(files(ROUTER), finding)
    assert answer["tree"] is None
    assert "no longer there" in answer["errors"][0]["message"]
