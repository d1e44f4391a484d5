"""The exact search's states: beliefs, reduced to what bears on the rest of the trip.

A site is the goal or an end of an unknown road, and is reached once known roads lead to it. A state
holds the roads still in play and the known distances between reached sites. It has forgotten how
those distances came about, so many beliefs share one state. With hazards it also holds a posterior.

All goals are one site. Giving up is a known one-way road to it from every other, so with that every
site is reached from the first, if only at an infinite distance. Roads may be one-way only where
every site has such a way.

The search goes depth first, and keeps only the states along its path. State 0 is the root, and the
look at depth d leads to state 2d + 1 if the road is blocked and 2d + 2 if it is open.

A state is no `Graph`, and its two searches are sweeps over its list of roads. A whole state takes
less time than building a graph for it would: see the benchmark `second_versions`.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ctpd.jit.arrays import Bytes, Flags, Floats, Indices, Integers, Record, Records
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.solver.transpositions import Hash, hash_in

VARIES = -1.0  # in place of a road's chance of being blocked

_GRID = 2.0**44
_SUMMARY = np.dtype([("digest", np.uint64, 2), ("log_total", np.float64)])


class Posteriors(NamedTuple):
    """Each state's posterior over the cases of each group of dependent roads: see correlation.py.

    A road's chance VARIES while the cases that are still possible disagree on it. Once they agree,
    it is an independent road like any other.

    Logarithms are rounded to multiples of 2^-44, which add up exactly. So the same sightings give
    the same bits in any order, and equal posteriors meet in the transposition table.

    An instance with no hazards has None in place of this. numba compiles the search apart for that,
    and leaves out every branch that depends on posteriors.
    """

    group: Integers  # [roads] by their numbers; valid for those whose chance varies
    p_blocked: Floats  # [roads, most cases] in each case of its group
    first_case: Integers  # [groups + 1]
    logs: Floats  # [states, cases] of their weights: −inf if ruled out, and 0 for a group's best
    summaries: Records  # [states, groups] _SUMMARY of those logs
    matters: Flags  # [groups] for the state that is being made: see pruning.py

    @classmethod
    def allocate(
        cls, group: Integers, p_blocked: Floats, logs: Sequence[Floats], states: int
    ) -> Self:
        """Make room for all states, and give the root the log weights in `logs`, by group."""
        first_case = np.cumsum([0, *map(len, logs)])
        by_state = np.zeros((states, first_case[-1]))
        summaries = np.zeros((states, len(logs)), _SUMMARY)
        for at, own in enumerate(logs):
            rounded = np.rint((own - own.max()) * _GRID) / _GRID + 0.0  # which is never −0
            by_state[0, first_case[at] : first_case[at + 1]] = rounded
            summaries[0, at]["log_total"] = np.logaddexp.reduce(rounded)
        return cls(group, p_blocked, first_case, by_state, summaries, np.zeros(len(logs), bool))

    @staticmethod
    def most_bytes(roads: int, states: int, cases: Sequence[int]) -> int:
        """Return the most memory that posteriors take, given each group's number of cases.

        That includes the few copies of the table that merging equal cases makes.
        """
        state = 8 * sum(cases) + len(cases) * _SUMMARY.itemsize
        return states * state + 5 * 8 * roads * max(cases, default=0)


@subroutine
def varies(posteriors: Posteriors | None, road: Record) -> bool:
    """Return whether the road's chance depends on a posterior."""
    return posteriors is not None and road["p_blocked"] == VARIES


@subroutine
def count_cases(posteriors: Posteriors | None) -> int:
    """Return the number of cases in all groups, whether they are still possible or not."""
    return 0 if posteriors is None else posteriors.logs.shape[1]


@subroutine
def cases_of(posteriors: Posteriors, group: int) -> slice:
    """Return the slice of a state's logs that belongs to the group."""
    return slice(posteriors.first_case[group], posteriors.first_case[group + 1])


@routine
def hash_chances(digest: Hash, roads: Records, posteriors: Posteriors | None, state: int) -> Hash:
    """Return the hash with the roads' chances mixed in, or the posteriors on which they depend."""
    if posteriors is None:
        return digest
    for road in roads:
        digest = hash_in(digest, np.float64(road["p_blocked"]).view(np.uint64))
        if road["p_blocked"] == VARIES:
            posterior = posteriors.summaries[state, posteriors.group[road["number"]]]["digest"]
            digest = hash_in(hash_in(digest, posterior[0]), posterior[1])
    return digest


@routine
def update_posteriors(
    posteriors: Posteriors | None, parent: int, road: Record, is_open: bool, child: int
) -> float:
    """Make the child's posteriors by Bayes' rule, and return the log of the sighting's chance.

    For an independent road, which tells nothing of the others, the result is 0.
    """
    if posteriors is None:
        return 0.0
    for case in range(posteriors.logs.shape[1]):
        posteriors.logs[child, case] = posteriors.logs[parent, case]
    for each in range(len(posteriors.matters)):
        posteriors.summaries[child, each] = posteriors.summaries[parent, each]
    if road["p_blocked"] != VARIES:
        return 0.0
    group, chances = posteriors.group[road["number"]], posteriors.p_blocked[road["number"]]
    logs, top = posteriors.logs[child][cases_of(posteriors, group)], -np.inf
    for case in range(len(logs)):
        if logs[case] > -np.inf:
            likelihood = np.log1p(-chances[case]) if is_open else np.log(chances[case])
            logs[case] += np.rint(likelihood * _GRID) / _GRID
            top = max(top, logs[case])
    digest, total = (NONE, NONE), 0.0
    for case in range(len(logs)):
        logs[case] -= top
        digest = hash_in(digest, np.float64(logs[case]).view(np.uint64))
        total += math.exp(logs[case])
    summary = posteriors.summaries[child, group]
    before, summary["log_total"] = summary["log_total"], math.log(total)
    summary["digest"][0], summary["digest"][1] = digest
    return float(top + summary["log_total"] - before)


@routine
def fix_agreed_chances(
    posteriors: Posteriors | None, state: int, seen: Record, roads: Records
) -> int:
    """Fix each road's chance on which the remaining cases of the seen road's group agree.

    Drops the roads that are thus found to be blocked, and returns how many are left.
    """
    if posteriors is None:
        return len(roads)
    group = posteriors.group[seen["number"]]
    logs, count = posteriors.logs[state][cases_of(posteriors, group)], 0
    first = next_case(logs, 0)
    for road in roads:
        if road["p_blocked"] == VARIES and posteriors.group[road["number"]] == group:
            chances, case = posteriors.p_blocked[road["number"]], first
            while case < len(logs) and chances[case] == chances[first]:
                case = next_case(logs, case + 1)
            road["p_blocked"] = chances[first] if case == len(logs) else VARIES
        roads[count] = road
        count += road["p_blocked"] < 1
    return count


@subroutine
def next_case(logs: Floats, case: int) -> int:
    """Return the first possible case from `case` on, or else the number of cases."""
    while case < len(logs) and logs[case] == -np.inf:
        case += 1
    return case


GOAL = 0
SAME_LENGTH = 1 + 1e-13  # one way, added up in two orders, differs by a smaller factor

# A site's marks.
IN_REGION, REACHED, LISTED, IN_PLAY, VIEWPOINT = 1, 2, 4, 8, 16

# A road's role. Only the last two may be travelled.
LOOKOUT, UNDECIDED, SHORTCUT, EXIT = 0, 1, 2, 3

ROAD = np.dtype(
    [
        ("a", np.uint16),
        ("b", np.uint16),
        ("number", np.uint16),  # its place in the root's list, whose order every state keeps
        ("role", np.uint16),
        ("cost", np.float64),  # from a to b
        ("p_blocked", np.float64),  # or VARIES; 0 for a known way between sites not yet reached
    ],
    align=True,
)
_STATE = np.dtype(
    [
        ("roads", np.int64),
        ("sites", np.int64),
        ("moves", np.int64),
        ("digest", np.uint64, 2),
        ("log_weight", np.float64),  # of the chance of this outcome with good weather
        ("chance", np.float64),  # of this outcome given good weather; 0 only if impossible
        ("surprisal", np.int64),  # −log2 of that, in fractions of a bit
        ("best", np.int64),  # the move with the least lower bound
        ("runner_up", np.float64),  # the next least lower bound
    ]
)
_MOVE = np.dtype(
    [
        ("site", np.int64),
        ("travel", np.float64),
        ("lower", np.float64),  # on the expected cost from the site on, given good weather
        ("upper", np.float64),
        ("surprisal", np.int64),  # of the likeliest way to a move that is yet to be explored
    ]
)
_FRAME = np.dtype([("state", np.int64), ("horizon", np.int64), ("cutoff", np.float64)])
_FACTOR = np.dtype(
    [
        ("roads", np.int64),
        ("site", np.int64),
        ("key", np.uint64),
        ("check", np.uint64),
        ("p_open", np.float64),
        ("p_blocked", np.float64),
        ("if_open", np.float64),  # or the sum so far over a group's cases
        ("group", np.int64),  # whose cases it sums over; negative if it splits on its site
        ("case", np.int64),
    ]
)


_Rows: TypeAlias = tuple[Floats, Floats]  # [sites] each


class Root(NamedTuple):
    """The first state's roads. The first is a free, open one from an extra site to the start."""

    roads: Records  # [roads] ROAD
    reverse_costs: Floats  # [roads]
    groups: Integers  # [roads] of those whose chance varies
    p_blocked: Floats  # [roads, most cases] in each case of that group
    logs: Sequence[Floats]  # by group, of its cases' weights


class Stack(NamedTuple):
    """The states on the search's path. Only the part that is used takes memory."""

    states: Records  # [states] _STATE
    roads: Records  # [states, roads] ROAD: those in play
    sites: Indices  # [states, sites] those reached
    distances: Floats  # [states, sites, sites] from one to the other; valid between those reached
    reverse_costs: Floats  # [roads] by their numbers: from b to a
    moves: Records  # [states, sites] _MOVE
    frames: Records  # [depth] _FRAME: the calls of the depth-first search
    factors: Records  # [depth + groups] _FACTOR: those of the sum over weathers
    factor_roads: Records  # [depth + groups, roads] ROAD: those left in that sum
    marks: Bytes  # [sites] for the state that is being made
    scratch: Floats  # [sites]
    more_scratch: Floats  # [sites]
    terminals: Indices  # [sites] see pruning.py
    posteriors: Posteriors | None
    is_directed: bool  # some road's cost differs by direction

    @classmethod
    def allocate(cls, root: Root, sites: int, has_hazards: bool) -> Self:
        """Make a stack whose first state is the root, in which only the last site is reached."""
        roads, depth = root.roads, len(root.roads) + 2
        states, factors = 2 * depth + 1, depth + len(root.logs)
        posteriors = Posteriors.allocate(root.groups, root.p_blocked, root.logs, states)
        stack = cls(
            states=np.zeros(states, _STATE),
            roads=np.zeros((states, len(roads)), ROAD),
            sites=np.zeros((states, sites), np.uint32),
            distances=np.zeros((states, sites, sites)),
            reverse_costs=root.reverse_costs,
            moves=np.zeros((states, sites), _MOVE),
            frames=np.zeros(depth, _FRAME),
            factors=np.zeros(factors, _FACTOR),
            factor_roads=np.zeros((factors, len(roads)), ROAD),
            marks=np.zeros(sites, np.uint8),
            scratch=np.zeros(sites),
            more_scratch=np.zeros(sites),
            terminals=np.zeros(sites, np.uint32),
            posteriors=posteriors if has_hazards else None,
            is_directed=bool((roads["cost"] != root.reverse_costs).any()),
        )
        stack.states[0]["roads"], stack.states[0]["sites"] = len(roads), 1
        stack.roads[0], stack.sites[0, 0] = roads, sites - 1
        stack.moves[0, 0]["site"] = sites - 1
        return stack

    @staticmethod
    def most_bytes(roads: int, sites: int, cases: Sequence[int]) -> int:
        """Return the most memory that a stack takes, given each group's number of cases."""
        state = roads * ROAD.itemsize + sites * (8 * sites + 4 + _MOVE.itemsize)
        states, factors = 2 * roads + 5, (roads + 2 + len(cases)) * roads * ROAD.itemsize
        return states * state + factors + Posteriors.most_bytes(roads, states, cases)


class StateView(NamedTuple):
    """A view of the state that is being made."""

    roads: Records  # [its roads] ROAD
    sites: Indices  # [its sites]
    distance: Floats  # [sites, sites]
    marks: Bytes  # [sites]
    reverse_costs: Floats  # [roads]
    is_directed: bool


@subroutine
def view_of(stack: Stack, state: int, roads: int, sites: int) -> StateView:
    """Return a view of the state that is being made, with that many roads and sites."""
    own = stack.roads[state][:roads], stack.sites[state][:sites], stack.distances[state]
    return StateView(own[0], own[1], own[2], stack.marks, stack.reverse_costs, stack.is_directed)


@subroutine
def observe(stack: Stack, parent: int, road: int, is_open: bool, child: int) -> float:
    """Make the child state, in which the parent's road at that index has been seen.

    Returns the log of that sighting's chance.
    """
    seen, count = stack.roads[parent, road], stack.states[parent]["roads"] - 1
    for index in range(count):
        stack.roads[child, index] = stack.roads[parent, index + (index >= road)]
    sites, marks = stack.sites[parent][: stack.states[parent]["sites"]], stack.marks
    for site in range(len(marks)):
        marks[site] = 0
    for index, site in enumerate(sites):
        stack.sites[child, index], marks[site] = site, REACHED
        for other in sites:
            stack.distances[child, site, other] = stack.distances[parent, site, other]
    posteriors, followed = stack.posteriors, len(sites)
    log_chance = update_posteriors(posteriors, parent, seen, is_open, child)
    if varies(posteriors, seen):
        count = fix_agreed_chances(posteriors, child, seen, stack.roads[child][:count])
        followed = 0  # any site may now have new known ways
    else:
        log_chance = math.log1p(-seen["p_blocked"]) if is_open else np.log(seen["p_blocked"])
    known, rows = view_of(stack, child, count, len(marks)), (stack.scratch, stack.more_scratch)
    reached = _add_open_road(known, rows, len(sites), seen) if is_open else len(sites)
    reached = _follow_known_ways(known, rows, reached, followed)
    stack.states[child]["roads"], stack.states[child]["sites"] = count, reached
    return log_chance


@subroutine
def _follow_known_ways(known: StateView, rows: _Rows, reached: int, before: int) -> int:
    """Add every known way from a reached site, repeatedly, and return how many are reached."""
    while reached > before:
        before = reached
        for road in known.roads:
            if road["p_blocked"] == 0 and known.marks[road["a"]] | known.marks[road["b"]]:
                reached = _add_open_road(known, rows, reached, road)
    return reached


@subroutine
def _add_open_road(known: StateView, rows: _Rows, reached: int, road: Record) -> int:
    """Update the distances for an open road with a reached end, and count the sites reached."""
    near, far, out, back = road["a"], road["b"], road["cost"], known.reverse_costs[road["number"]]
    if not known.marks[near]:
        near, far, out, back = far, near, back, out
    sites, distance, (to_near, from_near) = known.sites[:reached], known.distance, rows
    if not known.marks[far]:
        for site in sites:
            distance[site, far] = distance[site, near] + out
            distance[far, site] = distance[near, site] + back
        distance[far, far], known.sites[reached], known.marks[far] = 0.0, far, REACHED
        return reached + 1
    if out < distance[near, far] or back < distance[far, near]:
        for site in sites:
            to_near[site] = min(distance[site, near], back + distance[site, far])
            from_near[site] = min(distance[near, site], out + distance[far, site])
        for site in sites:
            for other in sites:
                distance[site, other] = min(distance[site, other], to_near[site] + from_near[other])
    return reached


@subroutine
def mark_region(roads: Records, marks: Bytes) -> None:
    """Spread the mark IN_REGION along roads, among the sites that are not reached."""
    spreading = True
    while spreading:
        spreading = False
        for road in roads:
            crosses = marks[road["a"]] + marks[road["b"]] == IN_REGION
            marks[road["a"]] |= crosses
            marks[road["b"]] |= crosses
            spreading |= crosses


@subroutine
def optimistic_distances(known: StateView, target: int, highest_role: int, found: Floats) -> None:
    """Find each site's distance to the target, by known ways and the roads up to that role."""
    for site in range(len(found)):
        found[site] = np.inf
    found[target] = 0.0
    if known.marks[target] & REACHED:
        for site in known.sites:
            found[site] = known.distance[site, target]
    improving = True
    while improving:
        improving = False
        for road in known.roads:
            at_a, at_b = found[road["a"]], found[road["b"]]
            from_a, from_b = at_b + road["cost"], at_a + known.reverse_costs[road["number"]]
            if ((from_a < at_a) | (from_b < at_b)) & (road["role"] <= highest_role):
                end, offered = (road["a"], from_a) if from_a < at_a else (road["b"], from_b)
                found[end], improving = offered, True
                if known.marks[end] & REACHED:
                    for site in known.sites:
                        found[site] = min(found[site], offered + known.distance[site, end])
