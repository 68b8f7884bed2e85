"""Works out where a formula can peak as one input is swept, so that a search can be short."""

from collections import defaultdict
from collections.abc import Iterable
from enum import IntEnum
from functools import cache, cached_property

from compliance_engine.expressions.nodes import (
    Across,
    Choice,
    Const,
    Input,
    Node,
    Op,
    Piecewise,
    Step,
    bare,
    is_input,
    walk,
)
from compliance_engine.expressions.operators import RATIOS
from compliance_engine.expressions.syntax import COMPARISONS
from compliance_engine.frozen import frozen


class Shape(IntEnum):
    """How a value depends on the swept input x between one edge or switch and the next."""

    FLAT = 0
    POWER = 1  # c * x^k
    LOG = 2  # a + b * log(x)
    MONOTONE = 3
    ROUGH = 4  # it may peak anywhere


@frozen
class Landscape:
    # Fixed values of x at which a formula changes.
    edges: tuple[float, ...]
    # Conditions that change a formula at an x that depends on other inputs; inner ones first.
    switches: tuple[Node, ...]
    rough: bool
    roots: tuple[Node, ...]

    @cached_property
    def size(self) -> int:
        """The steps of one run, which takes one row of each table."""
        seen, waiting = set[Node](), list(self.roots)
        while waiting:
            if (node := waiting.pop()) not in seen:
                seen.add(node)
                if isinstance(node, Piecewise):
                    waiting += node.key, max(node.pieces, key=lambda piece: piece.depth)
                else:
                    waiting += node.children()
        return len(seen)


def survey(roots: Iterable[Node], swept: str) -> Landscape:
    roots = tuple(roots)
    # What does not read the swept input is flat, and is not looked into.
    shapes: dict[Node, Shape] = defaultdict(lambda: Shape.FLAT)
    shape_at = shapes.__getitem__
    edges: set[float] = set()
    switches: list[Node] = []
    rough = False

    def add_switch(operator: str, left: Node, right: Node) -> None:
        nonlocal rough
        for one, other in ((left, right), (right, left)):
            if is_input(one, swept) and isinstance(bound := bare(other), Const):
                edges.add(float(bound.value))
                return
        pair = {shapes[left], shapes[right]}
        if pair != {Shape.FLAT}:
            switches.append(Op("<=" if operator in ("==", "!=") else operator, (left, right)))
            crosses_once = Shape.FLAT in pair or pair in ({Shape.POWER}, {Shape.LOG})
            rough = rough or Shape.ROUGH in pair or not crosses_once

    for node in walk(roots, reading=swept):
        shape = Shape.FLAT
        if isinstance(node, Step):
            shape = shapes[node.body]
        elif isinstance(node, Input):
            shape = Shape.POWER
        elif isinstance(node, Across):
            shape = Shape.ROUGH
        elif isinstance(node, Choice):
            values = [value for _, value in node.branches]
            shape = _joined(shapes[value] for value in (*values, node.otherwise))
        elif isinstance(node, Piecewise):
            shape = _joined(shapes[piece] for piece in node.pieces)
            if is_input(node.key, swept):
                edges.update(node.edges)
            elif swept in node.key.reads:
                for cut in node.cuts:
                    add_switch("reaches", node.key, Const(cut))
        elif isinstance(node, Op):
            if node.operator in COMPARISONS:
                add_switch(node.operator, *node.operands)
            else:
                if node.operator in ("min", "max"):
                    add_switch("<=", *node.operands)
                shape = _shape_of(node.operator, tuple(map(shape_at, node.operands)))
        shapes[node] = shape
    rough = rough or any(shapes[root] is Shape.ROUGH for root in roots)
    return Landscape(tuple(sorted(edges)), tuple(switches), rough, roots)


def _joined(shapes: Iterable[Shape]) -> Shape:
    present = set(shapes) - {Shape.FLAT}
    return (
        Shape.MONOTONE if present == {Shape.POWER, Shape.LOG} else max(present, default=Shape.FLAT)
    )


@cache
def _shape_of(operator: str, operands: tuple[Shape, ...]) -> Shape:
    varying = [shape for shape in operands if shape is not Shape.FLAT]
    if not varying or Shape.ROUGH in varying:
        return max(operands)
    if operator in ("min", "max", "lower", "higher", "negate"):
        return _joined(operands)
    power_laws = set(varying) == {Shape.POWER}
    if power_laws and operator in ("*", "/", "square", "sqrt", *RATIOS):
        return Shape.POWER
    if operator in ("+", "-") and set(varying) == {Shape.LOG}:
        return Shape.LOG
    if len(varying) > 1:
        return Shape.ROUGH
    first_varies = operands[0] is not Shape.FLAT
    if operator == "*" or (operator == "/" and first_varies):
        return varying[0]
    if operator == "/" and not power_laws:
        # The divisor may pass through zero.
        return Shape.ROUGH
    if operator == "log10" and power_laws:
        return Shape.LOG
    if operator == "^" and first_varies:
        # Anything but a power law may pass through zero, where an even power turns round.
        return Shape.POWER if power_laws else Shape.ROUGH
    if operator == "^" and varying == [Shape.LOG]:
        return Shape.POWER
    return Shape.ROUGH if operator == "round" and not first_varies else Shape.MONOTONE
