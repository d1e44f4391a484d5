"""The traveller: it holds the belief, asks for plans, reports every step, and acts."""

from collections.abc import Awaitable, Callable

from ctpd.actors.messages import Action, Move, Observation, PlanRequest, Port, Refusal, Sensing
from ctpd.errors import CtpdError
from ctpd.model.belief import Belief, Standing
from ctpd.model.decision import Decision
from ctpd.model.ending import Outcome, cost_after_step, outcome_at
from ctpd.model.experiment import RunKey, StepTaken

ToWorld = Port[Action, Observation | Refusal]
ToPlanner = Port[PlanRequest, Decision | Refusal]
Record = Callable[[StepTaken], Awaitable[None]]


async def agent(
    run: RunKey, standing: Standing, world: ToWorld, planner: ToPlanner, record: Record
) -> None:
    """A step is reported before it is taken."""
    belief, step, cost, _ = standing
    instance, price = belief.instance, belief.instance.sensing_cost or 0.0
    seen, outcome = await world.inbox.receive(), None
    while isinstance(seen, Observation):
        if outcome:
            return
        belief = belief.updated(seen.location, seen.sightings + seen.sensed)
        decision, outcome = await _decide(belief, step, cost, planner)
        if decision:
            road, gives_up = decision.sensed_road, decision.gives_up
            cost = cost_after_step(instance, cost, decision.path, road, gives_up)
            outcome = outcome_at(instance, decision.target, cost, gives_up=gives_up)
        await record(StepTaken(run, step, seen.sightings, decision, outcome, seen.sensed, price))
        if decision is None or gives_up:
            return
        step, move = step + 1, Move(tuple([leg.road for leg in decision.path]))
        seen = await world.ask(move if road is None else Sensing(road))
    raise CtpdError(f"the environment refused an action: {seen.reason}")


async def _decide(
    belief: Belief, step: int, cost: float, planner: ToPlanner
) -> tuple[Decision | None, Outcome | None]:
    """A decision, or else the outcome of a trip that ends without one."""
    if outcome := outcome_at(belief.instance, belief.location, cost):
        return None, outcome
    decision = await planner.ask(PlanRequest(belief, step))
    if isinstance(decision, Refusal):
        return None, Outcome("failed", error=decision.reason)
    return decision, None
