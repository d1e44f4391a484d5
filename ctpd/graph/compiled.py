"""An instance's graphs. They are built here alone, and kept for as long as it lives."""

from collections.abc import Iterable

import numpy as np

from ctpd.cache import folder
from ctpd.cache.blobs import Blob
from ctpd.graph.arcs import Graph
from ctpd.graph.contraction import contract
from ctpd.graph.dijkstra import Paths, paths_to_goal
from ctpd.jit.arrays import Bytes, Flags, Indices, Integers
from ctpd.model.access import lawful_costs
from ctpd.model.belief import NO_OVERLAY, Belief, Overlay
from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import cheapest_ending
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument, kept_with_overlay
from ctpd.model.network import Arcs, Network
from ctpd.model.paths import components
from ctpd.model.turns import Turns

_FEWEST_SHARED_ROADS = 250_000


def statuses(belief: Belief) -> Bytes:
    """Return each road's status, and one more that is open, for the arcs that the map lacks."""
    is_open = bytes([OPEN])
    return np.frombuffer(belief.status.replace(bytes([ASSUMED]), is_open) + is_open, np.uint8)


@kept_with_argument
def network_graph(network: Network) -> Graph:
    """Return the graph of every road that is not always blocked. It has no goal.

    A huge map's graph lies in the cache, so that the processes of a machine share its memory.
    """
    is_directed = network.directed or network.can_trap
    return Graph(*_node_arcs(network), twin=_rings(network.turns), is_directed=is_directed)


def _node_arcs(network: Network) -> Arcs:
    if len(network.roads) < _FEWEST_SHARED_ROADS:
        return network.node_arcs
    if not (blob := folder.fetch("arcs", network.roads_hash)):
        made = Blob({}, list(network.node_arcs))
        folder.keep("arcs", network.roads_hash, made)
        blob = folder.fetch("arcs", network.roads_hash) or made
    return Arcs(*blob.arrays)


def _rings(turns: Turns) -> Indices:
    """Link the nodes of each location in a ring, and return each one's next."""
    rings = np.arange(turns.nodes if turns.twins else 0, dtype=np.uint32)
    for node, location in enumerate(turns.twins, turns.locations):
        rings[node], rings[location] = rings[location], node
    return rings


def graph_towards(network: Network, goals: Iterable[int]) -> Graph:
    """Return the network's graph, with no way into roads for access only that lead to no goal."""
    graph = network_graph(network)
    return graph._replace(cost=lawful_costs(network, Arcs(*graph[:6]), goals))


@kept_with_argument
def lawful_graph(instance: Instance) -> Graph:
    """Return the graph of the ways that the instance's traveller may take. It has no goal."""
    return graph_towards(instance.network, instance.goals)


@kept_with_argument
def whole_graph(instance: Instance) -> Graph:
    """Return the lawful graph, with all of the instance's goals merged into one."""
    graph = lawful_graph(instance)._replace(
        goal=instance.common_end,
        give_up_cost=float(cheapest_ending(instance, np.inf)),
        backs_out=instance.may_back_out,
    )
    if len(instance.goal_nodes) > 1:
        ends, roads, costs = graph.as_roads()
        ends[np.isin(ends, list(instance.goal_nodes))] = graph.goal
        graph = graph.with_roads(ends, roads, costs)
    if instance.longest_trip <= 1e280:
        return graph
    # A power of two scales exactly, and keeps the sum of many huge rollouts finite.
    return graph.rescaled(lambda costs: costs / 2.0**64, 2.0**64)


@kept_with_argument
def _trap_entries(instance: Instance) -> frozenset[int]:
    """Return the nodes that a traveller may back out to, along a guaranteed road.

    Those are the ones that it cannot come back to by guaranteed roads, from a node that has a way
    to a goal but no sure one.
    """
    graph = whole_graph(instance)
    is_uncertain = changeable_roads(instance, NO_OVERLAY)
    is_sure = ~is_uncertain.take(graph.road) & (graph.cost < np.inf)
    if not (instance.may_back_out and is_sure.any()):
        return frozenset()
    hopeful, sure = first_paths(instance), paths_to_goal(graph, is_uncertain)
    is_at_risk = (hopeful.distance < np.inf) & (sure.distance == np.inf)
    arcs = np.flatnonzero(is_sure & is_at_risk.take(graph.head))
    if not len(arcs):
        return frozenset()
    tails, heads = graph.tail.take(arcs), graph.head.take(arcs)
    pieces = components(graph.locations, tails, heads, strong=True)
    return frozenset(tails[pieces[tails] != pieces[heads]].tolist())


def overlay_of(belief: Belief) -> Overlay:
    """Return where a belief departs from the map's guarantees. A simulated one seldom does."""
    instance, certainties = belief.instance, belief.instance.blockage.certainties
    blocked = np.flatnonzero(np.frombuffer(belief.status, np.uint8) == BLOCKED)
    closed = blocked[np.frombuffer(certainties, np.uint8).take(blocked) == OPEN]

    def is_stop(node: int) -> bool:
        exits = instance.network.exits[instance.network.turns.location_of(node)]
        if node == instance.start or any(certainties[leg.road] == UNKNOWN for leg in exits):
            return True
        return instance.is_goal(node) or node in _trap_entries(instance)

    stops = sorted(node for node in {belief.node, belief.root} if not is_stop(node))
    return Overlay(tuple(closed.tolist()), tuple(stops))


def stops_of(instance: Instance, overlay: Overlay) -> Integers:
    """Return the nodes at which simulated trips must be able to stop, whatever their roads."""
    stops = [instance.start, *overlay.stops, *_trap_entries(instance)]
    return np.array(instance.merged(stops), np.int64)


@kept_with_argument
def first_paths(instance: Instance) -> Paths:
    """Return the shortest paths to the goal of the whole graph, before any road is seen."""
    return paths_to_goal(whole_graph(instance))


def changeable_roads(instance: Instance, overlay: Overlay) -> Flags:
    """Mark the roads that no shortcut may pass over: the uncertain ones, and the overlay's."""
    is_changeable: Flags = statuses(Belief.initial(instance)) == UNKNOWN
    is_changeable[list(overlay.closed)] = True
    return is_changeable


@kept_with_overlay
def contracted_graph(instance: Instance, overlay: Overlay) -> Graph:
    """Return the whole graph, with shortcuts in place of most guaranteed roads."""
    is_kept = changeable_roads(instance, overlay)
    return contract(whole_graph(instance), is_kept, stops_of(instance, overlay))


@kept_with_overlay
def trip_graph(instance: Instance, overlay: Overlay) -> Graph:
    """Return the contracted graph, in which giving up is a guaranteed one-way road to the goal."""
    graph, open_road = contracted_graph(instance, overlay), len(instance.network.roads)
    return with_giving_up(graph, stops_of(instance, overlay), open_road)


def with_giving_up(graph: Graph, stops: Integers, open_road: int) -> Graph:
    """Add a one-way road to the goal from each location, where giving up is allowed.

    The new roads take the number `open_road`, which `statuses` has as always open.
    """
    if graph.give_up_cost == np.inf:
        return graph
    ends, roads, costs = graph.as_roads()
    has_arcs = np.diff(graph.first_arc) > 0
    has_arcs[stops], has_arcs[graph.goal] = True, False
    tails = has_arcs.nonzero()[0]
    return graph._replace(give_up_roads=len(tails), is_directed=True).with_roads(
        ends=np.vstack([ends, np.column_stack([tails, np.full(len(tails), graph.goal)])]),
        roads=np.append(roads, np.full(len(tails), open_road)),
        costs=np.vstack([costs, np.tile([graph.give_up_cost, np.inf], (len(tails), 1))]),
    )


def optimistic_graph(graph: Graph, belief: Belief) -> Graph:
    """Return the paper's optimistic roadmap: the graph, less the roads known to be blocked."""
    return graph.without(statuses(belief) == BLOCKED)
