"""How the rest of a live trip is expected to go, from one set of simulated trips.

A policy's own estimate will seldom do. It may be optimistic by design, it blends in the cost of
giving up, and it takes the assumed roads as open. So weathers are drawn from what is really known,
and in each a traveller makes the advised move if it can. It goes on by tolls if the policy weighs
risks, or else by the shortest way that may be open. Every figure is a mean over those trips, and so
none can rule out another.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ctpd.graph.arcs import NOWHERE, can_give_up
from ctpd.jit.arrays import Floats, Integers, Records, Word
from ctpd.jit.bits import ALL, LANES, NONE, ONE
from ctpd.jit.decorators import kernel, subroutine
from ctpd.live.history import Frame
from ctpd.model.belief import Belief
from ctpd.model.blockage import ASSUMED
from ctpd.model.network import Leg, cost_after
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.optimal import Optimal
from ctpd.policies.protocol import Estimator
from ctpd.policies.scout.policy import PreparedScout
from ctpd.policies.scout.tolls import TollMap
from ctpd.policies.scout.traveller import (
    GAVE_UP,
    WORK,
    Traveller,
    arrive,
    backtrack,
    begin_weathers,
    compute_heuristic,
    counted_weathers,
    travel_warily,
)
from ctpd.sampling.chance import Sampler
from ctpd.sampling.streams import instance_key
from ctpd.sampling.weathers import begin_batch, draw_roads_at, good_lanes
from ctpd.store.trips import StoredStep

_FEWEST_BATCHES, _MOST_BATCHES = 2, 64  # of 64 weathers
_ENOUGH_WORK = 60_000  # locations handled, which is under half of what a decision may take

_TRIP = np.dtype(
    [
        ("is_route_clear", np.bool_),
        ("is_reachable", np.bool_),
        ("makes_move", np.bool_),
        ("arrives", np.bool_),
        ("travel", np.float64),  # in the tolls' unit, after the advised move if that is made
    ]
)


class Forecast(NamedTuple):
    """The chances and mean costs of the rest of a trip."""

    chance_reachable: float  # that some way to a goal is open
    chance_arrive: float  # which is less if the traveller may be trapped, or choose to give up
    arrived_cost: float | None  # the travel of the trips that arrive, if any did
    # Of all trips, with the cost of giving up. Where there is no such cost, of those that arrive.
    mean_cost: float | None


class _Simulation(NamedTuple):
    """The traveller and the sampler draw the same weathers, as they have one key."""

    traveller: Traveller
    sampler: Sampler
    route: Integers  # [legs, 2] each one's origin and road
    move_end: int  # where the advised move ends, by the area's numbers; NOWHERE if there is none
    trips: Records  # [weathers] _TRIP


def forecast_at(
    frame: Frame, policy: Estimator, route: Sequence[Leg], chance_clear: float, *, follows: bool
) -> Forecast:
    """Return the forecast for the frame's route, which is clear with that chance.

    A traveller who `follows` keeps to a route that is clear. One who is asked at every junction
    may learn of a better way. With no route, the forecast is for going on in spite of advice to
    give up. The policy must be ready for the frame's instance.
    """
    if route and chance_clear == 1:
        cost = cost_after(0.0, route)
        return Forecast(1.0, 1.0, cost, cost)
    belief, move = frame.known, frame.stored.legs
    if frame.backs_out:  # which shows nothing, so the forecast is the one from where it ends
        there = replace(frame, belief=frame.after(move), stored=StoredStep())
        onward = forecast_at(there, policy, route[len(move) :], chance_clear, follows=follows)
        arrived, mean = (None if cost is None else cost_after(cost, move) for cost in onward[2:])
        return onward._replace(arrived_cost=arrived, mean_cost=mean)
    scout = _stand_in_for(policy, follows)
    toll_map = _tolls_of(scout, belief, belief.after(move).node)
    simulated = partial(_forecast_by, belief, move, route, chance_clear, follows)
    if frame.insists or not route:
        return simulated(_giving_up_last(toll_map))
    forecast = simulated(toll_map)
    may_give_up_early = forecast.chance_arrive < forecast.chance_reachable
    if scout and may_give_up_early and not belief.instance.give_up_is_default:
        # Tolls can overstate a risk. Scout tries going on before it gives up, and so does this.
        persistent = simulated(_giving_up_last(toll_map))
        return min(forecast, persistent, key=lambda each: each.mean_cost or 0.0)
    return forecast


def simulated_estimate(frame: Frame, policy: Estimator) -> float | None:
    """Return the decision's own estimate, if that is already a mean over a forecast's trips.

    Scout's is, where it took no road for granted and nobody overruled it.
    """
    decision, belief = frame.stored.decision, frame.belief
    if not isinstance(policy, PreparedScout) or policy.independent or not decision:
        return None
    is_plain = belief.instance.sensing_cost is None and ASSUMED not in belief.status
    trips = sum(each.samples for each in frame.stored.candidates if each.chosen)
    has_enough = trips >= _FEWEST_BATCHES * LANES
    return decision.estimate if is_plain and has_enough and not frame.insists else None


def _stand_in_for(policy: Estimator, follows: bool) -> PreparedScout | None:
    """Return the scout whose tolls lead most as the policy would, or None for an optimist.

    A policy that is not asked at each junction only begins a route, which goes on optimistically.
    """
    if isinstance(policy, PreparedScout):
        return None if policy.independent else policy
    if isinstance(policy, RolloutPolicy | Optimal) and not follows:
        return PreparedScout()
    return None


def _forecast_by(
    belief: Belief,
    move: Sequence[Leg],
    route: Sequence[Leg],
    chance_clear: float,
    follows: bool,
    tolls: TollMap,
) -> Forecast:
    """Return the forecast for a traveller who makes the move, and goes on by those tolls."""
    key, move_end = instance_key(belief.instance), NOWHERE
    if move:
        move_end = tolls.area.places_of(belief.instance.merged([belief.after(move).node])).item()
    simulation = _Simulation(
        traveller=Traveller.allocate(tolls, belief, key),
        sampler=Sampler.allocate(belief, key),
        route=np.array([(leg.origin, leg.road) for leg in route], np.int64).reshape(-1, 2),
        move_end=move_end,
        trips=np.zeros(_MOST_BATCHES * LANES, _TRIP),
    )
    trips = simulation.trips[: _simulate(simulation)]
    travel = trips["travel"] * tolls.graph.unit + trips["makes_move"] * cost_after(0.0, move)
    if follows:
        travel[trips["is_route_clear"]] = cost_after(0.0, route)
        trips["arrives"] |= trips["is_route_clear"]
    return _summary(trips, travel, chance_clear, belief.instance.give_up_cost)


def _tolls_of(scout: PreparedScout | None, belief: Belief, location: int) -> TollMap:
    """Return scout's tolls, or with no scout none, on an area that holds the location."""
    key, needed = instance_key(belief.instance), belief.instance.merged([location])
    toll_map, _ = (scout or PreparedScout()).tolls_at(belief, key)
    if (toll_map.area.places_of(needed) < 0).any():
        toll_map, _ = replace(scout or PreparedScout(), corridor=False).tolls_at(belief, key)
    return toll_map if scout else toll_map.without_tolls(belief.instance)


def _giving_up_last(toll_map: TollMap) -> TollMap:
    """Return the map with giving up made dearer than any way, so that only the cut off give up."""
    graph = toll_map.graph
    if not graph.give_up_roads:
        return toll_map
    last = int(graph.first_arc[graph.goal + 1])
    costs = graph.cost.copy()
    costs[graph.opposite[last - graph.give_up_roads : last]] = np.inf
    whole_map = toll_map.whole_map
    weights = np.append(costs + toll_map.tolls.max(axis=0), whole_map.graph.cost + whole_map.tolls)
    dearest = 2 * float(weights[weights < np.inf].sum()) + 1
    costs[graph.opposite[last - graph.give_up_roads : last]] = dearest
    return toll_map._replace(
        area=replace(toll_map.area, graph=graph._replace(cost=costs, give_up_cost=dearest)),
        whole_map=whole_map._replace(graph=whole_map.graph._replace(give_up_cost=dearest)),
    )


def _summary(
    trips: Records, travel: Floats, chance_clear: float, give_up_cost: float | None
) -> Forecast:
    """Return the trips' means, weighted so that the route is clear with its exact chance."""
    is_clear = trips["is_route_clear"]
    weights = np.ones(len(trips))
    if 0 < (share := is_clear.mean()) < 1:
        weights = np.where(is_clear, chance_clear / share, (1 - chance_clear) / (1 - share))
    arrives = trips["arrives"]
    chance_arrive = float(np.average(arrives, weights=weights))
    # Where no clear weather was drawn, the route's own chance is all that is known.
    reachable = max(float(np.average(trips["is_reachable"], weights=weights)), chance_clear)
    arrived_cost = None
    if chance_arrive:
        arrived_cost = float(np.average(travel[arrives], weights=weights[arrives]))
    if give_up_cost is None:
        return Forecast(reachable, reachable, arrived_cost, arrived_cost)
    mean_cost = float(np.average(travel, weights=weights)) + (1 - chance_arrive) * give_up_cost
    return Forecast(reachable, chance_arrive, arrived_cost, mean_cost)


@kernel
def _simulate(simulation: _Simulation) -> int:
    """Fill in the trips, a batch at a time until there has been enough work. Return how many."""
    traveller, (graph, weathers, search), route = simulation[:3]
    compute_heuristic(traveller)
    traveller.counts[WORK], batch = 0, 0
    while batch < _FEWEST_BATCHES or (
        batch < _MOST_BATCHES and traveller.counts[WORK] < _ENOUGH_WORK
    ):
        begin_weathers(traveller, batch)
        counted = counted_weathers(traveller, ALL)
        begin_batch(weathers, batch)
        route_blocked = NONE
        for leg in route:
            draw_roads_at(graph, weathers, leg[0])
            route_blocked |= weathers.blocked[leg[1]]
        # Only a move's first road can be in doubt, as only the roads at its start are assumed.
        makes_move = ~weathers.blocked[route[0, 1]] if simulation.move_end != NOWHERE else NONE
        trips, arrived = simulation.trips[batch * LANES : (batch + 1) * LANES], NONE
        for place, trip in enumerate(trips):
            lane = ONE << np.uint64(place)
            trip.is_route_clear = len(route) > 0 and route_blocked & lane == NONE
            trip.makes_move = makes_move & lane != NONE
            if counted & lane:
                trip.travel, trip.arrives = _travel(simulation, trip.makes_move, lane)
                arrived |= lane if trip.arrives else NONE
        reachable = arrived
        if can_give_up(graph):
            reachable |= good_lanes(graph, weathers, search, ~arrived)
        for place, trip in enumerate(trips):
            trip.is_reachable = reachable & (ONE << np.uint64(place)) != NONE
        batch += 1
    return batch * LANES


@subroutine
def _travel(simulation: _Simulation, makes_move: bool, lane: Word) -> tuple[float, bool]:
    """Return one trip's travel beyond the advised move, and whether it arrives."""
    traveller = simulation.traveller
    graph, location = traveller.knowledge.graph, traveller.knowledge.weathers.origin
    if makes_move:
        arrive(traveller, location, lane)
        location = simulation.move_end
    cost = travel_warily(traveller, location, lane)
    backtrack(traveller, 0)
    if traveller.counts[GAVE_UP]:
        return max(0.0, cost - graph.give_up_cost), False
    return cost, True
