"""The commands that read what was stored: report, sql, replay and audit."""

import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from ctpd.cli import options as o
from ctpd.cli.common import busy, print_json, print_report, settings_from, store_of
from ctpd.errors import InputError

if TYPE_CHECKING:
    from ctpd.analysis.audit import SoundRuns


def report(
    experiment: Annotated[
        int | None, Argument(metavar="[EXPERIMENT]", help="By default the latest.")
    ] = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Show an experiment's results."""
    from ctpd.analysis.report import build_report

    with store_of(settings_from(config, db=db)) as database:
        print_report(build_report(database, experiment), as_json)


def sql(
    query: Annotated[
        str, Argument(metavar="QUERY", help="One SELECT; - reads it from standard input.")
    ],
    as_csv: Annotated[bool, Option("--csv", help="Print CSV.")] = False,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Query the history with read-only SQL.

    The views are run_history, decision_history, candidate_history, move_history,
    observation_history, instance_roads, weather_roads and policy_summary.
    """
    from ctpd.ui.rows import write_csv, write_json, write_table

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
        store_of(settings_from(config, db=db)) as database,
        database.stream_untrusted(query) as rows,
    ):
        write(next(rows), rows, sys.stdout)


def replay(
    run: Annotated[int, Argument(metavar="RUN", help="A run's number, as `report` gives it.")],
    other: Annotated[
        str | None,
        Argument(
            metavar="[OTHER]",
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
        Path | None, Option(metavar="FILE", help="Draw the trip into this file.")
    ] = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Step through a stored run. Piped, print its steps."""
    from ctpd.analysis.replays import load_replays
    from ctpd.formats.text import write_text
    from ctpd.ui import steps
    from ctpd.ui.keys import has_keyboard
    from ctpd.ui.replay import Player
    from ctpd.ui.scene import Scene
    from ctpd.ui.svg import scene_as_svg
    from ctpd.ui.text import make_console

    if svg and other:
        raise InputError("--svg draws one run at a time")
    with store_of(settings_from(config, db=db)) as database:
        replays = load_replays(database, run, other)
    first, console = replays[0], make_console()
    if svg:
        frame = first.frames[-1] if step is None else first.frame(step)
        scene = Scene.of(frame, first.run.weather if weather else None)
        write_text(svg, scene_as_svg(scene, steps.title(first)))
    if as_json:
        print_json(steps.as_json(replays))
    elif svg:
        print(f"Wrote {svg}.")
    elif console.is_interactive and has_keyboard():
        Player(replays, step, revealed=weather, playing=play).run(console)
    else:
        console.print(steps.as_text(replays, step, weather))


def audit(
    experiment: Annotated[
        int | None, Argument(metavar="[EXPERIMENT]", help="By default all.")
    ] = None,
    recompute: Annotated[
        bool, Option("--recompute", help="Also plan every decision again, and compare.")
    ] = False,
    workers: o.Workers = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Check that stored runs are sound."""
    from ctpd.analysis.audit import Audit
    from ctpd.ui.audit import render_audit
    from ctpd.ui.text import make_console

    settings, found = settings_from(config, db=db, workers=workers), Audit()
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
    if as_json:
        print_json(asdict(found) | {"faults": [fault._asdict() for fault in found.faults]})
    else:
        make_console().print(render_audit(found))
    raise Exit(1 if found.faults else 0)
