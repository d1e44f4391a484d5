"""An experiment's plots."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, get_args

from ctpd.analysis.report import Report, build_report
from ctpd.api.experiments import ExperimentRef, number_in
from ctpd.api.reporting import instances_among
from ctpd.api.stores import Db, opened
from ctpd.errors import InputError, unknown_word
from ctpd.store.database import Database

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PlotKind = Literal["costs", "roads", "time"]

_MOST_PANELS = 36


def plot(
    experiment: ExperimentRef | None = None,
    kind: PlotKind = "costs",
    *,
    instance: str | None = None,
    db: Db = None,
) -> Figure:
    """Plots an experiment. It needs the extra `plot`.

    Args:
        experiment: Its number or its report; by default the latest.
        kind: "costs" for the share of runs that arrive within so much travel, "roads" for a map of
            how often each policy took each road, or "time" for travel against planning time.
        instance: The name of the one to show; by default all. A map of roads is of one.
        db: The store, as for `evaluate`.

    Returns:
        A matplotlib figure, which shows itself in a notebook and has `savefig`.
    """
    if kind not in get_args(PlotKind):
        raise InputError(unknown_word("kind of plot", str(kind), get_args(PlotKind)))
    with opened(db) as database:
        built = build_report(database, number_in(database, experiment), by_scenario=False)
        instances_among(built, instance)
        return figures_of(database, built, [kind], instance)[0]


def figures_of(
    database: Database, built: Report, kinds: list[PlotKind], instance: str | None
) -> list[Figure]:
    from ctpd.analysis.estimates import distributions
    from ctpd.ui.plots import plot_cost_against_time, plot_costs, plot_road_use

    if not any(each.runs and instance in (None, each.instance) for each in built.results):
        raise InputError("no run has reached a goal or given up, so there is nothing to plot")
    shown = [] if kinds == ["time"] else distributions(database, built.experiment, instance)
    if len(shown) > (1 if "roads" in kinds else _MOST_PANELS):
        raise InputError(f"choose one of the instances, as in --instance {shown[0].instance.name}")
    pairs = [
        each for each in built.paired(overall=instance is None) if each[0].instance == instance
    ]
    plots = {
        "costs": lambda: plot_costs(built, shown),
        "roads": lambda: plot_road_use(shown[0]),
        "time": lambda: plot_cost_against_time(pairs),
    }
    return [plots[kind]() for kind in kinds]
