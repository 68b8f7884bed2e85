"""A loaded rule set: every formula resolved and checked, nothing evaluated yet."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field, replace
from datetime import date
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from compliance_engine.devices.inputs import POSITION, InputSpec
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.expressions.checker import Typed
from compliance_engine.expressions.nodes import Across, Label, Node, Source, Step
from compliance_engine.frozen import frozen
from compliance_engine.rulesets.paper import Paper
from compliance_engine.units.registry import Unit

RuleKind = Literal["limit", "exemption"]

# The greatest ratio that meets "<=" and "<".
AT_MOST, BELOW = 1 + 1e-9, 1 - 1e-9
# Stands in for the ratio where a rule asks nothing. True ratios are never negative.
OUT_OF_SCOPE = -1.0
# A label is a rule's index, or this, or below it the place of a sum whose terms mix rules.
NO_RULE = -1

NAMED_SECTIONS = ("tables", "grids", "values")
VALUE_BODIES = ("is", "by", "cases")
# A named value, or one with parameters that is filled in wherever it is called.
Definition: TypeAlias = Typed | Callable[[list[Typed]], Typed]


class Interval(NamedTuple):
    low: float
    high: float
    includes_low: bool
    includes_high: bool


@frozen
class Row:
    text: str
    interval: Interval
    cells: Mapping[str, Step]
    path: KeyPath
    # Empty if it is for every tier.
    tier: str = ""

    @property
    def heading(self) -> str:
        return f"{self.text}, {self.tier}" if self.tier else self.text


@frozen(eq=False)
class LookupTable:
    """An interval table. A grid is held the same way, with one column for each heading."""

    name: str
    title: str
    cite: str
    checked: str
    key: Node
    key_unit: Unit
    # How each variable is declared: {"f": "frequency in MHz"}. The key comes first.
    variables: Mapping[str, str]
    units: Mapping[str, Unit]
    rows: tuple[Row, ...]
    columns: Mapping[str, Typed]
    jumps: tuple[float, ...] = ()
    is_grid: bool = False
    # The ends of each range that it leaves out on purpose.
    gaps: tuple[tuple[float, float], ...] = ()


@frozen
class Requirement:
    when: Node
    value: Step
    limit: Step
    ratio: Step
    unit: Unit
    operator: str
    squared: bool


@frozen
class Caution:
    """A warning that a rule set declares."""

    code: str
    when: Node
    message: str
    # Every rule raises it, without naming it under `warn`.
    always: bool = False
    # Raised in its place where `when` has no value.
    unjudged: "Caution | None" = None
    # A kind of antenna. It is raised only if that kind would turn the verdict into a fail.
    fails_as: str = ""


class Responsibility(NamedTuple):
    """At a place that is over a limit, an operator with more than this share answers for it."""

    above: float
    cite: str


class Omission(NamedTuple):
    """Something that the regulation demands, and that the rule set does not judge."""

    what: str
    cite: str
    when: Step | None

    def __str__(self) -> str:
        return f"{self.what} ({self.cite})"


class Duty(NamedTuple):
    """Something that must be done, such as getting a permit. It changes no verdict."""

    id: str
    what: str
    cite: str
    checked: str
    when: Node
    # It arises only from this share of a limit.
    from_share: float


class Confirmation(NamedTuple):
    """A user's word that they have checked a figure that the rule file calls unconfirmed."""

    figure: str
    digest: str
    by: str
    on: str
    against: str
    # The figure's clause, once it is found.
    cite: str = ""

    def to_dict(self) -> dict[str, str]:
        return {key: each for key, each in self._asdict().items() if key != "cite"}


class Remedy(NamedTuple):
    """What would settle a rule that cannot be judged, and the input that would then hold it."""

    what: str
    entered_as: str = ""


@frozen(eq=False)
class Rule:
    id: str
    kind: RuleKind
    additional: bool
    title: str
    cite: str
    checked: str
    source: Source
    needs: Remedy | None
    requirements: tuple[Requirement, ...]
    ratio: Step
    ceiling: float
    # The test for `min_distance`, which regions and the at-limit distance leave out.
    far_enough: Node | None
    # "sum": it may be added to other rules' shares. "alone": only to its own rule's.
    together: Literal["sum", "alone", "independent"]
    share: Node
    sum_ceiling: float
    sum_cite: str
    # The condition that waives its total.
    waiver: Step | None
    shown: Mapping[str, Typed]
    cautions: tuple[Caution, ...]
    # The ratio of each requirement by itself, under the rule's conditions.
    parts: tuple[Step, ...]
    # 0 where the rule's conditions hold, and OUT_OF_SCOPE elsewhere.
    applies: Step
    # By a condition's reason: what is needed instead where that condition does not hold.
    instead: Mapping[str, str]
    # As an additional rule states it. In a rule set, `ratio` holds its obligations' scope.
    scope: Node | None = None
    # Where it lacks one of the rule set's own inputs, nothing else may clear the transmitter.
    demands_inputs: bool = False
    # No other route gives the transmitter a lower share in a sum.
    prevails: bool = False
    # It holds at every point of a body, even where a surface asks for the average.
    spatial_peak: bool = False
    # A band that only ends at one of its edges is not judged there.
    has_open_ends: bool = False


@frozen
class SumRule:
    """Names and cites a sum whose terms come from different rules."""

    id: str
    cite: str
    checked: str
    source: Source


@frozen(eq=False)
class Obligation:
    """Something that a regulation demands, and the rules by any of which it is discharged."""

    id: str
    # Empty for those that are implied by a file that states none.
    title: str
    by: tuple[str, ...] = ()
    scope: Node | None = None
    # It comes on top of the others, and clears nothing.
    additional: bool = False
    sums: Mapping[str, SumRule] = field(default_factory=dict)
    # The indexes of the rules in `by`; and the labels of its sums of best exemptions and routes.
    routes: tuple[int, ...] = ()
    exemptions_sum: int = NO_RULE
    mixed_sum: int = NO_RULE


@frozen(eq=False)
class Region:
    name: str
    title: str
    when: Node
    target: Node
    replacement: Node
    boundary: Typed | None
    # Shown in an exhibit, but no finding.
    informative: bool

    def formulas(self) -> list[Node]:
        return [self.when, self.replacement, *([self.boundary.node] if self.boundary else [])]


@frozen
class Signs:
    cite: str
    checked: str
    # Gives the index of the category.
    category: Node
    texts: tuple[str, ...]


@frozen
class Edition:
    """What can be said of a rule file without checking its formulas."""

    id: str
    version: str
    title: str
    label: str
    in_force_from: date
    accepted_until: date | None
    transition: str
    file: str
    text: str = field(repr=False)
    document: Document = field(repr=False)
    builtin: bool = True
    replaces_builtin: bool = False
    # Its inputs that a device gives as adopted_NAME, since a user's file has the name too.
    inputs_aside: frozenset[str] = frozenset()

    @property
    def name(self) -> str:
        return f"{self.id}@{self.version}"

    @property
    def is_shipped(self) -> bool:
        return self.builtin or self.replaces_builtin

    def stated(self, section: str) -> Mapping[str, Any]:
        entries = self.document.data.get(section)
        return entries if isinstance(entries, dict) else {}


@frozen(eq=False)
class Binding:
    """A table or value, qualified by the rule set that defines it."""

    owner: Edition
    path: KeyPath
    source: Source
    # By the name that a formula writes: its own, or one for each column.
    definitions: Mapping[str, Definition]
    # The adopted one of the same name, which the adopted formulas still read.
    hides: "Binding | None" = None
    # Another adopted rule set that defines the name, so that no formula may read it.
    rival: Edition | None = None

    @property
    def key(self) -> tuple[str, Source]:
        return str(self.path[-1]), self.source


@frozen(eq=False)
class RuleSet:
    edition: Edition
    sha256: str
    uses: tuple["RuleSet", ...] = field(repr=False)
    # What each name means in its file.
    bindings: Mapping[str, Binding] = field(repr=False)
    # Its own tables. Everything below includes what it takes from the rule sets it uses.
    tables: Mapping[str, LookupTable] = field(repr=False)
    rules: tuple[Rule, ...] = field(repr=False)
    written_rules: tuple[Rule, ...] = field(repr=False)
    # Those that are not additional come first.
    obligations: tuple[Obligation, ...] = field(repr=False)
    sums: tuple[SumRule, ...] = field(repr=False)
    regions: tuple[Region, ...] = field(repr=False)
    cautions: Mapping[str, Caution] = field(repr=False)
    extras: Mapping[str, InputSpec] = field(repr=False)
    # By kind of claim: the values that a printed figure of that kind may mean.
    claims: Mapping[str, tuple[Typed, ...]] = field(repr=False)
    paper: Paper = field(repr=False)
    signs: Signs | None = field(repr=False)
    not_judged: tuple[Omission, ...] = field(default=(), repr=False)
    duties: tuple[Duty, ...] = field(default=(), repr=False)
    # For an unconfirmed formula: one that needs no such figure, and shows if a verdict rests on it.
    fallbacks: Mapping[Node, Node] = field(default_factory=dict, repr=False)
    is_on_fallbacks: bool = field(default=False, repr=False)
    confirmations: tuple[Confirmation, ...] = field(default=(), repr=False)
    responsibility: Responsibility | None = field(default=None, repr=False)
    # In Hz. Above it, no limit may be averaged over a body.
    body_average_up_to: float = field(default=math.inf, repr=False)
    # Its formulas over the whole device, each after those that it reads.
    across: tuple[Across, ...] = field(default=(), repr=False)
    # For lint: where its file has a sum() that reads no chain.
    idle_sums: tuple[KeyPath, ...] = field(default=(), repr=False)
    amends: "RuleSet | None" = field(default=None, repr=False)
    # Filled by the evaluator, and dropped with the rule set: it cannot outlive an edit.
    plans: dict[Any, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def names(self) -> dict[str, Definition]:
        clear = (each for each in self.bindings.values() if not each.rival)
        return {name: meaning for each in clear for name, meaning in each.definitions.items()}

    @cached_property
    def on_fallbacks(self) -> "RuleSet":
        return replace(self, is_on_fallbacks=True, plans={})

    @property
    def rule_ids(self) -> list[str]:
        return [rule.id for rule in self.rules] + [each.id for each in self.sums]

    @property
    def titles(self) -> dict[str, str]:
        return {rule.id: rule.title for rule in self.rules}

    @property
    def has_sums(self) -> bool:
        """Whether one transmitter can bear on what another may have."""
        return bool(self.across) or any(rule.together != "independent" for rule in self.rules)

    @property
    def judges_exposure(self) -> bool:
        return any(POSITION in rule.ratio.reads for rule in self.rules)

    @property
    def limits_power(self) -> bool:
        """Whether it caps what is transmitted, wherever people are."""
        limits = (rule.ratio.reads for rule in self.rules if rule.kind == "limit")
        return any(POSITION not in reads and reads & {"power", "stated_eirp"} for reads in limits)

    @property
    def limits_power_alone(self) -> bool:
        return self.limits_power and not self.judges_exposure

    def sum_rule(self, label: int) -> SumRule:
        if label < 0:
            return self.sums[NO_RULE - 1 - label]
        rule = self.rules[label]
        return SumRule(rule.id, rule.sum_cite, rule.checked, rule.source)

    def deciding_formulas(self) -> Iterator[Node]:
        for rule in self.rules:
            yield from (rule.ratio, rule.share)

    def effective_formulas(self) -> Iterator[Node]:
        """Those that show in a result or an exhibit."""
        yield from self.deciding_formulas()
        yield from (each.node for rule in self.rules for each in rule.shown.values())
        yield from (each.when for rule in self.rules for each in rule.cautions)
        yield from (each.node for listed in self.claims.values() for each in listed)
        yield from (each.when for each in self.not_judged if each.when)
        yield from [self.signs.category] if self.signs else []

    def occasional_formulas(self) -> Iterator[Node]:
        """Those that are run only once there is a verdict."""
        yield from (each.when for each in self.duties)
        yield from self.fallbacks.values()
        yield from self.paper.formulas()

    def formulas(self) -> Iterator[Node]:
        """All that a check or an example may run."""
        yield from self.effective_formulas()
        yield from (each.node for each in self.names.values() if isinstance(each, Typed))
        yield from (node for each in self.regions for node in each.formulas())

    def table_of(self, label: Label) -> LookupTable:
        """The table, here or in a rule set that this one uses, that has a column so labelled."""
        tables = (table for member in self.family() for table in member.tables.values())
        return next(
            table
            for table in tables
            if any(
                getattr(column.node, "label", None) is label for column in table.columns.values()
            )
        )

    def editions(self) -> list[Edition]:
        """Every file that it is made from: its family's, and those that they amend."""
        found: dict[str, Edition] = {}
        waiting = [self]
        for each in waiting:
            if each.edition.name not in found:
                found[each.edition.name] = each.edition
                waiting += [*each.uses, *filter(None, [each.amends])]
        return list(found.values())

    def family(self) -> Iterator["RuleSet"]:
        """This rule set and all that it uses, each once."""
        found = [self]
        for member in found:
            found += [used for used in member.uses if used not in found]
        return iter(found)
