"""A trip as an SVG drawing."""

from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.network import Leg
from ctpd.ui.map.layout import Points, positions
from ctpd.ui.map.scene import Scene
from ctpd.ui.text import plain

_SIZE, _MARGIN, _HEADER, _FOOTER = 800, 40, 40, 40
_MOST_TO_LABEL = 120  # locations; on a larger map only the trail's are named
_KINDS = {UNKNOWN: "unknown", OPEN: "open", BLOCKED: "blocked"}
_STROKES = {
    "trail": {"stroke": "#f0a500", "stroke-width": "9", "stroke-opacity": "0.8"},
    "unknown": {"stroke": "#a0a6ad", "stroke-width": "1.4", "stroke-dasharray": "1 5"},
    "open": {"stroke": "#1a7f4b", "stroke-width": "2"},
    "blocked": {"stroke": "#d1342f", "stroke-width": "1.4", "stroke-dasharray": "7 5"},
    "clairvoyant": {"stroke": "#7a3fc4", "stroke-width": "5", "stroke-dasharray": "1 10"},
}


def scene_as_svg(scene: Scene, title: str) -> str:
    instance, unit = scene.belief.instance, positions(scene.belief.instance)
    across, up = np.nanmax(unit, axis=0) * _SIZE
    points = unit * (_SIZE, -_SIZE) + (_MARGIN + (_SIZE - across) / 2, _HEADER + _MARGIN + up)
    width, height = _SIZE + 2 * _MARGIN, round(up) + _HEADER + 2 * _MARGIN + _FOOTER
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {width} {height}")
    root.attrib |= {"width": str(width), "height": str(height), "font-family": "sans-serif"}
    SubElement(root, "title").text = plain(title)
    SubElement(root, "rect", width="100%", height="100%", fill="white")
    _write(root, (_MARGIN, _HEADER), title, size=18)

    _add_path(root, "trail", points, scene.trail)
    groups = {status: _group(root, kind) for status, kind in _KINDS.items()}
    for number, road in instance.network.usable_roads():
        if not np.isnan(points[road.end_a, 0]):
            _add_line(groups[scene.belief.status[number]], points[[road.end_a, road.end_b]])
    _add_path(root, "clairvoyant", points, scene.clairvoyant_path or ())
    _add_locations(root, scene, points)
    _add_legend(root, height - _FOOTER / 2 - 5, revealed=scene.clairvoyant_path is not None)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def _group(parent: Element, kind: str) -> Element:
    return SubElement(parent, "g", {"class": kind, "stroke-linecap": "round"} | _STROKES[kind])


def _add_line(group: Element, ends: Points) -> None:
    values = (f"{value:.1f}" for value in ends.ravel())
    SubElement(group, "line", dict(zip(("x1", "y1", "x2", "y2"), values, strict=True)))


def _add_path(root: Element, kind: str, points: Points, legs: tuple[Leg, ...]) -> None:
    group = _group(root, kind)
    for leg in legs:
        _add_line(group, points[[leg.origin, leg.destination]])


def _write(parent: Element, at: tuple[float, float], words: str, size: int, **style: str) -> None:
    place = {"x": f"{at[0]:.1f}", "y": f"{at[1]:.1f}", "font-size": str(size)}
    SubElement(parent, "text", place | style).text = plain(words)


def _add_locations(root: Element, scene: Scene, points: Points) -> None:
    instance = scene.belief.instance
    ends = {instance.start: "S", instance.goal: "G"}
    shown = {*ends, *(leg.destination for leg in scene.trail)}
    if len(points) <= _MOST_TO_LABEL:
        shown |= set(np.flatnonzero(~np.isnan(points[:, 0])).tolist())
    for location in sorted(shown):
        (x, y), radius = points[location], 11 if location in ends else 3
        SubElement(root, "circle", cx=f"{x:.1f}", cy=f"{y:.1f}", r=str(radius), fill="#22262b")
        _write(root, (x + radius + 2, y - radius - 2), instance.locations[location], size=12)
        if location in ends:
            centred = {"fill": "white", "text-anchor": "middle", "font-weight": "bold"}
            _write(root, (x, y + 5), ends[location], size=14, **centred)


def _add_legend(root: Element, y: float, revealed: bool) -> None:
    kinds = ["trail", "open", "blocked", "clairvoyant" if revealed else "unknown"]
    legend = SubElement(root, "g", {"class": "legend"})
    for position, kind in enumerate(kinds):
        x = _MARGIN + 150 * position
        _add_line(_group(legend, kind), np.array([(x, y), (x + 36, y)]))
        _write(legend, (x + 46, y + 5), kind, size=14)
