"""Writing what runs report."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, Row, Table, bindparam, select, update

from ctpd.model.decision import Decision, Reason
from ctpd.model.experiment import BatchFinished, Event, RunStarted, StepTaken, by_token
from ctpd.store.database import Database
from ctpd.store.experiments import end_if_finished
from ctpd.store.schema import batches, candidates, decisions, moves, observations, runs, weathers
from ctpd.version import __version__

FRESH_RUN: dict[str, Any] = {"status": "running", "ctpd_version": __version__}
FRESH_RUN |= dict.fromkeys(("decisions", "fallbacks", "rollouts", "seconds"), 0)

Rows = defaultdict[Table, list[tuple[Any, ...]]]


@dataclass
class _RunState:
    """The columns of `runs` that change as a run goes on."""

    run_id: int
    status: str
    decisions: int
    fallbacks: int
    rollouts: int
    seconds: float
    cost: float | None = None
    error: str | None = None


def record(database: Database, events: Sequence[Event]) -> set[str]:
    """Stores the events in one transaction, leaving out those whose claim has been lost.

    Returns the tokens that held. A second call with the same events changes nothing, so a commit
    in doubt can be repeated.
    """
    groups = by_token(events)
    with database.write() as connection:
        held = select(batches).where(batches.c.token.in_(groups)).order_by(batches.c.id)
        finishing = set()
        for batch in (locked := connection.execute(held.with_for_update()).all()):
            own = groups[batch.token]
            _start_runs(database, connection, batch, [e for e in own if isinstance(e, RunStarted)])
            _add_steps(database, connection, batch, [e for e in own if isinstance(e, StepTaken)])
            if isinstance(own[-1], BatchFinished):
                _update_batch(connection, batch, status="done", token=None, expires_at=None)
                finishing.add(batch.experiment_id)
        for experiment_id in sorted(finishing):
            end_if_finished(database, connection, experiment_id)
    return {batch.token for batch in locked}


def _update_batch(connection: Connection, batch: Row[Any], **values: Any) -> None:
    connection.execute(update(batches).where(batches.c.id == batch.id).values(**values))


def _start_runs(
    database: Database, connection: Connection, batch: Row[Any], starts: list[RunStarted]
) -> None:
    if not starts:
        return
    owners = {"experiment_id": batch.experiment_id, "instance_id": batch.instance_id}
    by_index = {start.run.run_index: start for start in starts}
    weather_rows = [
        {"run_index": index, "clairvoyant_cost": cost, "blocked": weather.blocked} | owners
        for index, (_, weather, cost) in by_index.items()
    ]
    connection.execute(database.insert_new(weathers), weather_rows)
    stored = select(weathers.c.run_index, weathers.c.id).filter_by(**owners)
    found = connection.execute(stored.where(weathers.c.run_index.in_(by_index)))
    weather_ids = dict(found.all())
    fresh = owners | FRESH_RUN
    run_rows = [
        {"policy_id": policy_id, "run_index": index, "weather_id": weather_ids[index]} | fresh
        for (_, policy_id, index), _, _ in starts
    ]
    connection.execute(database.insert_new(runs), run_rows)


def _add_steps(
    database: Database, connection: Connection, batch: Row[Any], steps: list[StepTaken]
) -> None:
    if not steps:
        return
    states = _run_states(connection, batch, steps)
    rows: Rows = defaultdict(list)
    for step in steps:
        state = states[step.run.policy_id, step.run.run_index]
        if state.status == "running" and step.step == state.decisions:
            _add_step(rows, state, step)
    for table, table_rows in rows.items():
        database.append(connection, table, table_rows)
    still_running = update(runs).where(runs.c.id == bindparam("run_id"), runs.c.status == "running")
    connection.execute(still_running, [vars(state) for state in states.values()])
    if batch.attempts:
        _update_batch(connection, batch, attempts=0)


def _run_states(
    connection: Connection, batch: Row[Any], steps: list[StepTaken]
) -> dict[tuple[int, int], _RunState]:
    key = runs.c["policy_id", "run_index"]
    state = runs.c["id", "status", "decisions", "fallbacks", "rollouts", "seconds"]
    query = select(*key, *state).where(
        runs.c.policy_id.in_({step.run.policy_id for step in steps}),
        runs.c.instance_id == batch.instance_id,
        runs.c.run_index.in_({step.run.run_index for step in steps}),
    )
    return {(row[0], row[1]): _RunState(*row[2:]) for row in connection.execute(query)}


def _add_step(rows: Rows, state: _RunState, step: StepTaken) -> None:
    at = (state.run_id, step.step)
    for source, sightings in (("seen", step.sightings), ("told", step.news)):
        rows[observations] += [
            (*at, road, int(blocked), source, 0.0) for road, blocked in sightings
        ]
    if step.decision:
        _add_decision(rows, at, step.decision)
        state.decisions += 1
        state.fallbacks += step.decision.reason == Reason.FALLBACK
        state.rollouts += step.decision.rollouts
        state.seconds += step.decision.seconds
    if step.outcome:
        state.status, state.cost, state.error = step.outcome


def _add_decision(rows: Rows, at: tuple[int, int], decision: Decision) -> None:
    estimates = [value if math.isfinite(value) else None for value in decision.estimates]
    options = zip(decision.targets, decision.travel_costs, estimates, decision.samples, strict=True)
    rows[candidates] += [
        (*at, ordinal, target, None, travel, estimate, samples, int(ordinal == decision.choice))
        for ordinal, (target, travel, estimate, samples) in enumerate(options)
    ]
    rows[moves] += [(*at, number, *leg) for number, leg in enumerate(decision.path)]
    action = (decision.path[0].origin, decision.target, None)
    costs = (decision.travel_costs[decision.choice], estimates[decision.choice])
    effort = (decision.rollouts, decision.seconds, decision.reason.value)
    rows[decisions].append((*at, *action, *costs, *effort))
