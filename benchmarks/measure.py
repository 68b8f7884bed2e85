"""Times rfcheck beside its peers. Contenders take turns, and each figure is a median."""

import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import group_speed
import numpy as np
import peers
import product_speed
import site_speed
import stream_speed
from random_tables import HEADERS, as_table, random_rows

import compliance_engine as engine

HERE = Path(__file__).resolve().parent
SCRIPTS = Path(sys.executable).parent


def race(rounds: int, *contenders: Callable[[], Any]) -> list[float]:
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds):
        for contender, taken in zip(contenders, times, strict=True):
            start = time.perf_counter()
            contender()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def report(work: str, ours: str, theirs: str, comparison: str) -> None:
    print(f"| {work} | {ours} | {theirs} | {comparison} |", flush=True)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.0f} ms"


def as_device(row: dict[str, float]) -> dict[str, Any]:
    units = {key: header.partition("(")[2].rstrip(")") for key, header in HEADERS.items()}
    return {
        "name": "radio",
        "transmitters": [{"id": "tx"} | {key: f"{row[key]} {units[key]}" for key in row}],
    }


def command(*arguments: Any, codes: tuple[int, ...] = (0,)) -> Callable[[], None]:
    def run() -> None:
        done = subprocess.run([SCRIPTS / arguments[0], *arguments[1:]], stdout=subprocess.DEVNULL)
        assert done.returncode in codes, arguments[:3]

    return run


def whole_process(folder: Path) -> None:
    router = json.loads((HERE.parent / "examples" / "router.json").read_text("utf-8"))
    random, files = np.random.default_rng(2), []
    for number in range(1000):
        for transmitter in router["transmitters"]:
            transmitter["power"] = f"{random.uniform(20, 30):.2f} dBm"
        files.append(folder / f"{number}.json")
        files[-1].write_text(json.dumps(router, indent=2), "utf-8")
    schema = HERE.parent / "schemas" / "device.schema.json"
    for count, rounds in ((1, 15), (1000, 5)):
        check = ("rfcheck", "check", *files[:count])
        text, as_json, theirs = race(
            rounds,
            command(*check, codes=(0, 1)),
            command(*check, "--format", "json", codes=(0, 1)),
            command("check-jsonschema", "--schemafile", schema, *files[:count]),
        )
        for name, ours in (("text", text), ("JSON", as_json)):
            work = f"`check` on {count:,} eight-transmitter file{'s' * (count > 1)}, {name}"
            report(
                work, ms(ours), f"check-jsonschema {ms(theirs)}", f"{ours / theirs:.2f} × its time"
            )


def one_at_a_time(folder: Path) -> None:
    rules = engine.load_rules("small-job", rules_dirs=HERE / "small-job.yaml")
    # More quantities than the parser remembers, so that each is parsed every time.
    columns = random_rows(5000)
    rows = [{key: float(values[n]) for key, values in columns.items()} for n in range(5000)]
    data = [as_device(row) for row in rows]
    devices = [engine.load_device(each) for each in data]
    decision = peers.zen_decision()
    ours = [engine.check(device, rules).assessments[0].findings[0].ratio for device in devices]
    np.testing.assert_allclose(
        ours, [decision.evaluate(row)["result"]["ratio"] for row in rows], 1e-9
    )

    def each(work: Callable[[Any], Any], items: list[Any]) -> Callable[[], None]:
        def run() -> None:
            for item in items:
                work(item)

        return run

    *mine, theirs = race(
        9,
        each(lambda device: engine.check(device, rules), devices),
        each(lambda item: engine.check(engine.load_device(item), rules), data),
        each(lambda row: decision.evaluate(row, {"trace": True}), rows),
    )
    for name, taken in zip(("already loaded", "validated and parsed each time"), mine, strict=True):
        rates = [f"{len(rows) / seconds:,.0f} a second" for seconds in (taken, theirs)]
        work = f"The small job, one device at a time, {name}"
        report(work, rates[0], f"zen-engine {rates[1]}", f"{theirs / taken:.2f} × its rate")


def million_rows(folder: Path) -> None:
    rules = engine.load_rules("small-job", rules_dirs=HERE / "small-job.yaml")
    rows, openfisca = random_rows(1_000_000), peers.openfisca_job()
    table = as_table(rows)
    shuffled = table.set_column(
        0, "device", table["device"].take(np.random.default_rng(3).permutation(len(table)))
    )
    verdicts, (ratio, met) = engine.check_table(table, rules), peers.by_hand(rows)
    np.testing.assert_allclose(verdicts["ratio"].to_numpy(), ratio, 1e-12)
    np.testing.assert_array_equal(np.array(verdicts["verdict"].to_pylist()) == "pass", met)
    np.testing.assert_allclose(openfisca(rows)[0], ratio, 1e-5)
    *mine, fisca, plain = race(
        15,
        lambda: engine.check_table(table, rules),
        lambda: engine.check_table(shuffled, rules),
        lambda: openfisca(rows),
        lambda: peers.by_hand(rows),
    )
    for name, ours in zip(("names in order", "names shuffled"), mine, strict=True):
        for peer, theirs in (("OpenFisca-Core", fisca), ("numpy by hand", plain)):
            work = f"The small job on 1,000,000 rows, {name}"
            report(work, ms(ours), f"{peer} {ms(theirs)}", f"{ours / theirs:.2f} × its time")


def rack(folder: Path, radios: int) -> Path:
    """A device whose radios have ten modes each, every one on a band of its own."""
    modes = [
        {
            "id": f"{radio}-{mode}",
            "radio": f"r{radio}",
            "frequency": f"{700 + radio + 400 * mode}-{750 + radio + 400 * mode} MHz",
            "power": f"{1 + mode} mW",
            "gain": "0 dBi",
        }
        for radio in range(radios)
        for mode in range(10)
    ]
    path = folder / f"radios-{radios}.json"
    path.write_text(json.dumps({"name": "rack", "distance": "2 m", "transmitters": modes}), "utf-8")
    return path


def large_device(folder: Path) -> None:
    device = rack(folder, 50)
    jobs = {
        "`explain`": ("explain", device),
        "`solve --for distance`": ("solve", device, "--for", "distance"),
        "`report` to PDF": ("report", device, "--output", folder / "exhibit.pdf"),
    }
    check, *others = race(
        7, *(command("rfcheck", *job) for job in (("check", device), *jobs.values()))
    )
    for name, ours in zip(jobs, others, strict=True):
        work = f"{name} on 50 radios of 10 modes"
        report(work, ms(ours), f"`check` {ms(check)}", f"{ours / check:.1f} × its time")


def many_groups(folder: Path) -> None:
    failing, passing = race(
        7,
        command("rfcheck", "check", group_speed.write(folder, "20 cm"), codes=(1,)),
        command("rfcheck", "check", group_speed.write(folder, "10 m")),
    )
    work = "`check` on 1,000 `simultaneous` groups, failing"
    report(work, ms(failing), f"passing {ms(passing)}", f"{failing / passing:.1f} × its time")


def products(folder: Path) -> None:
    paths = product_speed.write_both(folder)
    ours, plain = race(3, *(command("rfcheck", "check", each, codes=(0, 1)) for each in paths))
    work = "`check` on 200 variants of 30 transmitters, for four markets"
    report(work, ms(ours), f"200 such files {ms(plain)}", f"{ours / plain:.2f} × their time")


def scaling(folder: Path) -> None:
    rules = engine.load_rules()
    tables = [as_table(random_rows(count), per_device=4) for count in (100_000, 1_000_000)]
    small, large = race(
        5, *(lambda table=table: engine.check_table(table, rules) for table in tables)
    )
    report(
        "Default rules on 1,000,000 rows",
        ms(large),
        f"100,000 rows {ms(small)}",
        f"{large / small:.1f} × the time",
    )
    runs = [command("rfcheck", "check", rack(folder, radios)) for radios in (100, 1000)]
    small, large = race(3, *runs)
    work = "`check` on 1,000 radios of 10 modes"
    report(work, ms(large), f"100 radios {ms(small)}", f"{large / small:.1f} × the time")


def streaming(folder: Path) -> None:
    stream_speed.main(folder)


def sites(folder: Path) -> None:
    site_speed.main()


def main() -> None:
    parts = [
        whole_process,
        one_at_a_time,
        large_device,
        many_groups,
        products,
        million_rows,
        scaling,
        sites,
        *[streaming] * (sys.platform == "linux"),
    ]
    names = ("check-jsonschema", "zen-engine", "OpenFisca-Core", "numpy", "pyarrow")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    print(", ".join(f"{name} {version(name)}" for name in names))
    print("\n| Work | rfcheck | Beside | Comparison |\n|---|---|---|---|")
    for part in (part for part in parts if part.__name__ in sys.argv[1:] or not sys.argv[1:]):
        with tempfile.TemporaryDirectory() as folder:
            part(Path(folder))


if __name__ == "__main__":
    main()
