"""Roads and goals as people are told of them. What these return is yet to be made plain."""

from collections.abc import Iterable
from itertools import groupby

from ctpd.model.instance import Instance
from ctpd.model.network import Network

_MOST_GOALS = 4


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


def describe_trip(instance: Instance) -> str:
    *others, last = goals = [instance.locations[goal] for goal in instance.goals]
    to = f"{', '.join(others)} or {last}" if others else last
    if len(goals) > _MOST_GOALS:
        to = f"any of {len(goals):,} goals ({', '.join(goals[: _MOST_GOALS - 1])}, …)"
    return f"from {instance.locations[instance.start]} to {to}"
