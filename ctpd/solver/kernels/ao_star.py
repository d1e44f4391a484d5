"""AO* over states, depth first and with no graph in memory.

A node is a state with the site that its best move leads to. One road of that site is looked at,
and each outcome is a state again. The search follows the moves with the least lower bounds, down
every outcome whose surprise is within a horizon. A node is solved when all that it follows is.
"""

import math

import numpy as np

from ctpd.jit.decorators import kernel, subroutine
from ctpd.solver.kernels.chance import log_chance_of_good_weather
from ctpd.solver.kernels.moves import SOLVED, choose_move, list_moves
from ctpd.solver.kernels.pruning import forget
from ctpd.solver.kernels.states import EXIT, Space, observe
from ctpd.solver.kernels.transpositions import Memo, Row, claim, is_spent, seal

BIT = 16  # surprise is a whole number, so that it adds up the same in any order
OUT_OF_ALLOWANCE = -1

_RAREST = 1e-300  # a possible outcome must not round to an impossible one
_PATIENCE = 1.05  # a move is followed until it is this much worse than the next, to save switches


@kernel
def expand(space: Space, memo: Memo, state: int, depth: int) -> int:
    """Makes both outcomes of the next look after the state's best move. Returns the road's number.

    It is OUT_OF_ALLOWANCE if their chances could not be summed within the memo's allowance.
    """
    site, index = space.moves[state, space.states[state]["best"]]["site"], 0
    while space.roads[state, index]["a"] != site and space.roads[state, index]["b"] != site:
        index += 1
    road = space.roads[state, index]
    memo.meter[0]["looks"] += 1
    for is_open in (False, True):
        child = 2 * depth + 1 + is_open
        outcome = space.states[child]
        outcome["log_weight"] = (
            math.log1p(-road["p_blocked"]) if is_open else np.log(road["p_blocked"])
        )
        observe(space, state, index, is_open, child)
        memo.meter[0]["work"] += outcome["roads"] + outcome["sites"] ** 2 + len(space.marks)
        forget(space, child, site)
        list_moves(space, memo, child, site)
        choose_move(outcome, space.moves[child])
        if road["role"] == EXIT:  # no other road bears on whether the weather is good
            outcome["log_weight"] += log_chance_of_good_weather(space, memo, child)
            if math.isnan(outcome["log_weight"]):
                return OUT_OF_ALLOWANCE
    _weigh(space.states[2 * depth + 1], space.states[2 * depth + 2])
    _weigh(space.states[2 * depth + 2], space.states[2 * depth + 1])
    return int(road["number"])


@kernel
def deepen(space: Space, memo: Memo, horizon: int) -> None:
    """Improves the root's move, until its surprise is past the horizon or the allowance is spent.

    All progress is in the memo, so another call goes on from there.
    """
    frame, depth, is_new = space.frames[0], 0, True
    frame["state"], frame["horizon"], frame["cutoff"] = 0, horizon, np.inf
    while depth >= 0:
        frame = space.frames[depth]
        if is_new and expand(space, memo, frame["state"], depth) == OUT_OF_ALLOWANCE:
            depth, is_new = depth - 1, False
            continue
        state = space.states[frame["state"]]
        move = space.moves[frame["state"], state["best"]]
        lower, child = _back_up(space, depth, move)
        is_done = move["surprise"] > frame["horizon"] or move["lower"] > frame["cutoff"]
        is_new = not (is_done or is_spent(memo))
        if is_new:
            _enter(space, frame, lower, child, space.frames[depth + 1])
            depth += 1
        else:
            _remember(memo, state, move)
            depth -= 1


@subroutine
def _weigh(outcome: Row, other: Row) -> None:
    chance = 1 / (1 + math.exp(other["log_weight"] - outcome["log_weight"]))
    outcome["chance"] = max(chance, _RAREST) if outcome["log_weight"] > -np.inf else 0.0
    outcome["surprise"] = int(-BIT * math.log2(max(chance, _RAREST)))


@subroutine
def _back_up(space: Space, depth: int, move: Row) -> tuple[float, int]:
    """Bounds the move by its outcomes. Returns their lower bound, and the one to explore next."""
    lower, upper, surprise, likeliest = 0.0, 0.0, SOLVED, 0
    for child in (2 * depth + 1, 2 * depth + 2):
        outcome = space.states[child]
        if outcome["chance"] > 0:
            upper += outcome["chance"] * choose_move(outcome, space.moves[child])
            best = space.moves[child, outcome["best"]]
            lower += outcome["chance"] * (best["travel"] + best["lower"])
            if outcome["surprise"] + best["surprise"] < surprise:
                surprise, likeliest = outcome["surprise"] + best["surprise"], child
    if surprise == SOLVED:
        move["lower"] = move["upper"] = lower
    else:
        move["lower"], move["upper"] = max(move["lower"], lower), min(move["upper"], upper)
    move["surprise"] = surprise
    return lower, likeliest


@subroutine
def _enter(space: Space, frame: Row, lower: float, child: int, below: Row) -> None:
    """The child's best move is followed until it is no longer the best, or refutes its parent."""
    outcome = space.states[child]
    best = space.moves[child, outcome["best"]]
    to_refute = best["lower"] + (frame["cutoff"] - lower) / outcome["chance"]
    to_switch = _PATIENCE * outcome["runner_up"] - best["travel"]
    below["state"], below["horizon"] = child, frame["horizon"] - outcome["surprise"]
    below["cutoff"] = max(best["lower"], min(to_refute, to_switch))  # whatever the rounding


@subroutine
def _remember(memo: Memo, state: Row, move: Row) -> None:
    key, check = seal((state["fingerprint"][0], state["fingerprint"][1]), move["site"])
    entry = memo.entries[claim(memo, key, check)]
    entry["lower"], entry["upper"] = move["lower"], move["upper"]
    entry["surprise"] = move["surprise"]
