"""The files of a data set, and what their names say, as pyarrow, Spark and pandas write them."""

import glob
import lzma
import os
import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pyarrow as pa

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.discovery import Discovered, discover
from compliance_engine.tables.sources.kinds import WORKBOOK_ENDINGS

PARQUET = (".parquet", ".pq", ".parq")
_TABLES = (".csv", ".tsv", *PARQUET, *WORKBOOK_ENDINGS)
# These hold rows too, so they are refused and not passed over.
_UNREADABLE = (".orc", ".avro", ".feather", ".arrow", ".ipc", ".jsonl", ".ndjson")
_PACKED = re.compile(r"(\.(gz|gzip|bz2|xz|zst|zstd|lz4|br|snappy|deflate|lzo)|(?<=\.[ct]sv)\.zip)$")
_CODECS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\x28\xb5\x2f\xfd": "zstd", b"\x04\x22M\x18": "lz4"}
_PART = re.compile(r"part[-._](\w-)?\d|\d{6}_\d")
_PARTITION = re.compile(r"([^=:]+)=([^=]*)")
_NAME_A_TABLE = "name a CSV or Parquet file or a workbook, or a folder that holds some"


def find_tables(patterns: Sequence[str], passed_over: Callable[[Path, str], None]) -> list[Path]:
    """Each file once, however many patterns match it. A missing one stops no others."""
    paths: dict[str, Path] = {}
    has_any = any(glob.has_magic(each) or os.path.lexists(each) for each in patterns)
    for pattern in patterns:
        if has_any and pattern and not (glob.has_magic(pattern) or os.path.lexists(pattern)):
            paths.setdefault(os.path.realpath(pattern), Path(pattern))
            continue
        found, taken = _discovered(pattern), []
        left = dict(found.passed_over)
        for path, is_named in found.files:
            if why := None if is_named else _why_not(path, pattern):
                left.setdefault(*why)
            else:
                taken.append(path)
        for path, reason in left.items():
            if path.name in ("_delta_log", ".hoodie"):
                message = "only this log says which files of its table are current"
                fix = "export the table as plain Parquet or CSV"
                raise InputError(Diagnostic("bad-syntax", message, fix, path.as_posix()))
            passed_over(path, reason)
        if not taken:
            raise InputError(Diagnostic("no-files", "no table matches", _NAME_A_TABLE, pattern))
        paths |= {real: path for path in taken if (real := os.path.realpath(path)) not in paths}
    return list(paths.values())


def _discovered(pattern: str) -> Discovered:
    """Files of any ending, since a data set's parts may have none."""
    try:
        return discover(pattern, [""])
    except InputError as error:
        if (fault := error.diagnostics[0]).code != "no-files":
            raise
        raise InputError(replace(fault, fix=_NAME_A_TABLE)) from None


def _why_not(path: Path, pattern: str) -> tuple[Path, str] | None:
    """The file or folder that is left out, and why."""
    typed, name = Path(pattern), _PACKED.sub("", path.name.lower())
    is_table = name.endswith(_TABLES + _UNREADABLE)
    for each in (*reversed(path.parents), *([] if is_table else [path])):
        if each.name.startswith("_") and "=" not in each.name and each.name not in typed.parts:
            return each, 'its name starts with "_", so it is no part of a data set'
    if _PART.match(name) and path.is_file() and not path.stat().st_size:
        return path, "an empty part"
    is_bare = "." not in name and not re.fullmatch(r"[A-Z]+|[A-Z][a-z]+file", path.name)
    is_spelled_out = not pattern.endswith("*") and fnmatch(path.name.lower(), typed.name.lower())
    if is_table or is_bare or is_spelled_out or _PART.match(name) or not path.exists():
        return None
    return path, "another ending"


def partitions(path: Path) -> list[tuple[str, str]]:
    """The columns that a data set keeps in its folders' names, as in "tier=general"."""
    folders = Path(os.path.normpath(path.absolute())).parent.parts
    return [
        (unquote(each[1]), unquote(each[2]).replace("__HIVE_DEFAULT_PARTITION__", ""))
        for each in filter(None, map(_PARTITION.fullmatch, folders))
    ]


def unpacked(path: Path) -> Any:
    """A stream of the file's content. Its first bytes tell how it is compressed."""
    if (ending := Path(_PACKED.sub("", path.name.lower())).suffix) in _UNREADABLE:
        message, fix = f"{ending} files cannot be read", "save it as Parquet or CSV"
        raise InputError(Diagnostic("bad-syntax", message, fix, path.as_posix()))
    with path.open("rb") as file:
        start = file.read(6)
    if start == b"\xfd7zXZ\0":
        return pa.input_stream(lzma.open(path))
    if path.suffix.lower() == ".zip":
        with zipfile.ZipFile(path) as archive:
            members = [each for each in archive.namelist() if not each.startswith("__MACOSX/")]
            if len(members) != 1:
                raise zipfile.BadZipFile("the archive must hold one file")
            return pa.input_stream(archive.open(members[0]))
    codec = next((codec for mark, codec in _CODECS.items() if start.startswith(mark)), None)
    return pa.input_stream(path, codec)
