"""How an assessment in a record differs from the same one made now."""

import math
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

Fields = dict[str, Any]

# What is signed for. Between engines or rule texts, a change in any other field is only noted.
_FINDING_FIGURES = (
    "status", "frequency", "value", "limit", "ratio", "share", "terms", "boundary", "details",
)  # fmt: skip
_HEADLINE = ("rule", "ratio", "limit_ratio")
_WORDING = ("cite", "source", "reason", "label", "decisive")
# These say where the rule files were, not what was in them.
_APART = ("findings", "sha256", "replaces_builtin", "verdict")


class Change(NamedTuple):
    text: str
    # False for what newer rules or a newer engine may change without changing the result.
    matters: bool = True


def field_changes(name: str, old: Any, new: Any, whole: bool = True) -> Iterator[str]:
    """Unless `whole`, a field that only a newer engine writes is passed over."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in dict.fromkeys([*old, *(new if whole else ())]):
            inner = f"{name}.{key}".lstrip(".")
            yield from field_changes(inner, old.get(key), new.get(key), whole)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for one, other in zip(old, new, strict=True):
            yield from field_changes(name, one, other, whole)
    elif isinstance(old, int | float) and isinstance(new, int | float):
        # A searched-for peak is flat on top, so its place is less certain than its height.
        if not math.isclose(old, new, rel_tol=1e-9 if "ratio" in name else 1e-6):
            yield f"{name} was {old}, and is now {new}"
    elif old != new:
        before, after = ("absent" if each is None else each for each in (old, new))
        yield f"{name or 'it'} was {before}, and is now {after}"


def assessment_changes(old: Fields, new: Fields, same_engine: bool) -> Iterator[Change]:
    same_rules = old["sha256"] == new["sha256"]
    exact = same_engine and same_rules
    if old["verdict"] != new["verdict"]:
        yield Change(f"the verdict was {_verdict(old)}, and is now {_verdict(new)}")
    before, after = _by_name(old), _by_name(new)
    added = []
    for name in dict.fromkeys([*before, *after]):
        then, now = before.get(name, []), after.get(name, [])
        if exact and len(then) == len(now):
            yield from (Change(f"{name}: {each}") for each in field_changes("", then, now))
        elif _is_judged(then) and len(then) == len(now):
            for one, other in zip(then, now, strict=True):
                for text, matters in _compare(one, other, _FINDING_FIGURES):
                    yield Change(f"{name}: {text}", matters)
        elif _is_judged(then) or (exact and then):
            yield Change(f"{name} is no longer found")
        elif _is_judged(now) or exact:
            added += now
            status = now[0]["status"].replace("_", " ")
            yield Change(f"{name} is not in the record, and is {status}", same_rules)
    old_rest, new_rest = ({k: v for k, v in each.items() if k not in _APART} for each in (old, new))
    if exact:
        yield from map(Change, field_changes("", old_rest, new_rest))
    else:
        figures = {"margin_met", "places", *_HEADLINE} - _taken_over(old, new, added)
        yield from _compare(old_rest, new_rest, figures)


def _compare(old: Fields, new: Fields, figures: Collection[str]) -> Iterator[Change]:
    for key in dict.fromkeys([*old, *new]):
        if key not in _WORDING and (key in old or key in ("ratio", "value", "limit") or new[key]):
            matters = key in figures and (key in old or key in ("ratio", "value", "limit"))
            changes = field_changes(key, old.get(key), new.get(key), whole=False)
            yield from (Change(each, matters) for each in changes)


def _taken_over(old: Fields, new: Fields, added: list[Fields]) -> set[str]:
    """The headline figures that now come from an added finding, and came from a recorded one."""

    def among(ratio: float | None, findings: list[Fields]) -> bool:
        return ratio is not None and any(
            math.isclose(ratio, each[key], rel_tol=1e-9)
            for each in findings
            for key in ("ratio", "share")
            if key in each
        )

    keys = {
        key
        for key in ("ratio", "limit_ratio")
        if among(new[key], added) and (old.get(key) is None or among(old[key], old["findings"]))
    }
    return keys | {"rule"} if "ratio" in keys else keys


def _verdict(assessment: Fields) -> str:
    if assessment.get("rule"):
        return f"{assessment['verdict']} under {assessment['rule']} ({assessment.get('cite')})"
    needs = "; ".join(assessment.get("needs", []))
    return f"{assessment['verdict']} ({needs})".removesuffix(" ()")


def _is_judged(findings: list[Fields]) -> bool:
    return any("ratio" in each or each["status"] in ("met", "not_met") for each in findings)


def _by_name(assessment: Fields) -> dict[str, list[Fields]]:
    found: dict[str, list[Fields]] = {}
    for each in assessment["findings"]:
        region = f" ({each['region']})" if "region" in each else ""
        name = f"{each['rule']} for {' + '.join(each['transmitters'])}{region}"
        name += f" at {each['place']}" if "place" in each else ""
        found.setdefault(name, []).append(each)
    return found
