"""A state's moves, each with bounds on its expected cost given good weather."""

import numpy as np

from ctpd.jit.arrays import Floats, Record, Records
from ctpd.jit.bits import NONE
from ctpd.jit.decorators import subroutine
from ctpd.solver.kernels.posteriors import hash_chances
from ctpd.solver.kernels.states import (
    EXIT,
    GOAL,
    IN_PLAY,
    REACHED,
    SAME_LENGTH,
    Stack,
    StateView,
    optimistic_distances,
    view_of,
)
from ctpd.solver.kernels.transpositions import Hash, Memo, finish_hash, hash_in, slot_of

SOLVED = 2**31 - 1  # the surprisal of a move below which nothing is left to explore


@subroutine
def list_moves(stack: Stack, memo: Memo, state: int, position: int) -> None:
    """Lists the new state's moves. While there is a road to look at here, the one is to stay."""
    counts, moves = stack.states[state], stack.moves[state]
    known = view_of(stack, state, counts["roads"], counts["sites"])
    digest = hash_chances(_state_hash(known), known.roads, stack.posteriors, state)
    counts["digest"][0], counts["digest"][1] = digest
    stays, count, has_new_move = known.marks[position] & IN_PLAY != 0, 0, False
    for site in known.sites:
        if site == position if stays else site == GOAL or not _is_behind(known, position, site):
            moves[count]["site"], moves[count]["travel"] = site, known.distance[position, site]
            has_new_move |= not _look_up(memo, digest, moves[count])
            count += 1
    counts["moves"] = count
    if has_new_move:
        _bound_new_moves(known, moves[:count], stack.scratch)


@subroutine
def choose_move(state: Record, moves: Records) -> float:
    """Sets the best move, a solved one if there is a tie. Returns the least upper bound."""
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
    """A hash of the state's roads, its sites and the distances between them."""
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
def _is_behind(known: StateView, position: int, site: int) -> bool:
    """Whether another site is on the way, where a look costs nothing."""
    from_here, behind = known.distance[position], False
    for other in known.sites:
        earlier = (from_here[other], other) < (from_here[site], site)
        by_other = from_here[other] + known.distance[other, site]
        behind |= earlier & (by_other <= from_here[site] * SAME_LENGTH)
    return behind


@subroutine
def _look_up(memo: Memo, digest: Hash, move: Record) -> bool:
    """Copies the move's bounds from the table. False if it has none: its surprisal is then -1."""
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
    """Bounds each below by optimism, and above by the known way or a depth-first tour."""
    tours = _longest_tours(known, scratch)
    optimistic_distances(known, GOAL, EXIT, scratch)
    for move in moves:
        if move["surprisal"] < 0:
            from_there, upper = known.distance[move["site"]], tours
            for site in known.sites:
                upper += 2 * from_there[site]
            move["upper"] = from_there[GOAL] if known.marks[GOAL] & REACHED else upper
            move["lower"], move["surprisal"] = scratch[move["site"]], 0


@subroutine
def _longest_tours(known: StateView, dearest: Floats) -> float:
    """A bound on depth-first tours, which enter and leave each site that is not reached once."""
    for site in range(len(dearest)):
        dearest[site] = 0.0
    for road in known.roads:
        for end in (road["a"], road["b"]):
            dearest[end] = max(dearest[end], road["cost"] if road["role"] == EXIT else 0.0)
    total = 0.0
    for site in range(len(dearest)):
        total += 0.0 if known.marks[site] & REACHED else 2 * dearest[site]
    return total
