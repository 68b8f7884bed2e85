"""Settles each choice by arithmetic if it can. The rest are tried, and perhaps asked about."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import product

from compliance_engine.checking.assessment import evaluations
from compliance_engine.choosing.derived import (
    Function,
    digits_in,
    functions,
    matches,
    may_be_chosen,
)
from compliance_engine.choosing.questions import note_on, question
from compliance_engine.choosing.trials import Trial
from compliance_engine.devices.model import Device, Doubt
from compliance_engine.documents.diagnostics import Diagnostic, InputError, Note
from compliance_engine.engine.verdicts import FAIL
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.tables.account import set_column
from compliance_engine.tables.meaning.plan import PRINTED, Candidate, Choice, Effect, Role
from compliance_engine.tables.readings import Readings
from compliance_engine.tables.words.fields import CONDUCTED

# For some choices, a candidate other than the first.
Picks = Mapping[Choice, Candidate]

# Past so many combinations, or so many rows judged in all, a question is quicker.
_MOST_COMBINATIONS, _MOST_ROWS_TRIED = 24, 150_000


def choose(
    device: Device,
    rules: Rules,
    tier: str | None = None,
    unknown: str | None = None,
    revise: Callable[[Device], Device] = lambda device: device,
    host: Callable[[Device], Device] | None = None,
) -> Device:
    """The device with nothing left to choose. Raises a question if a verdict hangs on one.

    `unknown` is an input that need not be there. `revise` is done to every reading. The
    verdicts of a module are those of the product that `host` makes of it.
    """
    if not isinstance(device.readings, Readings):
        return device
    return _Chooser(device.readings, rules, tier, unknown, revise, host).run()


class _Chooser:
    def __init__(
        self,
        readings: Readings,
        rules: Rules,
        tier: str | None,
        unknown: str | None,
        revise: Callable[[Device], Device],
        host: Callable[[Device], Device] | None,
    ) -> None:
        self.readings, self.rules, self.tier = readings, rules, tier
        self.unknown, self.revise, self.host = unknown, revise, host
        self.places = {record.row: index for index, record in enumerate(readings.records)}
        self.settled: dict[Choice, Candidate] = {}
        self.notes: list[Note] = []
        self.trials: dict[tuple[frozenset[int], bool], Trial] = {}
        self._functions = cache(self._functions_of)

    def trial(self, picks: Picks, is_alone: bool = False) -> Trial:
        """What a module's table prints is about the module alone, and about no one market."""
        taken, is_alone = self._taken(picks), is_alone and bool(self.host or self.rules.markets)
        if (key := (frozenset(map(id, taken)), is_alone)) not in self.trials:
            device, done = None, []
            try:
                device = self.revise(self.readings.device(taken))
                device = self.host(device) if self.host and not is_alone else device
                rules = replace(self.rules, markets={}, tiers={}) if is_alone else self.rules
                done = evaluations(device, rules, None if self.host and is_alone else self.tier)
            except InputError:
                if not taken:
                    raise
            others = sum(max((e.share for e in c.effects.values()), default=0) for c in taken)
            self.trials[key] = Trial(device, done, self.unknown, others)
        return self.trials[key]

    def _taken(self, picks: Picks) -> list[Candidate]:
        picked = {**self.settled, **picks}.items()
        return [each for choice, each in picked if each is not choice.candidates[0]]

    def run(self) -> Device:
        derived = [each for each in self.readings.choices if self._is_derived(each)]
        left = [each for each in self.readings.choices if each not in derived]
        for choice in left:
            if sum(len(c.candidates) for c in left) * len(self.places) > _MOST_ROWS_TRIED:
                raise InputError(self._question(choice, {}))
            self._settle_by_results(choice, derived)
        # Figures that follow from the inputs may do so only now that those are settled.
        derived += [
            each
            for each in left
            if self.settled and each not in self.settled and self._is_derived(each)
        ]
        left = [each for each in left if each not in self.settled and each not in derived]
        self._refuse_what_matters(left)
        self._refuse_worse_results()
        for choice in (each for each in left if each.evidence.reported > 1):
            own = choice.candidates[: choice.evidence.reported]
            self.settled[choice] = max(own, key=lambda each: self.trial({choice: each}).rank)
            self.notes.append(note_on(choice, self.settled[choice], "which is the strictest"))
        return self._device([each for each in left if self._moves_a_figure(each)], derived)

    def _device(self, left: list[Choice], derived: list[Choice]) -> Device:
        worst = max(self._together(left), key=lambda each: self.trial(each).rank)
        for choice in left:
            strictest = self._strictest(choice)
            gives = self.trial({choice: strictest}).prospect
            self.notes.append(note_on(choice, strictest, "", gives))
        columns = [each.column for each in derived if each.column]
        shown = {c: Role("derived") for c in columns if not self.readings.plan.roles[c].field}
        taken = [*self.settled.values(), Candidate("", "", shown)]
        device = self.readings.device(taken, is_described=True)
        return replace(
            self.revise(
                replace(device, notes=(*device.notes[:-1], *self.notes, *device.notes[-1:]))
            ),
            doubts=tuple(Doubt(self._question(each, {}), each.is_telling) for each in left),
            worst=self.trial(worst, is_alone=True).device
            if left and self.trial(worst).device
            else None,
        )

    def _functions_of(self, index: int, trial: Trial) -> list[Function]:
        return list(functions(self.readings.records[index], trial.judged(index)))

    def _is_derived(self, choice: Choice, picks: Picks | None = None) -> bool:
        figures, column = choice.figures, choice.column
        if not figures:
            return False
        is_chosen = choice.evidence.digits > 2 and may_be_chosen(figures.values())
        if column and column.field == "margin" and digits_in(figures.values(), False) < 2:
            # A round margin is one if it is exact, as between a limit and a power in dBm.
            is_chosen = column.header.symbol == "%"
            figures = {
                row: e._replace(digits=f"{e.number:.2f}".lstrip("-")) for row, e in figures.items()
            }
        if digits_in(figures.values(), with_zeros=bool(column)) < choice.evidence.digits:
            return False
        # Under the name of a conducted power, a figure that equals the EIRP is a coincidence.
        is_power = bool(
            column and column.header.hint in CONDUCTED and "calculated" not in column.header.ideas
        )

        def allowed(index: int) -> Iterator[Function]:
            for each in self._functions(index, self.trial(picks or {}, is_alone=True)):
                if column is None and each.is_a_conversion and "dB" in each.units:
                    continue  # a note's decibels are none of the table's, in whatever unit
                if is_chosen and each.is_a_ratio:
                    continue
                if each.is_a_limit or each.is_a_conversion or not is_power:
                    yield each

        if column is None:
            return any(
                matches(figures[None], allowed(n)) for n in range(min(len(self.places), 200))
            )
        shared = None
        for row, figure in figures.items():
            found = matches(figure, allowed(self.places[row])) if row else set()
            if not (shared := found if shared is None else shared & found):
                return False
        return True

    def _settle_by_results(self, choice: Choice, derived: list[Choice]) -> None:
        """Printed results can show that a reading was used, and never that a column was not."""
        column, evidence = choice.column, choice.evidence
        about = {row for each in choice.candidates for row in each.effects}
        rows = {
            index: record
            for index, record in enumerate(self.readings.records)
            if (record.row in about or not about) and record.of(*PRINTED, "limit")
            if not column or record.has(column)
        }
        # A column is read one way in all its rows, some of whose results may be slips.
        least = 1.0 if about and evidence.proof else 0.5
        first, base = choice.candidates[0], self.trial({}, is_alone=True)
        # A column that follows from the inputs is a printed result too, if it does under no other.
        is_shown = (
            column
            and "result" in evidence.proof
            and all(
                any(not self._is_derived(each, {choice: other}) for each in derived if each.column)
                for other in choice.candidates[1:]
            )
        )
        if is_shown or base.is_borne_out(rows, evidence.proof, least):
            self.settled[choice] = first
            if column:
                self.notes.append(note_on(choice, first, "as the printed results bear out"))
        elif rows and not base.is_borne_out(rows, evidence.use, least):
            for each in choice.candidates[1:]:
                trial = self.trial({choice: each}, is_alone=True)
                is_allowed = evidence.may_ease or trial.rank >= base.rank or not base.is_whole
                if is_allowed and trial.is_borne_out(rows, evidence.use, least):
                    self.settled[choice] = each
                    self.notes.append(note_on(choice, each, "as the printed results bear out"))
                    return

    def _matters(self, choice: Choice, trial: Trial) -> bool:
        base = self.trial({})
        if trial.verdicts == base.verdicts:
            return False
        if not trial.is_whole and not choice.evidence.may_ease:
            # A failure stands whatever else there may be.
            return set(base.verdicts) != {FAIL}
        return choice.evidence.may_ease or trial.is_worse_than(base)

    def _strictest(self, choice: Choice, place: int | None = None) -> Candidate:
        def rank(candidate: Candidate) -> tuple[float, ...]:
            trial = self.trial({choice: candidate})
            if not trial.is_whole and self.trial({}).is_whole:
                return (-1,)
            return trial.rank if place is None else max(trial.ranks[place : place + 1], default=())

        return max(choice.candidates, key=rank)

    def _moves_a_figure(self, choice: Choice) -> bool:
        base = self.trial({})
        trials = (self.trial({choice: each}) for each in choice.candidates)
        return any(not t.is_whole or any(map(tuple.__gt__, t.ranks, base.ranks)) for t in trials)

    def _together(self, left: list[Choice]) -> Iterator[Picks]:
        """Those with a worst end at that end, beside each combination of the others."""
        others = [each for each in left if each.is_unordered]
        if math.prod(len(each.candidates) for each in others) > _MOST_COMBINATIONS:
            raise InputError(self._question(others[0], {}))
        for place in range(len(self.trial({}).done)) or [0]:
            worst = {each: self._strictest(each, place) for each in left if not each.is_unordered}
            for picked in product(*(each.candidates for each in others)):
                yield worst | dict(zip(others, picked, strict=True))

    def _refuse_what_matters(self, left: list[Choice]) -> None:
        base, ranked = self.trial({}), sorted(left, key=lambda each: not each.is_telling)
        for choice in ranked:
            if any(self._matters(choice, self.trial({choice: each})) for each in choice.candidates):
                raise InputError(self._question(choice, {}))
        for picks in self._together(left) if base.is_whole and left[1:] else ():
            if self.trial(picks).is_whole and self.trial(picks).is_worse_than(base):
                choice = max(ranked, key=lambda each: self.trial({each: picks[each]}).rank)
                raise InputError(self._question(choice, picks))
        easing = [each for each in ranked if each.evidence.may_ease]
        mildest = {
            c: min(c.candidates, key=lambda each: self.trial({c: each}).rank) for c in easing
        }
        if easing[1:] and self._matters(easing[0], self.trial(mildest)):
            raise InputError(self._question(easing[0], mildest))
        # A printed result above ours, beside a column that is not known, shows what was missed.
        unknown = [
            each
            for each in ranked
            if each.column and not self.readings.plan.roles[each.column].field
        ]
        alone = self.trial({}, is_alone=True)
        excess = {
            row: Effect(max((each.excess for each in alone.comparisons(index, PRINTED)), default=1))
            for row, index in (self.places.items() if unknown else ())
        }
        if any(each.factor > 1 for each in excess.values()):
            missed = Candidate("explains the printed results", "correct the table", effects=excess)
            choice = replace(unknown[0], candidates=(*unknown[0].candidates, missed))
            if self._matters(choice, self.trial({choice: missed})):
                raise InputError(self._question(choice, {}))

    def _refuse_worse_results(self) -> None:
        """Where a printed result is above ours, the slip may as well be in an input."""
        alone, printed = self.trial({}, is_alone=True), self.readings.printed_exposures()
        keys = list({each.field for each in printed})
        excess = {
            row: Effect(factor)
            for row, index in (self.places.items() if keys else ())
            if (factor := alone.unexplained_excess(index, keys, self.rules)) > 1
        }
        if excess:
            worst = self.readings.records[self.places[max(excess, key=lambda r: excess[r].factor)]]
            entry = max(worst.of(*keys), key=lambda each: each.reading.value)
            holds = Candidate("it holds", "correct the row's inputs", effects=excess)
            slip = Candidate("it is a slip", set_column(entry.column, entry.field))
            doubt = f"{entry.reading.clean} is more than the inputs of its row give"
            choice = Choice(entry.spot.position, "conflicting-values", doubt, (slip, holds))
            if self._matters(choice, self.trial({choice: holds})):
                raise InputError(self._question(choice, {}))

    def _question(self, choice: Choice, others: Picks) -> Diagnostic:
        def tried(candidate: Candidate) -> Trial:
            # One answer is for every column of that name, and for all that a note says.
            alike = (
                (each, own)
                for each in self.readings.choices
                for own in each.candidates
                if own.answer == candidate.answer
                and not isinstance(own.answer, str)
                and each not in self.settled
            )
            return self.trial({**others, **dict(alike), choice: candidate})

        return question(
            choice,
            [(each, tried(each)) for each in choice.candidates],
            self.readings.account,
            bool(others),
        )
