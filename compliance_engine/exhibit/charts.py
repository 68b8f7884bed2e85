"""A plot as plain data: what it shows, and nothing of how it is drawn."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias


class Series(NamedTuple):
    # Series with one label share an entry in the legend. Without a label, there is none.
    label: str
    xs: Sequence[float]
    # NaN where there is no value.
    ys: Sequence[float]
    look: Literal["line", "dashed", "points", "limit"]
    # Series of one group have one colour.
    group: int = 0


class Panel(NamedTuple):
    """Series on two logarithmic axes."""

    x_label: str
    y_label: str
    series: Sequence[Series]
    title: Sequence[str] = ()
    # Places on the x axis, with their names.
    marks: Sequence[tuple[str, float]] = ()


class LogChart(NamedTuple):
    panels: Sequence[Panel]


class Bar(NamedTuple):
    label: Sequence[str]
    # Names and their shares, where 1 is all that is allowed.
    parts: Sequence[tuple[str, float]]
    total: float


class ShareChart(NamedTuple):
    x_label: str
    bars: Sequence[Bar]


Chart: TypeAlias = LogChart | ShareChart
