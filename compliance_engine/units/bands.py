"""A frequency, a band or its name, or several of them as the band that spans them all."""

import re
from itertools import pairwise

from compliance_engine.units.band_names import advice_on, bands_named, may_be_a_name
from compliance_engine.units.numbers import UNSIGNED, QuantityError, read_number
from compliance_engine.units.reading import (
    PLAIN,
    UNIT,
    Context,
    Reading,
    number_in,
    plain,
    reading_of,
    span,
)

_BAND = re.compile(
    rf"(?i:from |de )?({UNSIGNED}) ?({UNIT}?) ?(?:--?|~|(?i:to|à)|\.\.\.?) ?({UNSIGNED}) ?({UNIT})"
)
_CENTRED = re.compile(rf"({UNSIGNED}) ?({UNIT}) ?± ?({UNSIGNED}) ?({UNIT})")
_SEPARATOR = re.compile(
    r" ?(?:[,;]? ?(?:&|\b(?:and|or|et|ou)\b)|[/;+、]|, | ,(?=[0-9]{3})|(?<=z),) ?"
    r"|(?<=z) (?=[0-9])"
    # No thousands space follows four digits or a fraction, or comes before four digits.
    r"|(?:(?<=[0-9]{4})|(?<=\.[0-9])|(?<=\.[0-9]{2})) (?=[0-9])(?![0-9]{3}(?![0-9.]))"
    r"|(?<=[0-9]) (?=[0-9]{4})",
    re.IGNORECASE,
)
_LINE_BETWEEN_FIGURES = re.compile(r"(?<=[0-9zZ㎑㎒㎓])[^\S\r\n]*[\r\n]\s*(?=[0-9])")
_BARE_COMMA = re.compile(r"(?<=[0-9]{3}),(?=[1-9][0-9]{3})")
_THREE_DIGIT_CHANNELS = re.compile(r"(?<![0-9.,])[1-9][0-9]{2}(?:[ ,][1-9][0-9]{2})+(?![0-9])")
_BROKEN_NUMBER = re.compile(r"(?:[0-9]{1,2}, [0-9]{1,3}|[0-9]+, [0-9]{1,2})(?![0-9])[^0-9]*")
# Channel numbers and shortened figures, as in "6/2437" and "2412/37/62", lie further apart.
_WIDEST_STEP = 10
MAX_LIST_LENGTH = 200


def lines_as_list(text: str) -> str:
    return _LINE_BETWEEN_FIGURES.sub(", ", text)


def read_band(text: str, context: Context) -> Reading:
    if may_be_a_name(text):
        if not (named := bands_named(text)):
            fix = advice_on(text)
            raise QuantityError("bad-quantity", "is neither a frequency nor a known band", fix)
        return read_band(" / ".join(each.range for each in named), Context(context.kind, "", "."))
    if _BROKEN_NUMBER.fullmatch(text):
        raise _one_or_several()
    parts = (part.strip() for part in _SEPARATOR.split(text))
    items = [item for part in parts for item in _at_bare_commas(part, context)]
    stated = [_last_unit(item) for item in items]
    bands = []
    for index, item in enumerate(items):
        nearest = next(filter(None, [*stated[index:], *stated[::-1]]), context.default_unit)
        bands.append(_band(item, context._replace(default_unit=nearest)))
    if len(bands) == 1:
        return span(*bands[0])
    bands.sort(key=lambda band: band[0].value)
    if not all(stated) and any(
        above[0].value > _WIDEST_STEP * below[1].value for below, above in pairwise(bands)
    ):
        cause = "lists figures so far apart that some may not be frequencies"
        fix = "leave out channel numbers, and write each frequency in full with its unit"
        raise QuantityError("ambiguous-number", cause, fix)
    return _spanning(bands)


def _spanning(bands: list[tuple[Reading, Reading]]) -> Reading:
    """Single frequencies are the channels of one band. Bands keep the gaps between them."""
    is_channels = all(low.value == high.value for low, high in bands)
    runs = [bands[0]]
    for low, high in bands[1:]:
        if low.value > runs[-1][1].value and not is_channels:
            runs.append((low, high))
        elif high.value > runs[-1][1].value:
            runs[-1] = runs[-1][0], high
    whole, listed = span(runs[0][0], runs[-1][1]), " / ".join(span(*each).clean for each in runs)
    return whole._replace(
        # It has to be read again.
        clean=listed if len(listed) <= MAX_LIST_LENGTH else whole.clean,
        gaps=tuple((below[1].value, above[0].value) for below, above in pairwise(runs)),
    )


def _one_or_several() -> QuantityError:
    fix = 'put "/" between frequencies, and write each with a decimal point and no separators'
    return QuantityError("ambiguous-number", "could be one frequency or several", fix)


def _at_bare_commas(text: str, context: Context) -> list[str]:
    """ "2402,2441,2480" is a list, but "915,2450" may as well be 915.245."""
    items = _BARE_COMMA.split(text)
    is_one = PLAIN.fullmatch(text) or _BAND.fullmatch(text)
    if len(items) == 1 or not is_one or re.search(",[0-9]+,", text):
        return items
    if context.has_decimal_commas:
        return [text]
    raise _one_or_several()


def _last_unit(item: str) -> str:
    units: list[str] = re.findall(r"(?i)[a-z]*(?:hz|hertz)", item)
    return units[-1] if units else ""


def _band(text: str, context: Context) -> tuple[Reading, Reading]:
    if match := _CENTRED.fullmatch(text):
        centre = number_in(match[1], match[2] or match[4], context)
        width = number_in(match[3], match[4] or match[2], context)
        scale = width.unit.factor / centre.unit.factor
        middle = read_number(match[1], context.decimal)
        half = read_number(match[3], context.decimal) * scale.numerator / scale.denominator
        low, high = (reading_of(middle + step, centre.unit, context.kind) for step in (-half, half))
    elif not PLAIN.fullmatch(text) and (match := _BAND.fullmatch(text)):
        low = number_in(match[1], match[2] or match[4], context)
        high = number_in(match[3], match[4] or match[2], context)
    else:
        low = high = plain(text, context)
    if low.value > high.value:
        raise QuantityError("impossible-value", "runs backwards", "write the lower end first")
    if high.unit.symbol == "MHz" and high.value > 1e11 and _THREE_DIGIT_CHANNELS.search(text):
        raise _one_or_several()
    return low, high
