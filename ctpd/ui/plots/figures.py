"""What all plots share. Importing this module needs the `plot` extra."""

import io
import math
from pathlib import Path
from typing import Any

from ctpd.errors import needing
from ctpd.io.text import write_file
from ctpd.ui.text import percent, plain

with needing("matplotlib", "a plot"):
    from matplotlib.figure import Figure
    from matplotlib.ticker import LogLocator, NullLocator

MARKERS = "osD^vP"


class _Figure(Figure):
    """A figure that shows itself in a notebook, even before pyplot has been used."""

    def _repr_png_(self) -> bytes:
        return _drawn(self, "png")


def new_figure(panels: int, width: float, height: float) -> tuple[Figure, list[Any]]:
    """Return a figure with a grid of that many panels, each of that size in inches."""
    columns = panels if panels <= 3 else math.ceil(math.sqrt(panels))
    rows = math.ceil(panels / columns)
    figure = _Figure(figsize=(columns * width, rows * height), layout="constrained", dpi=130)
    return figure, [figure.add_subplot(rows, columns, at + 1) for at in range(panels)]


def tidy(panel: Any) -> None:
    """Give a panel a pale grid, and take off its top and right edges."""
    panel.grid(alpha=0.3)
    panel.spines[["top", "right"]].set_visible(False)


def use_log_scale(panel: Any, marks: tuple[float, ...] = (1, 1.5, 2, 3, 4, 5, 7)) -> None:
    """Make a panel's vertical axis logarithmic, with plain numbers at those marks."""
    panel.set_yscale("log")
    panel.yaxis.set_major_locator(LogLocator(subs=marks))
    panel.yaxis.set_major_formatter("{x:g}")
    panel.yaxis.set_minor_locator(NullLocator())


def label_of(name: str) -> str:
    """Make a user's name safe as a label."""
    return plain(name).replace("$", r"\$")  # which would otherwise begin mathematics


def describe_arrivals(arrived: float, reachable: float | None) -> str:
    """Say what share of runs arrived, and what share could have."""
    could = "" if reachable is None else f", {percent(reachable)} could have"
    return f"{percent(arrived)} arrived{could}"


def save_figure(figure: Figure, path: Path) -> None:
    """Write a figure in the format that the path's suffix names."""
    write_file(path, _drawn(figure, path.suffix[1:].lower()))


def _drawn(figure: Figure, form: str) -> bytes:
    figure.savefig(drawn := io.BytesIO(), format=form)
    return drawn.getvalue()
