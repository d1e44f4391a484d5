"""Instances to and from networkx graphs."""

from collections.abc import Hashable
from numbers import Real
from typing import Any

import networkx

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.readers.nodes import declared_system, place_nodes
from ctpd.formats.streets import join_opposite_arcs, make_two_way
from ctpd.model.instance import Instance


def from_networkx(
    graph: Any,
    start: Hashable | None,
    goal: Hashable | None,
    cost: str,
    p_blocked: str | float,
    name: str | None,
) -> Instance:
    name = str(name or graph.name or "graph")
    if not isinstance(p_blocked, str):
        p_blocked = _number(p_blocked, "p_blocked")
    # Roads that came from an instance go back to their numbers.
    edges = sorted(graph.edges(data=True), key=lambda edge: _road_number(edge[2]))
    names = {node: str(node) for node in graph}  # an edge may spell the node 2 as 2.0
    roads = [
        DraftRoad(
            names[edge[0]],
            names[edge[1]],
            _attribute(edge, cost),
            _attribute(edge, p_blocked) if isinstance(p_blocked, str) else p_blocked,
            fields={str(key): value for key, value in edge[2].items()},
            link=Link.ARC if graph.is_directed() else Link.ROAD,
        )
        for edge in edges
    ]
    draft = Draft(name, name, list(names.values()), roads)
    ends = (
        graph.graph.get(role) if end is None else end
        for role, end in (("start", start), ("goal", goal))
    )
    draft.start, draft.goal = (None if end is None else names.get(end, str(end)) for end in ends)
    if draft.start is None or draft.goal is None:
        raise InputError(f"{name}: give the start and the goal")
    if (price := graph.graph.get("sensing_cost")) is not None:
        draft.sensing_cost = _number(price, "the graph's sensing_cost")
    if all("x" in node and "y" in node for node in graph.nodes.values()):
        nodes = {names[at]: node for at, node in graph.nodes.items()}
        place_nodes(draft, nodes, _coordinate, declared_system(draft, graph.graph.get("crs")))
    for road in roads:
        draft.check_road(road)  # joining two arcs could hide a fault in one
    join_opposite_arcs(draft)
    make_two_way(draft)
    return draft.build()


def to_networkx(instance: Instance) -> Any:
    names = instance.locations
    graph = networkx.MultiGraph(
        name=instance.name, start=names[instance.start], goal=names[instance.goal]
    )
    graph.add_nodes_from(names)
    for name, (x, y) in zip(names, instance.network.coordinates or (), strict=False):
        graph.nodes[name].update(x=x, y=y)
    if instance.network.geographic:
        graph.graph["crs"] = "epsg:4326"
    if instance.sensing_cost is not None:
        graph.graph["sensing_cost"] = instance.sensing_cost
    for number, (end_a, end_b, cost, p_blocked) in instance.network.usable_roads():
        graph.add_edge(
            names[end_a], names[end_b], number, road=number, cost=cost, p_blocked=p_blocked
        )
    return graph


def _road_number(attributes: dict[str, Any]) -> int:
    number = attributes.get("road")
    return number if isinstance(number, int) else 0


def _attribute(edge: tuple[Any, Any, dict[str, Any]], key: str) -> float:
    one, other, attributes = edge
    if key not in attributes:
        hint = did_you_mean(key, map(str, attributes))
        raise InputError(f"the edge {one}–{other} has no attribute {key!r}.{hint}")
    return _number(attributes[key], f"{key!r} of the edge {one}–{other}")


def _number(value: Any, what: str) -> float:
    if not isinstance(value, Real):
        raise InputError(f"{what} is not a number: {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise InputError(f"{what} is too large") from None


def _coordinate(at: str, value: Any) -> float:
    """Text serves too, since that is how OSMnx's files hold coordinates."""
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"the coordinates of the node {at} must be numbers") from None
