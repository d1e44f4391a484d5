"""Plots of the paper's experiments, which need the `plot` extra."""

import math
import re
from collections import defaultdict
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np

from ctpd.paper.comparing import Row
from ctpd.paper.studies import BASELINE, Study
from ctpd.ui.plots.figures import MARKERS, label_of, new_figure, save_figure, tidy, use_log_scale

_PAPER = {"marker": "x", "color": "black", "linestyle": "none", "zorder": 3}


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
    figure, panels = new_figure(len(blocks), 5.4, 3.6)
    for panel, block in zip(panels, blocks, strict=True):
        own = [row for row in rows if row.group == block]
        ours, intervals, theirs = (_column(own, field) for field in fields)
        labels = [label_of(row.policy).replace(":", "\n") for row in own]
        panel.errorbar(labels, ours, intervals, fmt="o", capsize=3, label="ctpd, 95% interval")
        panel.plot(labels, theirs, **_PAPER, label="the paper")
        panel.set(
            title=block, ylabel="mean cost over omt's" if fields[0] == "ratio" else "mean cost"
        )
        panel.margins(x=0.1)
        tidy(panel)
    panels[0].legend(frameon=False)
    save_figure(figure, path)


def _plot_rollouts(study: Study, rows: list[Row], path: Path) -> None:
    """Plot each policy's cost against its rollouts, as the paper's Figure 2 does."""
    families: dict[str, dict[int, Row]] = defaultdict(dict)
    for row in rows:
        if found := re.search(r":rollouts=(\d+)", row.policy):
            families[row.policy.partition(":")[0]][int(found[1])] = row
    figure, (panel,) = new_figure(1, 7.0, 4.6)
    for (name, family), marker in zip(families.items(), cycle(MARKERS)):
        own, style = list(family.values()), {"marker": marker, "capsize": 2}
        costs, intervals = _column(own, "mean_cost"), _column(own, "ci95")
        curve = panel.errorbar(list(family), costs, intervals, **style, label=label_of(name))
        beside = [1.15 * rollouts for rollouts in family]  # so that it hides none of ours
        panel.plot(beside, _column(own, "paper_cost"), **_PAPER | {"color": curve[0].get_color()})
    if rows[0].mean_cost is not None:
        panel.axhline(rows[0].mean_cost, color="0.4", linestyle="--", label=BASELINE)
    if study.has_original_graphs:
        panel.plot([], [], **_PAPER, label="the paper")
    panel.set(title=rows[0].group, xscale="log", xlabel="rollouts a decision", ylabel="mean cost")
    use_log_scale(panel)
    tidy(panel)
    panel.legend(frameon=False)
    save_figure(figure, path)


def _plot_scaling(study: Study, rows: list[Row], path: Path) -> None:
    """Plot cost and planning time against the size of the graphs."""
    sizes = [len(group.instances[0].locations) for group in study.groups]
    figure, (costs, times) = new_figure(2, 5.2, 3.8)
    for policy, marker in zip(study.policies[1:], cycle(MARKERS)):
        own = [row for row in rows if row.policy == policy]
        style = {"marker": marker, "label": label_of(policy)}
        costs.errorbar(sizes, _column(own, "ratio"), _column(own, "ratio_ci95"), capsize=2, **style)
        costs.plot(sizes, _column(own, "paper_ratio"), **_PAPER)
        times.plot(sizes, 1000 * _column(own, "seconds_per_decision"), **style)
    costs.plot([], [], **_PAPER, label="the paper's graphs")
    costs.set(ylabel="mean cost over omt's")
    times.set(ylabel="milliseconds a decision")
    use_log_scale(times, (1, 2, 5))
    for panel in (costs, times):
        panel.set(xscale="log", xlabel="locations")
        panel.set_xticks(sizes, map(str, sizes))
        panel.set_xticks([], minor=True)
        tidy(panel)
        panel.legend(frameon=False)
    save_figure(figure, path)
