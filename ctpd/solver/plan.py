"""A solved search, read as a policy."""

import math
import threading
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ctpd.graph.compiled import statuses
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.ending import Trip, cheapest_ending
from ctpd.model.network import Leg
from ctpd.model.paths import shortest_paths
from ctpd.solver.correlation import settled, telling_roads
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
        if self._search.is_hopeless:
            return None
        with self._lock:
            walk, last_look, looks = Walk(self._search), self.belief.location, []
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
                looks.append(Sighting(road, blocked))
                last_look = move.location
            else:
                road, p_open, p_blocked = None, 0.0, 0.0
            in_play = walk.roads_in_play()
        if any(belief.status[each] != UNKNOWN for each in in_play):
            return None
        if belief.instance.hazards and _tells_more(belief, self.belief.updated(0, looks), in_play):
            return None
        belief = settled(belief)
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


def _tells_more(belief: Belief, planned: Belief, in_play: list[int]) -> bool:
    """Whether what is known beyond the plan's own looks may change the chances in play."""
    more = np.flatnonzero(statuses(belief) != statuses(planned)).tolist()
    if not more:
        return False
    return bool(belief.contradicted_hazards() or telling_roads(planned, in_play, among=more))


def _known_way(belief: Belief, origin: int, is_end: Callable[[int], bool]) -> Trip:
    """The shortest to any end. Most steps are short, and need little of a large map."""
    ends = [origin] if is_end(origin) else []

    def has_found(location: int) -> bool:
        if is_end(location):
            ends.append(location)
        return bool(ends)

    paths = shortest_paths(belief.instance.network, origin, belief.is_open, has_found)
    return Trip(paths.cost[ends[0]], paths.path(ends[0])) if ends else Trip(math.inf, ())
