import os
import random
import re
from decimal import Decimal

import pytest

from compliance_engine.authoring.examples import example_faults, run_examples
from compliance_engine.authoring.lint import lint
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.documents.document import path_text
from compliance_engine.rulesets.catalogue import Catalogue
from compliance_engine.rulesets.reading.editions import parse_edition

from support import ROOT

CATALOGUE = Catalogue()
EDITIONS = {edition.name: edition for edition in CATALOGUE.every_edition()}
# The others hold only templates, which the examples of the files that use them test.
WITH_FIGURES = [name for name, edition in EDITIONS.items() if not edition.stated("templates")]
WORDS = (
    "title",
    "cite",
    "symbol",
    "column",
    "reason",
    "needs",
    "message",
    "text",
    "unit",
    "gives",
    "id",
    "of",
)
NUMBER = re.compile(r"(?<![\w.])\d+(\.\d+)?(e-?\d+)?(?![\w.])")


@pytest.mark.parametrize("name", EDITIONS)
def test_examples_hold_and_reach_every_row_and_lint_is_clean(name):
    ruleset = CATALOGUE.load(EDITIONS[name])
    report = run_examples(ruleset)
    assert report.runs or name not in WITH_FIGURES
    assert report.failures + report.unreached + lint(ruleset, CATALOGUE) == []


def objects_to(edition, text):
    catalogue = Catalogue()
    catalogue._editions, catalogue._in_full = dict(CATALOGUE._editions), CATALOGUE._in_full
    loaded = CATALOGUE.load(edition)
    below = [loaded.amends] if loaded.amends else loaded.uses
    catalogue._loaded = {each.edition.name: each for each in below}
    try:
        ruleset = catalogue.load(parse_edition(text, edition.file, edition.file))
    except InputError:
        return True
    return bool(lint(ruleset, catalogue)) or any(example_faults(ruleset, set()))


def formulas(data, path):
    """The place and text of everything that is evaluated."""
    if isinstance(data, str):
        yield path, data
    elif isinstance(data, list | dict):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            if key not in (*WORDS, "warn", "what", "fallback"):
                yield from formulas(value, (*path, key))


def mutants(edition):
    """The file with each constant in turn made 3 % larger."""
    document, lines = edition.document, edition.text.splitlines(keepends=True)
    for section in ("tables", "grids", "values", "rules", "warnings"):
        for path, formula in formulas(document.data.get(section), (section,)):
            line, column, *_ = document.position(path)
            start = len("".join(lines[: line - 1])) + column - 1
            for constant in (each for each in NUMBER.finditer(formula) if float(each[0])):
                found = next(m for m in NUMBER.finditer(edition.text, start) if m[0] == constant[0])
                start, changed = found.end(), Decimal(found[0]) * Decimal("1.03")
                text = f"{edition.text[: found.start()]}{changed:f}{edition.text[start:]}"
                yield f"{path_text(path)}: {constant[0]}", text


@pytest.mark.parametrize("name", WITH_FIGURES)
def test_changing_any_constant_draws_an_objection(name):
    edition = EDITIONS[name]
    changes = list(mutants(edition))
    assert changes
    if os.environ.get("EVERY_CONSTANT"):
        assert not objects_to(edition, edition.text)
    else:
        changes = random.Random(name).sample(changes, min(2, len(changes)))
    unnoticed = [place for place, text in changes if not objects_to(edition, text)]
    # That grid reads everything under 10 mm as its first column, whatever its heading says.
    assert set(unnoticed) <= {"grids.sar_exemption.across.at[0]: 5"}


@pytest.mark.parametrize(
    ("right", "wrong"), [("f/1500", "f/150"), ("900/f^2", "900/f"), ("3450*", "33450*")]
)
def test_lint_alone_catches_slips_seen_in_filings(right, wrong):
    text = EDITIONS["fcc@2021"].text.replace(right, wrong)
    catalogue = Catalogue()
    found = lint(catalogue.load(parse_edition(text, "f", "f")), catalogue)
    assert any(wrong in text.splitlines()[fault.line - 1] for fault in found)


def test_the_two_fcc_editions_have_the_same_limits():
    old, new = (EDITIONS[name].document.data["tables"] for name in ("fcc@1996", "fcc@2021"))
    assert all(
        old[name]["rows"] == new[name]["rows"] for name in ("general_mpe", "occupational_mpe")
    )


def test_the_python_names_no_regulator_and_no_limit():
    pattern = re.compile(
        r"(?i)\b(fcc|ised|icnirp|rss-102|safety.code|kdb|oet|cfr|3060|2\.56|0\.6834)\b"
    )
    files = (ROOT / "compliance_engine").rglob("*.py")
    assert [path.name for path in files if pattern.search(path.read_text("utf-8"))] == []
