"""Whether a stored weather is one that the blockage model can draw."""

from collections.abc import Iterator

from ctpd.model.hazards import Hazard
from ctpd.model.instance import Instance
from ctpd.model.weather import Weather


def impossibilities(instance: Instance, weather: Weather) -> Iterator[str]:
    if flaws := [*filter(None, map(_flaw_of_draw, instance.hazards, weather.scenarios))]:
        yield from flaws
    else:
        yield from _roads_against_chances(instance, weather)


def _flaw_of_draw(hazard: Hazard, drawn: int | None) -> str | None:
    if drawn is None:
        return None if hazard.weights[-1] else f"{hazard.name} drew none, but its weights sum to 1"
    if not 0 <= drawn < len(hazard.scenarios):
        return f"{hazard.name} has no scenario {drawn}"
    scenario = hazard.scenarios[drawn]
    return None if scenario.weight else f"{hazard.name} drew {scenario.name}, whose weight is 0"


def _roads_against_chances(instance: Instance, weather: Weather) -> Iterator[str]:
    """One message of each kind, since a wrong scenario is at odds with thousands of roads."""
    chances = instance.blockage.chances_given(weather.scenarios)
    pairs = enumerate(zip(weather.blocked, chances, strict=True))
    wrong = [road for road, (blocked, chance) in pairs if chance == 1 - blocked]
    for blocked, words in (
        (1, "blocked, but no cause in that weather can block it"),
        (0, "open, but is sure to be blocked"),
    ):
        if roads := [road for road in wrong if weather.blocked[road] == blocked]:
            more = f" (and {len(roads) - 1:,} more)" if roads[1:] else ""
            yield f"road {roads[0]} is {words}{more}"
