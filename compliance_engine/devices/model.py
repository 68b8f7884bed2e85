"""A device as the engine sees it: transmitters, each with its inputs in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from compliance_engine.documents.diagnostics import Diagnostic, Note
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.location import Location
from compliance_engine.documents.remedies import SetColumn
from compliance_engine.expressions.specialise import Form
from compliance_engine.units.parse import Reading

# East, north and up, in metres.
Position = tuple[float, float, float]


class Spot(NamedTuple):
    """The point of a site's place at which findings are made."""

    place: str
    point: Position


class Claim(NamedTuple):
    key: str
    reading: Reading
    path: KeyPath


# The meaning of cells that the user said to ignore.
SET_ASIDE = "set aside, as asked"
# In the meaning of a note that the user said is true, and in the note on what it changed.
COUNTED = "counted as true, as asked"


class CellRole(NamedTuple):
    """What some cells of a sheet were taken for."""

    sheet: str | None
    # As a spreadsheet writes them: "C2:C9 C12".
    cells: str
    # One of input, claim, label, harmless and unknown.
    role: str
    meaning: str
    label: str


class Printed(NamedTuple):
    """A figure as it stands in a table."""

    # Its id. Empty for a total.
    transmitter: str
    field: str
    # "taken" by the device, "stated" beside one that is, or printed as a "result" or a "total".
    use: str
    reading: Reading
    text: str
    label: str
    at: Location


class Doubt(NamedTuple):
    """What a table leaves unclear, although the verdict does not hang on it."""

    question: Diagnostic
    # Its unit or words are those of an input, so it matters even where no verdict is given.
    is_telling: bool


class Fitted(NamedTuple):
    """A module of a product."""

    name: str
    device: str
    file: str | None


# The names of rule sets, and the codes of markets.
RuleChoice = tuple[tuple[str, ...], tuple[str, ...]]


def form_of(inputs: Mapping[str, Any], has_distance: bool, has_band: bool = True) -> Form:
    given = [
        (name, value if isinstance(value, (str, bool)) else None) for name, value in inputs.items()
    ]
    return frozenset(given + [("frequency", None)] * has_band + [("distance", None)] * has_distance)


@dataclass(frozen=True, slots=True)
class Transmitter:
    id: str
    radio: str
    # Both are 0 if it states no frequency.
    low: float
    high: float
    # By tier. Empty for an aperture that is judged by its regions.
    distance: Mapping[str, float]
    has_own_distance: bool
    inputs: dict[str, Any]
    form: Form
    path: KeyPath
    claims: tuple[Claim, ...] = ()
    # The only ones in which it is used. Empty for all.
    markets: tuple[str, ...] = ()
    # What one rule set has worked out over the whole device. Any change discards it.
    across: Mapping[str, Any] | None = None
    # At a site, where it is judged from. Its distance and some of its inputs are that point's.
    spot: Spot | None = None

    @property
    def has_band(self) -> bool:
        return self.high > 0

    @property
    def subject(self) -> str:
        return f"{self.id} at {self.spot.place}" if self.spot else self.id

    @property
    def own_form(self) -> Form:
        return frozenset(entry for entry in self.form if entry[0] not in (self.across or ()))

    def at(self, distance: Mapping[str, float], is_own: bool) -> "Transmitter":
        """As `replace`, which takes twice as long. Solving moves each one a hundred times."""
        return Transmitter(
            self.id, self.radio, self.low, self.high, distance, is_own, self.inputs, self.form,
            self.path, self.claims, self.markets, self.across, self.spot,
        )  # fmt: skip

    def changed(self, inputs: dict[str, Any], distance: Mapping[str, float]) -> "Transmitter":
        form = form_of(inputs, bool(distance), self.has_band)
        return replace(self, inputs=inputs, distance=distance, form=form, across=None)

    def inputs_for(self, tier: str) -> dict[str, Any]:
        inputs = {**self.inputs, **self.across} if self.across else self.inputs
        return {**inputs, "distance": self.distance[tier]} if self.distance else inputs


# The transmitters of each radio that can be on at the same time, as indexes into the device's.
Group = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, slots=True)
class Device:
    name: str
    tier: str
    transmitters: tuple[Transmitter, ...] = field(repr=False)
    # Only groups of two or more radios.
    groups: tuple[Group, ...] = field(repr=False)
    document: Document = field(repr=False)
    distance_override: str | None = None
    has_extras: bool = field(default=False, repr=False)
    warnings: tuple[Diagnostic, ...] = field(default=(), repr=False)
    # What its file asks for.
    judged_by: RuleChoice = field(default=((), ()), repr=False)
    variant: str | None = None
    modules: tuple[Fitted, ...] = field(default=(), repr=False)
    # By id: transmitters with a gain by range, as `products/` had them before it looked that up.
    ranged: Mapping[str, Any] = field(default_factory=dict, repr=False, compare=False)
    # How a spreadsheet was read.
    notes: tuple[Note, ...] = field(default=(), repr=False)
    cells: tuple[CellRole, ...] = field(default=(), repr=False)
    printed: tuple[Printed, ...] = field(default=(), repr=False)
    # By id, for rows with no power: the answer that sets the row aside.
    powerless: Mapping[str, SetColumn] = field(default_factory=dict, repr=False, compare=False)
    # The other ways in which its table can be read, until `choosing/` has tried them.
    readings: object = field(default=None, repr=False, compare=False)
    # What that leaves, and the device with all of it at its worst.
    doubts: tuple[Doubt, ...] = field(default=(), repr=False)
    worst: "Device | None" = field(default=None, repr=False, compare=False)

    @property
    def file(self) -> str | None:
        return self.document.name

    @property
    def has_choices(self) -> bool:
        """A table may keep its readings only so that its printed results are tried."""
        return bool(getattr(self.readings, "choices", self.readings))

    @property
    def title(self) -> str:
        return f"{self.name}, {self.variant}" if self.variant else self.name


def groups_among(groups: Sequence[Group], kept: Sequence[int]) -> tuple[Group, ...]:
    """The groups that are left, and numbered anew, when only those transmitters are kept."""
    now = {index: position for position, index in enumerate(kept)}
    radios = ([tuple(now[n] for n in radio if n in now) for radio in group] for group in groups)
    left = (tuple(filter(None, group)) for group in radios)
    return tuple(group for group in left if len(group) > 1)
