"""Answers from solve, rounded to the safe side."""

from compliance_engine.checking.result import Result, Solution
from compliance_engine.output.terminal import columns, joined
from compliance_engine.output.text import remarks
from compliance_engine.units.display import Quantity, figure, length_text, rounded, with_unit


def safe_text(answer: Quantity | None) -> str:
    if answer is None:
        return "none"
    if answer.unit.startswith("dB"):
        return f"{rounded(answer.value, -2, 'down'):.2f} {answer.unit}"
    if "/" in answer.unit:
        return with_unit(figure(answer.value, 4, "down"), answer.unit)
    return length_text(answer.si, 3, "up")


def render_solutions(result: Result, unknown: str) -> str:
    word = "from" if unknown == "distance" else "up to"

    def row(solution: Solution) -> list[str]:
        figures = [safe_text(solution.compliant), safe_text(solution.at_limit)]
        return [solution.transmitter or "", solution.label, solution.tier, *figures, solution.note]

    extreme = "least" if unknown == "distance" else "greatest"
    lines = [f"{result.device}: {extreme} {unknown} ({result.file})", ""]
    for each in result.strictest:
        answer = (
            f"complies {word} {safe_text(each.compliant)}"
            if each.compliant
            else f"has no answer: {each.note}"
        )
        lines.append(
            f"{each.transmitter or 'The device'} {answer} (strictest: {each.label}, {each.tier})"
        )
    heading = [
        "" if unknown == "distance" else "transmitter",
        "rule set",
        "tier",
        f"complies {word}",
        "at the limit",
        "",
    ]
    lines += ["", *columns([heading, *map(row, result.solutions)], indent=2), ""]
    lines.append('"At the limit" is where predicted exposure reaches it, however near that is.')
    if unknown != "distance":
        lines.append(
            f"This {unknown} is the exposure limit's alone: a radio service's limit may be lower."
        )
    return joined([*lines, *remarks(result)])
