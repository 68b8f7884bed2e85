"""What would settle a verdict of needs_evaluation."""

import math
from collections.abc import Iterable, Iterator

from compliance_engine.checking.evaluation import Evaluation, Judged
from compliance_engine.expressions.backend import NO_VALUE


def needs(evaluation: Evaluation) -> Iterator[str]:
    for judged in evaluation.judged:
        for remedy in _additional_remedies(judged):
            yield f"{judged.transmitter.id}: {remedy}"
        if judged.standing.cleared[0] == math.inf:
            yield f"{judged.transmitter.id}: {_remedies([judged])}"
    for group, summed in zip(evaluation.groups, evaluation.decision.groups, strict=True):
        members = [evaluation.judged[index] for radio in group for index in radio]
        if summed.cleared[0] == math.inf and all(m.standing.cleared[0] < math.inf for m in members):
            radios = " + ".join(evaluation.judged[radio[0]].transmitter.radio for radio in group)
            yield f"{radios} together: {_remedies(members)}"


def _additional_remedies(judged: Judged) -> Iterator[str]:
    for rule, outcome in zip(judged.plan.ruleset.rules, judged.outcomes, strict=True):
        if rule.additional and outcome.least == NO_VALUE:
            yield rule.needs or f"{rule.id} must be judged, but {outcome.least.absent.reason}"


def _remedies(members: Iterable[Judged]) -> str:
    found = [
        rule.needs or f"the missing input ({outcome.least.absent.reason})"
        for judged in members
        for rule, outcome in zip(judged.plan.ruleset.rules, judged.outcomes, strict=True)
        if not rule.additional
        and outcome.least == NO_VALUE
        and outcome.least.absent.status == "missing_input"
    ]
    otherwise = "a measurement or simulation, since no rule here clears it"
    return ", or ".join(dict.fromkeys(found)) or otherwise
