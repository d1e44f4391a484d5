"""The commands that make runs: run, submit, resume and serve."""

import logging
import shlex
from typing import TYPE_CHECKING, Annotated

import typer

from ctpd.cli import options as o
from ctpd.cli.common import busy, load_instances, print_json, print_report, settings_from, store_of
from ctpd.errors import InterruptedWorkError

if TYPE_CHECKING:
    from ctpd.cli.config import Settings
    from ctpd.formats.files import Overrides
    from ctpd.model.experiment import Experiment
    from ctpd.store.database import Database

_DEMONSTRATION = {"locations": 24, "seed": 1}
_WHAT_NEXT = """
That was a demonstration on a generated map. Things to try next:
  ctpd replay {run}
  ctpd sql "SELECT * FROM decision_history LIMIT 10"
  ctpd generate delaunay --locations 50 --output town.json
  ctpd run town.json --policy omt,ucto:rollouts=100,ucto --runs 200"""
_log = logging.getLogger(__name__)


def run(
    instances: o.Instances = None,
    policy: o.Policy = None,
    runs: o.Runs = None,
    seed: o.Seed = None,
    rollouts: o.Rollouts = None,
    time_limit: o.TimeLimit = None,
    start: o.Start = None,
    goal: o.Goal = None,
    block_prob: o.BlockProb = None,
    workers: o.Workers = None,
    lease: o.Lease = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Evaluate policies now, and report."""
    from ctpd.analysis.report import build_report
    from ctpd.formats.files import Overrides
    from ctpd.store.experiments import create_experiment

    budget = {"runs": runs, "seed": seed, "rollouts": rollouts, "time_limit": time_limit}
    where = {"db": db, "workers": workers, "lease": lease}
    settings = settings_from(config, policy=policy and ",".join(policy), **budget, **where)
    experiment = _define(instances, Overrides(start, goal, block_prob), settings)
    with store_of(settings, create=True) as database:
        experiment_id = create_experiment(database, experiment)
        _see_through(database, experiment_id, settings)
        report = build_report(database, experiment_id)
    print_report(report, as_json)
    if not instances and not as_json:
        print(_WHAT_NEXT.format(run=report.overall_results[0].worst_run))
    raise typer.Exit(0 if report.succeeded else 1)


def submit(
    instances: o.Instances = None,
    policy: o.Policy = None,
    runs: o.Runs = None,
    seed: o.Seed = None,
    rollouts: o.Rollouts = None,
    time_limit: o.TimeLimit = None,
    start: o.Start = None,
    goal: o.Goal = None,
    block_prob: o.BlockProb = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Queue an experiment for a daemon."""
    from ctpd.formats.files import Overrides
    from ctpd.store.experiments import create_experiment

    budget = {"runs": runs, "seed": seed, "rollouts": rollouts, "time_limit": time_limit}
    settings = settings_from(config, policy=policy and ",".join(policy), db=db, **budget)
    experiment = _define(instances, Overrides(start, goal, block_prob), settings)
    with store_of(settings, create=True) as database:
        experiment_id = create_experiment(database, experiment)
    if as_json:
        print_json({"experiment": experiment_id})
    else:
        print(f"Queued experiment {experiment_id}. `ctpd serve` runs it; `ctpd watch` follows it.")


def resume(
    experiment: o.Experiment,
    workers: o.Workers = None,
    lease: o.Lease = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Finish an interrupted, cancelled or failed experiment now."""
    from ctpd.analysis.report import build_report
    from ctpd.daemon.batch import policies_of
    from ctpd.store.experiments import load_experiment, reopen_experiment

    settings = settings_from(config, db=db, workers=workers, lease=lease)
    with store_of(settings) as database:
        with database.read() as connection:
            stored = load_experiment(connection, experiment)
        if not build_report(database, experiment).succeeded:
            policies_of(stored)  # refuses to mix versions
            reopen_experiment(database, experiment)
            _see_through(database, experiment, settings)
        report = build_report(database, experiment)
    print_report(report, as_json)
    raise typer.Exit(0 if report.succeeded else 1)


def serve(
    until_idle: Annotated[
        bool, typer.Option("--until-idle", help="Stop when no experiment is unfinished.")
    ] = False,
    workers: o.Workers = None,
    lease: o.Lease = None,
    db: o.Db = None,
    config: o.Config = None,
) -> None:
    """Run the daemon, which works through the queue."""
    from ctpd.daemon.lifecycle import run_daemon
    from ctpd.daemon.supervisor import Duty
    from ctpd.ui.monitor import monitoring
    from ctpd.ui.notices import notices
    from ctpd.ui.text import count

    settings = settings_from(config, db=db, workers=workers, lease=lease)
    notices.timestamps = True
    with store_of(settings, create=True) as database:
        _log.info("serving %s with %s", database.address, count(settings.workers, "worker"))
        try:
            with monitoring(database, None, "Ctrl-C stops the daemon, and keeps what is done."):
                run_daemon(database.address, Duty(settings.workers, settings.lease, until_idle))
        except KeyboardInterrupt:
            raise _interrupted("serve", database) from None
    _log.info("nothing is left to do")


def _define(names: list[str] | None, overrides: "Overrides", settings: "Settings") -> "Experiment":
    """Everything is checked here, before anything is stored."""
    from ctpd.formats.generators import delaunay
    from ctpd.kernels.chance import require_good_weather
    from ctpd.model.draft import Draft
    from ctpd.model.experiment import Experiment
    from ctpd.policies.registry import parse_policies

    defaults = {"rollouts": settings.rollouts, "time_limit": settings.time_limit}
    policies = tuple(parse_policies(settings.policy, defaults))
    with busy("Reading the instances"):
        if names:
            instances = load_instances(names, overrides, settings)
        else:
            draft = Draft.of(delaunay(_DEMONSTRATION["locations"], _DEMONSTRATION["seed"]))
            draft.name = "demonstration"
            instances = (overrides.build(draft),)
        for instance in instances:
            require_good_weather(instance)
    return Experiment(instances, policies, settings.runs, settings.seed)


def _see_through(database: "Database", experiment_id: int, settings: "Settings") -> None:
    from ctpd.daemon.lifecycle import run_daemon
    from ctpd.daemon.supervisor import Duty
    from ctpd.ui.monitor import monitoring

    duty = Duty(settings.workers, settings.lease, until_idle=True, only_experiment=experiment_id)
    try:
        with monitoring(database, experiment_id, "Ctrl-C stops, and keeps what is done."):
            run_daemon(database.address, duty)
    except KeyboardInterrupt:
        raise _interrupted(f"resume {experiment_id}", database) from None


def _interrupted(command: str, database: "Database") -> InterruptedWorkError:
    store = shlex.quote(str(database.address))
    return InterruptedWorkError(f"What was done is kept. To resume: ctpd {command} --db {store}")
