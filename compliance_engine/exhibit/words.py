"""Wording that the sections share."""

import json
from collections.abc import Iterable
from functools import cache
from typing import Any

from compliance_engine.checking.result import Assessment, Finding, Result, Solution
from compliance_engine.documents.schema import schema_text
from compliance_engine.exhibit.blocks import Span
from compliance_engine.output.terminal import TIER_WORDS
from compliance_engine.units.display import percent

VERDICTS = {
    "exempt": Span("Complies (exempt)", "good"),
    "pass": Span("Complies", "good"),
    "needs_evaluation": Span("Needs evaluation", "open"),
    "fail": Span("Does not comply", "bad"),
}


def title_of(part: Assessment | Solution) -> str:
    return f"{part.label}, {TIER_WORDS[part.tier]}"


def outcome(finding: Finding) -> Span:
    if finding.status == "met":
        return Span("Met", "good")
    return Span("Exceeded", "bad") if finding.kind == "limit" else Span("Not met", "open")


def share(finding: Finding) -> str:
    return "–" if finding.ratio is None else percent(finding.ratio)


def listed(items: Iterable[str]) -> str:
    *others, last = list(dict.fromkeys(items))
    return f"{', '.join(others)} and {last}" if others else last


def sentence(text: str) -> str:
    """Reasons name a device file's keys, which an exhibit's reader has never seen."""
    text = text.replace(", entered as measured_sar", "").replace("measured_sar", "a measured SAR")
    return text if text.endswith((".", "?")) else text + "."


def info_of(result: Result) -> dict[str, Any]:
    info = result.subject.document.data.get("info", {})
    return info if isinstance(info, dict) else {"description": info}


@cache
def _info_schema() -> dict[str, Any]:
    return dict(json.loads(schema_text("device"))["properties"]["info"]["properties"])


def info_title(key: str) -> str:
    words = key.replace("_", " ")
    return str(_info_schema().get(key, {}).get("title", words[:1].upper() + words[1:]))


def plain(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{info_title(key)}: {plain(each)}" for key, each in value.items())
    if isinstance(value, list):
        return ", ".join(map(plain, value))
    return "" if value is None else " ".join(str(value).split())


def paragraphs(value: Any) -> list[str]:
    parts = value if isinstance(value, list) else str(value).split("\n\n")
    return [plain(part) for part in parts if plain(part)]
