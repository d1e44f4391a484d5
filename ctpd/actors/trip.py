"""One run: an environment, an agent and a planner, wired together."""

from collections.abc import Awaitable, Callable

import trio

from ctpd.actors.agent import Record, ToPlanner, ToWorld, agent
from ctpd.actors.messages import Action, Observation, PlanRequest, Port, Refusal, link
from ctpd.actors.planner import Planner
from ctpd.model.belief import Standing
from ctpd.model.decision import Decision
from ctpd.model.experiment import RunKey

Environment = Callable[[Port[Observation | Refusal, Action]], Awaitable[None]]


async def run_trip(
    run: RunKey, standing: Standing, environment: Environment, planner: Planner, record: Record
) -> None:
    """Ends when the agent does."""
    to_world: ToWorld
    from_world: Port[Observation | Refusal, Action]
    to_planner: ToPlanner
    from_planner: Port[Decision | Refusal, PlanRequest]
    (to_world, from_world), (to_planner, from_planner) = link(), link()

    async with trio.open_nursery() as nursery:
        nursery.start_soon(environment, from_world)
        nursery.start_soon(planner.serve, from_planner)
        await agent(run, standing, to_world, to_planner, record)
        nursery.cancel_scope.cancel()
