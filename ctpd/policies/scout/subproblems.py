"""On a large map, scout plans on an instance of its own: a corridor around the trip."""

import math
from array import array
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ctpd.graph.compiled import whole_graph
from ctpd.graph.corridors import Corridor, Corridors, corridors_of, first_paths, places_in
from ctpd.graph.dijkstra import paths_to_goal
from ctpd.jit.arrays import Bytes, Flags, Integers
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.columns import Texts
from ctpd.model.hazards import Hazard
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network
from ctpd.policies.protocol import Estimates, Query
from ctpd.policies.scout.tolls import trap_tolls
from ctpd.sampling.good_weather import Sampler, count_good_weathers
from ctpd.sampling.streams import instance_key
from ctpd.sampling.weathers import chances_of

_LARGE = 8192  # locations: such a map gets a corridor, and such a first corridor is wide enough
_FEWEST = 2048  # locations in a corridor
_WEATHERS = 32  # that show how far round a trip may have to go
_MOST_BATCHES = 16  # in which to look for a good one
_COVERED = 0.9  # of the weathers
_SLACK, _DETOURS = 0.2, 2.5  # a corridor's room: of the optimistic cost, and of such a detour
_MOST_USED = 0.75  # of that room


@dataclass(frozen=True, eq=False)
class Subproblem:
    instance: Instance  # numbered as the corridor is
    corridor: Corridor | None = None  # none if it is the whole map

    @property
    def roads(self) -> Integers:
        """Their numbers on the whole map."""
        return self.corridor.roads if self.corridor else np.arange(len(self.instance.network.roads))

    def places_of(self, locations: list[int]) -> Integers:
        """Return its own numbers for those locations of the map."""
        numbers = np.array(locations, np.int64)
        return self.corridor.places_of(numbers) if self.corridor else numbers

    def estimate(self, estimate: Callable[[Query], Estimates], query: Query) -> Estimates:
        """A successor that lies outside is never tried, and gets no estimate."""
        if not self.corridor:
            return estimate(query)
        within, is_inside = self._query_within(self.corridor, query)
        return self._estimates_for_all(estimate(within), is_inside)

    def belief_within(self, belief: Belief) -> Belief | None:
        """None if the traveller is outside."""
        if not self.corridor:
            return belief
        (place,) = self.corridor.places_of(np.array([belief.location])).tolist()
        status = np.frombuffer(belief.status, np.uint8).take(self.corridor.roads).tobytes()
        return Belief(self.instance, place, status) if place >= 0 else None

    def _query_within(self, corridor: Corridor, query: Query) -> tuple[Query, Flags]:
        """With the successors that lie inside, and which those are."""
        belief = self.belief_within(query.belief)
        assert belief
        places = corridor.places_of(np.array(query.merged_targets, np.int64))
        is_inside = places >= 0
        travel_costs = np.compress(is_inside, query.travel_costs).tolist()
        ways = tuple(places[is_inside].tolist()), tuple(travel_costs)
        return Query(belief, *ways, query.key), is_inside

    def _estimates_for_all(self, found: Estimates, is_inside: Flags) -> Estimates:
        is_listed = np.append(is_inside, np.ones(len(found.sensing), bool))
        costs, samples = np.full(len(is_listed), math.inf), np.zeros(len(is_listed), int)
        costs[is_listed], samples[is_listed] = found.costs, found.samples
        return replace(
            found,
            costs=costs.tolist(),
            samples=samples.tolist(),
            choice=None if found.choice is None else int(is_listed.nonzero()[0][found.choice]),
            sensing=tuple(self.roads.item(road) for road in found.sensing),
        )


def first_subproblem(instance: Instance) -> Subproblem:
    """The one that tolls are learnt on: all of a small map, or of one that the trip needs."""
    is_large = len(instance.network.locations) >= _LARGE
    return _subproblem_in(instance, _first_corridor(instance) if is_large else None)


@kept_with_argument
def _corridors(instance: Instance) -> Corridors:
    """Among one-way roads, the ways that keep clear of traps may lie far from the shortest."""
    if not instance.network.directed:
        return corridors_of(instance)
    graph, (start,) = whole_graph(instance), instance.merged([instance.start])
    chances = chances_of(Belief.initial(instance)).take(graph.road)
    wary = graph._replace(cost=graph.cost + trap_tolls(graph, chances))
    return Corridors(wary, start, paths_to_goal(wary).distance)


@kept_with_argument
def _first_corridor(instance: Instance) -> Corridor | None:
    corridors, start = _corridors(instance), np.array(instance.merged([instance.start]))
    costs = [shortest := corridors.shortest]
    sampler = Sampler.allocate(Belief.initial(instance), instance_key(instance))
    count_good_weathers(sampler, 1, _MOST_BATCHES)
    words = sampler.weathers.blocked.astype(np.uint32)  # half of the batch's lanes
    for lane in range(_WEATHERS):
        blocked = (words >> lane & 1).astype(np.uint8)
        costs += corridors.distances(blocked, 1, start).tolist()
    worthwhile = sorted(each for each in costs if each < corridors.graph.give_up_cost) or [shortest]
    detour = worthwhile[int(_COVERED * len(worthwhile))] - shortest
    room = max(_SLACK * first_paths(instance).distance[start[0]], _DETOURS * detour)
    for corridor in corridors.above(shortest):
        size = len(corridor.locations)
        if size >= _LARGE or (size >= _FEWEST and corridor.limit > shortest + room):
            return corridor
    return None


def subproblem_for(belief: Belief) -> Subproblem:
    """The first, or a wider one once the best way left has used up most of a corridor's room."""
    instance, first = belief.instance, first_subproblem(belief.instance)
    if not first.corridor:
        return first
    corridors, here = _corridors(instance), np.array([belief.location])
    status = np.frombuffer(belief.status, np.uint8)
    best = (corridors.from_start[here] + corridors.distances(status, BLOCKED, here))[0]
    least = corridors.shortest + (best - corridors.shortest) / _MOST_USED
    for corridor in corridors.above(max(math.nextafter(first.corridor.limit, 0), least, best)):
        if _holds_all_evidence(instance, corridor, status):
            return _subproblem_in(instance, corridor)
    return Subproblem(instance)


def _holds_all_evidence(instance: Instance, corridor: Corridor, status: Bytes) -> bool:
    """News of a distant road may tell of the scenario."""
    if not instance.hazards:
        return True
    exposed = instance.blockage.exposure.road
    return bool((places_in(corridor.roads, exposed[status.take(exposed) != UNKNOWN]) >= 0).all())


def _subproblem_in(instance: Instance, corridor: Corridor | None) -> Subproblem:
    if not corridor:
        return Subproblem(instance)
    made = _subproblems(instance)
    if corridor.limit not in made:
        made[corridor.limit] = _cut_out(instance, corridor)
    return made[corridor.limit]


@kept_with_argument
def _subproblems(instance: Instance) -> dict[float, Subproblem]:
    return {}


def _cut_out(instance: Instance, corridor: Corridor) -> Subproblem:
    (start,) = corridor.places_of(np.array(instance.merged([instance.start]))).tolist()
    network = _network_within(instance, corridor)
    within = replace(instance, network=network, start=start, goals=(corridor.graph.goal,))
    vars(within)["shape_hash"] = instance.shape_hash  # it draws from the same streams
    return Subproblem(within, corridor)


def _network_within(instance: Instance, corridor: Corridor) -> Network:
    """Its costs are the map's, whatever those by which the corridor was found."""
    is_far = np.ones(len(instance.network.roads), bool)
    is_far[corridor.roads] = False
    ends, _, costs = whole_graph(instance).without(is_far).as_roads()
    ends = corridor.places_of(ends)
    is_turned = costs[:, :1] == np.inf  # a one-way road leads from its first end
    ends, costs = (np.where(is_turned, each[:, ::-1], each) for each in (ends, costs))
    there, back = (costs * corridor.graph.unit).T
    return Network(
        locations=Texts.of(map(str, corridor.locations.tolist())),
        end_a=ends[:, 0].astype(np.uint32),
        end_b=ends[:, 1].astype(np.uint32),
        costs=there,
        p_blocked=instance.network.p_blocked.take(corridor.roads),
        reverse_costs=back if instance.network.directed else None,
        hazards=tuple(_hazard_within(each, corridor.roads) for each in instance.hazards),
    )


def _hazard_within(hazard: Hazard, roads: Integers) -> Hazard:
    scenarios = []
    for each in hazard.scenarios:
        places = places_in(roads, np.asarray(each.roads, np.int64))
        own, chances = places[places >= 0], np.asarray(each.chances)[places >= 0]
        scenarios.append(
            replace(each, roads=array("I", own.tolist()), chances=array("d", chances.tobytes()))
        )
    return Hazard(hazard.name, tuple(scenarios))
