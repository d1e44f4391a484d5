"""Plots of an experiment's travel and planning time, which need the `plot` extra."""

from itertools import cycle
from typing import Any

import numpy as np

from ctpd.analysis.distributions import Distribution
from ctpd.analysis.report import Comparison, Report, Result
from ctpd.errors import InputError
from ctpd.model.units import display_unit
from ctpd.ui.colours import CLAIRVOYANT_COLOUR, policy_colour
from ctpd.ui.plots.figures import MARKERS, label_of, new_figure, tidy, use_log_scale
from ctpd.ui.summaries.answer import describe_p_good
from ctpd.ui.text import duration, percent

# isort: split
# Only after ctpd.ui.plots.figures, which says what to do if matplotlib is missing.
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, PercentFormatter

_DASHES = ("-", "--", "-.", (0, (3, 1, 1, 1, 1, 1)), (0, (6, 1)))  # for print without colour
# By policy: its planning time, a figure, and the arms of its interval below and above.
_Points = dict[str, tuple[float, float, float, float]]


def plot_costs(report: Report, shown: list[Distribution]) -> Figure:
    """Plot, for each instance, the share of all runs that arrive within so much travel.

    A run that gives up never arrives, so each curve ends at the share that did.
    """
    chances = {result.instance: result.p_good for result in report.results}
    figure, panels = new_figure(len(shown), 5.6, 3.9)
    for panel, each in zip(panels, shown, strict=True):
        title, counted = label_of(each.instance.name), "runs"
        p_good = chances.get(each.instance.name)
        if p_good is not None and p_good < 1:
            title += f"\n{describe_p_good(p_good)}"
            if not each.instance.can_give_up:
                counted = "runs that can reach a goal"
        panel.set_title(title, size=9)
        panel.set(ylim=(0, 1.02), ylabel=f"share of {counted}")
        panel.yaxis.set_major_formatter(PercentFormatter(1))
        tidy(panel)
        if any(each.travel.values()):
            _plot_curves(panel, each)
        else:
            panel.text(0.5, 0.5, "0% arrive", ha="center", size=16, transform=panel.transAxes)
            panel.set_xticks([])
    return figure


def _plot_curves(panel: Any, shown: Distribution) -> None:
    longest = max(
        max(each, default=0.0) for each in (*shown.travel.values(), shown.clairvoyant_travel)
    )
    unit, size = display_unit(longest, shown.instance.network.unit)

    def curve(travel: list[float], runs: int, **style: Any) -> Any:
        steps = np.array([min(travel, default=0.0), *sorted(travel), longest]) / size
        shares = np.minimum(np.arange(len(steps)), len(travel)) / runs
        return panel.step(steps, shares, where="post", **style)[0]

    curves = {}
    for (policy, travel), dashes in zip(shown.travel.items(), cycle(_DASHES)):
        if runs := shown.runs[policy]:
            label = label_of(policy)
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
    figure, panels = new_figure(count, 8.6 if count == 1 else 5.6, 5.0)
    marks: dict[str, Any] = {}
    if shows_arrivals:
        marks |= _plot_points(panels[0], arrivals, policies)
        panels[0].set(ylabel="runs that arrived", ylim=(-0.02, 1.02))
        panels[0].yaxis.set_major_formatter(PercentFormatter(1))
    if travels:
        marks |= _plot_travel(panels[-1], travels, policies, pairs[0][0].unit)
    labels = [label_of(policy) for policy in policies if policy in marks]
    handles = [marks[policy] for policy in policies if policy in marks]
    figure.legend(handles, labels, loc="outside right center", frameon=False)
    return figure


def _plot_travel(
    panel: Any, travels: _Points, policies: list[str], unit: str | None
) -> dict[str, Any]:
    name, size = display_unit(max(point[1] for point in travels.values()), unit)
    scaled = {
        policy: (seconds, excess / size, below / size, above / size)
        for policy, (seconds, excess, below, above) in travels.items()
    }
    marks = _plot_points(panel, scaled, policies)
    if all(excess > arm for _, excess, arm, _ in travels.values()):
        use_log_scale(panel)
    panel.set_ylabel(_with_unit("travel of runs that arrived, above the clairvoyant's", name))
    panel.set_title(f"Bars are 95% intervals, paired with {label_of(policies[0])}", size=9)
    return marks


def _plot_points(panel: Any, points: _Points, policies: list[str]) -> dict[str, Any]:
    """Plot a figure of each policy against its planning time, and return their marks."""
    marks: dict[str, Any] = {}
    latest: dict[str, tuple[float, float]] = {}
    for policy, (seconds, value, below, above) in points.items():
        marker = MARKERS[policies.index(policy) % len(MARKERS)]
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
    tidy(panel)
    return marks


def _with_unit(words: str, unit: str) -> str:
    return f"{words} ({unit})" if unit else words
