"""Plots of an experiment, and of the paper's. Importing this module needs the extra `plot`."""

from __future__ import annotations

import io
import math
import re
from collections import defaultdict
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ctpd.analysis.estimates import Distribution
from ctpd.analysis.report import Comparison, Report, Result
from ctpd.errors import InputError, needing
from ctpd.io.text import write_file
from ctpd.model.instance import Instance
from ctpd.model.units import display_unit
from ctpd.streets.directions import street_name
from ctpd.ui.answer import describe_p_good
from ctpd.ui.scene import (
    CLAIRVOYANT_COLOUR,
    Points,
    arrowhead,
    halfway,
    policy_colour,
    positions,
    road_lines,
)
from ctpd.ui.text import duration, percent, plain

with needing("matplotlib", "a plot"):
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.figure import Figure
    from matplotlib.patheffects import withStroke
    from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator, PercentFormatter

if TYPE_CHECKING:  # these load the kernels
    from ctpd.paper.comparing import Row
    from ctpd.paper.studies import Study

_MARKERS = "osD^vP"
_DASHES = ("-", "--", "-.", (0, (3, 1, 1, 1, 1, 1)), (0, (6, 1)))  # for print without colour
# By policy: its planning time, a figure, and the arms of its interval below and above.
_Points = dict[str, tuple[float, float, float, float]]
_BUSY = 0.1  # of the runs, on a road that is named
_MOST_NAMES = 30
_MOST_TO_SHOW_WHOLE = 500  # roads; of a larger map, only the part that the runs took is shown
_STREET_ROOM = 0.2, 0.045  # across and down, as shares of the view
_ARROW = 0.012  # of the view, at most
_HALO = withStroke(linewidth=2, foreground="white")
_PAPER = {"marker": "x", "color": "black", "linestyle": "none", "zorder": 3}


class _Figure(Figure):
    """A figure that shows itself in a notebook, even before pyplot has been used."""

    def _repr_png_(self) -> bytes:
        return _drawn(self, "png")


def _new_figure(panels: int, width: float, height: float) -> tuple[Figure, list[Any]]:
    """Return a figure with a grid of that many panels, each of that size in inches."""
    columns = panels if panels <= 3 else math.ceil(math.sqrt(panels))
    rows = math.ceil(panels / columns)
    figure = _Figure(figsize=(columns * width, rows * height), layout="constrained", dpi=130)
    return figure, [figure.add_subplot(rows, columns, at + 1) for at in range(panels)]


def _tidy(panel: Any) -> None:
    """Give a panel a pale grid, and take off its top and right edges."""
    panel.grid(alpha=0.3)
    panel.spines[["top", "right"]].set_visible(False)


def _use_log_scale(panel: Any, marks: tuple[float, ...] = (1, 1.5, 2, 3, 4, 5, 7)) -> None:
    """Make a panel's vertical axis logarithmic, with plain numbers at those marks."""
    panel.set_yscale("log")
    panel.yaxis.set_major_locator(LogLocator(subs=marks))
    panel.yaxis.set_major_formatter("{x:g}")
    panel.yaxis.set_minor_locator(NullLocator())


def _label_of(name: str) -> str:
    """Make a user's name safe as a label."""
    return plain(name).replace("$", r"\$")  # which would otherwise begin mathematics


def save_figure(figure: Figure, path: Path) -> None:
    """Write a figure in the format that the path's suffix names."""
    write_file(path, _drawn(figure, path.suffix[1:].lower()))


def _drawn(figure: Figure, form: str) -> bytes:
    figure.savefig(drawn := io.BytesIO(), format=form)
    return drawn.getvalue()


def plot_costs(report: Report, shown: list[Distribution]) -> Figure:
    """Plot, for each instance, the share of all runs that arrive within so much travel.

    A run that gives up never arrives, so each curve ends at the share that did.
    """
    chances = {result.instance: result.p_good for result in report.results}
    figure, panels = _new_figure(len(shown), 5.6, 3.9)
    for panel, each in zip(panels, shown, strict=True):
        title, counted = _label_of(each.instance.name), "runs"
        p_good = chances.get(each.instance.name)
        if p_good is not None and p_good < 1:
            title += f"\n{describe_p_good(p_good)}"
            if not each.instance.can_give_up:
                counted = "runs that can reach a goal"
        panel.set_title(title, size=9)
        panel.set(ylim=(0, 1.02), ylabel=f"share of {counted}")
        panel.yaxis.set_major_formatter(PercentFormatter(1))
        _tidy(panel)
        if any(each.travel.values()):
            _plot_curves(panel, each)
        else:
            panel.text(0.5, 0.5, "0% arrive", ha="center", size=16, transform=panel.transAxes)
            panel.set_xticks([])
    return figure


def _plot_curves(panel: Any, shown: Distribution) -> None:
    """Plot a curve of arrivals for each policy, and one for the clairvoyant."""
    longest = shown.longest_travel
    unit, size = display_unit(longest, shown.instance.network.unit)

    def curve(travel: list[float], runs: int, **style: Any) -> Any:
        steps = np.array([min(travel, default=0.0), *sorted(travel), longest]) / size
        shares = np.minimum(np.arange(len(steps)), len(travel)) / runs
        return panel.step(steps, shares, where="post", **style)[0]

    curves = {}
    for (policy, travel), dashes in zip(shown.travel.items(), cycle(_DASHES)):
        if runs := shown.runs[policy]:
            label = _label_of(policy)
            if shown.instance.can_give_up:
                label += f": {percent(len(travel) / runs)} arrive"
            colour = policy_colour(policy, list(shown.travel))
            curves[label] = curve(travel, runs, color=colour, linestyle=dashes)
    if shown.weathers:
        style = {"color": CLAIRVOYANT_COLOUR, "linestyle": ":"}
        curves["(clairvoyant)"] = curve(shown.clairvoyant_travel, shown.weathers, **style)
    panel.set_xlabel(_with_unit("arrived within this much travel", unit))
    panel.legend(curves.values(), curves.keys(), loc="best", frameon=False)


def plot_cost_against_time(pairs: list[tuple[Result, Comparison | None]]) -> Figure:
    """Plot each policy's travel against its planning time, and its arrivals if any run gave up.

    Policies that differ only in their parameters are joined. No policy can save the clairvoyant's
    travel, so leaving that out spreads the best ones apart.
    """
    policies = [result.policy for result, _ in pairs]
    timed = [pair for pair in pairs if pair[0].runs and pair[0].seconds_per_run]
    if not timed:
        raise InputError("no run has made a decision and been completed, so there is no plot")
    timed.sort(key=lambda pair: pair[0].seconds_per_run or 0.0)
    arrivals: _Points = {}
    travels: _Points = {}
    for result, comparison in timed:
        seconds = result.seconds_per_run or 0.0
        if result.arrived is not None:
            below = result.arrived - (result.arrived_low or 0.0)
            above = (result.arrived_high or 0.0) - result.arrived
            arrivals[result.policy] = seconds, result.arrived, below, above
        if result.arrived_cost is not None:
            excess = result.arrived_cost - (result.clairvoyant_travel or 0.0)
            arm = (comparison and comparison.arrived_difference_ci95) or 0.0
            travels[result.policy] = seconds, excess, arm, arm
    shows_arrivals = any(result.some_gave_up for result, _ in timed)
    count = shows_arrivals + bool(travels)
    figure, panels = _new_figure(count, 8.6 if count == 1 else 5.6, 5.0)
    marks: dict[str, Any] = {}
    if shows_arrivals:
        marks |= _plot_points(panels[0], arrivals, policies)
        panels[0].set(ylabel="runs that arrived", ylim=(-0.02, 1.02))
        panels[0].yaxis.set_major_formatter(PercentFormatter(1))
    if travels:
        marks |= _plot_travel(panels[-1], travels, policies, pairs[0][0].unit)
    labels = [_label_of(policy) for policy in policies if policy in marks]
    handles = [marks[policy] for policy in policies if policy in marks]
    figure.legend(handles, labels, loc="outside right center", frameon=False)
    return figure


def _plot_travel(
    panel: Any, travels: _Points, policies: list[str], unit: str | None
) -> dict[str, Any]:
    """Plot each policy's travel above the clairvoyant's, and return their marks."""
    name, size = display_unit(max(point[1] for point in travels.values()), unit)
    scaled = {
        policy: (seconds, excess / size, below / size, above / size)
        for policy, (seconds, excess, below, above) in travels.items()
    }
    marks = _plot_points(panel, scaled, policies)
    if all(excess > arm for _, excess, arm, _ in travels.values()):
        _use_log_scale(panel)
    panel.set_ylabel(_with_unit("travel of runs that arrived, above the clairvoyant's", name))
    panel.set_title(f"Bars are 95% intervals, paired with {_label_of(policies[0])}", size=9)
    return marks


def _plot_points(panel: Any, points: _Points, policies: list[str]) -> dict[str, Any]:
    """Plot a figure of each policy against its planning time, and return their marks."""
    marks: dict[str, Any] = {}
    latest: dict[str, tuple[float, float]] = {}
    for policy, (seconds, value, below, above) in points.items():
        marker = _MARKERS[policies.index(policy) % len(_MARKERS)]
        style = {"fmt": marker, "color": policy_colour(policy, policies), "elinewidth": 0.7}
        marks[policy] = panel.errorbar(seconds, value, [[below], [above]], **style)[0]
        family = policy.partition(":")[0]
        if family in latest:
            panel.plot(*zip(latest[family], (seconds, value), strict=True), "0.6", zorder=1)
        latest[family] = seconds, value
    panel.set(xscale="log", xlabel="planning time a run, preparation included")
    panel.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: duration(seconds)))
    panel.xaxis.set_minor_formatter("")
    times = [point[0] for point in points.values()]
    if max(times) < 100 * min(times):  # or there might be a single tick
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    _tidy(panel)
    return marks


def _with_unit(words: str, unit: str) -> str:
    return f"{words} ({unit})" if unit else words


def plot_road_use(shown: Distribution) -> Figure:
    """Draw a map for each policy, on which a road is as wide and dark as it is often taken."""
    instance, lines = shown.instance, road_lines(shown.instance)
    low, high = _view(shown)
    size, (lows, highs) = float((high - low).max()), lines.boxes()
    in_view = np.flatnonzero(((highs >= low) & (lows <= high)).all(axis=1)).tolist()
    usable = [road for road in in_view if not instance.roads[road].dropped]
    one_way = filter(instance.network.is_one_way, usable)
    arrows = [arrowhead(lines.of(road), _ARROW * size) for road in one_way]
    figure, panels = _new_figure(len(shown.road_shares), 4.4, 4.0)
    for panel, (label, shares) in zip(panels, shown.road_shares.items(), strict=True):
        panel.add_collection(LineCollection([*map(lines.of, usable)], color="0.82", linewidth=0.7))
        roads = sorted(shares, key=shares.__getitem__)
        use = np.array([shares[road] for road in roads])
        taken = LineCollection([*map(lines.of, roads)], linewidths=1 + 5 * use, capstyle="round")
        taken.set(array=use, cmap="viridis_r", clim=(0, 1))
        panel.add_collection(taken)
        heads = PolyCollection(
            arrows, zorder=2.5, facecolor="0.3", edgecolor="white", linewidth=0.3
        )
        panel.add_collection(heads)
        _mark_ends(panel, instance)
        _name_busy_parts(panel, instance, [road for road in roads if shares[road] >= _BUSY], size)
        title, (arrived, reachable) = _label_of(label), shown.arrivals.get(label, (None, None))
        if arrived:
            title += f"\n{percent(arrived.value)} arrived"
        if reachable:
            title += f", {percent(reachable.value)} could have"
        panel.set(title=title, aspect="equal", xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        panel.set_axis_off()
    scale = {"label": "runs that took the road", "format": PercentFormatter(1), "shrink": 0.7}
    figure.colorbar(taken, ax=panels, **scale)  # type: ignore[arg-type]
    figure.suptitle(_label_of(instance.name))
    if instance.network.attribution:
        figure.supxlabel(_label_of(instance.network.attribution), size=7, color="0.4")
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
        panel.annotate(_label_of(name), at, **style, path_effects=[_HALO])


def plot_reproduction(name: str, study: Study, rows: list[Row], path: Path) -> None:
    """Write the plot that suits the study of that name."""
    {"figure2": _plot_rollouts, "scaling": _plot_scaling}.get(name, _plot_blocks)(study, rows, path)


def _column(rows: list[Row], field: str) -> Any:
    return np.array([math.nan if (at := getattr(row, field)) is None else at for row in rows])


def _plot_blocks(study: Study, rows: list[Row], path: Path) -> None:
    """Plot a panel for each block of graphs, with our figures and the paper's."""
    largest = max(len(group.instances) for group in study.groups)
    blocks = [group.name for group in study.groups if len(group.instances) == largest]
    fields = ("mean_cost", "ci95", "paper_cost")
    fields = fields if study.has_original_graphs else ("ratio", "ratio_ci95", "paper_ratio")
    figure, panels = _new_figure(len(blocks), 5.4, 3.6)
    for panel, block in zip(panels, blocks, strict=True):
        own = [row for row in rows if row.group == block]
        ours, intervals, theirs = (_column(own, field) for field in fields)
        labels = [_label_of(row.policy).replace(":", "\n") for row in own]
        panel.errorbar(labels, ours, intervals, fmt="o", capsize=3, label="ctpd, 95% interval")
        panel.plot(labels, theirs, **_PAPER, label="the paper")
        panel.set(
            title=block, ylabel="mean cost over omt's" if fields[0] == "ratio" else "mean cost"
        )
        panel.margins(x=0.1)
        _tidy(panel)
    panels[0].legend(frameon=False)
    save_figure(figure, path)


def _plot_rollouts(study: Study, rows: list[Row], path: Path) -> None:
    """Plot each policy's cost against its rollouts, as the paper's Figure 2 does."""
    families: dict[str, dict[int, Row]] = defaultdict(dict)
    for row in rows:
        if found := re.search(r":rollouts=(\d+)", row.policy):
            families[row.policy.partition(":")[0]][int(found[1])] = row
    figure, (panel,) = _new_figure(1, 7.0, 4.6)
    for (name, family), marker in zip(families.items(), cycle(_MARKERS)):
        own, style = list(family.values()), {"marker": marker, "capsize": 2}
        costs, intervals = _column(own, "mean_cost"), _column(own, "ci95")
        curve = panel.errorbar(list(family), costs, intervals, **style, label=_label_of(name))
        beside = [1.15 * rollouts for rollouts in family]  # so that it hides none of ours
        panel.plot(beside, _column(own, "paper_cost"), **_PAPER | {"color": curve[0].get_color()})
    if rows[0].mean_cost is not None:
        panel.axhline(rows[0].mean_cost, color="0.4", linestyle="--", label=rows[0].policy)
    if study.has_original_graphs:
        panel.plot([], [], **_PAPER, label="the paper")
    panel.set(title=rows[0].group, xscale="log", xlabel="rollouts a decision", ylabel="mean cost")
    _use_log_scale(panel)
    _tidy(panel)
    panel.legend(frameon=False)
    save_figure(figure, path)


def _plot_scaling(study: Study, rows: list[Row], path: Path) -> None:
    """Plot cost and planning time against the size of the graphs."""
    sizes = [len(group.instances[0].locations) for group in study.groups]
    figure, (costs, times) = _new_figure(2, 5.2, 3.8)
    for policy, marker in zip(study.policies[1:], cycle(_MARKERS)):
        own = [row for row in rows if row.policy == policy]
        style = {"marker": marker, "label": _label_of(policy)}
        costs.errorbar(sizes, _column(own, "ratio"), _column(own, "ratio_ci95"), capsize=2, **style)
        costs.plot(sizes, _column(own, "paper_ratio"), **_PAPER)
        times.plot(sizes, 1000 * _column(own, "seconds_per_decision"), **style)
    costs.plot([], [], **_PAPER, label="the paper's graphs")
    costs.set(ylabel="mean cost over omt's")
    times.set(ylabel="milliseconds a decision")
    _use_log_scale(times, (1, 2, 5))
    for panel in (costs, times):
        panel.set(xscale="log", xlabel="locations")
        panel.set_xticks(sizes, map(str, sizes))
        panel.set_xticks([], minor=True)
        _tidy(panel)
        panel.legend(frameon=False)
    save_figure(figure, path)
