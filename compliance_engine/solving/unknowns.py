"""What is varied for each question, and what a transmitter becomes at a trial value."""

from collections.abc import Callable, Sequence
from typing import Any

from compliance_engine.devices.combinations import states_power
from compliance_engine.devices.inputs import MEASURED_AT, MEASUREMENTS, POSITION, TIERS
from compliance_engine.devices.model import Transmitter
from compliance_engine.documents.diagnostics import first_few
from compliance_engine.engine.band import BESIDE
from compliance_engine.frozen import frozen
from compliance_engine.units.display import Quantity, length_text, quantity
from compliance_engine.units.registry import unit

DUTY = "duty_cycle"
NOUNS = {POSITION: "distance", "gain": "gain", "power": "power", "duty": "duty cycle"}
_OUT_OF_REACH = 1e12
_STATED_POWERS = {
    "power": ("dBm", ""),
    "stated_eirp": ("dBm", "as EIRP"),
    "stated_erp": ("dBm", "as ERP"),
    "field_density": ("W/m^2", "as a power density at the distance of its measurement"),
    "field_magnetic": ("dBuA/m", "as a magnetic field at the distance of its measurement"),
    "field_strength": ("dBuV/m", "as a field strength at the distance of its measurement"),
}


@frozen
class Unknown:
    """One input to vary, from the safe end of its range to the other."""

    name: str
    unit: str
    safe_end: float
    far_end: float
    # By the index of each transmitter that changes: that transmitter at a trial value.
    trials: dict[int, Callable[[float], Transmitter]]
    note: str = ""
    # Its value in the file, if it has just one.
    stated: float | None = None
    # A trial sets the input of this name and changes nothing else: no chain, and no measurement.
    is_direct: bool = True

    @property
    def noun(self) -> str:
        return NOUNS.get("duty" if self.name == DUTY else self.name, "power")

    def quantity(self, value: float) -> Quantity:
        return quantity(value, unit("m" if self.name == POSITION and value >= 1 else self.unit))


def _trial(original: Transmitter, changes: dict[str, Any], worse: bool) -> dict[str, Any]:
    inputs = original.inputs | changes
    for name in (*MEASURED_AT, *MEASURED_AT.values()) if worse else ():
        inputs.pop(name, None)
    return inputs


def moved(transmitter: Transmitter, tier: str, distance: float) -> Transmitter:
    """Its measurements stay where they were made. If nothing says where, they clear no distance."""
    there, inputs = dict.fromkeys(TIERS, distance), transmitter.inputs
    if transmitter.distance and not transmitter.across:
        return transmitter.at(there, transmitter.has_own_distance)
    places = () if transmitter.distance else MEASURED_AT.values()
    unknown = {at: _OUT_OF_REACH for at in places if inputs.get(at) == 0}
    return transmitter.changed(inputs | unknown, there)


def movable(transmitters: Sequence[Transmitter]) -> list[int]:
    """Those that take the device's distance, or all of them if none does."""
    following = [index for index, each in enumerate(transmitters) if not each.has_own_distance]
    return following or list(range(len(transmitters)))


def distance_of(transmitters: Sequence[Transmitter], tier: str) -> Unknown:
    def trial(transmitter: Transmitter) -> Callable[[float], Transmitter]:
        return lambda distance: moved(transmitter, tier, distance)

    trials = {index: trial(transmitters[index]) for index in movable(transmitters)}
    note = ""
    if len(trials) < len(transmitters):
        kept = [
            f"{each.id} at {length_text(each.distance[tier], 9)}"
            for each in transmitters
            if each.has_own_distance
        ]
        note = f"that leaves {listed(kept)}"
    elif transmitters[0].has_own_distance:
        note = "every transmitter is moved to this distance"
    stated = _only([transmitters[index].distance.get(tier) for index in trials])
    return Unknown(POSITION, "cm", 1e7, 1e-5, trials, note, stated)


def listed(names: Sequence[str]) -> str:
    return first_few(names, 3)


def _only(values: Sequence[float | None]) -> float | None:
    return values[0] if len(set(values)) == 1 else None


def _setting(transmitter: Transmitter, weights: dict[str, float]) -> Callable[[float], Transmitter]:
    def trial(value: float) -> Transmitter:
        changes = {name: value * weight for name, weight in weights.items()}
        worse = any(
            new > transmitter.inputs.get(name, 0.0) * (1 + BESIDE) for name, new in changes.items()
        )
        return transmitter.changed(_trial(transmitter, changes, worse), transmitter.distance)

    return trial


def _of_chains(transmitter: Transmitter, key: str) -> list[str]:
    return [name for name in transmitter.inputs if name.startswith("chain[") and name.endswith(key)]


def gain_of(index: int, transmitter: Transmitter) -> Unknown | None:
    chains = _of_chains(transmitter, "gain")
    if not chains and "power" not in transmitter.inputs:
        return None
    trial = _setting(transmitter, dict.fromkeys(chains or ["gain"], 1.0))
    stated = _only([transmitter.inputs.get(name) for name in chains or ["gain"]])
    note = "for each chain" if chains else ""
    is_direct = not (chains or is_measured(transmitter))
    return Unknown("gain", "dBi", 1e-10, 1e10, {index: trial}, note, stated, is_direct)


def power_of(index: int, transmitter: Transmitter) -> Unknown | None:
    if chains := _of_chains(transmitter, "power"):
        stated = total = sum(transmitter.inputs[name] for name in chains)
        weights = {name: transmitter.inputs[name] / total for name in chains}
        name, symbol, note = "power", "dBm", "in total, shared among the chains as now"
    else:
        name = next((name for name in _STATED_POWERS if name in transmitter.inputs), "")
        if not name and "gain" in transmitter.inputs and not is_measured(transmitter):
            name = "power"
        if not name:
            return None
        stated = transmitter.inputs.get(name)
        weights, (symbol, note) = {name: 1.0}, _STATED_POWERS[name]
    far_end = 1e9 if name in ("field_strength", "field_magnetic") else 1e14
    trials = {index: _setting(transmitter, weights)}
    is_direct = not (chains or is_measured(transmitter))
    return Unknown(name, symbol, 1e-12, far_end, trials, note, stated, is_direct)


def duty_of(index: int, transmitter: Transmitter) -> Unknown | None:
    if not states_power(transmitter.inputs):
        return None
    trials, stated = {index: _setting(transmitter, {DUTY: 1.0})}, transmitter.inputs[DUTY]
    return Unknown(DUTY, "%", 1e-6, 1.0, trials, "", stated, not is_measured(transmitter))


# What is solved for each transmitter. There is no unknown where it would change nothing.
VARIED = {"gain": gain_of, "power": power_of, "duty": duty_of}


def is_measured(transmitter: Transmitter) -> bool:
    return not transmitter.inputs.keys().isdisjoint(MEASUREMENTS)
