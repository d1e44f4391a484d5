"""The simulated world: the only actor that holds the weather."""

from ctpd.actors.messages import Move, Observation, Port, Refusal
from ctpd.model.belief import Belief
from ctpd.model.weather import Weather


async def simulated_environment(
    revealed: Belief, weather: Weather, agent: Port[Observation | Refusal, Move]
) -> None:
    """Shows where the traveller stands, then answers each move. A refusal changes nothing."""
    answer: Observation | Refusal
    answer = Observation(revealed.location, weather.seen_from(revealed.location, revealed))
    while True:
        if isinstance(answer, Observation):
            revealed = revealed.updated(answer.location, answer.sightings)
        answer = _travel(await agent.ask(answer), revealed, weather)


def _travel(move: Move, revealed: Belief, weather: Weather) -> Observation | Refusal:
    instance, location = revealed.instance, revealed.location
    if not move.roads:
        return Refusal("a move needs at least one road")
    for position, road in enumerate(move.roads):
        name = instance.locations[location]
        if location == instance.goal or (position > 0 and revealed.unknown_roads(location)):
            return Refusal(f"the move must end at {name}, as the goal or news is there")
        leg = instance.leg(road, location)
        if leg is None:
            return Refusal(f"road {road} does not leave {name}")
        if not revealed.is_open(road):
            return Refusal(f"road {road} from {name} is blocked")
        location = leg.destination
    return Observation(location, weather.seen_from(location, revealed))
