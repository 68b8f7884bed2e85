"""The page's settings, checked one by one so that each fault stands beside its control."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from typing import TypeVar

from compliance_engine.checking.assessment import tiers_of
from compliance_engine.checking.result import Options
from compliance_engine.checking.unread import unread_inputs
from compliance_engine.devices.builder import parse_option
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.page.library import catalogue
from compliance_engine.page.problems import Json, problem, setting_place
from compliance_engine.rulesets.catalogue import parse_day, select_rules
from compliance_engine.tables.headers import parse_mappings
from compliance_engine.tables.options import SheetsSeen, TableOptions, parse_given
from compliance_engine.units import kinds

T = TypeVar("T")


class Settings:
    """A faulty one is left out, so that the table can still be shown. Nothing may be judged."""

    def __init__(self, chosen: Json) -> None:
        self._chosen = chosen
        self.errors: list[Json] = []
        self.names: list[str] = chosen.get("rules") or []
        self.day = self._text("day", parse_day)
        as_of = parse_day(self.day) if self.day else date.today()
        self.rules = self._tried(partial(select_rules, catalogue(), self.names, as_of), "rules")
        self.options = Options(
            self._text("tier", partial(tiers_of, "")),
            self._text("distance", lambda text: parse_option("distance", text, kinds.LENGTH)),
            self._text("margin", lambda text: parse_option("margin", text, kinds.MARGIN)),
        )
        self.together: dict[str, Json] = chosen.get("together") or {}
        self.seen = SheetsSeen()
        self.table = TableOptions(
            distance=self.options.distance,
            columns=list(self._pairs("columns", parse_mappings)),
            sheet=chosen.get("sheet") or None,
            given=list(self._pairs("given", parse_given)),
            each_sheet=bool(chosen.get("eachSheet")),
            unread=lambda: unread_inputs(self.rules.rulesets if self.rules else ()),
            seen=self.seen,
        )

    def _tried(self, attempt: Callable[[], T], setting: str, key: str = "") -> T | None:
        try:
            return attempt()
        except InputError as error:
            self.errors += (problem(f, setting_place(setting, key)) for f in error.diagnostics)
            return None

    def _text(self, setting: str, parse: Callable[[str], object]) -> str | None:
        text = (self._chosen.get(setting) or "").strip()
        return text if text and self._tried(partial(parse, text), setting) else None

    def _pairs(self, setting: str, parse: Callable[[list[str]], object]) -> Iterator[str]:
        for key, value in (self._chosen.get(setting) or {}).items():
            pair = f"{key}={value.strip()}"
            if value.strip() and self._tried(partial(parse, [pair]), setting, key):
                yield pair
