"""The exact posterior over scenarios, given the roads that are known.

A road is blocked by any one of its causes: a noisy OR. So an open road tells of each hazard apart,
and only a blocked road that hazards share ties them together.

Where no outcomes allow what has been reported, those that contradict the fewest roads are kept.
"""

from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ctpd.model.elimination import Factor, conditionals_of, joints_of, marginal_among
from ctpd.model.exposure import Exposure, Floats, Integers, Scope

_CONTRADICTION = -1e6  # in place of log 0: it outweighs any likelihood, and keeps ten digits of it


class Evidence(NamedTuple):
    """What is known of the roads that hazards may block."""

    is_open: NDArray[np.bool_]  # [rows] whether its road is known to be
    is_blocked: NDArray[np.bool_]  # [rows]


class Group(NamedTuple):
    """Hazards that the evidence ties together."""

    conditionals: list[Factor]
    joints: list[Factor]
    is_contradicted: bool


class Prior:
    """Each row's chance of being blocked by its hazard, before any road is known."""

    def __init__(self, exposure: Exposure) -> None:
        self.exposure = exposure
        self.by_row = np.concatenate(
            [_expected(exposure.table(at), each) for at, each in enumerate(exposure.weights)]
        )


class Posterior:
    """The chances of scenarios and of roads, given the roads that are known."""

    def __init__(self, prior: Prior, evidence: Evidence) -> None:
        self._prior, exposure = prior, prior.exposure
        observed = np.unique(exposure.hazard[evidence.is_open | evidence.is_blocked]).tolist()
        groups = _tied_groups(exposure, evidence, observed)
        self.groups = [_infer(exposure, evidence, hazards) for hazards in groups]

    @classmethod
    def given(cls, prior: Prior, status: bytes, opened: int, blocked: int) -> Self:
        """Infer from a byte for each road, which is `opened` or `blocked` if the road is known."""
        by_row = np.frombuffer(status, np.uint8).take(prior.exposure.road)
        return cls(prior, Evidence(by_row == opened, by_row == blocked))

    @cached_property
    def outcomes(self) -> list[Floats]:
        """Return for each hazard the chances of its scenarios, and last of all that of none."""
        outcomes = list(self._prior.exposure.weights)
        for group in self.groups:
            for joint in group.joints:
                outcomes[joint.scope[-1]] = joint.marginal(joint.scope[-1:]).table
        return outcomes

    @property
    def contradicted(self) -> list[int]:
        """List the hazards that have no outcomes which allow all that is known."""
        groups = (group for group in self.groups if group.is_contradicted)
        return sorted(joint.scope[-1] for group in groups for joint in group.joints)

    @cached_property
    def chances(self) -> Floats:
        """Return each road's chance of being blocked, which means nothing for a known road."""
        exposure, by_row = self._prior.exposure, self._prior.by_row.copy()
        for group in self.groups:
            hazards = [joint.scope[-1] for joint in group.joints]
            for hazard in hazards:
                table = exposure.table(hazard)
                by_row[exposure.rows_of(hazard)] = _expected(table, self.outcomes[hazard])
            for scope, rows in _shared_within(exposure, hazards):
                joint = marginal_among(group.joints, scope).table
                by_row[rows] = 0.0  # the first of a road's rows stands for them all
                by_row[rows[0]] = 1 - _expected_open(exposure, scope, rows, joint)
        return exposure.combined(np.clip(by_row, 0.0, 1.0))


def _expected(table: Floats, weights: Floats) -> Floats:
    """Return each row's weighted mean. Unlike BLAS, einsum adds in one order on any threads."""
    return np.asarray(np.einsum("ro,o->r", table, weights))


def _expected_open(exposure: Exposure, scope: Scope, rows: Integers, joint: Floats) -> Floats:
    """Return for each road that the hazards share the chance that none of them blocks it."""
    left = np.broadcast_to(joint, (rows.shape[1], *joint.shape))
    for hazard, own in zip(reversed(scope), rows[::-1], strict=True):
        left = np.einsum("r...o,ro->r...", left, 1 - exposure.chances_at(hazard, own))
    return left


def _tied_groups(exposure: Exposure, evidence: Evidence, hazards: list[int]) -> list[list[int]]:
    """Split the hazards into the groups that shared, blocked roads tie together."""
    groups = {hazard: [hazard] for hazard in hazards}
    if (evidence.is_blocked & exposure.is_shared).any():
        for scope, rows in exposure.shared.items():
            if scope[0] in groups and evidence.is_blocked[rows[0]].any():
                joined = sorted({each for hazard in scope for each in groups[hazard]})
                groups.update(dict.fromkeys(joined, joined))
    return [group for hazard, group in groups.items() if hazard == group[0]]


def _shared_within(exposure: Exposure, hazards: list[int]) -> list[tuple[Scope, Integers]]:
    """List the sets of two or more of those hazards that share roads, with their rows."""
    if len(hazards) == 1:
        return []
    found, members = [], set(hazards)
    for scope, rows in exposure.shared.items():
        places = [place for place, hazard in enumerate(scope) if hazard in members]
        if len(places) > 1:
            found.append((tuple(scope[place] for place in places), rows[places]))
    return found


def _infer(exposure: Exposure, evidence: Evidence, hazards: list[int]) -> Group:
    """Find a group's posterior, and forgive contradictions only if nothing else fits."""
    for floor in (-np.inf, _CONTRADICTION):
        with np.errstate(divide="ignore"):
            factors = [_own_factor(exposure, evidence, hazard, floor) for hazard in hazards]
            for scope, rows in _shared_within(exposure, hazards):
                blocked = rows[:, evidence.is_blocked[rows[0]]]
                factors.append(_shared_factor(exposure, scope, blocked, floor))
        if conditionals := conditionals_of(factors, exposure.require_tractable):
            break
    assert conditionals
    return Group(conditionals, joints_of(conditionals), floor > -np.inf)


def _own_factor(exposure: Exposure, evidence: Evidence, hazard: int, floor: float) -> Factor:
    """Return the log of each outcome's weight times the likelihood of the hazard's own roads."""
    rows, table = exposure.rows_of(hazard), exposure.table(hazard)
    is_blocked = evidence.is_blocked[rows] & ~exposure.is_shared[rows]
    own = exposure.p_blocked[exposure.road[rows][is_blocked], None]
    likelihoods = np.vstack(
        [1 - table[evidence.is_open[rows]], own + (1 - own) * table[is_blocked]]
    )
    logs = np.maximum(np.log(likelihoods), floor).sum(axis=0)
    return Factor((hazard,), np.log(exposure.weights[hazard]) + logs)


def _shared_factor(exposure: Exposure, scope: Scope, blocked: Integers, floor: float) -> Factor:
    """Return the log likelihood of the blocked roads that the hazards share."""
    logs = np.zeros(exposure.outcomes[list(scope)])
    for rows in blocked.T:
        chance = exposure.p_blocked[exposure.road[rows[0]]]
        for hazard, row in zip(scope, rows, strict=True):
            chance = chance[..., None] + np.multiply.outer(
                1 - chance, exposure.chances_at(hazard, row)
            )
        logs += np.maximum(np.log(chance), floor)
    return Factor(scope, logs)
