"""A program, INPUT pbf|osm OUTPUT, that writes what routing needs of an extract as lines of OPL.

It has a process of its own, since pyosmium's writer aborts the one in which it has failed, as it
does on a damaged file or a full disk. It imports nothing of ctpd, and so starts at once.
"""

import os
import sys
from itertools import islice
from pathlib import Path
from typing import Any

import osmium
from osmium.filter import IdFilter, KeyFilter, TagFilter
from osmium.io import File, Reader
from osmium.osm import NODE, RELATION, WAY

# Only nodes with one of these keys can bar the way, or be of use to a rule.
_KEYS_OF_NODES = ["barrier", "ford", "railway", "flood_prone", "hazard", "highway", "access"]
_KEYS_OF_NODES += ["vehicle", "motor_vehicle", "motorcar", "bicycle", "foot"]
_KEYS_OF_NODES += ["maxheight", "maxwidth", "maxweight"]
_RESTRICTIONS = ["restriction"]
_RESTRICTIONS += [
    f"restriction:{mode}" for mode in ("motorcar", "motor_vehicle", "bicycle", "foot")
]


def convert(source: File, output: str) -> None:
    """Write the tagged nodes, the ways with their positions, and the turn restrictions."""
    positions = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
    positions.ignore_errors()
    _write(source, output, positions)
    # Overpass and `osmium add-locations-to-ways` put positions on the ways, and leave nodes out.
    if _lacks_positions(output) and _ways_hold_positions(source):
        _write(source, output)


def _write(source: File, output: str, *positions: Any) -> None:
    """Write the file of OPL. The ways get their positions from the handler, if one is given."""
    target = File(output, "opl,add_metadata=version,locations_on_ways=true")
    with Reader(source, NODE) as nodes:  # they may come after the ways
        if nodes.header().has_multiple_object_versions:
            raise ValueError("it holds the map's history; take one day's with `osmium time-filter`")
        writer = osmium.SimpleWriter(target, overwrite=True)
        osmium.apply(nodes, *positions, KeyFilter(*_KEYS_OF_NODES), writer)
    filters = KeyFilter("highway", "route"), TagFilter(*(("type", kind) for kind in _RESTRICTIONS))
    filters[0].enable_for(WAY)
    filters[1].enable_for(RELATION)
    with Reader(source, WAY | RELATION) as ways:
        osmium.apply(ways, *filters, *positions, writer)
    _write_squares(source, writer, positions)
    writer.close()


def _write_squares(source: File, writer: Any, positions: tuple[Any, ...]) -> None:
    """Write the outlines of the squares that are mapped as relations, with their tags."""
    is_for_walkers = TagFilter(("highway", "pedestrian"), ("highway", "footway"))
    squares: Any = osmium.FileProcessor(source, RELATION).with_filter(is_for_walkers)
    outlines = {
        member.ref: {**dict(square.tags), "area": "yes"}
        for square in squares
        for member in square.members
        if member.type == "w" and member.ref > 0 and member.role == "outer"
    }
    if outlines:
        ways: Any = osmium.FileProcessor(source, WAY).with_filter(IdFilter(outlines))
        for handler in positions:
            ways = ways.with_filter(handler)
        for way in ways:
            if "highway" not in way.tags:
                writer.add_way(way.replace(tags=outlines[way.id]))


def _lacks_positions(output: str) -> bool:
    with Path(output).open("rb") as lines:
        return any(b"xy" in line.rpartition(b" ")[2] for line in lines if line.startswith(b"w"))


def _ways_hold_positions(source: File) -> bool:
    ways: Any = osmium.FileProcessor(source, WAY)
    return any(node.location.valid() for way in islice(ways, 100) for node in way.nodes)


if __name__ == "__main__":
    try:
        convert(File(sys.argv[1], sys.argv[2]), sys.argv[3])
    except Exception as error:
        print(ascii(str(error))[1:-1], flush=True)
        os._exit(1)
