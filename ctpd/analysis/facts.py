"""Facts about an instance. The fields of `Facts` are the keys of `info --json`."""

import math
from dataclasses import dataclass

from ctpd.analysis.intervals import Mean, ci95_of, mean_of, value_of
from ctpd.model.blockage import UNKNOWN
from ctpd.model.ending import cheapest_ending, shortest_trip
from ctpd.model.hazards import FloodedGoal, Scenario, flooded_goals
from ctpd.model.instance import Instance
from ctpd.sampling.chance import Chance, chance_of_good_weather, sample_shortest_travel


@dataclass(frozen=True)
class ScenarioFacts:
    """One scenario's weight, and how much it blocks."""

    name: str
    weight: float
    roads: int  # that it may block
    expected_blocked: float  # the mean count of those that it does


@dataclass(frozen=True)
class HazardFacts:
    """One hazard's scenarios."""

    name: str
    scenarios: list[ScenarioFacts]


@dataclass(frozen=True)
class Facts:
    """What `ctpd info` says of an instance."""

    instance: str
    content_hash: str
    locations: int
    roads: int
    uncertain_roads: int
    start: str
    goal: str  # the first of the goals
    sensing_cost: float | None
    p_good: float
    p_good_exact: bool
    p_good_draws: int  # none if exact
    unit: str | None
    optimistic_cost: float
    clairvoyant_travel: float | None  # sampled, in good weather; none if that is too rare
    clairvoyant_travel_ci95: float | None
    clairvoyant_cost: float | None  # the same, but with a cost of giving up that counts too
    clairvoyant_ci95: float | None
    goals: list[str]
    give_up_cost: float | None
    backing_out: bool  # whether the traveller may be trapped, and then backs out
    one_way_roads: int
    turn_bans: int
    access_only_roads: int
    hazards: list[HazardFacts]
    flooded_goals: list[FloodedGoal]
    assumptions: list[str]  # that were made in reading the map, and in placing the trip on it


def _mean_score(instance: Instance, travels: list[float], good: Chance) -> Mean | None:
    """Return the clairvoyant's mean cost with giving up, from its travel in sampled weathers.

    A large map allows few samples, which may miss the dear bad weathers. Their chance is known.
    """
    score = mean_of([cheapest_ending(instance, each) for each in travels if each < math.inf])
    if score is None or instance.give_up_cost is None:
        return mean_of([cheapest_ending(instance, each) for each in travels])
    loss = instance.give_up_cost - score.value
    doubt = 0.0 if good.exact else math.sqrt(good.value * (1 - good.value) / good.draws)
    error = score.standard_error
    error = None if error is None else math.hypot(good.value * error, loss * doubt)
    return Mean(score.value + (1 - good.value) * loss, error, score.freedom)


def facts_about(instance: Instance) -> Facts:
    """Count an instance's parts, and work out its chance of good weather and its costs."""
    roads, chance = instance.network.usable_roads(), chance_of_good_weather(instance)
    sampled = sample_shortest_travel(instance, chance)
    travel = mean_of([each for each in sampled if each < math.inf])
    clairvoyant = _mean_score(instance, sampled, chance)
    optimistic = shortest_trip(instance, instance.start)
    assert optimistic is not None
    goals = [instance.locations[goal] for goal in instance.goals]
    return Facts(
        instance=instance.name,
        content_hash=instance.content_hash,
        locations=len(instance.locations),
        roads=len(roads),
        uncertain_roads=instance.blockage.certainties.count(UNKNOWN),
        start=instance.locations[instance.start],
        goal=instance.locations[instance.goal],
        sensing_cost=instance.sensing_cost,
        p_good=chance.value,
        p_good_exact=chance.exact,
        p_good_draws=chance.draws,
        unit=instance.network.unit,
        optimistic_cost=optimistic.cost,
        clairvoyant_travel=value_of(travel),
        clairvoyant_travel_ci95=ci95_of(travel),
        clairvoyant_cost=value_of(clairvoyant),
        clairvoyant_ci95=ci95_of(clairvoyant),
        goals=goals,
        give_up_cost=instance.give_up_cost,
        backing_out=instance.may_back_out,
        one_way_roads=sum(instance.network.is_one_way(number) for number, _ in roads),
        turn_bans=len(instance.network.turn_bans),
        access_only_roads=len(instance.network.access_only),
        hazards=[
            HazardFacts(hazard.name, [_scenario_facts(instance, each) for each in hazard.scenarios])
            for hazard in instance.hazards
        ],
        flooded_goals=flooded_goals(instance.hazards, instance.name, goals),
        assumptions=instance.assumptions,
    )


def _scenario_facts(instance: Instance, scenario: Scenario) -> ScenarioFacts:
    roads, pairs = instance.roads, zip(scenario.roads, scenario.chances, strict=True)
    chances = [chance for road, chance in pairs if not roads[road].dropped]
    return ScenarioFacts(scenario.name, scenario.weight, len(chances), math.fsum(chances))
