"""Pruning the roads and sites that can no longer matter.

Sites that are not reached fall into regions, joined by their roads. While the goal is not
reached, the roads of its region are exits, and all of them matter. Any other region, or a lone
road between reached sites, is at best a shortcut. It stays only if, if open, it would shorten
the way between two terminals: the traveller's site, and the reached ends of the roads that stay.
Once the goal is reached, only the way from a terminal to the goal counts.

A region stays or goes as a whole, because a traveller who is already inside it may do best by a
road that would not have been worth entering it for.

A road that is no use to travel is a lookout if it tells of one that is: the chances of both vary
with the cases of one group. A site from which it is seen is a viewpoint, and one more terminal,
unless the known way to the goal is no dearer than the best case by way of it. While no such way is
known, a lookout's whole region stays too.
"""

from ctpd.jit.arrays import Floats, Indices, Record
from ctpd.jit.decorators import routine, subroutine
from ctpd.solver.states import (
    EXIT,
    GOAL,
    IN_PLAY,
    IN_REGION,
    LISTED,
    LOOKOUT,
    REACHED,
    SHORTCUT,
    UNDECIDED,
    VARIES,
    VIEWPOINT,
    Posteriors,
    Stack,
    StateView,
    mark_region,
    optimistic_distances,
    varies,
    view_of,
)


@subroutine
def prune(stack: Stack, state: int, position: int) -> None:
    """Drop what no longer matters from a new state. The distances from the position stay valid."""
    counts, marks = stack.states[state], stack.marks
    count = _drop_dominated(
        view_of(stack, state, counts["roads"], counts["sites"]), stack.posteriors
    )
    known = view_of(stack, state, count, counts["sites"])
    _assign_roles(known, stack.posteriors, position, stack.terminals, stack.scratch)
    counts["roads"] = counts["sites"] = 0
    for road in known.roads:
        known.roads[counts["roads"]] = road
        counts["roads"] += road["role"] != UNDECIDED
    marks[GOAL] |= IN_PLAY
    for site in range(len(marks)):
        stays = marks[site] & (REACHED | IN_PLAY) == REACHED | IN_PLAY
        stack.sites[state, counts["sites"]] = site
        counts["sites"] += stays


@subroutine
def _drop_dominated(known: StateView, posteriors: Posteriors | None) -> int:
    """Drop each road that is no shorter than the known ways between its ends, and count the rest.

    Such a road whose chance varies stays for now, but only as a lookout.
    """
    count = 0
    for road in known.roads:
        a, b = road["a"], road["b"]
        dominated = (known.marks[a] & known.marks[b] != 0) & (known.distance[a, b] <= road["cost"])
        dominated &= known.distance[b, a] <= known.reverse_costs[road["number"]]
        road["role"] = LOOKOUT if dominated else UNDECIDED
        known.roads[count] = road
        count += (not dominated) | varies(posteriors, road)
    return count


@subroutine
def _assign_roles(
    known: StateView,
    posteriors: Posteriors | None,
    position: int,
    terminals: Indices,
    to_target: Floats,
) -> None:
    """Give each road that matters the role EXIT, SHORTCUT or LOOKOUT, and the rest UNDECIDED."""
    goal_is_reached = known.marks[GOAL] & REACHED != 0
    terminals[0], listed, undecided = position, 1, len(known.roads)
    known.marks[position] |= LISTED
    if not goal_is_reached:
        known.marks[GOAL] = IN_REGION
        listed, undecided = _keep_regions(known, EXIT, terminals, listed)
        if undecided and known.is_directed:  # or each pair of terminals would be tried both ways
            for road in known.roads:
                road["role"] = SHORTCUT if road["role"] == UNDECIDED else road["role"]
            listed, undecided = _keep_regions(known, SHORTCUT, terminals, listed)
    done = 0 if goal_is_reached else 1
    while True:
        before = _add_shortcuts(known, terminals, to_target, done, listed, undecided)
        if posteriors is None:
            return
        done = before[0]
        listed, undecided = _add_viewpoints(known, posteriors, terminals, done, to_target)
        if (listed, undecided) == before:
            _keep_lookouts(known, posteriors)
            return


@subroutine
def _add_shortcuts(
    known: StateView, terminals: Indices, to_target: Floats, done: int, listed: int, undecided: int
) -> tuple[int, int]:
    """Keep the regions that may shorten a way from one of the terminals from `done` on.

    Each terminal is paired with the goal if that is reached, and else with every terminal before
    it. Returns the numbers of terminals and of undecided roads.
    """
    goal_is_reached = known.marks[GOAL] & REACHED != 0
    while undecided and done < listed:
        target = GOAL if goal_is_reached else terminals[done]
        if done == 0 or not goal_is_reached:
            optimistic_distances(known, target, UNDECIDED, to_target)
        found = False
        for source in terminals[done : done + 1] if goal_is_reached else terminals[:done]:
            if to_target[source] < known.distance[source, target]:
                found |= _mark_shortcuts(known, source, known.distance[source, target], to_target)
        if found:
            listed, undecided = _keep_regions(known, SHORTCUT, terminals, listed)
        done += 1
    return listed, undecided


@subroutine
def _mark_shortcuts(known: StateView, source: int, to_beat: float, to_target: Floats) -> bool:
    """Mark the roads by which a shorter way may leave the reached sites, and their far ends."""
    found = False
    for road in known.roads:
        if road["role"] == UNDECIDED:
            a, b, back = road["a"], road["b"], known.reverse_costs[road["number"]]
            for near, far, cost in ((a, b, road["cost"]), (b, a, back)):
                length = known.distance[source, near] + cost + to_target[far]
                if (known.marks[near] & REACHED != 0) & (length < to_beat):
                    road["role"], found = SHORTCUT, True
                    known.marks[far] |= known.marks[far] == 0
    return found


@subroutine
def _keep_regions(known: StateView, role: int, terminals: Indices, listed: int) -> tuple[int, int]:
    """Give the role to the roads of every marked region, and list their reached ends as terminals.

    Returns the numbers of terminals and of undecided roads.
    """
    marks, undecided = known.marks, 0
    mark_region(known.roads, marks)
    for road in known.roads:
        if road["role"] == UNDECIDED and (marks[road["a"]] | marks[road["b"]]) & IN_REGION:
            road["role"] = role
        if road["role"] <= UNDECIDED:
            undecided += road["role"] == UNDECIDED
            continue
        for end in (road["a"], road["b"]):
            if marks[end] == REACHED:
                terminals[listed] = end
                listed += 1
            marks[end] |= LISTED | IN_PLAY if marks[end] & REACHED else 0
    return listed, undecided


@routine
def _add_viewpoints(
    known: StateView, posteriors: Posteriors, terminals: Indices, listed: int, to_goal: Floats
) -> tuple[int, int]:
    """List as terminals the sites that show a road which tells of the roads kept so far.

    Returns the numbers of terminals and of undecided roads.
    """
    marks, goal_is_reached = known.marks, known.marks[GOAL] & REACHED != 0
    for group in range(len(posteriors.matters)):
        posteriors.matters[group] = False
    for road in known.roads:
        if road["p_blocked"] == VARIES and road["role"] > UNDECIDED:
            posteriors.matters[posteriors.group[road["number"]]] = True
    if goal_is_reached:
        optimistic_distances(known, GOAL, EXIT, to_goal)
    for road in known.roads:
        if _is_only_informative(road, posteriors):
            for end in (road["a"], road["b"]):
                if not marks[end] & REACHED:
                    marks[end] |= 0 if goal_is_reached else IN_REGION
                elif not goal_is_reached or _may_beat_known_way(
                    known, terminals[:listed], end, to_goal[end]
                ):
                    if not marks[end] & LISTED:
                        terminals[listed] = end
                        listed += 1
                    marks[end] |= LISTED | VIEWPOINT
    return _keep_regions(known, SHORTCUT, terminals, listed)


@subroutine
def _is_only_informative(road: Record, posteriors: Posteriors) -> bool:
    """Return whether the road is not kept for travel, but depends on one that is."""
    is_idle = road["p_blocked"] == VARIES and road["role"] <= UNDECIDED
    return is_idle and bool(posteriors.matters[posteriors.group[road["number"]]])


@subroutine
def _may_beat_known_way(known: StateView, terminals: Indices, site: int, at_best: float) -> bool:
    """Return whether a trip by way of the site may beat the known way from some terminal."""
    may_beat = False
    for source in terminals:
        may_beat |= known.distance[source, site] + at_best < known.distance[source, GOAL]
    return may_beat


@routine
def _keep_lookouts(known: StateView, posteriors: Posteriors) -> None:
    """Give the role LOOKOUT to just the informative roads that are seen from a viewpoint."""
    marks = known.marks
    for road in known.roads:
        if (
            _is_only_informative(road, posteriors)
            and (marks[road["a"]] | marks[road["b"]]) & VIEWPOINT
        ):
            road["role"] = LOOKOUT
            for end in (road["a"], road["b"]):
                marks[end] |= IN_PLAY if marks[end] & REACHED else 0
        elif road["role"] == LOOKOUT:
            road["role"] = UNDECIDED
