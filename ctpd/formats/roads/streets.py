"""From the arcs of a road network to streets, each of which is one road."""

import math
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ctpd.formats.coordinates import Shape, System
from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.roads.directions import are_close

OPPOSITE_ARCS = ("auto", "merge", "keep")

_ROUNDING = 1e-6  # the difference that the probabilities of one street may show
_STREET_WIDTH = 15  # metres between the shapes of its two directions, at most
_WINDOW = 16  # an arc is compared with twice so many, which keeps the time linear


class _Test(NamedTuple):
    passes: Callable[[DraftRoad, DraftRoad], bool]
    order: Callable[[DraftRoad], Any] = lambda road: 0  # brings arcs that may pass together


def join_opposite_arcs(draft: Draft, rule: str = "auto") -> None:
    """Each pair that is one street becomes one road, in the place of its first arc."""
    if (draft.is_settled and rule != "merge") or all(r.link is Link.ROAD for r in draft.roads):
        return
    roads = draft.roads
    single = {at: road for at, road in enumerate(roads) if road.link is not Link.ROAD}
    tests = [
        _Test(_are_mirror_images, lambda road: (_either_way(road.shape), road.cost)),
        _Test(_are_named_alike, lambda road: str(road.fields.get("osmid"))),
        _Test(partial(_run_side_by_side, draft.system), lambda road: road.cost),
        *[_Test(_differ_only_in_cost, lambda road: road.p_blocked)] * draft.directed,
        _Test(lambda one, other: True),
    ]
    tests = {"auto": tests[:-1], "merge": [*tests[:2], tests[-1]], "keep": []}[rule]
    pairs = [pair for test in tests for pair in _take_pairs(single, test)]
    draft.tell("pairs of opposite arcs read as one road", [None] * len(pairs))
    uneven = [a for a, b in pairs if abs(roads[a].p_blocked - roads[b].p_blocked) > _ROUNDING]
    draft.tell(
        "streets with a different probability each way, which got the higher",
        [roads[at].line for at in uneven],
    )
    unstated = [at for at, road in single.items() if road.link is Link.UNSTATED]
    if len(pairs) > len(unstated):  # where most streets are listed both ways, the rest are arcs
        for at in unstated:
            roads[at] = roads[at]._replace(link=Link.ARC)
    if rule == "auto":
        _tell_doubts(draft, single, streets=len(roads) - len(pairs))
    for first, second in pairs:
        roads[first] = _joined(roads[first], roads[second])
    joined = {second: first for first, second in pairs}
    draft.keep_roads([at for at in range(len(roads)) if at not in joined], joined)


def point_out_copies(draft: Draft) -> None:
    """A file that lists each street twice gives it two chances of being open."""
    counts = Counter(
        (*sorted(road[:2]), road.cost, road.p_blocked, _either_way(road.shape))
        for road in draft.roads
        if road.fields and road.link in (Link.ROAD, Link.TWO_WAY, Link.UNSTATED)
    )
    if 2 * (copied := sum(count > 1 for count in counts.values())) > len(counts):
        draft.note(
            f"{copied} of {len(counts)} streets are listed twice, and each copy is blocked on its"
            " own. Remove the copies, or mark them as directed arcs for --opposite-arcs to join"
        )


def _joined(one: DraftRoad, other: DraftRoad) -> DraftRoad:
    costs = (other.cost, one.cost) if one.backward else (one.cost, other.cost)
    p_blocked = max(one.p_blocked, other.p_blocked)
    forward = costs[0] if other.reverse_cost is None else min(costs[0], other.reverse_cost)
    reverse = costs[1] if one.reverse_cost is None else min(costs[1], one.reverse_cost)
    back = None if are_close(forward, reverse) else reverse
    return one._replace(
        cost=forward,
        reverse_cost=back,
        p_blocked=p_blocked,
        link=Link.ROAD,
        backward=False,
        other_shape=() if other.shape in (one.shape, one.shape[::-1]) else other.shape,
    )


def _take_pairs(single: dict[int, DraftRoad], test: _Test) -> list[tuple[int, int]]:
    """Removes them from `single`."""
    between: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    for at, road in single.items():
        between[min(road[:2], road[1::-1])].append(at)
    pairs = []
    for arcs in (arcs for arcs in between.values() if len(arcs) > 1):
        if len(arcs) > 2 * _WINDOW:
            arcs.sort(key=lambda at: test.order(single[at]))
        waiting: defaultdict[tuple[str, ...], deque[int]] = defaultdict(deque)
        for at in arcs:
            road = single[at]
            way = road[1::-1] if road.backward else road[:2]
            count = len(opposite := waiting[way[::-1]])
            tried = (*range(min(count, _WINDOW)), *range(max(_WINDOW, count - _WINDOW), count))
            place = next((n for n in tried if test.passes(single[opposite[n]], road)), None)
            if place is None:
                waiting[way].append(at)
            else:
                pairs.append((min(opposite[place], at), max(opposite[place], at)))
                del single[opposite[place]], single[at], opposite[place]
    return sorted(pairs)


def _either_way(shape: Shape) -> Shape:
    return min(shape, shape[::-1])


def _are_alike(one: DraftRoad, other: DraftRoad) -> bool:
    return math.isclose(one.cost, other.cost, rel_tol=0.1)


def _are_unmarked(one: DraftRoad, other: DraftRoad) -> bool:
    return Link.ONE_WAY not in (one.link, other.link)


def _are_mirror_images(one: DraftRoad, other: DraftRoad) -> bool:
    have_shapes = bool(one.shape and other.shape)
    return _are_unmarked(one, other) and (
        (have_shapes and one.shape == other.shape[::-1])
        or (are_close(one.cost, other.cost) and (not have_shapes or one.shape == other.shape))
    )


def _are_named_alike(one: DraftRoad, other: DraftRoad) -> bool:
    """OSMnx draws no shape for a straight street, but gives both directions its way's id."""
    way = one.fields.get("osmid")
    is_straight = _are_unmarked(one, other) and not (one.shape or other.shape)
    return is_straight and way is not None and way == other.fields.get("osmid")


def _differ_only_in_cost(one: DraftRoad, other: DraftRoad) -> bool:
    """As a hill's two directions do. Where costs by direction are heeded, joining loses nothing."""
    return (
        {one.link, other.link} <= {Link.ARC, Link.UNSTATED}
        and not (one.shape or other.shape)
        and one.p_blocked == other.p_blocked
        and all(one.fields.get(key) == other.fields.get(key) for key in ("osmid", "name"))
    )


def _run_side_by_side(system: System, one: DraftRoad, other: DraftRoad) -> bool:
    """As osm2gmns draws a street. Two carriageways instead begin and end together."""
    if not (_are_unmarked(one, other) and one.shape and other.shape):
        return False
    share_an_end = {one.shape[0], one.shape[-1]} & {other.shape[0], other.shape[-1]}
    if share_an_end or not (_are_alike(one, other) and system.holds(one.shape + other.shape)):
        return False
    import shapely  # slow to import, and most files have no shapes

    lines = [*map(shapely.LineString, system.flattened([one.shape, other.shape], one.shape[0]))]
    width = _STREET_WIDTH if system.on_earth else min(_STREET_WIDTH, lines[0].length / 20)
    return bool(shapely.hausdorff_distance(*lines) <= width)


def _may_be_one_street(one: DraftRoad, other: DraftRoad) -> bool:
    """Unlike a street and the crescent beside it, which may well be drawn from opposite ends."""
    links = {one.link, other.link}
    return _are_unmarked(one, other) and (
        links == {Link.ARC}
        or not (one.shape or other.shape)
        or (Link.TWO_WAY not in links and _are_alike(one, other))
    )


def _tell_doubts(draft: Draft, single: dict[int, DraftRoad], streets: int) -> None:
    """Other pairs are believed to be two streets, unless most streets would then be doubled."""
    doubts = _take_pairs(single, _Test(_may_be_one_street, lambda road: road.link.value))
    others = _take_pairs(single, _Test(lambda one, other: True))
    if 3 * (len(doubts) + len(others)) > streets:
        doubts += others
    draft.tell(
        "pairs of opposite arcs that differ in cost or shape, or are marked one-way, and stay"
        " apart as parallel roads",
        [draft.roads[second].line for _, second in doubts],
        "If each pair is one street, add --opposite-arcs merge",
    )
