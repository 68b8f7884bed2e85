"""The ways in which each figure of a line follows from the others."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

from compliance_engine.reviewing.arithmetic import exact
from compliance_engine.reviewing.editions import Citations
from compliance_engine.reviewing.habits import HABITS
from compliance_engine.reviewing.reading.figures import POWERS, VALUES, Line, Stated, extent
from compliance_engine.reviewing.reading.survey import supplied
from compliance_engine.reviewing.ways import (
    ONE,
    Outcome,
    Way,
    by_habit,
    summed,
    times,
    worked,
)
from compliance_engine.tables.words.fields import CONDUCTED, GAINS
from compliance_engine.tables.words.lexicon import idea_of, says
from compliance_engine.units.registry import unit

# These are chosen and not measured, so they were not rounded.
_CHOSEN = (
    "tolerance",
    "distance",
    "antennas",
    "frequency",
    "measured_distance",
    "aperture.diameter",
)
_SYMBOLS = {"power_density": "W/m^2", "e_field": "V/m", "h_field": "A/m", "estimated_sar": "W/kg"}
_EXPOSURES = ("W/m^2", "V/m", "A/m", "W/kg", "W", "")


@dataclass
class Setting:
    """What the lines of a report share."""

    citations: Citations | None
    tier: str = "general"
    # Factors on a density that the report speaks of.
    allowances: Sequence[float] = ()
    outcomes: dict[Stated, Outcome] = field(default_factory=dict)


@dataclass
class Working:
    """For one figure, from those that are settled already and the inputs."""

    figure: Stated
    line: Line
    setting: Setting
    # For a line that has none of its own.
    distances: Sequence[Stated]
    # Also the wrong ways that people take.
    has_slips: bool = False
    # Whole numbers of decibels are taken as rounded too.
    is_loose: bool = False

    def taken(self, figure: Stated) -> list[Way]:
        """An input, or a result as the next step would take it."""
        outcome = self.setting.outcomes.get(figure)
        is_nominal = figure.step >= 1 and (figure.unit != "mW" or figure.number >= 100)
        steps = 0.0 if figure.field in _CHOSEN or (is_nominal and not self.is_loose) else 0.5
        symbols = [outcome.symbol] if outcome and outcome.way else figure.units
        own = [Way(figure.span(each, steps), (figure,), symbol=each) for each in symbols]
        if figure.field == "tolerance" and figure.unit == "%":
            return worked("1 + share", share=own)
        if not outcome or not outcome.way or outcome.status == "not_checked":
            return own
        printed = own[0]._replace(span=exact(own[0].span.value))
        if outcome.status == "agrees":
            return [outcome.way, printed]
        carried = own[0].wrong(f"it follows from {figure.quantity}, which differs")
        return [outcome.way, *[carried] * self.has_slips]

    def figures(self, *fields: str) -> list[Stated]:
        """Those of its own antenna, if the figure is of one. None follows from itself."""
        own, chain = self.figure, self.figure.chain
        if not (found := self.line.of(*fields)):
            return found
        found = [each for each in found if each is not own]
        if own.field in fields or (own.field in CONDUCTED and fields[0] in CONDUCTED):
            found = [each for each in found if _comes_first(each, own)]
        if chain and any(each.chain == chain for each in found):
            return [
                each
                for each in found
                if each.chain == chain or not (each.chain or "total" in each.ideas)
            ]
        return found

    def all(self, *fields: str) -> list[Way]:
        return [way for each in self.figures(*fields) for way in self.taken(each)]

    def _slips(self, ways: Sequence[Way], slip: str, is_excusable: bool = False) -> list[Way]:
        return [each.wrong(slip, is_excusable) for each in ways if self.has_slips and not each.slip]

    def _tuned(self, figures: Sequence[Stated], tolerances: Sequence[Stated]) -> list[Way]:
        """The power of one antenna or of all, at the top of its tune-up range."""
        of = {
            name: [each for each in figures if each.field == name]
            for name in (*CONDUCTED, "eirp", "erp")
        }
        stated = {each: self.taken(each) for each in figures}
        raised = [way for each in tolerances for way in self.taken(each)]
        bases = of["target_power"] or [*of["power"], *of["eirp"], *of["erp"]]
        bases = [each for each in bases if not self._is_worked_out(each)] or bases
        tops = [way for each in of["max_tune_up"] for way in stated[each]]
        if not tops and raised:
            # A power beside its tolerance may be the sum already, if another is that much lower.
            tops = times([way for each in bases for way in stated[each]], raised)
        tops = tops or [way for each in of["target_power"] for way in stated[each]]
        if not tops:
            return [way for ways in stated.values() for way in ways]
        least = min(each.span.low for each in tops) * (1 - HABITS.slack)
        said = " ± ".join(each.quantity for each in tops[0].sources[:2])
        is_peak = any("peak" in each.ideas for each in tops[0].sources)
        for each, ways in stated.items():
            is_mean = (
                "averaged" in each.ideas
                or "duty" in each.ideas
                or (is_peak and "mean" in each.ideas)
            )
            is_mean |= "including" in each.ideas
            tops += [way for way in ways if way.span.high >= least or is_mean or way.slip]
            lower = [way for way in ways if way.span.high < least and not is_mean]
            tops += self._slips(
                lower,
                f"it takes {each.quantity}, and not the tune-up power of {said}",
                not raised and not of["max_tune_up"],
            )
        return list(dict.fromkeys(tops))

    def _is_worked_out(self, figure: Stated) -> bool:
        outcome = self.setting.outcomes.get(figure)
        return bool(outcome and outcome.way and outcome.status != "not_checked")

    @cached_property
    def chains(self) -> dict[str, list[Way]]:
        """Each antenna's power. That of the whole is under the empty name."""
        figures, tolerances = self.figures(*CONDUCTED), self.figures("tolerance")
        return {
            name: self._tuned(
                [each for each in figures if each.chain == name],
                [each for each in tolerances if each.chain in (name, "")],
            )
            for name in dict.fromkeys(each.chain for each in figures)
        }

    @cached_property
    def _several(self) -> list[str]:
        names = [name for name in self.chains if name]
        return names if names[1:] else []

    @cached_property
    def powers(self) -> list[Way]:
        whole = self.chains.get("", [])
        if not self._several:
            alone = whole + [way for name, ways in self.chains.items() if name for way in ways]
            return alone + times(alone, self.all("antennas"))
        parts = [self.chains[name][:3] for name in self._several[:4]]
        rest = [self.chains[name][0] for name in self._several[4:]]
        return (
            whole
            + [summed([*each, *rest]) for each in product(*parts)]
            + self._one_chain([way for name in self._several for way in self.chains[name]])
        )

    def _one_chain(self, ways: Sequence[Way]) -> list[Way]:
        ideas = set(map(idea_of, self.line.words))
        if "single" in ideas:
            return list(ways)
        slip = f"it counts one chain of {len(self._several)}"
        return self._slips(ways, slip, "mimo" not in ideas)

    @cached_property
    def gains(self) -> list[Way]:
        figures = self.figures(*GAINS)
        ways = [way for each in figures for way in self.taken(each)]
        each_antenna = [self.taken(f)[0] for f in figures if f.field == "gain" and f.is_in_decibels]
        if each_antenna[1:] and (
            self._several or any(each.chain for each in figures) or self.line.borrowed
        ):
            count = [Way(exact(float(len(each_antenna))))]
            roots = summed([worked("sqrt(g)", g=[each])[0] for each in each_antenna])
            if len(each_antenna) <= 8 and all(each.chain for each in figures):
                ways += worked("r^2 / n", r=[roots], n=count) + times(each_antenna, count)
                ways += worked("g / n", g=[summed(each_antenna)], n=count)
        elif self._several:
            ways += times(ways, [Way(exact(float(len(self._several))))])
        return ways + times(ways, self.all("array_gain")) + times(ways, self.all("antennas"))

    @cached_property
    def easings(self) -> list[Way]:
        """A report may leave out a duty cycle or a loss, which only overstates the exposure."""
        duties = self.all("duty_cycle")
        duties = [w for w in duties if w.span.value <= 1] + worked(
            "1 / d", d=[w for w in duties if w.span.value > 1]
        )
        losses = worked("1 / max(loss, 1 / loss)", loss=self.all("loss"))
        ways = dict.fromkeys([*times(duties, losses), *duties, *losses, ONE])
        return sorted(ways, key=lambda way: any(each in self.line.borrowed for each in way.sources))

    @cached_property
    def eirps(self) -> list[Way]:
        ways = times(self.powers, self.gains)
        if self._several:
            by_chain = {each.chain: self.taken(each)[:1] for each in self.figures(*GAINS)}
            parts = [times(self.chains[name][:1], by_chain.get(name, [])) for name in self._several]
            ways = [summed([each[0] for each in parts]), *ways] if all(parts) else ways
        if self.gains and not any(abs(each.span.value - 1) < 0.02 for each in self.gains[:1]):
            gain = self.gains[0].sources[0]
            # A gain under 0 dBi may be taken as 0 dBi, on the safe side.
            is_safe = self.gains[0].span.value < 1
            ways += self._slips(self.powers, f"it leaves out the gain of {gain.quantity}", is_safe)
            if gain.is_in_decibels and gain.number > 0:
                bare = [Way(exact(gain.number), (gain,))]
                ways += self._slips(
                    times(self.powers, bare), f"it takes {gain.quantity} for a numeric gain"
                )
        tolerances = [] if self.powers else self.figures("tolerance")
        stated, erps = (self._tuned(self.figures(name), tolerances) for name in ("eirp", "erp"))
        if self.figure.field in ("eirp", "erp"):
            stated, erps = stated + self.all("eirp"), erps + self.all("erp")
        of_chains = [self.taken(each)[0] for each in self.figures("eirp") if each.chain]
        stated = [summed(of_chains), *stated] if of_chains[1:] else stated
        ways += stated + by_habit("eirp_from_erp", "W", {"erp": erps}) + self._from_field
        return [each._replace(symbol="W") for each in times(ways, self.easings)]

    @cached_property
    def _from_field(self) -> list[Way]:
        if not (fields := self.all("field_strength")):
            return []
        sites = self.figures("measured_distance") or supplied("measured_distance", HABITS.test_site)
        site = [way for each in sites for way in self.taken(each)]
        return by_habit("eirp_from_field", "W", {"field": fields, "site": site})

    @cached_property
    def levels(self) -> list[Way]:
        """Whichever power a threshold may be held against."""
        erps = by_habit("erp", "W", {"eirp": self.eirps})
        return self.all("level") or [*times(self.powers, self.easings), *self.eirps, *erps]

    @cached_property
    def band(self) -> tuple[float, float] | None:
        return extent(self.line.of("frequency"))

    @cached_property
    def frequencies(self) -> list[Way]:
        stated = [self.taken(each)[0] for each in self.line.of("frequency")]
        if not self.band or self.band[0] == self.band[1]:
            return stated[:1]
        low, high = self.band
        if self.line.own("frequency") or high < 1.2 * low:
            return [Way(exact(high)._replace(low=low), stated[-1].sources)]
        return stated

    @cached_property
    def separations(self) -> list[Way]:
        headed = [each for each in self.line.borrowed if each.field == "distance"]
        own = [each for each in headed if each.label == self.figure.label]
        own = own or self.line.own("distance") or headed or list(self.distances)
        return [way for each in own if each is not self.figure for way in self.taken(each)]

    @cached_property
    def inputs(self) -> Mapping[str, Sequence[Way]]:
        known = {"eirp": self.eirps, "distance": self.separations, "frequency": self.frequencies}
        if diameters := self.all("aperture.diameter"):
            known |= {
                "diameter": diameters,
                "power": times(self.powers, self.easings),
                "gain": self.gains,
            }
            known["area"] = self.all("aperture.area") or by_habit("area", "", known)
            known["efficiency"] = self.all("aperture.efficiency") + by_habit(
                "efficiency", "", known
            )
        return known

    def values(self, name: str) -> list[Way]:
        if name in ("result", "estimated_sar"):
            figures = by_habit("exclusion", "", {**self.inputs, "level": self.levels})
            if name == "result":
                return figures
            printed = self.all("result")
            return by_habit(name, _SYMBOLS[name], {"exclusion": figures + printed})
        ways = by_habit(name, _SYMBOLS[name], self.inputs)
        factors = [Way(exact(each)) for each in self.setting.allowances if name == "power_density"]
        return ways + times(ways, factors)

    def limits(
        self, editions: Sequence[str], tier: str = "", body: str = "head_trunk"
    ) -> list[Way]:
        citations, found = self.setting.citations, list[Way]()
        if not citations or not self.band:
            return found
        bands = [self.band] if self.frequencies[0].span.low < self.frequencies[0].span.high else []
        bands = bands or [(each.span.value,) * 2 for each in self.frequencies]
        distances: list[tuple[float | None, tuple[Stated, ...]]]
        distances = [(each.span.value, each.sources) for each in self.separations] or [(None, ())]
        for name, ends, (distance, sources) in product(editions, bands, distances):
            low, high = (
                citations.limits(name, tier or self.setting.tier, body, f, distance) for f in ends
            )
            far = {each.key: each.value for each in high}
            for each in low:
                least, most = sorted((each.value, far.get(each.key, each.value)))
                span = exact(least)._replace(high=most)
                found.append(Way(span, sources, symbol=each.unit.symbol, edition=name, body=body))
        return found

    def ways(self) -> list[Way]:
        """Empty if something that it needs is not there."""
        name = self.figure.field
        if name in GAINS:
            return self.gains
        if name == "level":
            radiated = (
                by_habit("erp", "W", self.inputs) if "erp" in self.figure.ideas else self.eirps
            )
            return worked("max(a, b)", "W", a=times(self.powers, self.easings), b=radiated)
        if name in POWERS:
            return self._power_ways()
        if name == "result":
            others = [*self.values("power_density"), *self.values("e_field")]
            return [*self.values(name), *self._ratios(), *others]
        if name in VALUES:
            return self.values(name) + [w for w in self.all(name) if not self._is_root(w)]
        if name == "ratio":
            return self._ratios()
        if name == "margin":
            return list(self._margins())
        limits = self._stated_limits
        known = {**self.inputs, "power": times(self.powers, self.easings)}
        known |= {"density_limit": _in(limits, "W/m^2"), "field_limit": _in(limits, "V/m")}
        if name == "safe_distance" and self.setting.allowances:
            known["eirp"] = times(
                self.eirps, [ONE, *(Way(exact(f)) for f in self.setting.allowances)]
            )
        return (
            by_habit(name, "m" if name == "safe_distance" else "", known)
            if name in HABITS.formulas
            else []
        )

    def _is_root(self, way: Way) -> bool:
        """A result that nothing bears out proves nothing of itself in another unit."""
        return any(each.field in VALUES and not self._is_worked_out(each) for each in way.sources)

    def _power_ways(self) -> list[Way]:
        name = self.figure.field
        if name == "eirp":
            return self.eirps + times(self.eirps, self.all("tolerance") if not self.powers else [])
        if name == "erp":
            return by_habit("erp", "W", self.inputs)
        stated = [way for each in self.figures(*CONDUCTED) for way in self.taken(each)]
        if name == "max_tune_up" and self.figure.is_in_decibels and self.figures("tolerance"):
            return self.powers + times(stated, self.all("tolerance"))
        own = [*self.powers, *stated, *times(stated, self.all("tolerance"))]
        is_conducted = says(self.figure.label, "conducted")
        radiated = [] if is_conducted else times(self.powers, self.gains)
        measured = worked("p / g", "W", p=self._from_field, g=self.gains)
        return [*times(own, self.easings), *radiated, *measured]

    @cached_property
    def _stated_limits(self) -> list[Way]:
        citations = self.setting.citations
        printed = self.all("limit")
        exposures = [each for each in printed if each.symbol or not self.line.own("power_density")]
        if printed and (exposures or not citations):
            return printed
        return printed + self.limits(citations.first) if citations else []

    def _pairs(self) -> Iterator[tuple[list[Way], list[Way], str]]:
        """Each kind of value, with the limits of its dimension."""
        for symbol in _EXPOSURES:
            name = next((key for key, each in _SYMBOLS.items() if each == symbol), "result")
            if not (limits := _in(self._stated_limits, symbol)):
                continue
            measured = {"W/m^2": "measured_density", "V/m": "measured_e", "A/m": "measured_h"}
            printed = _in(self.all(name, "result", measured.get(symbol, "measured_sar")), symbol)
            if symbol == "W":
                yield self.levels, limits, symbol
            elif printed or symbol or not self.line.own(*VALUES):
                yield printed or self.values(name), limits, symbol

    def _ratios(self) -> list[Way]:
        ways = []
        for values, limits, symbol in self._pairs():
            ways += worked("value / limit", value=values, limit=limits)
            if symbol in ("V/m", "A/m"):
                ways += worked("(value / limit)^2", value=values, limit=limits)
        return ways

    def _margins(self) -> Iterator[Way]:
        for values, limits, symbol in self._pairs():
            yield from worked("limit - value", symbol, value=values, limit=limits)
            for text in (
                "limit / value",
                "value / limit",
                "1 - value / limit",
                "(limit / value)^2",
            ):
                yield from worked(text, value=values, limit=limits)


def _in(ways: Sequence[Way], symbol: str) -> list[Way]:
    return [each for each in ways if unit(each.symbol).dimension == unit(symbol).dimension]


def order(figure: Stated) -> tuple[float, ...]:
    """Of two figures of one kind, the later follows from the earlier."""
    is_whole = "total" in figure.ideas or figure.field in ("directional_gain", "max_tune_up")
    is_linear = not figure.is_in_decibels and figure.field in (*POWERS, *GAINS)
    place = figure.passage
    return (
        is_linear,
        not figure.chain,
        is_whole,
        figure.field != "target_power",
        place.column,
        place.row,
        figure.start,
    )


def _comes_first(one: Stated, other: Stated) -> bool:
    return order(one) < order(other)
