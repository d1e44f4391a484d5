"""A scene in the terminal. Every kind of road differs in shape as well as in colour."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import groupby, islice

import numpy as np
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.ui.map.canvas import Canvas, Pen
from ctpd.ui.map.layout import Points, RoadLines, halfway, positions, road_lines
from ctpd.ui.map.scene import LIKELY_BLOCKED, Scene
from ctpd.ui.names import goes_by_streets, street_name
from ctpd.ui.text import plain, shortened

_PENS = {
    UNKNOWN: Pen("bright_black", rank=0, spacing=2),
    LIKELY_BLOCKED: Pen("blue", rank=1, spacing=4),
    BLOCKED: Pen("red", rank=2, spacing=2),
    OPEN: Pen("green", rank=3),
}
_TRAIL = Pen("bold bright_yellow", rank=4, thick=True)
_ROUTE = Pen("bold cyan", rank=5, thick=True)
_BEST = "bold magenta"
_END = "bold reverse"
_TRAVELLER = "bold reverse bright_yellow"
_GAVE_UP = "bold reverse red"
_ARROWS = "→↗↑↖←↙↓↘"
_CELLS_PER_LOCATION = 25  # with fewer, the view closes in on the traveller
_LONGEST_LABEL, _LONGEST_STREET = 12, 22
_MOST_STREETS = 3  # of the trail's, that are named
_MOST_AT_THE_EDGE = 5  # goals
_ROOM_FOR_DETAIL = 4  # dots across a road, from which its bends and its arrow are drawn
_CELLS_PER_ROAD = 4  # with fewer, the view of a route leaves the other roads out
_AROUND_THE_ROUTE = 0.06  # of its extent
_TALL = 16  # rows, from which the legend may take two


@dataclass(frozen=True)
class MapView:
    """A map that fills the height that it is given, with a legend at the bottom."""

    scene: Scene
    whole: bool = False  # however crowded

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        rows, legend = options.height or console.height, _legend(self.scene, options.max_width)
        legend = legend[: 2 if rows >= _TALL else 1]  # the letters come last, and can be guessed
        yield _draw(self.scene, options.max_width, max(1, rows - len(legend)), self.whole)
        yield from legend

    def drawn(self, columns: int, rows: int) -> Text:
        """Draw the map at that size, with no legend."""
        return _draw(self.scene, columns, rows, self.whole)


def _draw(scene: Scene, columns: int, rows: int, whole: bool) -> Text:
    canvas, instance = Canvas(columns, rows), scene.belief.instance
    in_dots = _fit(scene, canvas, whole)
    points, lines = in_dots(positions(instance)), road_lines(instance).moved(in_dots)
    _draw_roads(canvas, scene, lines)
    for leg in scene.clairvoyant_path or ():
        _mark_along(canvas, lines.of(leg.road))
    _pin_ends(canvas, scene, points)
    for number, location in enumerate(scene.turns[1:], 2):
        canvas.label(points[location], str(number), "bold")
    for location in scene.named:
        if goes_by_streets(instance.network, location):  # its number would tell nothing
            canvas.label(points[location], "o", "cyan")
        else:
            name = plain(instance.locations[location])[:_LONGEST_LABEL]
            canvas.label(points[location], name, "cyan")
    latest_first = (leg.road for leg in reversed(() if scene.route else scene.trail))
    streets = groupby(latest_first, key=partial(street_name, instance.network))
    for name, roads in islice((street for street in streets if street[0]), _MOST_STREETS):
        dot = halfway(lines.of(next(roads))).point
        canvas.label(dot, shortened(name, _LONGEST_STREET), "yellow", off_the_line=True)
    return canvas.render()


def _fit(scene: Scene, canvas: Canvas, whole: bool) -> Callable[[Points], Points]:
    """Return the transform to dots that shows the whole map if legible, or the traveller's part."""
    instance = scene.belief.instance
    shown = positions(instance)
    legible = max(20, canvas.columns * canvas.rows // _CELLS_PER_LOCATION)
    if scene.route and len(shown) > legible:
        shown = np.vstack([road_lines(instance).of(leg.road) for leg in scene.route])
        margin = _AROUND_THE_ROUTE * np.ptp(shown, axis=0).max()
        shown = np.vstack([shown - margin, shown + margin])
    elif whole or len(shown) <= legible:
        shown = np.vstack([shown, road_lines(instance).points])
    else:
        distances = np.abs(shown - shown[scene.belief.location]).max(axis=1)
        shown = shown[np.argsort(distances)[:legible]]
    low, high = np.nanmin(shown, axis=0), np.nanmax(shown, axis=0)
    room = np.maximum(1, (canvas.width - 3, canvas.height - 3))
    scale = room / np.maximum(high - low, 1e-9)
    # A real map keeps its shape. Any other may stretch a little to fill a wide panel.
    scale = np.minimum(scale, scale.min() * (1 if instance.network.geographic else 2.5))
    centre = np.array([canvas.width - 1, canvas.height - 1]) / 2
    return lambda points: centre + (points - (low + high) / 2) * scale * (1, -1)


def _draw_roads(canvas: Canvas, scene: Scene, lines: RoadLines) -> None:
    network, status = scene.belief.instance.network, scene.kinds
    travelled, (low, high) = {leg.road for leg in scene.trail}, lines.boxes()
    # The NaN of a location that is left off the drawing is in no view.
    in_view = ((high >= 0) & (low < (canvas.width, canvas.height))).all(axis=1)
    ahead = {leg.road for leg in scene.route}
    if ahead and in_view.sum() * _CELLS_PER_ROAD > canvas.columns * canvas.rows:
        is_telling = np.frombuffer(status, np.uint8) == BLOCKED
        is_telling[[*ahead, *travelled]] = True
        in_view &= is_telling
    pens = dict.fromkeys(travelled, _TRAIL) | dict.fromkeys(ahead, _ROUTE)
    sizes = (high - low).max(axis=1).tolist()
    crosses = []
    for road in np.flatnonzero(in_view).tolist():
        if (status[road] == BLOCKED and network.roads[road].dropped) or not sizes[road]:
            continue
        line, pen = lines.of(road), pens.get(road, _PENS[status[road]])
        dots = line.tolist()
        canvas.path(dots if sizes[road] >= _ROOM_FOR_DETAIL else [dots[0], dots[-1]], pen)
        if status[road] == BLOCKED:
            crosses.append(halfway(line).point)
        elif sizes[road] >= _ROOM_FOR_DETAIL and network.is_one_way(road) and not ahead:
            dot, (across, down), _ = halfway(line)
            eighths = round(math.atan2(-down, across) / math.tau * len(_ARROWS))
            canvas.mark(dot, _ARROWS[eighths], pen.style)
    for dot in crosses:
        canvas.mark(dot, "×", "bold red")


def _pin_ends(canvas: Canvas, scene: Scene, points: Points) -> None:
    """Mark the start, the traveller and the nearest goals, at the edge if they are out of view."""
    instance, here = scene.belief.instance, scene.belief.location
    edges = np.clip(points, 0, (canvas.width - 1, canvas.height - 1))
    canvas.pin(edges[scene.start], "S", _END)
    if scene.gave_up:
        canvas.pin(edges[here], "!", _GAVE_UP)
    elif here != scene.start and not instance.is_goal(here):
        canvas.pin(edges[here], "@", _TRAVELLER)
    drawn = (goal for goal in instance.goals if not np.isnan(points[goal, 0]))
    for rank, goal in enumerate(sorted(drawn, key=lambda at: math.dist(points[at], points[here]))):
        if rank < _MOST_AT_THE_EDGE or canvas.contains(points[goal]):
            canvas.pin(edges[goal], "G", _END)


def _mark_along(canvas: Canvas, line: Points) -> None:
    so_far = np.append(0, np.abs(np.diff(line, axis=0)).max(axis=1).cumsum())
    marks = np.linspace(0, so_far[-1], int(np.clip(so_far[-1] / 6, 1, 500)) + 1)
    for dot in zip(*(np.interp(marks, so_far, axis) for axis in line.T), strict=True):
        canvas.mark(dot, "*", _BEST)


def _legend(scene: Scene, width: int) -> list[Text]:
    entries = [
        ("⠶⠶", _TRAIL.style, "trail"),
        ("⠒⠒", _PENS[OPEN].style, "open"),
        ("×", "bold red", "blocked"),
        ("⠂⠂", _PENS[UNKNOWN].style, "unknown")
        if scene.clairvoyant_path is None
        else ("*", _BEST, "clairvoyant"),
    ]
    network = scene.belief.instance.network
    if any(goes_by_streets(network, location) for location in scene.named):
        entries.append(("o", "cyan", "candidate"))
    if scene.shows_chances:
        entries.append(("⠂ ⠂", _PENS[LIKELY_BLOCKED].style, "likely blocked"))
    if network.directed and not scene.route:
        entries.append(("→", "", "one-way"))
    entries += [("S", _END, "start"), ("G", _END, "goal"), ("@", _TRAVELLER, "here")]
    if scene.route:
        entries = [("⠶⠶", _ROUTE.style, "route"), *entries]
    elif scene.gave_up:
        entries = [("!", _GAVE_UP, "gave up"), *entries[:-1]]
    elif not (scene.trail or scene.named):  # no trip is shown
        entries = entries[1:-1]
    lines: list[Text] = []
    for symbol, style, meaning in entries:
        entry = Text.assemble((symbol, style), (f" {meaning}  ", "dim"))
        if not lines or len(lines[-1]) + len(entry) - 2 > width:
            lines.append(Text(no_wrap=True, overflow="crop"))
        lines[-1].append(entry)
    return lines
