"""The chance of good weather, the weathers of runs, and what a clairvoyant pays in them."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np

from ctpd.errors import CtpdError, InputError
from ctpd.graph.arcs import Graph
from ctpd.graph.compiled import statuses, whole_graph
from ctpd.graph.corridors import corridors_of, has_corridors
from ctpd.graph.dijkstra import paths_from, paths_to_goal
from ctpd.graph.reachability import Reachability
from ctpd.jit.arrays import Flags, Floats, Integers, Word
from ctpd.jit.bits import ALL, LANES, NONE, ONE, all_but_first, count_lanes, first_lane, only_first
from ctpd.jit.decorators import kernel, subroutine
from ctpd.model.belief import Belief
from ctpd.model.blockage import OPEN
from ctpd.model.ending import cheapest_ending
from ctpd.model.instance import Instance
from ctpd.model.weather import Weather
from ctpd.sampling.scenarios import spread_scenarios, spreading_plan
from ctpd.sampling.streams import instance_key, scenario_key, weather_key
from ctpd.sampling.weathers import (
    Weathers,
    begin_batch,
    counted_lanes,
    draw_every_road,
    draw_roads_at,
    good_lanes,
)

# Batches times the size of the map: about a second's work. Counting work rather than time
# gives the same answer on every machine.
_WORK = 60_000_000
_ENOUGH_TO_RUN = 20  # good weathers within that work
_SPARE_WORK = 200_000_000  # that `list_weathers` may spend on bad ones: a few seconds
_ENOUGH_TO_ESTIMATE = 100_000
_MOST_CLAIRVOYANT = 4000
_LANE_BITS = 6  # the roads whose weathers fill one batch
_MOST_CASES = 4096  # joint outcomes of the hazards that are listed
_BATCHES_A_CASE = 16  # setting one up takes as long as that many


class Chance(NamedTuple):
    """A chance of good weather, with the draws behind it if it was sampled."""

    value: float
    good: int = 0  # among the draws
    draws: int = 0  # none if the value is exact

    @property
    def exact(self) -> bool:
        return self.draws == 0


class Clairvoyance(NamedTuple):
    """What a weather means for a traveller who knows it in advance."""

    cost: float  # of the cheapest trip, for one who knows the weather
    reachable: bool  # whether the weather is good


def chance_of_good_weather(instance: Instance, seconds: float = 1.0, draws: int = 0) -> Chance:
    """Return the chance that a goal can be reached: exact if that is cheap, and else sampled.

    `seconds` is roughly how long it may take, unless that many `draws` take longer. It counts work
    and not time, so answers repeat.
    """
    belief, graph = Belief.initial(instance), whole_graph(instance)
    (start,) = instance.merged([instance.start])
    if paths_from(graph, start, statuses(belief) != OPEN).distance[graph.goal] < math.inf:
        return Chance(1.0)
    seconds = max(seconds, draws / LANES * _size(instance) / _WORK)
    if not _can_list_weathers(instance, seconds):
        return sampled_chance(instance, _ENOUGH_TO_ESTIMATE, seconds)
    terms = (
        weight * _chance_given(belief, chances) for weight, chances in _joint_outcomes(instance)
    )
    return Chance(min(1.0, math.fsum(terms)))


def _joint_outcomes(instance: Instance) -> Iterator[tuple[float, Floats]]:
    """Yield each joint outcome of the hazards as its chance, and the roads' chances in it."""
    blockage = instance.blockage
    options = [
        [each for each in enumerate(hazard.weights) if each[1]] for hazard in instance.hazards
    ]
    for picks in itertools.product(*options):
        chances = blockage.chances_given([outcome for outcome, _ in picks])
        yield math.prod(weight for _, weight in picks), np.array(chances)


def _chance_given(belief: Belief, p_blocked: Floats) -> float:
    """Return the chance of good weather if roads were independent, with those chances."""
    sampler, uncertain = Sampler.allocate(belief, 0), np.flatnonzero(p_blocked % 1)
    sampler.weathers.is_unknown[:] = False  # so that none is drawn
    sampler.weathers.blocked[:-1] = np.where(p_blocked == 1, ALL, NONE)
    return _sum_good_weathers(sampler, uncertain, p_blocked[uncertain], np.zeros(LANES))


def require_good_weather(instance: Instance) -> None:
    """Raise InputError, with the estimate, if good weather is needed and too rare to draw."""
    if instance.can_give_up:
        return
    sampled = sampled_chance(instance, _ENOUGH_TO_RUN)
    if sampled.good < _ENOUGH_TO_RUN:
        raise _too_rare(instance, sampled)


def draw_weather(instance: Instance, seed: int, run_index: int) -> Weather:
    """Return a run's weather: the first of its stream, or without giving up the first good one.

    The stream is the same for every trip on a layout, whatever its costs and chances.
    """
    network, limit = instance.whole_network, 5 * _affordable_batches(instance)
    sampler = Sampler.allocate(Belief.initial(instance), weather_key(seed, network, run_index))
    spreading, key = spreading_plan(instance.blockage), np.uint64(scenario_key(seed, network))
    lane = _find_run_weather(sampler, spreading, key, run_index, limit)
    if lane == LANES:
        raise _too_rare(instance, Chance(0.0, 0, limit * LANES))
    blocked = (sampler.weathers.blocked[:-1] >> np.uint64(lane)) & ONE
    drawn = zip(
        instance.hazards, sampler.weathers.scenarios.drawn[lane::LANES].tolist(), strict=True
    )
    scenarios = tuple(at if at < len(hazard.scenarios) else None for hazard, at in drawn)
    return Weather(blocked.astype(np.uint8).tobytes(), scenarios)


def clairvoyance(instance: Instance, weather: Weather) -> Clairvoyance:
    """Return the cheapest trip's cost in a known weather, and whether a goal can be reached."""
    travel = shortest_travel(instance, weather)
    return Clairvoyance(cheapest_ending(instance, travel), travel < math.inf)


def shortest_travel(instance: Instance, weather: Weather) -> float:
    """Return the cost of the shortest open way to a goal, which is infinite if there is none."""
    graph, blocked = whole_graph(instance), np.append(np.frombuffer(weather.blocked, bool), False)
    (start,) = instance.merged([instance.start])
    if has_corridors(instance):
        return corridors_of(instance).shortest_without(blocked) * graph.unit
    return float(paths_from(graph, start, blocked).distance[graph.goal]) * graph.unit


def sample_shortest_travel(instance: Instance, chance: Chance) -> list[float]:
    """Sample the weathers that a second or so allows, or none if good ones are too rare."""
    batches, share = _affordable_batches(instance), 1 if instance.can_give_up else chance.value
    count = min(_MOST_CLAIRVOYANT, max(20, batches // 50), int(batches * LANES * share / 4))
    indices = range(count if count >= 5 else 0)
    return [shortest_travel(instance, draw_weather(instance, 0, index)) for index in indices]


def describe_chance(instance: Instance, chance: Chance) -> str:
    """Write a chance of good weather with how it was found, or bounds if it is tiny."""
    if chance.exact:
        return f"{chance.value:.4g} (exact)"
    if chance.good:
        return f"about {chance.value:.3g} (good in {chance.good:,} of {chance.draws:,} draws)"
    below = f"below {3 / chance.draws:.2g} (good in none of {chance.draws:,} draws)"
    if instance.hazards:  # with which a route's chance is no product
        return below
    return f"{below} and at least {_likeliest_route(instance)} (the likeliest route)"


def _too_rare(instance: Instance, sampled: Chance) -> InputError:
    """Return the error for an instance whose good weather is too rare to draw."""
    chance = chance_of_good_weather(instance) if _can_list_weathers(instance) else sampled
    return InputError(
        f"{instance.name}: good weather is too rare to sample. The chance that open roads reach"
        f" the goal is {describe_chance(instance, chance)}. Check that the probabilities are"
        " those of being blocked, or open in a .graph file. To count the weathers that cut the"
        " goal off too, set --give-up-cost."
    )


def _can_list_weathers(instance: Instance, seconds: float = 1.0) -> bool:
    """Return whether every weather can be listed in about that time."""
    outcomes = (sum(map(bool, hazard.weights)) for hazard in instance.hazards)
    left = _affordable_batches(instance, seconds)
    if math.prod(outcomes) > min(_MOST_CASES, left // _BATCHES_A_CASE):
        return False
    for _, chances in _joint_outcomes(instance):
        left -= 1 << max(0, int(np.count_nonzero(chances % 1)) - _LANE_BITS)
        if left < 0:
            return False
    return True


def _affordable_batches(instance: Instance, seconds: float = 1.0) -> int:
    """Return how many batches of weathers can be drawn in about that time."""
    return max(16, int(_WORK * seconds) // _size(instance))


def _size(instance: Instance) -> int:
    return len(instance.network.roads) + len(instance.network.locations)


def sampled_chance(instance: Instance, enough: int, seconds: float = 1.0) -> Chance:
    """Sample the chance of good weather, until `enough` were good or the time is spent."""
    sampler = Sampler.allocate(Belief.initial(instance), instance_key(instance))
    good, draws, _ = count_good_weathers(sampler, enough, _affordable_batches(instance, seconds))
    return Chance(good / draws, good, draws)


def _likeliest_route(instance: Instance) -> str:
    """Write the likeliest route's chance of being open, which may be below any float."""
    graph, p_open = whole_graph(instance), 1 - np.array(instance.blockage.p_blocked)
    surprisals = np.where(graph.cost < np.inf, -np.log10(p_open[graph.road]), np.inf)
    least = paths_to_goal(graph._replace(cost=surprisals)).distance[instance.start]
    exponent, fraction = divmod(-least, 1)
    return f"{10**fraction:.3g}e{exponent:.0f}"


class Sampler(NamedTuple):
    """All that a kernel needs to draw weathers for a belief, and tell which are good."""

    graph: Graph
    weathers: Weathers
    reachability: Reachability

    @classmethod
    def allocate(cls, belief: Belief, key: int) -> Self:
        graph = whole_graph(belief.instance)
        return cls(graph, Weathers.allocate(belief, key), Reachability.allocate(graph))


@kernel
def count_good_weathers(sampler: Sampler, enough: int, limit: int) -> tuple[int, int, int]:
    """Sample batches until enough weathers were good, and draw the last in full.

    Returns how many were good, how many were drawn, and the last batch's first good lane.
    """
    (graph, weathers, reachability), good, batch, lane = sampler, 0, 0, LANES
    while good < enough and batch < limit:
        begin_batch(weathers, batch)
        lanes = good_lanes(graph, weathers, reachability, ALL)
        lane = first_lane(lanes)
        good += count_lanes(lanes)
        batch += 1
    for location in range(len(weathers.is_drawn)):
        draw_roads_at(graph, weathers, location)
    return good, batch * LANES, lane


@kernel
def _find_run_weather(
    sampler: Sampler, spreading: Integers, key: Word, run_index: int, limit: int
) -> int:
    """Draw in full the batch with a run's first weather that counts, and return its lane.

    Returns LANES if that many batches hold none. `spreading` and `key` are for `spread_scenarios`.
    """
    graph, weathers, reachability = sampler
    for batch in range(limit):
        begin_batch(weathers, batch)
        if batch == 0:
            spread_scenarios(weathers.scenarios, spreading, key, run_index)
        lanes = counted_lanes(graph, weathers, reachability, ALL)
        if lanes:
            draw_every_road(weathers)
            return first_lane(lanes)
    return LANES


def list_weathers(belief: Belief, key: int, count: int) -> Flags:
    """Return [count, roads] whether each is blocked, in the first weathers that count.

    Where those are too rare to find so many, the ones that were found are repeated.
    """
    instance = belief.instance
    table = np.empty((count, len(instance.network.roads)), bool)
    limit = count + _SPARE_WORK // _size(instance)
    found = _fill_rows(Sampler.allocate(belief, key), table, limit)
    if not found:
        raise CtpdError("good weather is too rare to sample, given the roads that are known")
    return table if found == count else np.resize(table[:found], table.shape)


@kernel
def _fill_rows(sampler: Sampler, table: Flags, limit: int) -> int:
    """Fill the table from `limit` batches at most, and return how many rows are filled."""
    (graph, weathers, reachability), rows, batch = sampler, 0, 0
    while rows < len(table) and batch < limit:
        begin_batch(weathers, batch)
        lanes, batch = counted_lanes(graph, weathers, reachability, ALL), batch + 1
        if lanes:
            draw_every_road(weathers)
        while lanes and rows < len(table):
            lane = only_first(lanes)
            for road in range(table.shape[1]):
                table[rows, road] = weathers.blocked[road] & lane != 0
            lanes, rows = all_but_first(lanes), rows + 1
    return rows


@kernel
def _sum_good_weathers(
    sampler: Sampler, roads: Integers, p_blocked: Floats, lane_chances: Floats
) -> float:
    """Sum the chances of the good weathers of those roads. No other may be unknown.

    Bit i of a weather's index says whether road i is blocked, so lanes settle the first six roads
    and the batch settles the others.
    """
    (graph, weathers, reachability), in_lanes = sampler, min(len(roads), _LANE_BITS)
    for lane in range(1 << in_lanes):
        lane_chances[lane] = _chance_of_pattern(p_blocked[:in_lanes], lane)
        for bit in range(in_lanes):
            weathers.blocked[roads[bit]] |= np.uint64((lane >> bit) & 1) << np.uint64(lane)
    total = 0.0
    for batch in range(1 << (len(roads) - in_lanes)):
        for bit, road in enumerate(roads[in_lanes:]):
            weathers.blocked[road] = ALL if (batch >> bit) & 1 else NONE
        good, share = good_lanes(graph, weathers, reachability, ALL), 0.0
        for lane in range(LANES):
            share += lane_chances[lane] * ((good >> np.uint64(lane)) & ONE)
        total += share * _chance_of_pattern(p_blocked[in_lanes:], batch)
    return total


@subroutine
def _chance_of_pattern(p_blocked: Floats, blocked_bits: int) -> float:
    """Return the probability that just the roads whose bits are set are blocked."""
    chance = 1.0
    for bit, p in enumerate(p_blocked):
        chance *= p if (blocked_bits >> bit) & 1 else 1 - p
    return chance
