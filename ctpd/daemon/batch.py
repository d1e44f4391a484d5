"""The runs of one claimed batch, and the policies that they need."""

import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from weakref import WeakKeyDictionary

import trio

from ctpd.actors.planner import Planner, prepared
from ctpd.actors.recorder import Recorder, StoreProxy
from ctpd.actors.trip import Trips, open_trips
from ctpd.errors import CtpdError
from ctpd.live.history import frames_of
from ctpd.model.belief import Belief, Standing
from ctpd.model.blockage import OPEN
from ctpd.model.experiment import BatchFinished, PolicySpec, Preparation, RunKey, RunStarted
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.plugin import Plugin
from ctpd.policies.protocol import Estimator, Preparing, Query
from ctpd.policies.registry import Objects, build_policy, up_to_date
from ctpd.sampling.chance import clairvoyance, draw_weather
from ctpd.sampling.streams import STREAM_VERSION
from ctpd.store.claims import Claim
from ctpd.store.experiments import StoredExperiment
from ctpd.store.preparations import advance_preparation
from ctpd.workers.jobs import Watch
from ctpd.workers.pool import Pool

_BURST_SECONDS = 0.003
_LONG_PREPARATION = 3.0  # seconds
_ONE_ROAD = Instance("one road", Network.from_roads(("a", "b"), [Road(0, 1, 1.0, 0.5)]), 0, (1,))


def renewed_policies(experiment: StoredExperiment) -> tuple[PolicySpec, ...] | None:
    """Return today's versions of the policies if an earlier release began the experiment."""
    stored = tuple(experiment.policies.values())
    present = tuple(map(up_to_date, stored))
    is_outdated = experiment.stream_version < STREAM_VERSION or present != stored
    return present if is_outdated else None


def policies_of(
    experiment: StoredExperiment, objects: Objects | None = None
) -> dict[int, Estimator]:
    """Build an experiment's policies, by their ids. Raise CtpdError as `policy_of` does."""
    return {key: policy_of(experiment, key, objects) for key in experiment.policies}


def policy_of(
    experiment: StoredExperiment, policy_id: int, objects: Objects | None = None
) -> Estimator:
    """Build a stored policy. Raise CtpdError if this ctpd would not make the same runs with it."""
    if experiment.stream_version != STREAM_VERSION:
        raise CtpdError(
            f"the experiment needs version {experiment.stream_version} of the random streams, and"
            f" this ctpd has {STREAM_VERSION}. Use the ctpd that began it, or start a new one."
        )
    return build_policy(experiment.policies[policy_id], objects)


@dataclass(frozen=True)
class Batch:
    """A claimed range of runs on one instance, for every policy of an experiment."""

    claim: Claim
    instance: Instance
    pool: Pool
    recorder: Recorder
    decision_timeout: float | None

    async def run(self, policies: dict[int, Estimator], all_started: trio.Event) -> None:
        """Make the batch's unfinished runs. Set `all_started` once the last has begun."""
        undrawn = self._starts(policies)
        async with (
            open_trips(self.pool, self.recorder.record) as trips,
            trio.open_nursery() as nursery,
        ):
            while starts := _next_burst(undrawn):
                for start in starts:
                    await self.recorder.record(start)  # here, so that runs are numbered in order
                    await self._take_slot(start.run)
                    nursery.start_soon(self._run_one, trips, start, policies[start.run.policy_id])
                await trio.lowlevel.checkpoint()
            all_started.set()
        await self.recorder.record(BatchFinished(self.claim.token))

    async def _take_slot(self, run: RunKey) -> None:
        """Wait for room for a run. If there is some, do not yield, or bundles would not fill."""
        try:
            self.pool.run_slots.acquire_on_behalf_of_nowait(run)
        except trio.WouldBlock:
            await self.pool.run_slots.acquire_on_behalf_of(run)

    def _starts(self, policy_ids: Collection[int]) -> Iterator[RunStarted]:
        """Yield the start of each run that has not ended, drawing each weather once."""
        for index in self.claim.run_indices:
            if due := [key for key in policy_ids if (key, index) not in self.claim.ended]:
                weather = draw_weather(self.instance, self.claim.experiment.seed, index)
                best = clairvoyance(self.instance, weather)
                for key in due:
                    yield RunStarted(RunKey(self.claim.token, key, index), weather, *best)

    async def _run_one(self, trips: Trips, start: RunStarted, policy: Estimator) -> None:
        """Make one run from its last stored step, and then free its slot in the pool."""
        run, experiment = start.run, self.claim.experiment
        try:
            begun = self.claim.begun.get((run.policy_id, run.run_index))
            standing = frames_of(self.instance, begun)[-1].standing if begun else self._at_start
            label = experiment.policies[run.policy_id].label
            watch = Watch(label, self.decision_timeout, isinstance(policy, Plugin))
            terms = experiment.seed, run.run_index, experiment.all_candidates
            planner = Planner(policy, self.pool.watching(watch), *terms)
            await trips.run(run, standing, start.weather, planner, watch)
        finally:
            self.pool.run_slots.release_on_behalf_of(run)

    @cached_property
    def _at_start(self) -> Standing:
        return Standing(Belief.initial(self.instance))


def _next_burst(starts: Iterator[RunStarted]) -> list[RunStarted]:
    """Take some milliseconds' worth of starts, since weathers are cheaper to draw in a row."""
    burst, end = [], time.perf_counter() + _BURST_SECONDS
    for start in starts:
        burst.append(start)
        if time.perf_counter() > end:
            break
    return burst


@dataclass
class _Prepared:
    """One instance's prepared policies, each under its unprepared self."""

    ready: dict[Estimator, Estimator] = field(default_factory=dict)
    lock: trio.Lock = field(default_factory=trio.Lock)


class Preparations:
    """A daemon's prepared policies. All batches of an instance wait for the same preparation."""

    def __init__(self, store: StoreProxy, pool: Pool) -> None:
        self._store, self._pool = store, pool
        self._caches: WeakKeyDictionary[Instance, _Prepared] = WeakKeyDictionary()
        self._waiting_batches = trio.CapacityLimiter(1)
        self._compiled: set[type[Estimator]] = set()

    async def get(
        self,
        policies: dict[int, Estimator],
        instance_id: int,
        instance: Instance,
        claim_more: trio.Event,
    ) -> dict[int, Estimator]:
        """Return a batch's policies by their ids, each prepared for the instance if it prepares."""
        finished = trio.Event()
        async with trio.open_nursery() as nursery:
            nursery.start_soon(self._compile_meanwhile, policies.values(), finished)
            ready = {
                key: await self._get_one(policy, instance_id, instance, claim_more)
                for key, policy in policies.items()
            }
            finished.set()
        return ready

    async def _compile_meanwhile(
        self, policies: Collection[Estimator], finished: trio.Event
    ) -> None:
        """Have a spare worker load the policies' kernels, if a preparation keeps them waiting.

        On a first run one worker compiles the preparation's, and the others would stand idle.
        """
        with trio.move_on_after(_LONG_PREPARATION):
            await finished.wait()
        trial = Query(Belief.initial(_ONE_ROAD).with_status({0: OPEN}), (1,), (1.0,), key=0)
        for policy in sorted(policies, key=lambda each: isinstance(each, Preparing)):
            if finished.is_set() or self._pool.size == 1:
                return
            if isinstance(policy, RolloutPolicy) and type(policy) not in self._compiled:
                self._compiled.add(type(policy))
                await self._pool.run(policy.cut_at(1).estimate, trial)

    async def _get_one(
        self, policy: Estimator, instance_id: int, instance: Instance, claim_more: trio.Event
    ) -> Estimator:
        """Return the policy prepared for an instance, preparing it first if need be.

        While a batch waits it sets `claim_more`, so that the daemon claims others, up to one a
        worker. The first batches go round the instances, so many are then prepared at once.
        """
        if not isinstance(policy, Preparing):
            return policy
        cache = self._caches.setdefault(instance, _Prepared())
        if policy not in cache.ready:
            self._waiting_batches.total_tokens = max(1, self._pool.size)
            async with self._waiting_batches:
                claim_more.set()
                async with cache.lock:
                    if policy not in cache.ready:
                        keep = partial(self._store_stage, instance_id, policy.recipe)
                        cache.ready[policy] = await prepared(policy, instance, self._pool, keep)
        return cache.ready[policy]

    async def _store_stage(
        self, instance_id: int, recipe: str, preparation: Preparation
    ) -> Preparation:
        return await self._store.call(advance_preparation, instance_id, recipe, preparation)
