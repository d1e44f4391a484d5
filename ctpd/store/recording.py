"""Writing what runs report."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from sqlalchemy import Connection, Insert, Row, Table, bindparam, select, update

from ctpd.model.decision import Decision, Reason
from ctpd.model.experiment import BatchFinished, Event, RunStarted, StepTaken, by_token
from ctpd.store.database import Database
from ctpd.store.experiments import end_if_finished
from ctpd.store.schema import (
    RUN_SUMS,
    batches,
    candidates,
    decisions,
    drawn_scenarios,
    moves,
    observations,
    runs,
    weathers,
)
from ctpd.version import __version__

FRESH_RUN: dict[str, Any] = {"status": "running", "ctpd_version": __version__}
FRESH_RUN |= dict.fromkeys(RUN_SUMS, 0)

Rows = defaultdict[Table, list[tuple[Any, ...]]]
Held = list[tuple[Row[Any], list[Event]]]  # batches whose claim holds, with their events


@dataclass
class _RunState:
    """The columns of `runs` that change as a run goes on."""

    run_id: int
    status: str
    decisions: int
    fallbacks: int
    sensings: int
    backouts: int
    rollouts: int
    seconds: float
    cost: float | None = None
    error: str | None = None
    goal: int | None = None


# These are built once, since building a statement costs several times what running it does.
_HELD = (
    select(*batches.c["id", "lease_token", "experiment_id", "instance_id", "attempts"])
    .where(batches.c.lease_token.in_(bindparam("tokens")))
    .order_by(batches.c.id)
    .with_for_update()
)
_STATES = select(
    *runs.c["policy_id", "run_index"],
    *runs.c[("id", "status", *RUN_SUMS)],
).where(
    runs.c.policy_id.in_(bindparam("policies")),
    runs.c.instance_id == bindparam("instance"),
    runs.c.run_index.in_(bindparam("indices")),
)
_OWN_WEATHER = select(weathers.c.id).where(
    weathers.c.experiment_id == bindparam("experiment"),
    weathers.c.instance_id == bindparam("instance"),
    weathers.c.run_index == bindparam("index"),
)
_UPDATE_RUN = update(runs).where(runs.c.id == bindparam("run_id"), runs.c.status == "running")
_UPDATE_BATCH = update(batches).where(batches.c.id == bindparam("batch"))


def record(database: Database, events: Sequence[Event]) -> set[str]:
    """Store the runs' events in one transaction, leaving out those whose claim has been lost.

    Returns the tokens that held. A second call with the same events changes nothing, so a commit
    in doubt can be repeated.
    """
    groups = by_token(events)
    with database.write() as connection:
        locked = connection.execute(_HELD, {"tokens": [*groups]}).all()
        held = [(batch, groups[batch.lease_token]) for batch in locked]
        _start_runs(database, connection, held)
        _add_steps(database, connection, held)
        finished = [batch for batch, own in held if isinstance(own[-1], BatchFinished)]
        _update_batches(connection, finished, status="done", lease_token=None, expires_at=None)
        for experiment_id in sorted({batch.experiment_id for batch in finished}):
            end_if_finished(database, connection, experiment_id)
    return {batch.lease_token for batch in locked}


def _update_batches(connection: Connection, chosen: list[Row[Any]], **values: Any) -> None:
    if chosen:
        connection.execute(_UPDATE_BATCH, [{"batch": batch.id} | values for batch in chosen])


@lru_cache(maxsize=1)
def _insertions(database: Database) -> tuple[Insert, Insert, Insert]:
    """Return the statements that insert a weather, a scenario that it drew, and a run in it."""
    names = {"experiment_id": "experiment", "instance_id": "instance", "run_index": "index"}
    place: dict[str, Any] = {column: bindparam(name) for column, name in names.items()}
    return (
        database.insert_new(weathers).values(**place),
        database.insert_new(drawn_scenarios).values(weather_id=_OWN_WEATHER.scalar_subquery()),
        database.insert_new(runs).values(**place, weather_id=_OWN_WEATHER.scalar_subquery()),
    )


def _start_runs(database: Database, connection: Connection, held: Held) -> None:
    """Insert each run that has started, and its weather unless that is stored already."""
    weather_rows, scenario_rows, run_rows = {}, [], []
    for batch, events in held:
        owners = {"experiment": batch.experiment_id, "instance": batch.instance_id}
        for run, weather, cost, good in (each for each in events if isinstance(each, RunStarted)):
            place = owners | {"index": run.run_index}
            run_rows.append(place | FRESH_RUN | {"policy_id": run.policy_id})
            if (batch.id, run.run_index) in weather_rows:
                continue
            drawn = [
                place | {"hazard": hazard, "scenario": scenario}
                for hazard, scenario in enumerate(weather.scenarios)
                if scenario is not None
            ]
            facts = {
                "clairvoyant_cost": cost,
                "reachable": int(good),
                **_pack_roads(weather.blocked),
            }
            weather_rows[batch.id, run.run_index] = place | facts | {"scenarios_drawn": len(drawn)}
            scenario_rows += drawn
    if run_rows:
        new_weather, new_scenario, new_run = _insertions(database)
        connection.execute(new_weather, [*weather_rows.values()])
        if scenario_rows:
            connection.execute(new_scenario, scenario_rows)
        connection.execute(new_run, run_rows)


def _add_steps(database: Database, connection: Connection, held: Held) -> None:
    """Insert the steps that are new, and bring their runs' sums up to date."""
    rows: Rows = defaultdict(list)
    changed: list[_RunState] = []
    progressed = []
    for batch, events in held:
        if steps := [each for each in events if isinstance(each, StepTaken)]:
            states = _run_states(connection, batch, steps)
            for step in steps:
                state = states[step.run.policy_id, step.run.run_index]
                if state.status == "running" and step.step == state.decisions:
                    _add_step(rows, state, step)
            changed += states.values()
            progressed += [batch] if batch.attempts else []
    for table, table_rows in rows.items():
        database.append(connection, table, table_rows)
    if changed:
        connection.execute(_UPDATE_RUN, [vars(state) for state in changed])
    _update_batches(connection, progressed, attempts=0)


def _run_states(
    connection: Connection, batch: Row[Any], steps: list[StepTaken]
) -> dict[tuple[int, int], _RunState]:
    """Load the stored totals of the runs that those steps belong to, by policy and run index."""
    wanted = {
        "policies": [*{step.run.policy_id for step in steps}],
        "instance": batch.instance_id,
        "indices": [*{step.run.run_index for step in steps}],
    }
    return {(row[0], row[1]): _RunState(*row[2:]) for row in connection.execute(_STATES, wanted)}


def _add_step(rows: Rows, state: _RunState, step: StepTaken) -> None:
    """Add the rows that store a step, and bring its run's totals up to date."""
    at = (state.run_id, step.step)
    rows[observations] += [
        (*at, road, int(blocked), source, cost)
        for sightings, source, cost in (
            (step.sightings, "seen", 0.0),
            (step.sensed, "sensed", step.sensing_cost),
        )
        for road, blocked in sightings
    ]
    if step.decision:
        _add_decision(rows, at, step.decision)
        state.decisions += 1
        state.fallbacks += step.decision.reason == Reason.FALLBACK
        state.sensings += step.decision.sensed_road is not None
        state.backouts += step.decision.backs_out
        state.rollouts += step.decision.rollouts
        state.seconds += step.decision.seconds
    if step.outcome:
        state.status, state.cost, state.error, state.goal = step.outcome


def _add_decision(rows: Rows, at: tuple[int, int], decision: Decision) -> None:
    """Add the rows that store a decision, its candidates and its move."""
    estimates = [value if math.isfinite(value) else None for value in decision.estimates]
    count, chosen = len(estimates), [0] * len(estimates)
    chosen[decision.choice] = 1
    keys = [at[0]] * count, [at[1]] * count, range(count)
    options = decision.targets, decision.sensed_roads, decision.travel_costs, estimates
    rows[candidates] += zip(
        *keys, *options, decision.samples, chosen, decision.backing_flags, strict=True
    )
    rows[moves] += [(*at, number, *leg) for number, leg in enumerate(decision.path)]
    location = decision.path[0].origin if decision.path else decision.target
    action = (location, decision.target, decision.sensed_road)
    costs = (decision.travel_costs[decision.choice], estimates[decision.choice])
    effort = (decision.rollouts, decision.seconds, decision.reason.value)
    rows[decisions].append(
        (*at, *action, *costs, *effort, decision.left_out, int(decision.backs_out))
    )


def _pack_roads(blocked: bytes) -> dict[str, Any]:
    """Return the columns of `weathers` that hold a bit for each of the roads' bytes."""
    bits = np.packbits(np.frombuffer(blocked, np.uint8), bitorder="little")
    return {"blocked": bits.tobytes(), "bits": len(blocked)}
