"""The derivation behind a result, as a tree. Every figure comes from running the rule itself."""

import math
from collections.abc import Iterator, Sequence

from compliance_engine.audit.derivation import Derivation, Line
from compliance_engine.checking.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.checking.findings import compiled_rule_of, governing
from compliance_engine.checking.result import Assessment, Finding, Term
from compliance_engine.devices.inputs import INPUTS, SWEPT
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.documents.progress import with_progress
from compliance_engine.engine.plan import CompiledRule
from compliance_engine.expressions.backend import FLOATS, NO_VALUE
from compliance_engine.expressions.trace import Tracer
from compliance_engine.sites.model import Site, point_text
from compliance_engine.units.display import (
    Quantity,
    figure,
    frequency_text,
    percent,
    quantity,
)
from compliance_engine.units.registry import unit

# Of a device with more transmitters, a summary gives this many sums, terms and other findings.
_MOST_IN_FULL = 30
_SUMS, _TERMS, _SINGLES = 3, 10, 5


def explain_verdict(
    device: Device,
    evaluation: Evaluation,
    assessment: Assessment,
    rule_ids: Sequence[str] = (),
    transmitter_ids: Sequence[str] = (),
) -> Line:
    # What decided comes first, and a sum before its terms.
    findings = [
        finding
        for finding in sorted(assessment.findings, key=lambda f: (not f.decisive, not f.combined))
        if (not rule_ids or finding.rule in rule_ids)
        and (not transmitter_ids or set(finding.transmitters) & set(transmitter_ids))
    ]
    return _tree(device, evaluation, assessment, findings)


def summarise_verdict(device: Device, evaluation: Evaluation, assessment: Assessment) -> Line:
    """For a person to read: of a large device, only the worst of what decided."""
    if len(evaluation.by_transmitter) <= _MOST_IN_FULL:
        return explain_verdict(device, evaluation, assessment)
    ranked = sorted(assessment.findings, key=lambda each: -(each.ratio or 0.0))
    sums = _worst([each for each in ranked if each.decisive and each.combined], _SUMS)
    terms = {(name, term.rule) for each in sums for name, term in _named_terms(each)}
    singles = [
        each
        for each in ranked
        if not each.combined and (each.decisive or (each.transmitters[0], each.rule) in terms)
    ]
    singles.sort(key=lambda each: not each.decisive)
    shown = sums + _worst(singles, _SINGLES)
    root = _tree(device, evaluation, assessment, shown, _TERMS)
    decisive = sum(each.decisive for each in ranked) - sum(each.decisive for each in shown)
    over = sum(map(_is_over_a_limit, ranked)) - sum(map(_is_over_a_limit, shown))
    text = (
        f"left out: {len(ranked) - len(shown):,} findings, {decisive:,} of them decisive"
        f" and {over:,} over a limit."
        " --transmitter ID or --rule ID gives those of one, and --format json gives them all"
    )
    root.children.append(Line("omission", text))
    return root


def _worst(ranked: Sequence[Finding], count: int) -> list[Finding]:
    """The first few, and each rule's first decisive one, so that no rule's failure is hidden."""
    firsts = {(each.rule, each.region): each for each in reversed(ranked) if each.decisive}
    return [
        each
        for rank, each in enumerate(ranked)
        if rank < count or firsts.get((each.rule, each.region)) is each
    ]


def _is_over_a_limit(finding: Finding) -> bool:
    return finding.kind == "limit" and finding.status == "not_met"


def explain_finding(
    device: Device, evaluation: Evaluation, assessment: Assessment, finding: Finding
) -> Line:
    """A sum is followed by the working of its greatest terms."""
    named = _named_terms(finding) if finding.combined else []
    greatest = sorted(named, key=lambda pair: -pair[1].share)[:_TERMS]
    wanted = {(name, term.rule, finding.point) for name, term in greatest}
    terms = [
        each
        for each in assessment.findings
        if not each.combined
        and each.place == finding.place
        and (each.transmitters[0], each.rule, each.point) in wanted
    ]
    lines = _tree(device, evaluation, assessment, [finding, *terms]).children
    own, *working = (line for line in lines if line.kind == "finding")
    own.children += working
    return own


def _tree(
    device: Device,
    evaluation: Evaluation,
    assessment: Assessment,
    findings: Sequence[Finding],
    most_terms: int | None = None,
) -> Line:
    deciding = f", decided by {assessment.rule} ({assessment.cite})" if assessment.rule else ""
    words = assessment.verdict.upper().replace("_", " ")
    root = Line("verdict", f"{assessment.label}, {assessment.tier}: {words}{deciding}")
    root.extra = {
        key: getattr(assessment, key) for key in ("ruleset", "version", "tier", "verdict")
    }
    root.children = [Line("needs", f"needs, for {need}") for need in assessment.needs]
    by_subject = {
        (judged.transmitter.id, *(judged.transmitter.spot or (None, None))): judged
        for judged in evaluation.by_transmitter
    }
    for finding in with_progress(findings, "findings"):
        line = _heading(finding, most_terms)
        if finding.combined:
            line.children = _terms(finding, most_terms)
        else:
            judged = by_subject[finding.transmitters[0], finding.place, finding.point]
            if finding.ratio is not None and isinstance(device, Site) and finding.point:
                line.children.append(_geometry(device, judged.transmitter))
            line.children += _derive(device, evaluation.tier, judged, finding)
        root.children.append(line)
    return root


def _heading(finding: Finding, most_terms: int | None) -> Line:
    count = len(finding.transmitters)
    is_long = most_terms and count > most_terms
    subject = f"{count:,} transmitters" if is_long else " + ".join(finding.transmitters)
    subject += f", {finding.region}" if finding.region else ""
    subject += f" at {finding.place}" if finding.place else ""
    outcome = finding.status.replace("_", " ")
    outcome += f", {percent(finding.ratio)}" if finding.ratio is not None else ""
    outcome += f": {finding.reason}" if finding.reason else ""
    mark = " (decisive)" if finding.decisive else ""
    text = f"{finding.rule} for {subject}: {outcome}{mark}. {finding.cite}"
    return Line("finding", text, source=finding.source, extra={"finding": finding.to_dict()})


def _geometry(site: Site, transmitter: Transmitter) -> Line:
    assert transmitter.spot
    antenna = site.antennas[[each.id for each in site.transmitters].index(transmitter.id)]
    text = (
        f"the place is at {point_text(transmitter.spot.point)}; the antenna is at"
        f" {point_text(antenna.position)}, azimuth {antenna.azimuth:g} deg, downtilt"
        f" {antenna.downtilt:g} deg"
    )
    line = Line("geometry", text)
    for name, value in transmitter.inputs.items():
        if name.startswith("place.") and name != "place.attenuation":
            spec = INPUTS[name]
            shown = quantity(value, unit(spec.unit or "dB"))
            text = f"{spec.title}: {round(shown.value, 3) + 0.0:g} {shown.unit}"
            line.children.append(Line("geometry", text, name, shown))
    return line


def _named_terms(finding: Finding) -> list[tuple[str, Term]]:
    if finding.ratio is None:
        return []
    return list(zip(finding.transmitters, finding.terms, strict=True))


def _terms(finding: Finding, most: int | None) -> list[Line]:
    if finding.ratio is None:
        return []
    terms, rest = _named_terms(finding), []
    if most and len(terms) > most + 1:
        terms.sort(key=lambda named: -named[1].share)
        terms, rest = terms[:most], [term.share for _, term in terms[most:]]
    parts = [(term.share, name, f"{name}, by {term.rule}") for name, term in terms]
    if rest:
        others = f"the other {len(rest):,}, which --rule {finding.rule} lists"
        parts.append((math.fsum(rest), "", others))
    lines = [
        Line("term", f"{figure(share, 6)} from {origin}", name, Quantity(share, ""))
        for share, name, origin in parts
    ]
    total = " + ".join(figure(share, 6) for share, _, _ in parts)
    text = f"ratio = {total} = {figure(finding.ratio, 6)}"
    return [Line("value", text, "ratio", Quantity(finding.ratio, ""), children=lines)]


def _derive(
    device: Device, tier: str, judged: TransmitterEvaluation, finding: Finding
) -> Iterator[Line]:
    compiled = compiled_rule_of(judged, finding)
    frequency, compiled = judged.outcome_of[compiled].at, compiled.whole
    ratios = {
        at: FLOATS.probe(compiled.ratio, point) for at, point in sorted(judged.points.items())
    }
    if finding.ratio is None:
        frequency = next((at for at, ratio in ratios.items() if ratio == NO_VALUE), frequency)
    elif judged.transmitter.low < judged.transmitter.high:
        yield _why_worst(judged.transmitter, compiled, frequency, ratios)
    tree = Derivation(device, tier, judged, Tracer(SWEPT, judged.points.inputs, frequency))
    visit = tree.tracer.run(compiled.node)
    if finding.ratio is None:
        # Only the last thing tried, which is what stopped the rule.
        stopped = [child for child in visit.children if child.absent is None and not child.value]
        yield from (line for child in stopped[-1:] for line in tree.lines(child))
        return
    yield from tree.words(compiled.rule)
    yield from (line for child in visit.children for line in tree.lines(child))
    requirement = compiled.rule.requirements[governing(compiled, judged.points[frequency])]
    value, limit = (
        tree.tracer.visits[compiled.settle(side)] for side in (requirement.value, requirement.limit)
    )
    parts = [tree.number(value), tree.number(limit)][:: 1 if "<" in requirement.operator else -1]
    formula = " / ".join(f"({part})" if " " in part else part for part in parts)
    formula = f"({formula})²" if requirement.squared else formula
    text = f"ratio = {formula} = {figure(visit.value, 6)}"
    sides = {"compared": tree.quantity(value), "limit": tree.quantity(limit)}
    extra = {key: side._asdict() for key, side in sides.items() if side}
    yield Line("value", text, "ratio", Quantity(visit.value, ""), extra=extra)
    for name in finding.details or ():
        yield from tree.of(compiled.settle(compiled.rule.shown[name].node))
    if finding.share is not None and compiled.share:
        share = compiled.share
        at = max(ratios, key=lambda each: FLOATS.probe(share, judged.points[each]))
        if FLOATS.probe(share, judged.points[frequency]) < finding.share:
            frequency, tree = (
                at,
                Derivation(device, tier, judged, Tracer(SWEPT, judged.points.inputs, at)),
            )
        tree.shown.add(tree.tracer.run(compiled.node))
        text = f"share in a sum = {figure(finding.share, 6)}, at {frequency_text(frequency)}"
        steps = tree.of(compiled.settle(compiled.rule.share))
        yield Line("value", text, "share", Quantity(finding.share, ""), children=steps)


def _why_worst(
    transmitter: Transmitter, compiled: CompiledRule, worst: float, ratios: dict[float, float]
) -> Line:
    def near(one: float, other: float) -> bool:
        return abs(one - other) <= 1e-10 * other

    landmarks = {transmitter.low: "the band's lower end", transmitter.high: "the band's upper end"}
    inside = (edge for edge in compiled.edges if transmitter.low < edge < transmitter.high)
    landmarks |= dict.fromkeys(inside, "an edge between two rows or cases")
    found = (
        "a peak found by searching the band"
        if compiled.landscape.rough
        else "where the formula changes"
    )
    why = next((words for at, words in landmarks.items() if near(worst, at)), found)
    tried = {at: ratios[at] for at in sorted({*landmarks, worst}) if ratios.get(at, -1) >= 0}
    if compiled.is_flat or (
        len(tried) > 1 and all(near(ratio, ratios[worst]) for ratio in tried.values())
    ):
        why = "the ratio is the same across the band"
    else:
        why += "; ratios: " + ", ".join(
            f"{figure(r, 5)} at {frequency_text(at)}" for at, r in tried.items()
        )
    text = f"worst frequency {frequency_text(worst)}: {why}"
    return Line("frequency", text, "frequency", quantity(worst, unit("MHz")))
