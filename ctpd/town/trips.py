"""All of a town's trips in a block of weathers, for the clairvoyant and for each policy."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.connectivity import with_all_open
from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import network_graph
from ctpd.graph.dijkstra import paths_from, paths_to
from ctpd.jit.arrays import Bytes, Floats, Integers, Word, Words, aligned_array
from ctpd.jit.bits import LANES, ONE
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.town.analysis import ABSENT, Origins
from ctpd.town.clairvoyant import Clairvoyant, count_users, find_shortest, link_origins
from ctpd.town.crews import Crews, send_crews
from ctpd.town.crowd import Crowd, Tally, send_everyone
from ctpd.town.streets import NO_YARD, first_piece, streets_of, yards_of
from ctpd.town.traveller import ARRIVED, NO_ARC, Plans, Traveller

_LONGEST_TRIP = 1_000_000  # roads, of one that is traced
_DEPOTS_KEPT = 16  # with the distances from them
_SCORE_BITS = 50  # that the weights of all arcs together fill
_FLOW_BITS = 55  # that the weights of all origins together fill, in each of 64 lanes


class Tolls(NamedTuple):
    """What scout knows of a town: a few hypotheses on its hazards, and the tolls under each."""

    by_way: Floats  # [hypotheses, 2 × roads] from each road's end_a, and then from its end_b
    chances: Floats  # [roads, hypotheses] of being blocked
    odds: Floats  # [hypotheses] the first is the greatest

    @classmethod
    def none(cls, network: Network) -> "Tolls":
        """Return the satnav's."""
        roads = len(network.roads)
        return cls(np.zeros((1, 2 * roads)), np.zeros((roads, 1)), np.ones(1))

    def odds_given(self, news: Sequence[tuple[int, bool]]) -> Floats:
        """Return the odds that news of some roads leaves."""
        odds = self.odds
        for road, is_blocked in news if len(odds) > 1 else ():
            odds = odds * (self.chances[road] if is_blocked else 1 - self.chances[road])
        return odds

    def given(self, news: Sequence[tuple[int, bool]]) -> "Tolls":
        """Return the tolls with the odds that news of some roads leaves, the likeliest first."""
        odds = self.odds_given(news)
        order = np.argsort(-odds, kind="stable")
        return Tolls(
            self.by_way[order],
            np.ascontiguousarray(self.chances[:, order]),
            odds[order] / odds.max(),
        )


class ShortestWays:
    """The clairvoyant's trips. The policies make theirs only where these show that they can."""

    def __init__(self, instance: Instance, network: Network, origins: Origins, from_depots: bool):
        self.network, self.origins, self.from_depots = network, origins, from_depots
        self.streets = streets_of(network, np.sort(instance.goals), origins, from_depots)
        graph, ends = self.streets.graph, self.streets.ends
        self.graph = graph = (  # which leads away from the goals or the depots
            self._entering_yards()
            if from_depots
            else graph._replace(cost=graph.cost[graph.opposite])
        )
        self._search = Clairvoyant.allocate(graph, self.streets.links, ends)
        self.reached = np.empty(graph.locations, np.uint64)  # the lanes, in the last search
        self._costs = aligned_array(len(origins.weights) * LANES, np.float64).reshape(-1, LANES)
        self._person = 2.0 ** (math.frexp(origins.weights.sum())[1] - _FLOW_BITS)
        self._whole_weights = (origins.weights / self._person).round().astype(np.int64)

    def new_tally(self, roads: int) -> Tally:
        """Return an empty tally. All share one array of costs, so each must be read in turn."""
        weights, nodes = self.origins.weights, len(self.reached)
        arrives = np.zeros(len(weights), np.uint64)
        return Tally(self._costs, arrives, weights, np.zeros(roads), np.zeros(nodes))

    def travel(self, blocked: Words, lanes: Word, ends: Integers | None = None) -> Tally:
        """Make every origin's shortest trip in those lanes. `ends` may leave some goals out."""
        tally, ends = self.new_tally(0), self.streets.ends if ends is None else ends
        find_shortest(self._search, ends, blocked, lanes, self.reached)
        link_origins(self._search, blocked, self.reached, tally.costs, tally.arrives)
        users, served = np.zeros(len(blocked), np.int64), np.zeros(len(self.reached), np.int64)
        flows = self._search.distances.view(np.int64)  # which have been read
        count_users(self._search, self._whole_weights, flows, users, served)
        person = np.float64(self._person)
        return tally._replace(users=users * person, served=served * person)

    def travel_when_dry(self, ends: Integers | None = None) -> tuple[Floats, Tally]:
        """Make the trips with no road blocked. Return the origins' costs too."""
        pieces = first_piece(self.network) + 2 * len(self.origins.weights)
        tally = self.travel(np.zeros(pieces, np.uint64), ONE, ends)
        return np.where(tally.arrives, tally.costs[:, 0], np.inf), tally

    def depots_by_distance(self) -> Integers:
        """Return [origins, depots] the depots' nodes, the nearest first when no road is blocked."""
        ends = self.streets.ends
        costs = [self.travel_when_dry(ends[at : at + 1])[0] for at in range(len(ends))]
        return ends[np.argsort(np.column_stack(costs), axis=1, kind="stable")]

    def _entering_yards(self) -> Graph:
        """Return the graph in which any yard may be entered, and only a depot's left."""
        graph, yards = self.streets.graph, yards_of(self.network, self.origins)
        costs, at_tail = graph.cost.copy(), yards.of_node[graph.tail]
        costs[yards.gates] = network_graph(self.network).cost[yards.gates]
        is_exit = (at_tail != NO_YARD) & (yards.of_node[graph.head] == NO_YARD)
        costs[is_exit & ~np.isin(at_tail, yards.of_node[self.streets.ends])] = np.inf
        return graph._replace(cost=costs)


def dry_ways(instance: Instance, origins: Origins, from_depots: bool) -> ShortestWays:
    """Return the shortest ways on the network with every road open, even those always blocked."""
    return ShortestWays(instance, with_all_open(instance.network), origins, from_depots)


class Itinerary(NamedTuple):
    """One trip, as `Traveller.log` has it. A link counts as an arc, after the graph's own."""

    depot: int  # the node that it sets out from, or ABSENT if that is its origin
    steps: list[int]


class PolicyTrips(Protocol):
    """The trips of one policy. They are made just after the clairvoyant's, who `arrives` or not."""

    traveller: Traveller
    ways: Integers  # [arcs] its place in `Tolls.by_way`, or the end of that if it is no whole road
    unit: float  # of the traveller's scores

    def travel(self, blocked: Words, lanes: Word, arrives: Words) -> Tally:
        """Make all origins' trips in those lanes."""

    def trace(self, blocked: Words, lane: Word, arrives: Words, origin: int) -> list[Itinerary]:
        """Return one origin's trip in one lane, or that of each crew that is sent to it."""


class TripsToGoals:
    """A policy's trips from all origins to the goals."""

    def __init__(self, shortest: ShortestWays, tolls: Tolls, status: bytes) -> None:
        self._shortest, graph, ends = shortest, shortest.streets.graph, shortest.streets.ends
        self.ways, known = _ways_of(shortest.network, graph), np.frombuffer(status, np.uint8).copy()
        plans, self.unit = _plans(graph, self.ways, tolls, known)
        for weights, scores, onward in zip(plans.weights, plans.scores, plans.onward, strict=True):
            scores[:], arcs = paths_to(graph._replace(cost=weights), ends)
            onward[:] = np.where(scores < np.inf, arcs, NO_ARC)
            onward[ends] = ARRIVED
        self.traveller = Traveller.allocate(graph, plans, known)
        self._crowd = Crowd.allocate(shortest.streets, self.traveller, self.unit)

    def travel(self, blocked: Words, lanes: Word, arrives: Words) -> Tally:
        return self._send(self.traveller._replace(blocked=blocked), lanes, arrives, ABSENT)

    def trace(self, blocked: Words, lane: Word, arrives: Words, origin: int) -> list[Itinerary]:
        traveller = _with_log(self.traveller, blocked)
        self._send(traveller, lane, arrives, origin)
        return [Itinerary(ABSENT, _logged(traveller))]

    def _send(self, traveller: Traveller, lanes: Word, arrives: Words, traced: int) -> Tally:
        tally = self._shortest.new_tally(len(traveller.blocked))._replace(arrives=arrives)
        send_everyone(self._crowd, traveller, lanes, self._shortest.reached, tally, traced)
        return tally


class TripsFromDepots:
    """A policy's trips to all origins, from one depot after another until a crew arrives."""

    def __init__(self, shortest: ShortestWays, tolls: Tolls, status: bytes, depots: Integers):
        self._shortest, self._depots = shortest, depots  # as `depots_by_distance` gives them
        self._from_depot = lru_cache(_DEPOTS_KEPT)(self._distances_from)
        network, streets = shortest.network, shortest.streets
        self._first_leaf = streets.graph.locations
        graph = with_leaves(streets.graph, shortest)
        self.ways, known = _ways_of(network, graph), np.frombuffer(status, np.uint8).copy()
        # Adding leaves puts their arcs after each node's own, which keep their order.
        own = np.flatnonzero(graph.road < len(network.roads))
        yards = yards_of(network, shortest.origins)
        gates = yards.gates[
            np.argsort(yards.of_node[streets.graph.head[yards.gates]], kind="stable")
        ]
        graph.cost[own[gates]] = network_graph(network).cost[gates]
        of_gates, self._gates = yards.of_node[streets.graph.head[gates]], own[gates]
        self._own_gates = of_gates.searchsorted(
            np.column_stack([yards.of_origin, yards.of_origin + 1])
        )
        self._open, self.unit = _plans(graph, self.ways, tolls, known)
        shut = np.where(graph.head >= self._first_leaf, np.inf, 0.0)
        shut[self._gates] = np.inf
        plans = self._open._replace(
            weights=self._open.weights + shut, plain=self._open.plain + shut
        )
        plans.scores[:, self._first_leaf :], plans.onward[:, self._first_leaf :] = 0.0, ARRIVED
        self.traveller = Traveller.allocate(graph, plans, known)

    def travel(self, blocked: Words, lanes: Word, arrives: Words) -> Tally:
        traveller, waiting = self.traveller._replace(blocked=blocked), arrives.copy()
        tally = self._shortest.new_tally(len(blocked))
        tally.costs[:, [lane for lane in range(LANES) if int(lanes) >> lane & 1]] = 0.0
        for crews in self._crews_for(waiting):
            send_crews(crews, traveller, waiting, tally)
        return tally._replace(arrives=arrives & ~waiting)

    def trace(self, blocked: Words, lane: Word, arrives: Words, origin: int) -> list[Itinerary]:
        traveller, tally = (
            _with_log(self.traveller, blocked),
            self._shortest.new_tally(len(blocked)),
        )
        waiting, itineraries = arrives * (np.arange(len(arrives)) == origin), []
        for crews in self._crews_for(waiting):
            send_crews(crews, traveller, waiting, tally)
            itineraries.append(Itinerary(crews.depot, _logged(traveller)))
        return itineraries

    def _crews_for(self, waiting: Words) -> Iterator[Crews]:
        """Yield each depot's crews for the origins that are still waiting, the nearest first."""
        gates, (weights, plain, *_) = (self._first_leaf, self._gates, self._own_gates), self._open
        for depots in self._depots.T:
            for depot in np.unique(depots[waiting != 0]).tolist():
                origins = np.flatnonzero((waiting != 0) & (depots == depot))
                yield Crews(depot, origins, self._from_depot(depot), *gates, weights, plain)

    def _distances_from(self, depot: int) -> Floats:
        graphs = (self.traveller.graph._replace(cost=each) for each in self._open.weights)
        return np.array([paths_from(each, depot).distance for each in graphs])


def _with_log(traveller: Traveller, blocked: Words) -> Traveller:
    return traveller._replace(blocked=blocked, log=np.empty(_LONGEST_TRIP, np.int64))


def _logged(traveller: Traveller) -> list[int]:
    if (count := traveller.state["logged"].item()) > _LONGEST_TRIP:
        raise InputError(f"the trip takes {count:,} roads, and the limit is {_LONGEST_TRIP:,}")
    return list(traveller.log[:count].tolist())


def with_leaves(graph: Graph, shortest: ShortestWays) -> Graph:
    """Return the graph with a node for each origin, and a one-way road to it along each link."""
    links, count = shortest.streets.links, len(shortest.origins.weights)
    leaves = graph.locations + np.arange(count)
    ends, roads, costs = graph.as_roads()
    arcs = Graph.of_roads(
        graph.locations + count,
        np.vstack([ends, np.column_stack([links.node, leaves.repeat(np.diff(links.first))])]),
        np.append(roads, links.piece),
        np.vstack([costs, np.column_stack([links.cost, np.full(len(links.cost), np.inf)])]),
    )
    twin = np.append(graph.twin, leaves).astype(np.uint32) if len(graph.twin) else graph.twin
    return arcs._replace(twin=twin, backs_out=graph.backs_out)


def _ways_of(network: Network, graph: Graph) -> Integers:
    """Return each arc's place among the tolls, as `PolicyTrips.ways` has it."""
    roads, locations = len(network.roads), network.turns.all_locations()
    is_back = locations.take(graph.tail, mode="clip") != network.end_a.take(graph.road, mode="clip")
    return np.where(graph.road < roads, graph.road + roads * is_back, 2 * roads)


def _plans(graph: Graph, ways: Integers, tolls: Tolls, status: Bytes) -> tuple[Plans, float]:
    """Return plans with the arcs' weights but no scores yet, and the unit of those weights."""
    by_arc = np.pad(tolls.by_way, ((0, 0), (0, 1)))[:, ways] * (status[graph.road] == UNKNOWN)
    total = (graph.cost + by_arc.max(axis=0))[graph.cost < np.inf].sum()
    unit = 2.0 ** (math.frexp(total)[1] - _SCORE_BITS)
    plain = (graph.cost / unit).round() + 1  # so that no way is free, and none can be a circle
    plain[status[graph.road] == BLOCKED], roads = np.inf, len(status)
    shape = len(tolls.odds), graph.locations
    plans = Plans(
        weights=np.ascontiguousarray(plain + (by_arc / unit).round()),
        plain=plain,
        scores=np.empty(shape),
        onward=np.empty(shape, np.uint32),
        chances=np.pad(
            tolls.chances, ((0, roads - len(tolls.chances)), (0, 0)), constant_values=0.5
        ),
        odds=tolls.odds,
        has_tolls=bool(by_arc.any()) or len(tolls.odds) > 1,
    )
    return plans, unit
