"""An experiment's report and its plots."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any, Literal, get_args

from ctpd.analysis.access import as_dictionary, results_of
from ctpd.analysis.report import LowerBound, Report, build_report
from ctpd.api.arguments import Db, FileName
from ctpd.api.sharing import Files
from ctpd.api.stores import ExperimentRef, number_in, opened
from ctpd.errors import InputError, unknown_word
from ctpd.io.text import as_path
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import fetch_instance
from ctpd.ui.notebook import progress_line

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PlotKind = Literal["costs", "roads", "time"]

_MOST_PANELS = 36


def report(
    experiment: ExperimentRef | None = None,
    *,
    db: Db = None,
    save: FileName | None = None,
    instance: str | None = None,
    lower_bound: bool = False,
) -> dict[str, Any]:
    """Return a stored experiment's report, as far as it has got, as `ctpd report` gives it.

    Args:
        experiment: Its number or an earlier report; by default the latest.
        db: The store, as for `evaluate`.
        save: A file to write or replace: an .html page, or the roads' figures as .geojson or .gpkg.
        instance: The name of the instance that this file is to show.
        lower_bound: Whether to bound each instance's least expected cost, which takes seconds each.

    Returns:
        The dictionary of `report --json`.
    """
    if instance is not None and save is None:
        raise InputError("instance= goes with save=")
    files = Files() if save is None else Files.named(as_path(save))
    with opened(db) as database:
        built = results_of(database, number_in(database, experiment))
        if not isinstance(built, Report):
            if lower_bound or instance is not None:
                raise InputError("an analysis of a town takes neither instance= nor lower_bound=")
            files.write_findings(built)
            return as_dictionary(built)
        files.check_report(built, chosen := instances_among(built, instance))
        if lower_bound:
            with progress_line() as line:
                built = with_lower_bounds(database, built, line.show)
        files.write_report(database, built, chosen)
    return asdict(built)


def with_lower_bounds(database: Database, built: Report, show: Callable[[str], None]) -> Report:
    """Return the report with a cost for each instance that no policy can beat."""
    from ctpd.analysis.solving import lower_bound_of

    bounds: list[LowerBound] = []
    with database.read() as connection:
        members = load_experiment(connection, built.experiment).instances
    for instance_id, name in members.items():
        instance = fetch_instance(database, instance_id)
        show(f"Sampling a lower bound for instance {len(bounds) + 1} of {len(members)}")
        bounds.append(replace(lower_bound_of(instance), instance=name))
    return replace(built, lower_bounds=bounds)


def instances_among(built: Report, wanted: str | None) -> list[str]:
    """List the names of a report's instances, or only the wanted one, which must be there."""
    names = list(dict.fromkeys(result.instance or "" for result in built.results))
    if wanted is not None and wanted not in names:
        raise InputError(unknown_word("instance", str(wanted), names))
    return names if wanted is None else [wanted]


def plot(
    experiment: ExperimentRef | None = None,
    kind: PlotKind = "costs",
    *,
    instance: str | None = None,
    db: Db = None,
) -> Figure:
    """Plot an experiment. It needs the extra `plot`.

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
    """Draw those kinds of plot for a report, of one instance or of all."""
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
