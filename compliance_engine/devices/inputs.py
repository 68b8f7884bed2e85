"""The one registry of what a device can state and a rule can read.

The builder, the tables, the rule language and the exhibit are all drawn from it, and a test holds
the schema to it. Everything else about a transmitter is derived in the rule sets.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import field
from typing import Literal, NamedTuple

from compliance_engine.frozen import frozen
from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind
from compliance_engine.units.parse import Reading

# The input that a band runs over, and the one without which a value's regions decide.
SWEPT, POSITION = "frequency", "distance"


@frozen
class InputSpec:
    title: str
    # How a figure is written, and its bounds. None for a word, or for a yes or no.
    kind: Kind | None = None
    # The unit and symbol in which a calculation shows it.
    unit: str | None = None
    symbol: str = ""
    # The words that it may be, each with its title.
    choices: Mapping[str, str] = field(default_factory=dict)
    default: float | str | bool | None = None
    # Where a device file gives it, and under which key if that is not its name.
    # One that is "within" is part of what another input's key holds. Those of a "site" are
    # worked out from its antennas and places.
    place: Literal["transmitter", "device", "either", "chain", "within", "site"] = "transmitter"
    key: str = ""
    # The input that takes the distance written after "@".
    at: str = ""
    # The inputs that take it instead when it is written in their units.
    or_else: tuple[str, ...] = ()
    # It is in proportion to the transmitter's power raised to this.
    grows_as: float = 0.0
    # A measurement says nothing of a nearer or stronger transmitter than the one measured.
    is_measurement: bool = False
    # The choices under which no distance can be kept from the equipment.
    inseparable: tuple[str, ...] = ()
    # For exhibits: its column among the transmitters and what follows it there; or else its
    # label in the last column. And how a sentence names it.
    column: str = ""
    mark: str = ""
    label: str = ""
    noun: str = ""


def _measurement(
    name: str, what: str, kind: Kind, unit: str, symbol: str, grows_as: float
) -> dict[str, InputSpec]:
    at = f"{name}.distance"
    return {
        name: InputSpec(
            f"Measured {what}", kind, unit, symbol, at=at, grows_as=grows_as, is_measurement=True,
            noun=f"a measured {what}",
        ),
        at: InputSpec(
            f"Distance of the measured {what}", kinds.LENGTH, "cm", f"R_{symbol.partition('_')[0]}",
            place="within", key=name,
        ),
    }  # fmt: skip


def _of_site(title: str, kind: Kind, unit: str, symbol: str) -> InputSpec:
    return InputSpec(title, kind, unit, symbol, place="site")


# Only a transmitter that is judged from a place has this.
AT_A_PLACE = "place.range"

_MODELS = {"envelope": "Envelope", "point_source": "Point source"}
ANTENNA_KIND = "antenna.kind"
_KINDS = {
    "wire": "Resonant wire", "loop": "Small loop", "whip": "Short whip", "collinear": "Collinear",
    "panel": "Panel", "yagi": "Yagi", "dish": "Dish",
}  # fmt: skip
_OF_SITE = {
    ANTENNA_KIND: InputSpec("Kind of antenna", choices=_KINDS, place="site"),
    "prediction.model": InputSpec("Prediction model", choices=_MODELS, place="site"),
    "prediction.max_attenuation": _of_site("Stated cap on pattern loss", kinds.LOSS, "", "A_0"),
    "antenna.length": _of_site("Antenna length", kinds.SIZE, "m", "L"),
    "antenna.horizontal_beamwidth": _of_site("Horizontal beamwidth", kinds.BEAMWIDTH, "deg", "Φ"),
    "antenna.vertical_beamwidth": _of_site("Vertical beamwidth", kinds.BEAMWIDTH, "deg", "Θ"),
    "antenna.side_lobe": _of_site("Side lobe, as a share of the gain", kinds.RATIO, "", "k_side"),
    AT_A_PLACE: _of_site("Distance from the antenna's centre", kinds.LENGTH, "m", "R_c"),
    "place.mean_range": _of_site("Mean distance from the antenna", kinds.LENGTH, "m", "R_mean"),
    "place.bearing": _of_site("Angle clockwise from boresight", kinds.BEARING, "deg", "φ"),
    "place.depression": _of_site("Angle below boresight", kinds.TILT, "deg", "δ"),
    "place.horizontal_loss": _of_site("Horizontal pattern loss", kinds.LOSS, "", "A_H"),
    "place.vertical_loss": _of_site("Vertical pattern loss", kinds.LOSS, "", "A_V"),
    "place.least_vertical_loss": _of_site("Least vertical pattern loss", kinds.LOSS, "", "A_Vmin"),
    "place.off_axis": _of_site("Distance from a dish's beam axis", kinds.LENGTH, "m", "R_axis"),
    "place.off_axis_angle": _of_site("Angle from a dish's beam axis", kinds.BEARING, "deg", "θ"),
    "place.attenuation": _of_site("Building loss, as a factor", kinds.LOSS, "", "k_wall"),
}

_BODIES = {"head_trunk": "Head or trunk", "limb": "Limb", "implant": "Implant"}
_REFLECTIONS = {"none": "None", "ground": "Ground reflection", "full": "Full reflection"}
_TIERS = {"general": "General population", "occupational": "Occupational"}

INPUTS = {
    "frequency": InputSpec("Frequency", kinds.FREQUENCY, "MHz", "f", column="Frequency"),
    "distance": InputSpec("Distance", kinds.LENGTH, "cm", "R", place="either"),
    "tier": InputSpec("Tier", choices=_TIERS, place="device"),
    "body": InputSpec(
        "Part of the body", choices=_BODIES, default="head_trunk", place="device",
        inseparable=("implant",),
    ),
    "reflection": InputSpec("Reflection", choices=_REFLECTIONS, default="none", place="device"),
    "antenna_spacing": InputSpec("Antenna spacing", kinds.LENGTH, "cm", "s", place="device"),
    "power": InputSpec(
        "Stated conducted power", kinds.POWER, "mW", "P_0", column="Power", grows_as=1
    ),
    "stated_eirp": InputSpec(
        "Stated EIRP", kinds.POWER, "mW", "EIRP_0", key="eirp", column="Power", mark=" EIRP",
        grows_as=1,
    ),
    "stated_erp": InputSpec(
        "Stated ERP", kinds.POWER, "mW", "ERP_0", key="erp", column="Power", mark=" ERP",
        grows_as=1,
    ),
    "field_strength": InputSpec(
        "Measured field strength", kinds.FIELD_OR_DENSITY, "V/m", "E_0", at="field_distance",
        or_else=("field_density", "field_magnetic"), column="Power", grows_as=0.5,
    ),
    "field_density": InputSpec(
        "Power density measured in the far field", kinds.DENSITY, "W/m^2", "S_0", place="within",
        key="field_strength", grows_as=1,
    ),
    "field_magnetic": InputSpec(
        "Magnetic field measured in the far field", kinds.FAR_H_FIELD, "A/m", "H_0",
        place="within", key="field_strength", grows_as=0.5,
    ),
    "field_distance": InputSpec(
        "Distance of that measurement", kinds.SIZE, "m", "R_0", place="within",
        key="field_strength",
    ),
    "chain.power": InputSpec(
        "Power of a chain", kinds.POWER, "mW", "P_i", place="chain", key="power", column="Power",
        grows_as=1,
    ),
    "tolerance": InputSpec(
        "Tune-up tolerance, as a factor", kinds.TOLERANCE, "", "k_tune", default=1.0,
        column="Tune-up",
    ),
    "gain": InputSpec("Stated antenna gain", kinds.GAIN, "", "G_0", column="Gain"),
    "chain.gain": InputSpec(
        "Gain of a chain", kinds.GAIN, "", "G_i", place="chain", key="gain", column="Gain"
    ),
    "loss": InputSpec(
        "Feed-line loss, as a factor", kinds.LOSS, "", "k_loss", default=1.0, column="Loss"
    ),
    "duty_cycle": InputSpec(
        "Source-based duty cycle", kinds.SHARE, "", "k_duty", default=1.0, column="Duty cycle"
    ),
    "on_air.transmit": InputSpec("Time transmitting", kinds.DURATION, "min", "t_on"),
    "on_air.listen": InputSpec("Time listening", kinds.PAUSE, "min", "t_off"),
    "aperture.diameter": InputSpec("Antenna diameter", kinds.SIZE, "m", "D", label="Diameter"),
    "aperture.area": InputSpec("Stated aperture area", kinds.AREA, "m^2", "A_0", label="Area"),
    "aperture.efficiency": InputSpec(
        "Stated aperture efficiency", kinds.SHARE, "", "η_0", label="Efficiency"
    ),
    "aperture.feed_diameter": InputSpec("Feed diameter", kinds.SIZE, "cm", "D_feed"),
    **_measurement("measured_sar", "SAR", kinds.SAR, "W/kg", "SAR", grows_as=1),
    **_measurement("measured_e", "electric field", kinds.MEASURED_E, "V/m", "E_m", grows_as=0.5),
    **_measurement("measured_h", "magnetic field", kinds.MEASURED_H, "A/m", "H_m", grows_as=0.5),
    **_measurement(
        "measured_density", "power density", kinds.MEASURED_DENSITY, "W/m^2", "S_m", grows_as=1
    ),
    "correlated": InputSpec("Correlated chains", default=False),
    **_OF_SITE,
}  # fmt: skip


class ClaimSpec(NamedTuple):
    """A kind of figure that someone else printed. Rule files say which values it may mean."""

    noun: str
    kind: Kind
    # The side of a finding that it may also be.
    side: Literal["value", "limit", "ratio"] | None = None
    # It is in proportion to the transmitter's power raised to this.
    grows_as: float = 1.0


CLAIMS = {
    "eirp": ClaimSpec("EIRP", kinds.POWER),
    "erp": ClaimSpec("ERP", kinds.POWER),
    "power_density": ClaimSpec("power density", kinds.DENSITY, "value"),
    "e_field": ClaimSpec("electric field", kinds.E_FIELD, "value", 0.5),
    "h_field": ClaimSpec("magnetic field", kinds.H_FIELD, "value", 0.5),
    "result": ClaimSpec("result", kinds.THRESHOLD, "value"),
    "ratio": ClaimSpec("ratio", kinds.RATIO, "ratio"),
    "limit": ClaimSpec("limit", kinds.THRESHOLD, "limit", 0.0),
}

TIERS = tuple(_TIERS)
DEFAULTS = {name: spec.default for name, spec in INPUTS.items() if spec.default is not None}
MEASUREMENTS = tuple(name for name, spec in INPUTS.items() if spec.is_measurement)
MEASURED_AT = {name: INPUTS[name].at for name in MEASUREMENTS}
KEY_OF_INPUT = {name: spec.key or name for name, spec in INPUTS.items()}


def inputs_of(place: str) -> dict[str, tuple[str, InputSpec]]:
    """By key in a device file: the name and specification of each input given at this place."""
    return {
        KEY_OF_INPUT[name]: (name, spec) for name, spec in INPUTS.items() if spec.place == place
    }


# A transmitter's own figures. Its band and its distance have forms of their own.
TRANSMITTER_QUANTITIES = {
    key: (spec.kind, name)
    for key, (name, spec) in inputs_of("transmitter").items()
    if spec.kind and name != SWEPT
}


def stated_inputs(name: str, reading: Reading) -> dict[str, float]:
    """The inputs that one written quantity gives."""
    spec = INPUTS[name]
    others = ((each, INPUTS[each].kind) for each in spec.or_else)
    taker = next(
        (each for each, kind in others if kind and reading.unit.symbol in kind.units), name
    )
    is_placed = spec.at and not math.isnan(reading.second)
    return {taker: reading.value} | ({spec.at: reading.second} if is_placed else {})


def input_spec(name: str, extras: Mapping[str, InputSpec]) -> InputSpec:
    """Also for "chain[0].power" and "extra.height"."""
    if name.startswith("extra."):
        return extras[name.removeprefix("extra.")]
    return INPUTS[re.sub(r"\[\d+\]", "", name)]


def input_noun(name: str, extras: Mapping[str, InputSpec]) -> str:
    """How a sentence names an input to someone who has never seen the device file."""
    spec = input_spec(name, extras)
    is_acronym = spec.title[:2].isupper()
    return spec.noun or (spec.title if is_acronym else spec.title[0].lower() + spec.title[1:])
