"""The exact search from one belief, run in slices so that its caller decides when to stop."""

import math

import numpy as np

from ctpd.errors import CtpdError
from ctpd.model.belief import Belief
from ctpd.solver.correlation import groups_of
from ctpd.solver.kernels.ao_star import BIT, deepen
from ctpd.solver.kernels.moves import SOLVED
from ctpd.solver.kernels.states import Stack
from ctpd.solver.kernels.transpositions import ENTRY, Memo, copy_entries
from ctpd.solver.reduction import Relevant, first_bounds, reduce_map

MEGABYTE = 2**20

_SLICE = 4_000_000  # of work: about a twentieth of a second
_MOST_ROADS = 2**16  # kernels number them in 16 bits
_FIRST_SLOTS, _MOST_SLOTS = 2**12, 2**32 - 1
_GROWTH = 4  # of the table
_PASS_GROWTH = 5.0
_SEARCH_LOAD, _FULL_LOAD = 0.8, 0.9  # the room between them is for sampling afterwards


class TooLargeError(CtpdError):
    """The search cannot even begin."""

    def __init__(self, roads: int, sites: int, cases: list[int]) -> None:
        outcomes = f", with {sum(cases):,} joint outcomes of hazards," if cases else ""
        super().__init__(f"{roads:,} roads between {sites - 1:,} locations{outcomes}")


class Search:
    """What it does depends on the belief and the memory alone, and never on the clock."""

    def __init__(self, belief: Belief, relevant: Relevant, memory: int) -> None:
        """`memory` is in bytes. Raises TooLargeError or TooManyCasesError."""
        self.belief, self.relevant, groups = belief, relevant, groups_of(belief, relevant.roads)
        roads, sites = len(relevant.roads), len(relevant.sites) + 1
        cases = [len(group.logs) for group in groups]
        _check_size(roads, sites, cases, memory)  # before the slow part
        try:
            root, self.numbers = reduce_map(belief, relevant, groups)
            roads, cases = len(root.roads), [*map(len, root.logs)]
            memory -= _check_size(roads, sites, cases, memory)
            self.stack = Stack.allocate(root, sites, bool(belief.instance.hazards))
        except MemoryError:  # the limit is more than the machine has
            raise TooLargeError(roads, sites, cases) from None
        self._root = self.stack.moves[0, 0]
        self._root["lower"], self._root["upper"] = first_bounds(belief, relevant)
        # The last table must fit beside the one that it replaces.
        self._sizes = [min(int(memory / ENTRY.itemsize / (1 + 1 / _GROWTH)), _MOST_SLOTS)]
        while self._sizes[-1] > _GROWTH * max(_FIRST_SLOTS, 20 * roads):
            self._sizes.append(self._sizes[-1] // _GROWTH)
        self.memo = Memo.allocate(self._sizes.pop())
        self._horizon, self._stride, self._looks_before = 4 * BIT, 2 * BIT, 1
        self.log_p_good: float | None = None

    @property
    def lower(self) -> float:
        return float(self._root["lower"])

    @property
    def upper(self) -> float:
        return max(self.lower, float(self._root["upper"]))

    @property
    def is_solved(self) -> bool:
        return bool(self._root["surprisal"] == SOLVED)

    @property
    def is_hopeless(self) -> bool:
        """Whether no weather counts, as when every possible scenario cuts the goal off."""
        return self.log_p_good == -math.inf

    @property
    def states(self) -> int:
        return int(self.memo.counters[0]["entries"])

    @property
    def work(self) -> int:
        return int(self.memo.counters[0]["work"])

    def advance(self) -> bool:
        """One slice of work. False if the memory is full."""
        if not self._allow(_SEARCH_LOAD):
            return False
        deepen(self.stack, self.memo, self._horizon)
        if not math.isnan(log_weight := float(self.stack.states[2]["log_weight"])):
            self.log_p_good = log_weight
        if self._root["surprisal"] > self._horizon:
            self._widen_horizon()
        return True

    def allow_a_walk(self) -> bool:
        """A slice's allowance for those who walk the states. False if the memory is full."""
        return self._allow(_FULL_LOAD)

    def _allow(self, load: float) -> bool:
        if self._sizes and self.states >= self._room(_SEARCH_LOAD):
            try:
                entries = np.zeros(self._sizes.pop(), ENTRY)
            except MemoryError:
                self._sizes.clear()
            else:
                copy_entries(self.memo.entries, entries)
                self.memo = self.memo._replace(entries=entries)
        self.memo.allow(_SLICE, self._room(load))
        return self.states < self._room(load)

    def _room(self, load: float) -> int:
        """Both of the search's stacks are stored as they unwind, whatever the allowance."""
        return int(load * len(self.memo.entries)) - len(self.stack.frames) - len(self.stack.factors)

    def _widen_horizon(self) -> None:
        """Each pass retraces the last, so the stride aims to make it several times as long."""
        looks = int(self.memo.counters[0]["looks"])
        growth, self._looks_before = looks / self._looks_before, looks
        if growth < _PASS_GROWTH / 1.25:
            self._stride += self._stride // 2
        elif growth > _PASS_GROWTH * 1.25:
            self._stride = max(BIT, self._stride * 2 // 3)
        self._horizon = min(int(self._root["surprisal"]) + self._stride, SOLVED - 1)


def _check_size(roads: int, sites: int, cases: list[int], memory: int) -> int:
    """Returns the bytes that the search's path may take."""
    needed = Stack.most_bytes(roads, sites, cases)
    if needed > memory / 2 or roads >= _MOST_ROADS:
        raise TooLargeError(roads, sites, cases)
    return needed
