"""A state's exact chance of good weather, as a logarithm, since it may be too small for a float.

This is two-terminal network reliability, by factoring: a sum over whether the roads from the
reached sites to one other site are all blocked, and then over the next such site. Distances play
no part, so the terms recur and are kept in the transposition table.
"""

import math

import numpy as np

from ctpd.jit.arrays import Bytes, Record, Records
from ctpd.jit.bits import ALL
from ctpd.jit.decorators import subroutine
from ctpd.solver.kernels.states import GOAL, IN_REGION, REACHED, Stack, mark_region
from ctpd.solver.kernels.transpositions import Memo, finish_hash, hash_in, insert, is_spent, slot_of

_FIRST = 2**16  # above the number of any site


@subroutine
def log_chance_of_good_weather(stack: Stack, memo: Memo, state: int) -> float:
    """The log of that chance in the new state, whose marks it spoils. NaN if out of allowance."""
    marks, depth = stack.marks, 0
    roads = stack.roads[state][: stack.states[state]["roads"]]
    while True:
        memo.counters[0]["work"] += len(roads) + len(marks)
        factor = stack.factors[depth]
        value = _look_up(memo, factor, roads, marks, stack.factor_roads[depth])
        if math.isnan(value):
            if is_spent(memo):
                return value
            _split(factor, stack.factor_roads[depth], marks)
        else:
            depth = _sum_up(stack, memo, depth - 1, value)
            if depth < 0:
                return float(stack.factors[-1]["if_open"])
        roads = stack.factor_roads[depth][: stack.factors[depth]["roads"]]
        depth += 1


@subroutine
def _look_up(memo: Memo, factor: Record, roads: Records, marks: Bytes, exits: Records) -> float:
    """The term's value if it is known. Otherwise NaN, and the factor gets a site to split on."""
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
    factor["roads"], factor["site"] = count, chosen % _FIRST
    factor["key"], factor["check"] = finish_hash(digest, 0)
    entry = memo.entries[slot_of(memo.entries, factor["key"], factor["check"])]
    return float(entry["lower"]) if entry["key"] else np.nan


@subroutine
def _split(factor: Record, roads: Records, marks: Bytes) -> None:
    """Takes out the roads that lead to the factor's site, and marks the site for the first term."""
    site, count, p_open, p_blocked = factor["site"], 0, 0.0, 1.0
    for road in roads[: factor["roads"]]:
        if site in (road["a"], road["b"]) and (marks[road["a"]] | marks[road["b"]]) & REACHED:
            p_open += p_blocked * (1 - road["p_blocked"])
            p_blocked *= road["p_blocked"]
        else:
            roads[count] = road
            count += 1
    factor["roads"], factor["p_open"], factor["p_blocked"] = count, p_open, p_blocked
    marks[site] = REACHED


@subroutine
def _sum_up(stack: Stack, memo: Memo, depth: int, value: float) -> int:
    """Hands a term up. Returns the depth whose second term is due.

    With none left that is -1, and the total is in that row's `if_open`.
    """
    while depth >= 0:
        factor = stack.factors[depth]
        if stack.marks[factor["site"]] == REACHED:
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
