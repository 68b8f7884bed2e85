"""The portfolio's rows and columns."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from compliance_engine.checking.result import COMPLYING, Assessment, Result
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.documents.progress import with_progress
from compliance_engine.documents.words import printable
from compliance_engine.engine.verdicts import VERDICTS
from compliance_engine.frozen import frozen
from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.text import setting_words
from compliance_engine.resources import VERSION
from compliance_engine.units.display import margin_decibels

TITLE = "RF exposure portfolio"
NOT_CHECKED, MARGIN_MISSED, NO_VERDICT = "not_checked", "margin_missed", "no_verdict"
# Text and background, for a page and a workbook alike.
COLOURS = {
    "exempt": ("1B5E20", "E3F2E1"),
    "pass": ("1B5E20", "E3F2E1"),
    MARGIN_MISSED: ("7A4B00", "FFF1CC"),
    NO_VERDICT: ("7A4B00", "FFF1CC"),
    "needs_evaluation": ("7A4B00", "FFF1CC"),
    "fail": ("A31515", "FCE0DE"),
    NOT_CHECKED: ("A31515", "FCE0DE"),
}
KEY = (
    "Share: the worst share of a limit, alone or in a sum; where no limit can be worked out, that"
    " of the exemption.",
    "Margin: how far below 100 % that is. Least distance: from where it complies, rounded up.",
    "An empty cell: it is not for that market. No verdict: it is, but has no transmitter for it.",
)

# In metres, or None if there is none to give.
LeastDistance = Callable[[Result, Assessment], float | None]


class Cell(NamedTuple):
    verdict: str
    share: float | None
    # In decibels. Below 0 if it is over the limit.
    margin: float | None
    least_distance: float | None


class Row(NamedTuple):
    device: str
    variant: str
    setting: str
    verdict: str
    cells: dict[str, Cell]
    file: str
    remarks: Sequence[str]


@frozen
class Portfolio:
    tally: str
    basis: str
    # Each market, or else rule set, with the rules that were used for it.
    columns: dict[str, str]
    rows: Sequence[Row]

    @property
    def subtitle(self) -> str:
        return f"{self.tally}. {self.basis}"


def verdict_title(verdict: str) -> str:
    return verdict.replace("_", " ").capitalize()


def portfolio_of(run: CommandResult, least: LeastDistance) -> Portfolio:
    labels: dict[str, dict[str, None]] = {}
    rows = [_row(each, least, labels) for each in with_progress(run.results, "devices")]
    errors: dict[str | None, list[Diagnostic]] = {}
    for error in dict.fromkeys(run.errors):
        errors.setdefault(error.file, []).append(error)
    for file, faults in errors.items():
        name = printable(file or "Settings")
        rows.append(Row(name, "", "", NOT_CHECKED, {}, name, [_remark(each) for each in faults]))
    # A device that names no market joins the one market that has just its rule set.
    for name in [name for name, own in labels.items() if name in own]:
        markets = [other for other, own in labels.items() if other != name and list(own) == [name]]
        if len(markets) == 1:
            del labels[name]
            for row in (row for row in rows if name in row.cells):
                row.cells[markets[0]] = row.cells.pop(name)
    counts = Counter(each.verdict for each in rows)
    tally = ", ".join(
        f"{counts[v]} {verdict_title(v).lower()}" for v in reversed(COLOURS) if counts[v]
    )
    basis = f"Rules in force on {run.as_of.isoformat()}; rfcheck {VERSION}."
    columns = {
        name: printable(", ".join(each for each in own if each != name))
        for name, own in labels.items()
    }
    return Portfolio(tally, basis, columns, rows)


def _row(result: Result, least: LeastDistance, labels: dict[str, dict[str, None]]) -> Row:
    by_column: dict[str, list[tuple[Assessment, float | None]]] = {}
    for each in result.assessments:
        distance = least(result, each)
        for name in each.markets or [printable(each.label)]:
            by_column.setdefault(name, []).append((each, distance))
            labels.setdefault(name, {})[each.label] = None
    cells = {name: _cell(each) for name, each in by_column.items()}
    for name in result.empty_markets:
        labels.setdefault(name, {})
        cells[name] = Cell(NO_VERDICT, None, None, None)
    return Row(
        printable(result.device),
        printable(result.subject.variant or ""),
        printable(setting_words(result)),
        _verdict(result.assessments),
        cells,
        printable(result.file or ""),
        list(dict.fromkeys(map(printable, _remarks(result)))),
    )


def _verdict(assessments: Sequence[Assessment]) -> str:
    verdict = max((each.verdict for each in assessments), key=VERDICTS.index)
    is_short = verdict in COMPLYING and any(each.margin_met is False for each in assessments)
    return MARGIN_MISSED if is_short else verdict


def _cell(judged: Sequence[tuple[Assessment, float | None]]) -> Cell:
    """The worst over its rule sets and tiers. What is not shown to comply has no margin."""
    verdict = _verdict([each for each, _ in judged])
    shares = (each.ratio if each.limit_ratio is None else each.limit_ratio for each, _ in judged)
    share = None if verdict == "needs_evaluation" else max(filter(None, shares), default=None)
    distances = [math.inf if each is None else each for _, each in judged]
    least = None if math.inf in distances else max(distances)
    return Cell(verdict, share, margin_decibels(share) if share else None, least)


def _remark(diagnostic: Diagnostic) -> str:
    return printable(diagnostic.message + (f" ({diagnostic.fix})" if diagnostic.fix else ""))


def _remarks(result: Result) -> Iterator[str]:
    for each in result.assessments:
        where = ", ".join(each.markets) or each.label
        if each.left_out:
            yield f"{where}: judged without {', '.join(each.left_out)}"
        yield from (f"{where}: needed for {need}" for need in each.needs)
        yield from (f"{where}: {duty}" for duty in each.duties)
        yield from (f"{where}: not judged: {omission}" for omission in each.not_judged)
        yield from (f"{where}: your own copy of {name} was used" for name in each.replaces_builtin)
    yield from (f"Warning: {each.message}" for each in result.warnings)
    yield from (each.question.message for each in result.subject.doubts)
    yield from (each for each in result.subject.notes if each.code == "not-taken-in")


def remarks_of(portfolio: Portfolio) -> Iterator[tuple[str, str]]:
    """Each remark once, after the names of the rows that it is about."""
    rows: dict[str, list[str]] = {}
    for row in portfolio.rows:
        for remark in row.remarks:
            rows.setdefault(remark, []).append(", ".join(filter(None, (row.device, row.variant))))
    for remark, names in rows.items():
        yield "All" if len(names) == len(portfolio.rows) > 1 else "; ".join(names), remark
