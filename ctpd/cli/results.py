"""The commands that read what was stored: report and sql."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ctpd.cli import options as o
from ctpd.cli import sharing
from ctpd.cli.common import print_report, require_free, require_suffix, settings_from, store_of
from ctpd.errors import InputError, unknown_word

if TYPE_CHECKING:
    from ctpd.analysis.report import Report
    from ctpd.store.database import Database

_MOST_PANELS = 36


def report(
    experiment: Annotated[
        int | None, Argument(metavar="EXPERIMENT", help="By default the latest.")
    ] = None,
    as_csv: Annotated[bool, Option("--csv", help="Print CSV.")] = False,
    markdown: Annotated[bool, Option("--markdown", help="Print a Markdown table.")] = False,
    latex: Annotated[bool, Option("--latex", help="Print a LaTeX table.")] = False,
    by_scenario: Annotated[
        bool, Option("--by-scenario", help="Print the results in each scenario of each hazard.")
    ] = False,
    plot: Annotated[
        Path | None,
        Option(metavar="FILE", help="Plot the costs' distributions: .png, .svg or .pdf."),
    ] = None,
    road_map: Annotated[
        Path | None, Option(metavar="FILE", help="Plot how often each policy took each road.")
    ] = None,
    time_plot: Annotated[
        Path | None, Option(metavar="FILE", help="Plot mean cost against planning time.")
    ] = None,
    html: sharing.Html = None,
    geojson: Annotated[
        Path | None, Option(metavar="FILE", help="Export each road's figures as GeoJSON.")
    ] = None,
    gpkg: Annotated[
        Path | None, Option(metavar="FILE", help="Export them as a GeoPackage.")
    ] = None,
    instance: Annotated[
        str | None, Option(metavar="NAME", help="The instance to plot or export.")
    ] = None,
    force: o.Force = False,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Show, export or plot an experiment's results."""
    from ctpd.analysis.report import build_report
    from ctpd.ui.export import report_tables

    if as_csv + markdown + latex + as_json > 1:
        raise InputError("choose one of --csv, --markdown, --latex and --json")
    plots = {"--plot": plot, "--road-map": road_map, "--time-plot": time_plot}
    files = sharing.Files(html, geojson, gpkg)
    if instance is not None and not any((*plots.values(), *files)):
        raise InputError(
            "--instance goes with --plot, --road-map, --time-plot, --html, --geojson or --gpkg"
        )
    files.check(force)
    for flag, path in plots.items():
        if path:
            require_suffix(path, flag, (".png", ".svg", ".pdf"))
            require_free(path, may_replace=True)
            if [*plots.values()].count(path) > 1:
                raise InputError(f"{path}: each plot needs a file of its own")
    with store_of(settings_from(store)) as database:
        built = build_report(database, experiment)
        names = list(dict.fromkeys(result.instance or "" for result in built.results))
        if instance is not None and instance not in names:
            raise InputError(unknown_word("instance", instance, names))
        chosen = names if instance is None else [instance]
        files.check_report(built, chosen)
        if any(plots.values()):
            _draw(database, built, instance, plot, road_map, time_plot)
        files.write_report(database, built, chosen)
    if by_scenario and not as_json:
        form = "csv" if as_csv else "markdown" if markdown else "latex" if latex else None
        report_tables.write_by_scenario(built, form, sys.stdout)
    elif as_csv:
        report_tables.write_report_csv(built, sys.stdout)
    elif markdown:
        report_tables.write_report_markdown(built, sys.stdout)
    elif latex:
        report_tables.write_report_latex(built, sys.stdout)
    else:
        print_report(built, as_json)


def sql(
    query: Annotated[
        str, Argument(metavar="QUERY", help="One SELECT; - reads it from standard input.")
    ],
    as_csv: Annotated[bool, Option("--csv", help="Print CSV.")] = False,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Query the history with read-only SQL.

    The views are run_history, decision_history, candidate_history, move_history,
    observation_history, instance_roads, instance_scenarios, weather_roads, weather_scenarios
    and policy_summary.
    """
    from ctpd.ui.export.rows import write_csv, write_json, write_table

    if as_csv and as_json:
        raise InputError("choose one of --csv and --json")
    query = sys.stdin.read() if query == "-" else query
    if (
        not query.strip("; \t\n")
        or "\0" in query
        or query != query.encode(errors="ignore").decode()
    ):
        raise InputError("the query is empty, or is not text")
    write = write_csv if as_csv else write_json if as_json else write_table
    with (
        store_of(settings_from(store)) as database,
        database.stream_untrusted(query) as rows,
    ):
        write(next(rows), rows, sys.stdout)


def _draw(
    database: "Database",
    report: "Report",
    instance: str | None,
    plot: Path | None,
    road_map: Path | None,
    time_plot: Path | None,
) -> None:
    from ctpd.analysis.distributions import distributions
    from ctpd.ui.plots.experiment import plot_cost_against_time, plot_costs
    from ctpd.ui.plots.road_use import plot_road_use

    if not any(each.runs and instance in (None, each.instance) for each in report.results):
        raise InputError("no run has reached a goal or given up, so there is nothing to plot")
    shown = distributions(database, report.experiment, instance) if plot or road_map else []
    if len(shown) > (1 if road_map else _MOST_PANELS):
        raise InputError(f"choose one of the instances, as in --instance {shown[0].instance.name}")
    if plot:
        plot_costs(shown, plot)
    if road_map:
        plot_road_use(shown[0], road_map)
    if time_plot:
        pairs = report.paired(overall=instance is None)
        plot_cost_against_time([p for p in pairs if p[0].instance == instance], time_plot)
