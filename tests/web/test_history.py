"""No slip loses work."""

import json

from playwright.sync_api import expect

from driving import TABLE, UNCLEAR
from support import ROOT, ROUTER


def test_a_double_click_removes_one_transmitter_and_undo_brings_it_back(person):
    person.example("router.json")
    person.button("Edit in the form").click()
    removes = person.button("Remove transmitter")
    count = len(json.loads(ROUTER.read_bytes())["transmitters"])
    expect(removes).to_have_count(count)
    removes.first.dblclick()
    expect(removes).to_have_count(count - 1)
    person.button("Undo").click()
    expect(removes).to_have_count(count)
    person.page.keyboard.press("Control+y")
    expect(removes).to_have_count(count - 1)


def test_typing_in_one_field_is_one_step(person):
    person.type_radio()
    (name := person.field("Device name")).press_sequentially("Tag")
    person.button("Undo").click()
    expect(name).to_have_value("")
    expect(person.field("Antenna gain")).to_have_value("3 dBi")


def test_a_corrected_column_outlasts_an_enter_and_a_new_row(person):
    person.button("Paste cells").click()
    (box := person.page.get_by_label("Cells copied")).fill(TABLE.strip())
    person.page.get_by_text("Say what a column is").click()
    person.page.get_by_label("Power (dBm), column C").select_option("power (W)")
    expect(person.verdict).to_have_text("FAIL")
    box.press("Control+End")
    for keys in ("\n", "b,915,0.001,0,20"):
        box.press_sequentially(keys)
        person.settle()
        expect(person.verdict).to_have_text("FAIL")


def test_two_wrong_files_do_not_lose_the_device(person):
    person.open("mine.csv", TABLE)
    for name in ("a.png", "b.png"):
        person.choose(name, (ROOT / "docs/images/page.png").read_bytes())
        expect(person.page.get_by_role("heading", name=name)).to_be_visible()
        expect(person.answer).to_contain_text("picture")
    person.button("Back to mine.csv").click()
    expect(person.verdict).to_have_text("EXEMPT")


def test_the_cover_outlasts_a_new_name_and_goes_into_the_device_file(person):
    person.open("router.json", ROUTER.read_bytes())
    person.tab("Save")
    person.page.get_by_text("Cover details, paper").click()
    person.field("Applicant").fill("Example Radio Ltd")
    person.button("Edit as text").click()
    box = person.page.get_by_label("Cells copied")
    box.fill(box.input_value().replace(json.loads(ROUTER.read_bytes())["name"], "Other"))
    expect(person.answer).to_contain_text("Other")
    assert json.loads(person.save("device file"))["info"]["applicant"] == "Example Radio Ltd"


def test_each_save_is_finished_whatever_is_pressed_meanwhile(person):
    person.open("radios.csv", TABLE)
    names = []
    person.page.on("download", lambda download: names.append(download.suggested_filename))
    person.tab("Save")
    person.hold()
    person.button("Save the exhibit").click()
    person.button("Save the record").click()
    person.tab("Input")
    person.field("Check at distance").fill("25 cm")
    with person.page.expect_download(lambda each: "record" in each.suggested_filename):
        person.page.evaluate("gate.release()")
    assert names == ["radios-exhibit.html", "radios-record.json"]
    expect(person.page.get_by_role("region", name="Saving")).to_contain_text("as it was when")


def test_earlier_pastes_are_told_apart(person):
    for table in (TABLE, UNCLEAR):
        person.button("Paste cells").click()
        person.page.get_by_label("Cells copied").fill(table)
        person.start_again()
    person.page.get_by_role("main").get_by_text("Earlier work").click()
    names = person.button("Back to Pasted text").all_inner_texts()
    assert len(set(names)) == len(names) > 1
