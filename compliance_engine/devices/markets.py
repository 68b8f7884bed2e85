"""The codes of markets, and which transmitters count in one."""

import re
import tomllib
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import Any

from compliance_engine.documents.diagnostics import Diagnostic, quoted, raise_any
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.resources import BUILTIN_RULES


@cache
def builtin_markets() -> dict[str, Any]:
    return tomllib.loads((BUILTIN_RULES / "markets.toml").read_text("utf-8"))


@cache
def _codes() -> frozenset[str]:
    return frozenset([*builtin_markets()["countries"].split(), *builtin_markets()["unions"]])


@cache
def union_of(code: str) -> str | None:
    unions = builtin_markets()["unions"].items()
    return next((union for union, members in unions if code in members.split()), None)


def codes_in(written: Any) -> tuple[str, ...]:
    """From "US, CA", or a list of such."""
    texts = written if isinstance(written, list | tuple) else [written]
    words = (word for text in texts for word in re.split(r"[,;\s]+", str(text).upper()))
    return tuple(dict.fromkeys(builtin_markets()["aliases"].get(w, w) for w in words if w))


def code_faults(written: Any, document: Document, path: KeyPath = ()) -> Iterator[Diagnostic]:
    unions = " or ".join(builtin_markets()["unions"])
    fix = f"write a country's two letters from ISO 3166, such as US or GB, or {unions}"
    for code in (each for each in codes_in(written) or [""] if each not in _codes()):
        yield document.diagnostic(path, "unknown-market", f"there is no market {quoted(code)}", fix)


def asked_codes(texts: Sequence[str]) -> tuple[str, ...]:
    if texts:
        raise_any(code_faults(texts, Document(None, None)))
    return codes_in(texts)


def counts_in(market: str, own: Collection[str]) -> bool:
    """For a transmitter with these markets of its own, or with none."""
    return not own or any(
        market in (each, union_of(each)) or each == union_of(market) for each in own
    )
