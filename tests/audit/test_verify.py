"""What must match when a record is replayed, and what is only a remark."""

import pytest

from support import HEADER, ROUTER, device, one_rule, tx

RADIO = device("1 m", tx("2450 MHz", "1 W", claimed={"eirp": "2 W"}))
RULES = one_rule("eirp <= 4 W", "    checked: unconfirmed\n")
MORE = "  more: {kind: limit, additional: true, cite: Clause 2, require: eirp <= %s W}\n"


@pytest.fixture
def record(rfcheck, write):
    write("r/mine.yaml", RULES)
    chosen = ("--rules-dir", "r", "--rules", "mine", "--format", "json")
    return rfcheck("check", write("d.json", RADIO), *chosen).json


@pytest.fixture
def verify(rfcheck, write):
    return lambda record: rfcheck("verify", write("record.json", record), "--rules-dir", "r")


@pytest.mark.parametrize(
    "edit",
    [
        lambda entry, _, __: entry["warnings"].clear(),
        lambda entry, _, __: entry["warnings"].pop(),
        lambda entry, _, __: entry["warnings"][0].update(message="All is well"),
        lambda entry, _, __: entry["warnings"].append(entry["warnings"][0]),
        lambda entry, _, __: entry["notes"].append("Approved"),
        lambda _, assessment, __: assessment.update(cite="Clause 9"),
        lambda _, assessment, __: assessment.update(label="Another"),
        lambda _, assessment, __: assessment.update(needs=["nothing"]),
        lambda _, assessment, __: assessment["findings"].clear(),
        lambda _, __, finding: finding.update(checked="primary"),
        lambda _, __, finding: finding.update(decisive=False),
        lambda _, __, finding: finding["source"].update(line=1),
        lambda _, __, finding: finding.pop("frequency"),
    ],
)
def test_with_the_same_engine_and_rules_everything_must_match(record, verify, edit):
    assert verify(record).code == 0
    (entry,) = record["results"]
    edit(entry, entry["assessments"][0], entry["assessments"][0]["findings"][0])
    assert verify(record).code == 1


def test_a_rule_file_may_be_renamed(record, verify, tmp_path):
    (tmp_path / "r/mine.yaml").rename(tmp_path / "r/ours.yaml")
    assert verify(record).code == 0


@pytest.mark.parametrize(
    ("newer", "code", "words"),
    [
        (RULES + MORE % 2, 0, "note: mine@1, general: more for a is not in the record, and is met"),
        (RULES.replace("unconfirmed", "primary"), 0, "checked was unconfirmed, and is now primary"),
        (RULES + MORE % 0.5, 1, "was pass under r (Clause 1), and is now fail under more"),
        (RULES.replace("4 W", "5 W"), 1, "r for a: ratio was 0.25, and is now 0.2"),
        (HEADER + "uses: [oet-65@97-01]\nrules:\n" + MORE % 2, 1, "r for a is no longer found"),
    ],
)
def test_newer_rules(record, verify, write, newer, code, words):
    write("r/mine.yaml", newer)
    done = verify(record)
    assert (done.code, words in done.out) == (code, True), done.out


def test_an_added_finding_does_not_hide_a_changed_headline(record, verify, write):
    write("r/mine.yaml", RULES + MORE % 2)
    record["results"][0]["assessments"][0]["limit_ratio"] = 0.01
    assert verify(record).code == 1


@pytest.mark.parametrize("key", ["warnings", "cells"])
def test_what_was_said_of_a_sheet_cannot_be_dropped(rfcheck, write, key):
    sheet = "Frequency (MHz),Power (mW),Gain (dBi),Distance (cm),EIRP (mW)\n2450,100,0,20,150\n"
    record = rfcheck("check", write("d.csv", sheet), "--format", "json").json
    assert rfcheck("verify", write("record.json", record)).code == 0
    record["results"][0][key].pop()
    assert rfcheck("verify", write("record.json", record)).code == 1


BOTH = ("--rules", "fcc@2021", "--rules", "rss-102@6", "--format", "json")


def test_what_was_replayed_is_named(rfcheck, write):
    path = write("record.json", rfcheck("check", ROUTER, *BOTH).json)
    line = "Branch router: reproduces under fcc@2021 (general), rss-102@6 (general)\n"
    assert rfcheck("verify", path).out == line
    (result,) = rfcheck("verify", path, "--format", "json").json["results"]
    assert result["replayed"] == {"fcc@2021": ["general"], "rss-102@6": ["general"]}


@pytest.mark.parametrize(
    "edit",
    [
        lambda record: None,
        lambda record: record.update(engine="0.1.9"),
        lambda record: record["results"][0].pop("scope_sha256"),
        lambda record: record["results"][0].pop("assessments"),
    ],
)
def test_a_failing_assessment_cannot_be_dropped(rfcheck, write, edit):
    record = rfcheck("check", ROUTER, *BOTH).json
    (entry,) = record["results"]
    assert entry["assessments"].pop()["verdict"] == "fail"
    entry["verdict"] = entry["assessments"][0]["verdict"]
    edit(record)
    done = rfcheck("verify", write("record.json", record))
    assert (done.code, "removed" in done.out) == (1, True)


@pytest.mark.parametrize("key", ["solutions", "strictest"])
def test_a_solution_cannot_be_dropped(rfcheck, write, key):
    record = rfcheck("solve", ROUTER, "--for", "distance", *BOTH).json
    assert "no verdict to replay" in rfcheck("verify", write("record.json", record)).err
    record["results"][0][key].pop()
    done = rfcheck("verify", write("record.json", record))
    assert (done.code, "solution was removed" in done.out) == (1, True)


def test_a_device_cannot_be_dropped(rfcheck, write):
    record = rfcheck("check", write("d.json", RADIO), ROUTER, *BOTH).json
    assert rfcheck("verify", write("record.json", record)).code == 0
    record["results"].pop()
    done = rfcheck("verify", write("record.json", record))
    assert (done.code, "total_results is 2, but the record holds 1" in done.out) == (1, True)
