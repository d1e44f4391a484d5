"""What the plots of an experiment show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ctpd.analysis.intervals import Share
from ctpd.analysis.report import arrival_shares
from ctpd.model.instance import Instance
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import load_instance
from ctpd.store.outcomes import complete_runs_of
from ctpd.store.results import roads_taken, runs_finding_blocked

_Shares = dict[str, dict[int, float]]  # of the runs, by policy and road


@dataclass(frozen=True)
class Distribution:
    """Over one instance's runs that reached a goal or gave up."""

    instance: Instance
    costs: dict[str, list[float]]  # by policy
    clairvoyant_costs: list[float]
    road_shares: _Shares  # that took the road
    runs_finding_blocked: dict[str, dict[int, Sequence[int]]]  # their ids, by policy and road
    # By policy, where runs may give up: the share that arrived, and the share that could have.
    arrivals: dict[str, tuple[Share | None, Share | None]]

    def blocked_share(self, policy: str, roads: Iterable[int]) -> float:
        """Return the share of the policy's runs that found any of these roads blocked."""
        by_road = self.runs_finding_blocked[policy]
        return len({run for road in roads for run in by_road.get(road, ())}) / len(
            self.costs[policy]
        )


def distributions(database: Database, experiment_id: int, only: str | None) -> list[Distribution]:
    """For each instance that has such runs, or only for the one named."""
    found = []
    with database.read() as connection:
        experiment = load_experiment(connection, experiment_id)
        labels = {policy_id: spec.label for policy_id, spec in experiment.policies.items()}
        for instance_id in (
            key for key, name in experiment.instances.items() if only in (None, name)
        ):
            costs: dict[str, list[float]] = {}
            bounds: dict[int, float] = {}
            arrivals = {}
            taken: _Shares = {}
            blocked = {}
            for policy_id, label in labels.items():
                done = complete_runs_of(connection, policy_id, instance_id)
                costs[label] = done["cost"].tolist()
                arrivals[label] = arrival_shares(done)
                counts = roads_taken(connection, policy_id, instance_id)
                taken[label] = {road: count / len(done) for road, count in counts.items()}
                blocked[label] = runs_finding_blocked(connection, policy_id, instance_id)
                simulated = done[~np.isnan(done["clairvoyant_cost"])]
                bounds.update(simulated[["run_index", "clairvoyant_cost"]].tolist())
            if any(costs.values()):
                instance = load_instance(connection, instance_id)
                arrivals = arrivals if instance.can_give_up else {}
                found.append(
                    Distribution(instance, costs, [*bounds.values()], taken, blocked, arrivals)
                )
    return found
