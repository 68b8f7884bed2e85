"""One record to one transmitter, in the plainest spelling."""

import math
import re
from itertools import pairwise
from typing import Any, NamedTuple

from compliance_engine.devices.doubts import Change
from compliance_engine.devices.inputs import INPUTS, TRANSMITTER_QUANTITIES
from compliance_engine.documents.diagnostics import quoted
from compliance_engine.documents.document import KeyPath, Position
from compliance_engine.tables.account import Account, mapping_flag, one_line
from compliance_engine.tables.blocks import Column
from compliance_engine.tables.headers import (
    CONDUCTED,
    FREQUENCIES,
    GAINS,
    KINDS,
    MEASURED,
    PROBED,
    RADIATED,
    RESULTS,
)
from compliance_engine.tables.measurements import ARMS_LENGTH
from compliance_engine.tables.prose import SOME_CHAINS
from compliance_engine.tables.qualifiers import suspicions
from compliance_engine.tables.records import Entry, Record, extra_value
from compliance_engine.tables.vocabulary import idea_of, plain_words
from compliance_engine.units.registry import unit

_PLAIN_KEYS = [
    key
    for key in (*TRANSMITTER_QUANTITIES, "distance", "antenna_spacing")
    if key not in ("power", "tolerance", "gain", *MEASURED, *RADIATED)
]
_MOST_CHAINS = 256
# How much a SAR over 1 g may exceed that over 10 g.
_ONE_GRAM = 3.0
_ROUNDING = 1.03


class Hunch(NamedTuple):
    """A worse reading of a column that was read."""

    column: Column
    cause: str
    fix: str
    change: Change
    # Claims that rule it out, if they agree.
    proof: tuple[str, ...] = ()


class _Power(NamedTuple):
    text: str
    value: float
    entry: Entry
    tolerance: Entry | None = None

    @property
    def with_tolerance(self) -> float:
        return self.value * (self.tolerance.reading.value if self.tolerance else 1.0)


def _spelled(value: float, symbol: str) -> str:
    return f"{unit(symbol).from_si(value):.10g} {symbol}"


class TransmitterBuilder:
    def __init__(self, record: Record, is_limb: bool, account: Account) -> None:
        self.record, self.of, self.is_limb, self.account = record, record.of, is_limb, account
        self.data: dict[str, Any] = {}
        anchor = record.anchor
        whole = anchor.position if record.block.is_form else anchor.row_position
        self.places: dict[KeyPath, Position] = {(): whole}
        self.hunches: list[Hunch] = []

    def build(self) -> None:
        # So that a fault about a missing value points at its empty cell.
        for key in ("frequency", "gain", "distance", "power"):
            for column in self.record.block.of(*(CONDUCTED if key == "power" else [key]))[:1]:
                self.places[key,] = column.spots[self.record.index].position
        self._frequency()
        (self._conducted if self.of(*CONDUCTED) else self._radiated)()
        self._sar()
        for key in filter(self.of, PROBED):
            self._put_measurement(key, self.of(key))
        for entry, cause, factor, proof in suspicions(self.record, self._is_single()):
            self._suspect(entry, cause, entry.field, factor, *proof)
        for key in _PLAIN_KEYS:
            if (entries := self.of(key)) and (key != "duty_cycle" or self._takes_duty(entries[0])):
                self._put_worst(key, entries)
        for key in (*RESULTS, *(("eirp", "erp") if self.of(*CONDUCTED) else ())):
            self._claim(key)
        for column, each in self.record.extras:
            self.data.setdefault("extra", {})[column.header.extra_name] = extra_value(column, each)
            self.places["extra", column.header.extra_name] = each.position

    def _put(self, key: str, value: Any, entry: Entry) -> None:
        outer, _, inner = key.rpartition(".")
        (self.data.setdefault(outer, {}) if outer else self.data)[inner] = value
        self.places[tuple(key.split("."))] = entry.spot.position

    def _put_worst(self, key: str, entries: list[Entry]) -> None:
        entry = self._worst(entries)
        self._put(key, entry.reading.clean, entry)

    def _claim(self, key: str) -> None:
        if entries := [each for each in self.of(key) if not each.column.header.chain]:
            texts = [entry.reading.clean for entry in entries[:20]]
            self._put(f"claimed.{key}", texts[0] if len(texts) == 1 else texts, entries[0])

    def _suspect(self, entry: Entry, cause: str, meaning: str, factor: float, *proof: str) -> None:
        if factor > _ROUNDING and not entry.column.header.mapped:
            fix = f"if it is not so, pass {mapping_flag(entry.column, meaning)}"
            self.hunches.append(Hunch(entry.column, cause, fix, Change(factor), proof))

    def _worst(self, entries: list[Entry]) -> Entry:
        """Of several columns for one thing the worst counts. Twins in two units should agree."""
        coarse = set()
        for one, other in pairwise(entries):
            headers = one.column.header, other.column.header
            is_alike = headers[0].words == headers[1].words or one.field == other.field == "gain"
            if (
                one.reading.unit == other.reading.unit
                or not is_alike
                or headers[0].chain != headers[1].chain
            ):
                continue
            if one.reading.agrees_with(other.reading):
                rough = max(one, other, key=lambda each: each.reading.most - each.reading.least)
                if (
                    not rough.reading.unit.decibels_per_decade
                    and rough.reading.most > 1.05 * rough.reading.value
                ):
                    coarse.add(id(rough))
            else:
                message = (
                    f"{one.reading.clean} and {other.reading.clean} should be the same"
                    f" {one.field.replace('_', ' ')}; the worse is used"
                )
                self.account.warn(
                    other.spot.position, "claim-mismatch", message, "correct one of them"
                )
        choose = max if KINDS[entries[0].field].more_is_worse else min
        return choose((e for e in entries if id(e) not in coarse), key=lambda e: e.reading.value)

    def _frequency(self) -> None:
        entries, ends = self.of(*FREQUENCIES), self.of(*FREQUENCIES[1:])
        if not entries:
            return
        low = min(entries, key=lambda entry: (entry.reading.value, -entry.reading.second))
        high = max(entries, key=lambda entry: entry.reading.second)
        if len(ends) == 1:
            message = "the frequency columns of this row do not make one band"
            fix = f"fill in both ends, or pass {mapping_flag(ends[0].column, 'frequency')}"
            self.account.fault(ends[0].spot.position, "conflicting-values", message, fix)
        elif low.reading.second == high.reading.second:
            self._put("frequency", low.reading.clean, low)
        else:
            start = (
                low.reading.clean
                if low.reading.value == low.reading.second
                else _spelled(low.reading.value, "MHz")
            )
            end = (
                high.reading.clean
                if high.reading.value == high.reading.second
                else _spelled(high.reading.second, "MHz")
            )
            self._put("frequency", f"{start} - {end}", low)

    def _highest(self, entries: list[Entry], chain: str = "") -> _Power:
        """The tolerance belongs to the target, and a maximum tune-up power already includes it."""

        def among(*fields: str) -> list[Entry]:
            return [each for each in entries if each.field in fields]

        highest = self._worst(entries)
        tolerances = [
            e for e in self.of("tolerance") if e.column.header.chain in ("", chain) or not chain
        ]
        base = among("target_power") or ([] if among("max_tune_up") and among("power") else entries)
        if tolerances and base:
            tolerance, raised = (
                self._worst(tolerances),
                self._worst(base) if len(base) < len(entries) else highest,
            )
            if raised.reading.value * tolerance.reading.value > highest.reading.value * (1 + 1e-9):
                return _Power(raised.reading.clean, raised.reading.value, raised, tolerance)
        return _Power(highest.reading.clean, highest.reading.value, highest)

    def _put_power(self, key: str, power: _Power) -> None:
        if power.tolerance:
            self._put("tolerance", power.tolerance.reading.clean, power.tolerance)
        self._put(key, power.text, power.entry)

    def _radiated(self) -> None:
        present = [name for name in RADIATED if self.of(name)]
        if not present:
            if self.of(*GAINS):
                self._put_worst("gain", self.of(*GAINS))
            return
        key, *others = present
        chains = _by_chain(self.of(key))
        power = self._highest(self.of(key))
        count = 1.0 if "total" in power.entry.column.header.ideas else self._count()
        parts = [self._highest(each, name).value for name, each in chains.items() if name]
        is_field = key == "field_strength"
        total = max(0.0 if self._is_single() else sum(parts), power.value * count)
        if is_field:
            self._suspect(power.entry, "may be that of each antenna", key, max(len(parts), count))
        elif total > power.value:
            power = power._replace(text=_spelled(total, "mW"), value=total)
        self._put_power(key, power)
        if self.of(*GAINS):
            self._put_worst("gain", self.of(*GAINS))
        for entry in self.of("array_gain"):
            self._suspect(
                entry, "may come on top of the radiated power", "ignore", entry.reading.value
            )
        for other in others:
            if other != "field_strength":
                self._claim(other)
            self._rival(self._worst(self.of(other)))

    def _rival(self, entry: Entry) -> None:
        """A radiated power that is only compared must not be hiding a higher exposure."""
        if entry.column.header.chain:
            return
        name = TRANSMITTER_QUANTITIES[entry.field][1]
        fix = f"correct one of them, or pass {mapping_flag(entry.column, 'ignore')}"
        cause = "is more than the row's other figures give"
        self.hunches.append(
            Hunch(entry.column, cause, fix, Change(stated=(name, entry.reading)), (entry.field,))
        )

    def _count(self) -> float:
        counts = [entry.reading.value for entry in self.of("antennas", "count_gain")]
        return max([1.0, *(round(n) if abs(n - round(n)) < 0.02 else n for n in counts)])

    def _is_single(self) -> bool:
        """The table says that its antennas are alternatives."""
        texts = [self.record.word("id"), self.record.caption]
        texts += [entry.column.header.text for entry in self.of(*CONDUCTED, *RADIATED)]
        ideas = {idea_of(word) for text in texts for word in plain_words(text[:200])}
        if any(re.search(r"(?i)\b(tx|transmit)[ -]diversity", text) for text in texts):
            return False
        return "single" in ideas and not ideas & {"mimo", "array"}

    def _conducted(self) -> None:
        powers = {
            name: self._highest(each, name) for name, each in _by_chain(self.of(*CONDUCTED)).items()
        }
        whole = powers.pop("", None)
        for key in RADIATED:
            if self.of(key):
                self._rival(max(self.of(key), key=lambda entry: entry.reading.value))
        gains = {name: self._worst(each) for name, each in _by_chain(self.of("gain")).items()}
        gain, gain_text, source = self._overall_gain(whole or next(iter(powers.values())))
        if len(powers) > 1 and not self._is_single():
            total = sum(each.with_tolerance for each in powers.values())
            own = {name: gains.get(name) or gains.get("") for name in powers}
            is_plain = not self.of("directional_gain", "array_gain") and all(own.values())
            first = next(iter(powers.values())).entry
            if (
                whole
                and "total" not in whole.entry.column.header.ideas
                and whole.with_tolerance < total
            ):
                # One tune-up power beside the antennas' measured ones is that of each.
                powers = {
                    n: max(p, whole, key=lambda x: x.with_tolerance) for n, p in powers.items()
                }
                total, whole = sum(each.with_tolerance for each in powers.values()), None
            if is_plain and not (whole and whole.with_tolerance > total * _ROUNDING):
                chains = [
                    {"power": _spelled(p.with_tolerance, "dBm"), "gain": g.reading.clean}
                    for p, g in zip(powers.values(), own.values(), strict=True)
                    if g
                ]
                self._put("chains", chains[:_MOST_CHAINS], first)
                self._suspect(
                    first, "may be only some of the antennas", "power", self._count() / len(powers)
                )
                return
            total = max(total, whole.with_tolerance if whole else 0.0)
            power = _Power(_spelled(total, "dBm"), total, first)
        else:
            power = max(
                [*powers.values(), *([whole] if whole else [])], key=lambda p: p.with_tolerance
            )
            power = self._for_all_antennas(power, len(gains))
        self._put_power("power", power)
        if source and gain:
            self._put("gain", gain_text, source)

    def _for_all_antennas(self, power: _Power, gains: int) -> _Power:
        ideas, count = power.entry.column.header.ideas, self._count()
        if "total" in ideas or (self._is_single() and count == 1):
            return power
        if count > 1:
            return power._replace(
                text=_spelled(power.value * count, "dBm"), value=power.value * count
            )
        if not self.of("antennas", "count_gain"):
            is_each = "each" in ideas and bool(ideas & {"antenna", "chain"})
            factor = gains if gains > 1 else SOME_CHAINS if is_each else 1
            self._suspect(
                power.entry,
                "may be that of each of several antennas",
                "power",
                factor,
                "eirp",
                "power_density",
            )
        return power

    def _overall_gain(self, power: _Power) -> tuple[float, str, Entry | None]:
        if not self.of(*GAINS):
            return self._gain_from_radiated(power)
        plain, array = self.of("gain"), self.of("array_gain")
        highest = max(
            (self._worst(each) for each in (plain, self.of("directional_gain")) if each),
            key=lambda e: e.reading.value,
        )
        if highest.column.header.symbol == "dB" and not any(
            e.reading.unit.symbol == "linear" for e in plain
        ):
            self._suspect(
                highest,
                "could be in dBd as well as dBi",
                "gain (dBi)",
                unit("dBd").to_si(0.0),
                "eirp",
                "power_density",
            )
        value = highest.reading.value
        if array:
            raised = (
                max(e.reading.value for e in plain or [highest]) * self._worst(array).reading.value
            )
            if raised > value:
                return raised, _spelled(raised, "dBi"), array[0]
        return value, highest.reading.clean, highest

    def _gain_from_radiated(self, power: _Power) -> tuple[float, str, Entry | None]:
        """With no gain, a row's EIRP or ERP shows what it is."""
        if not (entries := self.of("eirp") or self.of("erp")) or self.of("aperture.efficiency"):
            return 0.0, "", None
        entry = self._worst(entries)
        loss = min((each.reading.value for each in self.of("loss")), default=1.0)
        ratio = entry.reading.value * loss / power.with_tolerance
        lowest = min(each.reading.value for each in self.of(*CONDUCTED))
        duty = max((each.reading.value for each in self.of("duty_cycle")), default=1.0)
        cause = "stands in for the gain, but may lack the tune-up or include the duty cycle"
        self._suspect(entry, cause, entry.field, power.with_tolerance / lowest / duty)
        return (
            ratio,
            f"{unit('dBi').from_si(ratio):.10g} {'dBi' if entry.field == 'eirp' else 'dBd'}",
            entry,
        )

    def _takes_duty(self, duty: Entry) -> bool:
        header = duty.column.header
        if (
            "factor" in header.ideas
            and "cycle" not in header.ideas
            and duty.reading.unit.symbol == "%"
            and "%" not in header.text + duty.spot.text
        ):
            self._suspect(
                duty, "could be a percentage or a divisor", "duty_cycle (%)", 1 / duty.reading.value
            )
        sources = self.of(*CONDUCTED) or self.of(*RADIATED)
        averaged = [e for e in sources if e.column.header.ideas & {"averaged", "time", "duty"}]
        if not sources or len(averaged) < len(sources) or duty.reading.value == 1:
            return True
        label = quoted(one_line(averaged[0].column.header.text))
        message = f"{label} may already include the duty cycle, so that was not applied"
        fix = f"to apply it, pass {mapping_flag(averaged[0].column, averaged[0].field)}"
        self.account.warn(averaged[0].column.anchor.position, "ambiguous-column", message, fix)
        return False

    def _sar(self) -> None:
        """The figure scaled to the tune-up power counts, over the mass that the limit has."""
        entries = self.of("reported_sar") or self.of("measured_sar")
        if not entries:
            return
        wanted, other = ("10 g", "1 g") if self.is_limb else ("1 g", "10 g")
        fitting = [each for each in entries if other not in each.column.header.ideas]
        if not fitting and not self.is_limb:
            fitting = [e for e in self.of(*MEASURED) if wanted in e.column.header.ideas]
        entry = self._worst(fitting or entries)
        if not fitting and not self.is_limb:
            self._suspect(
                entry,
                "is over 10 g, and a limit over 1 g needs a higher figure",
                entry.field,
                _ONE_GRAM,
                "limit",
            )
        self._put_measurement("measured_sar", fitting or entries)

    def _put_measurement(self, key: str, entries: list[Entry]) -> None:
        """The highest reading counts, and no closer than the farthest of them was taken."""
        reported = [each for each in entries if _is_reported(each)]
        entry, spec = self._worst(entries), INPUTS[key]
        factor = 1.0
        if not reported and not entry.column.header.mapped:
            measured = [each.reading.value for each in self.of("power")]
            highest = self._highest(self.of(*CONDUCTED)).with_tolerance if measured else 1.0
            scalings = (each.reading.value for each in self.of("sar_scaling"))
            tune_up = math.pow(highest / min(measured, default=1.0), spec.grows_as)
            factor = max(1.0, tune_up, math.prod(scalings))
        text = entry.reading.clean.partition(" @ ")[0]
        if factor > 1 + 1e-3:
            text = _spelled(entry.reading.value * factor, spec.unit or "")
        places = self._places(entries)
        # One distance for the row and its measurement is said once.
        if len(places) > 1 or (places and (self.of("measured_distance") or _is_placed(entries))):
            text += f" @ {places[max(places)]}"
        self._put(key, text, entry)

    def _places(self, entries: list[Entry]) -> dict[float, str]:
        """The distances at which these were measured, and how each is written."""
        placed = [each.reading for each in entries if not math.isnan(each.reading.second)]
        places = {each.second: each.clean.partition(" @ ")[2] for each in placed}
        if len(placed) < len(entries):
            stated = self.of("measured_distance") or self.of("distance")
            places |= {each.reading.value: each.reading.clean for each in stated}
        return places

    def take_measured_distance(self) -> None:
        """With no distance of its own, a row is judged where it was measured."""
        sites = [] if self.of("field_strength") else self.of("measured_distance")
        near = [each for each in sites if each.reading.value <= ARMS_LENGTH]
        measured = self.of(*MEASURED)
        places = self._places(measured)
        if near and not self.of(*PROBED):
            self._put_worst("distance", near + self.of("distance"))
        elif not self.of("distance") and max(places, default=math.inf) <= ARMS_LENGTH:
            self._put("distance", places[max(places)], measured[0])


def _is_placed(entries: list[Entry]) -> bool:
    return any(not math.isnan(each.reading.second) for each in entries)


def _is_reported(entry: Entry) -> bool:
    return entry.field == "reported_sar" or "reported" in entry.column.header.ideas


def _by_chain(entries: list[Entry]) -> dict[str, list[Entry]]:
    chains: dict[str, list[Entry]] = {}
    for entry in entries:
        chains.setdefault(entry.column.header.chain, []).append(entry)
    return chains
