"""Variable elimination, which turns a product of factors over hazards into a Bayesian network.

See Dechter, "Bucket elimination: a unifying framework for reasoning" (1999).
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ctpd.model.exposure import Floats, Scope


class Factor(NamedTuple):
    """A number for each joint outcome of some hazards."""

    scope: Scope
    table: Floats  # an axis for each hazard of the scope

    def over(self, scope: Scope) -> Floats:
        """Return the table, ready to be broadcast over a scope that holds its own."""
        axes = sorted(range(len(self.scope)), key=lambda axis: scope.index(self.scope[axis]))
        lacking = [axis for axis, hazard in enumerate(scope) if hazard not in self.scope]
        return np.expand_dims(self.table.transpose(axes), lacking)

    def marginal(self, scope: Scope) -> "Factor":
        """Sum a table of chances over the hazards that are not in the scope."""
        others = tuple(hazard for hazard in self.scope if hazard not in scope)
        return Factor(scope, self.over(others + scope).sum(axis=tuple(range(len(others)))))


def conditionals_of(logs: Sequence[Factor], check: Callable[[Scope], None]) -> list[Factor] | None:
    """Turn factors in logarithms into conditional chances, or None if their product is always 0.

    Each gives the chances of the last hazard of its scope, given the others, which come earlier in
    the list. `check` is shown each scope before its table is made.
    """
    factors, conditionals = list(logs), []
    sizes = {h: n for each in logs for h, n in zip(each.scope, each.table.shape, strict=True)}
    neighbours: dict[int, set[int]] = {hazard: set() for hazard in sizes}
    for factor in factors:
        for hazard in factor.scope:
            neighbours[hazard].update(factor.scope)
    while neighbours:
        hazard = min(neighbours, key=lambda each: math.prod(sizes[h] for h in neighbours[each]))
        parents = tuple(sorted(neighbours.pop(hazard) - {hazard}))
        for parent in parents:
            neighbours[parent] = neighbours[parent].union(parents) - {hazard}
        scope = (*parents, hazard)
        check(scope)
        bucket = [each.over(scope) for each in factors if hazard in each.scope]
        table, message = _normalised(sum(bucket[1:], bucket[0]))
        if not (message > -np.inf).any():
            return None
        factors = [each for each in factors if hazard not in each.scope]
        factors.append(Factor(parents, message))
        conditionals.append(Factor(scope, table))
    return conditionals[::-1]


def joints_of(conditionals: Sequence[Factor]) -> list[Factor]:
    """Return the joint chances over each conditional's scope."""
    joints: list[Factor] = []
    for scope, table in conditionals:
        above = marginal_among(joints, scope[:-1]).table if len(scope) > 1 else np.ones(())
        joints.append(Factor(scope, above[..., None] * table))
    return joints


def marginal_among(joints: Sequence[Factor], scope: Scope) -> Factor:
    """Return the joint chances over a scope, which must lie within that of one of the joints."""
    return next(each for each in reversed(joints) if set(scope) <= set(each.scope)).marginal(scope)


def _normalised(logs: Floats) -> tuple[Floats, Floats]:
    """Return chances that sum to 1 along the last axis, and the logarithm of their divisor."""
    top = logs.max(axis=-1, keepdims=True)
    weights = np.exp(logs - np.where(top > -np.inf, top, 0.0))
    totals = np.maximum(weights.sum(axis=-1, keepdims=True), 1.0)
    return weights / totals, (top + np.log(totals))[..., 0]
