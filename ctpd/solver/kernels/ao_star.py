"""AO* over states, depth first and with no graph in memory.

A node is a state with the site that its best move leads to. One road of that site is looked at,
and each outcome is a state again. The search follows the moves with the least lower bounds, down
every outcome whose surprisal, −log2 of its chance, is within a horizon. A node is solved when all
that it follows is.
"""

import math

import numpy as np

from ctpd.jit.arrays import Record
from ctpd.jit.decorators import kernel, subroutine
from ctpd.solver.kernels.chance import log_chance_of_good_weather
from ctpd.solver.kernels.moves import SOLVED, choose_move, list_moves
from ctpd.solver.kernels.posteriors import count_cases, varies
from ctpd.solver.kernels.pruning import prune
from ctpd.solver.kernels.states import EXIT, Stack, observe
from ctpd.solver.kernels.transpositions import Memo, finish_hash, insert, is_spent

BIT = 16  # surprisal is a whole number, so that it adds up the same in any order
OUT_OF_ALLOWANCE = -1

_RAREST = 1e-300  # a possible outcome must not round to an impossible one
_PATIENCE = 1.05  # a move is followed until it is this much worse than the next, to save switches


@kernel
def expand(stack: Stack, memo: Memo, state: int, depth: int) -> int:
    """Makes both outcomes of the next look after the state's best move. Returns the road's number.

    It is OUT_OF_ALLOWANCE if their chances could not be summed within the memo's allowance.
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
        list_moves(stack, memo, child, site)
        choose_move(outcome, stack.moves[child])
        # No other road bears on whether the weather is good.
        if road["role"] == EXIT or varies(stack.posteriors, road):
            outcome["log_weight"] += log_chance_of_good_weather(stack, memo, child)
            if math.isnan(outcome["log_weight"]):
                return OUT_OF_ALLOWANCE
    _weigh(stack.states[2 * depth + 1], stack.states[2 * depth + 2])
    _weigh(stack.states[2 * depth + 2], stack.states[2 * depth + 1])
    return int(road["number"])


@kernel
def deepen(stack: Stack, memo: Memo, horizon: int) -> None:
    """Improves the root's move, until its surprisal is past the horizon or the allowance is spent.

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
            _enter(stack, frame, lower, child, stack.frames[depth + 1])
            depth += 1
        else:
            _store(memo, state, move)
            depth -= 1


@subroutine
def _weigh(outcome: Record, other: Record) -> None:
    """Sets the outcome's chance given good weather, and its surprisal."""
    chance = 1 / (1 + math.exp(other["log_weight"] - outcome["log_weight"]))
    outcome["chance"] = max(chance, _RAREST) if outcome["log_weight"] > -np.inf else 0.0
    outcome["surprisal"] = int(-BIT * math.log2(max(chance, _RAREST)))


@subroutine
def _back_up(stack: Stack, depth: int, move: Record) -> tuple[float, int]:
    """Bounds the move by its outcomes. Returns their lower bound, and the one to explore next."""
    lower, upper, surprisal, likeliest = 0.0, 0.0, SOLVED, 0
    for child in (2 * depth + 1, 2 * depth + 2):
        outcome = stack.states[child]
        if outcome["chance"] > 0:
            upper += outcome["chance"] * choose_move(outcome, stack.moves[child])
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
def _enter(stack: Stack, frame: Record, lower: float, child: int, below: Record) -> None:
    """Sets the frame below: the child's best move goes on until it is outdone or refutes this."""
    outcome = stack.states[child]
    best = stack.moves[child, outcome["best"]]
    to_refute = best["lower"] + (frame["cutoff"] - lower) / outcome["chance"]
    to_switch = _PATIENCE * outcome["runner_up"] - best["travel"]
    below["state"], below["horizon"] = child, frame["horizon"] - outcome["surprisal"]
    below["cutoff"] = max(best["lower"], min(to_refute, to_switch))  # whatever the rounding


@subroutine
def _store(memo: Memo, state: Record, move: Record) -> None:
    """Puts the move's bounds into the transposition table."""
    key, check = finish_hash((state["digest"][0], state["digest"][1]), move["site"])
    entry = memo.entries[insert(memo, key, check)]
    entry["lower"], entry["upper"] = move["lower"], move["upper"]
    entry["surprisal"] = move["surprisal"]
