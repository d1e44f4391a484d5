"""Scout's preparation: learning the tolls from wary trips, in weathers drawn for the purpose.

Temporal-difference learning makes scores right on average: an arc's toll becomes the mean rise in
the score of a traveller who meant to take it. Pairwise comparisons then make the differences
between close choices right, which is what decides a move: the second choice is travelled too.
Validation keeps the tolls that did best.

What passes from stage to stage is an `ArcTable`. Its first row is how far each toll has moved, and
the last stage leaves only that.
"""

import struct
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import NOWHERE, is_goal
from ctpd.jit.arrays import Floats, Indices, Word, signed
from ctpd.jit.bits import ALL, LANES, all_but_first, first_lane, only_first
from ctpd.jit.deadline import no_deadline
from ctpd.jit.decorators import kernel, routine, subroutine
from ctpd.policies.knowledge import travel
from ctpd.policies.protocol import Query
from ctpd.policies.scout.areas import typical_cost
from ctpd.policies.scout.race import Race, run_race
from ctpd.policies.scout.tolls import ArcTable, TollMap
from ctpd.policies.scout.traveller import (
    AHEAD,
    HELD,
    VISITS,
    WORK,
    Traveller,
    arrive,
    backtrack,
    begin_weathers,
    best_way,
    compute_heuristic,
    counted_weathers,
    first_move,
    held_plan,
    is_clear_from,
    next_move,
    travel_warily,
)
from ctpd.sampling.splitmix import draw, draw_below
from ctpd.sampling.weathers import side_stream

# These were chosen on generated maps, for the usual amount of practice.
_TD_SHARE = 0.3  # of the stages
_HALVED_AFTER = 200.0  # as in Training
_FIRST_TOLL_WORTH = 20  # temporal differences
_TD_MEMORY = 1000  # the most of those that a toll is the mean of
_LEARNING_RATE = 0.04
_CLOSE = 0.7  # of the mean error
_ERROR_MEMORY = 4096  # comparisons
_EXPLORES_ONE_IN = 10

_VALIDATION_STEP = 16  # weathers, at first
_ERRORS = struct.Struct("<2d")  # as in Training; they follow the table until the last stage


class Stage(NamedTuple):
    """One stage's place in the preparation, and its share of the work."""

    number: int  # from 0
    stages: int
    work: int  # locations that it may handle
    stretch: float = 1.0  # the practice over the usual; comparisons get all that is added


class _Table(NamedTuple):
    changes: Floats  # [hypotheses, arcs] to the first tolls
    before_comparisons: Floats  # [hypotheses, arcs] the changes then
    updates: Floats  # [hypotheses, arcs] as in Training


def training_stage(first: TollMap, query: Query, data: bytes, stage: Stage) -> bytes:
    """Return what has been learnt after the stage, from the first tolls and the stage before."""
    instance = query.belief.instance
    if not first.tolls.size or instance.is_goal(instance.start):
        return b""
    learnt = ArcTable.unpack(data[: -_ERRORS.size] or data, instance)
    table = _Table(
        *learnt.on(first.graph, first.area.locations, len(_Table._fields), len(first.tolls))
    )
    if stage.number == stage.stages - 1:
        entries = [table.changes, table.before_comparisons]
        if instance.hazards:
            entries.append(np.zeros_like(first.tolls))
        return ArcTable.of(first.area, validated(first, query, entries, stage.work)[None]).pack()
    td_stages = max(1, round(_TD_SHARE / stage.stretch * stage.stages))
    if stage.number == td_stages:
        table.before_comparisons[:], table.updates[:] = table.changes, 0
    toll_map = first.changed_by(table.changes)
    training = Training.allocate(
        Traveller.allocate(toll_map, query.belief, query.key),
        compares=stage.number >= td_stages,
        updates=table.updates,
        errors=np.array(_ERRORS.unpack(data[-_ERRORS.size :]) if data else (0.0, 0.0)),
        always_close=typical_cost(instance),
        halved_after=_HALVED_AFTER * stage.stretch,
    )
    train(training, stage.work)
    values = np.array(table._replace(changes=toll_map.tolls - first.tolls))
    return ArcTable.of(first.area, values).pack() + _ERRORS.pack(*training.errors)


def validated(first: TollMap, query: Query, entries: list[Floats], work: int) -> Floats:
    """Return the entry whose changes to the first tolls give the cheapest trips, in new weathers.

    Comparisons are between nearby moves, and on a large map can favour a worse route altogether.
    Under hazards, a traveller who has learnt to give up at once learns no more.
    """
    start = first.area.places_of([query.belief.node])
    races = [
        Race.without_end(Traveller.allocate(first.changed_by(each), query.belief, query.key), start)
        for each in entries
    ]
    done = 0
    while sum(race.traveller.counts[WORK] for race in races) < work:
        last = done + _VALIDATION_STEP + done // 8
        for race in races:
            run_race(race, done, last, no_deadline())
        done = last
    return entries[int(np.argmin([race.runners["total"][0] for race in races]))]


class Training(NamedTuple):
    """A traveller whose tolls are being learnt, and the state of that learning."""

    traveller: Traveller
    compares: bool  # or else it learns by temporal differences
    updates: Floats  # [hypotheses, arcs] how many its toll has had
    errors: Floats  # [2] the comparisons' recent mean absolute error, and how many they were
    costs: Floats  # [locations + 1] the trip's cost before each visit
    gradient: Floats  # [arcs] 1 if it is on the second way alone, and -1 if on the first alone
    listed: Indices  # [4 × (locations + 1)] the arcs with tolls on the two ways
    always_close: float  # a gap in score within which a second choice is compared
    halved_after: float  # comparisons, after which a toll's learning rate has halved

    @classmethod
    def allocate(
        cls,
        traveller: Traveller,
        compares: bool,
        updates: Floats,
        errors: Floats,
        always_close: float,
        halved_after: float,
    ) -> Self:
        visits = len(traveller.trail)
        return cls(
            traveller=traveller,
            compares=compares,
            updates=updates,
            errors=errors,
            costs=np.empty(visits),
            gradient=np.zeros(updates.shape[1]),
            listed=np.empty(4 * visits, np.uint32),
            always_close=always_close,
            halved_after=halved_after,
        )


@kernel
def train(training: Training, work: int) -> None:
    """Make trips until that much work is done. The heuristic follows the tolls batch by batch."""
    traveller, batch = training.traveller, signed(0)
    keys = side_stream(traveller.knowledge.weathers)
    while traveller.counts[WORK] < work:
        compute_heuristic(traveller)
        begin_weathers(traveller, batch)
        lanes = counted_weathers(traveller, ALL)
        while lanes and traveller.counts[WORK] < work:
            key = draw(keys, batch * LANES + first_lane(lanes))
            _episode(training, only_first(lanes), key, work)
            lanes = all_but_first(lanes)
        batch += 1


@subroutine
def _episode(training: Training, lane: Word, key: Word, work: int) -> None:
    """Learn from one trip. Some explore once, so that tolls are right after moves not made too."""
    traveller, first = training.traveller, signed(0)
    cost = _travel(training, traveller.knowledge.weathers.origin, lane)
    if draw_below(key, 0, _EXPLORES_ONE_IN) == 0:
        visits, goal = traveller.counts[VISITS], traveller.knowledge.graph.goal
        first = draw_below(key, 1, visits) + 1
        origin = signed(traveller.trail[first - 1])
        stop = signed(traveller.trail[first]) if first < visits else goal
        backtrack(traveller, first)
        end, _ = _best_way(traveller, origin, stop, np.inf)
        stop = stop if end == NOWHERE else first_move(traveller, origin, end)[0]
        cost = _travel(training, stop, lane)
    visits = traveller.counts[VISITS]
    while visits > first and training.compares and traveller.counts[WORK] < work:
        backtrack(traveller, visits)
        visits -= 1
        _compare(training, signed(traveller.trail[visits]), lane, cost - training.costs[visits])
    backtrack(traveller, 0)


@routine
def _travel(training: Training, location: int, lane: Word) -> float:
    """Return the cost of a wary trip from the location. Its visits stay on the trail."""
    return travel(training.traveller.knowledge.graph, location, _learning_move, (training, lane))


@subroutine
def _learning_move(trip: tuple[Training, Word], location: int, cost: float) -> tuple[int, float]:
    """Make the wary traveller's move, and a temporal-difference update where one is due."""
    training, lane = trip
    traveller = training.traveller
    is_searching = not (training.compares or traveller.counts[AHEAD])
    is_due = is_searching and is_clear_from(traveller, location)
    training.costs[traveller.counts[VISITS]] = cost
    plan, held = held_plan(traveller), traveller.counts[HELD]
    arrive(traveller, location, lane)
    stop, travel_cost, score = next_move(traveller, location, lane)
    arc, updates = plan.arc[location], training.updates[held]
    is_due &= held == traveller.counts[HELD]  # news of the flood is no fault of this one road's
    is_due &= score < np.inf
    if is_due and traveller.knowledge.weathers.is_unknown[traveller.knowledge.graph.road[arc]]:
        toll = plan.weights[arc] - traveller.known_weights[arc]
        target = toll + score - plan.distance[location]
        updates[arc] += 1
        count = min(updates[arc] + _FIRST_TOLL_WORTH, _TD_MEMORY)
        _raise_toll(traveller, plan.tolls, arc, (target - plan.tolls[arc]) / count)
    return stop, cost + travel_cost


@routine
def _best_way(traveller: Traveller, origin: int, shunned: int, limit: float) -> tuple[int, float]:
    """Call `best_way`, which is thus compiled once for the callers that need not inline it."""
    return best_way(traveller, origin, shunned, limit)


@subroutine
def _compare(training: Training, origin: int, lane: Word, cost_to_go: float) -> None:
    """Compare the move that was made at the origin with the second best, if that was close.

    Ties have small errors, so by the error alone it could come to compare nothing else.
    """
    traveller, mean_error, count = training.traveller, training.errors[0], training.errors[1]
    closeness = max(_CLOSE * mean_error, training.always_close) if count >= LANES else np.inf
    end, best = _best_way(traveller, origin, signed(NOWHERE), np.inf)
    if end == NOWHERE:  # the trip backed out, or went on outside the area
        return
    chosen, _ = first_move(traveller, origin, end)
    listed = _list_tolls(training, origin, end, -1.0, signed(0))
    end, second = _best_way(traveller, origin, chosen, best + closeness)
    error = weight = 0.0
    if end != NOWHERE:
        stop, travel_cost = first_move(traveller, origin, end)
        listed = _list_tolls(training, origin, end, 1.0, listed)
        error = travel_cost + travel_warily(traveller, stop, lane) - cost_to_go - (second - best)
        weight = 1.0 - (second - best) / closeness if second > best and closeness else 1.0
        training.errors[1] = min(count + 1, _ERROR_MEMORY)
        training.errors[0] += (abs(error) - mean_error) / training.errors[1]
    _descend(training, listed, error, weight)


@routine
def _list_tolls(training: Training, origin: int, end: int, sign: float, listed: int) -> int:
    """Add the tolls on the way just found, and on from its end, to the gradient."""
    knowledge, location = training.traveller.knowledge, end
    while location != origin:
        arc = training.traveller.search.last_arc[location]
        listed, location = _list(training, arc, sign, listed), signed(knowledge.graph.tail[arc])
    while not is_goal(knowledge.graph, end):
        arc = held_plan(training.traveller).arc[end]
        listed, end = _list(training, arc, sign, listed), signed(knowledge.graph.head[arc])
    return listed


@subroutine
def _list(training: Training, arc: int, sign: float, listed: int) -> int:
    """Add the arc to the gradient if its road is yet to be seen. Return how many are listed."""
    knowledge = training.traveller.knowledge
    graph, weathers, visited = knowledge.graph, knowledge.weathers, knowledge.visited
    is_unseen = (visited[graph.tail[arc]] | visited[graph.head[arc]]) == 0
    has_toll = weathers.is_unknown[graph.road[arc]] & is_unseen
    training.gradient[arc] += sign * has_toll
    training.listed[listed] = arc
    return listed + int(has_toll)


@subroutine
def _descend(training: Training, listed: int, error: float, weight: float) -> None:
    """Move the listed tolls by the normalised least-mean-squares rule, and clear the gradient."""
    traveller, differing = training.traveller, 0
    tolls, updates = held_plan(traveller).tolls, training.updates[traveller.counts[HELD]]
    for arc in training.listed[:listed]:
        differing += training.gradient[arc] != 0
    for arc in training.listed[:listed]:
        share, training.gradient[arc] = training.gradient[arc] * weight, 0.0
        if share != 0:
            updates[arc] += weight
            rate = _LEARNING_RATE / (1 + updates[arc] / training.halved_after)
            _raise_toll(traveller, tolls, arc, rate * share * error / differing)


@subroutine
def _raise_toll(traveller: Traveller, tolls: Floats, arc: int, change: float) -> None:
    """Change the arc's toll, which may fall below zero so long as its weight does not."""
    tolls[arc] = max(tolls[arc] + change, -traveller.knowledge.graph.cost[arc])
