"""A solved search, read as a policy."""

import math
import threading
from typing import NamedTuple

from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.network import Leg
from ctpd.model.paths import PathTree, shortest_paths
from ctpd.solver.kernels.states import SAME_LENGTH
from ctpd.solver.search import Search
from ctpd.solver.walk import Walk


class Step(NamedTuple):
    path: tuple[Leg, ...]  # to the next look, or to the goal
    expected_cost: float  # of the whole rest of the trip, given good weather
    road: int | None  # to look at there; none at the goal
    p_open: float  # that road's chance, given good weather
    p_blocked: float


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
        paths = _paths_as_far_as(belief, {last_look, move.location})
        behind, ahead = (paths.cost.get(end, math.inf) for end in (last_look, move.location))
        if behind + ahead > move.travel * SAME_LENGTH:
            return None
        return Step(paths.path(move.location), ahead + move.lower, road, p_open, p_blocked)


def _paths_as_far_as(belief: Belief, wanted: set[int]) -> PathTree:
    """Over known roads. Most steps are short, and need little of a large map."""
    missing = wanted - {belief.location}

    def has_all(location: int) -> bool:
        missing.discard(location)
        return not missing

    return shortest_paths(belief.instance.network, belief.location, belief.is_open, has_all)
