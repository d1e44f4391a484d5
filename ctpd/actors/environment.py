"""The simulated world: the only actor that holds the weathers."""

from collections.abc import Iterator
from contextlib import contextmanager

from ctpd.actors.messages import Action, Mailbox, Move, Observation, Port, Refusal, Sensing
from ctpd.model.belief import Belief, Standing
from ctpd.model.blockage import UNKNOWN
from ctpd.model.weather import Weather

_Agent = Mailbox[Observation | Refusal]


class Environment:
    """Answers each action of the agents that it has admitted. A refusal changes nothing."""

    def __init__(self) -> None:
        self._inbox: Mailbox[tuple[_Agent, Action]] = Mailbox()
        self._worlds: dict[_Agent, tuple[Belief, Weather]] = {}  # with all that has been shown

    @contextmanager
    def admit(
        self, standing: Standing, weather: Weather
    ) -> Iterator[Port[Action, Observation | Refusal]]:
        """The first message, which is not asked for, shows where the traveller stands."""
        agent, belief, sensed = _Agent(), standing.belief, weather.sensed(standing.sensed_road)
        seen = Observation(belief.location, weather.seen_from(belief.location, belief), sensed)
        self._tell(agent, seen, belief, weather)
        try:
            yield Port(self._inbox, agent)
        finally:
            del self._worlds[agent]

    async def serve(self) -> None:
        while True:
            for agent, action in await self._inbox.receive_all():
                if world := self._worlds.get(agent):  # or its run has been cancelled
                    self._tell(agent, answer_to(action, *world), *world)

    def _tell(
        self, agent: _Agent, answer: Observation | Refusal, revealed: Belief, weather: Weather
    ) -> None:
        if isinstance(answer, Observation):
            revealed = revealed.updated(answer.location, answer.sightings + answer.sensed)
            self._worlds[agent] = revealed, weather
        agent.put(answer)


def answer_to(action: Action, revealed: Belief, weather: Weather) -> Observation | Refusal:
    """`revealed` is all that the traveller has been shown."""
    if isinstance(action, Move):
        return _travel(action, revealed, weather)
    return _sense(action, revealed, weather)


def _sense(sensing: Sensing, revealed: Belief, weather: Weather) -> Observation | Refusal:
    if revealed.instance.sensing_cost is None:
        return Refusal("the instance has no sensing cost, so no road can be sensed")
    if not 0 <= sensing.road < len(revealed.status) or revealed.status[sensing.road] != UNKNOWN:
        return Refusal(f"road {sensing.road} is known, or not on the map")
    return Observation(revealed.location, (), sensed=weather.sensed(sensing.road))


def _travel(move: Move, revealed: Belief, weather: Weather) -> Observation | Refusal:
    instance, location = revealed.instance, revealed.location
    names = instance.network.locations
    if not move.roads:
        return Refusal("a move needs at least one road")
    for position, road in enumerate(move.roads):
        if instance.is_goal(location) or (position > 0 and revealed.unknown_roads(location)):
            return Refusal(f"the move must end at {names[location]}, as the goal or news is there")
        leg = instance.network.leg(road, location)
        if leg is None:
            return Refusal(
                f"road {road} does not leave {names[location]}, or is one-way towards it"
            )
        if not revealed.is_open(road):
            return Refusal(f"road {road} from {names[location]} is blocked")
        location = leg.destination
    return Observation(location, weather.seen_from(location, revealed))
