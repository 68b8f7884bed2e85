"""Times `batch` on a long CSV file beside the first release, taken from the git history.

`python benchmarks/stream_speed.py 1000000` runs it alone, on that many rows. It needs Linux.
"""

import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import NamedTuple

import pyarrow.csv
import pyarrow.parquet
from random_tables import as_table, random_rows

CHECKOUT = Path(__file__).resolve().parent.parent
FIRST_RELEASE = "ff6d405"
PART, ROUNDS = 100_000, 3
# A small process in between: a child's peak memory starts from its parent's.
MEASURED = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
    "used = resource.getrusage(resource.RUSAGE_CHILDREN);"
    "print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
)


class Run(NamedTuple):
    seconds: float
    processor_seconds: float
    mebibytes: float


def write_rows(path: Path, count: int) -> None:
    rows = {key: each.round(3) for key, each in random_rows(PART).items()}
    with pyarrow.csv.CSVWriter(path, as_table(rows).schema) as writer:
        for first in range(0, count, PART):
            writer.write_table(as_table(rows, per_device=2, first=first)[: count - first])


def unpack_first_release(folder: Path) -> Path:
    parts = ("compliance_engine", "rules", "schemas")
    archive = ["git", "-C", CHECKOUT, "archive", "--format=zip", FIRST_RELEASE, *parts]
    zipfile.ZipFile(io.BytesIO(subprocess.check_output(archive))).extractall(folder)
    return folder


def batch(tree: Path, source: Path, output: Path) -> Run:
    output.unlink(missing_ok=True)
    command = [sys.executable, "-P", "-m", "compliance_engine", "batch", source, "--output", output]
    start = time.perf_counter()
    used = subprocess.check_output(
        [sys.executable, "-c", MEASURED, *command],
        cwd=source.parent,
        env=os.environ | {"PYTHONPATH": str(tree)},
    )
    return Run(time.perf_counter() - start, *map(float, used.split()))


def main(folder: Path, count: int = 10_000_000, rounds: int = ROUNDS) -> None:
    source, trees = folder / "rows.csv", (CHECKOUT, unpack_first_release(folder / "first"))
    outputs = folder / "ours.parquet", folder / "first.parquet"
    # A few rows first, so that neither is timed compiling its modules.
    for size, times in ((10, 1), (count, rounds)):
        write_rows(source, size)
        turns = [
            [batch(tree, source, output) for tree, output in zip(trees, outputs, strict=True)]
            for _ in range(times)
        ]
    verdicts = [pyarrow.parquet.read_table(each, columns=["verdict"]) for each in outputs]
    assert verdicts[0].equals(verdicts[1])
    ours, first = (
        Run(*map(statistics.median, zip(*runs, strict=True))) for runs in zip(*turns, strict=True)
    )
    work = f"`batch`, default rules, {count:,} CSV rows"
    for name, one, other in zip(("", ", processor time"), ours, first, strict=False):
        times = f"{one:.1f} s | the first release {other:.1f} s"
        print(f"| {work}{name} | {times} | {one / other:.2f} × its time |")
    peak = max(turn[0].mebibytes for turn in turns)
    theirs = f"the first release {first.mebibytes:.0f} MiB"
    print(f"| {work}, memory | {peak:.0f} MiB at most | {theirs} | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *map(int, sys.argv[1:]))
