"""Runs a formula exactly as the engine does, and records each step on the way."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any, cast

from compliance_engine.expressions.backend import FLOATS, NO_VALUE, NoValueError, Point, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.nodes import (
    Absent,
    Choice,
    Const,
    Input,
    Label,
    Node,
    Piecewise,
    Step,
)

_MOST_PROGRAMS = 50_000


@dataclass(eq=False, slots=True)
class Visit:
    """One step or input as it was worked out. A named value's readers share its one Visit."""

    node: Step | Input
    label: Label
    value: Any = None
    absent: Absent | None = None
    # All that was read, in order: also the conditions that were tried.
    children: list["Visit"] = field(default_factory=list)

    @property
    def figure(self) -> float:
        return NO_VALUE if self.value is None else float(self.value)

    @property
    def body(self) -> Node:
        return self.node.body if isinstance(self.node, Step) else self.node

    @property
    def case(self) -> "Visit | None":
        """The formula that gave a named value."""
        if self.label.kind != "value" or self.absent or not self.children:
            return None
        return last if (last := self.children[-1]).label.kind == "formula" else None

    @property
    def parts(self) -> list["Visit"]:
        """The figures that it was worked out from."""
        read = self.children[-1:] if self.label.kind == "value" else self.children
        return [each for each in read if not each.absent and not isinstance(each.value, bool | str)]

    def steps(self) -> Iterator["Visit"]:
        """Each figure that it rests on, once and after its own parts; and then itself."""
        done: dict[Visit, None] = {}

        def follow(visit: Visit) -> None:
            if visit not in done:
                for part in visit.parts:
                    follow(part)
                done[visit] = None

        follow(self)
        return iter(done)


class _Recorder(Compiler):
    """Its programs run on a Tracer, and keep nothing themselves, so all tracers share them."""

    def constant(self, node: Node) -> float | None:
        # A named constant is a step to record like any other.
        return cast(float, node.value) if isinstance(node, Const) else None

    def fixed_input(self, node: Node) -> str:
        return ""

    def compile(self, node: Node) -> Program:
        match node:
            case Step() | Input():
                return self._visiting(node)
            case Choice():
                cases = [(self(test), self._taking(node, value)) for test, value in node.branches]
                return FLOATS.choice(cases, self._taking(node, node.otherwise))
            case Piecewise():
                pieces = [self._taking(node, piece) for piece in node.pieces]
                return FLOATS.piecewise(self(node.key), node.cuts, pieces)
        return super().compile(node)

    def _taking(self, fork: Node, branch: Node) -> Program:
        program = self(branch)

        def recorded(point: Point) -> float:
            cast(Tracer, point).branches[fork] = branch
            return program(point)

        return recorded

    def _visiting(self, node: Step | Input) -> Program:
        program = super().compile(node)
        label = node.label if isinstance(node, Step) else Label("input", node.name)

        def recorded(point: Point) -> float:
            trace = cast(Tracer, point)
            visit = trace.visits.get(node) or trace.visits.setdefault(node, Visit(node, label))
            if trace.open and visit not in trace.open[-1].children:
                trace.open[-1].children.append(visit)
            trace.open.append(visit)
            try:
                value = visit.value = program(point)
            except NoValueError as error:
                visit.absent = error.args[0].absent
                trace.open.pop()
                raise
            trace.open.pop()
            return value

        return recorded

    @property
    def is_full(self) -> bool:
        return len(self._programs) > _MOST_PROGRAMS


@cache
def _recorder(swept: str) -> _Recorder:
    return _Recorder(FLOATS, swept)


class Tracer(Point):
    """Traces at one point. After an arithmetic error, `open` ends with the step that raised it."""

    def __init__(self, swept: str, inputs: dict[str, Any], at: float) -> None:
        super().__init__(inputs, {}, at)
        self._recorder = _recorder(swept)
        if self._recorder.is_full:
            _recorder.cache_clear()
        self.visits: dict[Node, Visit] = {}
        # For each choice or table that was reached: the case or piece that applied.
        self.branches: dict[Node, Node] = {}
        self.open: list[Visit] = []

    def run(self, node: Node) -> Visit:
        """Any formula, as a step with no name."""
        root = Step(Label("formula"), node)
        self.open.clear()
        FLOATS.attempt(self._recorder(root), self)
        return self.visits[root]

    def visit(self, node: Node) -> Visit:
        """Of a step or input. One that was not reached is run now, and may give no figure."""
        if node not in self.visits:
            self.open.clear()
            FLOATS.probe(self._recorder(node), self)
        return self.visits[node]

    def taken(self, node: Node) -> Node:
        """What a choice or table came down to. Any other node is itself."""
        while node in self.branches:
            node = self.branches[node]
        return node
