"""Leases on batches. A claim's token is checked by every write that is made under it."""

from collections.abc import Collection
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Executable,
    Row,
    bindparam,
    case,
    delete,
    exists,
    func,
    or_,
    select,
    update,
)

from ctpd.store.database import Database
from ctpd.store.experiments import (
    StoredExperiment,
    load_experiment,
    locked_in_order,
    stop_experiment,
)
from ctpd.store.schema import batches, daemons, runs
from ctpd.store.trips import StoredRun, load_runs

MAX_ATTEMPTS = 10  # claims in a row that stored nothing


@dataclass(frozen=True)
class Claim:
    """A leased batch, with how far each of its runs has got."""

    token: str
    experiment: StoredExperiment
    instance_id: int
    run_indices: range  # or an analysis's weathers
    stratum: int | None  # of those weathers
    ended: frozenset[tuple[int, int]]  # (policy id, run index) of runs that need no more work
    begun: dict[tuple[int, int], StoredRun]  # likewise, of runs that stopped on the way


@dataclass(frozen=True)
class Heartbeat:
    """What a daemon says of itself."""

    name: str
    workers: int
    busy_workers: float
    decisions_per_second: float
    rollouts_per_second: float
    scheduler: str | None = None  # of its cluster, whose workers other daemons may share


# These are built once, since building a statement costs several times what running it does.
_CLAIMED = select(batches).where(batches.c.lease_token == bindparam("claim"))
_RUNS_OF_BATCH = select(*runs.c["id", "status", "policy_id", "run_index"]).where(
    runs.c.policy_id.in_(bindparam("policies")),
    runs.c.instance_id == bindparam("instance"),
    runs.c.run_index.between(bindparam("first"), bindparam("last")),
)


def claim_batch(
    database: Database, token: str, lease: float, only_experiment: int | None, held: Collection[str]
) -> Claim | None:
    """Lease the oldest batch that is free or whose lease has run out, other than those held.

    The caller makes the token, so that a call whose commit is in doubt can be repeated.
    """
    claimable, taking = _claiming(database, lease, only_experiment)
    with database.write() as connection:
        if batch := connection.execute(_CLAIMED, {"claim": token}).first():
            return _claim_on(connection, batch, token)
        while batch := connection.execute(claimable, {"held": [*held]}).first():
            if batch.attempts < MAX_ATTEMPTS:
                connection.execute(taking, {"batch": batch.id, "claim": token})
                return _claim_on(connection, batch, token)
            cause = batch.error or "each process that took the work died"
            error = f"gave up after {MAX_ATTEMPTS} attempts: {cause}"
            stop_experiment(database, connection, batch.experiment_id, "failed", error)
    return None


def has_open_work(database: Database, only_experiment: int | None) -> bool:
    """Tell whether any batch is unfinished, even under a lease, which may yet run out."""
    with database.read() as connection:
        return bool(connection.scalar(select(exists().where(_is_open(only_experiment)))))


def unclaimed_batches(database: Database, only_experiment: int | None) -> int:
    """Count the unfinished batches that no daemon holds."""
    is_free = batches.c.lease_token.is_(None) | (batches.c.expires_at < database.now)
    with database.read() as connection:
        count = select(func.count()).where(_is_open(only_experiment), is_free)
        return connection.execute(count).scalar_one()


def renew(database: Database, tokens: list[str], lease: float, heartbeat: Heartbeat) -> set[str]:
    """Extend a daemon's leases, store its heartbeat, and return the tokens that still hold."""
    expiry = database.now + lease
    renewal = (
        update(batches)
        .where(locked_in_order(batches.c.lease_token.in_(tokens)))
        .values(expires_at=expiry)
    )
    with database.write() as connection:
        held = set(connection.scalars(renewal.returning(batches.c.lease_token)))
        _remove_heartbeats(database, connection, daemons.c.name == heartbeat.name)
        row = database.insert_new(daemons).values(**asdict(heartbeat), expires_at=expiry)
        connection.execute(row)
    return held


def abandon_batch(database: Database, token: str, error: str) -> None:
    """Free a batch that could not be worked on. The attempt counts."""
    with database.write() as connection:
        freed = update(batches).where(batches.c.lease_token == token)
        connection.execute(freed.values(lease_token=None, expires_at=None, error=error))


def release_claims(database: Database, name: str) -> None:
    """Free a stopping daemon's batches, so that nobody waits for their leases.

    Its tokens, and its secondaries' names and tokens, begin with its name and a slash.
    """
    uncounted = case((batches.c.attempts > 0, batches.c.attempts - 1), else_=0)
    is_own = batches.c.lease_token.startswith(f"{name}/", autoescape=True)
    with database.write() as connection:
        freed = update(batches).where(locked_in_order(batches.c.status == "open", is_own))
        connection.execute(freed.values(lease_token=None, expires_at=None, attempts=uncounted))
        secondaries = daemons.c.name.startswith(f"{name}/", autoescape=True)
        _remove_heartbeats(database, connection, (daemons.c.name == name) | secondaries)


@lru_cache(maxsize=1)
def _claiming(
    database: Database, lease: float, only_experiment: int | None
) -> tuple[Executable, Executable]:
    """Build the statement that finds a batch, and the one that takes it."""
    lapsed = (batches.c.expires_at < database.now) & batches.c.lease_token.not_in(bindparam("held"))
    claimable = (
        select(batches)
        .where(_is_open(only_experiment), or_(batches.c.lease_token.is_(None), lapsed))
        .order_by(batches.c.experiment_id, batches.c.id)
        .limit(1)
        .with_for_update(skip_locked=True)
    )
    taking = (
        update(batches)
        .where(batches.c.id == bindparam("batch"))
        .values(
            lease_token=bindparam("claim"),
            expires_at=database.now + lease,
            attempts=batches.c.attempts + 1,
        )
    )
    return claimable, taking


def _is_open(only_experiment: int | None) -> ColumnElement[bool]:
    is_open = batches.c.status == "open"
    if only_experiment is None:
        return is_open & (batches.c.reserved == 0)
    return is_open & (batches.c.experiment_id == only_experiment)


def _remove_heartbeats(
    database: Database, connection: Connection, own: ColumnElement[bool]
) -> None:
    """Delete a daemon's own heartbeats, and any that have expired."""
    gone = own | (daemons.c.expires_at < database.now)
    unlocked = select(daemons.c.name).where(gone).with_for_update(skip_locked=True)
    connection.execute(delete(daemons).where(daemons.c.name.in_(unlocked)))


def _claim_on(connection: Connection, batch: Row[Any], token: str) -> Claim:
    """Load what a daemon needs to go on with a batch."""
    experiment = load_experiment(connection, batch.experiment_id)
    own = {"policies": [*experiment.policies], "instance": batch.instance_id}
    indices = {"first": batch.first_run, "last": batch.end_run - 1}
    stored = connection.execute(_RUNS_OF_BATCH, own | indices).all()
    begun = load_runs(connection, [run.id for run in stored if run.status == "running"])
    return Claim(
        token=token,
        experiment=experiment,
        instance_id=batch.instance_id,
        run_indices=range(batch.first_run, batch.end_run),
        stratum=batch.stratum,
        ended=frozenset(
            (run.policy_id, run.run_index) for run in stored if run.status != "running"
        ),
        begun={(run.policy_id, run.run_index): run for run in begun},
    )
