"""One traced formula as lines that can be checked on a calculator."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from compliance_engine.checking.evaluation import TransmitterEvaluation
from compliance_engine.devices.inputs import KEY_OF_INPUT, input_spec
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.documents.document import KeyPath
from compliance_engine.expressions.nodes import (
    Across,
    Const,
    Input,
    Label,
    Node,
    Op,
    Source,
    Step,
    bare,
)
from compliance_engine.expressions.printing import formula_text
from compliance_engine.expressions.trace import Tracer, Visit
from compliance_engine.rulesets.model import Rule
from compliance_engine.sites.model import places_of
from compliance_engine.units.display import (
    Quantity,
    figure,
    quantity,
    with_unit,
)
from compliance_engine.units.registry import unit


@dataclass
class Line:
    """One step of an explanation.

    `kind` is verdict, needs, finding, term, frequency, geometry, condition, requirement, value,
    row, input or omission.
    """

    kind: str
    text: str
    name: str = ""
    value: Quantity | None = None
    source: Source | None = None
    children: list["Line"] = field(default_factory=list)
    extra: dict[str, Any] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        record: dict[str, Any] = {"kind": self.kind, "text": self.text} | self.extra
        optional = {
            "name": self.name,
            "value": self.value and self.value._asdict(),
            "source": self.source and self.source._asdict(),
            "children": [child.to_dict() for child in self.children],
        }
        return record | {key: value for key, value in optional.items() if value}


def written_input(
    device: Device, transmitter: Transmitter, name: str, tier: str
) -> tuple[KeyPath, Any] | None:
    """Where and how the device file gives an input."""
    if name.startswith("chain["):
        keys: KeyPath = ("chains", int(name[6 : name.index("]")]), name.rpartition(".")[2])
    elif name.endswith("_beamwidth") and name.startswith("antenna."):
        keys = ("antenna", "beamwidth", name.removeprefix("antenna.").partition("_")[0])
    else:
        keys = tuple(KEY_OF_INPUT.get(name, name).split("."))
    for path in ((*transmitter.path, *keys), keys):
        value: Any = device.document.data
        try:
            for key in path:
                value = value[key]
        except LookupError:
            continue
        if name == "distance" and transmitter.spot:
            return None
        if name == "distance" and path == keys and device.distance_override:
            return None
        return ((*path, tier), value[tier]) if isinstance(value, dict) else (path, value)
    return None


class Derivation:
    def __init__(
        self, device: Device, tier: str, judged: TransmitterEvaluation, tracer: Tracer
    ) -> None:
        self.device, self.tier, self.by_transmitter, self.tracer = device, tier, judged, tracer
        self.shown: set[Visit | str] = set()

    def quantity(self, visit: Visit) -> Quantity | None:
        node = visit.node
        if isinstance(node, Input):
            return quantity(
                visit.value,
                unit(input_spec(node.name, self.by_transmitter.plan.ruleset.extras).unit or ""),
            )
        measure = node.label.unit
        if measure is None or visit.absent or visit.value is None:
            return None
        return (
            quantity(visit.value, measure)
            if visit.value > 0 or not measure.decibels_per_decade
            else None
        )

    def number(self, visit: Visit) -> str:
        if measured := self.quantity(visit):
            return with_unit(figure(measured.value, 6), measured.unit)
        if visit.absent:
            return "no value"
        return visit.value if isinstance(visit.value, str) else str(bool(visit.value)).lower()

    def of(self, node: Node) -> list[Line]:
        assert isinstance(node, Step)
        visit = self.tracer.run(node)
        is_only_a_name = isinstance(node.body, Step) and node.body.label.name == node.label.text
        return self._below(visit) if is_only_a_name else list(self.lines(visit))

    def words(self, rule: Rule) -> Iterator[Line]:
        """Inputs such as the tier chose the formulas before any of them ran."""
        for name, word in sorted(self.by_transmitter.plan.form, key=lambda entry: entry[0]):
            if isinstance(word, str) and name in rule.ratio.reads:
                yield from self._input(Visit(Step(Label("input", name), Const(word)), word))

    def _filled(self, node: Node) -> str:
        def leaf(part: Node) -> str | None:
            if isinstance(part, Const) and part.text.endswith(("dB", "dBi", "dBd")):
                return figure(float(part.value), 6)
            if isinstance(part, Input) or (
                isinstance(part, Step) and part.label.name not in ("", "value", "limit")
            ):
                visit = self.tracer.visits.get(part)
                name = part.name if isinstance(part, Input) else part.label.name
                return self.number(visit) if visit else name
            return None

        return formula_text(node, leaf)

    def _below(self, visit: Visit) -> list[Line]:
        return [line for child in visit.children for line in self.lines(child)]

    def lines(self, visit: Visit) -> Iterator[Line]:
        node = visit.node
        if isinstance(node, Input) or node.label.kind == "input":
            yield from self._input(visit)
            return
        label = node.label
        if visit in self.shown:
            return
        self.shown.add(visit)
        if isinstance(node.body, Across):
            yield self._across(visit, label, node.body)
        elif label.kind in ("value", "table"):
            yield self._named(visit, label)
        elif label.kind == "row":
            body = node.body.operands[0] if isinstance(node.body, Op) else node.body
            filled = "" if isinstance(body, Const) else f"{label.text} = {self._filled(body)} = "
            text = f"row {label.because}: {filled}{self.number(visit)}"
            yield Line("row", text, "", self.quantity(visit), label.source, self._below(visit))
        elif label.kind == "variable" and label.name not in ("", "value", "limit"):
            filled = f"{label.text} = " if label.text else self._interpolation(visit)
            yield Line(
                "value",
                f"{label.name} = {filled}{self.number(visit)}",
                label.name,
                self.quantity(visit),
                None,
                self._below(visit),
            )
        elif label.kind == "formula" and label.text and label.unit is None:
            if not isinstance(bare(node), Const) or visit.children:
                text = f"{label.text}: {self._filled(node.body)} is {self.number(visit)}"
                yield Line("condition", text, source=label.source, children=self._below(visit))
        elif label.kind == "formula" and label.text and any(sign in label.text for sign in "<>"):
            yield Line(
                "requirement",
                f"require {label.text}",
                source=label.source,
                children=self._below(visit),
            )
        elif label.kind == "formula" and label.text and not visit.absent:
            text = f"{label.text} = {self._filled(node.body)} = {self.number(visit)}"
            yield Line("value", text, "", self.quantity(visit), label.source, self._below(visit))
        else:
            yield from self._below(visit)

    def _across(self, visit: Visit, label: Label, across: Across) -> Line:
        line = self._named(visit, label)
        for name, value in self.by_transmitter.points.inputs[across.key].terms.items():
            term = Visit(visit.node, value)
            text = f"{self.number(term)} from {name}"
            line.children.append(Line("term", text, name, self.quantity(term)))
        return line

    def _interpolation(self, visit: Visit) -> str:
        assert isinstance(visit.node, Step)
        piece = self.tracer.piece_taken(visit.node.body)
        return (
            f"{self._filled(piece)} = " if isinstance(piece, Op) and piece.operator == "+" else ""
        )

    def _named(self, visit: Visit, label: Label) -> Line:
        last = visit.children[-1] if visit.children else None
        formula = (
            last.node
            if last and isinstance(last.node, Step) and last.node.label.kind == "formula"
            else None
        )
        parts, remarks, source = [label.name], [label.cite, label.checked], label.source
        if last and formula and label.kind == "value" and not visit.absent:
            inner = formula.label
            parts += [inner.text, self._filled(formula.body)]
            remarks = [inner.because, inner.cite or label.cite, inner.checked or label.checked]
            source = inner.source
            self.shown.add(last)
            children = self._below(visit) + self._below(last)
        else:
            parts += (
                [self._interpolation(visit).removesuffix(" = ")] if label.kind == "table" else []
            )
            children = self._below(visit)
        parts.append(self.number(visit) + (f" ({visit.absent.reason})" if visit.absent else ""))
        remark = "; ".join(filter(None, remarks))
        text = " = ".join(dict.fromkeys(filter(None, parts))) + (f"  ({remark})" if remark else "")
        return Line("value", text, label.name, self.quantity(visit), source, children)

    def _input(self, visit: Visit) -> Iterator[Line]:
        name = visit.node.name if isinstance(visit.node, Input) else visit.node.label.name
        if name in self.shown:
            return
        self.shown.add(name)
        written = written_input(self.device, self.by_transmitter.transmitter, name, self.tier)
        spot = self.by_transmitter.transmitter.spot
        stated = (each.tier for each in places_of(self.device) if spot and each.id == spot.place)
        if name == "tier" and spot and any(stated):
            origin = f"from the place {spot.place}"
        elif name == "tier" and self.tier != self.device.tier:
            origin = "from --tier"
        elif written:
            line = self.device.document.position(written[0]).line
            origin = f'given as "{written[1]}"' + (f" on line {line}" if line else "")
        elif spot and (name == "distance" or name.startswith("place.")):
            origin = f"from the place {spot.place}"
        elif name.startswith("antenna.") or name == "gain":
            origin = "from the pattern"
        else:
            origin = "from --distance" if name == "distance" else "default"
        text = f"{name} = {self.number(visit)}  ({origin})"
        yield Line(
            "input", text, name, self.quantity(visit), extra={"default": origin == "default"}
        )
