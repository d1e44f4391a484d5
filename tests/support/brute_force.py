"""The paper's cost functions, exactly, by listing every weather. It shares no search with ctpd."""

import itertools
import math
from functools import cache

import networkx

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.weather import Weather
from tests.support.maps import as_networkx, distances_to_goal


class BruteForce:
    """Costs are from a location not yet looked at, given the belief and good weather."""

    def __init__(self, belief):
        self.instance, self.status = belief.instance, belief.status
        self.weathers = {
            weather: chance
            for weather, chance in _all_weathers(belief)
            if distances_to_goal(self.instance, weather.is_open)[belief.location] < math.inf
        }
        self.p_good = sum(self.weathers.values())
        self._optimal = cache(self._optimal)

    def hindsight(self, location):
        return self._mean(
            lambda weather: distances_to_goal(self.instance, weather.is_open)[location]
        )

    def optimistic_rollout(self, location):
        return self._mean(
            lambda weather: optimistic_trip(self.instance, self.status, location, weather)
        )

    def optimal(self, location):
        return self._optimal(self.status, location, tuple(self.weathers)) / self.p_good

    def _mean(self, cost):
        return (
            sum(chance * cost(weather) for weather, chance in self.weathers.items()) / self.p_good
        )

    def _optimal(self, status, location, weathers):
        """Weighted by the chance of these weathers. It may walk anywhere that is known open."""
        if location == self.instance.goal:
            return 0.0
        outcomes = {}
        for weather in weathers:
            outcomes.setdefault(_look(self.instance, status, location, weather), []).append(weather)
        return sum(
            self._best_move(seen, location, tuple(group)) for seen, group in outcomes.items()
        )

    def _best_move(self, status, location, weathers):
        graph = as_networkx(self.instance, lambda road: status[road] == OPEN)
        worth_a_visit = {self.instance.goal}
        for number, road in enumerate(self.instance.roads):
            worth_a_visit |= set(road[:2]) if status[number] == UNKNOWN else set()
        chance = sum(self.weathers[weather] for weather in weathers)
        return min(
            chance * travel + self._optimal(status, target, weathers)
            for target, travel in networkx.single_source_dijkstra_path_length(
                graph, location
            ).items()
            if target in worth_a_visit
        )


def optimistic_trip(instance, status, location, weather):
    """Plans afresh at every location. Costs must be free of ties."""
    cost = 0.0
    while location != instance.goal:
        status = _look(instance, status, location, weather)
        graph = as_networkx(instance, lambda road, status=status: status[road] != BLOCKED)
        following = networkx.dijkstra_path(graph, location, instance.goal)[1]
        cost += min(edge["weight"] for edge in graph[location][following].values())
        location = following
    return cost


def _look(instance, status, location, weather):
    return bytes(
        (OPEN if weather.is_open(number) else BLOCKED) if location in road[:2] else status[number]
        for number, road in enumerate(instance.roads)
    )


def _all_weathers(belief):
    fixed = {OPEN: [(0, 1.0)], BLOCKED: [(1, 1.0)]}
    options = [
        fixed.get(status, [(0, 1 - road.p_blocked), (1, road.p_blocked)])
        for status, road in zip(belief.status, belief.instance.roads, strict=True)
    ]
    for picks in itertools.product(*options):
        yield Weather(bytes(blocked for blocked, _ in picks)), math.prod(p for _, p in picks)
