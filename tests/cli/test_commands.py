import os
import subprocess

import pytest

import compliance_engine as engine

from support import (
    COMMAND,
    DEVICE_FILES,
    EXAMPLES,
    QUICK_FILES,
    ROUTER,
    close,
    device,
    example,
    one_rule,
    tx,
)

PASSING, OPEN = example("set-top-box"), device("5 mm", tx("2450 MHz", "1 W"))


def test_the_first_example(rfcheck):
    done = rfcheck("check", ROUTER)
    lines = done.out.splitlines()
    assert done.code == 1
    assert (
        lines[2]
        == "FCC (2021)         EXEMPT  73.2 % of what is allowed; 47 CFR 1.1307(b)(3)(ii)(B)"
    )
    assert lines[3].startswith("RSS-102 (Issue 6)  FAIL    103.8 % of the limit; Safety Code 6")
    assert "0.1985 mW/cm²   limit 0.5493 mW/cm²  36.1 %  margin 4.4 dB" in done.out
    assert "It complies from 20.4 cm." in done.out


@pytest.mark.parametrize(
    ("contents", "code"),
    [
        ([PASSING], 0),
        ([PASSING, OPEN], 3),
        ([OPEN, example("router")], 1),
        (["{", example("router"), PASSING], 2),
        ([], 2),
    ],
)
def test_exit_codes_and_that_one_bad_file_stops_no_other(rfcheck, write, contents, code):
    write("d/notes.md", "")
    for number, content in enumerate(contents):
        write(f"d/{number}.json", content)
    done = rfcheck("check", "d", "--format", "json")
    assert (done.code, len(done.json["results"])) == (code, sum(each != "{" for each in contents))


def test_globs_and_folders_come_in_a_stable_order_and_once(rfcheck, write):
    for name in ("d/b.json", "d/a.yaml", "d/sub/c.json", "d/.hidden/x.json", "d/~$lock.xlsx"):
        write(name, PASSING)
    done = rfcheck("validate", "d/**/*.json", "d", "--format", "json")
    assert [each["file"] for each in done.json["results"]] == [
        "d/b.json",
        "d/sub/c.json",
        "d/a.yaml",
    ]


def test_a_gate_does_not_pass_over_what_it_cannot_read(rfcheck, write):
    write("d/a.json", PASSING)
    assert rfcheck("check", "d", "missing.json").code == 2
    assert rfcheck("check", EXAMPLES / "rules").code == 2
    write("d/b.xls", "old")
    assert rfcheck("check", "d").code == 2


def test_json_is_the_same_byte_for_byte_in_another_process():
    def output(seed):
        command = [*COMMAND, "check", *QUICK_FILES, "--as-of", "2024-01-01", "--format", "json"]
        return subprocess.run(
            command, capture_output=True, env=os.environ | {"PYTHONHASHSEED": seed}
        ).stdout

    assert output("1") == output("2") != b""


def test_an_edited_copy_of_the_rules_changes_the_verdict(rfcheck, tmp_path):
    assert rfcheck("rules", "export", "mine").code == 0
    path = tmp_path / "mine" / "fcc" / "2021.yaml"
    path.write_text(path.read_text("utf-8").replace("f/1500", "f/4500"), "utf-8")
    options = ("--rules", "fcc", "--rules-dir", "mine")
    assessment = rfcheck("check", ROUTER, *options, "--format", "json").json["results"][0][
        "assessments"
    ][0]
    assert (assessment["verdict"], assessment["ratio"]) == ("fail", close(3 * 0.36132 + 0.25986))
    assert "fcc@2021" in assessment["replaces_builtin"]
    assert [rfcheck("rules", each, path).code for each in ("lint", "test")] == [1, 1]
    assert "stricter: allows 33.3 %" in rfcheck("rules", "diff", "fcc@2021", path).out
    assert rfcheck("rules", "export", "mine").code == 2
    assert "f/4500" in path.read_text("utf-8")


def test_a_broken_rule_file_gives_no_verdict(rfcheck, write):
    write("mine/x.yaml", "id: [")
    done = rfcheck("check", ROUTER, "--rules-dir", "mine")
    assert (done.code, done.out, "mine/x.yaml" in done.err) == (2, "", True)
    assert rfcheck("rules", "lint", "mine").code == 2


def test_the_example_rule_sets_are_sound(rfcheck):
    assert rfcheck("rules", "lint", EXAMPLES / "rules").code == 0
    assert rfcheck("rules", "test", "--strict", EXAMPLES / "rules").code == 0


def test_diff_between_editions(rfcheck):
    editions = ("safety-code-6@2009", "safety-code-6@2015")
    devices = (path for path in DEVICE_FILES if path.suffix == ".json")
    done = rfcheck("rules", "diff", *editions, *devices, "--format", "json")
    assert [(d["device"], d["old"], d["new"]) for d in done.json["devices"]] == [
        ("Branch router", "pass", "fail")
    ]
    (change,) = (
        c
        for c in done.json["changes"]
        if (c["rule"], c["conditions"]) == ("reference-level", "occupational")
        and c["low"] < 1e9 < c["high"]
    )
    # f/30 meets 0.6455 sqrt(f) at 375 MHz, and is twice it at 1500 MHz.
    assert (change["kind"], change["low"], change["factors"][0]) == (
        "stricter",
        close(375e6),
        close(0.5),
    )
    assert "No rule changed" in rfcheck("rules", "diff", "fcc", "fcc").out


def test_limits_list_and_show(rfcheck):
    (limit, *_) = rfcheck("limits", "10", "MHz", "--rules", "fcc", "--format", "json").json[
        "limits"
    ]
    columns = {name: each["value"] for name, each in limit["columns"].items()}
    assert columns == close({"S": 1.8, "E": 82.4, "H": 0.219, "window": 30})
    assert "5.683 W" in rfcheck("limits", "444MHz", "--distance", "1m").out
    current = {
        e["id"]: e["version"]
        for e in rfcheck("rules", "list", "--as-of", "2016-01-01", "--format", "json").json[
            "rulesets"
        ]
        if e["current"]
    }
    assert (current["fcc"], current["rss-102"]) == ("1996", "5")
    shown = rfcheck("rules", "show", "rss-102@6").out
    assert all(
        each in shown for each in ("2023-12-15", "unconfirmed", "0.02619*f^0.6834", "Table 11")
    )


def test_convert_gives_a_device_with_the_same_results(rfcheck):
    rfcheck("convert", EXAMPLES / "template.csv", "--output", "d.json")
    sheet, converted = (
        rfcheck("check", path, "--format", "json").json["results"][0]
        for path in (EXAMPLES / "template.csv", "d.json")
    )
    assert (sheet["assessments"], sheet["input"]) == (converted["assessments"], converted["input"])


def test_convert_writes_in_the_tier_that_was_asked_for(rfcheck, write):
    # 10 W at 20 cm is 1.99 mW/cm²: within the workers' 5, and over the public's 1.
    write("t.csv", "Frequency,Power,Gain,Distance,Tier\n2450 MHz,10 W,0 dBi,20 cm,occupational\n")
    for flags, code in (((), 0), (("--tier", "general"), 1)):
        assert rfcheck("convert", "t.csv", *flags, "--output", "d.json").code == 0
        assert rfcheck("check", "d.json", "--rules", "fcc").code == code
    both = rfcheck("convert", "t.csv", "--tier", "both")
    assert (both.code, both.out) == (2, "")
    assert "a device file has one tier" in both.err


def test_solve_says_what_it_leaves_out(rfcheck):
    text = rfcheck("solve", ROUTER, "--for", "gain", "--rules", "fcc").out
    assert "umts-850 complies up to 4.11 dBi" in text
    assert "radio service" in text


@pytest.mark.parametrize(
    ("name", "table"), [("rfcheck.toml", ""), ("pyproject.toml", "[tool.rfcheck]\n")]
)
def test_the_project_file_and_flags_over_it(rfcheck, write, tmp_path, monkeypatch, name, table):
    write(name, f'{table}rules = ["fcc@2021"]\nmargin = "3 dB"\nas-of = 2025-01-01\n')
    monkeypatch.chdir(write("sub/x", "").parent)
    done = rfcheck("check", ROUTER, "--format", "json")
    (assessment,) = done.json["results"][0]["assessments"]
    assert (done.code, assessment["verdict"], assessment["margin_met"]) == (1, "exempt", False)
    assert done.json["as_of"] == "2025-01-01"
    assert rfcheck("check", ROUTER, "--margin", "2 dB").code == 0
    assert rfcheck("check", ROUTER, "--tier", "occupational").code == 0
    assert "RSS-102" in rfcheck("check", ROUTER, "--no-config").out


@pytest.mark.parametrize(
    "line", ['marign = "3 dB"', "margin = 3", 'tier = "all"', "rules = []", "rules = ["]
)
def test_a_bad_project_file(rfcheck, write, line):
    write("rfcheck.toml", f"\n{line}\n")
    done = rfcheck("check", ROUTER)
    assert (done.code, done.err.startswith("rfcheck.toml")) == (2, True)


def test_strict(rfcheck):
    assert [
        rfcheck("check", EXAMPLES / "wearable.yaml", *flag).code for flag in ([], ["--strict"])
    ] == [0, 1]


@pytest.mark.parametrize("encoding", ["ascii", "cp437", "cp1252"])
def test_a_legacy_console(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([*COMMAND, "explain", ROUTER], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"0.549333 mW/cm" in done.stdout


def test_a_closed_pipe_keeps_the_exit_code_and_says_nothing():
    with subprocess.Popen(
        [*COMMAND, "explain", ROUTER], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


def test_colour_only_on_a_terminal_that_wants_it(rfcheck, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("WT_SESSION", "1")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b" not in rfcheck("check", ROUTER).out
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert "\x1b[1;31mFAIL" in rfcheck("check", ROUTER).out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in rfcheck("check", ROUTER).out


def test_check_imports_nothing_heavy():
    command = [COMMAND[0], "-X", "importtime", *COMMAND[1:], "check", ROUTER]
    imported = {
        line.split("|")[-1].strip()
        for line in subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    }
    assert "yaml" in imported
    assert not imported & {"pint.util", "jsonschema", "tqdm"}
    assert not imported & {"numpy._core", "pyarrow", "typst", "xlrd", "dask.base"}
    of_other_files = ("products", "sites.fields", "tables.reader", "units.spellings")
    assert not imported & {f"compliance_engine.{each}" for each in of_other_files}


def test_the_quick_exit_loses_no_handler_output_or_code():
    script = (
        "import atexit, compliance_engine.cli as cli\n"
        "cli.main = lambda: atexit.register(print, 'tidied', end='') and 3\n"
        "cli.run()"
    )
    done = subprocess.run([COMMAND[0], "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (3, "tidied", "")


def test_the_public_names():
    assert all(hasattr(engine, name) for name in engine.__all__)
    assert engine.check(engine.load_device(ROUTER)).verdict == "fail"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "hot.yaml.txt",
            "name: Hot\ndistance: 20 cm\ntransmitters:\n- {id: a, frequency: 2 GHz, eirp: 9 W}",
        ),
        ("hot.JSON.TXT", device("20 cm", tx("2 GHz", "9 W"))),
        ("hot.csv.txt", "Mode,Frequency (MHz),EIRP (W),Distance (cm)\na,2000,9,20\n"),
    ],
)
def test_a_device_that_notepad_renamed_is_checked_with_its_folder(rfcheck, write, name, content):
    # 9 W at 20 cm is 1.79 mW/cm², against 1.
    write("devices/cool.json", device("20 cm", tx("2 GHz", "1 mW")))
    write(f"devices/{name}", content)
    done = rfcheck("check", "devices", "--rules", "fcc")
    assert (done.code, "179.0 % of the limit" in done.out) == (1, True)


def test_a_project_file_and_a_rule_that_notepad_renamed_still_count(rfcheck, write):
    write("rfcheck.toml.txt", 'rules = ["mine"]\nrules-dir = ["house"]')
    write("house/mine.yaml.txt", one_rule("eirp <= 1 W"))
    write("radio.json", device("20 cm", tx("2 GHz", "1.5 W")))
    done = rfcheck("check", "radio.json")
    assert (done.code, "150.0 % of the limit" in done.out) == (1, True)
    # Beside the file itself, it is only a copy.
    write("house/mine.yaml", one_rule("eirp <= 2 W"))
    assert rfcheck("check", "radio.json").code == 0
