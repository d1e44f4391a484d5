"""Which reader or writer a file needs."""

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.gis import is_gis
from ctpd.formats.parsing.osm import is_osm
from ctpd.formats.parsing.sheets import table_text
from ctpd.formats.parsing.sources import Source, opened, without_compression
from ctpd.formats.parsing.text import write_file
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
from ctpd.formats.settling import complete, uncollected
from ctpd.formats.writers import csv_file as csv_writer
from ctpd.formats.writers import geojson_file as geojson_writer
from ctpd.formats.writers import graph_file as graph_writer
from ctpd.formats.writers import graphml_file as graphml_writer
from ctpd.formats.writers import json_file as json_writer
from ctpd.formats.writers.losses import with_independent_roads, with_tidy_names
from ctpd.model.instance import Instance

Reader = Callable[[Source, str, ReadOptions], Draft]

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


def load(path: Path, options: ReadOptions | None = None) -> Instance:
    options = options or ReadOptions()
    return complete(read_draft(path, options), options)


@uncollected()
def read_draft(path: Path, options: ReadOptions) -> Draft:
    if os.path.isdir(path):  # noqa: PTH112  (Path's raises if the name is too long)
        raise InputError(f"{path}: this is a folder; name the files in it, as in {path}/*.graph")
    with opened(path, options.layer) as source:
        return _read(source, options)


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
    if reader not in (csv_file.read, tntp_file.read):
        options.refuse(path, "nodes")
    return reader(source, text, options)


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
