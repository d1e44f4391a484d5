"""A graph's attributes as OSMnx gives them, in a file or in memory."""

from collections.abc import Callable, Mapping
from typing import Any

from ctpd.formats.coordinates import DEGREES, PLANE, System, convert, guess_system, parse_system
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.readers.cells import Cells
from ctpd.formats.readers.records import interpret, read_shapes

_DEGREES = (("lon", "lat"), ("longitude", "latitude"))


def read_attributes(
    draft: Draft,
    nodes: Mapping[str, Mapping[str, Any]],
    number: Callable[[str, Any], float],
    crs: object,
    options: ReadOptions,
) -> None:
    """Finds coordinates, shapes, costs and chances among the attributes of nodes and edges."""
    system = options.system or declared_system(draft, crs)
    system = read_shapes(draft, "geometry", system, overrules=bool(options.crs))
    place_nodes(draft, nodes, number, system, insist=bool(options.crs))
    interpret(Cells(draft, options))


def declared_system(draft: Draft, crs: object) -> System | None:
    try:
        return parse_system(str(crs)) if crs else None
    except ValueError as error:
        draft.note(f"its crs is not used: {error}. Name one with --crs")
        return None


def place_nodes(
    draft: Draft,
    nodes: Mapping[str, Mapping[str, Any]],
    number: Callable[[str, Any], float],
    system: System | None,
    *,
    insist: bool = False,
) -> None:
    """A projected graph may keep longitudes beside x and y, but its shapes are projected."""
    usual = [*_DEGREES, ("x", "y")]
    order = usual[::-1] if system and not system.in_degrees else usual
    axes = max(order, key=lambda pair: sum(pair[0] in fields for fields in nodes.values()))
    placed = {name: fields for name, fields in nodes.items() if fields.keys() >= {*axes}}
    points = [(number(name, at[axes[0]]), number(name, at[axes[1]])) for name, at in placed.items()]
    if axes in _DEGREES and guess_system(points) == DEGREES:
        system = system or DEGREES
        points = list(convert(points, DEGREES, system))
    draft.coordinates = dict(zip(placed, points, strict=True))
    if not points and system:
        draft.place_ends()
    draft.use_system(system or PLANE, list(draft.coordinates.values()), insist=insist)
