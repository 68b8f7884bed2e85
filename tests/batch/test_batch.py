import csv
import subprocess

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from distributed import Client, LocalCluster
from hypothesis import given
from hypothesis import strategies as st

import compliance_engine as engine
from compliance_engine.batch.cluster import map_on_cluster
from compliance_engine.batch.sources import table_file
from compliance_engine.batch.stream import check_files
from compliance_engine.request import Request

from support import (
    COMMAND,
    EXAMPLES,
    check,
    close,
    devices,
    one_rule,
    rule_names,
    rules,
    rules_from,
)

HEAD = "device,radio,frequency (MHz),power (mW),gain (dBi),distance (cm)\n"
COLUMNS = [
    "frequency",
    "power",
    "gain",
    "duty_cycle",
    "radio",
    "aperture.diameter",
    "aperture.efficiency",
    "on_air.transmit",
    "on_air.listen",
]


def rows_of(name, data):
    for each in data["transmitters"]:
        flat = each | {
            f"{part}.{k}": v
            for part in ("aperture", "on_air")
            for k, v in each.get(part, {}).items()
        }
        shared = {
            "device": name,
            "distance": data["distance"],
            "body": data["body"],
            "tier": data["tier"],
        }
        # An empty gain could be one that was merged with its neighbour's.
        yield shared | {key: flat.get(key) for key in COLUMNS} | {"gain": each.get("gain", "N/A")}


SETTINGS = st.fixed_dictionaries(
    {
        "body": st.sampled_from(["head_trunk", "head_trunk", "limb", "implant"]),
        "tier": st.sampled_from(["general", "occupational"]),
    }
)


@given(st.lists(st.tuples(devices(), SETTINGS), min_size=1, max_size=8), rule_names, st.randoms())
def test_batch_and_check_agree(pairs, name, random):
    fleet = {f"d{n}": data | setting for n, (data, setting) in enumerate(pairs)}
    rows = [row for key, data in fleet.items() for row in rows_of(key, data)]
    table = pa.Table.from_pylist(random.sample(rows, len(rows)))
    verdicts = engine.check_table(table, rules(name)).to_pylist()
    assert sorted(row["device"] for row in verdicts) == sorted(fleet)
    for row in verdicts:
        (expected,) = check(fleet[row["device"]], name).assessments
        assert (row["verdict"], row["tier"], row["rule"]) == (
            expected.verdict,
            expected.tier,
            expected.rule,
        )
        assert (row["ratio"] or 0) == pytest.approx(expected.ratio or 0, rel=1e-9)


def numeric(frequency, power, distance, **more):
    size = len(power)
    columns = {
        "frequency (MHz)": [frequency] * size,
        "power (mW)": power,
        "gain (dBi)": [0.0] * size,
    }
    return pa.table({"device": list(range(size)), "distance (cm)": distance} | columns | more)


def test_a_dish_that_complies_at_its_distance_warns_of_its_surface():
    # 4P/A at the surface of 1.2 m is 17.7 mW/cm² for 50 W, and 0.35 for 1 W. The limit is 1.
    dishes = {"gain (dBi)": [43.0] * 3, "aperture.diameter (m)": [1.2] * 3}
    table = numeric(14250, [50_000, 1000, 50_000], [100_000, 100_000, 1000], **dishes)
    verdicts = engine.check_table(table, rules("fcc")).to_pydict()
    assert verdicts["verdict"][2] == "fail"
    assert verdicts["warnings"] == ["region-over-limit", "", ""]


def test_numeric_columns_and_bad_values():
    table = numeric(2450.0, [100.0, 1.0, None, -1.0, float("nan"), 1e5], [20, 0, 20, 20, 20, 20])
    verdicts = engine.check_table(table, rules("fcc")).to_pydict()
    assert verdicts["verdict"] == ["exempt", "exempt", "error", "error", "error", "fail"]
    assert verdicts["ratio"][5] == close(19.894)
    assert verdicts["message"][3].startswith('row 4: power "-1" under "power (mW)" is not possible')


def test_an_error_in_a_rule_falls_on_its_own_row():
    loaded = rules_from(one_rule("eirp * 1 cm / (distance - 20 cm) <= 1 W"))
    verdicts = engine.check_table(
        numeric(900, [1] * 100, [30] * 70 + [20] + [30] * 29), loaded
    ).to_pydict()
    assert verdicts["verdict"] == ["pass"] * 70 + ["error"] + ["pass"] * 29
    assert "divides by zero" in verdicts["message"][70]


def test_a_users_own_input():
    loaded = engine.load_rules("mast-height", rules_dirs=EXAMPLES / "rules")
    table = numeric(2450, [1] * 3, [20] * 3, **{"height (ft)": [40, 60, None]})
    assert engine.check_table(table, loaded)["verdict"].to_pylist() == [
        "pass",
        "fail",
        "needs_evaluation",
    ]


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_bad_rows_do_not_stop_the_rest(rfcheck, write, tmp_path):
    rows = (
        "@cmd(),,2450,1,0,20\n"
        "\n"
        "short,,2450\n"
        "short,,2450,1,0,20\n"
        "text,,2450,lots,0,20\n"
        "last,,2450,9e4,0,20\n"
    )
    done = rfcheck("batch", write("t.csv", HEAD + rows), "--rules", "fcc", "--output", "o.csv")
    found = [
        (row["device"], row["verdict"], row["message"][:5]) for row in read_csv(tmp_path / "o.csv")
    ]
    assert found == [
        ("'@cmd()", "exempt", ""),
        ("short", "error", "row 4"),
        ("text", "error", "row 6"),
        ("last", "fail", ""),
    ]
    assert (done.code, "lots" in done.err) == (2, True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_european_table_with_a_title(rfcheck, write, tmp_path, encoding):
    text = "Licences\r\n" + HEAD.replace(",", ";") + "é;;2450;502,65;0;20\r\n"
    assert (
        rfcheck(
            "batch", write("t.csv", text.encode(encoding)), "--rules", "icnirp", "-o", "o.csv"
        ).code
        == 0
    )
    (row,) = read_csv(tmp_path / "o.csv")
    assert (row["device"], float(row["ratio"])) == ("é", close(0.1))


def parquet_of_trios(path, count, names=None):
    """Three radios that each use 40 % of the FCC's limit, so that only the whole device fails."""
    table = numeric(2450, [2010.6] * 3 * count, [20] * 3 * count)
    pq.write_table(
        table.set_column(0, "device", pa.array(names or [f"d{n // 3}" for n in range(3 * count)])),
        path,
    )
    return path


def test_a_device_is_judged_whole_across_chunks(rfcheck, tmp_path, monkeypatch):
    monkeypatch.setattr(table_file, "CHUNK_ROWS", 2)
    source = parquet_of_trios(tmp_path / "t.parquet", 5)
    assert rfcheck("batch", source, "--rules", "fcc", "--output", "o.parquet").code == 1
    assert pq.read_table(tmp_path / "o.parquet")["ratio"].to_pylist() == close([1.2] * 5)


def test_rows_that_are_far_apart_are_refused_and_nothing_is_left(rfcheck, tmp_path, monkeypatch):
    monkeypatch.setattr(table_file, "CHUNK_ROWS", 2)
    done = rfcheck(
        "batch", parquet_of_trios(tmp_path / "t.parquet", 2, list("abcdea")), "-o", "o.csv"
    )
    assert (done.code, '"a" are not adjacent' in done.err) == (2, True)
    assert sorted(path.name for path in tmp_path.iterdir()) == [".git", "t.parquet"]


@pytest.mark.parametrize("content", [HEAD, "", "device,power (mW)\na,1\n", b"\x00\x01\x02"])
def test_a_table_with_nothing_to_check_is_not_green(rfcheck, write, tmp_path, content):
    assert rfcheck("batch", write("t.csv", content), "--output", "o.csv").code == 2
    assert not (tmp_path / "o.csv").exists()


@pytest.fixture(scope="module")
def cluster():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(
        n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **options
    ) as started:
        yield started


def test_a_worker_killed_midway_loses_and_doubles_nothing(cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(table_file, "CHUNK_ROWS", 100)
    source, output = parquet_of_trios(tmp_path / "t.parquet", 1000), tmp_path / "o.parquet"
    victim = next(iter(cluster.workers.values())).process.process._process

    def with_a_death(request, chunks):
        for index, verdicts in enumerate(
            map_on_cluster(cluster.scheduler_address, request, chunks)
        ):
            if index == 5:
                victim.kill()
            yield verdicts

    check_files(Request(rules("fcc")), [source], output, with_a_death)
    verdicts = pq.read_table(output).to_pydict()
    assert not victim.is_alive()
    assert verdicts["device"] == [f"d{n}" for n in range(1000)]
    assert verdicts["ratio"] == close([1.2] * 1000)


def test_the_command_ships_a_users_rules_to_the_cluster(cluster, tmp_path):
    with Client(cluster) as client:
        client.wait_for_workers(1)
    command = [
        "batch",
        parquet_of_trios(tmp_path / "t.parquet", 4),
        "--scheduler",
        cluster.scheduler_address,
    ]
    command += [
        "--rules-dir",
        EXAMPLES / "rules",
        "--rules",
        "company-margin",
        "-o",
        tmp_path / "o.csv",
    ]
    assert subprocess.run([*COMMAND, *command], timeout=120).returncode == 1
    assert [float(row["ratio"]) for row in read_csv(tmp_path / "o.csv")] == close(
        [1.2 * 10**0.3] * 4
    )


def test_neighbours_spelled_nearly_alike_draw_a_warning(rfcheck, write):
    source = write(
        "in.csv", HEAD + "".join(f"{name},,900,1,0,20\n" for name in ("Hub", "hub", "x"))
    )
    done = rfcheck("batch", source, "--output", "out.csv")
    assert (done.code, done.err.count("judged apart")) == (0, 1)
    assert '"Hub" and "hub"' in done.err
    write("rfcheck.toml", "strict = true")
    assert rfcheck("batch", source, "--output", "out.csv").code == 1
