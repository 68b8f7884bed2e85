"""What changed in meaning between two rule sets."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

from compliance_engine.authoring.limits import LimitReader
from compliance_engine.devices.inputs import INPUTS, MEASUREMENTS, SWEPT, TIERS
from compliance_engine.engine.band import log_steps
from compliance_engine.expressions.nodes import Step, walk
from compliance_engine.expressions.shape import survey
from compliance_engine.frozen import frozen
from compliance_engine.rulesets.model import Rule, RuleSet
from compliance_engine.units.display import length_text

_SPAN = (1e3, 1e12)
_DISTANCES = (0.005, 0.02, 0.05, 0.2, 1.0, 100.0)
_SAMPLES = 16


@frozen
class Change:
    """`factors` is the least and greatest of new allowance over old, in power terms."""

    rule: str
    conditions: str
    kind: str
    low: float = 0.0
    high: float = 0.0
    factors: tuple[float, float] | None = None


def compare_rulesets(old: RuleSet, new: RuleSet) -> list[Change]:
    before, after = ({rule.id: rule for rule in each.rules} for each in (old, new))
    changes = []
    for rule_id in dict.fromkeys([*before, *after]):
        if rule_id not in before or rule_id not in after:
            changes.append(Change(rule_id, "", "added" if rule_id in after else "removed"))
            continue
        pair = ((old, before[rule_id]), (new, after[rule_id]))
        found = list(_rule_changes(pair))
        for aspect in ("kind", "additional", "together", "ceiling", "sum_ceiling"):
            if getattr(pair[0][1], aspect) != getattr(pair[1][1], aspect):
                found.append(Change(rule_id, "", f"changed in its {aspect.replace('_', ' ')}"))
        if not found and _meaning(pair[0][1]) != _meaning(pair[1][1]):
            # Sampling cannot try every input, so a silent edit must not read as "no change".
            found.append(Change(rule_id, "", "rewritten, with no effect on the cases compared"))
        changes += found
    return changes


def _meaning(rule: Rule) -> list[Any]:
    nodes = (node for node in walk([rule.ratio, rule.share]) if not isinstance(node, Step))
    fields = ("operator", "value", "name", "cuts")
    return [[type(node), *(getattr(node, name, None) for name in fields)] for node in nodes]


def _probe(rule: Rule) -> dict[str, float]:
    """What a rule's limits are compared with. Another measurement could replace a prediction."""
    read = {name for each in rule.requirements for name in each.value.reads}
    return dict.fromkeys(("power", *(name for name in MEASUREMENTS if name in read)), 1.0)


_Pair = tuple[tuple[RuleSet, Rule], tuple[RuleSet, Rule]]


def _rule_changes(pair: _Pair) -> Iterator[Change]:
    """The same change under every tier, body or distance is given once, without that condition."""
    distances = set(_DISTANCES)
    for _, rule in pair:
        edges = [edge for edge in survey([rule.ratio], "distance").edges if edge > 0]
        distances.update(edges[:30])
    cases = {
        (tier, body, length_text(distance)): _sweep(
            pair, tier, {"body": body, "distance": distance}
        )
        for tier in TIERS
        for body in INPUTS["body"].choices
        for distance in sorted(distances)
    }
    by_changes: dict[tuple[Change, ...], list[tuple[str, str, str]]] = {}
    for case, changes in cases.items():
        if changes:
            by_changes.setdefault(changes, []).append(case)
    applicable = [case for case, changes in cases.items() if changes is not None]
    for changes, holding in by_changes.items():
        words = []
        for position in range(3):
            present = list(dict.fromkeys(case[position] for case in holding))
            if len(present) < len({case[position] for case in applicable}):
                words.append(" or ".join(present))
        yield from (replace(change, conditions=", ".join(words)) for change in changes)


def _sweep(pair: _Pair, tier: str, given: dict[str, Any]) -> tuple[Change, ...] | None:
    sides = [_Side(ruleset, rule, tier, given) for ruleset, rule in pair]
    edges = sorted(
        {*_SPAN, *(edge for side in sides for edge in side.edges if _SPAN[0] < edge < _SPAN[1])}
    )

    def state(frequency: float) -> tuple[str, float]:
        old, new = (side.use(frequency) for side in sides)
        if old[0] <= 0 or new[0] <= 0:
            kinds = {
                (True, True): "neither",
                (True, False): "now applies",
                (False, True): "no longer applies",
            }
            return kinds[old[0] <= 0, new[0] <= 0], 1.0
        for kind, factor in (
            ("", old[0] / new[0]),
            (" in sums", old[1] / new[1] if old[1] * new[1] > 0 else 1),
        ):
            if abs(factor - 1) > 1e-9:
                return ("stricter" if factor < 1 else "looser") + kind, factor
        return "same", 1.0

    points: list[tuple[float, str, float]] = []
    for low, high in pairwise(edges):
        start, end = low * (1 + 1e-10), high * (1 - 1e-10)
        for left, right in pairwise(log_steps(start, end, _SAMPLES)):
            first, last = state(left), state(right)
            points.append((left, *first))
            if first[0] != last[0]:
                while right > left * (1 + 1e-7):
                    middle = math.sqrt(left * right)
                    left, right = (
                        (middle, right) if state(middle)[0] == first[0] else (left, middle)
                    )
                points += [(left, *state(left)), (right, *state(right))]
        points.append((end, *state(end)))
    if all(kind == "neither" for _, kind, _ in points):
        return None
    changes = []
    for kind, group in groupby(points, key=lambda point: point[1]):
        run = list(group)
        low, high = (float(f"{point[0]:.5g}") for point in (run[0], run[-1]))
        factors = sorted(float(f"{factor:.6g}") for _, _, factor in run)
        if kind not in ("same", "neither") and low < high:
            shown = (factors[0], factors[-1]) if "applies" not in kind else None
            changes.append(Change(pair[0][1].id, "", kind, low, high, shown))
    return tuple(changes)


class _Side:
    def __init__(self, ruleset: RuleSet, rule: Rule, tier: str, given: dict[str, Any]) -> None:
        extras = {
            f"extra.{name}": 1.0 if spec.unit is not None else (*spec.choices, True)[0]
            for name, spec in ruleset.extras.items()
        }
        self.rule, self.reader = rule, LimitReader(ruleset, tier, _probe(rule) | extras | given)
        self.edges = survey([self.reader.settle(rule.ratio)], SWEPT).edges

    def use(self, frequency: float) -> tuple[float, float]:
        """How much of the rule's allowance one fixed transmitter uses, alone and in a sum."""
        ratio = self.reader.value(self.rule.ratio, frequency)
        if ratio <= 0 or self.rule.share is self.rule.ratio:
            return ratio, ratio
        return ratio, self.reader.value(self.rule.share, frequency)
