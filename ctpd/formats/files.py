"""Map files of any format, and the options that make an instance of one."""

import gc
import os
import re
import shlex
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.added_hazards import add_hazards
from ctpd.formats.blocking import apply_blocking
from ctpd.formats.boxes import cut_to_box
from ctpd.formats.directions import make_two_way, point_out_directions
from ctpd.formats.draft import Draft
from ctpd.formats.goals import read_goals
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.gis import is_gis
from ctpd.formats.parsing.osm import is_osm
from ctpd.formats.parsing.sheets import table_text
from ctpd.formats.parsing.sources import Source, opened, without_compression
from ctpd.formats.parsing.text import write_file
from ctpd.formats.pieces import Pieces, close_centroids, far_apart, point_out_pieces
from ctpd.formats.places import Names, find_ends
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
from ctpd.formats.streets import join_opposite_arcs, point_out_copies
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


@uncollected()
def complete(
    draft: Draft, options: ReadOptions, *, needs_ends: bool = True, needs_chances: bool = True
) -> Instance:
    """Applies the options. What is missing and not needed is filled in, with a note."""
    if options.give_up_cost is not None:
        draft.give_up_cost = options.give_up_cost
    elif (
        options.start
        or options.goal
        or options.goals
        or options.directed is False
        or options.bbox
        or options.sets_chances
    ):
        draft.forget_default_give_up_cost()
    if options.sensing_cost is not None:
        draft.sensing_cost = options.sensing_cost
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
    elif options.directed:
        point_out_directions(draft)
    _choose_trip(draft, options, needs_ends)
    if options.adds_hazards:
        add_hazards(draft, options)
    instance = draft.build()
    if not draft.has_probabilities:
        ways = "--block-prob, --block-by, --block-per-km, --hazards or --scenario"
        if needs_chances:
            raise draft.error(f"it does not say what may be blocked; add {ways}")
        draft.note(f"no road may be blocked until you add {ways}")
    elif needs_chances and instance.roads and not any(instance.blockage.marginals):
        draft.note("no road may be blocked, so there is nothing to plan for")
    return instance


def _choose_trip(draft: Draft, options: ReadOptions, needs_ends: bool) -> None:
    pieces, names = Pieces(draft), Names(draft)
    point_out_pieces(draft, pieces)
    start = None if options.start is None else names.place("--start", options.start)
    goals = [names.place("--goal", words) for words in options.typed_goals]
    if options.goals is not None:
        goals += read_goals(draft, names, options)
    find_ends(draft, pieces, start, goals)
    if (draft.start is None or not draft.goals) and draft.locations:
        missing = "start" if draft.start is None else "goal"
        draft.start, draft.goals = far_apart(draft, pieces)
        example = f"--start {shlex.quote(draft.start)}"
        example += f" --goal {shlex.quote(draft.goals[0])}" * (len(draft.goals) == 1)
        if needs_ends:
            raise draft.error(f"no {missing} is given; name the trip's ends, as in {example}")
        draft.note(f"no {missing} is given, so this is for {example}")
    close_centroids(draft)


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
