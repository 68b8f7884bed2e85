import pytest

from compliance_engine.authoring.examples import run_examples
from compliance_engine.authoring.lint import lint

from support import one_rule, rules_from, with_table


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (with_table('{f: "[1, 10]", S: 1}', '{f: "[20, 30]", S: 1}'), "gap", "15 MHz"),
        (with_table('{f: "[1, 10)", S: 1}', '{f: "(10, 30]", S: 1}'), "gap", "10 MHz"),
        (with_table('{f: "[1, 20]", S: 1}', '{f: "[10, 30]", S: 1}'), "overlap", "15 MHz"),
        (with_table('{f: "[1, 10]", S: 1}', '{f: "[10, 30]", S: 2}'), "jump", "10 MHz"),
        (with_table('{f: "[1, 10]", S: 1}', more="    jumps: [5]\n"), "no-such-jump", "5 MHz"),
        (
            with_table('{f: "[1, 9]", S: 2, E: 61}', gives="{S: W/m^2, E: V/m}"),
            "columns-disagree",
            "61",
        ),
        (
            one_rule("eirp <= 1 W").replace("01-01}", "01-01, until: 2019-01-01}"),
            "clashing-dates",
            "ends",
        ),
        (one_rule("eirp <= 1 W").replace("oet-65@97-01", "fcc@2021"), "clears-alone", "r can"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_lint(text, code, words):
    loaded = rules_from(text, "mine@1")
    (fault,) = lint(loaded.rulesets[0], loaded.catalogue)
    assert (fault.code, words in fault.message, fault.line > 0) == (code, True, True)


def test_examples_report_what_fails_and_what_is_not_reached():
    text = with_table('{f: "[1, 10]", S: 1}', '{f: "[10, 30]", S: 1}')
    text += "examples:\n  - given: {frequency: 5 MHz}\n    expect: {t.S: 2 W/m^2}\n"
    report = run_examples(rules_from(text).rulesets[0])
    assert [each.message for each in report.failures] == [
        "t.S is 1 W/m², but the example expects 2 W/m^2"
    ]
    assert ["[10, 30]" in report.unreached[0].message, "rule r" in report.unreached[1].message] == [
        True
    ] * 2
