"""A formula that is no rule, made ready for the band search."""

from functools import lru_cache

from compliance_engine.devices.inputs import SWEPT
from compliance_engine.engine.plan import CompiledRule, Plan
from compliance_engine.expressions.nodes import Across, Choice, Const, Label, Node, Op, Step
from compliance_engine.expressions.shape import survey


class CompiledFormula(CompiledRule):
    """Has only what `judge_band` reads. The outcome's ratio is the formula's greatest value."""

    def __init__(self, plan: Plan, node: Node) -> None:
        self.node = Step(Label("formula"), plan.settle(node))
        self.compiler, self.share_node = plan.compiler, None
        self.landscape = survey([self.node], SWEPT)
        self.edges = self.landscape.edges
        self.ratio_varies = SWEPT in self.node.reads
        self.is_flat, self.has_open_ends = not self.ratio_varies, False


compiled_formula = lru_cache(maxsize=512)(CompiledFormula)


@lru_cache(maxsize=512)
def one_where(condition: Node) -> Node:
    return Choice(((condition, Const(1.0)),), Const(0.0))


@lru_cache(maxsize=512)
def maximised(across: Across) -> Node:
    """The band search finds only a greatest value, so `all` and `least` are turned round."""
    if across.function in ("any", "all"):
        return one_where(across.body if across.function == "any" else Op("not", (across.body,)))
    return Op("negate", (across.body,)) if across.function == "least" else across.body
