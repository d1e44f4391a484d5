"""The simulated world: the only actor that holds the weather."""

from ctpd.actors.messages import Move, Observation, Port, Refusal
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.weather import Weather


async def environment(
    instance: Instance, weather: Weather, agent: Port[Observation | Refusal, Move]
) -> None:
    """Shows the start, then answers each move. A refused move changes nothing."""
    revealed = Belief.initial(instance)
    answer: Observation | Refusal
    answer = latest = Observation(instance.start, weather.seen_from(instance.start, revealed), 0.0)
    while True:
        revealed = revealed.updated(latest.location, latest.sightings)
        answer = _travel(await agent.ask(answer), revealed, weather, latest.cost_so_far)
        if isinstance(answer, Observation):
            latest = answer


def _travel(move: Move, revealed: Belief, weather: Weather, cost: float) -> Observation | Refusal:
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
        location, cost = leg.destination, cost + leg.cost
    return Observation(location, weather.seen_from(location, revealed), cost)
