"""What a policy's runs say of it: its means, its differences from a baseline, and their spread."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection

from ctpd.analysis.intervals import Mean, Sample, Share, mean_over_instances, share_over_instances
from ctpd.model.instance import Instance
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import load_instance
from ctpd.store.results import (
    CompleteRuns,
    TripTerms,
    complete_runs_of,
    roads_taken,
    runs_finding_blocked,
    trips_of,
)


class Runs(NamedTuple):
    """Some complete runs of one policy on one instance."""

    trip: TripTerms
    rows: CompleteRuns
    out_of: int  # all of its complete runs there

    @classmethod
    def load(cls, connection: Connection, policy_id: int, trip: TripTerms) -> "Runs":
        """Load all of a policy's complete runs on an instance."""
        rows = complete_runs_of(connection, policy_id, trip.instance_id)
        return cls(trip, rows, len(rows))

    def where(self, chosen: NDArray[Any]) -> "Runs":
        """Return the runs that a mask or an array of places picks."""
        return self._replace(rows=self.rows[chosen])

    def sample(self, values: NDArray[Any]) -> Sample:
        """Return the sample of one value for each run, without the runs whose value is NaN."""
        known = ~np.isnan(values)
        return Sample(self.trip.layout, self.rows["run_index"][known], values[known], self.out_of)

    @property
    def travel(self) -> NDArray[np.float64]:
        """Return each run's cost if it arrived, and NaN if it gave up."""
        return np.where(self.rows["arrived"], self.rows["cost"], np.nan)

    @property
    def clairvoyant_travel(self) -> NDArray[np.float64]:
        """Return the clairvoyant's cost in each run's weather, and NaN where it gives up."""
        costs = self.rows["clairvoyant_cost"]
        return np.where(costs == self.trip.give_up_cost, np.nan, costs)


class Estimates(NamedTuple):
    """A policy's shares and means. Each is None if no run counts towards it."""

    # These two are of the instances with a cost of giving up.
    arrived: Share | None
    reachable: Share | None
    # These two are of the runs that arrived.
    travel: Mean | None
    clairvoyant_travel: Mean | None
    # These two are of all runs, and include the cost of giving up.
    cost: Mean | None
    clairvoyant_cost: Mean | None


class Differences(NamedTuple):
    """A policy's figures less the baseline's, in the same weathers."""

    pairs: int
    cost: Mean | None
    baseline_cost: Mean | None
    arrived: Mean | None  # of the shares that arrived
    # The rest are of the weathers in which both arrived, so that giving up gains nothing.
    arrived_pairs: int
    travel: Mean | None
    baseline_travel: Mean | None


def estimate(runs: Sequence[Runs]) -> Estimates:
    """Estimate a policy's figures from its runs on each instance."""
    may_give_up = [each for each in runs if each.trip.give_up_cost is not None]
    arrivals = [each.where(each.rows["arrived"]) for each in runs]
    return Estimates(
        arrived=share_over_instances(_samples(may_give_up, "arrived")),
        reachable=share_over_instances(_samples(may_give_up, "reachable")),
        travel=mean_over_instances(_samples(arrivals, "cost")),
        clairvoyant_travel=mean_over_instances(
            [each.sample(each.clairvoyant_travel) for each in arrivals]
        ),
        cost=mean_over_instances(_samples(runs, "cost")),
        clairvoyant_cost=mean_over_instances(_samples(runs, "clairvoyant_cost")),
    )


def compare(runs: Sequence[Runs], baseline: Sequence[Runs]) -> Differences:
    """Compare a policy with the baseline, given the runs of both on each instance."""
    costs, baseline_costs, arrivals, travels, baseline_travels = [], [], [], [], []
    for ours, theirs in map(_paired, runs, baseline):
        costs.append(ours.sample(ours.rows["cost"] - theirs.rows["cost"]))
        baseline_costs.append(ours.sample(theirs.rows["cost"]))
        travels.append(ours.sample(ours.travel - theirs.travel))
        baseline_travels.append(ours.sample(np.where(ours.rows["arrived"], theirs.travel, np.nan)))
        if ours.trip.give_up_cost is not None:
            gaps = ours.rows["arrived"].astype(float) - theirs.rows["arrived"]
            arrivals.append(ours.sample(gaps))
    return Differences(
        pairs=sum(len(each.values) for each in costs),
        cost=mean_over_instances(costs),
        baseline_cost=mean_over_instances(baseline_costs),
        arrived=mean_over_instances(arrivals),
        arrived_pairs=sum(len(each.values) for each in travels),
        travel=mean_over_instances(travels),
        baseline_travel=mean_over_instances(baseline_travels),
    )


def _samples(runs: Sequence[Runs], column: str) -> list[Sample]:
    return [each.sample(each.rows[column]) for each in runs]


def _paired(ours: Runs, theirs: Runs) -> tuple[Runs, Runs]:
    """Keep the runs of each policy whose weathers the other has completed too."""
    shared = np.isin(ours.rows["run_index"], theirs.rows["run_index"])
    out_of = ours.out_of - int(np.count_nonzero(~shared))
    return (
        ours.where(shared)._replace(out_of=out_of),
        theirs.where(np.isin(theirs.rows["run_index"], ours.rows["run_index"])),
    )


@dataclass(frozen=True)
class Distribution:
    """One instance's runs that reached a goal or gave up. Each dictionary has every policy."""

    instance: Instance
    runs: dict[str, int]
    travel: dict[str, list[float]]  # of the runs that arrived
    weathers: int  # that any policy has completed; none for a live trip
    clairvoyant_travel: list[float]  # in those of them in which the clairvoyant arrives
    road_shares: dict[str, dict[int, float]]  # of the runs, by the road that they took
    runs_finding_blocked: dict[str, dict[int, Sequence[int]]]  # their ids, by road
    # Only where runs may give up: the share that arrived, and the share that could have.
    arrivals: dict[str, tuple[Share | None, Share | None]]

    @property
    def longest_travel(self) -> float:
        """Return the longest travel of any run that arrived, the clairvoyant's included."""
        travels = *self.travel.values(), self.clairvoyant_travel
        return max(max(each, default=0.0) for each in travels)

    def blocked_share(self, policy: str, roads: Iterable[int]) -> float:
        """Return the share of the policy's runs that found any of these roads blocked."""
        by_road = self.runs_finding_blocked[policy]
        return len({run for road in roads for run in by_road.get(road, ())}) / self.runs[policy]


def distributions(database: Database, experiment_id: int, only: str | None) -> list[Distribution]:
    """Load each instance that has complete runs, or only the one named."""
    found = []
    with database.read() as connection:
        policies = load_experiment(connection, experiment_id).policies
        ids = {spec.label: policy_id for policy_id, spec in policies.items()}
        for trip in trips_of(connection, experiment_id):
            if only in (None, trip.name):
                runs = {label: Runs.load(connection, ids[label], trip) for label in ids}
                if any(each.out_of for each in runs.values()):
                    found.append(_distribution(connection, trip.instance_id, ids, runs))
    return found


def _distribution(
    connection: Connection, instance_id: int, policy_ids: dict[str, int], runs: dict[str, Runs]
) -> Distribution:
    """Collect each policy's travel on an instance, the roads it took and those it found blocked."""
    instance = load_instance(connection, instance_id)
    travel, road_shares, blocked, arrivals = {}, {}, {}, {}
    bounds: dict[int, float] = {}  # by run index
    for label, own in runs.items():
        travel[label] = own.rows["cost"][own.rows["arrived"]].tolist()
        counts = roads_taken(connection, policy_ids[label], instance_id)
        road_shares[label] = {road: count / own.out_of for road, count in counts.items()}
        blocked[label] = runs_finding_blocked(connection, policy_ids[label], instance_id)
        if instance.can_give_up:
            found = estimate([own])
            arrivals[label] = found.arrived, found.reachable
        simulated = own.where(~np.isnan(own.rows["clairvoyant_cost"]))
        indices = simulated.rows["run_index"].tolist()
        bounds.update(zip(indices, simulated.clairvoyant_travel.tolist(), strict=True))
    return Distribution(
        instance=instance,
        runs={label: own.out_of for label, own in runs.items()},
        travel=travel,
        weathers=len(bounds),
        clairvoyant_travel=[cost for cost in bounds.values() if not np.isnan(cost)],
        road_shares=road_shares,
        runs_finding_blocked=blocked,
        arrivals=arrivals,
    )
