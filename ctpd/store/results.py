"""What reports and the dashboard read."""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

from sqlalchemy import Connection, Table, func, select

from ctpd.model.ending import COMPLETE, ENDED
from ctpd.store.claims import Heartbeat
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.schema import (
    batches,
    daemons,
    experiment_instances,
    experiments,
    moves,
    observations,
    policies,
    runs,
)


@dataclass(frozen=True)
class Progress:
    experiment: int
    status: str  # queued, running, interrupted, live, done, failed or cancelled
    done: int
    failed: int
    total: int
    instances: int
    policies: list[str]
    created_at: float
    finished_at: float | None
    error: str | None
    live_run: int | None  # if it is a live trip
    gave_up: int  # how many of the runs that are done

    @property
    def ended(self) -> bool:
        return self.finished_at is not None

    @property
    def ended_runs(self) -> int:
        return self.done + self.failed


def progress_of(database: Database, connection: Connection, experiment_id: int) -> Progress:
    row = connection.execute(select(experiments).filter_by(id=experiment_id)).one()
    own = {"experiment_id": experiment_id}
    by_status = select(runs.c.status, func.count()).filter_by(**own).group_by(runs.c.status)
    counts = dict(connection.execute(by_status).all())
    labels = select(policies.c.label).filter_by(**own).order_by(policies.c.ordinal)
    policy_labels = list(connection.scalars(labels))
    members = select(func.count()).select_from(experiment_instances).filter_by(**own)
    instance_count = connection.execute(members).scalar_one()
    first_run, status = select(runs.c.id).filter_by(**own), row.status
    if status == "open" and row.kind == "live":
        status = "live"
    elif status == "open":
        leased = select(batches.c.id).filter_by(**own).where(batches.c.expires_at > database.now)
        idle = "interrupted" if counts else "queued"
        status = "running" if connection.execute(leased.limit(1)).first() else idle
    return Progress(
        experiment=experiment_id,
        status=status,
        done=sum(counts.get(status, 0) for status in ENDED if status != "failed"),
        failed=counts.get("failed", 0),
        total=row.runs * instance_count * len(policy_labels),
        instances=instance_count,
        policies=policy_labels,
        created_at=row.created_at,
        finished_at=row.finished_at,
        error=row.error,
        live_run=connection.scalar(first_run) if row.kind == "live" else None,
        gave_up=counts.get("gave_up", 0),
    )


def fetch_progress(database: Database, experiment_id: int | None) -> Progress:
    """With no id, of the latest. Raises InputError if there is no such experiment."""
    with database.read() as connection:
        return progress_of(database, connection, load_experiment(connection, experiment_id).id)


def experiment_ids(connection: Connection, *, only_open: bool = False) -> list[int]:
    query = select(experiments.c.id).order_by(experiments.c.id)
    return list(connection.scalars(query.filter_by(status="open") if only_open else query))


def roads_taken(connection: Connection, policy_id: int, instance_id: int) -> dict[int, int]:
    """Return, by road, how many of the complete runs took it."""
    query = _of_complete_runs(moves, policy_id, instance_id)
    counted = query.add_columns(func.count(runs.c.id.distinct())).group_by(moves.c.road)
    return dict(connection.execute(counted).all())


def runs_finding_blocked(
    connection: Connection, policy_id: int, instance_id: int
) -> dict[int, Sequence[int]]:
    """Return, by road, the ids of the complete runs that saw, sensed or heard it to be blocked."""
    query = _of_complete_runs(observations, policy_id, instance_id).add_columns(runs.c.id)
    found: dict[int, array[int]] = defaultdict(lambda: array("q"))
    for road, run_id in connection.execute(query.where(observations.c.blocked == 1)):
        found[road].append(run_id)
    return dict(found)


def _of_complete_runs(table: Table, policy_id: int, instance_id: int) -> Any:
    return (
        select(table.c.road)
        .join_from(runs, table)
        .where(runs.c.policy_id == policy_id, runs.c.instance_id == instance_id)
        .where(runs.c.status.in_(COMPLETE))
    )


def present_daemons(database: Database, connection: Connection) -> list[Heartbeat]:
    columns = [daemons.c[field.name] for field in fields(Heartbeat)]
    rows = connection.execute(select(*columns).where(daemons.c.expires_at > database.now))
    return [Heartbeat(*row) for row in rows]
