import json

import pytest

from support import HEADER, assess, device, faults, one_rule, rules_from, tx

LISTED = """not_judged:
  - {what: Contact currents, cite: Section 2, when: 10 MHz <= frequency <= 110 MHz}
  - {what: Pacemakers, cite: Section 3}
  - {what: Large dishes, cite: Section 4, when: tier == occupational and aperture.diameter > 3 m}
"""
RULES = one_rule("power_density <= 10 W/m^2", LISTED)


@pytest.mark.parametrize(
    ("bands", "tier", "cites"),
    [
        (["900 MHz"], "general", [3]),
        (["900 MHz", "27 MHz"], "general", [2, 3]),
        (["1-900 MHz"], "general", [2, 3]),
        (["900 MHz"], "occupational", [3, 4]),
    ],
)
def test_only_what_may_concern_the_device_is_listed(bands, tier, cites):
    data = device("1 m", *(tx(band, "1 W") for band in bands), tier=tier)
    found = assess(data, rules_from(RULES)).to_dict()
    assert [each["cite"] for each in found["not_judged"]] == [f"Section {n}" for n in cites]
    assert found["verdict"] == "pass"


def test_it_is_adopted_and_shown_but_is_no_warning(rfcheck, write, tmp_path):
    (tmp_path / "own").mkdir()
    write("own/mine.yaml", RULES)
    write("own/more.yaml", HEADER.replace("mine", "more") + "uses: [mine@1]\n")
    path, folder = write("d.json", device("1 m", tx("900 MHz", "1 W"))), ("--rules-dir", "own")
    done = rfcheck("check", path, *folder, "--rules", "more", "--strict")
    assert (done.code, "Not judged: Pacemakers (Section 3)" in done.out) == (0, True)
    assert "Contact currents" in rfcheck("rules", "show", "more", *folder).out
    rfcheck("report", path, *folder, "--rules", "more", "--output", "e.html")
    page = (tmp_path / "e.html").read_text("utf-8")
    assert ("Pacemakers" in page, "Contact currents" in page) == (True, False)
    record = rfcheck("check", path, *folder, "--rules", "more", "--format", "json").json
    write("own/mine.yaml", RULES.replace("Pacemakers", "Implants"))
    assert rfcheck("verify", write("r.json", json.dumps(record)), *folder).code == 0


def test_its_condition_is_checked_when_the_file_loads():
    (fault,) = faults(rules_from, RULES.replace("110 MHz", "110 m"))
    assert fault.code == "wrong-dimension"
