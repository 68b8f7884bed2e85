"""Patterns that are well formed but would give a low figure. Each is refused or made safe."""

import math
import re
from dataclasses import replace
from itertools import pairwise

from compliance_engine.documents.diagnostics import Diagnostic, quoted
from compliance_engine.sites.patterns.cuts import FLAT, lesser, lowered, mirrored, swept, turned
from compliance_engine.sites.patterns.model import HALF_POWER, Cut, Pattern
from compliance_engine.sites.patterns.source import Contents, Source
from compliance_engine.units.display import frequency_text

BAND_TOLERANCE = 1.2
_OUT_OF_BEAM = 6
# In dB from the gain of the cuts' shape. Makers' files were seen from 2.5 under to 4.4 over.
_GAIN_UNDER, _GAIN_OVER = 4, 5
_SWEEP_ACROSS, _SWEEP_DOWN = 60, 30
# In degrees. Anything narrower is a dish.
_NARROWEST_ARRAY = 4
_LIGHT = 299_792_458
_STEERED = re.compile(
    r"(?i)traffic|steer|beam.?form|service.?beam|beam.?(id|index|[0-9])|massive|m-?mimo"
    r"|grid.?of.?beam|(?<![a-z])(aau|aas|ssb|air.?[0-9]{4})(?![a-z])"
)
_SAID_FIXED = re.compile(r"(?i)(?<!no[nt].)(?<!not.a.)fixed.?beam")
# Only a hint, since DISH is also an operator and an array may have a reflector.
_FIXED_KIND = re.compile(
    r"((?<![A-Za-z])dish|Dish)(?!.?(?i:network|wireless))"
    r"|(?i:parabol|reflector|yagi|(?<![a-z])(horn|grid)(?![a-z]))"
)
_FROM_SHEET = "check the pattern against the data sheet"


def band_fault(pattern: Pattern, low: float, high: float) -> Diagnostic | None:
    """Whether a transmitter's band, in Hz, is too far from the pattern's for that to hold."""
    if pattern.band is None:
        return None
    if pattern.band[0] / BAND_TOLERANCE <= low and high <= pattern.band[1] * BAND_TOLERANCE:
        return None
    own, used = (
        " to ".join(dict.fromkeys(map(frequency_text, band)))
        for band in (pattern.band, (low, high))
    )
    message = f"the pattern {quoted(pattern.name)} is for {own}, but the transmitter is on {used}"
    return Diagnostic("bad-pattern", message, "use the maker's file for this band")


def made_safe(pattern: Pattern, contents: Contents, source: Source) -> Pattern:
    safe = _facing_ahead(pattern, contents.horizontal[0].line, source)
    if contents.vertical:
        vertical = _level(pattern.vertical, contents.tilt, contents.vertical[0].line, source)
        safe = replace(safe, vertical=vertical)
    safe = _unsteered(pattern, safe, contents, source)
    across, down = pattern.horizontal_beamwidth, pattern.vertical_beamwidth
    if contents.vertical and across < 30 and down > 3 * across:
        message = (
            f"the beam is {across:.0f}° wide and {down:.0f}° high, so the cuts may be swapped;"
            " both are taken either way"
        )
        source.warn(contents.horizontal[0].line, message, _FROM_SHEET)
        both = lesser(safe.horizontal, safe.vertical, mirrored(safe.vertical))
        safe = replace(safe, horizontal=both, vertical=both, beam=across)
    return replace(safe, gain=_gain(pattern, source), length=_length(pattern, source))


def _facing_ahead(pattern: Pattern, line: int, source: Source) -> Pattern:
    cut = pattern.horizontal
    peak = cut.peak()
    if abs(peak) <= 60 or cut.loss(0) <= _OUT_OF_BEAM:
        return pattern
    found = f"the horizontal cut peaks at {peak % 360:g}° and is {cut.loss(0):.3g} dB down ahead"
    if abs(peak) > 120:
        raise source.error(line, f"{found}: it is turned, or its gains are labelled as losses")
    source.warn(line, f"{found}; it may be turned, so the beam is taken to go both ways")
    both = lesser(cut, turned(cut, -peak), turned(cut, -math.copysign(90, peak)))
    return replace(pattern, horizontal=both, beam=pattern.horizontal_beamwidth)


def _level(cut: Cut, tilt: float, line: int, source: Source) -> Cut:
    peak = cut.peak(-90, 90)
    is_steep = abs(peak) > 45
    if cut.loss(peak) > _OUT_OF_BEAM or (is_steep and cut.least_loss(-20, 20) > _OUT_OF_BEAM):
        message = (
            f"the vertical cut peaks at {cut.peak() % 360:g}° and is {cut.loss(0):.3g} dB down at "
            "the horizon: it is turned, or its gains are labelled as losses"
        )
        raise source.error(line, message)
    if is_steep:
        message = f"the vertical cut peaks {abs(peak):g}° from the horizon and may be turned"
        source.warn(line, f"{message}, so no vertical loss is counted", _FROM_SHEET)
        return FLAT
    # Only the front half is used, and it stands for every azimuth.
    cut = lowered(cut, cut.loss(peak))
    if peak < 0 and cut.loss(-peak) > 1:
        message = f"the beam points {-peak:g}° upwards, and the vertical cut may be upside down"
        source.warn(line, f"{message}, so it is taken both ways up", _FROM_SHEET)
        cut, peak = lesser(cut, mirrored(cut)), -peak
    if 0 < (tilt := abs(tilt)) <= 45 and cut.loss(tilt) > HALF_POWER:
        message = f"the file states {tilt:g}° of tilt, but its vertical cut has {peak:g}°"
        source.warn(line, f"{message}, so both are taken", _FROM_SHEET)
        cut = lesser(cut, turned(cut, tilt - peak))
    return cut


def _unsteered(pattern: Pattern, safe: Pattern, contents: Contents, source: Source) -> Pattern:
    words, width = " ".join([pattern.name, *contents.remarks]), pattern.horizontal_beamwidth
    if width >= 40 or _SAID_FIXED.search(words):
        return safe
    sign = _STEERED.search(words)
    if _FIXED_KIND.search(words) and (not sign or width < _NARROWEST_ARRAY):
        return safe
    line = contents.horizontal[0].line
    fix = (
        "use the maker's envelope of all the beams; "
        'if the beam cannot move, write "fixed beam" in the file\'s comment'
    )
    if sign:
        message = (
            f"the pattern is {width:.0f}° wide and is described as {quoted(sign[0])}, "
            "so it seems to be one beam of an antenna that steers many"
        )
        raise source.error(line, message, fix)
    # An array of this width is too large at lower frequencies.
    is_array = _NARROWEST_ARRAY <= width < 30 and pattern.vertical_beamwidth < 30
    if not is_array or (pattern.band and pattern.band[1] < 1.4e9):
        return safe
    message = (
        f"the pattern is {width:.0f}° wide and may be one steered beam, "
        f"so it is swept {_SWEEP_ACROSS}° to each side and {_SWEEP_DOWN}° up and down"
    )
    source.warn(line, message, fix)
    across, down = swept(safe.horizontal, _SWEEP_ACROSS), swept(safe.vertical, _SWEEP_DOWN)
    return replace(safe, horizontal=across, vertical=down, beam=width)


def _gain(pattern: Pattern, source: Source) -> float | None:
    """Too high a gain is no safer than too low: it makes the power behind an ERP look small."""
    if pattern.gain is None:
        return None
    stated, shaped = 10 * math.log10(pattern.gain), _directivity(pattern)
    is_too_high = stated > shaped + _GAIN_OVER and pattern.vertical != FLAT
    if not is_too_high and stated >= shaped - _GAIN_UNDER:
        return pattern.gain
    message = (
        f"the file's gain of {stated:.3g} dBi is not used, since a beam of "
        f"{pattern.horizontal_beamwidth:.3g}° by {pattern.vertical_beamwidth:.3g}° "
        f"has about {shaped:.0f} dBi"
    )
    source.warn(None, message, "give the transmitter the gain from the data sheet")
    return None


def _directivity(pattern: Pattern) -> float:
    """In dBi, of the product of the two cuts."""

    def integral(cut: Cut, reach: int, is_elevation: bool) -> float:
        signed = (angle - 360 if angle > 180 else angle for angle in cut.angles)
        angles = sorted({*range(-reach, reach + 1), *(a for a in signed if abs(a) < reach)})
        return sum(
            10 ** (-cut.loss((start + end) / 2) / 10)
            * math.radians(end - start)
            * (math.cos(math.radians((start + end) / 2)) if is_elevation else 1)
            for start, end in pairwise(angles)
        )

    solid_angle = integral(pattern.horizontal, 180, False) * integral(pattern.vertical, 90, True)
    return 10 * math.log10(4 * math.pi / solid_angle)


def _length(pattern: Pattern, source: Source) -> float | None:
    """A length in the wrong unit, or that of a boom, would spread the power too thinly."""
    if pattern.length is None or pattern.band is None:
        return None
    # An evenly fed line is 0.886 wavelengths long for each radian that its beam is narrow.
    shortest, longest = (
        0.886 * _LIGHT / hertz / math.radians(max(pattern.vertical_beamwidth, 0.01))
        for hertz in reversed(pattern.band)
    )
    if 0.8 * shortest <= pattern.length <= 1.6 * longest:
        return pattern.length
    message = (
        f"the file's length of {pattern.length:g} m is not used, "
        f"since its vertical beamwidth is that of about {longest:.2g} m"
    )
    source.warn(None, message, "give the antenna the length of its radiating part")
    return None
