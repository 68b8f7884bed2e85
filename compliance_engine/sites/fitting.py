"""Rules cut down to one transmitter, so that only what hangs on the point is left to work out."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from compliance_engine.devices.inputs import SWEPT
from compliance_engine.devices.model import Transmitter
from compliance_engine.engine.band import BESIDE, Piece, judged_ends, split_at
from compliance_engine.engine.plan import CompiledRule
from compliance_engine.engine.points import RULE_ERRORS, Points
from compliance_engine.expressions.arrays import ARRAYS
from compliance_engine.expressions.backend import FLOATS, NO_VALUE, Point, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.nodes import (
    FALSE,
    TRUE,
    Absent,
    Across,
    Choice,
    Const,
    Input,
    Label,
    Node,
    Op,
    Step,
    bare,
)
from compliance_engine.expressions.operators import ORDERINGS
from compliance_engine.expressions.shape import Landscape, survey
from compliance_engine.expressions.specialise import Specialiser
from compliance_engine.rulesets.model import RuleSet

_NO_VALUE = Absent("not_applicable", "it has no value for this transmitter")
_KEPT = Label("variable")


class Stops(NamedTuple):
    """Where a band is cut alike for every point."""

    frequencies: list[float]
    # Within one of these, only a switch that hangs on the point can flip.
    pieces: list[Piece[float]]


class Fitter(Specialiser):
    """Puts in a transmitter's own figures, and drops the cases that its band never reaches."""

    def __init__(self, inputs: dict[str, Any], low: float, high: float) -> None:
        super().__init__(frozenset())
        self.inputs, self.low, self.high = inputs, low, high
        self.compiler: Compiler[Any] = Compiler(ARRAYS, SWEPT)
        self._at: Callable[[Any], Point[Any]] = Points(inputs).at
        self._rules: dict[CompiledRule[Any], FittedRule] = {}

    def rule(self, compiled: CompiledRule[Any]) -> "FittedRule":
        if compiled not in self._rules:
            self._rules[compiled] = FittedRule(compiled, self)
        return self._rules[compiled]

    def is_alike_everywhere(self, node: Node) -> bool:
        return not node.span and node.reads - {SWEPT} <= self.inputs.keys()

    def alike_switches(self, landscape: Landscape, compiler: Compiler[Any]) -> list[Program[Any]]:
        return [compiler(each) for each in landscape.switches if self.is_alike_everywhere(each)]

    def stops(
        self, switches: list[Program[Any]], edges: tuple[float, ...], low: float, high: float
    ) -> Stops:
        near = [each for each in edges if low * (1 - BESIDE) <= each <= high * (1 + BESIDE)]
        starts = [low, *(min(each * (1 + BESIDE), high) for each in near)]
        ends = [*(max(each * (1 - BESIDE), low) for each in near), high]
        pieces: list[Any] = [each for each in zip(starts, ends, strict=True) if each[0] < each[1]]
        for switch in switches:
            pieces = list(split_at(switch, pieces, self._at, ARRAYS))
        inside = (min(max(each, low), high) for each in near)
        tried = [low, high, *inside, *(end for piece in pieces for end in piece)]
        return Stops(list(dict.fromkeys(tried)), pieces)

    def _specialise(self, node: Node) -> Node:
        if isinstance(node, Input):
            return Const(self.inputs[node.name]) if node.name in self.inputs else node
        if isinstance(node, Across):
            return node
        node = super()._specialise(node)
        if isinstance(node, Choice):
            values = (node.otherwise, *(value for _, value in node.branches))
            if all(isinstance(bare(each), Absent) for each in values):
                return _NO_VALUE
        if isinstance(node, Op) and SWEPT in node.reads and not self.is_alike_everywhere(node):
            return Op(node.operator, tuple(_kept(each, node) for each in node.operands))
        if isinstance(node, Step) or not node.children() or not self.is_alike_everywhere(node):
            return node
        try:
            return self._worked_out(node)
        except RULE_ERRORS:
            # It is a fault only at the points that need it.
            return node

    def _worked_out(self, node: Node) -> Node:
        if not node.reads:
            value: Any = ARRAYS.attempt(self.compiler(node), self._at(self.low))
            return _NO_VALUE if value == NO_VALUE else Const(value)
        if not (isinstance(node, Op) and node.operator in ORDERINGS):
            return node
        landscape = survey([node], SWEPT)
        if landscape.rough:
            return node
        switches = self.alike_switches(landscape, self.compiler)
        stops = self.stops(switches, landscape.edges, self.low, self.high)
        truths = {ARRAYS.attempt(self.compiler(node), self._at(each)) for each in stops.frequencies}
        return TRUE if truths == {1} else FALSE if truths == {0} else node


def _kept(operand: Node, parent: Op) -> Node:
    """Named, and so worked out once, if another frequency or a switch would need it again."""
    is_reused = SWEPT not in operand.reads or parent.operator in ("min", "max", *ORDERINGS)
    return Step(_KEPT, operand) if is_reused and isinstance(operand, Op) else operand


class FittedRule(CompiledRule[Any]):
    """Has only what the band search reads."""

    def __init__(self, compiled: CompiledRule[Any], fitter: Fitter) -> None:
        node = fitter(compiled.node)
        assert isinstance(node, Step)
        self.node, self.compiler = node, fitter.compiler
        self.share_node = compiled.share_node and fitter(compiled.share_node)
        roots = [node, self.share_node] if self.share_node else [node]
        self.landscape = survey(roots, SWEPT)
        # A switch at a frequency that the transmitter's figures give has become an edge.
        self.edges = tuple(sorted({*compiled.edges, *self.landscape.edges}))
        self.ratio_varies = any(SWEPT in each.reads for each in roots)
        self.is_flat, self.has_open_ends = not self.ratio_varies, compiled.has_open_ends
        low, high = judged_ends(compiled, fitter.low, fitter.high, FLOATS)
        # The switches that hang on the point.
        self.varying: list[Program[Any]] = [
            self.compiler(each)
            for each in self.landscape.switches
            if not fitter.is_alike_everywhere(each)
        ]
        self.stops: Stops | None = None
        if low < high and self.varying and not self.landscape.rough:
            # A picture is drawn from the stops alone, so it keeps those of dropped cases too.
            guides = [self] if compiled.landscape.rough else [compiled, self]
            cuts = [s for g in guides for s in fitter.alike_switches(g.landscape, g.compiler)]
            self.stops = fitter.stops(cuts, self.edges, low, high)


@lru_cache(maxsize=512)
def _fitter(_: RuleSet, inputs: frozenset[tuple[str, Any]], low: float, high: float) -> Fitter:
    return Fitter(dict(inputs), low, high)


def fitter_for(ruleset: RuleSet, transmitter: Transmitter) -> Fitter:
    """Each place and map uses the same one, and so do antennas that differ only in position."""
    return _fitter(
        ruleset, frozenset(transmitter.inputs.items()), transmitter.low, transmitter.high
    )
