"""A measurement keeps its distance through every command."""

import csv
import json

import pytest

RULES = """
id: pad
version: "1"
title: Fields, where they were measured
in_force: {from: 2020-01-01}
rules:
  field: {kind: limit, cite: Permit 1, require: measured_h <= 1.63 A/m, together: sum}
  place: {kind: limit, cite: P 2, require: measured_h.distance <= distance, together: independent}
"""
OWN = ("--rules-dir", "own", "--rules", "pad")
TABLES = {
    "key": "distance (cm),measured_h (uT)\npad,a,125,15,1\npad,b,140,15,0.5",
    "placed": "distance (cm),measured_h\npad,a,125,20,0.9 A/m @ 15 cm\npad,b,140,15,0.2 A/m",
    "header": "Measured H (A/m) @ 15 cm\npad,a,125,0.9\npad,b,140,0.2",
    "test distance": "Test distance (cm),Measured H-field (A/m)\npad,a,125,15,1\npad,b,140,15,0.1",
    "positions": "Position,distance (cm),measured_h (A/m)\npad,a,125,Top,15,1\npad,a,125,Left,15,1",
}


@pytest.fixture(autouse=True)
def own_rules(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "pad.yaml").write_text(RULES)


@pytest.mark.parametrize(("flags", "verdict"), [((), "pass"), (("--distance", "14cm"), "fail")])
@pytest.mark.parametrize("name", TABLES)
def test_check_convert_verify_and_batch_agree(rfcheck, tmp_path, name, flags, verdict):
    (tmp_path / "t.csv").write_text("device,id,frequency (kHz)," + TABLES[name])
    if name == "placed" and flags:
        (tmp_path / "t.csv").write_text((tmp_path / "t.csv").read_text().replace(",20,", ",15,"))

    def checked(path, *more):
        rfcheck("check", path, *OWN, *more, "--format", "json", "-o", "r.json")
        return json.loads((tmp_path / "r.json").read_text())["results"][0]["verdict"]

    assert checked("t.csv", *flags) == verdict
    assert rfcheck("verify", "r.json", *OWN[:2]).code == 0
    rfcheck("convert", "t.csv", *flags, "-o", "d.json")
    assert checked("d.json") == verdict
    rfcheck("batch", "t.csv", *OWN, *flags, "-o", "out.csv")
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert row["verdict"] == verdict
