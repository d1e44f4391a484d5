"""The route ahead as GPX or GeoJSON, for a phone or a robot."""

from collections.abc import Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ctpd.errors import InputError
from ctpd.geo.systems import DEGREES
from ctpd.live.routes import Route
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, Network, Point
from ctpd.streets.directions import course_along
from ctpd.ui import text
from ctpd.ui.itinerary import describe_length
from ctpd.ui.layers import Feature, Layers, as_geojson, place_feature, travel_fields
from ctpd.ui.names import describe_place

_SUFFIXES = ".gpx", ".geojson", ".json"


def require_route_file(instance: Instance, path: Path) -> None:
    """Raise InputError unless a route on that map can be written to a file of that name."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: a route's file must end in {' or '.join(_SUFFIXES)}")
    if path.suffix.lower() == ".gpx" and not (instance.geographic and instance.coordinates):
        raise InputError(f"{path}: GPX needs latitudes and longitudes, which the map lacks")


def route_file(route: Route, path: Path) -> str:
    """Return the text of a file of that name that holds the route."""
    require_route_file(route.belief.instance, path)
    return _as_gpx(route) if path.suffix.lower() == ".gpx" else _as_geojson(route)


def _as_geojson(route: Route) -> str:
    network, lines = route.network, []
    for at, step in enumerate(route.directions):
        line = _line(network, route.steps[at].legs)
        lines.append(Feature("LineString", line or None, {"step": at + 1, **step._asdict()}))
    ends = [
        place_feature(network, "start", route.legs[0].origin),
        place_feature(network, "goal", route.legs[-1].destination),
    ]
    summary = travel_fields(network, route.cost, route.legs) | {"unit": network.unit}
    return as_geojson(Layers(route.belief.instance, lines, ends, "route", summary))


def _as_gpx(route: Route) -> str:
    """Return GPX whose route has the turns, and whose track has every bend for a phone to keep."""
    network, line = route.network, _line(route.network, route.legs)
    goal = describe_place(network, route.legs[-1].destination)
    title = f"To {goal}"
    root = Element("gpx", version="1.1", creator="ctpd", xmlns="http://www.topografix.com/GPX/1/1")
    metadata = _named(SubElement(root, "metadata"), title)
    if network.attribution:
        SubElement(metadata, "desc").text = text.plain(network.attribution)
    turns = _named(SubElement(root, "rte"), title)
    for at, step in enumerate(route.directions):
        name = f"{at + 1}. {text.plain(step.instruction)}"
        point = _add_point(turns, "rtept", course_along(network, route.steps[at].legs[0])[0])
        facts = describe_length(network, step.metres, step.cost)
        if step.chance_blocked:
            facts += f", {text.percent(step.chance_blocked)} likely to be blocked"
        SubElement(_named(point, name), "desc").text = facts
    _named(_add_point(turns, "rtept", line[-1]), goal)
    segment = SubElement(_named(SubElement(root, "trk"), title), "trkseg")
    for each in line:
        _add_point(segment, "trkpt", each)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _named(element: Element, name: str) -> Element:
    SubElement(element, "name").text = name
    return element


def _add_point(parent: Element, tag: str, point: Point) -> Element:
    east = DEGREES.wrapped(round(point[0], 7))
    east = -180 if east == 180 else east  # which GPX forbids
    return SubElement(parent, tag, lat=f"{point[1]:.7f}", lon=f"{east:.7f}")


def _line(network: Network, legs: Sequence[Leg]) -> list[Point]:
    courses = [course_along(network, leg) for leg in legs]
    return [*courses[0][:1], *(point for course in courses for point in course[1:])]
