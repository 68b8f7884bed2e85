"""The TOML files that stand beside rule sets: the built-in one, then each rules folder's."""

import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import Document
from compliance_engine.documents.files import as_saved, read_text
from compliance_engine.resources import BUILTIN_RULES

MARKETS_FILE, CHANGES_FILE = "markets.toml", "changes.toml"


def settings_files(name: str, folders: Iterable[Path]) -> Iterator[Document]:
    yield Document(name, tomllib.loads((BUILTIN_RULES / name).read_text("utf-8")))
    for path in filter(Path.is_file, (as_saved(folder / name) for folder in folders)):
        try:
            yield Document(path.as_posix(), tomllib.loads(read_text(path)))
        except (ValueError, RecursionError) as error:
            message, fix = f"this is not valid TOML: {error}", "put quotes around text"
            raise InputError(Diagnostic("bad-syntax", message, fix, path.as_posix())) from None


def are_words(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) for each in value)
