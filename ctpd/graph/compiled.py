"""An instance's graphs. They are built here alone, and kept for as long as it lives."""

import numpy as np

from ctpd.cache import folder
from ctpd.cache.blobs import Blob
from ctpd.graph.arcs import Graph
from ctpd.graph.contraction import contract
from ctpd.jit.arrays import Bytes, Flags
from ctpd.model.belief import Belief, Overlay
from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import cheapest_ending
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument, kept_with_overlay
from ctpd.model.network import Arcs, Network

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
    if len(network.roads) < _FEWEST_SHARED_ROADS:
        return Graph(*network.arcs)
    if not (blob := folder.fetch("arcs", network.roads_hash)):
        made = Blob({}, list(network.arcs))
        folder.keep("arcs", network.roads_hash, made)
        blob = folder.fetch("arcs", network.roads_hash) or made
    return Graph(*Arcs(*blob.arrays))


@kept_with_argument
def whole_graph(instance: Instance) -> Graph:
    """Return the network's graph, with all of the instance's goals merged into one."""
    graph = network_graph(instance.network)._replace(
        goal=instance.common_end, give_up_cost=float(cheapest_ending(instance, np.inf))
    )
    if len(instance.goals) > 1:
        ends, roads, costs = graph.as_roads()
        ends[np.isin(ends, instance.goals)] = graph.goal
        graph = graph.with_roads(ends, roads, costs)
    if instance.longest_trip <= 1e280:
        return graph
    # A power of two scales exactly, and keeps the sum of many huge rollouts finite.
    return graph.rescaled(lambda costs: costs / 2.0**64, 2.0**64)


def origin_of(instance: Instance, overlay: Overlay) -> int:
    """Return the location from which simulated trips must be able to set out."""
    return instance.start if overlay.origin is None else overlay.origin


def changeable_roads(instance: Instance, overlay: Overlay) -> Flags:
    """Mark the roads that no shortcut may pass over: the uncertain ones, and the overlay's."""
    is_changeable: Flags = statuses(Belief.initial(instance)) == UNKNOWN
    is_changeable[list(overlay.closed)] = True
    return is_changeable


@kept_with_overlay
def contracted_graph(instance: Instance, overlay: Overlay) -> Graph:
    """Return the whole graph, with shortcuts in place of most guaranteed roads."""
    is_kept = changeable_roads(instance, overlay)
    return contract(whole_graph(instance), is_kept, origin_of(instance, overlay))


@kept_with_overlay
def trip_graph(instance: Instance, overlay: Overlay) -> Graph:
    """Return the contracted graph, in which giving up is a guaranteed one-way road to the goal."""
    graph, open_road = contracted_graph(instance, overlay), len(instance.network.roads)
    return with_giving_up(graph, origin_of(instance, overlay), open_road)


def with_giving_up(graph: Graph, start: int, open_road: int) -> Graph:
    """Add a one-way road to the goal from each location, where giving up is allowed.

    The new roads take the number `open_road`, which `statuses` has as always open.
    """
    if graph.give_up_cost == np.inf:
        return graph
    ends, roads, costs = graph.as_roads()
    has_arcs = np.diff(graph.first_arc) > 0
    has_arcs[start], has_arcs[graph.goal] = True, False
    tails = has_arcs.nonzero()[0]
    return graph._replace(give_up_roads=len(tails)).with_roads(
        ends=np.vstack([ends, np.column_stack([tails, np.full(len(tails), graph.goal)])]),
        roads=np.append(roads, np.full(len(tails), open_road)),
        costs=np.vstack([costs, np.tile([graph.give_up_cost, np.inf], (len(tails), 1))]),
    )


def optimistic_graph(graph: Graph, belief: Belief) -> Graph:
    """Return the paper's optimistic roadmap: the graph, less the roads known to be blocked."""
    return graph.without(statuses(belief) == BLOCKED)
