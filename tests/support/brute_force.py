"""The paper's cost functions, exactly, by listing every weather.

It reads an instance's fields, and runs none of ctpd's code: `Weather` only holds bytes here.
"""

import itertools
import math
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
        graph = as_networkx(self.instance, lambda road: status[road] == OPEN)
        worth_a_visit = set(self.instance.goals)
        for number, road in enumerate(self.instance.roads):
            worth_a_visit |= set(road[:2]) if status[number] == UNKNOWN else set()
        chance = sum(self.weathers[weather] for weather in weathers)
        travels = networkx.single_source_dijkstra_path_length(graph, location)
        moves = [
            chance * travel + self._optimal(status, target, weathers)
            for target, travel in travels.items()
            if target in worth_a_visit
        ]
        return min([chance * _giving_up(self.instance), *moves])


def as_networkx(instance, keep):
    graph = networkx.MultiDiGraph()
    graph.add_nodes_from(range(len(instance.locations)))
    reverse_costs = instance.network.reverse_costs or [road.cost for road in instance.roads]
    for number, (end_a, end_b, cost, p_blocked) in enumerate(instance.roads):
        if p_blocked < 1 and keep(number):
            graph.add_edge(end_a, end_b, weight=cost)
            if reverse_costs[number] < math.inf:
                graph.add_edge(end_b, end_a, weight=reverse_costs[number])
    return graph


def distances_to_goal(instance, keep):
    backwards = as_networkx(instance, keep).reverse(copy=False)
    found = networkx.multi_source_dijkstra_path_length(backwards, set(instance.goals))
    return [found.get(location, math.inf) for location in range(len(instance.locations))]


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
        graph = as_networkx(instance, lambda road, status=status: status[road] != BLOCKED)
        distances, paths = networkx.single_source_dijkstra(graph, location)
        distance, goal = min((distances.get(each, math.inf), each) for each in instance.goals)
        if distance > _giving_up(instance):
            return cost + instance.give_up_cost
        following = paths[goal][1]
        cost += min(edge["weight"] for edge in graph[location][following].values())
        location = following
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
