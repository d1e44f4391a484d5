"""On a large map, scout plans on an instance of its own: a corridor around the trip."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ctpd.errors import CtpdError
from ctpd.graph.corridors import Corridor, corridors_of, distances_to_goal
from ctpd.jit.arrays import Bytes, Flags, Integers
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network, Road
from ctpd.policies.protocol import Estimates, Query
from ctpd.sampling.listing import list_weathers
from ctpd.sampling.streams import instance_key

_LARGE = 8192  # locations, from which on a map is cropped
_FEWEST = 2048  # locations in a corridor
_WEATHERS = 32  # that show how far round a trip may have to go
_SLACK, _DETOURS = 0.2, 2.5  # of the optimistic cost, and of the longest detour in those weathers


@dataclass(frozen=True, eq=False)
class Crop:
    instance: Instance  # numbered as the corridor is
    corridor: Corridor | None = None  # none if it is the whole map

    @property
    def roads(self) -> Integers:
        """Their numbers on the whole map."""
        return self.corridor.roads if self.corridor else np.arange(len(self.instance.network.roads))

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
        places = corridor.places_of(np.array([query.belief.location, *query.merged_targets]))
        status = np.frombuffer(query.belief.status, np.uint8).take(corridor.roads).tobytes()
        is_inside = places[1:] >= 0
        travel_costs = np.compress(is_inside, query.travel_costs).tolist()
        ways = tuple(places[1:][is_inside].tolist()), tuple(travel_costs)
        return Query(Belief(self.instance, int(places[0]), status), *ways, query.key), is_inside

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


def first_crop(instance: Instance) -> Crop:
    """The one that tolls are learnt on: all of a small map, or of one that the trip needs."""
    is_large = len(instance.network.locations) >= _LARGE
    return _crop_to(instance, _first_corridor(instance) if is_large else None)


@kept_with_argument
def _first_corridor(instance: Instance) -> Corridor | None:
    corridors, start = corridors_of(instance), np.array(instance.merged([instance.start]))
    costs = [shortest := float(corridors.to_goal[start[0]])]
    with suppress(CtpdError):  # good weather is too rare, as a live trip allows
        for blocked in list_weathers(Belief.initial(instance), instance_key(instance), _WEATHERS):
            costs += distances_to_goal(instance, blocked.view(np.uint8), 1, start).tolist()
    detour = max((each for each in costs if each < corridors.graph.give_up_cost), default=shortest)
    wanted = shortest + max(_SLACK * shortest, _DETOURS * (detour - shortest))
    wide = (each for each in corridors.holding(wanted) if len(each.locations) >= _FEWEST)
    return next(wide, None)


def crop_for(belief: Belief) -> Crop:
    """The first, or a wider one once the best way left has used up half of a corridor's room."""
    instance, first = belief.instance, first_crop(belief.instance)
    if not first.corridor:
        return first
    corridors, here = corridors_of(instance), np.array([belief.location])
    status = np.frombuffer(belief.status, np.uint8)
    onward = float(distances_to_goal(instance, status, BLOCKED, here)[0])
    best = corridors.from_start[belief.location] + min(onward, corridors.graph.give_up_cost)
    shortest = corridors.to_goal[instance.start]
    least = max(math.nextafter(first.corridor.limit, 0), 2 * best - shortest)
    for corridor in corridors.holding(max(least, corridors.through(here)[0])):
        if _holds_all_evidence(instance, corridor, status):
            return _crop_to(instance, corridor)
    return Crop(instance)


def _holds_all_evidence(instance: Instance, corridor: Corridor, status: Bytes) -> bool:
    """News of a distant road may tell of the scenario."""
    if not instance.hazards:
        return True
    exposed = instance.blockage.exposure.road
    return bool(np.isin(exposed[status.take(exposed) != UNKNOWN], corridor.roads).all())


def _crop_to(instance: Instance, corridor: Corridor | None) -> Crop:
    if not corridor:
        return Crop(instance)
    crops = _crops(instance)
    if corridor.limit not in crops:
        (start,) = corridor.places_of(np.array(instance.merged([instance.start]))).tolist()
        trip = {"start": start, "goals": (corridor.graph.goal,)}
        cropped = replace(instance, network=_network_of(instance, corridor), **trip)
        crops[corridor.limit] = Crop(cropped, corridor)
    return crops[corridor.limit]


@kept_with_argument
def _crops(instance: Instance) -> dict[float, Crop]:
    return {}


def _network_of(instance: Instance, corridor: Corridor) -> Network:
    ends, _, costs = corridor.graph.as_roads()
    is_turned = costs[:, :1] == np.inf  # a one-way road leads from its first end
    ends, costs = (np.where(is_turned, each[:, ::-1], each) for each in (ends, costs))
    there, back = (costs * corridor.graph.unit).T.tolist()
    own = instance.blockage.p_blocked
    p_blocked = [float(own[road]) for road in corridor.roads.tolist()]
    return Network(
        locations=tuple(map(str, corridor.locations.tolist())),
        roads=tuple(map(Road, *ends.T.tolist(), there, p_blocked)),
        reverse_costs=tuple(back) if instance.network.directed else None,
        hazards=tuple(_hazard_within(each, corridor.roads) for each in instance.hazards),
    )


def _hazard_within(hazard: Hazard, roads: Integers) -> Hazard:
    scenarios = []
    for each in hazard.scenarios:
        _, listed, places = np.intersect1d(each.roads, roads, True, return_indices=True)
        pairs = zip(places.tolist(), np.take(each.chances, listed).tolist(), strict=True)
        scenarios.append(Scenario.of(each.name, each.weight, pairs))
    return Hazard(hazard.name, tuple(scenarios))
