"""A band by its name, such as "LTE B4". The names and their ranges are data."""

import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from compliance_engine.resources import BUILTIN_RULES
from compliance_engine.units.numbers import QuantityError

_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)?|[a-z]+|[^\W0-9a-z_]+|[/,&+]")
# As in "GSM 850 MHz" and "Wi-Fi 2.4G". After a band's number it would be a bandwidth.
_UNIT = r"(?:(?<=[0-9]{3} )mhz |(?<=\.[0-9] )g(?:hz)? )?"
_OPENING = re.compile(
    r"(?i)[\s(]*(?!from |de )(?:[^\W\d]|[2-5]G[ _-][a-z]|802\.11 ?[a-z]\b"
    r"|[0-9.]+ ?G(?:Hz)?[ _-]+(?!hz|hertz)[a-z][a-z -]*$)"
)
_LONGEST = 80


class NamedBand(NamedTuple):
    name: str
    # Such as "1710-1755 MHz".
    range: str


class _Family(NamedTuple):
    pattern: re.Pattern[str]
    # Of a name's first part, or one after a "/".
    part: re.Pattern[str]
    bands: Mapping[str, NamedBand]


def may_be_a_name(text: str) -> bool:
    """A quick test, which no frequency passes."""
    return bool(_OPENING.match(text))


def _tokens(text: str) -> str:
    """Each followed by a space, and with "/" for whatever joins a list."""
    plain = re.sub(r"(?<![0-9.])0+(?=[1-9])", "", text.casefold())
    return "".join(f"{'/' if each in ',&+' else each} " for each in _TOKEN.findall(plain))


def _any_of(texts: Iterable[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, sorted(map(_tokens, texts), key=len, reverse=True)))})"


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((BUILTIN_RULES / "bands.toml").read_text("utf-8"))


@cache
def _bands() -> list[dict[str, NamedBand]]:
    """For each family, by the tokens of their keys."""
    return [
        {
            _tokens(key): NamedBand(family["name"].format(key), f"{span} MHz")
            for name in family["ranges"]
            for key, span in _data()["ranges"][name].items()
        }
        for family in _data()["families"]
    ]


@cache
def _words() -> list[list[str]]:
    return [list(map(_tokens, family["words"])) for family in _data()["families"]]


@cache
def _family(index: int) -> _Family:
    family = _data()["families"][index]
    word = _any_of(family["words"] + _data()["fillers"])
    key = _any_of(key for name in family["ranges"] for key in _data()["ranges"][name])
    after = rf"{_UNIT}{_any_of(_data()['remarks'])}*"
    first = rf"{word}*{_any_of(family['words'])}{word}*{key}{after}"
    pattern = re.compile(rf"{first}(?:/ {word}*{key}{after})*")
    return _Family(pattern, re.compile(rf"{word}*({key}){after}"), _bands()[index])


def _families_in(tokens: str) -> Iterator[_Family]:
    """A name holds one of its family's words. The others' patterns are not worth compiling."""
    for index, words in enumerate(_words()):
        if any(each in tokens for each in words):
            yield _family(index)


def every_band() -> list[NamedBand]:
    return [band for bands in _bands() for band in bands.values()]


def _in_family(family: _Family, tokens: str) -> list[NamedBand]:
    parts = filter(None, map(family.part.fullmatch, tokens.split("/ ")))
    return list(dict.fromkeys(family.bands[each[1]] for each in parts))


def _is_ambiguous(tokens: str) -> bool:
    fillers = re.compile(rf"\b{_any_of(_data()['fillers'])}")
    listed = (fillers.sub("", _tokens(each)) for each in _data()["ambiguous"])
    return fillers.sub("", tokens.split("/ ")[0]) in listed


@lru_cache(maxsize=1024)
def bands_named(text: str) -> tuple[NamedBand, ...]:
    """Those that the whole text names, as "LTE B2/25" names two. Raises if it is ambiguous."""
    tokens = _tokens(text) if len(text) <= _LONGEST else ""
    fitting = (each for each in _families_in(tokens) if each.pattern.fullmatch(tokens))
    family = next(fitting, None) if tokens else None
    if not family:
        return ()
    bands = _in_family(family, tokens)
    if _is_ambiguous(tokens):
        fix = f'write "{bands[0].name}" if that is meant, or else its frequencies'
        raise QuantityError("ambiguous-band", "could be a cellular band or a Wi-Fi one", fix)
    return tuple(bands)


def advice_on(text: str) -> str:
    """For a name that is no band's."""
    fitting = (
        fix for key, fix in _data()["advice"].items() if re.search(key, text[:_LONGEST].casefold())
    )
    return next(
        fitting, 'write its frequencies, such as "1710-1755 MHz", or a name such as "LTE B4"'
    )


def bands_opening(text: str) -> tuple[NamedBand, ...]:
    """Those that a label starts with, as "LTE B4 QPSK" does. None where that is ambiguous."""
    tokens = _tokens(text[:_LONGEST])
    for family in _families_in(tokens):
        match = family.pattern.match(tokens)
        if match and not re.match(r"(?:[kmg]hz|[mg]|qam|rb|/) ", tokens[match.end() :]):
            return () if _is_ambiguous(match[0]) else tuple(_in_family(family, match[0]))
    return ()
