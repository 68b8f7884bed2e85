"""Runs a formula exactly as the engine does, and records each step on the way."""

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cache
from typing import Any, cast

from compliance_engine.expressions.backend import FLOATS, NoValueError, Point, Program
from compliance_engine.expressions.compiler import Compiler
from compliance_engine.expressions.nodes import Absent, Const, Input, Node, Piecewise, Step

_MOST_PROGRAMS = 50_000


@dataclass(eq=False, slots=True)
class Visit:
    """One step or input as it was worked out. A named value's readers share its one Visit."""

    node: Step | Input
    value: Any = None
    absent: Absent | None = None
    children: list["Visit"] = field(default_factory=list)


class _Recorder(Compiler):
    """Its programs run on a Tracer, and keep nothing themselves, so all tracers share them."""

    def constant(self, node: Node) -> float | None:
        # A named constant is a step to record like any other.
        return cast(float, node.value) if isinstance(node, Const) else None

    def condition(self, node: Node) -> Program:
        return self(node)

    def compile(self, node: Node) -> Program:
        program = super().compile(node)
        if not isinstance(node, Step | Input):
            return program

        def recorded(point: Point) -> float:
            trace = cast(Tracer, point)
            visit = trace.visits.get(node) or trace.visits.setdefault(node, Visit(node))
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
        self.open: list[Visit] = []

    def run(self, node: Step) -> Visit:
        self.open.clear()
        FLOATS.attempt(self._recorder(node), self)
        return self.visits[node]

    def piece_taken(self, node: Node) -> Node | None:
        """The piece of a table or grid that applies at this point."""
        if not isinstance(node, Piecewise):
            return None
        key = FLOATS.probe(Compiler(FLOATS, self._recorder.swept)(node.key), self)
        return node.pieces[bisect_right(node.cuts, key)]
