"""Whose definition a name means. What the built-in rules gain gives way to a user's own."""

from collections.abc import Iterator, Sequence

from compliance_engine.expressions.checker import Typed
from compliance_engine.expressions.syntax import KEYWORDS, FormulaError
from compliance_engine.rulesets.defaults import first_names, first_rule_ids
from compliance_engine.rulesets.model import Definition, Edition, RuleSet

NAMED_SECTIONS = ("tables", "grids", "values")
# Never add to this: a user's file may already define the name.
RESERVED = (
    *KEYWORDS, "min", "max", "sqrt", "log10", "floor", "round", "defined", "sum", "pi", "ratio",
    "negate", "extra", "verdict", "warnings", "frequency", "distance", "tier", "body", "reflection",
    "antenna_spacing", "power", "gain", "stated_eirp", "stated_erp", "field_strength",
    "field_distance", "chain", "correlated", "tolerance", "loss", "duty_cycle", "on_air",
    "aperture", "measured_sar",
)  # fmt: skip


def ambiguous(arguments: list[Typed]) -> Typed:
    cause = "this name is defined by two of the rule sets that this one uses"
    raise FormulaError("ambiguous-name", cause, "use only one of them")


def stem(name: str) -> str:
    """A column goes by its table's name."""
    return name.partition(".")[0]


def own_names(edition: Edition) -> Iterator[tuple[str, str]]:
    data = edition.document.data
    return ((section, name) for section in NAMED_SECTIONS for name in data.get(section, {}))


def is_gained(edition: Edition, name: str) -> bool:
    is_shipped = edition.builtin or edition.replaces_builtin
    return is_shipped and name not in first_names().get(edition.name, [])


def has_gained_rule(ruleset: RuleSet, rule_id: str) -> bool:
    return rule_id not in first_rule_ids() and any(
        each.builtin and rule_id in each.document.data.get("rules", {})
        for each in ruleset.editions()
    )


def is_gained_id(ruleset_id: str) -> bool:
    return not any(name.startswith(f"{ruleset_id}@") for name in first_names())


def held_names(ruleset: RuleSet) -> dict[str, Edition]:
    """The names that a file which uses `ruleset` cannot define, and who defines each."""
    return {
        name: member.edition
        for member in ruleset.family()
        for _, name in own_names(member.edition)
        if not is_gained(member.edition, name)
    }


def adopted_names(uses: Sequence[RuleSet], own: set[str]) -> dict[str, Definition]:
    held = [held_names(used) for used in uses]
    known: dict[str, Definition] = {}
    for used, holds in zip(uses, held, strict=True):
        giving_way = own.union(*held) - holds.keys()
        for name, definition in used.names.items():
            if stem(name) not in giving_way:
                clash = known.setdefault(name, definition) is not definition
                known[name] = ambiguous if clash else definition
    return known
