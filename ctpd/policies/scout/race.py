"""Scout's rollouts: wary trips from the best few successors on shared weathers, until one is left.

Two successors are compared by the mean difference of their trips, with the difference of their
scores counted as `_TRUST` more weathers. One that is clearly behind the leader drops out. The
favourite, which has the best score, stays the leader until another's lead is more than luck.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.arrays import Floats, Integers, Records, Word, signed
from ctpd.jit.bits import LANES, all_but_first, first_lane, only_first
from ctpd.jit.deadline import Deadline, has_passed
from ctpd.jit.decorators import kernel, subroutine
from ctpd.policies.scout.traveller import (
    WORK,
    Traveller,
    compute_heuristic,
    counted_weathers,
    held_plan,
)
from ctpd.policies.scout.wary_trip import travel_warily
from ctpd.sampling.weathers import batches

UNJUDGED = math.inf
_MOST_RUNNERS = 8
_TRUST = 32
_SURE_LEAD = 2.0  # standard errors
_LAP = 32  # good weathers between looks at the standings
_FEWEST_SAMPLES = 128  # of a winner, whose mean is the estimate that a traveller is told

_RUNNER = np.dtype(
    [
        ("successor", np.int64),
        ("samples", np.int64),
        ("is_running", np.int64),
        ("cost", np.float64),  # in the present weather, travel included
        ("total", np.float64),  # of its trips, without the travel to their start
    ]
)


class Race(NamedTuple):
    traveller: Traveller
    targets: Integers  # [successors] their locations
    travel_costs: Floats  # [successors]
    wild_cards: Integers  # successors that run beside the best, whatever their scores
    behind: Floats  # [successors] the leader, as last judged; at first by score alone
    runners: Records  # [runners] _RUNNER
    gaps: Floats  # [runners, runners, 2] the sum of the differences in cost, and of their squares
    leader: Integers  # [1] a runner
    margin: float  # standard errors behind, to drop out; with UNJUDGED, all successors run on
    most_work: float  # locations handled, after which the leader has won
    score_error: float  # how wrong a difference in score tends to be

    @classmethod
    def allocate(
        cls,
        traveller: Traveller,
        targets: Integers,
        travel_costs: Floats,
        margin: float,
        wild_cards: Sequence[int] = (),
        most_work: float = math.inf,
        score_error: float = math.inf,
    ) -> Self:
        is_judged = margin != UNJUDGED
        count = min(len(targets), _MOST_RUNNERS + len(wild_cards)) if is_judged else len(targets)
        return cls(
            traveller=traveller,
            targets=targets,
            travel_costs=travel_costs,
            wild_cards=np.array(wild_cards, np.int64),
            behind=np.empty(len(targets)),
            runners=np.zeros(count, _RUNNER),
            gaps=np.zeros((count, count if is_judged else 0, 2)),
            leader=np.zeros(1, np.int64),
            margin=float(margin),
            most_work=most_work,
            score_error=score_error,
        )

    @classmethod
    def without_end(cls, traveller: Traveller, targets: Integers) -> Self:
        """One that nobody drops out of, and that only adds up the trips."""
        return cls.allocate(traveller, targets, np.zeros(len(targets)), UNJUDGED)


@kernel
def run_race(race: Race, first: int, last: int, deadline: Deadline) -> int:
    """Runs those weathers. Returns how far it got: not to `last` if it is won, or time is up."""
    if not race.runners[race.leader[0]].is_running:
        compute_heuristic(race.traveller)
        _line_up(race)
    for batch in batches(first, last):
        lanes = counted_weathers(race.traveller, batch, first, last)
        while lanes:
            index = batch * LANES + first_lane(lanes)
            if _is_won(race) or not _run_once(race, only_first(lanes), deadline):
                return index
            if race.margin != UNJUDGED and race.runners[race.leader[0]].samples % _LAP == 0:
                _judge(race)
            lanes = all_but_first(lanes)
    return last


@subroutine
def _is_won(race: Race) -> bool:
    """Whether one runner is left and has made enough trips, or the work is spent."""
    if race.traveller.counts[WORK] > race.most_work:
        return True
    running = 0
    for runner in race.runners:
        running += runner.is_running
    has_estimate = race.runners[race.leader[0]].samples >= _FEWEST_SAMPLES
    return bool(race.margin != UNJUDGED and running == 1 and has_estimate)


@subroutine
def _score(race: Race, successor: int) -> float:
    """The travel to the successor, and its heuristic distance with tolls."""
    distance = held_plan(race.traveller).distance[race.targets[successor]]
    return float(race.travel_costs[successor] + distance)


@subroutine
def _line_up(race: Race) -> None:
    """Makes runners of the successors with the best scores, the best first, and of wild cards."""
    for place in range(len(race.targets)):
        race.behind[place] = _score(race, place)
    for number, runner in enumerate(race.runners):
        for card in race.wild_cards[: len(race.wild_cards) * (number == _MOST_RUNNERS)]:
            race.behind[card] = -1.0 if race.behind[card] < np.inf else np.inf
        best = 0
        for place, score in enumerate(race.behind):
            best = place if score < race.behind[best] else best
        runner.successor, runner.is_running, race.behind[best] = best, 1, np.inf
    for place in range(len(race.targets)):
        race.behind[place] = _score(race, place) - _score(race, race.runners[0].successor)


@subroutine
def _run_once(race: Race, lane: Word, deadline: Deadline) -> bool:
    """Adds a trip of each runner in the lane's weather. False if the deadline cut that short."""
    for runner in race.runners:
        if runner.is_running:
            runner.cost = travel_warily(race.traveller, race.targets[runner.successor], lane)
            if has_passed(deadline):
                return False
    for one, runner in enumerate(race.runners):
        if runner.is_running:
            runner.samples += 1
            runner.total += runner.cost
            for other, rival in enumerate(race.runners[: race.gaps.shape[1]]):
                travel = race.travel_costs[runner.successor] - race.travel_costs[rival.successor]
                gap = travel + runner.cost - rival.cost
                race.gaps[one, other, 0] += gap
                race.gaps[one, other, 1] += gap * gap
    return True


@subroutine
def _judge(race: Race) -> None:
    """Finds the leader, and drops the runners that trail it by the margin."""
    for one, runner in enumerate(race.runners):
        if runner.is_running and _gap(race, one, race.leader[0])[0] < 0:
            race.leader[0] = one
    if race.runners[0].is_running and _leads_by_luck(race):
        race.leader[0] = 0
    for one, runner in enumerate(race.runners):
        if runner.is_running:
            gap, standard_error = _gap(race, one, race.leader[0])
            race.behind[runner.successor] = max(0.0, gap)
            runner.is_running = one == race.leader[0] or gap < race.margin * standard_error


@subroutine
def _leads_by_luck(race: Race) -> bool:
    """Whether the lead over the favourite is within the soft threshold of a Laplace prior.

    That is the variance over the prior's scale, and is capped so that a sure lead always counts.
    """
    lead, standard_error = _gap(race, signed(0), race.leader[0])
    return bool(0 <= lead < standard_error * min(standard_error / race.score_error, _SURE_LEAD))


@subroutine
def _gap(race: Race, one: int, other: int) -> tuple[float, float]:
    """By how much one running successor is dearer than another, and the standard error of that."""
    runner, rival = race.runners[one], race.runners[other]
    prior = _score(race, runner.successor) - _score(race, rival.successor)
    count = runner.samples + _TRUST
    mean = (race.gaps[one, other, 0] + _TRUST * prior) / count
    squares = race.gaps[one, other, 1] + _TRUST * prior * prior - count * mean * mean
    return mean, math.sqrt(max(0.0, squares) / (runner.samples * count))
