"""Transmitters that differ only in name. One trial serves them all, as many modes often do."""

from collections.abc import Iterable, Sequence

from compliance_engine.devices.model import Transmitter
from compliance_engine.rulesets.model import RuleSet


def first_twins(
    ruleset: RuleSet, transmitters: Sequence[Transmitter], indexes: Iterable[int]
) -> dict[int, int]:
    """For each index, the first of them whose transmitter the rules cannot tell from its own."""
    if ruleset.across:
        # What is gathered over the device depends on each one's radio.
        return {index: index for index in indexes}
    firsts: dict[object, int] = {}
    return {index: firsts.setdefault(_as_judged(transmitters[index]), index) for index in indexes}


def _as_judged(each: Transmitter) -> object:
    figures = frozenset(each.inputs.items()), frozenset(each.distance.items())
    return each.low, each.high, each.form, each.has_own_distance, figures
