"""The simulated world: the only actor that holds the weather."""

from ctpd.actors.messages import Action, Move, Observation, Port, Refusal, Sensing
from ctpd.model.belief import Belief, Standing
from ctpd.model.blockage import UNKNOWN
from ctpd.model.weather import Weather


async def simulated_environment(
    standing: Standing, weather: Weather, agent: Port[Observation | Refusal, Action]
) -> None:
    """Shows where the traveller stands, then answers each action. A refusal changes nothing."""
    revealed, sensed = standing.belief, weather.sensed(standing.sensed_road)
    in_sight = weather.seen_from(revealed.location, revealed)
    answer: Observation | Refusal = Observation(revealed.location, in_sight, sensed=sensed)
    while True:
        if isinstance(answer, Observation):
            revealed = revealed.updated(answer.location, answer.sightings + answer.sensed)
        answer = answer_to(await agent.ask(answer), revealed, weather)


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
    if not move.roads:
        return Refusal("a move needs at least one road")
    for position, road in enumerate(move.roads):
        name = instance.network.locations[location]
        if instance.is_goal(location) or (position > 0 and revealed.unknown_roads(location)):
            return Refusal(f"the move must end at {name}, as the goal or news is there")
        leg = instance.network.leg(road, location)
        if leg is None:
            return Refusal(f"road {road} does not leave {name}, or is one-way towards it")
        if not revealed.is_open(road):
            return Refusal(f"road {road} from {name} is blocked")
        location = leg.destination
    return Observation(location, weather.seen_from(location, revealed))
