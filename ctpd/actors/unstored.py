"""A run made in this thread and stored nowhere, for estimates of a policy's cost or time."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import trio

from ctpd.actors.messages import PlanRequest
from ctpd.actors.planner import Planner
from ctpd.actors.trip import open_trips
from ctpd.errors import CtpdError, first_error
from ctpd.graph.successors import find_successors
from ctpd.jit import clock
from ctpd.model.belief import Belief, Standing
from ctpd.model.decision import Decision, Reason
from ctpd.model.experiment import RunKey, StepTaken
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimator, Query
from ctpd.sampling.chance import clairvoyance, draw_weather
from ctpd.workers.local import InProcess


class Step(NamedTuple):
    """A decision, and the query that it answered."""

    query: Query
    decision: Decision

    @property
    def is_planned(self) -> bool:
        return self.decision.reason != Reason.FORCED


@dataclass
class UnstoredRun:
    """The decisions of a run that is not stored, and its cost if it ended."""

    steps: list[Step] = field(default_factory=list)
    cost: float | None = None  # none if the time ran out


def run_unstored(
    instance: Instance, policy: Estimator, run_index: int, seconds: float = math.inf
) -> UnstoredRun:
    """Simulate a run as an experiment with seed 0 would. Stop at the first step after `seconds`."""
    planner, run = Planner(policy, InProcess(), 0, run_index), UnstoredRun()
    standing, weather = Standing(Belief.initial(instance)), draw_weather(instance, 0, run_index)
    belief, end, scope = standing.belief, clock.now() + seconds, trio.CancelScope()

    async def record(step: StepTaken) -> None:
        nonlocal belief
        if step.outcome and step.outcome.error:
            raise CtpdError(step.outcome.error)
        if step.decision:
            location = run.steps[-1].decision.target if run.steps else instance.start
            belief = belief.updated(location, step.sightings + step.sensed)
            query = planner.query(PlanRequest(belief, step.step), find_successors(belief))
            run.steps.append(Step(query, step.decision))
        run.cost = step.outcome.cost if step.outcome else None
        if clock.now() > end:
            scope.cancel()

    async def travel() -> None:
        with scope:
            async with open_trips(None, record) as trips:
                await trips.run(RunKey("", 0, run_index), standing, weather, planner)

    with first_error():
        trio.run(travel)
    return run


async def load_coordinator_kernels() -> None:
    """Load, in a thread, the kernels that draw weathers and plan for OMT.

    The event loop calls those itself. While it compiled them it could neither renew its leases nor
    heed a signal.
    """

    def run_one_road() -> None:
        network = Network.from_roads(("a", "b"), [Road(0, 1, 1.0, 0.5)])
        for give_up_cost in (None, 2.0):
            instance = Instance("one road", network, 0, (1,), give_up_cost=give_up_cost)
            clairvoyance(instance, draw_weather(instance, 0, 0))
            run_unstored(instance, Omt(), 0)

    await trio.to_thread.run_sync(run_one_road, abandon_on_cancel=True)
