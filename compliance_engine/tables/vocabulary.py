"""The words of vocabulary.yaml, and how damaged text is matched to them."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

FILLER = "filler"
_SHORTEST_SLIP = 5


@cache
def vocabulary() -> dict[str, Any]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return dict(yaml.load(Path(__file__).with_suffix(".yaml").read_text("utf-8"), loader))


@cache
def listed(section: str) -> frozenset[str]:
    return frozenset(vocabulary()[section].split())


@cache
def _ideas() -> dict[str, str]:
    spelled = {
        word: idea for idea, words in vocabulary()["ideas"].items() for word in words.split()
    }
    return dict.fromkeys(listed(FILLER), FILLER) | spelled


def idea_of(word: str) -> str:
    """Empty for a word that is not known."""
    return _ideas().get(word, "")


def plain_words(text: str) -> list[str]:
    """In lower case and without accents. Letters and digits part."""
    if not text.isascii():
        text = "".join(
            c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
        )
    return re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", text.lower())


def mended_words(text: str) -> list[str]:
    """Undoes what a copy from PDF does: words broken in two, lost spaces and one-letter slips."""
    words, mended = plain_words(text), list[str]()
    while words:
        for count in (3, 2):
            whole = "".join(words[:count])
            is_broken = not all(idea_of(word) and len(word) > 1 for word in words[:count])
            if len(words) >= count and is_broken and len(whole) > 3 and idea_of(whole):
                words[:count] = [whole]
                break
        mended += _mended(words.pop(0))
    return mended


@lru_cache(maxsize=4096)
def _mended(word: str) -> tuple[str, ...]:
    if idea_of(word) or not word.isalpha() or len(word) > 60:
        return (word,)
    near = [known for known in _ideas() if len(word) >= _SHORTEST_SLIP and _is_slip(word, known)]
    if len({idea_of(known) for known in near}) == 1:
        return (near[0],)
    return _parted(word) or (word,)


@lru_cache(maxsize=4096)
def _parted(word: str) -> tuple[str, ...]:
    if not word or idea_of(word):
        return (word,) if word else ()
    for end in range(len(word) - 2, 1, -1):
        if idea_of(word[:end]) and (rest := _parted(word[end:])):
            return (word[:end], *rest)
    return ()


def _is_slip(word: str, known: str) -> bool:
    """One letter wrong, lost, added or swapped. Never the first, or a tower would be a power."""
    if word[0] != known[0] or abs(len(word) - len(known)) > 1 or len(known) < _SHORTEST_SLIP:
        return False
    if len(word) != len(known):
        shorter, longer = sorted((word, known), key=len)
        return shorter in _without_one(longer)
    wrong = [n for n, (one, other) in enumerate(zip(word, known, strict=True)) if one != other]
    return len(wrong) == 1 or (wrong[1:] == [wrong[0] + 1] and sorted(word) == sorted(known))


def _without_one(word: str) -> Iterator[str]:
    return (word[:n] + word[n + 1 :] for n in range(len(word)))


def technologies(text: str) -> set[str]:
    """The families of radios that a name mentions."""
    words = {word.partition(".")[0] for word in plain_words(text[:200])}
    families = vocabulary()["technologies"].items()
    return {family for family, names in families if not words.isdisjoint(names.split())}


def choices_in(field: str, text: str) -> list[str]:
    """The choices of an input that a cell's words could mean, the strictest first."""
    words = plain_words(text[:200].replace(",", "."))
    words = [word.rstrip("0").rstrip(".") if "." in word else word for word in words]
    if words[:1] in (["non"], ["not"], ["no"]) and len(words) > 1:
        return strictest_first(field)[:1] if field == "tier" else []
    spelled = vocabulary()["choices"][field]
    return [choice for choice, names in spelled.items() if set(words) & set(names.split())]


def strictest_first(field: str) -> list[str]:
    return list(vocabulary()["choices"][field])
