"""A draft's roads as a network, with the checks that every map passes."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from ctpd.errors import InputError
from ctpd.formats.coordinates import DEGREES, PLANE, Shape
from ctpd.formats.draft import Draft
from ctpd.formats.parsing.labels import credit, road_names
from ctpd.formats.settled import SettledMap
from ctpd.formats.stated_trip import StatedTrip
from ctpd.model.columns import Field
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.trips.making import TripOptions, make_trip

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def storable(name: str) -> str:
    return _UNSTORABLE.sub("_", name)


def build(draft: Draft) -> Instance:
    """The checked instance. Raises InputError on the first fault."""
    settled = checked_map(draft)
    instance = make_trip(settled.network, TripOptions(), settled.trip, source=draft.source)
    point_out_dropped_roads(draft)
    return instance


def checked_map(draft: Draft) -> SettledMap:
    """With all checked but the trip. Raises InputError on the first fault."""
    bare = _bare_map(draft)
    own = tuple(draft.positions_of(bare.network.locations) if draft.coordinates else ())
    points, fields = draft.as_stored(own), draft.field_names()
    has_shapes = bool(own) and any(road.shape for road in draft.roads)
    details: dict[str, Any] = dict(  # noqa: C408
        coordinates=points or None,
        geographic=draft.system.on_earth and bool(points),
        road_names=road_names(fields, (road.fields for road in draft.roads)),
        shapes=_bends(draft) if has_shapes else None,
        attribution=credit(fields, draft.attribution),
        hazards=draft.hazards,
        name=storable(draft.name),
        crs=None if draft.system in (DEGREES, PLANE) else draft.system.name,
        fields=_pack_fields(draft),
    )
    network = replace(bare.network, **details)
    try:
        _ = network.hazards and network.blockage.marginals  # refuses what is past a limit
    except (InputError, ValueError) as error:
        raise draft.error(str(error)) from None
    return replace(bare, network=network)


def point_out_dropped_roads(draft: Draft) -> None:
    dropped = [road for road in draft.roads if road.p_blocked == 1]
    if not dropped:
        return
    listed = ", ".join(
        f"{road.end_a}–{road.end_b}" + (f" ({draft.unit} {road.line})" if road.line else "")
        for road in dropped[:5]
    )
    roads = "1 road that is" if len(dropped) == 1 else f"{len(dropped)} roads that are"
    more = ", …" if len(dropped) > 5 else ""
    draft.note(f"dropped {roads} always blocked: {listed}{more}")


def _check_names(draft: Draft, names: list[str]) -> None:
    draft.check_size(len(names))
    previous = None
    for name in names:
        if not name.strip() or _UNSTORABLE.search(name):
            raise draft.error(f"{name!r} cannot be a location's name")
        if name == previous:
            raise draft.error(f"two locations are named {name!r}")
        previous = name


def _bare_map(draft: Draft) -> SettledMap:
    """With all that makes its identity, and nothing that is only for people."""
    # Ties break by location number, so the numbers must not depend on a file's layout.
    names = sorted(sorted(draft.locations), key=len)  # which puts 2 before 10
    _check_names(draft, names)
    numbers = {name: number for number, name in enumerate(names)}
    roads, reverse_costs = [], []
    for road in draft.roads:
        if road.end_a not in numbers or road.end_b not in numbers:
            draft.check_ends(road, numbers)
        draft.check_road(road)
        one, other, cost, back = road.directed() if draft.directed else (*road[:3], road.cost)
        # Adding 0.0 gives 1 and 1.0, and 0 and -0.0, one spelling in the content hash.
        roads.append(Road(numbers[one], numbers[other], cost + 0.0, road.p_blocked + 0.0))
        reverse_costs.append(back + 0.0)
    differ = reverse_costs != [road.cost for road in roads]
    return SettledMap(
        source=draft.source,
        network=Network.from_roads(
            tuple(names), tuple(roads), reverse_costs=(*reverse_costs,) if differ else None
        ),
        has_probabilities=draft.has_probabilities,
        trip=StatedTrip(
            draft.start,
            tuple(draft.goals),
            draft.sensing_cost,
            draft.give_up_cost,
            tuple(sorted(draft.centroids)),
        ),
    )


def _bends(draft: Draft) -> tuple[Shape, ...] | None:
    """Each road's points between its ends, as an instance keeps them."""
    bends, at = [], draft.coordinates
    for road, course in zip(draft.roads, _courses(draft), strict=True):
        if draft.is_settled:
            inner = course[1:-1]
        else:  # a line may stop short of its junctions
            begins, ends = course[0] == at[road.end_a], course[-1] == at[road.end_b]
            inner = course[begins : len(course) - ends]
        bends.append(inner[::-1] if draft.directed and road.backward else inner)
    points = tuple(chain.from_iterable(bends))
    if (stored := draft.as_stored(points)) != points:
        rest = iter(stored)
        bends = [tuple(islice(rest, len(each))) for each in bends]
    return tuple(bends) if points else None


def _courses(draft: Draft) -> list[Shape]:
    """From end_a to end_b: each road's shape if it has a sound one, or else a straight line."""
    holds, at, roads = draft.system.holds, draft.coordinates, draft.roads
    if draft.is_settled:
        return [road.shape or (at[road.end_a], at[road.end_b]) for road in roads]
    are_sound = holds([point for road in roads for point in road.shape])
    return [
        (road.shape[::-1] if draft.is_reversed(road) else road.shape)
        if len(road.shape) > 1 and (are_sound or holds(road.shape))
        else (at[road.end_a], at[road.end_b])
        for road in roads
    ]


def _pack_fields(draft: Draft) -> dict[str, Field]:
    columns: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for number, road in enumerate(draft.roads):
        for name, value in road.fields.items():
            column = columns[storable(name)]
            if value is not None and value != "":
                column[number] = storable(str(value))
        if len(road.other_shape) > 1 and draft.system.holds(road.other_shape):
            points = ", ".join(f"{x!r} {y!r}" for x, y in draft.as_stored(road.other_shape))
            columns["other_shape"][number] = f"LINESTRING ({points})"
    return {name: Field.sparse(len(draft.roads), texts) for name, texts in columns.items()}
