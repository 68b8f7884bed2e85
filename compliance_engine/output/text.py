"""Results for a person: the answer first, then the reason, then what to do."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby

from compliance_engine.checking.result import Assessment, Finding, Result, Solution, reported
from compliance_engine.devices.inputs import MEASUREMENTS
from compliance_engine.devices.model import Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, first_few
from compliance_engine.documents.remedies import Command
from compliance_engine.engine.verdicts import VERDICTS
from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.places import place_lines
from compliance_engine.output.terminal import (
    TIER_WORDS,
    coloured,
    columns,
    joined,
    verdict_words,
)
from compliance_engine.rulesets.model import Confirmation
from compliance_engine.units.display import (
    Quantity,
    apart,
    frequency_text,
    length_text,
    margin_text,
    percent,
)

# What to add to a failing verdict, such as the distance from which the device complies.
Advice = Callable[[Result, Assessment], str]


def render_check(run: CommandResult) -> str:
    blocks = [each.text for each in run.printed]
    if len(blocks) + bool(run.errors) > 1:
        counts = Counter(each.verdict for each in run.printed)
        parts = [
            f"{counts[each]} {each.replace('_', ' ')}" for each in VERDICTS[::-1] if counts[each]
        ]
        unread = len({error.file for error in run.errors})
        blocks.append(", ".join(parts + [f"{unread} not checked"] * bool(unread)) + "\n")
    return "\n".join(blocks)


def render_validate(run: CommandResult) -> str:
    lines: list[str] = []
    for result in run.results:
        lines += [
            f"{', '.join(filter(None, (result.file, result.variant)))}: valid",
            *remarks(result),
        ]
    return joined(lines)


def distance_words(result: Result, tier: str, by_region: str = "by region") -> str:
    """Where the transmitters were judged. Those in different places are named."""
    judged = (each.places for each in result.assessments if each.tier == tier)
    if places_there := next(judged, ()):
        return f"at {len(places_there)} place{'s' * (len(places_there) > 1)}"
    regional = {f.transmitters[0] for each in result.assessments for f in each.findings if f.region}

    def place(transmitter: Transmitter) -> str:
        if transmitter.distance:
            return f"at {length_text(transmitter.distance[tier], 9)}"
        if transmitter.id in regional:
            return by_region
        is_measured = not transmitter.inputs.keys().isdisjoint(MEASUREMENTS)
        return "as measured" if is_measured else "with no distance stated"

    places: dict[str, list[str]] = {}
    for each in result.subject.transmitters:
        places.setdefault(place(each), []).append(each.id)
    if len(places) == 1:
        return next(iter(places))
    if len(places) > 3 or len(result.subject.transmitters) > 8:
        return "with each transmitter where it is declared"
    return " and ".join(f"{where} ({', '.join(names)})" for where, names in places.items())


def setting_words(result: Result) -> str:
    tiers = dict.fromkeys(each.tier for each in result.assessments)
    return "; ".join(f"{distance_words(result, tier)}, {TIER_WORDS[tier]}" for tier in tiers)


def confirmation_text(each: Confirmation) -> str:
    return f"{each.cite}: checked by {each.by} on {each.on} against {each.against}."


def replacement_notes(assessment: Assessment) -> Iterator[str]:
    yield from map(confirmation_text, assessment.loaded.confirmations)
    if replaced := assessment.replaces_builtin:
        yield f"Your rules folder replaces the built-in {', '.join(replaced)}."


def left_out_words(judged: Assessment | Solution) -> str:
    return f"Left out, being for other markets: {first_few(judged.left_out, 20)}"


def share_words(assessment: Assessment) -> str:
    if assessment.verdict == "needs_evaluation":
        return ""
    if assessment.limit_ratio is not None:
        return percent(assessment.limit_ratio)
    return "" if assessment.ratio is None else f"{percent(assessment.ratio)} of {_whole(False)}"


def result_text(result: Result, advice: Advice, colour: bool) -> str:
    tiers = {each.tier for each in result.assessments}

    def title(assessment: Assessment) -> str:
        return assessment.title + (f", {assessment.tier}" if len(tiers) > 1 else "")

    summary = columns(
        [[title(each), verdict_words(each.verdict), headline(each)] for each in result.assessments]
    )
    text = joined([f"{result.title} {setting_words(result)} ({result.file})", ""])
    for assessment, line in zip(result.assessments, summary, strict=True):
        words = verdict_words(assessment.verdict)
        text += joined([line]).replace(f"  {words}", f"  {coloured(words)}", int(colour))
        text += joined([f"  {each}" for each in assessment.duties]) if assessment.duties else ""
    lines: list[str] = []
    for assessment in result.assessments:
        lines += ["", title(assessment), *place_lines(assessment), *_findings(assessment)]
        lines += [f"  Needed for {need}" for need in assessment.needs]
        if assessment.verdict == "fail" and (hint := advice(result, assessment)):
            lines += [f"  {hint}", *_unmoved(result)]
        if assessment.left_out:
            lines.append(f"  {left_out_words(assessment)}")
        lines += [f"  {each}" for each in assessment.assumptions]
        if assessment.not_judged:
            lines.append(f"  Not judged: {'; '.join(map(str, assessment.not_judged))}")
        lines += [f"  {note}" for note in replacement_notes(assessment)]
    if said := list(remarks(result)):
        lines += ["", *said]
    return text + joined(lines)


def _unmoved(result: Result) -> Iterator[str]:
    """Advice about distance moves only the transmitters that take the device's."""
    transmitters = result.subject.transmitters
    own = [each.id for each in transmitters if each.has_own_distance]
    if 0 < len(own) < len(transmitters):
        names = first_few(own, 5)
        yield (
            f"  That leaves {names} as declared. "
            + Command("report")
            + " gives each antenna a distance."
        )


def headline(assessment: Assessment) -> str:
    """The deciding figure, then any greater share, each with the clause that it is under."""
    if assessment.verdict == "needs_evaluation":
        return "the rules alone cannot clear it; see below"
    ratio, findings = assessment.ratio or 0.0, assessment.findings
    nearest = [
        each for each in findings if each.kind == "limit" and assessment.limit_ratio == _known(each)
    ]
    worst = max(
        nearest, key=lambda f: (f.ratio is not None, f.cite == assessment.cite), default=None
    )
    # The nearest limit may be an additional one, which is never the deciding rule of a pass.
    if (
        assessment.verdict != "exempt"
        and worst
        and worst.ratio is not None
        and worst.ratio >= ratio
    ):
        ratio, text = worst.ratio, _share(worst)
    else:
        is_limit = assessment.verdict == "fail" or any(
            each.rule == assessment.rule and each.kind == "limit" for each in findings
        )
        text = f"{percent(ratio)} of {_whole(is_limit)}; {assessment.cite}"
    others = [each for each in findings if each.additional and each.decisive] + nearest
    higher = max(others, key=_known, default=None)
    if higher and _known(higher) > ratio and percent(_known(higher)) != percent(ratio):
        text += f". Also {'at least ' * (higher.ratio is None)}{_share(higher)}"
    return text


def _known(finding: Finding) -> float:
    return (finding.known_ratio or 0.0) if finding.ratio is None else finding.ratio


def _whole(is_limit: bool) -> str:
    return "the limit" if is_limit else "what is allowed"


def _share(finding: Finding) -> str:
    at = f" at {finding.place}" if finding.place else ""
    return f"{percent(_known(finding))} of {_whole(finding.kind == 'limit')}{at}; {finding.cite}"


def _helpful(findings: list[Finding]) -> Iterator[Finding]:
    """Where an input would settle it, one rule that does not apply is enough to say why."""
    wanting = {(f.transmitters, f.place) for f in findings if f.status == "missing_input"}
    explained = set()
    for finding in findings:
        subject = finding.transmitters, finding.place
        if finding.status == "not_applicable" and subject in wanting and not finding.known_ratio:
            if subject in explained or finding.kind != "limit":
                continue
            explained.add(subject)
        yield finding


def printed_findings(assessment: Assessment) -> list[Finding]:
    return list(_helpful(reported(assessment)))


def _findings(assessment: Assessment) -> Iterator[str]:
    shown = printed_findings(assessment)
    order = {rule: n for n, rule in enumerate({f.rule: None for f in assessment.findings})}
    places = {name: n for n, name in enumerate(dict.fromkeys(f.place for f in shown))}
    shown.sort(
        key=lambda finding: (
            order[finding.rule],
            finding.combined and not finding.place,
            places[finding.place],
        )
    )
    lines = iter(columns([_row(finding) for finding in shown], indent=4, right=(4,)))
    for (rule, cite), findings in groupby(shown, key=lambda finding: (finding.rule, finding.cite)):
        yield f"  {rule}: {cite}"
        yield from (next(lines) for _ in findings)


def finding_subject(finding: Finding) -> str:
    name = "together" if finding.combined else finding.transmitters[0]
    name += f", {finding.region.replace('_', ' ')}" if finding.region else ""
    return f"{finding.place}: {name}" if finding.place else name


def finding_figures(finding: Finding) -> tuple[str, str, str]:
    """Its frequency, value and limit."""
    if not (finding.value and finding.limit):
        return "", "", ""
    value, limit = apart(finding.value, finding.limit)
    return _frequency(finding.frequency) if finding.frequency else "", value, limit


@lru_cache(maxsize=1024)
def _frequency(at: Quantity) -> str:
    return frequency_text(at.si)


def finding_remarks(finding: Finding) -> Iterator[str]:
    if finding.ratio is not None and finding.status != "not_met":
        yield margin_text(finding.ratio, finding.limit)
    if finding.combined:
        yield " + ".join(finding.transmitters[:8]) + " + ..." * (len(finding.transmitters) > 8)
    if finding.boundary:
        yield f"boundary {finding.boundary}"
    if finding.share is not None:
        yield f"{percent(finding.share)} in a sum"
    for key, each in finding.details.items() if finding.details else ():
        yield f"{key.replace('_', ' ')} {each}"


def _row(finding: Finding) -> list[str]:
    name = finding_subject(finding)
    if finding.ratio is None:
        return [name, f"{finding.status.replace('_', ' ')}: {finding.reason}"]
    at, value, limit = finding_figures(finding)
    said = filter(None, ["NOT MET" * (finding.status == "not_met"), *finding_remarks(finding)])
    return [name, at, value, limit and f"limit {limit}", percent(finding.ratio), "; ".join(said)]


def remarks(result: Result) -> Iterator[str]:
    if result.notes:
        yield "How the modules were read:" if result.subject.modules else "How the sheet was read:"
        yield from (f"  {note}" for note in result.notes)
    for warning in result.warnings:
        yield from warning_lines(result, warning)


def warning_lines(result: Result, warning: Diagnostic) -> Iterator[str]:
    place = f" (line {warning.line})" if warning.line and not warning.cell else ""
    if result.subject.modules and warning.file not in (None, result.file):
        place = f" ({warning.file}{place and f', line {warning.line}'})"
    elif result.notes and not result.subject.modules:
        place = ""
    yield f"warning: {warning.message}{place} [{warning.code}]"
    if warning.fix:
        yield f"  {warning.fix}"
