"""A rule set compiled for one form of transmitter: which inputs it has, and its words."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property

from compliance_engine.devices.inputs import SWEPT
from compliance_engine.expressions.backend import FLOATS, Floats, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.narrow import Narrower
from compliance_engine.expressions.nodes import (
    FALSE,
    TRUE,
    Absent,
    Choice,
    Const,
    Node,
    Op,
    Step,
    bare,
    walk,
)
from compliance_engine.expressions.provenance import doubt
from compliance_engine.expressions.shape import survey
from compliance_engine.expressions.specialise import Form, Specialiser
from compliance_engine.rulesets.model import Caution, Region, Rule, RuleSet

_ZERO = Const(0.0)
_MAX_CACHED_PLANS = 500
# A band this near an edge is treated as touching it.
_CLEAR = 1e-9


class Track:
    """One rule, or one region of it, ready to be run across a band."""

    def __init__(
        self, rule: Rule, region: Region | None, settle: Callable[[Node], Node], compiler: Compiler
    ) -> None:
        self.rule, self.region, self.settle, self.compiler = rule, region, settle, compiler
        # The track that this one was narrowed from, which still has every row and condition.
        self.whole = self
        node = settle(rule.ratio)
        assert isinstance(node, Step)
        self.node = node
        self.ratio = compiler(node)
        self.share_node: Node | None = None
        if rule.share is not rule.ratio:
            judged = Op(">=", (rule.ratio, _ZERO))
            self.share_node = settle(Choice(((judged, Op("higher", (rule.share, _ZERO))),), _ZERO))
        self.share = compiler(self.share_node) if self.share_node else None
        self._cautions = [
            (caution, settle(caution.when))
            for caution in rule.cautions
            if bare(settle(caution.when)) is not FALSE
        ]
        roots = [node, self.share_node] if self.share_node else [node]
        self.landscape = survey(roots, SWEPT)
        self.edges = self.landscape.edges
        if warned := [when for _, when in self._cautions]:
            self.edges = tuple(sorted({*self.edges, *survey(warned, SWEPT).edges}))
        self.switches = [compiler(switch) for switch in self.landscape.switches]
        self.is_flat = not any(SWEPT in root.reads for root in (*roots, *warned))

    def narrowed(self, narrow: Narrower) -> "Track":
        track = Track(self.rule, self.region, lambda node: narrow(self.settle(node)), self.compiler)
        track.whole = self
        return track

    def program(self, node: Node) -> Program:
        return self.compiler(self.settle(node))

    # The rest is for findings, which batch and solve do without.

    @cached_property
    def requirements(self) -> list[tuple[Program, Program, Program, Program]]:
        return [
            (
                self.program(r.when),
                self.program(r.ratio),
                self.program(r.value),
                self.program(r.limit),
            )
            for r in self.rule.requirements
        ]

    @cached_property
    def cautions(self) -> list[tuple[Caution, Program]]:
        return [(caution, self.compiler(when)) for caution, when in self._cautions]

    @cached_property
    def doubt(self) -> int | Program:
        return self._doubt(self.node)

    @cached_property
    def share_doubt(self) -> int | Program:
        return self._doubt(self.share_node) if self.share_node else self.doubt

    def _doubt(self, node: Node) -> int | Program:
        level = doubt(node)
        return int(level.value) if isinstance(level, Const) else self.compiler(level)


class Plan:
    def __init__(self, ruleset: RuleSet, form: Form, lanes: Floats, at_any_distance: bool) -> None:
        self.ruleset, self.form = ruleset, form
        self.compiler = Compiler(lanes, SWEPT)
        self._near: dict[Node, Node] = {
            rule.far_enough: TRUE for rule in ruleset.rules if rule.far_enough
        }
        self.settle = Specialiser(form, self._near if at_any_distance else None)
        self._in_region: dict[Region, Specialiser] = {}
        # For each rule: the tracks that decide, and those that are only reported.
        self.deciding: list[list[Track]] = []
        self.reported: list[list[Track]] = []
        for rule in ruleset.rules:
            regions = list(self.region_tracks(rule, informative=False))
            if regions and ("distance", None) not in form:
                self.deciding.append(regions)
                self.reported.append([])
            else:
                self.deciding.append([Track(rule, None, self.settle, self.compiler)])
                self.reported.append(regions)

        self._edges = sorted({edge for tracks in self.deciding for t in tracks for edge in t.edges})
        self._narrowed: dict[tuple[int, int], list[list[Track]]] = {}

    def deciding_within(self, low: float, high: float) -> list[list[Track]]:
        """The deciding tracks, cut down to the rows between the edges on either side of a band."""
        edges = self._edges
        key = bisect_left(edges, low * (1 - _CLEAR)), bisect_right(edges, high * (1 + _CLEAR))
        if key not in self._narrowed:
            if len(self._narrowed) >= _MAX_CACHED_PLANS:
                return self.deciding
            start = max(edges[key[0] - 1], 0) * (1 + _CLEAR / 2) if key[0] else 0.0
            end = edges[key[1]] * (1 - _CLEAR / 2) if key[1] < len(edges) else 1e300
            narrow = Narrower(SWEPT, start, end)
            self._narrowed[key] = [[t.narrowed(narrow) for t in tracks] for tracks in self.deciding]
        return self._narrowed[key]

    def region_tracks(self, rule: Rule, informative: bool) -> Iterator[Track]:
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
            yield Track(rule, region, self._in_region[region], self.compiler)


def plan_for(
    ruleset: RuleSet, form: Form, tier: str, lanes: Floats = FLOATS, at_any_distance: bool = False
) -> Plan:
    key = (form, tier, lanes, at_any_distance)
    plan: Plan | None = ruleset.compiled.get(key)
    if plan is None:
        if len(ruleset.compiled) >= _MAX_CACHED_PLANS:
            ruleset.compiled.clear()
        plan = ruleset.compiled[key] = Plan(
            ruleset, form | {("tier", tier)}, lanes, at_any_distance
        )
    return plan
