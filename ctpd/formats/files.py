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
from ctpd.formats.blocking import apply_blocking
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.text import read_text, write_file
from ctpd.formats.places import Pieces, close_centroids, far_apart, find_ends, point_out_pieces
from ctpd.formats.readers import (
    csv_file,
    detmcvi_file,
    geojson_file,
    graph_file,
    graphml_file,
    json_file,
    tntp_file,
)
from ctpd.formats.streets import join_opposite_arcs, make_two_way, point_out_copies
from ctpd.formats.writers import csv_file as csv_writer
from ctpd.formats.writers import geojson_file as geojson_writer
from ctpd.formats.writers import graph_file as graph_writer
from ctpd.formats.writers import graphml_file as graphml_writer
from ctpd.formats.writers import json_file as json_writer
from ctpd.formats.writers.losses import with_tidy_names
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
def _uncollected() -> Iterator[None]:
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


@_uncollected()
def read_draft(path: Path, options: ReadOptions) -> Draft:
    if str(path) == "-" and not path.exists():
        raise InputError("-: a map is not read from standard input; give its file's name")
    if os.path.isdir(path):  # noqa: PTH112  (Path's raises if the name is too long)
        raise InputError(f"{path}: this is a folder; name the files in it, as in {path}/*.graph")
    text = read_text(path)
    if not text or text.isspace():
        raise InputError(f"{path}: the file is empty")
    return _reader_for(path, text)(path, text, options)


@_uncollected()
def complete(
    draft: Draft, options: ReadOptions, *, needs_ends: bool = True, needs_chances: bool = True
) -> Instance:
    """Applies the options. What is missing and not needed is filled in, with a note."""
    if options.one_chance is not None or options.adds_hazards:
        apply_blocking(draft, options)
    join_opposite_arcs(draft, options.opposite_arcs)
    if options.opposite_arcs != "keep":
        point_out_copies(draft)
    make_two_way(draft)
    pieces = Pieces(draft)
    point_out_pieces(draft, pieces)
    find_ends(draft, pieces, options.start, options.goal)
    if (draft.start is None or draft.goal is None) and draft.locations:
        missing = "start" if draft.start is None else "goal"
        draft.start, draft.goal = far_apart(draft, pieces)
        example = f"--start {shlex.quote(draft.start)} --goal {shlex.quote(draft.goal)}"
        if needs_ends:
            raise draft.error(f"no {missing} is given; name the trip's ends, as in {example}")
        draft.note(f"no {missing} is given, so this is for {example}")
    close_centroids(draft)
    if options.sensing_cost is not None:
        draft.sensing_cost = options.sensing_cost
    instance = draft.build()
    if not draft.has_probabilities:
        ways = "--block-prob, --block-by, --block-per-km or --hazards"
        if needs_chances:
            raise draft.error(f"it does not say what may be blocked; add {ways}")
        draft.note(f"no road may be blocked until you add {ways}")
    elif needs_chances and instance.roads and not any(road.p_blocked for road in instance.roads):
        draft.note("no road may be blocked, so there is nothing to plan for")
    return instance


def save(instance: Instance, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix not in WRITERS:
        raise InputError(
            f"{path}: unknown format; the name must end in one of {', '.join(WRITERS)}"
        )
    if suffix not in (".json", ".graph"):
        if not instance.roads:
            raise InputError(f"a {suffix} file cannot hold a map with no roads; JSON can")
        instance = with_tidy_names(instance)
    write_file(path, WRITERS[suffix](instance))


def _reader_for(path: Path, text: str) -> Reader:
    head = text[:100_000]
    if re.search(r"(?im)^[ \t]*CTPNodes[ \t]*:", head):
        return detmcvi_file.read
    by_sign = (reader for sign, reader in _SIGNS if re.search(sign, head))
    reader = READERS.get(path.suffix.lower()) or next(by_sign, csv_file.read)
    is_geojson = reader is json_file.read and re.search(r'"type"\s*:\s*"Feature', text)
    return geojson_file.read if is_geojson else reader
