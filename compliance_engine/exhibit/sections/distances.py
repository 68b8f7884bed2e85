"""Every sentence that states a distance to keep: the tables, keep-outs and manual statements."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from compliance_engine.checking.duties import by_transmitter
from compliance_engine.checking.result import COMPLYING, Assessment
from compliance_engine.checking.warnings import REGION_OVER_LIMIT
from compliance_engine.devices.inputs import INPUTS
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.engine.evaluation import Evaluation
from compliance_engine.engine.formula import one_where
from compliance_engine.exhibit import words
from compliance_engine.exhibit.blocks import Block, Bullets, Heading, Paragraph, Span, Table, Text
from compliance_engine.exhibit.facts import Facts
from compliance_engine.output.solutions import safe_text
from compliance_engine.output.terminal import TIER_WORDS
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.rulesets.paper import WayOfUse
from compliance_engine.solving.antennas import Placing
from compliance_engine.solving.keep_out import KeepOut, Least
from compliance_engine.units.display import length_text

_PEOPLE = {"general": "the public", "occupational": "workers"}
_LANGUAGES = {"en": "English", "fr": "French"}
_DECIMAL_COMMA = ("fr", "de", "es", "it", "pt", "nl")


def _length(metres: float, mark: str = ".") -> str:
    return length_text(metres, 3, "up").replace(".", mark)


def _lengths(placing: Placing, mark: str = ".") -> str:
    """It stands in a sentence of any language, so it has no words. The farthest is first."""
    if len(set(placing.values())) == 1:
        return _length(max(placing.values()), mark)
    return " / ".join(
        _length(placing[each], mark) + f" ({each.name})"
        for each in sorted(placing, key=placing.__getitem__, reverse=True)
    )


def least_distances(facts: Facts) -> Iterator[Block]:
    several, margin = len(facts.antennas) > 1, facts.result.options.margin

    def row(least: Least) -> list[Text]:
        solution = least.solution
        found = "none" if least.distance is None else _length(least.distance)
        return [
            *[least.antenna.name] * several,
            solution.label,
            TIER_WORDS[solution.tier].capitalize(),
            found
            + " ‡" * (least.distance is not None and not least.holds_beyond)
            + " †" * bool(_unsaid(facts, least.warnings)),
            safe_text(solution.at_limit) if solution.at_limit else "–",
        ]

    yield Table(
        [
            *["Antenna"] * several,
            "Rules",
            "Exposure",
            "Complies from",
            "Prediction reaches the limit at",
        ],
        [row(each) for each in facts.least],
        (*[3] * several, 3, 3, 2.5, 4.6),
        "l" * several + "llrr",
        "Each antenna with the others switched off" * several,
    )
    found = [each for each in facts.least if each.distance is not None]
    notes = []
    if found:
        notes.append("Distances are rounded up. The rules are met from the first one outwards.")
    if found and margin:
        notes.append(f"It keeps the required margin of {margin}.")
    if facts.has_doubts:
        notes.append(
            "The spreadsheet has something that was not understood, and each distance to keep"
            " allows for its worst reading. Once it is explained, a nearer one may comply."
        )
    if not all(each.holds_beyond for each in found):
        notes.append("‡ These rules do not clear every greater distance.")
    if any(each.solution.at_limit for each in facts.least):
        notes.append("The second is for information, and is not a distance to keep.")
    notes += dict.fromkeys(filter(None, (_why_they_differ(facts, each) for each in found)))
    if len(found) < len(facts.least):
        demands = "the rules and the margin" if margin else "the rules"
        notes.append(f"“None”: no distance was found from which {demands} are met outwards.")
    if facts.has_measurements:
        notes.append("A measurement clears no distance closer than the one at which it was made.")
    if several:
        notes.append("The conclusion gives the distances to keep with all the antennas in use.")
    yield Paragraph(" ".join(notes), "note")
    for warning in _unsaid(facts, (each for least in facts.least for each in least.warnings)):
        yield Paragraph([Span("† Warning at that distance: ", "open"), Span(warning)], "note")


def _why_they_differ(facts: Facts, least: Least) -> str:
    solution, distance = least.solution, least.distance or 0.0
    if not solution.at_limit or 0.999 <= distance / max(solution.at_limit.si, 1e-9) <= 1.02:
        return ""
    if distance > solution.at_limit.si:
        margin = ", or the margin is not kept" * bool(facts.result.options.margin)
        return (
            f"Under {solution.label} the first is the greater: any nearer, the rules do not"
            f" accept a prediction, or demand more than this one{margin}."
        )
    routes = dict.fromkeys(
        f"{solution.loaded.titles[each.rule]} ({each.cite})"
        for each in least.findings
        if each.decisive and not each.combined
    )
    return (
        f"Under {solution.label} the first is the nearer, since at that distance the equipment is"
        f" cleared by another route than the prediction: {'; '.join(routes)}."
    )


def _unsaid(facts: Facts, warnings: Iterable[Diagnostic]) -> list[str]:
    """Those that the exhibit gives nowhere else. Regions have sentences of their own."""
    known = {each.message for each in facts.result.warnings}
    new = (each for each in warnings if each.message not in known)
    return list(
        dict.fromkeys(
            words.sentence(each.message) for each in new if each.code != REGION_OVER_LIMIT
        )
    )


def _measure_again(facts: Facts, tier: str) -> str:
    names = facts.failing_measurements[tier]
    if not names:
        return ""
    return (
        f" The measurement of {words.listed(names)} is over the limit for {_PEOPLE[tier]}, and is"
        " not scaled: one made further away is needed."
    )


def remedy(facts: Facts, assessment: Assessment) -> str:
    """Where a device that is not cleared as declared would be. Several antennas get keep-outs."""
    for least in facts.least if len(facts.antennas) == 1 else ():
        solution = least.solution
        is_same = (solution.loaded, solution.tier) == (assessment.loaded, assessment.tier)
        if is_same and least.distance is not None and least.holds_beyond:
            return f" It complies from {_length(least.distance)}."
    return ""


def keep_outs(facts: Facts) -> Iterator[Block]:
    for tier, keep_out in facts.keep_outs.items():
        people = _PEOPLE[tier]
        if not keep_out:
            yield Paragraph(
                f"For {people}, no distance was shown to comply with all of these rules."
                + _measure_again(facts, tier)
            )
        elif not any(keep_out.distances.values()):
            axis = " along the axis" * bool(facts.region_studies)
            yield Paragraph(f"For {people}, these rules are met from 0 mm{axis}.")
        else:
            yield Paragraph(_keep_out_sentence(people, keep_out))
        if keep_out:
            yield from _qualifications(facts, keep_out)
        yield from _regions_exceeded(facts, tier)


def _keep_out_sentence(people: str, keep_out: KeepOut) -> list[Span]:
    placing = keep_out.distances
    spans = [Span(f"To meet all of these rules, {people} must be kept at least ")]
    if len(placing) > 1 and len(set(placing.values())) == 1:
        return [*spans, Span(_lengths(placing), "bold"), Span(" from each antenna.")]
    for antenna in sorted(placing, key=placing.__getitem__, reverse=True):
        name = antenna.name if len(placing) > 1 else "the antenna"
        axis = ", along its axis" * antenna.has_regions
        spans += [Span(_length(placing[antenna]), "bold"), Span(f" from {name}{axis}"), Span("; ")]
    together = (
        " These distances hold together, with the antennas in use as declared."
        " Other sets of distances may also comply."
    )
    return [*spans[:-1], Span("." + together * (len(placing) > 1))]


def _qualifications(facts: Facts, keep_out: KeepOut) -> Iterator[Block]:
    items: list[Text] = []
    if not keep_out.keeps_margin:
        items.append(
            f"No distance was found that keeps the margin of {facts.result.options.margin}."
        )
    if not keep_out.holds_beyond:
        items.append("Some of these rules give no verdict at greater distances.")
    items += [
        [Span("Warning at that distance: ", "open"), Span(each)]
        for each in _unsaid(facts, keep_out.warnings)
    ]
    if items:
        yield Bullets(items)


def _regions_exceeded(facts: Facts, tier: str) -> Iterator[Block]:
    for name, regions in _exceeded(facts, tier):
        yield Paragraph(
            f"The limit for {_PEOPLE[tier]} is exceeded in these regions of {name}: {regions}."
        )


def _regions_in_a_manual(facts: Facts, tier: str) -> Iterator[Block]:
    for name, regions in _exceeded(facts, tier):
        yield Paragraph(
            f"The distance from {name} is along its axis, in front of the whole antenna. While it"
            f" transmits, keep {_PEOPLE[tier]} out of these regions, where the limit is exceeded:"
            f" {regions}.",
            "quote",
        )


def _exceeded(facts: Facts, tier: str) -> Iterator[tuple[str, str]]:
    """A distance along the axis says nothing of the feed, or of the space under a dish."""
    for study in facts.region_studies:
        titles = dict.fromkeys(
            row.title
            for rows in study.regions.values()
            for row in rows
            if tier in row.findings and row.findings[tier].status == "not_met"
        )
        if titles:
            yield study.transmitter.id, "; ".join(titles)


def manual_statement(facts: Facts) -> Iterator[Block]:
    evaluations = {each.ruleset: each for each in facts.evaluations}
    if not any(each.paper.statements or each.paper.ways_of_use for each in evaluations):
        return
    yield Heading("Statement for the user manual")
    if not facts.is_separable:
        yield Paragraph("No distance can be kept from this equipment, so none is stated.")
        return
    # A rule file's statement speaks of every person, so it takes the public's distances.
    yield from _statements(facts, {key: _ways_of_use(each) for key, each in evaluations.items()})
    if regions := list(_regions_in_a_manual(facts, "general")):
        yield Heading("To go with each statement, in its language", 3)
        yield from regions
    if "occupational" in facts.manual:
        yield Heading("For workers only", 3)
        yield from _manual_preamble(facts, "occupational")
        if (workers := facts.manual["occupational"]) and any(workers.distances.values()):
            yield Paragraph(
                "Workers to whom the occupational limits apply must stay at least"
                f" {_lengths(workers.distances)} from the antennas of this equipment.",
                "quote",
            )
        yield from _regions_in_a_manual(facts, "occupational")


def _ways_of_use(evaluation: Evaluation) -> list[WayOfUse]:
    ways = evaluation.ruleset.paper.ways_of_use
    return [each for each in ways if max(by_transmitter(evaluation, one_where(each.when))) > 0]


def _statements(facts: Facts, ways: Mapping[RuleSet, Sequence[WayOfUse]]) -> Iterator[Block]:
    public = facts.manual["general"]
    is_close = any(own[0].is_in_contact for own in ways.values() if own)
    is_worn = any(own[0].is_worn for own in ways.values() if own)
    is_apart = public is not None and any(public.distances.values())
    if is_worn and not facts.complies_in_contact:
        yield Paragraph(
            "For the public, the equipment has not been shown to comply as it is used, in contact"
            " with the skin. No statement can be given until it has, at 0 mm."
        )
        return
    if is_close and is_apart and not facts.complies_in_contact:
        yield Paragraph(
            "Contact with the body has not been shown to comply, so a distance is stated. It does"
            " not suit equipment that is worn on the skin."
        )
    if is_close and facts.complies_in_contact:
        yield Paragraph(
            f"For the public, the equipment complies in contact with {_touched(facts)}."
        )
    else:
        yield from _manual_preamble(facts, "general")
    for ruleset, own in ways.items() if public else ():
        usable = (each for each in own if facts.complies_in_contact or not each.is_in_contact)
        way = next(usable, None)
        if not is_apart and not (way and way.is_in_contact):
            continue
        assert public
        yield from statements(ruleset, public.distances, way)


def statements(
    ruleset: RuleSet, kept: Placing | float, way: WayOfUse | None = None
) -> Iterator[Block]:
    for language, statement in (way or ruleset.paper).statements.items():
        mark = "," if language in _DECIMAL_COMMA else "."
        shown = _length(kept, mark) if isinstance(kept, float | int) else _lengths(kept, mark)
        yield Heading(f"{ruleset.edition.label}, in {_LANGUAGES.get(language, language)}", 3)
        yield Paragraph(statement.replace("{distance}", shown), "quote", language)


def _touched(facts: Facts) -> str:
    spec, part = INPUTS["body"], facts.result.subject.transmitters[0].inputs["body"]
    if part == spec.default or not spec.choices:
        return "the body"
    return f"the part of the body that was assessed ({spec.choices[part].lower()})"


def _manual_preamble(facts: Facts, tier: str) -> Iterator[Block]:
    keep_out, people = facts.manual[tier], _PEOPLE[tier]
    if not keep_out:
        yield Paragraph(
            f"No distance can be stated that shows compliance for {people}."
            + _measure_again(facts, tier)
        )
        return
    verdicts = [each.verdict for each in facts.result.assessments if each.tier == tier]
    is_as_assessed = verdicts and set(verdicts) <= set(COMPLYING) and facts.is_as_declared(tier)
    if not any(keep_out.distances.values()):
        yield Paragraph(
            f"For {people}, these rules are met from 0 mm along the axis."
            if facts.region_studies
            else f"For {people}, the equipment complies in contact with {_touched(facts)}, so no"
            " distance need be stated."
        )
    elif not is_as_assessed:
        yield Paragraph(
            f"For {people}, all of the rules above are met at {_lengths(keep_out.distances)},"
            " which is used below."
        )
    if (least := facts.keep_outs.get(tier)) and least.distances != keep_out.distances:
        yield Paragraph(
            "This is further than the conclusion requires, because a manual states no distance"
            " nearer than the one assessed.",
            "note",
        )
    if keep_out != least:
        yield from _qualifications(facts, keep_out)
