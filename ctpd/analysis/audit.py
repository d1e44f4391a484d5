"""An audit of stored experiments. The fields of `Audit` are the keys of `audit --json`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ctpd.analysis.checks import Fault, check_run
from ctpd.analysis.live_checks import check_live_run
from ctpd.model.ending import ENDED
from ctpd.model.instance import Instance
from ctpd.store.database import Database
from ctpd.store.experiments import StoredExperiment, load_experiment
from ctpd.store.hazards import DamagedHazardsError
from ctpd.store.instances import load_instance, stored_hash
from ctpd.store.networks import stored_marginals
from ctpd.store.results import experiment_ids
from ctpd.store.trips import StoredRun, load_runs, runs_on

_RUNS_AT_ONCE = 200


class SoundRuns(NamedTuple):
    experiment: StoredExperiment
    instance: Instance
    runs: list[StoredRun]


@dataclass
class Audit:
    experiments: list[int] = field(default_factory=list)
    runs: int = 0
    decisions: int = 0
    recomputed: int = 0  # runs
    not_recomputable: int = 0  # runs whose policy or random streams this ctpd does not have
    faults: list[Fault] = field(default_factory=list)

    def check(self, database: Database, experiment_id: int | None) -> Iterator[SoundRuns]:
        """Audits one experiment, or all, as it is iterated. Yields the runs that have no fault."""
        with database.read() as connection:
            wanted = experiment_ids(connection) if experiment_id is None else [experiment_id]
            experiments = [load_experiment(connection, each) for each in wanted]
        for experiment in experiments:
            self.experiments.append(experiment.id)
            for instance_id in experiment.instances:
                yield from self._check_instance(database, experiment, instance_id)

    def _check_instance(
        self, database: Database, experiment: StoredExperiment, instance_id: int
    ) -> Iterator[SoundRuns]:
        with database.read() as connection:
            try:
                instance = load_instance(connection, instance_id, cached=False)
            except DamagedHazardsError as error:
                self._blame(experiment, f"on {experiment.instances[instance_id]}, {error}")
                return
            marginals = stored_marginals(connection, instance_id, len(instance.roads))
            digest = stored_hash(connection, instance_id)
            statuses = runs_on(connection, experiment, instance_id)
        ends = [
            instance.start,
            *instance.goals,
            *(end for road in instance.roads for end in road[:2]),
        ]
        if not all(0 <= end < len(instance.locations) for end in ends):
            self._blame(experiment, f"the stored instance {instance.name} lacks a location")
            return
        if not _has_hash(instance, digest):
            self._blame(experiment, f"the stored instance {instance.name} has been changed")
        elif not all(map(_is_near, marginals, instance.blockage.marginals)):
            self._blame(experiment, f"a road of {instance.name} has the wrong p_marginal")
        due = experiment.runs * len(experiment.policies)
        ended = sum(status in ENDED for status in statuses.values())
        if experiment.status == "done" and ended != due:
            self._blame(experiment, f"it is done, but has {ended} of {due} runs on {instance.name}")
        run_ids = list(statuses)
        for first in range(0, len(run_ids), _RUNS_AT_ONCE):
            with database.read() as connection:
                runs = load_runs(connection, run_ids[first : first + _RUNS_AT_ONCE])
            yield SoundRuns(experiment, instance, [r for r in runs if self._is_sound(instance, r)])

    def _is_sound(self, instance: Instance, run: StoredRun) -> bool:
        try:
            faults = (check_live_run if run.kind == "live" else check_run)(instance, run)
        except TypeError:  # SQLite lets any column hold any type
            faults = [Fault(run.id, None, "one of its rows holds a value of the wrong type")]
        self.runs += 1
        self.decisions += sum(step.decision is not None for step in run.steps.values())
        self.faults += faults
        return not faults

    def _blame(self, experiment: StoredExperiment, message: str) -> None:
        self.faults.append(Fault(None, None, f"experiment {experiment.id}: {message}"))


def _has_hash(instance: Instance, digest: str) -> bool:
    try:
        return instance.content_hash == digest
    except TypeError:  # SQLite lets any column hold any type
        return False


def _is_near(stored: object, chance: float) -> bool:
    return isinstance(stored, float) and math.isclose(stored, chance, abs_tol=1e-9)
