"""The tables and equations that a result actually used, and one worked example."""

from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

from compliance_engine.audit.working import Working, as_divided
from compliance_engine.documents.words import first_few
from compliance_engine.exhibit.words import listed
from compliance_engine.exhibit.working import notation
from compliance_engine.exhibit.working.example import Equation, WorkedExample
from compliance_engine.exhibit.working.folding import Folding
from compliance_engine.exhibit.working.reading import Reading
from compliance_engine.exhibit.working.terms import (
    Apply,
    Definition,
    Lookup,
    Name,
    Number,
    Term,
)
from compliance_engine.exhibit.working.typeset import typeset
from compliance_engine.expressions.nodes import Node
from compliance_engine.expressions.syntax import COMPARISONS
from compliance_engine.output.terminal import TIER_WORDS
from compliance_engine.rulesets.model import LookupTable, Requirement
from compliance_engine.units.display import frequency_text

_MOST_LISTED = 6


class _Use(NamedTuple):
    """Where a definition held. Each field is as a reader is told it."""

    transmitter: str
    tier: str
    ruleset: str


def _use(working: Working) -> _Use:
    judged = working.judged
    return _Use(judged.transmitter.id, TIER_WORDS[judged.tier], judged.plan.ruleset.edition.label)


class _Roots(NamedTuple):
    """The formulas of a working that are set as equations."""

    tests: list[Requirement]
    share: Node | None
    boundary: Node | None


def _roots(working: Working) -> _Roots:
    rule, region = working.rule, working.compiled.region
    boundary = region.boundary.node if region and region.boundary else None
    return _Roots(
        [each for each in rule.requirements if each is working.test or working.applies(each)],
        rule.share if working.compiled.share and rule.together == "sum" else None,
        boundary if boundary and working.step(boundary).figure >= 0 else None,
    )


def _way(working: Working, roots: _Roots) -> Hashable:
    """All that its equations depend on. Of the figures, that is only which are absent or 1."""
    sides = (side for each in roots.tests for side in (each.value, each.limit))
    steps = [working.step(node).node for node in (*sides, roots.share, roots.boundary) if node]
    trace = working.trace
    figures = [(node, each.value is None, each.value == 1) for node, each in trace.visits.items()]
    return working.compiled, *steps, *trace.branches.items(), *figures


class Equations:
    """Add everything first: what can be folded away depends on all the transmitters."""

    def __init__(self) -> None:
        self.tables: list[LookupTable] = []
        self._definitions: dict[Name, dict[Definition, dict[_Use, None]]] = defaultdict(dict)
        # Whether each input was a factor of 1 wherever it was read.
        self._idle: dict[Name, bool] = {}
        # Ordered sets; the tests with their titles and clauses.
        self._tests: dict[tuple[str, Term, str], None] = {}
        self._boundaries: dict[Term, None] = {}
        self._worst: Working | None = None
        # For each way through a rule that has been read: the uses of the definitions on it.
        self._ways: dict[Hashable, list[dict[_Use, None]]] = {}

    def add(self, working: Working, is_result: bool = False) -> None:
        """Only what is reported as a result can become the worked example."""
        roots = _roots(working)
        way = _way(working, roots)
        if (uses := self._ways.get(way)) is None:
            uses = self._keep(self._read(working, roots))
            # Anew, since reading may trace more, and there another could go a different way.
            self._ways[_way(working, roots)] = uses
        use = _use(working)
        for each in uses:
            each[use] = None
        if is_result and (not self._worst or working.outcome.ratio > self._worst.outcome.ratio):
            self._worst = working

    def _read(self, working: Working, roots: _Roots) -> Reading:
        rule, reading = working.rule, Reading(working)
        for each in roots.tests:
            test = Apply(each.operator, (reading.term(each.value), reading.term(each.limit)))
            self._tests[f"{rule.title}: the test", test, rule.cite] = None
        if roots.share:
            added = reading.term(roots.share)
            self._tests[f"{rule.title}: what it adds to a sum", added, rule.cite] = None
        if roots.boundary:
            self._boundaries[reading.term(roots.boundary)] = None
        return reading

    def _keep(self, reading: Reading) -> list[dict[_Use, None]]:
        self.tables = list(dict.fromkeys([*self.tables, *reading.tables]))
        for name in reading.values:
            self._idle[name] = self._idle.get(name, True) and name in reading.idle
        defined = reading.definitions.items()
        return [self._definitions[name].setdefault(each, {}) for name, each in defined]

    @cached_property
    def _folding(self) -> Folding:
        idle = {name for name, is_idle in self._idle.items() if is_idle}
        roots = [*self._boundaries, *(test for _, test, _ in self._tests)]
        return Folding(self._definitions, idle, roots)

    def _forms(self, name: Name) -> dict[Term, list[Definition]]:
        forms = defaultdict(list)
        for definition in self._definitions.get(name, ()):
            forms[self._folding.term(definition.term)].append(definition)
        return forms

    def _is_given(self, name: Name) -> bool:
        return all(isinstance(form, Lookup) for form in self._forms(name))

    def _title(self, name: Name) -> str:
        """With the file's symbol, if that was too long to print in an equation."""
        called = self._folding.called(name)
        is_kept = self._folding.symbols[name].startswith(called.symbol)
        is_named = called.symbol.casefold() == called.title.casefold()
        return called.title if is_kept or is_named else f"{called.title} ({called.symbol})"

    def equations(self) -> list[Equation]:
        """Each after those that it rests on, and then the tests."""
        folding, found = self._folding, []
        for name in (name for name in folding.names if not self._is_given(name)):
            forms = self._forms(name)
            for form, definitions in forms.items():
                cites = dict.fromkeys(folding.cite(name, each) for each in definitions)
                found.append(
                    Equation(
                        self._title(name) + self._where(name, definitions, len(forms) > 1),
                        typeset(Apply("=", (name, form)), folding.symbols),
                        "; ".join(filter(None, cites)),
                    )
                )
        for title, test, cite in self._tests:
            math = typeset(folding.term(test), folding.symbols)
            if not (isinstance(test, Apply) and test.operator in COMPARISONS):
                math = notation.row(notation.word("share"), notation.sign("="), math)
            found.append(Equation(title, math, cite))
        return list(dict.fromkeys(found))

    def _where(self, name: Name, definitions: list[Definition], has_others: bool) -> str:
        """What sets one form of an equation apart from its others."""
        if all(each.region for each in definitions):
            return ": " + "; ".join(dict.fromkeys(each.region for each in definitions))
        if not has_others:
            return ""
        uses = self._definitions[name]
        here = [use for each in definitions for use in uses[each]]
        everywhere = [use for each in uses.values() for use in each]
        parts = []
        for mine, all_ in zip(zip(*here, strict=True), zip(*everywhere, strict=True), strict=True):
            names = list(dict.fromkeys(mine))
            if len(names) < len(set(all_)):
                is_long = len(names) > _MOST_LISTED + 1
                parts.append(first_few(names, _MOST_LISTED) if is_long else listed(names))
        return f", for {'; '.join(parts)}" if parts else ", at the stated position"

    def symbols(self) -> list[Equation]:
        """The meaning of each symbol that no equation defines."""
        lines = []
        for name in filter(self._is_given, self._folding.names):
            meaning = self._title(name)
            tables = [form.title for form in self._forms(name) if isinstance(form, Lookup)]
            if tables == [meaning]:
                meaning = f"From the table “{meaning}”"
            elif tables:
                meaning += f", from {listed(f'“{each}”' for each in tables)}"
            lines.append(Equation(meaning, typeset(name, self._folding.symbols)))
        return lines

    def worked_example(self) -> tuple[str, list[Equation]] | None:
        """The result with the greatest share of its limit: whose it is, and its steps."""
        if not self._worst:
            return None
        working = self._worst
        reading = self._read(working, _roots(working))
        judged, test, region = working.judged, working.test, working.compiled.region
        sides = test.value, test.limit
        # A value at or below zero has a ratio that is set, not divided out.
        if any(working.step(side).figure <= 0 for side in sides):
            return None
        share = Apply("/", as_divided(test, *map(reading.term, sides)))
        share = Apply("^", (share, Number(2, "2"))) if test.squared else share
        use = _use(working)
        at = f" at {frequency_text(working.frequency)}" if judged.transmitter.has_band else ""
        subject = f"{use.transmitter}{at}; {use.ruleset}, {use.tier}; {working.rule.title}"
        example = WorkedExample(reading, self._folding, share, working.outcome.ratio)
        return subject + (f"; {region.title}" if region else ""), example.lines(test.unit)
