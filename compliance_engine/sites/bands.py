"""The band search for one band at many points. Only the points that need it are searched."""

from functools import partial, reduce
from operator import or_
from typing import Any

import numpy as np
from numpy.typing import NDArray

from compliance_engine.engine.band import Outcome, judge_band, outcome_at, worse
from compliance_engine.engine.plan import CompiledRule
from compliance_engine.expressions.arrays import ARRAYS, take
from compliance_engine.expressions.backend import Backend, Known, Point
from compliance_engine.sites.fitting import Fitter

# For a picture, a band this narrow is judged without a search, which would take most of the time.
_NARROW = 1.1


class Band:
    """Gives what `judge_band` gives, except for the frequency at which the ratio is worst."""

    def __init__(
        self,
        inputs: dict[str, Any],
        fitter: Fitter,
        backend: Backend[Any],
        put_off: NDArray[np.bool_] | None = None,
        is_sketch: bool = False,
    ) -> None:
        """With `put_off`, points that need a search are marked there, and their outcome is void."""
        self.put_off, self.skips_search = put_off, is_sketch and fitter.high <= fitter.low * _NARROW
        self.inputs, self.fitter, self.backend = inputs, fitter, backend
        self._fixed: Known[Any] = {}
        self._points: dict[float, Point[Any]] = {}

    def at(self, frequency: Any) -> Point[Any]:
        if isinstance(frequency, np.ndarray):
            return Point(self.inputs, self._fixed, frequency)
        if frequency not in self._points:
            self._points[frequency] = Point(self.inputs, self._fixed, frequency)
        return self._points[frequency]

    def whole(self, compiled: CompiledRule[Any]) -> Outcome[Any]:
        return judge_band(compiled, self.at, self.fitter.low, self.fitter.high, self.backend)

    def judge(self, compiled: CompiledRule[Any]) -> Outcome[Any]:
        if self.backend is not ARRAYS:
            return self.whole(compiled)
        fitted = self.fitter.rule(compiled)
        if not fitted.stops:
            return self.whole(fitted)
        outcomes = [outcome_at(fitted, self.at(each), ARRAYS) for each in fitted.stops.frequencies]
        outcome = reduce(partial(worse, backend=ARRAYS), outcomes)
        if self.skips_search and not compiled.landscape.rough:
            return outcome
        flips = (
            ARRAYS.probe(switch, self.at(start)) != ARRAYS.probe(switch, self.at(end))
            for start, end in fitted.stops.pieces
            for switch in fitted.varying
        )
        rows = reduce(or_, flips, False)
        if not ARRAYS.any(rows):
            return outcome
        if np.all(rows):
            return self.whole(fitted)
        if self.put_off is not None:
            self.put_off |= rows
            return outcome
        chosen = np.flatnonzero(rows)
        some = {name: take(value, chosen) for name, value in self.inputs.items()}
        searched = Band(some, self.fitter, ARRAYS).whole(fitted)
        ratio, least, share = (np.full(np.shape(rows), each) for each in outcome[:3])
        ratio[chosen], least[chosen], share[chosen] = searched[:3]
        return Outcome(ratio, least, share, self.fitter.low)
