"""Map files of any format, and the options that make an instance of one."""

import gc
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.added_hazards import add_hazards
from ctpd.formats.blocking import apply_blocking
from ctpd.formats.boxes import cut_to_box
from ctpd.formats.directions import make_two_way, point_out_directions
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.gis import is_gis
from ctpd.formats.parsing.osm import is_osm
from ctpd.formats.parsing.sheets import table_text
from ctpd.formats.parsing.sources import Source, opened, without_compression
from ctpd.formats.parsing.text import write_file
from ctpd.formats.pieces import point_out_pieces
from ctpd.formats.readers import (
    csv_file,
    detmcvi_file,
    geojson_file,
    graph_file,
    graphml_file,
    json_file,
    osm_file,
    tntp_file,
)
from ctpd.formats.settled import SettledMap
from ctpd.formats.streets import join_opposite_arcs, point_out_copies
from ctpd.formats.trip_flags import trip_on
from ctpd.formats.writers import csv_file as csv_writer
from ctpd.formats.writers import geojson_file as geojson_writer
from ctpd.formats.writers import graph_file as graph_writer
from ctpd.formats.writers import graphml_file as graphml_writer
from ctpd.formats.writers import json_file as json_writer
from ctpd.formats.writers.losses import with_independent_roads, with_tidy_names
from ctpd.model.instance import Instance

Reader = Callable[[Path, str, ReadOptions], Draft]

READERS: dict[str, Reader] = {
    ".csv": csv_file.read,
    ".geojson": geojson_file.read,
    ".graph": graph_file.read,
    ".graphml": graphml_file.read,
    ".json": json_file.read,
    ".tntp": tntp_file.read,
    ".tsv": csv_file.read,
}
WRITERS: dict[str, Callable[[Instance], str]] = {
    ".csv": csv_writer.dumps,
    ".geojson": geojson_writer.dumps,
    ".graph": graph_writer.dumps,
    ".graphml": graphml_writer.dumps,
    ".json": json_writer.dumps,
    ".tsv": partial(csv_writer.dumps, delimiter="\t"),
}
# What a format is known by when the name does not tell. Any other text is tried as an edge list.
_SIGNS: tuple[tuple[str, Reader], ...] = (
    (r"(?im)^[ \t]*<END OF METADATA>", tntp_file.read),
    (r"\A\s*<", graphml_file.read),
    (r"\A\s*\{", json_file.read),
    (r"(?m)^p \d+ \d+[ \t]*$", graph_file.read),
)


@contextmanager
def uncollected() -> Iterator[None]:
    """A city is millions of objects that all stay, so a search for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def load(path: Path, options: ReadOptions | None = None) -> Instance:
    options = options or ReadOptions()
    return complete(read_draft(path, options), options)


@uncollected()
def read_draft(path: Path, options: ReadOptions) -> Draft:
    if os.path.isdir(path):  # noqa: PTH112  (Path's raises if the name is too long)
        raise InputError(f"{path}: this is a folder; name the files in it, as in {path}/*.graph")
    with opened(path, options.layer) as source:
        draft = _read(source, options)
    draft.name = source.name
    return draft


def _read(source: Source, options: ReadOptions) -> Draft:
    path = source.path
    if not source.head:
        raise source.error("the file is empty")
    if is_osm(source):
        options.refuse(path, "nodes")
        return osm_file.read(source, options)
    options.refuse(path, "network")
    if is_gis(source):
        options.refuse(path, "nodes")
        return geojson_file.read_gis(source, options)
    text = table_text(source, lambda row: csv_file.is_header(row, options))
    if not text or text.isspace():
        raise source.error("the file is empty")
    reader = _reader_for(without_compression(path), text)
    for with_nodes in (csv_file.read, tntp_file.read):
        if reader is with_nodes:
            return with_nodes(path, text, options, source)
    options.refuse(path, "nodes")
    return reader(path, text, options)


def complete(draft: Draft, options: ReadOptions, **needs: bool) -> Instance:
    """Applies the options. See `trip_on` for what may be needed."""
    return trip_on(settle(draft, options), options, **needs)


@uncollected()
def settle(draft: Draft, options: ReadOptions) -> SettledMap:
    """Applies all the options but those of the trip."""
    gives_up_by_default = draft.gives_up_by_default()
    has_own_chances = options.one_chance is None and any(road.p_blocked for road in draft.roads)
    _settle_roads(draft, options)

    def finished() -> SettledMap:
        if options.adds_hazards:
            add_hazards(draft, options)
        settled = draft.settled()
        draft.point_out_dropped_roads()
        return settled

    def closing_centroids(ends: set[str | None]) -> SettledMap:
        _leave_out_connectors(draft, draft.centroids - ends)
        return finished()

    settled = replace(
        draft.settled() if draft.centroids else finished(),
        has_own_chances=has_own_chances,
        gives_up_by_default=gives_up_by_default,
        centroids=draft.centroids,
        closing_centroids=closing_centroids if draft.centroids else None,
    )
    if options.directed:
        point_out_directions(settled)
    point_out_pieces(settled, draft.why_apart)
    return settled


def _settle_roads(draft: Draft, options: ReadOptions) -> None:
    if options.directed is not None:
        draft.directed = options.directed
    if box := options.box:
        cut_to_box(draft, box)
    if options.sets_chances:
        apply_blocking(draft, options)
    join_opposite_arcs(draft, options.opposite_arcs)
    if options.opposite_arcs != "keep" and not draft.is_settled:
        point_out_copies(draft)
    if not draft.directed:
        make_two_way(draft)


def _leave_out_connectors(draft: Draft, closed: frozenset[str]) -> None:
    lines = [road.line for road in draft.roads if not closed.isdisjoint(road[:2])]
    draft.keep_roads([at for at, road in enumerate(draft.roads) if closed.isdisjoint(road[:2])])
    draft.tell("roads that were left out, since no trip may pass through a zone", lines)


def save(instance: Instance, path: Path, json_version: int | None = None) -> None:
    suffix = path.suffix.lower()
    if json_version is not None:
        if suffix != ".json":
            raise InputError(f"{path}: --json-version is for a .json file")
        write_file(path, json_writer.dumps(instance, json_version))
        return
    if suffix not in WRITERS:
        raise InputError(
            f"{path}: unknown format; the name must end in one of {', '.join(WRITERS)}"
        )
    if suffix not in (".json", ".graph"):
        if not instance.roads:
            raise InputError(f"a {suffix} file cannot hold a map with no roads; JSON can")
        instance = with_tidy_names(instance)
    if suffix != ".json":
        instance = with_independent_roads(instance, f"a {suffix} file")
    write_file(path, WRITERS[suffix](instance))


def _reader_for(path: Path, text: str) -> Reader:
    head = text[:100_000]
    if re.search(r"(?im)^[ \t]*CTPNodes[ \t]*:", head):
        return detmcvi_file.read
    if re.match(r'\s*\{\s*"version":\s*"?0\.6\b.*"elements"', head, re.DOTALL):
        raise InputError(f"{path}: this is OpenStreetMap's JSON; ask for XML, as with [out:xml]")
    by_sign = (reader for sign, reader in _SIGNS if re.search(sign, head))
    reader = READERS.get(path.suffix.lower()) or next(by_sign, csv_file.read)
    is_geojson = reader is json_file.read and re.search(r'"type"\s*:\s*"Feature', text)
    return geojson_file.read if is_geojson else reader
