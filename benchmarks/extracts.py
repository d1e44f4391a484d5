"""Time and memory to read Porto's extract, which lies in `field` beside the graphs' folder."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy
import osmium

from benchmarks.programs import Line, workspace

_COPIES = 10
_REPEATS = 3
_MEASURED = """
import logging, os, sys
from resource import RUSAGE_CHILDREN, RUSAGE_SELF, getrusage
import numpy, osmium, shapely, ctpd.api.maps, ctpd.io.files
logging.disable()
before = sum(os.times()[:4])
{}
peaks = getrusage(RUSAGE_SELF).ru_maxrss + getrusage(RUSAGE_CHILDREN).ru_maxrss
print(sum(os.times()[:4]) - before, peaks / 1024)
"""
_BARE = """
ways = osmium.filter.EntityFilter(osmium.osm.WAY)
for way in osmium.FileProcessor(sys.argv[1]).with_locations().with_filter(ways):
    {}
"""
_LOAD = """
ends = dict(start=(41.1579, -8.6291), goal=(41.12, -8.6))
ctpd.load(sys.argv[1], block_by="bridge=yes:0.2", **ends)
"""


def measure(graphs: Path) -> Iterator[Line]:
    porto = graphs.parent / "field/porto.osm.pbf"
    if not porto.is_file():
        raise SystemExit(f"{porto}: there is no such file")
    codes = _BARE.format("pass"), _BARE.format("[(n.lon, n.lat) for n in way.nodes]"), _LOAD
    rounds = [[_run(code, porto) for code in codes] for _ in range(_REPEATS)]
    (untouched, _), (bare, _), (seconds, megabytes) = numpy.median(rounds, axis=0)
    yield "pyosmium, each way, its nodes not fetched", f"{untouched:.2f} s", ""
    yield "pyosmium, each way with its nodes' positions", f"{bare:.2f} s", ""
    figures = f"{seconds:.2f} s, {seconds / bare:.1f} times that; {megabytes:,.0f} MB"
    yield "ctpd.load, between two positions", figures, "3 times; 1,000 MB"
    with workspace() as folder:
        longer, megabytes = _run(_LOAD, _side_by_side(porto, folder / "copies.osm.pbf"))
    figures = f"{longer:.1f} s, {longer / seconds:.1f} times as long; {megabytes:,.0f} MB"
    yield f"{_COPIES} copies in one file", figures, f"about {_COPIES} times"


def _run(code: str, path: Path) -> tuple[float, float]:
    """CPU seconds after the imports, and peak megabytes; both with those of its child."""
    with TemporaryDirectory() as empty_cache:
        command = [sys.executable, "-c", _MEASURED.format(code), path]
        said = subprocess.check_output(command, env=os.environ | {"CTPD_CACHE_DIR": empty_cache})
    seconds, megabytes = map(float, said.split())
    return seconds, megabytes


def _side_by_side(extract: Path, copies: Path) -> Path:
    """Each copy lies a degree east of the last, and has ids of its own."""
    with osmium.SimpleWriter(copies) as writer:
        for kind in (osmium.osm.NODE, osmium.osm.WAY):
            for copy in range(_COPIES):
                shift = copy * 10**10
                for each in osmium.FileProcessor(extract, kind):
                    if each.is_node():
                        place = each.lon + copy, each.lat
                        writer.add_node(osmium.osm.mutable.Node(id=each.id + shift, location=place))
                    else:
                        nodes = [node.ref + shift for node in each.nodes]
                        writer.add_way(each.replace(id=each.id + shift, nodes=nodes))
    return copies
