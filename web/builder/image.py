"""Starts the engine at build time and saves its memory, so that the page need import nothing."""

import gzip
import io
import json
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from builder.files import Files, company_rules, pack, project_files, wheel_files
from builder.tools import PYODIDE, WEB, BuildError, cached, digest, program, run

# Of the standard library, what has no use without a network, a terminal or a second process.
_UNUSED = (
    *("_pyrepl/", "multiprocessing/", "unittest/", "wsgiref/", "xmlrpc/", "bdb.py", "doctest.py"),
    *("ftplib.py", "imaplib.py", "mailbox.py", "pdb.py", "pickletools.py", "pydoc", "smtplib.py"),
)


def engine_parts(wheels: Sequence[Path], rules_dirs: Sequence[Path]) -> dict[str, bytes]:
    """What the worker starts from, each part gzipped."""
    files, rules = project_files(), company_rules(rules_dirs)
    for more in (*map(wheel_files, wheels), *rules.values()):
        files |= more
    files["/rules-dirs.json"] = json.dumps(list(rules)).encode()
    packed = pack(files)

    def make(folder: Path) -> None:
        (folder / "files").write_bytes(packed)
        failure = "the engine did not start under Pyodide."
        run(failure, program("node"), WEB / "builder" / "snapshot.mjs", folder)
        report = json.loads((folder / "report.json").read_text("utf-8"))
        if faults := "\n".join(report["faults"]):
            for place, given in zip(rules, rules_dirs, strict=True):
                home = given.parent if given.is_file() else given
                faults = faults.replace(f"{place}/", f"{home.as_posix()}/")
            raise BuildError(f"your rules do not load, so no page was written.\n{faults}")
        imported = set(report["imported"])
        parts = {
            "runtime": (PYODIDE / "pyodide.asm.mjs").read_bytes(),
            "wasm": (PYODIDE / "pyodide.asm.wasm").read_bytes(),
            "memory": (folder / "memory").read_bytes(),
            "stdlib": _standard_library(imported),
            "files": pack(_emptied(files, imported)),
        }
        for scratch in list(folder.iterdir()):
            scratch.unlink()
        for name, content in parts.items():
            (folder / name).write_bytes(gzip.compress(content, 7, mtime=0))

    recipe = (Path(__file__), WEB / "builder" / "snapshot.mjs", WEB / "src" / "python.ts")
    key = digest(packed, *(path.read_bytes() for path in (*recipe, WEB / "package-lock.json")))
    return {path.name: path.read_bytes() for path in sorted(cached("engine", key, make).iterdir())}


def _emptied(files: Files, imported: set[str]) -> Files:
    """A module that is already in memory is never read again."""
    return {name: b"" if name in imported else content for name, content in files.items()}


def _standard_library(imported: set[str]) -> bytes:
    """Stored without compression, since the whole compresses better than its files."""
    inside = {path.partition(".zip/")[2] for path in imported}
    result = io.BytesIO()
    with ZipFile(PYODIDE / "python_stdlib.zip") as whole, ZipFile(result, "w") as kept:
        for name in whole.namelist():
            if name not in inside and not name.startswith(_UNUSED):
                kept.writestr(ZipInfo(name), whole.read(name))
    return result.getvalue()
