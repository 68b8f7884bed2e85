"""One reading of a device, judged."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from compliance_engine.checking.assessment import demand_what_is_needed
from compliance_engine.claims.comparing import Comparison, compare, likely_slip
from compliance_engine.claims.rounding import Span, power_span
from compliance_engine.devices.inputs import input_spec
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.documents.remedies import Prospect
from compliance_engine.engine.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.engine.verdicts import NEEDS_EVALUATION, VERDICTS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.tables.meaning.plan import room_left
from compliance_engine.tables.meaning.records import Record
from compliance_engine.tables.words.fields import CONDUCTED

# How strict a reading is under one rule set and tier.
Rank = tuple[float, ...]


class Trial:
    """`device` is None if the reading makes none, and `done` is empty if it cannot be judged.

    `others` is the share of sources that have no row. The device's powers allow for it.
    """

    def __init__(
        self,
        device: Device | None,
        done: Sequence[Evaluation],
        unknown: str | None,
        others: float = 0,
    ) -> None:
        self.device, self.done, self.others = device, done, others
        self.is_whole = bool(device and done)
        try:
            if device:
                demand_what_is_needed(device, done, unknown)
        except InputError:
            self.is_whole = False

    @cached_property
    def verdicts(self) -> tuple[int, ...]:
        """Empty if there is none, for want of an input."""
        return tuple(each.verdict for each in self.done) if self.is_whole else ()

    def is_worse_than(self, other: "Trial") -> bool:
        if len(self.verdicts) != len(other.verdicts):
            return True
        return any(
            mine > theirs for mine, theirs in zip(self.verdicts, other.verdicts, strict=True)
        )

    @cached_property
    def ranks(self) -> list[Rank]:
        """Past the verdict: its share, then every radio's, then how much they radiate."""

        def summed(evaluation: Evaluation, term: Callable[[TransmitterEvaluation], float]) -> float:
            radios: dict[str, float] = defaultdict(float)
            for each in evaluation.by_transmitter:
                radios[each.transmitter.radio] = max(radios[each.transmitter.radio], term(each))
            return sum(radios.values())

        return [
            (each.verdict, _share(each), summed(each, _ratios), summed(each, _strength))
            for each in self.done
        ]

    @property
    def rank(self) -> Rank:
        return max(self.ranks, default=(math.inf,))

    @property
    def prospect(self) -> Prospect | None:
        if not self.verdicts:
            return None
        verdict, share, *_ = self.rank
        is_shown = share > 0 and verdict != NEEDS_EVALUATION
        share = share * room_left(self.others) + self.others
        return Prospect(VERDICTS[int(verdict)], share if is_shown else None)

    def judged(self, index: int) -> list[TransmitterEvaluation]:
        """At a site, a transmitter is judged once for each place."""
        name = self.device.transmitters[index].id if self.device else ""
        found = (each.by_transmitter[index : index + 1] for each in self.done)
        return [each for own in found for each in own if each.transmitter.id == name]

    def comparisons(
        self, index: int, keys: Sequence[str], factor: float = 1.0
    ) -> Iterator[Comparison]:
        if self.device and index < len(self.device.transmitters):
            transmitter = self.device.transmitters[index]
            span = power_span(self.device, transmitter, False) * Span(factor, factor)
            claims = (each for each in transmitter.claims if each.key in keys)
            yield from (compare(each, self.judged(index), span) for each in claims)

    def unexplained_excess(self, index: int, keys: Sequence[str], rules: Rules) -> float:
        """How many times its power a row's printed results need, where no known slip fits."""
        over = (each for each in self.comparisons(index, keys) if each.excess > 1)
        return max(
            (
                each.excess
                for each in over
                for own in self.judged(index)[:1]
                if not likely_slip(each.claim, each.ours[0], own.transmitter, own.tier, rules)
            ),
            default=1.0,
        )

    def is_borne_out(self, rows: dict[int, Record], keys: Sequence[str], least: float) -> bool:
        """That share of the rows' printed results work out, with or without the tune-up."""

        def agrees(index: int, record: Record) -> bool:
            powers = [each.reading.value for each in record.of(*CONDUCTED)]
            tolerance = record.most("tolerance")
            factors = {1.0, 1 / tolerance} | {
                p / max(powers) / t for p in powers for t in (1, tolerance)
            }
            return any(c.agrees for each in factors for c in self.comparisons(index, keys, each))

        return bool(keys and rows) and sum(agrees(*row) for row in rows.items()) >= least * len(
            rows
        )


def _share(evaluation: Evaluation) -> float:
    of_limit = evaluation.standing.limit_ratio()
    ratio = of_limit if of_limit >= 0 else evaluation.decision.deciding.ratio
    return float(ratio) if 0 <= ratio < math.inf else 0.0


def _ratios(judged: TransmitterEvaluation) -> float:
    return float(sum(max(each.ratio, 0) for each in judged.outcomes))


def _strength(judged: TransmitterEvaluation) -> float:
    """Only for where no rule gives a ratio, as when there is no distance yet."""
    inputs = judged.transmitter.inputs if not _ratios(judged) else {}
    names = (name for name in inputs if not name.startswith("extra."))
    factors = ("gain", "tolerance", "duty_cycle")
    return math.prod(inputs[n] for n in names if n.endswith(factors) or input_spec(n, {}).grows_as)
