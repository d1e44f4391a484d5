"""Scout's rollouts: wary trips from the best few successors on shared weathers, until one is left.

Two successors are compared by the mean difference of their trips, with the difference of their
scores counted as `_TRUST` more weathers. One that is clearly behind the leader drops out. The
favourite, which has the best score, stays the leader until another's lead is more than luck.
The winner then goes on alone until its mean is precise, as that is its estimate.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import is_goal
from ctpd.jit.arrays import Floats, Integers, Records, Word, signed
from ctpd.jit.bits import ALL, LANES, all_but_first, first_lane, only_first
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import kernel, subroutine
from ctpd.policies.scout.traveller import (
    WORK,
    Traveller,
    begin_weathers,
    compute_heuristic,
    counted_weathers,
    held_plan,
    travel_warily,
)
from ctpd.sampling.weathers import batches, lanes_in_range

_MOST_RUNNERS = 8  # beside the wild cards
_TRUST = 32
_SURE_LEAD = 2.0  # standard errors
_LAP = 32  # weathers that count, between looks at the standings
_FEWEST_SAMPLES = 128  # of a winner
_DEAREST_SURPRISE = 100  # times the mean: the most that `Rules.dearest_trip` counts for
_LAST_RANK = 1e300  # of a successor with no score; one that has been lined up ranks as infinite

_RUNNER = np.dtype(
    [
        ("successor", np.int64),
        ("samples", np.int64),
        ("is_running", np.int64),
        ("cost", np.float64),  # of its trip in the present weather, without the travel to its start
        ("total", np.float64),  # of those costs
        ("squares", np.float64),  # and of their squares
    ]
)
_TOTAL, _SQUARES = range(2)  # the same sums, of the differences between two runners


class Rules(NamedTuple):
    """When a runner drops out, and when a race ends. By default neither happens."""

    margin: float = math.inf  # standard errors behind the leader, to drop out
    score_error: float = math.inf  # how wrong a difference in score tends to be
    most_weathers: float = math.inf  # after which the leader has won
    most_work: float = math.inf  # locations handled, likewise
    precision: float = 1.0  # the standard error that is wanted of the winner's mean, as a share
    dearest_trip: float = 0.0  # what a trip may cost in a weather too rare to have come up yet
    work_for_precision: float = 1.0  # after which the mean will do as it is


class Race(NamedTuple):
    """The successors of one decision, and the standings of those that make trips."""

    traveller: Traveller
    rules: Rules
    targets: Integers  # [successors] their locations
    travel_costs: Floats  # [successors]
    wild_cards: Integers  # successors that run beside the best, whatever their scores
    behind: Floats  # [successors] the leader, as last judged; at first by score alone
    runners: Records  # [runners] _RUNNER
    gaps: Floats  # [runners, runners, 2] sums of the differences in cost
    leader: Integers  # [1] a runner

    @classmethod
    def allocate(
        cls,
        traveller: Traveller,
        rules: Rules,
        targets: Integers,
        travel_costs: Floats,
        wild_cards: Sequence[int] = (),
    ) -> Self:
        is_judged = rules.margin < math.inf
        count = min(len(targets), _MOST_RUNNERS + len(wild_cards)) if is_judged else len(targets)
        return cls(
            traveller=traveller,
            rules=Rules(*map(float, rules)),
            targets=targets,
            travel_costs=travel_costs,
            wild_cards=np.array(wild_cards, np.int64),
            behind=np.empty(len(targets)),
            runners=np.zeros(count, _RUNNER),
            gaps=np.zeros((count, count if is_judged else 0, 2)),
            leader=np.zeros(1, np.int64),
        )

    @classmethod
    def without_end(cls, traveller: Traveller, targets: Integers) -> Self:
        """Make a race that only adds up the trips from every target, in plain weathers."""
        return cls.allocate(traveller, Rules(), targets, np.zeros(len(targets)))


@kernel
def run_race(race: Race, first: int, last: int, deadline: Deadline) -> int:
    """Run those weathers. Return how far it got: not to `last` if it is over, or time is up."""
    traveller, is_judged = race.traveller, race.rules.margin < np.inf
    if not race.runners[race.leader[0]].is_running:
        compute_heuristic(traveller)
        traveller.counts[WORK] = 0  # the rules count the trips' work alone
        _line_up(race)
    for batch in batches(first, last):
        lanes = _begin_batch(race, batch, first, last)
        while lanes:
            index = batch * LANES + first_lane(lanes)
            if is_judged and _is_over(race, index):
                return index
            if not _run_once(race, only_first(lanes), deadline):
                return index
            if is_judged and race.runners[race.leader[0]].samples % _LAP == 0:
                _judge(race)
            lanes = all_but_first(lanes)
    return last


@subroutine
def _begin_batch(race: Race, batch: int, first: int, last: int) -> Word:
    """Begin the batch, and return the lanes that count, from weather `first` up to `last`.

    A time limit may take a batch in parts, so its work counts once, and for all of its lanes.
    """
    traveller, work = race.traveller, race.traveller.counts[WORK]
    begin_weathers(traveller, batch)
    lanes = counted_weathers(traveller, ALL)
    if first > batch * LANES:
        traveller.counts[WORK] = work
    return lanes & lanes_in_range(batch, first, last)


@subroutine
def _score(race: Race, successor: int) -> float:
    """Return the travel to the successor, with its heuristic distance to the goal."""
    distance = held_plan(race.traveller).distance[race.targets[successor]]
    return float(race.travel_costs[successor] + distance)


@subroutine
def _line_up(race: Race) -> None:
    """Make runners of the successors with the best scores, the best first, and of wild cards."""
    ranks = race.behind
    for place in range(len(race.targets)):
        ranks[place] = min(_score(race, place), _LAST_RANK)
    for number, runner in enumerate(race.runners):
        if number == _MOST_RUNNERS:
            for card in race.wild_cards:
                ranks[card] = -1.0 if ranks[card] < np.inf else np.inf
        best = 0
        for place, rank in enumerate(ranks):
            best = place if rank < ranks[best] else best
        runner.successor, ranks[best] = best, np.inf
        runner.is_running = number == 0 or _score(race, best) < np.inf
    for place in range(len(race.targets)):
        race.behind[place] = _score(race, place) - _score(race, race.runners[0].successor)


@subroutine
def _run_once(race: Race, lane: Word, deadline: Deadline) -> bool:
    """Add each runner's trip in the lane's weather. Return False if the deadline cut in."""
    for runner in race.runners:
        if runner.is_running:
            runner.cost = travel_warily(race.traveller, race.targets[runner.successor], lane)
            if has_passed(deadline):
                return False
    for one, runner in enumerate(race.runners):
        if not runner.is_running:
            continue
        runner.samples += 1
        runner.total += runner.cost
        runner.squares += runner.cost * runner.cost
        for other, rival in enumerate(race.runners[: race.gaps.shape[1]]):
            travel = race.travel_costs[runner.successor] - race.travel_costs[rival.successor]
            gap = travel + runner.cost - rival.cost
            race.gaps[one, other, _TOTAL] += gap
            race.gaps[one, other, _SQUARES] += gap * gap
    return True


@subroutine
def _is_over(race: Race, weathers: int) -> bool:
    """Tell whether the race is won and the winner's mean will do. At a limit, the leader wins."""
    rules, work, running = race.rules, race.traveller.counts[WORK], 0
    for one, runner in enumerate(race.runners):
        if one != race.leader[0] and (weathers >= rules.most_weathers or work > rules.most_work):
            runner.is_running = False
        running += runner.is_running
    return running == 1 and (work > rules.work_for_precision or _is_precise(race))


@subroutine
def _is_precise(race: Race) -> bool:
    """Tell whether the leader's mean has the precision that the rules ask for.

    Trips that were all cheap do not show that a dear one is too rare to matter. So the standard
    error is taken as if one more trip had been the dearest.
    """
    runner = race.runners[race.leader[0]]
    if runner.samples < _FEWEST_SAMPLES:
        return False
    if is_goal(race.traveller.knowledge.graph, race.targets[runner.successor]):
        return True
    mean = runner.total / runner.samples
    estimate = race.travel_costs[runner.successor] + mean
    surprise = min(race.rules.dearest_trip, _DEAREST_SURPRISE * estimate)
    squares = runner.squares - mean * runner.total + surprise * surprise
    return bool(math.sqrt(max(0.0, squares)) <= race.rules.precision * estimate * runner.samples)


@subroutine
def _judge(race: Race) -> None:
    """Find the leader, and drop the runners that trail it by the margin."""
    for one, runner in enumerate(race.runners):
        if runner.is_running and _gap(race, one, race.leader[0])[0] < 0:
            race.leader[0] = one
    if race.runners[0].is_running and _leads_by_luck(race):
        race.leader[0] = 0
    for one, runner in enumerate(race.runners):
        if runner.is_running:
            gap, standard_error = _gap(race, one, race.leader[0])
            race.behind[runner.successor] = max(0.0, gap)
            runner.is_running = one == race.leader[0] or gap < race.rules.margin * standard_error


@subroutine
def _leads_by_luck(race: Race) -> bool:
    """Tell whether the lead over the favourite is within the soft threshold of a Laplace prior.

    That is the variance over the prior's scale, and is capped so that a sure lead always counts.
    """
    lead, error = _gap(race, signed(0), race.leader[0])
    return bool(0 <= lead < error * min(error / race.rules.score_error, _SURE_LEAD))


@subroutine
def _gap(race: Race, one: int, other: int) -> tuple[float, float]:
    """Return by how much one running successor is dearer than another, and the standard error."""
    runner, sums = race.runners[one], race.gaps[one, other]
    prior = _score(race, runner.successor) - _score(race, race.runners[other].successor)
    count = runner.samples + _TRUST
    mean = (sums[_TOTAL] + _TRUST * prior) / count
    squares = sums[_SQUARES] + _TRUST * prior * prior - count * mean * mean
    return mean, math.sqrt(max(0.0, squares) / (runner.samples * count))
