"""A state's exact chance of good weather, as a logarithm, since it may be too small for a float.

This is two-terminal network reliability, by factoring: a sum over whether the roads from the
reached sites to one other site are all blocked, and then over the next such site. Distances play
no part, so the terms recur and are kept in the transposition table. Where the chance of one of
those roads varies, a sum over the cases of its group comes first.
"""

import math

import numpy as np

from ctpd.jit.arrays import Bytes, Record, Records
from ctpd.jit.bits import ALL
from ctpd.jit.decorators import routine, subroutine
from ctpd.solver.states import (
    GOAL,
    IN_REGION,
    REACHED,
    VARIES,
    Posteriors,
    Stack,
    cases_of,
    hash_chances,
    mark_region,
    next_case,
)
from ctpd.solver.transpositions import Memo, finish_hash, hash_in, insert, is_spent, slot_of

_FIRST = 2**16  # above the number of any site


@subroutine
def log_chance_of_good_weather(stack: Stack, memo: Memo, state: int) -> float:
    """Return the log of a new state's chance of good weather, or NaN if the allowance runs out.

    This overwrites the state's marks.
    """
    marks, posteriors, depth = stack.marks, stack.posteriors, 0
    roads = stack.roads[state][: stack.states[state]["roads"]]
    while True:
        memo.counters[0]["work"] += len(roads) + len(marks)
        factor = stack.factors[depth]
        value = _look_up_term(stack, memo, state, depth, roads)
        if math.isnan(value):
            if is_spent(memo):
                return value
            _begin_cases(posteriors, state, factor, stack.factor_roads[depth], marks)
            if factor["group"] < 0:
                _split(factor, stack.factor_roads[depth], marks)
        else:
            depth = _sum_up(stack, memo, state, depth - 1, value)
            if depth < 0:
                return float(stack.factors[-1]["if_open"])
        factor, below = stack.factors[depth], stack.factor_roads[depth + 1]
        roads = stack.factor_roads[depth][: factor["roads"]]
        if factor["group"] >= 0:
            roads = below[: _given_case(posteriors, factor, roads, below)]
        depth += 1


@subroutine
def _look_up_term(stack: Stack, memo: Memo, state: int, depth: int, roads: Records) -> float:
    """Return a term's value if it is known. Otherwise choose a site to split on, and return NaN."""
    factor, exits, marks = stack.factors[depth], stack.factor_roads[depth], stack.marks
    if marks[GOAL] & REACHED:
        return 0.0
    for site in range(len(marks)):
        marks[site] &= REACHED
    marks[GOAL] = IN_REGION
    mark_region(roads, marks)
    count, chosen, digest = 0, -1, (ALL, ALL)
    for road in roads:
        at_a, at_b = marks[road["a"]], marks[road["b"]]
        if (at_a | at_b) & IN_REGION:
            # The highest number keeps the front narrow, but a sum of one term goes first.
            site = road["a"] if at_a == IN_REGION else road["b"]
            priority = site + _FIRST * ((site == GOAL) | (road["p_blocked"] == 0))
            chosen = max(chosen, priority if at_a != at_b else -1)
            digest = hash_in(digest, 16 * road["number"] + 4 * at_a + at_b)
            exits[count] = road
            count += 1
    if chosen < 0:
        return -np.inf
    digest = hash_chances(digest, exits[:count], stack.posteriors, state)
    factor["roads"], factor["site"] = count, chosen % _FIRST
    factor["key"], factor["check"] = finish_hash(digest, 0)
    entry = memo.entries[slot_of(memo.entries, factor["key"], factor["check"])]
    return float(entry["lower"]) if entry["key"] else np.nan


@subroutine
def _split(factor: Record, roads: Records, marks: Bytes) -> None:
    """Take out the roads that lead to the factor's site, and mark the site for the first term."""
    site, count, p_open, p_blocked = factor["site"], 0, 0.0, 1.0
    for road in roads[: factor["roads"]]:
        if _leads_to(site, road, marks):
            p_open += p_blocked * (1 - road["p_blocked"])
            p_blocked *= road["p_blocked"]
        else:
            roads[count] = road
            count += 1
    factor["roads"], factor["p_open"], factor["p_blocked"] = count, p_open, p_blocked
    marks[site] = REACHED


@subroutine
def _leads_to(site: int, road: Record, marks: Bytes) -> bool:
    """Return whether the road joins the site to one that is reached."""
    return site in (road["a"], road["b"]) and (marks[road["a"]] | marks[road["b"]]) & REACHED != 0


@routine
def _begin_cases(
    posteriors: Posteriors | None, state: int, factor: Record, roads: Records, marks: Bytes
) -> None:
    """Make the factor a sum over cases, if the chance of a road to its site varies."""
    factor["group"] = -1
    if posteriors is None:
        return
    for road in roads[: factor["roads"]]:
        if road["p_blocked"] == VARIES and _leads_to(factor["site"], road, marks):
            factor["group"], factor["if_open"] = posteriors.group[road["number"]], -np.inf
            logs = posteriors.logs[state][cases_of(posteriors, factor["group"])]
            factor["case"] = next_case(logs, 0)
            return


@routine
def _given_case(
    posteriors: Posteriors | None, factor: Record, roads: Records, given: Records
) -> int:
    """Copy the roads that may be open in the factor's case, with their chances, and count them."""
    count = 0
    if posteriors is None:
        return count
    for road in roads:
        given[count] = road
        if road["p_blocked"] == VARIES and posteriors.group[road["number"]] == factor["group"]:
            given[count]["p_blocked"] = posteriors.p_blocked[road["number"], factor["case"]]
        count += given[count]["p_blocked"] < 1
    return count


@routine
def _add_case(posteriors: Posteriors | None, state: int, factor: Record, value: float) -> bool:
    """Add the term of the factor's case, go on to the next, and return whether there is one."""
    if posteriors is None:
        return False
    logs = posteriors.logs[state][cases_of(posteriors, factor["group"])]
    share = logs[factor["case"]] - posteriors.summaries[state, factor["group"]]["log_total"]
    factor["if_open"] = np.logaddexp(factor["if_open"], share + value)
    factor["case"] = next_case(logs, factor["case"] + 1)
    return bool(factor["case"] < len(logs))


@subroutine
def _sum_up(stack: Stack, memo: Memo, state: int, depth: int, value: float) -> int:
    """Add a term into the factors above it, and return the depth whose next term is due.

    With no term left that is -1, and the total is in that row's `if_open`.
    """
    while depth >= 0:
        factor = stack.factors[depth]
        if factor["group"] >= 0:
            if _add_case(stack.posteriors, state, factor, value):
                return depth
            value = factor["if_open"]
        elif stack.marks[factor["site"]] == REACHED:
            factor["if_open"], stack.marks[factor["site"]] = value, 0
            if factor["p_blocked"] > 0:
                return depth
        else:
            # The first term is the larger, so this cannot overflow.
            ratio = math.exp(value - factor["if_open"])
            value = factor["if_open"] + math.log(factor["p_open"] + factor["p_blocked"] * ratio)
        memo.entries[insert(memo, factor["key"], factor["check"])]["lower"] = value
        depth -= 1
    stack.factors[depth]["if_open"] = value
    return depth
