"""A solved search, read as a policy and as a decision tree that a person can follow."""

import heapq
import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ctpd.graph.compiled import statuses
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.ending import Trip, cheapest_ending
from ctpd.model.network import Leg
from ctpd.model.paths import shortest_paths
from ctpd.solver.correlation import infer_certain_roads, informative_roads
from ctpd.solver.search import Search, Walk
from ctpd.solver.states import SAME_LENGTH


class Step(NamedTuple):
    """What the optimal policy does next: travel a path, and then look at a road or end the trip."""

    path: tuple[Leg, ...]  # to the next look, or to a goal
    expected_cost: float  # of the whole rest of the trip, given good weather
    road: int | None  # to look at there; none where the trip ends
    p_open: float  # that road's chance, given good weather
    p_blocked: float
    gives_up: bool = False


class Plan:
    """The optimal policy of a solved search. Its answers do not depend on what was asked before."""

    def __init__(self, search: Search) -> None:
        self.belief, self._search, self._lock = search.belief, search, threading.Lock()

    def step_from(self, belief: Belief) -> Step | None:
        """Return the optimal step from a belief, or None if the plan does not lead there."""
        if self._search.has_no_good_weather:
            return None
        with self._lock:
            walk, last_look, looks = Walk(self._search), self.belief.node, []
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
        if belief.instance.hazards and _has_other_evidence(
            belief, self.belief.updated(0, looks), in_play
        ):
            return None
        belief = infer_certain_roads(belief)
        # Roads out of play cannot matter to a traveller who is on the way between the two looks.
        behind = _known_way(belief, last_look, lambda at: at == belief.node)
        is_stop = belief.instance.is_goal if road is None else lambda at: at == move.location
        ahead = _known_way(belief, belief.node, is_stop)
        cost = cheapest_ending(belief.instance, ahead.cost) if road is None else ahead.cost
        if behind.cost + cost > move.travel * SAME_LENGTH:
            return None
        if cost < ahead.cost:
            return Step((), cost, None, 0.0, 0.0, gives_up=True)
        return Step(ahead.legs, cost + move.lower, road, p_open, p_blocked)


def _has_other_evidence(belief: Belief, planned: Belief, in_play: list[int]) -> bool:
    """Return whether roads known beyond the plan's own looks may change the chances in play."""
    more = np.flatnonzero(statuses(belief) != statuses(planned)).tolist()
    if not more:
        return False
    return bool(belief.contradicted_hazards() or informative_roads(planned, in_play, among=more))


def _known_way(belief: Belief, origin: int, is_end: Callable[[int], bool]) -> Trip:
    """Return the shortest way by known roads to a location that passes `is_end`.

    The search stops there, since most steps are short and need little of a large map.
    """
    ends = [origin] if is_end(origin) else []

    def has_found(location: int) -> bool:
        if is_end(location):
            ends.append(location)
        return bool(ends)

    paths = shortest_paths(belief.instance, origin, belief.is_open, has_found)
    return Trip(paths.cost[ends[0]], paths.path(ends[0])) if ends else Trip(math.inf, ())


@dataclass(eq=False)
class Node:
    """A node of the decision tree: travel a path, and then look at a road, arrive or give up."""

    path: tuple[Leg, ...]
    location: int  # where the path ends
    road: int | None
    chance: float  # that a trip in good weather gets here
    expected_cost: float  # from the path's beginning
    gives_up: bool = False
    # By whether the road is blocked. An answer that shows the goal to be cut off has no node, and
    # a question beyond the tree's size has none at all.
    answers: dict[bool, "Node"] = field(default_factory=dict)

    @property
    def is_left_out(self) -> bool:
        """Whether the tree ends here for lack of room, though the trip goes on."""
        return self.road is not None and not self.answers


def grow_tree(plan: Plan, most_questions: int) -> Node:
    """Build a plan's decision tree, expanding first the questions that trips meet most often."""
    waiting: list[tuple[float, int, Node, Belief, tuple[float, float]]] = []
    nodes: list[Node] = []

    def add(belief: Belief, chance: float) -> Node:
        step = plan.step_from(belief)
        assert step is not None
        location = step.path[-1].destination if step.path else belief.location
        node = Node(step.path, location, step.road, chance, step.expected_cost, step.gives_up)
        nodes.append(node)
        if step.road is not None:
            chances = step.p_open, step.p_blocked
            heapq.heappush(waiting, (-chance, len(nodes), node, belief, chances))
        return node

    root = add(plan.belief, 1.0)
    for _ in range(most_questions):
        if not waiting:
            break
        *_, node, belief, chances = heapq.heappop(waiting)
        assert node.road is not None
        for blocked, chance in zip((False, True), chances, strict=True):
            if chance:
                seen = belief.updated(node.location, [Sighting(node.road, blocked)])
                node.answers[blocked] = add(seen, node.chance * chance)
    for node in reversed(nodes):
        _drop_pointless_question(node)
    return root


def nodes_of(root: Node) -> list[Node]:
    """List a tree's nodes depth first, the open answer before the blocked one."""
    found, waiting = [], [root]
    while waiting:
        found.append(waiting.pop())
        waiting += reversed(found[-1].answers.values())
    return found


def _drop_pointless_question(node: Node) -> None:
    """Merge a node's two subtrees into it if they are alike, so that it asks nothing."""
    if len(node.answers) < 2:
        return
    pairs, waiting = [], [(node.answers[False], node.answers[True])]
    while waiting:
        one, other = waiting.pop()
        shapes = [(each.path, each.road, each.gives_up, [*each.answers]) for each in (one, other)]
        if shapes[0] != shapes[1] or one.is_left_out:
            return
        pairs.append((one, other))
        waiting += zip(one.answers.values(), other.answers.values(), strict=True)
    for one, other in pairs:
        one.chance += other.chance
        if one.chance:
            gap = other.expected_cost - one.expected_cost
            one.expected_cost += gap * (other.chance / one.chance)
    kept = node.answers[False]
    node.path, node.location = node.path + kept.path, kept.location
    node.road, node.gives_up, node.answers = kept.road, kept.gives_up, kept.answers
