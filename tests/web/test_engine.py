"""Python in the browser: it starts, reads what the command line reads, and survives bad files."""

import base64
import io
import json
from datetime import datetime, timedelta, timezone

import openpyxl
import pytest
import xlwt
from playwright.sync_api import Error

from compliance_engine.page import handle

from support import ROUTER

START = {"kind": "start"}
# 100 W at 20 cm is 19.9 mW/cm², and 1 mW is exempt at any distance.
RADIO = """name:\tRadio\t# with tabs, which PyYAML's own pure loader refuses
distance: 20 cm
transmitters:
- {id: a,\tfrequency: 2450 MHz, eirp: %s}
"""


def check(name, content):
    content = content if isinstance(content, bytes) else content.encode()
    file = {"name": name, "base64": base64.b64encode(content).decode()}
    source = {"kind": "files", "files": [file]}
    return {"kind": "check", "input": {"source": source, "settings": {"rules": ["fcc"]}}}


def outcome(answer):
    assert answer["errors"] == []
    return answer["devices"][0]["outcome"]


@pytest.fixture
def probe(tab, probe_file):
    tab.clock.install()
    tab.goto(probe_file.as_uri())
    tab.evaluate("request => call(request)", START)
    return tab


def assert_it_recovers(probe):
    assert outcome(probe.evaluate("r => call(r)", check("a.yaml", RADIO % "100 W"))) == "fail"
    assert probe.evaluate("states") == ["starting", "ready", "restarting", "ready"]


def test_requests_made_while_it_starts_are_answered_in_order(tab, probe_file):
    tab.goto(probe_file.as_uri())
    requests = [check("a.yaml", RADIO % power) for power in ("100 W", "1 mW", "100 W")]
    answers = tab.evaluate("requests => Promise.all(requests.map(call))", requests)
    assert list(map(outcome, answers)) == ["fail", "exempt", "fail"]


def test_new_and_old_workbooks_are_read(ask):
    rows = [["Mode", "Frequency (MHz)", "EIRP (W)", "Distance (cm)"], ["a", 2450, 100, 20]]
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    sheet = old.add_sheet("Radios")
    for number, row in enumerate(rows):
        new.active.append(row)
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    for name, book in (("a.xlsx", new), ("a.xls", old)):
        book.save(content := io.BytesIO())
        assert outcome(ask(check(name, content.getvalue()))) == "fail"


@pytest.mark.parametrize(
    "text",
    [RADIO % "1 furlong", RADIO % "1 mW, colour: red", RADIO % "[1 mW]"],
)
def test_a_faulty_file_gets_the_errors_that_it_gets_without_a_browser(ask, text):
    request = check("a.yaml", text)
    assert ask(request)["errors"] == json.loads(handle(json.dumps(request)))["errors"] != []


@pytest.mark.parametrize(("zone", "hours"), [("Etc/GMT-14", 14), ("Etc/GMT+12", -12)])
def test_today_is_the_readers_and_not_the_builders(browser, probe_file, zone, hours):
    def today():
        return datetime.now(timezone(timedelta(hours=hours))).date().isoformat()

    with browser.new_page(timezone_id=zone) as tab:
        before = today()
        tab.goto(probe_file.as_uri())
        assert tab.evaluate("request => call(request)", START)["today"] in (before, today())


@pytest.mark.parametrize("name", ["a.json", "a.yaml"])
@pytest.mark.parametrize("opening", ["[", '{"a":'])
def test_deep_nesting_gets_a_message_and_the_next_file_a_verdict(ask, name, opening):
    (error,) = ask(check(name, opening * 100_000))["errors"]
    assert error["code"] == "too-large"
    assert outcome(ask(check("router.json", ROUTER.read_bytes()))) == "exempt"


@pytest.mark.parametrize("hang", ["setTimeout(() => { for (;;); })", "close()"])
def test_a_silent_worker_is_replaced(probe, hang):
    probe.workers[0].evaluate(f"() => {{ self.onmessage = () => {{ {hang} }} }}")
    probe.evaluate("request => { window.answer = call(request).catch(e => e.message) }", START)
    probe.clock.fast_forward(59_000)
    assert probe.evaluate("states") == ["starting", "ready"]
    probe.clock.fast_forward(1_000)
    assert "no answer in 60 seconds and was restarted" in probe.evaluate("answer")
    assert_it_recovers(probe)


def test_a_worker_that_dies_is_replaced(probe):
    probe.workers[0].evaluate("() => { self.onmessage = () => { throw new Error('abort') } }")
    with pytest.raises(Error, match="The checker stopped and was restarted"):
        probe.evaluate("request => call(request)", START)
    assert_it_recovers(probe)


@pytest.mark.parametrize("part", ["wasm", "memory"])
def test_a_damaged_page_says_so_and_gives_no_answer(browser, probe_file, tmp_path, part):
    content = bytearray(probe_file.read_bytes())
    at = content.index(f'id="engine-{part}"'.encode()) + 100_000
    content[at : at + 8] = b"AAAAAAAA"
    (damaged := tmp_path / "damaged.html").write_bytes(content)
    with browser.new_page() as tab, pytest.raises(Error, match="get a new copy of the file"):
        tab.goto(damaged.as_uri())
        tab.evaluate("request => call(request)", START)
