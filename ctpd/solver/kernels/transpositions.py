"""What the exact search has learnt, in a hash table, and how much it may still do.

A state is not stored, only 96 bits of its hash. Among 10^9 states, the chance that two share
those bits is about 10^-11.
"""

from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.jit.decorators import Word, kernel, subroutine
from ctpd.sampling.splitmix import ONE, draw

Table: TypeAlias = NDArray[Any]
Row: TypeAlias = Any
Fingerprint: TypeAlias = tuple[Word, Word]

_HALF = np.uint64(32)
_ODD_1 = np.uint64(0xD6E8FEB86659FD93)
_ODD_2 = np.uint64(0xA0761D6478BD642F)

ENTRY = np.dtype(
    [
        ("key", np.uint64),  # 0 in a free slot
        ("check", np.uint32),
        ("surprise", np.int32),
        ("lower", np.float64),  # or the logarithm of a chance of good weather
        ("upper", np.float64),
    ],
    align=True,
)
_METER = np.dtype(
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
    entries: Table
    meter: Table  # one row

    @classmethod
    def allocate(cls, slots: int) -> Self:
        return cls(np.zeros(slots, ENTRY), np.zeros(1, _METER))

    def allow(self, work: int, most_entries: int) -> None:
        meter = self.meter[0]
        meter["allowance"], meter["most_entries"] = work, most_entries
        meter["work_before"], meter["most_work"] = meter["work"], _UNSET


@subroutine
def stir(fingerprint: Fingerprint, word: Any) -> Fingerprint:
    one = (fingerprint[0] ^ np.uint64(word)) * _ODD_1
    other = (fingerprint[1] + np.uint64(word)) * _ODD_2
    return one ^ (one >> _HALF), other ^ (other >> np.uint64(29))


@subroutine
def seal(fingerprint: Fingerprint, last: int) -> Fingerprint:
    """An entry's key and check."""
    return draw(fingerprint[0], last) | ONE, draw(fingerprint[1], last) >> _HALF


@subroutine
def slot_of(entries: Table, key: Word, check: Word) -> int:
    """Where the entry is, or else where it would go."""
    slot: Any = np.int64(((key >> _HALF) * np.uint64(len(entries))) >> _HALF)
    while entries[slot]["key"] and (entries[slot]["key"] != key or entries[slot]["check"] != check):
        slot = slot + 1 if slot + 1 < len(entries) else 0
    return int(slot)


@subroutine
def claim(memo: Memo, key: Word, check: Word) -> int:
    """The entry's slot, taken if it was free."""
    slot = slot_of(memo.entries, key, check)
    entry, meter = memo.entries[slot], memo.meter[0]
    if meter["most_work"] == _UNSET:  # finding the place again must not use up the allowance
        retraced = meter["work"] - meter["work_before"]
        meter["most_work"] = meter["work"] + max(meter["allowance"], retraced)
    meter["entries"] += entry["key"] == 0
    entry["key"], entry["check"] = key, check
    return slot


@subroutine
def is_spent(memo: Memo) -> bool:
    meter = memo.meter[0]
    return bool((meter["work"] >= meter["most_work"]) | (meter["entries"] >= meter["most_entries"]))


@kernel
def copy_entries(source: Table, target: Table) -> None:
    for entry in source:
        if entry["key"]:
            target[slot_of(target, entry["key"], entry["check"])] = entry
