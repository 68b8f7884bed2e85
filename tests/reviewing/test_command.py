"""`review`, `check` and `convert` on a report, as a user runs them."""

import io
import json

import pytest
from papers import draw_rows, draw_rules, drawn
from pypdf import PdfReader

from support import EXAMPLES, ROOT

GATEWAY = EXAMPLES / "filed/gateway.pdf"
SIMPLE = """Under 47 CFR 1.1310. The separation distance is 20 cm. The antenna gain is 2 dBi.

| Mode | Frequency (MHz) | Power (dBm) | Power density (mW/cm2) |
|---|---|---|---|
| 802.11b | 2412 | 20.0 | 0.0315 |
| 802.11g | 2412 | 17.0 | 0.0158 |
"""


def result_of(run):
    return json.loads(run.out)["results"][0]


def test_it_says_why_todays_rules_give_no_verdict(rfcheck, write):
    text = """Under KDB 447498 D01 v06.

| Mode | Frequency (MHz) | Power (mW) | Distance (mm) | Result | Threshold |
|---|---|---|---|---|---|
| BLE | 2480 | 2.00 | 5 | 0.63 | 3.0 |
"""
    result = result_of(rfcheck("review", write("report.md", text), "--format", "json"))
    assert (result["today"], result["obstacles"]) == ([], [])
    assert ["gain" in each for each in result["remarks"]] == [True]


def test_the_example_has_its_three_slips(rfcheck):
    run = rfcheck("review", GATEWAY, "--format", "json", "--as-of", "2026-06-01")
    result = result_of(run)
    differing = [each for each in result["figures"] if each["status"] == "differs"]
    # 902.3 / 1500; 100 mW × 2.512 / 5026.5 cm²; 0.3304 + 0.0792.
    assert [(each["page"], each["printed"], each["recomputed"]) for each in differing] == [
        (2, "1.000", pytest.approx(0.6015, abs=1e-4)),
        (2, "0.0199", pytest.approx(0.04997, abs=1e-4)),
        (2, "0.3096", pytest.approx(0.4096, abs=1e-4)),
    ]
    assert (run.code, result["verdict"], result["rules_from"]) == (1, "pass", "cited")
    assert result["assessments"][0]["limit_ratio"] == pytest.approx(0.4099, abs=1e-4)
    assert [each["version"] for each in (*result["assessments"], *result["today"])] == [
        "1996",
        "2021",
    ]


def test_the_readme_shows_what_a_review_prints(rfcheck, write):
    write("examples/filed/gateway.pdf", GATEWAY.read_bytes())
    text = (ROOT / "README.md").read_text("utf-8")
    command, *shown = text[text.index("$ rfcheck review") :].partition("```")[0].splitlines()
    assert rfcheck(*command.split()[2:], "--as-of", "2026-06-01").out.splitlines() == shown


def test_the_marked_report_comments_on_each_difference(rfcheck, tmp_path):
    assert rfcheck("review", GATEWAY, "--output", "marked.pdf").code == 1
    pages = PdfReader(io.BytesIO((tmp_path / "marked.pdf").read_bytes())).pages
    comments = [str(each.get_object().get("/Contents")) for each in pages[1]["/Annots"]]
    assert len(pages) == 3
    assert any("0.4096" in each for each in comments)


def test_only_a_pdf_is_marked(rfcheck, write):
    assert rfcheck("review", write("report.md", SIMPLE), "--output", "marked.pdf").code == 2


def test_check_and_convert_take_the_inputs_from_all_over_a_report(rfcheck, write):
    path = write("report.md", SIMPLE)
    assert rfcheck("review", path).code == 0
    result = result_of(rfcheck("check", path, "--rules", "fcc@1996", "--format", "json"))
    # The two modes of one radio take turns: 100 mW × 1.585 / 5026.5 cm².
    assert result["assessments"][0]["limit_ratio"] == pytest.approx(0.03153, rel=1e-3)
    assert len(json.loads(rfcheck("convert", path).out)["transmitters"]) == 2


def test_a_readme_among_devices_is_passed_over(rfcheck, write):
    write("devices/README.md", "# Our devices")
    write("devices/index.html", "<html><p>Our devices</p></html>")
    write("devices/box.json", (EXAMPLES / "set-top-box.json").read_bytes())
    assert rfcheck("check", "devices").code == 0


def test_a_text_about_nothing_is_refused(rfcheck, write):
    assert rfcheck("review", write("notes.md", "# Our devices")).code == 2


def test_a_scanned_page_clears_nothing(rfcheck, write):
    from PIL import Image

    def typed(canvas):
        draw_rows(canvas)
        draw_rules(canvas)
        canvas.drawString(50, 700, "The separation distance is 20 cm.")

    def scanned(canvas):
        canvas.drawInlineImage(Image.effect_noise((60, 80), 50), 0, 0, 595, 842)

    path = write("report.pdf", drawn(typed, scanned))
    run = rfcheck("review", path, "--format", "json")
    assert (run.code, len(result_of(run)["obstacles"])) == (3, 1)
    assert rfcheck("check", path).code == 2


def test_a_power_that_only_a_sentence_states_is_judged(rfcheck, write):
    # 7943 mW × 1.585 / 5026.5 cm² is 2.5 times the limit.
    path = write("report.md", SIMPLE + "\nIn boost mode the output power is 39 dBm.\n")
    assert rfcheck("check", path, "--rules", "fcc@1996").code == 1
    assert rfcheck("review", path).code == 1


def test_a_dated_letter_is_a_report_and_no_sheet(rfcheck, write):
    letter = (
        "March 4, 2024\n\nThe transmitter operates at 915 MHz with an output power of 20 dBm and an"
        " antenna gain of 2 dBi.\nThe separation distance is 20 cm.\n"
    )
    assert rfcheck("check", write("letter.txt", letter), "--rules", "fcc").code == 0
