"""Graphs of networkx and OSMnx, in and out. GraphML's attributes are read here too."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from ctpd.geo.lines import course_of
from ctpd.geo.systems import DEGREES, PLANE, CoordinateSystem, convert, guess_system, parse_system
from ctpd.io.edge_fields import read_edge_fields, read_shapes
from ctpd.io.edges import NAMES_DIFFER, Edge, EdgeKind, EdgeTable
from ctpd.io.metadata import describe_map, read_facts_of_roads, read_metadata, states_roads
from ctpd.io.numbers import parse_number
from ctpd.io.opposite_arcs import join_numbered_arcs
from ctpd.io.options import ReadOptions
from ctpd.io.stated_hazards import is_road_number
from ctpd.io.stated_trip import network_and_trip
from ctpd.io.writing import graph_edges, shapely_lines
from ctpd.model.instance import Instance
from ctpd.model.network import Network

Attributes = Mapping[str, Any]

_DEGREE_AXES = (("lon", "lat"), ("longitude", "latitude"))


def is_graph(source: object) -> bool:
    """Tell whether the source is a networkx graph, without importing networkx."""
    return all(hasattr(source, each) for each in ("edges", "nodes", "graph", "is_directed"))


def read_graph(graph: Any, options: ReadOptions) -> EdgeTable:
    """Read a networkx graph into a table of edges, whose locations are named `str(node)`."""
    name = str(graph.graph.get("name") or "graph")
    options.refuse(name, "layer", "nodes")
    names = {node: str(node) for node in graph}  # an edge may spell the node 2 as 2.0
    table = EdgeTable(name, name, list(names.values()), line_word="edge")
    facts = graph.graph
    read_metadata(table, facts, lambda node: names[node] if node in graph else str(node))
    kind = EdgeKind.ARC if graph.is_directed() else EdgeKind.ROAD
    for place, (one, other, attributes) in enumerate(graph.edges(data=True)):
        # The text of a shape has fewer digits than its bytes.
        fields = {str(key): getattr(value, "wkb_hex", value) for key, value in attributes.items()}
        table.edges.append(Edge(names[one], names[other], line=place, fields=fields, kind=kind))
    if table.is_own:  # roads go back to their numbers
        table.edges.sort(key=_road_number)
    nodes = {names[node]: attributes for node, attributes in graph.nodes.items()}
    read_attributes(table, nodes, facts.get("crs"), options)
    for edge in [] if graph.is_directed() or options.roads.directed is False else table.edges:
        if edge.is_one_way and not (edge.shape and table.coordinates):
            raise table.error(
                f"the edge {edge.end_a}–{edge.end_b} is one-way, but an undirected graph does not"
                " say which way. Give a directed graph, or ignore the marks with directed=False"
            )
    if states_roads(facts):
        read_facts_of_roads(table, facts, _names_of_edges(graph, table))
    if table.is_own:
        join_numbered_arcs(table)
    return table


def _road_number(edge: Edge) -> float:
    number: Any = edge.fields.get("road")
    return number if is_road_number(number) else math.inf


def _names_of_edges(graph: Any, table: EdgeTable) -> dict[Any, list[int]]:
    """Return the table's edges by (u, v), by (u, v, key) and, if none has a `road`, by place."""
    keys = list(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)
    is_numbered = any("road" in edge.fields for edge in table.edges)
    places: defaultdict[Any, set[int]] = defaultdict(set)
    for at, edge in enumerate(table.edges):
        one, other, *key = map(str, keys[edge.line or 0])
        if not is_numbered:
            places[edge.line].add(at)
        for ends in [(one, other)] if graph.is_directed() else [(one, other), (other, one)]:
            places[ends].add(at)
            places[(*ends, *key)].add(at)
    return {name: sorted(edges) for name, edges in places.items()}


def read_attributes(
    table: EdgeTable, nodes: Mapping[str, Attributes], crs: object, options: ReadOptions
) -> None:
    """Find the coordinates, shapes, costs and chances among the attributes of nodes and edges."""
    system = options.file.system
    try:
        system = system or (parse_system(str(crs)) if crs else None)
    except ValueError as error:
        table.note(f"its crs is not used: {error}. Name one with --crs")
    system = read_shapes(table, "geometry", system, ignore_srids=bool(options.file.crs))
    _place_nodes(table, nodes, system, insist=bool(options.file.crs))
    table.advice_if_in_pieces = NAMES_DIFFER
    read_edge_fields(table, options)


def _place_nodes(
    table: EdgeTable,
    nodes: Mapping[str, Attributes],
    system: CoordinateSystem | None,
    *,
    insist: bool,
) -> None:
    """Take the nodes' coordinates. A projected graph may keep longitudes beside its x and y."""

    def number(name: str, axis: str) -> float:
        found = parse_number(str(nodes[name][axis]))
        if found is None:
            raise table.error(f"{axis!r} of {name!r} must be a number: {nodes[name][axis]!r:.40}")
        return float(found)

    usual = [*_DEGREE_AXES, ("x", "y")]
    order = usual[::-1] if system and not system.in_degrees else usual
    x, y = max(order, key=lambda pair: sum(pair[0] in fields for fields in nodes.values()))
    placed = [name for name, fields in nodes.items() if x in fields and y in fields]
    points = [(number(name, x), number(name, y)) for name in placed]
    if (x, y) in _DEGREE_AXES and guess_system(points) == DEGREES:
        system = system or DEGREES
        points = list(convert(points, DEGREES, system))
    table.coordinates = dict(zip(placed, points, strict=True))
    if not points and system:
        table.place_by_shapes()
    table.use_system(system or PLANE, list(table.coordinates.values()), insist=insist)


def to_networkx(source: Instance | Network) -> Any:
    """Return a multigraph whose keys are the roads' numbers. It is directed if the network is."""
    import networkx
    from shapely import LineString

    network, trip = network_and_trip(source)
    names = list(network.locations)
    graph = networkx.MultiDiGraph() if network.directed else networkx.MultiGraph()
    graph.graph |= {"name": network.name} | describe_map(network, trip)
    if trip.goals:
        graph.graph["goal"] = trip.goals[0]
    if network.geographic:
        graph.graph["crs"] = "epsg:4326"
    graph.add_nodes_from(names)
    for name, (x, y) in zip(names, network.coordinates or (), strict=False):
        graph.nodes[name].update(x=x, y=y)
    for road, one, other, shape, attributes in graph_edges(network):
        if attributes["p_blocked"] < 1:
            graph.add_edge(names[one], names[other], road, road=road)
            own = graph.edges[names[one], names[other], road]
            own.update(attributes | ({"geometry": LineString(shape)} if shape else {}))
    return graph


def to_osmnx(source: Instance | Network) -> Any:
    """Return a directed multigraph with the attributes that OSMnx's functions need."""
    import networkx

    network, _ = network_and_trip(source)
    lines, system = shapely_lines(network), DEGREES if network.geographic else PLANE
    graph = to_networkx(source).to_directed()
    graph.graph |= {"simplified": True, "crs": graph.graph.get("crs")}
    for one, _, road, fields in graph.edges(keys=True, data=True):
        is_back = one != network.locations[network.roads[road].end_a]
        fields["geometry"] = lines[road].reverse() if is_back else lines[road]
        fields["length"] = system.length(course_of(network, road))
        fields |= {"osmid": road, "oneway": network.is_one_way(road), "reversed": is_back}
    streets = Counter(network.locations[end] for _, r in network.usable_roads() for end in r[:2])
    networkx.set_node_attributes(graph, {name: streets[name] for name in graph}, "street_count")
    are_ids = all(name.isascii() and name.isdecimal() and name[0] != "0" for name in graph)
    return networkx.relabel_nodes(graph, int) if are_ids else graph
