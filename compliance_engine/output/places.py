"""A site's places, in words."""

from collections.abc import Iterator

from compliance_engine.checking.result import Assessment, Finding, PlaceSummary
from compliance_engine.output.terminal import columns, verdict_words
from compliance_engine.sites.model import point_text
from compliance_engine.units.display import percent


def where(finding: Finding) -> str:
    return f" at {finding.place} {point_text(finding.point)}" if finding.point else ""


def shares_text(assessment: Assessment, place: PlaceSummary) -> str:
    points = {each.point for each in assessment.findings if each.place == place.place}
    where = f", each the greatest at {len(points)} points" * (len(points) > 1)
    text = f"Shares of the limit{where}: " + ", ".join(
        f"{each.operator} {percent(each.share)}" for each in place.operators
    )
    if rule := assessment.loaded.responsibility:
        names = ", ".join(each.operator for each in place.operators if each.responsible)
        text += (
            f". Above {rule.above * 100:g} %, and so responsible: {names or 'none'} ({rule.cite})"
        )
    return f"{text}."


def place_figure(place: PlaceSummary) -> tuple[str, str]:
    """Its share of the limit, and what that leaves out."""
    if place.ratio is None:
        return "", ""
    caveat = "from the antennas that could be judged" * (place.verdict == "needs_evaluation")
    return f"{percent(place.ratio)} of the limit", caveat


def place_lines(assessment: Assessment) -> Iterator[str]:
    rows = [
        [
            each.place,
            point_text(each.point),
            verdict_words(each.verdict),
            *place_figure(each),
        ]
        for each in assessment.places
    ]
    if rows:
        yield "  Places"
        for place, line in zip(assessment.places, columns(rows, indent=4, right=(3,)), strict=True):
            yield line
            if place.operators:
                yield f"      {shares_text(assessment, place)}"
