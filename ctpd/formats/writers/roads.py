"""A network's roads, as several writers need them."""

from ctpd.formats.coordinates import Shape
from ctpd.model.network import Network


def arcs_of(network: Network, road: int) -> list[tuple[int, int, float]]:
    """A graph's edges for it: one, or in a directed network one for each way that it allows."""
    end_a, end_b, cost, _ = network.roads[road]
    has_second = network.directed and end_a != end_b and not network.is_one_way(road)
    return [(end_a, end_b, cost), *[(end_b, end_a, network.reverse_cost(road))] * has_second]


def course_of(network: Network, road: int) -> Shape:
    """From end_a to end_b, by its bends. It is empty if the network has no coordinates."""
    points, (end_a, end_b, _, _) = network.coordinates, network.roads[road]
    bends = network.shapes[road] if network.shapes else ()
    return (points[end_a], *bends, points[end_b]) if points else ()


def as_wkt(shape: Shape) -> str:
    return f"LINESTRING ({', '.join(f'{x} {y}' for x, y in shape)})" if shape else ""


def direction_fields(network: Network, road: int) -> dict[str, object]:
    """For a table with a row for each road, as the readers of tables take them."""
    is_one_way = network.is_one_way(road)
    fields: dict[str, object] = {"directed": is_one_way}
    if network.directed:
        back = -1 if is_one_way else network.reverse_cost(road)
        fields |= {"oneway": is_one_way, "reverse_cost": back}
    return fields


def road_fields(network: Network, road: int) -> dict[str, object]:
    """All but where it runs."""
    end_a, end_b, cost, p_blocked = network.roads[road]
    ends = {"from": network.locations[end_a], "to": network.locations[end_b]}
    name = {"name": network.road_names[road]} if network.road_names else {}
    return ends | {"cost": cost, "p_blocked": p_blocked} | direction_fields(network, road) | name


def road_record(network: Network, road: int) -> dict[str, object]:
    """Its row of an edge list."""
    row, axes = road_fields(network, road), ("lon", "lat") if network.geographic else ("x", "y")
    course = course_of(network, road)
    for end, point in zip(("from", "to"), course[:1] + course[-1:], strict=False):
        row |= {f"{end}_{axis}": value for axis, value in zip(axes, point, strict=True)}
    return row | ({"geometry": as_wkt(course)} if network.shapes else {})
