"""Folders and files as pyarrow, Spark and pandas write them."""

import bz2
import gzip
import io
import lzma
import math
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from sheets import workbook

from compliance_engine import check_table
from compliance_engine.batch.sources import csv_file
from compliance_engine.batch.sources.datasets import find_tables

from support import close, faults, rules

HEAD = "device,frequency (MHz),eirp (W),distance (cm)\n"
FIGURES = {"frequency (MHz)": [2450], "eirp (W)": [3], "distance (cm)": [20]}
# 3 W at 20 cm, against the FCC's 1 mW/cm². A row that counts twice fails.
SHARE = 3000 / (4 * math.pi * 20**2)


def text(device):
    return f"{HEAD}{device},2450,3,20\n".encode()


def parquet(device, **more):
    pq.write_table(pa.table({"device": [device]} | FIGURES | more), saved := io.BytesIO())
    return saved.getvalue()


def zipped(content):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("t.csv", content)
    return saved.getvalue()


@pytest.fixture
def batch(rfcheck, tmp_path):
    def run(files, *flags, path="set"):
        for name, content in files.items():
            (file := tmp_path / "set" / name).parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
        done = rfcheck("batch", path, *flags, "--rules", "fcc@2021", "-o", "out.parquet")
        output = tmp_path / "out.parquet"
        rows = pq.read_table(output).to_pylist() if output.exists() else []
        return done, {row["device"]: row["limit_ratio"] for row in rows}

    return run


@pytest.mark.parametrize("path", ["set", "set/pa_boost=30", "set/*/*"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("part-0.parquet", parquet("a")),
        ("t.csv", text("a")),
        ("a.csv", b"frequency (MHz),eirp (W),distance (cm)\n2450,3,20\n"),
        ("t.xlsx", workbook(T=text("a").decode())),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_partition_that_is_not_known_is_not_dropped(batch, path, name, content):
    files = {f"pa_boost=30/{name}": content}
    assert batch(files, path=path)[0].code == 2
    done, shares = batch(files, "--column", "pa_boost=ignore", path=path)
    assert (done.code, list(shares.values())) == (0, close([SHARE]))


def test_partitions_of_words_and_of_the_device(batch):
    rows = b"frequency (MHz),eirp (W),distance (cm)\n2450,3,20\n"
    files = {f"device=a%2F1/region={each}/part-0.csv": rows for each in ("north", "south")}
    assert batch(files)[1] == {"a/1": close(2 * SHARE)}


def test_a_writers_own_files_are_named_and_not_counted(batch):
    left = ["_temporary/0/part-0.parquet", "_metadata", ".part-0.parquet.crc", "README"]
    files = dict.fromkeys(["part-0.parquet", *left], parquet("a"))
    done, shares = batch(files | {"_SUCCESS": b"", "part-1.csv": b"", "_b.csv": text("b")})
    assert (done.code, shares) == (0, {"a": close(SHARE), "b": close(SHARE)})
    assert all(name.partition("/")[0] in done.err for name in left)
    assert list(batch({}, path="set/_temporary")[1]) == ["a"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("b.csv.gz", gzip.compress(text("b"))),
        ("b.CSV.BZ2", bz2.compress(text("b"))),
        ("b.csv.xz", lzma.compress(text("b"))),
        ("b.csv.zip", zipped(text("b"))),
        ("b.csv.zst", pa.compress(text("b"), "zstd", asbytes=True)),
        ("b.tsv.gz", gzip.compress(text("b").replace(b",", b"\t").decode().encode("utf-16"))),
        ("b.parquet.gzip", parquet("b")),
        ("part-00000", text("b")),
        ("part-00000-9f.c000", parquet("b")),
        ("000000_0.gz", gzip.compress(text("b"))),
        ("20240101_9f3a", parquet("b")),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_parts_are_read_however_they_are_packed_or_named(batch, name, content):
    assert batch({"a.csv": text("a"), name: content})[1] == {"a": close(SHARE), "b": close(SHARE)}


@pytest.mark.parametrize(
    "files",
    [
        {"b.orc": b"ORC"},
        {"b.csv.snappy": b"\0\0\0\x10\x01\x02"},
        {"b.csv.gz": gzip.compress(text("b"))[:-12]},
        {"b.csv.xz": lzma.compress(text("b"))[:-30]},
        {"_delta_log/0.json": b"{}"},
    ],
    ids=lambda files: next(iter(files)),
)
def test_rows_that_cannot_be_read_are_not_passed_over(batch, files):
    assert batch({"a.csv": text("a")} | files)[0].code == 2


@pytest.mark.parametrize("name", ["__index_level_0__", "__null_dask_index__", "Unnamed: 0"])
def test_a_data_frames_index_is_no_figure(batch, name):
    done, shares = batch({"t.parquet": parquet("a", **{name: [57]})})
    assert (done.code, shares, name in done.err) == (0, {"a": close(SHARE)}, True)
    table = pa.table({"device": ["a"], name: [57]} | FIGURES)
    assert check_table(table, rules("fcc@2021"))["verdict"].to_pylist() == ["pass"]


@pytest.mark.parametrize(("numbers", "code"), [(range(9), 0), (range(7, 200, 3), 0), ([3] * 9, 2)])
def test_a_nameless_first_column_is_an_index_only_if_it_numbers_the_rows(batch, numbers, code):
    rows = "".join(f"{each},d{n},2450,3,20\n" for n, each in enumerate(numbers))
    assert batch({"t.csv": f",{HEAD}{rows}".encode()})[0].code == code


def test_the_fields_of_a_struct_are_columns(batch):
    assert batch({"t.parquet": parquet("a", pa=[{"boost": 30}])})[0].code == 2


@pytest.mark.parametrize("size", [1, 2, 3, 1000])
def test_spaces_before_a_quote_wherever_a_block_ends(size):
    content = ' "é, b",  "2437", x\r\n "c"'.encode("utf-16")
    tidied = csv_file.tidier("utf-16", ",")
    blocks = [content[at : at + size] for at in range(0, len(content), size)]
    assert b"".join(map(tidied, [*blocks, b""])).decode() == '"é, b","2437", x\r\n"c"'


def test_spaces_around_quotes_are_read_as_check_reads_them(batch):
    content = f'{HEAD}"a", "2450", "3" , "20"\n "b, c", 2450,  "3", 20\n'.encode()
    assert batch({"k=v/t.csv": content})[1] == {"a": close(SHARE), "b, c": close(SHARE)}


@pytest.mark.parametrize("missing", ["gone.csv", "gone.xlsx", "gone"])
def test_a_file_that_is_not_there_is_a_row_of_error(rfcheck, write, missing):
    write("good.csv", "device,frequency (MHz),EIRP (mW),distance (cm)\na,900,1,20\n")
    assert rfcheck("batch", missing, "good.csv", "--rules=fcc", "-o", "v.parquet").code == 2
    found = pq.read_table("v.parquet").to_pydict()
    assert (found["device"], found["verdict"]) == ([missing, "a"], ["error", "exempt"])
    assert faults(find_tables, [missing], print)[0].code == "no-files"
