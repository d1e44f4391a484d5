"""A scene drawn in a terminal, where every kind of road differs in shape as well as in colour.

Lines are in Braille: each character cell is two dots wide and four high, so dots are square.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby, islice, pairwise, product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.streets.directions import street_name
from ctpd.streets.naming import goes_by_streets
from ctpd.ui.scene import LIKELY_BLOCKED, Points, RoadLines, Scene, halfway, positions, road_lines
from ctpd.ui.text import plain, shortened

Dot: TypeAlias = tuple[float, float] | NDArray[np.float64]

_BLANK = 0x2800
_BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


class Pen(NamedTuple):
    """How one kind of line is drawn."""

    style: str
    rank: int  # a cell has one colour, so it shows only the dots of its highest pen
    spacing: int = 1  # in dots
    thick: bool = False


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


class Canvas:
    """A grid of characters to draw on, by dots from the top left. What falls outside is lost."""

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.width, self.height = 2 * columns, 4 * rows
        self._dots: dict[tuple[int, int], tuple[Pen, int]] = {}
        self._glyphs: dict[tuple[int, int], tuple[str, str]] = {}
        self._pinned: set[tuple[int, int]] = set()

    def contains(self, dot: Dot) -> bool:
        return 0 <= round(dot[0]) < self.width and 0 <= round(dot[1]) < self.height

    def path(self, dots: Sequence[Dot], pen: Pen) -> None:
        """Draw straight lines from each dot to the next."""
        for start, end in pairwise(dots):
            self._line(start, end, pen)

    def _line(self, start: Dot, end: Dot, pen: Pen) -> None:
        """Draw the part of a line that lies on the canvas."""
        across, down = end[0] - start[0], end[1] - start[1]
        length = max(1, round(max(abs(across), abs(down))))
        beside = (0, 1) if abs(across) >= abs(down) else (1, 0)
        for step in self._steps_inside(start, (across, down), length)[:: pen.spacing]:
            x, y = round(start[0] + across * step / length), round(start[1] + down * step / length)
            self._plot(x, y, pen)
            if pen.thick:
                self._plot(x + beside[0], y + beside[1], pen)

    def mark(self, dot: Dot, glyph: str, style: str) -> None:
        """Write one character over whatever is there."""
        if self.contains(dot):
            self._glyphs[round(dot[1]) // 4, round(dot[0]) // 2] = glyph, style

    def pin(self, dot: Dot, glyph: str, style: str) -> None:
        """Write a character that must be seen, beside any other that is pinned to its cell."""
        row, column = round(dot[1]) // 4, round(dot[0]) // 2
        nearby = [(row, column + shift) for shift in (0, 1, -1, 2, -2)]
        free = [at for at in nearby if at not in self._pinned and 0 <= at[1] < self.columns]
        if free:
            self._pinned.add(free[0])
            self._glyphs[free[0]] = glyph, style

    def label(self, dot: Dot, name: str, style: str, off_the_line: bool = False) -> None:
        """Write a name on the dot or beside it, if there is room that no other character has."""
        if not self.contains(dot) or cell_len(name) != len(name):
            return
        own_row, column = round(dot[1]) // 4, round(dot[0]) // 2
        rows = [at for at in (own_row + 1, own_row - 1) if 0 <= at < self.rows]
        firsts = column - (len(name) - 1) // 2, column + 2, column - len(name) - 1
        for row, first in product(rows if off_the_line else [own_row], firsts):
            cells = range(first, first + len(name))
            is_free = not any((row, at) in self._glyphs for at in range(first - 1, cells.stop + 1))
            if is_free and first >= 0 and cells.stop <= self.columns:
                self._glyphs |= {(row, at): (name[at - first], style) for at in cells}
                return

    def render(self) -> Text:
        """Return the picture as lines of styled text."""
        cells = {at: (chr(_BLANK + bits), pen.style) for at, (pen, bits) in self._dots.items()}
        cells |= self._glyphs
        picture = Text(no_wrap=True, overflow="crop")
        for row in range(self.rows):
            line = (cells.get((row, column), (" ", "")) for column in range(self.columns))
            picture.append("\n" if row else "")
            for style, run in groupby(line, key=lambda cell: cell[1]):
                picture.append("".join(glyph for glyph, _ in run), style)
        return picture

    def _plot(self, x: int, y: int, pen: Pen) -> None:
        if 0 <= x < self.width and 0 <= y < self.height:
            cell = y // 4, x // 2
            held, bits = self._dots.get(cell, (pen, 0))
            if pen.rank >= held.rank:
                self._dots[cell] = pen, _BITS[x % 2][y % 4] | (bits if pen.rank == held.rank else 0)

    def _steps_inside(self, start: Dot, change: Dot, length: int) -> range:
        """Return the steps of a line that lie on the canvas, which it may far outrun."""
        first, last = 0.0, 1.0
        for origin, delta, size in zip(start, change, (self.width, self.height), strict=True):
            if delta:
                entry, leaving = sorted(((-1 - origin) / delta, (size - origin) / delta))
                first, last = max(first, entry), min(last, leaving)
            elif not -1 <= origin <= size:
                return range(0)
        return range(round(first * length), round(last * length) + 1) if first <= last else range(0)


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
    """Draw a scene's roads, marks and names in that many characters."""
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
    """Draw the roads that are in view, with crosses on blocks and arrows on one-way roads."""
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
    """Return the lines that explain the marks which this scene has."""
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
