"""The commands that go through stored runs step by step: replay and audit."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ctpd.api.outputs import require_free, require_suffix
from ctpd.api.sharing import Files
from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    describe_written,
    failing_unless,
    print_json,
    settings_from,
    store_of,
)
from ctpd.errors import InputError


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
            database, experiment, settings.workers * recompute, spinner.update
        )
    with failing_unless(not found.faults):
        if as_json:
            print_json(auditing.as_json(found))
        else:
            make_console().print(render_audit(found))
