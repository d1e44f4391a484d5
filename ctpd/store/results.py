"""What reports and the dashboard read."""

import json
from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, Connection, Table, bindparam, cast, func, select

from ctpd.model.ending import COMPLETE, ENDED
from ctpd.store.claims import Heartbeat
from ctpd.store.database import Database
from ctpd.store.experiments import ANALYSIS, LIVE, load_experiment
from ctpd.store.schema import (
    batches,
    daemons,
    experiment_instances,
    experiments,
    instances,
    layouts,
    moves,
    networks,
    observations,
    policies,
    runs,
    strata,
    weathers,
)

# The runs that arrived or gave up, by run index. What a weather tells is NaN for a live trip.
CompleteRuns: TypeAlias = NDArray[np.void]
_OF_WEATHER = ("clairvoyant_cost", "f8"), ("reachable", "f4")
_COMPLETE_RUN = np.dtype(
    [("id", "i8"), ("run_index", "i4"), ("cost", "f8"), ("arrived", "?"), *_OF_WEATHER]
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
    kind: str  # simulated, live, or access for an analysis, whose counts are of weathers

    @property
    def title(self) -> str:
        return f"{'analysis' if self.kind == ANALYSIS else 'experiment'} {self.experiment}"

    @property
    def noun(self) -> str:
        return "weathers" if self.kind == ANALYSIS else "runs"

    @property
    def ended(self) -> bool:
        return self.finished_at is not None

    @property
    def ended_runs(self) -> int:
        return self.done + self.failed


def progress_of(database: Database, connection: Connection, experiment_id: int) -> Progress:
    """Return an experiment's status, and how many of its runs have ended."""
    row = connection.execute(select(experiments).filter_by(id=experiment_id)).one()
    own = {"experiment_id": experiment_id}
    by_status = select(runs.c.status, func.count()).filter_by(**own).group_by(runs.c.status)
    counts = dict(connection.execute(by_status).all())
    labels = select(policies.c.label).filter_by(**own).order_by(policies.c.ordinal)
    policy_labels = list(connection.scalars(labels))
    members = select(func.count()).select_from(experiment_instances).filter_by(**own)
    instance_count = connection.execute(members).scalar_one()
    total = row.runs * instance_count * len(policy_labels)
    if row.kind == ANALYSIS:
        done = connection.scalar(select(func.sum(strata.c.weathers)).filter_by(**own))
        total, counts = row.runs, {"done": done} if done else {}
    first_run, status = select(runs.c.id).filter_by(**own), row.status
    if status == "open" and row.kind == LIVE:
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
        total=total,
        instances=instance_count,
        policies=policy_labels,
        created_at=row.created_at,
        finished_at=row.finished_at,
        error=row.error,
        live_run=connection.scalar(first_run) if row.kind == LIVE else None,
        gave_up=counts.get("gave_up", 0),
        kind=row.kind,
    )


def fetch_progress(database: Database, experiment_id: int | None) -> Progress:
    """Return the progress of an experiment, by default the latest. Raises InputError if absent."""
    with database.read() as connection:
        return progress_of(database, connection, load_experiment(connection, experiment_id).id)


def experiment_ids(connection: Connection, *, only_open: bool = False) -> list[int]:
    query = select(experiments.c.id).order_by(experiments.c.id)
    return list(connection.scalars(query.filter_by(status="open") if only_open else query))


class TripTerms(NamedTuple):
    """What a report needs to know of an instance, which takes no loading of its map."""

    instance_id: int
    name: str
    layout: str  # instances with the same one meet the same weathers
    unit: str | None
    give_up_cost: float | None
    give_up_is_default: bool
    p_good: float | None
    assumptions: list[str]


def trips_of(connection: Connection, experiment_id: int) -> list[TripTerms]:
    """Return the terms of an experiment's instances, in the user's order."""
    query = (
        select(instances, experiment_instances.c.p_good, networks.c.assumptions)
        .add_columns(layouts.c.layout_hash, layouts.c.unit)
        .select_from(experiment_instances.join(instances).join(networks).join(layouts))
        .where(experiment_instances.c.experiment_id == experiment_id)
        .order_by(experiment_instances.c.ordinal)
    )
    return [
        TripTerms(
            instance_id=row.id,
            name=row.name,
            layout=row.layout_hash,
            unit=row.unit,
            give_up_cost=row.give_up_cost,
            give_up_is_default=bool(row.give_up_is_default),
            p_good=row.p_good,
            assumptions=[*json.loads(row.assumptions), *filter(None, json.loads(row.remarks))],
        )
        for row in connection.execute(query)
    ]


class Totals(NamedTuple):
    """Sums over the runs that have ended."""

    failed: int
    stranded: int
    decisions: int
    fallbacks: int
    sensings: int
    backouts: int
    rollouts: int
    seconds: float
    error: str | None  # of one failed run

    @classmethod
    def sum(cls, parts: list["Totals"]) -> "Totals":
        *counts, errors = zip(*parts, strict=True)
        return cls._make([*map(sum, counts), next(filter(None, errors), None)])


_OWN = (runs.c.policy_id == bindparam("policy")) & (runs.c.instance_id == bindparam("instance"))
_COMPLETE_RUNS = (
    select(runs.c.id, runs.c.run_index, runs.c.cost, runs.c.status == "done")
    .add_columns(weathers.c.clairvoyant_cost, weathers.c.reachable)
    .select_from(runs.outerjoin(weathers))
    .where(_OWN, runs.c.status.in_(COMPLETE))
    .order_by(runs.c.run_index)
)
_TOTALS = select(
    *(func.count().filter(runs.c.status == status) for status in ("failed", "stranded")),
    *(
        cast(func.coalesce(func.sum(column), 0), BigInteger)
        for column in runs.c["decisions", "fallbacks", "sensings", "backouts", "rollouts"]
    ),
    func.coalesce(func.sum(runs.c.seconds), 0.0),
    func.min(runs.c.error),
).where(_OWN, runs.c.status.in_(ENDED))


def complete_runs_of(connection: Connection, policy_id: int, instance_id: int) -> CompleteRuns:
    """Return a policy's runs on an instance that arrived or gave up, as a compact array."""
    with connection.execute(
        _COMPLETE_RUNS, {"policy": policy_id, "instance": instance_id}
    ) as result:
        rows: Any = result.cursor  # the driver's tuples, at half the cost of SQLAlchemy's rows
        return np.fromiter(rows, _COMPLETE_RUN)


def totals_of(connection: Connection, policy_id: int, instance_id: int) -> Totals:
    """Sum the work of a policy's runs on an instance."""
    return Totals._make(
        connection.execute(_TOTALS, {"policy": policy_id, "instance": instance_id}).one()
    )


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
    """Return the latest heartbeat of each daemon that is at work."""
    columns = [daemons.c[field.name] for field in fields(Heartbeat)]
    rows = connection.execute(select(*columns).where(daemons.c.expires_at > database.now))
    return [Heartbeat(*row) for row in rows]
