"""A solved search, read as a policy."""

import math
import threading
from collections.abc import Callable
from typing import NamedTuple

from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.ending import Trip, cheapest_ending
from ctpd.model.network import Leg
from ctpd.model.paths import shortest_paths
from ctpd.solver.kernels.states import SAME_LENGTH
from ctpd.solver.search import Search
from ctpd.solver.walk import Walk


class Step(NamedTuple):
    path: tuple[Leg, ...]  # to the next look, or to a goal
    expected_cost: float  # of the whole rest of the trip, given good weather
    road: int | None  # to look at there; none where the trip ends
    p_open: float  # that road's chance, given good weather
    p_blocked: float
    gives_up: bool = False


class Plan:
    """Reading it changes nothing, so its answers do not depend on what was asked before."""

    def __init__(self, search: Search) -> None:
        self.belief, self._search, self._lock = search.belief, search, threading.Lock()

    def step_from(self, belief: Belief) -> Step | None:
        """None if the plan does not lead to this belief, and so may not be optimal from it."""
        with self._lock:
            walk, last_look = Walk(self._search), self.belief.location
            while not belief.instance.is_goal((move := walk.move).location):
                road = walk.look()
                assert road is not None
                if belief.status[road] == UNKNOWN:
                    outcomes = walk.outcome(blocked=False), walk.outcome(blocked=True)
                    p_open, p_blocked = (each.chance if each else 0.0 for each in outcomes)
                    break
                if not walk.outcome(blocked := belief.status[road] == BLOCKED):
                    return None
                walk.see(blocked)
                last_look = move.location
            else:
                road, p_open, p_blocked = None, 0.0, 0.0
            if any(belief.status[each] != UNKNOWN for each in walk.roads_in_play()):
                return None
        # Roads out of play cannot matter to a traveller who is on the way between the two looks.
        behind = _known_way(belief, last_look, lambda at: at == belief.location)
        is_stop = belief.instance.is_goal if road is None else lambda at: at == move.location
        ahead = _known_way(belief, belief.location, is_stop)
        cost = cheapest_ending(belief.instance, ahead.cost) if road is None else ahead.cost
        if behind.cost + cost > move.travel * SAME_LENGTH:
            return None
        if cost < ahead.cost:
            return Step((), cost, None, 0.0, 0.0, gives_up=True)
        return Step(ahead.legs, cost + move.lower, road, p_open, p_blocked)


def _known_way(belief: Belief, origin: int, is_end: Callable[[int], bool]) -> Trip:
    """The shortest to any end. Most steps are short, and need little of a large map."""
    ends = [origin] if is_end(origin) else []

    def has_found(location: int) -> bool:
        if is_end(location):
            ends.append(location)
        return bool(ends)

    paths = shortest_paths(belief.instance.network, origin, belief.is_open, has_found)
    return Trip(paths.cost[ends[0]], paths.path(ends[0])) if ends else Trip(math.inf, ())
