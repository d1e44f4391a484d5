"""Checking stored runs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import partial
from typing import Any

from ctpd.analysis.audit import Audit, SoundRuns
from ctpd.api.arguments import Db
from ctpd.api.settings import settings_for
from ctpd.api.stores import ExperimentRef, number_of, opened
from ctpd.store.database import Database
from ctpd.ui.notebook import progress_line


def audit(
    experiment: ExperimentRef | None = None,
    *,
    recompute: bool = False,
    workers: int | None = None,
    db: Db = None,
) -> dict[str, Any]:
    """Check that stored runs are sound, as `ctpd audit` does.

    Args:
        experiment: Its number or its report; by default all.
        recompute: Also plan every decision again, and compare.
        workers: Worker processes for that.
        db: The store, as for `evaluate`.

    Returns:
        The dictionary of `audit --json`. Its list `faults` is empty if all is sound.
    """
    settings = settings_for(workers=workers, db=db)
    with opened(settings.db) as database, progress_line() as line:
        number = None if experiment is None else number_of(database, experiment)
        planners = settings.workers if recompute else 0
        return as_json(run_audit(database, number, planners, line.show))


def run_audit(
    database: Database, experiment: int | None, workers: int, show: Callable[[str], None]
) -> Audit:
    """Audit one experiment or all. With any `workers`, also plan every decision again."""
    found = Audit()

    def groups() -> Iterator[SoundRuns]:
        for group in found.check(database, experiment, recompute=workers > 0):
            yield group
            show(f"Auditing experiment {group.experiment.id}: {found.runs:,} runs")

    show("Auditing")
    if workers:
        from ctpd.actors.blocking import run_blocking
        from ctpd.analysis.recompute import recompute_all

        run_blocking(partial(recompute_all, found, groups(), workers))
    else:
        for _ in groups():
            pass
    found.faults.sort(key=lambda fault: (fault.run or 0, fault.step or 0))
    return found


def as_json(found: Audit) -> dict[str, Any]:
    """Return an audit as `audit --json` prints it."""
    return asdict(found) | {"faults": [fault._asdict() for fault in found.faults]}
