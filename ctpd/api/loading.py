"""Instances from files, graphs and tables."""

from __future__ import annotations

import os
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctpd.api.arguments import FileName, plain
from ctpd.errors import InputError, unknown_word
from ctpd.formats.options import OF_THE_TRIP, ReadOptions
from ctpd.formats.remembered import remembered
from ctpd.formats.settled import SettledMap
from ctpd.formats.trip_flags import trip_on
from ctpd.hazards.options import KEYWORDS, HazardOptions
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
        goal: The same, or a list of those. `goals` takes those too, or a file or a DataFrame of
            places.
        block_prob: One chance for all roads, or a field's name.
        **options: The other flags that `ctpd info --help` lists, as in `directed=True`,
            `give_up_cost="9km"` or `scenario={"minor.tif": 0.3, "major.tif": 0.1}`. `hazards` is a
            file of zones, or a list of hazards as in ctpd's JSON.

    Returns:
        The instance.
    """
    reading, hazards = parse_options(
        options | {"start": start, "goal": goal, "block_prob": block_prob}
    )
    if isinstance(path, str | os.PathLike):
        return trip_on(map_in_file(Path(path), reading, hazards), reading)
    return trip_on(apply_hazards(_map_in_object(path, reading), hazards), reading)


def parse_options(keywords: dict[str, Any]) -> tuple[ReadOptions, HazardOptions]:
    """Check the keywords of `load`, and split them into those for reading and for hazards."""
    known = dict.fromkeys([*(field.name for field in fields(ReadOptions)), *KEYWORDS])
    for name in keywords.keys() - known:
        raise InputError(unknown_word("option", name, known))
    keywords = {key: each if key in OF_THE_TRIP else plain(each) for key, each in keywords.items()}
    if isinstance(stated := keywords.get("hazards"), list | tuple):
        keywords["hazards"] = [*stated] or None
    hazards = HazardOptions.take_from(keywords)
    return ReadOptions(**keywords), hazards


def apply_hazards(settled: SettledMap, options: HazardOptions) -> SettledMap:
    """Return the map with all that the options say may block its roads."""
    if not options.are_given:
        return settled
    from ctpd.hazards.applying import with_hazards  # with parsers, which are slow to import

    return replace(settled, network=with_hazards(settled.network, options), has_probabilities=True)


def as_instance(source: Source) -> Instance:
    if not isinstance(source, Instance | str | os.PathLike):
        raise InputError(
            "give an instance or a path; ctpd.load takes a DataFrame or a graph, and"
            " Instance.from_networkx a graph"
        )
    return source if isinstance(source, Instance) else load(source)


def map_in_file(path: Path, options: ReadOptions, hazards: HazardOptions) -> SettledMap:
    """Read a map and apply the hazards. The cache keeps it both bare and with floods."""

    def read() -> SettledMap:
        # These are slow to import, and a remembered map needs none.
        from ctpd.formats.files import read_draft
        from ctpd.formats.settling import settle, uncollected

        with uncollected():
            return settle(read_draft(path, options), options)

    def read_with_hazards() -> SettledMap:
        return apply_hazards(remembered(str(path), options, read), hazards)

    if hazards.file_key is None:
        return read_with_hazards()
    return remembered(ascii((str(path), hazards.file_key)), options, read_with_hazards)


def _map_in_object(source: Any, options: ReadOptions) -> SettledMap:
    from ctpd.formats.readers import objects
    from ctpd.formats.settling import settle, uncollected

    if not objects.is_a_map(source):
        raise InputError(f"give a path, a graph or a DataFrame, not {source!r:.60}")
    with uncollected():
        return settle(objects.read(source, options), options)
