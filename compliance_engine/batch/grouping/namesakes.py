"""Finds devices that are judged apart but may be one, whose sum would then be missed."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from compliance_engine.batch.cells import Mask, text_bytes, whole
from compliance_engine.batch.grouping.names import are_distinct
from compliance_engine.documents.diagnostics import Diagnostic, quoted
from compliance_engine.documents.remedies import Command
from compliance_engine.tables.words.lexicon import technologies

_CODE = "similar-devices"
# A table with more names than this is not one of a single device's radios.
_MOST_RADIOS = 50
_MOST_MESSAGES = 20


def mark_namesakes(
    verdicts: Any, per_device: int, is_complete: bool = True
) -> tuple[Any, list[Diagnostic]]:
    """The verdicts, with the warning's code on each such device; and the first few in words."""
    names = whole(verdicts["device"])
    if pa.types.is_integer(names.type):
        return verdicts, []
    if per_device > 1:
        names = names.take(np.arange(0, len(names), per_device))
    marked, warnings = np.zeros(len(names), bool), list[Diagnostic]()
    if (keys := _likenesses(names)) is not None:
        numbers = keys.dictionary_encode().indices.to_numpy()
        marked = np.bincount(numbers)[numbers] > 1
        warnings += islice(_pairs(names.filter(marked), numbers[marked]), _MOST_MESSAGES)
    if is_complete and 1 < len(names) <= _MOST_RADIOS and all(map(technologies, names.to_pylist())):
        marked[:] = True
        fix = "if they are radios of one device, use " + Command("check") + ", which adds them up"
        warnings.append(_warning(names[0], names[1], fix))
    return _with_code(verdicts, np.repeat(marked, per_device)) if warnings else verdicts, warnings


def _likenesses(names: Any) -> Any:
    """Each name without its case, spacing and last full stop; or None if those all differ."""
    data = text_bytes(names)
    least, greatest = data.min(initial=255), data.max(initial=0)
    if least >= ord("0") and greatest <= ord("9"):
        return None
    if greatest < 128:
        keys = pc.ascii_lower(names)
    else:
        keys = pc.utf8_lower(pc.utf8_normalize(names, "NFKD"))
    if least <= ord(" ") or greatest >= 128:
        keys = pc.replace_substring_regex(keys, r"[\s\p{Cf}]+", "")
    if least <= ord(".") or greatest >= 128:
        keys = pc.ascii_rtrim(keys, ".")
    return None if keys.equals(names) or are_distinct(keys) else keys


def _pairs(names: Any, numbers: Any) -> Iterator[Diagnostic]:
    firsts: dict[int, Any] = {}
    for name, number in zip(names, numbers, strict=True):
        if (first := firsts.setdefault(number, name)) is not name:
            yield _warning(first, name, "spell them alike if they are one device")


def _warning(one: Any, other: Any, fix: str) -> Diagnostic:
    message = f"{quoted(one.as_py())} and {quoted(other.as_py())} are judged apart, as two devices"
    return Diagnostic(_CODE, message, fix)


def _with_code(verdicts: Any, rows: Mask) -> Any:
    held = verdicts["warnings"].combine_chunks()
    before = held.dictionary.to_pylist()
    after = [" ".join(sorted({*codes.split(), _CODE})) for codes in before]
    both = pa.array([*before, *after]).dictionary_encode()
    indexes = both.indices.take(held.indices.to_numpy() + rows * len(before))
    column = pa.DictionaryArray.from_arrays(indexes.cast(held.type.index_type), both.dictionary)
    return verdicts.set_column(verdicts.column_names.index("warnings"), "warnings", column)
