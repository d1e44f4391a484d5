"""Turn restrictions, as OpenStreetMap and GMNS state them, and the bans that they come to."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ctpd.model.network import Leg, Network
from ctpd.model.turns import Ban
from ctpd.streets.directions import turn_onto
from ctpd.streets.profiles import ANYONE, Profile, Tags, tag

_Path = tuple[Leg, ...]
# How `turn_onto` may end its name for a turn of each kind.
_WORDS = {"left": ("left",), "right": ("right",), "straight": ("straight",), "u": ("back",)}


class Restriction(NamedTuple):
    """A turn that is banned, or the only ones that are allowed. Ways go by the source's ids."""

    kind: str  # as OpenStreetMap has it, such as "no_left_turn" or "only_straight_on"
    from_ways: Sequence[str]
    to_ways: Sequence[str]
    via_location: str | None = None
    via_ways: Sequence[str] = ()

    @property
    def all_ways(self) -> tuple[Sequence[str], ...]:
        return self.from_ways, self.via_ways, self.to_ways


def kind_for(profile: Profile, tags: Tags) -> str | None:
    """Return the kind of turn restriction that a relation's tags lay on the traveller, if any."""
    modes = profile.modes
    if profile is ANYONE or not {*tag(tags, "except").replace(" ", "").split(";")}.isdisjoint(
        modes
    ):
        return None
    kind = tag(tags, *(f"restriction:{mode}" for mode in modes))
    for_whom = tag(tags, "type").partition(":")[2] or "vehicle"
    if not kind and for_whom in modes:
        kind = tag(tags, "restriction")
    is_known = kind.startswith(("no_", "only_")) and not kind.endswith("_on_red")
    return kind if is_known else None


def turn_bans(
    network: Network, roads_of: Mapping[str, Sequence[int]], restrictions: Sequence[Restriction]
) -> tuple[list[Ban], int]:
    """Return the restrictions' bans, and how many of them have ways that do not meet as they say.

    `roads_of` has the roads of each way. One that names a way which is not there bans nothing.
    """
    bans, misfits = [], 0
    allowed: defaultdict[Leg, set[_Path]] = defaultdict(set)  # by the leg that leads in
    for each in restrictions:
        starts, via, ends = (
            {road for way in ways for road in roads_of.get(way, ())} for ways in each.all_ways
        )
        if not (starts and ends and all(way in roads_of for way in each.via_ways)):
            continue
        paths = _meant(network, each, list(_paths(network, starts, via, ends, each.via_location)))
        misfits += not paths
        for path in paths:
            if each.kind.startswith("only_"):
                allowed[path[0]].add(path)
            else:
                bans.append(_as_ban(path))
    for paths_from_one in allowed.values():
        bans += _departures(network, paths_from_one)
    return bans, misfits


def _paths(
    network: Network, starts: set[int], via: set[int], ends: set[int], location: str | None
) -> Iterator[_Path]:
    """Yield each way from one of the first roads, by the location or the `via`, to a last one."""
    for road in sorted(starts):
        for origin in dict.fromkeys(network.roads[road][:2]):
            if not (first := network.leg(road, origin)):
                continue
            if location is not None and network.locations[first.destination] != location:
                continue
            path: _Path = (first,)
            left = set(via)
            while onward := _legs_among(network, path[-1], left):
                path = (*path, onward[0])
                left.remove(onward[0].road)
            if not left:
                yield from ((*path, last) for last in _legs_among(network, path[-1], ends))


def _legs_among(network: Network, before: Leg, roads: set[int] | None = None) -> list[Leg]:
    """List the legs that may follow that one, or those of them that are along the given roads."""
    legs = (leg for leg, _ in network.ways[before.destination])
    return [leg for leg in legs if roads is None or leg.road in roads]


def _meant(network: Network, restriction: Restriction, paths: list[_Path]) -> list[_Path]:
    """Pick out the turn that the kind names, where a way runs on through the junction."""
    words = _WORDS.get(restriction.kind.split("_")[1])
    if len(paths) < 2 or restriction.via_ways or not words:
        return paths
    named = [path for path in paths if turn_onto(network, *path).endswith(words)]
    return named or paths


def _departures(network: Network, paths: set[_Path]) -> Iterator[Ban]:
    """Yield a ban on each way of leaving all of the paths, which begin with one leg."""
    beginnings = {path[:length] for path in paths for length in range(1, len(path) + 1)}
    for begun in beginnings - paths:
        for leg in _legs_among(network, begun[-1]):
            if (*begun, leg) not in beginnings:
                yield _as_ban((*begun, leg))


def _as_ban(path: _Path) -> Ban:
    return path[0].origin, *(leg.road for leg in path)
