"""Two-way grids, read between and beyond their headings only as the rule file declares."""

from collections.abc import Sequence
from itertools import pairwise

from compliance_engine.documents.document import KeyPath
from compliance_engine.expressions.checker import Scope, measured
from compliance_engine.expressions.nodes import Absent, Const, Label, Node, Op, Piecewise, Step
from compliance_engine.frozen import frozen
from compliance_engine.rulesets.model import Interval, LookupTable, Row
from compliance_engine.rulesets.reading.formulas import LocalScope, RuleFile
from compliance_engine.rulesets.reading.tables import (
    just_above,
    just_below,
    read_bound,
    read_cell,
    read_variable,
    table_label,
)
from compliance_engine.units.registry import Unit


@frozen
class _Axis:
    key: Node
    unit: Unit
    headings: tuple[Const, ...]
    between: str
    below: str
    above: str


def read_grid(file: RuleFile, name: str, scope: Scope) -> LookupTable:
    path: KeyPath = ("grids", name)
    data = file[path]
    measure = file.unit((*path, "gives"))
    down, across = (_axis(file, (*path, side), scope) for side in ("down", "across"))
    widths = [len(row) for row in data["cells"]]
    if widths != [len(across.headings)] * len(down.headings):
        message = f"the grid needs {len(down.headings)} rows of {len(across.headings)} cells"
        file.fail((*path, "cells"), "bad-value", message, "give one cell for each pair of headings")
    outside = Absent("not_applicable", f"this lies outside {data['cite']}")
    rows, lines = [], []
    for index, heading in enumerate(down.headings):
        row_path = (*path, "cells", index)
        cells = {
            column.text: read_cell(
                file,
                (*row_path, position),
                measure,
                LocalScope({}),
                because=f"{heading.text}, {column.text}",
            )
            for position, column in enumerate(across.headings)
        }
        at = float(heading.value)
        rows.append(Row(heading.text, Interval(at, at, True, True), cells, row_path))
        label = Label("variable", f"the {heading.text} row", unit=measure)
        lines.append(Step(label, _along(across, list(cells.values()), outside)))
    label = table_label(file, path, name, measure, data.get("symbol", ""))
    return LookupTable(
        name=name,
        title=label.title,
        cite=label.cite,
        checked=label.checked,
        key=down.key,
        key_unit=down.unit,
        variables={side: data[side]["by"] for side in ("down", "across")},
        units=dict.fromkeys(rows[0].cells, measure),
        rows=tuple(rows),
        columns={"": measured(Step(label, _along(down, lines, outside)), measure)},
        is_grid=True,
    )


def _axis(file: RuleFile, path: KeyPath, scope: Scope) -> _Axis:
    data = file[path]
    key, measure, _ = read_variable(file, (*path, "by"), scope)
    bounds = [read_bound(file, (*path, "at", index), measure) for index in range(len(data["at"]))]
    if any(low >= high for low, high in pairwise(bounds)):
        file.fail(
            (*path, "at"), "bad-value", "the headings do not rise", "put them in rising order"
        )
    headings = tuple(
        Const(bound, f"{text} {measure.symbol}".strip())
        for bound, text in zip(bounds, data["at"], strict=True)
    )
    below, above = data.get("below", "none"), data.get("above", "none")
    return _Axis(key, measure, headings, data["between"], below, above)


def _along(axis: _Axis, values: Sequence[Node], outside: Absent) -> Piecewise:
    def line(index: int) -> Node:
        (start, end), (first, second) = axis.headings[index : index + 2], values[index : index + 2]
        progress = Op("/", (Op("-", (axis.key, start)), Op("-", (end, start))))
        return Op("+", (first, Op("*", (Op("-", (second, first)), progress))))

    last = len(values) - 1
    pieces = [{"none": outside, "hold": values[0], "extend": line(0)}[axis.below]]
    for index in range(last):
        pieces += [values[index], line(index) if axis.between == "linear" else values[index]]
    pieces += [
        values[last],
        {"none": outside, "hold": values[last], "extend": line(last - 1)}[axis.above],
    ]
    edges = tuple(float(heading.value) for heading in axis.headings)
    cuts = tuple(cut for edge in edges for cut in (just_below(edge), just_above(edge)))
    return Piecewise(axis.key, cuts, tuple(pieces), edges)
