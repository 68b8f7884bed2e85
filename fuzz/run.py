"""Fuzzes one parser with atheris: python fuzz/run.py TARGET [-max_total_time=300]

Any input must give a result or an InputError. Anything else is a find, and belongs in tests/.
"""

import contextlib
import io
import json
import math
import sys
import tempfile
import zipfile
from datetime import date
from pathlib import Path

import atheris
import olefile
import openpyxl
import xlwt

with atheris.instrument_imports(include=["compliance_engine"]):
    from compliance_engine import InputError, check, load_rules
    from compliance_engine.devices.builder import build_device
    from compliance_engine.documents.files import decode
    from compliance_engine.documents.json_reader import parse_json
    from compliance_engine.documents.yaml_reader import parse_yaml
    from compliance_engine.rulesets.catalogue import Catalogue, select_rules
    from compliance_engine.rulesets.reading.editions import parse_edition
    from compliance_engine.sites.patterns.model import Pattern
    from compliance_engine.sites.patterns.reader import parse_pattern
    from compliance_engine.tables.options import TableOptions
    from compliance_engine.tables.reader import read_sheet_file
    from compliance_engine.tables.sources.workbooks import formats, ods, xls, xlsx  # noqa: F401
    from compliance_engine.units import kinds
    from compliance_engine.units.numbers import QuantityError
    from compliance_engine.units.parse import parse_quantity

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
STORED = ROOT / "tests/stored/0.1.0"
DAY = date(2026, 6, 1)
RULES = load_rules(as_of=DAY)
KINDS = [each for each in vars(kinds).values() if isinstance(each, kinds.Kind)]
DEVICE = build_device(parse_yaml((EXAMPLES / "wearable.yaml").read_text("utf-8"), "device"))
ONE_RULE = """
id: mine
version: "1"
title: Mine
in_force: {from: 2020-01-01}
uses: [oet-65@97-01]
rules: {r: {kind: limit, cite: Clause 1, require: %s}}
"""
SHEET = "xl/worksheets/sheet1.xml"


def quantity(content):
    for kind in KINDS:
        with contextlib.suppress(QuantityError):
            reading = parse_quantity(content.decode("utf-8", "replace"), kind)
            assert kind.least <= reading.value and math.isfinite(reading.value)
            # `convert` writes the clean spelling, which must mean the same.
            assert math.isclose(parse_quantity(reading.clean, kind).value, reading.value)


def rule_file(content):
    edition = parse_edition(decode(content, "mine.yaml"), "mine.yaml", "mine.yaml")
    catalogue = Catalogue()
    # Loading the built-in rule sets anew for each input would take nearly all the time.
    catalogue._loaded.update(RULES.catalogue._loaded)
    catalogue._editions.update(RULES.catalogue._editions)
    catalogue._in_full.update(RULES.catalogue._in_full)
    catalogue._editions.pop(edition.id, None)
    catalogue._loaded.pop(edition.name, None)
    catalogue.added[edition.name] = edition
    judge(DEVICE, select_rules(catalogue, [edition.name], DAY))


def formula(content):
    rule_file((ONE_RULE % json.dumps(content.decode("utf-8", "replace"))).encode())


def document(content):
    parse = parse_json if content.startswith(b"{") else parse_yaml
    judge(build_device(parse(decode(content, "device"), "device")))


def sheet(content):
    for device in read_sheet_file(content, "device.csv", TableOptions("20 cm")):
        judge(device)


def workbook(content):
    """The input is a worksheet's XML, since changes to a zip file only break its checksums."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in (PARTS | {SHEET: content}).items():
            archive.writestr(name, part)
    sheet(packed.getvalue())


def old_workbook(content):
    """The input is a whole .xls file, or the records inside one."""
    if not content.startswith(olefile.MAGIC):
        xlwt.CompoundDoc.XlsDoc().save(packed := io.BytesIO(), content)
        content = packed.getvalue()
    sheet(content)


def open_document(content):
    sheet(b"<office:document >" + content + b"</office:document>")


def number_format(content):
    code = content.decode("utf-8", "replace")
    for value in (0, 0.5, -3, 2500, 1e308, 5e-324):
        cell = formats.number_cell(value, code)
        assert cell.text
    formats.string_cell("18", code)


def pattern(content):
    read, _ = parse_pattern(content, "pattern")
    assert Pattern.from_dict(json.loads(json.dumps(read.to_dict(), allow_nan=False))) == read
    assert 0 < read.horizontal_beamwidth <= 360 and 0 < read.vertical_beamwidth <= 180
    assert read.horizontal.least_loss(0, 360) == read.vertical.least_loss(-90, 90) == 0


def pattern_seeds():
    rows = [(angle, min(abs(angle) // 5, 25)) for angle in range(-180, 180, 30)]
    losses = "".join(f"{angle} {loss}\n" for angle, loss in rows)
    gains = "".join(f"{angle},{-loss}\n" for angle, loss in rows)
    return [
        f"FREQUENCY 2.4 GHz\nGAIN 12 dBd\nTILT 4\nHORIZONTAL 12\n{losses}VERTICAL\n{losses}",
        "GUNITS:,DBI/DBR\nMDGAIN:,15\nANTLEN:,0.5\nELTILT:,2\nPATFRE:,900\nPATCUT:,H\n"
        f"POLARI:,V/V\nNUPOIN:,12\n{gains}PATCUT:,EL\n{gains}ENDFIL:,EOF\n",
        "0\n" * 500 + "-9\n" * 220,
    ]


def old_workbook_seeds():
    book = xlwt.Workbook()
    page = book.add_sheet("Radios")
    for column, name in enumerate(["Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Duty cycle"]):
        page.write(0, column, name)
    page.write(1, 0, 2450)
    page.write(1, 1, xlwt.Formula("1+1"))
    page.write_merge(1, 2, 2, 2, 2.5)
    page.write(1, 3, 0.5, xlwt.easyxf("font: struck_out on", "0%"))
    page.row(1).hidden = page.col(1).hidden = True
    book.save(saved := io.BytesIO())
    return [saved.getvalue(), olefile.OleFileIO(saved).openstream("Workbook").read()]


def judge(device, rules=RULES):
    json.dumps(check(device, rules).to_dict(), allow_nan=False)


def workbook_parts():
    book = openpyxl.Workbook()
    book.active.append(["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Duty cycle"])
    book.active.append(["a", "902-928", 20, 2.5, 0.5])
    book.active.append(["b", 2450, "=1+1", None, 1])
    book.active["E2"].number_format = "0%"
    book.active.merge_cells("D2:D3")
    book.save(saved := io.BytesIO())
    archive = zipfile.ZipFile(saved)
    return {name: archive.read(name) for name in archive.namelist()}


PARTS = workbook_parts()
SEEDS = {
    quantity: [
        "18±1 dBm", "2,412 ~ 2,462 GHz", "96.7 dBµV/m @ 3 m", "0.52 dBm (1.127 mW)", "1/4",
        "1 585,5 mW", "1e-3 W ± 10 %", "1.4 m²", "-2.15dBd",
    ],
    formula: [
        "power_density <= 1 mW/cm^2 * (frequency / 1 GHz)^0.5",
        "max(erp, conducted_power) / 3 dB < round(log10(frequency / 1 Hz), 1) * 1 W",
        "electric_field(power_density) <= floor(sqrt(distance / 1 m) * 9) * 1 V/m",
        "sum(chain.power) - -eirp <= min(1 W, pi * 20 dBm)",
    ],
    document: [*EXAMPLES.glob("*.json"), EXAMPLES / "wearable.yaml", STORED / "device-1.json"],
    rule_file: [*EXAMPLES.glob("rules/*.yaml"), STORED / "ruleset-1.yaml"],
    sheet: [
        EXAMPLES / "template.csv",
        "Title\nMode;Low frequency;High frequency;Tune up power;Gain;Power density;EIRP\n"
        ";MHz;MHz;dBm;dBi;mW/cm2;mW\nA;902;928;18±1;2,5;0,03;141\nNote: peak\n",
    ],
    pattern: pattern_seeds(),
    workbook: [PARTS[SHEET].decode()],
    old_workbook: old_workbook_seeds(),
    open_document: [
        '<number-style name="N"><number decimal-places="1" display-factor="1000"/><text>W</text>'
        '<map condition="value()>=0" apply-style-name="N"/></number-style>'
        '<style name="c" data-style-name="N"/><spreadsheet><table name="T">'
        '<table-column visibility="collapse" default-cell-style-name="c"/>'
        '<table-row number-rows-repeated="2"><table-cell value-type="float" value="2500" '
        'number-columns-spanned="2" formula="=1"><annotation><p>a<s/>b</p></annotation><p>2.5</p>'
        '</table-cell><covered-table-cell number-columns-repeated="3"/></table-row></table>'
        "</spreadsheet>"
    ],
    number_format: ['[>=1000]0.0,"W";0"mW"', '_(* #,##0.00_);[Red](0%);"-"??;@', "0.0E+00 [$MHz]"],
}  # fmt: skip


def main():
    targets = {each.__name__: each for each in SEEDS}
    if len(sys.argv) < 2 or sys.argv[1] not in targets:
        sys.exit(f"name a target: {', '.join(targets)}")
    target = targets[sys.argv[1]]

    def one_input(content):
        with contextlib.suppress(InputError):
            target(content)

    corpus = Path(tempfile.mkdtemp(prefix="rfcheck-fuzz-"))
    for number, seed in enumerate(SEEDS[target]):
        content = seed.read_bytes() if isinstance(seed, Path) else seed
        (corpus / str(number)).write_bytes(
            content.encode() if isinstance(content, str) else content
        )
    flags = ["-timeout=10", "-rss_limit_mb=2048", "-max_total_time=300", *sys.argv[2:]]
    atheris.Setup([sys.argv[0], *flags, str(corpus)], one_input)
    atheris.Fuzz()


main()
