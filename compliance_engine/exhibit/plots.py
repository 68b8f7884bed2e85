"""The exhibit's pictures."""

import io
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from compliance_engine.checking.result import Result
from compliance_engine.documents.diagnostics import printable
from compliance_engine.exhibit.curves import Spectrum
from compliance_engine.exhibit.facts import Facts
from compliance_engine.exhibit.regions import boundaries
from compliance_engine.units.display import figure, length_text, percent

_COLOURS = ("#1f5f99", "#d9822b", "#3d8b5f", "#8e5ea2", "#6b6b6b", "#b8a021")
_LIMIT = "#b3261e"
_WIDTH = 6.6
_MOST_LABELS = 12
_STYLE = {
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e3e3e3",
    "legend.frameon": False,
    # A dollar sign in a name is not the start of a formula.
    "text.parse_math": False,
}


@contextmanager
def _drawing(height: float, into: io.BytesIO) -> Iterator[Any]:
    # From the defaults, so that a user's own matplotlib settings cannot change the document.
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        picture = Figure(figsize=(_WIDTH, height), dpi=200, layout="constrained")
        yield picture
        picture.savefig(into, format="png", metadata={"Software": None})


def _short(name: str) -> str:
    # matplotlib leaves a label that starts with an underscore out of the legend.
    return "\u200b" + printable(name if len(name) <= 30 else name[:29] + "…")


def _log_axes(axes: Any, x_label: str, y_label: str) -> None:
    axes.set(xscale="log", yscale="log", xlabel=x_label, ylabel=y_label)
    axes.grid(True)
    for axis in (axes.xaxis, axes.yaxis):
        low, high = axis.get_view_interval()
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 300 else (1,)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: figure(value)))
        axis.set_minor_formatter(NullFormatter())


def against_distance(facts: Facts) -> bytes | None:
    if not any(y > 0 for pair in facts.falloff for curve in pair for y in curve.ys):
        return None
    in_centimetres = facts.falloff[0][0].xs[-1] < 3
    scale = 100 if in_centimetres else 1
    with _drawing(3.3, png := io.BytesIO()) as picture:
        axes = picture.subplots()
        for index, (limit, exemption) in enumerate(facts.falloff):
            for curve, dashes, suffix in ((limit, "-", ""), (exemption, "--", ": exemption")):
                if any(y > 0 for y in curve.ys):
                    xs, ys = [x * scale for x in curve.xs], [100 * y for y in curve.ys]
                    axes.plot(
                        xs,
                        ys,
                        dashes,
                        color=_COLOURS[index % len(_COLOURS)],
                        label=curve.label + suffix,
                        linewidth=max(2.4 - 0.45 * index, 0.9),
                    )
        axes.axhline(100, color=_LIMIT, linewidth=1, label="Limit or threshold")
        assessed = {
            d for each in facts.result.subject.transmitters for d in each.distance.values() if d
        }
        marks = {f"Assessed at {length_text(each)}": each for each in sorted(assessed)[:3]}
        if len(facts.region_studies) == 1:
            marks |= {
                f"{title.partition(',')[0]}: {length_text(at)}": at
                for title, at in boundaries(facts.region_studies[0]).items()
            }
        for text, at in marks.items():
            axes.axvline(at * scale, color="#555555", linewidth=0.7, linestyle=":")
            axes.annotate(
                text,
                (at * scale, 0.02),
                xycoords=("data", "axes fraction"),
                rotation=90,
                ha="right",
                va="bottom",
                fontsize=7,
            )
        _log_axes(axes, f"Distance ({'cm' if in_centimetres else 'm'})", "Share of the limit (%)")
        picture.legend(loc="outside lower center", ncols=3, fontsize=7)
    return png.getvalue()


def against_frequency(spectra: Sequence[Spectrum]) -> bytes:
    names = list(dict.fromkeys(f.transmitters[0] for each in spectra for f in each.findings))
    across = min(len(spectra), 2)
    down = math.ceil(len(spectra) / across)
    with _drawing(min(2.4 * down + 0.6, 8.5), png := io.BytesIO()) as picture:
        handles = {}
        for number, spectrum in enumerate(spectra, 1):
            axes = picture.add_subplot(down, across, number)
            (handles["Limit or threshold"],) = axes.plot(
                spectrum.curve.xs, spectrum.curve.ys, color=_LIMIT
            )
            for finding in spectrum.findings:
                assert finding.frequency and finding.value
                index = names.index(finding.transmitters[0])
                look = {
                    "marker": "os^D"[index // len(_COLOURS) % 4],
                    "color": _COLOURS[index % len(_COLOURS)],
                }
                (point,) = axes.plot(
                    finding.frequency.value,
                    finding.value.value,
                    linestyle="",
                    markersize=4.5,
                    **look,
                )
                if len(names) <= _MOST_LABELS:
                    handles[_short(names[index])] = point
            axes.set_title(spectrum.title.replace(": ", "\n"), loc="left")
            _log_axes(axes, "Frequency (MHz)", spectrum.curve.label.replace("^2", "²"))
        picture.legend(handles.values(), handles, loc="outside lower center", ncols=5, fontsize=7)
    return png.getvalue()


def shares(result: Result) -> bytes | None:
    sums = {}
    for assessment in result.assessments:
        combined = [each for each in assessment.findings if each.terms]
        if shown := [f for f in combined if f.kind == "limit"] or [
            f for f in combined if f.decisive
        ]:
            sums[f"{assessment.label}\n{assessment.tier}"] = max(
                shown, key=lambda each: each.ratio or 0
            )
    if not sums:
        return None
    radio_of = {each.id: each.radio for each in result.subject.transmitters}
    radios = list(
        dict.fromkeys(radio_of[name] for each in sums.values() for name in each.transmitters)
    )
    with _drawing(1.0 + 0.45 * len(sums), png := io.BytesIO()) as picture:
        axes, handles = picture.subplots(), {}
        end = 115 * max(1, *(each.ratio or 0 for each in sums.values()))
        for label, finding in sums.items():
            left = 0.0
            for name, term in zip(finding.transmitters, finding.terms, strict=True):
                colour = _COLOURS[radios.index(radio_of[name]) % len(_COLOURS)]
                bar = axes.barh(
                    label, 100 * term.share, 0.55, left, color=colour, edgecolor="white"
                )
                handles[_short(radio_of[name])] = bar
                if 100 * term.share > end / 11:
                    axes.bar_label(bar, [percent(term.share)], label_type="center", color="white")
                left += 100 * term.share
            axes.annotate(
                percent(finding.ratio or 0),
                (left, label),
                (4, 0),
                textcoords="offset points",
                va="center",
            )
        axes.axvline(100, color=_LIMIT, linewidth=1)
        axes.set(xlabel="Share of what is allowed (%)", xlim=(0, end))
        axes.invert_yaxis()
        if len(radios) <= _MOST_LABELS:
            picture.legend(
                handles.values(), handles, loc="outside lower center", ncols=6, fontsize=7
            )
    return png.getvalue()
