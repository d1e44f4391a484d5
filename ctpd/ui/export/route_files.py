"""The route ahead as GPX or GeoJSON, for a phone or a robot."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ctpd.errors import InputError
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, Network, Point, cost_after
from ctpd.ui import text
from ctpd.ui.directions import Direction, course_along, describe_length, describe_way
from ctpd.ui.export.layers import Feature, Layers, as_geojson, place_feature, travel_fields
from ctpd.ui.names import describe_place

_SUFFIXES = ".gpx", ".geojson", ".json"


def require_route_file(instance: Instance, path: Path) -> None:
    """Raise InputError if the map's routes cannot be written to a file of that name."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: a route's file must end in {' or '.join(_SUFFIXES)}")
    if path.suffix.lower() == ".gpx" and not (instance.geographic and instance.coordinates):
        raise InputError(f"{path}: GPX needs latitudes and longitudes, which the map lacks")


def route_file(
    instance: Instance, legs: Sequence[Leg], steps: Sequence[Direction], path: Path
) -> str:
    """Return the route as GPX or GeoJSON, whichever the path's suffix names."""
    require_route_file(instance, path)
    return (_gpx if path.suffix.lower() == ".gpx" else _geojson)(instance, legs, steps)


def _geojson(instance: Instance, legs: Sequence[Leg], steps: Sequence[Direction]) -> str:
    network = instance.network
    lines = [
        Feature("LineString", _line(network, own) or None, {"step": number, **step._asdict()})
        for number, step, own in _numbered(legs, steps)
    ]
    ends = {"start": legs[0].origin, "goal": legs[-1].destination}
    places = [place_feature(network, *end) for end in ends.items()]
    summary = travel_fields(network, cost_after(0.0, legs)) | {"unit": network.unit}
    return as_geojson(Layers(instance, lines, places, "route", summary))


def _gpx(instance: Instance, legs: Sequence[Leg], steps: Sequence[Direction]) -> str:
    """Write the turns as a GPX route, and every bend as a track, so that a phone keeps to it."""
    network, goal = instance.network, describe_place(instance.network, legs[-1].destination)
    root = Element("gpx", version="1.1", creator="ctpd", xmlns="http://www.topografix.com/GPX/1/1")
    metadata = _named(SubElement(root, "metadata"), title := f"To {goal}")
    if network.attribution:
        SubElement(metadata, "desc").text = text.plain(network.attribution)
    route, line = _named(SubElement(root, "rte"), title), _line(network, legs)
    for number, step, own in _numbered(legs, steps):
        way = describe_way(network, step, own[-1].destination)
        name = f"{number}. {', '.join(filter(None, [step.turn, way]))}"
        point = _named(_point(route, "rtept", course_along(network, own[0])[0]), name)
        description = describe_length(step.metres, step.cost)
        if step.chance_blocked > 0:
            description += f", {text.percent(step.chance_blocked)} likely to be blocked"
        SubElement(point, "desc").text = description
    _named(_point(route, "rtept", line[-1]), goal)
    segment = SubElement(_named(SubElement(root, "trk"), title), "trkseg")
    for each in line:
        _point(segment, "trkpt", each)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _named(element: Element, name: str) -> Element:
    SubElement(element, "name").text = name
    return element


def _point(parent: Element, tag: str, point: Point) -> Element:
    east = (round(point[0], 7) + 180) % 360 - 180  # GPX allows -180, but not 180
    return SubElement(parent, tag, lat=f"{point[1]:.7f}", lon=f"{east:.7f}")


def _numbered(
    legs: Sequence[Leg], steps: Sequence[Direction]
) -> Iterator[tuple[int, Direction, Sequence[Leg]]]:
    """Yield each step with its number and its own legs."""
    first = 0
    for number, step in enumerate(steps, 1):
        yield number, step, legs[first : first + len(step.roads)]
        first += len(step.roads)


def _line(network: Network, legs: Sequence[Leg]) -> list[Point]:
    courses = [course_along(network, leg) for leg in legs]
    return [*courses[0][:1], *(point for course in courses for point in course[1:])]
