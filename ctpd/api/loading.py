"""Instances from files, and from the store."""

import os
from collections.abc import Iterable
from dataclasses import fields, replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctpd.api.arguments import plain
from ctpd.errors import InputError, did_you_mean, unknown_word
from ctpd.formats import files
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.names import as_words, is_pair
from ctpd.formats.places import Names, is_near_the_map
from ctpd.formats.readers import objects
from ctpd.formats.readers.records import apply_crs, require_no_field_options
from ctpd.model.instance import Instance, Place

if TYPE_CHECKING:
    from networkx import Graph
    from pandas import DataFrame

Source = Instance | str | os.PathLike[str]


def load(
    path: "str | os.PathLike[str] | DataFrame | Graph",
    *,
    start: Place | None = None,
    goal: Place | list[Place] | None = None,
    block_prob: float | str | None = None,
    **options: Any,
) -> Instance:
    """Reads a map. Raises InputError if it cannot be read rightly. Notes go to the `ctpd` logger.

    Args:
        path: A file in any of ctpd's formats; or a networkx graph such as OSMnx makes, or a
            DataFrame or GeoDataFrame with a row for each edge.
        start: A name, or (latitude, longitude).
        goal: The same, or a list of those. They may also be given as `goals`, or in that file.
        block_prob: One chance for all roads, or a field's name.
        **options: The other flags of `ctpd info`, as in `directed=True`, `give_up_cost=9000` or
            `scenario={"minor.tif": 0.3, "major.tif": 0.1}`. `hazards` is a file of zones, or a list
            of hazards as in ctpd's JSON.

    Returns:
        The instance.
    """
    if not (isinstance(path, str | os.PathLike) or objects.is_a_map(path)):
        raise InputError(f"give a path, a graph or a DataFrame, not {path!r:.60}")
    known = [field.name for field in fields(ReadOptions)]
    for name in options.keys() - known:
        raise InputError(unknown_word("option", name, known))
    is_one = is_pair(goal) or not isinstance(goal, list | tuple)
    goals: list[Any] = [] if goal is None else [goal] if is_one else [*goal]  # type: ignore[misc]
    if isinstance(more := options.get("goals"), Iterable) and not isinstance(more, str):
        goals += options.pop("goals")
    words = None if goal is None and not goals else [*map(as_words, goals)]
    options |= {"start": None if start is None else as_words(start), "goal": words}
    if isinstance(hazards := options.get("hazards"), list | tuple):
        options["hazards"] = [*hazards] or None
    reading = ReadOptions(block_prob=plain(block_prob), **{k: plain(v) for k, v in options.items()})
    return _read(path, reading, goal)


@files.uncollected()
def _read(source: Any, reading: ReadOptions, goal: object) -> Instance:
    is_object = objects.is_a_map(source)
    draft = objects.read(source, reading) if is_object else files.read_draft(Path(source), reading)
    # A list of two whole numbers has always been a position, wherever it can be one.
    if (
        isinstance(goal, list)
        and is_pair(goal)
        and all(isinstance(each, Integral) for each in goal)
    ):
        (pair, *others), ids, names = reading.typed_goals, [*map(str, goal)], Names(draft)
        if all(name in names for name in ids) and not is_near_the_map(draft, pair):
            reading = replace(reading, goal=ids + others)
    return files.complete(draft, reading)


def as_instance(source: Source) -> Instance:
    if not isinstance(source, Instance | str | os.PathLike):
        raise InputError(
            "give an instance or a path; ctpd.load takes a DataFrame or a graph, and"
            " Instance.from_networkx a graph"
        )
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
