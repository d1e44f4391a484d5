"""GraphML, for networkx."""

import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from ctpd.errors import InputError
from ctpd.model.instance import Instance

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def dumps(instance: Instance) -> str:
    names = instance.locations
    for name in filter(_NOT_IN_XML.search, names):
        raise InputError(f"GraphML cannot hold the name {name!r}; JSON can")
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = Element("graph", edgedefault="undirected")
    keys: dict[str, tuple[str, str]] = {}

    def describe(element: Element, **fields: object) -> None:
        for name, value in fields.items():
            if value is not None:
                keys[name] = element.tag, "string" if isinstance(value, str) else "double"
                SubElement(element, "data", key=name).text = str(value)

    describe(graph, start=names[instance.start], goal=names[instance.goal])
    describe(
        graph,
        sensing_cost=instance.sensing_cost,
        crs="epsg:4326" if instance.network.geographic else None,
    )
    for name, (x, y) in zip(
        names, instance.network.coordinates or [(None, None)] * len(names), strict=True
    ):
        describe(SubElement(graph, "node", id=name), x=x, y=y)
    for end_a, end_b, cost, p_blocked in instance.roads:
        edge = SubElement(graph, "edge", source=names[end_a], target=names[end_b])
        describe(edge, cost=cost, p_blocked=p_blocked)
    for name, (owner, kind) in keys.items():
        SubElement(root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})
    root.append(graph)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, "unicode").replace("\r", "&#13;")  # or it is read as "\n"
    return f"<?xml version='1.0' encoding='utf-8'?>\n{body}\n"
