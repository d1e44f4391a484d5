"""Turn bans and backing out, straight from their definitions, for maps of a few junctions.

Nothing here knows of nodes or twins. A traveller's place is the legs behind it that still matter.
"""

import heapq
import math
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import islice
from random import Random

from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import shortest_trip
from tests.support.brute_force import all_weathers
from tests.support.maps import awkward, town, widened


def streets(seed, locations=8, extra_roads=6, bans=4, one_way=0.5, give_up=None):
    """A seeded map with one-way roads and bans of two or three roads, whose traveller backs out."""
    random = Random(seed)
    plain = widened(awkward(seed, locations, extra_roads, ties=False), seed, one_way, 1 + seed % 2)
    instance = replace(plain, give_up_cost=None, backing_out=True)
    legs = Rules(instance).legs
    for _ in range(bans):
        path = [random.choice([leg for own in legs.values() for leg in own])]
        while len(path) < random.choice([2, 2, 3]) and legs[path[-1][2]]:
            path.append(random.choice(legs[path[-1][2]]))
        ban = path[0][1], *(leg[0] for leg in path)
        banned = instance.with_network(turn_bans=(*instance.network.turn_bans, ban))
        if len(path) > 1 and shortest_trip(banned, banned.start):
            instance = banned
    price = give_up and give_up * shortest_trip(instance, instance.start).cost
    return replace(instance, give_up_cost=price)


@cache
def trapping(count, give_up=None):
    """The first drivers on such maps whose satnav backs out on one trip in ten, or more."""
    drivers = (Driver(streets(seed, one_way=0.65, give_up=give_up)) for seed in range(10_000))
    are_trapped = (d for d in drivers if d.mean(lambda w, d=d: d.optimistic_trip(w)[1]) >= 0.1)
    return list(islice(are_trapped, count))


def gridded(side, seed, p_blocked=0.12, uncertain=1.0):
    """A town with one-way streets, and a ban at one junction in five."""
    random = Random(seed)
    plain = widened(town(side, seed, p_blocked, uncertain), seed, one_way=0.6, goals=1)
    legs, route = Rules(plain).legs, {leg.road for leg in shortest_trip(plain, plain.start).legs}
    firsts = random.sample([leg for own in legs.values() for leg in own], side * side // 5)
    pairs = [(first, random.choice(legs[first[2]])) for first in firsts if legs[first[2]]]
    bans = [_as_ban(pair) for pair in pairs if not {leg[0] for leg in pair} <= route]
    return replace(plain.with_network(turn_bans=tuple(bans)), give_up_cost=None, backing_out=True)


class Rules:
    """A place is (location, legs), and a leg is (road, origin, destination, cost)."""

    def __init__(self, instance):
        self.instance, network = instance, instance.network
        self.legs = {at: [] for at in range(len(instance.locations))}
        for road, (a, b, cost, _) in enumerate(instance.roads):
            self.legs[a].append((road, a, b, cost))
            if a != b and network.costs_back[road] < math.inf:
                self.legs[b].append((road, b, a, network.costs_back.item(road)))
        self._degrees = Counter(end for road in instance.roads for end in road[:2])
        self._bans = set(network.turn_bans)
        self._begun = {ban[:length] for ban in self._bans for length in range(2, len(ban))}
        self.ways = cache(self._ways)

    def is_banned(self, legs):
        """Tell whether the last of the legs completes a ban, or turns round to escape one."""
        if any(_as_ban(legs[first:]) in self._bans for first in range(len(legs))):
            return True
        turns_round = len(legs) > 1 and legs[-1][0] == legs[-2][0]
        return turns_round and (self._is_escaping(legs[:-1]) or self._is_in_mid_ban(legs[:-1]))

    def _is_in_mid_ban(self, legs):
        is_two_way = not self.instance.network.is_one_way(legs[-1][0])
        return is_two_way and any(_as_ban(legs[at:]) in self._begun for at in range(len(legs) - 1))

    def _is_escaping(self, legs):
        """Tell whether two-way roads have led on to mid-street, from where a ban was pending."""
        road, _, end, _ = legs[-1]
        if self._degrees[end] != 2 or self.instance.network.is_one_way(road) or len(legs) < 2:
            return False
        before = legs[:-1]
        has_begun = any(_as_ban(before[first:]) in self._begun for first in range(len(before)))
        return has_begun or self._is_escaping(before)

    def _ways(self, place):
        found = []
        for leg in self.legs[place[0]]:
            legs = (*place[1], leg)
            if not self.is_banned(legs):
                while legs and _as_ban(legs) not in self._begun and not self._needs_first(legs):
                    legs = legs[1:]
                found.append((leg, (leg[2], legs)))
        return found

    def _needs_first(self, legs):
        return self._is_escaping(legs) and not self._is_escaping(legs[1:])

    def shortest(self, place, is_open):
        """Return the cost and the steps of the shortest way to a goal, or infinity and none."""
        heap, done = [(0.0, place, ())], set()
        while heap:
            cost, place, steps = heapq.heappop(heap)
            if place[0] in self.instance.goals:
                return cost, steps
            if place not in done:
                done.add(place)
                for leg, after in self.ways(place):
                    if is_open(leg[0]):
                        heapq.heappush(heap, (cost + leg[3], after, (*steps, (leg, after))))
        return math.inf, ()


def _as_ban(legs):
    return legs[0][1], *(leg[0] for leg in legs)


class Driver:
    """Exact expected costs over every weather that counts. A trail is (place, cost to it) pairs."""

    def __init__(self, instance):
        self.instance, self.rules = instance, Rules(instance)
        self.start = ((instance.start, ()), 0.0)
        self.giving_up = math.inf if instance.give_up_cost is None else instance.give_up_cost
        every = all_weathers(Belief.initial(instance))
        self.clairvoyant = {
            weather: self.rules.shortest(self.start[0], weather.is_open)[0] for weather in every
        }
        good = {
            weather: every[weather] for weather in every if self.clairvoyant[weather] < math.inf
        }
        self.p_good, counted = sum(good.values()), every if instance.can_give_up else good
        self.weathers = {weather: p / sum(counted.values()) for weather, p in counted.items()}
        self._after_looking = cache(self._after_looking)
        self._has_way = cache(self._has_way)

    def mean(self, cost):
        return sum(chance * cost(weather) for weather, chance in self.weathers.items())

    def optimistic_trip(self, weather):
        """Return the cost of planning afresh at every location, and how often that backs out."""
        status, trail, cost, traps = self.instance.blockage.certainties, (self.start,), 0.0, 0
        while trail[-1][0][0] not in self.instance.goals:
            status = self._look(status, trail[-1][0][0], weather)
            trail, reversing = self._back_out(status, trail)
            length, steps = self.rules.shortest(trail[-1][0], _unless_blocked(status))
            if reversing + length > self.giving_up:
                return cost + self.giving_up, traps
            (leg, after), *_ = steps
            trail, cost = _extended(trail, after, leg[3]), cost + reversing + leg[3]
            traps += reversing > 0
        return cost, traps

    def optimal(self):
        return self._arrive(self.instance.blockage.certainties, (self.start,), tuple(self.weathers))

    def _arrive(self, status, trail, weathers):
        if trail[-1][0][0] in self.instance.goals:
            return 0.0
        outcomes = {}
        for weather in weathers:
            outcomes.setdefault(self._look(status, trail[-1][0][0], weather), []).append(weather)
        return sum(self._after_looking(seen, trail, tuple(own)) for seen, own in outcomes.items())

    def _after_looking(self, status, trail, weathers):
        """Weighted by the weathers' chance. Each move is a shortest known way to news or a goal."""
        chance = sum(map(self.weathers.get, weathers))
        trail, reversing = self._back_out(status, trail)
        best = chance * self.giving_up
        heap, done = [(reversing, trail)] if reversing < math.inf else [], set()
        while heap:
            cost, trail = heapq.heappop(heap)
            place = trail[-1][0]
            if place in done:
                continue
            done.add(place)
            if place[0] in self.instance.goals or self._has_news(status, place[0]):
                best = min(best, chance * cost + self._arrive(status, trail, weathers))
                continue
            for leg, after in self.rules.ways(place):
                if status[leg[0]] == OPEN:
                    heapq.heappush(heap, (cost + leg[3], _extended(trail, after, leg[3])))
        return best

    def _back_out(self, status, trail):
        cost = 0.0
        while not self._has_way(status, trail[-1][0]):
            if len(trail) == 1:
                return trail, math.inf
            trail, cost = trail[:-1], cost + 2 * trail[-1][1]
        return trail, cost

    def _has_way(self, status, place):
        return self.rules.shortest(place, _unless_blocked(status))[0] < math.inf

    def _has_news(self, status, location):
        roads = enumerate(self.instance.roads)
        return any(status[number] == UNKNOWN and location in road[:2] for number, road in roads)

    def _look(self, status, location, weather):
        return bytes(
            (BLOCKED if weather.blocked[number] else OPEN) if location in road[:2] else known
            for (number, road), known in zip(enumerate(self.instance.roads), status, strict=True)
        )


def _unless_blocked(status):
    return lambda road: status[road] != BLOCKED


def _extended(trail, place, cost):
    places = [each for each, _ in trail]
    return trail[: places.index(place) + 1] if place in places else (*trail, (place, cost))


def assert_lawful(is_banned, steps):
    """Check a trip whose steps are pairs of a move's legs and whether it backs out.

    `is_banned` judges the last of some legs. Each leg back must undo one that was driven, at twice
    its cost, and what was undone no longer counts.
    """
    driven = []
    for legs, backs_out in steps:
        for road, origin, destination, cost in legs:
            assert not driven or driven[-1][2] == origin
            if backs_out:
                undone = road, destination, origin, cost / 2
                assert undone in driven, "it backs out along a road that it has not come by"
                del driven[len(driven) - 1 - driven[::-1].index(undone) :]
            else:
                driven.append((road, origin, destination, cost))
                assert not is_banned(tuple(driven[-12:])), driven[-4:]
