"""Finds device files and reads each with the reader for its kind."""

import glob
from collections.abc import Iterable, Iterator
from pathlib import Path

from compliance_engine.devices.builder import build_device
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import Document
from compliance_engine.documents.files import decode, files_below, read_bytes
from compliance_engine.documents.json_reader import parse_json
from compliance_engine.documents.yaml_reader import parse_yaml

_SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm")
# Found in a folder too, so that they are refused and not passed over.
_OTHER_SHEETS = (".xls", ".xlsb", ".ods", ".numbers")
_SUFFIXES = (".json", ".yaml", ".yml", *_SHEETS, *_OTHER_SHEETS)


class NotADeviceError(InputError):
    """The file is a rule set. Beside devices in a folder, that is no fault."""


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


def read_device(
    path: Path,
    distance: str | None = None,
    alternatives: bool = False,
    columns: Iterable[str] = (),
    sheet: str | None = None,
) -> Device:
    name, suffix = path.as_posix(), path.suffix.lower()
    if suffix in _OTHER_SHEETS:
        message = f"{suffix} workbooks cannot be read"
        raise InputError(Diagnostic("unknown-format", message, "save it as .xlsx or .csv", name))
    content = read_bytes(path)
    if suffix in (*_SHEETS, ".txt"):
        from compliance_engine.tables.reader import SheetOptions, read_sheet

        return read_sheet(
            content, name, SheetOptions(alternatives, tuple(columns), sheet), distance
        )
    document: Document = (parse_json if suffix == ".json" else parse_yaml)(
        decode(content, name), name
    )
    keys = document.data.keys() if isinstance(document.data, dict) else ()
    if "in_force" in keys and "id" in keys and "transmitters" not in keys:
        message = "this is a rule set, not a device"
        raise NotADeviceError(
            Diagnostic("not-a-device", message, "pass it with --rules-dir", name, 1)
        )
    return build_device(document, distance)
