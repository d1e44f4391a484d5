"""A UCT node's choices: listing them, the UCT formula, and their statistics.

Successors that have not been tried differ only in their optimistic cost, and the formula takes
the lowest first. So they are listed in order of a lower bound on that cost, and only as far as
the formula gets. A choice is priced exactly when its bound would win.
"""

import math
from typing import NamedTuple

import numpy as np

from ctpd.graph.astar import EXHAUSTED, Search, end_search, offer, settle_next
from ctpd.graph.compiled import arcs_from
from ctpd.jit.decorators import Floats, Word, signed, subroutine, unsigned
from ctpd.policies.rollouts.knowledge import Knowledge, arc_seen_blocked, has_unknown_road
from ctpd.policies.uct.tree import ABSENT, Tree, add_choice, choices_of, move_choices_to_the_end
from ctpd.sampling.splitmix import NONE, draw_below

# Most counts are small, and these two functions of them would take a tenth of a rollout.
_ROOT_LOGS = np.array([math.sqrt(math.log(max(1, count))) for count in range(16384)])
_RARITIES = np.array([1 / math.sqrt(max(1, count)) for count in range(16384)])


class Variant(NamedTuple):
    optimistic: bool
    virtual_rollouts: int  # the paper's M
    bias: float  # B is this times the mean cost of the rollouts so far
    revisit_after: int  # see _starved_choice; 0 for never
    asks_for_prices: bool  # of its caller, in place of the optimistic ones


class Statistics(NamedTuple):
    variant: Variant
    tree: Tree
    travelled: Floats  # by location, in the search that lists choices


@subroutine
def list_choices(
    knowledge: Knowledge,
    search: Search,
    statistics: Statistics,
    node: int,
    origin: int,
    lane: Word,
    wanted: int,
) -> None:
    """Lengthens the node's list to `wanted` choices, and on to that of its first visit."""
    roadmap, record = knowledge.roadmap, statistics.tree.nodes[node]
    move_choices_to_the_end(statistics.tree, node)
    owes_credit = record.choices == 0 and record.visits > 0
    location, size, settled, found = origin, 0, 1, 0
    search.excess[origin], search.settled[0], statistics.travelled[origin] = 0.0, origin, 0.0
    while found < wanted or owes_credit:
        if location == roadmap.goal or has_unknown_road(knowledge, location, lane):
            found += 1
            if found > record.choices:
                choice = _add_untried(knowledge, statistics, node, location)
                if owes_credit and location == record.first_target:
                    credit(statistics, choice, record.first_cost)
                    owes_credit = False
        else:
            for arc in arcs_from(roadmap, location):
                is_open = (arc_seen_blocked(knowledge, arc) & lane) == NONE
                size = offer(roadmap, search, size, location, arc, is_open)
        location, size = settle_next(roadmap, search, size)
        if location == EXHAUSTED:
            break
        search.settled[settled], arc = location, search.last_arc[location]
        settled += 1
        statistics.travelled[location] = (
            statistics.travelled[roadmap.tail[arc]] + roadmap.length[arc]
        )
    end_search(roadmap, search, size, settled)


@subroutine
def _add_untried(knowledge: Knowledge, statistics: Statistics, node: int, target: int) -> int:
    index = add_choice(statistics.tree, node)
    choice, variant = statistics.tree.choices[index], statistics.variant
    choice.target, choice.travel_cost = target, statistics.travelled[target]
    choice.mean = choice.prior = choice.travel_cost + knowledge.guide.distance[target]
    choice.rarity = _rarity(variant.virtual_rollouts)
    choice.visits, choice.total = 0, 0.0
    choice.is_priced = not variant.optimistic
    return index


@subroutine
def price(statistics: Statistics, index: int, optimistic_cost: float) -> None:
    choice = statistics.tree.choices[index]
    choice.mean = choice.prior = choice.travel_cost + optimistic_cost
    choice.is_priced = True
    if choice.visits:
        _update(statistics, index)


@subroutine
def credit(statistics: Statistics, index: int, cost: float) -> None:
    statistics.tree.choices[index].visits += 1
    statistics.tree.choices[index].total += cost
    _update(statistics, index)


@subroutine
def _update(statistics: Statistics, index: int) -> None:
    choice, virtual = statistics.tree.choices[index], statistics.variant.virtual_rollouts
    choice.mean = (choice.total + virtual * choice.prior) / (choice.visits + virtual)
    choice.rarity = _rarity(choice.visits + virtual)


@subroutine
def count_visits(statistics: Statistics, node: int, more: int) -> None:
    """Of a node that is expanded."""
    record, virtual = statistics.tree.nodes[node], statistics.variant.virtual_rollouts
    record.visits += more
    record.exploration = _root_log(record.visits + virtual * record.successors)


@subroutine
def _rarity(count: int) -> float:
    return float(_RARITIES[unsigned(count)]) if count < len(_RARITIES) else 1 / math.sqrt(count)


@subroutine
def _root_log(count: int) -> float:
    is_listed = count < len(_ROOT_LOGS)
    return float(_ROOT_LOGS[unsigned(count)]) if is_listed else math.sqrt(math.log(count))


@subroutine
def best_choice(statistics: Statistics, node: int, bias: float, luck: Word) -> int:
    """The listed one that maximises B·sqrt(log R(ρ) / R(ρ_i)) − cost(ρ, ρ_i) − C(ρ_i)."""
    tree, variant = statistics.tree, statistics.variant
    record, virtual = tree.nodes[node], variant.virtual_rollouts
    if virtual == 0 and record.visits < record.successors:
        return _untried_choice(statistics, node, luck)
    if 0 < variant.revisit_after < record.visits:
        starved = _starved_choice(statistics, node)
        if starved != ABSENT:
            return starved
    exploration = bias * record.exploration
    best, best_value = signed(record.first_choice), -np.inf
    for index in choices_of(tree, node):
        value = exploration * tree.choices[index].rarity - tree.choices[index].mean
        best = signed(index) if value > best_value else best
        best_value = max(best_value, value)
    return best


@subroutine
def _untried_choice(statistics: Statistics, node: int, luck: Word) -> int:
    """The formula is infinite for these. UCTO takes the lowest optimistic cost, UCTB any."""
    tree = statistics.tree
    best, best_rank = signed(tree.nodes[node].first_choice), np.inf
    for position, index in enumerate(choices_of(tree, node)):
        choice = tree.choices[index]
        if choice.visits == 0:
            is_optimistic = statistics.variant.optimistic
            rank = choice.prior if is_optimistic else draw_below(luck, position, 2**32)
            if rank < best_rank:
                best, best_rank = signed(index), rank
    return best


@subroutine
def _starved_choice(statistics: Statistics, node: int) -> int:
    """A choice with fewer than sqrt(R(ρ)) − sqrt(revisit_after) visits, or ABSENT.

    This is not in the paper. One blind walk can cost many times B, and the formula then returns
    to that successor only after exp((excess / B)²) rollouts, which is never in practice.
    """
    tree = statistics.tree
    fewest = math.sqrt(tree.nodes[node].visits) - math.sqrt(statistics.variant.revisit_after)
    for index in choices_of(tree, node):
        if tree.choices[index].visits < fewest:
            return signed(index)
    return ABSENT
