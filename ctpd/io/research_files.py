"""The text formats of research: the paper's benchmarks, DetMCVI's maps, and TNTP networks."""

import re
from collections import defaultdict
from decimal import Decimal

from ctpd.errors import InputError, unknown_word
from ctpd.io.edge_fields import read_edge_fields
from ctpd.io.edges import MAX_LOCATIONS, Edge, EdgeKind, EdgeTable
from ctpd.io.fields import folded, note_lookalikes, whole_number
from ctpd.io.node_file import place_by_node_file
from ctpd.io.numbers import complement, parse_number
from ctpd.io.options import ReadOptions
from ctpd.io.sources import Source
from ctpd.io.stated_trip import StatedTrip
from ctpd.io.text import note_open_end
from ctpd.io.writing import note_losses, without_hazards
from ctpd.model.network import ACCESS_ONLY, Network

_HEADER = "p LOCATIONS ROADS"
_ROAD = "e U V P_OPEN COST"
_SECTIONS = ("CTPNodes", "CTPEdges", "CTPStochEdges", "CTPOrigin", "CTPGoal")
_HEADING = re.compile(r"\s*(CTP\w+)\s*:(.*)", re.IGNORECASE)
_Sections = defaultdict[str, list[tuple[int, list[str]]]]  # each line's number and words

_COLUMNS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_PHRASES = {name.replace("_", " "): name for name in _COLUMNS.split() if "_" in name}
_PHRASES |= {"speed limit": "speed", "type": "link_type"}
_METADATA = re.compile(r"<([^>]*)>\s*(.*)")


def read_benchmark(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read a .graph file. Its trip is from the first location to the last."""
    options.fields.refuse_names(source.path)
    table = EdgeTable(source.name, str(source.path))
    header: tuple[int, int] | None = None
    for line, content in enumerate(text.split("\n"), start=1):
        words = content.partition("#")[0].split()
        if not words or words[0].lower() == "c":
            continue
        try:
            if header is None:
                header = _read_header(words)
            elif len(table.edges) < header[1]:
                table.edges.append(_read_road(words, header[0], line))
            else:
                raise ValueError(
                    f"the header promises {header[1]} roads, and here is a further line"
                )
        except ValueError as error:
            raise table.error(str(error), line) from None
    if header is None:
        raise table.error(f"it has only comments; it should begin with '{_HEADER}'")
    if len(table.edges) < header[1]:
        raise table.error(
            f"the file ends after {len(table.edges)} of the {header[1]} roads that its header"
            " promises. Is it cut off?",
            text.rstrip().count("\n") + 1,
        )
    note_open_end(source.path, text, table.edges[-1].line if table.edges else None)
    table.locations = [str(number) for number in range(1, header[0] + 1)]
    table.trip = StatedTrip(table.locations[0], (table.locations[-1],))
    return table


def _read_header(words: list[str]) -> tuple[int, int]:
    _check_form(words, _HEADER)
    locations, roads = _count(words[1], "LOCATIONS"), _count(words[2], "ROADS")
    if not 1 <= locations <= MAX_LOCATIONS:
        raise ValueError(f"the number of locations must be from 1 to {MAX_LOCATIONS:,}")
    return locations, roads


def _read_road(words: list[str], locations: int, line: int) -> Edge:
    _check_form(words, _ROAD)
    ends = [_count(word, "a location") for word in words[1:3]]
    for end in ends:
        if not 1 <= end <= locations:
            raise ValueError(f"unknown location {end}; locations count from 1 to {locations}")
    p_open = _number(words[3], "a probability")
    if not 0 <= p_open <= 1:
        raise ValueError(f"a probability must be from 0 to 1, not {words[3]}")
    cost = float(_number(words[4], "a cost"))
    return Edge(str(ends[0]), str(ends[1]), cost, float(complement(p_open)), line)


def _check_form(words: list[str], form: str) -> None:
    if words[0].lower() != form[0] or len(words) != len(form.split()):
        raise ValueError(f"expected '{form}', found {' '.join(words)[:60]!r}")


def _count(text: str, what: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", text):
        raise ValueError(f"{what} must be a whole number, not {text[:30]!r}")
    return int(text)


def _number(text: str, what: str) -> Decimal:
    number = parse_number(text)
    if number is None:
        hint = "; write decimals with a point, and no commas" if "," in text else ""
        raise ValueError(f"{what} must be a finite number, not {text[:30]!r}{hint}")
    return number


def dump_benchmark(network: Network, trip: StatedTrip) -> str:
    """Write a .graph file, with locations numbered so that the start is 1 and the goal last."""
    names, count = list(network.locations), len(network.locations)
    goal = trip.goals[0] if trip.goals else None
    if goal and trip.start == goal and count > 1:
        raise InputError("a .graph file cannot have its start at its goal; write JSON instead")
    order = sorted(range(count), key=lambda at: (names[at] != trip.start, names[at] == goal))
    number = {location: position for position, location in enumerate(order, start=1)}
    lost = {
        "location names": any(names[at] != str(number[at]) for at in order),
        "coordinates": network.coordinates,
        "a sensing cost": trip.sensing_cost is not None,
        "one-way roads or costs by direction (each gets its lower cost)": network.directed,
        "a cost of giving up": trip.give_up_cost is not None,
        "turn bans": network.turn_bans,
        "goals but the first": len(trip.goals) > 1,
        "the unit of cost": network.unit,
        "roads' names, shapes or fields": network.road_names or network.shapes or network.fields,
        "the credit to the map's source": network.attribution,
    }
    note_losses("a .graph file", lost)
    lines = [f"p {count} {len(network.roads)}"]
    roads = without_hazards(network, "a .graph file").roads
    for road, (end_a, end_b, there, p_blocked) in enumerate(roads):
        cost = min(there, network.reverse_cost(road))
        p_open = complement(Decimal(repr(p_blocked)))
        lines.append(f"e {number[end_a]} {number[end_b]} {p_open} {repr(cost).removesuffix('.0')}")
    return "\n".join(lines) + "\n"


def read_detmcvi(source: Source, text: str, options: ReadOptions) -> EdgeTable:
    """Read a map of DetMCVI (github.com/ori-goals/DetMCVI), whose chances are of being blocked."""
    options.fields.refuse_names(source.path)
    table = EdgeTable(source.name, str(source.path))
    sections = _read_sections(table, text)
    table.locations = [name for _, words in sections["CTPNodes"] for name in words]
    by_ends: defaultdict[frozenset[str], list[int]] = defaultdict(list)
    for line, words in sections["CTPEdges"]:
        by_ends[frozenset(words[:2])].append(len(table.edges))
        cost = _third_number(table, line, words, "U V COST")
        table.edges.append(Edge(words[0], words[1], cost, line=line))
    for line, words in sections["CTPStochEdges"]:
        p_blocked = _third_number(table, line, words, "U V P_BLOCKED")
        matches = by_ends.pop(frozenset(words[:2]), [])
        if len(matches) != 1:
            cause = "has parallel roads" if matches else "is not in CTPEdges, or is listed twice"
            raise table.error(f"the road {words[0]}–{words[1]} {cause}", line)
        table.check_numbers(Edge(words[0], words[1], 0, p_blocked, line))
        table.edges[matches[0]] = table.edges[matches[0]]._replace(p_blocked=p_blocked)
    numbered = [line for key in ("CTPEdges", "CTPStochEdges") for line, _ in sections[key]]
    note_open_end(source.path, text, max(numbered, default=None))
    start, goal = (_one_name(table, sections, key) for key in ("CTPOrigin", "CTPGoal"))
    table.trip = StatedTrip(start, (goal,) if goal else ())
    return table


def _read_sections(table: EdgeTable, text: str) -> _Sections:
    """Split a file at its headings, into the numbered lines of each section."""
    known = {name.lower(): name for name in _SECTIONS}
    sections: _Sections = defaultdict(list)
    current = "title"
    for line, content in enumerate(text.split("\n"), start=1):
        content = content.partition("#")[0]
        if heading := _HEADING.match(content):
            if heading[1].lower() not in known:
                raise table.error(unknown_word("section", heading[1], _SECTIONS), line)
            current, content = known[heading[1].lower()], heading[2]
        if content.split():
            sections[current].append((line, content.split()))
    return sections


def _third_number(table: EdgeTable, line: int, words: list[str], form: str) -> float:
    number = parse_number(words[2]) if len(words) == 3 else None
    if number is None:
        raise table.error(f"expected '{form}', found {' '.join(words)[:60]!r}", line)
    return float(number)


def _one_name(table: EdgeTable, sections: _Sections, key: str) -> str | None:
    names = [(line, name) for line, words in sections[key] for name in words]
    if len(names) > 1:
        raise table.error(f"{key} names more than one location", names[1][0])
    return names[0][1] if names else None


def read_tntp(source: Source, text: str, options: ReadOptions) -> EdgeTable:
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
    for at, edge in enumerate(table.edges):
        if any(int(end) < int(first_through) for end in edge.ends):  # no trip passes a zone
            table.edges[at] = edge._replace(fields={**edge.fields, ACCESS_ONLY: "yes"})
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
