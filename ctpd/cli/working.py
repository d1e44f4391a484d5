"""Running a daemon in the foreground, for the commands that make runs."""

import shlex
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ctpd.cli import options as o
from ctpd.cli.common import busy, settings_from
from ctpd.errors import CtpdError, InterruptedWorkError

if TYPE_CHECKING:
    from ctpd.api.settings import Settings
    from ctpd.model.experiment import Experiment
    from ctpd.store.database import Database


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
    """One experiment, or with none the whole queue. `again` says how to resume, if not as usual."""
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
