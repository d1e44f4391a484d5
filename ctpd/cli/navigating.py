"""The command that guides a real traveller."""

import logging
import shlex
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ctpd.cli import options as o
from ctpd.cli.common import busy, load_instance, settings_from
from ctpd.cli.help import Section
from ctpd.errors import InputError, InterruptedWorkError

_log = logging.getLogger(__name__)


def navigate(
    instance: Annotated[
        str | None,
        Argument(metavar="INSTANCE", help="A map's file, or a stored map's name."),
    ] = None,
    *,
    policy: Annotated[
        str | None, Option(metavar="P", help="The policy to follow. [default: scout]")
    ] = None,
    resume: Annotated[int | None, Option(metavar="RUN", help="Take up this trip again.")] = None,
    undo: Annotated[
        bool, Option("--undo", help="With --resume: first take back the last answer.")
    ] = False,
    follow: Annotated[
        bool | None,
        Option(
            "--follow/--ask",
            help="Show the whole route and hear only of what is wrong, or ask at every junction."
            " [default: follow on a terminal, else ask]",
            show_default=False,
        ),
    ] = None,
    route: Annotated[
        Path | None, o.output("Keep the route ahead in this .gpx or .geojson.")
    ] = None,
    force: Annotated[
        bool,
        Option("--force", help="Replace that file if it exists.", rich_help_panel=Section.FILES),
    ] = False,
    decision_timeout: o.DecisionTimeout = None,
    budget: o.BudgetFlags,
    reading: o.MapFlags,
    store: o.StoreFlags,
    as_json: Annotated[bool, Option("--json", help="Speak JSON Lines, for a robot.")] = False,
) -> None:
    """Guide a person or a robot, who reports what is blocked.

    \b
    ctpd navigate city.osm.pbf --start 41.153,-8.622 --goal 41.132,-8.609 \\
      --block-prob 0.01
    ctpd navigate warehouse.geojson --start 95 --goal 35 \\
      --block-prob 0.02 --json
    """
    with busy("Starting"):
        from ctpd.api.arguments import require_free
        from ctpd.api.navigator import DEFAULT_POLICY, Navigator, begin_trip, open_trip
        from ctpd.cli.dialogue import converse
        from ctpd.store.address import Address
        from ctpd.ui.route_files import require_route_file

    settings = settings_from(store, decision_timeout=decision_timeout, **budget)
    if resume is not None and (instance or policy or budget or reading):
        raise InputError("--resume keeps the trip's own map and policy, and takes no others")
    if undo and resume is None:
        raise InputError("--undo is for a trip that is taken up with --resume")
    if follow and as_json:
        raise InputError("--follow is for a person; with --json every move has its route")
    if route:
        require_free(route, force)
    if resume is None:
        if instance is None:
            raise InputError("name an INSTANCE, or a trip to take up with --resume")
        if instance == "-":
            raise InputError("-: navigate hears the traveller on standard input; name a map's file")
        loaded = load_instance(instance, reading, settings)
        if route:
            require_route_file(loaded, route)
        with busy("Storing the trip"):
            resume, _ = begin_trip(loaded, policy or DEFAULT_POLICY, settings)
    with busy("Preparing the trip"):
        navigator = Navigator.of(open_trip(settings, resume, {}))
    if route:
        require_route_file(navigator.trip.instance, route)
    if undo:
        navigator.undo()
    if follow is None:
        follow = bool(sys.stdin and sys.stdin.isatty())
    where = shlex.quote(str(Address.parse(settings.db)))
    way_back = f"The trip is kept. To resume: ctpd navigate --resume {navigator.run} --db {where}"
    try:
        converse(navigator, as_json, follow=follow, route_file=route)
    except KeyboardInterrupt:
        raise InterruptedWorkError(way_back) from None
    if navigator.status == "running":
        _log.info(way_back)
