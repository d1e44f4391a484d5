"""The chance of good weather, and good weathers to run in."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.kernels.counting import LANE_BITS, count_good_weathers, sum_good_weathers
from ctpd.kernels.draws import ALL, NONE, ONE
from ctpd.kernels.roadmap import roadmap_of
from ctpd.kernels.searches import GoalTree
from ctpd.kernels.weathers import (
    LANES,
    Weathers,
    first_good_weather,
    good_lanes,
)
from ctpd.model.belief import BLOCKED, OPEN, UNKNOWN, Belief
from ctpd.model.instance import Instance
from ctpd.model.streams import survey_key, weather_key
from ctpd.model.weather import Weather

# Batches times the size of the map: about a second's work. Counting work rather than time
# gives the same answer on every machine.
_WORK = 60_000_000
_ENOUGH_TO_RUN = 20  # good weathers within that work
_ENOUGH_TO_ESTIMATE = 100_000
_MOST_CLAIRVOYANT = 4000


class Chance(NamedTuple):
    value: float
    good: int = 0  # among the draws
    draws: int = 0  # none if the value is exact

    @property
    def exact(self) -> bool:
        return self.draws == 0


def chance_of_good_weather(instance: Instance) -> Chance:
    """Exact where guaranteed roads reach the goal or the weathers are few; sampled otherwise."""
    belief = Belief.initial(instance)
    roadmap, weathers = roadmap_of(instance), Weathers.allocate(belief, 0)
    weathers.open[:] = [ALL if road.p_blocked == 0 else NONE for road in instance.roads]
    if good_lanes(roadmap, weathers):
        return Chance(1.0)
    if not _is_small(instance):
        return _sampled_chance(instance, _ENOUGH_TO_ESTIMATE)
    uncertain = np.flatnonzero(weathers.status == UNKNOWN)
    p_blocked = np.array([instance.roads[road].p_blocked for road in uncertain])
    lane_chances = np.zeros(LANES)
    return Chance(sum_good_weathers(roadmap, weathers, uncertain, p_blocked, lane_chances))


def require_good_weather(instance: Instance) -> None:
    """Raises InputError, with the estimate, if good weather is too rare to sample."""
    sampled = _sampled_chance(instance, _ENOUGH_TO_RUN)
    if sampled.good < _ENOUGH_TO_RUN:
        raise _too_rare(instance, sampled)


def draw_good_weather(instance: Instance, seed: int, run_index: int) -> Weather:
    """The first good weather of the run's stream, which conditions on good weather exactly."""
    weathers = Weathers.allocate(Belief.initial(instance), weather_key(seed, instance, run_index))
    limit = 5 * LANES * _affordable_batches(instance)
    index = first_good_weather(roadmap_of(instance), weathers, limit)
    if index == limit:
        raise _too_rare(instance, Chance(0.0, 0, limit))
    blocked = (~weathers.open >> np.uint64(index % LANES)) & ONE
    return Weather(blocked.astype(np.uint8).tobytes())


def sample_clairvoyant_costs(instance: Instance, chance: Chance) -> list[float]:
    """Of as many good weathers as a second or so allows, and of none if they are too rare."""
    batches = _affordable_batches(instance)
    count = min(_MOST_CLAIRVOYANT, max(20, batches // 50), int(batches * LANES * chance.value / 4))
    costs = []
    for index in range(count if count >= 5 else 0):
        blocked = np.frombuffer(draw_good_weather(instance, 0, index).blocked, np.uint8)
        truth = Belief(
            instance, instance.start, np.where(blocked, BLOCKED, OPEN).astype("u1").tobytes()
        )
        costs.append(float(GoalTree.of(truth).distance[instance.start]) * roadmap_of(instance).unit)
    return costs


def describe_chance(instance: Instance, chance: Chance) -> str:
    if chance.exact:
        return f"{chance.value:.4g} (exact)"
    if chance.good:
        return f"about {chance.value:.3g} (good in {chance.good:,} of {chance.draws:,} draws)"
    return (
        f"below {3 / chance.draws:.2g} (good in none of {chance.draws:,} draws)"
        f" and at least {_likeliest_route(instance)} (the likeliest route)"
    )


def _too_rare(instance: Instance, sampled: Chance) -> InputError:
    chance = chance_of_good_weather(instance) if _is_small(instance) else sampled
    return InputError(
        f"{instance.name}: good weather is too rare to sample. The chance that open roads reach"
        f" the goal is {describe_chance(instance, chance)}. Check that the probabilities are"
        " those of being blocked, or open in a .graph file."
    )


def _is_small(instance: Instance) -> bool:
    uncertain = Belief.initial(instance).status.count(UNKNOWN)
    return uncertain - LANE_BITS <= math.log2(_affordable_batches(instance))


def _affordable_batches(instance: Instance) -> int:
    return max(16, _WORK // (len(instance.roads) + len(instance.locations)))


def _sampled_chance(instance: Instance, enough: int) -> Chance:
    weathers = Weathers.allocate(Belief.initial(instance), survey_key(instance))
    limit = _affordable_batches(instance)
    good, draws = count_good_weathers(roadmap_of(instance), weathers, enough, limit)
    return Chance(good / draws, good, draws)


def _likeliest_route(instance: Instance) -> str:
    """Its chance of being open, as text, because that may be too small for a float."""
    surprises = tuple(
        road if road.dropped else road._replace(cost=-math.log10(1 - road.p_blocked))
        for road in instance.roads
    )
    tree = GoalTree.of(Belief.initial(replace(instance, roads=surprises)))
    exponent, fraction = divmod(-tree.distance[instance.start], 1)
    return f"{10**fraction:.3g}e{exponent:.0f}"
