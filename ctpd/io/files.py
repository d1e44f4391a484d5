"""Reading a map from any source, and saving one in the format that a file's name asks for."""

import gc
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from ctpd.errors import InputError
from ctpd.io import (
    csv_file,
    geojson_file,
    graphml_file,
    json_file,
    osm_file,
    research_files,
)
from ctpd.io.building import build_map
from ctpd.io.data_frames import is_data_frame, read_data_frame
from ctpd.io.edges import EdgeTable
from ctpd.io.features import is_gis
from ctpd.io.graphs import is_graph, read_graph
from ctpd.io.layers import read_gis_file
from ctpd.io.options import ReadOptions
from ctpd.io.reshaping import LoadedMap
from ctpd.io.sources import Source, opened, without_compression
from ctpd.io.stated_trip import StatedTrip, network_and_trip
from ctpd.io.tables import table_text
from ctpd.io.text import write_file
from ctpd.io.writing import with_tidy_names
from ctpd.model.instance import Instance
from ctpd.model.network import Network

Reader = Callable[[Source, str, ReadOptions], EdgeTable]

READERS: dict[str, Reader] = {
    ".csv": csv_file.read,
    ".geojson": geojson_file.read,
    ".graph": research_files.read_benchmark,
    ".graphml": graphml_file.read,
    ".json": json_file.read,
    ".tntp": research_files.read_tntp,
    ".tsv": csv_file.read,
}
WRITERS: dict[str, Callable[[Network, StatedTrip], str]] = {
    ".csv": csv_file.dumps,
    ".geojson": geojson_file.dumps,
    ".graph": research_files.dump_benchmark,
    ".graphml": graphml_file.dumps,
    ".json": json_file.dumps,
    ".tsv": partial(csv_file.dumps, delimiter="\t"),
}
# What a format is known by when the name does not tell. Any other text is tried as an edge list.
_SIGNS: tuple[tuple[str, Reader], ...] = (
    (r"(?im)^[ \t]*<END OF METADATA>", research_files.read_tntp),
    (r"\A\s*<", graphml_file.read),
    (r"\A\s*\{", json_file.read),
    (r"(?m)^p \d+ \d+[ \t]*$", research_files.read_benchmark),
)


def is_a_map(source: object) -> bool:
    """Tell whether a Python object is a graph or a data frame, which `read_map` takes."""
    return is_graph(source) or is_data_frame(source)


def read_map(source: Any, options: ReadOptions) -> LoadedMap:
    """Read the map in a file, a graph or a data frame. Rules and hazards are applied later."""
    with _garbage_collection_paused():
        return build_map(read_table(source, options), options)


def read_table(source: Any, options: ReadOptions) -> EdgeTable:
    """Read a source with the reader that it needs."""
    if is_graph(source):
        return read_graph(source, options)
    if is_data_frame(source):
        return read_data_frame(source, options)
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"give a path, a graph or a DataFrame, not {source!r:.60}")
    path = Path(source)
    if os.path.isdir(path):  # noqa: PTH112  (Path's raises if the name is too long)
        raise InputError(f"{path}: this is a folder; name the files in it, as in {path}/*.graph")
    with opened(path, options.file.layer) as file:
        return _read_file(file, options)


@contextmanager
def _garbage_collection_paused() -> Iterator[None]:
    """Save the time of searching a city's millions of objects for cycles, of which it has none."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _read_file(source: Source, options: ReadOptions) -> EdgeTable:
    """Read a file's table of edges, with the reader for its format."""
    path = source.path
    if not source.head:
        raise source.error("the file is empty")
    if osm_file.is_osm(source):
        options.refuse(path, "nodes")
        return osm_file.read(source, options)
    if is_gis(source):
        options.refuse(path, "nodes")
        return read_gis_file(source, options)
    text = table_text(source, lambda row: csv_file.is_header(row, options))
    if not text or text.isspace():
        raise source.error("the file is empty")
    reader = _choose_reader(without_compression(path), text)
    if reader not in (csv_file.read, research_files.read_tntp):
        options.refuse(path, "nodes")
    if reader in (json_file.read, research_files.read_benchmark, research_files.read_detmcvi):
        options.refuse(path, "network")
    return reader(source, text, options)


def _choose_reader(path: Path, text: str) -> Reader:
    """Return the reader for a text file, by its suffix or by how it begins."""
    head = text[:100_000]
    if re.search(r"(?im)^[ \t]*CTPNodes[ \t]*:", head):
        return research_files.read_detmcvi
    if re.match(r'\s*\{\s*"version":\s*"?0\.6\b.*"elements"', head, re.DOTALL):
        raise InputError(f"{path}: this is OpenStreetMap's JSON; ask for XML, as with [out:xml]")
    by_sign = (reader for sign, reader in _SIGNS if re.search(sign, head))
    reader = READERS.get(path.suffix.lower()) or next(by_sign, csv_file.read)
    is_own = re.search(rf'"format"\s*:\s*"{json_file.FORMAT}"', head[:100])
    if reader is json_file.read and not is_own and re.search(r'"type"\s*:\s*"Feature', text):
        return geojson_file.read
    return reader


def save(map_or_trip: Instance | Network, path: Path) -> None:
    """Write an instance, or a network with no trip, in the format of the path's suffix."""
    suffix, (network, trip) = path.suffix.lower(), network_and_trip(map_or_trip)
    if suffix not in WRITERS:
        raise InputError(
            f"{path}: unknown format; the name must end in one of {', '.join(WRITERS)}"
        )
    if suffix not in (".json", ".graph"):
        if not network.roads:
            raise InputError(f"a {suffix} file cannot hold a map with no roads; JSON can")
        network, trip = with_tidy_names(network, trip)
    write_file(path, WRITERS[suffix](network, trip))
