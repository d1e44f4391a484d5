"""GraphML, as OSMnx and networkx read and write it.

It is read with expat directly, which keeps the edges in the file's order and knows their lines.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import repeat
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement
from xml.parsers import expat

from ctpd.errors import InputError
from ctpd.geo.lines import as_wkt
from ctpd.io.edges import Edge, EdgeKind, EdgeTable
from ctpd.io.fields import tidy_name, whole_number
from ctpd.io.graphs import read_attributes
from ctpd.io.metadata import describe_map, names_roads, read_facts_of_roads, read_metadata
from ctpd.io.opposite_arcs import join_numbered_arcs
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.stated_trip import StatedTrip
from ctpd.io.writing import graph_edges
from ctpd.model.network import Network

_MAX_DEPTH = 64
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TYPES = {str: "string", int: "long", float: "double"}


@dataclass
class _Element:
    """A key, graph, node or edge."""

    line: int
    attributes: dict[str, str]
    data: dict[str, str] = field(default_factory=dict)  # by key id


class _Parser:
    """Collects the keys, graphs, nodes and edges of a file, in `elements` by their tag."""

    def __init__(self, table: EdgeTable) -> None:
        self.elements: defaultdict[str, list[_Element]] = defaultdict(list)
        self._table = table
        self._open: list[_Element] = []
        self._text: list[str] = []
        self._expat = expat.ParserCreate("utf-8")  # the text is decoded, whatever it declares
        self._expat.StartElementHandler, self._expat.EndElementHandler = self._start, self._end
        self._expat.CharacterDataHandler = self._text.append
        self._expat.EntityDeclHandler = self._expat.SkippedEntityHandler = self._refuse_entities

    def parse(self, text: str) -> None:
        blank_lines = text[: len(text) - len(text.lstrip())].count("\n")
        try:
            self._expat.Parse(text.lstrip().encode(), True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            hint = " Is it cut off?" if cause.startswith(("no element", "unclosed")) else ""
            line = error.lineno + blank_lines
            raise self._table.error(f"not valid XML: {cause}.{hint}", line) from None

    def _error(self, message: str) -> InputError:
        return self._table.error(message, self._expat.CurrentLineNumber)

    def _refuse_entities(self, *_: object) -> None:
        raise self._error("it uses XML entities, which ctpd does not expand")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if len(self._open) == _MAX_DEPTH:
            raise self._error(f"the XML is nested deeper than {_MAX_DEPTH} levels")
        if tag == "hyperedge" or (tag == "graph" and self.elements["graph"]):
            raise self._error("ctpd reads one graph, with no nested graphs or hyperedges")
        self._open.append(_Element(self._expat.CurrentLineNumber, attributes))
        if tag in ("key", "graph", "node", "edge"):
            self.elements[tag].append(self._open[-1])
            self._table.check_size(len(self.elements["node"]))
        self._text.clear()

    def _end(self, tag: str) -> None:
        element = self._open.pop()
        if tag.rpartition(":")[2] in ("data", "default") and self._open:
            key, text = element.attributes.get("key", "default"), "".join(self._text)
            if self._open[-1].data.setdefault(key, text) != text:
                raise self._error(f"the key {key!r} is given two values")


def read(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read a GraphML file, which must hold exactly one graph, into a table of edges."""
    table = EdgeTable(source.name, str(source.path))
    parser = _Parser(table)
    parser.parse(text)
    elements = parser.elements
    if not elements["graph"]:
        raise table.error(
            "this is not GraphML: it has no <graph>. If it is KML, GML or GPX, export it as GeoJSON"
        )
    (facts,), nodes, edges = (_values(table, elements, tag) for tag in ("graph", "node", "edge"))
    table.locations = [tidy_name(_required(table, node, "id")) for node in elements["node"]]
    is_directed = elements["graph"][0].attributes.get("edgedefault") == "directed"
    for edge, fields in zip(elements["edge"], edges, strict=True):
        end_a, end_b = (tidy_name(_required(table, edge, end)) for end in ("source", "target"))
        is_arc = edge.attributes.get("directed", str(int(is_directed))) in ("true", "1")
        kind = EdgeKind.ARC if is_arc else EdgeKind.ROAD
        table.edges.append(Edge(end_a, end_b, line=edge.line, fields=fields, kind=kind))
    if unknown := set(table.names_of_ends()) - set(table.locations):  # 2.0 may stand for 2
        declared = {whole_number(name) or name: name for name in table.locations}
        table.rename_ends(
            {name: declared.get(whole_number(name) or name, name) for name in unknown}
        )
    read_metadata(table, facts)
    undirected = {edge.line for edge in table.edges if edge.kind is EdgeKind.ROAD}
    read_attributes(
        table, dict(zip(table.locations, nodes, strict=True)), facts.get("crs"), options
    )
    if options.roads.directed is not False:
        table.note_cases(
            "undirected edges that are marked one-way, and lead from their source to their target",
            [e.line for e in table.edges if e.is_one_way and e.line in undirected and not e.shape],
            "networkx writes such ends in any order; if it wrote these, save a directed graph",
        )
    read_facts_of_roads(table, facts)
    if table.is_own:
        join_numbered_arcs(table)
    return table


def _values(
    table: EdgeTable, elements: dict[str, list[_Element]], tag: str
) -> list[dict[str, str]]:
    """Return the values of each graph, node or edge by their names, with the keys' defaults.

    A value whose key is in doubt is refused, or a default would take its place in silence.
    """
    names, defaults = {}, dict[str, str]()
    for key in elements["key"]:
        key_id = key.attributes.get("id", "")
        names[key_id] = key.attributes.get("attr.name", key_id)
        if "default" in key.data and key.attributes.get("for", "all") in (tag, "all"):
            defaults.setdefault(names[key_id], key.data["default"])

    def values_of(element: _Element) -> dict[str, str]:
        values: dict[str, str] = {}
        for key_id, text in element.data.items():
            if key_id not in names:
                raise table.error(f"no <key> declares {key_id!r}", element.line)
            if values.setdefault(names[key_id], text) != text:
                raise table.error(f"the field {names[key_id]!r} is given two values", element.line)
        return values

    return [defaults | values_of(element) for element in elements[tag]]


def _required(table: EdgeTable, element: _Element, attribute: str) -> str:
    if attribute not in element.attributes:
        raise table.error(f"the attribute {attribute!r} is missing", element.line)
    return element.attributes[attribute]


def dumps(network: Network, trip: StatedTrip) -> str:
    """Write a graph with typed numbers. The trip, unit and hazards are the graph's attributes."""
    names = list(network.locations)
    for name in filter(_NOT_IN_XML.search, names):
        raise InputError(f"GraphML cannot hold the name {name!r}; JSON can")
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = Element("graph", edgedefault="directed" if network.directed else "undirected")
    keys: dict[tuple[str, str], str] = {}

    def add_data(element: Element, values: dict[str, object]) -> None:
        for name, value in values.items():
            if value is None:
                continue
            if (element.tag, name) not in keys:
                keys[element.tag, name] = key = f"d{len(keys)}"
                declared = {"attr.name": name, "attr.type": _TYPES.get(type(value), "double")}
                SubElement(root, "key", {"id": key, "for": element.tag} | declared)
            SubElement(element, "data", key=keys[element.tag, name]).text = str(value)

    crs = "epsg:4326" if network.geographic else None
    add_data(graph, describe_map(network, trip, flat=True) | {"crs": crs})
    for name, (x, y) in zip(names, network.coordinates or repeat((None, None)), strict=False):
        add_data(SubElement(graph, "node", id=name), {"x": x, "y": y})
    for road, one, other, shape, attributes in graph_edges(network):
        number = road if network.directed or names_roads(network) else None
        edge = SubElement(graph, "edge", source=names[one], target=names[other])
        add_data(edge, attributes | {"road": number, "geometry": as_wkt(shape) or None})
    root.append(graph)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, "unicode").replace("\r", "&#13;")  # or it is read as "\n"
    return f"<?xml version='1.0' encoding='utf-8'?>\n{body}\n"
