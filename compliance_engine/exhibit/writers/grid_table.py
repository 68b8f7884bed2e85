"""The points of a site's places as CSV, each with its summed share of the limit."""

import csv
import io
import math
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
from tqdm import tqdm

from compliance_engine.checking.result import Assessment, Result
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.remedies import Setting
from compliance_engine.documents.words import as_cell_text
from compliance_engine.sites.field import Field, chunks, grid, place_shares, shares
from compliance_engine.sites.model import Place, places_of
from compliance_engine.sites.shapes import BODY, columns

_MOST_ROWS, _CHUNK = 5_000_000, 4_096


def grid_table(result: Result, chosen: Collection[str] = ()) -> bytes:
    site = result.subject
    places = {each.id: each for each in places_of(site) if not chosen or each.id in chosen}
    jobs = [(a, at) for a in result.assessments for at in a.places if at.place in places]
    grids, total = {}, 0
    for _, at in jobs:
        if at.place not in grids:
            grids[at.place] = grid(places[at.place])
        if (total := total + len(grids[at.place])) > _MOST_ROWS:
            message = f"the table would have more than {_MOST_ROWS:,} rows"
            fix = "give a larger step, or choose places with " + Setting("place")
            raise InputError(Diagnostic("too-large", message, fix, site.file))
    # The mark tells Excel that names are UTF-8; a file without such names is left plain.
    text = io.StringIO("" if all(name.isascii() for name in places) else "\ufeff")
    text.seek(0, io.SEEK_END)
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("place", "x", "y", "z", "ruleset", "tier", "ratio"))
    with tqdm(
        total=total, unit=" points", unit_scale=True, disable=None, leave=False, delay=1
    ) as bar:
        for assessment, at in jobs:
            name, after = (
                as_cell_text(at.place),
                (as_cell_text(assessment.ruleset), assessment.tier),
            )
            worst, is_listed = _coordinates(at.point), False
            for chunk in chunks(grids[at.place], _CHUNK):
                for point, ratio in _judged(result, assessment, places[at.place], chunk):
                    where = _coordinates(point)
                    is_listed |= where == worst
                    writer.writerow((name, *where, *after, "" if math.isnan(ratio) else ratio))
                bar.update(len(chunk))
            if not is_listed:
                is_known = at.verdict != "needs_evaluation"
                writer.writerow((name, *worst, *after, at.ratio if is_known else ""))
    return text.getvalue().encode("utf-8", "backslashreplace")


def _judged(
    result: Result, assessment: Assessment, place: Place, points: Any
) -> Iterator[tuple[list[float], float]]:
    """Above a floor, each point moves up to the height at which it is worst."""
    judging = result.subject, assessment.loaded, assessment.tier
    if place.surface and not place.surface.body_average:
        bodies = columns(points)
        found = shares(*judging, bodies, place)
        # No verdict is worse than any share within the limit.
        rank = np.where(np.isnan(found), 1 + 1e-9, found).reshape(-1, len(BODY))
        worst = np.arange(len(points)) * len(BODY) + rank.argmax(axis=1)
        points, ratios = bodies[worst], found[worst]
    else:
        (ratios,) = place_shares([Field(*judging, place)], place, points)
    return zip(points.tolist(), ratios.tolist(), strict=True)


def _coordinates(point: Collection[float]) -> list[float]:
    return [round(each, 6) + 0.0 for each in point]
