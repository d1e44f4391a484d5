"""Plots of an experiment, which need the `plot` extra."""

from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np

from ctpd.analysis.distributions import Distribution
from ctpd.analysis.report import Comparison, Result
from ctpd.errors import InputError
from ctpd.model.instance import Instance
from ctpd.ui.map.layout import positions
from ctpd.ui.plots.figures import MARKERS, label_of, new_figure, save_figure, tidy, use_log_scale
from ctpd.ui.text import duration

# isort: split
# Only after ctpd.ui.plots.figures, which says what to do if matplotlib is missing.
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, PercentFormatter

_DASHES = ("-", "--", "-.", (0, (3, 1, 1, 1, 1, 1)), (0, (6, 1)))  # for print without colour
_BUSY = 0.1  # of the runs, on a road whose ends are named
_MOST_NAMES = 30
_HALO = withStroke(linewidth=2, foreground="white")


def plot_costs(shown: list[Distribution], path: Path) -> None:
    """A panel for each instance: the share of runs that cost no more than so much."""
    figure, panels = new_figure(len(shown), 5.2, 3.6)
    for panel, each in zip(panels, shown, strict=True):
        curves = {}
        for number, ((label, costs), dashes) in enumerate(zip(each.costs.items(), cycle(_DASHES))):
            if costs:
                curves[label_of(label)] = panel.ecdf(costs, color=f"C{number}", linestyle=dashes)
        if each.clairvoyant_costs:
            curves["(clairvoyant)"] = panel.ecdf(each.clairvoyant_costs, color="0.5", linestyle=":")
        panel.set(title=label_of(each.instance.name), xlabel="cost", ylabel="runs at or below it")
        panel.yaxis.set_major_formatter(PercentFormatter(1))
        tidy(panel)
        panel.legend(curves.values(), curves.keys(), loc="lower right", frameon=False)
    save_figure(figure, path)


def plot_road_use(shown: Distribution, path: Path) -> None:
    """A map for each policy, on which a road is as wide and as dark as it is often taken."""
    instance, points = shown.instance, positions(shown.instance)
    ends = np.array([road[:2] for road in instance.roads], dtype=np.int64).reshape(-1, 2)
    usable = [number for number, _ in instance.network.usable_roads()]
    figure, panels = new_figure(len(shown.road_shares), 4.4, 4.0)
    for panel, (label, shares) in zip(panels, shown.road_shares.items(), strict=True):
        panel.add_collection(
            LineCollection(list(points[ends[usable]]), color="0.82", linewidth=0.7)
        )
        roads = sorted(shares, key=shares.__getitem__)
        use = np.array([shares[road] for road in roads])
        taken = LineCollection(list(points[ends[roads]]), linewidths=1 + 5 * use, capstyle="round")
        taken.set(array=use, cmap="viridis_r", clim=(0, 1))
        panel.add_collection(taken)
        for letter, location in (("S", instance.start), ("G", instance.goal)):
            circle = {"boxstyle": "circle,pad=0.2", "color": "black"}
            panel.text(
                *points[location], letter, color="white", ha="center", va="center", bbox=circle
            )
        _name_busy_places(panel, instance, shares)
        panel.autoscale()
        panel.set(title=label_of(label), aspect="equal")
        panel.set_axis_off()
    scale = {"label": "runs that took the road", "format": PercentFormatter(1), "shrink": 0.7}
    figure.colorbar(taken, ax=panels, **scale)  # type: ignore[arg-type]
    figure.suptitle(label_of(instance.name))
    save_figure(figure, path)


def _name_busy_places(panel: Any, instance: Instance, shares: dict[int, float]) -> None:
    busy = {end for road in shares if shares[road] >= _BUSY for end in instance.roads[road][:2]}
    if len(busy) <= _MOST_NAMES:
        style = {"xytext": (5, 6), "textcoords": "offset points", "fontsize": 6}
        for place in sorted(busy):
            name = label_of(instance.locations[place])
            panel.annotate(name, positions(instance)[place], **style, path_effects=[_HALO])


def plot_cost_against_time(pairs: list[tuple[Result, Comparison | None]], path: Path) -> None:
    """A point for each policy. Those that differ only in their parameters are joined.

    No policy can save the clairvoyant cost, so leaving it out spreads the best ones apart.
    """
    families: dict[str, list[tuple[float, float, float, str]]] = {}
    for result, comparison in pairs:
        if result.mean_cost is not None and result.seconds_per_run:
            excess = result.mean_cost - (result.clairvoyant_cost or 0.0)
            point = result.seconds_per_run, excess, (comparison and comparison.ci95) or 0.0
            families.setdefault(result.policy.partition(":")[0], []).append((*point, result.policy))
    if not families:
        raise InputError("no run has made a decision and reached the goal, so there is no plot")
    figure, (panel,) = new_figure(1, 8.6, 5.0)
    marks = {}
    for number, points in enumerate(families.values()):
        points.sort(reverse=True)
        panel.plot([each[0] for each in points], [each[1] for each in points], f"C{number}")
        for (*place, interval, policy), marker in zip(points, cycle(MARKERS)):
            style = {"fmt": f"C{number}{marker}", "elinewidth": 0.7}
            marks[label_of(policy)] = panel.errorbar(*place, interval, **style)[0]
    if all(excess > interval for points in families.values() for _, excess, interval, _ in points):
        use_log_scale(panel)
    panel.set(xscale="log", xlabel="planning time a run, preparation included")
    panel.set(ylabel="mean cost above the clairvoyant bound")
    panel.set_title(f"Bars are 95% intervals, paired with {label_of(pairs[0][0].policy)}", size=9)
    panel.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: duration(seconds)))
    tidy(panel)
    figure.legend(marks.values(), marks.keys(), loc="outside right center", frameon=False)
    save_figure(figure, path)
