import math
from dataclasses import replace

import pytest

import compliance_engine as engine
from compliance_engine.resources import BUILTIN_RULES
from compliance_engine.rulesets.reading.editions import builtin_header, in_full

from support import (
    EXAMPLES,
    HEADER,
    assess,
    check,
    codes,
    device,
    faults,
    finding,
    one_rule,
    rules,
    rules_from,
    tx,
    with_table,
)

RADIO = device("20 cm", tx("2450 MHz", "1 W"))


@pytest.mark.parametrize(
    ("text", "code", "marker"),
    [
        (one_rule("eirp <= 1 mW/cm^2"), "wrong-dimension", "require"),
        (one_rule("eirpp <= 1 W"), "unknown-name", "require"),
        (one_rule("eirp"), "bad-formula", "require"),
        (one_rule("chain.power <= 1 W"), "bad-formula", "  r:"),
        (one_rule("eirp <= a", "values:\n  a: b\n  b: a\n"), "cycle", "  b: a"),
        (one_rule("eirp <= 1 W", "values:\n  eirp: 1 W\n"), "duplicate-name", "  eirp:"),
        (one_rule("eirp <= a", "values:\n  a: {by: tier, general: 1 W}\n"), "missing-key", "  a:"),
        (one_rule("eirp <= 1 W", "    when: body == arm\n"), "unknown-name", "when"),
        (one_rule("eirp <= 1 W", "    wen: gain > 1\n"), "unknown-key", "wen"),
        (one_rule("eirp <= 1 W").replace("    cite: Clause 1\n", ""), "missing-key", "  r:"),
        (one_rule("eirp <= 1 W").replace("97-01", "98"), "unknown-edition", "uses"),
        (one_rule("eirp <= 1 W").replace("oet-65@97-01", "mine@1"), "cycle", "uses"),
        (one_rule("eirp <= 1 W").replace("2020-01-01", "2020-13-01"), "bad-value", "in_force"),
        (with_table("{f: [1, 2], S: 1}"), "bad-interval", "- {f"),
        (with_table('{f: "[1, 2]", S: 1 W}'), "wrong-dimension", "- {f"),
        (with_table('{f: "[1, 2]", s: 1}'), "unknown-key", "- {f"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_a_fault_stops_the_load_at_its_line(text, code, marker):
    (fault,) = faults(rules_from, text)
    assert (fault.code, fault.file) == (code, "mine.yaml")
    assert marker in text.splitlines()[fault.line - 1]


def test_every_fault_is_reported_at_once():
    text = one_rule("eirp <= a", "values:\n  a: 1 W + 1 m\n  b: nope\n")
    assert [fault.code for fault in faults(rules_from, text)] == ["wrong-dimension", "unknown-name"]


def test_values_that_double_at_each_step_neither_hang_nor_overflow_the_stack():
    shared = "".join(f"  v{n + 1}: (v{n} + v{n}) / 2\n" for n in range(30))
    text = one_rule("v30 <= 2 W", f"values:\n  v0: eirp\n{shared}")
    assert assess(RADIO, rules_from(text)).ratio == pytest.approx(0.5)
    calls = "".join(f"  g{n + 1}: {{of: {{x: W}}, is: g{n}(x) + g{n}(x)}}\n" for n in range(30))
    text = one_rule("g30(eirp) <= 2 W", f"values:\n  g0: {{of: {{x: W}}, is: x}}\n{calls}")
    assert faults(rules_from, text)[0].code == "too-large"
    chain = "".join(f"  v{n + 1}: v{n} * 1\n" for n in range(1500))
    text = one_rule("v1500 <= 2 W", f"values:\n  v0: eirp\n{chain}")
    assert faults(rules_from, text)[0].code == "too-large"


@pytest.mark.parametrize(
    ("require", "words"),
    [
        ("eirp / (gain - 1) <= 1 W", "divides by zero"),
        ("eirp <= 0 W", "not above zero"),
        ("sqrt(-gain) <= 1", "root"),
    ],
)
def test_an_error_inside_a_rule_gives_no_verdict(require, words):
    (fault,) = faults(check, RADIO, rules_from(one_rule(require)))
    assert (fault.code, fault.line) == ("rule-error", 10)
    assert words in fault.message


def test_a_gap_inside_a_band_is_not_a_pass():
    loaded = rules_from(with_table('{f: "[1, 100)", S: 9}', '{f: "(100, 900]", S: 9}'))
    assert assess(device("1 m", tx("50-150 MHz", "1 W")), loaded).verdict == "needs_evaluation"
    assert assess(device("1 m", tx("50-99 MHz", "1 W")), loaded).verdict == "pass"


def test_on_a_shared_edge_the_stricter_row_holds():
    loaded = rules_from(with_table('{f: "[1, 100]", S: 9}', '{f: "[100, 900]", S: 3}'))
    assert finding(assess(device("1 m", tx("0.1 GHz", "1 W")), loaded), "r").limit == (3, "W/m^2")


@pytest.mark.parametrize(
    ("day", "names", "warning"),
    [
        ("2014-06-01", ["fcc@1996", "rss-102@4"], None),
        ("2021-05-02", ["fcc@1996", "rss-102@5"], None),
        ("2021-05-03", ["fcc@2021", "rss-102@5"], "FCC (1996) is still accepted until 2023-05-03"),
        (
            "2024-12-14",
            ["fcc@2021", "rss-102@6"],
            "RSS-102 (Issue 5) is still accepted until 2024-12-14",
        ),
        ("2024-12-15", ["fcc@2021", "rss-102@6"], None),
    ],
)
def test_editions_by_date(day, names, warning):
    chosen = engine.load_rules(as_of=day)
    assert chosen.names == names
    assert [each.message[: len(warning)] for each in chosen.warnings] == [warning] * bool(warning)


def test_a_withdrawn_edition_warns():
    assert codes(check(RADIO, "rss-102@5")) == ["edition-not-in-force"]


@pytest.mark.parametrize(
    ("name", "day", "words"),
    [
        ("fcc@2019", None, "fcc@2021"),
        ("fcc", "1990-01-01", "1990"),
        ("fc", None, '"fcc"'),
        ("oet-65", None, "no rules"),
    ],
)
def test_a_rule_set_that_cannot_be_chosen(name, day, words):
    assert words in faults(engine.load_rules, name, as_of=day)[0].render()


def test_the_hash_ignores_line_endings_and_covers_what_is_used(write, tmp_path):
    used = next(each for each in rules("fcc").rulesets[0].editions() if each.id == "oet-65")
    write("a/oet.yaml", used.text.replace("\n", "\r\n").encode("utf-16"))
    write("b/oet.yaml", used.text.replace("2.56", "2.57"))
    same, other = (engine.load_rules("fcc", rules_dirs=tmp_path / each) for each in "ab")
    assert same.rulesets[0].sha256 == rules("fcc").rulesets[0].sha256 != other.rulesets[0].sha256


def test_a_company_margin_adds_to_the_rules_it_uses():
    loaded = engine.load_rules("company-margin", rules_dirs=EXAMPLES / "rules")
    router = assess(EXAMPLES / "router.json", loaded)
    assert (router.verdict, router.rule) == ("fail", "margin")
    assert router.ratio == pytest.approx(0.62118 * 10**0.3, rel=1e-4)
    assert assess(device("5 mm", tx("2450 MHz", "1 W")), loaded).verdict == "needs_evaluation"


def test_a_rule_set_with_its_own_input():
    loaded = engine.load_rules("mast-height", rules_dirs=EXAMPLES / "rules")
    pair = (tx("450 MHz", "1 W", extra={"height": "25 m"}), tx("2450 MHz", "1 W"))
    assert assess(device("1 m", *pair, extra={"height": "14 m"}), loaded).verdict == "pass"
    assert assess(device("1 m", *pair, extra={"height": "50 ft"}), loaded).verdict == "fail"
    mistyped = check(device("1 m", *pair, extra={"hieght": "14 m"}), loaded)
    assert (mistyped.verdict, codes(mistyped)) == ("needs_evaluation", ["unused-extra"])
    assert (
        faults(check, device("1 m", *pair, extra={"height": "14 W"}), loaded)[0].code
        == "wrong-unit"
    )


def test_words_truths_and_lower_bounds():
    inputs = (
        "inputs:\n"
        "  site: {title: S, choices: [roof, field]}\n"
        "  fenced: {title: F}\n"
        "  gap: {title: G, unit: m}\n"
    )
    rule = (
        "rules:\n"
        "  r: {kind: limit, cite: C, when: extra.site == roof and not extra.fenced,"
        " require: extra.gap >= 2 m}\n"
    )
    loaded = rules_from(HEADER + inputs + rule)
    verdicts = [
        assess(RADIO | {"extra": {"site": site, "fenced": False, "gap": gap}}, loaded).verdict
        for site, gap in (("roof", "2 m"), ("roof", "0 m"), ("field", "2 m"))
    ]
    assert verdicts == ["pass", "fail", "needs_evaluation"]


def test_a_rule_file_says_what_a_claim_may_mean():
    data = device("20 cm", tx("2450 MHz", "1 W", claimed={"eirp": "2.000 W"}))
    assert codes(check(data, rules_from(one_rule("eirp <= 9 W")))) == ["claim-mismatch"]
    doubled = rules_from(one_rule("eirp <= 9 W", "claims: {eirp: [2 * eirp]}\n"))
    assert codes(check(data, doubled)) == []


def test_a_need_names_its_input_except_in_an_exhibit(rfcheck, write, tmp_path):
    path = write("d.json", device("5 mm", tx("2450 MHz", "1 W")))
    assert "a SAR measurement, entered as measured_sar" in rfcheck("check", path).out
    rfcheck("report", path, "-o", "e.html")
    page = (tmp_path / "e.html").read_text("utf-8")
    assert ("a SAR measurement" in page, "measured_sar" in page) == (True, False)


def test_a_header_says_what_its_whole_file_does():
    for path in BUILTIN_RULES.glob("*/*.yaml"):
        header = builtin_header(path)
        whole = in_full(header)
        assert replace(header, document=whole.document) == whole


@pytest.mark.parametrize(
    ("ending", "code"),
    [("examples: [{nonsense: 1}]\n", "unknown-key"), ("rules: [\n", "bad-syntax")],
)
@pytest.mark.parametrize("opening", ["", "values: {a: 1 m}\n"])
def test_an_edited_built_in_file_is_validated_whole(tmp_path, monkeypatch, opening, ending, code):
    (tmp_path / "own").mkdir()
    text = f"id: own\nversion: '1'\n{opening}title: Own\nin_force: {{from: 2020-01-01}}\n{ending}"
    (tmp_path / "own" / "1.yaml").write_text(text, "utf-8")
    monkeypatch.setattr("compliance_engine.rulesets.catalogue.BUILTIN_RULES", tmp_path)
    with pytest.raises(engine.InputError) as raised:
        engine.load_rules("own")
    assert code in {each.code for each in raised.value.diagnostics}


def test_a_band_may_span_a_table_of_the_greatest_size():
    cells = ["2 + f/1000", "9000/(f + 900)", "1 + sqrt(f)/9 + f/7000 + 50/f", "0.5 + 3 * 4/f"]
    rows = [f'{{f: "[{10 * n}, {10 * n + 10})", S: {cells[n % 4]}}}' for n in range(1, 200)]
    found = assess(device("1 m", tx("10-1999 MHz", "1 W")), rules_from(with_table(*rows)))
    # The least limit is at the top of the band, in a row of the last kind.
    assert found.ratio == pytest.approx(1 / (4 * math.pi) / (0.5 + 12 / 1999))
