"""The steps from a source to a trip: read the roads, lay the hazards over them, find the ends."""

import os
from collections.abc import Callable
from dataclasses import astuple
from pathlib import Path
from typing import Any, NamedTuple

from ctpd.cache.networks import fetch_network, keep_network
from ctpd.errors import InputError, unknown_word
from ctpd.hazards.options import KEYWORDS as HAZARDS
from ctpd.hazards.options import HazardOptions
from ctpd.io.notes import FileState, depend_on_all, hint, note, recorded_files, recorded_notes
from ctpd.io.options import KEYWORDS as READING
from ctpd.io.options import ReadOptions, option_names, take_options
from ctpd.io.reshaping import LoadedMap
from ctpd.io.stated_trip import StatedTrip, network_and_trip
from ctpd.io.text import plain_value
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.trips.making import TripOptions, make_trip

TRIP_KEYWORDS = option_names(TripOptions)


class LoadOptions(NamedTuple):
    """The keywords of `ctpd.load`, by the step that they are for."""

    reading: ReadOptions
    hazards: HazardOptions
    trip: TripOptions


def parse_options(keywords: dict[str, Any], *, wants_time: bool = False) -> LoadOptions:
    """Check the keywords of `ctpd.load`, and split them by what they are for.

    `wants_time` says that some other cost is given as a time.
    """
    known = dict.fromkeys([*TRIP_KEYWORDS, *READING, *HAZARDS])
    for name in keywords.keys() - known:
        raise InputError(unknown_word("option", name, known))
    keywords = dict(keywords)
    trip = take_options(TripOptions, keywords)
    keywords = {name: plain_value(value) for name, value in keywords.items()}
    if isinstance(stated := keywords.get("hazards"), list | tuple):
        keywords["hazards"] = [*stated] or None
    reading = ReadOptions.take_from(keywords, wants_time=wants_time or trip.wants_time)
    return LoadOptions(reading, HazardOptions.take_from(keywords), trip)


def load_map(source: Any, options: LoadOptions) -> LoadedMap:
    """Return the map of a file, graph, table, network or instance, with the options' hazards."""
    if isinstance(source, Instance | Network):
        from ctpd.io.building import reshape_stored_map

        loaded = LoadedMap(*network_and_trip(source, whole=True), source.name)
        return _with_hazards(reshape_stored_map(loaded, options.reading), options.hazards)
    if not isinstance(source, str | os.PathLike):
        return _with_hazards(_read(source, options.reading), options.hazards)

    path = Path(source)
    roads_key = str(path), options.reading

    def read_with_hazards() -> LoadedMap:
        roads = _cached(roads_key, lambda: _read(path, options.reading))
        return _with_hazards(roads, options.hazards)

    # Rules are quick to apply, but rasters and polygons are slow enough for a second entry.
    if options.hazards.file_key is None:
        return read_with_hazards()
    return _cached((roads_key, options.hazards.file_key), read_with_hazards)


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
    require_chances(loaded, needed=needs_chances)
    return instance


def require_chances(loaded: LoadedMap, *, needed: bool) -> None:
    """Refuse a map that does not say what may be blocked, or note that if it is not `needed`."""
    network, source = loaded.network, loaded.source
    if not loaded.has_chances:
        ways = "--block-prob, --block-by, --block-per-km, --hazards or --scenario"
        if needed:
            raise loaded.error(f"it does not say what may be blocked; add {ways}")
        hint(f"{source}: no road may be blocked until you add {ways}")
    elif needed and network.roads and not any(network.blockage.marginals):
        note(f"{source}: no road may be blocked, so there is nothing to plan for")


def _read(source: Any, options: ReadOptions) -> LoadedMap:
    from ctpd.io.files import read_map  # slow to import, and a cached map needs no reader

    return read_map(source, options)


def _with_hazards(loaded: LoadedMap, options: HazardOptions) -> LoadedMap:
    """Return the map with all that the options say may block its roads."""
    if not options.are_given:
        return loaded
    from ctpd.hazards.applying import with_hazards  # with parsers, which are slow to import

    return loaded._replace(network=with_hazards(loaded.network, options), has_chances=True)


def _cached(inputs: object, make: Callable[[], LoadedMap]) -> LoadedMap:
    """Return what `make` gives for those inputs. A big map comes from the cache, with its notes.

    An entry is used only while every file that was read for it, or looked for, is unchanged.
    """
    key = ascii(inputs)
    if found := fetch_network(key):
        network, facts = found
        files = [FileState(*each) for each in facts["files"]]
        if all(each.is_current() for each in files):
            depend_on_all(files)
            for words in facts["notes"]:
                note(words)
            trip = StatedTrip(*facts["trip"])
            return LoadedMap(network, trip, facts["source"], facts["has_chances"])
    with recorded_files() as files, recorded_notes() as notes:
        loaded = make()
    depend_on_all(files)
    if all(each.is_current() for each in files):  # or one changed while it was read
        facts = {"source": loaded.source, "has_chances": loaded.has_chances}
        facts |= {"trip": astuple(loaded.trip), "files": files, "notes": notes}
        keep_network(key, loaded.network, facts)
    return loaded
