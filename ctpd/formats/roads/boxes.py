"""The part of a map that lies in a box."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ctpd.formats.coordinates import are_degrees, extent
from ctpd.formats.draft import Draft
from ctpd.formats.parsing.numbers import parse_numbers

_ORDER = "WEST,SOUTH,EAST,NORTH"


class Box(NamedTuple):
    west: float
    south: float
    east: float  # less than the west, if the box crosses the antimeridian
    north: float

    @classmethod
    def parse(cls, words: str) -> "Box":
        """Raises ValueError if it is none."""
        if len(numbers := parse_numbers(words)) != 4:
            raise ValueError(f"give four numbers, {_ORDER}, not {words[:80]!r}")
        box = cls(*numbers)
        crosses = 180 >= box.west > 90 and -180 <= box.east < -90
        if box.south >= box.north or (box.west >= box.east and not crosses):
            raise ValueError(f"the order is {_ORDER}, with the lesser numbers first")
        return box

    def holds(self, x: Any, y: Any) -> Any:
        """For numbers, or arrays of them."""
        east_of, west_of = x >= self.west, x <= self.east
        across = east_of & west_of if self.west < self.east else east_of | west_of
        return across & (y >= self.south) & (y <= self.north)


def why_empty(points: Iterable[Sequence[float]]) -> str:
    return f"no road lies within --bbox. It takes {_ORDER}, and the whole map is {extent(points)}"


def cut_to_box(draft: Draft, box: Box) -> None:
    """Keeps the roads that have both ends in it. It is in degrees if it can be."""
    if not draft.coordinates:
        raise draft.error("the map has no coordinates, so --bbox cannot cut a part out")
    points = draft.positions_of(draft.locations)
    if draft.system.on_earth and are_degrees([box[:2], box[2:]]):
        points = list(draft.as_stored(points))
    outside = {name for name, at in zip(draft.locations, points, strict=True) if not box.holds(*at)}
    kept = [at for at, road in enumerate(draft.roads) if outside.isdisjoint(road[:2])]
    if not kept:
        raise draft.error(why_empty(points))
    draft.tell(
        "roads that leave --bbox, and were left out", [None] * (len(draft.roads) - len(kept))
    )
    draft.keep_roads(kept)
    draft.locations = [name for name in draft.locations if name not in outside]
    draft.coordinates = {name: draft.coordinates[name] for name in draft.locations}
    if draft.start in outside or not outside.isdisjoint(draft.goals):
        draft.note("the map's own start or goals are not used where they lie outside --bbox")
    draft.start = None if draft.start in outside else draft.start
    draft.goals = [goal for goal in draft.goals if goal not in outside]
