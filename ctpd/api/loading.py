"""Instances from files, graphs and tables."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import fields, replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctpd.api.arguments import FileName, plain
from ctpd.errors import InputError, unknown_word
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.names import as_words, is_pair
from ctpd.formats.remembered import remembered
from ctpd.formats.settled import SettledMap
from ctpd.formats.trips.flags import trip_on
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
        start: A name, a graph's node, or (latitude, longitude).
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
    start, goal = _by_name(start, path), _by_name(goal, path)
    is_one = is_pair(goal) or not isinstance(goal, list | tuple)
    goals: list[Any] = [] if goal is None else [goal] if is_one else [*goal]
    if isinstance(more := options.get("goals"), Iterable) and not isinstance(more, str):
        goals += options.pop("goals")
    words = None if goal is None and not goals else [as_words(_by_name(at, path)) for at in goals]
    options |= {"start": None if start is None else as_words(start), "goal": words}
    if isinstance(hazards := options.get("hazards"), list | tuple):
        options["hazards"] = [*hazards] or None
    reading = ReadOptions(block_prob=plain(block_prob), **{k: plain(v) for k, v in options.items()})
    return _read(path, reading, goal)


def _by_name(place: Any, source: Any) -> Any:
    """A tuple is a position, unless it is a node of the graph, as on networkx's grids."""
    is_node = isinstance(place, tuple) and hasattr(source, "has_node") and source.has_node(place)
    return str(place) if is_node else place


def _read(source: Any, reading: ReadOptions, goal: object) -> Instance:
    is_path = isinstance(source, str | os.PathLike)
    settled = map_in_file(Path(source), reading) if is_path else _map_in_object(source, reading)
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


def map_in_file(path: Path, options: ReadOptions) -> SettledMap:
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
