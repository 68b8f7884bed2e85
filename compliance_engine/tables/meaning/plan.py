"""Readings as plain data: what a column or a note could be, and a plan that has one for each."""

from collections.abc import Iterable, Mapping
from dataclasses import field
from typing import NamedTuple

from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.documents.location import Location
from compliance_engine.documents.remedies import Remedy
from compliance_engine.frozen import frozen
from compliance_engine.tables.layout.blocks import Block, Column
from compliance_engine.tables.words.fields import RESULTS
from compliance_engine.tables.words.lexer import Token, symbol_of
from compliance_engine.units.numbers import DecimalMark

Marks = frozenset[DecimalMark]
# A row of a table, or a column of values in a form.
Row = tuple[Block, int]

# Traits of a role beyond its header's ideas: the user has said what it is; or it is only tried, so
# that each cell gives the most that it can and none is a fault.
ANSWERED, TRIED = "answered", "tried"
# The printed results that depend on the power. All but the first two depend on the distance too.
PRINTED = ("eirp", "erp", *(key for key in RESULTS if key != "limit"))
# Those that are the same under any rules.
EXPOSURES = ("power_density", "e_field", "h_field")


class Role(NamedTuple):
    """One reading of a column."""

    # A key of FIELDS, "extra.NAME", "derived", or empty if it is not known and takes no part.
    field: str
    unit: str = ""
    # The antenna that it is about, if it names one.
    chain: str = ""
    at_distance: str = ""
    # Such as "total", "each" and "averaged".
    traits: frozenset[str] = frozenset()

    @property
    def symbol(self) -> str:
        return symbol_of(self.unit)


# Not even its words say anything about the device.
UNREAD = Role("ignore", traits=frozenset(["unread"]))


class Evidence(NamedTuple):
    """What can settle a choice without a question."""

    # Printed results of these kinds, if they work out with the first candidate.
    proof: tuple[str, ...] = ()
    # So many digits of its figures, if the inputs give them. 0 if nothing shows it to be derived.
    digits: int = 0
    # So many of the first candidates are readings of an input, of which the strictest is reported.
    reported: int = 1
    # The first candidate need not be the mildest, so a better verdict is a question too.
    may_ease: bool = False
    # Printed results of these kinds, if they work out with another candidate alone.
    use: tuple[str, ...] = PRINTED


class Sense(NamedTuple):
    """All that one column could be. The first is assumed until there are rules to choose by."""

    roles: tuple[Role, ...]
    # Reads on from the column's header.
    cause: str = ""
    evidence: Evidence = Evidence()
    # The measurement or "ratio" that it would be, if it were that of a source that has no row.
    beside: str = ""

    @property
    def is_open(self) -> bool:
        return len(self.roles) > 1 or bool(self.beside)


class TablePlan(NamedTuple):
    """What is settled once for a table whose rows are read a few at a time. By column index."""

    senses: tuple[Sense, ...]
    marks: Marks
    # The columns that are filled in for some row.
    filled: frozenset[int] = frozenset()
    # Those about a whole column.
    warnings: tuple[Diagnostic, ...] = ()


class Effect(NamedTuple):
    """What a note, or a doubt about a row, makes of that row."""

    # On its power, and on whatever was measured of it. The factors of several effects multiply.
    factor: float = 1.0
    # The same, and on its gain, where the figure replaces the row's: the greatest counts.
    power: float = 1.0
    gain: float = 1.0
    # Fields with their values, which stand beside the row's own as columns would.
    stated: tuple[tuple[str, str], ...] = ()
    # It replaces the row's, but moves no measurement.
    distance: str = ""
    # What parts it from the other rows of its radio.
    apart: str = ""
    # Another radio beside it, as in a device file.
    beside: tuple[tuple[str, str], ...] = ()
    # The radiated power that is judged as well as the conducted one.
    radiated: str = ""
    # The share of the limit that a source with no row takes.
    share: float = 0.0


def room_left(share: float) -> float:
    """A sum with that share is within the limit just if the rest is within this part of it."""
    return max(1 - share, 1e-6)


class Candidate(NamedTuple):
    # Such as "adds to the power".
    words: str
    # How the user says so, or else how to make the table say it.
    answer: Remedy | str
    roles: Mapping[Column, Role] = {}
    effects: Mapping[Row, Effect] = {}
    marks: Marks = frozenset()


@frozen(eq=False)
class Choice:
    """Something that can be read in several ways. The first candidate changes nothing."""

    at: Location
    code: str
    # Such as 'the column "K" is not known'.
    doubt: str
    candidates: tuple[Candidate, ...]
    evidence: Evidence = field(default_factory=Evidence)
    # Its figure in each row, if it may be derived. Under None: one that is about any row.
    figures: Mapping[Row | None, Token] = field(default_factory=dict)
    column: Column | None = None
    # Its candidates have no worst end, so each is tried beside each of the other choices'.
    is_unordered: bool = False
    # Its unit or words are those of an input, so it matters even where no verdict is given.
    is_telling: bool = False


class Plan(NamedTuple):
    roles: Mapping[Column, Role]
    marks: Marks = frozenset()
    effects: tuple[Mapping[Row, Effect], ...] = ()

    def taking(self, candidates: Iterable[Candidate]) -> "Plan":
        plan = self
        for each in candidates:
            roles = {**plan.roles, **each.roles} if each.roles else plan.roles
            plan = Plan(roles, each.marks or plan.marks, (*plan.effects, each.effects))
        return plan

    def effects_on(self, row: Row) -> list[Effect]:
        return [each[row] for each in self.effects if row in each]
