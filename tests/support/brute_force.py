"""The paper's cost functions, exactly, by listing every weather.

It reads an instance's fields, and runs none of ctpd's code: `Weather` only holds bytes here.
"""

import heapq
import itertools
import math
from collections import defaultdict
from functools import cache

import networkx

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.weather import Weather


class BruteForce:
    """Costs are from a location not yet looked at, given the belief and a weather that counts."""

    def __init__(self, belief):
        self.instance, self.status = belief.instance, belief.status
        every = dict(all_weathers(belief))
        good = {
            weather: chance
            for weather, chance in every.items()
            if distances_to_goal(self.instance, _open_in(weather))[belief.location] < math.inf
        }
        self.weathers = good if self.instance.give_up_cost is None else every
        self.p_good, self._mass = sum(good.values()), sum(self.weathers.values())
        self._optimal = cache(self._optimal)

    def mean(self, cost):
        return sum(chance * cost(weather) for weather, chance in self.weathers.items()) / self._mass

    def hindsight(self, location):
        return self.mean(lambda weather: clairvoyant_costs(self.instance, weather)[location])

    def optimistic_rollout(self, location):
        return self.mean(lambda each: optimistic_trip(self.instance, self.status, location, each))

    def optimal(self, location):
        return self._optimal(self.status, location, tuple(self.weathers)) / self._mass

    def _optimal(self, status, location, weathers):
        """Weighted by the chance of these weathers. It may walk anywhere that is known open."""
        if location in self.instance.goals:
            return 0.0
        outcomes = {}
        for weather in weathers:
            outcomes.setdefault(_look(self.instance, status, location, weather), []).append(weather)
        return sum(
            self._best_move(seen, location, tuple(group)) for seen, group in outcomes.items()
        )

    def _best_move(self, status, location, weathers):
        worth_a_visit = set(self.instance.goals)
        for number, road in enumerate(self.instance.roads):
            worth_a_visit |= set(road[:2]) if status[number] == UNKNOWN else set()
        chance = sum(self.weathers[weather] for weather in weathers)
        travels = _shortest(_arcs(self.instance, lambda road: status[road] == OPEN), [location])
        moves = [
            chance * travel + self._optimal(status, target, weathers)
            for target, (travel, _) in travels.items()
            if target in worth_a_visit
        ]
        return min([chance * _giving_up(self.instance), *moves])


def _arcs(instance, keep):
    reverse_costs = instance.network.costs_back.tolist()
    for number, (end_a, end_b, cost, p_blocked) in enumerate(instance.roads):
        if p_blocked < 1 and keep(number):
            yield end_a, end_b, cost
            if reverse_costs[number] < math.inf:
                yield end_b, end_a, reverse_costs[number]


def as_networkx(instance, keep):
    graph = networkx.MultiDiGraph()
    graph.add_nodes_from(range(len(instance.locations)))
    graph.add_weighted_edges_from(_arcs(instance, keep))
    return graph


def _shortest(arcs, sources):
    """Each reached location's distance, and the first location and cost on the way there.

    networkx takes several times as long, on maps so small and so many.
    """
    leaving, found = defaultdict(list), {}
    for tail, head, cost in arcs:
        leaving[tail].append((head, cost))
    heap = sorted((0.0, source, ()) for source in sources)
    while heap:
        distance, location, first = heapq.heappop(heap)
        if location not in found:
            found[location] = distance, first
            for head, cost in leaving[location]:
                if head not in found:
                    heapq.heappush(heap, (distance + cost, head, first or (head, cost)))
    return found


def distances_to_goal(instance, keep):
    backwards = ((head, tail, cost) for tail, head, cost in _arcs(instance, keep))
    found = _shortest(backwards, instance.goals)
    return [found[at][0] if at in found else math.inf for at in range(len(instance.locations))]


def optimistic_distances(belief):
    distances = distances_to_goal(belief.instance, lambda road: belief.status[road] != BLOCKED)
    return [min(distance, _giving_up(belief.instance)) for distance in distances]


def clairvoyant_costs(instance, weather):
    distances = distances_to_goal(instance, _open_in(weather))
    return [min(distance, _giving_up(instance)) for distance in distances]


def optimistic_trip(instance, status, location, weather):
    """Plans afresh at every location. Costs must be free of ties."""
    cost = 0.0
    while location not in instance.goals:
        status = _look(instance, status, location, weather)
        arcs = _arcs(instance, lambda road, status=status: status[road] != BLOCKED)
        found = _shortest(arcs, [location])
        distance, first = min(found.get(goal, (math.inf, ())) for goal in instance.goals)
        if distance > _giving_up(instance):
            return cost + instance.give_up_cost
        location, cost = first[0], cost + first[1]
    return cost


def _giving_up(instance):
    return math.inf if instance.give_up_cost is None else instance.give_up_cost


def _open_in(weather):
    return lambda road: not weather.blocked[road]


def _look(instance, status, location, weather):
    return bytes(
        (BLOCKED if weather.blocked[number] else OPEN) if location in road[:2] else status[number]
        for number, road in enumerate(instance.roads)
    )


def joint_posterior(belief):
    """By each hazard's outcome, of which none is the last: its chance, and each road's given it."""
    instance, found = belief.instance, {}
    hazards = instance.network.hazards
    for outcomes in itertools.product(*(range(len(each.scenarios) + 1) for each in hazards)):
        weight, p_open = 1.0, [1 - road.p_blocked for road in instance.roads]
        for hazard, outcome in zip(hazards, outcomes, strict=True):
            if outcome == len(hazard.scenarios):
                weight *= max(0.0, round(1 - sum(each.weight for each in hazard.scenarios), 12))
                continue
            scenario = hazard.scenarios[outcome]
            weight *= scenario.weight
            for road, chance in zip(scenario.roads, scenario.chances, strict=True):
                p_open[road] *= 1 - chance
        for status, p in zip(belief.status, p_open, strict=True) if hazards else ():
            weight *= {OPEN: p, BLOCKED: 1 - p, UNKNOWN: 1}[status]
        chances = [1 - p for p in p_open] if hazards else [r.p_blocked for r in instance.roads]
        found[outcomes] = weight, chances
    total = sum(weight for weight, _ in found.values())
    return {key: (weight / total, chances) for key, (weight, chances) in found.items() if weight}


def all_weathers(belief):
    fixed, every = {OPEN: [(0, 1.0)], BLOCKED: [(1, 1.0)]}, {}
    for weight, chances in joint_posterior(belief).values():
        options = [
            fixed.get(status, [option for option in [(0, 1 - p), (1, p)] if option[1]])
            for status, p in zip(belief.status, chances, strict=True)
        ]
        for picks in itertools.product(*options):
            weather = Weather(bytes(blocked for blocked, _ in picks))
            every[weather] = every.get(weather, 0.0) + weight * math.prod(p for _, p in picks)
    return every
