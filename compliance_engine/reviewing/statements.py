"""What a report says, in words, about which of its transmitters are on together."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from compliance_engine.reviewing.reading.figures import Line, band_in, plain
from compliance_engine.reviewing.reading.prose import QUOTING, SENTENCE
from compliance_engine.reviewing.reading.survey import Survey
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.sources.reports.model import Passage
from compliance_engine.tables.words.lexicon import (
    idea_of,
    listed,
    plain_words,
    says,
    technologies,
    terms,
)

# Rows that take turns, as indexes.
Party = frozenset[int]
_CLAUSE = re.compile(r"(?i)\b(?:but|while|whereas|however|(?:al)?though|except|mais|aber)\b|但")
_AND = r"[+&,:|、和与與及]|\b(?:and|with|plus|as|et|avec|und|mit)\b"
_BARE_BAND = re.compile(r"(?i)\b(\d(?:\.\d)?)(?= ?(?:and|[+&,/]) ?\d(?:\.\d)? ?G)")
# A denial stands this near to what it denies, in words.
_BEFORE, _AFTER = 6, 5
_LONGEST, _MOST_NESTED = 1500, 200
# As 3GPP writes them: "DC_2A_n5A" and "CA_2A-12A".
_COMBINED_BANDS = re.compile(r"\b(DC|CA)((?:[_-]n?\d{1,3}[A-Z]){2,6})\b")
_TICK = re.compile(r"(?i)[✓✔☑☒√●•xvy]|yes")
_NOT_PREVENTED = re.compile(r"(?i)\b(?:nothing|no|not|never)\b[^,;]{0,40}\b(?:prevent|prohibit)")


class Group(NamedTuple):
    """One row of each party is on at once."""

    parties: tuple[Party, ...]
    # None for a sum that is printed.
    said_in: Passage | None = None
    # The report does not say which of these bands are meant.
    is_vague: bool = False


def _is_about_it(text: str) -> bool:
    return not _triggers().isdisjoint(terms(plain_words(text)))


def _may_be_about_it(sentence: str) -> bool:
    return _is_about_it(sentence) or "+" in sentence or says(sentence, "combining")


@cache
def _triggers() -> frozenset[str]:
    return listed("together") | listed("aggregating") | listed("dual") | listed("colocated")


def _spelled_out(text: str) -> str:
    """Aggregated carriers may be of the downlink alone, unless it says otherwise."""

    def bands(found: re.Match[str]) -> str:
        if found[1] == "CA" and not says(text, "uplink"):
            return found[0]
        listed = re.findall(r"(n?)(\d+)", found[2])
        return " + ".join(f"NR n{n}" if is_new else f"LTE B{n}" for is_new, n in listed)

    spelled = _COMBINED_BANDS.sub(bands, text)
    return spelled if spelled == text or _is_about_it(text) else f"together: {spelled}"


def _listed_in(row: Sequence[Passage], header: Sequence[Passage]) -> str:
    """The radios that a row of a table of combinations names, or ticks under their names."""
    radios: list[str] = []
    for cell, above in zip(row, header, strict=False):
        # A tick counts whatever its column is called: a row may go by a name of its own.
        if _TICK.fullmatch(cell.text.strip()):
            radios.append(above.text)
        elif technologies(cell.text):
            radios.append(cell.text)
    return plain(" + ".join(radios)) if radios[1:] else ""


def _sentences(found: Survey) -> Iterator[tuple[str, Passage]]:
    """With the rows and the items that stand under such a heading."""
    for line in (each for each in found.lines if each.is_total and "+" in each.name):
        yield line.name, line.figures[0].passage
    is_under = False
    for block in (*found.report.blocks, *(each for _, each in found.report.asides)):
        rows = [[block]] if isinstance(block, Passage) else block.rows
        for place, row in enumerate(rows):
            cells = [each for each in dict.fromkeys(row) if each.text]
            text = plain(_spelled_out(" | ".join(" ".join(each.text.split()) for each in cells)))
            is_own, is_listed = _is_about_it(text), bool(re.search(r"[+&]|\band\b", text))
            is_own |= says(text, "combining") and bool(cells[1:] or technologies(text))
            if is_own or ("+" in text and "total" in map(idea_of, plain_words(text))):
                own = (each[0] for each in SENTENCE.finditer(text))
                # One trigger serves a whole list, as in "Together: A + B; A + C".
                yield from ((e, cells[0]) for e in own if _may_be_about_it(e) or cells[1:])
            elif is_under and place and not is_listed and (radios := _listed_in(row, rows[0])):
                # A "No" beside ticks is of one column alone.
                if not _is_denied(text) or any(_TICK.fullmatch(e.text.strip()) for e in cells):
                    yield radios, cells[0]
            elif is_under and is_listed and (cells[1:] or "+" in text):
                yield text, cells[0]
            if not place:
                is_under = is_own or (is_under and (is_listed or block is not row[0]))
        is_under &= isinstance(block, Passage)


def _is_denied(clause: str) -> bool:
    """Not by "does not exceed", nor by a word that is far from the matter."""
    if _NOT_PREVENTED.search(clause):
        return False
    words = plain_words(re.sub(r"(?i)n['’]t\b", " not", re.sub(r"(?i)\bn/a\b", "none", clause)))
    pairs = list(zip(words, [*words[1:], ""], strict=False))
    at = [n for n, pair in enumerate(pairs) if terms(pair) & _triggers()]
    # A row of a table may say "No" for the head and "Yes" for the body.
    for n, (word, after) in enumerate(pairs) if "yes" not in words else ():
        if word not in listed("denying") or after.isdigit() or after == "only":
            continue
        if listed("not_denied").isdisjoint(words[n + 1 : n + 4]) and (
            not at
            or n in (0, len(words) - 1)
            or any(0 <= each - n <= _BEFORE for each in at)
            or any(0 <= n - each <= _AFTER and "and" not in words[each:n] for each in at)
            or (n > at[0] and after in listed("asserting"))
        ):
            return True
    return False


def _marks(text: str) -> frozenset[str]:
    """As in "B12", "Band 12", "n5", "Ant 1" or "Module A"."""
    return frozenset(
        word[0] + name
        for word, name in pairwise(plain_words(text))
        if (name.isdigit() and word in ("b", "n"))
        or (
            (name.isdigit() or len(name) == 1)
            and idea_of(word) in ("band", "antenna", "chain", "radio", "module")
        )
    )


def _called(line: Line) -> str:
    return f"{line.name} {line.heading}"


def kinds_in(text: str) -> frozenset[str]:
    """Its words for a technology, such as "lte" and "nr"."""
    return frozenset(filter(technologies, plain_words(text)))


def _named(piece: str, usual: frozenset[str], lines: Sequence[Line]) -> Party:
    """Each detail narrows it only if some row has that detail."""
    words, band, marks = frozenset(plain_words(piece)), band_in(piece), _marks(piece)
    families = technologies(piece) or (usual if band or marks else frozenset())

    def is_in_band(line: Line) -> bool:
        wide = PRACTICE.widest_band
        return bool(band and line.band and band[0] / wide < line.band[0] < band[1] * wide)

    def is_called(line: Line) -> bool:
        is_a_name = any(each.isalpha() and len(each) > 1 for each in line.words)
        return is_a_name and not line.families and line.words <= words

    def is_marked(line: Line) -> bool:
        return bool(marks and marks & _marks(_called(line)))

    found = [n for n, each in enumerate(lines) if each.families & families or is_called(each)]
    if not found and not technologies(piece):
        found = [n for n, each in enumerate(lines) if is_in_band(each) or is_marked(each)]
    elif not found:
        # A row may be named only by its channel.
        found = [n for n, each in enumerate(lines) if not each.families and is_in_band(each)]
    for fits in (is_in_band, is_marked) if len(families) < 2 else ():
        found = [n for n in found if fits(lines[n])] or found
    return frozenset(found)


def _letters(words: frozenset[str]) -> frozenset[str]:
    """They tell 802.11g from 802.11a."""
    return frozenset(each for each in words if each.isalpha() and len(each) < 3)


def _clauses(sentence: str) -> Iterator[str]:
    """ "A + B, A + C" is two sums."""
    clauses = [""]
    for part in re.split(r"(?=,|\band\b)", sentence):
        # Each statement ends at its own word for "together", and one may be a denial.
        rest = sentence[sum(map(len, clauses)) :]
        clauses += [""] * (_is_about_it(clauses[-1]) and "+" not in rest and _is_about_it(rest))
        clauses[-1] += part
    for clause in (each for whole in clauses for each in _CLAUSE.split(whole)):
        parts = re.split(r",|\b(?:and|or)\b", clause)
        is_a_list = all("+" in each for each in parts[1:] if each.strip()) and "+" in parts[0]
        yield from parts if is_a_list and not _is_denied(clause) else [clause]


def _parties(clause: str, joiner: str, lines: Sequence[Line]) -> list[Party]:
    """A row that several names fit goes to the one that shares most words with it."""
    pieces = re.split(joiner, _BARE_BAND.sub(r"\1 GHz", clause), flags=re.IGNORECASE)
    usual = families if len(families := technologies(clause)) == 1 else frozenset()
    names = frozenset[str]().union(*(each.words | kinds_in(each.heading) for each in lines))
    words = {each: names.intersection(plain_words(each)) for each in pieces}
    # A name that is said twice is one party.
    once = {
        (_named(each, usual, lines), kinds_in(each), _letters(words[each])): each for each in pieces
    }
    named = {each: rows for (rows, *_), each in once.items() if rows}
    parties = defaultdict[str, set[int]](set)
    for n in sorted(frozenset[int]().union(*named.values())):
        own = lines[n].words | kinds_in(lines[n].heading)
        fitting = (each for each in named if n in named[each])
        best = max(
            fitting,
            key=lambda e: (
                own <= words[e],
                bool(own & kinds_in(e)),
                len(own & words[e]),
                -len(named[e]),
                -len(parties[e]),
            ),
        )
        parties[best].add(n)
    return [frozenset(each) for each in parties.values() if each]


def _parted(rows: Party, lines: Sequence[Line], *keys: Callable[[Line], Hashable]) -> list[Party]:
    """By the first key that tells some of them apart."""
    for key in keys:
        parts = defaultdict[Hashable, set[int]](set)
        for n in sorted(rows):
            parts[key(lines[n])].add(n)
        if len(parts) > 1:
            return list(map(frozenset, parts.values()))
    return []


def _family(line: Line) -> Hashable:
    return line.families or line.radio


def _within(clause: str, rows: Party, lines: Sequence[Line], at: Passage) -> Iterator[Group]:
    """For a statement that names one radio, or none. Its other words say what is on together."""
    words = terms(plain_words(clause))
    ideas = set(map(idea_of, words))
    cellular = frozenset(n for n in rows if "cellular" in lines[n].families)
    others = frozenset(range(len(lines))) - rows
    keys: list[Callable[[Line], Hashable]]
    if words & listed("dual"):
        rows, keys = cellular, [lambda x: says(_called(x), "new_radio")]
    elif words & listed("aggregating"):
        if words & listed("downlink") and not words & listed("uplink"):
            return
        bands = _parted(cellular, lines, lambda x: _marks(x.name), lambda x: x.band)
        yield from (Group(pair, at, is_vague=True) for pair in combinations(bands, 2))
        return
    elif others and words & (listed("others") | listed("every")):
        yield Group((rows, *(_parted(others, lines, _family) or [others])), at)
        return
    elif words & listed("several_radios"):
        keys = [_family] * ("both" in words) + [
            lambda x: x.radio,
            lambda x: kinds_in(x.name),
            lambda x: x.heading,
            lambda x: x.title,
            lambda x: x,
        ]
    elif ideas & {"antenna", "chain", "mimo"}:
        keys = [_family, lambda x: frozenset(m for m in _marks(x.name) if m[0] in "ac")]
    else:
        keys = [_family] * (not words & listed("every") and "band" not in ideas)
        keys += [lambda x: x.radio]
    if parties := _parted(rows, lines, *keys):
        yield Group(tuple(parties), at)


def stated_groups(found: Survey, lines: Sequence[Line], has_sums: bool) -> list[Group]:
    """A statement that names no radio yields to any that is more exact, unless it is of all."""
    named, loose, is_explained = list[Group](), list[Group](), has_sums
    for sentence, at in _sentences(found) if lines[1:] else ():
        for clause in _clauses(sentence[:_LONGEST]):
            parties = _parties(clause, _AND, lines)
            if _is_denied(clause):
                is_explained |= _is_about_it(clause) and not parties
                continue
            parties = parties if parties[1:] else _parties(clause, f"{_AND}|/", lines)
            words = plain_words(clause)
            is_general = QUOTING.search(clause) or says(clause, "supposing")
            if parties[1:]:
                named.append(Group(tuple(parties), at))
            elif _is_about_it(clause) and not is_general and words[0] != "for":
                if not (says(clause, "asserting") or parties):
                    continue  # a heading
                rows = parties[0] if parties else frozenset(range(len(lines)))
                is_firm = says(clause, "every") or says(clause, "dual") or parties
                (named if is_firm else loose).extend(_within(clause, rows, lines, at))
    is_explained |= bool(named)
    groups = named + [each for each in loose if each.is_vague or not is_explained]
    return [*groups, *_nested(groups)]


def _nested(groups: Sequence[Group]) -> Iterator[Group]:
    """With "LTE + NR" and "WWAN + WLAN", all three are on at once."""
    for outer, inner in permutations(list(dict.fromkeys(groups))[:_MOST_NESTED], 2):
        for party in outer.parties:
            if all(each <= party for each in inner.parties):
                others = (each for each in outer.parties if each != party)
                yield inner._replace(parties=(*inner.parties, *others))
