"""TNTP network files, as in the Transportation Networks for Research collection."""

import re

from ctpd.io.edge_fields import read_edge_fields
from ctpd.io.edges import Edge, EdgeKind, EdgeTable
from ctpd.io.fields import folded, note_lookalikes, whole_number
from ctpd.io.node_file import place_by_node_file
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.stated_trip import StatedTrip

_COLUMNS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_PHRASES = {name.replace("_", " "): name for name in _COLUMNS.split() if "_" in name}
_PHRASES |= {"speed limit": "speed", "type": "link_type"}
_METADATA = re.compile(r"<([^>]*)>\s*(.*)")


def read(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read a network's links, each an arc, with its zones and any file of nodes beside it."""
    table, metadata = EdgeTable(source.name, str(source.path)), {}
    columns = _COLUMNS.split()  # unless a header spells out another order in the same words
    links: dict[int, str] = {}
    for line, as_written in enumerate(text.split("\n"), start=1):
        content = as_written.strip()
        if "~" in content:  # a header, or <ORIGINAL HEADER> where the file has been converted
            table.field_units |= _column_units(content)
        if entry := _METADATA.match(content):
            metadata[folded(entry[1])] = entry[2].strip()
        elif content.startswith("~"):
            names = _column_names(content)
            columns = names if names[:2] == columns[:2] and "length" in names else columns
        elif content and "end_of_metadata" in metadata:  # what comes before is a title
            links[line] = as_written.lstrip()
    rows = _cells(list(links.values()), len(columns))
    for (line, content), cells in zip(links.items(), rows, strict=True):
        table.edges.append(_read_link(table, columns, cells, content, line))
        if len(cells) != len(rows[0]):  # a missing number would shift the others into its column
            raise table.error("this link has more or fewer numbers than those above", line)
    if "end_of_metadata" not in metadata:
        raise table.error("there is no <END OF METADATA> line, which a TNTP network has")
    promised = metadata.get("number_of_links", str(len(table.edges)))
    if promised != str(len(table.edges)):
        raise table.error(
            f"it has {len(table.edges)} links and promises {promised}. Is it cut off?"
        )
    first_through = whole_number(metadata.get("first_thru_node", "").lstrip("0") or "0")
    if first_through is None:
        raise table.error("<FIRST THRU NODE> must be a whole number")
    table.locations = table.names_of_ends()
    table.check_size(len(table.locations))
    if int(first_through) > 1:
        zones = tuple(at for at in table.locations if int(at) < int(first_through))
        table.trip = StatedTrip(zones=zones)
    note_lookalikes(table.source, table.locations)
    place_by_node_file(table, source, options, "net")
    read_edge_fields(table, options)
    return table


def _column_names(header: str) -> list[str]:
    """Return a header's names, where older files have "Free Flow Time (min)" and the like."""
    words = " ".join(re.sub(r"\([^()]*\)|[~;]", " ", header).casefold().split())
    for phrase, name in _PHRASES.items():
        words = re.sub(rf"\b{phrase}\b", name, words)
    return [folded(word) for word in words.split()]


def _column_units(header: str) -> dict[str, str]:
    """Return the units that a header gives in brackets, as in "Length (ft)"."""
    pattern = r"(length|free[ _]flow[ _]time|fftt|speed)(?: limit)?\s*\(([^()]*)\)"
    units = re.findall(pattern, header.casefold())
    return {folded(name).replace("fftt", "free_flow_time"): unit for name, unit in units}


def _cells(links: list[str], columns: int) -> list[list[str]]:
    """Split the links into cells. Two tabs hold an empty one only if the rows need that."""
    bare = [link.rstrip().removesuffix(";") if ";" in link else link for link in links]
    words = [link.split() for link in bare]
    cells = [[cell.strip() for cell in link.split("\t")] for link in bare]
    widths, filled = {*map(len, words)}, {link.rstrip().count("\t") + 1 for link in bare}
    is_table = len({*map(len, cells)}) == 1 and not any(" " in c for row in cells for c in row)
    return cells if is_table and (len(widths) > 1 or columns in filled) else words


def _read_link(
    table: EdgeTable, columns: list[str], cells: list[str], content: str, line: int
) -> Edge:
    fields = dict(zip(columns, cells, strict=False))
    ends = [cell if cell.isdecimal() else whole_number(cell) or "" for cell in cells[:2]]
    if (
        len(cells) < 5
        or ";" in content.rstrip()[:-1]
        or not all(end.isdecimal() and len(end) < 99 for end in ends)
    ):
        raise table.error(f"expected a link ({_COLUMNS}), found {content.strip()[:60]!r}", line)
    return Edge(ends[0], ends[1], line=line, fields=fields, kind=EdgeKind.ARC)
