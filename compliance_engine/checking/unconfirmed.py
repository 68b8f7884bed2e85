"""Whether a verdict rests on a figure that no source has confirmed, and on which."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from compliance_engine.checking.findings import checked
from compliance_engine.checking.result import Finding
from compliance_engine.devices.inputs import SWEPT
from compliance_engine.engine.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.engine.plan import CompiledRule
from compliance_engine.engine.points import RULE_ERRORS
from compliance_engine.engine.standing import Unconfirmed
from compliance_engine.engine.verdicts import PASS
from compliance_engine.expressions.backend import Truths
from compliance_engine.expressions.nodes import Label
from compliance_engine.expressions.trace import Tracer, Visit


def in_doubt(findings: Sequence[Finding]) -> list[Finding]:
    return [each for each in findings if each.checked == "unconfirmed" and each.ratio is not None]


def on_fallbacks(evaluation: Evaluation) -> Evaluation | None:
    """The same device with each fallback in its place, if that gives the same answer."""
    if not any(each.plan.reads_a_fallback for each in evaluation.by_transmitter):
        return None
    ruleset, tier = evaluation.ruleset.on_fallbacks, evaluation.tier
    judged = [
        TransmitterEvaluation(ruleset, each.transmitter, tier) for each in evaluation.by_transmitter
    ]
    for each, own in zip(judged, evaluation.by_transmitter, strict=True):
        each.tried = own.tried
    other = Evaluation(ruleset, tier, judged, evaluation.groups)
    return other if max(other.verdict, PASS) == max(evaluation.verdict, PASS) else None


def unconfirmed_figures(evaluation: Evaluation, findings: Sequence[Finding]) -> list[str]:
    """Their clauses. There are none if the confirmed figures alone give the same answer."""
    used, judged = in_doubt(findings), evaluation.by_transmitter
    if not used or not evaluation.standing.rests_on_unconfirmed(
        [each.outcomes for each in judged], list(map(_unconfirmed_rules, judged))
    ):
        return []
    blamed = [each for each in used if each.decisive] or used
    cites = [
        cite for label, cite in figures_used(evaluation, blamed) if label.checked == "unconfirmed"
    ]
    sums = {each.id for each in evaluation.ruleset.sums if each.checked == "unconfirmed"}
    cites += [each.cite for each in blamed if each.rule in sums]
    return list(dict.fromkeys(cites or [each.cite for each in blamed]))


def figures_used(
    evaluation: Evaluation, findings: Sequence[Finding]
) -> Iterator[tuple[Label, str]]:
    """Each step behind these findings, with the nearest clause that covers it."""
    summed = {(name, term.rule) for each in findings for name, term in each.named_terms}
    wanted = summed | {(each.transmitters[0], each.rule) for each in findings if not each.combined}
    for judged in evaluation.by_transmitter:
        for compiled in (each for variants in judged.deciding for each in variants):
            if (key := (judged.transmitter.id, compiled.rule.id)) in wanted:
                yield from _traced(judged, compiled, key in summed)


def _traced(
    judged: TransmitterEvaluation, compiled: CompiledRule, is_summed: bool
) -> Iterator[tuple[Label, str]]:
    for frequency in list(judged.points):
        tracer = Tracer(SWEPT, judged.points.inputs, frequency)
        seen: set[Visit] = set()
        for node in filter(None, [compiled.node, compiled.share_node if is_summed else None]):
            with suppress(*RULE_ERRORS):
                yield from _below(tracer.run(node), compiled.rule.cite, "", seen)


def _below(visit: Visit, cite: str, column: str, seen: set[Visit]) -> Iterator[tuple[Label, str]]:
    if visit in seen or visit.absent:
        return
    seen.add(visit)
    label, cite = visit.label, visit.label.cite or cite
    column = label.name.partition(".")[2] if label.kind == "table" else column
    yield label, f"{cite}, column {column}" if label.kind == "row" and column else cite
    # Of a condition, only whether a figure exists may have been asked.
    for each in (each for each in visit.children if "defined(" not in each.label.text):
        yield from _below(each, cite, column, seen)


def _unconfirmed_rules(judged: TransmitterEvaluation) -> Unconfirmed:
    def marks(in_sum: bool) -> dict[int, Truths]:
        return {
            index: True
            for index, variants in enumerate(judged.deciding)
            if judged.outcomes[index].ratio >= 0
            for each in variants
            if checked(judged, each, each.share_doubt if in_sum else each.doubt) == "unconfirmed"
        }

    return Unconfirmed(marks(in_sum=False), marks(in_sum=True))
