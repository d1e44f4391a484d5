"""From the one-way arcs of a road network to the two-way roads of this problem."""

import logging
import math
from collections import defaultdict
from collections.abc import Callable

from ctpd.formats.draft import Draft, DraftRoad

OPPOSITE_ARCS = ("auto", "merge", "keep")

_ROUNDING = 1e-6  # the relative difference that two directions of one street may show
_YES = {"true", "yes", "1", "-1"}
_Test = Callable[[DraftRoad, DraftRoad], bool]
_log = logging.getLogger(__name__)


def join_opposite_arcs(draft: Draft, rule: str = "auto") -> None:
    """Each pair that is one street becomes one road, in the place of its first arc."""
    if all(road.directed is False for road in draft.roads):
        return
    tests: dict[str, list[_Test]] = {
        "auto": [_are_mirror_images, _are_named_alike],
        "merge": [_are_mirror_images, _are_named_alike, lambda one, other: True],
        "keep": [],
    }
    single = {at: road for at, road in enumerate(draft.roads) if road.directed is not False}
    pairs = [pair for test in tests[rule] for pair in _take_pairs(single, test)]
    _report(draft, [(draft.roads[first], draft.roads[second]) for first, second in pairs], single)
    if rule == "auto":
        _report_doubts(draft, dict(single))
    for first, second in pairs:
        one, other = draft.roads[first], draft.roads[second]
        cost = one.cost if _same_cost(one, other) else min(one.cost, other.cost)
        draft.roads[first] = one._replace(cost=cost, p_blocked=max(one.p_blocked, other.p_blocked))
    joined = {second for _, second in pairs}
    draft.roads = [road for at, road in enumerate(draft.roads) if at not in joined]


def _take_pairs(single: dict[int, DraftRoad], test: _Test) -> list[tuple[int, int]]:
    """Removes them from `single`."""
    waiting: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    pairs = []
    for at, road in list(single.items()):
        opposite = waiting[road.end_b, road.end_a]
        partner = next((other for other in opposite if test(single[other], road)), None)
        if partner is None:
            waiting[road.end_a, road.end_b].append(at)
        else:
            opposite.remove(partner)
            del single[partner], single[at]
            pairs.append((partner, at))
    return pairs


def _same_cost(one: DraftRoad, other: DraftRoad) -> bool:
    return math.isclose(one.cost, other.cost, rel_tol=_ROUNDING)


def _is_one_way(road: DraftRoad) -> bool:
    return str(road.fields.get("oneway")).lower() in _YES


def _are_mirror_images(one: DraftRoad, other: DraftRoad) -> bool:
    if _is_one_way(one) or _is_one_way(other):
        return False
    if one.shape and other.shape:
        return one.shape == other.shape[::-1] or (
            one.shape == other.shape and _same_cost(one, other)
        )
    return _same_cost(one, other)


def _are_named_alike(one: DraftRoad, other: DraftRoad) -> bool:
    """OSMnx draws no shape for a straight street, but gives both directions its way's id."""
    way = one.fields.get("osmid")
    is_straight = not (one.shape or other.shape or _is_one_way(one) or _is_one_way(other))
    return is_straight and way is not None and way == other.fields.get("osmid")


def _report(
    draft: Draft, pairs: list[tuple[DraftRoad, DraftRoad]], single: dict[int, DraftRoad]
) -> None:
    one_way = sum(bool(road.directed or pairs or _is_one_way(road)) for road in single.values())
    if pairs:
        _log.warning("%s: pairs of opposite arcs read as one road: %d", draft.source, len(pairs))
    if one_way:
        _log.warning("%s: one-way arcs read as two-way roads: %d", draft.source, one_way)
    uneven = [one for one, other in pairs if not _same_cost(one, other)]
    if uneven:
        message = "%s: streets that cost more one way, and got the lower cost: %d"
        _log.warning(message, draft.place(uneven[0].line), len(uneven))
    uneven = [one for one, other in pairs if abs(one.p_blocked - other.p_blocked) > _ROUNDING]
    if uneven:
        message = "%s: streets with a different probability each way, which got the higher: %d"
        _log.warning(message, draft.place(uneven[0].line), len(uneven))


def _report_doubts(draft: Draft, single: dict[int, DraftRoad]) -> None:
    def may_be_one_street(one: DraftRoad, other: DraftRoad) -> bool:
        return not (one.shape or other.shape or _is_one_way(one) or _is_one_way(other))

    if doubts := _take_pairs(single, may_be_one_street):
        _log.warning(
            "%s: pairs of opposite arcs that differ in cost, and stay apart as parallel roads: %d."
            " If each pair is one street, add --opposite-arcs merge",
            draft.place(draft.roads[doubts[0][1]].line),
            len(doubts),
        )
