"""The files that a path, a folder or a glob stands for."""

import glob
from collections.abc import Iterable, Iterator
from pathlib import Path

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.files import files_below

SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm")
# Found in a folder too, so that they are refused and not passed over.
OTHER_SHEETS = (".xls", ".xlsb", ".ods", ".numbers")
_SUFFIXES = (".json", ".yaml", ".yml", *SHEETS, *OTHER_SHEETS)


def find_files(pattern: str) -> list[tuple[Path, bool]]:
    """Each file that a path, folder or glob stands for, and whether it was named outright."""
    path = Path(pattern)
    try:
        if pattern and path.exists() and not path.is_dir():
            return [(path, True)]
        is_folder = bool(pattern) and path.is_dir()
    except (OSError, ValueError):
        is_folder = False
    # Windows shells leave globs for the program to expand.
    matches = [pattern] if is_folder else sorted(glob.glob(pattern, recursive=True))  # noqa: PTH207
    found = [(file, False) for file in _device_files(map(Path, matches), not pattern.endswith("*"))]
    if not found:
        cause = "no device file matches" if matches or glob.has_magic(pattern) else "no such file"
        fix = "name a .json, .yaml, .csv, .tsv or .xlsx file, or a folder that holds some"
        raise InputError(Diagnostic("no-files", cause, fix, pattern or '""'))
    return found


def _device_files(paths: Iterable[Path], any_suffix: bool) -> Iterator[Path]:
    for path in paths:
        if path.is_dir():
            yield from files_below(path, _SUFFIXES)
        elif (any_suffix or path.suffix.lower() in _SUFFIXES) and not path.name.startswith("~$"):
            yield path
