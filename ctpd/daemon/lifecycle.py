"""Starting a daemon's actors, and stopping them in order. Foreground runs are daemons too."""

import logging
import signal
from contextlib import AbstractAsyncContextManager

import trio

from ctpd.actors.recorder import Recorder, StoreProxy
from ctpd.actors.unstored import load_coordinator_kernels
from ctpd.daemon.coordinators import SecondaryCoordinators
from ctpd.daemon.supervisor import DaemonOptions, Supervisor
from ctpd.errors import first_error
from ctpd.store.address import Address
from ctpd.workers.local import local_pool
from ctpd.workers.pool import Pool

_GRACE_SECONDS = 1.0  # for the last writes
_log = logging.getLogger(__name__)


def run_daemon(address: Address, options: DaemonOptions) -> None:
    """Run a daemon. On Ctrl-C, SIGTERM or SIGHUP, stop cleanly and raise KeyboardInterrupt."""
    with first_error():
        if trio.run(_until_signalled, address, options):
            raise KeyboardInterrupt


async def work(address: Address, options: DaemonOptions) -> None:
    """Run a daemon within trio. However it ends, try to store its steps and free its leases."""
    if options.coordinators and not options.secondary_name:
        options.share.count = options.coordinators  # or it would start the others' workers
    async with _open_pool(options) as pool:
        await load_coordinator_kernels()
        await _work_with(pool, address, options)


def _open_pool(options: DaemonOptions) -> AbstractAsyncContextManager[Pool]:
    """Open this coordinator's share of the cluster, or else of the processes on this machine."""
    if options.scheduler is None:
        return local_pool(options.workers, options.share, warm=options.may_need_workers)
    from ctpd.workers.cluster import cluster_pool  # Dask is optional

    return cluster_pool(options.scheduler, options.share)


async def _work_with(pool: Pool, address: Address, options: DaemonOptions) -> None:
    """Run the actors. Those that write outlast a cancellation, for a moment of grace."""
    store = StoreProxy(address)
    recorder = Recorder(store)
    supervisor = Supervisor(options, store, recorder, pool)
    writing = trio.CancelScope(shield=True)

    async def write() -> None:
        with writing:
            async with trio.open_nursery() as nursery:
                nursery.start_soon(store.serve)
                await recorder.serve()
                await supervisor.release_claims()
                nursery.cancel_scope.cancel()
        if writing.cancelled_caught:
            _log.info("the store did not answer in time; the last steps will be made again")

    async with trio.open_nursery() as nursery:
        nursery.start_soon(write)
        try:
            async with trio.open_nursery() as coordinators:
                if not options.secondary_name:
                    coordinators.start_soon(
                        SecondaryCoordinators(options, supervisor, store, pool).serve
                    )
                await supervisor.serve()
                coordinators.cancel_scope.cancel()
        finally:
            recorder.close()
            writing.deadline = trio.current_time() + _GRACE_SECONDS


async def _until_signalled(address: Address, options: DaemonOptions) -> bool:
    """Work until the work ends or a signal comes, and return whether one came."""
    names = [name for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    stops = {getattr(signal, name) for name in names}
    if "SIGHUP" in names and signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        stops.remove(signal.SIGHUP)  # started under nohup
    signalled = False

    async def work_then_stop(scope: trio.CancelScope) -> None:
        await work(address, options)
        scope.cancel()

    with trio.open_signal_receiver(*stops) as signals:
        async with trio.open_nursery() as nursery:
            nursery.start_soon(work_then_stop, nursery.cancel_scope)
            await anext(signals)
            signalled = True
            nursery.cancel_scope.cancel()
    return signalled
