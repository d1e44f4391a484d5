"""What the plots and the page of an experiment show of each instance."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from sqlalchemy import Connection

from ctpd.analysis.estimates import Runs, estimate
from ctpd.analysis.intervals import Share
from ctpd.model.instance import Instance
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import load_instance
from ctpd.store.results import roads_taken, runs_finding_blocked, trips_of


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
