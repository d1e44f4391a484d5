"""Starting secondary coordinators when a daemon's primary one cannot keep its workers busy.

Each is a daemon in a child process, which claims batches like any other. It has a share of the
workers, and leaves when it finds nothing more to claim.
"""

import json
import logging
import math
import subprocess
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import replace

import trio

from ctpd.actors.recorder import StoreProxy
from ctpd.daemon.supervisor import DaemonOptions, Load, Supervisor
from ctpd.store.claims import release_claims, unclaimed_batches
from ctpd.workers import usable_cores
from ctpd.workers.child import end_process, start_module
from ctpd.workers.child_main import encode
from ctpd.workers.pool import Pool, Share

_CORES_EACH = 2  # for the coordinator and its store process
_WORTHWHILE_SECONDS = 10.0  # of work left, beside which a coordinator's start is short
_CHECK_SECONDS = 1.5  # between measurements of the load
_GRACE_SECONDS = 2.0  # for a secondary's last writes
_MAX_DEATHS = 3  # after which no more are started
_log = logging.getLogger(__name__)


def coordinators_needed(load: Load, workers: int, cores: int, *, one_writer: bool) -> int:
    """Return how many coordinators would keep the workers busy, if each bore this load.

    Where the store has one writer at a time, return no more than would keep that writing.
    """
    workers_fed = load.planning / max(load.coordinating, load.writing)
    needed = min(math.ceil(workers / (workers_fed + 1)), cores // _CORES_EACH)
    if one_writer and load.writing:
        needed = min(needed, round(1 / load.writing))
    return max(needed, 1)


def is_worth_starting(load: Load, coordinators: int, unclaimed_batches: int) -> bool:
    """Return whether enough work is unclaimed to repay the start of another coordinator."""
    return unclaimed_batches > load.claims * coordinators * _WORTHWHILE_SECONDS


class SecondaryCoordinators:
    """The primary coordinator's actor that starts and stops the others."""

    def __init__(
        self, options: DaemonOptions, supervisor: Supervisor, store: StoreProxy, pool: Pool
    ) -> None:
        self._options, self._supervisor, self._store, self._pool = options, supervisor, store, pool
        self._processes: dict[int, trio.Process] = {}  # by their part of the workers
        self._deaths = 0

    async def serve(self) -> None:
        """Start coordinators as they are needed. Cancelling gives them time to stop."""
        async with trio.open_nursery() as nursery:
            if fixed := self._options.coordinators:
                while True:
                    await self._grow_to(fixed, nursery)
                    await trio.sleep(_CHECK_SECONDS)
            async for load in self._saturated_loads():
                workers, one_writer = self._pool.whole_size, bool(self._store.address.path)
                needed = coordinators_needed(load, workers, usable_cores(), one_writer=one_writer)
                await self._grow_to(needed, nursery, load)

    async def _saturated_loads(self) -> AsyncIterator[Load]:
        """Yield each saturated load that follows another, since any work starts with a burst."""
        since, before, was_saturated = time.monotonic(), self._supervisor.load(), False
        while True:
            await trio.sleep(_CHECK_SECONDS)
            now, totals = time.monotonic(), self._supervisor.load()
            gains = Load(*(new - old for new, old in zip(totals, before, strict=True)))
            gains = gains._replace(claims=max(gains.claims, 1))
            load = Load(*(gain / (now - since) for gain in gains))
            if was_saturated and load.is_saturated:
                yield load
            since, before, was_saturated = now, totals, load.is_saturated

    async def _grow_to(self, wanted: int, nursery: trio.Nursery, load: Load | None = None) -> None:
        """Start coordinators up to that number, if unclaimed work is left for them."""
        present, share = 1 + len(self._processes), self._pool.share
        if wanted > present and self._deaths < _MAX_DEATHS:
            unclaimed = await self._store.call(unclaimed_batches, self._options.only_experiment)
            if unclaimed and (load is None or is_worth_starting(load, present, unclaimed)):
                count = min(wanted, present + unclaimed)
                share.count = max(count, share.count if self._processes else 1)
                await self._send_part_count()
                for part in self._own_parts()[1 : 1 + count - present]:
                    await nursery.start(self._run_one, part)
                _log.info("working with %d coordinators", 1 + len(self._processes))
        share.parts = self._own_parts()

    def _own_parts(self) -> tuple[int, ...]:
        return tuple(part for part in range(self._pool.share.count) if part not in self._processes)

    async def _send_part_count(self) -> None:
        for process in [*self._processes.values()]:
            await _send(process, self._pool.share.count)

    async def _run_one(self, part: int, task_status: trio.TaskStatus[None]) -> None:
        """Run one coordinator from its start to its end, and then free whatever it left claimed."""
        name, share = f"{self._supervisor.name}/{part}", Share(self._pool.share.count, (part,))
        options = replace(self._options, secondary_name=name, share=share, defined=None)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        process = await start_module("ctpd.daemon.coordinator_main", **pipes)
        assert process.stdin is not None
        try:
            await _send(process, (self._store.address, options))
            self._processes[part] = process
            task_status.started()
            await _pass_on_warnings(process)
            await process.wait()
        finally:
            with trio.CancelScope(shield=True, deadline=trio.current_time() + _GRACE_SECONDS):
                await process.stdin.aclose()
                await process.wait()
            await end_process(process)
        if process.returncode:
            self._deaths += 1
            words = "a coordinator died (exit status %d); the others take up its work"
            _log.warning(words, process.returncode)
        await self._store.call(release_claims, name)
        del self._processes[part]
        self._pool.share.parts = self._own_parts()


async def _send(process: trio.Process, message: object) -> None:
    assert process.stdin is not None
    with suppress(trio.BrokenResourceError, trio.ClosedResourceError):  # it has ended
        await process.stdin.send_all(encode(message))


async def _pass_on_warnings(process: trio.Process) -> None:
    """Log a coordinator's warnings in this process, until its output closes."""
    assert process.stdout is not None
    unread = b""
    async for data in process.stdout:
        *lines, unread = (unread + data).split(b"\n")
        for line in lines:
            with suppress(ValueError):  # a start-up script of Python's may print
                _log.warning("%s", json.loads(line))
