"""Lines in Braille: each character cell is two dots wide and four high, so dots are square."""

from collections.abc import Sequence
from itertools import groupby, pairwise, product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len
from rich.text import Text

Dot: TypeAlias = tuple[float, float] | NDArray[np.float64]

_BLANK = 0x2800
_BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


class Pen(NamedTuple):
    style: str
    rank: int  # a cell has one colour, so it shows only the dots of its highest pen
    spacing: int = 1  # in dots
    thick: bool = False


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
