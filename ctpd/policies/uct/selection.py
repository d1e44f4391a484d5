"""Selection by the UCT formula, and the statistics that it reads."""

import math

import numpy as np

from ctpd.jit.arrays import Record, Word, signed, unsigned
from ctpd.jit.decorators import subroutine
from ctpd.policies.uct.tree import ABSENT, Tree, edges_from
from ctpd.sampling.splitmix import draw_below

# Most counts are small, and these two functions of them would take a tenth of a rollout.
_SQRT_LOGS = np.array([math.sqrt(math.log(max(1, count))) for count in range(16384)])
_INVERSE_SQRTS = np.array([1 / math.sqrt(max(1, count)) for count in range(16384)])
_MARGIN = 1e-9  # far above the rounding in an edge's value


@subroutine
def uct_formula(tree: Tree, node: Record, bias: float) -> int:
    """The listed edge that maximises B·sqrt(log R(ρ) / R(ρ_i)) − cost(ρ, ρ_i) − C(ρ_i)."""
    exploration = bias * node.sqrt_log_visits
    if _keeps_lead(tree.edges[node.leader], node, exploration):
        return signed(node.leader)
    best, best_value, runner_up = signed(node.first_edge), -np.inf, -np.inf
    for index in edges_from(node):
        value = _value(tree.edges[index], exploration)
        best = signed(index) if value > best_value else best
        best_value, runner_up = max(best_value, value), max(runner_up, min(best_value, value))
    node.leader, node.runner_up, node.exploration = best, runner_up, exploration
    return best


@subroutine
def _value(edge: Record, exploration: float) -> float:
    """What the formula makes of the edge."""
    return float(exploration * edge.inverse_sqrt_visits - edge.mean)


@subroutine
def _keeps_lead(leader: Record, node: Record, exploration: float) -> bool:
    """Whether the formula's last choice is sure to be its next, as it mostly is.

    No other edge has changed since, so none has gained more than the exploration has.
    """
    gain = max(0.0, exploration - node.exploration) + _MARGIN * (exploration + leader.mean)
    return bool(_value(leader, exploration) > node.runner_up + gain)


@subroutine
def forget_lead(node: Record) -> None:
    """Has the formula weigh all edges again, as it must once any but the leader changes."""
    node.leader, node.runner_up = node.first_edge, np.inf


@subroutine
def untried_edge(tree: Tree, node: Record, optimistic: bool, key: Word) -> int:
    """One with R(ρ_i) = 0, where the formula is infinite: that of the lowest prior, or any."""
    forget_lead(node)
    best, best_rank = signed(node.first_edge), np.inf
    for position, index in enumerate(edges_from(node)):
        if tree.edges[index].visits == 0:
            rank = tree.edges[index].prior if optimistic else draw_below(key, position, 2**32)
            if rank < best_rank:
                best, best_rank = signed(index), rank
    return best


@subroutine
def starved_edge(tree: Tree, node: Record, revisit_after: int) -> int:
    """One with fewer than sqrt(R(ρ)) − sqrt(revisit_after) visits, or ABSENT.

    This is not in the paper. One blind trip can cost many times B, and the formula then returns
    to that successor only after exp((excess / B)²) rollouts, which is never in practice.
    """
    if 0 < revisit_after < node.visits:
        fewest = math.sqrt(node.visits) - math.sqrt(revisit_after)
        for index in edges_from(node):
            if tree.edges[index].visits < fewest:
                forget_lead(node)
                return signed(index)
    return ABSENT


@subroutine
def add_rollout(edge: Record, cost: float, virtual_rollouts: int) -> None:
    """Counts a real rollout of that cost along the edge."""
    edge.visits += 1
    edge.total += cost
    update_edge(edge, virtual_rollouts)


@subroutine
def update_edge(edge: Record, virtual_rollouts: int) -> None:
    """Works out C(ρ_i) and R(ρ_i), as if there had also been M rollouts that cost the prior."""
    count = edge.visits + virtual_rollouts
    edge.mean = (edge.total + virtual_rollouts * edge.prior) / count if edge.visits else edge.prior
    edge.inverse_sqrt_visits = inverse_sqrt(count)


@subroutine
def update_node(node: Record, virtual_rollouts: int) -> None:
    """Works out R(ρ), with M virtual rollouts for each successor."""
    node.sqrt_log_visits = sqrt_log(node.visits + virtual_rollouts * node.successors)


@subroutine
def inverse_sqrt(count: int) -> float:
    """1 / sqrt(count), or 1 for none."""
    is_listed = count < len(_INVERSE_SQRTS)
    return float(_INVERSE_SQRTS[unsigned(count)]) if is_listed else 1 / math.sqrt(count)


@subroutine
def sqrt_log(count: int) -> float:
    """sqrt(log count), or 0 for none."""
    is_listed = count < len(_SQRT_LOGS)
    return float(_SQRT_LOGS[unsigned(count)]) if is_listed else math.sqrt(math.log(count))
