"""The commands that read what was stored: report and sql."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ctpd.api.outputs import require_free, require_suffix
from ctpd.api.sharing import Files
from ctpd.cli import options as o
from ctpd.cli.common import busy, describe_written, print_report, settings_from, store_of
from ctpd.cli.help import Section
from ctpd.errors import InputError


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
    lower_bound: Annotated[
        bool,
        Option("--lower-bound", help="Add a cost that no policy can beat. It takes some seconds."),
    ] = False,
    html: o.Html = None,
    gpkg: Annotated[Path | None, o.output("Each road's figures, as a GeoPackage.")] = None,
    geojson: Annotated[Path | None, o.output("The same, as GeoJSON.")] = None,
    plot: Annotated[Path | None, o.output("A plot of the costs: .png, .svg or .pdf.")] = None,
    road_map: Annotated[Path | None, o.output("One of how often each road was taken.")] = None,
    time_plot: Annotated[Path | None, o.output("One of mean cost against planning time.")] = None,
    instance: Annotated[
        str | None,
        Option(metavar="NAME", help="The instance to show in them.", rich_help_panel=Section.FILES),
    ] = None,
    force: o.ForceLayers = False,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Show, export or plot an experiment's results."""
    from ctpd.analysis.report import build_report
    from ctpd.api.plotting import PlotKind, figures_of
    from ctpd.api.reporting import instances_among, with_lower_bounds
    from ctpd.ui import report_tables

    if as_csv + markdown + latex + as_json > 1:
        raise InputError("choose one of --csv, --markdown, --latex and --json")
    if lower_bound and by_scenario and not as_json:
        raise InputError("a lower bound holds over all scenarios, so --by-scenario cannot show it")
    plots = {"--plot": plot, "--road-map": road_map, "--time-plot": time_plot}
    files = Files(html, geojson, gpkg)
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
        if by_scenario and not as_json and not built.scenario_results:
            raise InputError(f"experiment {built.experiment} has no weathers that draw scenarios")
        chosen = instances_among(built, instance)
        files.check_report(built, chosen)
        kinds: dict[PlotKind, Path | None] = {"costs": plot, "roads": road_map, "time": time_plot}
        if wanted := {kind: path for kind, path in kinds.items() if path}:
            from ctpd.ui.plots import save_figure

            figures = figures_of(database, built, [*wanted], instance)
            for figure, path in zip(figures, wanted.values(), strict=True):
                save_figure(figure, path)
        if lower_bound:
            with busy("Sampling lower bounds") as status:
                built = with_lower_bounds(database, built, status.update)
        files.write_report(database, built, chosen)
    form = "csv" if as_csv else "markdown" if markdown else "latex" if latex else None
    if by_scenario and not as_json:
        report_tables.write_by_scenario(built, form, sys.stdout)
    elif form:
        report_tables.write_report(built, form, sys.stdout)
    else:
        print_report(built, as_json)
    if any(written := (*files, *plots.values())):  # standard output is the report's
        print(describe_written(*written), file=sys.stderr)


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
    observation_history, change_history, instance_roads, instance_scenarios, weather_roads,
    weather_scenarios and policy_summary.
    """
    from ctpd.api.stores import querying
    from ctpd.ui.tables import write_csv, write_json, write_table

    if as_csv and as_json:
        raise InputError("choose one of --csv and --json")
    query = sys.stdin.read() if query == "-" else query
    write = write_csv if as_csv else write_json if as_json else write_table
    with (
        store_of(settings_from(store)) as database,
        querying(database, query) as rows,
    ):
        write(next(rows), rows, sys.stdout)
