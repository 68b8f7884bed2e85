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
def first_names() -> dict[str, list[str]]:
    """By built-in edition: the names that it had when it was first released."""
    return tomllib.loads((BUILTIN_RULES / "first-names.toml").read_text("utf-8"))
