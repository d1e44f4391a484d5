"""Live trips: experiments of one run with no weather, whose one batch no daemon claims."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Table, bindparam, insert, select, update

from ctpd.model.decision import Reason
from ctpd.model.ending import Outcome
from ctpd.model.experiment import Experiment
from ctpd.store.database import Database
from ctpd.store.experiments import end_if_finished, insert_experiment, reopen_experiment
from ctpd.store.recording import FRESH_RUN
from ctpd.store.schema import (
    RUN_SUMS,
    batches,
    candidates,
    decisions,
    experiments,
    moves,
    observations,
    policies,
    runs,
    trip_changes,
)
from ctpd.store.trips import StoredRun, StoredStep

_HELD = select(*batches.c["id", "status"]).filter_by(lease_token=bindparam("token"))
_HELD = _HELD.with_for_update()
_UPDATE_RUN = update(runs).where(runs.c.id == bindparam("run"))
_UPDATE_RUN = _UPDATE_RUN.values(
    {name: runs.c[name] + bindparam(f"more_{name}") for name in RUN_SUMS}
)


def begin_live_trip(database: Database, trip: Experiment) -> int:
    """Store a live trip that has no step yet, and return its run's id."""
    with database.write() as connection:
        own = {"experiment_id": insert_experiment(database, connection, trip)}
        row = insert(runs).values(
            **own,
            **FRESH_RUN,
            instance_id=connection.scalar(select(batches.c.instance_id).filter_by(**own)),
            policy_id=connection.scalar(select(policies.c.id).filter_by(**own)),
            run_index=0,
        )
        return int(connection.execute(row.returning(runs.c.id)).scalar_one())


def take_over_live_trip(database: Database, experiment_id: int, token: str) -> None:
    """Claim the trip for that token. The claim has no lease, and holds until the next one."""
    reopen_experiment(database, experiment_id)
    with database.write() as connection:
        own = update(batches).filter_by(experiment_id=experiment_id)
        connection.execute(own.where(batches.c.status != "stopped").values(lease_token=token))


def append_steps(
    database: Database, run: StoredRun, token: str, steps: Mapping[int, StoredStep], ending: Outcome
) -> bool:
    """Store the numbered steps and how the trip then stands. Return False if the claim is lost.

    A trip that has ended keeps its claim, since an undo or a change may take it up again.
    """
    with database.write() as connection:
        batch = connection.execute(_HELD, {"token": token}).first()
        if not batch:
            return False
        for table, rows in _rows_of(run.id, steps).items():
            database.append(connection, table, rows)
        decided = [stored.decision for stored in steps.values() if stored.decision]
        sums = {
            "more_decisions": len(decided),
            "more_fallbacks": sum(each.reason == Reason.FALLBACK for each in decided),
            "more_sensings": sum(each.sensed_road is not None for each in decided),
            "more_backouts": sum(each.backs_out for each in decided),
            "more_rollouts": sum(each.rollouts for each in decided),
            "more_seconds": sum(each.seconds for each in decided),
        }
        connection.execute(_UPDATE_RUN, {"run": run.id, **sums, **ending._asdict()})
        status = "open" if ending.status == "running" else "done"
        if status != batch.status or status == "done":
            connection.execute(update(batches).filter_by(id=batch.id).values(status=status))
            own = update(experiments).filter_by(id=run.experiment_id)
            connection.execute(own.values(status="open", finished_at=None, error=None))
            end_if_finished(database, connection, run.experiment_id)
    return True


def _rows_of(run_id: int, steps: Mapping[int, StoredStep]) -> dict[Table, list[tuple[Any, ...]]]:
    """Return the steps' rows by table, each in the order of its table's columns."""
    rows: dict[Table, list[tuple[Any, ...]]] = defaultdict(list)
    for step, stored in steps.items():
        parts: list[tuple[Table, Sequence[Any]]] = [
            (trip_changes, stored.changes),
            (observations, stored.observations),
            (decisions, [stored.decision] if stored.decision else []),
            (candidates, stored.candidates),
            (moves, stored.legs),
        ]
        for table, items in parts:
            place, names = {"run_id": run_id, "step": step}, table.c.keys()
            for number, item in enumerate(items):
                row = place | {"ordinal": number, "leg": number} | item._asdict()
                rows[table].append(tuple(row[name] for name in names))
    return rows
