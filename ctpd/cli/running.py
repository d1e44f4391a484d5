"""The commands that make runs with a daemon in the foreground: run, submit, resume and serve."""

import logging
import os
import shlex
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    failing_unless,
    print_ended,
    print_queued,
    print_report,
    settings_from,
    store_of,
)
from ctpd.errors import CtpdError, InputError, InterruptedWorkError

if TYPE_CHECKING:
    from ctpd.api.settings import Settings
    from ctpd.model.experiment import Experiment
    from ctpd.store.database import Database

_DEMONSTRATION = {"locations": 24, "seed": 1}
_DEMONSTRATED_POLICIES = "omt,hop,oro,ucto,scout"  # the paper's, and ours
_WHAT_NEXT = """
That was a demonstration on a generated map. Things to try next:
  ctpd replay {run}
  ctpd sql "SELECT step, location, target, estimate FROM decision_history LIMIT 10"
  ctpd generate delaunay --locations 50 --output town.json
  ctpd run town.json --policy omt,ucto:rollouts=100,ucto --runs 200"""
_log = logging.getLogger(__name__)


def run(
    instances: o.Instances = None,
    policy: o.Policies = None,
    runs: o.Runs = None,
    *,
    budget: o.BudgetFlags,
    reading: o.TripsFlags,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Simulate trips now, and compare policies.

    \b
    ctpd run city.osm.pbf --start 41.153,-8.622 --goal 41.132,-8.609 \\
      --scenario rp10.tif@10y --scenario rp100.tif@100y
    ctpd report --html report.html
    """
    flags = {"policy": policy and ",".join(policy), "runs": runs} | budget | work
    with starting(store, flags) as settings:
        from ctpd.analysis.report import build_report
        from ctpd.store.experiments import create_experiment

        if not (instances or policy) and settings.policy == type(settings).policy:
            settings = replace(settings, policy=_DEMONSTRATED_POLICIES)
        experiment = _define(instances, reading, settings)
        with store_of(settings, create=True) as database:
            with busy("Storing the instances"):
                experiment_id = create_experiment(database, experiment)
            run_in_foreground(database, experiment_id, settings, defined=experiment)
            report = build_report(database, experiment_id)
    with failing_unless(report.succeeded):
        print_report(report, as_json)
        if not instances and not as_json:
            print(_WHAT_NEXT.format(run=report.overall_results[0].worst_run))


def submit(
    instances: o.Instances = None,
    policy: o.Policies = None,
    runs: o.Runs = None,
    *,
    budget: o.BudgetFlags,
    reading: o.TripsFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Queue an experiment for a daemon."""
    from ctpd.store.experiments import create_experiment

    settings = settings_from(store, policy=policy and ",".join(policy), runs=runs, **budget)
    experiment = _define(instances, reading, settings)
    with store_of(settings, create=True) as database, busy("Storing the instances"):
        experiment_id = create_experiment(database, experiment)
    print_queued("experiment", experiment_id, as_json)


def resume(
    experiment: o.Experiment,
    *,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Finish an interrupted, cancelled or failed experiment now."""
    with starting(store, work) as settings, store_of(settings) as database:
        from ctpd.analysis.access import results_of
        from ctpd.api.evaluation import reopen

        if due := reopen(database, experiment):
            run_in_foreground(database, due, settings)
        results = results_of(database, due or experiment)
    print_ended(results, as_json)


def serve(
    until_idle: Annotated[
        bool, typer.Option("--until-idle", help="Stop when no experiment is unfinished.")
    ] = False,
    *,
    work: o.WorkFlags,
    store: o.StoreFlags,
) -> None:
    """Run the daemon, which works through the queue."""
    from ctpd.ui.notices import notices
    from ctpd.ui.text import count

    notices.timestamps = True
    with starting(store, work) as settings, store_of(settings, create=True) as database:
        planners = settings.scheduler or count(settings.workers, "worker")
        _log.info("serving %s with %s", database.address, planners)
        run_in_foreground(database, None, settings, until_idle=until_idle)
    _log.info("nothing is left to do")


def _define(names: list[str] | None, reading: o.TripsFlags, settings: "Settings") -> "Experiment":
    """Read and check all of an experiment, with a trip on each map from each start."""
    from ctpd.api.maps import load_trips
    from ctpd.maps.generators import delaunay
    from ctpd.policies.built_in import POLICIES
    from ctpd.policies.registry import parse_policies

    policies = tuple(parse_policies(settings.policy, settings.budget)[0])
    starts = reading.get("start", [None])

    instances = []
    with busy("Reading the instances"):
        sources: Sequence[object] = names or [
            replace(delaunay(**_DEMONSTRATION), name="demonstration")
        ]
        for source in sources:
            try:
                instances += load_trips(source, starts, reading, settings.db)
            except InputError as error:
                is_policy = isinstance(source, str) and source.partition(":")[0] in POLICIES
                if not is_policy or os.path.lexists(str(source)):
                    raise
                advice = f"Policies take commas, as in --policy omt,{source}"
                raise InputError(f"{error} {advice}") from None
    return checked(settings.experiment(instances, policies))


@contextmanager
def starting(store: o.StoreFlags, flags: dict[str, Any]) -> Iterator["Settings"]:
    """Load the settings, and start a daemon's child processes before its slow imports."""
    with ExitStack() as children:
        with busy("Starting"):
            from ctpd.workers.child import start_early
            from ctpd.workers.jobs import JobRunner
            from ctpd.workers.pool import check_scheduler

            settings = settings_from(store, **flags)
            check_scheduler(settings.scheduler)
            if settings.scheduler is None and flags.get("policy") != "omt":  # which needs none
                children.enter_context(start_early(JobRunner))

            # These imports are slow, so they wait until the worker is on its way.
            from ctpd.actors.recorder import start_store_process_early
            from ctpd.store.address import Address

            children.enter_context(start_store_process_early(Address.parse(settings.db)))
            import_module("ctpd.daemon.lifecycle")  # with all the policies
        yield settings


def checked(experiment: "Experiment") -> "Experiment":
    """Return the experiment ready to store. Raises InputError if it could not be run."""
    from ctpd.api.evaluation import with_p_good
    from ctpd.policies.registry import require_support

    require_support(experiment.policies, experiment.instances)
    with busy("Checking the instances"):
        return with_p_good(experiment)


def run_in_foreground(
    database: "Database",
    experiment: int | None,
    settings: "Settings",
    *,
    until_idle: bool = True,
    again: str | None = None,
    defined: "Experiment | None" = None,
) -> None:
    """Run one experiment, or with None the queue. `again` says how to resume, if not as usual."""
    from ctpd.daemon.lifecycle import run_daemon
    from ctpd.daemon.supervisor import DaemonOptions
    from ctpd.ui.monitor import monitoring

    scheduler, timeout = settings.scheduler, settings.decision_timeout
    terms = settings.workers, settings.lease, until_idle, experiment
    options = DaemonOptions(*terms, None, scheduler, timeout, settings.coordinators, defined)
    command = ["resume", str(experiment)] if experiment else ["serve"]
    command += ["--db", str(database.address), *(["--scheduler", scheduler] if scheduler else [])]
    command += ["--decision-timeout", f"{timeout:g}"] if timeout else []
    way_back = f"What was done is kept. To resume: {again or f'ctpd {shlex.join(command)}'}"
    hint = f"Ctrl-C stops{'' if experiment else ' the daemon'}, and keeps what is done."
    try:
        with monitoring(database, experiment, hint, is_daemon=True):
            run_daemon(database.address, options)
    except KeyboardInterrupt:
        raise InterruptedWorkError(way_back) from None
    except (CtpdError, OSError) as error:
        raise CtpdError(f"{str(error).rstrip('.')}. {way_back}") from None
