"""Following and steering experiments, whichever process is running them."""

from __future__ import annotations

import math
import time
from contextlib import suppress
from dataclasses import asdict, fields
from numbers import Real
from typing import TYPE_CHECKING, Any

from ctpd.api.arguments import Db
from ctpd.api.stores import ExperimentRef, number_in, number_of, opened
from ctpd.errors import CtpdError, InputError
from ctpd.store.claims import has_open_work
from ctpd.store.database import Database, StoreUnavailableError
from ctpd.store.experiments import cancel_experiment, delete_experiment
from ctpd.store.results import Progress, experiment_ids, fetch_progress, progress_of

if TYPE_CHECKING:
    from pandas import DataFrame

_POLL = 0.3  # seconds


def status(*, db: Db = None) -> DataFrame:
    """List what is queued, running and done, as `ctpd status` does.

    Args:
        db: The store, as for `evaluate`.

    Returns:
        A row for each experiment, with the keys of `status --json` as columns. Times are in UTC.
    """
    from pandas import to_datetime

    from ctpd.api.tables import table_of_records

    with opened(db) as database:
        records = map(asdict, queue_of(database))
    table = table_of_records([each.name for each in fields(Progress)], records)
    for column in ("created_at", "finished_at"):
        table[column] = to_datetime(table[column].astype(float).round(), unit="s", utc=True)
    return table


def wait(
    experiment: ExperimentRef | None = None, *, db: Db = None, timeout: float | None = None
) -> dict[str, Any]:
    """Wait while a daemon runs an experiment, as `ctpd watch` does. `resume` needs no daemon.

    Args:
        experiment: Its number, as `submit` gives it; by default the latest.
        db: The store, as for `evaluate`.
        timeout: The seconds after which to raise CtpdError. The work goes on.

    Returns:
        Its report, once it has ended.
    """
    from ctpd.analysis.access import as_dictionary, results_of
    from ctpd.ui.monitor import following
    from ctpd.ui.notebook import progress_line

    if timeout is not None and not (isinstance(timeout, Real) and timeout >= 0):
        raise InputError(f"timeout must be seconds from 0 up, not {timeout!r:.60}")
    with opened(db) as database, progress_line() as line:
        number = number_in(database, experiment)
        with following(database.address, number, line, is_daemon=False):
            has_ended = wait_for(database, number, math.inf if timeout is None else timeout)
        if not has_ended:
            state = fetch_progress(database, number).status
            message = f"experiment {number} is still {state} after {timeout:g} s"
            if state in ("queued", "interrupted"):
                message += "; `ctpd serve` or `ctpd.resume` runs it"
            raise CtpdError(message)
        return as_dictionary(results_of(database, number))


def cancel(experiment: ExperimentRef, *, db: Db = None) -> str:
    """Stop an experiment and keep what it has done, as `ctpd cancel` does.

    Args:
        experiment: Its number or its report.
        db: The store, as for `evaluate`.

    Returns:
        "cancelled", or the status with which it had already ended.
    """
    with opened(db) as database:
        return cancel_experiment(database, number_of(database, experiment)).status


def delete(experiment: ExperimentRef, *, db: Db = None, force: bool = False) -> None:
    """Remove an experiment and all its runs for good, as `ctpd delete` does.

    Args:
        experiment: Its number or its report.
        db: The store, as for `evaluate`.
        force: Even if it is running.
    """
    with opened(db) as database:
        remove(database, number_of(database, experiment), force)


def queue_of(database: Database) -> list[Progress]:
    """List the progress of every experiment in the store."""
    with database.read() as connection:
        return [progress_of(database, connection, each) for each in experiment_ids(connection)]


def wait_for(database: Database, experiment: int | None, seconds: float = math.inf) -> bool:
    """Wait until an experiment ends, or with None the queue, and tell whether it did in time."""
    deadline = time.monotonic() + seconds
    while True:
        with suppress(StoreUnavailableError):
            if not has_open_work(database, experiment):
                return True
        if (left := deadline - time.monotonic()) <= 0:
            return False
        time.sleep(min(left, _POLL))


def remove(database: Database, experiment: int, force: bool) -> None:
    """Delete an experiment, but a running one only if forced."""
    if fetch_progress(database, experiment).status == "running" and not force:
        raise InputError(f"experiment {experiment} is running; cancel it first, or add --force")
    delete_experiment(database, experiment)
