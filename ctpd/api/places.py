"""Places and streets as a traveller names them on the way, on a map that is already built."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from itertools import chain

import numpy as np

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.coordinates import DEGREES, PLANE, are_degrees, are_in_reach
from ctpd.formats.trips.positions import split_position
from ctpd.graph.compiled import network_graph
from ctpd.graph.corridors import first_paths
from ctpd.graph.dijkstra import paths_from
from ctpd.jit.arrays import Floats
from ctpd.model.belief import Belief
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network, Point

_OFF_THE_MAP = 2000  # metres from any junction
_ASIDE = 200  # metres further that a position is moved, to a junction that the trip can use
_MOST_OFFERS = 3


def find_traveller(belief: Belief, words: str) -> int:
    instance = belief.instance

    def to_goal() -> Floats:
        distances = first_paths(instance).distance.copy()
        distances[list(instance.goals)] = 0.0
        return distances

    return _find(belief, words, to_goal)


def find_goal(belief: Belief, words: str) -> int:
    graph = network_graph(belief.instance.network)
    return _find(belief, words, lambda: paths_from(graph, belief.location).distance)


def streets_named(words: str, names: Iterable[str]) -> list[str]:
    """Those that are the words, whatever their case and accents; or else the one that has them."""
    wanted, by_folded = _folded(words), dict[str, list[str]]()
    for name in filter(None, dict.fromkeys(names)):
        by_folded.setdefault(_folded(name), []).append(name)
    if wanted in by_folded or not wanted:
        return by_folded.get(wanted, [])
    found = [each for folded, each in by_folded.items() if f" {wanted} " in f" {folded} "]
    if len(found) > 1:
        offers = ", ".join(each[0] for each in found[:_MOST_OFFERS])
        more = ", ..." * (len(found) > _MOST_OFFERS)
        raise InputError(f"{words!r:.60} may mean several streets: {offers}{more}")
    return found[0] if found else []


def roads_named(network: Network, words: str) -> list[int]:
    by_name = _roads_by_name(network)
    if not (names := streets_named(words, by_name)):
        raise InputError(f"no street is called {words!r:.60}.{did_you_mean(words, by_name)}")
    return sorted(road for name in names for road in by_name[name])


@kept_with_argument
def _roads_by_name(network: Network) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for road, name in enumerate(network.road_names or ()):
        found.setdefault(name, []).append(road)
    return found


def _folded(words: str) -> str:
    letters = unicodedata.normalize("NFKD", words.casefold())
    return " ".join(re.findall(r"\w+", "".join(c for c in letters if not unicodedata.combining(c))))


def _find(belief: Belief, words: str, distances: Callable[[], Floats]) -> int:
    """`distances` gives, by location, infinity where the trip could make no use of it."""
    network = belief.instance.network
    if not isinstance(words, str):
        raise InputError(f'a place is text, such as "Depot" or "41.15,-8.61", not {words!r:.40}')
    names = tuple(network.locations)
    if words in names:
        return names.index(words)
    if position := _position(network, words):
        return _nearest(network, position, words, distances())
    if "&" in words and network.road_names:
        return _crossing(belief, *words.split("&", 1))
    wanted = _folded(words)
    alike = [at for at, name in enumerate(names) if wanted and _folded(name) == wanted]
    if len(alike) == 1:
        return alike[0]
    ways = ["a position"] * bool(network.coordinates)
    ways += ["STREET & STREET"] * bool(network.road_names)
    hint = did_you_mean(words, (name for name in names if not name.isdecimal()))
    hint = hint or (f" You can also give {', or '.join(ways)}." if ways else "")
    raise InputError(f"no location is called {words!r:.60}.{hint}")


def _position(network: Network, words: str) -> Point | None:
    """Only a bare pair of degrees has its north first."""
    if not (parts := split_position(words)):
        return None
    (x, y), srid, is_pair = parts
    if not network.coordinates:
        raise InputError("the map has no coordinates, so a place needs a name")
    if srid:
        raise InputError("on the way, a position cannot name its system of coordinates")
    return (y, x) if network.geographic and is_pair else (x, y)


def _nearest(network: Network, position: Point, words: str, distances: Floats) -> int:
    points = np.fromiter(chain.from_iterable(network.coordinates or ()), float).reshape(-1, 2)
    is_geographic, example = network.geographic, points[0].tolist()
    limit, aside = (_OFF_THE_MAP, _ASIDE) if is_geographic else (np.hypot(*np.ptp(points, 0)), 0)
    gaps = np.full(len(points), np.inf)
    if (are_degrees if is_geographic else are_in_reach)([position]):
        offsets = points - position
        offsets[:, 0] -= (offsets[:, 0] / 360).round() * 360 * is_geographic
        gaps = np.hypot(*(offsets * (DEGREES if is_geographic else PLANE).scale_at(position)).T)
    if gaps.min() > limit:
        order = "the latitude first, as in {1},{0}" if is_geographic else "x first, as in {0},{1}"
        raise InputError(f"{words:.60} is far from the map. Give {order.format(*example)}")
    usable = np.where(distances < np.inf, gaps, np.inf)
    return int((usable if usable.min() <= gaps.min() + aside else gaps).argmin())


def _crossing(belief: Belief, *streets: str) -> int:
    """Of several, the one that is nearest to the traveller."""
    network = belief.instance.network
    one, other = (
        {end for road in roads_named(network, words.strip()) for end in network.roads[road][:2]}
        for words in streets
    )
    if not (shared := sorted(one & other)):
        raise InputError(f"{streets[0].strip():.60} and {streets[1].strip():.60} do not meet")
    if not (points := network.coordinates):
        return shared[0]
    system = DEGREES if network.geographic else PLANE
    return min(shared, key=lambda at: system.length((points[belief.location], points[at])))
