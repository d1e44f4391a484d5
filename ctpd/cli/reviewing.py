"""The commands that go through stored runs step by step: replay and audit."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ctpd.cli import options as o
from ctpd.cli import sharing
from ctpd.cli.common import (
    busy,
    compile_first,
    failing_unless,
    print_json,
    require_free,
    require_suffix,
    settings_from,
    store_of,
)
from ctpd.errors import InputError

if TYPE_CHECKING:
    from ctpd.analysis.audit import SoundRuns
    from ctpd.analysis.replays import Replay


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
    svg: Annotated[
        Path | None, Option(metavar="FILE", help="Draw the trip into this .svg file.")
    ] = None,
    geojson: Annotated[
        Path | None, Option(metavar="FILE", help="Export the trip to this .geojson or .json file.")
    ] = None,
    gpkg: Annotated[
        Path | None, Option(metavar="FILE", help="Export the trip to this GeoPackage.")
    ] = None,
    html: sharing.Html = None,
    force: o.Force = False,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Step through a stored run. Piped, print its steps."""
    from ctpd.analysis.replays import load_replays
    from ctpd.ui.replay import steps
    from ctpd.ui.replay.keys import has_keyboard
    from ctpd.ui.text import make_console

    if (svg or geojson or gpkg) and other:
        raise InputError("--svg, --geojson and --gpkg take one run at a time")
    if svg and svg == geojson:
        raise InputError("--svg and --geojson need a file each")
    files = sharing.Files(html, geojson, gpkg)
    files.check(force)
    if svg:
        require_suffix(svg, "--svg", [".svg"], or_none=True)
        require_free(svg, force or bool(svg.suffix))  # pictures are drawn again freely
    with store_of(settings_from(store)) as database:
        replays = load_replays(database, run, other)
    if step is not None and step > (last := max(len(each.frames) for each in replays) - 1):
        raise InputError(f"there is no step {step}; the last is {last}")
    console = make_console()
    if svg:
        _draw(replays[0], step, weather, svg)
    files.write_replay(replays, step, revealed=weather, playing=play)
    if as_json:
        print_json(steps.as_json(replays))
    elif svg or any(files):
        print(sharing.describe_written(svg, *files))
    elif console.is_interactive and has_keyboard():
        from ctpd.ui.replay.player import Player

        Player(replays, step, revealed=weather, playing=play).run(console)
    else:
        console.print(steps.as_text(replays, step, weather))


def _draw(shown: "Replay", step: int | None, weather: bool, svg: Path) -> None:
    from ctpd.formats.parsing.text import write_file
    from ctpd.ui.export.trip_svg import scene_as_svg
    from ctpd.ui.map.scene import Scene
    from ctpd.ui.replay.steps import title

    frame = shown.frames[-1] if step is None else shown.frame(step)
    scene = Scene.of(frame, shown.run.weather if weather else None)
    write_file(svg, scene_as_svg(scene, title(shown)))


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
    from ctpd.analysis.audit import Audit
    from ctpd.ui.summaries.audit import render_audit
    from ctpd.ui.text import make_console

    settings, found = settings_from(store, workers=workers), Audit()
    if recompute:
        compile_first()
    with store_of(settings) as database, busy("Auditing") as spinner:

        def groups() -> Iterator["SoundRuns"]:
            for group in found.check(database, experiment):
                yield group
                spinner.update(f"Auditing experiment {group.experiment.id}: {found.runs:,} runs")

        if recompute:
            from ctpd.analysis.recompute import recompute_all

            recompute_all(found, groups(), settings.workers)
        else:
            for _ in groups():
                pass
    found.faults.sort(key=lambda fault: (fault.run or 0, fault.step or 0))
    with failing_unless(not found.faults):
        if as_json:
            print_json(asdict(found) | {"faults": [fault._asdict() for fault in found.faults]})
        else:
            make_console().print(render_audit(found))
