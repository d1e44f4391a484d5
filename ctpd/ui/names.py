"""Roads and goals as people are told of them. Only a place is made plain here."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.ui import text

_MOST_GOALS = 4
_NEARBY = 3  # roads


def street_name(network: Network, road: int) -> str:
    """Empty if the road has none."""
    return network.road_names[road] if network.road_names else ""


def streets_along(network: Network, roads: Iterable[int]) -> list[str]:
    """In order, without the unnamed roads. Consecutive roads of one street count once."""
    return [name for name, _ in groupby(filter(None, (street_name(network, at) for at in roads)))]


def describe_road(network: Network, road: int) -> str:
    """By its ends, with its direction and its name."""
    link = "→" if network.is_one_way(road) else "–"
    ends = link.join(network.locations[end] for end in network.roads[road][:2])
    return f"{ends} ({name})" if (name := street_name(network, road)) else ends


def streets_at(network: Network, location: int) -> list[str]:
    return [*dict.fromkeys(streets_along(network, (leg.road for leg in network.exits[location])))]


def describe_place(network: Network, location: int) -> str:
    """A junction that is only numbered goes by two streets that meet there, or by one nearby."""
    name, around = network.locations[location], [location]
    if not (network.road_names and name.isdecimal()):
        return text.plain(name)
    for hops in range(_NEARBY + 1):
        if streets := [street for place in around for street in streets_at(network, place)]:
            return text.plain(f"a junction near {streets[0]}" if hops else " / ".join(streets[:2]))
        around = [*dict.fromkeys(leg.destination for at in around for leg in network.exits[at])]
    return f"junction {name}"


def describe_stretch(network: Network, roads: Sequence[int]) -> str:
    """One road by the streets that it lies between, and several by their own."""
    name = street_name(network, roads[0])
    if roads[1:]:
        is_one_street = name and all(street_name(network, road) == name for road in roads)
        return f"{len(roads):,} roads{f' of {name}' if is_one_street else ''}"
    ends = []
    for end in network.roads[roads[0]][:2]:
        sides = [street for street in streets_at(network, end) if street != name]
        is_numbered = network.road_names and network.locations[end].isdecimal()
        ends += sides[:1] if is_numbered else [network.locations[end]]
    ends = [*dict.fromkeys(ends)]
    where = f" between {ends[0]} and {ends[1]}" if ends[1:] else f" at {ends[0]}" if ends else ""
    return f"{name or 'the road'}{where} (road {roads[0]})"


def describe_goals(instance: Instance) -> str:
    *others, last = (describe_place(instance.network, at) for at in instance.goals[:_MOST_GOALS])
    if len(instance.goals) > _MOST_GOALS:
        return f"any of {len(instance.goals):,} goals ({', '.join(others)}, …)"
    return f"{', '.join(others)} or {last}" if others else last


def describe_trip(instance: Instance) -> str:
    return f"from {describe_place(instance.network, instance.start)} to {describe_goals(instance)}"
