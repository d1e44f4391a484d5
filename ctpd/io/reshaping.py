"""A map as it was loaded, and what flags do to its roads: a box, one way or two, and a unit."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.systems import DEGREES, are_degrees, convert_columns, extent, parse_system
from ctpd.io.notes import note
from ctpd.io.numbers import parse_numbers
from ctpd.io.stated_bans import renumber_bans
from ctpd.io.stated_hazards import renumber_hazards
from ctpd.io.stated_trip import StatedTrip
from ctpd.model.columns import Field, Lines, Points, Texts
from ctpd.model.hazards import renumber_parts
from ctpd.model.network import Network
from ctpd.model.units import UNITS

_BOX_ORDER = "WEST,SOUTH,EAST,NORTH"


class LoadedMap(NamedTuple):
    """A network, with what else its source says."""

    network: Network
    trip: StatedTrip
    source: str  # what messages call it
    has_chances: bool = True  # the source says what may be blocked

    def error(self, message: str) -> InputError:
        return InputError(f"{self.source}: {message}")


class Box(NamedTuple):
    """The rectangle of --bbox."""

    west: float
    south: float
    east: float  # less than the west, if the box crosses the antimeridian
    north: float

    @classmethod
    def parse(cls, words: str) -> "Box":
        """Read the value of --bbox. Raises ValueError if it is no box."""
        numbers = parse_numbers(words)
        if len(numbers) != 4:
            raise ValueError(f"give four numbers, {_BOX_ORDER}, not {words[:80]!r}")
        box = cls(*numbers)
        crosses = 180 >= box.west > 90 and -180 <= box.east < -90
        if box.south >= box.north or (box.west >= box.east and not crosses):
            raise ValueError(f"the order is {_BOX_ORDER}, with the lesser numbers first")
        return box

    def holds(self, x: Any, y: Any) -> Any:
        """Tell whether a point is in the box, or for arrays which points are."""
        east_of, west_of = x >= self.west, x <= self.east
        across = east_of & west_of if self.west < self.east else east_of | west_of
        return across & (y >= self.south) & (y <= self.north)


def why_box_is_empty(points: Iterable[Sequence[float]]) -> str:
    """Return the message for a box that misses a map with those points."""
    whole = extent(points)
    return f"no road lies within --bbox. It takes {_BOX_ORDER}, and the whole map is {whole}"


def cut_to_box(loaded: LoadedMap, box: Box) -> LoadedMap:
    """Keep the roads that have both ends in the box, which is in degrees if its numbers allow."""
    network, trip = loaded.network, loaded.trip
    if network.coordinates is None:
        raise loaded.error("the map has no coordinates, so --bbox cannot cut a part out")
    xs, ys = network.coordinates.xy.T
    if network.geographic and network.crs and not are_degrees([box[:2], box[2:]]):
        xs, ys = convert_columns(xs, ys, DEGREES, parse_system(network.crs))
    is_inside = box.holds(xs, ys)
    roads = np.flatnonzero(is_inside[network.end_a] & is_inside[network.end_b])
    if not len(roads):
        raise loaded.error(why_box_is_empty(zip(xs, ys, strict=True)))
    if is_inside.all():
        return loaded
    outside = {network.locations[at] for at in np.flatnonzero(~is_inside).tolist()}
    if not outside.isdisjoint([trip.start, *trip.goals]):
        note("%s: its own start or goals are not used where they lie outside --bbox", loaded.source)
    trip = replace(
        trip,
        start=None if trip.start in outside else trip.start,
        goals=tuple(goal for goal in trip.goals if goal not in outside),
    )
    return loaded._replace(network=_part_of(network, np.flatnonzero(is_inside), roads), trip=trip)


def _part_of(network: Network, locations: Any, roads: Any) -> Network:
    """Return the network of those locations and roads alone, which are sorted arrays of numbers."""
    kept, names = roads.tolist(), list(network.locations)
    shapes, road_names, points = network.shapes, network.road_names, network.coordinates
    numbers = {old: new for new, old in enumerate(kept)}
    bans = renumber_bans(((ban[0], ban[1:]) for ban in network.turn_bans), numbers)
    return replace(
        network,
        locations=Texts.of(names[at] for at in locations.tolist()),
        end_a=locations.searchsorted(network.end_a[roads]),
        end_b=locations.searchsorted(network.end_b[roads]),
        costs=network.costs[roads],
        reverse_costs=reverse_costs_if_any(network.costs[roads], network.costs_back[roads]),
        p_blocked=network.p_blocked[roads],
        hazards=renumber_hazards(network.hazards, numbers),
        wet_parts=renumber_parts(network.wet_parts, numbers),
        turn_bans=tuple((int(locations.searchsorted(origin)), *own) for origin, own in bans),
        coordinates=points and Points(points.xy[locations]),
        shapes=shapes and Lines.of([shapes[road] for road in kept]),
        road_names=road_names and Texts.of(road_names[road] for road in kept),
        fields={name: _part_of_field(field, roads) for name, field in network.fields.items()},
    )


def _part_of_field(field: Field, roads: Any) -> Field:
    is_kept, values = np.isin(field.roads, roads), list(field.values)
    numbers = roads.searchsorted(field.roads[is_kept]).tolist()
    texts = [values[code] for code in field.codes[is_kept].tolist()]
    return Field.sparse(len(roads), dict(zip(numbers, texts, strict=True)))


def reverse_costs_if_any(costs: Any, costs_back: Any) -> Any:
    """Return the costs back, or None if every road costs the same both ways."""
    return None if np.array_equal(costs, costs_back) else costs_back


def make_two_way(network: Network) -> Network:
    """Let every road be travelled both ways, at the lower of its costs, and ban no turn."""
    if not (network.directed or network.turn_bans):
        return network
    costs = np.minimum(network.costs, network.costs_back)
    return replace(network, costs=costs, reverse_costs=None, turn_bans=())


def choose_unit(source: str, known: str | None, given: str | None) -> str | None:
    """Return the unit of a map's costs. --cost-unit may name it, but not contradict it."""
    if known and given and known != given:
        raise InputError(f"{source}: its costs are in {known}, so --cost-unit {given} is wrong")
    return known or given


def convert_costs(loaded: LoadedMap, unit: str | None) -> LoadedMap:
    """Turn costs that are in that unit, with the trip's prices, into metres or seconds."""
    network, trip = loaded.network, loaded.trip
    if unit is None or unit == network.unit:
        return loaded
    base, size = UNITS[unit]
    with np.errstate(over="ignore"):
        costs, costs_back = network.costs * size, network.costs_back * size
    if np.isinf(costs).any() or (np.isinf(costs_back) != np.isinf(network.costs_back)).any():
        raise loaded.error(f"a cost is too large to be converted from {unit}")
    reverse_costs = reverse_costs_if_any(costs, costs_back)
    sensing, giving_up = (
        price and price * size for price in (trip.sensing_cost, trip.give_up_cost)
    )
    return loaded._replace(
        network=replace(network, costs=costs, reverse_costs=reverse_costs, unit=base),
        trip=replace(trip, sensing_cost=sensing, give_up_cost=giving_up),
    )
