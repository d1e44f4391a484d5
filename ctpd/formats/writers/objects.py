"""Instances as tables, and as graphs for networkx and OSMnx."""

import json
from collections import Counter
from typing import Any

from ctpd.errors import InputError, needing
from ctpd.formats.coordinates import DEGREES, PLANE
from ctpd.formats.stated_hazards import state_hazards
from ctpd.formats.stated_trip import DIRECTED, state_trip
from ctpd.formats.writers.roads import arcs_of, course_of, road_record
from ctpd.model.instance import Instance


def to_dataframe(instance: Instance) -> Any:
    from pandas import DataFrame

    network = instance.network
    rows = [road_record(network, road) for road in range(len(network.roads))]
    table = DataFrame(rows, columns=None if rows else ["from", "to", "cost", "p_blocked"])
    table.index.name = "road"
    table.attrs.update({"name": instance.name, **state_trip(instance)}.items())
    if network.hazards:
        table.insert(4, "p_marginal", list(network.blockage.marginals))
        # As text, since pandas makes a deep copy of these at every operation.
        table.attrs["hazards"] = json.dumps(state_hazards(network.hazards))
    return table


def to_geodataframe(instance: Instance) -> Any:
    with needing("geopandas", "a GeoDataFrame"):
        from geopandas import GeoDataFrame

    lines, table = _lines(instance), to_dataframe(instance)
    places = ["geometry", *table.filter(regex="^(from|to)_").columns]
    crs = "EPSG:4326" if instance.geographic else None
    layer = GeoDataFrame(table.drop(columns=places, errors="ignore"), geometry=lines, crs=crs)
    layer.attrs = table.attrs
    return layer


def to_networkx(instance: Instance) -> Any:
    import networkx

    names, network = instance.locations, instance.network
    kind = networkx.MultiDiGraph if network.directed else networkx.MultiGraph
    graph = kind(name=instance.name, **{"goal": names[instance.goal]} | state_trip(instance))
    graph.add_nodes_from(names)
    for name, (x, y) in zip(names, instance.network.coordinates or (), strict=False):
        graph.nodes[name].update(x=x, y=y)
    if instance.network.geographic:
        graph.graph["crs"] = "epsg:4326"
    if network.hazards:
        graph.graph["hazards"] = state_hazards(network.hazards)
    for number, road in network.usable_roads():
        label = network.road_names and network.road_names[number]
        fields = {"road": number, "p_blocked": road.p_blocked} | ({"name": label} if label else {})
        for one, other, cost in arcs_of(network, number):
            graph.add_edge(names[one], names[other], number, cost=cost, **fields)
    return graph


def to_osmnx(instance: Instance) -> Any:
    import networkx

    network, lines = instance.network, _lines(instance)
    system, graph = DEGREES if network.geographic else PLANE, to_networkx(instance).to_directed()
    graph.graph |= {DIRECTED: True, "simplified": True, "crs": graph.graph.get("crs")}
    for one, _, road, fields in graph.edges(keys=True, data=True):
        is_back = one != network.locations[network.roads[road].end_a]
        fields["geometry"] = lines[road].reverse() if is_back else lines[road]
        fields["length"] = system.length(course_of(network, road))
        fields |= {"osmid": road, "oneway": network.is_one_way(road), "reversed": is_back}
    graph.graph.setdefault("attribution", "")  # or `osmid` would credit OpenStreetMap
    streets = Counter(network.locations[end] for _, r in network.usable_roads() for end in r[:2])
    networkx.set_node_attributes(graph, {name: streets[name] for name in graph}, "street_count")
    are_ids = all(name.isascii() and name.isdecimal() and name[0] != "0" for name in graph)
    return networkx.relabel_nodes(graph, int) if are_ids else graph


def _lines(instance: Instance) -> list[Any]:
    from shapely import LineString

    network = instance.network
    if not network.coordinates:
        raise InputError(f"{instance.name} has no coordinates, so its roads have no geometry")
    return [LineString(course_of(network, road)) for road in range(len(network.roads))]
