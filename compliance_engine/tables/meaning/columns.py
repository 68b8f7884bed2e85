"""What each column could be, from its header, its cells and the headers beside it."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from compliance_engine.tables.layout.blocks import Block, Column, Layout
from compliance_engine.tables.meaning.plan import (
    ANSWERED,
    PRINTED,
    TRIED,
    UNREAD,
    Evidence,
    Role,
    Sense,
)
from compliance_engine.tables.meaning.probes import (
    CLAIM_OF,
    UNPROVEN,
    lengths_in,
    probed_fields,
    symbol_in,
)
from compliance_engine.tables.meaning.unexplained import (
    IGNORED,
    NO_PART,
    is_of_another,
    own_role,
    symbols_of,
    unexplained,
)
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.words.fields import (
    CONDUCTED,
    FREQUENCIES,
    GAINS,
    KINDS,
    MEASURED,
    RADIATED,
    RESULTS,
    SARS,
    SETTINGS,
    SOURCES,
    TELLING_UNITS,
)
from compliance_engine.tables.words.lexer import Token, quantities
from compliance_engine.tables.words.lexicon import choices_in, idea_of, says, technologies
from compliance_engine.units import kinds
from compliance_engine.units.numbers import QuantityError, normalise
from compliance_engine.units.parse import parse_quantity

_RANGE = re.compile(r"(?i)[0-9][0-9.,]* ?(?:[kmg]?hz ?)?(?:-|~|to|à|bis) ?[0-9]")
_OF_RESULTS = {"density", "field", "electric", "magnetic", "mpe", "result", "calculated"}
# In a form, a greater bare number is a year or a code.
MOST_BARE = 1900


def column_senses(layouts: Sequence[Layout], flagged: Collection[str]) -> dict[Column, Sense]:
    """`flagged` are the fields that the user gives from outside the file."""
    blocks = [block for layout in layouts for block in layout.blocks]
    fields = {c: c.field for block in blocks for c in block.columns} | probed_fields(
        blocks, flagged
    )
    names = {s.text for b in blocks if b.of(*SOURCES) for c in b.of("id", "radio") for s in c.given}
    names |= {c.header.text for block in blocks for c in block.of(*SOURCES)}
    names |= {caption for block in blocks for caption in block.captions}
    measured = {field for field in fields.values() if field in MEASURED}
    senses: dict[Column, Sense] = {}
    for layout in layouts:
        in_forms = {fields[c] for block in layout.blocks if block.is_form for c in block.columns}
        has_radios = any(block.of(*SOURCES, *FREQUENCIES) for block in layout.blocks)
        for block in layout.blocks:
            # A form's lines are about the tables beside it, and never stand in for their columns.
            beside = fields.values() if block.is_form else in_forms
            table = _Table(block, fields, {*flagged, *measured, *beside}, names, has_radios)
            senses |= {column: table.sense(column) for column in block.columns}
    return senses


def _sure(column: Column, field: str, unit: str | None = None) -> Sense:
    return Sense((UNREAD if field == "ignore" else own_role(column, field, unit),))


def _numbers(column: Column) -> list[float]:
    texts = dict.fromkeys(each.text for each in column.figures)
    return [each.number or 0 for text in texts for each in quantities(text)]


def _can_be(column: Column, field: str, unit: str) -> bool:
    with suppress(QuantityError):
        return all(parse_quantity(f"{n:.10g}", KINDS[field], unit) for n in _numbers(column))
    return False


class _Table:
    def __init__(
        self,
        block: Block,
        fields: dict[Column, str],
        others: set[str],
        names: set[str],
        has_radios: bool,
    ) -> None:
        self.block, self.fields, self.others, self.names = block, fields, others, names
        self.stated = {fields[column] for column in block.columns} | others
        self.is_about_radios = (
            any(column.header.is_input for column in block.columns)
            or (block.is_form and has_radios)
            or any(
                each.text in names or says(each.text, "radio")
                for c in block.columns[:2]
                for each in c.given
            )
            or {each.header.likely for each in block.columns} >= {"frequency", "power"}
            or not any(column.labels for column in block.columns)
        )

    def of(self, *fields: str) -> list[Column]:
        return [column for column in self.block.columns if self.fields[column] in fields]

    def sense(self, column: Column) -> Sense:
        field = self.fields[column]
        if column.header.mapped:
            return self._answered(column)
        if self._is_reference and "remark" not in column.header.ideas:
            return _sure(column, "ignore")
        if field.startswith(UNPROVEN):
            roles = own_role(column, field.removeprefix(UNPROVEN)), IGNORED
            return Sense(roles, "could be a measurement or a result", Evidence(may_ease=True))
        return _BY_FIELD.get(field, _Table._as_headed)(self, column)

    @cached_property
    def _is_reference(self) -> bool:
        """A table of limits: wide bands, and no names or inputs."""
        inputs = (*SOURCES, *GAINS, "tolerance", "loss", "duty_cycle", "antennas", "id")
        if self.block.is_form or self.of(*inputs) or not self.of(*RESULTS):
            return False
        if any(c.header.is_telling and c.header.symbol[-2:] != "/m" for c in self.of("")):
            return False
        if any("elsewhere" in column.header.ideas for column in self.block.columns):
            return False
        bands = (quantities(each.text) for c in self.of("frequency") for each in c.given)
        return any(ends[1:] and (ends[1].number or 0) > 2 * (ends[0].number or 0) for ends in bands)

    def _answered(self, column: Column) -> Sense:
        role = own_role(column, column.field)._replace(traits=frozenset([ANSWERED]))
        if KINDS.get(role.field) is kinds.SHARE:
            role = role._replace(unit=role.unit or share_unit(column))
        alike = [each for each in self.of(role.field) if each.header.chain == role.chain]
        first = min(alike, key=lambda each: each.header.mapped)
        if role.field in ("tolerance", "array_gain") and column.header.text != first.header.text:
            # It is that of something else, so it comes on top of the first.
            role = role._replace(field="increase", unit="%" if role.symbol == "%" else "dB")
        return Sense((role,))

    def _as_headed(self, column: Column) -> Sense:
        return _sure(column, self.fields[column])

    def _unknown(self, column: Column, digits: int = 3) -> Sense:
        header, first = column.header, next((c for c in self.block.columns if c.given), None)
        is_bare = symbols_of(column) == [""]
        texts = [each.text.rstrip(".") for each in column.spots]
        if column is first and not self.block.is_form:
            if not (column.figures or header.unit or self.of("id")):
                return _sure(column, "id")
            is_counting = texts == [str(n) for n in range(1, len(texts) + 1)]
            if is_counting and not header.unit and (not header.words or len(texts) > 2):
                return _sure(column, "ignore")
        is_code = self.block.is_form and is_bare and min(_numbers(column), default=0) >= MOST_BARE
        is_telling = header.is_telling or symbol_in(column) in TELLING_UNITS
        is_telling |= "output" in header.ideas
        if column.figures and not is_telling and (is_code or not self.is_about_radios):
            return _sure(column, "ignore")
        powers = [each.header.symbol for each in self.of(*CONDUCTED, "eirp", "erp")]
        # Of several that hint at one thing, the first gives it and the others stand beside that.
        earlier = (
            self.block.columns[: self.block.columns.index(column)] if header.hint else self.of("")
        )
        hinted = {each.header.hint for each in earlier if not each.field and each.figures}
        return unexplained(column, self.stated | hinted, next(filter(None, powers), "dBm"), digits)

    def _label(self, column: Column) -> Sense:
        """A remark may be any figure, and so may channels that are counted."""
        header = column.header
        is_few = max(_numbers(column), default=0) <= PRACTICE.channels_together
        is_open = (
            header.ideas & {"plural", "count"} and (is_few or self._is_each)
        ) or "remark" in header.ideas
        return self._unknown(column) if is_open and column.figures else Sense((IGNORED,))

    @cached_property
    def _is_each(self) -> bool:
        return any("each" in column.header.ideas for column in self.of(*SOURCES))

    def _radio(self, column: Column) -> Sense:
        is_count = "plural" in column.header.ideas and column.figures
        return self._unknown(column) if is_count else self._as_headed(column)

    def _name(self, column: Column) -> Sense:
        ideas = column.header.ideas
        if "band" in ideas and self._is_frequency(column):
            return self._frequency(column)
        if TELLING_UNITS.intersection(symbols_of(column)) - {"m", "cm"} or (
            column.figures and ("plural" in ideas or ideas >= {"sector", "count"})
        ):
            return self._unknown(column)
        names = [c for c in self.of("id") if c.given and not self._is_frequency(c)]
        first = min(names, key=lambda each: each.header.rank, default=column)
        return _sure(column, "id") if column is first else Sense((IGNORED,))

    def _is_band(self, column: Column) -> bool:
        ideas = column.header.ideas
        return "band" in ideas and (
            "frequency" not in ideas or len(column.header.words.split()) == 2
        )

    def _is_frequency(self, column: Column) -> bool:
        if not self._is_band(column):
            return self.fields[column] == "frequency"
        texts = [normalise(each.text[:100]) for each in column.given]
        if any(not self._is_band(each) for each in self.of(*FREQUENCIES)):
            # Beside a frequency, "850" only names a band, but "824-849" says what must be covered.
            return any(map(_RANGE.match, texts))
        has_unit = not set(symbols_of(column)).isdisjoint(kinds.FREQUENCY.units)
        return has_unit or "frequency" in column.header.ideas

    def _frequency(self, column: Column) -> Sense:
        if not self._is_frequency(column):
            return Sense((IGNORED,)) if self.of("id") else _sure(column, "id")
        beside = self.of(*FREQUENCIES)[-1].header.unit if self.of(*FREQUENCIES) else ""
        return _sure(column, "frequency", column.header.unit or beside * self._is_band(column))

    def _end(self, column: Column) -> Sense:
        if not column.header.unit and "channel" in column.header.ideas and self.of("frequency"):
            return _sure(column, "ignore")
        has_both = self.of("frequency_low") and self.of("frequency_high")
        return _sure(column, column.field if has_both else "frequency")

    def _source(self, column: Column) -> Sense:
        header, field = column.header, self.fields[column]
        family = SARS if field in SARS else CONDUCTED if field in CONDUCTED else (field,)
        alike = self.of(*family)
        if all(
            h.ideas & {"min", "low"} and "channel" not in h.ideas for h in (c.header for c in alike)
        ):
            return _sure(column, "ignore")  # a least power bounds nothing
        if header.words == "power level" and len(alike) > 1:
            hinting = replace(column, header=header._replace(field="", hint=column.field))
            return unexplained(hinting, self.stated, "")
        has_unit = any(symbol_in(each) not in ("", "dB") for each in alike)
        if not has_unit and field in SARS and self.stated & {*CONDUCTED, "result"}:
            roles = own_role(column, "limit"), own_role(column, field, "W/kg")
            return Sense(roles, "could be a SAR or its threshold", Evidence(digits=1))
        if not has_unit and field == "power" and not header.unit and len(alike) == 1:
            return _in_units(column, field, ("dBm", "mW", "W"))
        if field == "power" and symbols_of(column) == [""] and not _is_like(column, alike):
            return unexplained(column, self.stated, "dBm")
        first: Column | None = next((each for each in alike if _is_subject(each, column)), column)
        if header.chain and field not in SARS:
            # Antennas add anyway, but a power that names none may be the only other one's.
            chains = [
                each.header.chain for each in self.of(field) if "total" not in each.header.ideas
            ]
            first = None if set(chains) == {"", header.chain} else column
        if first is column:
            return _sure(column, field)
        added = Role("added_sar" if field in SARS else "added_power", header.unit)
        roles = own_role(column, field), added._replace(traits=frozenset([TRIED]))
        return Sense(roles, "may add to the column beside it, if they transmit together")

    def _gain(self, column: Column) -> Sense:
        header, symbols = column.header, symbols_of(column)
        if "" in symbols and "factor" in header.ideas:
            return _sure(column, column.field, "linear")
        if "dB" not in symbols and "" not in symbols:
            return self._as_headed(column)
        beside = {symbol_in(each) for each in self.of(*GAINS) if each is not column}
        if header.symbol == "dB" and beside & {"linear", "dBi"} and "output" not in header.ideas:
            is_twin = "linear" in beside or column.field == "directional_gain" or header.chain
            return _sure(column, column.field, "dBi") if is_twin else self._unknown(column)
        if "power" in header.ideas and "antenna" not in header.ideas and beside:
            return self._unknown(column)  # it may be an amplifier's
        units = ("dBi", "dBd") if "dB" in symbols else ("dBi", "dBd", "linear")
        if "" in symbols and beside - {"", "dB"}:
            return unexplained(column, self.stated, "dBm", 2)
        return _in_units(column, column.field, units)

    def _allowed_gain(self, column: Column) -> Sense:
        """Beside the antenna's gain, the gain that the limit would allow may be a result."""
        role = own_role(column, "gain", "dBi" if column.header.symbol == "dB" else None)
        if not self.stated & {*GAINS}:
            return Sense((role,))
        if column.header.ideas & {"calculated", "mpe", "eirp", "erp"}:
            return _sure(column, "ignore")
        tried = Role("gain", role.unit or "dBi", traits=frozenset([TRIED]))
        return Sense((IGNORED, tried), "may be that of another antenna", Evidence(digits=2))

    def _distance(self, column: Column) -> Sense:
        ideas, field = column.header.ideas, self.fields[column]
        has_another = "distance" in self.others or any(c is not column for c in self.of("distance"))
        distance = own_role(column, "distance")
        if field == "distance":
            is_of_antennas = ideas >= {"antenna", "separation"} and not ideas & {"person", "body"}
            if not is_of_antennas or "distance" in ideas:
                return Sense((distance,))
            spacing = own_role(column, "antenna_spacing")
            roles = (spacing, distance) if has_another else (distance, spacing)
            evidence = Evidence(PRINTED[2:], may_ease=True)
            return Sense(roles, "could be a person's distance, or that between antennas", evidence)
        is_test = field == "measured_distance"
        is_near = is_test and max(lengths_in(column), default=0) <= PRACTICE.arms_length
        is_of_readings = self.block.is_form and self.others & {*MEASURED}
        if is_test and (is_of_readings or self.of("field_strength", *MEASURED)):
            return self._as_headed(column)
        if has_another:
            return _sure(column, "distance" if is_near and self.of("distance") else "ignore")
        if is_near and "test" in ideas:
            return Sense((distance,))
        cause = "could be the distance to assess, a test site's or a result"
        return Sense((distance, IGNORED), cause, Evidence(PRINTED[2:], may_ease=True))

    def _result(self, column: Column) -> Sense:
        """A result and its limit share a unit, which often only one of them names."""
        field, header = self.fields[column], column.header
        if not column.figures:
            return Sense((IGNORED,))  # a verdict
        if field == "ratio" and self._is_elsewhere(column):
            return self._other_share(column)
        if field == "ratio" and header.ideas == {"ratio"} and not header.unit:
            roles = own_role(column, field), Role("increase", "linear", traits=frozenset([TRIED]))
            return Sense(roles, "could be a result or a factor", Evidence(digits=2))
        results = self.of(*(name for name in RESULTS if name != "ratio"))
        units = {each.header.symbol for each in results} - {"", "linear", "%"}
        symbol = header.symbol or (units.pop() if len(units) == 1 else "")
        field = "power_density" if field == "result" and symbol in kinds.DENSITY.units else field
        if not symbol and field not in ("ratio", "limit") and symbols_of(column) == [""]:
            return _sure(column, "result")  # in whichever unit the rule has
        role = own_role(column, field, header.unit or symbol * (symbol in KINDS[field].units))
        rival = next((key for key, claim in CLAIM_OF.items() if claim == field), "")
        # A greatest power, or a mere "power limit" in dBm, may be what the firmware allows.
        is_cap = header.ideas & {"max", "high"} and not header.ideas & {"eirp", "erp"}
        is_cap = is_cap or (symbol == "dBm" and header.ideas - {"filler"} == {"power", "limit"})
        if header.symbol in kinds.POWER.units and (field == "result" or is_cap):
            rival = "power" if self.stated & {*CONDUCTED} else "eirp"
        elif column.field and not (rival and ("" in header.ideas or self._is_elsewhere(column))):
            return Sense((role,))
        roles = role, Role(rival, role.unit, traits=frozenset([TRIED]))
        if rival not in MEASURED:
            return Sense(roles, "could be a result or an input", Evidence(digits=1))
        is_another = is_of_another(header) or self._is_elsewhere(column)
        digits = 0 if is_another else 2 if header.ideas & _OF_RESULTS else 3
        return Sense(roles, "could be a result or an input", Evidence(digits=digits), rival)

    def _is_elsewhere(self, column: Column) -> bool:
        """A figure of a radio that the file does not list is no claim about those that it does."""
        own = technologies(column.header.text)
        known = {family for name in self.names for family in technologies(name)}
        return bool(own and own.isdisjoint(known)) and "total" not in column.header.ideas

    def _other_share(self, column: Column) -> Sense:
        cause = "may be the share of a radio that has no row"
        return Sense((NO_PART,), cause, Evidence(digits=2), "ratio")

    def _scaling(self, column: Column) -> Sense:
        return self._as_headed(column) if self.stated & {*MEASURED} else self._unknown(column)

    def _margin(self, column: Column) -> Sense:
        return self._unknown(column, 2)

    def _drift(self, column: Column) -> Sense:
        """That of a SAR test only shows that the test was sound."""
        return _sure(column, "ignore") if self.of(*SARS) else self._unknown(column)

    def _share(self, column: Column) -> Sense:
        header = column.header
        if header.symbol == "dB" and min(_numbers(column), default=0) >= 0:
            return self._unknown(column)  # a correction, which is added to a measured power
        role = own_role(column, column.field, header.unit or share_unit(column))
        is_factor = "factor" in header.ideas and "cycle" not in header.ideas
        if is_factor and role.unit == "%" and symbols_of(column) == [""]:
            return Sense((role, IGNORED), "could be a percentage or a divisor", Evidence(PRINTED))
        return Sense((role,))

    def _count(self, column: Column) -> Sense:
        if column.field == "antennas":
            has_digits = any(re.search(r"\d", each.text) for each in column.given)
            return self._as_headed(column) if has_digits else self._unknown(column)
        is_name = not self.of("id") and (len(set(_numbers(column))) > 1 or self._is_index(column))
        name = own_role(column, "id") if is_name else IGNORED
        if self._is_index(column):
            return Sense((name,))
        count = Role("antennas", traits=frozenset([TRIED]))
        return Sense((name, count), "could name an antenna, or count them")

    def _is_index(self, column: Column) -> bool:
        """No count is 0, and an index runs from 1 through the rows of each mode and channel."""
        keys, found = self.of("id", *FREQUENCIES), defaultdict[object, set[float]](set)
        for row, at in enumerate(column.spots):
            numbers = (each.number or 0 for each in quantities(at.text))
            found[tuple(each.spots[row].text for each in keys)].update(numbers)
        is_run = all(max(each, default=0) == len(each) for each in found.values())
        numbers_in_all = set(_numbers(column))
        return not column.figures or 0 in numbers_in_all or (is_run and len(numbers_in_all) > 1)

    def _setting(self, column: Column) -> Sense:
        is_plain = (
            column.header.words in (column.field, "body part") or column.field == "reflection"
        )
        is_named = any(choices_in(column.field, each.text)[0] for each in column.given)
        # Such as a UE category.
        return self._as_headed(column) if is_plain or is_named else self._unknown(column)

    def _tolerance(self, column: Column) -> Sense:
        """Two of different things add. An upper and a lower one do not."""
        first, header = self.of("tolerance")[0], column.header
        is_same = first.header.ideas - {"filler"} >= header.ideas - {"filler", "high", "max"}
        if is_same or header.chain or header.symbol in kinds.POWER.units:
            return self._as_headed(column)
        added = Role("increase", header.unit or "dB", traits=frozenset([TRIED]))
        return Sense(
            (own_role(column, "tolerance"), added), "may come on top of the other tolerance"
        )


def _is_like(bare: Column, others: Sequence[Column]) -> bool:
    """Its figures are near those of a power beside it, if they have the same unit."""
    for other in (each for each in others if symbol_in(each) in kinds.POWER.units):
        own, theirs = (
            Token("", symbol_in(other), max(_numbers(c), default=0)).si for c in (bare, other)
        )
        return theirs / 2 < own < theirs * 4
    return True


def _is_subject(one: Column, other: Column) -> bool:
    """Columns for one quantity are usually views of one source, but these may each be a source."""

    def subject(column: Column) -> list[str]:
        words = re.findall(r"(?:radio|module) \w+|\S+", column.header.words)
        return [w for w in words if idea_of(w) in ("", "technology")] + [column.header.chain]

    is_twice = one.header.text == other.header.text and one.header.symbol == other.header.symbol
    if one is other or is_twice:
        return one is other or one.labels != other.labels
    is_named = any(subject(other)) and (any(subject(one)) or one.field == other.field)
    return is_named and subject(one) != subject(other)


def _in_units(column: Column, field: str, units: Sequence[str]) -> Sense:
    possible = [each for each in units if _can_be(column, field, each)] or list(units[:1])
    roles = tuple(own_role(column, field, each) for each in possible)
    evidence = Evidence(PRINTED, reported=len(roles), may_ease=True)
    return Sense(roles, f"has no clear unit: it could be in {' or '.join(possible)}", evidence)


def share_unit(column: Column) -> str:
    """Bare figures above 1 must be percentages. Up to 1, a fraction is the safe reading."""
    found = (quantities(each.text.replace(",", ".")) for each in column.figures)
    small = {(each[0].number or 0) <= 1 for each in found if len(each) == 1 and not each[0].symbol}
    return "" if len(small) != 1 else "linear" if True in small else "%"


_BY_FIELD: dict[str, Callable[[_Table, Column], Sense]] = {
    "": _Table._unknown,
    "ignore": _Table._label,
    "id": _Table._name,
    "radio": _Table._radio,
    "frequency": _Table._frequency,
    "allowed_gain": _Table._allowed_gain,
    "other_share": _Table._other_share,
    "sar_scaling": _Table._scaling,
    "margin": _Table._margin,
    "drift": _Table._drift,
    "tolerance": _Table._tolerance,
    **dict.fromkeys(FREQUENCIES[1:], _Table._end),
    **dict.fromkeys((*CONDUCTED, *RADIATED[:2], *SARS), _Table._source),
    **dict.fromkeys(GAINS, _Table._gain),
    **dict.fromkeys(("distance", "measured_distance", "unclear_distance"), _Table._distance),
    **dict.fromkeys(RESULTS, _Table._result),
    **dict.fromkeys(("duty_cycle", "aperture.efficiency"), _Table._share),
    **dict.fromkeys(("antennas", "chain_number"), _Table._count),
    **dict.fromkeys(SETTINGS, _Table._setting),
}
