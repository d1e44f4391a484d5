"""Turn bans as lists, the form in ctpd's JSON and in graphs: a location's name, and then roads."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from ctpd.errors import InputError
from ctpd.io.stated_hazards import FindRoads
from ctpd.model.network import Network

Origin = TypeVar("Origin")
StatedBan = tuple[str, tuple[int, ...]]


def state_bans(network: Network) -> list[list[Any]]:
    """Return the network's turn bans as lists, which `read_bans` reads back."""
    return [[network.locations[origin], *roads] for origin, *roads in network.turn_bans]


def read_bans(source: str, stated: Iterable[Any], find: FindRoads) -> list[StatedBan]:
    """Read turn bans, but for those with a road that is gone. Raises InputError on a fault."""
    bans = []
    for ban in stated:
        try:
            if not (isinstance(ban, list | tuple) and len(ban) > 2 and isinstance(ban[0], str)):
                raise ValueError("give a location's name, and two or more roads that lead on")
            found = [[*find(road)] for road in ban[1:]]
        except ValueError as error:
            raise InputError(f"{source}, the turn ban {ban!r:.60}: {error}") from None
        if all(found):
            bans.append((ban[0], tuple(roads[0] for roads in found)))
    return bans


def renumber_bans(
    bans: Iterable[tuple[Origin, tuple[int, ...]]], numbers: Mapping[int, int]
) -> list[tuple[Origin, tuple[int, ...]]]:
    """Return the bans with their roads' new numbers, and without those with one that has none."""
    return [
        (origin, tuple(numbers[road] for road in roads))
        for origin, roads in bans
        if all(road in numbers for road in roads)
    ]
