"""Times the review of a filed report, whole process, and gives its peak memory (Linux)."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import typst

# Pages, and the seconds that they may take. Neither may take more than 500 MB.
AIMS = ((10, 2), (200, 15))
PAGE = """
= Results under 47 CFR 1.1310
#lorem(220)
#table(columns: 8, stroke: if calc.even(n) { 0.5pt },
  [Mode], [Frequency (MHz)], [Power (dBm)], [Power (mW)], [Gain (dBi)], [Distance (cm)],
  [Density (mW/cm#super[2])], [Result],
  ..range(24).map(row => (
    [Mode #row], [#(900 + n + row)], [20.00], [100.00], [2.00], [20], [0.0315], [Pass],
  )).flatten())
#pagebreak(weak: true)
"""
REVIEW = """
import gc, os, pathlib, sys
gc.set_threshold(1_000_000)  # as the command does
from compliance_engine.request import Request
from compliance_engine.review import review_report
review = review_report(pathlib.Path(sys.argv[1]).read_bytes(), "report.pdf", Request())
assert (len(review.having("agrees")), review.verdict) == (48 * int(sys.argv[2]), "pass")
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
sys.stdout.flush()
os._exit(0)  # as the command does
"""


def main() -> None:
    for pages, aim in AIMS:
        source = '#set text(9pt)\n#set page(header: [Report 12], numbering: "1 / 1")\n'
        source += f"#for n in range({pages}) [{PAGE}]"
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "report.pdf")
            path.write_bytes(typst.compile(source.encode(), ignore_system_fonts=True))
            start = sum(os.times()[2:4])
            peak = int(subprocess.check_output([sys.executable, "-c", REVIEW, path, str(pages)]))
            taken = sum(os.times()[2:4]) - start
        work = f"Reviewing a PDF of {pages} full pages, processor time"
        print(f"| {work} | {taken:.1f} s | aim {aim} s | {peak / 1024:.0f} MiB at most |")


if __name__ == "__main__":
    main()
