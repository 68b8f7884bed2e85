"""What a rule can read about a transmitter. Everything else is derived in the rule sets."""

import re
from collections.abc import Mapping
from typing import NamedTuple

SWEPT = "frequency"
POSITION = "distance"
TIERS = ("general", "occupational")


class InputSpec(NamedTuple):
    title: str
    # The unit it is shown in. None for a word, or for a yes or no.
    unit: str | None = None
    symbol: str = ""
    choices: tuple[str, ...] = ()


INPUTS = {
    "frequency": InputSpec("Frequency", "MHz", "f"),
    "distance": InputSpec("Distance", "cm", "R"),
    "tier": InputSpec("Tier", choices=TIERS),
    "body": InputSpec("Part of the body", choices=("head_trunk", "limb", "implant")),
    "reflection": InputSpec("Reflection", choices=("none", "ground", "full")),
    "antenna_spacing": InputSpec("Antenna spacing", "cm", "s"),
    "power": InputSpec("Stated conducted power", "mW", "P_0"),
    "gain": InputSpec("Stated antenna gain", "", "G_0"),
    "stated_eirp": InputSpec("Stated EIRP", "mW", "EIRP_0"),
    "stated_erp": InputSpec("Stated ERP", "mW", "ERP_0"),
    "field_strength": InputSpec("Measured field strength", "V/m", "E_0"),
    "field_distance": InputSpec("Distance of that measurement", "m", "R_0"),
    "chain.power": InputSpec("Power of a chain", "mW", "P_i"),
    "chain.gain": InputSpec("Gain of a chain", "", "G_i"),
    "correlated": InputSpec("Correlated chains"),
    "tolerance": InputSpec("Tune-up tolerance, as a factor", "", "k_tune"),
    "loss": InputSpec("Feed-line loss, as a factor", "", "k_loss"),
    "duty_cycle": InputSpec("Source-based duty cycle", "", "k_duty"),
    "on_air.transmit": InputSpec("Time transmitting", "min", "t_on"),
    "on_air.listen": InputSpec("Time listening", "min", "t_off"),
    "aperture.diameter": InputSpec("Antenna diameter", "m", "D"),
    "aperture.area": InputSpec("Stated aperture area", "m^2", "A_0"),
    "aperture.efficiency": InputSpec("Stated aperture efficiency", "", "η_0"),
    "aperture.feed_diameter": InputSpec("Feed diameter", "cm", "D_feed"),
    "measured_sar": InputSpec("Measured SAR", "W/kg", "SAR"),
}

DEFAULTS: dict[str, float | str | bool] = {
    "body": "head_trunk",
    "reflection": "none",
    "correlated": False,
    "tolerance": 1.0,
    "loss": 1.0,
    "duty_cycle": 1.0,
}


def input_spec(name: str, extras: Mapping[str, InputSpec]) -> InputSpec:
    """Also for "chain[0].power" and "extra.height"."""
    if name.startswith("extra."):
        return extras[name.removeprefix("extra.")]
    return INPUTS[re.sub(r"\[\d+\]", "", name)]
