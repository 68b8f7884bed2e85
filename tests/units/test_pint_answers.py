"""Run this file as a script to write `pint_answers.json` again."""

import json
import subprocess
import sys
from fractions import Fraction

import pint
import pytest

from compliance_engine.units import dimensions, pint_answers, registry, uncommon
from compliance_engine.units.registry import unit

QUESTIONS = {
    each.__name__: each.__wrapped__
    for each in (
        dimensions.product,
        dimensions.quotient,
        dimensions.power,
        registry.common_unit,
        uncommon.uncommon_unit,
    )
}


def raise_the_usual_questions():
    from compliance_engine.rulesets.catalogue import Catalogue
    from compliance_engine.units import kinds

    catalogue = Catalogue()
    for edition in catalogue.every_edition():
        catalogue.load(edition)
    for kind in vars(kinds).values():
        for symbol in kind.units if isinstance(kind, kinds.Kind) else ():
            registry.describe(unit(symbol).dimension)
    for symbol in registry.SYMBOLS:
        registry.describe(unit(symbol).dimension)


def test_every_answer_on_file_is_what_pint_says():
    answers = json.loads(pint_answers.FILE.read_bytes())
    assert answers
    for question, answer in answers.items():
        name, _, words = question.removesuffix(")").partition("(")
        assert json.loads(json.dumps(QUESTIONS[name](*words.split(", ")))) == answer, question


def test_the_built_in_rules_ask_nothing_that_is_not_on_file():
    done = subprocess.run([sys.executable, __file__, "--check"], capture_output=True, text=True)
    assert done.stdout == "", f"run: python {__file__}"
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("exponent", [Fraction(1, 2), Fraction(-7, 3), 11])
def test_a_dimension_that_is_not_on_file_is_worked_out_by_pint(exponent):
    ours = (unit("V").dimension * unit("K").dimension / unit("Hz").dimension) ** exponent
    theirs = pint.UnitRegistry(non_int_type=Fraction).get_dimensionality("V * K / Hz") ** exponent
    powers = (factor.partition("^") for factor in ours.symbol.split("*"))
    assert {dimensions.BASES[base]: Fraction(n or 1) for base, _, n in powers} == dict(theirs)


if __name__ == "__main__":
    on_file, asked = pint_answers._on_file(), {}

    def ask_pint(ask, *words):
        return asked.setdefault(f"{ask.__name__}({', '.join(words)})", ask(*words))

    pint_answers._answer = ask_pint
    raise_the_usual_questions()
    if "--check" in sys.argv:
        sys.stdout.writelines(f"{question}\n" for question in asked.keys() - on_file.keys())
    else:
        lines = (f"  {json.dumps(key)}: {json.dumps(asked[key])}" for key in sorted(asked))
        pint_answers.FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
