"""The commands on a whole town: access, protect, sensors and trip."""

import shlex
from typing import Annotated, Any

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
from ctpd.cli.running import run_in_foreground, starting
from ctpd.errors import InputError

_WHAT_NEXT = """
That was a demonstration on a made-up town. Things to try next:
  ctpd report {number} --html town.html
  ctpd access --help"""


_Map = Annotated[
    str | None,
    Argument(
        metavar="MAP", help="A map's file, or a stored map's name. With none, a demonstration."
    ),
]


def _own(metavar: str, words: str) -> Any:
    """Return the option for a flag that the help lists first."""
    return Option(metavar=metavar, help=words)


def access(
    source: _Map = None,
    *,
    town: o.TownFlags,
    delivery: o.DeliveryFlags,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Find who in a town can reach help, and how long it takes.

    \b
    ctpd access city.osm.pbf --origins people.tif --goals clinics.geojson \\
      --scenario rp10.tif@10y --scenario rp100.tif@100y --within 15min --html town.html
    """
    _analyse(source, town, delivery, work, store, as_json)


def protect(
    source: _Map = None,
    roads: Annotated[int | None, _own("N", "How many roads. [default: 5]")] = None,
    length: Annotated[str | None, _own("METRES", "Or else their length, such as 2km.")] = None,
    budget: Annotated[float | None, _own("B", "Or else their price.")] = None,
    price_field: Annotated[str | None, _own("FIELD", "The field with each road's price.")] = None,
    require: Annotated[list[str] | None, _own("FIELD=VALUE", "Roads that must be chosen.")] = None,
    rule_out: Annotated[list[str] | None, _own("FIELD=VALUE", "Roads that must not be.")] = None,
    *,
    town: o.TownFlags,
    delivery: o.DeliveryFlags,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Choose the roads to raise or clear first.

    They reconnect the most people, or with --within bring the most within that limit.

    \b
    ctpd protect city.osm.pbf --origins people.tif --goals clinics.geojson \\
      --scenario rp100.tif --length 2km --html works.html
    """
    from ctpd.town.remedies import protection

    town["remedy"] = protection(roads, length, budget, price_field, require or (), rule_out or ())
    _analyse(source, town, delivery, work, store, as_json)


def sensors(
    source: _Map = None,
    count: Annotated[int, _own("N", "How many sensors.")] = 3,
    *,
    town: o.TownFlags,
    delivery: o.DeliveryFlags,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Choose the roads whose state it helps the most to know.

    \b
    ctpd sensors city.osm.pbf --origins people.tif --goals clinics.geojson \\
      --scenario rp10.tif@10y --scenario rp100.tif@100y --count 3
    """
    from ctpd.town.remedies import sensing

    town["remedy"] = sensing(count)
    _analyse(source, town, delivery, work, store, as_json)


def _analyse(
    source: str | None,
    town: o.TownFlags,
    delivery: o.DeliveryFlags,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: bool,
) -> None:
    """Store the analysis that the flags ask for. Make it and show it, unless it is only queued."""
    queue, force = delivery.pop("queue", False), delivery.pop("force", False)
    files = Files(**delivery)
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
        origin = shlex.quote(findings.analysis.town.origins.names[0])
        print(_WHAT_NEXT.format(number=number))
        if findings.analysis.remedy is None:
            print(f"  ctpd trip {number} {origin}\n  ctpd protect\n  ctpd sensors")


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
