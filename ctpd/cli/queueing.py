"""The commands that follow and steer experiments from any terminal."""

import time
from dataclasses import asdict
from typing import Annotated

import typer

from ctpd.cli import options as o
from ctpd.cli.common import print_ended, print_json, settings_from, store_of

_POLL = 0.3  # seconds


def status(*, store: o.StoreFlags, as_json: o.Json = False) -> None:
    """List what is queued, running and done."""
    from ctpd.api.queueing import queue_of
    from ctpd.ui.status import render_status
    from ctpd.ui.text import make_console

    with store_of(settings_from(store)) as database:
        queue = queue_of(database)
    if as_json:
        print_json([asdict(each) for each in queue])
    else:
        make_console().print(render_status(queue))


def watch(
    experiment: Annotated[
        int | None,
        typer.Argument(metavar="EXPERIMENT", help="Follow this one to its end, then report."),
    ] = None,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Show the dashboard.

    With no experiment it follows the whole queue: on a terminal until Ctrl-C, and elsewhere
    until the queue is empty.
    """
    from ctpd.analysis.access import results_of
    from ctpd.api.queueing import wait_for
    from ctpd.store.experiments import load_experiment
    from ctpd.ui.monitor import monitoring
    from ctpd.ui.text import make_console

    stays = experiment is None and not as_json and make_console(stderr=True).is_interactive
    with store_of(settings_from(store)) as database:
        if not stays:
            with database.read() as connection:
                load_experiment(connection, experiment)
        with monitoring(
            database, experiment, "Ctrl-C stops watching. The work goes on.", is_daemon=False
        ):
            while stays:
                time.sleep(_POLL)
            wait_for(database, experiment)
        results = results_of(database, experiment)
    print_ended(results, as_json)


def cancel(experiment: o.Experiment, *, store: o.StoreFlags, as_json: o.Json = False) -> None:
    """Stop an experiment, keeping what it has done."""
    from ctpd.store.experiments import cancel_experiment
    from ctpd.store.results import fetch_progress

    with store_of(settings_from(store)) as database:
        outcome = cancel_experiment(database, experiment)
        progress = fetch_progress(database, experiment)
    title, live_run = progress.title.capitalize(), progress.live_run
    if as_json:
        print_json({"experiment": experiment, "status": outcome.status})
    elif outcome.status == "cancelled":
        command = f"navigate --resume {live_run}" if live_run else f"resume {experiment}"
        print(f"{title} is cancelled. `ctpd {command}` finishes it.")
    else:
        print(f"{title} had already ended as {outcome.status}.")


def delete(
    experiment: o.Experiment,
    force: Annotated[bool, typer.Option("--force", help="Even if it is running.")] = False,
    *,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Remove an experiment and all its runs, for good."""
    from ctpd.api.queueing import remove
    from ctpd.store.results import fetch_progress

    with store_of(settings_from(store)) as database:
        title = fetch_progress(database, experiment).title
        remove(database, experiment, force)
    if as_json:
        print_json({"experiment": experiment, "status": "deleted"})
    else:
        print(f"Deleted {title}.")
