"""One run: an environment, an agent and a planner, wired together."""

from collections.abc import Sequence

import trio

from ctpd.actors.agent import World, agent
from ctpd.actors.environment import environment
from ctpd.actors.messages import Move, Observation, PlanRequest, Port, Refusal, link
from ctpd.actors.planner import Planner
from ctpd.model.decision import Decision
from ctpd.model.experiment import Event, RunKey
from ctpd.model.instance import Instance
from ctpd.model.weather import Weather


async def simulate_trip(
    run: RunKey,
    instance: Instance,
    weather: Weather,
    planner: Planner,
    recorder: trio.MemorySendChannel[Event],
    targets_so_far: Sequence[int] = (),
) -> None:
    to_world: World
    from_world: Port[Observation | Refusal, Move]
    to_planner: Port[PlanRequest, Decision | Refusal]
    from_planner: Port[Decision | Refusal, PlanRequest]
    (to_world, from_world), (to_planner, from_planner) = link(), link()
    async with trio.open_nursery() as nursery:
        nursery.start_soon(environment, instance, weather, from_world)
        nursery.start_soon(planner.serve, from_planner)
        await agent(run, instance, targets_so_far, to_world, to_planner, recorder)
        nursery.cancel_scope.cancel()
