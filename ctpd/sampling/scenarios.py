"""Scenarios drawn from the posterior, by ancestral sampling: each hazard's, given its parents'."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.arrays import Floats, Integers, Word
from ctpd.jit.bits import LANES, NONE
from ctpd.jit.decorators import kernel, routine, subroutine
from ctpd.model.belief import Belief
from ctpd.model.blockage import Blockage
from ctpd.model.exposure import Exposure
from ctpd.model.memo import kept_with_argument
from ctpd.model.posterior import Posterior
from ctpd.sampling.splitmix import draw, draw_halton, draw_uniform

# A program is a run of steps. Each has these, and then a parent and a stride for each parent.
_HAZARD, _OUTCOMES, _FIRST_SUM, _PARENTS, _HEAD = range(5)
# The bases of Halton's sequence. Larger ones would spread a few hundred runs no better than chance.
_PRIMES = np.array([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53])


class Scenarios(NamedTuple):
    """The hazards as kernels draw them. With no hazards, all of these arrays are empty."""

    program: Integers  # a step for each hazard, after its parents'
    sums: Floats  # by step, its parents' outcomes and its own: the cumulative chance
    drawn: Integers  # [hazards × LANES] each one's outcome, in each lane of the present batch
    rows: Integers  # each road's first place here, and from there (hazard, first chance) pairs
    chances: Floats  # by row of the `Exposure`, and then by outcome

    @classmethod
    def allocate(cls, belief: Belief) -> "Scenarios":
        """Return the hazards given what the belief knows, with room for a batch's outcomes."""
        blockage = belief.instance.blockage
        if not blockage.hazards:
            return _NO_HAZARDS
        return cls._of(blockage.exposure, blockage.posterior(belief.status))

    def with_weights(self, weights: Sequence[Floats]) -> Self:
        """Return hazards of which nothing is known, with other chances for their outcomes."""
        return self._replace(sums=np.concatenate([np.empty(0), *map(_cumulative, weights)]))

    @classmethod
    def _of(cls, exposure: Exposure, posterior: Posterior) -> Self:
        """Order the steps. Hazards of which nothing is known come first, with their weights."""
        steps, weights = _priors(exposure)
        is_untold, program, sums, size = np.ones(len(steps), bool), [], [weights], len(weights)
        for group in posterior.groups:
            for (*parents, hazard), table in group.conditionals:
                program += [hazard, table.shape[-1], size, len(parents)]
                for axis, parent in enumerate(parents):
                    program += [parent, int(np.prod(table.shape[axis + 1 :]))]
                sums.append(_cumulative(table))
                is_untold[hazard], size = False, size + table.size
        return cls(
            program=np.append(steps[is_untold], np.array(program, np.int64)),
            sums=np.concatenate(sums),
            drawn=np.zeros(len(steps) * LANES, np.int64),
            rows=_rows_by_road(exposure),
            chances=exposure.chances,
        )


_NONE = np.empty(0, np.int64)
_NO_HAZARDS = Scenarios(_NONE, np.empty(0), _NONE, _NONE, np.empty(0))


def _cumulative(table: Floats) -> Floats:
    """Return cumulative chances that reach exactly 1 at the last possible outcome."""
    sums = table.cumsum(axis=-1)
    return np.ravel(sums / np.maximum(sums[..., -1:], 1e-300))


@kept_with_argument
def _priors(exposure: Exposure) -> tuple[Integers, Floats]:
    """Return [hazards, _HEAD] a step for each with no parents, and the sums that those read."""
    outcomes = exposure.outcomes
    columns = np.arange(len(outcomes)), outcomes, outcomes.cumsum() - outcomes, 0 * outcomes
    return np.column_stack(columns), np.concatenate([*map(_cumulative, exposure.weights)])


@kept_with_argument
def _rows_by_road(exposure: Exposure) -> Integers:
    """Build `Scenarios.rows`, the index from a road to the hazards that may block it."""
    order, roads = np.argsort(exposure.road, kind="stable"), len(exposure.p_blocked) + 1
    places = roads + 1 + 2 * np.searchsorted(exposure.road[order], np.arange(roads + 1))
    return np.append(places, np.column_stack([exposure.hazard, exposure.first_chance[:-1]])[order])


def sample_outcomes(scenarios: Scenarios, key: int, count: int) -> Integers:
    """Return [count, hazards] joint outcomes with no roads drawn, for whole batches."""
    outcomes = np.empty((count, len(scenarios.drawn) // LANES), np.int64)
    _sample_outcomes(scenarios, np.uint64(key), outcomes)
    return outcomes


@kernel
def _sample_outcomes(scenarios: Scenarios, key: Word, outcomes: Integers) -> None:
    """Fill the outcomes. Counters go down from −2, as batches and policies use the rest."""
    for sample in range(len(outcomes)):
        if sample % LANES == 0:
            draw_scenarios(scenarios, draw(key, -2 - sample))
        for hazard in range(outcomes.shape[1]):
            outcomes[sample, hazard] = scenarios.drawn[hazard * LANES + sample % LANES]


@subroutine
def chance_given(scenarios: Scenarios, outcomes: Integers, road: int, own: float) -> float:
    """Return a road's chance of being blocked, by its own cause or the hazards' outcomes."""
    for at in range(scenarios.rows[road], scenarios.rows[road + 1], 2):
        own += (1 - own) * scenarios.chances[scenarios.rows[at + 1] + outcomes[scenarios.rows[at]]]
    return own


@routine
def draw_scenarios(scenarios: Scenarios, key: Word) -> None:
    """Draw an outcome of every hazard, in every lane."""
    program, at = scenarios.program, 0
    while at < len(program):
        hazard, end = program[at + _HAZARD], at + _HEAD + 2 * program[at + _PARENTS]
        for lane in range(LANES):
            first = program[at + _FIRST_SUM]
            for parent in range(at + _HEAD, end, 2):
                first += scenarios.drawn[program[parent] * LANES + lane] * program[parent + 1]
            sums = scenarios.sums[first : first + program[at + _OUTCOMES]]
            uniform = draw_uniform(key, hazard * LANES + lane)
            scenarios.drawn[hazard * LANES + lane] = _first_above(sums, uniform)
        at = end


@kept_with_argument
def spreading_plan(blockage: Blockage) -> Integers:
    """Return the rows (base, lane, hazard) for `spread_scenarios`.

    The hazards with the most outcomes get the smallest bases, which spread best. Later lanes
    matter only where earlier ones were bad weather, and get the bases that are left.
    """
    if not blockage.hazards:
        return np.empty((0, 3), np.int64)
    hazards = np.argsort(-blockage.exposure.outcomes, kind="stable")
    lanes, places = np.divmod(np.arange(len(_PRIMES)), len(hazards))
    return np.column_stack([_PRIMES, lanes, hazards[places]]).astype(np.int64)


@subroutine
def spread_scenarios(scenarios: Scenarios, plan: Integers, key: Word, run_index: int) -> None:
    """Draw the first lanes' scenarios anew, so that any prefix of runs has them in proportion.

    The scenarios must be those of a belief that knows nothing, whose steps are the hazards'.
    """
    for row in range(len(plan)):
        base, lane, hazard = plan[row, 0], plan[row, 1], plan[row, 2]
        first = scenarios.program[hazard * _HEAD + _FIRST_SUM]
        sums = scenarios.sums[first : first + scenarios.program[hazard * _HEAD + _OUTCOMES]]
        uniform = draw_halton(draw(key, row), run_index, base)
        scenarios.drawn[hazard * LANES + lane] = _first_above(sums, uniform)


@subroutine
def _first_above(sums: Floats, value: float) -> int:
    """Return the place of the first sum that exceeds the value, by bisection."""
    low, high = 0, len(sums) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if sums[middle] > value else (middle + 1, high)
    return low


@subroutine
def draw_blocks(scenarios: Scenarios, road: int, key: Word) -> Word:
    """Return the lanes in which a scenario that was drawn there blocks the road."""
    blocked = NONE
    for at in range(scenarios.rows[road], scenarios.rows[road + 1], 2):
        hazard, first = scenarios.rows[at], scenarios.rows[at + 1]
        own_key = draw(key, -1 - hazard)  # the road's own cause counts up from 0
        for lane in range(LANES):
            chance = scenarios.chances[first + scenarios.drawn[hazard * LANES + lane]]
            blocked |= np.uint64(draw_uniform(own_key, lane) < chance) << np.uint64(lane)
    return blocked
