"""NEAR is 35.5 dBm of EIRP at 20 cm: 0.706 mW/cm², which is 1.51 dB under the limit."""

import json

import pytest
from sheets import FAINT, HEAD, NEAR, checked, density, outcome, ratios, read

import compliance_engine as engine
from compliance_engine.checking.assessment import evaluations

from support import close, faults, rules


def with_column(header, cell, row=NEAR):
    return f"{HEAD},{header}\n{row},{cell}"


@pytest.mark.parametrize(
    "column",
    [
        # By its dimension.
        "Vcc (V)|3.3", "Weight (g)|120", "Draw (mA)|450", "Case (°C)|40", "Zq (Mbit/s)|54",
        "Zq|12 kg", "PSD (dBm/MHz)|10",
        # By arithmetic.
        "Zq|1122", "Zq|3.16", "Zq (mW)|3548", "Zq|0.706", "Zq (%)|70.6", "Margin (dB)|1.51",
        "Margin (%)|29.4", "Margin (mW/cm2)|0.294", "Zq (cm)|16.8", "Zq (V/m)|51.6",
        # By its whole header.
        "Channel|40", "MCS index|7", "Serial no.|123456", "Humidity (%)|55", "Kanal|40", "信道|40",
        "Number of channels|79", "% of limit|70.6", "PD/Limit|0.706", "Modulation|256QAM",
    ],
)  # fmt: skip
def test_a_harmless_column_alters_nothing(column):
    result = checked(with_column(*column.split("|")))
    assert (ratios(result), result.warnings, result.subject.doubts) == ([density(35.5)], [], ())


@pytest.mark.parametrize(
    "column",
    [
        "Prod. margin (dB)|3", "Margin (dB)|2", "Lab correction|3", "Sample spread (dB)|3",
        "No. of channels|2", "Modules|2", "Ratio|2", "Scaling factor|2", "Result (dBm)|34",
        "Second radio (mW)|1122", "Ant 2 (dBm)|30.5", "Zq (dBm)|30.5",
        "Max power incl. it (dBm)|35.5",
        "Power limit (dBm)|34", "Zq|3 dB", "Zq|3 (typ)", "Zq (dB)|some 3",
        "MIMO|Yes", "Gain unit|dBd", "Zuschlag [dB]|3", "补偿(dB)|3",
        "Survey (mW/cm2)|1.5",
    ],
)  # fmt: skip
def test_one_word_or_a_round_figure_excuses_nothing(column):
    assert outcome(with_column(*column.split("|"))).endswith(
        ("column at cell F1", "column at cell F2")
    )


@pytest.mark.parametrize(
    "header",
    ["Standby power (dBm)", "Power per tone (dBm)", "Power/chain (dBm)", "Min. EIRP (dBm)"],
)
def test_a_power_that_may_not_be_all_of_it_is_asked_about(header):
    assert outcome(f"{HEAD.replace('Power (dBm)', header)}\n{NEAR}").endswith("column at cell C1")


@pytest.mark.parametrize("row", ["LTE Band 5,824,,,", "Test mode,TBD,TBD,,"])
def test_an_unfinished_row_is_no_line_of_a_form(row):
    assert faults(checked, f"{HEAD}\n{NEAR}\n{row}")[0].line == 3


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        # 35 dBm at 20 cm is 0.629 mW/cm², and the limit at 700 MHz is 0.467.
        ("Mode,Frequency range (MHz)\nLTE,700-1900", "conflicting-values at cell B5"),
        (
            "Mode,Frequency (MHz),Max tune-up power (dBm)\nLTE,700-1910,30",
            "conflicting-values at cell B5",
        ),
        ("Frequency range (MHz),700-1900", "conflicting-values at cell B4"),
        ("Mode,Frequency range (MHz)\nLTE,1850-1910", "cleared"),
        (
            "Mode,Low frequency (MHz),High frequency (MHz)\nLTE,700,1910",
            "conflicting-values at cell B5",
        ),
    ],
)
def test_a_wider_band_in_another_table_is_tried(more, expected):
    assert outcome(f"{HEAD}\nLTE,1900,30,5,20\n\n{more}") == expected


def test_an_antennas_band_is_not_that_of_each_of_its_rows():
    rows = "Mode,Frequency (MHz),Power (dBm),Distance (cm)\nLTE 2,1900,30,20\nLTE 12,700,10,20"
    assert outcome(f"{rows}\n\nFrequency (MHz),Gain (dBi)\n698-2700,5") == "cleared"


@pytest.mark.parametrize(
    ("rows", "is_cleared"),
    [
        (f"{NEAR},2\nb,2412,10,0,20,1", False),
        (f"{NEAR},4\nb,2412,10,0,20,2", False),
        (f"{NEAR},1\nb,2412,10,0,20,2", True),
        ("a,5200,28,5,20,1\na,5200,28,5,20,2", True),
        (f"{NEAR},2\nb,2412,10,0,20,0", True),
    ],
)
def test_chains_are_an_index_only_if_they_run_as_one(rows, is_cleared):
    expected = "cleared" if is_cleared else "ambiguous-column at cell F1"
    assert outcome(f"{HEAD},Tx chain\n{rows}") == expected


def test_a_printed_result_above_ours_is_asked_about_unless_a_known_slip_gives_it():
    header = "Power density (mW/cm2)"
    sheet = with_column(header, 1.41)
    assert outcome(sheet) == "conflicting-values at cell F2"
    assert outcome(with_column("Calculated E (V/m)", 73)) == "conflicting-values at cell F2"
    assert outcome(sheet, columns=[f"{header}=power_density"]) == "cleared"
    assert outcome(sheet, distance="21 cm") == "cleared"
    assert outcome(with_column(header, 0.75)) == outcome(with_column(header, 7.06)) == "cleared"


def test_a_small_antenna_that_a_cell_names_is_tried():
    # 100 W at 1 m is 0.796 mW/cm² of the 0.918 allowed at 14 MHz, and well inside λ/2π.
    sheet = with_column("Antenna type", "magnetic loop", "a,14,50,0,100")
    assert outcome(sheet) == "unknown-column at cell F2"
    assert outcome(sheet, given=["antenna.kind=loop"]) == "fail"
    assert outcome(with_column("Antenna type", "PCB loop")) == "cleared"


def test_a_round_margin_is_derived_if_it_is_exact():
    assert outcome(with_column("Limit (dBm),Margin (dB)", "33.5,3")) == "cleared"
    assert outcome(with_column("Limit (dBm),Margin (dB)", "33.2,3")) == "unknown-column at cell G1"


def test_a_column_is_derived_only_if_it_is_on_every_row():
    rows = "a,5200,27.5,5,20,562.3\nb,2450,27.5,5,20,"
    assert outcome(f"{HEAD},Zq\n{rows}562.3") == "cleared"
    assert outcome(f"{HEAD},Zq\n{rows}4") == "unknown-column at cell F1"


def test_each_answer_says_what_it_gives_and_gives_it():
    sheet = with_column("Zq (dB)", 3)
    answers = faults(checked, sheet)[0].remedies
    assert [(each.meaning, each.gives.verdict) for each in answers] == [
        ("increase", "fail"),
        ("ignore", "exempt"),
    ]
    for answer, eirp in zip(answers, (38.5, 35.5), strict=True):
        assert answer.gives.ratio == density(eirp)
        assert ratios(checked(sheet, columns=[f"{answer.key}={answer.value}"])) == [density(eirp)]


def test_two_columns_that_matter_only_together_are_asked_about():
    assert outcome(with_column("Zq (dB)", 1)) == "cleared"
    assert outcome(with_column("Zq (dB),Qz (dB)", "1,1")).startswith("unknown-column")


def test_the_strictest_reading_of_an_input_is_reported():
    result = checked(f"{HEAD.replace('(dBi)', '(dB)')}\na,5200,10,3,20")
    assert ratios(result) == [density(15.15)]
    assert "chosen" in [note.code for note in result.notes]


def test_what_stays_unclear_is_noted_with_its_worst_figure():
    result = checked(with_column("Zq (dB)", 1))
    assert ratios(result) == [density(35.5)]
    assert any(note.code == "tried" and "88.9 %" in note for note in result.notes)


@pytest.mark.parametrize(
    ("sheet", "eirp", "centimetres"),
    [
        (f"{HEAD.replace('(dBi)', '(dB)')},Pd (mW/cm2)\n{NEAR},0.706", 35.5, 20),
        (f"{HEAD.replace(' (dBm)', '')},Pd (mW/cm2)\na,5200,100,0,20,0.0199", 20, 20),
        (f"{HEAD.replace('(dBi)', '(dB)')},Margin (dB)\n{NEAR},1.51", 35.5, 20),
        (f"{HEAD},K,Pd (mW/cm2)\n{NEAR},2,1.412", 38.5103, 20),
        ("Frequency (MHz),EIRP (dBm),Pd (mW/cm2)\n5200,35.5,0.314\n\nKeep 30 cm away", 35.5, 30),
        ("Modo,Frecuencia (MHz),Potencia (dBm),Ganancia (dBi),Lejos (cm),Pd (mW/cm2)\n"
         f"{NEAR},0.706", 35.5, 20),
    ],
)  # fmt: skip
def test_printed_results_show_which_reading_was_used(sheet, eirp, centimetres):
    assert ratios(checked(sheet)) == [density(eirp, centimetres)]


def test_a_result_that_leaves_a_column_out_shows_nothing():
    assert outcome(with_column("Zq (dB),Pd (mW/cm2)", "3,0.706")) == "unknown-column at cell F1"


def test_an_input_that_only_a_note_gives_is_offered():
    sheet = "Frequency (MHz),EIRP (dBm)\n5200,35.5\n\nKeep 30 cm away"
    answer = faults(checked, sheet)[0].remedies[0]
    assert (answer.key, answer.meaning, answer.gives.ratio) == ("A4", "count", density(35.5, 30))


@pytest.mark.parametrize(
    "note",
    [
        "Second radio: 5200 MHz with 30 dBm",
        "Bluetooth adds its 30 dBm",
        "Powers are averaged over a 25 % duty cycle",
        "Ground reflection applies",
        "A radar at 76-81 GHz has 2 W",
        "And so on. " * 300 + "It may be worn",
    ],
    ids=lambda note: note[-20:],
)
def test_a_quantity_or_a_trigger_in_a_note_is_tried(note):
    assert outcome(f"{HEAD}\n{NEAR}\n\n{note}") == "unknown-column at cell A4"


def test_words_alone_are_named_and_stop_nothing():
    result = checked(f"{HEAD}\n{NEAR}\n\nNote: it runs hot")
    assert (result.warnings, "not-taken-in" in [note.code for note in result.notes]) == ([], True)


@pytest.mark.parametrize(
    ("sheet", "answer", "eirp"),
    [
        ("Frequency (MHz),EIRP (dBm),Zq (dB),Distance (cm)\n5200,30,3,20", "Zq=array_gain", 33),
        (f"{HEAD},Tolerance (dB),Zq (dB)\na,5200,20,0,20,2,1.5", "Zq=tolerance", 23.5),
        (f"{HEAD},Zq (dBm)\na,5200,20,0,20,20", "Zq=added_power", 23.0103),
    ],
)
def test_an_answer_is_used(sheet, answer, eirp):
    assert ratios(checked(sheet, columns=[answer])) == [density(eirp)]


@pytest.mark.parametrize(
    "head",
    [
        "Betriebsart,Frequenz [MHz],Sendeleistung [dBm],Antennengewinn [dBi],Abstand [cm]",
        "模式,频率（MHz）,输出功率（dBm）,天线增益（dBi）,距离（cm）",
        "模式,頻率(MHz),發射功率(dBm),天線增益(dBi),距離(cm)",
    ],
)
def test_headers_in_other_languages(head):
    assert ratios(checked(f"{head}\n{NEAR}")) == [density(35.5)]


def test_a_row_with_its_units_needs_no_header():
    result = checked("a,5200 MHz,20 dBm,3 dBi,20 cm\nb,2450 MHz,10 dBm,3 dBi,20 cm")
    assert ratios(result) == [density(23), density(13)]


@pytest.mark.parametrize("gap", ["\t", ";", " "])
def test_a_row_typed_with_another_separator_is_refused(gap):
    row = gap.join(["b", "2450", "36", "3", "20"])
    assert outcome(f"{HEAD}\n{FAINT}\n{row}") == "bad-row at row 3"


@pytest.mark.parametrize(
    ("tier", "expected"), [("Un-controlled", "general"), ("Controlled exposure", "occupational")]
)
def test_a_tier_that_is_not_wholly_known_is_the_strictest(tier, expected):
    assert read(with_column("Tier", tier))[0].tier == expected


def test_a_duty_cycle_as_a_burst_in_a_period():
    (device,) = read(with_column("Duty cycle", "3 s / 10 min"))
    assert device.transmitters[0].inputs["duty_cycle"] == close(0.005)


def test_a_loaded_device_is_chosen_for_under_each_set_of_rules(write):
    # 1.6 W of EIRP with 3 dB more is under the FCC's 5 W, and over Canada's 2.7 W.
    device = engine.load_device(write("lab.csv", with_column("Zq (dB)", 3, "a,2437,29,3,20")))
    assert engine.check(device, rules("fcc@2021")).verdict == "exempt"
    assert faults(engine.check, device, rules("rss-102@6"))[0].code == "unknown-column"
    with pytest.raises(ValueError, match="open choices"):
        evaluations(device, rules("fcc@2021"), None)


def test_the_record_of_a_chosen_reading_replays(rfcheck, write):
    head = f"{HEAD.replace('(dBi)', '(dB)')},Zq,Pd (mW/cm2)"
    done = rfcheck("check", write("lab.csv", f"{head}\na,5200,10.2,3,20,2,0.9"), "--format", "json")
    assert rfcheck("verify", write("record.json", json.dumps(done.json))).code == 0
