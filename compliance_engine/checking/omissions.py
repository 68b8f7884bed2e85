"""Which of the demands that a rule set does not judge concern one device."""

from compliance_engine.checking.evaluation import (
    Evaluation,
    TransmitterEvaluation,
)
from compliance_engine.checking.points import RULE_ERRORS, Points
from compliance_engine.engine.band import judge_band
from compliance_engine.engine.formula import compiled_formula, one_where
from compliance_engine.expressions.backend import FLOATS, NO_VALUE
from compliance_engine.expressions.nodes import Node
from compliance_engine.rulesets.model import Omission


def not_judged(evaluation: Evaluation) -> list[Omission]:
    return [
        each
        for each in evaluation.ruleset.not_judged
        if each.when is None
        or any(may_hold(each.when, judged) for judged in evaluation.by_transmitter)
    ]


def may_hold(condition: Node, judged: TransmitterEvaluation) -> bool:
    """Unless it is known to be false across the whole band."""
    compiled, band = compiled_formula(judged.plan, one_where(condition)), judged.transmitter
    # Points of its own: findings are read from those that the rules tried.
    points = Points(judged.points.inputs)
    try:
        outcome = judge_band(compiled, points.at, band.low, band.high, FLOATS)
    except RULE_ERRORS:
        return True
    return outcome.ratio > 0 or outcome.least == NO_VALUE
