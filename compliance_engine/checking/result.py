"""The one result that every output format renders, and its JSON form."""

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from compliance_engine.devices.model import Device, Position
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.engine.verdicts import VERDICTS
from compliance_engine.expressions.nodes import Source
from compliance_engine.resources import VERSION
from compliance_engine.rulesets.model import Duty, Omission, Remedy, RuleSet
from compliance_engine.sites.model import Site
from compliance_engine.sites.ruler import METRES, Ruler
from compliance_engine.units.display import Quantity

SCHEMA_VERSION = 1
COMPLYING = ("exempt", "pass")
OF_A_PRODUCT = ("variant", "modules")
OUTSIDE_SCOPE = "this transmitter is outside its scope"
_PARTS = ("assessments", "solutions", "strictest")


class Term(NamedTuple):
    rule: str
    share: float


# The classes made for every check are not frozen, which would double the cost of making them.
@dataclass(slots=True)
class Finding:
    """What one rule says of one transmitter, region or combination."""

    rule: str
    kind: str
    transmitters: tuple[str, ...]
    status: str
    decisive: bool
    cite: str
    checked: str
    source: Source
    ratio: float | None = None
    frequency: Quantity | None = None
    value: Quantity | None = None
    limit: Quantity | None = None
    additional: bool = False
    reason: str | None = None
    region: str | None = None
    boundary: Quantity | None = None
    share: float | None = None
    details: Mapping[str, Quantity] | None = None
    combined: bool = False
    terms: tuple[Term, ...] = ()
    # The input whose absence is the reason.
    missing: str = ""
    # It has no ratio, but some of its requirements have, and those count in sums.
    is_partly_known: bool = False
    # The ratio of the requirements, or the part of the band, that could be judged.
    known_ratio: float | None = None
    # Its transmitter is cleared alone, and is in a group for which no sum can be made.
    is_of_open_sum: bool = False
    # At a site: the place, and its point in metres.
    place: str | None = None
    point: Position | None = None

    @property
    def named_terms(self) -> list[tuple[str, Term]]:
        """Each term of a sum, after its transmitter's id."""
        return list(zip(self.transmitters, self.terms, strict=bool(self.terms)))

    def to_dict(self) -> dict[str, Any]:
        record: dict[str, Any] = {"rule": self.rule, "kind": self.kind}
        if self.additional:
            record["additional"] = True
        if self.combined:
            record["combined"] = True
        record["transmitters"] = list(self.transmitters)
        if self.point:
            record["place"], record["point"] = self.place, list(self.point)
        if self.region:
            record["region"] = self.region
        record["status"], record["decisive"] = self.status, self.decisive
        if self.reason:
            record["reason"] = self.reason
        if self.frequency:
            record["frequency"] = _quantity(self.frequency)
        if self.value and self.limit:
            record["value"], record["limit"] = _quantity(self.value), _quantity(self.limit)
        if self.ratio is not None:
            record["ratio"] = self.ratio
        if self.share is not None:
            record["share"] = self.share
        if self.terms:
            record["terms"] = [term._asdict() for term in self.terms]
        if self.boundary:
            record["boundary"] = _quantity(self.boundary)
        if self.details:
            record["details"] = {name: _quantity(each) for name, each in self.details.items()}
        record["cite"], record["checked"] = self.cite, self.checked
        record["source"] = {"file": self.source.file, "line": self.source.line}
        return record


FindingWriter = Callable[[Finding], Any]


def _quantity(quantity: Quantity | None) -> dict[str, Any] | None:
    return quantity and {"value": quantity.value, "unit": quantity.unit}


class OperatorShare(NamedTuple):
    operator: str
    share: float
    # None if the rule set declares no threshold.
    responsible: bool | None


class PlaceSummary(NamedTuple):
    """A place at its worst point. It has `operators` only if it is over a limit."""

    place: str
    point: Position
    verdict: str
    ratio: float | None
    operators: tuple[OperatorShare, ...]
    # Of all that can be on together, if each antenna's can be predicted.
    e_field: Quantity | None = None

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {
            "point": list(self.point),
            "operators": [each._asdict() for each in self.operators],
            "e_field": self.e_field and self.e_field._asdict(),
        }


class Need(NamedTuple):
    """A transmitter or group that is not cleared, and the ways to settle it."""

    subject: str
    remedies: tuple[Remedy, ...]
    # The title of the open obligation, unless it is the only main one.
    obligation: str = ""
    place: str | None = None
    why: str = ""

    def worded(self, with_keys: bool) -> str:
        ways = (
            f"{what}, entered as {key}" if key and with_keys else what
            for what, key in self.remedies
        )
        purpose = f', to meet the requirement "{self.obligation}"' if self.obligation else ""
        return f"{self.subject}: {', or '.join(ways)}{purpose}" + f". {self.why}" * bool(self.why)


class ListedDuty(NamedTuple):
    duty: Duty
    # False if what is given does not settle whether it arises.
    is_certain: bool

    @property
    def status(self) -> str:
        return "applies" if self.is_certain else "may_apply"

    def __str__(self) -> str:
        doubt = "; unconfirmed" * (self.duty.checked == "unconfirmed")
        opening = "Duty" if self.is_certain else "Duty that cannot be ruled out"
        return f"{opening}: {self.duty.what} ({self.duty.cite}{doubt})"

    def to_dict(self) -> dict[str, Any]:
        said = {key: getattr(self.duty, key) for key in ("what", "cite", "checked")}
        return {"rule": self.duty.id, "status": self.status, **said}


@dataclass(slots=True)
class _ByRuleSet:
    loaded: RuleSet = field(repr=False)
    tier: str
    # If any were named; and the transmitters that are only for others.
    markets: tuple[str, ...] = field(default=(), kw_only=True)
    left_out: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def ruleset(self) -> str:
        return self.loaded.edition.id

    @property
    def version(self) -> str:
        return self.loaded.edition.version

    @property
    def label(self) -> str:
        return self.loaded.edition.label

    @property
    def title(self) -> str:
        return f"{self.label} for {', '.join(self.markets)}" if self.markets else self.label

    @property
    def sha256(self) -> str:
        return self.loaded.sha256

    @property
    def replaces_builtin(self) -> list[str]:
        return [edition.name for edition in self.loaded.editions() if edition.replaces_builtin]

    def _heading(self) -> dict[str, Any]:
        keys = ("ruleset", "version", "label", "sha256", "replaces_builtin", "tier")
        heading = {key: getattr(self, key) for key in keys}
        if self.markets:
            heading |= {"markets": list(self.markets), "left_out": list(self.left_out)}
        return heading


@dataclass(slots=True)
class Assessment(_ByRuleSet):
    """One rule set's verdict for one tier. `rule`, `cite` and `ratio` are the deciding rule's."""

    verdict: str
    findings: Sequence[Finding]
    rule: str | None
    cite: str | None
    ratio: float | None
    # The worst share of a limit, alone or in a sum, whatever the verdict rests on.
    limit_ratio: float | None
    unsettled: Sequence[Need] = ()
    margin_met: bool | None = None
    not_judged: Sequence[Omission] = ()
    places: Sequence[PlaceSummary] = ()
    # What was taken for inputs that are left out, where every choice gives this verdict.
    assumptions: Sequence[str] = ()
    duties: Sequence[ListedDuty] = ()
    # The clauses of the unconfirmed figures that the verdict rests on.
    unconfirmed: Sequence[str] = ()
    ruler: Ruler = METRES

    @property
    def needs(self) -> Sequence[str]:
        return list(dict.fromkeys(need.worded(with_keys=True) for need in self.unsettled))

    def to_dict(self, finding: FindingWriter = Finding.to_dict) -> dict[str, Any]:
        keys = ("verdict", "rule", "cite", "ratio", "limit_ratio", "margin_met")
        return (
            self._heading()
            | {key: getattr(self, key) for key in keys}
            | {"not_judged": [{"what": each.what, "cite": each.cite} for each in self.not_judged]}
            | {"duties": [each.to_dict() for each in self.duties]}
            | ({"places": [each.to_dict() for each in self.places]} if self.places else {})
            | ({"assumptions": list(self.assumptions)} if self.assumptions else {})
            | {"needs": list(self.needs), "findings": list(map(finding, self.findings))}
        )


def reported(assessment: Assessment) -> list[Finding]:
    """The findings worth printing: every limit that was judged, whatever decided, and its terms."""
    findings = assessment.findings
    terms = {(name, term.rule) for f in findings if f.decisive for name, term in f.named_terms}
    # That a rule asks nothing is the reason only where no other rule is.
    explained = {f.transmitters for f in findings if f.decisive and f.reason != OUTSIDE_SCOPE}
    return [
        each
        for each in findings
        if (each.decisive and (each.reason != OUTSIDE_SCOPE or each.transmitters not in explained))
        or each.is_partly_known
        or each.is_of_open_sum
        or (each.kind == "limit" and each.ratio is not None)
        or (terms and not each.combined and (each.transmitters[0], each.rule) in terms)
    ]


@dataclass(slots=True)
class Solution(_ByRuleSet):
    transmitter: str | None
    at_limit: Quantity | None
    compliant: Quantity | None
    note: str = ""
    # The other end, where it complies only between two values.
    until: Quantity | None = None
    # `compliant` is None because no gain or power is too great.
    unlimited: bool = False
    # For a gain, power or duty cycle: the rule that allows no more, its clause, and whether it
    # does so in a sum with other radios.
    rule: str | None = None
    cite: str | None = None
    combined: bool = False

    def to_dict(self) -> dict[str, Any]:
        return self._heading() | {
            "transmitter": self.transmitter,
            "at_limit": _quantity(self.at_limit),
            "compliant": _quantity(self.compliant),
            "until": _quantity(self.until),
            "unlimited": self.unlimited,
            "note": str(self.note),
            "rule": self.rule,
            "cite": self.cite,
            "combined": self.combined,
        }


class Options(NamedTuple):
    tier: str | None = None
    distance: str | None = None
    margin: str | None = None
    all_combinations: bool = False


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def input_hash(data: Any, options: Mapping[str, Any], patterns: Any = None) -> str:
    return _digest([data, options, patterns] if patterns else [data, options])


def reading_hash(entry: Mapping[str, Any]) -> str:
    said = [entry.get(key) for key in ("notes", "cells", "warnings")]
    return _digest(said + [entry[key] for key in OF_A_PRODUCT if key in entry])


def scope_hash(entry: Mapping[str, Any]) -> str:
    """Covers which assessments and solutions there are, and not what they say."""
    scope = [
        [
            key,
            *map(part.get, ("ruleset", "version", "tier", "transmitter")),
            *part.get("markets", ()),
        ]
        for key in _PARTS
        for part in entry.get(key, ())
    ]
    return _digest(scope)


@dataclass(slots=True)
class Result:
    """One device's assessments, or from `solve` its solutions."""

    subject: Device = field(repr=False)
    options: Options = field(repr=False)
    as_of: date
    warnings: Sequence[Diagnostic]
    assessments: Sequence[Assessment] = ()
    solutions: Sequence[Solution] = ()
    strictest: Sequence[Solution] = ()
    # What the solutions rest on, and what they leave out.
    assumptions: Sequence[str] = ()
    # Those that were asked for, and have no transmitter and so no verdict.
    empty_markets: Sequence[str] = field(default=(), repr=False, kw_only=True)

    @property
    def device(self) -> str:
        return self.subject.name

    @property
    def variant(self) -> str | None:
        return self.subject.variant

    @property
    def title(self) -> str:
        return self.subject.title

    @property
    def markets(self) -> list[str]:
        return list(dict.fromkeys(code for each in self.assessments for code in each.markets))

    @property
    def file(self) -> str | None:
        return self.subject.file

    @property
    def notes(self) -> Sequence[str]:
        """How a spreadsheet was read."""
        return self.subject.notes

    @property
    def verdict(self) -> str | None:
        return max((each.verdict for each in self.assessments), key=VERDICTS.index, default=None)

    def to_dict(self) -> dict[str, Any]:
        """The whole audit record for this one device, as `rfcheck verify` reads it."""
        return record([self.entry()], [], self.as_of)

    def entry(self, finding: FindingWriter = Finding.to_dict) -> dict[str, Any]:
        data, options = self.subject.document.data, self.options._asdict()
        parts = (*self.assessments, *self.solutions)
        if confirmed := dict.fromkeys(c for each in parts for c in each.loaded.confirmations):
            options["confirmed"] = [each.to_dict() for each in confirmed]
        entry: dict[str, Any] = {"file": self.file, "device": self.device}
        if self.variant:
            entry["variant"] = self.variant
        if self.subject.modules:
            entry["modules"] = [each._asdict() for each in self.subject.modules]
        if self.assessments:
            entry["verdict"] = self.verdict
        entry |= {"input": data, "options": options}
        if isinstance(self.subject, Site) and self.subject.patterns:
            entry["patterns"] = self.subject.patterns
        entry["input_sha256"] = input_hash(data, options, entry.get("patterns"))
        entry["notes"] = list(map(str, self.subject.notes))
        if self.subject.cells:
            entry["cells"] = [each._asdict() for each in self.subject.cells]
        entry["warnings"] = [warning.to_dict() for warning in self.warnings]
        if self.subject.cells or self.subject.notes or self.variant or self.subject.modules:
            entry["reading_sha256"] = reading_hash(entry)
        if self.assessments:
            entry["assessments"] = [each.to_dict(finding) for each in self.assessments]
        for key in _PARTS[1:]:
            if parts := getattr(self, key):
                entry[key] = [part.to_dict() for part in parts]
        if self.assumptions:
            entry["assumptions"] = list(map(str, self.assumptions))
        if self.assessments or self.solutions:
            entry["scope_sha256"] = scope_hash(entry)
        return entry


def record(entries: list[Any], errors: Sequence[Diagnostic], as_of: date) -> dict[str, Any]:
    return {
        "schema_version": SCHEMA_VERSION,
        "engine": VERSION,
        "as_of": as_of.isoformat(),
        "errors": [error.to_dict() for error in errors],
        "total_results": len(entries),
        "results": entries,
    }
