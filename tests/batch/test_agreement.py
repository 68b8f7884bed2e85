"""Batch gives a table the meaning that `check` gives it."""

import csv
import io
import random

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq
import pytest

from compliance_engine import load_rules
from compliance_engine.batch.referral import Referee
from compliance_engine.batch.run import check_table
from compliance_engine.batch.stream import check_files
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.request import Request
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.reader import read_sheet_file

from support import rules

# For each input: its possible headers, each with usual cells and odd ones.
NEEDED = [
    {
        "frequency (MHz)": (["13.56", "146", "915", "2437", "5800"], ["2402-2480", "28 GHz"]),
        "Frequency": (["2.4 GHz", "902-928 MHz", "60 GHz"], ["2412, 2462 MHz"]),
    },
    {
        "power (dBm)": (["-5", "0", "12.5", "20", "27", "33"], ["100 mW", "18±1", "2 W", "N/A"]),
        "power (mW)": (["0.5", "12.5", "100", "2000"], ["20 dBm", "2.000", "12,5", ""]),
        "Max tune-up power (dBm)": (["3", "21", "30"], ["20±1.5", "18~22"]),
        "Power at antenna (dBm)": (["20", "30"], ["1 W"]),
        "power": (["20 dBm", "1 W"], ["3", ""]),
        "Time-averaged power (dBm)": (["10", "36"], ["1 W"]),
        "EIRP (dBm)": (["0", "23", "36"], ["1 W", ""]),
        "field strength": (["95 dBuV/m @ 3 m", "2 V/m @ 3 m"], ["0.3 uW/cm^2 @ 3 m"]),
    },
    {"gain (dBi)": (["-2", "0", "2.5", "6"], ["", "", "N/A", "3 dBd"])},
    {
        "distance (cm)": (["0.5", "20", "20", "200"], ["", "N/A", "5 mm", "1 m"]),
        "distance": (["20 cm"], ["", "5 mm"]),
    },
]
OPTIONAL = {
    "radio": (["a", "b", "wifi"], ["", "N/A", "-", "A", "PA 40 dBm"]),
    "mode": (["802.11b", "GFSK", "LTE 20 MHz"], ["", "boost 10 W", "#REF!"]),
    "tolerance (dB)": (["0", "1", "2"], ["N/A", "", "±1.5", "10 %"]),
    "duty cycle (%)": (["10", "50", "100"], ["", "N/A", "0.5", "25 %"]),
    "duty cycle": (["0.1", "1"], ["50", "", "50 %"]),
    "loss (dB)": (["0", "0.1", "3"], ["", "N/A"]),
    "tier": (["general"], ["occupational", "", "Controlled"]),
    "body": (["limb"], ["head_trunk", ""]),
    "reflection": (["ground"], ["", "none", "full"]),
    "measured SAR (W/kg)": (["", "0.4", "1.5"], ["N/A"]),
    "antennas": (["", "1"], ["2", "4"]),
    "id": (["tx-17", "Wi-Fi 2.4 GHz"], ["4x4", "a", "at 5 mm", "wrist"]),
    "remarks": (["", "ok"], ["3", "12 V", "doubled", "add 3 dB", "idem"]),
    "beamforming": (["", "no"], ["yes", "two"]),
    "channel": (["1", "149"], ["", "2x2"]),
    "supply (V)": (["3.3", "12"], ["", "2 W"]),
    "booster": ([""], ["10", "yes", "2x2", "6 dB"]),
}
GIVEN = [(), (), (), ("gain=3dBi",), ("duty_cycle=50%",), ("tier=occupational",)]


def generated(draw):
    columns = dict(draw.choice(list(each.items())) for each in NEEDED)
    columns |= dict(draw.sample(list(OPTIONAL.items()), draw.randint(0, 3)))
    if draw.random() < 0.2:
        del columns["gain (dBi)"]
    oddness = draw.choice([0, 0.05, 0.2])
    rows = [
        [f"d{n}", *(draw.choice(cells[draw.random() < oddness]) for cells in columns.values())]
        for n in range(6)
        for _ in range(draw.choice([1, 1, 2, 3]))
    ]
    request = Request(
        rules(draw.choice(["fcc", "rss-102", "icnirp"])),
        tier=draw.choice([None, None, "both"]),
        distance=draw.choice([None, None, "30 cm"]),
        given=draw.choice(GIVEN),
        margin=draw.choice([None, "3 dB"]),
        alternatives=draw.random() < 0.2,
    )
    return [["device", *columns], *rows], request


def near(ratio):
    return ratio and pytest.approx(ratio, rel=1e-8)


def by_check(content, request):
    options = TableOptions(
        request.distance, request.alternatives, ["device=device"], given=request.given
    )
    for device in read_sheet_file(content, "t.csv", options):
        try:
            result = request.check(device)
        except InputError:
            yield from [{"device": device.name, "verdict": "error"}] * len(request.assessments)
            continue
        for each in result.assessments:
            yield {
                "device": device.name,
                "verdict": each.verdict,
                "tier": each.tier,
                "rule": each.rule,
                "ratio": near(each.ratio),
                "limit_ratio": near(each.limit_ratio),
                "warnings": " ".join(sorted({warning.code for warning in result.warnings})),
                "margin_met": bool(each.margin_met) if request.margin else None,
            }


@pytest.mark.parametrize("seed", range(150))
def test_batch_agrees_with_check(seed, tmp_path):
    rows, request = generated(random.Random(seed))
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(rows)
    source, output = tmp_path / "t.csv", tmp_path / "o.parquet"
    source.write_bytes(text.getvalue().encode())
    check_files(request, [source], output)
    in_memory = check_table(
        request, pa.table(list(map(list, zip(*rows[1:], strict=True))), rows[0])
    )
    try:
        expected = list(by_check(source.read_bytes(), request))
    except InputError:
        expected = None
    for found in (pq.read_table(output).to_pylist(), in_memory.to_pylist()):
        if expected is None:
            assert "error" in [row["verdict"] for row in found], text.getvalue()
            continue
        for row, wanted in zip(found, expected, strict=True):
            own = {key: row[key] for key in wanted}
            assert own == wanted, f"{row['message']}\n{text.getvalue()}"


@pytest.mark.parametrize("name", ["fcc", "rss-102"])
@pytest.mark.parametrize("size", ["", ",aperture.diameter (m),aperture.efficiency (%)"])
def test_arrays_warn_as_check_does_of_small_antennas_and_dishes(name, size, monkeypatch):
    draw = random.Random(1)
    lines = [f"device,frequency (MHz),power (W),gain (dBi),distance (m){size}"]
    for n in range(60):
        band = draw.choice(
            ["6000", "14000-14500"] if size else ["1.9", "7-7.3", "14.2", "50", "915"]
        )
        figures = 10 ** draw.uniform(-1, 2.5), draw.uniform(-12, 10), 10 ** draw.uniform(-0.5, 1.5)
        power, gain, distance = (round(each, 2) for each in figures)
        rest = f"{gain + 38:.2f},{distance * 50:.0f},1.2,60" if size else f"{gain},{distance}"
        lines.append(f"d{n * 2 // 3},{band},{power},{rest}")
    content, request = "\n".join(lines).encode(), Request(rules(name))
    expected = list(by_check(content, request))
    monkeypatch.delattr(Referee, "answer")
    found = check_table(request, pyarrow.csv.read_csv(io.BytesIO(content))).to_pylist()
    assert [{key: row[key] for key in expected[0]} for row in found] == expected
    code = "region-over-limit" if size else "may-be-small-antenna"
    assert {code in row["warnings"] for row in found} == {True, False}


@pytest.mark.parametrize("word", ["occupational", "Controlled"])
def test_no_device_is_judged_by_a_markets_rules_for_the_other_tier(rfcheck, write, word):
    head = "device,frequency (MHz),power (dBm),gain (dBi),distance (cm),tier\n"
    source = write("t.csv", f"{head}a,2450,20,0,100,general\nb,2450,20,0,100,{word}\n")
    for market, code, second in (("EU", 2, "error"), ("US", 0, "exempt")):
        assert rfcheck("batch", source, "--market", market, "-o", "o.parquet").code == code
        verdicts = pq.read_table("o.parquet")["verdict"].to_pylist()
        assert verdicts[0] != "error"
        assert verdicts[1] == second
    asked = check_table(
        Request(load_rules(markets="EU"), tier="occupational").with_plain_rules(),
        pyarrow.csv.read_csv(source),
    )
    assert asked["ruleset"].to_pylist() == ["eu-2013-35"] * 2
