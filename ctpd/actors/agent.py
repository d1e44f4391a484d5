"""The traveller: it holds the belief, asks for plans, reports every step, and moves."""

from collections.abc import Awaitable, Callable

from ctpd.actors.messages import Move, Observation, PlanRequest, Port, Refusal
from ctpd.errors import CtpdError
from ctpd.model.belief import Belief, Standing
from ctpd.model.decision import Decision
from ctpd.model.experiment import Outcome, RunKey, StepTaken
from ctpd.model.instance import cost_after

ToWorld = Port[Move, Observation | Refusal]
ToPlanner = Port[PlanRequest, Decision | Refusal]
Record = Callable[[StepTaken], Awaitable[None]]


async def agent(
    run: RunKey, standing: Standing, world: ToWorld, planner: ToPlanner, record: Record
) -> None:
    """A step is reported before it is taken, so a real traveller is never ahead of the store."""
    belief, step, cost = standing
    seen, outcome = await world.inbox.receive(), None
    while isinstance(seen, Observation):
        if outcome:
            return
        belief = belief.updated(seen.location, seen.sightings + seen.news)
        decision, outcome = await _decide(belief, step, cost, seen, planner)
        await record(StepTaken(run, step, seen.sightings, decision, outcome, seen.news))
        if decision is None:
            return
        step, cost = step + 1, cost_after(cost, decision.path)
        seen = await world.ask(Move(tuple(leg.road for leg in decision.path)))
    raise CtpdError(f"the environment refused a move: {seen.reason}")


async def _decide(
    belief: Belief, step: int, cost: float, seen: Observation, planner: ToPlanner
) -> tuple[Decision | None, Outcome | None]:
    goal = belief.instance.goal
    if belief.location == goal or seen.cut_off:
        return None, Outcome("stranded" if seen.cut_off else "done", cost)
    decision = await planner.ask(PlanRequest(belief, step))
    if isinstance(decision, Refusal):
        return None, Outcome("failed", error=decision.reason)
    arrives = decision.target == goal
    return decision, Outcome("done", cost_after(cost, decision.path)) if arrives else None
