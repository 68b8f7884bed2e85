import math
import re
import subprocess
import sys
from decimal import Decimal
from xml.etree import ElementTree

import docx
import pint
import pypdf
import pytest

from compliance_engine.exhibit.working import notation

from support import QUICK_FILES, ROUTER, device, one_rule, tx

UNITS = pint.UnitRegistry()
SIGNS = {"×": "*", "−": "-", "π": "pi"}
SHAPES = {"mfrac": "({})/({})", "msup": "{}^{}", "msub": "{}_{}", "msqrt": "√({})"}


def cells(page, caption):
    """Each row of a table: its first cell's text, and the MathML in it."""
    table = re.search(rf"\. {caption}</caption>.*?<tbody>(.*?)</tbody>", page, re.DOTALL)[1]
    rows = ElementTree.fromstring(f"<t>{table}</t>")
    return [("".join(row[0].itertext()), list(flat(row.iter("math")))) for row in rows]


def flat(lines):
    for (line,) in lines:
        yield from line if line.tag == "mrow" else [line]


def typed(parts):
    return "".join(
        (part.text or "")
        if not len(part)
        else SHAPES.get(part.tag, "{}" * len(part)).format(*(typed([each]) for each in part))
        for part in parts
    )


def python(parts):
    """What a reader would key into a calculator that knows units."""
    code, parts = "", list(parts)
    for part, after in zip(parts, [*parts[1:], None], strict=True):
        inner, text = [python([each]) for each in part], part.text or ""
        if part.tag == "mspace":
            code += "*"
        elif part.tag == "mtext" and text not in "−()" and text not in ("min", "max", "round"):
            code += f"U({text!r})"
        elif part.tag == "mtext" and text == "min" and getattr(after, "tag", "") != "mrow":
            code += "U('minute')"
        elif part.tag == "mrow":
            code += python(part)
        elif part.tag == "msub":
            code += "log10"
        elif inner:
            shape = {"mfrac": "(({})/({}))", "msup": "({})**plain({})", "msqrt": "({})**0.5"}
            code += shape[part.tag].format(*inner)
        else:
            code += "*" * (text == "π" and code[-1:].isdigit()) + text.translate(
                str.maketrans(SIGNS)
            )
    return code.replace("⌊", "floor(").replace("⌋", ")")


def calculated(parts):
    def plain(value):
        return UNITS.Quantity(value).m_as("")

    names = {
        "U": UNITS.Quantity,
        "pi": math.pi,
        "plain": plain,
        "log10": lambda value: math.log10(plain(value)),
        "floor": lambda value: math.floor(plain(value) + 1e-9),
        "round": lambda value, step: math.floor(plain(value / step) + 0.5 + 1e-9) * step,
    }
    return UNITS.Quantity(eval(python(parts), names))


@pytest.fixture
def page(rfcheck, write, tmp_path):
    def report(source, *rules, text=None, suffix="html"):
        path = write("d.json", source) if isinstance(source, dict) else source
        options = [each for name in rules for each in ("--rules", name)]
        if text:
            (tmp_path / "own").mkdir(exist_ok=True)
            (tmp_path / "own/mine.yaml").write_text(text, "utf-8")
            options += ["--rules-dir", tmp_path / "own", "--rules", "mine"]
        done = rfcheck("report", path, *options, "-o", output := tmp_path / f"e.{suffix}")
        assert output.exists(), done.err
        return output.read_text("utf-8") if suffix == "html" else output

    return report


def equations(page):
    return [typed(parts) for _, parts in cells(page, "Equations used")]


def test_an_ordinary_radio_shows_the_far_field_equation_and_nothing_idle(page):
    html = page(
        device("30 cm", tx("2450 MHz", "1 W", "6 dBi")), text=one_rule("power_density <= 10 W/m^2")
    )
    assert equations(html) == ["S=(P_0G)/(4πR^2)", "S≤10W/m²"]
    assert [typed(parts) for _, parts in cells(html, "Other symbols")] == ["P_0", "G", "R"]


def test_a_factor_stays_if_any_transmitter_needs_it(page):
    shown = equations(page(ROUTER, "fcc"))
    assert "S=(P_0Gk_duty)/(4πR^2)" in shown
    assert [each for each in shown if re.fullmatch(r"\w+=(1|\w|[A-Z]+_[a-z0]+)", each)] == []
    shown = equations(page(device("1 m", tx("146 MHz", "50 W"), reflection="ground"), "fcc"))
    assert "k_refl=2.56" in shown


def test_a_factor_stays_though_the_first_that_went_the_same_way_had_none(page):
    pair = tx("2450 MHz", "50 W"), tx("2450 MHz", "50 W", duty_cycle="50 %")
    assert "S=(P_0Gk_duty)/(4πR^2)" in equations(page(device("1 m", *pair), "fcc"))


def test_two_forms_of_one_quantity_say_whose_they_are(page):
    data = device("30 cm", tx("2450 MHz", "1 W"), tx("900 MHz", gain=None, eirp="2 W"))
    rows = cells(page(data, text=one_rule("eirp <= 5 W")), "Equations used")
    assert [(title[-5:], typed(parts)) for title, parts in rows[:2]] == [
        ("for a", "EIRP=P_0G"),
        ("for b", "EIRP=EIRP_0"),
    ]


CHAINS = {"chains": [{"power": "20 dBm", "gain": "3 dBi"}, {"power": "18 dBm", "gain": "5 dBi"}]}
OTHERS = [
    device("30 cm", tx("5200 MHz", gain=None, correlated=True, **CHAINS)),
    device(
        "3 m", tx("14.2 MHz", "99 W", loss="1 dB", on_air={"transmit": "4 min", "listen": "7 min"})
    ),
    device("7 mm", tx("2402-2480 MHz", "9.4996 mW", tolerance="0.00001 dB")),
    device("25 cm", tx("433.92 MHz", gain=None, field_strength="80 dBuV/m @ 3 m")),
]


@pytest.mark.parametrize("rules", [["fcc"], ["rss-102"], ["kdb-447498", "icnirp"]], ids=str)
@pytest.mark.parametrize(
    "source", [*QUICK_FILES, *OTHERS], ids=lambda each: getattr(each, "name", "")
)
@pytest.mark.usefixtures("without_maps")
def test_each_symbol_is_defined_and_the_printed_numbers_give_the_printed_result(
    page, source, rules
):
    html = page(source, *rules)
    if "Equations used" not in html:
        assert "Worked example" not in html
        return
    rows = cells(html, "Equations used")
    given = [typed(parts) for _, parts in cells(html, "Other symbols")]
    defined = {typed(parts[:1]) for _, parts in rows if parts[1].text == "="}
    assert len(given) == len(set(given) - defined)
    used = {typed([e]) for _, parts in rows for part in parts for e in part.iter("msub")}
    assert used - {"log_10"} <= defined | set(given)

    worked = 0
    for _, parts in cells(html, "Worked example"):
        sides = [[]]
        for part in parts:
            sides.append([]) if part.text in ("=", "<") else sides[-1].append(part)
        leaves = [[e for part in side for e in part.iter()] for side in sides]
        numeric = [
            side
            for side, inside in zip(sides[1:], leaves[1:], strict=True)
            if not any(e.tag == "mi" and e.text != "π" for e in inside)
            and not re.search(r"(?<!log)_|EIRP|ERP|MPE|SAR", typed(side))
        ]
        if len(numeric) > 1 and not any(part.text == "<" for part in parts):
            got, printed = map(calculated, numeric[:2])
            last_place = 10.0 ** Decimal(numeric[1][0].text).as_tuple().exponent
            half = 0.5001 * last_place * printed.m / float(numeric[1][0].text)
            assert got.m_as(printed.u) == pytest.approx(printed.m, abs=half), typed(parts)
            worked += 1
    assert worked or "&lt;" in html


def test_the_worked_example_is_the_worst_transmitters(page):
    html = page(ROUTER, "rss-102")
    steps = [typed(parts) for _, parts in cells(html, "Worked example")]
    assert "umts-850 at 824 MHz" in html
    # 1585 × 10^0.1 × 0.5 / (4π × 400) = 0.19849, against 0.02619 × 824^0.6834 = 2.5756 W/m².
    assert steps[-3].endswith("=(1585mW×1.259×0.5)/(4π×(20cm)^2)=0.1985mW/cm²=1.985W/m²")
    assert steps[-1] == "(S)/(S_L)=(1.985W/m²)/(2.576W/m²)=77.1%"


def test_the_worked_example_leaves_out_factors_that_only_others_need(page):
    data = device("1 m", tx("2450 MHz", "2 W"), tx("2450 MHz", "1 W", tolerance="1 dB"))
    html = page(data, text=one_rule("eirp <= 5 W"))
    assert equations(html)[0] == "EIRP=P_0k_tuneG"
    assert typed(cells(html, "Worked example")[2][1]) == "EIRP=P_0G=2000mW×1=2000mW=2W"


def awkward_rules():
    total = " + ".join(f"sqrt(eirp * {n}.123456 mW) / (distance / {n} cm)^2" for n in range(1, 13))
    text = one_rule("first + second + third + whole + again <= 90 W")
    return text + (
        "values:\n"
        f"  first: {{symbol: '<b>_$#\"', title: {'y' * 200}, is: eirp * 2 + 1 mW}}\n"
        f"  second: {{symbol: {'W' * 90}, is: '(({total}) / (3 + eirp / 1 W))'}}\n"
        "  third: {symbol: R, is: eirp + 2 mW}\n"
        "  whole: total(eirp)\n"
        "  again: {symbol: '#a_]&', is: 'max(20 dBm, eirp / 3 dB)'}\n"
    )


def test_a_users_symbols_stay_text_apart_and_on_the_page(page):
    data = device("30 cm", tx("2450 MHz", "1 W"))
    html = page(data, text=awkward_rules())
    assert equations(html)[-1] == '<b>_$#"+x_1+R_2+whole+#a_]&≤90W'
    word = docx.Document(page(data, text=awkward_rules(), suffix="docx")).element
    assert "<b>" in word.xpath("//m:sSub/m:e//m:t/text()")
    assert '"' not in "".join(word.xpath("//m:t/text()"))
    assert word.xpath("//m:f//m:rad | //m:f//m:sSup")
    pdf = pypdf.PdfReader(page(data, text=awkward_rules(), suffix="pdf"))
    assert "<b>" in "".join(each.extract_text() for each in pdf.pages)


@pytest.mark.parametrize("kind", ["fraction", "power", "root", "brackets"])
def test_what_is_too_wide_is_broken_and_loses_nothing(kind):
    long = notation.row(
        *[each for n in range(40) for each in (notation.sign("+"), notation.word(f"a{n}"))][1:]
    )
    parts = (long, long) if kind in ("fraction", "power") else (long,)
    lines = notation.formula(notation.of(kind, *parts), 40).lines
    assert max(map(notation.width, lines)) <= 40
    found = re.findall(r"a\d+", "".join(map(notation.linear, lines)))
    assert found == [f"a{n}" for n in range(40)] * len(parts)


def test_html_needs_no_heavy_library():
    code = (
        "import sys, compliance_engine.exhibit.writers.as_html;"
        "print({'typst', 'docx', 'lxml', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
