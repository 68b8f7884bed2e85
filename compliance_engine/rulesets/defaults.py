"""What holds when neither the user nor a rule file says otherwise."""

import tomllib
from functools import cache
from typing import Any

from compliance_engine.resources import BUILTIN_RULES


@cache
def _defaults() -> dict[str, Any]:
    return tomllib.loads((BUILTIN_RULES / "defaults.toml").read_text("utf-8"))


def default_ids() -> list[str]:
    return list(_defaults()["rulesets"])


def default_claims() -> dict[str, list[str]]:
    return dict(_defaults()["claims"])


@cache
def _first() -> dict[str, list[str]]:
    return tomllib.loads((BUILTIN_RULES / "first-names.toml").read_text("utf-8"))


def first_rule_ids() -> list[str]:
    return _first()["rules"]


@cache
def first_names() -> dict[str, list[str]]:
    """By built-in edition: the names that it had when it was first released."""
    return {key: names for key, names in _first().items() if key != "rules"}
