"""Starting a daemon's actors, and stopping them in order. Foreground runs are daemons too."""

import logging
import signal

import trio

from ctpd.actors.recorder import Recorder
from ctpd.actors.store_proxy import StoreProxy
from ctpd.actors.unstored import load_coordinator_kernels
from ctpd.daemon.deputies import Deputies
from ctpd.daemon.supervisor import DaemonOptions, Supervisor
from ctpd.errors import first_error
from ctpd.store.address import Address
from ctpd.workers.opening import open_pool
from ctpd.workers.pool import Pool

_GRACE = 1.0  # seconds for the last writes
_log = logging.getLogger(__name__)


def run_daemon(address: Address, options: DaemonOptions) -> None:
    """Raises KeyboardInterrupt, after a clean stop, on Ctrl-C, SIGTERM or a closed terminal."""
    with first_error():
        if trio.run(_until_signalled, address, options):
            raise KeyboardInterrupt


async def work(address: Address, options: DaemonOptions) -> None:
    """However it ends, it stores the steps that were taken and frees its leases, if it can."""
    if options.coordinators and not options.deputy:  # lest it start the others' workers
        options.share.count = options.coordinators
    place = options.workers, options.scheduler, options.share
    async with open_pool(*place, warm=options.may_need_workers) as pool:
        await load_coordinator_kernels()
        await _work_with(pool, address, options)


async def _work_with(pool: Pool, address: Address, options: DaemonOptions) -> None:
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
                if not options.deputy:
                    coordinators.start_soon(Deputies(options, supervisor, store, pool).serve)
                await supervisor.serve()
                coordinators.cancel_scope.cancel()
        finally:
            recorder.close()
            writing.deadline = trio.current_time() + _GRACE


async def _until_signalled(address: Address, options: DaemonOptions) -> bool:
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
