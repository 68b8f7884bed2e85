"""The parts of a device that each get a distance, and the device with those parts moved."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from compliance_engine.devices.model import Device, groups_among
from compliance_engine.solving.unknowns import moved

# Each is solved for separately, and has its own lines in the exhibit.
_MOST_ANTENNAS = 24


class Antenna(NamedTuple):
    """Transmitters that are at one distance from a person."""

    name: str
    # Indexes into the device's transmitters.
    members: tuple[int, ...]
    has_regions: bool


# In metres.
Placing = Mapping[Antenna, float]


def antennas_of(device: Device, with_regions: Collection[str]) -> list[Antenna]:
    """Each aperture, each radio at a distance of its own, and the rest of the device."""
    parts: dict[tuple[bool, object], list[int]] = {}
    for index, each in enumerate(device.transmitters):
        own = (each.radio, *each.distance.values()) if each.has_own_distance else None
        key = (True, each.id) if each.id in with_regions else (False, own)
        parts.setdefault(key, []).append(index)
    if len(parts) > _MOST_ANTENNAS:
        many, parts = parts, {}
        for (has_regions, _), members in many.items():
            parts.setdefault((has_regions, None), []).extend(members)
    return [
        Antenna(_name(device, members), tuple(members), has_regions)
        for (has_regions, _), members in parts.items()
    ]


def _name(device: Device, members: list[int]) -> str:
    inside = [device.transmitters[index] for index in members]
    radios = dict.fromkeys(each.radio for each in inside)
    is_whole = sum(each.radio in radios for each in device.transmitters) == len(inside)
    return ", ".join(radios if is_whole and len(inside) > 3 else (each.id for each in inside))


def assessed_at(device: Device, antenna: Antenna, tier: str) -> float:
    return max(device.transmitters[index].distance.get(tier, 0.0) for index in antenna.members)


def alone(device: Device, antenna: Antenna) -> Device:
    """The device with every other antenna switched off."""
    # A worse reading may have more transmitters, and they could be any antenna's.
    worst = device.worst
    more = range(len(device.transmitters), len(worst.transmitters)) if worst else ()
    return replace(
        device,
        transmitters=tuple(
            replace(device.transmitters[n], has_own_distance=False) for n in antenna.members
        ),
        worst=worst and alone(worst, antenna._replace(members=(*antenna.members, *more))),
        groups=tuple(dict.fromkeys(groups_among(device.groups, antenna.members))),
    )


def placed(device: Device, tier: str, placing: Placing, free: Antenna | None = None) -> Device:
    """The device with its antennas at these distances. A solver moves only the `free` one."""
    transmitters = list(device.transmitters)
    for antenna, distance in placing.items():
        for index in antenna.members:
            there = moved(transmitters[index], tier, distance)
            transmitters[index] = there.at(there.distance, antenna != free)
    return replace(device, transmitters=tuple(transmitters))
