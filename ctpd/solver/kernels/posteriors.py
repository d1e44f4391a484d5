"""A state's posterior over the cases of each group of dependent roads: see `correlation.py`.

A road's chance VARIES while the cases that are still possible disagree on it. Once they agree, it
is an independent road like any other.

Logarithms are kept to multiples of 2^-44, which add up exactly. So the same sightings give the same
bits in any order, and equal posteriors meet in the transposition table.

An instance with no hazards has None for its posteriors. numba compiles the search apart for that,
and leaves out every branch that depends on them.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.arrays import Flags, Floats, Integers, Record, Records
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import routine, subroutine
from ctpd.solver.kernels.transpositions import Hash, hash_in

VARIES = -1.0  # in place of a road's chance of being blocked

_GRID = 2.0**44
_SUMMARY = np.dtype([("digest", np.uint64, 2), ("log_total", np.float64)])


class Posteriors(NamedTuple):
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
        """`logs` are the root's, by group."""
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
        """`cases` has each group's count. Merging equal ones takes a few copies of the table."""
        state = 8 * sum(cases) + len(cases) * _SUMMARY.itemsize
        return states * state + 5 * 8 * roads * max(cases, default=0)


@subroutine
def varies(posteriors: Posteriors | None, road: Record) -> bool:
    """Whether the road's chance depends on a posterior."""
    return posteriors is not None and road["p_blocked"] == VARIES


@subroutine
def count_cases(posteriors: Posteriors | None) -> int:
    """Of all groups, possible or not."""
    return 0 if posteriors is None else posteriors.logs.shape[1]


@subroutine
def cases_of(posteriors: Posteriors, group: int) -> slice:
    """The group's part of a state's logs."""
    return slice(posteriors.first_case[group], posteriors.first_case[group + 1])


@routine
def hash_chances(digest: Hash, roads: Records, posteriors: Posteriors | None, state: int) -> Hash:
    """Mixes in the roads' chances, or the posteriors on which they depend."""
    if posteriors is None:
        return digest
    for road in roads:
        digest = hash_in(digest, np.float64(road["p_blocked"]).view(np.uint64))
        if road["p_blocked"] == VARIES:
            posterior = posteriors.summaries[state, posteriors.group[road["number"]]]["digest"]
            digest = hash_in(hash_in(digest, posterior[0]), posterior[1])
    return digest


@routine
def update(
    posteriors: Posteriors | None, parent: int, road: Record, is_open: bool, child: int
) -> float:
    """Makes the child's posteriors by Bayes' rule. Returns the log of the sighting's chance.

    That is 0 for an independent road, which tells nothing.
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
def settle(posteriors: Posteriors | None, state: int, seen: Record, roads: Records) -> int:
    """Fixes the chances on which the cases of the seen road's group now agree.

    Drops the roads that are so found to be blocked, and counts the rest.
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
    """The first from that one on that is possible, or else their count."""
    while case < len(logs) and logs[case] == -np.inf:
        case += 1
    return case
