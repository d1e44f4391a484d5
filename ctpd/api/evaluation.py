"""Evaluating policies from Python."""

import os
from collections.abc import Iterable
from dataclasses import asdict
from functools import partial
from typing import Any

import trio

from ctpd.analysis.report import build_report
from ctpd.api.blocking import run_blocking
from ctpd.api.loading import Source, as_instance
from ctpd.api.settings import load_settings
from ctpd.api.writing import write_to
from ctpd.daemon.lifecycle import work
from ctpd.daemon.supervisor import DaemonOptions
from ctpd.errors import InputError, first_error
from ctpd.model.experiment import Experiment
from ctpd.model.instance import Instance
from ctpd.policies.registry import Policies, parse_policies, require_support
from ctpd.policies.warmup import load_situation_kernels
from ctpd.sampling.chance import require_good_weather
from ctpd.store.address import Address
from ctpd.store.experiments import create_experiment
from ctpd.store.opening import open_store
from ctpd.workers.compiling import ensure_compiled
from ctpd.workers.opening import check_scheduler


def evaluate(
    instances: Source | Iterable[Source],
    policies: Policies,
    *,
    runs: int = 100,
    seed: int = 0,
    db: str | os.PathLike[str] | None = None,
    rollouts: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    decision_timeout: float | None = None,
) -> dict[str, Any]:
    """Runs and stores an experiment, as `ctpd run` does, and returns the report of its `--json`.

    Instances may be given as paths. Policies are labels such as "ucto:m=40", or objects of your
    own; the first is the baseline. An argument that is None defaults as it does for the commands.
    `scheduler` is the address of a Dask cluster to plan on, in place of `workers` processes here.
    A decision that takes over `decision_timeout` seconds is ended, and fails its run.
    """
    return run_blocking(partial(evaluate_async, **locals()))


async def evaluate_async(
    instances: Source | Iterable[Source],
    policies: Policies,
    *,
    runs: int = 100,
    seed: int = 0,
    db: str | os.PathLike[str] | None = None,
    rollouts: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    decision_timeout: float | None = None,
) -> dict[str, Any]:
    """`evaluate`, under trio. If it is cancelled, what was done stays in the store."""
    limits = {"rollouts": rollouts, "time_limit": time_limit, "decision_timeout": decision_timeout}
    settings = load_settings(
        None, db=db, runs=runs, seed=seed, workers=workers, scheduler=scheduler, **limits
    )
    check_scheduler(settings.scheduler)
    specs, objects = parse_policies(policies, settings.budget)
    address = Address.parse(settings.db)

    def report() -> dict[str, Any]:
        with open_store(address) as database:
            return asdict(build_report(database, experiment_id))

    loaded = await trio.to_thread.run_sync(_loaded, instances, abandon_on_cancel=True)
    require_support(specs, loaded)
    await ensure_compiled()
    if objects and settings.decision_timeout:  # which would end a decision that compiles them
        await trio.to_thread.run_sync(load_situation_kernels, abandon_on_cancel=True)
    for instance in loaded:
        await trio.to_thread.run_sync(require_good_weather, instance, abandon_on_cancel=True)
    experiment = Experiment(loaded, (*specs,), settings.runs, settings.seed, reserved=bool(objects))
    submit = partial(create_experiment, experiment=experiment)
    experiment_id = await write_to(address, submit, create=True)
    planning = settings.scheduler, settings.decision_timeout
    options = DaemonOptions(
        settings.workers, settings.lease, True, experiment_id, objects, *planning
    )
    with first_error():
        await work(address, options)
    return await trio.to_thread.run_sync(report)


def _loaded(sources: Source | Iterable[Source]) -> tuple[Instance, ...]:
    is_one = isinstance(sources, str) or hasattr(sources, "edges")  # as a networkx graph has
    listed: list[Any] = [*sources] if isinstance(sources, Iterable) and not is_one else [sources]
    if not listed:
        raise InputError("give one or more instances or paths")
    return tuple(map(as_instance, listed))
