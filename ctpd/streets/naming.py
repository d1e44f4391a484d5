"""Roads and junctions by the streets that they lie on and meet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ctpd.model.network import Network
from ctpd.streets.directions import is_unnamed, street_name

_FURTHEST_CROSS_STREET = 12  # roads
_MOST_NAMED = 3  # runs of a set of roads, or numbers of a run


class _Run(NamedTuple):
    """Roads of one street that follow one another."""

    roads: list[int]
    ends: list[tuple[int, int]]  # the outermost road and location, each way


def streets_along(network: Network, roads: Iterable[int]) -> list[str]:
    """List the named streets of a route in order. Consecutive roads of one street count once."""
    return [name for name, _ in groupby(filter(None, (street_name(network, at) for at in roads)))]


def streets_at(network: Network, location: int) -> list[str]:
    """List the named streets that meet at a location, each once."""
    return [*dict.fromkeys(streets_along(network, (leg.road for leg in network.exits[location])))]


def goes_by_streets(network: Network, location: int) -> bool:
    """Tell whether a location has only an id or a position, on a map whose streets have names."""
    return bool(network.road_names) and is_unnamed(network.locations[location])


def cross_street(network: Network, road: int, end: int) -> str:
    """Return the first other street, or named place, that a road's street meets past one end.

    The result is empty if the street ends, forks or goes far without meeting any.
    """
    street = street_name(network, road)
    for _ in range(_FURTHEST_CROSS_STREET):
        if not goes_by_streets(network, end):
            return network.locations[end]
        others = [name for name in streets_at(network, end) if name != street]
        if others:
            return others[0]
        exits = (leg for leg in network.exits[end] if leg.road != road)
        onward = [leg for leg in exits if street_name(network, leg.road) == street]
        if len(onward) != 1:
            break
        road, end = onward[0].road, onward[0].destination
    return ""


def name_roads(network: Network, roads: Sequence[int]) -> str:
    """Name some roads, as in "Alton Road from 5th Street to 8th Street; Mill Street at Quay".

    The longest runs come first, and those after the first few are only counted.
    """
    runs = sorted(_runs(network, roads), key=lambda run: -network.costs[run.roads].sum())
    # The two sides of a divided street get the same words, and so count once.
    return _first_few([*dict.fromkeys(_name_run(network, run) for run in runs)], "; ")


def _runs(network: Network, roads: Sequence[int]) -> Iterator[_Run]:
    """Divide the roads into runs, each of which goes as far as it can both ways."""
    left = sorted(set(roads))
    while left:
        first = left.pop(0)
        run = _Run([first], [])
        for end in network.roads[first][:2]:
            road = first
            while (onward := _next_road(network, road, end, left)) is not None:
                left.remove(onward)
                run.roads.append(onward)
                end_a, end_b = network.roads[onward][:2]
                road, end = onward, end_b if end == end_a else end_a
            run.ends.append((road, end))
        yield run


def _next_road(network: Network, road: int, end: int, among: list[int]) -> int | None:
    """Return one of those roads that carries a road's street on from its end, if any does."""
    for other in among:
        ends = network.roads[other][:2]
        turns_back = set(ends) == set(network.roads[road][:2])
        is_same_street = street_name(network, other) == street_name(network, road)
        if end in ends and is_same_street and not turns_back:
            return other
    return None


def _name_run(network: Network, run: _Run) -> str:
    """Name a run by its street and what its ends meet, or else by its roads' numbers."""
    street = street_name(network, run.roads[0])
    crossings = {cross_street(network, road, end) for road, end in run.ends}
    if not network.road_names:
        crossings = {name for name in crossings if not is_unnamed(name)}
    # Shorter names go first, so that 9th Street comes before 10th Street.
    names = sorted(filter(None, crossings), key=lambda name: (len(name), name))
    subject = street or ("unnamed road" if network.road_names else "road")
    if len(names) == 2:
        return f"{subject} from {names[0]} to {names[1]}"
    if names and network.road_names:
        return f"{subject} at {names[0]}"
    numbers = _first_few([str(road) for road in sorted(run.roads)], ", ")
    numbers = f"road {numbers}" if len(run.roads) == 1 else f"roads {numbers}"
    if names:
        return f"{numbers} at {names[0]}"
    return f"{street} ({numbers})" if street else numbers


def _first_few(names: list[str], separator: str) -> str:
    """Join the first few names, and count the rest."""
    words = separator.join(names[:_MOST_NAMED])
    return f"{words} and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else words
