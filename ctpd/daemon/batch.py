"""The runs of one claimed batch."""

import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

import trio

from ctpd.actors.planner import Planner
from ctpd.actors.recorder import Recorder
from ctpd.actors.trip import Trips, open_trips
from ctpd.errors import CtpdError
from ctpd.live.history import frames_of
from ctpd.model.belief import Belief, Standing
from ctpd.model.experiment import BatchFinished, PolicySpec, RunKey, RunStarted
from ctpd.model.instance import Instance
from ctpd.policies.plugin import Plugin
from ctpd.policies.protocol import Estimator
from ctpd.policies.registry import Objects, build_policy, up_to_date
from ctpd.sampling.chance import clairvoyance, draw_weather
from ctpd.sampling.streams import STREAM_VERSION
from ctpd.store.claims import Claim
from ctpd.store.experiments import StoredExperiment
from ctpd.workers.pool import Pool
from ctpd.workers.watchdog import Watch

_BURST_SECONDS = 0.003


def renewed_policies(experiment: StoredExperiment) -> tuple[PolicySpec, ...] | None:
    """Return today's versions of the policies if an earlier release began the experiment."""
    stored = tuple(experiment.policies.values())
    present = tuple(map(up_to_date, stored))
    is_outdated = experiment.stream_version < STREAM_VERSION or present != stored
    return present if is_outdated else None


def policies_of(
    experiment: StoredExperiment, objects: Objects | None = None
) -> dict[int, Estimator]:
    """By id. Raises CtpdError if this ctpd would not make the runs that the experiment began."""
    return {key: policy_of(experiment, key, objects) for key in experiment.policies}


def policy_of(
    experiment: StoredExperiment, policy_id: int, objects: Objects | None = None
) -> Estimator:
    if experiment.stream_version != STREAM_VERSION:
        raise CtpdError(
            f"the experiment needs version {experiment.stream_version} of the random streams, and"
            f" this ctpd has {STREAM_VERSION}. Use the ctpd that began it, or start a new one."
        )
    return build_policy(experiment.policies[policy_id], objects)


@dataclass(frozen=True)
class Batch:
    claim: Claim
    instance: Instance
    pool: Pool
    recorder: Recorder
    decision_timeout: float | None

    async def run(self, policies: dict[int, Estimator], all_started: trio.Event) -> None:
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
        """One run to a turn of a busy event loop would be too few to fill the bundles."""
        try:
            self.pool.run_slots.acquire_on_behalf_of_nowait(run)
        except trio.WouldBlock:
            await self.pool.run_slots.acquire_on_behalf_of(run)

    def _starts(self, policy_ids: Collection[int]) -> Iterator[RunStarted]:
        for index in self.claim.run_indices:
            if due := [key for key in policy_ids if (key, index) not in self.claim.ended]:
                weather = draw_weather(self.instance, self.claim.experiment.seed, index)
                best = clairvoyance(self.instance, weather)
                for key in due:
                    yield RunStarted(RunKey(self.claim.token, key, index), weather, *best)

    async def _run_one(self, trips: Trips, start: RunStarted, policy: Estimator) -> None:
        """It holds one of the pool's slots."""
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
    """Weathers are cheaper to draw in a row, while their code is in the processor's caches."""
    burst, end = [], time.perf_counter() + _BURST_SECONDS
    for start in starts:
        burst.append(start)
        if time.perf_counter() > end:
            break
    return burst
