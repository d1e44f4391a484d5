"""GraphML, as OSMnx and networkx write it.

It is read with expat directly, which keeps the edges in the file's order and knows their lines.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from xml.parsers import expat

from ctpd.errors import InputError
from ctpd.formats.draft import NAMES_DIFFER, Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.names import tidy_name, whole_number
from ctpd.formats.parsing.numbers import parse_number
from ctpd.formats.parsing.sources import Source
from ctpd.formats.readers.attributes import read_attributes
from ctpd.formats.readers.records import UNSET
from ctpd.formats.stated_trip import read_trip

_MAX_DEPTH = 64
_OWNERS = ("graph", "node", "edge")


@dataclass
class _Item:
    """A key, graph, node or edge."""

    line: int
    attributes: dict[str, str]
    data: dict[str, str] = field(default_factory=dict)  # by key id


class _Parser:
    def __init__(self, draft: Draft) -> None:
        self.items: defaultdict[str, list[_Item]] = defaultdict(list)
        self._draft, self._open = draft, list[_Item]()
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
            cut_off = " Is it cut off?" * cause.startswith(("no element", "unclosed"))
            raise self._draft.error(
                f"not valid XML: {cause}.{cut_off}", error.lineno + blank_lines
            ) from None

    def _refuse(self, message: str) -> InputError:
        return self._draft.error(message, self._expat.CurrentLineNumber)

    def _refuse_entities(self, *_: object) -> None:
        raise self._refuse("it uses XML entities, which ctpd does not expand")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if len(self._open) == _MAX_DEPTH:
            raise self._refuse(f"the XML is nested deeper than {_MAX_DEPTH} levels")
        if tag == "hyperedge" or (tag == "graph" and self.items["graph"]):
            raise self._refuse("ctpd reads one graph, with no nested graphs or hyperedges")
        self._open.append(_Item(self._expat.CurrentLineNumber, attributes))
        if tag in ("key", "graph", "node", "edge"):
            self.items[tag].append(self._open[-1])
            self._draft.check_size(len(self.items["node"]))
        self._text.clear()

    def _end(self, tag: str) -> None:
        item = self._open.pop()
        if tag.rpartition(":")[2] in ("data", "default") and self._open:
            key, text = item.attributes.get("key", "default"), "".join(self._text)
            if self._open[-1].data.setdefault(key, text) != text:
                raise self._refuse(f"the key {key!r} is given two values")


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    draft = Draft(source.name, str(source.path), [], [], why_apart=NAMES_DIFFER)
    parser = _Parser(draft)
    parser.parse(text)
    if not parser.items["graph"]:
        raise draft.error(
            "this is not GraphML: it has no <graph>. If it is KML, GML or GPX, export it as GeoJSON"
        )
    (graph,), keys = parser.items["graph"], parser.items["key"]
    (facts,), nodes, edges = (_fields(draft, parser.items[kind], kind, keys) for kind in _OWNERS)
    draft.locations = [tidy_name(_required(draft, node, "id")) for node in parser.items["node"]]
    directed = "true" if graph.attributes.get("edgedefault") == "directed" else "false"
    for edge, fields in zip(parser.items["edge"], edges, strict=True):
        end_a, end_b = (tidy_name(_required(draft, edge, end)) for end in ("source", "target"))
        link = Link.ARC if edge.attributes.get("directed", directed) in ("true", "1") else Link.ROAD
        draft.roads.append(DraftRoad(end_a, end_b, UNSET, UNSET, edge.line, fields, link=link))
    if unknown := {*draft.ends_of_roads()} - {*draft.locations}:
        declared = {whole_number(name) or name: name for name in draft.locations}
        draft.rename({name: declared.get(whole_number(name) or name, name) for name in unknown})
    items = dict(zip(draft.locations, parser.items["node"], strict=True))
    read_trip(draft, facts, tidy_name, lambda key: _number(draft, graph, facts[key]))
    read_attributes(
        draft,
        dict(zip(draft.locations, nodes, strict=True)),
        lambda name, text: _number(draft, items[name], text),
        facts.get("crs"),
        options,
    )
    return draft


def _fields(draft: Draft, items: list[_Item], kind: str, keys: list[_Item]) -> list[dict[str, str]]:
    """A value that went unread would silently leave its place to a default, or to another."""
    names, defaults = {}, dict[str, str]()
    for key in keys:
        key_id = key.attributes.get("id", "")
        names[key_id] = key.attributes.get("attr.name", key_id)
        if "default" in key.data and key.attributes.get("for", "all") in (kind, "all"):
            defaults.setdefault(names[key_id], key.data["default"])

    def values_of(item: _Item) -> dict[str, str]:
        values: dict[str, str] = {}
        for key_id, text in item.data.items():
            if key_id not in names:
                raise draft.error(f"no <key> declares {key_id!r}", item.line)
            if values.setdefault(names[key_id], text) != text:
                raise draft.error(f"the field {names[key_id]!r} is given two values", item.line)
        return values

    return [defaults | values_of(item) for item in items]


def _required(draft: Draft, item: _Item, attribute: str) -> str:
    if attribute not in item.attributes:
        raise draft.error(f"the attribute {attribute!r} is missing", item.line)
    return item.attributes[attribute]


def _number(draft: Draft, item: _Item, text: str) -> float:
    number = parse_number(text)
    if number is None:
        raise draft.error(f"expected a number, found {text[:40]!r}", item.line)
    return float(number)
