"""An experiment's life: created, stopped, reopened, deleted.

Every transaction locks an experiment's batches in order, and before the experiment's own row.
"""

import json
import logging
import math
import re
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from sqlalchemy import (
    ColumnElement,
    Connection,
    bindparam,
    delete,
    exists,
    func,
    insert,
    select,
    update,
)

from ctpd.errors import InputError
from ctpd.model.experiment import Experiment, PolicySpec
from ctpd.sampling.streams import STREAM_VERSION
from ctpd.store.database import Database
from ctpd.store.instances import save_instance, stored_hash
from ctpd.store.schema import (
    batches,
    decisions,
    experiment_instances,
    experiments,
    instances,
    observations,
    policies,
    runs,
    trip_changes,
)

SIMULATED, LIVE, ANALYSIS = "simulated", "live", "access"  # the kinds of experiment
_MAX_ID = 2**63 - 1
_BEGUN_ANEW = "an earlier release began it, so it was begun anew as experiment {}"
_OPEN_EXPERIMENT = {"status": "open", "finished_at": None, "error": None}
_FREE_BATCH = {
    "status": "open",
    "lease_token": None,
    "expires_at": None,
    "attempts": 0,
    "error": None,
}
_log = logging.getLogger(__name__)

# Every claim loads its experiment, so these are built once.
_LATEST = select(func.max(experiments.c.id))
_EXPERIMENT = select(experiments).where(experiments.c.id == bindparam("experiment"))
_INSTANCE_NAMES = (
    select(instances.c.id, instances.c.name)
    .join_from(experiment_instances, instances)
    .where(experiment_instances.c.experiment_id == bindparam("experiment"))
    .order_by(experiment_instances.c.ordinal)
)
_POLICIES = (
    select(policies)
    .where(policies.c.experiment_id == bindparam("experiment"))
    .order_by(policies.c.ordinal)
)


@dataclass(frozen=True)
class StoredExperiment:
    id: int
    status: str  # as stored: open, done, failed or cancelled
    runs: int
    seed: int
    stream_version: int
    kind: str
    error: str | None
    instances: dict[int, str]  # names by id, in the user's order
    policies: dict[int, PolicySpec]  # by id, likewise
    all_candidates: bool

    @property
    def live(self) -> bool:
        return self.kind == LIVE

    @property
    def is_analysis(self) -> bool:
        return self.kind == ANALYSIS


def locked_in_order(*conditions: ColumnElement[bool]) -> ColumnElement[bool]:
    """Return a condition that locks the matching batches in order, which prevents deadlocks."""
    chosen = select(batches.c.id).where(*conditions).order_by(batches.c.id).correlate(None)
    return batches.c.id.in_(chosen.with_for_update())


def create_experiment(database: Database, experiment: Experiment) -> int:
    """Store and queue an experiment in a transaction of its own, and return its id."""
    with database.write() as connection:
        return insert_experiment(database, connection, experiment)


def insert_experiment(database: Database, connection: Connection, experiment: Experiment) -> int:
    """Store an experiment with its instances, queue its runs, and return its id."""
    saved = [save_instance(database, connection, each) for each in experiment.instances]
    p_good = dict(zip_longest(saved, experiment.p_good))
    if len(p_good) < len(saved):
        _log.warning("instances with the same content are run once")
    return _queue(database, connection, experiment, p_good)


def _queue(
    database: Database,
    connection: Connection,
    experiment: Experiment,
    p_good: dict[int, float | None],
) -> int:
    """Insert an experiment on stored instances, whose ids are the keys of `p_good`."""
    kind = LIVE if experiment.live else SIMULATED
    experiment_id = insert_definition(database, connection, experiment, p_good, kind)
    _insert_batches(connection, experiment_id, list(p_good), experiment)
    return experiment_id


def insert_definition(
    database: Database,
    connection: Connection,
    experiment: Experiment,
    p_good: dict[int, float | None],
    kind: str,
) -> int:
    """Insert an experiment of that kind as `_queue` does, but with no batches yet."""
    row = insert(experiments).values(
        kind=kind,
        status="open",
        runs=experiment.runs,
        seed=experiment.seed,
        stream_version=STREAM_VERSION,
        created_at=database.now,
        all_candidates=int(experiment.all_candidates),
    )
    experiment_id: int = connection.execute(row.returning(experiments.c.id)).scalar_one()
    members = [(experiment_id, at, *member) for at, member in enumerate(p_good.items())]
    database.append(connection, experiment_instances, members)
    _insert_policies(connection, experiment_id, experiment.policies)
    return experiment_id


def begin_anew(database: Database, experiment_id: int, specs: tuple[PolicySpec, ...]) -> int:
    """Queue an earlier release's experiment with today's streams and these policies.

    One that has no run yet is changed in place. Any other keeps its runs and is cancelled, and a
    new experiment takes its place. Returns the id of the one to run. A repeat changes nothing.
    """
    own_batches = locked_in_order(batches.c.experiment_id == experiment_id)
    own_row = update(experiments).where(experiments.c.id == experiment_id)
    with database.write() as connection:
        reserved = connection.scalars(select(batches.c.reserved).where(own_batches)).all()
        stored = load_experiment(connection, experiment_id)
        if stored.stream_version == STREAM_VERSION and tuple(stored.policies.values()) == specs:
            return experiment_id
        if found := re.fullmatch(_BEGUN_ANEW.format(r"(\d+)"), stored.error or ""):
            successor = select(experiments.c.id).filter_by(id=int(found[1]))
            if connection.scalar(successor):
                return int(found[1])
        if not connection.scalar(select(exists().where(runs.c.experiment_id == experiment_id))):
            connection.execute(update(batches).where(own_batches).values(**_FREE_BATCH))
            connection.execute(delete(policies).filter_by(experiment_id=experiment_id))
            _insert_policies(connection, experiment_id, specs)
            connection.execute(own_row.values(stream_version=STREAM_VERSION, **_OPEN_EXPERIMENT))
            return experiment_id
        stop_experiment(database, connection, experiment_id, "cancelled")
        again = Experiment(
            (), specs, stored.runs, stored.seed, any(reserved), all_candidates=stored.all_candidates
        )
        new_id = _queue(database, connection, again, dict.fromkeys(stored.instances))
        connection.execute(own_row.values(error=_BEGUN_ANEW.format(new_id)))
        return new_id


def note_if_moved(experiment_id: int, new_id: int) -> None:
    """Tell the user if `begin_anew` gave another id. It may have run in the store's process."""
    if new_id != experiment_id:
        _log.warning("experiment %d keeps its runs; %s", experiment_id, _BEGUN_ANEW.format(new_id))


def find_experiment(database: Database, wanted: Experiment) -> int | None:
    """Return the id of the latest experiment that makes the very same runs."""
    hashes = [instance.content_hash for instance in wanted.instances]
    alike = select(experiments.c.id).filter_by(
        kind=SIMULATED, runs=wanted.runs, seed=wanted.seed, stream_version=STREAM_VERSION
    )
    with database.read() as connection:
        for experiment_id in connection.scalars(alike.order_by(experiments.c.id.desc())).all():
            stored = load_experiment(connection, experiment_id)
            if tuple(stored.policies.values()) == wanted.policies and hashes == [
                stored_hash(connection, instance_id) for instance_id in stored.instances
            ]:
                return stored.id
    return None


def as_id(number: int) -> int:
    """Clamp a user's number to the range of ids, so that a huge one is simply not found."""
    return min(max(number, 0), _MAX_ID)


def load_experiment(connection: Connection, experiment_id: int | None) -> StoredExperiment:
    """Load an experiment's definition and status. With no id, load the latest one's."""
    latest = connection.scalar(_LATEST)
    if latest is None:
        raise InputError("the store has no experiments yet")
    wanted = latest if experiment_id is None else experiment_id
    own = {"experiment": as_id(wanted)}
    row = connection.execute(_EXPERIMENT, own).first()
    if row is None:
        raise InputError(f"there is no experiment {wanted}; the latest is {latest}")
    names, specs = connection.execute(_INSTANCE_NAMES, own), connection.execute(_POLICIES, own)
    return StoredExperiment(
        id=row.id,
        status=row.status,
        runs=row.runs,
        seed=row.seed,
        stream_version=row.stream_version,
        kind=row.kind,
        error=row.error,
        instances=dict(names.all()),
        policies={
            spec.id: PolicySpec(
                spec.label, spec.name, json.loads(spec.parameters), spec.version, spec.recipe
            )
            for spec in specs
        },
        all_candidates=bool(row.all_candidates),
    )


def cancel_experiment(database: Database, experiment_id: int) -> StoredExperiment:
    """Cancel an experiment unless it has ended already, and return it."""
    with database.write() as connection:
        load_experiment(connection, experiment_id)
        stop_experiment(database, connection, experiment_id, "cancelled")
        return load_experiment(connection, experiment_id)


def stop_experiment(
    database: Database,
    connection: Connection,
    experiment_id: int,
    status: str,
    error: str | None = None,
) -> None:
    """End an experiment early and void its claims, so that nothing more is written."""
    connection.execute(
        update(batches)
        .where(
            locked_in_order(batches.c.experiment_id == experiment_id, batches.c.status == "open")
        )
        .values(status="stopped", lease_token=None, expires_at=None)
    )
    end_experiment(database, connection, experiment_id, status, error)
    connection.execute(
        update(runs)
        .where(runs.c.experiment_id == experiment_id, runs.c.status == "running")
        .values(status="cancelled")
    )


def end_if_finished(database: Database, connection: Connection, experiment_id: int) -> None:
    """Mark an experiment as done if no batch is open, or as failed if all its runs failed."""
    # Of two transactions that each finish a last batch, the second then sees the first's.
    own_row = select(experiments.c.id).where(experiments.c.id == experiment_id)
    connection.execute(own_row.with_for_update(key_share=True))
    is_open = exists().where(batches.c.status == "open", batches.c.experiment_id == experiment_id)
    if connection.scalar(select(is_open)):
        return
    own_runs = select(runs.c.error).where(runs.c.experiment_id == experiment_id).limit(1)
    if connection.execute(own_runs.where(runs.c.status != "failed")).first():
        end_experiment(database, connection, experiment_id, "done", None)
    else:
        error = f"every run failed, one of them with: {connection.scalar(own_runs)}"
        end_experiment(database, connection, experiment_id, "failed", error)


def reopen_experiment(database: Database, experiment_id: int) -> None:
    """Queue an experiment's stopped and failed runs again, from their last stored steps."""
    own_runs = runs.c.experiment_id == experiment_id
    halted = own_runs & runs.c.status.in_(["failed", "cancelled"])
    holds_halted_run = exists().where(
        halted,
        runs.c.instance_id == batches.c.instance_id,
        runs.c.run_index.between(batches.c.first_run, batches.c.end_run - 1),
    )
    is_due = (batches.c.status == "stopped") | holds_halted_run
    with database.write() as connection:
        load_experiment(connection, experiment_id)
        reopened = connection.execute(
            update(batches)
            .where(locked_in_order(batches.c.experiment_id == experiment_id, is_due))
            .values(**_FREE_BATCH)
        )
        if not reopened.rowcount:
            return
        connection.execute(
            update(experiments).where(experiments.c.id == experiment_id).values(**_OPEN_EXPERIMENT)
        )
        # A step that failed left its observations, and will make them again.
        run, step = observations.c.run_id, observations.c.step
        connection.execute(
            delete(observations).where(
                run.in_(select(runs.c.id).where(halted)),
                ~exists().where(decisions.c.run_id == run, decisions.c.step == step),
                ~exists().where(trip_changes.c.run_id == run, trip_changes.c.step > step),
            )
        )
        connection.execute(update(runs).where(halted).values(status="running", error=None))


def delete_experiment(database: Database, experiment_id: int) -> None:
    """Delete an experiment with its weathers and runs. Its instances stay, for others."""
    with database.write() as connection:
        load_experiment(connection, experiment_id)
        connection.execute(
            delete(batches).where(locked_in_order(batches.c.experiment_id == experiment_id))
        )
        connection.execute(delete(experiments).where(experiments.c.id == experiment_id))


def end_experiment(
    database: Database, connection: Connection, experiment_id: int, status: str, error: str | None
) -> None:
    """Give an open experiment its final status, with any error and the time."""
    connection.execute(
        update(experiments)
        .where(experiments.c.id == experiment_id, experiments.c.status == "open")
        .values(status=status, error=error, finished_at=database.now)
    )


def _insert_policies(
    connection: Connection, experiment_id: int, specs: tuple[PolicySpec, ...]
) -> None:
    """Store an experiment's policies, in their order."""
    rows = [
        {
            "ordinal": ordinal,
            "label": spec.label,
            "name": spec.name,
            "parameters": json.dumps(spec.parameters),
            "version": spec.version,
            "recipe": spec.recipe,
        }
        for ordinal, spec in enumerate(specs)
    ]
    connection.execute(insert(policies).values(experiment_id=experiment_id), rows)


def _insert_batches(
    connection: Connection, experiment_id: int, instance_ids: list[int], experiment: Experiment
) -> None:
    """Cut the runs into batches small enough to share, and large enough that claims are rare.

    They go round the instances, and the first round is short, so that early means cover all.
    """
    run_count = experiment.runs
    size = min(25, math.ceil(run_count * len(instance_ids) / 64))
    size = max(size, math.ceil(run_count / 2000))
    rows = [
        {"instance_id": instance_id, "first_run": first, "end_run": end}
        for first, end in pairwise([0, *range(min(5, size), run_count, size), run_count])
        for instance_id in instance_ids
    ]
    fresh = {"status": "open", "attempts": 0, "reserved": int(experiment.reserved)}
    connection.execute(insert(batches).values(experiment_id=experiment_id, **fresh), rows)
