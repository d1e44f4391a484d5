"""Instances to and from networkx graphs."""

from collections.abc import Hashable
from numbers import Real
from typing import Any

import networkx

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.draft import Draft, DraftRoad, are_degrees, says_degrees
from ctpd.formats.streets import join_opposite_arcs
from ctpd.model.instance import Instance, Point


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
    roads = [
        DraftRoad(
            str(edge[0]),
            str(edge[1]),
            _attribute(edge, cost),
            _attribute(edge, p_blocked) if isinstance(p_blocked, str) else p_blocked,
            fields=edge[2],
            directed=graph.is_directed(),
        )
        for edge in edges
    ]
    draft = Draft(name, name, [str(node) for node in graph], roads)
    ends = (
        graph.graph.get(role) if end is None else end
        for role, end in (("start", start), ("goal", goal))
    )
    draft.start, draft.goal = (None if end is None else str(end) for end in ends)
    if draft.start is None or draft.goal is None:
        raise InputError(f"{name}: give the start and the goal")
    if (price := graph.graph.get("sensing_cost")) is not None:
        draft.sensing_cost = _number(price, "the graph's sensing_cost")
    if all("x" in node and "y" in node for node in graph.nodes.values()):
        draft.coordinates = {str(at): _point(at, node) for at, node in graph.nodes.items()}
        on_earth = says_degrees(graph.graph.get("crs"))
        draft.geographic = on_earth and are_degrees(draft.coordinates.values())
    for road in roads:
        draft.check_road(road)  # joining two arcs could hide a fault in one
    join_opposite_arcs(draft)
    return draft.build()


def to_networkx(instance: Instance) -> Any:
    names = instance.locations
    graph = networkx.MultiGraph(
        name=instance.name, start=names[instance.start], goal=names[instance.goal]
    )
    graph.add_nodes_from(names)
    for name, (x, y) in zip(names, instance.coordinates or (), strict=False):
        graph.nodes[name].update(x=x, y=y)
    if instance.geographic:
        graph.graph["crs"] = "epsg:4326"
    if instance.sensing_cost is not None:
        graph.graph["sensing_cost"] = instance.sensing_cost
    for number, (end_a, end_b, cost, p_blocked) in instance.usable_roads():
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


def _point(at: Hashable, node: dict[str, Any]) -> Point:
    """Text serves too, since that is how OSMnx's files hold coordinates."""
    try:
        return float(node["x"]), float(node["y"])
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"'x' and 'y' of the node {at} must be numbers") from None
