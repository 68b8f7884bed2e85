"""What would settle a verdict of needs_evaluation."""

import math
from collections.abc import Iterable, Iterator

from compliance_engine.checking.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.expressions.backend import NO_VALUE, why_absent


def needs(evaluation: Evaluation) -> Iterator[str]:
    for judged in evaluation.by_transmitter:
        for remedy in _additional_remedies(judged):
            yield f"{judged.transmitter.id}: {remedy}"
        if judged.compliance.cleared.ratio == math.inf:
            yield f"{judged.transmitter.id}: {_remedies([judged])}"
    for group, summed in zip(evaluation.groups, evaluation.decision.groups, strict=True):
        members = [evaluation.by_transmitter[index] for radio in group for index in radio]
        if summed.cleared.ratio == math.inf and all(
            m.compliance.cleared.ratio < math.inf for m in members
        ):
            radios = " + ".join(
                evaluation.by_transmitter[radio[0]].transmitter.radio for radio in group
            )
            yield f"{radios} together: {_remedies(members)}"


def _additional_remedies(judged: TransmitterEvaluation) -> Iterator[str]:
    for rule, outcome in zip(judged.plan.ruleset.rules, judged.outcomes, strict=True):
        if rule.additional and outcome.least == NO_VALUE:
            yield rule.needs or f"{rule.id} must be judged, but {why_absent(outcome.least).reason}"


def _remedies(members: Iterable[TransmitterEvaluation]) -> str:
    found = [
        rule.needs or f"the missing input ({why_absent(outcome.least).reason})"
        for judged in members
        for rule, outcome in zip(judged.plan.ruleset.rules, judged.outcomes, strict=True)
        if not rule.additional
        and outcome.least == NO_VALUE
        and why_absent(outcome.least).status == "missing_input"
    ]
    otherwise = "a measurement or simulation, since no rule here clears it"
    return ", or ".join(dict.fromkeys(found)) or otherwise
