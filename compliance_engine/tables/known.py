"""What a table's transmitters state, against which its notes are read."""

from collections import defaultdict
from collections.abc import Sequence

from compliance_engine.tables.additions import Shown
from compliance_engine.tables.figures import Figure, power_of
from compliance_engine.tables.headers import CONDUCTED, GAINS, KINDS
from compliance_engine.tables.records import Record
from compliance_engine.units.registry import unit


class Known:
    """What some transmitters state, for telling whether a note says anything new."""

    def __init__(self, records: Sequence[Record]) -> None:
        self.records = records
        self.strongest = max(records, key=lambda record: power_of(record)[0])
        entries = [entry for record in records for entry in record.entries]
        self.gain = max((e.reading.value for e in entries if e.field in GAINS), default=1.0)
        self.symbols = {entry.reading.unit.symbol for entry in entries}
        by_radio: dict[object, float] = defaultdict(float)
        for record in records:
            radio = record.word("radio") or record
            by_radio[radio] = max(by_radio[radio], whole_power(record))
        self.radios, self.total_power = len(by_radio), sum(by_radio.values())
        self.values = {(e.reading.unit.dimension, f"{e.reading.value:.3g}") for e in entries}
        self.gains = {f"{e.reading.value:.3g}" for e in entries if e.field in GAINS}
        self.shown = Shown(records)
        self.bands = list({(*band, power_of(r)[0]) for r in records if (band := r.band)})[:500]

    def has(self, figure: Figure) -> bool:
        if figure.symbol in ("dBi", "dBd"):
            return f"{figure.si:.3g}" in self.gains
        return (
            bool(figure.symbol)
            and (unit(figure.symbol).dimension, f"{figure.si:.3g}") in self.values
        )

    def covers(self, frequencies: list[float], power: float) -> bool:
        low, high = min(frequencies) / 1.05, max(frequencies) * 1.05
        return any(
            start <= high and low <= end and power <= 1.05 * own for start, end, own in self.bands
        )


def whole_power(record: Record) -> float:
    """Of all its antennas, with its tolerance."""
    chains: dict[str, float] = defaultdict(float)
    for entry in record.of(*CONDUCTED) or record.of("eirp", "erp"):
        chain = entry.column.header.chain
        chains[chain] = max(chains[chain], entry.reading.value)
    count, tolerance = (
        max([1.0, *(each.reading.value for each in record.of(name))])
        for name in ("antennas", "tolerance")
    )
    return max(chains.pop("", 0.0) * count, sum(chains.values())) * tolerance


def reread(record: Record, name: str, symbol: str) -> float:
    """How much greater a gain or a power is, if its number is in another unit."""
    if name not in (*GAINS, *CONDUCTED, "eirp", "erp") or symbol not in KINDS[name].units:
        return 1.0
    alike = GAINS if name in GAINS else (*CONDUCTED, "eirp", "erp")
    readings = (entry.reading for entry in record.of(*alike) if entry.reading.value)
    return max([1.0, *(Figure(r.unit.from_si(r.value), symbol, "").si / r.value for r in readings)])
