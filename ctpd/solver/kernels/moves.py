"""A state's moves, each with bounds on its expected cost given good weather."""

import numpy as np

from ctpd.jit.decorators import Floats, subroutine
from ctpd.sampling.splitmix import NONE
from ctpd.solver.kernels.states import (
    EXIT,
    GOAL,
    IN_PLAY,
    REACHED,
    SAME_LENGTH,
    Known,
    Space,
    optimistic_distances,
)
from ctpd.solver.kernels.transpositions import Fingerprint, Memo, Row, Table, seal, slot_of, stir

SOLVED = 2**31 - 1  # the surprise of a move below which nothing is left to explore


@subroutine
def list_moves(space: Space, memo: Memo, state: int, position: int) -> None:
    """For the state just made. While there is a road to look at here, the one move is to stay."""
    counts, moves = space.states[state], space.moves[state]
    roads, sites = space.roads[state][: counts["roads"]], space.sites[state][: counts["sites"]]
    known = Known(roads, sites, space.distances[state], space.marks)
    fingerprint = _fingerprint(known)
    counts["fingerprint"][0], counts["fingerprint"][1] = fingerprint
    stays, count, has_new_move = known.marks[position] & IN_PLAY != 0, 0, False
    for site in sites:
        if site == position if stays else site == GOAL or not _is_behind(known, position, site):
            moves[count]["site"], moves[count]["travel"] = site, known.distance[position, site]
            has_new_move |= not _recall(memo, fingerprint, moves[count])
            count += 1
    counts["moves"] = count
    if has_new_move:
        _bound_new_moves(known, moves[:count], space.scratch)


@subroutine
def choose_move(state: Row, moves: Table) -> float:
    """Sets the best move, a solved one if there is a tie. Returns the least upper bound."""
    lowest, runner_up, upper, best = np.inf, np.inf, np.inf, 0
    for index in range(state["moves"]):
        move = moves[index]
        lower = move["travel"] + move["lower"]
        runner_up = min(runner_up, max(lower, lowest))
        if lower < lowest or (lower == lowest and move["surprise"] > moves[best]["surprise"]):
            lowest, best = lower, index
        upper = min(upper, move["travel"] + move["upper"])
    state["best"], state["runner_up"] = best, runner_up
    return upper


@subroutine
def _fingerprint(known: Known) -> Fingerprint:
    fingerprint = stir((NONE, NONE), 2**32 + 2**16 * len(known.roads) + len(known.sites))
    for road in known.roads:
        fingerprint = stir(fingerprint, road["number"])
    for index, site in enumerate(known.sites):
        fingerprint = stir(fingerprint, site)
        for other in known.sites[:index]:
            fingerprint = stir(fingerprint, np.float64(known.distance[site, other]).view(np.uint64))
    return fingerprint


@subroutine
def _is_behind(known: Known, position: int, site: int) -> bool:
    """Whether another site is on the way, where a look costs nothing."""
    from_here, behind = known.distance[position], False
    for other in known.sites:
        earlier = (from_here[other], other) < (from_here[site], site)
        by_other = from_here[other] + known.distance[other, site]
        behind |= earlier & (by_other <= from_here[site] * SAME_LENGTH)
    return behind


@subroutine
def _recall(memo: Memo, fingerprint: Fingerprint, move: Row) -> bool:
    """False if nothing is known of the move, whose surprise is then -1."""
    if move["site"] == GOAL:
        move["lower"], move["upper"], move["surprise"] = 0.0, 0.0, SOLVED
        return True
    key, check = seal(fingerprint, move["site"])
    entry = memo.entries[slot_of(memo.entries, key, check)]
    move["lower"], move["upper"] = entry["lower"], entry["upper"]
    move["surprise"] = entry["surprise"] if entry["key"] else -1
    return bool(entry["key"])


@subroutine
def _bound_new_moves(known: Known, moves: Table, scratch: Floats) -> None:
    """Optimism from below. From above, the known way, or a depth-first tour from every site."""
    tours = _longest_tours(known, scratch)
    optimistic_distances(known, GOAL, EXIT, scratch)
    for move in moves:
        if move["surprise"] < 0:
            from_there, upper = known.distance[move["site"]], tours
            for site in known.sites:
                upper += 2 * from_there[site]
            move["upper"] = from_there[GOAL] if known.marks[GOAL] & REACHED else upper
            move["lower"], move["surprise"] = scratch[move["site"]], 0


@subroutine
def _longest_tours(known: Known, dearest: Floats) -> float:
    """The tours enter and leave each site that is not yet reached once, by one of its roads."""
    for site in range(len(dearest)):
        dearest[site] = 0.0
    for road in known.roads:
        for end in (road["a"], road["b"]):
            dearest[end] = max(dearest[end], road["cost"] if road["role"] == EXIT else 0.0)
    total = 0.0
    for site in range(len(dearest)):
        total += 0.0 if known.marks[site] & REACHED else 2 * dearest[site]
    return total
