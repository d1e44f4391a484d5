"""A program, INPUT pbf|osm OUTPUT, that writes highways and turn restrictions as lines of OPL.

It has a process of its own, since pyosmium's writer aborts the one in which it has failed, as it
does on a damaged file or a full disk. It imports nothing of ctpd, and so starts at once.
"""

import os
import re
import sys
from pathlib import Path

import osmium
from osmium.filter import KeyFilter, TagFilter
from osmium.io import File, Reader
from osmium.osm import NODE, RELATION, WAY


def convert(source: File, output: str) -> None:
    positions = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
    positions.ignore_errors()
    with Reader(source, NODE) as nodes:  # they may come after the ways
        osmium.apply(nodes, positions)
    filters = KeyFilter("highway"), TagFilter(("type", "restriction"))
    filters[0].enable_for(WAY)
    filters[1].enable_for(RELATION)
    target = File(output, "opl,add_metadata=version,locations_on_ways=true")
    for handlers in ((*filters, positions), filters):  # or else the ways hold their positions
        with Reader(source, WAY | RELATION) as ways:
            writer = osmium.SimpleWriter(target, overwrite=True)
            osmium.apply(ways, *handlers, writer)
            writer.close()
        if _has_positions(output):
            return


def _has_positions(output: str) -> bool:
    with Path(output).open("rb") as lines:
        return any(re.search(rb"\dx[-\d]", line.rpartition(b" ")[2]) for line in lines)


if __name__ == "__main__":
    try:
        convert(File(sys.argv[1], sys.argv[2]), sys.argv[3])
    except Exception as error:
        print(ascii(str(error))[1:-1], flush=True)
        os._exit(1)
