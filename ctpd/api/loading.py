"""Instances from files, and from the store."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import fields, replace
from functools import partial
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctpd.api.arguments import FileName, plain
from ctpd.errors import InputError, did_you_mean, unknown_word
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.names import as_words, is_pair
from ctpd.formats.remembered import remembered
from ctpd.formats.roads.directions import point_out_directions
from ctpd.formats.settled import HAZARDS_STAY, SettledMap
from ctpd.formats.trips.flags import OF_THE_TRIP, trip_on
from ctpd.formats.trips.places import Names, is_near_the_map
from ctpd.model.instance import Instance, Place

if TYPE_CHECKING:
    from networkx import Graph
    from pandas import DataFrame

Source = Instance | FileName


def load(
    path: FileName | DataFrame | Graph,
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
        **options: The other flags that `ctpd info --help` lists, as in `directed=True`,
            `give_up_cost=9000` or `scenario={"minor.tif": 0.3, "major.tif": 0.1}`. `hazards` is a
            file of zones, or a list of hazards as in ctpd's JSON.

    Returns:
        The instance.
    """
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


def _read(source: Any, reading: ReadOptions, goal: object) -> Instance:
    is_path = isinstance(source, str | os.PathLike)
    settled = _map_in_file(Path(source), reading) if is_path else _map_in_object(source, reading)
    # A list of two whole numbers has always been a position, wherever it can be one.
    if (
        isinstance(goal, list)
        and is_pair(goal)
        and all(isinstance(each, Integral) for each in goal)
    ):
        (pair, *others), ids, names = reading.typed_goals, [*map(str, goal)], Names(settled)
        if all(name in names for name in ids) and not is_near_the_map(settled, pair):
            reading = replace(reading, goal=ids + others)
    return trip_on(settled, reading)


def as_instance(source: Source) -> Instance:
    if not isinstance(source, Instance | str | os.PathLike):
        raise InputError(
            "give an instance or a path; ctpd.load takes a DataFrame or a graph, and"
            " Instance.from_networkx a graph"
        )
    return source if isinstance(source, Instance) else load(source)


def find_map(name: str, options: ReadOptions, db: str) -> SettledMap:
    """From the file of that name, or failing that from the store."""
    if os.sep in name or name == "-" or os.path.lexists(name) or _has_a_readers_suffix(name):
        return _map_in_file(Path(name), options)

    # Not before now, as the database libraries are slow to import.
    from ctpd.store.address import Address
    from ctpd.store.instances import instance_ids, load_instance
    from ctpd.store.opening import NoStoreError, open_store

    try:
        with open_store(Address.parse(db)) as database, database.read() as connection:
            known = instance_ids(connection)
            stored = load_instance(connection, known[name]) if name in known else None
    except NoStoreError:
        known, stored = {}, None
    if stored is None:
        raise InputError(f"{name}: no such file or stored instance.{did_you_mean(name, known)}")
    return map_of(stored, options)


def map_of(instance: Instance, options: ReadOptions) -> SettledMap:
    """The instance's map, as the options change it. One chance for all roads costs little."""
    network, chance = instance.network, options.one_chance
    simple: dict[str, Any] = dict.fromkeys((*OF_THE_TRIP, "directed", "block_prob"))
    is_simple = replace(options, **simple) == ReadOptions()
    names_a_field = chance is None and options.block_prob is not None
    if not is_simple or names_a_field or options.directed not in (None, network.directed):
        origin = ascii((instance.name, instance.content_hash, instance.goals, network.layout.key))
        return remembered(origin, options, partial(_settle_again, instance, options))
    settled = SettledMap.of(instance)
    if chance is not None:
        settled = settled.with_chances([chance + 0.0] * len(network.roads))
        if network.hazards:
            settled.note(HAZARDS_STAY)
    if options.directed:
        point_out_directions(settled)
    return settled


def _map_in_file(path: Path, options: ReadOptions) -> SettledMap:
    def read() -> SettledMap:
        # These are slow to import, and a remembered map needs none.
        from ctpd.formats.files import read_draft
        from ctpd.formats.settling import settle, uncollected

        with uncollected():
            return settle(read_draft(path, options), options)

    return remembered(str(path), options, read)


def _map_in_object(source: Any, options: ReadOptions) -> SettledMap:
    from ctpd.formats.readers import objects
    from ctpd.formats.settling import settle, uncollected

    if not objects.is_a_map(source):
        raise InputError(f"give a path, a graph or a DataFrame, not {source!r:.60}")
    with uncollected():
        return settle(objects.read(source, options), options)


def _settle_again(instance: Instance, options: ReadOptions) -> SettledMap:
    from ctpd.formats.draft import Draft
    from ctpd.formats.settling import settle, uncollected

    options.refuse_fields(instance.name)
    options.refuse(instance.name, "network", "nodes", "layer")
    with uncollected():
        draft = Draft.of(instance)
        if system := options.system:
            draft.use_system(system, [*draft.coordinates.values()], insist=True)
        return settle(draft, options)


def _has_a_readers_suffix(name: str) -> bool:
    if not (suffix := Path(name).suffix.lower()):
        return False
    from ctpd.formats.files import READERS

    return suffix in READERS
