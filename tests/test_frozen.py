"""`@frozen` behaves as the standard frozen dataclass does."""

import dataclasses
import pickle
from dataclasses import dataclass, field, replace
from itertools import product

import pytest

import compliance_engine as engine
from compliance_engine.documents.remedies import Give
from compliance_engine.frozen import frozen


def samples(decorate):
    @decorate
    class Empty:
        pass

    @decorate
    class One(Empty):
        a: int

    @decorate
    class Like(One):
        pass

    @decorate
    class Several(One):
        b: str = "b"
        hidden: int = field(default=0, repr=False)
        aside: int = field(default=0, compare=False)

    several = Several(1)
    changed = [replace(several, **{key: 2}) for key in ("a", "b", "hidden", "aside")]
    return [Empty(), Empty(), One(1), One(1), One(2), Like(1), several, *changed, 1, (1,)]


@pytest.mark.parametrize("eq", [True, False])
@pytest.mark.parametrize("slots", [True, False])
def test_it_compares_hashes_and_prints_alike(eq, slots):
    ours = samples(frozen(eq=eq, slots=slots))
    theirs = samples(dataclass(frozen=True, eq=eq, slots=slots))
    assert [a == b for a, b in product(ours, ours)] == [a == b for a, b in product(theirs, theirs)]
    assert len(set(ours)) == len(set(theirs))
    assert list(map(repr, ours)) == list(map(repr, theirs))


def test_it_travels_to_another_process():
    assert pickle.loads(pickle.dumps(Give("gain", "2dBi"))) == Give("gain", "2dBi")


def test_a_public_class_refuses_an_assignment():
    with pytest.raises(dataclasses.FrozenInstanceError):
        engine.Diagnostic("code", "message").code = "other"
