"""What a requirement adds to a sum, where its own ratio is not in proportion to the emission.

Two radios that each leave 0.3 W of headroom do not leave half as much together. So
`1 W - eirp >= 0.1 W` is added up as `eirp <= 1 W - 0.1 W`.
"""

from collections.abc import KeysView, Mapping
from dataclasses import replace
from typing import TypeAlias

from compliance_engine.devices.inputs import INPUTS, InputSpec
from compliance_engine.expressions.nodes import (
    OVER_THE_DEVICE,
    Choice,
    Const,
    Input,
    Node,
    Op,
    Piecewise,
    Step,
    bare,
    walk,
)
from compliance_engine.rulesets.model import Requirement

_AT_MOST, _AT_LEAST = Const(1.0, "1"), Const(-1.0, "-1")
_EMITTED = {name for name, spec in INPUTS.items() if spec.grows_as}
# Children before their parents.
_Nodes: TypeAlias = KeysView[Node]


def share_of(requirement: Requirement, extras: Mapping[str, InputSpec]) -> Node | None:
    """None where no rearrangement gives a figure that can be added."""
    small, large = requirement.value, requirement.limit
    if ">" in requirement.operator:
        small, large = large, small
    growing = _growing((small, large), _figures(requirement.ratio, extras))
    bent = _bent(small, growing, is_capped=True) | _bent(large, growing, is_capped=False)
    if not bent:
        return requirement.ratio
    if small in growing and large in growing:
        return None
    subject, bound = (small, large) if small in growing else (large, small)
    share = _rearranged(subject, bound, _AT_MOST if small in growing else _AT_LEAST, growing, bent)
    if share is None:
        return None
    label = replace(requirement.ratio.label, text=f"{requirement.ratio.label.text}, rearranged")
    return Step(label, Op("square", (share,)) if requirement.squared else share)


def _figures(ratio: Node, extras: Mapping[str, InputSpec]) -> set[str]:
    """What a radio emits, if the ratio reads any of it; failing that, its own extra figures."""
    if (ratio.span < OVER_THE_DEVICE and ratio.reads & _EMITTED) or any(
        isinstance(node, Input) and node.name in _EMITTED for node in walk([ratio])
    ):
        return _EMITTED
    return {
        f"extra.{name}" for name, spec in extras.items() if spec.kind and spec.place != "device"
    }


def _growing(sides: tuple[Node, ...], figures: set[str]) -> _Nodes:
    """The parts whose value varies with these figures."""
    seen: set[Node] = set()
    found: dict[Node, None] = {}

    def any_grows(nodes: tuple[Node, ...]) -> bool:
        for node in nodes:
            # A sum over chains does not list what it reads of them.
            if node not in seen and (node.span or not node.reads.isdisjoint(figures)):
                seen.add(node)
                if isinstance(node, Input) or any_grows(_values(node)):
                    found[node] = None
        return not found.keys().isdisjoint(nodes)

    any_grows(sides)
    return found.keys()


def _values(node: Node) -> tuple[Node, ...]:
    """Its children, without those that only choose among them."""
    if isinstance(node, Choice):
        return (node.otherwise, *(value for _, value in node.branches))
    return node.pieces if isinstance(node, Piecewise) else node.below


def _bent(side: Node, growing: _Nodes, is_capped: bool) -> set[Node]:
    """The parts that rest on a difference, a logarithm or an exponent of the figure."""
    found: set[Node] = set()
    for node in growing if side in growing else ():
        if (found and not found.isdisjoint(_values(node))) or (
            isinstance(node, Op) and _bends(node, growing, is_capped)
        ):
            found.add(node)
    return found if side in found else set()


def _bends(node: Op, growing: _Nodes, is_capped: bool) -> bool:
    if node.operator == "-":
        # A capped difference of two figures, such as a rise in temperature, is a figure itself.
        return not (is_capped and growing >= set(node.operands))
    if node.operator in ("+", "*", "/"):
        return any(map(_is_negative, node.operands))
    return node.operator in ("log10", "negate") or (
        node.operator == "^" and node.operands[1] in growing
    )


def _is_negative(node: Node) -> bool:
    leaf = bare(node)
    if isinstance(leaf, Op):
        return leaf.operator == "negate"
    return isinstance(leaf, Const) and float(leaf.value) < 0


def _rearranged(
    subject: Node, bound: Node, sense: Node, growing: _Nodes, bent: set[Node]
) -> Node | None:
    """Moves one operation at a time to the bound, which is an upper one where `sense` > 0."""
    while subject in bent:
        node = bare(subject)
        if not isinstance(node, Op) or sum(each in growing for each in node.operands) > 1:
            return None
        is_first = node.operands[0] in growing
        subject, other = node.operands[0 if is_first else 1], node.operands[-1 if is_first else 0]
        match node.operator, is_first:
            case "+", _:
                bound = Op("-", (bound, other))
            case "-", True:
                bound = Op("+", (bound, other))
            case "-", False:
                bound, sense = Op("-", (other, bound)), _times(sense, _AT_LEAST)
            case "negate", _:
                bound, sense = Op("negate", (bound,)), _times(sense, _AT_LEAST)
            case "*", _:
                bound, sense = Op("/", (bound, other)), _times(sense, other)
            case "/", True:
                bound, sense = Op("*", (bound, other)), _times(sense, other)
            case "log10", _:
                bound = Op("^", (Const(10.0, "10"), bound))
            case _:
                return None
    capped = Op("share of given", (bound, subject))
    floored = Op("share of given", (subject, bound))
    if isinstance(sense, Const):
        return capped if float(sense.value) > 0 else floored
    return Choice(((Op(">", (sense, Const(0.0, "0"))), capped),), floored)


def _times(sense: Node, factor: Node) -> Node:
    if isinstance(sense, Const) and isinstance(fixed := bare(factor), Const):
        return _AT_MOST if float(sense.value) * float(fixed.value) > 0 else _AT_LEAST
    return Op("*", (sense, factor))
