"""Draws a chart as SVG, with nothing but the standard library. Lengths are in points."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple
from unicodedata import east_asian_width

from compliance_engine.documents.diagnostics import printable
from compliance_engine.exhibit.charts import Chart, LogChart, Panel, Series, ShareChart
from compliance_engine.units.display import figure, percent

_WIDTH, _TALLEST, _SIZE, _LINE = 480, 540, 8, 11
_COLOURS = (
    "#1f5f99", "#c76a12", "#3d8b5f", "#8e5ea2", "#6b6b6b", "#94800f",
    "#148a96", "#c2528b", "#6b4226", "#27306b", "#5c7a1a", "#222222",
)  # fmt: skip
_LIMIT, _GRID, _INK = "#b3261e", "#e3e3e3", "#333333"
_MARKERS = (
    "m-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0",
    "m-2.5-2.5h5v5h-5z",
    "m0-3.3l3.2 5.8h-6.4z",
    "m0-3.4l3.4 3.4l-3.4 3.4l-3.4-3.4z",
)


def draw(chart: Chart, fonts: Sequence[str] = ("Segoe UI", "Arial")) -> bytes:
    parts, height = _log_chart(chart) if isinstance(chart, LogChart) else _share_chart(chart)
    families = escape("".join(f"'{name}', " for name in fonts))
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height:.0f}"'
        f' font-family="{families}sans-serif" font-size="{_SIZE}">'
    )
    return "\n".join(
        [opening, _box(0, 0, _WIDTH, round(height), "white"), *parts, "</svg>"]
    ).encode()


def _width(words: str) -> float:
    """An estimate, since the font is the reader's."""
    return _SIZE * sum(
        1 if east_asian_width(c) in "WF" else 0.68 if c.isupper() else 0.52 for c in words
    )


def _fitted(words: str, room: float) -> str:
    """Cut in the middle, since names that are alike tend to differ at their ends."""
    words = printable(words)
    if _width(words) <= room:
        return words
    keep = min(len(words) // 2, int(room / _SIZE))
    while keep > 1 and _width(f"{words[:keep]}…{words[-keep:]}") > room:
        keep -= 1
    return f"{words[:keep]}…{words[-keep:]}"


def _text(
    x: float, y: float, words: str, anchor: str = "start", fill: str = _INK, turn: int = 0
) -> str:
    place = f"translate({x:.1f} {y:.1f})" + (f" rotate({turn})" if turn else "")
    content = escape(printable(words))
    return f'<text transform="{place}" text-anchor="{anchor}" fill="{fill}">{content}</text>'


def _stroke(path: str, colour: str, width: float = 0.6, dashes: str = "none") -> str:
    look = f'stroke="{colour}" stroke-width="{width:.2f}" stroke-dasharray="{dashes}"'
    return f'<path d="{path}" fill="none" stroke-linejoin="round" {look}/>'


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.2f}" height="{height}"'
    return (
        f'<rect {place} fill="{colour}" stroke="white" stroke-width="{min(0.5, width / 4):.2f}"/>'
    )


def _trace(series: Series, points: Sequence[tuple[float, float]]) -> str:
    colour = _COLOURS[series.group % len(_COLOURS)]
    if series.look == "points":
        marker = _MARKERS[series.group % len(_MARKERS)]
        shapes = "".join(f"M{x:.1f} {y:.1f}{marker}" for x, y in points)
        return f'<path d="{shapes}" fill="{colour}"/>'
    path = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    if series.look == "limit":
        return _stroke(path, _LIMIT, 1.2)
    # Each is thinner than the last, so that lines which coincide can all be seen.
    width = max(2.4 - 0.45 * series.group, 0.9)
    return _stroke(path, colour, width, "5 3" if series.look == "dashed" else "none")


def _legend(symbols: dict[str, str], top: float) -> tuple[list[str], float]:
    """Each symbol is drawn about the origin. Also gives the height at which the legend ends."""
    labels = [_fitted(label, _WIDTH / 2 - 34) for label in symbols]
    step = max(map(_width, labels), default=0) + 32
    across = max(1, min(len(labels), int(_WIDTH // step)))
    parts = []
    for index, (label, symbol) in enumerate(zip(labels, symbols.values(), strict=True)):
        x = (_WIDTH - across * step) / 2 + index % across * step + 12
        y = top + 6 + index // across * _LINE
        parts += [f'<g transform="translate({x:.1f} {y:.1f})">{symbol}</g>']
        parts += [_text(x + 12, y + 2.7, label)]
    return parts, top + math.ceil(len(labels) / across) * _LINE + 4


def _is_drawable(*values: float) -> bool:
    return all(1e-300 < value < 1e300 for value in values)


class _LogAxis(NamedTuple):
    # Powers of ten, and where they are drawn.
    low: float
    high: float
    start: float
    end: float

    @classmethod
    def over(cls, values: Sequence[float], start: float, end: float) -> "_LogAxis":
        powers = [math.log10(value) for value in values if _is_drawable(value)] or [0]
        span = max(powers) - min(powers)
        spare = max(0.04 * span, (1 - span) / 2)
        return cls(min(powers) - spare, max(powers) + spare, start, end)

    def at(self, value: float) -> float:
        along = (math.log10(value) - self.low) / (self.high - self.low)
        return self.start + along * (self.end - self.start)

    def ticks(self, room_for_each: float) -> list[float]:
        decade = abs(self.end - self.start) / (self.high - self.low)
        steps = (1, 2, 5) if decade * math.log10(2) >= room_for_each else (1,)
        every = math.ceil(room_for_each / decade)
        powers = range(max(math.floor(self.low), -300), min(math.ceil(self.high), 300) + 1)
        values = (step * 10.0**power for power in powers if power % every == 0 for step in steps)
        return [value for value in values if self.low <= math.log10(value) <= self.high]


def _log_chart(chart: LogChart) -> tuple[list[str], float]:
    across = min(len(chart.panels), 2)
    down = math.ceil(len(chart.panels) / across)
    width, height = _WIDTH / across, min(215 if across == 1 else 175, _TALLEST / down)
    parts: list[str] = []
    for index, panel in enumerate(chart.panels):
        parts += _panel(panel, index % across * width, index // across * height, width, height)
    symbols = {
        each.label: _trace(each, [(0, 0)] if each.look == "points" else [(-9, 0), (9, 0)])
        for panel in chart.panels
        for each in panel.series
        if each.label
    }
    legend, end = _legend(symbols, down * height)
    return parts + legend, end


def _panel(panel: Panel, x: float, y: float, width: float, height: float) -> Iterator[str]:
    top, bottom = y + 6 + _LINE * len(panel.title), y + height - 30
    up = _LogAxis.over([value for each in panel.series for value in each.ys], bottom, top)
    levels = {figure(value): up.at(value) for value in up.ticks(13)}
    left, right = x + 18 + max(map(_width, [*levels, "1000"])), x + width - 12
    marks = sorted((at, name) for name, at in panel.marks if _is_drawable(at))
    xs = [value for each in panel.series for value in each.xs] + [at for at, _ in marks]
    along = _LogAxis.over(xs, left, right)
    for index, line in enumerate(panel.title):
        yield _text(x + 14, y + _LINE * (index + 1), _fitted(line, width - 16))
    for label, level in levels.items():
        yield _stroke(f"M{left:.1f} {level:.1f}H{right:.1f}", _GRID)
        yield _text(left - 3, level + 2.7, label, "end")
    for value in along.ticks(30):
        yield _stroke(f"M{along.at(value):.1f} {top:.1f}V{bottom:.1f}", _GRID)
        yield _text(along.at(value), bottom + 10, figure(value), "middle")
    yield _stroke(f"M{left:.1f} {top:.1f}V{bottom:.1f}H{right:.1f}", _INK)
    yield _text((left + right) / 2, bottom + 22, panel.x_label, "middle")
    yield _text(x + 9, (top + bottom) / 2, panel.y_label, "middle", turn=-90)
    for series in panel.series:
        points = zip(series.xs, series.ys, strict=True)
        for has_values, run in groupby(points, lambda point: _is_drawable(*point)):
            if has_values:
                yield _trace(series, [(along.at(a), up.at(b)) for a, b in run])
    beside = left
    for at, name in marks:
        yield _stroke(f"M{along.at(at):.1f} {top:.1f}V{bottom:.1f}", _INK, dashes="1 2")
        beside = max(along.at(at) - 3, beside + _LINE)
        yield _text(beside, bottom - 3, _fitted(name, bottom - top), turn=-90)


def _share_chart(chart: ShareChart) -> tuple[list[str], float]:
    row, bar_height = 30, 17
    labels = [[_fitted(line, 150) for line in bar.label] for bar in chart.bars]
    left, right = 8 + max(_width(line) for lines in labels for line in lines), _WIDTH - 50
    bottom = 4 + row * len(chart.bars)
    most = max(1, *(bar.total for bar in chart.bars))
    scale = (right - left) / most
    names = dict.fromkeys(name for bar in chart.bars for name, _ in bar.parts)
    colours = {name: _COLOURS[index % len(_COLOURS)] for index, name in enumerate(names)}
    parts = []
    power = 10.0 ** math.floor(math.log10(most / 6))
    step = next(power * each for each in (1, 2, 5, 10) if most / (power * each) <= 6)
    for share in (step * count for count in range(int(most / step + 1e-9) + 1)):
        parts += [_stroke(f"M{left + share * scale:.1f} 4V{bottom}", _GRID)]
        parts += [_text(left + share * scale, bottom + 10, figure(100 * share), "middle")]
    parts += [_stroke(f"M{left + scale:.1f} 0V{bottom}", _LIMIT, 1.2)]
    for index, (bar, lines) in enumerate(zip(chart.bars, labels, strict=True)):
        x, middle = left, 4 + row * (index + 0.5)
        for number, line in enumerate(lines):
            parts += [
                _text(left - 4, middle + 2.7 + 9 * (number - (len(lines) - 1) / 2), line, "end")
            ]
        for name, share in bar.parts:
            width = max(share, 0) * scale
            parts += [_box(x, middle - bar_height / 2, width, bar_height, colours[name])]
            if width > _width(percent(share)) + 4:
                parts += [_text(x + width / 2, middle + 2.7, percent(share), "middle", "white")]
            x += width
        # The total steps over the limit's line rather than be struck through by it.
        if x < left + scale < x + _width(percent(bar.total)) + 6:
            x = left + scale
        parts += [_text(x + 4, middle + 2.7, percent(bar.total))]
    parts += [_stroke(f"M{left:.1f} 4V{bottom}H{right}", _INK)]
    parts += [_text((left + right) / 2, bottom + 22, chart.x_label, "middle")]
    symbols = {name: _box(-2, -3.5, 10, 7, colour) for name, colour in colours.items()}
    legend, end = _legend(symbols if len(symbols) <= len(_COLOURS) else {}, bottom + 28)
    return parts + legend, end
