"""UCT's rollouts, blind and optimistic.

Below a node's first visit there are no statistics, and the UCT formula comes down to the
optimistic policy (UCTO) or to a random successor (UCTB). So a rollout adds one node and ends
in a plain walk, and a node lists its successors only when a second rollout reaches it.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from ctpd.kernels.draws import NONE, draw, draw_below
from ctpd.kernels.jit import Floats, Integers, Word, Words, kernel, subroutine
from ctpd.kernels.knowledge import forget, is_known_blocked, observe
from ctpd.kernels.roadmap import Roadmap, arcs_from
from ctpd.kernels.searches import GoalTree, find_successors, grow_goal_tree
from ctpd.kernels.tree import (
    ABSENT,
    ROOT,
    Tree,
    child_for,
    choices_of,
    has_room_for_choices,
    reserve_choices,
)
from ctpd.kernels.walks import Traveller, walk_blindly, walk_optimistically
from ctpd.kernels.weathers import (
    LANES,
    Weathers,
    batch_indices,
    batches,
    good_lanes,
    in_lane,
    sample_batch,
)


class Variant(NamedTuple):
    optimistic: bool
    virtual_rollouts: int  # the paper's M
    bias: float  # B is this times the mean cost of the rollouts so far
    revisit_after: int  # see _starved_choice; 0 for never


class Uct(NamedTuple):
    variant: Variant
    tree: Tree
    prior: GoalTree  # of the node being expanded
    trail_nodes: Integers  # of the present rollout
    trail_choices: Integers
    total_cost: Floats  # one entry, over all rollouts

    @classmethod
    def allocate(cls, roadmap: Roadmap, variant: Variant, rollouts: int) -> Self:
        return cls(
            variant=variant,
            tree=Tree.allocate(roadmap.locations, rollouts),
            prior=GoalTree.allocate(roadmap),
            trail_nodes=np.empty(roadmap.locations, np.int64),
            trail_choices=np.empty(roadmap.locations, np.int64),
            total_cost=np.zeros(1),
        )


@kernel
def uct_rollouts(
    roadmap: Roadmap, weathers: Weathers, traveller: Traveller, uct: Uct, first: int, last: int
) -> None:
    """Grows the tree by those rollouts of the range that have good weather."""
    luck = draw(weathers.key, -1)  # batches count up from 0, so no weather comes from this
    for batch in batches(first, last):
        sample_batch(roadmap, weathers, batch)
        good = good_lanes(roadmap, weathers)
        for index in batch_indices(batch, first, last):
            if in_lane(good, index % LANES):
                _rollout(roadmap, weathers, traveller, uct, index % LANES, draw(luck, index))


@subroutine
def _rollout(
    roadmap: Roadmap, weathers: Weathers, traveller: Traveller, uct: Uct, lane: int, luck: Word
) -> None:
    tree = uct.tree
    forget(traveller.knowledge)
    bias = uct.variant.bias * uct.total_cost[0] / max(1, tree.nodes[ROOT]["visits"])
    node, location, depth = ROOT, weathers.origin, 0
    while location != roadmap.goal and _can_choose(roadmap, traveller, uct, node, location):
        choice = _select(uct, node, bias, draw(luck, depth))
        uct.trail_nodes[depth], uct.trail_choices[depth] = node, choice
        depth += 1
        location = tree.choices[choice]["target"]
        if location != roadmap.goal:
            observe(roadmap, traveller.knowledge, weathers.open, lane, location)
            node = child_for(tree, choice, _observation(roadmap, traveller, location))
    cost = 0.0
    if location != roadmap.goal:
        key = draw(luck, depth)
        cost = _walk_from_leaf(roadmap, traveller, uct, weathers.open, lane, node, location, key)
    uct.total_cost[0] += _back_up(uct, depth, cost)


@subroutine
def _can_choose(roadmap: Roadmap, traveller: Traveller, uct: Uct, node: int, location: int) -> bool:
    """Whether the node has choices, after expanding it if that is due."""
    if node == ABSENT:
        return False
    record = uct.tree.nodes[node]
    is_due = record["choices"] == 0 and (record["visits"] > 0 or node == ROOT)
    if is_due and has_room_for_choices(uct.tree, len(traveller.route)):
        _expand(roadmap, traveller, uct, node, location)
    return bool(record["choices"] > 0)


@subroutine
def _expand(roadmap: Roadmap, traveller: Traveller, uct: Uct, node: int, location: int) -> None:
    """Gives the node a choice for each successor, with M rollouts at its optimistic cost."""
    search, virtual = traveller.search, uct.variant.virtual_rollouts
    if uct.variant.optimistic:
        grow_goal_tree(roadmap, traveller.knowledge, search.heap, uct.prior)
    reserve_choices(uct.tree, node, find_successors(roadmap, traveller.knowledge, search, location))
    record = uct.tree.nodes[node]
    for position, index in enumerate(choices_of(uct.tree, node)):
        choice, target = uct.tree.choices[index], search.found[position]
        prior = search.cost[target] + uct.prior.distance[target] if uct.variant.optimistic else 0.0
        choice["target"], choice["travel_cost"] = target, search.cost[target]
        choice["mean"], choice["prior"], choice["total"] = prior, prior, 0.0
        choice["rarity"] = 1 / math.sqrt(max(1, virtual))
        choice["visits"], choice["child"] = 0, ABSENT
        if record["visits"] > 0 and target == record["first_target"]:
            _credit(uct, index, record["first_cost"])


@subroutine
def _select(uct: Uct, node: int, bias: float, luck: Word) -> int:
    """The choice that maximises B·sqrt(log R(ρ) / R(ρ_i)) − cost(ρ, ρ_i) − C(ρ_i)."""
    record, virtual = uct.tree.nodes[node], uct.variant.virtual_rollouts
    if virtual == 0 and record["visits"] < record["choices"]:
        return _select_untried(uct, node, luck)
    if 0 < uct.variant.revisit_after < record["visits"]:
        starved = _starved_choice(uct, node)
        if starved != ABSENT:
            return starved
    exploration = bias * math.sqrt(math.log(record["visits"] + virtual * record["choices"]))
    best: int = record["first_choice"]
    best_value = -np.inf
    for index in choices_of(uct.tree, node):
        value = exploration * uct.tree.choices[index]["rarity"] - uct.tree.choices[index]["mean"]
        if value > best_value:
            best, best_value = index, value
    return best


@subroutine
def _select_untried(uct: Uct, node: int, luck: Word) -> int:
    """The formula is infinite for these. UCTO takes the lowest optimistic cost, UCTB any."""
    best: int = uct.tree.nodes[node]["first_choice"]
    best_rank = np.inf
    for position, index in enumerate(choices_of(uct.tree, node)):
        choice = uct.tree.choices[index]
        if choice["visits"] == 0:
            rank = choice["prior"] if uct.variant.optimistic else draw_below(luck, position, 2**32)
            if rank < best_rank:
                best, best_rank = index, rank
    return best


@subroutine
def _starved_choice(uct: Uct, node: int) -> int:
    """A choice with fewer than sqrt(R(ρ)) − sqrt(revisit_after) visits, or ABSENT.

    This is not in the paper. One blind walk can cost many times B, and the formula then returns
    to that successor only after exp((excess / B)²) rollouts, which is never in practice.
    """
    fewest = math.sqrt(uct.tree.nodes[node]["visits"]) - math.sqrt(uct.variant.revisit_after)
    for index in choices_of(uct.tree, node):
        if uct.tree.choices[index]["visits"] < fewest:
            return index
    return ABSENT


@subroutine
def _observation(roadmap: Roadmap, traveller: Traveller, location: int) -> Word:
    """A 64-bit hash of the location's blocked roads, which serves for any degree."""
    observation = NONE
    for arc in arcs_from(roadmap, location):
        tag = draw(NONE, arc)
        observation ^= tag if is_known_blocked(traveller.knowledge, roadmap.road[arc]) else NONE
    return observation


@subroutine
def _walk_from_leaf(
    roadmap: Roadmap,
    traveller: Traveller,
    uct: Uct,
    open_lanes: Words,
    lane: int,
    node: int,
    location: int,
    luck: Word,
) -> float:
    if uct.variant.optimistic:
        cost, target = walk_optimistically(roadmap, traveller, open_lanes, lane, location)
    else:
        cost, target = walk_blindly(roadmap, traveller, open_lanes, lane, location, luck)
    if node != ABSENT:
        record = uct.tree.nodes[node]
        record["visits"], record["first_cost"], record["first_target"] = 1, cost, target
    return cost


@subroutine
def _back_up(uct: Uct, depth: int, cost: float) -> float:
    """Credits each choice on the trail with the cost from there on. Returns the whole cost."""
    for level in range(depth - 1, -1, -1):
        cost += uct.tree.choices[uct.trail_choices[level]]["travel_cost"]
        _credit(uct, uct.trail_choices[level], cost)
        uct.tree.nodes[uct.trail_nodes[level]]["visits"] += 1
    return cost


@subroutine
def _credit(uct: Uct, index: int, cost: float) -> None:
    choice = uct.tree.choices[index]
    choice["visits"] += 1
    choice["total"] += cost
    virtual = uct.variant.virtual_rollouts
    choice["mean"] = (choice["total"] + virtual * choice["prior"]) / (choice["visits"] + virtual)
    choice["rarity"] = 1 / math.sqrt(choice["visits"] + virtual)
