"""The regions of a transmitter that no rule judges, and what each lacks."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from compliance_engine.checking.findings import rule_finding
from compliance_engine.checking.result import Finding
from compliance_engine.devices.inputs import input_noun
from compliance_engine.engine.evaluation import TransmitterEvaluation
from compliance_engine.engine.formula import one_where
from compliance_engine.engine.plan import CompiledRule, Plan
from compliance_engine.expressions.nodes import Absent, Defined, bare, walk
from compliance_engine.rulesets.model import Region, Rule


class Unjudged(NamedTuple):
    region: Region
    cite: str
    reason: str


def unjudged_regions(judged: TransmitterEvaluation, informative: bool) -> Iterator[Unjudged]:
    """`informative` takes in the regions that only an exhibit shows."""
    if judged.transmitter.spot:
        return
    present, lacking = _regions_of(judged.plan, informative)
    yield from lacking
    if not present:
        return
    # Apart, so that no point is added to those from which findings and warnings are read.
    apart = TransmitterEvaluation(judged.plan.ruleset, judged.transmitter, judged.tier)
    for region, variants in present.items():
        findings = [rule_finding(apart, each, apart.outcome(each)) for each in variants]
        there = one_where(region.when)
        if all(apart.value(variants[0], there, at) == 0 for at in list(apart.points)):
            continue
        left = [each for each in findings if each.ratio is None]
        wanting = [each for each in left if each.status == "missing_input"]
        # A rule that does not apply leaves nothing out while another judges the region.
        for finding in wanting or left[: len(left) == len(findings)]:
            yield Unjudged(region, finding.cite, _reason(judged.plan, finding))


def _reason(plan: Plan, finding: Finding) -> str:
    is_input = finding.missing and finding.missing not in dict(plan.form)
    return _not_given(plan, finding.missing) if is_input else finding.reason or ""


def _not_given(plan: Plan, name: str) -> str:
    return f"{input_noun(name, plan.ruleset.extras)} is not given"


@lru_cache(maxsize=512)
def _regions_of(
    plan: Plan, informative: bool
) -> tuple[dict[Region, list[CompiledRule]], list[Unjudged]]:
    """Those that a transmitter of this form has; and those that it has not shown to be absent."""
    present: dict[Region, list[CompiledRule]] = {}
    lacking: dict[Region, Unjudged] = {}
    for rule in plan.ruleset.rules:
        own = [each for kind in {False, informative} for each in plan.in_regions(rule, kind)]
        # An exemption clears nothing by a region that it leaves out.
        for compiled in own if rule.kind == "limit" else ():
            assert compiled.region
            present.setdefault(compiled.region, []).append(compiled)
        for each in _lacking(plan, rule, [c.region for c in own if c.region]):
            if informative or not each.region.informative:
                lacking.setdefault(each.region, each)
    return present, list(lacking.values())


def _lacking(plan: Plan, rule: Rule, present: list[Region]) -> Iterator[Unjudged]:
    given = dict(plan.form)
    for region in plan.ruleset.regions:
        when = bare(plan.settle(region.when))
        # With none of its regions, it is not that kind of antenna, unless the rule set must ask.
        is_of_the_kind = any(each.target is region.target for each in present)
        is_open = isinstance(when, Absent) and when.missing.startswith("extra.")
        if region in present or not (is_of_the_kind or is_open):
            continue
        asked = (
            bare(plan.settle(n.operand)) for n in walk([region.when]) if isinstance(n, Defined)
        )
        absent = [when] if isinstance(when, Absent) else asked
        missing = [each.missing for each in absent if isinstance(each, Absent) and each.missing]
        if missing and missing[0] not in given and region.target in walk([rule.ratio]):
            yield Unjudged(region, rule.cite, _not_given(plan, missing[0]))
