"""Runs npm, pip and Node.js, and keeps what they make between builds."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

WEB = Path(__file__).resolve().parent.parent
ROOT = WEB.parent
NODE_MODULES = WEB / "node_modules"
PYODIDE = NODE_MODULES / "pyodide"
CACHE = ROOT / "build" / "page"
_KEPT = 4
_OLDEST_NODE = 20
_GET_NODE = f"Install Node.js {_OLDEST_NODE} or later, which includes npm, and open a new terminal."
# Pyodide's Python and platform, and a platform that PyYAML has a wheel for.
_TARGET = (
    "--python-version=3.14",
    "--platform=pyemscripten_2026_0_wasm32",
    "--platform=manylinux2014_x86_64",
)


class BuildError(Exception):
    """Says what went wrong and how to put it right."""


def run(failure: str, *command: str | Path) -> None:
    done = subprocess.run(command, cwd=WEB, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise BuildError(f"{failure}\n{done.stdout}{done.stderr}".rstrip())


def run_script(failure: str, name: str, *arguments: str | Path) -> None:
    run(failure, program("node"), WEB / "builder" / f"{name}.mjs", *arguments)


def program(name: str) -> str:
    # The full name matters on Windows, where npm is npm.cmd.
    if path := shutil.which(name):
        return path
    raise BuildError(f"{name} is not on the PATH. {_GET_NODE}")


def require_node() -> None:
    program("npm")
    asked = subprocess.run([program("node"), "--version"], capture_output=True, text=True)
    found = re.match(r"v(\d+)", asked.stdout)
    if not found or int(found[1]) < _OLDEST_NODE:
        raise BuildError(f"Node.js {asked.stdout.strip()} is too old. {_GET_NODE}")


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()


def cached(kind: str, key: str, make: Callable[[Path], None]) -> Path:
    """A folder that `make` fills once for each key. An interrupted one is never used."""
    folder = CACHE / f"{kind}-{key[:16]}"
    if not folder.is_dir():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            (made := Path(scratch) / kind).mkdir()
            make(made)
            if not folder.is_dir():
                made.rename(folder)
    os.utime(folder)
    for old in sorted(CACHE.glob(f"{kind}-*"), key=lambda each: each.stat().st_mtime)[:-_KEPT]:
        shutil.rmtree(old, ignore_errors=True)
    return folder


def install_npm_packages() -> None:
    require_node()
    npm, stamp = program("npm"), NODE_MODULES / ".installed"
    wanted = digest((WEB / "package-lock.json").read_bytes(), sys.platform.encode())
    if not stamp.is_file() or stamp.read_text("ascii") != wanted:
        failure = "npm could not install the pinned packages. Check its network and proxy settings."
        run(failure, npm, "ci", "--ignore-scripts", "--include=dev")
        stamp.write_text(wanted, "ascii")


def download_wheels() -> list[Path]:
    pins = WEB / "requirements.txt"

    def download(folder: Path) -> None:
        run(
            "pip could not download the pinned wheels. Check its network and proxy settings.",
            *(sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--require-hashes"),
            *("--only-binary=:all:", *_TARGET, "--requirement", pins, "--dest", folder),
        )

    return sorted(cached("wheels", digest(pins.read_bytes()), download).glob("*.whl"))
