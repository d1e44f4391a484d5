"""A scene in the terminal. Every kind of road differs in shape as well as in colour."""

from dataclasses import dataclass

import numpy as np
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.network import Leg
from ctpd.ui.map.canvas import Canvas, Dot, Pen
from ctpd.ui.map.layout import Points, positions
from ctpd.ui.map.scene import Scene
from ctpd.ui.text import plain

_PENS = {
    UNKNOWN: Pen("bright_black", rank=0, spacing=2),
    BLOCKED: Pen("red", rank=1, spacing=2),
    OPEN: Pen("green", rank=2),
}
_TRAIL = Pen("bold bright_yellow", rank=3, thick=True)
_BEST = "bold magenta"
_END = "bold reverse"
_TRAVELLER = "bold reverse bright_yellow"
_CELLS_PER_LOCATION = 25  # with fewer, the view closes in on the traveller
_LONGEST_LABEL = 12
_TALL = 16  # rows, from which the legend may take two


@dataclass(frozen=True)
class MapView:
    """Fills the height that it is given, with a legend at the bottom."""

    scene: Scene
    whole: bool = False  # however crowded

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        rows, legend = options.height or console.height, _legend(self.scene, options.max_width)
        legend = legend[: 2 if rows >= _TALL else 1]  # the letters come last, and can be guessed
        yield _draw(self.scene, options.max_width, max(1, rows - len(legend)), self.whole)
        yield from legend


def _draw(scene: Scene, columns: int, rows: int, whole: bool) -> Text:
    canvas, instance = Canvas(columns, rows), scene.belief.instance
    points = _fit(scene, canvas, whole)
    dots: list[Dot] = points.tolist()
    for number, (end_a, end_b, _, _) in instance.network.usable_roads():
        if end_a != end_b and _may_cross(canvas, dots[end_a], dots[end_b]):
            canvas.line(dots[end_a], dots[end_b], _PENS[scene.belief.status[number]])
            if scene.belief.status[number] == BLOCKED:
                canvas.mark((points[end_a] + points[end_b]) / 2, "×", "bold red")
    for leg in scene.trail:
        canvas.line(dots[leg.origin], dots[leg.destination], _TRAIL)
    for leg in scene.clairvoyant_path or ():
        _mark_along(canvas, points, leg)
    # An end of the trip that is out of view is shown at the edge, on its side.
    edges = np.clip(points, 0, (canvas.width - 1, canvas.height - 1))
    canvas.pin(edges[instance.start], "S", _END)
    canvas.pin(edges[instance.goal], "G", _END)
    if scene.belief.location not in (instance.start, instance.goal):
        canvas.pin(edges[scene.belief.location], "@", _TRAVELLER)
    for location in scene.named:
        canvas.label(dots[location], plain(instance.locations[location])[:_LONGEST_LABEL], "cyan")
    return canvas.render()


def _fit(scene: Scene, canvas: Canvas, whole: bool) -> Points:
    """Each location in dots: of the whole map if that is legible, else of the traveller's part."""
    instance = scene.belief.instance
    points = positions(instance)
    distances = np.abs(points - points[scene.belief.location]).max(axis=1)
    legible = max(20, canvas.columns * canvas.rows // _CELLS_PER_LOCATION)
    shown = points if whole else points[np.argsort(distances)[:legible]]
    low, high = np.nanmin(shown, axis=0), np.nanmax(shown, axis=0)
    room = np.maximum(1, (canvas.width - 3, canvas.height - 3))
    scale = room / np.maximum(high - low, 1e-9)
    # A real map keeps its shape. Any other may stretch a little to fill a wide panel.
    scale = np.minimum(scale, scale.min() * (1 if instance.network.geographic else 2.5))
    centre = np.array([canvas.width - 1, canvas.height - 1]) / 2
    fitted: Points = centre + (points - (low + high) / 2) * scale * (1, -1)
    return fitted


def _may_cross(canvas: Canvas, one: Dot, other: Dot) -> bool:
    """False too for the NaN of a location that is left off the drawing."""
    (x1, y1), (x2, y2) = one, other
    overlaps_across = (x1 >= 0 or x2 >= 0) and (x1 < canvas.width or x2 < canvas.width)
    return overlaps_across and (y1 >= 0 or y2 >= 0) and (y1 < canvas.height or y2 < canvas.height)


def _mark_along(canvas: Canvas, points: Points, leg: Leg) -> None:
    ends = points[leg.origin], points[leg.destination]
    marks = int(np.clip(np.abs(ends[1] - ends[0]).max() / 6, 1, 500))
    for dot in np.linspace(*ends, marks + 1):
        canvas.mark(dot, "*", _BEST)


def _legend(scene: Scene, width: int) -> list[Text]:
    entries = [
        ("⠶⠶", _TRAIL.style, "trail"),
        ("⠒⠒", _PENS[OPEN].style, "open"),
        ("×", "bold red", "blocked"),
        ("⠂⠂", _PENS[UNKNOWN].style, "unknown")
        if scene.clairvoyant_path is None
        else ("*", _BEST, "clairvoyant"),
        ("S", _END, "start"),
        ("G", _END, "goal"),
        ("@", _TRAVELLER, "here"),
    ]
    if not (scene.trail or scene.named):  # no trip is shown
        entries = entries[1:-1]
    lines: list[Text] = []
    for symbol, style, meaning in entries:
        entry = Text.assemble((symbol, style), (f" {meaning}  ", "dim"))
        if not lines or len(lines[-1]) + len(entry) - 2 > width:
            lines.append(Text(no_wrap=True, overflow="crop"))
        lines[-1].append(entry)
    return lines
