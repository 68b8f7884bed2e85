"""The rule sets that the page was built with. Each is compiled once."""

from collections.abc import Iterable
from functools import cache

from compliance_engine.rulesets.catalogue import Catalogue

_folders: list[str] = []


def use_rules(folders: Iterable[str]) -> None:
    """Adds a company's own rule sets, as --rules-dir does."""
    _folders[:] = folders
    catalogue.cache_clear()


@cache
def catalogue() -> Catalogue:
    return Catalogue(_folders)
