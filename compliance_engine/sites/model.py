"""A site: a device whose antennas have positions, and the places where people can be.

x is east, y north and z up, in metres. Angles are in degrees.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from compliance_engine.devices.model import Device, Position, groups_among
from compliance_engine.documents.document import KeyPath
from compliance_engine.frozen import frozen
from compliance_engine.sites.patterns.model import Pattern
from compliance_engine.sites.ruler import METRES, Ruler
from compliance_engine.units.display import to_places


class Aim(NamedTuple):
    """In degrees: the middle of a range, and how far it reaches to each side."""

    middle: float = 0.0
    play: float = 0.0

    @property
    def ends(self) -> tuple[float, float]:
        return self.middle - self.play, self.middle + self.play

    def __str__(self) -> str:
        ends = (each - 360 * (each > 360) for each in self.ends)
        return " to ".join(to_places(each, 3) for each in list(ends)[: 1 + bool(self.play)])


@frozen(slots=True)
class Antenna:
    operator: str
    # Of its centre.
    position: Position
    # Clockwise from north; and mechanical, positive downwards.
    azimuth: float = 0.0
    downtilt: float = 0.0
    # Each is 0 if it is not stated. An antenna with a diameter is a dish.
    length: float = 0.0
    diameter: float = 0.0
    pattern: Pattern | None = field(default=None, repr=False)
    # It has a beam, and the file does not say where that points.
    lacks_azimuth: bool = False
    # How far it may be turned and tilted, to either side of its azimuth and downtilt.
    azimuth_play: float = 0.0
    tilt_play: float = 0.0
    model: str = ""
    is_proposed: bool = False

    @property
    def aims(self) -> tuple[Aim, Aim]:
        return Aim(self.azimuth, self.azimuth_play), Aim(self.downtilt, self.tilt_play)


@frozen(slots=True)
class Surface:
    """A level polygon that people stand on."""

    corners: tuple[tuple[float, float], ...]
    height: float
    step: float | None = None
    # The mean over the body counts, and not the worst point.
    body_average: bool = False


@frozen(slots=True)
class Facade:
    """An upright rectangle, such as a wall with windows."""

    start: tuple[float, float]
    end: tuple[float, float]
    bottom: float
    top: float
    step: float | None = None


@frozen(slots=True)
class Place:
    """It has exactly one of `at`, `surface` and `facade`."""

    id: str
    path: KeyPath
    # None if it takes the site's.
    tier: str | None = None
    # Building loss, as a factor.
    attenuation: float = 1.0
    at: Position | None = None
    surface: Surface | None = None
    facade: Facade | None = None


@dataclass(frozen=True, slots=True)
class Site(Device):
    """Without places, it is a device whose antennas are judged at a plain distance."""

    # One for each transmitter, if there are places.
    antennas: tuple[Antenna, ...] = field(default=(), repr=False)
    places: tuple[Place, ...] = field(default=(), repr=False)
    # For the record: what was read from each pattern file, by the name that the site gives it.
    patterns: Mapping[str, Any] = field(default_factory=dict, repr=False)

    # That in which most of its coordinates are written, for showing lengths.
    ruler: Ruler = METRES

    @property
    def existing(self) -> list[int]:
        return [index for index, each in enumerate(self.antennas) if not each.is_proposed]

    @property
    def operators(self) -> dict[str, str]:
        """By transmitter's id."""
        return {t.id: a.operator for t, a in zip(self.transmitters, self.antennas, strict=True)}


_Whole = TypeVar("_Whole", bound=Device)


def among(device: _Whole, kept: Sequence[int]) -> _Whole:
    """With only those transmitters, in that order. Each keeps its path in the file."""
    parts: dict[str, Any] = {
        "transmitters": tuple(device.transmitters[index] for index in kept),
        "groups": tuple(dict.fromkeys(groups_among(device.groups, kept))),
    }
    if isinstance(device, Site) and device.antennas:
        parts["antennas"] = tuple(device.antennas[index] for index in kept)
    return replace(device, **parts)


def ruler_of(device: Device) -> Ruler:
    return device.ruler if isinstance(device, Site) else METRES


def places_of(device: Device) -> tuple[Place, ...]:
    return device.places if isinstance(device, Site) else ()


def describes_site(data: Any) -> bool:
    """Whether device data, valid or not, has places or antennas."""
    if not isinstance(data, dict):
        return False
    listed = data.get("transmitters")
    return "places" in data or (
        isinstance(listed, list)
        and any(isinstance(each, dict) and "antenna" in each for each in listed)
    )
