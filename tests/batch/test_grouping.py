"""The proof that no device's rows lie apart."""

from contextlib import nullcontext

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from compliance_engine.batch.grouping import names as grouping
from compliance_engine.batch.grouping.devices import Devices

from support import refused

STEMS = st.sampled_from(["", "1234567", "sixteen-letters-", "é" * 31, "x" * 70])
NAMES = st.builds(str.__add__, STEMS, st.text("ab\0", max_size=2))


def devices(names):
    order, starts = grouping.device_rows(names)
    rows = np.arange(len(names)) if order is None else order
    return [each.tolist() for each in np.split(rows, starts[1:])]


@given(st.lists(NAMES, min_size=1, max_size=12), st.integers(1, 5))
def test_a_name_is_one_device_whatever_else_is_in_its_block(names, block):
    expected = [[n for n, each in enumerate(names) if each == one] for one in dict.fromkeys(names)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(grouping, "BLOCK", block)
        assert devices(pa.array(["sliced off", *names])[1:]) == expected


def test_names_with_one_digest_stay_two_devices():
    names = pa.array(["b", "a", "\0b"])
    digests = grouping._digests(names)
    assert digests[0] == digests[2]
    assert devices(names) == [[0], [1], [2]]


@pytest.mark.parametrize("seed", range(20))
def test_one_repeat_is_found_among_many_names(seed):
    draw = np.random.default_rng(seed)
    numbers = draw.permutation(5000) * 10 ** (seed % 12)
    for kind in (pa.int64(), pa.string()):
        assert grouping.are_distinct(pa.array(numbers).cast(kind))
    numbers[draw.integers(2500)] = numbers[draw.integers(2500, 5000)]
    for kind in (pa.int64(), pa.string()):
        assert not grouping.are_distinct(pa.array(numbers).cast(kind))


@pytest.mark.parametrize("term", [0.0, 0.25, np.inf])
def test_one_figure_for_all_rows_is_summed_as_a_column_of_it_is(term):
    # Two radios, of which one has two modes; and one radio alone.
    both = Devices(np.array([0, 3]), 4, np.array([0, 0, 1, 0]))
    assert np.broadcast_to(both.total([term]), 2).tolist() == [2 * term, 0]
    assert both.takes_any([term], [True]).all()
    assert not both.takes_any([term], [False]).any()


@given(st.lists(st.sets(st.text("ab", min_size=1, max_size=3), max_size=3), max_size=5), st.data())
def test_a_name_that_comes_again_is_noticed_in_whatever_order_the_chunks_are(chunks, data):
    seen, before = grouping.SeenDevices(), set()
    for chunk in chunks:
        key = data.draw(st.sampled_from([str, lambda name: (len(name), name)]))
        with refused("rows-not-adjacent") if chunk & before else nullcontext():
            seen.add(pa.array(sorted(chunk, key=key), pa.string()))
        if chunk & before:
            break
        before |= chunk


def test_two_orders_do_not_make_one():
    seen = grouping.SeenDevices()
    seen.add(pa.array(["aa", "b"]))
    with refused("rows-not-adjacent"):
        seen.add(pa.array(["c", "aa"]))


def test_numbered_devices_are_left_as_they_were_given():
    names = pa.array([3, 1, 3, 2])
    assert devices(names) == [[0, 2], [1], [3]]
    assert names.to_pylist() == [3, 1, 3, 2]
