"""Device data to a Device, with every fault reported at once."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import Any

from compliance_engine.devices.combinations import combination_faults
from compliance_engine.devices.faults import FaultGatherer
from compliance_engine.devices.inputs import (
    CLAIMS,
    DEFAULTS,
    INPUTS,
    MEASURED_AT,
    TIERS,
    TRANSMITTER_QUANTITIES,
    inputs_of,
    stated_inputs,
)
from compliance_engine.devices.markets import code_faults, codes_in
from compliance_engine.devices.model import Claim, Device, Group, Transmitter, form_of
from compliance_engine.devices.placeholders import is_placeholder
from compliance_engine.documents.diagnostics import (
    Diagnostic,
    InputError,
    first_few,
    quoted,
    raise_any,
    suggestion,
)
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.remedies import Command, Setting
from compliance_engine.documents.schema import MAX_FAULTS, schema_faults
from compliance_engine.units import kinds
from compliance_engine.units.band_names import may_be_a_name
from compliance_engine.units.kinds import Kind
from compliance_engine.units.numbers import QuantityError, normalise
from compliance_engine.units.parse import Reading, parse_quantity

MAX_TRANSMITTERS = 10_000
MAX_GROUP_MEMBERS = 200_000

_OF_DEVICE = inputs_of("device")
_OF_CHAIN = {key: spec.kind for key, (_, spec) in inputs_of("chain").items() if spec.kind}
_NESTED = {key.partition(".")[0] for key in TRANSMITTER_QUANTITIES if "." in key}
_QUANTITIES = {key: (*each, tuple(key.split("."))) for key, each in TRANSMITTER_QUANTITIES.items()}
_STATING_MORE = {name for name, spec in INPUTS.items() if spec.at or spec.or_else}
_TRUTHS = {key: name for key, (name, spec) in inputs_of("transmitter").items() if not spec.kind}


def parse_option(name: str, text: str, kind: Kind) -> Reading:
    try:
        return parse_quantity(text, kind)
    except QuantityError as error:
        message = name + f" {quoted(text)} {error.cause}"
        raise InputError(Diagnostic(error.code, message, error.fix)) from None


def describes_product(data: Any) -> bool:
    """Whether device data, valid or not, has modules, variants or a gain by range."""
    if not isinstance(data, dict):
        return False
    return "modules" in data or "variants" in data or _has_gain_by_range(data, "transmitters")


def _has_gain_by_range(holder: dict[str, Any], key: str) -> bool:
    for each in _list(holder, key):
        if isinstance(each, dict) and (
            isinstance(each.get("gain"), dict)
            or (key != "chains" and "chains" in each and _has_gain_by_range(each, "chains"))
        ):
            return True
    return False


def build_device(document: Document, distance: str | None = None, partial: bool = False) -> Device:
    """`partial` lets a rule file's example leave out what it does not need."""
    data = document.data
    listed = data.get("transmitters") if isinstance(data, dict) else None
    if isinstance(listed, list) and len(listed) > MAX_TRANSMITTERS:
        message = f"there are more than {MAX_TRANSMITTERS:,} transmitters"
        fix = "split the device, or use " + Command("batch") + " for a table of many devices"
        raise InputError(document.diagnostic(("transmitters",), "too-large", message, fix))
    if isinstance(listed, str):
        message = f"transmitters cannot be {quoted(listed)}"
        fix = "list them; a site that is read from a file may name a .csv file or a workbook"
        raise InputError(document.diagnostic(("transmitters",), "bad-value", message, fix))
    if describes_product(data):
        message = "modules, variants and gains by range cannot be used here"
        raise InputError(document.diagnostic((), "bad-value", message, "list plain transmitters"))
    structural = schema_faults(document, "device")
    builder = _Builder(document, partial)
    device = builder.device(distance) if isinstance(data, dict) else None
    if structural or builder.faults or document.faults:
        # Where both object to one value, the quantity parser knows more than the schema.
        explained = {fault.path for fault in builder.faults if fault.code != "bad-combination"}
        structural = [fault for fault in structural if fault.path not in explained]
        raise_any([*document.faults, *structural, *builder.faults])
    assert device
    return _with_ranges(device, builder.named_bands) if builder.named_bands else device


def _with_ranges(device: Device, ranges: dict[KeyPath, str]) -> Device:
    """A record holds what each band's name stood for, so that it replays without the names."""
    data = device.document.data
    listed = [
        each | {"frequency": ranges[path]} if (path := ("transmitters", index)) in ranges else each
        for index, each in enumerate(data["transmitters"])
    ]
    return replace(device, document=replace(device.document, data=data | {"transmitters": listed}))


class _Builder(FaultGatherer):
    """Reads whatever is readable. Wrong shapes are left for the schema to report."""

    def __init__(self, document: Document, partial: bool) -> None:
        super().__init__(document)
        self.partial = partial
        self.written_distance: dict[str, float] = {}
        # By transmitter: the range of the band that it names.
        self.named_bands: dict[KeyPath, str] = {}
        # The transmitters whose radio has a name; and by placeholder, those with one instead.
        self.named: set[KeyPath] = set()
        self.unnamed: dict[str, dict[str, KeyPath]] = defaultdict(dict)

    def value(self, path: KeyPath, text: Any, kind: Kind) -> float:
        reading = self.reading(path, text, kind)
        return reading.value if reading else 0.0

    def distance(self, path: KeyPath, data: Any) -> dict[str, float]:
        if isinstance(data, dict):
            return {tier: self.value((*path, tier), data.get(tier), kinds.LENGTH) for tier in TIERS}
        return dict.fromkeys(TIERS, self.value(path, data, kinds.LENGTH))

    def device(self, override: str | None) -> Device:
        data = self.document.data
        distance = self.distance(("distance",), data["distance"]) if "distance" in data else {}
        self.written_distance = distance
        if override is not None:
            distance = dict.fromkeys(TIERS, parse_option("distance", override, kinds.LENGTH).value)
        shared = dict(DEFAULTS)
        for key, (name, spec) in _OF_DEVICE.items():
            if key not in data:
                continue
            if spec.kind:
                shared[name] = self.value((key,), data[key], spec.kind)
            elif key != "tier" and isinstance(data[key], str):
                shared[name] = data[key]
        entries = [
            entry if isinstance(entry, dict) else {} for entry in _list(data, "transmitters")
        ]
        transmitters = [
            self.transmitter(("transmitters", index), entry, shared, distance)
            for index, entry in enumerate(entries)
            if entry
        ]
        if len(transmitters) > 1:
            self.check_ids(transmitters)
        if override is not None and (own := [t for t in transmitters if t.has_own_distance]):
            listed = first_few([each.id for each in own], 5)
            message = (
                "the distance from "
                + Setting("distance")
                + f" does not move transmitters with a distance of their own: {listed}"
            )
            self.warn(
                (*own[0].path, "distance"), "distance-kept", message, "remove theirs to move them"
            )
        groups = self.groups(transmitters)
        return Device(
            name=str(data.get("name")),
            tier=data.get("tier", "general"),
            transmitters=tuple(transmitters),
            groups=groups,
            document=self.document,
            distance_override=override,
            has_extras="extra" in data or any("extra" in entry for entry in entries),
            warnings=tuple(self.warnings),
            judged_by=(
                tuple(map(str, listed_in(data["rules"]))) if "rules" in data else (),
                self.markets((), data) if "markets" in data else (),
            ),
        )

    def markets(self, path: KeyPath, data: dict[str, Any]) -> tuple[str, ...]:
        if not isinstance(written := data.get("markets"), list | str):
            return ()
        self.faults += code_faults(written, self.document, (*path, "markets"))
        return codes_in(written)

    def transmitter(
        self,
        path: KeyPath,
        data: dict[str, Any],
        shared: dict[str, Any],
        distance: dict[str, float],
    ) -> Transmitter:
        flat = data
        for part in _NESTED:
            if part in data and isinstance(data[part], dict):
                flat = flat | {f"{part}.{key}": value for key, value in data[part].items()}
        inputs = dict(shared)
        for key, text in flat.items():
            if key in _QUANTITIES:
                kind, name, place = _QUANTITIES[key]
                if not (reading := self.reading(path + place, text, kind)):
                    continue
                if name in _STATING_MORE:
                    inputs |= stated_inputs(name, reading)
                else:
                    inputs[name] = reading.value
        for index, chain in enumerate(_list(data, "chains")[:256]) if "chains" in data else ():
            for key, kind in _OF_CHAIN.items():
                text = chain.get(key) if isinstance(chain, dict) else None
                inputs[f"chain[{index}].{key}"] = self.value(
                    (*path, "chains", index, key), text, kind
                )
        for key, name in _TRUTHS.items():
            inputs[name] = data.get(key) is True
        if "distance" in data:
            distance = self.distance((*path, "distance"), data["distance"])
        # A distance that is asked for moves the person, and not the probe.
        written = distance if "distance" in data else self.written_distance or distance
        for measurement in filter(inputs.__contains__, MEASURED_AT):
            tier = str(self.document.data.get("tier", "general"))
            inputs.setdefault(MEASURED_AT[measurement], written.get(tier, 0.0))
        name = str(data.get("id", path[-1]))
        for key, cause, fix in combination_faults(flat) if not self.partial else ():
            self.fault((*path, key), "bad-combination", f"transmitter {quoted(name)} {cause}", fix)
        band = self.reading((*path, "frequency"), data.get("frequency"), kinds.FREQUENCY)
        if band and may_be_a_name(str(data["frequency"])):
            self.named_bands[path] = band.clean
            if self.document.data.get("places"):
                message = (
                    "a band's name stands for its uplink, and a site's antennas may use another"
                )
                fix = 'write the frequencies that this antenna transmits, such as "2110-2155 MHz"'
                self.fault((*path, "frequency"), "bad-combination", message, fix)
        return Transmitter(
            id=name,
            radio=self.radio(path, name, data.get("radio")),
            low=band.value if band else 0.0,
            high=band.second if band else 0.0,
            distance=distance,
            has_own_distance="distance" in data,
            inputs=inputs,
            form=form_of(inputs, bool(distance), bool(band)),
            path=path,
            claims=self.claims((*path, "claimed"), data["claimed"]) if "claimed" in data else (),
            markets=self.markets(path, data) if "markets" in data else (),
        )

    def radio(self, path: KeyPath, transmitter: str, written: Any) -> str:
        if written is None:
            return transmitter
        if is_placeholder(str(written)):
            self.unnamed[str(written)][transmitter] = path
            return transmitter
        self.named.add(path)
        return str(written)

    def claims(self, path: KeyPath, data: Any) -> tuple[Claim, ...]:
        found = []
        for key in (key for key in CLAIMS if isinstance(data, dict) and key in data):
            for text in data[key] if isinstance(data[key], list) else [data[key]]:
                if reading := self.reading((*path, key), text, CLAIMS[key].kind):
                    found.append(Claim(key, reading, (*path, key)))
        return tuple(found)

    def check_ids(self, transmitters: list[Transmitter]) -> None:
        named = {each.radio for each in transmitters if each.path in self.named}
        seen = set()
        for each in transmitters:
            if each.id in seen:
                message = f"the id {quoted(each.id)} is used twice"
                self.fault((*each.path, "id"), "duplicate-id", message, "give each its own id")
            elif each.id in named and each.path not in self.named:
                # As a mode of that radio it would drop out of the sum. That is not to be guessed.
                message = (
                    f"transmitter {quoted(each.id)} has no radio, but its id is a radio's name"
                )
                fix = "give it a radio: the same one if it is an alternative, another if it is not"
                self.fault((*each.path, "id"), "ambiguous-radio", message, fix)
            seen.add(each.id)

    def check_radio_names(self, transmitters: list[Transmitter]) -> None:
        """Merging two such radios would take one out of the sum, so they are only pointed out."""
        spellings: dict[str, list[str]] = defaultdict(list)
        for each in (each for each in transmitters if each.path in self.named):
            seen = spellings[re.sub(r"[ _-]|\.$", "", normalise(each.radio).casefold())]
            if len(seen) == 1 and each.radio not in seen:
                message = f"{quoted(each.radio)} and {quoted(seen[0])} are taken to be two radios"
                fix = "spell them alike if they are one radio, or give them clearly different names"
                self.warn((*each.path, "radio"), "similar-radios", message, fix)
            if len(seen) < 2 and each.radio not in seen:
                seen.append(each.radio)
        for written, paths in self.unnamed.items():
            if len(paths) > 1:
                message = (
                    f"{quoted(written)} names no radio, so its {len(paths)} transmitters are taken"
                    " to be a radio each"
                )
                fix = "name their radio if only one is on at a time, or else leave it out"
                self.warn((*[*paths.values()][1], "radio"), "placeholder-radio", message, fix)

    def groups(self, transmitters: list[Transmitter]) -> tuple[Group, ...]:
        radios: dict[str, list[int]] = defaultdict(list)
        for index, each in enumerate(transmitters):
            radios[each.radio].append(index)
        if len(radios) > 1:
            self.check_radio_names(transmitters)
        if "simultaneous" not in self.document.data:
            return (tuple(map(tuple, radios.values())),) if len(radios) > 1 else ()
        lists: dict[frozenset[str], None] = {}
        for index, names in enumerate(_list(self.document.data, "simultaneous")):
            names = names if isinstance(names, list) else []
            members: set[str] = set()
            for position, name in enumerate(names):
                if not isinstance(name, str):
                    continue
                if name in radios or name in self.unnamed:
                    members.update(self.unnamed.get(name, ()), [name] * (name in radios))
                elif len(self.faults) < MAX_FAULTS:
                    message = f"simultaneous names the unknown radio {quoted(name)}"
                    fix = suggestion(name, radios, "radios")
                    self.fault(("simultaneous", index, position), "unknown-radio", message, fix)
            lists[frozenset(members)] = None
        if sum(len(radios[name]) for names in lists for name in names) > MAX_GROUP_MEMBERS:
            message = f"the groups hold more than {MAX_GROUP_MEMBERS:,} transmitters in all"
            self.fault(("simultaneous",), "too-large", message, "list only the largest groups")
            return ()
        listed = {name for names in lists for name in names}
        for name in (name for name in radios if lists and name not in listed):
            message = f"the radio {quoted(name)} is in no simultaneous list, so it is in no sum"
            fix = "add it to a list, or list it alone if it never transmits with another"
            self.warn(("simultaneous",), "radio-not-listed", message, fix)
        return tuple(
            tuple(sorted(tuple(radios[name]) for name in names))
            for names in lists
            if len(names) > 1
        )


def _list(data: dict[str, Any], key: str) -> list[Any]:
    return data[key] if isinstance(data.get(key), list) else []


def listed_in(written: Any) -> list[Any]:
    """For a key that takes a list, or its one entry."""
    return written if isinstance(written, list) else [] if written is None else [written]
