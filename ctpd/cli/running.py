"""The commands that make runs: run, submit, resume and serve."""

import logging
import os
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    failing_unless,
    load_instance,
    print_json,
    print_report,
    settings_from,
    store_of,
)
from ctpd.cli.working import checked, run_in_foreground, starting
from ctpd.errors import InputError

if TYPE_CHECKING:
    from ctpd.api.settings import Settings
    from ctpd.model.experiment import Experiment
    from ctpd.model.instance import Instance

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
    if as_json:
        print_json({"experiment": experiment_id})
    else:
        print(f"Queued experiment {experiment_id}. `ctpd serve` runs it; `ctpd watch` follows it.")


def resume(
    experiment: o.Experiment,
    *,
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Finish an interrupted, cancelled or failed experiment now."""
    with starting(store, work) as settings, store_of(settings) as database:
        from ctpd.analysis.report import build_report
        from ctpd.api.evaluation import reopen

        if due := reopen(database, experiment):
            run_in_foreground(database, due, settings)
        report = build_report(database, due or experiment)
    with failing_unless(report.succeeded):
        print_report(report, as_json)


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
    from ctpd.api.evaluation import named_by_start
    from ctpd.policies.built_in import POLICIES
    from ctpd.policies.registry import parse_policies

    policies = tuple(parse_policies(settings.policy, settings.budget)[0])
    starts = reading.get("start", [None])

    def load(name: str | None, flags: dict[str, Any]) -> "Instance":
        if name is None:
            return _demonstration(flags)
        try:
            return load_instance(name, flags, settings)
        except InputError as error:
            if name.partition(":")[0] not in POLICIES or os.path.lexists(name):
                raise
            raise InputError(f"{error} Policies take commas, as in --policy omt,{name}") from None

    instances = []
    maps: Sequence[str | None] = names or (None,)
    with busy("Reading the instances"):
        for name in maps:
            trips = [load(name, reading | {"start": start}) for start in starts]
            instances += named_by_start(trips, starts)
    return checked(settings.experiment(instances, policies))


def _demonstration(reading: dict[str, Any]) -> "Instance":
    from ctpd.api.loading import map_of, parse_options, trip_on
    from ctpd.io.generators import delaunay

    made = delaunay(_DEMONSTRATION["locations"], _DEMONSTRATION["seed"])
    options = parse_options(reading)
    return trip_on(map_of(replace(made, name="demonstration"), options), options)
