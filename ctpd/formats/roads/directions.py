"""Which ways a road may be travelled: the fields that say so, and heeding them or not."""

import math
import operator

from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.parsing.fields import folded, meaning
from ctpd.formats.settled import SettledMap

_ROUNDING = 1e-6  # the relative difference that two directions of one street may show
_ONE_WAY: dict[object, int] = {1: 1, "forward": 1, "ft": 1, -1: -1, "tf": -1}
_ONE_WAY |= dict.fromkeys(("reverse", "reversed", "backward"), -1)
_GEOFABRIK = {"F": 1, "T": -1}  # and B for both, which tells them from false and true


def are_close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_ROUNDING)


def read_directions(draft: Draft) -> None:
    """Adds what `directed` and `oneway` say to what the format itself has said."""
    names = draft.field_names()
    directed = [name for name in names if folded(name) == "directed"]
    oneway = [name for name in names if folded(name) in ("oneway", "one_way")]
    if not (directed or oneway):
        return
    marks = {_cell(road, oneway) for road in draft.roads}
    ways = _GEOFABRIK if "B" in marks else {mark: _ONE_WAY.get(meaning(mark), 0) for mark in marks}
    links: dict[object, Link] = {1: Link.ARC, 0: Link.ROAD}
    otherwise = Link.TWO_WAY if any(meaning(mark) is not None for mark in marks) else Link.UNSTATED
    turned = []
    for at, road in enumerate(draft.roads):
        link, backward = road.link, road.backward
        said = links.get(meaning(_cell(road, directed)))
        if link is Link.UNSTATED:
            link = said or otherwise
        elif link is Link.TWO_WAY and said is Link.ROAD and draft.directed:
            link = said
        if (draft.directed or link is not Link.ROAD) and (way := ways.get(_cell(road, oneway))):
            if draft.directed and road.is_one_way:
                way = 1  # an arc already leads the way that its mark meant
            elif draft.directed and link is not Link.ARC and draft.is_reversed(road):
                way = -way  # the mark is about the line as it is drawn
                turned.append(road.line)
            link, backward = Link.ONE_WAY, backward or way < 0
        draft.roads[at] = road._replace(link=link, backward=backward)
    draft.tell("one-way roads that follow their lines, against the order of their ends", turned)


def join_numbered_arcs(draft: Draft) -> None:
    """In a directed graph that ctpd wrote, the two arcs of a road have its number."""
    roads, joined = draft.roads, {}
    waiting: dict[tuple[str, str, str], int] = {}
    for place, arc in enumerate(roads):
        number = arc.fields.get("road")
        if number is None or arc.link is not Link.ARC:
            continue
        if (at := waiting.pop((str(number), arc.end_b, arc.end_a), None)) is None:
            waiting[str(number), arc.end_a, arc.end_b] = place
            roads[place] = arc._replace(link=Link.ROAD if arc.end_a == arc.end_b else Link.ONE_WAY)
        else:
            p_blocked = max(arc.p_blocked, roads[at].p_blocked)
            draft.check_road(arc)
            roads[at] = roads[at]._replace(
                link=Link.ROAD, reverse_cost=arc.cost, p_blocked=p_blocked
            )
            joined[place] = at
    draft.keep_roads([at for at in range(len(roads)) if at not in joined], joined)


def make_two_way(draft: Draft) -> None:
    """Every road can then be travelled both ways, at the lower of its costs."""
    one_way = [None for road in draft.roads if road.is_one_way]
    draft.tell("one-way arcs read as two-way roads", one_way, "--directed heeds them")
    uneven = []
    for at, road in enumerate(draft.roads):
        if road.reverse_cost is not None and not are_close(road.cost, road.reverse_cost):
            uneven.append(road.line)
            draft.roads[at] = road._replace(cost=min(road.cost, road.reverse_cost))
    draft.tell(
        "streets that cost more one way, and got the lower cost", uneven, "--directed keeps both"
    )


def point_out_directions(settled: SettledMap) -> None:
    """For someone who asked that they be heeded."""
    costs, reverse_costs = settled.network.costs.tolist(), settled.network.costs_back.tolist()
    one_way = reverse_costs.count(math.inf)
    uneven = sum(map(operator.ne, costs, reverse_costs)) - one_way
    if one_way or uneven:
        more = f", and {uneven} cost more one way" * bool(uneven)
        settled.note(f"{one_way} of {len(costs)} roads are one-way{more}")
    else:
        settled.note(
            "--directed changes nothing, as no road is one-way or costs more one way. A field"
            " `oneway`, `directed` or `reverse_cost` would say so"
        )


def _cell(road: DraftRoad, names: list[str]) -> str:
    return next((str(road.fields[name]).strip() for name in names if name in road.fields), "")
