"""The licences of what the page carries."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from zipfile import ZipFile

from builder.tools import NODE_MODULES, PYODIDE, BuildError

_LICENCE = re.compile(r"\.dist-info/(licenses/)?(LICEN[CS]E|COPYING|NOTICE|AUTHORS)[^/]*$")
_RUNTIME = """\
Pyodide {version}, unmodified, is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, with the licences of the libraries that it links, is at
https://github.com/pyodide/pyodide/tree/{version}

It includes CPython, Copyright (c) 2001 Python Software Foundation, All Rights Reserved, with unused
modules left out here. CPython's licence is the one printed under typing_extensions below.
It also includes the runtimes of Emscripten, Copyright (c) 2010-2014 Emscripten authors, and musl,
Copyright (c) 2005-2020 Rich Felker, et al., both under the MIT licence printed under Preact."""


def notices(wheels: Sequence[Path]) -> str:
    version = json.loads((PYODIDE / "package.json").read_bytes())["version"]
    sections = [
        ("Pyodide", _RUNTIME.format(version=version)),
        ("Preact", (NODE_MODULES / "preact" / "LICENSE").read_text("utf-8")),
        *(section for wheel in wheels for section in _of_wheel(wheel)),
    ]
    return "\n\n".join(f"== {title} ==\n\n{text.strip()}" for title, text in sections)


def _of_wheel(wheel: Path) -> Iterator[tuple[str, str]]:
    title = " ".join(wheel.name.split("-")[:2])
    with ZipFile(wheel) as archive:
        texts = [archive.read(name) for name in archive.namelist() if _LICENCE.search(name)]
        if not texts:
            raise BuildError(f"{wheel.name} has no licence file. Pin a release that has one.")
        yield title, b"\n".join(texts).decode("utf-8", "replace")
        for name in archive.namelist():
            if name.endswith(".cyclonedx.json"):
                yield f"Compiled into {title}", "\n".join(_components(archive.read(name)))


def _components(bill: bytes) -> Iterator[str]:
    for part in json.loads(bill)["components"]:
        terms = ", ".join(
            each.get("expression") or each["license"].get("id") or each["license"]["name"]
            for each in part.get("licenses", [])
        )
        authors = f", by {part['author']}" if part.get("author") else ""
        yield f"{part['name']} {part['version']}{authors}: {terms}"
