"""A program, INPUT pbf|osm OUTPUT, that writes highways and turn restrictions as lines of OPL.

It has a process of its own, since pyosmium's writer aborts the one in which it has failed, as it
does on a damaged file or a full disk. It imports nothing of ctpd, and so starts at once.
"""

import os
import sys
from itertools import islice
from pathlib import Path
from typing import Any

import osmium
from osmium.filter import KeyFilter, TagFilter
from osmium.io import File, Reader
from osmium.osm import NODE, RELATION, WAY


def convert(source: File, output: str) -> None:
    """Write the highways, with their nodes' positions, and the turn restrictions to `output`."""
    positions = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
    positions.ignore_errors()
    with Reader(source, NODE) as nodes:  # they may come after the ways
        if nodes.header().has_multiple_object_versions:
            raise ValueError("it holds the map's history; take one day's with `osmium time-filter`")
        osmium.apply(nodes, positions)
    _write(source, output, positions)
    # Overpass and `osmium add-locations-to-ways` put positions on the ways, and leave nodes out.
    if _lacks_positions(output) and _ways_hold_positions(source):
        _write(source, output)


def _write(source: File, output: str, *positions: Any) -> None:
    """Write an extract's highways, with their positions, and its turn restrictions as OPL."""
    filters = KeyFilter("highway"), TagFilter(("type", "restriction"))
    filters[0].enable_for(WAY)
    filters[1].enable_for(RELATION)
    target = File(output, "opl,add_metadata=version,locations_on_ways=true")
    with Reader(source, WAY | RELATION) as ways:
        writer = osmium.SimpleWriter(target, overwrite=True)
        osmium.apply(ways, *filters, *positions, writer)
        writer.close()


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
