"""Instances for tests, and a plain loop that takes a policy through one."""

import math
from dataclasses import fields, replace
from random import Random

import numpy as np

from ctpd.graph.successors import find_successors
from ctpd.io.building import build_map
from ctpd.io.edges import Edge, EdgeTable
from ctpd.jit.bits import ALL, LANES
from ctpd.jit.decorators import kernel
from ctpd.maps.generators import grid
from ctpd.maps.public import public_instance
from ctpd.model.belief import Belief
from ctpd.model.ending import shortest_trip
from ctpd.model.instance import Instance
from ctpd.model.network import Network, columns_of
from ctpd.model.weather import Weather
from ctpd.policies.choosing import WholeDecision
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Query
from ctpd.sampling.chance import Sampler, draw_weather
from ctpd.sampling.weathers import begin_batch, draw_roads_at, good_lanes
from ctpd.trips.making import TripOptions, make_trip


def make(*roads, start="s", goal="g", name="test"):
    """Roads are (from, to, cost, p_blocked)."""
    names = {start, goal, *(end for road in roads for end in road[:2])}
    network = build_map(EdgeTable(name, name, list(names), [Edge(*road) for road in roads])).network
    return public_instance(make_trip(network, TripOptions(start, goal)))


def with_roads(instance, change):
    """The same trip, with `change(road)` in the place of each road."""
    return instance.with_network(**columns_of([change(road) for road in instance.roads]))


def awkward(seed, locations=9, extra_roads=9, ties=True):
    """Connected, with parallel roads, self-loops, guaranteed roads and (with ties) free ones."""
    random = Random(seed)
    names = ["s", *(f"v{number}" for number in range(locations - 2)), "g"]
    pairs = [(name, random.choice(names[:at][-3:])) for at, name in enumerate(names) if at]
    pairs += [(random.choice(names), random.choice(names)) for _ in range(extra_roads)]

    def cost():
        return random.choice([0, 0, 1, 2, 3, 7]) if ties else random.uniform(0.1, 10)

    return make(*((a, b, cost(), random.choice([0, 0.2, 0.4, 0.6])) for a, b in pairs))


def town(side, seed, p_blocked, uncertain=1.0, whole_costs=False):
    """A grid whose costs are free of ties unless whole, with that share of its roads uncertain."""
    random = Random(seed)
    return with_roads(
        grid(side, side, seed),
        lambda road: road._replace(
            cost=road.cost if whole_costs else random.uniform(1, 9),
            p_blocked=p_blocked * (random.random() < uncertain),
        ),
    )


def widened(instance, seed, one_way=0.35, goals=2, give_up=None):
    """With one-way roads, costs by direction, further goals, and giving up at a multiple of the
    optimistic cost. A seed takes a random multiple, and a directed map always gives up."""
    random, network = Random(seed), instance.network
    route = {leg.road: leg for leg in shortest_trip(instance, instance.start).legs}
    roads, reverse_costs = [], []
    for number, road in enumerate(instance.roads):
        turns = route[number].origin != road.end_a if number in route else random.random() < 0.5
        roads.append(road._replace(end_a=road.end_b, end_b=road.end_a) if turns else road)
        back = math.inf if random.random() < one_way else road.cost * random.choice([1, 1, 0.5, 2])
        reverse_costs.append(road.cost if road.end_a == road.end_b else back)
    if one_way:
        network = replace(network, **columns_of(roads), reverse_costs=tuple(reverse_costs))
    others = sorted({*range(len(instance.locations))} - {instance.start, instance.goal})
    ends = (instance.goal, *random.sample(others, goals - 1))
    instance = replace(instance, network=network, goals=ends, backing_out=False)
    if give_up is None and one_way:
        give_up = random.choice([1.3, 2, 3, 10])
    shortest = shortest_trip(instance, instance.start).cost
    return replace(instance, give_up_cost=give_up and give_up * (shortest or 1.0))


def mixed(instance, seed):
    """Most seeds give all three of the wider problem's features, and others one or two."""
    kinds = {0: {"one_way": 0}, 1: {"one_way": 0, "goals": 1, "give_up": 1.7}, 2: {"goals": 1}}
    return widened(instance, seed, **kinds.get(seed % 6, {}))


def weather_of(instance, *blocked):
    return Weather(bytes(road in blocked for road in range(len(instance.roads))))


def arrive(belief, location, weather):
    return belief.updated(location, weather.seen_from(location, belief))


def at_start(instance, weather):
    return arrive(Belief.initial(instance), instance.start, weather)


def query_for(belief, key=0):
    options = find_successors(belief)
    return Query(belief, options.targets, options.travel_costs, key)


@kernel
def draw_batch(sampler, batch):
    """Draws every road, and returns the good lanes."""
    begin_batch(sampler.weathers, batch)
    good = good_lanes(sampler.graph, sampler.weathers, sampler.reachability, ALL)
    for location in range(len(sampler.weathers.is_drawn)):
        draw_roads_at(sampler.graph, sampler.weathers, location)
    return good


def sampled(belief, key, count):
    """The stream's first weathers, each with the kernel's verdict on whether it is good."""
    sampler = Sampler.allocate(belief, key)
    for index in range(count):
        good, lane = draw_batch(sampler, index // LANES), index % LANES
        blocked = bytes(int(lanes) >> lane & 1 for lanes in sampler.weathers.blocked[:-1])
        yield Weather(blocked), bool(good >> lane & 1)


def travel(belief, weather, policy):
    """Each belief on the way to the trip's end, with the decision that is made there."""
    key = 0
    while not belief.instance.is_goal(belief.location):
        query = query_for(belief, key := key + 1)
        decision = WholeDecision(policy, all_candidates=True)(query)
        yield belief, decision
        if decision.gives_up:
            return
        belief = arrive(belief.after(decision.path, decision.backs_out), decision.target, weather)


def trip_cost(belief, weather, policy):
    return sum(cost_of(belief.instance, step) for _, step in travel(belief, weather, policy))


def cost_of(instance, decision):
    return instance.give_up_cost if decision.gives_up else sum(leg.cost for leg in decision.path)


def first_query(instance, key=0):
    return query_for(at_start(instance, draw_weather(instance, 0, 0)), key)


def beliefs_along(instance, seed, run_index):
    """Those of the optimistic policy's trip."""
    weather = draw_weather(instance, seed, run_index)
    return [belief for belief, _ in travel(at_start(instance, weather), weather, Omt())]


def on_the_way(instance, step=0, key=0):
    beliefs = beliefs_along(instance, 0, key)
    return query_for(beliefs[step % len(beliefs)], key)


def some_belief(seed, ties):
    """From somewhere along a trip on an awkward map."""
    beliefs = beliefs_along(awkward(seed, locations=12, extra_roads=14, ties=ties), seed, 0)
    return beliefs[seed % len(beliefs)]


def good_weathers(query, count):
    """Those that count: with giving up, all."""
    drawn, counts = sampled(query.belief, query.key, count), query.belief.instance.can_give_up
    return [weather for weather, is_good in drawn if is_good or counts]


def contents(value):
    """Return all that an instance or a network holds, as plain values that compare by content."""
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, Instance | Network):
        own = {each.name: contents(getattr(value, each.name)) for each in fields(value)}
        return own | {"name": None} if isinstance(value, Network) else own
    return value
