"""The commands on a whole town: access, and trip."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ctpd.api.sharing import Files
from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    print_findings,
    print_queued,
    print_report,
    settings_from,
    store_of,
)
from ctpd.cli.help import Section
from ctpd.cli.running import run_in_foreground, starting
from ctpd.errors import InputError

_WHAT_NEXT = """
That was a demonstration on a made-up town. Things to try next:
  ctpd report {number} --html town.html
  ctpd trip {number} {origin}
  ctpd access --help"""


def access(
    source: Annotated[
        str | None,
        Argument(
            metavar="MAP", help="A map's file, or a stored map's name. With none, a demonstration."
        ),
    ] = None,
    queue: Annotated[
        bool,
        Option("--queue", help="Leave the work to `ctpd serve`.", rich_help_panel=Section.WORK),
    ] = False,
    html: o.Html = None,
    gpkg: Annotated[Path | None, o.output("Origins, districts and roads, as a GeoPackage.")] = None,
    csv: Annotated[Path | None, o.output("A row for each origin.")] = None,
    force: o.ForceLayers = False,
    *,
    town: o.TownFlags,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Find who in a town can reach help, and how long it takes.

    \b
    ctpd access city.osm.pbf --origins people.tif --goals clinics.geojson \\
      --scenario rp10.tif@10y --scenario rp100.tif@100y --within 15min --html town.html
    """
    files = Files(html, None, gpkg, csv)
    files.check(force)
    if queue and any(files):
        raise InputError(
            "a queued analysis has no results yet; `ctpd report` writes its files later"
        )
    with starting(store, work | {"seed": town.pop("seed", None)}) as settings:
        from ctpd.analysis.access import stored_findings
        from ctpd.api.access import define_analysis
        from ctpd.store.analyses import create_analysis
        from ctpd.town.study import Study

        with busy("Reading the town"):
            study = Study(define_analysis(source, town, settings.seed, settings.db))
            files.check_town(study.analysis.town)
        with store_of(settings, create=True) as database:
            with busy("Storing the town"):
                number = create_analysis(database, study)
            if queue:
                print_queued("analysis", number, as_json)
                return
            run_in_foreground(database, number, settings)
            with busy("Working out the figures"):
                findings = stored_findings(database, number, study)
    print_findings(findings, as_json, files)
    if source is None and not as_json:
        print(
            _WHAT_NEXT.format(
                number=number, origin=shlex.quote(findings.analysis.town.origins.names[0])
            )
        )


def trip(
    analysis: Annotated[
        int, Argument(metavar="ANALYSIS", help="Its number, as `access` gives it.")
    ],
    origin: Annotated[str, Argument(metavar="ORIGIN", help="An origin's id.")],
    weather: Annotated[
        int | None,
        Option(metavar="N", help="The weather's number. [default: the first in which it arrives]"),
    ] = None,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Make one origin's trip in an analysis as runs, to replay them."""
    from ctpd.analysis.access_trips import store_trip
    from ctpd.analysis.report import build_report

    with store_of(settings_from(store)) as database, busy("Making the trip"):
        experiment, weather = store_trip(database, analysis, origin, weather)
        report = build_report(database, experiment)
    print_report(report, as_json)
    if not as_json:
        runs = " ".join(str(each.worst_run) for each in report.results[-len(report.policies) :])
        print(f"\nThat was weather {weather} of analysis {analysis}. To see it: ctpd replay {runs}")
