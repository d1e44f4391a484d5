"""The chance of good weather, and good weathers to run in."""

import math
from typing import NamedTuple

import numpy as np

from ctpd.errors import InputError
from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import paths_from, paths_to_goal
from ctpd.jit.bits import LANES, ONE
from ctpd.model.belief import Belief
from ctpd.model.blockage import OPEN, UNKNOWN
from ctpd.model.instance import Instance
from ctpd.model.weather import Weather
from ctpd.sampling.good_weather import LANE_BITS, Sampler, count_good_weathers, sum_good_weathers
from ctpd.sampling.streams import instance_key, weather_key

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
    status = np.frombuffer(belief.status, np.uint8)
    if clairvoyant_cost(instance, Weather((status != OPEN).tobytes())) < math.inf:
        return Chance(1.0)
    if not _is_small(instance):
        return sampled_chance(instance, _ENOUGH_TO_ESTIMATE)
    uncertain = np.flatnonzero(status == UNKNOWN)
    p_blocked = np.array([belief.chance_blocked(road) for road in uncertain.tolist()])
    return Chance(
        sum_good_weathers(Sampler.allocate(belief, 0), uncertain, p_blocked, np.zeros(LANES))
    )


def require_good_weather(instance: Instance) -> None:
    """Raises InputError, with the estimate, if good weather is too rare to sample."""
    sampled = sampled_chance(instance, _ENOUGH_TO_RUN)
    if sampled.good < _ENOUGH_TO_RUN:
        raise _too_rare(instance, sampled)


def draw_good_weather(instance: Instance, seed: int, run_index: int) -> Weather:
    """The first good weather of the run's stream, which conditions on good weather exactly."""
    sampler = Sampler.allocate(Belief.initial(instance), weather_key(seed, instance, run_index))
    good, draws, lane = count_good_weathers(sampler, 1, 5 * _affordable_batches(instance))
    if not good:
        raise _too_rare(instance, Chance(0.0, 0, draws))
    blocked = (sampler.weathers.blocked[:-1] >> np.uint64(lane)) & ONE
    return Weather(blocked.astype(np.uint8).tobytes())


def clairvoyant_cost(instance: Instance, weather: Weather) -> float:
    """The shortest trip over the weather's open roads. It is infinite in bad weather."""
    graph, blocked = whole_graph(instance), np.append(np.frombuffer(weather.blocked, bool), False)
    return float(paths_from(graph, instance.start, blocked).distance[graph.goal]) * graph.unit


def sample_clairvoyant_costs(instance: Instance, chance: Chance) -> list[float]:
    """Of as many good weathers as a second or so allows, and of none if they are too rare."""
    batches = _affordable_batches(instance)
    count = min(_MOST_CLAIRVOYANT, max(20, batches // 50), int(batches * LANES * chance.value / 4))
    indices = range(count if count >= 5 else 0)
    return [clairvoyant_cost(instance, draw_good_weather(instance, 0, index)) for index in indices]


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
    uncertain = instance.blockage.certainties.count(UNKNOWN)
    return uncertain - LANE_BITS <= math.log2(_affordable_batches(instance))


def _affordable_batches(instance: Instance) -> int:
    return max(16, _WORK // (len(instance.roads) + len(instance.locations)))


def sampled_chance(instance: Instance, enough: int) -> Chance:
    sampler = Sampler.allocate(Belief.initial(instance), instance_key(instance))
    good, draws, _ = count_good_weathers(sampler, enough, _affordable_batches(instance))
    return Chance(good / draws, good, draws)


def _likeliest_route(instance: Instance) -> str:
    """Its chance of being open, as text, because that may be too small for a float."""
    graph, p_open = whole_graph(instance), 1 - np.array(instance.blockage.p_blocked)
    surprisals = graph._replace(cost=-np.log10(p_open[graph.road]))
    least = paths_to_goal(surprisals).distance[instance.start]
    exponent, fraction = divmod(-least, 1)
    return f"{10**fraction:.3g}e{exponent:.0f}"
