"""However a device and its settings come in, the answer is the same, under every rule set."""

import base64
import dataclasses
import json
import random

import pytest
from asking import ask, files, given

from compliance_engine import request as requests
from compliance_engine.cli.arguments import build_parser
from compliance_engine.page.library import catalogue

from support import DAY, LIKE_OTHERS

CATALOGUE, PARSER = catalogue(), build_parser()
EDITIONS = [
    each.name
    for each in CATALOGUE.every_edition()
    if each.id not in LIKE_OTHERS and CATALOGUE.load(each).rules
]
BANDS = ["13.56", "146", "902-928", "2450", "5180-5825", "28000"]
POWERS = ["1", "80", "900", "4000", "60000"]


@pytest.fixture(autouse=True)
def set_up_once(monkeypatch):
    monkeypatch.setattr("compliance_engine.cli.build_parser", lambda word: PARSER)
    monkeypatch.setattr(requests, "Catalogue", lambda *settings: CATALOGUE)


def a_sheet(draw):
    columns = {"Frequency (MHz)": BANDS, draw.choice(["Power (mW)", "Xq"]): POWERS}
    optional = {
        "Gain (dBi)": ["0", "6"],
        "Distance (cm)": draw.choice([["20"], ["0.5", "20", "150"]]),
        "Tier": [draw.choice(["general", "occupational"])],
        "Radio": ["x", "y"],
        "Duty cycle (%)": ["100", "25"],
    }
    columns |= {header: cells for header, cells in optional.items() if draw.random() < 0.6}
    rows = [[name, *map(draw.choice, columns.values())] for name in "abc"[: draw.randint(1, 3)]]
    settings = {"given": {"gain": "3 dBi"}}
    settings |= {"columns": {"Xq": "power (mW)"}} if "Xq" in columns else {}
    settings |= {} if "Distance (cm)" in columns else {"distance": "25 cm"}
    return "in.csv", "\n".join(map(",".join, [["Mode", *columns], *rows])), settings


def radios(draw):
    return [
        {"id": name, "frequency": f"{draw.choice(BANDS)} MHz", "power": f"{draw.choice(POWERS)} mW"}
        for name in "ab"
    ]


def a_device(draw):
    first, second = radios(draw)
    first |= draw.choice([{}, {"measured_e": "20 V/m"}, {"distance": "3 cm"}, {"gain": "9 dBi"}])
    data = {
        "name": "Radio",
        "tier": draw.choice(["general", "occupational"]),
        "distance": draw.choice(["20 cm", {"general": "1 m", "occupational": "10 cm"}]),
        "transmitters": [first, second],
    }
    return "in.json", json.dumps(data), {"given": {"gain": "3 dBi"}}


def a_site(draw):
    transmitters = [
        each
        | {"operator": draw.choice("PQ"), "gain": "2 dBi"}
        | {"antenna": {"position": [f"{n} m", "0 m", "3 m"], "length": "0.3 m"}}
        for n, each in enumerate(radios(draw))
    ]
    places = [
        {"id": "near", "at": ["0.5 m", "1 m", "3 m"]},
        {"id": "mast", "at": ["0 m", "0.5 m", "3 m"], "tier": "occupational"},
    ]
    tier = draw.choice(["general", "occupational"])
    data = {"name": "Site", "tier": tier, "transmitters": transmitters, "places": places}
    return "in.json", json.dumps(data), {}


def drawn(edition, make, seed):
    draw = random.Random(f"{edition} {make.__name__} {seed}")
    name, content, settings = make(draw)
    settings |= draw.choice([{}, {}, {"distance": "7 cm"}, {"distance": "2 m"}])
    settings |= draw.choice([{}, {"tier": "general"}, {"tier": "occupational"}, {"tier": "both"}])
    return draw, name, content, settings


def flags_for(settings):
    flags = [
        f"--{key}={settings[key]}" for key in ("tier", "distance", "margin") if key in settings
    ]
    for key, flag in (("given", "given"), ("columns", "column")):
        flags += [f"--{flag}={name}={value}" for name, value in settings.get(key, {}).items()]
    return flags


def judged(finished):
    results = finished.json["results"]
    return finished.code, [each["assessments"] for each in results]


def error_codes(answer):
    return sorted(each["code"] for each in answer["errors"])


def over_every_rule_set(test):
    test = pytest.mark.parametrize("make", [a_sheet, a_device, a_site])(test)
    return pytest.mark.parametrize("edition", EDITIONS)(test)


@over_every_rule_set
def test_convert_then_check_is_check(rfcheck, write, edition, make):
    rules = "--rules", edition, "--as-of", DAY
    for seed in range(3):
        draw, name, content, settings = drawn(edition, make, seed)
        write(name, content)
        project = [f'tier = "{settings["tier"]}"'] if "tier" in settings else []
        if is_in_project := draw.random() < 0.6:
            project += [f"columns.{k} = '{v}'" for k, v in settings.pop("columns", {}).items()]
        write("rfcheck.toml", "\n".join(project * is_in_project))
        tier = settings.pop("tier", None) if is_in_project else settings.get("tier")
        flags = [*rules, *flags_for(settings), *draw.choice([[], ["--alternatives"]])]
        direct = rfcheck("check", name, *flags, "--format=json")
        converted = rfcheck("convert", name, *flags, "-o", "out.json")
        assert converted.code == (2 if direct.code == 2 or tier == "both" else 0), content
        if not converted.code:
            again = rfcheck("check", "out.json", *rules, "--no-config", "--format=json")
            assert judged(again) == judged(direct), (content, flags, project)


def test_each_part_of_a_request_is_known_to_the_law_of_convert():
    """A new one that shapes the device belongs in `device_file`, and in the draws above."""
    shaping = "tier distance columns given sheet each_sheet alternatives is_regrouped variants"
    judging = "chosen rule_names markets usual rule_folders as_of margin all_combinations strict"
    judging += " confirmations refused_tiers"
    fields = {each.name for each in dataclasses.fields(requests.Request)}
    assert fields == {*shaping.split(), *judging.split()}


@over_every_rule_set
def test_every_answer_from_the_page_is_the_command_line_s(rfcheck, write, edition, make):
    rules = "--rules", edition, "--as-of", DAY
    for seed in range(2):
        draw, name, content, settings = drawn(edition, make, seed)
        settings |= draw.choice([{}, {"margin": "3 dB"}])
        source, flags = files((name, content)), [*rules, *flags_for(settings)]
        if make is not a_sheet and seed:
            # No flag says this, so the command line reads it in the file.
            settings["together"] = lists = draw.choice([[], [["a"], ["b"]]])
            content = json.dumps(json.loads(content) | {"simultaneous": lists})
        write(name, content)
        printed = rfcheck("check", name, *flags, "--format=json").json
        asked = given(source, rules=[edition], **settings)
        shown = ask("check", input=asked)
        assert error_codes(shown) == error_codes(printed), (content, flags)
        saved = ask("save", what="record", input=asked, device=0)
        if printed["errors"]:
            assert (saved["file"], [d["outcome"] for d in shown["devices"] if d["outcome"]]) == (
                None,
                [],
            )
            continue
        [result], [device] = printed["results"], shown["devices"]
        assert [v["outcome"] for v in device["verdicts"]] == [
            a["verdict"] for a in result["assessments"]
        ]
        assert [w["code"] for w in device["warnings"]] == [w["code"] for w in result["warnings"]]
        [record] = json.loads(base64.b64decode(saved["file"]["base64"]))["results"]
        assert record["assessments"] == result["assessments"]
        if not seed and make is not a_site:
            unknown = draw.choice(["distance", "gain", "power"])
            solved = ask("solve", unknown=unknown, input=asked, device=0)
            said = rfcheck("solve", name, "--for", unknown, *flags)
            assert bool(solved["errors"]) == (said.code == 2)
            words = " ".join(said.out.split())
            assert all(" ".join(" ".join(row).split()) in words for row in solved["rows"])
