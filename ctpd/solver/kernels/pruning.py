"""Pruning the roads and sites that can no longer matter.

Sites that are not reached fall into regions, joined by their roads. While the goal is not
reached, the roads of its region are exits, and all of them matter. Any other region, or a lone
road between reached sites, is at best a shortcut. It stays only if, if open, it would shorten
the way between two terminals: the traveller's site, and the reached ends of the roads that stay.
Once the goal is reached, only the way from a terminal to the goal counts.

A region stays or goes as a whole, because a traveller who is already inside it may do best by a
road that would not have been worth entering it for.
"""

from ctpd.jit.arrays import Floats, Indices
from ctpd.jit.decorators import subroutine
from ctpd.solver.kernels.states import (
    DOUBTFUL,
    EXIT,
    GOAL,
    IN_PLAY,
    IN_REGION,
    LISTED,
    REACHED,
    SHORTCUT,
    Stack,
    StateView,
    mark_region,
    optimistic_distances,
    view_of,
)


@subroutine
def prune(stack: Stack, state: int, position: int) -> None:
    """Drops what no longer matters from the new state. The position's distances stay valid."""
    counts, marks = stack.states[state], stack.marks
    count = _drop_outdone(view_of(stack, state, counts["roads"], counts["sites"]))
    known = view_of(stack, state, count, counts["sites"])
    _assign_roles(known, position, stack.terminals, stack.scratch)
    counts["roads"] = counts["sites"] = 0
    for road in known.roads:
        known.roads[counts["roads"]] = road
        counts["roads"] += road["role"] != DOUBTFUL
    marks[GOAL] |= IN_PLAY
    for site in range(len(marks)):
        stays = marks[site] & (REACHED | IN_PLAY) == REACHED | IN_PLAY
        stack.sites[state, counts["sites"]] = site
        counts["sites"] += stays


@subroutine
def _drop_outdone(known: StateView) -> int:
    """Drops each road that is no shorter than the known ways between its ends; counts the rest."""
    count = 0
    for road in known.roads:
        a, b = road["a"], road["b"]
        outdone = (known.marks[a] & known.marks[b] != 0) & (known.distance[a, b] <= road["cost"])
        outdone &= known.distance[b, a] <= known.reverse_costs[road["number"]]
        road["role"] = DOUBTFUL
        known.roads[count] = road
        count += not outdone
    return count


@subroutine
def _assign_roles(known: StateView, position: int, terminals: Indices, to_target: Floats) -> None:
    """Gives each road that matters the role EXIT or SHORTCUT. The others stay DOUBTFUL."""
    goal_is_reached = known.marks[GOAL] & REACHED != 0
    terminals[0], listed, doubtful = position, 1, len(known.roads)
    known.marks[position] |= LISTED
    if not goal_is_reached:
        known.marks[GOAL] = IN_REGION
        listed, doubtful = _keep_regions(known, EXIT, terminals, listed)
    # Each terminal is paired with the goal, or else with every terminal before it.
    done = 0 if goal_is_reached else 1
    while doubtful and done < listed:
        target = GOAL if goal_is_reached else terminals[done]
        if done == 0 or not goal_is_reached:
            optimistic_distances(known, target, DOUBTFUL, to_target)
        found = False
        for source in terminals[done : done + 1] if goal_is_reached else terminals[:done]:
            if to_target[source] < known.distance[source, target]:
                found |= _mark_shortcuts(known, source, known.distance[source, target], to_target)
        if found:
            listed, doubtful = _keep_regions(known, SHORTCUT, terminals, listed)
        done += 1


@subroutine
def _mark_shortcuts(known: StateView, source: int, to_beat: float, to_target: Floats) -> bool:
    """Marks the roads by which a shorter way may leave the reached sites, and their far ends."""
    found = False
    for road in known.roads:
        if road["role"] == DOUBTFUL:
            a, b, back = road["a"], road["b"], known.reverse_costs[road["number"]]
            for near, far, cost in ((a, b, road["cost"]), (b, a, back)):
                length = known.distance[source, near] + cost + to_target[far]
                if (known.marks[near] & REACHED != 0) & (length < to_beat):
                    road["role"], found = SHORTCUT, True
                    known.marks[far] |= known.marks[far] == 0
    return found


@subroutine
def _keep_regions(known: StateView, role: int, terminals: Indices, listed: int) -> tuple[int, int]:
    """Gives the role to every marked region. Counts the terminals, and the roads left in doubt."""
    marks, doubtful = known.marks, 0
    mark_region(known.roads, marks)
    for road in known.roads:
        if road["role"] == DOUBTFUL and (marks[road["a"]] | marks[road["b"]]) & IN_REGION:
            road["role"] = role
        if road["role"] == DOUBTFUL:
            doubtful += 1
            continue
        for end in (road["a"], road["b"]):
            if marks[end] == REACHED:
                terminals[listed] = end
                listed += 1
            marks[end] |= LISTED | IN_PLAY if marks[end] & REACHED else 0
    return listed, doubtful
