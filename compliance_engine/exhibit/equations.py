"""The tables and equations that a result actually used, read from traces of its findings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from compliance_engine.checking.evaluation import TransmitterEvaluation
from compliance_engine.checking.findings import governing
from compliance_engine.devices.inputs import SWEPT, input_spec
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.plan import CompiledRule
from compliance_engine.expressions.nodes import Across, Input, Label, Node, Step
from compliance_engine.expressions.printing import formula_text
from compliance_engine.expressions.trace import Tracer, Visit
from compliance_engine.rulesets.model import LookupTable, RuleSet


class Equation(NamedTuple):
    title: str
    # With "_" before a subscript and "^" before a superscript.
    text: str
    cite: str


@dataclass
class Equations:
    # Ordered sets. An equation comes after those that it rests on.
    equations: dict[Equation, None] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    tables: list[LookupTable] = field(default_factory=list)

    def add(self, judged: TransmitterEvaluation, compiled: CompiledRule, outcome: Outcome) -> None:
        ruleset = judged.plan.ruleset
        requirement = compiled.rule.requirements[governing(compiled, judged.points[outcome.at])]
        compiled = compiled.whole
        tracer = Tracer(SWEPT, judged.points.inputs, outcome.at)
        sides = [compiled.settle(side) for side in (requirement.value, requirement.limit)]
        shared = (
            [compiled.settle(compiled.rule.share)]
            if compiled.share and compiled.rule.together == "sum"
            else []
        )
        visits = [tracer.run(Step(Label("formula"), node)) for node in (*sides, *shared)]
        for visit in _used(visits, set()):
            self._note(visit, ruleset, compiled)
            if isinstance(visit.node, Step) and isinstance(visit.node.body, Across):
                self.symbols.setdefault(_symbol(visit.node.label), visit.node.label.title)
                term = tracer.run(Step(Label("formula"), compiled.settle(visit.node.body.body)))
                for inner in _used([term], set()):
                    self._note(inner, ruleset, compiled)
        sign = {"<=": "≤", ">=": "≥"}.get(requirement.operator, requirement.operator)
        test = f" {sign} ".join(self._text(side, ruleset) for side in sides)
        self.equations[Equation(f"{compiled.rule.title}: the test", test, compiled.rule.cite)] = (
            None
        )
        for node in shared:
            text = f"share = {self._text(node, ruleset)}"
            self.equations[
                Equation(f"{compiled.rule.title}, in a sum", text, compiled.rule.cite)
            ] = None

    def _note(self, visit: Visit, ruleset: RuleSet, compiled: CompiledRule) -> None:
        if not isinstance(visit.node, Step):
            return
        label = visit.node.label
        if label.kind == "table":
            table = ruleset.table_of(label)
            self.tables += [table] if table not in self.tables else []
        elif label.kind == "value" and label.name != "ratio" and (formula := _formula(visit)):
            title = label.title or label.name.replace("_", " ").capitalize()
            source = formula.body.label if isinstance(formula.body, Step) else None
            if compiled.region and formula.label.because.startswith("region "):
                title = compiled.region.title
            if isinstance(formula.body, Input):
                self.symbols.setdefault(_symbol(label), title)
            elif source and source.kind == "table":
                self.symbols.setdefault(_symbol(label), f"{title}, from the table above")
            else:
                text = f"{_symbol(label)} = {self._text(formula.body, ruleset)}"
                self.equations[Equation(title, text, formula.label.cite or label.cite)] = None

    def _text(self, node: Node, ruleset: RuleSet) -> str:
        def leaf(part: Node) -> str | None:
            if isinstance(part, Input):
                spec = input_spec(part.name, ruleset.extras)
                symbol = spec.symbol or part.name.removeprefix("extra.").replace("_", " ")
                if part.name.startswith("chain["):
                    symbol = f"{symbol[:-1]}{int(part.name[6 : part.name.index(']')]) + 1}"
                self.symbols.setdefault(symbol, spec.title)
                return symbol
            if isinstance(part, Step) and part.label.kind == "table":
                self.symbols.setdefault(_symbol(part.label), f"From the table “{part.label.title}”")
            if isinstance(part, Step) and part.label.kind in ("value", "table"):
                return _symbol(part.label)
            return None

        return formula_text(node, leaf)


def _symbol(label: Label) -> str:
    return label.symbol or label.name.replace("_", " ")


def _formula(visit: Visit) -> Step | None:
    """The case that gave a named value. The steps before it are the conditions that were tried."""
    last = visit.children[-1].node if visit.children else None
    return last if isinstance(last, Step) and last.label.kind == "formula" else None


def _used(visits: Iterable[Visit], seen: set[Visit]) -> Iterator[Visit]:
    for visit in visits:
        if visit not in seen and not visit.absent:
            seen.add(visit)
            is_value = isinstance(visit.node, Step) and visit.node.label.kind == "value"
            if not (isinstance(visit.node, Step) and visit.node.label.name == "ratio"):
                yield from _used(visit.children[-1:] if is_value else visit.children, seen)
            yield visit


def named_values(
    judged: TransmitterEvaluation, compiled: CompiledRule, frequency: float
) -> Iterator[Visit]:
    """The named values behind a region's figure and boundary, but not that figure itself."""
    assert compiled.region
    tracer = Tracer(SWEPT, judged.points.inputs, frequency)
    boundary = [compiled.region.boundary.node] if compiled.region.boundary else []
    for node in (compiled.region.replacement, *boundary):
        root = tracer.run(Step(Label("formula"), judged.plan.settle(node)))
        for visit in _used([root], set()):
            formula = _formula(visit)
            is_alias = formula and isinstance(formula.body, Step)
            if isinstance(visit.node, Step) and visit.node.label.kind == "value" and not is_alias:
                yield visit
