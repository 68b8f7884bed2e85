"""What a table leaves unclear, and the worst that it could mean."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.units.parse import Reading


class Change(NamedTuple):
    """A worse reading of one transmitter."""

    # On its power, and on whatever was measured of it.
    factor: float = 1.0
    # A distance that counts if it is less, and a frequency that its band must take in.
    distance: float | None = None
    frequency: float | None = None
    # An input that would give its power instead, and another word for an input with choices.
    stated: tuple[str, Reading] | None = None
    setting: tuple[str, str] | None = None
    # Another radio beside it: the ends of its band, its power and its gain.
    added: tuple[float, float, float, float] | None = None

    @property
    def matters(self) -> bool:
        return self.factor > 1 + 1e-9 or any(each is not None for each in self[1:])

    def raised(self, factor: float) -> "Change":
        """For a transmitter that has been raised by this much since the change was worked out."""
        if self.added:
            low, high, power, gain = self.added
            return self._replace(added=(low, high, power * factor, gain))
        return self._replace(factor=self.factor * factor) if self.stated else self

    @staticmethod
    def worst_of(changes: Iterable["Change"]) -> "Change":
        """Of several readings of one figure."""
        listed = list(changes)
        return Change(
            max([1.0, *(each.factor for each in listed)]),
            min((each.distance for each in listed if each.distance is not None), default=None),
            min((each.frequency for each in listed if each.frequency), default=None),
        )


@dataclass(frozen=True, eq=False)
class Doubt:
    # What stops the check if it matters.
    question: Diagnostic
    # By transmitter. None if the reading is a guess that must be proved, whatever the verdict.
    changes: Mapping[int, Change] | None
    # The kinds of claim that settle it by agreeing with our figures.
    proof: tuple[str, ...] = ()
    # For an unknown column: its figure for each transmitter, which may be a result of ours.
    is_unknown: bool = False
    printed: Mapping[int, str] = field(default_factory=dict)
    # Its unit or words are those of an input, so it matters even where no verdict is given.
    is_telling: bool = False
