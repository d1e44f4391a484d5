"""`Instance.from_networkx`, which is told the attributes that `ctpd.load` would look for."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from contextlib import suppress
from numbers import Real
from typing import Any

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.building import build
from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.readers.attributes import declared_system, place_nodes
from ctpd.formats.roads.directions import join_numbered_arcs, make_two_way, read_directions
from ctpd.formats.roads.streets import join_opposite_arcs
from ctpd.formats.stated_hazards import (
    FindRoads,
    is_road_number,
    read_hazards,
)
from ctpd.formats.stated_trip import read_trip
from ctpd.model.instance import Instance


def from_networkx(
    graph: Any,
    start: Hashable | None,
    ends: tuple[Any, Any],  # the arguments `goal` and `goals`
    cost: str,
    p_blocked: str | float,
    name: str | None,
    directed: bool | None,
    give_up_cost: float | None,
    hazards: Any,
) -> Instance:
    name = str(name or graph.name or "graph")
    if not isinstance(p_blocked, str):
        p_blocked = _number(p_blocked, "p_blocked")
    # Roads that came from an instance go back to their numbers.
    listed = sorted(enumerate(graph.edges(data=True)), key=lambda each: _road_number(each[1][2]))
    edges = [edge for _, edge in listed]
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

    def name_of(node: Any) -> str:
        return names.get(node, str(node)) if isinstance(node, Hashable) else str(node)

    # A tuple is one node, unless it is given as `goals` and the graph has no such node.
    goal, more = ends
    goals = [] if goal is None else [*goal] if isinstance(goal, list | set) else [goal]
    if more is not None:
        is_one = isinstance(more, str) or more in graph or not isinstance(more, Iterable)
        goals += [more] if is_one else more
    facts, sets_goals = graph.graph, goal is not None or more is not None
    read_trip(draft, facts, name_of, lambda key: _number(facts[key], f"the graph's {key}"))
    if (stated := facts.get("hazards") if hazards is None else hazards) is not None:
        finder = _road_finder(graph, [place for place, _ in listed], is_own=hazards is None)
        draft.hazards = read_hazards(name, stated, finder)
    if draft.directed:
        join_numbered_arcs(draft)
    if give_up_cost is not None:
        draft.give_up_cost = _number(give_up_cost, "give_up_cost")
    draft.directed = draft.directed if directed is None else directed
    draft.start = draft.start if start is None else name_of(start)
    draft.goals = [*map(name_of, goals)] if sets_goals else draft.goals
    if draft.start is None or not draft.goals:
        raise InputError(f"{name}: give the start and the goal")
    if all("x" in node and "y" in node for node in graph.nodes.values()):
        nodes = {names[at]: node for at, node in graph.nodes.items()}
        place_nodes(draft, nodes, _coordinate, declared_system(draft, graph.graph.get("crs")))
    for road in roads:
        draft.check_road(road)  # joining two arcs could hide a fault in one
    if draft.directed and not graph.is_directed():
        _follow_lines(draft)
    else:
        read_directions(draft)
    join_opposite_arcs(draft)
    if not draft.directed:
        make_two_way(draft)
    draft.roads = [*map(_with_shape, draft.roads)]  # only now, so that they decide no joining
    return build(draft)


def _road_finder(graph: Any, order: list[int], is_own: bool) -> FindRoads:
    """`order` has each road's place among the edges. A graph's own hazards may outlive an edge."""
    edges = [*(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges.data())]
    is_numbered = any(is_road_number(edge[-1].get("road")) for edge in edges)
    roads = defaultdict(set)
    for road, place in enumerate(order):
        one, other, *key, attributes = edges[place]
        if is_road_number(number := attributes.get("road") if is_numbered else place):
            roads[number].add(road)
        for ends in [(one, other), *[(other, one)] * (not graph.is_directed())]:
            roads[ends].add(road)
            roads[(*ends, *key)].add(road)

    def find(road: Any) -> set[int]:
        with suppress(TypeError):  # it cannot be hashed
            if isinstance(road, list | tuple) and tuple(road) in roads:
                return roads[tuple(road)]
        if is_road_number(road) and (road in roads or (is_own and is_numbered)):
            return roads.get(road, set())
        raise ValueError(f"the graph has no edge {road!r:.60}")

    return find


def _follow_lines(draft: Draft) -> None:
    """An undirected edge's ends are in no order, so only its shape can tell where it leads."""
    draft.roads = [*map(_with_shape, draft.roads)]
    read_directions(draft)
    for road in draft.roads:
        if road.is_one_way and not (road.shape and draft.coordinates):
            raise draft.error(
                f"the edge {road.end_a}–{road.end_b} is one-way, but an undirected graph does not"
                " say which way. Give a directed graph"
            )


def _with_shape(road: DraftRoad) -> DraftRoad:
    """OSMnx gives a bent road a shapely line."""
    with suppress(AttributeError, KeyError, NotImplementedError, TypeError, ValueError):
        points = road.fields["geometry"].coords
        return road._replace(shape=tuple((float(x), float(y)) for x, y, *_ in points))
    return road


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
