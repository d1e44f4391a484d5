"""The fields that say which way a road may be travelled, in their usual spellings."""

from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.parsing.fields import folded, meaning

_ONE_WAY: dict[object, int] = {1: 1, "forward": 1, "ft": 1, -1: -1, "tf": -1}
_ONE_WAY |= dict.fromkeys(("reverse", "reversed", "backward"), -1)
_GEOFABRIK = {"F": 1, "T": -1}  # and B for both, which tells them from false and true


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
    for at, road in enumerate(draft.roads):
        link, backward = road.link, road.backward
        if link is Link.UNSTATED:
            link = links.get(meaning(_cell(road, directed)), otherwise)
        if link is not Link.ROAD and (way := ways.get(_cell(road, oneway))):
            link, backward = Link.ONE_WAY, backward or way < 0
        draft.roads[at] = road._replace(link=link, backward=backward)


def _cell(road: DraftRoad, names: list[str]) -> str:
    return next((str(road.fields[name]).strip() for name in names if name in road.fields), "")
