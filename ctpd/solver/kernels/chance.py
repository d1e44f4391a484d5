"""A state's exact chance of good weather, as a logarithm, since it may be too small for a float.

It is a sum over whether the roads from the reached sites to one other site are all blocked, and
then over the next such site. Distances play no part, so the terms recur and are kept in the memo.
"""

import math

import numpy as np

from ctpd.jit.decorators import Bytes, subroutine
from ctpd.sampling.splitmix import ALL
from ctpd.solver.kernels.states import FLOODED, GOAL, REACHED, Space, flood
from ctpd.solver.kernels.transpositions import (
    Memo,
    Row,
    Table,
    claim,
    is_spent,
    seal,
    slot_of,
    stir,
)

_FIRST = 2**16  # above the number of any site


@subroutine
def log_chance_of_good_weather(space: Space, memo: Memo, state: int) -> float:
    """For the state just made, whose marks it spoils. NaN if the memo's allowance ran out."""
    marks, depth = space.marks, 0
    roads = space.roads[state][: space.states[state]["roads"]]
    while True:
        memo.meter[0]["work"] += len(roads) + len(marks)
        factor = space.factors[depth]
        value = _look_up(memo, factor, roads, marks, space.factor_roads[depth])
        if math.isnan(value):
            if is_spent(memo):
                return value
            _split(factor, space.factor_roads[depth], marks)
        else:
            depth = _sum_up(space, memo, depth - 1, value)
            if depth < 0:
                return float(space.factors[-1]["if_open"])
        roads = space.factor_roads[depth][: space.factors[depth]["roads"]]
        depth += 1


@subroutine
def _look_up(memo: Memo, factor: Row, roads: Table, marks: Bytes, exits: Table) -> float:
    """NaN if the value is not known, and then the factor has the exits and a site to split on."""
    if marks[GOAL] & REACHED:
        return 0.0
    for site in range(len(marks)):
        marks[site] &= REACHED
    marks[GOAL] = FLOODED
    flood(roads, marks)
    count, chosen, fingerprint = 0, -1, (ALL, ALL)
    for road in roads:
        at_a, at_b = marks[road["a"]], marks[road["b"]]
        if (at_a | at_b) & FLOODED:
            # The highest number keeps the front narrow, but a sum of one term goes first.
            site = road["a"] if at_a == FLOODED else road["b"]
            priority = site + _FIRST * ((site == GOAL) | (road["p_blocked"] == 0))
            chosen = max(chosen, priority if at_a != at_b else -1)
            fingerprint = stir(fingerprint, 16 * road["number"] + 4 * at_a + at_b)
            exits[count] = road
            count += 1
    if chosen < 0:
        return -np.inf
    factor["roads"], factor["site"] = count, chosen % _FIRST
    factor["key"], factor["check"] = seal(fingerprint, 0)
    entry = memo.entries[slot_of(memo.entries, factor["key"], factor["check"])]
    return float(entry["lower"]) if entry["key"] else np.nan


@subroutine
def _split(factor: Row, roads: Table, marks: Bytes) -> None:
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
def _sum_up(space: Space, memo: Memo, depth: int, value: float) -> int:
    """Hands a term up. Returns the depth whose second term is due.

    With none left that is -1, and the total is in that row's `if_open`.
    """
    while depth >= 0:
        factor = space.factors[depth]
        if space.marks[factor["site"]] == REACHED:
            factor["if_open"], space.marks[factor["site"]] = value, 0
            if factor["p_blocked"] > 0:
                return depth
        else:
            # The first term is the larger, so this cannot overflow.
            ratio = math.exp(value - factor["if_open"])
            value = factor["if_open"] + math.log(factor["p_open"] + factor["p_blocked"] * ratio)
        memo.entries[claim(memo, factor["key"], factor["check"])]["lower"] = value
        depth -= 1
    space.factors[depth]["if_open"] = value
    return depth
