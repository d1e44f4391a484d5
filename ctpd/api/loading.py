"""Instances from files, and from the store."""

import os
from dataclasses import fields
from pathlib import Path
from typing import Any

from ctpd.errors import InputError, did_you_mean, unknown_word
from ctpd.formats import files
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.readers.records import apply_crs, require_no_field_options
from ctpd.model.instance import Instance

Place = str | int | tuple[float, float]
Source = Instance | str | os.PathLike[str]


def load(
    path: str | os.PathLike[str],
    *,
    start: Place | None = None,
    goal: Place | None = None,
    block_prob: float | str | None = None,
    **options: Any,
) -> Instance:
    """Reads a map in any of ctpd's formats. Raises InputError if it cannot be read rightly.

    `start` and `goal` are names, or (latitude, longitude). `block_prob` is one chance for all
    roads, or a field's name. The other options are the flags of `ctpd info`, as in
    `cost_field="length"` or `hazards="flood.geojson"`. Notes go to the `ctpd` logger.
    """
    known = [field.name for field in fields(ReadOptions)]
    for name in options.keys() - known:
        raise InputError(unknown_word("option", name, known))
    options |= {"start": _as_words(start), "goal": _as_words(goal), "block_prob": block_prob}
    return files.load(Path(path), ReadOptions(**options))


def as_instance(source: Source) -> Instance:
    if not isinstance(source, Instance | str | os.PathLike):
        raise InputError("give an instance or a path; Instance.from_networkx takes a graph")
    return source if isinstance(source, Instance) else load(source)


def find_draft(name: str, options: ReadOptions, db: str) -> Draft:
    """From the file of that name, or failing that from the store."""
    is_a_path = os.sep in name or name == "-" or Path(name).suffix.lower() in files.READERS
    if is_a_path or os.path.lexists(name):
        return files.read_draft(Path(name), options)

    # Not before now, as the database libraries are slow to import.
    from ctpd.store.address import Address
    from ctpd.store.instances import instance_ids, load_instance
    from ctpd.store.opening import NoStoreError, open_store

    try:
        with open_store(Address.parse(db)) as database, database.read() as connection:
            known = instance_ids(connection)
            if name in known:
                require_no_field_options(name, options)
                apply_crs(draft := Draft.of(load_instance(connection, known[name])), options)
                return draft
    except NoStoreError:
        known = {}
    raise InputError(f"{name}: no such file or stored instance.{did_you_mean(name, known)}")


def _as_words(place: Place | None) -> str | None:
    if isinstance(place, tuple | list):
        return ",".join(f"{degrees:.9f}" for degrees in place)
    return None if place is None else str(place)
