"""The transposition table: the bounds that the exact search has found, and its allowance of work.

A state is not stored, only 96 bits of its hash. Among 10^9 states, the chance that two share
those bits is about 10^-11.
"""

from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.jit.arrays import Records, Word
from ctpd.jit.bits import ONE
from ctpd.jit.decorators import kernel, subroutine
from ctpd.sampling.splitmix import draw

Hash: TypeAlias = tuple[Word, Word]

_HALF = np.uint64(32)
_ODD_1 = np.uint64(0xD6E8FEB86659FD93)
_ODD_2 = np.uint64(0xA0761D6478BD642F)

ENTRY = np.dtype(
    [
        ("key", np.uint64),  # 0 in a free slot
        ("check", np.uint32),
        ("surprisal", np.int32),
        ("lower", np.float64),  # or the logarithm of a chance of good weather
        ("upper", np.float64),
    ],
    align=True,
)
_COUNTERS = np.dtype(
    [
        ("entries", np.int64),
        ("most_entries", np.int64),
        ("looks", np.int64),
        ("work", np.int64),  # roads and distances handled
        ("most_work", np.int64),  # `_UNSET` until something is stored
        ("work_before", np.int64),
        ("allowance", np.int64),
    ]
)
_UNSET = 2**63 - 1


class Memo(NamedTuple):
    """The transposition table, with the counters that limit a slice of the search."""

    entries: Records  # [slots] ENTRY, by open addressing
    counters: Records  # [1] _COUNTERS

    @classmethod
    def allocate(cls, slots: int) -> Self:
        return cls(np.zeros(slots, ENTRY), np.zeros(1, _COUNTERS))

    def allow(self, work: int, most_entries: int) -> None:
        """Allow that much further work, and that many entries in all."""
        counters = self.counters[0]
        counters["allowance"], counters["most_entries"] = work, most_entries
        counters["work_before"], counters["most_work"] = counters["work"], _UNSET


@subroutine
def hash_in(digest: Hash, word: Any) -> Hash:
    """Return the hash with one more word mixed into it."""
    one = (digest[0] ^ np.uint64(word)) * _ODD_1
    other = (digest[1] + np.uint64(word)) * _ODD_2
    return one ^ (one >> _HALF), other ^ (other >> np.uint64(29))


@subroutine
def finish_hash(digest: Hash, last: int) -> Hash:
    """Return an entry's key and check, from a state's hash and one last number."""
    return draw(digest[0], last) | ONE, draw(digest[1], last) >> _HALF


@subroutine
def slot_of(entries: Records, key: Word, check: Word) -> int:
    """Return the slot that holds an entry, or else the free one where it would go."""
    slot: Any = np.int64(((key >> _HALF) * np.uint64(len(entries))) >> _HALF)
    while entries[slot]["key"] and (entries[slot]["key"] != key or entries[slot]["check"] != check):
        slot = slot + 1 if slot + 1 < len(entries) else 0
    return int(slot)


@subroutine
def insert(memo: Memo, key: Word, check: Word) -> int:
    """Return an entry's slot, and claim it if it was free."""
    slot = slot_of(memo.entries, key, check)
    entry, counters = memo.entries[slot], memo.counters[0]
    if counters["most_work"] == _UNSET:  # finding the place again must not use up the allowance
        retraced = counters["work"] - counters["work_before"]
        counters["most_work"] = counters["work"] + max(counters["allowance"], retraced)
    counters["entries"] += entry["key"] == 0
    entry["key"], entry["check"] = key, check
    return slot


@subroutine
def is_spent(memo: Memo) -> bool:
    """Return whether the allowance of work or of entries is used up."""
    counters = memo.counters[0]
    is_full = counters["entries"] >= counters["most_entries"]
    return bool(is_full | (counters["work"] >= counters["most_work"]))


@kernel
def copy_entries(source: Records, target: Records) -> None:
    """Rehash a table into a larger one."""
    for entry in source:
        if entry["key"]:
            target[slot_of(target, entry["key"], entry["check"])] = entry
