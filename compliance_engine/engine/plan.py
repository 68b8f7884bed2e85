"""A rule set compiled for one form of transmitter: which inputs it has, and its words."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Generic, NamedTuple

from compliance_engine.devices.inputs import AT_A_PLACE, POSITION, SWEPT
from compliance_engine.expressions.backend import Backend, N, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.narrow import Narrower
from compliance_engine.expressions.nodes import (
    FALSE,
    TRUE,
    Absent,
    Choice,
    Const,
    Input,
    Node,
    Op,
    Piecewise,
    Step,
    bare,
    walk,
)
from compliance_engine.expressions.provenance import doubt
from compliance_engine.expressions.shape import Landscape, survey
from compliance_engine.expressions.specialise import Form, Specialiser
from compliance_engine.rulesets.model import Caution, Region, Rule, RuleSet

_ZERO = Const(0.0)
# An exemption spares an evaluation, and a site's places are one.
_NOT_AT_A_PLACE = Absent("not_applicable", "a place is judged by its exposure, not by an exemption")
_LIMITS_ONLY = Absent("not_applicable", "no exemption bears on where a limit is reached")
_MAX_CACHED_PLANS = 500
# A band this near an edge is treated as touching it.
_CLEAR = 1e-9


class CompiledRequirement(NamedTuple, Generic[N]):
    when: Program[N]
    ratio: Program[N]
    value: Program[N]
    limit: Program[N]


class CompiledRule(Generic[N]):
    """One rule, or one region of it, ready to be run across a band."""

    def __init__(
        self,
        rule: Rule,
        region: Region | None,
        settle: Callable[[Node], Node],
        compiler: Compiler[N],
        parts: "Sequence[CompiledRule[N]]" = (),
        demand: "CompiledRule[N] | None" = None,
    ) -> None:
        # What can still show an exceedance where the whole rule cannot be judged.
        self.parts: Sequence[CompiledRule[N]] = parts
        # If it lacks an input that it demands: where it applies.
        self.demand: CompiledRule[N] | None = demand
        self.rule: Rule = rule
        self.has_open_ends: bool = rule.has_open_ends
        self.region: Region | None = region
        self.settle: Callable[[Node], Node] = settle
        self.compiler: Compiler[N] = compiler
        # The one that this was narrowed from, which still has every row and condition.
        self.whole: CompiledRule[N] = self
        node = settle(rule.ratio)
        assert isinstance(node, Step)
        self.node: Step = node
        self.share_node: Node | None = None
        if rule.share is not rule.ratio:
            judged = Op(">=", (rule.ratio, _ZERO))
            self.share_node = settle(Choice(((judged, Op("higher", (rule.share, _ZERO))),), _ZERO))
        self._cautions: list[tuple[Caution, Node]] = [
            (caution, settle(caution.when))
            for caution in rule.cautions
            if not is_never(settle(caution.when))
        ]
        roots: list[Node] = [node, self.share_node] if self.share_node else [node]
        self.landscape: Landscape = survey(roots, SWEPT)
        self.edges: tuple[float, ...] = self.landscape.edges
        warned: list[Node] = [when for _, when in self._cautions]
        if warned:
            self.edges = tuple(sorted({*self.edges, *survey(warned, SWEPT).edges}))
        self.ratio_varies: bool = any(SWEPT in root.reads for root in roots)
        self.is_flat: bool = not (self.ratio_varies or any(SWEPT in each.reads for each in warned))

    # Compiled when first run, since a rule that is narrowed seldom runs whole.

    @cached_property
    def ratio(self) -> Program[N]:
        return self.compiler(self.node)

    @cached_property
    def share(self) -> Program[N] | None:
        return self.compiler(self.share_node) if self.share_node else None

    @cached_property
    def switches(self) -> list[Program[N]]:
        return [self.compiler(switch) for switch in self.landscape.switches]

    def narrowed(self, narrow: Narrower) -> "CompiledRule[N]":
        compiled = CompiledRule(
            self.rule,
            self.region,
            lambda node: narrow(self.settle(node)),
            self.compiler,
            self.parts,
            self.demand,
        )
        compiled.whole = self
        return compiled

    def program(self, node: Node) -> Program[N]:
        return self.compiler(self.settle(node))

    # The rest is for findings, which batch and solve do without.

    @cached_property
    def requirements(self) -> list[CompiledRequirement[N]]:
        return [
            CompiledRequirement(
                self.program(r.when),
                self.program(r.ratio),
                self.program(r.value),
                self.program(r.limit),
            )
            for r in self.rule.requirements
        ]

    @cached_property
    def cautions(self) -> list[tuple[Caution, Program[N]]]:
        return [(caution, self.compiler(when)) for caution, when in self._cautions]

    @cached_property
    def doubt(self) -> int | Program[N]:
        return self._doubt(self.node)

    @cached_property
    def share_doubt(self) -> int | Program[N]:
        return self._doubt(self.share_node) if self.share_node else self.doubt

    def _doubt(self, node: Node) -> int | Program[N]:
        level = doubt(node)
        return int(level.value) if isinstance(level, Const) else self.compiler(level)


class _WithinReach(Specialiser):
    """An input that says where it was measured has no value any closer."""

    def _input(self, name: str) -> Node:
        where = f"{name}.{POSITION}"
        if where not in self._given:
            return super()._input(name)
        # With no distance, a person may be anywhere.
        here = Input(POSITION) if POSITION in self._given else _ZERO
        reached = Op(">=", (here, Input(where)))
        reason = f"{name} was measured further away, and does not hold this close"
        return Choice(
            ((reached, super()._input(name)),), Absent("missing_input", reason, name, True)
        )


class Plan(Generic[N]):
    def __init__(
        self, ruleset: RuleSet, form: Form, backend: Backend[N], at_any_distance: bool
    ) -> None:
        self.ruleset, self.form = ruleset, form
        self.compiler: Compiler[N] = Compiler(backend, SWEPT)
        near: dict[Node, Node] = dict(ruleset.fallbacks) if ruleset.is_on_fallbacks else {}
        self._near = near | {rule.far_enough: TRUE for rule in ruleset.rules if rule.far_enough}
        exemptions = [
            (rule, written.ratio.body)
            for rule, written in zip(ruleset.rules, ruleset.written_rules, strict=True)
            if rule.kind == "exemption"
        ]
        if at_any_distance:
            near |= self._near
            near |= {body: _LIMITS_ONLY for rule, body in exemptions if not rule.prevails}
        if is_at_a_place := (AT_A_PLACE, None) in form:
            near |= {body: _NOT_AT_A_PLACE for rule, body in exemptions if not rule.additional}
        self._at_any_reach = Specialiser(form, near)
        has_a_reach = any(name.endswith(f".{POSITION}") for name, _ in form)
        self.settle = _WithinReach(form, near) if has_a_reach else self._at_any_reach
        self._in_region: dict[Region, Specialiser] = {}
        # For each rule: what decides (the rule itself, or each of its regions), and the
        # regions that are only reported.
        self.deciding: list[list[CompiledRule[N]]] = []
        self.reported: list[list[CompiledRule[N]]] = []
        for rule in ruleset.rules:
            regions = [] if is_at_a_place else list(self.in_regions(rule, informative=False))
            if regions and (POSITION, None) not in form:
                regions[0].demand = self._demand(rule)
                regions[0].parts = self._parts(rule, regions)
                self.deciding.append(regions)
                self.reported.append([])
            else:
                parts, demand = self._parts(rule), self._demand(rule)
                whole = CompiledRule(rule, None, self.settle, self.compiler, parts, demand)
                self.deciding.append([whole])
                self.reported.append(regions)

        settlers = (self.settle, self._at_any_reach, *self._in_region.values())
        self.reads_a_fallback = not ruleset.is_on_fallbacks and any(
            each.has_met(node) for each in settlers for node in ruleset.fallbacks
        )
        self._edges = sorted(
            {edge for variants in self.deciding for t in variants for edge in t.edges}
        )
        self._narrowed: dict[tuple[int, int], list[list[CompiledRule[N]]]] = {}

    def _parts(self, rule: Rule, regions: Sequence[CompiledRule[N]] = ()) -> list[CompiledRule[N]]:
        """Each requirement alone, if one could be exceeded while the rule has no ratio."""
        if rule.kind != "limit":
            return []
        settle = self._at_any_reach
        is_measured = any(
            (f"{name}.{POSITION}", None) in self.form
            for part in rule.parts
            for name in settle(part).reads
        )
        # A requirement with a `when` of its own is taken to say there where it has a limit.
        may_lack = any(
            _lacks(settle(each.ratio)) or (each.when is TRUE and settle(each.ratio).may_be_absent)
            for each in rule.requirements
        )
        if not is_measured and not (may_lack and len(rule.parts) > 1):
            return []
        alone = [
            replace(
                rule,
                requirements=(requirement,),
                ratio=part,
                share=part if rule.share is rule.ratio else rule.share,
                cautions=(),
            )
            for requirement, part in zip(rule.requirements, rule.parts, strict=True)
        ]
        places = [(each.region, each.settle) for each in regions] or [(None, settle)]
        return [
            CompiledRule(part, region, there, self.compiler)
            for part in alone
            for region, there in places
            if _may_judge(there(part.ratio))
        ]

    def _demand(self, rule: Rule) -> CompiledRule[N] | None:
        if not rule.demands_inputs:
            return None
        if not any(_lacks(self.settle(part), "extra.") for part in rule.parts):
            return None
        applies = replace(rule, ratio=rule.applies, share=rule.applies, cautions=())
        return CompiledRule(applies, None, self.settle, self.compiler)

    def deciding_within(self, low: float, high: float) -> list[list[CompiledRule[N]]]:
        """The deciding rules, cut down to the rows between the edges on either side of a band."""
        edges = self._edges
        key = bisect_left(edges, low * (1 - _CLEAR)), bisect_right(edges, high * (1 + _CLEAR))
        if key not in self._narrowed:
            if len(self._narrowed) >= _MAX_CACHED_PLANS:
                return self.deciding
            start = max(edges[key[0] - 1], 0) * (1 + _CLEAR / 2) if key[0] else 0.0
            end = edges[key[1]] * (1 - _CLEAR / 2) if key[1] < len(edges) else 1e300
            narrow = Narrower(SWEPT, start, end)
            self._narrowed[key] = [
                [t.narrowed(narrow) for t in variants] for variants in self.deciding
            ]
        return self._narrowed[key]

    def in_regions(self, rule: Rule, informative: bool) -> Iterator[CompiledRule[N]]:
        regions = [
            region
            for region in self.ruleset.regions
            if region.informative == informative
            and (when := bare(self.settle(region.when))) is not FALSE
            and not isinstance(when, Absent)
            and getattr(when, "value", True)
        ]
        read = set(walk([rule.ratio])) if regions else set()
        for region in (region for region in regions if region.target in read):
            if region not in self._in_region:
                absent = Absent("not_applicable", f"there is no region {region.name} here")
                value = Choice(((region.when, region.replacement),), absent)
                self._in_region[region] = Specialiser(
                    self.form, self._near | {region.target: value}
                )
            yield CompiledRule(rule, region, self._in_region[region], self.compiler)


def is_never(condition: Node) -> bool:
    return bare(condition) is FALSE or isinstance(bare(condition), Absent)


def _lacks(node: Node, prefix: str = "") -> bool:
    return node.may_be_absent and any(
        isinstance(each, Absent) and each.missing and each.missing.startswith(prefix)
        for each in walk([node])
    )


def _may_judge(ratio: Node) -> bool:
    """Whether some case gives a figure. A negative one says that nothing is asked."""
    leaf = bare(ratio)
    if isinstance(leaf, Choice):
        return _may_judge(leaf.otherwise) or any(_may_judge(each) for _, each in leaf.branches)
    return float(leaf.value) >= 0 if isinstance(leaf, Const) else _may_have_a_value(leaf)


def _may_have_a_value(root: Node) -> bool:
    hopeless: set[Node] = set()
    for node in walk([root]):
        if isinstance(node, Choice):
            is_hopeless = hopeless >= {node.otherwise, *(value for _, value in node.branches)}
        elif isinstance(node, Piecewise):
            is_hopeless = hopeless.issuperset(node.pieces)
        elif isinstance(node, Op | Step):
            is_hopeless = not hopeless.isdisjoint(node.children())
        else:
            is_hopeless = isinstance(node, Absent)
        if is_hopeless:
            hopeless.add(node)
    return root not in hopeless


def plan_for(
    ruleset: RuleSet, form: Form, tier: str, backend: Backend[N], at_any_distance: bool = False
) -> Plan[N]:
    key = (form, tier, backend, at_any_distance)
    plan: Plan[N] | None = ruleset.plans.get(key)
    if plan is None:
        if len(ruleset.plans) >= _MAX_CACHED_PLANS:
            ruleset.plans.clear()
        plan = ruleset.plans[key] = Plan(ruleset, form | {("tier", tier)}, backend, at_any_distance)
    return plan
