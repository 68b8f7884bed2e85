"""The layout of a device whose transmitters each have figures of their own."""

from collections.abc import Sequence
from functools import reduce
from operator import attrgetter, itemgetter, or_
from typing import Generic, NamedTuple

from compliance_engine.devices.model import Group
from compliance_engine.engine.standing import Layout
from compliance_engine.engine.verdicts import Basis
from compliance_engine.expressions.backend import FLOATS, Backend, N, Truths

_RATIO = attrgetter("ratio")


class Radios(NamedTuple, Generic[N]):
    members: Group
    backend: Backend[N]

    def total(self, terms: Sequence[N]) -> N:
        return self.backend.total(self._greatest(terms))

    def takes_any(self, terms: Sequence[N], marked: Sequence[Truths]) -> Truths:
        taken: Truths = False
        for radio, greatest in zip(self.members, self._greatest(terms), strict=True):
            taken = reduce(or_, (marked[n] & (terms[n] == greatest) for n in radio), taken)
        return taken

    def _greatest(self, terms: Sequence[N]) -> list[N]:
        greatest = self.backend.greatest
        return [
            greatest(itemgetter(*radio)(terms)) if len(radio) > 1 else terms[radio[0]]
            for radio in self.members
        ]


class _OneDevice:
    def worst(self, bases: Sequence[Basis]) -> Basis:
        return max(bases, key=_RATIO) if len(bases) > 1 else bases[0]

    def greatest(self, values: Sequence[float]) -> float:
        return max(values)

    def some(self, truths: Sequence[Truths]) -> bool:
        return any(truths)


_ALONE = Layout((), _OneDevice(), FLOATS)


def one_device(groups: Sequence[Group] = ()) -> Layout:
    if not groups:
        return _ALONE
    return Layout([Radios(group, FLOATS) for group in groups], _ALONE.gathering, FLOATS)
