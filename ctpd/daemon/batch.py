"""The runs of one claimed batch."""

from dataclasses import dataclass
from functools import cached_property, partial

import trio

from ctpd.actors.environment import simulated_environment
from ctpd.actors.planner import Planner
from ctpd.actors.trip import run_trip
from ctpd.errors import CtpdError
from ctpd.model.belief import Belief, Standing
from ctpd.model.experiment import BatchFinished, Event, RunKey, RunStarted
from ctpd.model.instance import Instance
from ctpd.policies.plugin import Plugin
from ctpd.policies.protocol import Estimator
from ctpd.policies.registry import Objects, build_policy
from ctpd.sampling.chance import clairvoyance, draw_weather
from ctpd.sampling.streams import STREAM_VERSION
from ctpd.store.claims import Claim
from ctpd.store.experiments import StoredExperiment
from ctpd.store.frames import frames_of
from ctpd.workers.pool import Pool
from ctpd.workers.watchdog import Watch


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
    recorder: trio.MemorySendChannel[Event]
    decision_timeout: float | None

    async def run(self, policies: dict[int, Estimator], all_started: trio.Event) -> None:
        async with trio.open_nursery() as nursery:
            for index in self.claim.run_indices:
                due = [key for key in policies if (key, index) not in self.claim.ended]
                if not due:
                    continue
                weather = draw_weather(self.instance, self.claim.experiment.seed, index)
                best = clairvoyance(self.instance, weather)
                for policy_id in due:
                    start = RunStarted(RunKey(self.claim.token, policy_id, index), weather, *best)
                    await nursery.start(self._run_one, start, policies[policy_id])
            all_started.set()
        await self.recorder.send(BatchFinished(self.claim.token))

    async def _run_one(
        self,
        start: RunStarted,
        policy: Estimator,
        task_status: trio.TaskStatus[None] = trio.TASK_STATUS_IGNORED,
    ) -> None:
        run, experiment = start.run, self.claim.experiment
        label = experiment.policies[run.policy_id].label
        watch = Watch(label, self.decision_timeout, isinstance(policy, Plugin))
        workers = self.pool.watching(watch)
        planner = Planner(
            policy, workers, experiment.seed, run.run_index, experiment.all_candidates
        )
        begun = self.claim.begun.get((run.policy_id, run.run_index))
        standing = frames_of(self.instance, begun)[-1].standing if begun else self._at_start
        world = partial(simulated_environment, standing, start.weather)
        async with self.pool.run_slots:
            await self.recorder.send(start)
            task_status.started()
            await run_trip(run, standing, world, planner, self.recorder.send)

    @cached_property
    def _at_start(self) -> Standing:
        return Standing(Belief.initial(self.instance))
