"""Maps of how often each policy took each road, which need the `plot` extra."""

from typing import Any

import numpy as np

from ctpd.analysis.distributions import Distribution
from ctpd.model.instance import Instance
from ctpd.ui.map.layout import Points, halfway, positions, road_lines
from ctpd.ui.names import street_name
from ctpd.ui.plots.figures import describe_arrivals, label_of, new_figure

# isort: split
# Only after ctpd.ui.plots.figures, which says what to do if matplotlib is missing.
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import PercentFormatter

_BUSY = 0.1  # of the runs, on a road that is named
_MOST_NAMES = 30
_MOST_TO_SHOW_WHOLE = 500  # roads; of a larger map, only the part that the runs took is shown
_STREET_ROOM = 0.2, 0.045  # across and down, as shares of the view
_ARROW = 0.024  # of the view, at most
_HALO = withStroke(linewidth=2, foreground="white")


def plot_road_use(shown: Distribution) -> Figure:
    """Draw a map for each policy, on which a road is as wide and dark as it is often taken."""
    instance, lines = shown.instance, road_lines(shown.instance)
    low, high = _view(shown)
    size, (lows, highs) = float((high - low).max()), lines.boxes()
    in_view = np.flatnonzero(((highs >= low) & (lows <= high)).all(axis=1)).tolist()
    usable = [road for road in in_view if not instance.roads[road].dropped]
    one_way = [halfway(lines.of(road)) for road in usable if instance.network.is_one_way(road)]
    arrows = [(*at, *heading * min(_ARROW * size, length / 2)) for at, heading, length in one_way]
    figure, panels = new_figure(len(shown.road_shares), 4.4, 4.0)
    for panel, (label, shares) in zip(panels, shown.road_shares.items(), strict=True):
        panel.add_collection(LineCollection([*map(lines.of, usable)], color="0.82", linewidth=0.7))
        roads = sorted(shares, key=shares.__getitem__)
        use = np.array([shares[road] for road in roads])
        taken = LineCollection([*map(lines.of, roads)], linewidths=1 + 5 * use, capstyle="round")
        taken.set(array=use, cmap="viridis_r", clim=(0, 1))
        panel.add_collection(taken)
        _draw_arrows(panel, np.reshape(arrows, (-1, 4)))
        _mark_ends(panel, instance)
        _name_busy_parts(panel, instance, [road for road in roads if shares[road] >= _BUSY], size)
        title, (arrived, reachable) = label_of(label), shown.arrivals.get(label, (None, None))
        if arrived:
            title += f"\n{describe_arrivals(arrived.value, reachable.value if reachable else None)}"
        panel.set(title=title, aspect="equal", xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        panel.set_axis_off()
    scale = {"label": "runs that took the road", "format": PercentFormatter(1), "shrink": 0.7}
    figure.colorbar(taken, ax=panels, **scale)  # type: ignore[arg-type]
    figure.suptitle(label_of(instance.name))
    if instance.network.attribution:
        figure.supxlabel(label_of(instance.network.attribution), size=7, color="0.4")
    return figure


def _view(shown: Distribution) -> tuple[Points, Points]:
    """Return the lowest and the highest corner of the part of the map to show."""
    instance, lines = shown.instance, road_lines(shown.instance)
    points, taken = positions(instance), set[int]().union(*shown.road_shares.values())
    parts, margin = [points, lines.points], 0.05
    if taken and len(instance.roads) > _MOST_TO_SHOW_WHOLE:
        parts, margin = [*map(lines.of, taken)], 0.15
    low, high = np.nanmin(np.vstack(parts), axis=0), np.nanmax(np.vstack(parts), axis=0)
    room = margin * ((high - low).max() or 1.0)
    return low - room, high + room


def _draw_arrows(panel: Any, arrows: Points) -> None:
    """Draw arrowheads. Each row is an arrow's middle, and the way from its tail to its tip."""
    middles, along = arrows[:, :2], arrows[:, 2:] / 2
    aside = along[:, ::-1] * (0.7, -0.7)
    heads = middles[:, None] + np.stack([along, aside - along, -aside - along], axis=1)
    style: dict[str, Any] = {"facecolor": "0.3", "edgecolor": "white", "linewidth": 0.3}
    panel.add_collection(PolyCollection(list(heads), zorder=2.5, **style))


def _mark_ends(panel: Any, instance: Instance) -> None:
    style = {"color": "white", "ha": "center", "va": "center"}
    circle = {"boxstyle": "circle,pad=0.2", "color": "black"}
    for letter, location in (("S", instance.start), *(("G", goal) for goal in instance.goals)):
        panel.annotate(letter, positions(instance)[location], **style, bbox=circle, zorder=4)


def _name_busy_parts(panel: Any, instance: Instance, busy: list[int], size: float) -> None:
    """Label the busiest streets or, if the map names none, the ends of the busy roads."""
    names: dict[str, Points] = {}
    if instance.network.road_names:
        room, lines = np.multiply(_STREET_ROOM, size), road_lines(instance)
        for road in reversed(busy):
            name, at = street_name(instance.network, road), halfway(lines.of(road)).point
            if name and all((np.abs(at - other) > room).any() for other in names.values()):
                names.setdefault(name, at)
    elif len(ends := {end for road in busy for end in instance.roads[road][:2]}) <= _MOST_NAMES:
        names = {instance.locations[end]: positions(instance)[end] for end in sorted(ends)}
    style = {"xytext": (5, 6), "textcoords": "offset points", "fontsize": 6}
    for name, at in names.items():
        panel.annotate(label_of(name), at, **style, path_effects=[_HALO])
