"""Which rows have the same device's name."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from compliance_engine.batch.cells import BLOCK, as_text, text_bounds, text_bytes, whole
from compliance_engine.devices.placeholders import DITTOS, NOT_APPLICABLE
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.words import quoted

_BLANKS = pa.array(["", *NOT_APPLICABLE, *DITTOS])
_LONGEST_BLANK, _LONGEST_DIGESTED = 5, 64
# What `check` reads as one space, other than one space.
_ODD_SPACING = r"[\pZ\t-\r\x1c-\x1f\x85]{2,}|[^\PZ ]|[\t-\r\x1c-\x1f\x85]"
_ODD = np.uint64(0x9E3779B97F4A7C15)


def device_names(column: Any) -> tuple[Any, NDArray[np.bool_] | None]:
    """The trimmed names, and the rows that have none. Such a row is a fault of the device above."""
    names = whole(column)
    if not pa.types.is_integer(names.type):
        names = as_text(names)
        data = text_bytes(names)
        least, greatest = data.min(initial=255), data.max(initial=0)
        # The bytes usually show that no name holds a space of any kind, or anything but digits.
        if least <= ord(" ") or greatest >= 128:
            names = pc.utf8_trim_whitespace(names)
            if least < ord(" ") or greatest >= 128 or b"  " in data.tobytes():
                names = pc.replace_substring_regex(names, _ODD_SPACING, " ")
        are_digits = least >= ord("0") and greatest <= ord("9")
        short = pc.less_equal(pc.binary_length(names), 0 if are_digits else _LONGEST_BLANK)
        texts = pc.utf8_lower(names.filter(short))
        if pc.any(blank := pc.is_in(texts, _BLANKS)).as_py():
            blank = pc.replace_with_mask(short, short.fill_null(False), blank)
            names = pc.if_else(blank, pa.scalar(None, pa.string()), names)
    if not names.null_count:
        return names, None
    unnamed = names.is_null().to_numpy(zero_copy_only=False)
    return pc.fill_null_forward(names).fill_null(
        0 if pa.types.is_integer(names.type) else ""
    ), unnamed


def _orders(names: Any) -> set[str]:
    """Names in order, as text or as "a9", "a10", cannot repeat. That spares hashing them."""
    falls = pc.indices_nonzero(pc.less_equal(names[1:], names[:-1])).to_numpy()
    orders = set() if len(falls) else {"plain"}
    if not pa.types.is_integer(names.type):
        lengths = np.diff(text_bounds(names))
        before, after = lengths[:-1], lengths[1:]
        if np.all(after >= before) and np.all(after[falls] > before[falls]):
            orders.add("shortest first")
    return orders


def _digests(names: Any) -> NDArray[np.uint64]:
    """Equal names have equal digests, in whichever part of the table they are."""
    bounds = text_bounds(names)
    starts, lengths = np.subtract(bounds[:-1], bounds[0], dtype=np.intp), np.diff(bounds)
    text = text_bytes(names).tobytes() + bytes(_LONGEST_DIGESTED + 8)
    # Entry n of this view is the eight bytes that start at byte n.
    words = np.ndarray(len(text) - 7, "V8", text, strides=1)

    def word(start: int) -> NDArray[np.uint64]:
        """Without the bytes that lie past the name's end."""
        found: NDArray[np.uint64] = words[start:][starts].view("<u8")
        found <<= ((start + 8 - lengths).clip(0, 8) * 8).astype(np.uint64)
        return found

    digests = word(0)
    for start in range(8, min(lengths.max(), _LONGEST_DIGESTED), 8):
        # Past a name's end the word is zero, and must change nothing.
        more = word(start)
        digests += (more ^ (more >> 29)) * _ODD ** np.array([start // 8], np.uint64)
    return digests


def _may_repeat(digests: NDArray[np.uint64]) -> bool:
    """Each digest claims a slot of a table, and those that lose theirs try again.

    Two that are equal claim the same slot. So one finds the other there, or both try again.
    """
    while len(digests) > 1:
        bits, blocks = len(digests).bit_length() + 1, range(0, len(digests), BLOCK)
        owners, lost = np.empty(2**bits, np.uint32), []
        for start in blocks:
            some = digests[start : start + BLOCK]
            # These steps can be undone, so digests that differ still do.
            some ^= some >> 32
            some *= _ODD
            slots = (some >> 64 - bits).view(np.intp)
            owners[slots] = np.arange(start, start + len(some), dtype=np.uint32)
        for start in blocks:
            some = digests[start : start + BLOCK]
            found = owners.take((some >> 64 - bits).view(np.intp))
            losers = np.flatnonzero(found != np.arange(start, start + len(some), dtype=np.uint32))
            lost.append(some.take(losers))
            if np.any(lost[-1] == digests.take(found.take(losers))):
                return True
        digests = np.concatenate(lost)
    return False


def are_distinct(names: Any) -> bool:
    """To compare a 64-bit digest of each name is several times quicker than a hash table of them.

    Different digests prove that names differ. Equal ones prove nothing, so then names are compared.
    """
    if pa.types.is_integer(names.type):
        digests = names.to_numpy().astype(np.uint64)
    else:
        digests = np.empty(len(names), np.uint64)
        for start in range(0, len(names), BLOCK):
            digests[start : start + BLOCK] = _digests(names[start : start + BLOCK])
    return not _may_repeat(digests) or len(names.unique()) == len(names)


def device_rows(names: Any) -> tuple[NDArray[np.intp] | None, NDArray[np.intp]]:
    """An order that brings each device's rows together, if one is needed, and where each starts."""
    # The first names show which proof of one row for each device is worth trying.
    head = names[:1000]
    if _orders(names) if _orders(head) else are_distinct(head) and are_distinct(names):
        return None, np.arange(len(names))
    changes = pc.not_equal(names[1:], names[:-1]).to_numpy(zero_copy_only=False)
    starts = np.flatnonzero(np.concatenate([[True], changes]))
    firsts = names if len(starts) == len(names) else names.take(starts)
    if (firsts is not names and _orders(firsts)) or are_distinct(firsts):
        return None, starts
    codes = names.dictionary_encode().indices.to_numpy()
    order = np.argsort(codes, kind="stable")
    return order, np.flatnonzero(np.diff(codes[order], prepend=-1))


class SeenDevices:
    """Eight bytes for each device: sorted runs of hashes, merged as they grow."""

    def __init__(self) -> None:
        self.runs: list[Any] = []
        # While all the names are in one order, none is looked up, and the runs are not sorted.
        self._orders, self._last = {"plain", "shortest first"}, pa.array([], pa.string())

    def add(self, column: Any) -> None:
        names = column.to_pylist()
        hashes = np.fromiter(map(hash, names), np.int64, len(names))
        if not names:
            return
        if self._orders:
            self._orders &= _orders(pa.concat_arrays([self._last, whole(column)]))
            self._last = pa.array(names[-1:], pa.string())
            if self._orders:
                self.runs.append(hashes)
                return
            self.runs = [np.sort(np.concatenate(self.runs))] if self.runs else []
        new = np.sort(hashes)
        for run in self.runs:
            repeats = new[run[np.minimum(np.searchsorted(run, new), len(run) - 1)] == new]
            if len(repeats):
                name = names[int(np.isin(hashes, repeats).argmax())]
                message = f"the rows of the device {quoted(name)} are not adjacent"
                fix = "sort the table by device, and keep each device in files with one header"
                raise InputError(Diagnostic("rows-not-adjacent", message, fix))
        while self.runs and len(self.runs[-1]) <= 2 * len(new):
            new = np.concatenate([self.runs.pop(), new])
            new.sort(kind="stable")
        self.runs.append(new)
