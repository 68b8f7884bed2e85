"""A device as the data of a device file, with what was set from outside it written in."""

import math
from typing import Any

from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.inputs import MEASURED_AT, TIERS, TRANSMITTER_QUANTITIES
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.units import kinds
from compliance_engine.units.display import length_text
from compliance_engine.units.parse import parse_quantity


def device_data(device: Device, tier: str | None = None) -> dict[str, Any]:
    data = dict(device.document.data)
    if device.distance_override:
        data["distance"] = parse_option("--distance", device.distance_override, kinds.LENGTH).clean
    if is_retiered := tier in TIERS and tier != device.tier:
        data["tier"] = tier
    transmitters = data.pop("transmitters")
    if device.distance_override or is_retiered:
        transmitters = list(map(_pinned, transmitters, device.transmitters))
    return data | {"transmitters": transmitters}


def _pinned(written: dict[str, Any], transmitter: Transmitter) -> dict[str, Any]:
    """Its measurements say where they were made, so that a new distance does not move them."""
    return written | {
        key: f"{written[key]} @ {length_text(transmitter.inputs[at], 12)}"
        for key, at in MEASURED_AT.items()
        if key in written
        and transmitter.distance
        and math.isnan(parse_quantity(written[key], TRANSMITTER_QUANTITIES[key][0]).second)
    }
