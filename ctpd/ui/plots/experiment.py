"""Plots of an experiment, which need the `plot` extra."""

from itertools import cycle
from typing import Any

from ctpd.analysis.distributions import Distribution
from ctpd.analysis.report import Comparison, Result
from ctpd.errors import InputError
from ctpd.ui.plots.figures import (
    MARKERS,
    describe_arrivals,
    label_of,
    new_figure,
    tidy,
    use_log_scale,
)
from ctpd.ui.text import duration, percent

# isort: split
# Only after ctpd.ui.plots.figures, which says what to do if matplotlib is missing.
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, PercentFormatter

_DASHES = ("-", "--", "-.", (0, (3, 1, 1, 1, 1, 1)), (0, (6, 1)))  # for print without colour
_HEIGHT, _BAR_HEIGHT = 3.6, 0.25  # inches


def plot_costs(shown: list[Distribution]) -> Figure:
    """A panel for each instance: the share of runs that cost no more than so much."""
    bars = max(len(each.arrivals) for each in shown)
    figure, panels = new_figure(len(shown), 5.2, _HEIGHT + (bars and _BAR_HEIGHT * (bars + 3)))
    for panel, each in zip(panels, shown, strict=True):
        if each.arrivals:
            panel, below = _split(panel, bars)
            _plot_arrivals(below, each)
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
    return figure


def _split(panel: Any, policies: int) -> tuple[Any, Any]:
    """Into one for the costs, and one below it for the arrivals."""
    figure, ratios = panel.figure, (_HEIGHT, _BAR_HEIGHT * (policies + 1))
    above, below = panel.get_subplotspec().subgridspec(2, 1, height_ratios=ratios)
    panel.remove()
    return figure.add_subplot(above), figure.add_subplot(below)


def _plot_arrivals(panel: Any, shown: Distribution) -> None:
    """Each policy's bar lies within a pale one, of the runs that could have arrived."""
    for number, (arrived, reachable) in enumerate(shown.arrivals.values()):
        if reachable:
            panel.barh(number, reachable.value, height=0.85, color="0.85")
        if arrived:
            bar = {"height": 0.5, "color": f"C{number}", "error_kw": {"elinewidth": 0.8}}
            arms = [[arrived.value - arrived.low], [arrived.high - arrived.value]]
            panel.barh(number, arrived.value, xerr=arms, **bar)
            words = percent(arrived.value) + (f" / {percent(reachable.value)}" if reachable else "")
            panel.text(1.02, number, words, va="center", size=8)
    panel.set_yticks(range(len(shown.arrivals)), map(label_of, shown.arrivals), size=8)
    panel.set(xlim=(0, 1), xlabel="runs that arrived, and in grey those that could have")
    panel.xaxis.set_major_formatter(PercentFormatter(1))
    panel.invert_yaxis()
    panel.spines[["top", "right"]].set_visible(False)


def plot_cost_against_time(pairs: list[tuple[Result, Comparison | None]]) -> Figure:
    """A point for each policy. Those that differ only in their parameters are joined.

    No policy can save the clairvoyant cost, so leaving it out spreads the best ones apart.
    """
    families: dict[str, list[tuple[float, float, float, str]]] = {}
    for result, comparison in pairs:
        if result.mean_cost is not None and result.seconds_per_run:
            excess = result.mean_cost - (result.clairvoyant_cost or 0.0)
            label = label_of(result.policy)
            if result.arrived is not None:
                label += f"\n{describe_arrivals(result.arrived, result.reachable)}"
            point = result.seconds_per_run, excess, (comparison and comparison.ci95) or 0.0
            families.setdefault(result.policy.partition(":")[0], []).append((*point, label))
    if not families:
        raise InputError("no run has made a decision and been completed, so there is no plot")
    figure, (panel,) = new_figure(1, 8.6, 5.0)
    marks = {}
    for number, points in enumerate(families.values()):
        points.sort(reverse=True)
        panel.plot([each[0] for each in points], [each[1] for each in points], f"C{number}")
        for (*place, interval, label), marker in zip(points, cycle(MARKERS)):
            style = {"fmt": f"C{number}{marker}", "elinewidth": 0.7}
            marks[label] = panel.errorbar(*place, interval, **style)[0]
    if all(excess > interval for points in families.values() for _, excess, interval, _ in points):
        use_log_scale(panel)
    panel.set(xscale="log", xlabel="planning time a run, preparation included")
    panel.set(ylabel="mean cost above the clairvoyant bound")
    panel.set_title(f"Bars are 95% intervals, paired with {label_of(pairs[0][0].policy)}", size=9)
    panel.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: duration(seconds)))
    tidy(panel)
    figure.legend(marks.values(), marks.keys(), loc="outside right center", frameon=False)
    return figure
