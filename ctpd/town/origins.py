"""A town's origins: reading them with their ids and weights, and placing them on the roads."""

import os
from collections.abc import Mapping, Sized
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.lines import MapLines
from ctpd.geo.locator import RoadPoint, road_index
from ctpd.geo.places import Position
from ctpd.io.features import check_count
from ctpd.io.notes import note
from ctpd.io.people_rasters import read_people
from ctpd.io.place_files import A_DATA_FRAME, PlaceRow, is_data_frame, read_place_file, read_places
from ctpd.io.rasters import is_raster
from ctpd.io.sources import opened_part
from ctpd.model.columns import Floats
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.town.analysis import ABSENT, MOST_ORIGINS, Origins
from ctpd.trips.ends import (
    FAR_FROM_A_ROAD,
    describe_far,
    find_listed,
    format_distance,
    is_file,
    list_places,
    locate_listed,
    why_unplaced,
)
from ctpd.trips.placing import ALONG_DIGITS, End, place_each

JUNCTIONS = "junctions"  # the word for an origin at every location
_WEIGHT = "weight"  # the field of a raster's cells and of a mapping's values


class Listing(NamedTuple):
    """The rows that a user gave as origins."""

    source: str  # what messages call them
    rows: list[PlaceRow]
    weight: str | None = None  # the field that weighs them unless another is named
    is_raster: bool = False


class Located(NamedTuple):
    """The rows of origins, each with its place on the roads if it has one."""

    source: str
    rows: list[PlaceRow]
    ends: list[End | None]
    xy: Floats
    remarks: list[str]


def list_origins(network: Network, given: Any, decimal: str | None) -> Listing:
    """Read the origins from a file, a data frame, a mapping to weights, or a list of places."""
    if given is None or (isinstance(given, str) and given == JUNCTIONS):
        source, given = f"--origins {JUNCTIONS}", network.locations
    else:
        source = str(A_DATA_FRAME) if is_data_frame(given) else "--origins"
    if is_file(network, given):
        listing = _read_file(network, given, decimal)
    else:
        check_count(source, len(given) if isinstance(given, Sized) else 0, MOST_ORIGINS)
        listing = _read_values(network, given, source)
    if not listing.rows:
        raise InputError(f"{listing.source}: there are no origins in it")
    return listing


def _read_file(network: Network, path: str | os.PathLike[str], decimal: str | None) -> Listing:
    with opened_part(path, any_size=True) as file:
        if not is_raster(file):
            return Listing(str(file.path), read_place_file(file, network, decimal, MOST_ORIGINS))
        cells = read_people(file, MapLines.of(network, "--origins"), MOST_ORIGINS)
    rows = [
        PlaceRow((centre,), {"id": name, _WEIGHT: people}, f"cell {name}")
        for name, centre, people in cells
    ]
    return Listing(str(file.path), rows, _WEIGHT, is_raster=True)


def _read_values(network: Network, given: Any, source: str) -> Listing:
    if is_data_frame(given):
        return Listing(source, read_places(given, network))
    if not isinstance(given, Mapping):
        places = enumerate(list_places(network, given, None), 1)
        return Listing(source, [PlaceRow((place,), {}, f"item {at}") for at, place in places])
    # The nodes of a networkx graph map to their fields.
    has_fields = all(isinstance(value, Mapping) for value in given.values())
    rows = [
        PlaceRow((place,), value if has_fields else {_WEIGHT: value}, f"{place!r:.60}")
        for place, value in given.items()
    ]
    return Listing(source, rows, None if has_fields else _WEIGHT)


def locate_origins(network: Network, listing: Listing) -> Located:
    """Find each row's nearest road. A raster's cells that have none are left out."""
    rows = listing.rows
    places = [row.places and find_listed(network, "origin", row, row.places[0]) for row in rows]
    ends: list[End | None] = [place if isinstance(place, int) else None for place in places]
    positions = {at: place for at, place in enumerate(places) if isinstance(place, Position)}
    xy = np.full((len(rows), 2), np.nan)
    if network.coordinates is not None:
        named = {at: end for at, end in enumerate(ends) if isinstance(end, int)}
        xy[[*named]] = network.coordinates.xy[[*named.values()]]
    try:
        points, found = locate_listed(network, "origin", [*positions.values()])
        for at, point, end in zip(positions, points, found, strict=True):
            xy[at], ends[at] = point, end
        strays = [rows[at] for at in positions if ends[at] is None]
        is_placed = [end is not None for end in ends]
        causes = why_unplaced(network, "origin", rows, strays, any(is_placed))
    except InputError as error:
        raise InputError(f"{listing.source}: {error}") from None
    xy[~np.isfinite(xy).all(axis=1)] = np.nan
    if not (causes and listing.is_raster):
        return Located(listing.source, rows, ends, xy, [])
    people = sum(row.fields[_WEIGHT] for row in strays)
    remark = (
        f"Cells that are {describe_far(network)} are no origins, which leaves out"
        f" {people:,.0f} people around the map."
    )
    rows, ends, xy = [*compress(rows, is_placed)], [*compress(ends, is_placed)], xy[is_placed]
    return Located(listing.source, rows, ends, xy, [_noted(listing.source, remark)])


def _noted(source: str, remark: str) -> str:
    """Tell the user of a remark at once, and return it."""
    note(f"{source}: {remark[0].lower()}{remark[1:-1]}")
    return remark


def place_origins(
    instance: Instance, from_depots: bool, located: Located, names: list[str], weights: Floats
) -> tuple[Origins, list[str]]:
    """Return the origins, in no area yet, and remarks on those that are not where they were put."""
    network, count = instance.network, len(names)
    wanted = {at: end for at, end in enumerate(located.ends) if end is not None}
    ends = place_each(network, [*wanted.values()], instance.goals, are_starts=not from_depots)
    areas, locations, roads = np.full((3, count), ABSENT, np.int64)
    along = np.zeros(count)
    for at, end in zip(wanted, ends, strict=True):
        if not isinstance(end, RoadPoint):
            locations[at] = end
        elif road_index(network).means_junction(end):
            locations[at] = end.junction
        else:
            roads[at], along[at] = end.road, round(end.along, ALONG_DIGITS)
    origins = Origins(names, weights, areas, locations, roads, along, located.xy)
    remarks = [*located.remarks, *_on_no_road(network, located, names)]
    return origins, [*remarks, *_remarks(network, names, wanted, ends)]


def _on_no_road(network: Network, located: Located, names: list[str]) -> list[str]:
    """Return any sentence on the origins without a road, which go by their ids as in results."""
    triples = zip(located.rows, located.ends, names, strict=True)
    rows = [row._replace(fields={"name": name}) for row, end, name in triples if end is None]
    causes = why_unplaced(network, "origin", rows, [row for row in rows if row.places], True)
    remark = f"Some origins are on no road, and are counted apart: {causes}."
    return [_noted(located.source, remark)] if causes else []


def _remarks(
    network: Network, names: list[str], wanted: dict[int, End], ends: list[End]
) -> list[str]:
    """Return sentences on the origins that were moved, and on those some way from their roads."""
    remarks, points = [], [end for end in ends if isinstance(end, RoadPoint)]
    if moved := [names[at] for at, end in zip(wanted, ends, strict=True) if end != wanted[at]]:
        remarks.append(
            f"Origins whose own roads allow no trip were moved close by: {len(moved):,}, such as"
            f" {moved[0]!r:.60}."
        )
    far = FAR_FROM_A_ROAD * road_index(network).slack if points else 0.0
    if aside := sum(point.distance > far for point in points):
        remarks.append(
            f"The way to the road is not counted, and is over {format_distance(network, far)} for"
            f" {aside:,} of the origins."
        )
    return remarks
