"""The real world, as a person or a robot reports it."""

import operator
from collections.abc import Iterable
from typing import Any

from ctpd.actors.messages import Action, Observation, Port, Refusal
from ctpd.errors import InputError
from ctpd.graph.successors import is_cut_off
from ctpd.model.belief import Belief, Sighting, Standing
from ctpd.model.blockage import BLOCKED, UNKNOWN


async def live_environment(
    observation: Observation, agent: Port[Observation | Refusal, Action]
) -> None:
    """Passes on one report and takes the action. The next report may be hours away."""
    await agent.ask(observation)


def observation_from(
    standing: Standing, blocked: Iterable[Any], opened: Iterable[Any]
) -> Observation:
    """A road here or being sensed is open unless listed. An impossible report raises InputError."""
    belief = standing.belief
    if not (isinstance(blocked, Iterable) and isinstance(opened, Iterable)):
        raise InputError("blocked and open must be lists of road numbers")
    told = dict.fromkeys((road_number(belief, road) for road in blocked), True)
    for road in (road_number(belief, road) for road in opened):
        if told.setdefault(road, False):
            raise InputError(f"road {road} is listed as both blocked and open")
    for road, is_blocked in told.items():
        if belief.status[road] != UNKNOWN and is_blocked != (belief.status[road] == BLOCKED):
            raise InputError(_contradiction(belief, road))
    sightings = tuple(
        Sighting(road, told.pop(road, False)) for road in belief.unknown_roads(belief.location)
    )
    asked = () if standing.sensed_road is None else (standing.sensed_road,)
    sensed = tuple(Sighting(road, told.pop(road, False)) for road in asked)
    news = tuple(
        Sighting(*item) for item in sorted(told.items()) if belief.status[item[0]] == UNKNOWN
    )
    cut_off = is_cut_off(belief.updated(belief.location, sightings + sensed + news))
    return Observation(belief.location, sightings, news, cut_off, sensed)


def road_number(belief: Belief, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"a road is given by its number, not as {value!r:.40}")
    if not 0 <= operator.index(value) < len(belief.status):
        raise InputError(
            f"there is no road {value!s:.40}; they count from 0 to {len(belief.status) - 1}"
        )
    return operator.index(value)


def _contradiction(belief: Belief, road: int) -> str:
    state = "blocked" if belief.status[road] == BLOCKED else "open"
    if belief.instance.blockage.certainties[road] != UNKNOWN:
        return f"the map has road {road} as always {state}"
    return f"road {road} is already known to be {state}, and the weather does not change"


def describe_misfit(belief: Belief, before: Belief) -> str | None:
    """What to tell the traveller, if its last report is the first that a hazard cannot explain."""
    new = sorted({*belief.contradicted_hazards()} - {*before.contradicted_hazards()})
    if not new:
        return None
    names = ", ".join(belief.instance.hazards[at].name for at in new[:3]) + ", ..." * (len(new) > 3)
    return (
        f"no scenario of {names} allows all that has been reported. The reports stand, and the"
        " plan now rests on the scenarios that contradict the fewest of them."
    )
