"""One transmitter's outcomes as findings, in the regulation's own units."""

import math
from collections.abc import Iterator

from compliance_engine.checking.evaluation import RULE_ERRORS, Judged
from compliance_engine.checking.result import Finding
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.plan import Track
from compliance_engine.engine.verdicts import EXEMPT, FAIL, PASS, is_met
from compliance_engine.expressions.backend import FLOATS, NO_VALUE, Point, Program
from compliance_engine.expressions.provenance import PROVENANCE
from compliance_engine.rulesets.model import Caution
from compliance_engine.units.display import Quantity, quantity
from compliance_engine.units.registry import unit

_OUT_OF_SCOPE = "this transmitter is outside its scope"


def transmitter_findings(judged: Judged, verdict: int) -> Iterator[Finding]:
    plan, standing = judged.plan, judged.standing
    route = (standing.exempt if verdict == EXEMPT else standing.cleared)[1]
    for index, tracks in enumerate(judged.deciding):
        for track in tracks:
            outcome = judged.by_track[track]
            finding = track_finding(judged, track, outcome)
            if verdict == FAIL:
                finding.decisive = finding.status == "not_met" and finding.kind == "limit"
            elif verdict in (EXEMPT, PASS):
                finding.decisive = index == route or (
                    finding.additional and finding.status == "met"
                )
            elif finding.additional:
                finding.decisive = outcome.least == NO_VALUE
            else:
                finding.decisive = standing.cleared[0] == math.inf and finding.status != "met"
            yield finding
        for track in plan.reported[index]:
            yield track_finding(judged, track, judged.outcome(track))


def track_finding(judged: Judged, track: Track, outcome: Outcome) -> Finding:
    rule, ratio = track.rule, outcome.ratio
    finding = Finding(
        rule.id,
        rule.kind,
        (judged.transmitter.id,),
        "not_met" if ratio > rule.ceiling else "met",
        False,
        rule.cite,
        checked(judged, track, track.doubt),
        rule.source,
    )
    finding.additional = rule.additional
    if track.region:
        finding.region = track.region.name
    if outcome.least == NO_VALUE and ratio <= rule.ceiling:
        absent = outcome.least.absent
        finding.status, finding.reason = absent.status, absent.reason
        if ratio >= 0:
            finding.reason = f"it covers only part of the band: {absent.reason}"
    elif ratio < 0:
        finding.status, finding.reason = "not_applicable", _OUT_OF_SCOPE
    else:
        _add_figures(finding, judged, track, outcome)
    return finding


def track_of(judged: Judged, finding: Finding) -> Track:
    return next(
        track
        for track in judged.by_track
        if (track.rule.id, track.region and track.region.name) == (finding.rule, finding.region)
    )


def governing(track: Track, point: Point) -> int:
    """The index of the requirement that gives the rule's ratio at this point."""
    if len(track.requirements) == 1:
        return 0
    ratios = [ratio(point) if when(point) else NO_VALUE for when, ratio, _, _ in track.requirements]
    return ratios.index(max(ratios))


def _add_figures(finding: Finding, judged: Judged, track: Track, outcome: Outcome) -> None:
    point = judged.points[outcome.frequency]
    index = governing(track, point)
    _, _, value, limit = track.requirements[index]
    measure = track.rule.requirements[index].unit
    finding.ratio = outcome.ratio
    finding.frequency = Quantity(outcome.frequency / 1e6, "MHz")
    try:
        finding.value, finding.limit = (
            quantity(value(point), measure),
            quantity(limit(point), measure),
        )
    except RULE_ERRORS as error:
        raise judged.failure(track, error) from None
    if track.share and track.rule.together == "sum" and finding.status == "met":
        finding.share = outcome.share
    if track.region and track.region.boundary:
        boundary = judged.value(track, track.region.boundary.node, outcome.frequency)
        finding.boundary = quantity(boundary, unit("m")) if boundary > NO_VALUE else None
    if track.rule.shown:
        finding.details = {
            name: Quantity(float(figure), "")
            if typed.display_unit is None
            else quantity(figure, typed.display_unit)
            for name, typed in track.rule.shown.items()
            if (figure := judged.value(track, typed.node, outcome.frequency)) > NO_VALUE
        }


def _judged_points(judged: Judged, track: Track) -> list[Point]:
    return [point for point in judged.points.values() if FLOATS.probe(track.ratio, point) >= 0]


def checked(judged: Judged, track: Track, doubt: int | Program) -> str:
    """The weakest provenance among the figures used anywhere in the band."""
    if isinstance(doubt, int):
        return PROVENANCE[doubt]
    levels = [FLOATS.probe(doubt, point) for point in _judged_points(judged, track)]
    # Where nothing was judged no figure was used, and only the rule itself is vouched for.
    return PROVENANCE[int(max(0, *levels))] if levels else track.rule.checked or PROVENANCE[1]


def raised_cautions(judged: Judged) -> Iterator[Caution]:
    """The warnings of the limits that were judged and the exemptions that were met."""
    for tracks in judged.deciding:
        for track in tracks:
            if not track.cautions:
                continue
            if track.rule.kind == "exemption" and not is_met(track.rule, judged.by_track[track]):
                continue
            for caution, when in track.cautions:
                for point in judged.points.values():
                    try:
                        if (
                            FLOATS.attempt(when, point) > 0
                            and FLOATS.probe(track.ratio, point) >= 0
                        ):
                            yield caution
                            break
                    except RULE_ERRORS as error:
                        if FLOATS.probe(track.ratio, judged.points.at(point.swept)) >= 0:
                            raise judged.failure(track, error, track.settle(caution.when)) from None
