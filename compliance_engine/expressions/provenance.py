"""How well checked the figures are that a formula actually uses."""

from functools import reduce

from compliance_engine.expressions.nodes import (
    Choice,
    Const,
    Defined,
    Label,
    Node,
    Op,
    Piecewise,
    Step,
)

PROVENANCE = ("primary", "secondary", "unconfirmed")
_LEVELS = [Const(float(level)) for level in range(len(PROVENANCE))]


def doubt(node: Node) -> Node:
    """A formula for the index in PROVENANCE of the weakest figure on the branches taken."""
    if node.doubt is None:
        if isinstance(node, Choice | Piecewise):
            parts = _by_branch(node)
        else:
            parts = [] if isinstance(node, Defined) else list(map(doubt, node.children()))
            if isinstance(node, Step) and node.label.checked:
                parts.append(_LEVELS[PROVENANCE.index(node.label.checked)])
        node.doubt = _weakest(parts)
    return node.doubt


def _by_branch(node: Choice | Piecewise) -> list[Node]:
    if isinstance(node, Piecewise):
        tests, values = [node.key], list(node.pieces)
    else:
        tests = [test for test, _ in node.branches]
        values = [*(value for _, value in node.branches), node.otherwise]
    parts, doubts = list(map(doubt, tests)), tuple(map(doubt, values))
    # A branch with no value is never the one that a finding used.
    levels = {doubt(value) for value in values if value.children() or not value.may_be_absent}
    if len(levels) < 2:
        return [*parts, *levels]
    if isinstance(node, Piecewise):
        return [*parts, Piecewise(node.key, node.cuts, doubts, ())]
    return [*parts, Choice(tuple(zip(tests, doubts, strict=False)), doubts[-1])]


def _weakest(parts: list[Node]) -> Node:
    if len(set(parts)) == 1 and parts[0] in _LEVELS:
        return parts[0]
    fixed = max((part for part in parts if part in _LEVELS), key=_LEVELS.index, default=_LEVELS[0])
    varying = list(dict.fromkeys(part for part in parts if part not in _LEVELS))
    if not varying or fixed is _LEVELS[-1]:
        return fixed
    if len(varying) == 1 and fixed is _LEVELS[0] and isinstance(varying[0], Step):
        return varying[0]
    worst = reduce(lambda one, other: Op("higher", (one, other)), [fixed, *varying])
    return Step(Label("variable"), worst)
