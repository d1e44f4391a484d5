"""The names by which people know roads, junctions and trips."""

from collections.abc import Sequence

from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.streets.directions import street_name
from ctpd.streets.naming import cross_street, goes_by_streets, streets_at
from ctpd.ui import text

_MOST_GOALS = 4  # that are named
_NEARBY = 3  # roads, within which a street is near a junction


def describe_road(network: Network, road: int) -> str:
    """Name a road by its ends, its direction and its street, as in "Depot→Mill (Quay Street)"."""
    link = "→" if network.is_one_way(road) else "–"
    ends = link.join(network.locations[end] for end in network.roads[road][:2])
    name = street_name(network, road)
    return f"{ends} ({name})" if name else ends


def describe_place(network: Network, location: int) -> str:
    """Name a location, safely for a terminal. One with only a number goes by its streets."""
    if not goes_by_streets(network, location):
        return text.plain(network.locations[location])
    own = streets_at(network, location)
    if len(own) > 1:
        return text.plain(" / ".join(own[:2]))
    name, around = network.locations[location], {location: 0.0}
    for _ in range(_NEARBY):
        for at, cost in [*around.items()]:
            for leg in network.exits[at]:
                around.setdefault(leg.destination, cost + network.costs.item(leg.road))
        nearest_first = sorted(around, key=around.__getitem__)
        others = (street for at in nearest_first for street in streets_at(network, at))
        if other := next((street for street in others if street not in own), None):
            kind = "a junction" if name.isalnum() else "a point"
            return text.plain(f"{own[0] if own else kind} near {other}")
    return text.plain(own[0]) if own else f"junction {name}" if name.isalnum() else name


def describe_position(network: Network, road: int, *, alphabetical: bool = False) -> str:
    """Say where a road lies on its street: "between A and B", "at A", or else nothing.

    In alphabetical order, all the roads of one block get the same words, whichever way they run.
    """
    crossings = (cross_street(network, road, end) for end in network.roads[road][:2])
    names = [*dict.fromkeys(filter(None, crossings))]
    if alphabetical:
        names.sort()
    if len(names) == 2:
        return f"between {names[0]} and {names[1]}"
    return f"at {names[0]}" if names else ""


def describe_stretch(network: Network, roads: Sequence[int]) -> str:
    """Name one road by its street, its cross streets and its number, or count several roads."""
    name = street_name(network, roads[0])
    if len(roads) == 1:
        parts = name or "the road", describe_position(network, roads[0]), f"(road {roads[0]})"
        return " ".join(filter(None, parts))
    if name and all(street_name(network, road) == name for road in roads):
        return f"{len(roads):,} roads of {name}"
    return f"{len(roads):,} roads"


def describe_goals(instance: Instance) -> str:
    """Name the goals, as in "Clinic or Hospital". Many are counted, and the first few named."""
    *others, last = (describe_place(instance.network, at) for at in instance.goals[:_MOST_GOALS])
    if len(instance.goals) > _MOST_GOALS:
        return f"any of {len(instance.goals):,} goals ({', '.join(others)}, …)"
    return f"{', '.join(others)} or {last}" if others else last


def describe_trip(instance: Instance) -> str:
    """Name a trip by its ends, as in "from Depot to Clinic"."""
    return f"from {describe_place(instance.network, instance.start)} to {describe_goals(instance)}"
