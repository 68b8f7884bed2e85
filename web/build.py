"""Builds the checker as one HTML file that opens from disk and sends nothing anywhere."""

import argparse
import sys
from pathlib import Path

from builder.page import build_page
from builder.tools import BuildError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=Path("rfcheck.html"), metavar="FILE")
    parser.add_argument(
        "--rules-dir",
        type=Path,
        action="append",
        default=[],
        metavar="DIR",
        help="a folder of your own rule sets to build in; may be repeated",
    )
    options = parser.parse_args()
    try:
        build_page(options.output, options.rules_dir)
    except (BuildError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print(f"wrote {options.output}, {options.output.stat().st_size / 1e6:.1f} MB")
    return 0


if __name__ == "__main__":
    sys.exit(main())
