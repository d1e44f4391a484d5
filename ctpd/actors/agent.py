"""The traveller: it holds the belief, asks for plans, moves, and reports every step."""

from collections.abc import Sequence

import trio

from ctpd.actors.messages import Move, Observation, PlanRequest, Port, Refusal
from ctpd.errors import CtpdError
from ctpd.model.belief import Belief
from ctpd.model.decision import Decision
from ctpd.model.experiment import Event, Outcome, RunKey, StepTaken
from ctpd.model.instance import Instance, Leg
from ctpd.model.successors import successors

World = Port[Move, Observation | Refusal]


async def agent(
    run: RunKey,
    instance: Instance,
    targets_so_far: Sequence[int],
    world: World,
    planner: Port[PlanRequest, Decision | Refusal],
    recorder: trio.MemorySendChannel[Event],
) -> None:
    """Travels until it arrives or is refused. Steps that are stored already are only retraced."""
    belief, seen = await _retrace(instance, targets_so_far, world)
    step = len(targets_so_far)
    if seen.location == instance.goal:
        await recorder.send(StepTaken(run, step, (), None, Outcome(seen.cost_so_far)))
    while seen.location != instance.goal:
        belief = belief.updated(seen.location, seen.sightings)
        decision = await planner.ask(PlanRequest(belief, step))
        answer = (
            await world.ask(_move(decision.path)) if isinstance(decision, Decision) else decision
        )
        if isinstance(answer, Refusal):
            await recorder.send(
                StepTaken(run, step, seen.sightings, None, Outcome(None, answer.reason))
            )
            return
        assert isinstance(decision, Decision)
        outcome = Outcome(answer.cost_so_far) if answer.location == instance.goal else None
        await recorder.send(StepTaken(run, step, seen.sightings, decision, outcome))
        seen, step = answer, step + 1


async def _retrace(
    instance: Instance, targets: Sequence[int], world: World
) -> tuple[Belief, Observation]:
    belief, seen = Belief.initial(instance), await world.inbox.receive()
    for target in targets:
        if isinstance(seen, Observation):
            belief = belief.updated(seen.location, seen.sightings)
            seen = await world.ask(_move(successors(belief).paths.path(target)))
    if isinstance(seen, Refusal):
        raise CtpdError(f"a run's stored steps cannot be retraced: {seen.reason}")
    return belief, seen


def _move(path: Sequence[Leg]) -> Move:
    return Move(tuple(leg.road for leg in path))
