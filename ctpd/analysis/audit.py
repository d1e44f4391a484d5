"""An audit of stored experiments. The fields of `Audit` are the keys of `audit --json`."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection

from ctpd.analysis.access import faults_of_analysis
from ctpd.analysis.checks import Fault, check_live_run, check_run
from ctpd.model.ending import ENDED
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.store.database import Database
from ctpd.store.experiments import StoredExperiment, load_experiment
from ctpd.store.hazards import DamagedHazardsError
from ctpd.store.instances import instances_by_map, load_instance, stored_hash
from ctpd.store.networks import NetworkReader, stored_marginals
from ctpd.store.results import experiment_ids
from ctpd.store.trips import StoredRun, load_runs, runs_on

_RUNS_AT_ONCE = 200


class SoundRuns(NamedTuple):
    """Some runs of one experiment on one instance, in which the audit found no fault."""

    experiment: StoredExperiment
    instance: Instance
    runs: list[StoredRun]


@dataclass
class Audit:
    """What an audit has checked and found so far."""

    experiments: list[int] = field(default_factory=list)
    runs: int = 0
    decisions: int = 0
    recomputed: int = 0  # runs
    not_recomputable: int = 0  # runs whose policy or random streams this ctpd does not have
    faults: list[Fault] = field(default_factory=list)
    analyses: int = 0  # of towns, among the experiments

    def check(
        self, database: Database, experiment_id: int | None, recompute: bool = False
    ) -> Iterator[SoundRuns]:
        """Audit one experiment or all, while being iterated, and yield the runs with no fault.

        The work goes map by map, so that each map is read and checked once. `recompute` makes
        the trips of analyses again, which have no runs to yield.
        """
        with database.read() as connection:
            self.experiments = (
                experiment_ids(connection) if experiment_id is None else [experiment_id]
            )
            users: dict[int, list[StoredExperiment]] = defaultdict(list)  # by instance
            for number in self.experiments:
                experiment = load_experiment(connection, number)
                for instance_id in experiment.instances:
                    users[instance_id].append(experiment)
            ordered = [each for each in instances_by_map(connection) if each in users]
        checker = _InstanceChecker()
        for instance_id in ordered:
            with database.read() as connection:
                instance, flaw = checker.load(connection, instance_id)
            for experiment in users[instance_id]:
                if flaw:
                    self._add_fault(experiment, f"on {experiment.instances[instance_id]}, {flaw}")
                if instance and experiment.is_analysis:
                    self.analyses += 1
                    for message in faults_of_analysis(database, experiment.id, recompute):
                        self._add_fault(experiment, message)
                elif instance:
                    yield from self._check_runs(database, experiment, instance_id, instance)

    def _check_runs(
        self, database: Database, experiment: StoredExperiment, instance_id: int, instance: Instance
    ) -> Iterator[SoundRuns]:
        """Check that an experiment has all its runs on an instance, and audit each of them."""
        with database.read() as connection:
            statuses = runs_on(connection, experiment, instance_id)
        due = experiment.runs * len(experiment.policies)
        ended = sum(status in ENDED for status in statuses.values())
        if experiment.status == "done" and ended != due:
            message = f"it is done, but has {ended} of {due} runs on {instance.name}"
            self._add_fault(experiment, message)
        run_ids = list(statuses)
        for first in range(0, len(run_ids), _RUNS_AT_ONCE):
            with database.read() as connection:
                runs = load_runs(connection, run_ids[first : first + _RUNS_AT_ONCE])
            yield SoundRuns(experiment, instance, [r for r in runs if self._is_sound(instance, r)])

    def _is_sound(self, instance: Instance, run: StoredRun) -> bool:
        """Check one run, count it, keep its faults, and return whether it has none."""
        try:
            faults = (check_live_run if run.kind == "live" else check_run)(instance, run)
        except TypeError:  # SQLite lets any column hold any type
            faults = [Fault(run.id, None, "one of its rows holds a value of the wrong type")]
        self.runs += 1
        self.decisions += sum(step.decision is not None for step in run.steps.values())
        self.faults += faults
        return not faults

    def _add_fault(self, experiment: StoredExperiment, message: str) -> None:
        self.faults.append(Fault(None, None, f"experiment {experiment.id}: {message}"))


class _InstanceChecker:
    """Loads instances from their rows and checks them. A network is checked once for a series."""

    def __init__(self) -> None:
        self._reader = NetworkReader()
        self._sound: Network | None = None  # the last network that passed

    def load(self, connection: Connection, instance_id: int) -> tuple[Instance | None, str | None]:
        """Return the instance, unless it is too damaged to use, and what is wrong with it."""
        try:
            instance = load_instance(connection, instance_id, self._reader.load)
        except DamagedHazardsError as error:
            return None, str(error)
        except (IndexError, TypeError, ValueError):  # in cutting its roads
            return None, "the stored instance has been changed"
        network, size = instance.network, len(instance.locations)
        ends = np.array([instance.start, *instance.goals]), network.end_a, network.end_b
        if any(((each < 0) | (each >= size)).any() for each in ends):
            return None, "the stored instance lacks a location"
        if not _has_hash(instance, stored_hash(connection, instance_id)):
            return instance, "the stored instance has been changed"
        if network is not self._sound:
            marginals = stored_marginals(connection, instance_id, len(network.roads))
            if not all(map(_is_near, marginals, network.blockage.marginals)):
                return instance, "a road has the wrong p_marginal"
            self._sound = network
        return instance, None


def _has_hash(instance: Instance, digest: str) -> bool:
    try:
        return instance.content_hash == digest
    except TypeError:  # SQLite lets any column hold any type
        return False


def _is_near(stored: object, chance: float) -> bool:
    return isinstance(stored, float) and math.isclose(stored, chance, abs_tol=1e-9)
