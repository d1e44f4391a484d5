"""A daemon's further coordinators, as its first one sees them.

Each is a daemon in a child process, which claims batches like any other. It has a share of the
workers, and leaves when it finds nothing more to claim.
"""

import json
import logging
import subprocess
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import replace

import trio

from ctpd.actors.store_proxy import StoreProxy
from ctpd.daemon.scaling import Load, coordinators_needed, is_worth_starting
from ctpd.daemon.supervisor import DaemonOptions, Supervisor
from ctpd.store.claims import release_claims, unclaimed_batches
from ctpd.workers.child import end_process, start_module
from ctpd.workers.child_main import encode
from ctpd.workers.pool import Pool
from ctpd.workers.shares import Share, usable_cores

_LOOK_SECONDS = 1.5  # between looks at the load
_GRACE = 2.0  # seconds for a deputy's last writes
_MAX_DEATHS = 3  # after which no more are started
_log = logging.getLogger(__name__)


class Deputies:
    def __init__(
        self, options: DaemonOptions, supervisor: Supervisor, store: StoreProxy, pool: Pool
    ) -> None:
        self._options, self._supervisor, self._store, self._pool = options, supervisor, store, pool
        self._seated: dict[int, trio.Process] = {}
        self._deaths = 0

    async def serve(self) -> None:
        """Cancelling stops them all, and lets them store their steps."""
        async with trio.open_nursery() as nursery:
            if fixed := self._options.coordinators:
                while True:
                    await self._grow_to(fixed, nursery)
                    await trio.sleep(_LOOK_SECONDS)
            async for load in self._saturated_loads():
                workers, one_writer = self._pool.whole_size, bool(self._store.address.path)
                needed = coordinators_needed(load, workers, usable_cores(), one_writer=one_writer)
                await self._grow_to(needed, nursery, load)

    async def _saturated_loads(self) -> AsyncIterator[Load]:
        """Only those that follow another, as the start of any work is a burst."""
        since, before, was_saturated = time.monotonic(), self._supervisor.load(), False
        while True:
            await trio.sleep(_LOOK_SECONDS)
            now, totals = time.monotonic(), self._supervisor.load()
            gains = Load(*(new - old for new, old in zip(totals, before, strict=True)))
            gains = gains._replace(claims=max(gains.claims, 1))
            load = Load(*(gain / (now - since) for gain in gains))
            if was_saturated and load.is_saturated:
                yield load
            since, before, was_saturated = now, totals, load.is_saturated

    async def _grow_to(self, wanted: int, nursery: trio.Nursery, load: Load | None = None) -> None:
        present, share = 1 + len(self._seated), self._pool.share
        if wanted > present and self._deaths < _MAX_DEATHS:
            unclaimed = await self._store.call(unclaimed_batches, self._options.only_experiment)
            if unclaimed and (load is None or is_worth_starting(load, present, unclaimed)):
                count = min(wanted, present + unclaimed)
                share.count = max(count, share.count if self._seated else 1)
                await self._tell_count()
                for seat in self._own_seats()[1 : 1 + count - present]:
                    await nursery.start(self._keep, seat)
                _log.info("working with %d coordinators", 1 + len(self._seated))
        share.seats = self._own_seats()

    def _own_seats(self) -> tuple[int, ...]:
        return tuple(seat for seat in range(self._pool.share.count) if seat not in self._seated)

    async def _tell_count(self) -> None:
        for process in [*self._seated.values()]:
            await _send(process, self._pool.share.count)

    async def _keep(self, seat: int, task_status: trio.TaskStatus[None]) -> None:
        """From its start to its end. Whatever it leaves claimed is freed at once."""
        name, share = f"{self._supervisor.name}/{seat}", Share(self._pool.share.count, (seat,))
        options = replace(self._options, deputy=name, share=share, defined=None)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        process = await start_module("ctpd.daemon.deputy_main", **pipes)
        assert process.stdin is not None
        try:
            await _send(process, (self._store.address, options))
            self._seated[seat] = process
            task_status.started()
            await _pass_on_warnings(process)
            await process.wait()
        finally:
            with trio.CancelScope(shield=True, deadline=trio.current_time() + _GRACE):
                await process.stdin.aclose()
                await process.wait()
            await end_process(process)
        if process.returncode:
            self._deaths += 1
            words = "a coordinator died (exit status %d); the others take up its work"
            _log.warning(words, process.returncode)
        await self._store.call(release_claims, name)
        del self._seated[seat]
        self._pool.share.seats = self._own_seats()


async def _send(process: trio.Process, message: object) -> None:
    assert process.stdin is not None
    with suppress(trio.BrokenResourceError, trio.ClosedResourceError):  # it has ended
        await process.stdin.send_all(encode(message))


async def _pass_on_warnings(process: trio.Process) -> None:
    assert process.stdout is not None
    unread = b""
    async for data in process.stdout:
        *lines, unread = (unread + data).split(b"\n")
        for line in lines:
            with suppress(ValueError):  # a start-up script of Python's may print
                _log.warning("%s", json.loads(line))
