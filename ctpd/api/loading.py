"""Instances from files, and from the store."""

import os
from collections.abc import Iterable
from dataclasses import fields, replace
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from ctpd.errors import InputError, did_you_mean, unknown_word
from ctpd.formats import files
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.places import Names, is_near_the_map
from ctpd.formats.readers.records import apply_crs, require_no_field_options
from ctpd.model.instance import Instance

Place = str | int | tuple[float, float]
Source = Instance | str | os.PathLike[str]


def load(
    path: str | os.PathLike[str],
    *,
    start: Place | None = None,
    goal: Place | list[Place] | None = None,
    block_prob: float | str | None = None,
    **options: Any,
) -> Instance:
    """Reads a map in any of ctpd's formats. Raises InputError if it cannot be read rightly.

    `start` and `goal` are names, or (latitude, longitude). Several goals are a list of those, as
    `goal` or `goals`; `goals` may also be a file. `block_prob` is one chance for all roads, or a
    field's name. The other options are the flags of `ctpd info`, as in `directed=True`,
    `give_up_cost=9000` or `scenario={"minor.tif": 0.3, "major.tif": 0.1}`. `hazards` is a file of
    zones, or a list of hazards as in ctpd's JSON. Notes go to the `ctpd` logger.
    """
    known = [field.name for field in fields(ReadOptions)]
    for name in options.keys() - known:
        raise InputError(unknown_word("option", name, known))
    is_one = _is_pair(goal) or not isinstance(goal, list | tuple)
    goals: list[Any] = [] if goal is None else [goal] if is_one else [*goal]  # type: ignore[misc]
    if isinstance(more := options.get("goals"), Iterable) and not isinstance(more, str):
        goals += options.pop("goals")
    words = None if goal is None and not goals else [*map(_as_words, goals)]
    options |= {"start": None if start is None else _as_words(start), "goal": words}
    if isinstance(hazards := options.get("hazards"), list | tuple):
        options["hazards"] = [*hazards] or None
    reading = ReadOptions(block_prob=block_prob, **options)
    return _read(Path(path), reading, goal)


@files.uncollected()
def _read(path: Path, reading: ReadOptions, goal: object) -> Instance:
    draft = files.read_draft(path, reading)
    # A list of two whole numbers has always been a position, wherever it can be one.
    if (
        isinstance(goal, list)
        and _is_pair(goal)
        and all(isinstance(each, Integral) for each in goal)
    ):
        (pair, *others), ids, names = reading.typed_goals, [*map(str, goal)], Names(draft)
        if all(name in names for name in ids) and not is_near_the_map(draft, pair):
            reading = replace(reading, goal=ids + others)
    return files.complete(draft, reading)


def as_instance(source: Source) -> Instance:
    if not isinstance(source, Instance | str | os.PathLike):
        raise InputError("give an instance or a path; Instance.from_networkx takes a graph")
    return source if isinstance(source, Instance) else load(source)


def find_draft(name: str, options: ReadOptions, db: str) -> Draft:
    """From the file of that name, or failing that from the store."""
    suffix = Path(name).suffix.lower()
    if os.sep in name or name == "-" or suffix in files.READERS or os.path.lexists(name):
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
                options.refuse(name, "network", "nodes", "layer")
                apply_crs(draft := Draft.of(load_instance(connection, known[name])), options)
                return draft
    except NoStoreError:
        known = {}
    raise InputError(f"{name}: no such file or stored instance.{did_you_mean(name, known)}")


def _is_pair(place: object) -> bool:
    is_two = isinstance(place, tuple | list) and len(place) == 2
    return is_two and all(isinstance(each, Real | Decimal) for each in place)  # type: ignore[attr-defined]


def _as_words(place: Any) -> str:
    return ",".join(f"{degrees:.9f}" for degrees in place) if _is_pair(place) else str(place)
