"""Claiming batches, keeping their leases, and dropping those that are lost."""

import logging
import os
import secrets
import socket
import time
from dataclasses import dataclass, field
from typing import NamedTuple

import trio

from ctpd.actors.recorder import Recorder, StoreProxy
from ctpd.daemon.analyses import Analyses
from ctpd.daemon.batch import Batch, Preparations, policies_of, renewed_policies
from ctpd.errors import describe, first_error
from ctpd.model.experiment import Experiment
from ctpd.model.instance import Instance
from ctpd.policies.built_in import POLICIES
from ctpd.policies.registry import Objects
from ctpd.store.claims import (
    Claim,
    Heartbeat,
    abandon_batch,
    claim_batch,
    has_open_work,
    release_claims,
    renew,
)
from ctpd.store.experiments import begin_anew, note_if_moved
from ctpd.store.instances import fetch_instance
from ctpd.workers.pool import Pool, Share

_POLL_SECONDS = 0.2  # between checks for work
_RENEWAL_SECONDS = 1.0  # between renewals, which is also how soon a cancellation is noticed
_SATURATED = 0.7  # the share of its time for which a coordinator is busy at its limit
_ROADS_KEPT = 1_000_000  # in the instances that are held between batches
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class DaemonOptions:
    """What a daemon works on, and with which workers."""

    workers: int
    lease: float  # seconds
    until_idle: bool
    only_experiment: int | None = None
    objects: Objects | None = None  # that experiment's policies, where they are Python objects
    scheduler: str | None = None  # of a Dask cluster, whose workers then serve instead
    decision_timeout: float | None = None  # seconds
    coordinators: int | None = None  # by default, as many as the work needs
    defined: Experiment | None = None  # that experiment, if this process has just stored it
    secondary_name: str | None = None  # if this is a daemon's secondary coordinator
    share: Share = field(default_factory=Share)  # of the workers

    @property
    def may_need_workers(self) -> bool:
        """Tell whether any policy may plan on a worker, so that one is worth starting early."""
        specs = self.defined.policies if self.defined else ()
        return not specs or any(
            s.name not in POLICIES or POLICIES[s.name].needs_worker for s in specs
        )


class Load(NamedTuple):
    """How busy one coordinator is: its totals so far, or else their rates a second."""

    coordinating: float  # CPU seconds of its event loop
    writing: float  # seconds for which its transactions were under way
    planning: float  # seconds of its workers
    claims: float

    @property
    def is_saturated(self) -> bool:
        """Tell from the rates whether the event loop or the recorder is at its limit."""
        return max(self.coordinating, self.writing) >= _SATURATED


class Supervisor:
    """The actor that claims batches, runs them, and keeps their leases."""

    def __init__(
        self, options: DaemonOptions, store: StoreProxy, recorder: Recorder, pool: Pool
    ) -> None:
        self._options, self._store, self._recorder, self._pool = options, store, recorder, pool
        own_name = f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(8)}"
        self.name = options.secondary_name or own_name
        self._leased: dict[str, trio.CancelScope] = {}  # by token, until the store says otherwise
        self._claims = 0
        self._instances: dict[int, Instance] = {}
        self._prepared, self._analyses = Preparations(store, pool), Analyses(store, pool)
        self._batches_at_work, self._all_ended = 0, trio.Event()

    async def serve(self) -> None:
        """Claim and run batches until cancelled or, if the options say so, until none is left."""
        options, has_explained = self._options, False
        async with trio.open_nursery() as nursery:
            nursery.start_soon(self._renew_leases)
            while True:
                was_busy = bool(self._leased)  # with work that may add more while it claims
                claim = await self._claim()
                if claim:
                    self._claims, all_started = self._claims + 1, trio.Event()
                    scope = self._leased[claim.token] = trio.CancelScope()
                    nursery.start_soon(self._work_on, claim, scope, all_started)
                    await all_started.wait()
                elif options.secondary_name:
                    if self._pool.size and not self._leased:
                        break
                    await self._wait_for_work()
                elif not options.until_idle or await self._store.call(
                    has_open_work, options.only_experiment
                ):
                    is_alone = self._pool.size and len(options.share.parts) == options.share.count
                    if options.until_idle and is_alone and not (was_busy or has_explained):
                        _log.info("waiting for work that another process has leased")
                        has_explained = True
                    await self._wait_for_work()
                else:
                    break
            nursery.cancel_scope.cancel()

    async def release_claims(self) -> None:
        """Free all the batches that this daemon holds."""
        await self._store.call(release_claims, self.name)

    def load(self) -> Load:
        """Return this coordinator's totals so far."""
        seconds = time.thread_time(), self._recorder.writing_seconds, self._pool.planning_seconds
        return Load(*seconds, self._claims)

    async def _claim(self) -> Claim | None:
        """Claim a batch, if there is one. A daemon with no workers leaves the work to others."""
        if not self._pool.size:
            return None
        terms = self._options.lease, self._options.only_experiment
        token = f"{self.name}/{secrets.token_hex(8)}"
        return await self._store.call(claim_batch, token, *terms, [*self._leased])

    async def _wait_for_work(self) -> None:
        """Pause briefly, or until our last batch ends, which may be the end of the work."""
        with trio.move_on_after(_POLL_SECONDS):
            await self._all_ended.wait()
            self._all_ended = trio.Event()
            await self._recorder.flush()

    async def _work_on(
        self, claim: Claim, scope: trio.CancelScope, all_started: trio.Event
    ) -> None:
        """Run a claimed batch until it ends or `scope` is cancelled by the loss of its lease."""
        self._batches_at_work += 1
        try:
            with first_error(), scope:
                if claim.experiment.is_analysis:
                    await self._analyses.work_on(claim, all_started)
                    return
                if specs := renewed_policies(claim.experiment):
                    due = await self._store.call(begin_anew, claim.experiment.id, specs)
                    note_if_moved(claim.experiment.id, due)
                    return
                instance = await self._instance(claim)
                built = policies_of(claim.experiment, self._options.objects)
                policies = await self._prepared.get(built, claim.instance_id, instance, all_started)
                timeout = self._options.decision_timeout
                batch = Batch(claim, instance, self._pool, self._recorder, timeout)
                await batch.run(policies, all_started)
        except Exception as error:  # one experiment's trouble must not end the daemon
            _log.warning("experiment %d: %s", claim.experiment.id, describe(error))
            await self._store.call(abandon_batch, claim.token, describe(error))
        finally:
            all_started.set()
            self._batches_at_work -= 1
            if not self._batches_at_work:
                self._all_ended.set()

    def _instance_in_memory(self, claim: Claim) -> Instance | None:
        """Return a claim's instance if this process has just stored it, and so has it compiled.

        Plug-ins get the stored one, which may have more details.
        """
        defined = self._options.defined
        if not defined or any(spec.name not in POLICIES for spec in defined.policies):
            return None
        if len(defined.instances) != len(claim.experiment.instances):  # some are stored as one
            return None
        pairs = zip(claim.experiment.instances, defined.instances, strict=True)
        return dict(pairs)[claim.instance_id]

    async def _instance(self, claim: Claim) -> Instance:
        """Return a claim's instance, which is kept for later batches while there is room."""
        if claim.instance_id not in self._instances:
            if sum(len(each.network.roads) for each in self._instances.values()) > _ROADS_KEPT:
                self._instances.clear()
            self._instances[claim.instance_id] = self._instance_in_memory(
                claim
            ) or await self._store.call(fetch_instance, claim.instance_id)
        return self._instances[claim.instance_id]

    async def _renew_leases(self) -> None:
        """Renew the leases and the heartbeat until cancelled, and stop the batches that are lost.

        It calls the store directly, so as never to wait behind the recorder's backlog.
        """
        before = self._totals()
        while True:
            await trio.sleep(min(_RENEWAL_SECONDS, self._options.lease / 4))
            now = self._totals()
            elapsed, *gains = (new - old for new, old in zip(now, before, strict=True))
            busy, decisions, rollouts = (gain / elapsed for gain in gains)
            scheduler = self._options.scheduler
            workers = self._pool.whole_size if scheduler else self._pool.size
            heartbeat = Heartbeat(self.name, workers, busy, decisions, rollouts, scheduler)
            asked, before = [*self._leased], now
            kept = await self._store.call(renew, asked, self._options.lease, heartbeat)
            for token in set(asked) - kept:  # finished, cancelled or taken over
                self._leased.pop(token).cancel()

    def _totals(self) -> tuple[float, ...]:
        recorder = self._recorder
        return time.monotonic(), self._pool.busy_seconds(), recorder.decisions, recorder.rollouts
