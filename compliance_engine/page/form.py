"""A form's values to device data, and back. A key such as "chains.0.power" is a path."""

from collections.abc import Iterator, Mapping
from typing import Any

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.page.fields import device_fields, transmitter_fields, truth_keys
from compliance_engine.page.problems import Json
from compliance_engine.page.wording import listed

# `settings.together` carries the first, and the others say nothing of the device.
_NOT_IN_A_FORM = ("simultaneous", "$schema", "schema_version")


def data_of(form: Json) -> Json:
    """Names are made up where there are none, so that the first figures typed give a verdict."""
    truths = truth_keys(transmitter_fields())
    transmitters = [
        {"id": f"Transmitter {number}"} | _nested(each, truths)
        for number, each in enumerate(form["transmitters"], 1)
    ]
    device = _nested(form["device"], truth_keys(device_fields()))
    return {"name": "Device"} | device | {"transmitters": transmitters}


def _nested(values: Mapping[str, str], truths: set[str]) -> Json:
    data: Json = {}
    filled = {key: text.strip() for key, text in values.items() if text.strip()}
    for key, text in filled.items():
        *outer, last = key.split(".", 1 if key.startswith("info.") else -1)
        if outer and outer[0] in filled:
            message = f"the {outer[0]} is given both once and for each tier"
            raise InputError(Diagnostic("conflicting-values", message, "clear one", path=outer[0]))
        holder = data
        for part in outer:
            holder = holder.setdefault(part, {})
        holder[last] = {"true": True, "false": False}.get(text, text) if key in truths else text
    if chains := data.get("chains"):
        # A gap stays, to be reported beside its own fields.
        data["chains"] = [chains.get(str(n), {}) for n in range(max(map(int, chains)) + 1)]
    return data


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list):
        for part, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flat(each, f"{key}.{part}" if key else str(part))
    else:
        yield key, str(value).lower() if isinstance(value, bool) else str(value)


def _name_of(key: str) -> str:
    outer, _, inner = key.partition(".")
    if outer == "chains":
        return f"chain {int(inner.partition('.')[0]) + 1}"
    if outer == "distance":
        return f"a transmitter's {inner} distance"
    return key if outer == "extra" else outer


def form_of(data: Json) -> Json | str:
    """Or why not, unless the form has a field for everything and gives back the same data."""
    kept = {key: value for key, value in data.items() if key not in _NOT_IN_A_FORM}
    device = dict(_flat({key: value for key, value in kept.items() if key != "transmitters"}))
    transmitters = [dict(_flat(each)) for each in kept["transmitters"]]
    of_device = {key for key in device if not key.startswith("info.")}
    for keys, fields in (
        (of_device, device_fields()),
        (set().union(*transmitters), transmitter_fields()),
    ):
        if lacking := sorted(keys - {each["key"] for each in fields}):
            return f"it has no field for {listed(list(dict.fromkeys(map(_name_of, lacking))))}"
    form = {"device": device, "transmitters": transmitters}
    if data_of(form) != kept:
        return "it would not give back every value as it is written"
    for flag in (each["key"] for each in transmitter_fields() if each["type"] == "flag"):
        for each in (each for each in transmitters if each.get(flag) == "false"):
            del each[flag]
    return form
