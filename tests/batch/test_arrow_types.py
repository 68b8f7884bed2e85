"""Every layout that Arrow has for a column's values gives the same verdicts."""

import math

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest

import compliance_engine as engine

from support import close, rules

# Shuffled, so that rows must be moved. The two radios of "a" add up.
CELLS = {
    "device": ["a", "b", "a"],
    "radio": ["x", None, "y"],
    "frequency (MHz)": ["2450", "2400-2480", "2450"],
    "eirp (W)": ["3", "3", "3"],
    "distance (cm)": ["20", "20", "20"],
    "tier": ["general"] * 3,
}
SHARE = 3000 / (4 * math.pi * 20**2)
KINDS = [pa.string_view(), pa.large_string(), pa.binary_view(), pa.large_binary()]


def dictionary(cells, kind):
    codes = pa.array(cells).dictionary_encode()
    return pa.DictionaryArray.from_arrays(codes.indices.cast("uint32"), codes.dictionary.cast(kind))


def assert_right(verdicts):
    assert verdicts["device"].to_pylist() == ["a", "b"]
    assert verdicts["verdict"].to_pylist() == ["fail", "pass"]
    assert verdicts["limit_ratio"].to_pylist() == close([2 * SHARE, SHARE])


@pytest.mark.parametrize("kind", KINDS, ids=str)
@pytest.mark.parametrize("layout", [pa.array, dictionary])
def test_views_large_types_and_dictionaries_of_them(layout, kind):
    table = pa.table({key: layout(cells, kind) for key, cells in CELLS.items()})
    assert_right(engine.check_table(pa.concat_tables([table[:1], table[1:]]), rules("fcc")))


def test_runs_and_an_ignored_list_of_views():
    table = pa.table({key: pc.run_end_encode(pa.array(cells)) for key, cells in CELLS.items()})
    table = table.append_column("tags", pa.array([["x"]] * 3, pa.large_list(pa.string_view())))
    assert_right(engine.check_table(table, rules("fcc"), columns=["tags=ignore"]))


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_a_parquet_file_that_remembers_its_types(rfcheck, tmp_path, kind):
    table = pa.table({key: pa.array(cells, kind) for key, cells in CELLS.items()})
    pq.write_table(table, tmp_path / "in.parquet")
    rfcheck("batch", "in.parquet", "--rules", "fcc", "--output", "out.parquet")
    assert_right(pq.read_table(tmp_path / "out.parquet"))
