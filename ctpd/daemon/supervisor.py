"""Claiming batches, keeping their leases, and dropping those that are lost."""

import logging
import os
import secrets
import socket
import time
from dataclasses import dataclass, field

import trio

from ctpd.actors.recorder import Recorder
from ctpd.actors.store_proxy import StoreProxy
from ctpd.daemon.batch import Batch, policies_of, renewed_policies
from ctpd.daemon.preparing import PreparedPolicies
from ctpd.daemon.scaling import Load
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
from ctpd.workers.pool import Pool
from ctpd.workers.shares import Share

_POLL = 0.2  # seconds between looks for work
_RENEWAL_SECONDS = 1.0  # seconds between renewals, which is also how soon a cancellation is noticed
_ROADS_KEPT = 1_000_000  # in the instances that are held between batches
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class DaemonOptions:
    workers: int
    lease: float  # seconds
    until_idle: bool
    only_experiment: int | None = None
    objects: Objects | None = None  # that experiment's policies, where they are Python objects
    scheduler: str | None = None  # of a Dask cluster, whose workers then serve instead
    decision_timeout: float | None = None  # seconds
    coordinators: int | None = None  # by default, as many as the work needs
    defined: Experiment | None = None  # that experiment, if this process has just stored it
    deputy: str | None = None  # its name, if it is a further coordinator of a daemon
    share: Share = field(default_factory=Share)  # of the workers

    @property
    def may_need_workers(self) -> bool:
        specs = self.defined.policies if self.defined else ()
        return not specs or any(
            s.name not in POLICIES or POLICIES[s.name].needs_worker for s in specs
        )


class Supervisor:
    def __init__(
        self, options: DaemonOptions, store: StoreProxy, recorder: Recorder, pool: Pool
    ) -> None:
        self._options, self._store, self._recorder, self._pool = options, store, recorder, pool
        self.name = options.deputy or f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(8)}"
        self._held: dict[str, trio.CancelScope] = {}  # by token, until the store says otherwise
        self._claims = 0
        self._instances: dict[int, Instance] = {}
        self._prepared = PreparedPolicies(store, pool)
        self._batches_at_work, self._all_ended = 0, trio.Event()

    async def serve(self) -> None:
        """Returns when no work is left, if the options say so."""
        options, has_explained = self._options, False
        async with trio.open_nursery() as nursery:
            nursery.start_soon(self._keep_leases)
            while True:
                claim = await self._claim()
                if claim:
                    self._claims, all_started = self._claims + 1, trio.Event()
                    scope = self._held[claim.token] = trio.CancelScope()
                    nursery.start_soon(self._work_on, claim, scope, all_started)
                    await all_started.wait()
                elif options.deputy:
                    if self._pool.size and not self._held:
                        break
                    await self._rest()
                elif not options.until_idle or await self._store.call(
                    has_open_work, options.only_experiment
                ):
                    is_alone = self._pool.size and len(options.share.seats) == options.share.count
                    if options.until_idle and is_alone and not (self._held or has_explained):
                        _log.info("waiting for work that another process has leased")
                        has_explained = True
                    await self._rest()
                else:
                    break
            nursery.cancel_scope.cancel()

    async def release_claims(self) -> None:
        await self._store.call(release_claims, self.name)

    def load(self) -> Load:
        seconds = time.thread_time(), self._recorder.writing_seconds, self._pool.planning_seconds
        return Load(*seconds, self._claims)

    async def _claim(self) -> Claim | None:
        """With no workers, it leaves the work to daemons that have some."""
        if not self._pool.size:
            return None
        terms = self._options.lease, self._options.only_experiment
        token = f"{self.name}/{secrets.token_hex(8)}"
        return await self._store.call(claim_batch, token, *terms, [*self._held])

    async def _rest(self) -> None:
        """Is cut short by the end of our last batch, which may be the end of the work."""
        with trio.move_on_after(_POLL):
            await self._all_ended.wait()
            self._all_ended = trio.Event()
            await self._recorder.flush()

    async def _work_on(
        self, claim: Claim, scope: trio.CancelScope, all_started: trio.Event
    ) -> None:
        self._batches_at_work += 1
        try:
            with first_error(), scope:
                if specs := renewed_policies(claim.experiment):
                    due = await self._store.call(begin_anew, claim.experiment.id, specs)
                    note_if_moved(claim.experiment.id, due)
                    return
                instance = await self._instance(claim)
                policies = {
                    key: await self._prepared.get(policy, claim.instance_id, instance, all_started)
                    for key, policy in policies_of(claim.experiment, self._options.objects).items()
                }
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

    def _at_hand(self, claim: Claim) -> Instance | None:
        """The one that was just checked and compiled. A plug-in may read more of the stored one."""
        defined = self._options.defined
        if not defined or any(spec.name not in POLICIES for spec in defined.policies):
            return None
        if len(defined.instances) != len(claim.experiment.instances):  # some are stored as one
            return None
        pairs = zip(claim.experiment.instances, defined.instances, strict=True)
        return dict(pairs)[claim.instance_id]

    async def _instance(self, claim: Claim) -> Instance:
        if claim.instance_id not in self._instances:
            if sum(len(each.network.roads) for each in self._instances.values()) > _ROADS_KEPT:
                self._instances.clear()
            self._instances[claim.instance_id] = self._at_hand(claim) or await self._store.call(
                fetch_instance, claim.instance_id
            )
        return self._instances[claim.instance_id]

    async def _keep_leases(self) -> None:
        """Goes straight to the store, and so never waits behind the recorder's backlog."""
        before = self._meters()
        while True:
            await trio.sleep(min(_RENEWAL_SECONDS, self._options.lease / 4))
            now = self._meters()
            elapsed, *gains = (new - old for new, old in zip(now, before, strict=True))
            busy, decisions, rollouts = (gain / elapsed for gain in gains)
            scheduler = self._options.scheduler
            workers = self._pool.whole_size if scheduler else self._pool.size
            heartbeat = Heartbeat(self.name, workers, busy, decisions, rollouts, scheduler)
            asked, before = [*self._held], now
            kept = await self._store.call(renew, asked, self._options.lease, heartbeat)
            for token in set(asked) - kept:  # finished, cancelled or taken over
                self._held.pop(token).cancel()

    def _meters(self) -> tuple[float, ...]:
        recorder = self._recorder
        return time.monotonic(), self._pool.busy_seconds(), recorder.decisions, recorder.rollouts
