"""pint, asked only when its answer is not on file. Starting it takes longer than a whole check.

`pint_answers.json` holds what pint says to the questions that the built-in rules raise, and a test
holds it to that. An answer is filed under its question, so no edit of a rule can make it stale.
"""

import json
import sys
from collections.abc import Callable
from functools import cache, lru_cache, wraps
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

_Answer = TypeVar("_Answer")

FILE = Path(__file__).with_suffix(".json")
# Modules that pint must not import along with itself. Only the command names any.
hidden_from_pint: list[str] = []


@cache
def pint() -> Any:
    hidden = [name for name in hidden_from_pint if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        return import_module("pint")
    finally:
        for name in hidden:
            del sys.modules[name]


@cache
def _on_file() -> dict[str, Any]:
    return dict(json.loads(FILE.read_bytes()))


def _answer(ask: Callable[..., Any], *words: str) -> Any:
    question = f"{ask.__name__}({', '.join(words)})"
    return _on_file()[question] if question in _on_file() else ask(*words)


def question_for_pint(ask: Callable[..., _Answer]) -> Callable[..., _Answer]:
    """For a function from text to JSON data."""
    return wraps(ask)(lru_cache(maxsize=1024)(lambda *words: _answer(ask, *words)))
