"""The results: by transmitter, by exemption and in sums."""

from collections.abc import Iterator
from itertools import groupby

from compliance_engine.checking.result import Assessment, Finding, reported
from compliance_engine.exhibit import plots, words
from compliance_engine.exhibit.blocks import (
    Block,
    Bullets,
    Figure,
    Heading,
    Paragraph,
    Table,
    Text,
)
from compliance_engine.exhibit.facts import Facts
from compliance_engine.expressions.checker import Typed
from compliance_engine.expressions.nodes import Step
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.units.display import apart, frequency_text, margin_text, percent


def results(facts: Facts) -> Iterator[Block]:
    yield Heading("Results")
    for assessment in facts.result.assessments:
        yield Heading(words.title_of(assessment), 2)
        findings = reported(assessment)
        singles = [each for each in findings if not each.combined]
        for rule in assessment.loaded.rules:
            judged = [f for f in singles if f.rule == rule.id and f.ratio is not None]
            # The hazard study gives the regions, against both tiers.
            if placed := [f for f in judged if not (f.region and facts.region_studies)]:
                yield _rule_table(assessment, f"{rule.title} ({rule.cite})", placed)
            elif judged:
                worst = [
                    max(each, key=lambda f: f.ratio or 0)
                    for _, each in groupby(judged, lambda f: f.transmitters)
                ]
                yield _rule_table(
                    assessment, f"{rule.title} in the worst region ({rule.cite})", worst
                )
        if sums := [each for each in findings if each.combined]:
            rows: list[list[Text]] = [
                [f.cite, _terms(f, assessment.loaded), words.share(f), words.outcome(f)]
                for f in sums
            ]
            header = ["Clause", "Combination", "Sum", "Result"]
            yield Table(header, rows, (5, 7, 1.8, 2.2), "llrl", "Simultaneous transmission")
        titles = {rule.id: rule.title for rule in assessment.loaded.rules}
        if unjudged := [each for each in singles if each.ratio is None]:
            yield Paragraph("These rules could not be applied:")
            yield Bullets(
                [
                    words.sentence(
                        f"{titles[f.rule]}, for {f.transmitters[0]}: "
                        + words.reason(f, assessment.loaded)
                    )
                    for f in unjudged
                ]
            )
    if facts.spectra:
        yield Figure(
            plots.against_frequency(facts.spectra),
            "Each transmitter against its limit or threshold",
        )
    if picture := plots.shares(facts.result):
        yield Figure(picture, "Each radio's share of the worst sum")


def _terms(finding: Finding, ruleset: RuleSet) -> str:
    if not finding.terms:
        return words.sentence(
            f"{words.listed(finding.transmitters)}: {words.reason(finding, ruleset)}"
        )
    pairs = zip(finding.transmitters, finding.terms, strict=True)
    return " + ".join(f"{name} ({percent(term.share)})" for name, term in pairs)


def _title(value: Typed, name: str) -> str:
    named = value.node.body if isinstance(value.node, Step) else None
    title = named.label.title if isinstance(named, Step) else ""
    return title or words.info_title(name)


def _rule_table(assessment: Assessment, caption: str, findings: list[Finding]) -> Table:
    regions = {region.name: region.title.lower() for region in assessment.loaded.regions}
    rule = next(rule for rule in assessment.loaded.rules if rule.id == findings[0].rule)
    details = [name for name in rule.shown if any(name in (f.details or {}) for f in findings)]
    rows: list[list[Text]] = []
    for each in findings:
        assert each.value and each.limit and each.ratio is not None
        name = each.transmitters[0] + (f", {regions[each.region]}" if each.region else "")
        margin = margin_text(each.ratio, each.limit).removeprefix("margin ") or "–"
        extra = [str((each.details or {}).get(detail, "–")) for detail in details]
        at = frequency_text(each.frequency.si) if each.frequency else "–"
        figures = [at, *apart(each.value, each.limit), *extra]
        rows.append([name, *figures, words.share(each), margin, words.outcome(each)])
    allowed = "Limit" if rule.kind == "limit" else "Threshold"
    titles = [_title(rule.shown[name], name) for name in details]
    header = ["Transmitter", "Frequency", "Value", allowed, *titles, "Share", "Margin", "Result"]
    widths = [3.8, 2.7, 3.9, 3.5, *[3] * len(details), 2.2, 2.1, 2.6]
    return Table(header, rows, widths, "l" + "r" * (len(header) - 2), caption)
