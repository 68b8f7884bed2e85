"""What a regulator's exhibit says beyond the figures. All the wording is the rule file's."""

from collections.abc import Iterator, Mapping
from dataclasses import field
from typing import NamedTuple

from compliance_engine.expressions.nodes import Node
from compliance_engine.frozen import frozen
from compliance_engine.units.registry import Unit


class Gate(NamedTuple):
    """Where a piece of text holds. Each part that is stated must."""

    when: Node | None = None
    # The transmitter is reported under one of these rules.
    rules: tuple[str, ...] = ()
    verdicts: tuple[str, ...] = ()


class Line(NamedTuple):
    heading: str
    text: str
    gate: Gate
    # Printed if it does not hold, or if something in its braces has no value.
    otherwise: str | None
    # For each "{FORMULA in UNIT}" in the text.
    figures: Mapping[str, tuple[Node, Unit]]


class Part(NamedTuple):
    heading: str
    gate: Gate
    otherwise: str | None
    fields: tuple[Line, ...]


class Form(NamedTuple):
    title: str
    note: str
    parts: tuple[Part, ...]


class WayOfUse(NamedTuple):
    when: Node
    statements: Mapping[str, str]
    # No distance can be kept from it.
    is_worn: bool

    @property
    def is_in_contact(self) -> bool:
        return not any("{distance}" in each for each in self.statements.values())


@frozen
class Paper:
    # The keys of `info` that are this regulator's. None if the file does not say.
    identifiers: tuple[str, ...] | None = None
    basis: tuple[Line, ...] = ()
    form: Form | None = None
    # What the conclusion says of an exempt device, before the clauses.
    exempt: str = ""
    # By the start of a clause of another regulator: what to print in its place.
    sources: Mapping[str, str] = field(default_factory=dict)
    # By language; and those that come before them for one way of use.
    statements: Mapping[str, str] = field(default_factory=dict)
    ways_of_use: tuple[WayOfUse, ...] = ()

    def formulas(self) -> Iterator[Node]:
        parts = self.form.parts if self.form else ()
        lines = [*self.basis, *(line for part in parts for line in part.fields)]
        gates = [*(each.gate for each in lines), *(each.gate for each in parts)]
        yield from (each.when for each in gates if each.when)
        yield from (node for each in lines for node, _ in each.figures.values())
        yield from (each.when for each in self.ways_of_use)

    def source(self, cite: str) -> str:
        start = max((each for each in self.sources if cite.startswith(each)), key=len, default="")
        return self.sources[start] if start and "as amended" not in cite else cite
