"""What the dashboard reads from the store: the queue, a report, and a trip to show.

It never writes, and it paces itself.
"""

import time
from collections import deque
from dataclasses import dataclass

from sqlalchemy import Connection

from ctpd.analysis.access import stored_findings
from ctpd.analysis.report import Report, build_report
from ctpd.live.history import Frame, History
from ctpd.model.instance import Instance
from ctpd.store.analyses import fetch_analysis
from ctpd.store.claims import Heartbeat
from ctpd.store.database import Database
from ctpd.store.experiments import ANALYSIS, load_experiment
from ctpd.store.instances import load_instance
from ctpd.store.preparations import PreparationUse, preparations_for
from ctpd.store.results import Progress, experiment_ids, present_daemons, progress_of
from ctpd.store.trips import StoredRun, load_runs, run_to_show
from ctpd.town.analysis import Findings
from ctpd.town.study import Study

_QUEUE_LENGTH = 12
_REPORT_SHARE = 0.03  # of the time, at most, goes to statistics, whose cost grows with the runs
_RATE_WINDOW = 60.0  # seconds
_STEP_SECONDS = 0.7
_STEPS_AT_GOAL = 2


@dataclass(frozen=True)
class Snapshot:
    """The state of the queue at one moment, and which experiment is in focus."""

    queue: list[Progress]  # unfinished experiments in the order of service, then the latest others
    focus: Progress | None
    seconds_left: float | None
    daemons: list[Heartbeat]
    preparing: PreparationUse | None = None  # the first of the focus's that is under way


class Watcher:
    """Follows one experiment, or else whichever is being worked on, or else the latest."""

    def __init__(self, database: Database, experiment_id: int | None) -> None:
        self.database, self._pinned = database, experiment_id
        self._focus_id: int | None = None
        self._history: deque[tuple[float, int]] = deque()  # times, and how many runs had ended
        self._report: Report | Findings | None = None
        self._reported = 0, "", 0  # that one's experiment, status, and what was done
        self._study: dict[int, Study] = {}  # of the last analysis that was followed
        self._report_due = 0.0

    def snapshot(self) -> Snapshot:
        """Read the queue and the daemons as they now are."""
        with self.database.read() as connection:
            if self._pinned is not None:
                load_experiment(connection, self._pinned)  # says so if it has been deleted
            unfinished = experiment_ids(connection, only_open=True)[: _QUEUE_LENGTH - 1]
            latest = experiment_ids(connection)[-_QUEUE_LENGTH:]
            ids = list(dict.fromkeys([*unfinished, *reversed(latest)]))[:_QUEUE_LENGTH]
            if self._pinned is not None and self._pinned not in ids:
                ids.append(self._pinned)
            queue = [progress_of(self.database, connection, each) for each in ids]
            daemons = present_daemons(self.database, connection)
            focus = self._choose(queue)
            is_running = focus and focus.status == "running"
            uses = preparations_for(connection, focus.experiment) if focus and is_running else []
        preparing = next((use for use in uses if use.stage < use.stages), None)
        return Snapshot(queue, focus, self._seconds_left(focus), daemons, preparing)

    def report(self, focus: Progress) -> Report | Findings | None:
        """Return the experiment's results, which are built anew only as often as is cheap."""
        state, started = (focus.experiment, focus.status), time.monotonic()
        if state != self._reported[:2] or (
            focus.done != self._reported[2] and started >= self._report_due
        ):
            working = time.thread_time()
            self._report, self._reported = self._results(focus), (*state, focus.done)
            self._report_due = started + (time.thread_time() - working) / _REPORT_SHARE
        return self._report

    def _results(self, focus: Progress) -> Report | Findings | None:
        if focus.kind != ANALYSIS:
            return build_report(self.database, focus.experiment, by_scenario=False)
        if not focus.done:
            return None
        if focus.experiment not in self._study:
            self._study = {focus.experiment: Study(fetch_analysis(self.database, focus.experiment))}
        return stored_findings(self.database, focus.experiment, self._study[focus.experiment])

    def _choose(self, queue: list[Progress]) -> Progress | None:
        """Return the experiment to follow."""
        if self._pinned is not None:
            return next(each for each in queue if each.experiment == self._pinned)
        running = (each for each in queue if each.status == "running")
        return next(running, max(queue, key=lambda each: each.experiment, default=None))

    def _seconds_left(self, focus: Progress | None) -> float | None:
        """Estimate the time left from the rate at which runs have lately ended."""
        if focus is None or focus.status != "running" or focus.experiment != self._focus_id:
            self._history.clear()
        if focus is None or focus.ended_runs == 0:
            return None
        now, ended = time.monotonic(), focus.ended_runs
        self._focus_id = focus.experiment
        self._history.append((now, ended))
        while len(self._history) > 2 and now - self._history[1][0] > _RATE_WINDOW:
            if self._history[1][1] == ended:  # slow runs need a longer window
                break
            self._history.popleft()
        since, before = self._history[0]
        return (focus.total - ended) * (now - since) / (ended - before) if ended > before else None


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
        """Return the run and the step to show now, or None if no run has begun."""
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
        """Go on to the run's next step, or after its end to a run of the next policy."""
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
