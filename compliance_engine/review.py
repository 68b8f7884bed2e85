"""Reviews a filed report: its figures, then its verdict under the cited edition and today's."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, product
from typing import Any

from compliance_engine.checking.result import Result
from compliance_engine.devices.builder import MAX_GROUP_MEMBERS
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, first_few, quoted
from compliance_engine.documents.remedies import Command
from compliance_engine.loading import revised
from compliance_engine.request import Request
from compliance_engine.reviewing.differences import differences
from compliance_engine.reviewing.editions import Citations
from compliance_engine.reviewing.equations import equations
from compliance_engine.reviewing.figures import Figure, figures_of
from compliance_engine.reviewing.judging import Judge
from compliance_engine.reviewing.reader import unread_parts
from compliance_engine.reviewing.reading.survey import survey
from compliance_engine.reviewing.sheet import devices_of
from compliance_engine.reviewing.statements import Group
from compliance_engine.rulesets.catalogue import select_rules
from compliance_engine.tables.sources.reports.opening import read_report
from compliance_engine.tables.words.lexer import one_line
from compliance_engine.units.display import percent

# More rows than this, of no known technology, are modes rather than radios.
_FEW_RADIOS = 4
_MOST_CAUSES = 3
# A review means to leave radios out of sums, and to judge by an edition that may be old.
_MEANT = ("radio-not-listed", "edition-not-in-force")


@dataclass
class Review:
    file: str
    figures: list[Figure]
    # How the rule sets were chosen: "asked", "cited", "printed" or "default".
    basis: str
    # None if the report does not give enough for a verdict. `obstacles` then says why.
    result: Result | None = None
    today: Result | None = None
    obstacles: list[Diagnostic] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def having(self, status: str) -> list[Figure]:
        return [each for each in self.figures if each.status == status]

    @property
    def verdict(self) -> str:
        """Nothing is cleared while a part of the report is unread."""
        own = self.result and self.result.verdict
        return own if own and (own == "fail" or not self.obstacles) else "needs_evaluation"

    def entry(self) -> dict[str, Any]:
        entry = self.result.entry() if self.result else {"file": self.file, "warnings": []}
        keys = ("ruleset", "version", "label", "tier", "verdict", "limit_ratio")
        today = self.today.assessments if self.today else ()
        return entry | {
            "verdict": self.verdict,
            "rules_from": self.basis,
            "today": [{key: getattr(each, key) for key in keys} for each in today],
            "obstacles": [each.to_dict() for each in self.obstacles],
            "remarks": self.remarks,
            "figures": [each.to_dict() for each in self.figures],
        }


def review_report(content: bytes, name: str, request: Request) -> Review:
    report = read_report(content, name)
    is_asked = bool(request.rule_names or request.markets)
    is_asked |= request.chosen is not None and request.chosen.asked is None
    found = survey(report, request.table_options)
    citations = Citations(found.text, request.catalogue, request.rules if is_asked else None)
    judge = Judge(found, citations, request.tier)
    judge.run()
    written, taken = list(equations(found, judge.outcomes)), citations.taken()
    basis = (
        "asked"
        if is_asked
        else "default"
        if not taken
        else "cited"
        if citations.regulators
        else "printed"
    )
    understated = dict(differences(judge))
    review = Review(name, figures_of(judge, understated, written), basis)
    review.obstacles += unread_parts(found)
    if pictures := [each for each in report.notes if each.code == "unread-picture"]:
        pages = [str(each.location.cell.page) for each in pictures if each.location.cell]
        where = f" (page {first_few(pages, 8)})" if pages else ""
        review.remarks.append(f"What its pictures show is not read{where}.")
    if all(each.status == "not_checked" for each in review.figures):
        message, fix = (
            "no printed figure could be checked",
            "to judge its device, use " + Command("check"),
        )
        review.obstacles.append(Diagnostic("nothing-checked", message, fix, name))

    def under(names: Sequence[str]) -> Request:
        rules = select_rules(request.catalogue, dict.fromkeys(names), request.as_of)
        return replace(request, chosen=rules, alternatives=False, is_regrouped=True)

    own = under(request.rules.names if is_asked else [edition for edition, _ in taken])
    today = under(
        [each for _, each in taken] or [each.partition("@")[0] for each in own.rules.names]
    )
    # A question about a note or a row keeps the report from being cleared, not from being judged.
    for is_whole in (True, False):
        try:
            device, lines, groups = devices_of(
                judge, understated, written, own.table_options, is_whole
            )
            review.result = _judged(own, device, groups)
            break
        except InputError as error:
            if not review.figures and not is_whole:
                raise
            review.obstacles += error.diagnostics if is_whole else ()
    else:
        return review
    try:
        is_same = today.rules.names == own.rules.names
        review.today = review.result if is_same else _judged(today, device, groups)
    except InputError as error:  # they may need an input that the report had no use for
        review.remarks += _why_not("Today's rules give no verdict", error)
    is_several = len({line.families for line in lines if line.families}) > 1
    is_several |= 1 < len({line.radio for line in lines}) <= _FEW_RADIOS
    stated = dict.fromkeys(each.said_in for each in groups)
    if stated and None not in stated:
        said = first_few((quoted(one_line(each.text)) for each in stated if each), 2)
        review.remarks.append(f"The verdict adds the radios that it says are on together ({said}).")
    radios = len({line.radio for line in lines})
    is_summed = any(not each.said_in or len(each.parties) >= radios for each in groups)
    if is_several and not is_summed and not request.alternatives:
        lacking = "The report prints no sum" + " of all its radios" * bool(groups)
        try:
            review.remarks += _unsummed(own.check(device), lacking)
        except InputError as error:
            review.remarks += _why_not(f"{lacking}, and none was judged", error)
    return review


def _why_not(what: str, error: InputError) -> Iterator[str]:
    for each in error.diagnostics[:_MOST_CAUSES]:
        yield f"{what}: {each.message}" + f" ({each.fix})" * bool(each.fix)


def _judged(request: Request, device: Device, groups: Sequence[Group]) -> Result:
    """Each row alone, and the sums that the report prints or says there are."""
    parties = dict.fromkeys(party for group in groups for party in group.parties)
    # Rows that are in just the same parties take turns, so one sum serves for them all.
    alike = defaultdict[tuple[bool, ...], list[int]](list)
    for n in sorted(frozenset[int]().union(*parties)):
        alike[tuple(n in each for each in parties)].append(n)
    firsts = {n: rows[0] for rows in alike.values() if rows[1:] for n in rows}
    choices = ([sorted({firsts.get(n, n) for n in own}) for own in each.parties] for each in groups)
    # With more than a device may list, it is refused.
    sums = dict.fromkeys(
        tuple(sorted(set(rows)))
        for each in choices
        for rows in islice(product(*each), MAX_GROUP_MEMBERS)
    )

    def regrouped(reading: Device) -> Device:
        listed = reading.document.data["transmitters"]
        names = [listed[firsts.get(n, n)]["id"] for n in range(len(listed))]
        apart = [
            {key: value for key, value in each.items() if key != "radio"}
            | ({"radio": names[n]} if n in firsts else {})
            for n, each in enumerate(listed)
        ]
        together = [[names[n] for n in rows if n < len(listed)] for rows in sums]
        return revised(reading, transmitters=apart, simultaneous=together)

    chosen = request.choose(device, revise=regrouped) if device.readings else regrouped(device)
    result = request.check(chosen)
    result.warnings = [each for each in result.warnings if each.code not in _MEANT]
    return result


def _unsummed(result: Result, lacking: str) -> Iterator[str]:
    for assessment in result.assessments:
        sums = [each for each in assessment.findings if each.combined and each.ratio is not None]
        if worst := max(sums, key=lambda each: (each.decisive, each.ratio), default=None):
            names = " + ".join(worst.transmitters[:6]) + " + ..." * (len(worst.transmitters) > 6)
            yield (
                f"{lacking}. If {names} transmit together, they come to"
                f" {percent(worst.ratio or 0)} under {assessment.label}:"
                f" {assessment.verdict.replace('_', ' ')}."
            )
