"""Sampling the cost of an unfinished search's policy: its best moves, and optimism beyond them.

The search's lower bound is that cost, short of what each look below reveals the bound to have
missed. Only that remainder is sampled, and only where something is unsolved, so a sample varies
far less than the cost of a trip does.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from ctpd.sampling.streams import instance_key
from ctpd.solver.search import Search
from ctpd.solver.walk import NoRoomError, Walk


def sample_policy_costs(search: Search) -> Iterator[float]:
    """Unbiased samples, until one of them needs too much memory or work."""
    random = Random(instance_key(search.belief.instance))
    with suppress(NoRoomError):
        while search.allow_a_walk():
            yield _sample(Walk(search), random)


def _sample(walk: Walk, random: Random) -> float:
    move, weight = walk.move, 1.0
    cost = move.travel + move.lower
    while not move.is_solved:
        walk.look()
        outcomes = {blocked: each for blocked in (False, True) if (each := walk.outcome(blocked))}
        revealed = sum(each.chance * (each.travel + each.lower) for each in outcomes.values())
        cost += weight * (revealed - move.lower)
        doubts = {
            blocked: each.chance * min(each.upper - each.lower, 1e300)
            for blocked, each in outcomes.items()
            if each.upper > each.lower
        }
        if not (total := math.fsum(doubts.values())):
            break
        (blocked,) = random.choices(list(doubts), list(doubts.values()))
        move = outcomes[blocked]
        weight *= move.chance * (total / doubts[blocked])
        walk.see(blocked)
    return cost
