"""Whole runs read back, row for row. Nothing here assumes that the rows are sound."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from sqlalchemy import Connection, Table, and_, func, select

from ctpd.errors import InputError
from ctpd.model.changes import Change, Kind
from ctpd.model.decision import Decision, Reason
from ctpd.model.ending import COMPLETE
from ctpd.model.network import Leg
from ctpd.model.weather import Weather
from ctpd.store.experiments import StoredExperiment, as_id
from ctpd.store.schema import (
    candidates,
    decisions,
    drawn_scenarios,
    experiments,
    hazards,
    instances,
    moves,
    networks,
    observations,
    policies,
    runs,
    trip_changes,
    weathers,
)

_WHERE_TO_LOOK = "`ctpd report` names runs worth replaying, and `ctpd status` live trips."


class StoredObservation(NamedTuple):
    road: int
    blocked: int
    sensing_cost: float
    source: str


class StoredDecision(NamedTuple):
    location: int
    target: int
    travel_cost: float
    estimate: float | None
    rollouts: int
    seconds: float
    reason: str
    sensed_road: int | None
    candidates_left_out: int
    backs_out: int = 0

    @property
    def gives_up(self) -> bool:
        is_move = self.backs_out or self.reason == Reason.FOLLOWED  # which may go round a block
        return self.target == self.location and self.sensed_road is None and not is_move


class StoredCandidate(NamedTuple):
    target: int
    travel_cost: float
    estimate: float | None
    samples: int
    chosen: int
    sensed_road: int | None
    backs_out: int = 0


@dataclass
class StoredStep:
    observations: list[StoredObservation] = field(default_factory=list)
    decision: StoredDecision | None = None
    candidates: list[StoredCandidate] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)

    @property
    def undoes(self) -> bool:
        return any(change.kind == Kind.UNDID for change in self.changes)

    def decide(self, location: int, decision: Decision) -> None:
        """Fill in the rows that the decision would be read back as."""
        estimates = [each if math.isfinite(each) else None for each in decision.estimates]
        chosen = [int(at == decision.choice) for at in range(len(estimates))]
        ways = decision.targets, decision.travel_costs, estimates
        kinds = decision.sensed_roads, decision.backing_flags
        rows = zip(*ways, decision.samples, chosen, *kinds, strict=True)
        self.candidates, self.legs = [*map(StoredCandidate._make, rows)], [*decision.path]
        self.decision = StoredDecision(
            location,
            *self.candidates[decision.choice][:3],
            decision.rollouts,
            decision.seconds,
            decision.reason.value,
            decision.sensed_road,
            decision.left_out,
            int(decision.backs_out),
        )


@dataclass(frozen=True)
class StoredRun:
    id: int
    experiment_id: int
    instance_id: int
    policy_id: int
    run_index: int
    status: str
    cost: float | None
    decisions: int
    fallbacks: int
    sensings: int
    backouts: int
    rollouts: int
    error: str | None
    policy: str
    kind: str  # of its experiment: simulated or live
    goal: int | None  # the one that it reached
    clairvoyant_cost: float | None
    reachable: bool | None  # whether its weather is good
    weather: Weather | None
    has_its_scenarios: bool  # no row of its weather's scenarios is missing or stray
    steps: dict[int, StoredStep]  # by number, in order


def load_run(connection: Connection, run_id: int) -> StoredRun:
    """Load one run with all its steps. Raises InputError if there is no such run."""
    found = load_runs(connection, [as_id(run_id)])
    if not found:
        raise InputError(f"there is no run {run_id}. {_WHERE_TO_LOOK}")
    return found[0]


def load_runs(
    connection: Connection, run_ids: Sequence[int], first_step: int = 0
) -> list[StoredRun]:
    """Load those of the runs that exist, in the order of their ids, with steps from that one on."""
    if not run_ids:
        return []
    steps: dict[int, dict[int, StoredStep]] = defaultdict(lambda: defaultdict(StoredStep))

    def rows(table: Table, kind: Any) -> Iterator[tuple[StoredStep, Any]]:
        query = select(*table.c[("run_id", "step", *kind._fields)]).order_by(*table.primary_key)
        query = query.where(table.c.run_id.in_(run_ids), table.c.step >= first_step)
        for run_id, step, *values in connection.execute(query):
            yield steps[run_id][step], kind._make(values)

    for step, observation in rows(observations, StoredObservation):
        step.observations.append(observation)
    for step, decision in rows(decisions, StoredDecision):
        step.decision = decision
    for step, candidate in rows(candidates, StoredCandidate):
        step.candidates.append(candidate)
    for step, leg in rows(moves, Leg):
        step.legs.append(leg)
    for step, change in rows(trip_changes, Change):
        step.changes.append(change)

    own = runs.c["id", "experiment_id", "instance_id", "policy_id", "run_index", "status", "cost"]
    sums = runs.c["decisions", "fallbacks", "sensings", "backouts", "rollouts", "error"]
    shared = ("experiment_id", "instance_id", "run_index")
    own_weather = and_(
        runs.c.weather_id == weathers.c.id, *(runs.c[name] == weathers.c[name] for name in shared)
    )
    heads = connection.execute(
        select(
            *own,
            *sums,
            policies.c.label,
            experiments.c.kind,
            runs.c.goal,
            weathers.c.clairvoyant_cost,
            weathers.c.reachable,
            weathers.c.blocked,
            weathers.c.bits,
            weathers.c.scenarios_drawn,
        )
        .select_from(
            runs.join(experiments)
            .join(policies, runs.c.policy_id == policies.c.id)
            .outerjoin(weathers, own_weather)
        )
        .where(runs.c.id.in_(run_ids))
        .order_by(runs.c.id)
    ).all()
    found, drawn = [], _scenarios_of(connection, run_ids)
    for *head, reachable, stored, bits, count in heads:
        blocked = stored and _unpack_roads(stored, bits)
        scenarios, row_count = drawn.get(head[0], ((), 0))
        head += (None, None) if blocked is None else (bool(reachable), Weather(blocked, scenarios))
        head.append(row_count == (count or 0) == len(scenarios) - scenarios.count(None))
        head.append(dict(sorted(steps[head[0]].items())))
        found.append(StoredRun(*head))
    return found


def _scenarios_of(
    connection: Connection, run_ids: Sequence[int]
) -> dict[int, tuple[tuple[int | None, ...], int]]:
    """Return, by run, the scenario that each hazard drew and how many rows told of them."""
    drawn: dict[int, dict[int, int]] = defaultdict(dict)
    own = select(runs.c.id).where(runs.c.id.in_(run_ids))
    rows = own.join(drawn_scenarios, drawn_scenarios.c.weather_id == runs.c.weather_id)
    for run_id, hazard, scenario in connection.execute(
        rows.add_columns(*drawn_scenarios.c["hazard", "scenario"])
    ):
        drawn[run_id][hazard] = scenario
    count = select(func.count()).where(hazards.c.hazard_set_id == networks.c.hazard_set_id)
    counts = own.join_from(runs, instances).join(networks).add_columns(count.scalar_subquery())
    return {
        run_id: (tuple(map(drawn[run_id].get, range(hazard_count))), len(drawn[run_id]))
        for run_id, hazard_count in connection.execute(counts)
    }


def runs_on(
    connection: Connection, experiment: StoredExperiment, instance_id: int
) -> dict[int, str]:
    """Return the status of each of an experiment's runs on one instance, by the run's id."""
    own = runs.c.policy_id.in_(experiment.policies) & (runs.c.instance_id == instance_id)
    rows = connection.execute(select(runs.c.id, runs.c.status).where(own).order_by(runs.c.id))
    return dict(rows.all())


def runs_on_the_same_weather(connection: Connection, run_id: int) -> dict[str, int]:
    """Return the id of each policy's run in the same weather as this run, by its label."""
    weather_id = select(runs.c.weather_id).filter_by(id=run_id).scalar_subquery()
    query = (
        select(policies.c.label, runs.c.id).join_from(runs, policies).order_by(policies.c.ordinal)
    )
    rows = connection.execute(query.where(runs.c.weather_id == weather_id.correlate(None)))
    return dict(rows.all())


def run_to_show(connection: Connection, experiment_id: int, policy_id: int) -> int | None:
    """Return the policy's newest run that is under way, or else its newest complete one."""
    newest = select(func.max(runs.c.id)).filter_by(experiment_id=experiment_id, policy_id=policy_id)
    under_way: int | None = connection.scalar(
        newest.filter_by(status="running").where(runs.c.decisions > 0)
    )
    return under_way or connection.scalar(newest.where(runs.c.status.in_(COMPLETE)))


def _unpack_roads(stored: bytes, bits: int) -> bytes:
    """Return a byte for each road of a stored weather, or none if it is damaged."""
    if not (isinstance(stored, bytes) and isinstance(bits, int)) or len(stored) != (bits + 7) // 8:
        return b""
    return np.unpackbits(np.frombuffer(stored, np.uint8), count=bits, bitorder="little").tobytes()
