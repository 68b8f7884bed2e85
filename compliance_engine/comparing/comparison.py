"""One device before and after: its changes, its verdicts and the clauses that they touch."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from compliance_engine.checking.markets import without
from compliance_engine.checking.result import Assessment, Result
from compliance_engine.comparing.changes import Change, Differences
from compliance_engine.comparing.clauses import Clause
from compliance_engine.comparing.gains import SAME
from compliance_engine.comparing.scope import changes_of_scope, clears, in_no_market
from compliance_engine.engine.verdicts import PASS, VERDICTS
from compliance_engine.frozen import frozen


class Outcome(NamedTuple):
    """Under one rule set and tier. A side is None where it was not judged there."""

    markets: tuple[str, ...]
    old: Assessment | None
    new: Assessment | None

    @property
    def either(self) -> Assessment:
        found = self.new or self.old
        assert found
        return found

    @property
    def is_worse(self) -> bool:
        if not (self.old and self.new):
            return bool(self.new) and VERDICTS.index(self.either.verdict) > PASS
        shares = self.old.limit_ratio, self.new.limit_ratio
        return VERDICTS.index(self.new.verdict) > max(VERDICTS.index(self.old.verdict), PASS) or (
            shares[0] is not None and shares[1] is not None and shares[1] > shares[0] * (1 + SAME)
        )

    def to_dict(self) -> dict[str, Any]:
        heading = {
            key: getattr(self.either, key) for key in ("ruleset", "version", "label", "tier")
        }
        sides = {
            name: each and {key: getattr(each, key) for key in ("verdict", "ratio", "limit_ratio")}
            for name, each in (("old", self.old), ("new", self.new))
        }
        return heading | {"markets": list(self.markets)} | sides


@frozen
class Comparison:
    """A side is None for a device or variant that was added or removed."""

    old: Result | None
    new: Result | None
    changes: Sequence[Change]
    outcomes: Sequence[Outcome]
    clauses: Sequence[Clause]

    @property
    def result(self) -> Result:
        found = self.new or self.old
        assert found
        return found

    @property
    def raises(self) -> bool:
        return any(each.raises for each in self.changes)


def compare(
    old: Result | None, new: Result | None, clauses: Sequence[Clause], alike: Result | None = None
) -> Comparison:
    """Each side as `check` judges it. `alike` is the old one by the new one's rules, if other."""
    if old and new:
        return _of_both(old, alike or old, new, clauses)
    names = [(each.variant or each.device) if each else None for each in (old, new)]
    key = "variant" if any(each and each.subject.variant for each in (old, new)) else "device"
    changes = [Change(None, key, names[0], names[1], bool(new), ("name",))]
    touched = [
        each
        for each in clauses
        if new and _is_under(each, new.assessments) and each.is_touched(changes, None, new.subject)
    ]
    return Comparison(old, new, changes, list(_outcomes(old, new)), touched)


def _of_both(old: Result, alike: Result, new: Result, clauses: Sequence[Clause]) -> Comparison:
    # A transmitter that is in none of the markets raises nothing there.
    absent = in_no_market(new)
    own = [
        c._replace(raises=c.raises and c.transmitter not in absent) for c in Differences(alike, new)
    ]
    changes = [*own, *changes_of_scope(old, new)]
    outcomes = list(_outcomes(_as_judged(old, alike), new))
    worse = next((each for each in outcomes if each.is_worse), None)
    failing = [each for each in new.assessments if not clears(each)]
    # Whatever the inputs say, the gate does not let a worse result through.
    if not any(each.raises for each in changes):
        if worse:
            before = worse.old.verdict if worse.old else None
            changes.append(Change(None, "result", before, worse.either.verdict, True, ("name",)))
        elif failing and all(map(clears, old.assessments)):
            changes.append(Change(None, "result", old.verdict, new.verdict, True, ("name",)))
    # Where it was not judged before, it has no certificate to change.
    held = [each for each in clauses if _is_under(each, old.assessments)]
    touched = {
        clause.cite
        for outcome in (_outcomes(alike, new) if changes and held else ())
        for clause in _touched(held, outcome, alike, new)
    }
    return Comparison(old, new, changes, outcomes, [each for each in held if each.cite in touched])


def _as_judged(old: Result, alike: Result) -> Result:
    """Where the old one was judged: by the new one's editions, so that shares can be compared."""
    if alike is old:
        return old

    def within(result: Result, other: Result, is_shared: bool) -> Iterator[Assessment]:
        for each in result.assessments:
            scope = each.ruleset, each.left_out
            same = [a.markets for a in other.assessments if (a.ruleset, a.left_out) == scope]
            kept = tuple(
                market
                for market in each.markets or [""]
                if any(not market or not own or market in own for own in same) == is_shared
            )
            if kept:
                yield replace(each, markets=tuple(filter(None, kept)))

    return replace(old, assessments=[*within(alike, old, True), *within(old, alike, False)])


def _is_under(clause: Clause, assessments: Sequence[Assessment]) -> bool:
    return any(e.id in clause.rulesets for each in assessments for e in each.loaded.editions())


def _touched(clauses: Sequence[Clause], outcome: Outcome, old: Result, new: Result) -> list[Clause]:
    """By the changes to the device as that market has it."""
    clauses = [each for each in clauses if outcome.new and _is_under(each, [outcome.new])]
    if not (clauses and outcome.old and outcome.new):
        return []
    was, now = (
        replace(result, subject=without(result.subject, each.left_out), assessments=[each])
        for result, each in ((old, outcome.old), (new, outcome.new))
    )
    beside = ("id", "markets") if outcome.markets else ("id",)
    changes = [each for each in Differences(was, now) if each.key not in beside]
    if outcome.is_worse:
        changes.append(Change(None, "result", outcome.old.verdict, outcome.new.verdict, True))
    return [each for each in clauses if each.is_touched(changes, was.subject, now.subject)]


def _outcomes(old: Result | None, new: Result | None) -> Iterator[Outcome]:
    before, after = (
        {
            (each.ruleset, each.version, each.tier if len(tiers) > 1 else "", market): each
            for each in side.assessments
            for market in each.markets or [""]
        }
        if side
        else {}
        for tiers in [max(({a.tier for a in s.assessments} for s in (old, new) if s), key=len)]
        for side in (old, new)
    )
    alike: dict[tuple[int, int], Outcome] = {}
    for key in after | before:
        sides = before.get(key), after.get(key)
        markets = alike[pair].markets if (pair := (id(sides[0]), id(sides[1]))) in alike else ()
        alike[pair] = Outcome((*markets, *filter(None, key[-1:])), *sides)
    return iter(alike.values())
