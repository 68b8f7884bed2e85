"""Device data to a Device, or to a Site if it describes antennas or places."""

import dataclasses
import math
from collections.abc import Mapping
from typing import Any

from compliance_engine.devices.builder import build_device
from compliance_engine.devices.inputs import ANTENNA_KIND, MEASUREMENTS
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.documents.diagnostics import InputError, quoted, raise_any
from compliance_engine.documents.document import Document
from compliance_engine.sites.aims import read_aim
from compliance_engine.sites.fields import Fields
from compliance_engine.sites.model import Aim, Antenna, Site, describes_site
from compliance_engine.sites.pattern_files import PatternFiles
from compliance_engine.sites.patterns.cuts import spread
from compliance_engine.sites.patterns.data_sheet import from_beamwidths
from compliance_engine.sites.patterns.model import Pattern
from compliance_engine.sites.patterns.plausibility import band_fault
from compliance_engine.sites.places import read_places
from compliance_engine.sites.practice import PRACTICE
from compliance_engine.sites.ruler import ruler_for
from compliance_engine.sites.sharing import check_sharing, operators_of
from compliance_engine.units import kinds

MAX_ANTENNAS, MAX_PLACES, MAX_PAIRS = 500, 2_000, 20_000
_ONE_DECIBEL = 10**0.1
_AT_PEAK = PRACTICE["patterns"]["rounding_db"]
_RIPPLE = PRACTICE["patterns"]["omni_ripple_db"]


def build_site(
    document: Document,
    distance: str | None = None,
    partial: bool = False,
    patterns: Mapping[str, Any] | None = None,
) -> Device:
    """With `patterns`, as a record holds them, no file is read."""
    _refuse_too_large(document)
    device, data = build_device(document, distance, partial), document.data
    if not describes_site(data):
        return device
    fields = Fields(document)
    files, places = PatternFiles(fields, patterns), read_places(fields)
    shared: dict[str, Any] = {
        "prediction.model": data.get("prediction", {}).get("model", "envelope").replace("-", "_")
    }
    if cap := fields.number(("prediction", "max_attenuation"), kinds.LOSS):
        shared["prediction.max_attenuation"] = cap
    operators = operators_of(device, fields)
    read = [
        _AntennaReader(fields, files, each, operator, bool(places))
        for each, operator in zip(device.transmitters, operators, strict=True)
    ]
    antennas = tuple(each.antenna for each in read) if places else ()
    if places:
        check_sharing(device, operators, antennas, fields)
    raise_any(fields.faults)
    parts = {each.name: getattr(device, each.name) for each in dataclasses.fields(device)}
    parts["transmitters"] = tuple(each.described(shared) for each in read)
    parts["has_extras"] |= any("extra" in each for each in data.get("places", ()))
    parts["warnings"] = (*device.warnings, *fields.warnings)
    return Site(
        **parts,
        antennas=antennas,
        places=places,
        patterns=files.for_record,
        ruler=ruler_for(fields.units),
    )


def _refuse_too_large(document: Document) -> None:
    data = document.data if isinstance(document.data, dict) else {}
    antennas, places = (
        len(data[key]) if isinstance(data.get(key), list) else 0
        for key in ("transmitters", "places")
    )
    if places and (antennas > MAX_ANTENNAS or places > MAX_PLACES or antennas * places > MAX_PAIRS):
        message = (
            f"the site has {antennas:,} antennas and {places:,} places; the most is"
            f" {MAX_ANTENNAS} antennas, {MAX_PLACES:,} places and {MAX_PAIRS:,} pairs of them"
        )
        fix = "share the places among several files, or cover many points with one surface"
        raise InputError(document.diagnostic(("places",), "too-large", message, fix))


class _AntennaReader:
    """Reads one transmitter's antenna, and the inputs that it adds wherever it is judged."""

    def __init__(
        self,
        fields: Fields,
        files: PatternFiles,
        transmitter: Transmitter,
        operator: str | None,
        has_places: bool,
    ) -> None:
        self.fields, self.transmitter = fields, transmitter
        self.path = path = (*transmitter.path, "antenna")
        self.data: dict[str, Any] = fields.written(path) or {}
        self.inputs: dict[str, Any] = {}
        self._refuse_misfits(has_places)
        if "kind" in self.data:
            self.inputs[ANTENNA_KIND] = self.data["kind"]
        self.electrical_tilt = self._tilt("electrical_tilt", has_places)
        azimuth, downtilt = (
            read_aim(fields, (*path, "azimuth"), kinds.BEARING),
            self._tilt("downtilt", has_places),
        )
        pattern = self._from_file(files) if "pattern" in self.data else self._from_data_sheet()
        length = fields.number((*path, "length"), kinds.SIZE) or (pattern and pattern.length)
        if length:
            self.inputs["antenna.length"] = length
        if pattern:
            self.inputs["antenna.side_lobe"] = pattern.side_lobe
        diameter = transmitter.inputs.get("aperture.diameter", 0.0)
        has_beam = diameter or (pattern and max(pattern.horizontal.losses) > _RIPPLE)
        lacks_azimuth = bool(has_beam or "downtilt" in self.data) and "azimuth" not in self.data
        self.antenna = Antenna(
            operator or transmitter.radio,
            fields.position((*path, "position")) if "position" in self.data else (0.0, 0.0, 0.0),
            azimuth.middle,
            downtilt.middle,
            length or 0.0,
            diameter,
            pattern and self._over_its_tilts(pattern),
            lacks_azimuth,
            azimuth.play,
            downtilt.play,
            self.data.get("model", ""),
            fields.written((*transmitter.path, "status")) == "proposed",
        )
        if has_places and lacks_azimuth and has_beam:
            message = f"{transmitter.id}: the antenna has no azimuth, and is taken to point north"
            fields.warn(path, "no-azimuth", message, 'add its azimuth, such as "0 deg"')

    def described(self, shared: dict[str, Any]) -> Transmitter:
        old = self.transmitter
        return old.changed(old.inputs | shared | self.inputs, old.distance) if self.data else old

    def _fault(self, key: str, cause: str, fix: str) -> None:
        message = f"transmitter {quoted(self.transmitter.id)} {cause}"
        self.fields.fault((*self.path, key) if key else self.path, "bad-combination", message, fix)

    def _refuse_misfits(self, has_places: bool) -> None:
        if has_places and "position" not in self.data:
            fix = "give it one, such as antenna: {position: [0 m, 0 m, 20 m]}"
            self._fault("position", "has no position, so it cannot be judged at a place", fix)
        for name in filter(
            self.transmitter.inputs.__contains__, MEASUREMENTS if has_places else ()
        ):
            fix = "check the measurement in a file of its own, without places"
            self._fault("", f"has {name}, which does not say at which place it holds", fix)
        kind = self.data.get("kind")
        if kind in PRACTICE["antennas"]["small"] and "aperture.diameter" in self.transmitter.inputs:
            fix = "remove the aperture, and give its greatest size as the antenna's length"
            self._fault("kind", f"is a {kind}, but has an aperture", fix)
        for key in ("beamwidth", "electrical_tilt", "side_lobe_gain"):
            if key == "electrical_tilt" and "pattern" in self.data:
                continue
            if key in self.data and "pattern" in self.data:
                self._fault(key, f"has both a pattern and {key}", "keep one: a pattern has its own")
            elif key in self.data and "beamwidth" not in self.data:
                self._fault(key, f"has {key} but no beamwidth", "add the data sheet's beamwidth")

    def _tilt(self, key: str, has_places: bool) -> Aim:
        tilt = read_aim(self.fields, (*self.path, key), kinds.TILT)
        # A dish is as often aimed at the sky.
        if has_places and tilt.middle < 0 and "aperture.diameter" not in self.transmitter.inputs:
            message = f"{self.transmitter.id}: the {key} of {tilt}° points upwards"
            fix = "downwards is positive here; if the permit counts the other way, change the sign"
            self.fields.warn((*self.path, key), "tilt-upwards", message, fix)
        return tilt

    def _over_its_tilts(self, pattern: Pattern) -> Pattern:
        """A file's beam is moved over the range, and also stays where the file has it."""
        if not self.electrical_tilt.play:
            return pattern
        tilt, cut = self.electrical_tilt, pattern.vertical
        own = cut.peak(-90, 90) if "pattern" in self.data else tilt.middle
        # The maker's envelope of all the tilts may be at its peak at an end already.
        turns = [end - own for end in tilt.ends if cut.loss(end) > cut.loss(own) + _AT_PEAK]
        return dataclasses.replace(
            pattern, vertical=spread(cut, min([0, *turns]), max([0, *turns]))
        )

    def _gain(self) -> float | None:
        inputs = self.transmitter.inputs
        return inputs.get("gain") or inputs.get("chain[0].gain")

    def _from_file(self, files: PatternFiles) -> Pattern | None:
        path, transmitter = (*self.path, "pattern"), self.transmitter
        if not (pattern := files.named_at(path)):
            return None
        if transmitter.has_band and (
            fault := band_fault(pattern, transmitter.low, transmitter.high)
        ):
            self.fields.fault(path, fault.code, f"{transmitter.id}: {fault.message}", fault.fix)
        if "electrical_tilt" in self.data and not self.electrical_tilt.play:
            tilt = self.electrical_tilt.middle
            if pattern.vertical.loss(tilt) > 1:
                own = pattern.vertical.peak(-90, 90)
                cause = f"has {tilt:g}° of electrical tilt, but its pattern has {own:g}°"
                self._fault("electrical_tilt", cause, "use the maker's file for that tilt")
        gain, is_derived = self._gain(), "aperture.efficiency" in transmitter.inputs
        if not (gain or is_derived):
            if not pattern.gain:
                self._fault(
                    "pattern",
                    "has a pattern with no gain, or none that fits its beam",
                    "add the gain",
                )
            self.inputs["gain"] = pattern.gain
        elif gain and pattern.gain and gain * _ONE_DECIBEL < pattern.gain:
            stated, read = (f"{10 * math.log10(each):.1f} dBi" for each in (gain, pattern.gain))
            message = f"{transmitter.id}: the gain of {stated} is used, but the pattern's is {read}"
            fix = "look for dBd written as dBi, or remove the gain to use the pattern's"
            self.fields.warn((*transmitter.path, "gain"), "gain-below-pattern", message, fix)
        self.inputs["antenna.horizontal_beamwidth"] = math.radians(pattern.horizontal_beamwidth)
        self.inputs["antenna.vertical_beamwidth"] = math.radians(pattern.vertical_beamwidth)
        return pattern

    def _from_data_sheet(self) -> Pattern | None:
        if "beamwidth" not in self.data:
            return None
        if not (gain := self._gain()):
            self._fault("beamwidth", "has a beamwidth but no gain", "add the data sheet's gain")
            return None
        widths = []
        for cut in ("horizontal", "vertical"):
            width = self.fields.degrees((*self.path, "beamwidth", cut), kinds.BEAMWIDTH)
            if width:
                self.inputs[f"antenna.{cut}_beamwidth"] = math.radians(width)
            widths.append(width or 360.0)
        return from_beamwidths(
            widths[0],
            widths[1],
            gain,
            self.electrical_tilt.middle,
            self.fields.number((*self.path, "side_lobe_gain"), kinds.GAIN),
        )
