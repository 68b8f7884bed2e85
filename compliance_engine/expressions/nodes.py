"""The checked form of a formula. All numbers are in SI units; nodes compare by identity."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal, NamedTuple

from compliance_engine.frozen import frozen
from compliance_engine.units.registry import Unit

Status = Literal["not_applicable", "missing_input"]
_NOTHING: frozenset[str] = frozenset()
OVER_A_LIST, OVER_THE_DEVICE = 1, 2


class Source(NamedTuple):
    """A place in a rule file, relative to its rules folder."""

    file: str
    line: int


class ColumnSpec(NamedTuple):
    """How a value is shown in a row of working."""

    heading: str
    units: tuple[Unit, ...] = ()
    # The value, in the same file, whose column it takes.
    replaces: str = ""
    # The inputs that it includes, and that need no columns beside it.
    covers: tuple[str, ...] = ()


@frozen(slots=True)
class Label:
    """What a trace or an exhibit says about one step of a calculation."""

    kind: Literal["value", "formula", "table", "row", "variable", "input"]
    name: str = ""
    text: str = ""
    unit: Unit | None = None
    source: Source | None = None
    cite: str = ""
    checked: str = ""
    title: str = ""
    symbol: str = ""
    because: str = ""
    column: ColumnSpec | None = None


@dataclass(eq=False, slots=True)
class Node:
    # What `children` gave.
    below: tuple["Node", ...] = field(init=False, repr=False)
    reads: frozenset[str] = field(init=False, repr=False)
    depth: int = field(init=False, repr=False)
    may_be_absent: bool = field(init=False, repr=False)
    # The widest thing that some part of it runs over.
    span: int = field(init=False, repr=False)
    # Kept by `provenance.doubt`, since the rules of a plan share most of their nodes.
    doubt: "Node | None" = field(init=False, repr=False)

    def children(self) -> tuple["Node", ...]:
        return ()

    def __post_init__(self) -> None:
        reads, depth, may_be_absent, span = _NOTHING, 0, False, 0
        self.below = self.children()
        for child in self.below:
            if not child.reads <= reads:
                reads = reads | child.reads if reads else child.reads
            if child.depth > depth:
                depth = child.depth
            if child.span > span:
                span = child.span
            may_be_absent |= child.may_be_absent
        self.reads, self.depth, self.may_be_absent = reads, depth + 1, may_be_absent
        self.span, self.doubt = span, None


@dataclass(eq=False, slots=True)
class Const(Node):
    value: float | bool | str
    text: str = ""


@dataclass(eq=False, slots=True)
class Input(Node):
    name: str

    def __post_init__(self) -> None:
        Node.__post_init__(self)
        self.reads = frozenset([self.name])


@dataclass(eq=False, slots=True)
class Absent(Node):
    """There is no value here. Whatever needs one has none either."""

    status: Status
    reason: str
    # The input that is not given, if that is the reason.
    missing: str = ""
    # It is given, but does not hold here.
    is_out_of_reach: bool = False

    def __post_init__(self) -> None:
        Node.__post_init__(self)
        self.may_be_absent = True


@dataclass(eq=False, slots=True)
class Op(Node):
    operator: str
    operands: tuple[Node, ...]
    # A comparison that is written, and so printed, with its sides the other way round.
    is_turned: bool = False

    def children(self) -> tuple[Node, ...]:
        return self.operands


@dataclass(eq=False, slots=True)
class Choice(Node):
    """The value of the first branch whose condition holds."""

    branches: tuple[tuple[Node, Node], ...]
    otherwise: Node

    def children(self) -> tuple[Node, ...]:
        return (*chain(*self.branches), self.otherwise)


@dataclass(eq=False, slots=True)
class Piecewise(Node):
    """`pieces[n]`, where n is the number of `cuts` at or below the key."""

    key: Node
    cuts: tuple[float, ...]
    pieces: tuple[Node, ...]
    # The bounds as written. Cuts lie a hair beside them, on the side that says who owns the bound.
    edges: tuple[float, ...]

    def children(self) -> tuple[Node, ...]:
        return (self.key, *self.pieces)


@dataclass(eq=False, slots=True)
class Defined(Node):
    operand: Node

    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    def __post_init__(self) -> None:
        Node.__post_init__(self)
        self.may_be_absent = False


@dataclass(eq=False, slots=True)
class SumOver(Node):
    """`body` added up over a list of inputs: `chain.power` reads `chain[0].power`, and so on."""

    item: str
    body: Node

    def children(self) -> tuple[Node, ...]:
        return (self.body,)

    def __post_init__(self) -> None:
        Node.__post_init__(self)
        self.reads = frozenset(name for name in self.reads if not name.startswith(self.item + "."))
        self.span = max(self.span, OVER_A_LIST)


@dataclass(eq=False, slots=True)
class Across(Node):
    """`body` over a whole device. It is worked out beforehand, and read as the input `key`."""

    function: str
    body: Node
    key: str
    # The input that it has already run over, and so no longer varies with.
    swept: str

    def __post_init__(self) -> None:
        Node.__post_init__(self)
        self.reads, self.depth = self.body.reads - {self.swept}, self.body.depth + 1
        self.span = OVER_THE_DEVICE


@dataclass(eq=False, slots=True)
class Step(Node):
    """A part of the calculation that has a name or a place in a rule file."""

    label: Label
    body: Node

    def children(self) -> tuple[Node, ...]:
        return (self.body,)

    def __post_init__(self) -> None:
        # The commonest node, and it has only to copy its body's.
        body = self.body
        self.below, self.reads, self.depth = (body,), body.reads, body.depth + 1
        self.may_be_absent, self.span, self.doubt = body.may_be_absent, body.span, None


TRUE, FALSE = Const(True, "true"), Const(False, "false")


def both(left: Node, right: Node) -> Node:
    return Choice(((left, right),), FALSE)


def either(left: Node, right: Node) -> Node:
    return Choice(((left, TRUE),), right)


def bare(node: Node) -> Node:
    while isinstance(node, Step):
        node = node.body
    return node


def is_input(node: Node, *names: str) -> bool:
    return isinstance(leaf := bare(node), Input) and leaf.name in names


def walk(roots: Iterable[Node], reading: str = "") -> Iterator[Node]:
    """Each node once, children before their parents; or only those that read one input."""
    done: dict[Node, None] = {}

    def visit(nodes: Iterable[Node]) -> None:
        for node in nodes:
            if node not in done and (not reading or reading in node.reads):
                if node.below:
                    visit(node.below)
                done[node] = None

    visit(roots)
    return iter(done)
