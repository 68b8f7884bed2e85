"""Distances, warnings, the conclusion and the statement for the manual."""

from collections.abc import Iterator

from compliance_engine.checking.result import COMPLYING, Assessment
from compliance_engine.exhibit import plots, words
from compliance_engine.exhibit.blocks import (
    Block,
    Bullets,
    Figure,
    Heading,
    Paragraph,
    Span,
    Table,
    Text,
)
from compliance_engine.exhibit.facts import Facts
from compliance_engine.output.solutions import safe_text
from compliance_engine.output.terminal import TIER_WORDS
from compliance_engine.output.text import distance_words
from compliance_engine.units.display import length_text, percent

_LANGUAGES = {"en": "English", "fr": "French"}
_DECIMAL_COMMA = ("fr", "de", "es", "it", "pt", "nl")


def distances(facts: Facts) -> Iterator[Block]:
    yield Heading("Safe distances" if facts.region_studies else "Least distance")
    solutions = facts.distances.solutions
    rows: list[list[Text]] = [
        [
            each.label,
            TIER_WORDS[each.tier].capitalize(),
            safe_text(each.compliant),
            safe_text(each.at_limit),
        ]
        for each in solutions
    ]
    yield Table(
        ["Rules", "Exposure", "Complies from", "Prediction reaches the limit at"],
        rows,
        (3, 3, 2.5, 4.6),
        "llrr",
    )
    notes = [
        "Distances are rounded up. The equipment complies at the first distance and at every"
        " greater one. The second is for information: a prediction alone proves nothing at very"
        " short range.",
        *dict.fromkeys(words.sentence(each.note.capitalize()) for each in solutions if each.note),
    ]
    yield Paragraph(" ".join(notes), "note")
    if picture := plots.against_distance(facts):
        yield Figure(
            picture,
            "Exposure against distance" + (", on the antenna's axis" * bool(facts.region_studies)),
        )


def assumptions(facts: Facts) -> Iterator[Block]:
    result = facts.result
    entries = result.subject.document.data["transmitters"]
    yield Heading("Assumptions and warnings")
    items: list[Text] = [
        "The declared powers and gains are the greatest that the equipment can have."
    ]
    defaults = {
        "tolerance": "no tune-up tolerance is declared, the power is taken to include it",
        "duty_cycle": "no duty cycle is declared, transmission is taken to be continuous",
        "loss": "no feed-line loss is declared, none is subtracted",
    }
    items += [
        f"Where {text}."
        for key, text in defaults.items()
        if any(key not in each for each in entries)
    ]
    if result.notes:
        items.append(
            words.sentence(f"The input is a spreadsheet, and {result.notes[-1].partition(';')[0]}")
        )
    items += [
        [Span("Warning: ", "open"), Span(words.sentence(each.message))] for each in result.warnings
    ]
    yield Bullets(items)


def not_judged(facts: Facts) -> Iterator[Block]:
    entries = dict.fromkeys(
        (assessment.label, each.what, each.cite)
        for assessment in facts.result.assessments
        for each in assessment.not_judged
    )
    if entries:
        yield Heading("Not judged", 2)
        yield Paragraph("The rules also cover the following, which this document does not assess.")
        rows: list[list[Text]] = [list(entry) for entry in entries]
        yield Table(["Rules", "Requirement", "Clause"], rows, (3, 6, 4))


def conclusion(facts: Facts) -> Iterator[Block]:
    yield Heading("Conclusion")
    for assessment in facts.result.assessments:
        yield Paragraph(_verdict(facts, assessment))
        if needs := [need.worded(with_keys=False) for need in assessment.unsettled]:
            yield Bullets([words.sentence(f"Needed for {need}") for need in needs])
    for tier, people in (
        (("general", "The public"), ("occupational", "Workers")) if facts.region_studies else ()
    ):
        solutions = [each for each in facts.distances.solutions if each.tier == tier]
        if all(each.compliant for each in solutions):
            farthest = max(
                (each.compliant for each in solutions if each.compliant), key=lambda q: q.si
            )
            parts = "; ".join(f"{each.label}: {safe_text(each.compliant)}" for each in solutions)
            opening = Span(f"For the station to comply, {people.lower()} must be kept at least ")
            closing = Span(
                " from the antenna, along its axis." + f" {parts}." * (len(solutions) > 1)
            )
            yield Paragraph([opening, Span(safe_text(farthest), "bold"), closing])
        else:
            yield Paragraph(
                f"For {people.lower()}, no distance shows compliance with all of these rules."
            )


def _verdict(facts: Facts, assessment: Assessment) -> list[Span]:
    result = facts.result
    where = distance_words(result, assessment.tier).replace(
        "by region", "with unrestricted access to the antenna"
    )
    opening = Span(f"{result.device}, {where}, ")
    rules = f"{assessment.label} for {TIER_WORDS[assessment.tier]} exposure"
    if assessment.verdict in COMPLYING:
        how = (
            "It is exempt from routine evaluation under"
            if assessment.verdict == "exempt"
            else "It is within"
        )
        short = " It does not keep the required margin." * (assessment.margin_met is False)
        return [
            opening,
            Span("complies", "good"),
            Span(f" with {rules}. {how} {assessment.cite}.{short}"),
        ]
    key = (assessment.loaded, assessment.tier)
    least = next(
        each.compliant for each in facts.distances.solutions if (each.loaded, each.tier) == key
    )
    remedy = f" It complies from {safe_text(least)}." if least else ""
    if assessment.verdict == "fail":
        reached = f"It reaches {percent(assessment.ratio or 0)} of the limit in {assessment.cite}."
        return [opening, Span("does not comply", "bad"), Span(f" with {rules}. {reached}{remedy}")]
    return [opening, Span("has not been shown to comply", "open"), Span(f" with {rules}.{remedy}")]


def manual_statement(facts: Facts) -> Iterator[Block]:
    rulesets = dict.fromkeys(assessment.loaded for assessment in facts.result.assessments)
    if not any(ruleset.statements for ruleset in rulesets):
        return
    yield Heading("Statement for the user manual")
    if not facts.manual_distance:
        needless = "The equipment complies in contact with the body, so no distance need be stated."
        yield Paragraph(
            needless
            if facts.manual_distance == 0
            else "No distance can be stated that shows compliance."
        )
        return
    distance = length_text(facts.manual_distance, 3, "up")
    if facts.result.verdict not in COMPLYING:
        yield Paragraph(
            f"These statements use {distance}, from which all of the rules above are met."
        )
    for ruleset in rulesets:
        for language, statement in ruleset.statements.items():
            shown = distance.replace(".", ",") if language in _DECIMAL_COMMA else distance
            yield Heading(f"{ruleset.edition.label}, in {_LANGUAGES.get(language, language)}", 3)
            yield Paragraph(statement.replace("{distance}", shown), "quote", language)
