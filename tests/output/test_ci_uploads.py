"""What CI servers demand of a report, beyond its being valid."""

import json
from xml.etree import ElementTree

OVER = "name: {}\ndistance: 20 cm\ntransmitters: [{{id: a, frequency: 2450 MHz, eirp: 100 W}}]\n"


def test_every_sarif_result_has_a_location_and_every_rule_its_help(rfcheck, write):
    device = write("over.yaml", OVER.format("Over"))
    for arguments in ([device, "--rules", "fcc@1996"], [device, "--rules", "nonesuch"]):
        (run,) = json.loads(rfcheck("check", *arguments, "--format", "sarif").out)["runs"]
        places = [each["locations"][0]["physicalLocation"] for each in run["results"]]
        assert places and all(place["artifactLocation"]["uri"] for place in places)
        rules = run["tool"]["driver"]["rules"]
        assert all(rule["fullDescription"]["text"] and rule["help"]["text"] for rule in rules)


def test_junit_tells_devices_of_one_name_apart(rfcheck, write):
    files = [write(f"{folder}/radio.yaml", OVER.format("Radio")) for folder in "ab"]
    root = ElementTree.fromstring(
        rfcheck("check", *files, "--rules", "fcc", "--format", "junit").out
    )
    assert len({(case.get("classname"), case.get("name")) for case in root.iter("testcase")}) == 2


def test_github_gets_a_summary_in_which_names_stay_text(rfcheck, write, tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(tmp_path / "summary.md"))
    files = [write(f"d{n}.yaml", OVER.format("'a|`<b>'")) for n in range(12)]
    done = rfcheck("check", *files, "--rules", "fcc", "--format", "github")
    assert "::notice title=rfcheck::Devices: 12 fail." in done.out
    assert (tmp_path / "summary.md").read_text().count("| `` a\\|`<b>: FCC") == 12
