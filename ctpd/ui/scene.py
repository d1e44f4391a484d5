"""What a drawing of a trip shows, and where on it each location and road lies."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.geo.systems import DEGREES, middle_longitude
from ctpd.live.history import Frame
from ctpd.model.belief import Belief
from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.ending import cheapest_ending
from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.model.weather import Weather

Points: TypeAlias = NDArray[np.float64]

_PIVOTS = 30
_MOST_TO_REFINE = 200  # locations; refining takes the square of that in memory
LIKELY_BLOCKED = 4  # beside the statuses
# Plots and pages share these. They are of middling lightness, to show on white and on black.
_POLICY_COLOURS = "#e2812a", "#2f72ec", "#12935c", "#b04fd0", "#dd4448", "#0b8fa3", "#96713c"
CLAIRVOYANT_COLOUR = "#808893"


class RoadLines(NamedTuple):
    """Each road's line from end_a through its bends to end_b, one road after another."""

    points: Points
    starts: NDArray[np.int64]  # by road, and then the number of points

    def of(self, road: int) -> Points:
        """Return one road's points."""
        return self.points[self.starts[road] : self.starts[road + 1]]

    def moved(self, transform: Callable[[Points], Points]) -> "RoadLines":
        """Return the lines with every point transformed."""
        return RoadLines(transform(self.points), self.starts)

    def boxes(self) -> tuple[Points, Points]:
        """Return the lowest and the highest corner of the box around each road."""
        firsts = self.starts[:-1]
        return np.minimum.reduceat(self.points, firsts), np.maximum.reduceat(self.points, firsts)


class Halfway(NamedTuple):
    """The middle of a line."""

    point: Points
    heading: Points  # of length 1, or 0 on a line of no length
    length: float  # of the whole line


def halfway(line: Points) -> Halfway:
    """Find the middle of a line, with its heading there."""
    steps = np.diff(line, axis=0)
    lengths = np.hypot(*steps.T)
    so_far = lengths.cumsum()
    at = so_far.searchsorted(so_far[-1] / 2)
    heading = steps[at] / (lengths[at] or 1.0)
    return Halfway(line[at + 1] - heading * (so_far[at] - so_far[-1] / 2), heading, so_far[-1])


def arrowhead(line: Points, largest: float) -> Points:
    """Return the corners of a one-way road's arrow, which is small on a short road."""
    middle, heading, length = halfway(line)
    along = heading * min(largest, length / 8)
    aside = along[::-1] * (0.7, -0.7)
    corners: Points = middle + np.array([along, aside - along, -aside - along])
    return corners


def positions(instance: Instance) -> Points:
    """Return each location's (x, y) in the unit square, y up, or NaN if it is not drawn."""
    return _places_and_bends(instance)[: len(instance.locations)]


@lru_cache(maxsize=4)
def road_lines(instance: Instance) -> RoadLines:
    """Return each road's line, in the same square as `positions`."""
    network, points = instance.network, _places_and_bends(instance)
    starts = 2 * np.arange(len(network.roads) + 1)
    if network.shapes:
        starts += network.shapes.starts.astype(np.int64)
    order = np.full(starts[-1], -1)
    order[starts[:-1]], order[starts[1:] - 1] = network.end_a, network.end_b
    order[order < 0] = np.arange(len(network.locations), len(points))
    return RoadLines(points[order], starts)


@lru_cache(maxsize=64)
def _places_and_bends(instance: Instance) -> Points:
    """Return the points of the locations and then of the roads' bends, in the unit square."""
    network = instance.network
    if network.coordinates is None:
        points = _computed_layout(instance)
    else:
        points = np.vstack([each.xy for each in (network.coordinates, network.shapes) if each])
        if network.geographic:
            points[:, 0] = DEGREES.wrapped(points[:, 0], near=middle_longitude(points[:, 0]))
            points[:, 0] *= math.cos(math.radians(points[instance.start, 1] % 360))
        points /= np.abs(points).max() or 1.0
    points -= np.nanmin(points, axis=0)
    scaled: Points = points / (np.nanmax(points) or 1.0)
    return scaled


def _computed_layout(instance: Instance) -> Points:
    """Lay out the start's component by hop counts, with the start to the left of a goal."""
    import networkx  # which is slow to import, and a map with coordinates does not need

    graph = networkx.Graph(road[:2] for _, road in instance.network.usable_roads())
    graph.add_node(instance.start)
    nodes = sorted(networkx.node_connected_component(graph, instance.start))
    hops_from = partial(networkx.single_source_shortest_path_length, graph)
    layout = dict(zip(nodes, _pivot_layout(nodes, hops_from), strict=True))
    if 2 < len(nodes) <= _MOST_TO_REFINE:
        layout = networkx.kamada_kawai_layout(graph.subgraph(nodes), pos=layout)
    plane = np.full(len(instance.locations), complex(math.nan, math.nan))
    plane[nodes] = [complex(*layout[node]) for node in nodes]
    goal = next((goal for goal in instance.goals if goal in layout), instance.start)
    plane *= np.exp(-1j * np.angle(plane[goal] - plane[instance.start]))
    return np.column_stack([plane.real, plane.imag])


def _pivot_layout(nodes: list[int], hops_from: Callable[[int], dict[int, int]]) -> Points:
    """Lay nodes out by pivot MDS: on the main axes of their hop counts to a few scattered ones.

    It takes linear time, and networkx has no layout that is fit for a city.
    """
    columns: list[list[int]] = []
    nearest_pivot = np.full(len(nodes), np.inf)
    for _ in range(_PIVOTS):
        hops = hops_from(nodes[nearest_pivot.argmax()])
        columns.append([hops[node] for node in nodes])
        nearest_pivot = np.minimum(nearest_pivot, columns[-1])
    squares = np.square(np.array(columns, dtype=np.float64).T)
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    layout = squares @ np.linalg.eigh(squares.T @ squares).eigenvectors[:, -2:]
    # Locations with the same neighbours would otherwise lie on one spot, and stay there.
    jitter = np.random.default_rng(0).normal(0, 0.001, layout.shape)
    points: Points = (layout / (np.abs(layout).max() or 1.0) + jitter) * np.max(columns) / 2
    return points


@dataclass(frozen=True)
class Scene:
    """The roads as a traveller knows them, with its trail and what else is marked on them."""

    belief: Belief
    trail: tuple[Leg, ...] = ()
    named: tuple[int, ...] = ()  # the locations to label, the most important first
    clairvoyant_path: tuple[Leg, ...] | None = None  # given when the weather is revealed
    gave_up: bool = False  # where the traveller stands
    route: tuple[Leg, ...] = ()  # ahead of a live traveller
    turns: tuple[int, ...] = ()  # the locations at which its steps begin

    @property
    def kinds(self) -> bytes:
        """Return each road's status, or LIKELY_BLOCKED where hazards make that likely."""
        status = self.belief.status.replace(bytes([ASSUMED]), bytes([UNKNOWN]))
        if not self.shows_chances:
            return status
        chances = self.belief.instance.blockage.posterior(self.belief.status).chances
        kinds = np.frombuffer(status, np.uint8).copy()
        kinds[(kinds == UNKNOWN) & (chances > 0.5)] = LIKELY_BLOCKED
        return kinds.tobytes()

    @property
    def start(self) -> int:
        """Return where the trip began, even if a new goal has since moved the instance's start."""
        return self.trail[0].origin if self.trail else self.belief.instance.start

    @property
    def shows_chances(self) -> bool:
        """Tell whether the roads that are likely to be blocked are picked out."""
        return bool(self.belief.instance.hazards) and self.clairvoyant_path is None

    @classmethod
    def of(cls, frame: Frame, revealed: Weather | None = None) -> "Scene":
        """Return the scene of a stored step, with every road's true state if that is revealed."""
        belief, instance = frame.belief, frame.belief.instance
        ranked = sorted(frame.stored.candidates, key=lambda each: not each.chosen)
        places: list[int] = []
        for each in ranked:
            if each.sensed_road is not None:
                places += instance.network.roads[each.sensed_road][:2]
            elif not frame.gives_up(each):
                places.append(each.target)
        named = tuple(dict.fromkeys(place for place in places if not instance.is_goal(place)))
        if revealed is None:
            return cls(belief, frame.trail, named, None, frame.gave_up)
        truth = bytes(BLOCKED if blocked else OPEN for blocked in revealed.blocked)
        best = clairvoyant_path(instance, revealed)
        return cls(replace(belief, status=truth), frame.trail, named, best, frame.gave_up)


def clairvoyant_path(instance: Instance, weather: Weather) -> tuple[Leg, ...]:
    """Return the route of a traveller who knows the weather, which is empty if it gives up."""
    trip = weather.clairvoyant_trip(instance)
    return trip.legs if trip and trip.cost < cheapest_ending(instance, math.inf) else ()


def policy_colour(policy: str, policies: Sequence[str]) -> str:
    """Return a policy's colour as "#rrggbb". `policies` are all of the experiment's, in order."""
    return _POLICY_COLOURS[policies.index(policy) % len(_POLICY_COLOURS)]
