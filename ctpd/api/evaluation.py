"""Running experiments from Python, or queueing them."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import trio

from ctpd.actors.blocking import run_blocking, write_to
from ctpd.analysis.access import as_dictionary, results_of
from ctpd.analysis.report import Report
from ctpd.api.arguments import Db
from ctpd.api.maps import Source, as_instance, load_trips
from ctpd.api.settings import Settings, settings_for
from ctpd.api.stores import ExperimentRef, number_in, opened
from ctpd.daemon.analyses import require_version
from ctpd.daemon.batch import policies_of, renewed_policies
from ctpd.daemon.lifecycle import work
from ctpd.daemon.supervisor import DaemonOptions
from ctpd.errors import InputError, first_error
from ctpd.io.files import is_a_map
from ctpd.maps.loading import TRIP_KEYWORDS
from ctpd.model.experiment import Experiment
from ctpd.model.instance import Instance, Place
from ctpd.policies.registry import Objects, Policies, build_policy, parse_policies, require_support
from ctpd.sampling.chance import chance_of_good_weather, require_good_weather
from ctpd.store.address import Address
from ctpd.store.database import Database
from ctpd.store.experiments import (
    begin_anew,
    create_experiment,
    load_experiment,
    note_if_moved,
    reopen_experiment,
)
from ctpd.store.results import progress_of
from ctpd.trips.changing import change_instance
from ctpd.ui.monitor import following
from ctpd.ui.notebook import ProgressLine, progress_line
from ctpd.workers.pool import check_scheduler

_P_GOOD_SECONDS = 0.25  # for the chances of good weather of all an experiment's instances
_DRAWS_A_RUN = 32  # at the least, so that such a chance is far more precise than the runs' own
_log = logging.getLogger(__name__)


class _Stored(NamedTuple):
    """An experiment in the store, with what only this process has of it."""

    number: int
    objects: Objects
    defined: Experiment | None = None


def evaluate(
    instances: Source | Iterable[Source],
    policies: Policies | None = None,
    *,
    start: Place | list[Place] | None = None,
    runs: int = 100,
    seed: int = 0,
    db: Db = None,
    rollouts: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    decision_timeout: float | None = None,
    all_candidates: bool | None = None,
    coordinators: int | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Run and store an experiment, as `ctpd run` does. An interrupt keeps what was done.

    An argument that is None defaults as it does for the commands.

    Args:
        instances: One or more, each an instance, or a map's path or stored name.
        policies: Labels such as "ucto:m=40", or functions and objects of your own. The first is
            the baseline. By default they are "omt,scout".
        start: Where the trip begins, as for `load`. A list gives a trip from each of its places.
        runs: For each instance and policy. All policies meet the same weathers.
        seed: Fixes all weathers and rollouts.
        db: The store: an SQLite file, a Postgres URL, or ":memory:" for one that lasts as long as
            this process. By default it is that of CTPD_DB or ctpd.toml, or else ctpd.db.
        rollouts: For each decision.
        time_limit: Seconds of planning for each decision.
        workers: Worker processes.
        scheduler: The address of a Dask cluster to plan on instead.
        decision_timeout: Seconds after which a decision is ended, and fails its run.
        all_candidates: Whether to store every successor of a decision, even on a large map.
        coordinators: Processes that feed the workers; by default as many as the work needs.
        **options: Those of `load`, such as `goal`, for the maps that are given by their paths.

    Returns:
        The report, as the dictionary of `--json`. `ctpd.results` makes a table of it, and
        `ctpd.plot` a figure.
    """
    settings = _settings_among(locals())
    trips = partial(_load_trips, instances, start, options, settings.db)
    with progress_line() as line:
        stored = run_blocking(partial(_store, line, trips, policies, settings))
        return _finish_now(line, stored, settings)


async def evaluate_async(
    instances: Source | Iterable[Source],
    policies: Policies | None = None,
    *,
    start: Place | list[Place] | None = None,
    runs: int = 100,
    seed: int = 0,
    db: Db = None,
    rollouts: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    decision_timeout: float | None = None,
    all_candidates: bool | None = None,
    coordinators: int | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Run `evaluate` under trio. If it is cancelled, what was done stays in the store."""
    settings = _settings_among(locals())
    trips = partial(_load_trips, instances, start, options, settings.db)
    with progress_line() as line:
        return await _finish(line, await _store(line, trips, policies, settings), settings)


def submit(
    instances: Source | Iterable[Source],
    policies: str | list[str] | None = None,
    *,
    start: Place | list[Place] | None = None,
    runs: int = 100,
    seed: int = 0,
    db: Db = None,
    rollouts: int | None = None,
    time_limit: float | None = None,
    all_candidates: bool | None = None,
    **options: Any,
) -> int:
    """Queue an experiment for a daemon, as `ctpd submit` does.

    The arguments are those of `evaluate`, but policies are only built-in and installed ones.

    Returns:
        The experiment's number, for `wait` or `resume`.
    """
    budget = {"rollouts": rollouts, "time_limit": time_limit}
    settings = settings_for(db=db, runs=runs, seed=seed, all_candidates=all_candidates, **budget)
    for label in parse_policies(policies or settings.policy, settings.budget)[1]:
        raise InputError(
            f"the policy {label!r} exists only in this process, so no daemon can run it. Use"
            " evaluate, or install the policy"
        )
    trips = partial(_load_trips, instances, start, options, settings.db)
    with progress_line() as line:
        return run_blocking(partial(_store, line, trips, policies, settings)).number


def resume(
    experiment: ExperimentRef | None = None,
    policies: Policies | None = None,
    *,
    db: Db = None,
    workers: int | None = None,
    scheduler: str | None = None,
    decision_timeout: float | None = None,
    coordinators: int | None = None,
) -> dict[str, Any]:
    """Finish a queued, interrupted, cancelled or failed experiment now, as `ctpd resume` does.

    Args:
        experiment: Its number or its report; by default the latest.
        policies: Its policies again, if any of them were functions or objects of your own.
        db, workers, scheduler, decision_timeout, coordinators: As for `evaluate`.

    Returns:
        Its report.
    """
    settings = _settings_among(locals())
    objects = {} if policies is None else parse_policies(policies, {})[1]
    with opened(settings.db) as database:
        number = number_in(database, experiment)
        due = reopen(database, number, objects)
    if due is None:
        return _report(settings, number)
    with progress_line() as line:
        return _finish_now(line, _Stored(due, objects), settings)


def reopen(database: Database, experiment_id: int, objects: Objects | None = None) -> int | None:
    """Make an experiment's unfinished work due again, or begin it anew if it is outdated.

    Returns the id of the experiment to run, or None if nothing is left to do.
    """
    with database.read() as connection:
        stored = load_experiment(connection, experiment_id)
        progress = progress_of(database, connection, experiment_id)
    if stored.live:
        command = f"ctpd navigate --resume {progress.live_run}"
        raise InputError(f"experiment {experiment_id} is a live trip, which `{command}` takes up")
    if progress.status == "done" and progress.done == progress.total:
        return None
    if stored.is_analysis:
        require_version(stored)
    elif specs := renewed_policies(stored):
        for spec in specs:
            build_policy(spec, objects)  # refuses one that is not here
        due = begin_anew(database, experiment_id, specs)
        note_if_moved(experiment_id, due)
        return reopen(database, due, objects) or due
    else:
        policies_of(stored, objects)  # refuses to mix versions
    reopen_experiment(database, experiment_id)
    return experiment_id


def with_p_good(experiment: Experiment) -> Experiment:
    """Add each instance's chance of good weather. Raises InputError if that is too rare to run."""
    for instance in experiment.instances:
        require_good_weather(instance)
    seconds, draws = _P_GOOD_SECONDS / len(experiment.instances), _DRAWS_A_RUN * experiment.runs
    chances = (chance_of_good_weather(each, seconds, draws).value for each in experiment.instances)
    return replace(experiment, p_good=tuple(chances))


def _settings_among(arguments: dict[str, Any]) -> Settings:
    """Return the settings that a call's arguments give, leaving out those that are none."""
    others = "instances", "experiment", "policies", "start", "options"
    settings = settings_for(**{key: each for key, each in arguments.items() if key not in others})
    check_scheduler(settings.scheduler)
    return settings


async def _store(
    line: ProgressLine,
    make_trips: Callable[[], tuple[Instance, ...]],
    policies: Policies | None,
    settings: Settings,
) -> _Stored:
    """Check an experiment in full, and only then store it."""
    policies = settings.policy if policies is None else policies
    specs, objects = parse_policies(policies, settings.budget)
    address = Address.parse(settings.db)
    line.show("checking and storing the instances")
    loaded = await trio.to_thread.run_sync(make_trips, abandon_on_cancel=True)
    require_support(specs, loaded)
    experiment = settings.experiment(loaded, specs, reserved=bool(objects))
    experiment = await trio.to_thread.run_sync(with_p_good, experiment, abandon_on_cancel=True)
    create = partial(create_experiment, experiment=experiment)
    return _Stored(await write_to(address, create, create=True), objects, experiment)


@contextmanager
def interruptible(arguments: str) -> Iterator[None]:
    """Give an interrupt a note on how to go on, with those arguments for `resume`."""
    try:
        yield
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(f"What was done is kept. To go on: ctpd.resume({arguments}, db=...)")
        raise


def _finish_now(line: ProgressLine, stored: _Stored, settings: Settings) -> dict[str, Any]:
    """Run a stored experiment to its end, and return its report."""
    with interruptible(f"{stored.number}{', policies' if stored.objects else ''}"):
        return run_blocking(partial(_finish, line, stored, settings))


async def _finish(line: ProgressLine, stored: _Stored, settings: Settings) -> dict[str, Any]:
    """Run a stored experiment to its end under trio, and return its report."""
    await serve_experiment(line, stored.number, settings, stored.objects, stored.defined)
    return await trio.to_thread.run_sync(_report, settings, stored.number)


async def serve_experiment(
    line: ProgressLine,
    experiment_id: int,
    settings: Settings,
    objects: Objects | None = None,
    defined: Experiment | None = None,
) -> None:
    """Be the daemon of one experiment until it ends, and show its progress on the line."""
    address, timeout = Address.parse(settings.db), settings.decision_timeout
    terms = settings.workers, settings.lease, True, experiment_id, objects
    options = DaemonOptions(*terms, settings.scheduler, timeout, settings.coordinators, defined)
    with first_error(), following(address, experiment_id, line, is_daemon=True):
        await work(address, options)


def _report(settings: Settings, experiment_id: int) -> dict[str, Any]:
    """Return an experiment's report, and warn of each policy whose runs failed."""
    with opened(settings.db) as database:
        report = results_of(database, experiment_id)
    failures = (
        [each for each in report.overall_results if each.failed]
        if isinstance(report, Report)
        else []
    )
    for result in failures:
        total = result.runs + result.stranded + result.failed
        cause = (result.error or "").removeprefix("planning failed: ")
        _log.warning("%s failed in %d of %d runs: %s", result.policy, result.failed, total, cause)
    return as_dictionary(report)


def _load_trips(
    sources: Any, start: Place | list[Place] | None, options: dict[str, Any], db: Db
) -> tuple[Instance, ...]:
    """Return a trip on each map from each start."""
    is_one = isinstance(sources, str) or is_a_map(sources)
    listed: list[Any] = [*sources] if isinstance(sources, Iterable) and not is_one else [sources]
    if not listed:
        raise InputError("give one or more instances or paths")
    starts = start if isinstance(start, list) else [start]
    if not starts:
        raise InputError("start is an empty list")
    trips: list[Instance] = []
    for source in listed:
        if start is None and not options:
            trips.append(as_instance(source, db))
        elif isinstance(source, Instance) and options.keys() <= {*TRIP_KEYWORDS}:
            changes = [options if at is None else options | {"start": at} for at in starts]
            trips += [change_instance(source, each) for each in changes]
        else:
            trips += load_trips(source, starts, options, db)
    return tuple(trips)
