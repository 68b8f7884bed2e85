"""Specialised nodes to closures. No rule text is ever executed."""

from collections.abc import Sequence
from functools import partial
from typing import Generic, cast

from compliance_engine.expressions.backend import FLOATS, Backend, N, NoValueError, Point, Program
from compliance_engine.expressions.nodes import (
    FALSE,
    TRUE,
    Absent,
    Across,
    Choice,
    Const,
    Defined,
    Input,
    Node,
    Op,
    Piecewise,
    Step,
    bare,
)
from compliance_engine.expressions.operators import NOISE, ORDERINGS, TESTS, operators

_SHARED_KINDS = ("value", "table", "variable")
# These give the same digits on every backend.
_FOLDED = ("+", "-", "*", "/")


def _unshared(node: Node) -> Node:
    while isinstance(node, Step) and node.label.kind not in _SHARED_KINDS:
        node = node.body
    return node


class Compiler(Generic[N]):
    """`swept` names the one input that changes while the others stay as they are."""

    def __init__(self, backend: Backend[N], swept: str) -> None:
        self.backend: Backend[N] = backend
        self.swept = swept
        self._programs: dict[Node, Program[N]] = {}
        self._folded: dict[Node, float | None] = {}

    def __call__(self, node: Node) -> Program[N]:
        if node not in self._programs:
            self._programs[node] = self.compile(node)
        return self._programs[node]

    def compile(self, node: Node) -> Program[N]:
        match node:
            case Const():
                value = cast(float, node.value)  # a word is read only by a trace
                return lambda point: value
            case Input(name=name):
                if name == self.swept:
                    return lambda point: point.swept
                return lambda point: point.inputs[name]
            case Across(key=name):
                return lambda point: point.inputs[name]
            case Absent():
                return self.backend.absent(node)
            case Op():
                return self._operation(node)
            case Choice(branches=branches, otherwise=otherwise):
                (test, then), *others = branches
                # Specialising leaves many an `a and true`, which is only `a`.
                if not others and bare(then) is TRUE and bare(otherwise) is FALSE:
                    return self(test)
                compiled = [(self(test), self(value)) for test, value in branches]
                return self.backend.choice(compiled, self(otherwise))
            case Piecewise(key=key, cuts=cuts, pieces=pieces):
                return self.backend.piecewise(self(key), cuts, self._when_first_run(pieces))
            case Defined(operand=operand):
                return self.backend.defined(self(operand))
            case Step():
                return self.step(node)
        raise TypeError(f"{type(node).__name__} must be specialised before it is compiled")

    def _when_first_run(self, pieces: Sequence[Node]) -> list[Program[N]]:
        """Most rows of a table are never reached."""

        def run(index: int, point: Point[N]) -> N:
            programs[index] = self(pieces[index])
            return programs[index](point)

        programs: list[Program[N]] = [partial(run, index) for index in range(len(pieces))]
        return programs

    def _operation(self, node: Op) -> Program[N]:
        if (value := self.constant(node)) is not None:
            return lambda point: value
        apply = operators(self.backend)[node.operator]
        first, second = self.constant(node.operands[0]), self.constant(node.operands[-1])
        if second is not None and node.operator in ORDERINGS:
            apply, side = ORDERINGS[node.operator]
            second += side * NOISE * abs(second)
        if node.operator in TESTS:
            apply = self.backend.test(apply, node.may_be_absent)
        left = self(node.operands[0])
        if len(node.operands) == 1:
            return lambda point: apply(left(point))
        if second is not None:
            if second == 1 and node.operator in ("*", "/"):
                return left
            if name := self.fixed_input(node.operands[0]):
                return lambda point: apply(point.inputs[name], second)
            return lambda point: apply(left(point), second)
        if first is None and (name := self.fixed_input(node.operands[1])):
            return lambda point: apply(left(point), point.inputs[name])
        right = self(node.operands[1])
        if first is not None:
            return (
                right
                if first == 1 and node.operator == "*"
                else lambda point: apply(first, right(point))
            )
        return lambda point: apply(left(point), right(point))

    def constant(self, node: Node) -> float | None:
        if isinstance(leaf := bare(node), Const):
            return cast(float, leaf.value)
        if leaf.reads or not isinstance(leaf, Op) or leaf.operator not in _FOLDED:
            return None
        if leaf not in self._folded:
            first, second = map(self.constant, leaf.operands)
            # A division by zero is a fault only if it is reached.
            is_known = first is not None and bool(second)
            self._folded[leaf] = (
                operators(FLOATS)[leaf.operator](first, second) if is_known else None
            )
        return self._folded[leaf]

    def fixed_input(self, node: Node) -> str:
        """Its name, if it is an input other than the swept one."""
        leaf = bare(node)
        return leaf.name if isinstance(leaf, Input) and leaf.name != self.swept else ""

    def is_cheap(self, node: Node) -> bool:
        """A number, an input, or another name for a value that is kept already."""
        node = _unshared(node)
        return isinstance(node, Step) or not node.children()

    def step(self, node: Step) -> Program[N]:
        """A named value is worked out once, however many formulas read it."""
        body = self(node.body)
        if node.label.kind not in _SHARED_KINDS or self.is_cheap(node.body):
            return body
        varies = self.swept in node.reads

        def run(point: Point[N]) -> N:
            known = point.varying if varies else point.fixed
            value = known.get(node)
            if value is None:
                try:
                    value = known[node] = body(point)
                except NoValueError as error:
                    known[node] = error.args
                    raise
            elif type(value) is tuple:
                raise NoValueError(*value)
            return value  # type: ignore[return-value]

        return run
