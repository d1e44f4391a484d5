"""Instances from files, graphs and tables."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ctpd.api.arguments import FileName, plain
from ctpd.errors import InputError, unknown_word
from ctpd.hazards.options import KEYWORDS as HAZARDS
from ctpd.hazards.options import HazardOptions
from ctpd.io.notes import hint, note
from ctpd.io.options import KEYWORDS as READING
from ctpd.io.options import ReadOptions, option_names, take_options
from ctpd.io.remembered import remembered
from ctpd.io.reshaping import LoadedMap
from ctpd.io.stated_trip import network_and_trip
from ctpd.model.instance import Instance, Place
from ctpd.trips.making import TripOptions, make_trip

if TYPE_CHECKING:
    from networkx import Graph
    from pandas import DataFrame

Source = Instance | FileName


class LoadOptions(NamedTuple):
    """The keywords of `load`, by the step that they are for."""

    reading: ReadOptions
    hazards: HazardOptions
    trip: TripOptions


def load(
    path: FileName | DataFrame | Graph,
    *,
    start: Place | None = None,
    goal: Place | list[Place] | None = None,
    block_prob: float | str | None = None,
    **options: Any,
) -> Instance:
    """Read a map. Raises InputError if it cannot be read rightly. Notes go to the `ctpd` logger.

    Args:
        path: A file in any of ctpd's formats; or a networkx graph such as OSMnx makes, or a
            DataFrame or GeoDataFrame with a row for each edge.
        start: A name, a graph's node, or (latitude, longitude).
        goal: The same, or a list of those. `goals` takes those too, or a file or a DataFrame of
            places.
        block_prob: One chance for all roads, or a field's name.
        **options: The other flags that `ctpd info --help` lists, as in `directed=False`,
            `give_up_cost="9km"` or `scenario={"minor.tif": 0.3, "major.tif": 0.1}`. `hazards` is a
            file of zones, or a list of hazards as in ctpd's JSON.

    Returns:
        The instance.
    """
    parsed = parse_options(options | {"start": start, "goal": goal, "block_prob": block_prob})
    if isinstance(path, str | os.PathLike):
        return trip_on(map_in_file(Path(path), parsed), parsed)
    from ctpd.io.files import read_map

    return trip_on(apply_hazards(read_map(path, parsed.reading), parsed.hazards), parsed)


def from_networkx(graph: Any, name: str | None, hazards: Any, **options: Any) -> Instance:
    """Load a graph, with that name and those hazards in place of its own."""
    given = {"name": name, "hazards": hazards}
    view = graph.copy(as_view=True)
    view.graph = graph.graph | {key: value for key, value in given.items() if value is not None}
    return load(view, **options)


def parse_options(keywords: dict[str, Any]) -> LoadOptions:
    """Check the keywords of `load`, and split them by what they are for."""
    known = dict.fromkeys([*option_names(TripOptions), *READING, *HAZARDS])
    for name in keywords.keys() - known:
        raise InputError(unknown_word("option", name, known))
    keywords = dict(keywords)
    trip = take_options(TripOptions, keywords)
    keywords = {name: plain(value) for name, value in keywords.items()}
    if isinstance(stated := keywords.get("hazards"), list | tuple):
        keywords["hazards"] = [*stated] or None
    reading = ReadOptions.take_from(keywords, wants_time=trip.wants_time)
    return LoadOptions(reading, HazardOptions.take_from(keywords), trip)


def apply_hazards(loaded: LoadedMap, options: HazardOptions) -> LoadedMap:
    """Return the map with all that the options say may block its roads."""
    if not options.are_given:
        return loaded
    from ctpd.hazards.applying import with_hazards  # with parsers, which are slow to import

    return loaded._replace(network=with_hazards(loaded.network, options), has_chances=True)


def as_instance(source: Source) -> Instance:
    if not isinstance(source, Instance | str | os.PathLike):
        raise InputError(
            "give an instance or a path; ctpd.load takes a DataFrame or a graph, and"
            " Instance.from_networkx a graph"
        )
    return source if isinstance(source, Instance) else load(source)


def map_in_file(path: Path, options: LoadOptions) -> LoadedMap:
    """Read a map and apply the hazards. The cache keeps it both bare and with floods."""
    reading, hazards, _ = options

    def read() -> LoadedMap:
        from ctpd.io.files import read_map  # slow to import, and a cached map needs none

        return read_map(path, reading)

    def read_with_hazards() -> LoadedMap:
        return apply_hazards(remembered(str(path), reading, read), hazards)

    if hazards.file_key is None:
        return read_with_hazards()
    return remembered(ascii((str(path), hazards.file_key)), reading, read_with_hazards)


def trip_on(
    loaded: LoadedMap, options: LoadOptions, *, needs_ends: bool = True, needs_chances: bool = True
) -> Instance:
    """Make the trip that the options ask for. What is missing and not needed gets a note."""
    network, source = loaded.network, loaded.source
    instance = make_trip(
        network,
        options.trip,
        loaded.trip,
        source=source,
        decimal=options.reading.file.decimal,
        needs_ends=needs_ends,
    )
    if not loaded.has_chances:
        ways = "--block-prob, --block-by, --block-per-km, --hazards or --scenario"
        if needs_chances:
            raise loaded.error(f"it does not say what may be blocked; add {ways}")
        hint(f"{source}: no road may be blocked until you add {ways}")
    elif needs_chances and network.roads and not any(network.blockage.marginals):
        note(f"{source}: no road may be blocked, so there is nothing to plan for")
    return instance


def map_of(instance: Instance, options: LoadOptions) -> LoadedMap:
    """Return the instance's map, as the options change it."""
    from ctpd.io.building import reshape_stored_map

    stored = LoadedMap(*network_and_trip(instance), instance.name)
    return apply_hazards(reshape_stored_map(stored, options.reading), options.hazards)
