"""A prepared policy, and its expected cost without the noise of simulated trips."""

from random import Random

import trio

from ctpd.actors.planner import prepared
from ctpd.graph.successors import find_successors
from ctpd.model.belief import Belief, Sighting
from ctpd.policies.choosing import decide, policy_for
from ctpd.workers.local import InProcess
from tests.support.maps import cost_of, query_for

_RAREST = 1e-4  # rarer beliefs are sampled, and weighted to make up for it


async def keep_nothing(preparation):
    return preparation


def ready(policy, instance):
    return trio.run(prepared, policy, instance, InProcess(), keep_nothing)


def expected_cost(instance, policy):
    """Over the policy's whole tree of observations, in the weathers that count."""
    policy, random = ready(policy, instance), Random(0)
    waiting, good, total = [(Belief.initial(instance), 1.0, 0.0)], 0.0, 0.0
    while waiting:
        arrived, chance, cost = waiting.pop()
        if arrived is None or instance.is_goal(arrived.location):
            good, total = good + chance, total + chance * cost
            continue
        for belief, share in _outcomes(arrived):
            counts = instance.can_give_up or not belief.is_cut_off()
            if random.random() * _RAREST < chance * share and counts:
                query, options = query_for(belief, random.getrandbits(64)), find_successors(belief)
                estimates = policy_for(policy, options).estimate(query) if query.targets else None
                move = decide(query, options, estimates)
                onward = None if move.gives_up else belief.after(move.path, move.backs_out)
                weight = max(chance * share, _RAREST)
                waiting.append((onward, weight, cost + cost_of(instance, move)))
    return total / good


def _outcomes(belief):
    found = [(belief, 1.0)]
    for road in belief.unknown_roads(belief.location):
        found = [
            (each.updated(each.location, [Sighting(road, blocked)]), share * chance)
            for each, share in found
            for blocked in (False, True)
            if (chance := abs((not blocked) - each.chance_blocked(road))) > 1e-12
        ]
    return found
