"""Instances to and from networkx graphs."""

from collections.abc import Hashable
from numbers import Real
from typing import Any

import networkx

from ctpd.errors import InputError, did_you_mean
from ctpd.model.draft import Draft, DraftRoad
from ctpd.model.instance import Instance
from ctpd.model.streets import join_opposite_arcs


def from_networkx(
    graph: Any,
    start: Hashable | None,
    goal: Hashable | None,
    cost: str,
    p_blocked: str | float,
    name: str | None,
) -> Instance:
    name = name or graph.name or "graph"
    # Roads that came from an instance go back to their numbers.
    edges = sorted(graph.edges(data=True), key=lambda edge: _number_of(edge[2]))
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
    draft.sensing_cost = graph.graph.get("sensing_cost")
    if all("x" in node and "y" in node for node in graph.nodes.values()):
        draft.coordinates = {
            str(at): (float(n["x"]), float(n["y"])) for at, n in graph.nodes.items()
        }
        draft.geographic = "4326" in str(graph.graph.get("crs"))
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


def _number_of(attributes: dict[str, Any]) -> int:
    number = attributes.get("road")
    return number if isinstance(number, int) else 0


def _attribute(edge: tuple[Any, Any, dict[str, Any]], key: str) -> float:
    one, other, attributes = edge
    if key not in attributes:
        hint = did_you_mean(key, map(str, attributes))
        raise InputError(f"the edge {one}–{other} has no attribute {key!r}.{hint}")
    if not isinstance(attributes[key], Real):
        raise InputError(f"{key!r} of the edge {one}–{other} is not a number: {attributes[key]!r}")
    return float(attributes[key])
