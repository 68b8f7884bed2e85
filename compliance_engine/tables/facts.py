"""What a note makes of a transmitter, once the user has said that it is true."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from compliance_engine.devices.inputs import INPUTS, TRANSMITTER_QUANTITIES
from compliance_engine.tables.draft import spelled
from compliance_engine.tables.headers import KINDS
from compliance_engine.units import kinds
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import parse_quantity


class Amendment(NamedTuple):
    # On its power, and on whatever was measured of it.
    power: float = 1.0
    gain: float = 1.0
    # It counts if it is less.
    distance: str = ""
    # The band that parts it from the other rows of its radio.
    band: str = ""


class Fact(NamedTuple):
    """The one definite reading of a note."""

    words: str
    # By transmitter.
    amendments: Mapping[int, Amendment]


def amend(transmitter: dict[str, Any], amendment: Amendment) -> None:
    """`transmitter` is as in a device file."""
    # What cannot be read here is reported when the device is built.
    with suppress(QuantityError):
        for part in (transmitter, *transmitter.get("chains", ())):
            for key in part.keys() & TRANSMITTER_QUANTITIES.keys():
                exponent = INPUTS[TRANSMITTER_QUANTITIES[key][1]].grows_as
                if exponent and amendment.power > 1:
                    part[key] = _raised(part[key], key, amendment.power, exponent)
                elif key == "gain" and amendment.gain > 1:
                    part[key] = _raised(part[key], key, amendment.gain, 1)
        if amendment.distance and "distance" in transmitter:
            both = (transmitter["distance"], amendment.distance)
            transmitter["distance"] = min(both, key=lambda x: parse_quantity(x, kinds.LENGTH).value)
    if amendment.band and "radio" in transmitter:
        transmitter["radio"] = f"{transmitter['radio'][:150]} ({amendment.band})"


def _raised(text: str, key: str, factor: float, exponent: float) -> str:
    reading = parse_quantity(text, KINDS[key])
    symbol = reading.unit.symbol
    value = reading.value * math.pow(factor, 1 if symbol in kinds.DENSITY.units else exponent)
    return spelled(value, symbol) + "".join(reading.clean.partition(" @ ")[1:])
