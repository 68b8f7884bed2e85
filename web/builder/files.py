"""The files that Python sees inside the page, by their absolute paths there."""

import json
import struct
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZipFile

from builder.tools import ROOT, WEB, BuildError

Files = dict[str, bytes]
PACKAGES = "/packages"
_RULE_SUFFIXES = (".yaml", ".yml", ".json")
_UNUSED_FOLDERS = {"testsuite", "tests", "benchmarks", "doc"}
_UNUSED_SUFFIXES = (".pyi", "-linux-gnu.so", "/RECORD", ".cyclonedx.json")


def project_files() -> Files:
    package = f"{PACKAGES}/compliance_engine"
    return (
        _below(ROOT / "compliance_engine", package)
        | _below(ROOT / "rules", f"{package}/_data/rules")
        | _below(ROOT / "schemas", f"{package}/_data/schemas")
        | _below(ROOT / "examples", "/examples")
        | _below(WEB / "python", PACKAGES)
    )


def wheel_files(wheel: Path) -> Files:
    with ZipFile(wheel) as archive:
        return {
            f"{PACKAGES}/{name}": archive.read(name)
            for name in archive.namelist()
            if not name.endswith(("/", *_UNUSED_SUFFIXES))
            and _UNUSED_FOLDERS.isdisjoint(name.split("/"))
        }


def company_rules(folders: Sequence[Path]) -> dict[str, Files]:
    """Only rule files are taken, since the page will be handed round."""
    found = {}
    for number, folder in enumerate(folders, 1):
        place = "/rules" if len(folders) == 1 else f"/rules/{number}"
        if folder.is_file():
            files = {f"{place}/{folder.name}": folder.read_bytes()}
        else:
            files = _below(folder, place, _RULE_SUFFIXES)
        if not files:
            raise BuildError(
                f"{folder}: no rule files here. Name a folder of .yaml rule files; "
                "`rfcheck rules export` makes one."
            )
        found[place] = files
    return found


def pack(files: Files) -> bytes:
    """The length of an index, the index, and the contents. src/python.ts unpacks it."""
    index = json.dumps([[name, len(content)] for name, content in files.items()]).encode()
    return b"".join([struct.pack("<I", len(index)), index, *files.values()])


def _below(folder: Path, place: str, suffixes: tuple[str, ...] = ("",)) -> Files:
    files = {}
    for path in sorted(folder.iterdir()) if folder.is_dir() else []:
        if path.name.startswith(".") or path.name == "__pycache__":
            continue
        if path.is_dir():
            files |= _below(path, f"{place}/{path.name}", suffixes)
        elif path.name.lower().endswith(suffixes):
            files[f"{place}/{path.name}"] = path.read_bytes()
    return files
