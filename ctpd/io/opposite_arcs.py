"""Joining the two opposite arcs of a street into one road, which is blocked both ways at once."""

import math
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from ctpd.geo.systems import CoordinateSystem, Shape
from ctpd.io.edges import Edge, EdgeKind, EdgeTable
from ctpd.io.fields import as_text, listed

OPPOSITE_ARCS = ("auto", "merge", "keep")

_ROUNDING = 1e-6  # the difference that the costs or probabilities of one street may show
_STREET_WIDTH = 15  # metres between the shapes of its two directions, at most
_WINDOW = 16  # an arc is compared with twice so many, which keeps the time linear


class _Test(NamedTuple):
    """A test of whether two opposite arcs are one street."""

    passes: Callable[[Edge, Edge], bool]
    order: Callable[[Edge], Any] = lambda edge: 0  # brings arcs that may pass together


def join_opposite_arcs(table: EdgeTable, rule: str) -> None:
    """Make one road of each pair of arcs that is one street, in the place of its first arc."""
    edges, final = table.edges, (EdgeKind.ROAD, EdgeKind.ONE_WAY)
    if rule == "keep" or (rule == "auto" and all(edge.kind in final for edge in edges)):
        return
    tests = [
        _Test(_are_mirror_images, lambda edge: (_either_way(edge.shape), edge.cost)),
        _Test(_are_one_osm_way, lambda edge: str(edge.fields.get("osmid"))),
    ]
    if rule == "merge":
        tests.append(_Test(lambda one, other: True))
    else:
        tests.append(_Test(partial(_run_side_by_side, table.system), lambda edge: edge.cost))
        tests.append(_Test(_differ_only_in_cost, lambda edge: edge.p_blocked))
    single = {at: edge for at, edge in enumerate(edges) if edge.kind is not EdgeKind.ROAD}
    pairs = [pair for test in tests for pair in _take_pairs(single, test)]
    uneven = [a for a, b in pairs if abs(edges[a].p_blocked - edges[b].p_blocked) > _ROUNDING]
    table.note_cases(
        "streets with a different probability each way, which got the higher",
        [edges[at].line for at in uneven],
        "--opposite-arcs keep blocks each way on its own",
    )
    unstated = [at for at, edge in single.items() if edge.kind is EdgeKind.UNSTATED]
    if len(pairs) > len(unstated):  # where most streets are listed both ways, the rest are arcs
        for at in unstated:
            edges[at] = edges[at]._replace(kind=EdgeKind.ARC)
        table.note_cases(
            "roads that are listed once where most are listed both ways, and so are one-way",
            [edges[at].line for at in unstated],
            "--no-directed makes them two-way",
        )
    if rule == "auto":
        _note_doubtful_pairs(table, single, streets=len(edges) - len(pairs))
    _join_pairs(table, pairs)


def join_numbered_arcs(table: EdgeTable) -> None:
    """Join the arcs of a directed graph that ctpd wrote, where a road's arcs have its number."""
    waiting: dict[tuple[str, str, str], int] = {}
    pairs = []
    for at, arc in enumerate(table.edges):
        number = as_text(arc.fields.get("road"))
        if not number or arc.kind is not EdgeKind.ARC:
            continue
        if (number, arc.end_b, arc.end_a) in waiting:
            pairs.append((waiting.pop((number, arc.end_b, arc.end_a)), at))
        else:
            waiting[number, arc.end_a, arc.end_b] = at
            table.edges[at] = arc._replace(kind=EdgeKind.ONE_WAY)
    _join_pairs(table, pairs)


def note_doubled_streets(table: EdgeTable) -> None:
    """Point out a source that lists each street twice, which gives it two chances to be open."""
    counts = Counter(
        (*sorted(edge.ends), edge.cost, edge.p_blocked, _either_way(edge.shape))
        for edge in table.edges
        if edge.kind is EdgeKind.ROAD
    )
    doubled = sum(count > 1 for count in counts.values())
    if 2 * doubled > len(counts):
        table.note(
            f"{doubled} of {len(counts)} streets are listed twice, and each copy is blocked on its"
            " own. Remove the copies, or mark them as directed arcs for --opposite-arcs to join"
        )


def _join_pairs(table: EdgeTable, pairs: list[tuple[int, int]]) -> None:
    for first, second in pairs:
        table.edges[first] = _as_one_road(table.edges[first], table.edges[second])
    joined = {second: first for first, second in pairs}
    table.keep_edges([at for at in range(len(table.edges)) if at not in joined], joined)


def _as_one_road(one: Edge, other: Edge) -> Edge:
    """Join two opposite edges into one road, with the lower cost in each direction."""
    there = one.cost if other.reverse_cost is None else min(one.cost, other.reverse_cost)
    back = other.cost if one.reverse_cost is None else min(other.cost, one.reverse_cost)
    return one._replace(
        cost=there,
        reverse_cost=None if _are_close(there, back) else back,
        p_blocked=max(one.p_blocked, other.p_blocked),
        fields=_merge_fields(one.fields, other.fields),
        kind=EdgeKind.ROAD,
        other_shape=() if other.shape in (one.shape, one.shape[::-1]) else other.shape,
    )


def _merge_fields(one: Mapping[str, Any], other: Mapping[str, Any]) -> dict[str, Any]:
    """Keep what either arc says. Values that differ become a list, as they do in OSMnx."""
    merged = dict(one)
    for name, value in other.items():
        if value != one.get(name):
            texts = filter(None, (as_text(one.get(name)), as_text(value)))
            values = list(dict.fromkeys(each for text in texts for each in listed(text)))
            merged[name] = str(values) if len(values) > 1 else "".join(values)
    return merged


def _take_pairs(single: dict[int, Edge], test: _Test) -> list[tuple[int, int]]:
    """Remove from `single` the pairs of opposite arcs that pass the test, and return them."""
    between: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for at, edge in single.items():
        between[min(edge.ends, edge.ends[::-1])].append(at)
    pairs = []
    for arcs in (arcs for arcs in between.values() if len(arcs) > 1):
        if len(arcs) > 2 * _WINDOW:
            arcs.sort(key=lambda at: test.order(single[at]))
        waiting: defaultdict[tuple[str, str], deque[int]] = defaultdict(deque)
        for at in arcs:
            edge = single[at]
            opposite = waiting[edge.end_b, edge.end_a]
            count = len(opposite)
            tried = (*range(min(count, _WINDOW)), *range(max(_WINDOW, count - _WINDOW), count))
            place = next((n for n in tried if test.passes(single[opposite[n]], edge)), None)
            if place is None:
                waiting[edge.ends].append(at)
            else:
                pairs.append((min(opposite[place], at), max(opposite[place], at)))
                del single[opposite[place]], single[at], opposite[place]
    return sorted(pairs)


def _either_way(shape: Shape) -> Shape:
    """Return the same for a shape and for its reverse."""
    return min(shape, shape[::-1])


def _are_close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_ROUNDING)


def _cost_about_the_same(one: Edge, other: Edge) -> bool:
    return math.isclose(one.cost, other.cost, rel_tol=0.1)


def _are_unmarked(one: Edge, other: Edge) -> bool:
    return EdgeKind.ONE_WAY not in (one.kind, other.kind)


def _are_mirror_images(one: Edge, other: Edge) -> bool:
    """Tell whether the arcs have one shape or, if either has none, one cost."""
    if not _are_unmarked(one, other):
        return False
    if one.shape and other.shape:
        return one.shape in (other.shape, other.shape[::-1])
    return _are_close(one.cost, other.cost)


def _are_one_osm_way(one: Edge, other: Edge) -> bool:
    """Tell whether the arcs are straight and have one `osmid`, as OSMnx's straight streets do."""
    way = one.fields.get("osmid")
    is_straight = _are_unmarked(one, other) and not (one.shape or other.shape)
    return is_straight and way is not None and way == other.fields.get("osmid")


def _differ_only_in_cost(one: Edge, other: Edge) -> bool:
    """Tell whether the arcs are alike in all but their cost, as a hill's two directions are."""
    return (
        {one.kind, other.kind} <= {EdgeKind.ARC, EdgeKind.UNSTATED}
        and not (one.shape or other.shape)
        and one.p_blocked == other.p_blocked
        and all(one.fields.get(key) == other.fields.get(key) for key in ("osmid", "name"))
    )


def _run_side_by_side(system: CoordinateSystem, one: Edge, other: Edge) -> bool:
    """Tell whether the arcs are drawn on each side of one street, as osm2gmns draws them.

    Two carriageways instead begin and end together.
    """
    if not (_are_unmarked(one, other) and one.shape and other.shape):
        return False
    share_an_end = {one.shape[0], one.shape[-1]} & {other.shape[0], other.shape[-1]}
    if share_an_end or not _cost_about_the_same(one, other):
        return False
    import shapely  # slow to import, and most files have no shapes

    lines = [*map(shapely.LineString, system.flattened([one.shape, other.shape], one.shape[0]))]
    width = _STREET_WIDTH if system.on_earth else min(_STREET_WIDTH, lines[0].length / 20)
    return bool(shapely.hausdorff_distance(*lines) <= width)


def _may_be_one_street(one: Edge, other: Edge) -> bool:
    """Tell whether the arcs may be one street, and not a street and the crescent beside it."""
    kinds = {one.kind, other.kind}
    return _are_unmarked(one, other) and (
        kinds == {EdgeKind.ARC}
        or not (one.shape or other.shape)
        or (EdgeKind.TWO_WAY not in kinds and _cost_about_the_same(one, other))
    )


def _note_doubtful_pairs(table: EdgeTable, single: dict[int, Edge], streets: int) -> None:
    """Point out the pairs that may be one street, and all pairs if most streets would be double."""
    doubts = _take_pairs(single, _Test(_may_be_one_street, lambda edge: edge.kind.value))
    others = _take_pairs(single, _Test(_are_unmarked))
    if 3 * (len(doubts) + len(others)) > streets:
        doubts += others
    table.note_cases(
        "pairs of opposite arcs that differ, and stay apart as parallel roads",
        [table.edges[second].line for _, second in doubts],
        "If each pair is one street, add --opposite-arcs merge",
    )
