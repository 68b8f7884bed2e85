"""Finds rule sets by id, version and date. Only those asked for are checked and compiled."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from pathlib import Path

from compliance_engine.devices.model import RuleChoice
from compliance_engine.documents.diagnostics import (
    Diagnostic,
    InputError,
    quoted,
    raise_any,
    suggestion,
)
from compliance_engine.documents.document import KeyPath
from compliance_engine.documents.files import as_saved, files_below
from compliance_engine.documents.remedies import Command
from compliance_engine.resources import BUILTIN_RULES
from compliance_engine.rulesets.composing import compatibility
from compliance_engine.rulesets.composing.loader import build_ruleset, rebuilt
from compliance_engine.rulesets.composing.reach import failed_overrides, idle_warnings
from compliance_engine.rulesets.composing.templates import written_out
from compliance_engine.rulesets.confirming import confirmed
from compliance_engine.rulesets.defaults import default_ids
from compliance_engine.rulesets.model import Confirmation, Edition, RuleSet
from compliance_engine.rulesets.reading.editions import builtin_header, in_full, read_edition
from compliance_engine.rulesets.settings_files import CHANGES_FILE, MARKETS_FILE

MAX_USES_DEPTH = 16
_SUFFIXES = (".yaml", ".yml")
_confirmed = lru_cache(maxsize=32)(confirmed)


class Catalogue:
    def __init__(
        self,
        folders: Iterable[str | os.PathLike[str]] = (),
        confirmations: tuple[Confirmation, ...] = (),
    ) -> None:
        self.confirmations = confirmations
        self._builtin = {path.name: path for path in BUILTIN_RULES.iterdir() if path.is_dir()}
        # Of a built-in one, only the header is parsed until it is asked for.
        self._editions: dict[str, list[Edition]] = {}
        self._in_full: dict[str, Edition] = {}
        self._loaded: dict[str, RuleSet] = {}
        self._loading: list[str] = []
        self.added: dict[str, Edition] = {}
        self._read: set[Path] = set()
        # A file that cannot be read might be any rule set, so it stops everything but lint.
        self.faults: list[Diagnostic] = []
        self.folders = list(map(Path, folders))
        for folder in self.folders:
            self._add_folder(folder)

    def _add_folder(self, folder: Path) -> None:
        paths = list(files_below(folder, _SUFFIXES)) if folder.is_dir() else []
        if folder.is_file():
            paths, folder = [folder], folder.parent
        settings = MARKETS_FILE, CHANGES_FILE
        if not (paths or any(as_saved(folder / name).is_file() for name in settings)):
            fix = "name a folder of .yaml rule files; " + Command("rules export") + " makes one"
            self.faults.append(Diagnostic("no-files", "no rule files here", fix, folder.as_posix()))
        unread = [path for path in paths if path.resolve() not in self._read]
        self._read.update(path.resolve() for path in unread)
        for path in unread:
            try:
                edition = read_edition(path, folder)
            except InputError as error:
                self.faults += error.diagnostics
                continue
            if (first := self.added.setdefault(edition.name, edition)) is not edition:
                message = f"{edition.name} is also defined in {first.document.name}"
                fix = "change the id or version of one of them"
                self.faults.append(
                    edition.document.diagnostic(("id",), "duplicate-name", message, fix)
                )

    def ids(self) -> list[str]:
        return sorted({*self._builtin, *(edition.id for edition in self.added.values())})

    def editions(self, ruleset_id: str) -> list[Edition]:
        """Oldest first."""
        return list(map(self._whole, self._listed(ruleset_id)))

    def _whole(self, listed: Edition) -> Edition:
        if listed.builtin and listed.name not in self._in_full:
            self._in_full[listed.name] = in_full(listed)
        return self._in_full[listed.name] if listed.builtin else listed

    def _listed(self, ruleset_id: str) -> list[Edition]:
        if ruleset_id not in self._editions:
            if ruleset_id not in self.ids():
                fix = suggestion(ruleset_id, self.ids(), "rule sets")
                message = f"there is no rule set {quoted(ruleset_id)}"
                raise InputError(Diagnostic("unknown-ruleset", message, fix))
            builtin = self._builtin_editions(ruleset_id)
            own = [edition for edition in self.added.values() if edition.id == ruleset_id]
            found = {} if compatibility.hides_builtin(own, builtin) else dict(builtin)
            for edition in own:
                found[edition.name] = replace(edition, replaces_builtin=edition.name in builtin)
            self._editions[ruleset_id] = sorted(found.values(), key=lambda each: each.in_force_from)
        return self._editions[ruleset_id]

    def _builtin_editions(self, ruleset_id: str) -> dict[str, Edition]:
        folder = self._builtin.get(ruleset_id)
        paths = sorted(folder.glob("*.yaml")) if folder else []
        return {edition.name: edition for edition in map(builtin_header, paths)}

    def every_edition(self) -> list[Edition]:
        return [edition for ruleset_id in self.ids() for edition in self.editions(ruleset_id)]

    def edition(self, name: str, as_of: date) -> Edition:
        """The edition named as "id@version", or for a bare id the newest in force."""
        ruleset_id, pinned, version = name.strip().partition("@")
        editions = self._listed(ruleset_id)
        listed = ", ".join(f"{each.name} (from {each.in_force_from})" for each in editions)
        if pinned:
            matching = [each for each in editions if each.version == version]
            matching = matching or [
                each
                for each in self._builtin_editions(ruleset_id).values()
                if each.version == version
            ]
            message = f"{ruleset_id} has no edition {quoted(version)}"
        else:
            matching = [each for each in editions if _in_force(each, as_of)]
            message = f"no edition of {ruleset_id} is in force on {as_of}"
            newest = [each for each in matching if each.in_force_from == matching[-1].in_force_from]
            if len(newest) > 1:
                matching, message = [], f"two editions of {ruleset_id} start on the same day"
        if not matching:
            raise InputError(Diagnostic("unknown-edition", message, f"name one of {listed}"))
        return self._whole(matching[-1])

    def load(self, edition: Edition) -> RuleSet:
        if edition.name not in self._loaded:
            self._loading.append(edition.name)
            try:
                self._loaded[edition.name] = self._build(edition)
            finally:
                self._loading.pop()
        return self._loaded[edition.name]

    def _build(self, edition: Edition) -> RuleSet:
        data = edition.document.data
        names = enumerate(data.get("uses", []))
        uses = [self._used(edition, ("uses", index), name) for index, name in names]
        if edition.builtin:
            uses = list(map(_brought_up_to_date, uses))
        if "amends" in data:
            from compliance_engine.rulesets.composing.amendments import amend

            # A shipped amendment fits the shipped parent, and perhaps not a user's older copy.
            parents = Catalogue() if edition.builtin and self.added else self
            parent = parents._used(edition, ("amends",), data["amends"])
            return amend(parent, written_out(edition, [parent, *uses]), uses)
        edition = written_out(edition, uses)
        aside = compatibility.setting_inputs_aside(edition, uses)
        return build_ruleset(edition, rebuilt(uses, aside))

    def _used(self, user: Edition, path: KeyPath, name: str) -> RuleSet:
        def fault(code: str, message: str, fix: str) -> InputError:
            return InputError(user.document.diagnostic(path, code, message, fix))

        if path == ("amends",) and name == user.name:
            fix = "give the amendment an id or a version of its own"
            raise fault("cycle", f"{name} amends itself", fix)
        if name in self._loading:
            loop = " -> ".join([*self._loading, name])
            raise fault("cycle", f"rule sets use each other: {loop}", "break the loop")
        if len(self._loading) > MAX_USES_DEPTH:
            raise fault("too-large", f"uses go more than {MAX_USES_DEPTH} deep", "merge some")
        try:
            edition = self.edition(name, date.max)
            if "@" not in name:
                raise fault("bad-value", f"{name} has no version", f"pin one, as in {edition.name}")
        except InputError as error:
            first = error.diagnostics[0]
            raise fault(first.code, first.message, first.fix) from None
        return self.load(edition)

    def date_warnings(self, edition: Edition, as_of: date) -> Iterator[Diagnostic]:
        editions = self._listed(edition.id)
        others = [each for each in editions if each.name != edition.name]
        if len(others) == len(editions):  # the id is a user's, and this is the built-in one
            others = []
        started = [each for each in others if each.in_force_from <= as_of]
        newer = [each for each in started if each.in_force_from > edition.in_force_from]
        if as_of < edition.in_force_from:
            message = f"{edition.label} is not in force until {edition.in_force_from}"
            yield Diagnostic("edition-not-in-force", message)
        elif not _in_force(edition, as_of) or (newer and not edition.accepted_until):
            successor = f", and is replaced by {newer[-1].label}" if newer else ""
            message = f"{edition.label} is no longer in force on {as_of}{successor}"
            yield Diagnostic("edition-not-in-force", message)
        else:
            for old in [edition] if newer else started:
                if old.accepted_until and as_of <= old.accepted_until:
                    accepted = f"{old.label} is still accepted until {old.accepted_until}"
                    message = f"{accepted} {old.transition}".strip()
                    fix = f"name it as {old.name}" if old is not edition else ""
                    yield Diagnostic("edition-transition", message, fix)


def _brought_up_to_date(used: RuleSet) -> RuleSet:
    if not compatibility.is_old_copy(used.edition):
        return used
    shipped = Catalogue()
    newer = shipped.load(shipped.edition(used.edition.name, date.max))
    return compatibility.brought_up_to_date(used, newer)


def _in_force(edition: Edition, day: date) -> bool:
    return edition.in_force_from <= day <= (edition.accepted_until or date.max)


@dataclass(frozen=True)
class Rules:
    """The editions that devices are checked against, chosen on one day."""

    as_of: date
    rulesets: tuple[RuleSet, ...] = field(repr=False)
    warnings: tuple[Diagnostic, ...] = field(repr=False)
    catalogue: Catalogue = field(repr=False)
    # By edition: the markets that it is for. Empty for plain rules, under which everything counts.
    markets: Mapping[str, tuple[str, ...]] = field(default_factory=dict, repr=False, compare=False)
    # By edition: the one tier that it is for, where its market has another for the other.
    tiers: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)
    # What the user named, while a device's own choice or tier may still lead to other rules.
    asked: RuleChoice | None = field(default=None, repr=False, compare=False)

    @property
    def names(self) -> list[str]:
        return [ruleset.edition.name for ruleset in self.rulesets]

    @property
    def market_codes(self) -> list[str]:
        return list(dict.fromkeys(code for codes in self.markets.values() for code in codes))

    def covers(self, ruleset: RuleSet, tier: str) -> bool:
        return self.tiers.get(ruleset.edition.name, tier) == tier

    def of_market(self, code: str) -> "Rules":
        own = tuple(each for each in self.rulesets if code in self.markets[each.edition.name])
        return replace(self, rulesets=own, markets={each.edition.name: (code,) for each in own})


def select_rules(
    catalogue: Catalogue,
    names: Iterable[str],
    as_of: date,
    confirmations: tuple[Confirmation, ...] | None = None,
) -> Rules:
    """The catalogue's confirmations count, unless others are given."""
    confirmations = catalogue.confirmations if confirmations is None else confirmations
    raise_any(catalogue.faults)
    chosen: dict[str, RuleSet] = {}
    faults: list[Diagnostic] = []
    warnings: list[Diagnostic] = []
    for name in list(names) or default_ids():
        try:
            ruleset = catalogue.load(catalogue.edition(name, as_of))
        except InputError as error:
            faults += error.diagnostics
            continue
        if not ruleset.rules:
            message = f"{ruleset.edition.name} has no rules of its own, so it gives no verdict"
            faults.append(Diagnostic("no-rules", message, "name a rule set that uses it"))
        for restated, fault in failed_overrides(ruleset):
            (warnings if compatibility.once_opened(restated) else faults).append(fault)
        warnings += idle_warnings(ruleset, catalogue.added.values())
        if confirmations:
            ruleset, unused = _confirmed(ruleset, confirmations)
            warnings += unused
        chosen[ruleset.edition.name] = ruleset
    raise_any(faults)
    for each in chosen.values():
        warnings += catalogue.date_warnings(each.edition, as_of)
    return Rules(as_of, tuple(chosen.values()), tuple(dict.fromkeys(warnings)), catalogue)


def parse_day(day: date | str | None) -> date:
    if not isinstance(day, str):
        return date(day.year, day.month, day.day) if day else date.today()
    try:
        return date.fromisoformat(day)
    except ValueError:
        fix = "write it as YYYY-MM-DD, such as 2021-05-03"
        raise InputError(Diagnostic("bad-value", f"{quoted(day)} is not a date", fix)) from None
