"""One unknown under one rule set and tier: its answer, and why if there is none."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from compliance_engine.checking.assessment import accepts, assess
from compliance_engine.checking.result import Finding, Solution
from compliance_engine.checking.warnings import verdict_warnings
from compliance_engine.devices.inputs import MEASURED_AT, POSITION
from compliance_engine.devices.model import Device, Group, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.documents.remedies import joined
from compliance_engine.engine.bulk import standing_at
from compliance_engine.engine.evaluation import Evaluation, evaluate
from compliance_engine.engine.verdicts import PASS
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.solving.boundary import Boundary, Stretch
from compliance_engine.solving.figures import printed
from compliance_engine.solving.measurements import failing_measurements
from compliance_engine.solving.unknowns import DUTY, Unknown, is_measured, listed
from compliance_engine.solving.what_if import WhatIf

# Checking a whole device once for each transmitter takes quadratic time. In a larger one, the
# search's own sums confirm a gain or power, and the transmitter is checked alone for warnings.
_MOST_CHECKED_TOGETHER = 60
# Of what a rule allows. The brink is found far more closely than this.
_FULL = 1 - 1e-6


class Question:
    def __init__(
        self,
        device: Device,
        checked: WhatIf,
        unknown: Unknown,
        index: int | None,
        margin: str | None,
    ) -> None:
        """`index` is the transmitter whose gain or power is asked for."""
        self.device, self.whole = device, checked
        self.unknown, self.index, self.margin = unknown, index, margin
        self.warnings_at = cache(self._warnings_at)
        self.boundary, self.stretch = self._search(checked)

    def _search(self, whole: WhatIf) -> tuple[Boundary, Stretch | None]:
        entire = Boundary(whole, self.unknown)
        if self.index is None:
            return entire, entire.find() or entire.find_anywhere()
        is_summed = whole.ruleset.has_sums and (whole.groups or whole.ruleset.across)
        if is_summed and (stretch := entire.find()):
            return entire, stretch
        own = Boundary(whole.around(self.index), self.unknown)
        if not (stretch := own.find() or own.find_anywhere()):
            return own, None
        # The device complies there too, unless another transmitter is at fault.
        inside = stretch.until or stretch.brink or self.unknown.safe_end
        return entire if entire.accepts(inside) else own, stretch

    def solution(self, predicted: WhatIf | None) -> Solution:
        """`predicted` gives `at_limit`, where that is wanted."""
        whole, unknown = self.whole, self.unknown
        subject = None if self.index is None else whole.stated[self.index].id
        solution = Solution(whole.ruleset, whole.tier, subject, None, None)
        within = self._search(predicted)[1] if predicted else None
        if within and within.brink:
            solution.at_limit = unknown.quantity(within.brink)
        return self.settled(solution, self.stretch)

    def settled(self, solution: Solution, stretch: Stretch | None) -> Solution:
        """Puts the stretch into the solution, if `check` confirms its ends as they are printed."""
        unknown = self.unknown
        solution.compliant = solution.until = None
        solution.unlimited = solution.combined = False
        solution.rule = solution.cite = None
        remarks = list(self.other_faults() if stretch else self._why_not())
        if stretch:
            brink = stretch.brink
            if not brink and unknown.name == POSITION:
                brink = 0.0 if self.boundary.accepts(0.0) else unknown.far_end
            if not brink and unknown.name == DUTY:
                brink = unknown.far_end
            until = unknown.quantity(stretch.until) if stretch.until else None
            if brink is None:
                solution.unlimited, solution.until = True, until
                remarks.insert(0, "these rules do not limit it")
            elif all(self._confirms(at) for _, at in printed(unknown.quantity(brink), until)):
                solution.compliant, solution.until = unknown.quantity(brink), until
                remarks += self._if_also_as_stated(brink)
                if self.index is not None and stretch.brink and (bound := self._binding(brink)):
                    solution.rule, solution.cite = bound.rule, bound.cite
                    solution.combined = bound.combined
                    if (bound.ratio or 0.0) * (self.whole.margin or 1.0) < _FULL:
                        more = self._needed_at(brink / _FULL)[:1]
                        remarks += (f"for more, needed for {each}" for each in more)
            else:
                remarks.insert(0, "the rules change too sharply for a rounded figure to hold")
        solution.note = joined("; ", filter(None, [*remarks, unknown.note]))
        return solution

    def _warnings_at(self, value: float) -> list[Diagnostic]:
        """Those that `check` gives there. Claims are about the file's figures."""
        done = evaluate(*self._device_at(value))
        return list(verdict_warnings(self.device, done, assess(done)))

    def _device_at(self, value: float) -> tuple[RuleSet, str, list[Transmitter], Sequence[Group]]:
        whole, trials = self.whole, self.unknown.trials
        if self.index is not None and self._is_large:
            return whole.ruleset, whole.tier, [trials[self.index](value)], ()
        there = [trials[n](value) if n in trials else each for n, each in enumerate(whole.stated)]
        return whole.ruleset, whole.tier, there, whole.stated_groups

    def _binding(self, brink: float) -> Finding | None:
        """The finding that has no room left at the brink, or else the one that clears it there."""
        assert self.index is not None
        subject, most = self.whole.stated[self.index], 1 / (self.whole.margin or 1.0)
        radio = {each.id for each in self.whole.stated if each.radio == subject.radio}
        own = [
            (each, each.ratio > most * _FULL)
            for each in assess(evaluate(*self._device_at(brink))).findings
            if each.ratio is not None
            and each.status == "met"
            and not (radio if each.combined else {subject.id}).isdisjoint(each.transmitters)
        ]
        full = [each for each, is_full in own if is_full]
        if full or self._is_large:
            return min(full, key=lambda each: (each.kind != "limit", each.combined), default=None)
        decisive = (each for each, _ in own if each.decisive)
        return max(decisive, key=lambda each: each.ratio or 0.0, default=None)

    @property
    def _is_large(self) -> bool:
        return len(self.whole.stated) > _MOST_CHECKED_TOGETHER

    @property
    def _is_partial(self) -> bool:
        return self.boundary.what_if is not self.whole

    def _confirms(self, value: float) -> bool:
        if self._is_partial or (self.index is not None and self._is_large):
            return self.boundary.accepts(value)
        standing, _ = standing_at(*self._device_at(value))
        margin = self.whole.margin
        return bool(standing.keeps_margin(margin) if margin else standing.decision.verdict <= PASS)

    @property
    def _comply(self) -> str:
        return "comply with the margin" if self.margin else "comply"

    def other_faults(self) -> Iterator[str]:
        if self._is_partial:
            cause, needed = self._blame(self.whole)
            yield (
                f"the device is not yet cleared; needed for {needed}"
                if needed
                else f"the device still does not {self._comply}, because of"
                f" {cause or 'other transmitters'}"
            )

    def _why_not(self) -> Iterator[str]:
        whole, name = self.whole, self.unknown.name
        if name == POSITION and self.unknown.stated is None and accepts(self._given, self.margin):
            unplaced = any(
                not each.distance and each.inputs.get(at) == 0
                for each in whole.stated
                for at in MEASURED_AT.values()
            )
            yield "it complies as it stands, but " + (
                'its measurements do not say where they were made: add that, as in "@ 15 cm"'
                if unplaced
                else "at no one distance for every transmitter"
            )
            return
        word = self.unknown.noun
        cause, needed = self._blame(self.boundary.what_if)
        if measured := self._failing_measurements():
            fault = "does not keep the margin" if self.margin else "is over the limit"
            how = "further away" if name == POSITION else f"at a lower {word}"
            yield (
                f"the measurement of {listed(measured)} {fault}, and is not scaled:"
                f" one made {how} is needed"
            )
            return
        if name == POSITION and len(self.unknown.trials) < len(whole.stated):
            yield (
                f"the device does not {self._comply} at the distance given for {cause}"
                if cause
                else f"the device does not {self._comply} unless the others move too"
            )
            return
        if not cause and (needs := [needed] if needed else self._needed_at(self.unknown.safe_end)):
            yield f"these rules clear it at no {word}; needed for {needs[0]}"
            return
        why = f", because of {cause}" if cause else ""
        if not cause and self.index is not None and self.boundary.what_if.summed:
            why = ", with the other radios as they are"
        yield f"no {word} makes the device {self._comply}{why}"

    def _needed(self, transmitters: Iterable[Transmitter]) -> list[str]:
        """The inputs that each lacks alone. Empty unless that is all that is amiss with them."""
        needed = []
        for each in transmitters if not self.whole.ruleset.across else ():
            needs = assess(evaluate(self.whole.ruleset, self.whole.tier, [each], ())).unsettled
            if not (own := [n.worded(True) for n in needs if any(key for _, key in n.remedies)]):
                return []
            needed += own
        return needed

    def _needed_at(self, value: float) -> list[str]:
        return [] if self.index is None else self._needed([self.unknown.trials[self.index](value)])

    def _blame(self, what_if: WhatIf) -> tuple[str, str]:
        """The others that do not comply; or else, where they only lack an input, what is needed."""
        names = what_if.unacceptable_alone(self.unknown.trials)
        needed = self.index is not None and self._needed(t for t in what_if.stated if t.id in names)
        return ("", needed[0]) if needed else (listed(names), "")

    def _failing_measurements(self) -> list[str]:
        whole = self.whole
        if not any(is_measured(whole.stated[n]) for n in self.unknown.trials):
            return []
        failing = failing_measurements(self._given, whole.margin or 1.0)
        varied = {whole.stated[n].id for n in self.unknown.trials}
        return failing if varied.intersection(failing) else []

    @property
    def _given(self) -> Evaluation:
        whole = self.whole
        return evaluate(whole.ruleset, whole.tier, whole.stated, whole.stated_groups)

    def _if_also_as_stated(self, brink: float) -> Iterator[str]:
        stated, is_distance = self.unknown.stated, self.unknown.name == POSITION
        if stated is None:
            return
        is_past = stated < brink * (1 - 1e-9) if is_distance else stated > brink * (1 + 1e-9)
        if is_past and self.boundary.accepts(stated):
            how = "where it is" if is_distance else "as it is"
            yield f"it also complies {how}, but not everywhere between"
