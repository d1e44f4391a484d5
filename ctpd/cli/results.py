"""The commands that read what was stored: report, sql, replay and audit."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ctpd.api.arguments import require_free, require_suffix
from ctpd.api.sharing import Files
from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    describe_written,
    failing_unless,
    print_findings,
    print_json,
    print_report,
    settings_from,
    store_of,
)
from ctpd.cli.help import Section
from ctpd.errors import InputError

if TYPE_CHECKING:
    from ctpd.town.analysis import Findings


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
    from ctpd.analysis.access import results_of
    from ctpd.analysis.report import Report
    from ctpd.api.reporting import PlotKind, figures_of, instances_among, with_lower_bounds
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
        built = results_of(database, experiment)
        if not isinstance(built, Report):
            if any((markdown, latex, by_scenario, lower_bound, instance, *plots.values())):
                raise InputError(
                    "an analysis of a town takes --json, --csv, --html, --gpkg or --geojson"
                )
            _report_findings(built, as_csv, as_json, files)
            return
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


def _report_findings(findings: "Findings", as_csv: bool, as_json: bool, files: Files) -> None:
    from ctpd.ui.town_layers import findings_csv

    if as_csv:
        files.write_findings(findings)
        sys.stdout.write(findings_csv(findings))
    else:
        print_findings(findings, as_json, files)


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
    weather_scenarios and policy_summary; and for towns access_summary, access_origins,
    access_usage, access_weathers and access_steps.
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


def replay(
    run: Annotated[int, Argument(metavar="RUN", help="A run's number, as `report` gives it.")],
    other: Annotated[
        str | None,
        Argument(
            metavar="OTHER",
            help="A run on the same weather to show beside it: its number or its policy.",
        ),
    ] = None,
    step: Annotated[
        int | None, Option(metavar="K", min=0, help="Begin at this step, or draw it.")
    ] = None,
    weather: Annotated[
        bool, Option("--weather", help="Reveal the true weather and the clairvoyant path.")
    ] = False,
    play: Annotated[bool, Option("--play", help="Begin playing at once.")] = False,
    html: o.Html = None,
    gpkg: Annotated[Path | None, o.output("The trip's layers, as a GeoPackage.")] = None,
    geojson: Annotated[Path | None, o.output("The same, as .geojson or .json.")] = None,
    svg: Annotated[Path | None, o.output("A picture of the trip, as .svg.")] = None,
    force: o.ForceLayers = False,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Step through a stored run. Piped, print its steps."""
    from ctpd.api.replaying import draw_trip, runs_to_replay
    from ctpd.ui import replay as replay_text
    from ctpd.ui.screen import has_keyboard
    from ctpd.ui.text import make_console

    if (svg or geojson or gpkg) and other:
        raise InputError("--svg, --geojson and --gpkg take one run at a time")
    if svg and svg == geojson:
        raise InputError("--svg and --geojson need a file each")
    files = Files(html, geojson, gpkg)
    files.check(force)
    if svg:
        require_suffix(svg, "--svg", [".svg"], or_none=True)
        require_free(svg, force or bool(svg.suffix))  # pictures are drawn again freely
    with store_of(settings_from(store)) as database:
        replays = runs_to_replay(database, run, other, step)
    console = make_console()
    if svg:
        draw_trip(replays[0], step, weather, svg)
    files.write_replay(replays, step, revealed=weather, playing=play)
    if as_json:
        print_json(replay_text.as_json(replays))
    elif svg or any(files):
        print(describe_written(svg, *files))
    elif console.is_interactive and has_keyboard():
        from ctpd.ui.replay import Player

        Player(replays, step, revealed=weather, playing=play).run(console)
    else:
        console.print(replay_text.as_text(replays, step, weather))


def audit(
    experiment: Annotated[
        int | None, Argument(metavar="EXPERIMENT", help="By default all.")
    ] = None,
    recompute: Annotated[
        bool, Option("--recompute", help="Also plan every decision again, and compare.")
    ] = False,
    workers: Annotated[int | None, Option(metavar="W", help="Worker processes for that.")] = None,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Check that stored runs are sound."""
    from ctpd.api import auditing
    from ctpd.ui.status import render_audit
    from ctpd.ui.text import make_console

    settings = settings_from(store, workers=workers)
    with store_of(settings) as database, busy("Auditing") as spinner:
        found = auditing.run_audit(
            database, experiment, settings.workers if recompute else 0, spinner.update
        )
    with failing_unless(not found.faults):
        if as_json:
            print_json(auditing.as_json(found))
        else:
            make_console().print(render_audit(found))
