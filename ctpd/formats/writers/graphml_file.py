"""GraphML, for networkx."""

import json
import re
from itertools import repeat
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from ctpd.errors import InputError
from ctpd.formats.stated_trip import state_trip
from ctpd.formats.writers.roads import arcs_of, as_wkt, course_of
from ctpd.model.instance import Instance

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TYPES = {str: "string", bool: "boolean"}


def dumps(instance: Instance) -> str:
    names, network = instance.locations, instance.network
    for name in filter(_NOT_IN_XML.search, names):
        raise InputError(f"GraphML cannot hold the name {name!r}; JSON can")
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = Element("graph", edgedefault="directed" if network.directed else "undirected")
    keys: dict[str, tuple[str, str]] = {}

    def describe(element: Element, **fields: object) -> None:
        for name, value in fields.items():
            if value is not None:
                kind = "long" if name == "road" else _TYPES.get(type(value), "double")
                keys[name] = element.tag, kind
                SubElement(element, "data", key=name).text = str(value)

    facts = state_trip(instance) | {"crs": "epsg:4326" if network.geographic else None}
    if "goals" in facts:
        facts["goals"] = json.dumps(facts["goals"], ensure_ascii=False)
    describe(graph, **facts)
    for name, (x, y) in zip(names, network.coordinates or repeat((None, None)), strict=False):
        describe(SubElement(graph, "node", id=name), x=x, y=y)
    for number, road in enumerate(instance.roads):
        label = network.road_names and network.road_names[number]
        course = course_of(network, number) if network.shapes and network.shapes[number] else ()
        for way, (one, other, cost) in zip((1, -1), arcs_of(network, number), strict=False):
            edge = SubElement(graph, "edge", source=names[one], target=names[other])
            describe(edge, cost=cost, p_blocked=road.p_blocked)
            describe(edge, road=number if network.directed else None)
            describe(edge, name=label or None, geometry=as_wkt(course[::way]) or None)
    for name, (owner, kind) in keys.items():
        SubElement(root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})
    root.append(graph)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, "unicode").replace("\r", "&#13;")  # or it is read as "\n"
    return f"<?xml version='1.0' encoding='utf-8'?>\n{body}\n"
