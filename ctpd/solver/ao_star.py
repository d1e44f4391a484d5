"""AO* over states, depth first and with no graph in memory.

A node is a state with the site that its best move leads to. One road of that site is looked at,
and each outcome is a state again. The search follows the moves with the least lower bounds, down
every outcome whose surprisal, −log2 of its chance, is within a horizon. A node is solved when all
that it follows is.
"""

import math

import numpy as np

from ctpd.jit.arrays import Floats, Record, Records
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import kernel, subroutine
from ctpd.solver.pruning import prune
from ctpd.solver.reliability import log_chance_of_good_weather
from ctpd.solver.states import (
    EXIT,
    GOAL,
    IN_PLAY,
    REACHED,
    SAME_LENGTH,
    Stack,
    StateView,
    count_cases,
    hash_chances,
    observe,
    optimistic_distances,
    varies,
    view_of,
)
from ctpd.solver.transpositions import Hash, Memo, finish_hash, hash_in, insert, is_spent, slot_of

BIT = 16  # surprisal is a whole number, so that it adds up the same in any order
SOLVED = 2**31 - 1  # the surprisal of a move below which nothing is left to explore
OUT_OF_ALLOWANCE = -1

_LEAST_CHANCE = 1e-300  # a possible outcome must not round to an impossible one
_LEEWAY = 1.05  # a move is followed until it is this much worse than the next, to save switches


@kernel
def expand(stack: Stack, memo: Memo, state: int, depth: int) -> int:
    """Make both outcomes of the look after the state's best move, and return the road's number.

    Returns OUT_OF_ALLOWANCE if their chances could not be summed within the memo's allowance.
    """
    site, index = stack.moves[state, stack.states[state]["best"]]["site"], 0
    while stack.roads[state, index]["a"] != site and stack.roads[state, index]["b"] != site:
        index += 1
    road = stack.roads[state, index]
    memo.counters[0]["looks"] += 1
    for is_open in (False, True):
        child = 2 * depth + 1 + is_open
        outcome = stack.states[child]
        outcome["log_weight"] = observe(stack, state, index, is_open, child)
        memo.counters[0]["work"] += outcome["roads"] + outcome["sites"] ** 2 + len(stack.marks)
        memo.counters[0]["work"] += 2 * count_cases(stack.posteriors)
        prune(stack, child, site)
        _list_moves(stack, memo, child, site)
        _choose_move(outcome, stack.moves[child])
        # No other road bears on whether the weather is good.
        if road["role"] == EXIT or varies(stack.posteriors, road):
            outcome["log_weight"] += log_chance_of_good_weather(stack, memo, child)
            if math.isnan(outcome["log_weight"]):
                return OUT_OF_ALLOWANCE
    _set_chance(stack.states[2 * depth + 1], stack.states[2 * depth + 2])
    _set_chance(stack.states[2 * depth + 2], stack.states[2 * depth + 1])
    return int(road["number"])


@kernel
def deepen(stack: Stack, memo: Memo, horizon: int) -> None:
    """Improve the root's bounds, until its surprisal is past the horizon or the allowance is spent.

    All progress is in the memo, so another call goes on from there.
    """
    frame, depth, is_new = stack.frames[0], 0, True
    frame["state"], frame["horizon"], frame["cutoff"] = 0, horizon, np.inf
    while depth >= 0:
        frame = stack.frames[depth]
        if is_new and expand(stack, memo, frame["state"], depth) == OUT_OF_ALLOWANCE:
            depth, is_new = depth - 1, False
            continue
        state = stack.states[frame["state"]]
        move = stack.moves[frame["state"], state["best"]]
        lower, child = _back_up(stack, depth, move)
        is_done = move["surprisal"] > frame["horizon"] or move["lower"] > frame["cutoff"]
        is_new = not (is_done or is_spent(memo))
        if is_new:
            _push_frame(stack, frame, lower, child, stack.frames[depth + 1])
            depth += 1
        else:
            _store(memo, state, move)
            depth -= 1


@subroutine
def _set_chance(outcome: Record, other: Record) -> None:
    """Set the outcome's chance given good weather, and its surprisal."""
    chance = 1 / (1 + math.exp(other["log_weight"] - outcome["log_weight"]))
    outcome["chance"] = max(chance, _LEAST_CHANCE) if outcome["log_weight"] > -np.inf else 0.0
    outcome["surprisal"] = int(-BIT * math.log2(max(chance, _LEAST_CHANCE)))


@subroutine
def _back_up(stack: Stack, depth: int, move: Record) -> tuple[float, int]:
    """Bound a move by its two outcomes. Return their lower bound, and the one to explore next."""
    lower, upper, surprisal, likeliest = 0.0, 0.0, SOLVED, 0
    for child in (2 * depth + 1, 2 * depth + 2):
        outcome = stack.states[child]
        if outcome["chance"] > 0:
            upper += outcome["chance"] * _choose_move(outcome, stack.moves[child])
            best = stack.moves[child, outcome["best"]]
            lower += outcome["chance"] * (best["travel"] + best["lower"])
            if outcome["surprisal"] + best["surprisal"] < surprisal:
                surprisal, likeliest = outcome["surprisal"] + best["surprisal"], child
    if surprisal == SOLVED:
        move["lower"] = move["upper"] = lower
    else:
        move["lower"], move["upper"] = max(move["lower"], lower), min(move["upper"], upper)
    move["surprisal"] = surprisal
    return lower, likeliest


@subroutine
def _push_frame(stack: Stack, frame: Record, lower: float, child: int, below: Record) -> None:
    """Set up the frame below, in which the child's best move is explored.

    Its cutoff is the cost at which another move of the child is better, or at which this frame's
    own cutoff is passed.
    """
    outcome = stack.states[child]
    best = stack.moves[child, outcome["best"]]
    to_refute = best["lower"] + (frame["cutoff"] - lower) / outcome["chance"]
    to_switch = _LEEWAY * outcome["runner_up"] - best["travel"]
    below["state"], below["horizon"] = child, frame["horizon"] - outcome["surprisal"]
    below["cutoff"] = max(best["lower"], min(to_refute, to_switch))  # whatever the rounding


@subroutine
def _store(memo: Memo, state: Record, move: Record) -> None:
    """Put the move's bounds into the transposition table."""
    key, check = finish_hash((state["digest"][0], state["digest"][1]), move["site"])
    entry = memo.entries[insert(memo, key, check)]
    entry["lower"], entry["upper"] = move["lower"], move["upper"]
    entry["surprisal"] = move["surprisal"]


@subroutine
def _list_moves(stack: Stack, memo: Memo, state: int, position: int) -> None:
    """List a new state's moves, with bounds on their expected costs given good weather.

    While there is a road to look at from the position, the only move is to stay.
    """
    counts, moves = stack.states[state], stack.moves[state]
    known = view_of(stack, state, counts["roads"], counts["sites"])
    digest = hash_chances(_state_hash(known), known.roads, stack.posteriors, state)
    counts["digest"][0], counts["digest"][1] = digest
    stays, count, has_new_move = known.marks[position] & IN_PLAY != 0, 0, False
    for site in known.sites:
        if (
            site == position
            if stays
            else site == GOAL or not _is_beyond_another_site(known, position, site)
        ):
            moves[count]["site"], moves[count]["travel"] = site, known.distance[position, site]
            has_new_move |= not _look_up_bounds(memo, digest, moves[count])
            count += 1
    counts["moves"] = count
    if has_new_move:
        _bound_new_moves(known, moves[:count], stack.scratch)


@subroutine
def _choose_move(state: Record, moves: Records) -> float:
    """Set the state's best move, a solved one in a tie, and return the least upper bound."""
    lowest, runner_up, upper, best = np.inf, np.inf, np.inf, 0
    for index in range(state["moves"]):
        move = moves[index]
        lower = move["travel"] + move["lower"]
        runner_up = min(runner_up, max(lower, lowest))
        if lower < lowest or (lower == lowest and move["surprisal"] > moves[best]["surprisal"]):
            lowest, best = lower, index
        upper = min(upper, move["travel"] + move["upper"])
    state["best"], state["runner_up"] = best, runner_up
    return upper


@subroutine
def _state_hash(known: StateView) -> Hash:
    """Return a hash of the state's roads, its sites and the distances between them."""
    digest = hash_in((NONE, NONE), 2**32 + 2**16 * len(known.roads) + len(known.sites))
    for road in known.roads:
        digest = hash_in(digest, road["number"])
    for index, site in enumerate(known.sites):
        digest = hash_in(digest, site)
        for other in known.sites[:index]:
            there, back = known.distance[site, other], known.distance[other, site]
            digest = hash_in(digest, np.float64(there).view(np.uint64))
            if back != there:
                digest = hash_in(digest, ~np.float64(back).view(np.uint64))
    return digest


@subroutine
def _is_beyond_another_site(known: StateView, position: int, site: int) -> bool:
    """Return whether another site, where a look is free, lies on the way to the site."""
    from_here, behind = known.distance[position], False
    for other in known.sites:
        earlier = (from_here[other], other) < (from_here[site], site)
        by_other = from_here[other] + known.distance[other, site]
        behind |= earlier & (by_other <= from_here[site] * SAME_LENGTH)
    return behind


@subroutine
def _look_up_bounds(memo: Memo, digest: Hash, move: Record) -> bool:
    """Copy a move's bounds from the table. If it has none, set surprisal -1 and return False."""
    if move["site"] == GOAL:
        move["lower"], move["upper"], move["surprisal"] = 0.0, 0.0, SOLVED
        return True
    key, check = finish_hash(digest, move["site"])
    entry = memo.entries[slot_of(memo.entries, key, check)]
    move["lower"], move["upper"] = entry["lower"], entry["upper"]
    move["surprisal"] = entry["surprisal"] if entry["key"] else -1
    return bool(entry["key"])


@subroutine
def _bound_new_moves(known: StateView, moves: Records, scratch: Floats) -> None:
    """Bound each new move below by optimism, and above by the known way or a depth-first tour."""
    tours = _longest_tours(known, scratch)
    optimistic_distances(known, GOAL, EXIT, scratch)
    for move in moves:
        if move["surprisal"] < 0:
            from_there, upper = known.distance[move["site"]], tours
            for site in known.sites:
                upper += from_there[site] + known.distance[site, move["site"]]
            move["upper"] = from_there[GOAL] if known.marks[GOAL] & REACHED else upper
            move["lower"], move["surprisal"] = scratch[move["site"]], 0


@subroutine
def _longest_tours(known: StateView, dearest: Floats) -> float:
    """Return the most that a depth-first tour pays to enter and leave each unreached site."""
    for site in range(len(dearest)):
        dearest[site] = 0.0
    for road in known.roads:
        for end in (road["a"], road["b"]):
            there_and_back = road["cost"] + known.reverse_costs[road["number"]]
            dearest[end] = max(dearest[end], there_and_back if road["role"] == EXIT else 0.0)
    total = 0.0
    for site in range(len(dearest)):
        total += 0.0 if known.marks[site] & REACHED else dearest[site]
    return total
