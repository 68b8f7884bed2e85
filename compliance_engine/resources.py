"""The engine's version, and where its built-in rules and schemas are."""

from pathlib import Path

VERSION = "0.4.0"

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the data inside the package; a checkout keeps it at the top level.
_DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

BUILTIN_RULES = _DATA / "rules"
SCHEMAS = _DATA / "schemas"
