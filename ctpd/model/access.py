"""Roads for access only, which serve the places on them and are no short cut.

From a junction that has a through road, such a road may be taken only if it leads to a goal by way
of no other such junction. Whoever sets out among them may leave by any.
"""

from collections.abc import Iterable

import numpy as np

from ctpd.model.columns import Flags, Floats
from ctpd.model.network import Arcs, Network


def public_locations(network: Network) -> Flags:
    """Mark the locations that have a through road."""
    is_through, is_public = _through_roads(network), np.zeros(len(network.locations), bool)
    is_public[network.end_a[is_through]] = is_public[network.end_b[is_through]] = True
    return is_public


def _through_roads(network: Network) -> Flags:
    is_through = np.ones(len(network.roads), bool)
    is_through[network.access_only] = False
    return is_through


def lawful_costs(network: Network, arcs: Arcs, goals: Iterable[int]) -> Floats:
    """Return the costs of arcs between nodes, infinite where no trip to the goals may take them."""
    if not len(network.access_only):
        return arcs.cost
    is_through, is_public = _through_roads(network), public_locations(network)
    leads_to_goal = np.zeros(len(network.locations), bool)
    waiting = [goal for goal in goals if not is_public[goal]]
    while waiting:
        if not leads_to_goal[location := waiting.pop()]:
            leads_to_goal[location] = True
            neighbours = (leg.destination for leg in network.exits[location])
            waiting += [each for each in neighbours if not is_public[each]]

    own = np.flatnonzero(~is_through.take(arcs.road))
    locations = network.turns.all_locations()
    tails, heads = locations.take(arcs.tail.take(own)), locations.take(arcs.head.take(own))
    costs = arcs.cost.copy()
    costs[own.compress(is_public.take(tails) & ~leads_to_goal.take(heads))] = np.inf
    return costs
