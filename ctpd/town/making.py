"""Making a town from a map, and the origins, goals and areas that a user gives."""

import os
from collections import Counter
from dataclasses import dataclass
from typing import Any

from ctpd.errors import InputError
from ctpd.io.notes import note
from ctpd.io.place_fields import asked_field, field_texts, read_weights, source_ids, usual_names
from ctpd.io.place_files import PlaceRow, is_data_frame
from ctpd.io.reshaping import LoadedMap
from ctpd.model.instance import Instance
from ctpd.town.analysis import Area, Town
from ctpd.town.origins import Located, list_origins, locate_origins, place_origins
from ctpd.trips.ends import find_shared_ends, list_places
from ctpd.trips.making import check_filled, tell_remarks
from ctpd.trips.placing import Placed


@dataclass(frozen=True)
class TownOptions:
    """A town as a user gives it. Each field is a flag and a keyword of `access`."""

    origins: Any = None  # as `goals`, or a raster, a mapping to weights, or by default "junctions"
    weight: str | None = None  # a field of the origins
    goal: Any = None  # as for a trip, as are the next two
    goals: Any = None
    depots: Any = None
    areas: Any = None  # a file or a data frame of polygons, or a field of the origins
    origin_id: str | None = None
    area_id: str | None = None

    def __post_init__(self) -> None:
        """Refuse a slip before the map is read, which may take long."""
        for name, given in vars(self).items():
            check_filled(name, given)
            if name in ("weight", "origin_id", "area_id") and not isinstance(given, str | None):
                raise InputError(f"{name} must be the name of a field, not {given!r:.40}")
        if self.depots is not None and self.has_goals:
            raise InputError("give either goals that people seek, or --depots that serve them")
        if self.area_id is not None and self.areas is None:
            raise InputError("--area-id goes with --areas")
        if self.origins is None and (self.weight or self.origin_id):
            raise InputError(f"--{'weight' if self.weight else 'origin-id'} goes with --origins")
        if not (isinstance(self.areas, str | os.PathLike | None) or is_data_frame(self.areas)):
            raise InputError(
                f"areas must be a file, a data frame or a field, not {self.areas!r:.40}"
            )

    @property
    def has_goals(self) -> bool:
        return self.goal is not None or self.goals is not None


def make_town(loaded: LoadedMap, options: TownOptions, decimal: str | None = None) -> Town:
    """Return the town that the options ask for. Raises InputError if there is none.

    `decimal` is "point" or "comma", for the numbers in tables.
    """
    instance, goal_names = _make_instance(loaded, options, decimal)
    from_depots = options.depots is not None
    listing = list_origins(loaded.network, options.origins, decimal)
    located = locate_origins(instance.network, listing)
    rows, source = located.rows, listing.source
    mark = decimal if _may_be_text(options.origins, options.weight) else None
    weights = read_weights(rows, options.weight or listing.weight, mark, source)
    names = _origin_names(located, options.origin_id, source)
    origins, remarks = place_origins(instance, from_depots, located, names, weights)
    areas: tuple[Area, ...] = ()
    if options.areas is not None:
        from ctpd.town.areas import find_areas  # with shapely, which is slow to import

        areas, members = find_areas(
            loaded.network, options.areas, options.area_id, rows, origins.xy
        )
        origins = origins._replace(areas=members)
    return Town(instance, goal_names, from_depots, origins, areas, tuple(remarks))


def _may_be_text(origins: Any, field: str | None) -> bool:
    """Tell whether a field's numbers may have a decimal comma, as a data frame's own have not."""
    return not hasattr(origins, "columns") or field in origins.select_dtypes(exclude="number")


def _make_instance(
    loaded: LoadedMap, options: TownOptions, decimal: str | None
) -> tuple[Instance, tuple[str, ...]]:
    """Return an instance whose goals are the town's goals or depots, and what people call those."""
    network, stated = loaded.network, loaded.trip
    role, goals = ("goal", options.goals) if options.depots is None else ("depot", options.depots)
    are_stated = options.depots is None and not options.has_goals
    try:
        places = (
            stated.goals if are_stated else list_places(network, options.goal, goals, decimal, role)
        )
        if not places:
            raise InputError("no goal is given; add --goal, --goals or --depots")
        placed, givens, remark = find_shared_ends(network, role, places, loaded.source)
    except InputError as error:
        raise loaded.error(str(error)) from None
    names = _goal_names(placed, givens)
    instance = Instance(
        network.name,
        placed.network,
        placed.locations[0],
        tuple(names),
        backing_out=True,
        uncut=network if placed.cuts else None,
        cuts=placed.cuts,
        remarks=tell_remarks(("", remark), stated.remarks, (False, are_stated), loaded.source),
    )
    return instance, tuple(names.values())


def _goal_names(placed: Placed, givens: list[PlaceRow | str]) -> dict[int, str]:
    """Return by location the names of the goals that are there."""
    # A row with several points comes once for each.
    rows = {each.where: each for each in givens if isinstance(each, PlaceRow)}
    of_rows = dict(zip(rows, usual_names([*rows.values()]), strict=True))
    names: dict[int, list[str]] = {}
    for location, given in zip(placed.locations, givens, strict=True):
        name = of_rows[given.where] if isinstance(given, PlaceRow) else given
        names.setdefault(location, []).append(name or placed.network.locations[location])
    return {location: " / ".join(dict.fromkeys(own)) for location, own in names.items()}


def _origin_names(located: Located, field: str | None, source: str) -> list[str]:
    """Return each origin's id: that field, its location's name, a usual id, or its number."""
    rows = located.rows
    if field is None:
        pairs = zip(rows, located.ends, source_ids(rows) or [""] * len(rows), strict=True)
        names = [str(row.places[0]) if isinstance(end, int) else own for row, end, own in pairs]
    else:
        names = field_texts(rows, asked_field(rows, field, "--origin-id", source))
    names = [name or str(number) for number, name in enumerate(names, 1)]
    for name, count in Counter(names).most_common(1):
        if count > 1:
            note(f"{source}: {count:,} origins share the id {name!r:.60}")
    return names
