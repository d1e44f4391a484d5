"""Simulated runs: an agent for each, with an environment and a planning actor that they share.

The shared actors wake once for all the messages that have come. Actors of each run's own would take
five task switches a decision.
"""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from typing import NamedTuple

import trio

from ctpd.actors.messages import (
    Action,
    Mailbox,
    Move,
    Observation,
    PlanRequest,
    Port,
    Refusal,
    Sensing,
)
from ctpd.actors.planner import Planner, Planning
from ctpd.errors import CtpdError
from ctpd.graph.successors import find_successors
from ctpd.model.belief import Belief, Standing
from ctpd.model.blockage import UNKNOWN
from ctpd.model.decision import Decision
from ctpd.model.ending import Outcome, cost_after_step, outcome_at
from ctpd.model.experiment import RunKey, StepTaken
from ctpd.model.network import Leg
from ctpd.model.weather import Weather
from ctpd.workers.jobs import UNWATCHED, Watch
from ctpd.workers.pool import Pool

ToWorld = Port[Action, Observation | Refusal]
ToPlanner = Port[PlanRequest, Decision | Refusal]
Record = Callable[[StepTaken], Awaitable[None]]
_Agent = Mailbox[Observation | Refusal]


async def agent(
    run: RunKey, standing: Standing, world: ToWorld, planner: ToPlanner, record: Record
) -> None:
    """Travel from `standing` to the end of a trip, recording each step before it is taken.

    The agent holds the belief. It asks the planner what to do, and the world what then happens.
    """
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
        step, belief = step + 1, belief.after(decision.path, decision.backs_out)
        move = Move(tuple([leg.road for leg in decision.path]), decision.backs_out)
        seen = await world.ask(move if road is None else Sensing(road))
    raise CtpdError(f"the environment refused an action: {seen.reason}")


async def _decide(
    belief: Belief, step: int, cost: float, planner: ToPlanner
) -> tuple[Decision | None, Outcome | None]:
    """Return the next decision, or else the outcome of a trip that ends without one."""
    if outcome := outcome_at(belief.instance, belief.location, cost):
        return None, outcome
    decision = await planner.ask(PlanRequest(belief, step))
    if isinstance(decision, Refusal):
        return None, Outcome("failed", error=decision.reason)
    return decision, None


class Environment:
    """The simulated world, and the only actor that holds the weathers."""

    def __init__(self) -> None:
        self._inbox: Mailbox[tuple[_Agent, Action]] = Mailbox()
        self._worlds: dict[_Agent, tuple[Belief, Weather]] = {}  # with all that has been shown

    @contextmanager
    def admit(
        self, standing: Standing, weather: Weather
    ) -> Iterator[Port[Action, Observation | Refusal]]:
        """Let an agent act in a weather. Its first message shows what it sees where it stands."""
        agent, belief, sensed = _Agent(), standing.belief, weather.sensed(standing.sensed_road)
        seen = Observation(belief.location, weather.seen_from(belief.location, belief), sensed)
        self._send(agent, belief, seen, weather)
        try:
            yield Port(self._inbox, agent)
        finally:
            del self._worlds[agent]

    async def serve(self) -> None:
        """Answer the agents' actions until cancelled. A refused action changes nothing."""
        while True:
            for agent, action in await self._inbox.receive_all():
                if world := self._worlds.get(agent):  # or its run has been cancelled
                    self._send(agent, *answer_to(action, *world), world[1])

    def _send(
        self, agent: _Agent, revealed: Belief, answer: Observation | Refusal, weather: Weather
    ) -> None:
        if isinstance(answer, Observation):
            revealed = revealed.updated(answer.location, answer.sightings + answer.sensed)
            self._worlds[agent] = revealed, weather
        agent.put(answer)


def answer_to(
    action: Action, revealed: Belief, weather: Weather
) -> tuple[Belief, Observation | Refusal]:
    """Return where an action takes a traveller who has seen `revealed`, and what it is shown.

    An illegal action takes it nowhere, and it is told why.
    """
    if isinstance(action, Sensing):
        return revealed, _sense(action, revealed, weather)
    legs = _legs_back(action, revealed) if action.backs_out else _legs_ahead(action, revealed)
    if isinstance(legs, Refusal):
        return revealed, legs
    moved = revealed.after(legs, action.backs_out)
    return moved, Observation(moved.location, weather.seen_from(moved.location, moved))


def _sense(sensing: Sensing, revealed: Belief, weather: Weather) -> Observation | Refusal:
    if revealed.instance.sensing_cost is None:
        return Refusal("the instance has no sensing cost, so no road can be sensed")
    if not 0 <= sensing.road < len(revealed.status) or revealed.status[sensing.road] != UNKNOWN:
        return Refusal(f"road {sensing.road} is known, or not on the map")
    return Observation(revealed.location, (), sensed=weather.sensed(sensing.road))


def _legs_ahead(move: Move, revealed: Belief) -> Sequence[Leg] | Refusal:
    """Return the legs of a move, or why it is not allowed."""
    instance, node, location, legs = revealed.instance, revealed.node, revealed.location, []
    names = instance.network.locations
    if not move.roads:
        return Refusal("a move needs at least one road")
    for position, road in enumerate(move.roads):
        if instance.is_goal(location) or (position > 0 and revealed.unknown_roads(location)):
            return Refusal(f"the move must end at {names[location]}, as the goal or news is there")
        way = next((way for way in instance.ways[node] if way[0].road == road), None)
        if way is None and instance.network.leg(road, location) is None:
            return Refusal(
                f"road {road} does not leave {names[location]}, or is one-way towards it"
            )
        if not revealed.is_open(road):
            return Refusal(f"road {road} from {names[location]} is blocked")
        if way is None:
            return Refusal(
                f"road {road} from {names[location]} is a banned turn, or for access only"
            )
        leg, node = way
        legs.append(leg)
        location = leg.destination
    return legs


def _legs_back(move: Move, revealed: Belief) -> Sequence[Leg] | Refusal:
    """Return the legs of a move that backs out, or why it is not allowed."""
    options = find_successors(revealed)
    if not options.backs_out:
        return Refusal("only a trapped traveller backs out")
    legs = options.path_to(options.targets[0])
    if move.roads != tuple(leg.road for leg in legs):
        return Refusal("backing out ends at the latest place of the trail that has a way on")
    return legs


class Trips(NamedTuple):
    """The actors that many runs share."""

    environment: Environment
    planning: Planning
    record: Record

    async def run(
        self,
        run: RunKey,
        standing: Standing,
        weather: Weather,
        planner: Planner,
        watch: Watch = UNWATCHED,
    ) -> None:
        """Simulate one run in a weather, from `standing` to its end."""
        with (
            self.environment.admit(standing, weather) as to_world,
            self.planning.admit(planner, watch) as to_planner,
        ):
            await agent(run, standing, to_world, to_planner, self.record)


@asynccontextmanager
async def open_trips(pool: Pool | None, record: Record) -> AsyncIterator[Trips]:
    """Start an environment and a planning actor. With no pool, planning is done here."""
    trips = Trips(Environment(), Planning(pool), record)
    async with trio.open_nursery() as nursery:
        nursery.start_soon(trips.environment.serve)
        nursery.start_soon(trips.planning.serve)
        yield trips
        nursery.cancel_scope.cancel()
