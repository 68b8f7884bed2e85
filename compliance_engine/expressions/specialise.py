"""Settles what is known before any number is: which inputs exist, and which words they hold."""

from collections.abc import Mapping
from functools import reduce
from typing import TypeAlias

from compliance_engine.expressions.nodes import (
    FALSE,
    TRUE,
    Absent,
    Across,
    Choice,
    Const,
    Defined,
    Input,
    Label,
    Node,
    Op,
    Piecewise,
    Step,
    SumOver,
    bare,
)

# Each input that is given, with its word or truth value; None stands for "some number".
Form: TypeAlias = frozenset[tuple[str, str | bool | None]]
# In a form: the transmitter stands for the whole device.
ALONE = "alone"


class Unknowable(str):
    """In a form, why an `Across` has no value: "missing input:reason"."""


class Specialiser:
    def __init__(self, form: Form, replacements: Mapping[Node, Node] | None = None) -> None:
        self._given = dict(form)
        self._replacements = replacements or {}
        self._done: dict[Node, Node] = {}
        self._done_for_item: dict[tuple[Node, tuple[str, int]], Node] = {}
        self._item: tuple[str, int] | None = None

    def __call__(self, node: Node) -> Node:
        node = self._replacements.get(node, node)
        item = self._item
        if item and any(name.startswith(item[0] + ".") for name in node.reads):
            if (node, item) not in self._done_for_item:
                self._done_for_item[node, item] = self._specialise(node)
            return self._done_for_item[node, item]
        done = self._done.get(node)
        if done is None:
            done = self._done[node] = self._specialise(node)
        return done

    def has_met(self, node: Node) -> bool:
        """Whether it lies on a branch that was kept, in the formulas settled so far."""
        return node in self._done or any(each is node for each, _ in self._done_for_item)

    def _specialise(self, node: Node) -> Node:
        match node:
            case Step():
                return Step(node.label, self(node.body))
            case Op():
                return self._operation(node)
            case Const():
                return node
            case Input():
                return self._input(node.name)
            case Choice():
                return self._choice(node)
            case Piecewise(key=key, cuts=cuts, pieces=pieces, edges=edges):
                if isinstance(bare(self(key)), Absent):
                    return self(key)
                return Piecewise(self(key), cuts, tuple(map(self, pieces)), edges)
            case Defined(operand=operand):
                known = self(operand)
                if isinstance(bare(known), Absent):
                    return FALSE
                return Defined(known) if known.may_be_absent else TRUE
            case Across():
                return self._across(node)
            case SumOver():
                return self._sum(node)
        return node

    def _across(self, node: Across) -> Node:
        if node.key not in self._given and ALONE in self._given:
            return self(node.body)
        known = self._given.get(node.key, ":it depends on the device's other transmitters")
        if not isinstance(known, str):
            return node
        missing, _, reason = known.partition(":")
        # Never not_applicable: a rule that cannot see the whole device is not thereby waived.
        return Absent("missing_input", reason, missing)

    def _input(self, name: str) -> Node:
        if self._item and name.startswith(self._item[0] + "."):
            name = name.replace(".", f"[{self._item[1]}].", 1)
        if name not in self._given:
            return Absent("missing_input", f"{name} is not given", name)
        value = self._given[name]
        if value is None:
            return Input(name)
        return Step(Label("input", name), Const(value, str(value).lower()))

    def _operation(self, node: Op) -> Node:
        operands = tuple(map(self, node.operands))
        # The first operand to have no value gives the reason, so only that one can be folded.
        for operand in operands:
            if operand.may_be_absent:
                if isinstance(bare(operand), Absent):
                    return operand
                break
        if node.operator not in ("is", "is not", "not"):
            return Op(node.operator, operands, node.is_turned)
        known = [leaf.value for leaf in map(bare, operands) if isinstance(leaf, Const)]
        if len(known) == len(operands):
            same = known[0] == (False if node.operator == "not" else known[1])
            return TRUE if same != (node.operator == "is not") else FALSE
        return Op(node.operator, operands)

    def _choice(self, node: Choice) -> Node:
        branches, otherwise = [], node.otherwise
        for test, value in node.branches:
            settled = bare(self(test))
            if isinstance(settled, Absent):
                otherwise = test
                break
            if not isinstance(settled, Const):
                branches.append((self(test), self(value)))
            elif settled.value:
                otherwise = value
                break
        return Choice(tuple(branches), self(otherwise)) if branches else self(otherwise)

    def _sum(self, node: SumOver) -> Node:
        count = len(
            {name.split(".")[0] for name in self._given if name.startswith(node.item + "[")}
        )
        if not count:
            return Absent("missing_input", f"{node.item}s are not given")
        outer, terms = self._item, []
        for index in range(count):
            self._item = node.item, index
            terms.append(self(node.body))
        self._item = outer
        total = reduce(lambda left, right: Op("+", (left, right)), terms)
        return Step(Label("variable"), total)
