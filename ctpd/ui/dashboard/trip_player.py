"""The trip that the dashboard shows."""

import time

from sqlalchemy import Connection

from ctpd.live.history import Frame, History
from ctpd.model.instance import Instance
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import load_instance
from ctpd.store.results import Progress
from ctpd.store.trips import StoredRun, load_runs, run_to_show

_STEP_SECONDS = 0.7
_STEPS_AT_GOAL = 2


class TripPlayer:
    """Picks a run in progress and follows it at a pace that the eye can, policy after policy.

    A live trip is shown as it now stands.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._instances: dict[int, Instance] = {}
        self._run: StoredRun | None = None
        self._history: History | None = None
        self._frames: list[Frame] = []
        self._step, self._step_due, self._turn = 0, 0.0, 0

    def current(self, focus: Progress) -> tuple[StoredRun, Frame] | None:
        if self._run is None or time.monotonic() >= self._step_due:
            self._step_due = time.monotonic() + _STEP_SECONDS
            with self._database.read() as connection:
                if focus.live_run:
                    self._follow_live(connection, focus.live_run)
                    self._step = len(self._frames) - 1
                else:
                    self._advance(connection, focus.experiment)
        if self._run is None:
            return None
        return self._run, self._frames[min(self._step, len(self._frames) - 1)]

    def _advance(self, connection: Connection, experiment_id: int) -> None:
        run = self._run
        if run and run.experiment_id == experiment_id:
            if run.status == "running":
                self._load(connection, run.id)
                self._step = min(self._step + 1, len(self._frames) - 1)
                return
            if self._step < len(self._frames) + _STEPS_AT_GOAL:
                self._step += 1
                return
        policy_ids = list(load_experiment(connection, experiment_id).policies)
        self._step, self._turn = 0, self._turn + 1
        for offset in range(len(policy_ids)):
            policy_id = policy_ids[-(self._turn + offset) % len(policy_ids)]
            if run_id := run_to_show(connection, experiment_id, policy_id):
                self._load(connection, run_id)
                return
        self._run = None

    def _follow_live(self, connection: Connection, run_id: int) -> None:
        """Load only the new steps of a live trip, whose earlier ones never change."""
        if not (self._run and self._history and self._run.id == run_id):
            self._load(connection, run_id)
            return
        self._run = next(iter(load_runs(connection, [run_id], self._history.now.step)), None)
        if self._run:
            self._history.catch_up(self._run)
            self._frames = self._history.frames_to_show()

    def _load(self, connection: Connection, run_id: int) -> None:
        self._run = run = next(iter(load_runs(connection, [run_id])), None)
        if run:
            if run.instance_id not in self._instances:
                self._instances = {run.instance_id: load_instance(connection, run.instance_id)}
            self._history = History.of(self._instances[run.instance_id], run)
            self._frames = self._history.frames_to_show()
