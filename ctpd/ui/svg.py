"""A trip as an SVG drawing."""

from collections.abc import Iterable
from itertools import groupby
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.network import Leg
from ctpd.streets.directions import street_name
from ctpd.ui.beliefs import as_line, outlooks
from ctpd.ui.names import describe_place
from ctpd.ui.scene import (
    LIKELY_BLOCKED,
    Points,
    RoadLines,
    Scene,
    arrowhead,
    halfway,
    positions,
    road_lines,
)
from ctpd.ui.text import plain

_SIZE, _MARGIN, _HEADER, _FOOTER = 800, 40, 40, 40
_MOST_TO_LABEL = 120  # locations; on a larger map only the trail's, or its streets, are named
_LETTER_WIDTH, _ARROW = 7, 6
_BESIDE, _END_LABEL, _STREET_ROOM = (8, 16), (13, -13), (130, 14)  # across and down
_HALO = {"stroke": "white", "stroke-width": "3", "paint-order": "stroke"}
_INK, _GREY, _BROWN = "#22262b", "#8a919a", "#7a5200"
_ENDS = "x1", "y1", "x2", "y2"
_KINDS = {UNKNOWN: "unknown", OPEN: "open", BLOCKED: "blocked", LIKELY_BLOCKED: "at-risk"}
_STROKES = {
    "trail": {"stroke": "#f0a500", "stroke-width": "9", "stroke-opacity": "0.8"},
    "unknown": {"stroke": "#a0a6ad", "stroke-width": "1.4", "stroke-dasharray": "1 5"},
    "at-risk": {"stroke": "#2f6fd1", "stroke-width": "1.8", "stroke-dasharray": "3 4"},
    "open": {"stroke": "#1a7f4b", "stroke-width": "2"},
    "blocked": {"stroke": "#d1342f", "stroke-width": "1.4", "stroke-dasharray": "7 5"},
    "clairvoyant": {"stroke": "#7a3fc4", "stroke-width": "5", "stroke-dasharray": "1 10"},
}


def scene_as_svg(scene: Scene, title: str) -> str:
    """Return the drawing of a scene, with a title and a legend."""
    instance = scene.belief.instance
    network, unit, unit_lines = instance.network, positions(instance), road_lines(instance)
    across, up = np.nanmax(np.vstack([unit, unit_lines.points]), axis=0) * _SIZE
    corner = _MARGIN + (_SIZE - across) / 2, _HEADER + _MARGIN + up
    points = unit * (_SIZE, -_SIZE) + corner
    lines = unit_lines.moved(lambda points: points * (_SIZE, -_SIZE) + corner)
    width, height = _SIZE + 2 * _MARGIN, round(up) + _HEADER + 2 * _MARGIN + _FOOTER
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {width} {height}")
    root.attrib |= {"width": str(width), "height": str(height), "font-family": "sans-serif"}
    SubElement(root, "title").text = plain(title)
    SubElement(root, "rect", width="100%", height="100%", fill="white")
    _write(root, (_MARGIN, _HEADER), title, size=18)
    for outlook in outlooks(scene.belief, None, hazards=1) if scene.shows_chances else ():
        _write(root, (_MARGIN, _HEADER + 20), as_line(outlook).plain, size=13)

    def along(leg: Leg) -> Points:
        return lines.of(leg.road)[:: 1 if leg.origin == network.roads[leg.road].end_a else -1]

    _add_path(root, "trail", map(along, scene.trail))
    kinds = scene.kinds
    groups = {
        kind: _group(root, name)
        for kind, name in _KINDS.items()
        if kind != LIKELY_BLOCKED or scene.shows_chances
    }
    arrows = (
        SubElement(root, "g", {"class": "one-way", "fill": _GREY}) if network.directed else root
    )
    for number, road in network.usable_roads():
        if not np.isnan(points[road.end_a, 0]):
            drawn = _add_line(groups[kinds[number]], lines.of(number))
            if name := street_name(network, number):
                SubElement(drawn, "title").text = plain(name)
            if network.is_one_way(number):
                _add_arrow(arrows, lines.of(number))
    _add_path(root, "clairvoyant", map(along, scene.clairvoyant_path or ()))
    _add_streets(root, scene, points, lines)
    _add_locations(root, scene, points)
    _add_legend(root, scene, height - _FOOTER / 2 - 5)
    if network.attribution:
        credit = {"fill": "#5c636b", "text-anchor": "end"}
        _write(root, (width - 6, height - 5), network.attribution, size=10, **credit)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def _group(parent: Element, kind: str) -> Element:
    return SubElement(parent, "g", {"class": kind, "stroke-linecap": "round"} | _STROKES[kind])


def _numbers(points: Points) -> list[str]:
    return [f"{value:.1f}" for value in points.ravel().tolist()]


def _add_line(group: Element, line: Points) -> Element:
    if len(line) > 2:
        bent = {"points": " ".join(_numbers(line)), "fill": "none", "stroke-linejoin": "round"}
        return SubElement(group, "polyline", bent)
    return SubElement(group, "line", dict(zip(_ENDS, _numbers(line), strict=True)))


def _add_arrow(group: Element, line: Points) -> None:
    SubElement(group, "polygon", points=" ".join(_numbers(arrowhead(line, _ARROW))))


def _add_path(root: Element, kind: str, lines: Iterable[Points]) -> None:
    group = _group(root, kind)
    for line in lines:
        _add_line(group, line)


def _write(parent: Element, at: tuple[float, float], words: str, size: int, **style: str) -> None:
    place = {"x": f"{at[0]:.1f}", "y": f"{at[1]:.1f}", "font-size": str(size)}
    SubElement(parent, "text", place | style).text = plain(words)


def _add_streets(root: Element, scene: Scene, points: Points, lines: RoadLines) -> None:
    """Name the trail's streets, each beside its middle road, where no other name is in the way."""
    instance, network = scene.belief.instance, scene.belief.instance.network
    ends = [scene.start, *instance.goals]
    if scene.gave_up:
        ends.append(scene.belief.location)
    taken = [points[end] + _END_LABEL for end in ends]
    for name, legs in groupby(scene.trail, key=lambda leg: street_name(network, leg.road)):
        roads = [leg.road for leg in legs]
        at = halfway(lines.of(roads[len(roads) // 2])).point + _BESIDE
        at[0] = min(at[0], _SIZE + 2 * _MARGIN - _LETTER_WIDTH * len(name))
        if name and not (np.abs(at - taken) <= _STREET_ROOM).all(axis=1).any():
            taken.append(at)
            _write(root, (at[0], at[1]), name, size=12, fill=_BROWN, **_HALO)


def _add_locations(root: Element, scene: Scene, points: Points) -> None:
    """Mark and name the trip's ends, and the other locations if they are few."""
    instance = scene.belief.instance
    ends = {scene.start: "S"} | dict.fromkeys(instance.goals, "G")
    given_up = {scene.belief.location: "!"} if scene.gave_up else {}
    ends = given_up | ends
    shown = {*ends}
    if len(points) <= _MOST_TO_LABEL:
        shown |= set(range(len(points)))
    elif not instance.network.road_names:
        shown |= {leg.destination for leg in scene.trail}
    for location in sorted(at for at in shown if not np.isnan(points[at, 0])):
        (x, y), radius = points[location], 11 if location in ends else 3
        fill = _STROKES["blocked"]["stroke"] if location in given_up else _INK
        SubElement(root, "circle", cx=f"{x:.1f}", cy=f"{y:.1f}", r=str(radius), fill=fill)
        name = instance.locations[location]
        if location in ends:
            name = describe_place(instance.network, location)
        if location in given_up:
            name += ": gave up"
        left = min(x + radius + 2, _SIZE + 2 * _MARGIN - _LETTER_WIDTH * len(name))
        _write(root, (left, y - radius - 2), name, size=12, **_HALO)
        if location in ends:
            centred = {"fill": "white", "text-anchor": "middle", "font-weight": "bold"}
            _write(root, (x, y + 5), ends[location], size=14, **centred)


def _add_legend(root: Element, scene: Scene, y: float) -> None:
    revealed = scene.clairvoyant_path is not None
    kinds = ["trail", "open", "blocked", "clairvoyant" if revealed else "unknown"]
    if scene.shows_chances:
        kinds.append("at-risk")
    spacing = 600 // max(4, len(kinds))
    legend = SubElement(root, "g", {"class": "legend"})
    for position, kind in enumerate(kinds):
        x = _MARGIN + spacing * position
        _add_line(_group(legend, kind), np.array([(x, y), (x + 36, y)]))
        _write(legend, (x + 46, y + 5), kind, size=14)
    if scene.belief.instance.network.directed:
        x = _MARGIN + spacing * len(kinds)
        _add_arrow(SubElement(legend, "g", fill=_GREY), np.array([(x, y), (x + 56, y)]))
        _write(legend, (x + 46, y + 5), "one-way", size=14)
