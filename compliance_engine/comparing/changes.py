"""What differs between two checked devices, and which way each difference goes."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from compliance_engine.audit.derivation import written_input
from compliance_engine.checking.result import Result
from compliance_engine.comparing.gains import SAME, gain_within
from compliance_engine.comparing.pairing import paired_transmitters
from compliance_engine.devices.combinations import POWER_KEYS
from compliance_engine.devices.inputs import (
    KEY_OF_INPUT,
    MEASURED_AT,
    TIERS,
    InputSpec,
    input_spec,
)
from compliance_engine.devices.markets import counts_in
from compliance_engine.devices.model import Device, Group, Transmitter
from compliance_engine.documents.document import KeyPath
from compliance_engine.units import kinds
from compliance_engine.units.display import band_text, length_text, quantity
from compliance_engine.units.parse import parse_quantity
from compliance_engine.units.registry import unit

_MILDEST_FIRST = {
    "tier": ("occupational", "general"),
    "body": ("limb", "head_trunk", "implant"),
    "reflection": ("none", "ground", "full"),
}
_OF_THE_POWER = (*POWER_KEYS, "gain", "loss", "tolerance", "correlated")


class Change(NamedTuple):
    # None for the whole device.
    transmitter: str | None
    key: str
    old: str | None
    new: str | None
    raises: bool
    # In the new device's data.
    path: KeyPath = ()


def _differs(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return not math.isclose(old, new, rel_tol=SAME)
    return bool(old != new)


def _key(name: str) -> str:
    return name.replace("chain[", "chains[") if "[" in name else KEY_OF_INPUT[name]


def _words(value: Any) -> str | None:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_words(each)}" for key, each in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(str(_words(each)) for each in value) or None
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _written(device: Device, transmitter: Transmitter, name: str) -> str | None:
    value, spec = transmitter.inputs.get(name), input_spec(name, {})
    if value is not None and (written := written_input(device, transmitter, name, device.tier)):
        return _words(written[1])
    if isinstance(value, float) and spec.kind:
        return str(quantity(value, unit(spec.kind.units[0])))
    return _words(value)


def _entry(device: Device, transmitter: Transmitter) -> dict[str, Any]:
    entry: dict[str, Any] = device.document.data["transmitters"][transmitter.path[-1]]
    return entry | {"extra": device.document.data.get("extra", {}) | entry.get("extra", {})}


def _ratios(result: Result) -> dict[str, dict[tuple[Any, ...], float]]:
    found: dict[str, dict[tuple[Any, ...], float]] = {}
    for each in result.assessments:
        for f in (f for f in each.findings if not f.combined):
            if f.ratio is not None:
                key = each.ruleset, each.version, each.tier, f.rule, f.region, f.place
                own = found.setdefault(f.transmitters[0], {})
                own[key] = max(f.ratio, own.get(key, 0.0))
    return found


class Differences:
    """An input with no worse end, such as an antenna's shape, goes by what the rules make of it."""

    def __init__(self, old: Result, new: Result) -> None:
        self.before, self.after = old, new
        self.old, self.new = old.subject, new.subject
        self.pairs = paired_transmitters(self.old, self.new)
        self.kept = [(was, now) for was, now in self.pairs if was and now]

    def __iter__(self) -> Iterator[Change]:
        yield from self._of_the_device()
        for was, now in self.pairs:
            if was and now:
                yield from self._of_a_transmitter(was, now)
            elif now:
                yield Change(now.id, "transmitter", None, band_words(self.new, now), True, now.path)
            elif was:
                yield Change(was.id, "transmitter", band_words(self.old, was), None, False)
        yield from self._combinations()

    @cached_property
    def _shares(self) -> list[dict[str, dict[tuple[Any, ...], float]]]:
        return [_ratios(self.before), _ratios(self.after)]

    def _is_worse(self, was: Transmitter, now: Transmitter) -> bool:
        """Also where no rule gives a figure for both."""
        before, after = self._shares[0].get(was.id, {}), self._shares[1].get(now.id, {})
        both = before.keys() & after.keys()
        return not both or any(after[key] > before[key] * (1 + SAME) for key in both)

    def _of_the_device(self) -> Iterator[Change]:
        old, new = (
            {"tier": each.tier, **each.transmitters[0].inputs} for each in (self.old, self.new)
        )
        for key, order in _MILDEST_FIRST.items():
            if old[key] != new[key]:
                raises = order.index(new[key]) > order.index(old[key])
                yield Change(None, key, old[key], new[key], raises, (key,))
        before, after = self.old.document.data, self.new.document.data
        if _differs(old.get(key := "antenna_spacing"), new.get(key)):
            raises = new.get(key, 0.0) < old.get(key, 0.0)
            yield Change(None, key, before.get(key), after.get(key), raises, (key,))
        if before.get(key := "prediction") != after.get(key):
            raises = any(self._is_worse(*pair) for pair in self.kept)
            yield Change(None, key, _words(before.get(key)), _words(after.get(key)), raises, (key,))
        places = [{each["id"]: each for each in data.get("places", ())} for data in (before, after)]
        for name in places[0] | places[1]:
            if (was := places[0].get(name)) != (now := places[1].get(name)):
                raises = bool(now) and (not was or any(self._is_worse(*p) for p in self.kept))
                yield Change(None, "places", _words(was), _words(now), raises, ("places",))

    def _of_a_transmitter(self, was: Transmitter, now: Transmitter) -> Iterator[Change]:
        before, after = _entry(self.old, was), _entry(self.new, now)

        def change(key: str, old: Any, new: Any, raises: bool | None) -> Change:
            raises = self._is_worse(was, now) if raises is None else raises
            is_shared = key == "distance" and not now.has_own_distance
            path = (key,) if is_shared else (*now.path, key.partition(".")[0].partition("[")[0])
            return Change(now.id, key, _words(old), _words(new), raises, path)

        if was.id != now.id:
            yield change("id", was.id, now.id, False)
        bands = _bands(self.old, was), _bands(self.new, now)
        if (is_new := not _covers(*bands)) or not _covers(*bands[::-1]):
            words = band_words(self.old, was), band_words(self.new, now)
            yield change("frequency", *words, is_new or not now.has_band)
        if any(_differs(was.distance.get(tier), now.distance.get(tier)) for tier in TIERS):
            is_nearer = any(
                now.distance.get(t, 0.0) < was.distance.get(t, 0.0) * (1 - SAME) for t in TIERS
            )
            yield change("distance", _distance(was), _distance(now), is_nearer)
        by_key: dict[str, Change] = {}
        for name in was.inputs | now.inputs:
            spec, old, new = input_spec(name, {}), was.inputs.get(name), now.inputs.get(name)
            is_unmeasured = name in MEASURED_AT.values() and None in (old, new)
            if spec.place not in ("device", "site") and _differs(old, new) and not is_unmeasured:
                texts = _written(self.old, was, name), _written(self.new, now, name)
                found = change(_key(name), *texts, _raises(name, spec, was.inputs, now.inputs))
                if texts[0] != texts[1] and (found.raises or found.key not in by_key):
                    by_key[found.key] = found
        gains = [each for key, each in by_key.items() if key.endswith("gain")]
        ranged = self.old.ranged.get(was.id), self.new.ranged.get(now.id)
        if any(ranged) and not any(each.raises for each in gains):
            written = (
                ranged[0].data if ranged[0] else before,
                ranged[1].data if ranged[1] else after,
            )
            # A record keeps only the greatest gain, so beside one a fall may be no change.
            within = gain_within(*written, *bands)
            if within and (within.raises or (all(ranged) and not gains)):
                by_key["gain"] = change("gain", *within)
        yield from by_key.values()
        for outer in ("antenna", "extra"):
            old, new = before.get(outer, {}), after.get(outer, {})
            yield from (
                change(f"{outer}.{key}", old.get(key), new.get(key), None)
                for key in old | new
                if old.get(key) != new.get(key)
            )
        if set(was.markets) != set(now.markets):
            is_wider = not all(counts_in(each, was.markets) for each in now.markets or [""])
            yield change("markets", was.markets or "all", now.markets or "all", is_wider)

    def _combinations(self) -> Iterator[Change]:
        renamed = {was.id: now.id for was, now in self.kept}
        before = _groups(self.old, renamed)
        after = _groups(self.new, {each: each for each in renamed.values()})
        for group in _beyond(after, before):
            yield Change(None, "simultaneous", None, group, True, ("simultaneous",))
        for group in _beyond(before, after):
            yield Change(None, "simultaneous", group, None, False)


def _raises(
    name: str, spec: InputSpec, was: Mapping[str, Any], now: Mapping[str, Any]
) -> bool | None:
    """None where it takes the rules to tell."""
    old, new = was.get(name), now.get(name)
    ways = [
        {each for each in inputs if input_spec(each, {}).column == "Power"} for inputs in (was, now)
    ]
    if _key(name).partition("[")[0] in _OF_THE_POWER:
        if new is not None and _has_grown(name.rpartition(".")[2], was, now):
            return True
        if ways[0] != ways[1]:
            return None
        # Beside a radiated power, these only recover the conducted one.
        if name in ("gain", "loss") and not ways[0] & {"power", "chain[0].power"}:
            return None
        if name in ("power", "tolerance") and "power" in was:
            rated = [inputs["power"] * inputs["tolerance"] for inputs in (was, now)]
            if not _differs(*rated):
                return False
    if name.startswith("on_air.") and None in (old, new):
        return new is None
    if not spec.kind:
        return bool(new)
    if old is None or new is None or spec.place == "within" or name.startswith("aperture."):
        return None
    return bool((new > old) == spec.kind.more_is_worse)


def _has_grown(key: str, was: Mapping[str, Any], now: Mapping[str, Any]) -> bool:
    """The greatest gain, the whole conducted power or the feed, with chains or without."""

    def figures(inputs: Mapping[str, Any]) -> dict[str, float]:
        gains, powers = (
            [v for name, v in inputs.items() if re.fullmatch(rf"(chain\[\d+\]\.)?{each}", name)]
            for each in ("gain", "power")
        )
        found = {"gain": max(gains)} if gains else {}
        if powers:
            found["power"] = sum(powers) * inputs.get("tolerance", 1.0)
            found["loss"] = 1 / inputs.get("loss", 1.0)
        return found

    old, new = figures(was).get(key), figures(now).get(key)
    return old is not None and new is not None and new > old * (1 + SAME)


def _bands(device: Device, transmitter: Transmitter) -> list[tuple[float, float]]:
    """Rules judge the band that spans a list. A filing is for the bands themselves."""
    if not transmitter.has_band:
        return []
    gaps = parse_quantity(str(_entry(device, transmitter)["frequency"]), kinds.FREQUENCY).gaps
    ends = [transmitter.low, *(end for gap in gaps for end in gap), transmitter.high]
    return list(zip(ends[::2], ends[1::2], strict=True))


def _covers(bands: Sequence[tuple[float, float]], others: Sequence[tuple[float, float]]) -> bool:
    return all(
        any(low * (1 - SAME) <= start and end <= high * (1 + SAME) for low, high in bands)
        for start, end in others
    )


def band_words(device: Device, transmitter: Transmitter) -> str:
    return " / ".join(band_text(*each) for each in _bands(device, transmitter)) or "no frequency"


def _distance(transmitter: Transmitter) -> str | None:
    texts = {tier: length_text(each, 9) for tier, each in transmitter.distance.items()}
    return _words(texts if len(set(texts.values())) > 1 else texts.get(TIERS[0]))


def _groups(device: Device, ids: Mapping[str, str]) -> list[dict[str, str]]:
    """For each group: the radio of each transmitter that both versions have."""

    def members(group: Group) -> dict[str, str]:
        transmitters = (device.transmitters[index] for radio in group for index in radio)
        return {ids[each.id]: each.radio for each in transmitters if each.id in ids}

    return [each for each in map(members, device.groups) if len(set(each.values())) > 1]


def _beyond(groups: Sequence[Mapping[str, str]], others: Sequence[Mapping[str, str]]) -> list[str]:
    """Those in which some transmitters add that add in none of the others."""

    def is_within(group: Mapping[str, str], other: Mapping[str, str]) -> bool:
        now: dict[str, str] = {}
        return all(
            name in other and now.setdefault(other[name], radio) == radio
            for name, radio in group.items()
        )

    same = {frozenset(each.items()) for each in others}
    new = (
        each
        for each in groups
        if frozenset(each.items()) not in same and not any(is_within(each, o) for o in others)
    )
    return list(dict.fromkeys(" + ".join(dict.fromkeys(each.values())) for each in new))
