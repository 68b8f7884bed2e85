"""Azimuths and tilts, each of which may be a range, as permits state them."""

import math
from dataclasses import replace

from compliance_engine.documents.diagnostics import quoted
from compliance_engine.documents.document import KeyPath
from compliance_engine.sites.fields import Fields
from compliance_engine.sites.model import Aim
from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind
from compliance_engine.units.ranges import ends_of

_OR_A_RANGE = ', or a range such as "0 to 10 deg"'


def read_aim(fields: Fields, path: KeyPath, kind: Kind) -> Aim:
    written = fields.written(path)
    if not isinstance(written, str) or not (ends := ends_of(written)):
        known, aim = len(fields.faults), Aim(fields.degrees(path, kind))
        fields.faults[known:] = [replace(f, fix=f.fix + _OR_A_RANGE) for f in fields.faults[known:]]
        return aim
    first, last = (
        round(math.degrees(reading.value), 9) if reading else 0.0
        for reading in (fields.reading(path, each, kind) for each in ends)
    )
    if kind is kinds.BEARING and last < first:
        last += 360 * math.ceil((first - last) / 360)
        if last - first > 180:
            message = f"azimuth {quoted(written)} could run either way round"
            fix = 'write it clockwise, as in "100 to 140 deg" or "-60 to 200 deg"'
            fields.fault(path, "bad-value", message, fix)
    return Aim((first + last) / 2, min(abs(last - first) / 2, 180.0))
