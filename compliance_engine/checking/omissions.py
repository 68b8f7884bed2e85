"""What a rule set leaves unjudged of one device: regions, and the regulation's other demands."""

from functools import lru_cache

from compliance_engine.checking.regions import unjudged_regions
from compliance_engine.documents.diagnostics import first_few
from compliance_engine.engine.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.engine.formula import one_where
from compliance_engine.engine.gathering import greatest_in_band
from compliance_engine.engine.plan import Plan
from compliance_engine.engine.points import RULE_ERRORS
from compliance_engine.expressions.nodes import FALSE, Node, bare
from compliance_engine.rulesets.model import Omission


def not_judged(evaluation: Evaluation) -> list[Omission]:
    regions: dict[tuple[str, str, str], dict[str, None]] = {}
    for judged in evaluation.by_transmitter:
        for region, cite, reason in unjudged_regions(judged, informative=False):
            regions.setdefault((region.title, cite, reason), {})[judged.transmitter.id] = None
    if not (regions or evaluation.ruleset.not_judged):
        return []
    plans = {(each.as_given or each).plan for each in evaluation.by_transmitter}
    possible = set[Omission]().union(*map(_not_ruled_out, plans))
    return [
        Omission(f"{title}, for {first_few(list(names), 5)}: {reason}", cite, None)
        for (title, cite, reason), names in regions.items()
    ] + [
        each
        for each in evaluation.ruleset.not_judged
        if each.when is None
        or (each in possible and any(may_hold(each.when, one) for one in evaluation.by_transmitter))
    ]


@lru_cache(maxsize=512)
def _not_ruled_out(plan: Plan) -> frozenset[Omission]:
    """By a transmitter's form alone."""
    stated = plan.ruleset.not_judged
    return frozenset(
        each for each in stated if each.when and bare(plan.settle(each.when)) is not FALSE
    )


def may_hold(condition: Node, judged: TransmitterEvaluation) -> bool:
    """Unless it is known to be false across the whole band."""
    judged = judged.as_given or judged
    try:
        formula = one_where(condition)
        return greatest_in_band(judged.plan, formula, judged.transmitter, judged.tier) != 0
    except RULE_ERRORS:
        return True
