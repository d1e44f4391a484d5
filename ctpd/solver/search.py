"""The exact search from one belief, run in slices of work, and walks along its best moves."""

import math
from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import NamedTuple

import numpy as np

from ctpd.errors import CtpdError
from ctpd.model.belief import Belief
from ctpd.sampling.streams import instance_key
from ctpd.solver.ao_star import BIT, OUT_OF_ALLOWANCE, SOLVED, deepen, expand
from ctpd.solver.correlation import dependent_groups
from ctpd.solver.reduction import Relevant, first_bounds, reduce_map
from ctpd.solver.states import Stack
from ctpd.solver.transpositions import ENTRY, Memo, copy_entries

MEGABYTE = 2**20

_SLICE = 4_000_000  # of work: about a twentieth of a second
_MOST_ROADS = 2**16  # kernels number them in 16 bits
_FIRST_SLOTS, _MOST_SLOTS = 2**12, 2**32 - 1
_GROWTH = 4  # of the table
_PASS_GROWTH = 5.0
_SEARCH_LOAD, _FULL_LOAD = 0.8, 0.9  # the room between them is for sampling afterwards


class TooLargeError(CtpdError):
    """The map has too many relevant roads for the search to begin in the memory given."""

    def __init__(self, roads: int, sites: int, cases: list[int]) -> None:
        outcomes = f", with {sum(cases):,} joint outcomes of hazards," if cases else ""
        super().__init__(f"{roads:,} roads between {sites - 1:,} locations{outcomes}")


class Search:
    """The exact search from a belief. Its course depends on the memory, and never on the clock."""

    def __init__(self, belief: Belief, relevant: Relevant, memory: int) -> None:
        """Set up a search in `memory` bytes, or raise TooLargeError or TooManyCasesError."""
        self.belief, self.relevant, groups = (
            belief,
            relevant,
            dependent_groups(belief, relevant.roads),
        )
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
        """The proven lower bound on the optimal cost."""
        return float(self._root["lower"])

    @property
    def upper(self) -> float:
        """The proven upper bound on the optimal cost."""
        return max(self.lower, float(self._root["upper"]))

    @property
    def is_solved(self) -> bool:
        return bool(self._root["surprisal"] == SOLVED)

    @property
    def has_no_good_weather(self) -> bool:
        """Whether no weather is good, as when every possible scenario cuts the goal off."""
        return self.log_p_good == -math.inf

    @property
    def states(self) -> int:
        """The number of entries in the transposition table."""
        return int(self.memo.counters[0]["entries"])

    @property
    def work(self) -> int:
        """The number of roads and distances handled so far."""
        return int(self.memo.counters[0]["work"])

    def advance(self) -> bool:
        """Do one slice of the search. Return False, with nothing done, if the memory is full."""
        if not self._allow(_SEARCH_LOAD):
            return False
        deepen(self.stack, self.memo, self._horizon)
        if not math.isnan(log_weight := float(self.stack.states[2]["log_weight"])):
            self.log_p_good = log_weight
        if self._root["surprisal"] > self._horizon:
            self._widen_horizon()
        return True

    def allow_a_walk(self) -> bool:
        """Allow a `Walk` one slice of work. Return False if the memory is full."""
        return self._allow(_FULL_LOAD)

    def _allow(self, load: float) -> bool:
        """Grow the table if due, allow one slice of work, and return whether there is room."""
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
        """Return how many entries the table may hold at that load.

        Room is kept for both of the search's stacks, which are stored as they unwind.
        """
        return int(load * len(self.memo.entries)) - len(self.stack.frames) - len(self.stack.factors)

    def _widen_horizon(self) -> None:
        """Extend the horizon so that the next pass is several times as long as the last.

        Each pass retraces the one before, so a short stride would waste most of the work.
        """
        looks = int(self.memo.counters[0]["looks"])
        growth, self._looks_before = looks / self._looks_before, looks
        if growth < _PASS_GROWTH / 1.25:
            self._stride += self._stride // 2
        elif growth > _PASS_GROWTH * 1.25:
            self._stride = max(BIT, self._stride * 2 // 3)
        self._horizon = min(int(self._root["surprisal"]) + self._stride, SOLVED - 1)


def _check_size(roads: int, sites: int, cases: list[int], memory: int) -> int:
    """Return the bytes that the search's stack may take, or raise TooLargeError."""
    needed = Stack.most_bytes(roads, sites, cases)
    if needed > memory / 2 or roads >= _MOST_ROADS:
        raise TooLargeError(roads, sites, cases)
    return needed


class NoRoomError(CtpdError):
    """A look beyond the solved states needs more memory or work than is allowed."""


class BestMove(NamedTuple):
    """The best move from a state: where it goes, and bounds on what it costs."""

    chance: float  # of the outcome that calls for this move, given good weather
    location: int
    travel: float
    lower: float  # on the expected cost from that location on
    upper: float
    is_solved: bool


class Walk:
    """A cursor that follows a search's best moves from its root, one look at a road at a time.

    A walk works in the search's own stack, so a new walk ends the one before.
    """

    def __init__(self, search: Search) -> None:
        self._search, self._state, self._depth = search, 0, 0
        self.look()
        self.see(blocked=False)  # the sure road that leads to the start

    @property
    def move(self) -> BestMove:
        """The best move from the present state."""
        return self._best_move(self._state)

    def roads_in_play(self) -> list[int]:
        """Return the instance's roads that still matter in the present state."""
        stack, numbers = self._search.stack, self._search.numbers
        places = stack.roads[self._state, : stack.states[self._state]["roads"]]["number"]
        return [number for place in places.tolist() if (number := numbers[place]) is not None]

    def look(self) -> int | None:
        """Return the road to look at after the best move, which must not lead to the goal."""
        search = self._search
        place = expand(search.stack, search.memo, self._state, self._depth)
        if place == OUT_OF_ALLOWANCE:
            raise NoRoomError
        return search.numbers[place]

    def outcome(self, blocked: bool) -> BestMove | None:
        """Return the best move after that result of the look, or None if it cannot occur."""
        state = self._child(blocked)
        return self._best_move(state) if self._search.stack.states[state]["chance"] else None

    def see(self, blocked: bool) -> None:
        """Go on to the state that follows that result of the look."""
        self._state, self._depth = self._child(blocked), self._depth + 1

    def _child(self, blocked: bool) -> int:
        return 2 * self._depth + (1 if blocked else 2)

    def _best_move(self, state: int) -> BestMove:
        """Return the best move from a state on the search's stack, with its bounds."""
        stack = self._search.stack
        outcome = stack.states[state]
        site, travel, lower, upper, surprisal = stack.moves[state, outcome["best"]].item()
        location = self._search.relevant.sites[site]
        return BestMove(
            float(outcome["chance"]), location, travel, lower, upper, surprisal == SOLVED
        )


def sample_policy_costs(search: Search) -> Iterator[float]:
    """Yield unbiased samples of the cost of an unfinished search's policy, while memory lasts.

    That policy makes the search's best moves, and is optimistic beyond them. Its cost is the
    search's lower bound, plus what each later look shows the bound to have missed. Only that
    remainder is sampled, so a sample varies far less than the cost of a trip does.
    """
    random = Random(instance_key(search.belief.instance))
    with suppress(NoRoomError):
        while search.allow_a_walk():
            yield _sample_cost(Walk(search), random)


def _sample_cost(walk: Walk, random: Random) -> float:
    """Draw one path through the unsolved states, and return the cost that it estimates."""
    move, weight = walk.move, 1.0
    cost = move.travel + move.lower
    while not move.is_solved:
        walk.look()
        outcomes = {blocked: each for blocked in (False, True) if (each := walk.outcome(blocked))}
        revealed = sum(each.chance * (each.travel + each.lower) for each in outcomes.values())
        cost += weight * (revealed - move.lower)
        gaps = {
            blocked: each.chance * min(each.upper - each.lower, 1e300)
            for blocked, each in outcomes.items()
            if each.upper > each.lower
        }
        if not (total := math.fsum(gaps.values())):
            break
        (blocked,) = random.choices(list(gaps), list(gaps.values()))
        move = outcomes[blocked]
        weight *= move.chance * (total / gaps[blocked])
        walk.see(blocked)
    return cost
