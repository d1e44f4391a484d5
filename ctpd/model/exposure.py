"""Which roads each hazard may block, and with what chances, as tables.

A hazard's outcomes are its scenarios, and last of all none. A row is one road under one hazard.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.model.hazards import MOST_HAZARDS, Hazard

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Scope: TypeAlias = tuple[int, ...]  # some hazards

MOST_CHANCES = 50_000_000  # rows times outcomes, over all hazards
MOST_JOINT_OUTCOMES = 2**20  # of hazards that are inferred together


class Exposure:
    """The chance that each outcome of each hazard blocks each road that it can reach."""

    def __init__(self, p_blocked: Floats, hazards: Sequence[Hazard]) -> None:
        """Build the tables. Raises InputError if the hazards are past any of the limits."""
        if len(hazards) > MOST_HAZARDS:
            raise InputError(
                f"there are {len(hazards):,} hazards, and the limit is {MOST_HAZARDS:,}"
            )
        self.hazards, self.p_blocked = hazards, np.array(p_blocked, np.float64)
        self.weights = [np.array(hazard.weights) for hazard in hazards]
        self.outcomes = np.array([len(each) for each in self.weights], np.int64)  # [hazards]
        roads = [self._roads_of(hazard) for hazard in hazards]
        counts = [len(each) for each in roads]
        self.first_row = np.cumsum([0, *counts])  # [hazards + 1]
        self.road = np.concatenate(roads)  # [rows]
        self.hazard = np.repeat(np.arange(len(hazards)), counts)  # [rows]
        self.first_chance = np.append(0, np.cumsum(self.outcomes[self.hazard]))  # [rows + 1]
        if self.first_chance[-1] > MOST_CHANCES:
            raise InputError(
                f"the hazards' roads times their scenarios come to {self.first_chance[-1]:,},"
                f" and the limit is {MOST_CHANCES:,}. Use fewer scenarios, or a smaller map."
            )
        self.chances = np.zeros(self.first_chance[-1])  # by row, and then by outcome
        for number in range(len(hazards)):
            self._fill(number)
        sharers = np.bincount(self.road, minlength=1)
        if sharers.max() > 1:  # before the rows are listed, which may be millions
            self.require_tractable((*self.hazard[self.road == sharers.argmax()].tolist(),))
        self.is_shared = sharers[self.road] > 1  # [rows]
        self.shared = self._shared_rows()

    def rows_of(self, hazard: int) -> slice:
        """Return the rows that belong to the hazard."""
        return slice(self.first_row[hazard], self.first_row[hazard + 1])

    def table(self, hazard: int) -> Floats:
        """Return the chances that the hazard blocks its roads, as [its rows, its outcomes]."""
        first, last = self.first_chance[self.first_row[hazard : hazard + 2]]
        return self.chances[first:last].reshape(-1, self.outcomes[hazard])

    def chances_at(self, hazard: int, rows: Integers) -> Floats:
        """Return those rows of the hazard's table, which are numbered among all rows."""
        return np.asarray(self.table(hazard)[rows - self.first_row[hazard]])

    def combined(self, by_row: Floats) -> Floats:
        """Return each road's chance of being blocked, from its own and those of its rows."""
        chances = self.p_blocked.copy()
        alone = self.road[~self.is_shared]
        chances[alone] += (1 - chances[alone]) * by_row[~self.is_shared]
        for rows in self.shared.values():
            for each in rows:
                chances[self.road[each]] += (1 - chances[self.road[each]]) * by_row[each]
        return np.minimum(chances, 1.0)

    def exposed_roads(self) -> tuple[Integers, Floats]:
        """Return the roads that any hazard may block, and each one's chance of that."""
        chances = np.zeros(len(self.p_blocked))
        for hazard, weights in enumerate(self.weights):
            roads = self.road[self.rows_of(hazard)]
            chances[roads] += (1 - chances[roads]) * (self.table(hazard) * weights).sum(axis=1)
        roads = np.flatnonzero(chances)
        return roads, np.minimum(chances[roads], 1.0)

    def given(self, outcomes: Sequence[int]) -> Floats:
        """Return each road's chance of being blocked, given an outcome of each hazard."""
        return self.combined(self.chances[self.first_chance[:-1] + np.take(outcomes, self.hazard)])

    def expected(self, weights: Sequence[Floats]) -> Floats:
        """Return each road's chance of being blocked, given chances for each hazard's outcomes."""
        by_hazard = (np.einsum("ro,o->r", self.table(at), own) for at, own in enumerate(weights))
        return self.combined(np.concatenate([*by_hazard]))

    def chance_spared(self, roads: Sequence[int], outcomes: Sequence[Floats]) -> float:
        """Return the chance that no hazard blocks any of the roads, given outcomes' chances."""
        rows = np.flatnonzero(np.isin(self.road, roads))
        hazards, spared = self.hazard[rows], 1.0
        for hazard in np.unique(hazards).tolist():
            by_outcome = (1 - self.chances_at(hazard, rows[hazards == hazard])).prod(axis=0)
            spared *= float((by_outcome * outcomes[hazard]).sum())
        return spared

    def require_tractable(self, scope: Scope) -> None:
        """Raise InputError if the hazards have too many joint outcomes to be inferred together."""
        if math.prod(self.outcomes[list(scope)].tolist()) > MOST_JOINT_OUTCOMES:
            names = ", ".join(self.hazards[each].name for each in scope[:3])
            if len(scope) > 3:
                names += ", ..."
            raise InputError(
                f"{len(scope)} hazards ({names}) share roads, and have over"
                f" {MOST_JOINT_OUTCOMES:,} joint outcomes, which is the limit. Merge some."
            )

    def _roads_of(self, hazard: Hazard) -> Integers:
        """Return the roads that the hazard may block, apart from those that are always blocked."""
        listed = [np.asarray(each.roads, np.int64) for each in hazard.scenarios if each.weight]
        roads = np.bincount(np.concatenate([np.empty(0, np.int64), *listed])).nonzero()[0]
        return np.compress(self.p_blocked[roads] < 1, roads)

    def _fill(self, hazard: int) -> None:
        """Write the chances of the hazard's scenarios into its table."""
        roads, table = self.road[self.rows_of(hazard)], self.table(hazard)
        for outcome, scenario in enumerate(self.hazards[hazard].scenarios):
            if scenario.weight:
                listed = np.asarray(scenario.roads, np.int64)
                is_usable = self.p_blocked[listed] < 1
                rows = np.searchsorted(roads, listed[is_usable])
                table[rows, outcome] = np.asarray(scenario.chances)[is_usable]

    def _shared_rows(self) -> dict[Scope, Integers]:
        """Return for each set of hazards the rows of the roads they share: [hazards, roads]."""
        by_road: dict[int, list[int]] = defaultdict(list)
        for row in np.flatnonzero(self.is_shared).tolist():
            by_road[self.road.item(row)].append(row)
        by_scope: dict[Scope, list[list[int]]] = defaultdict(list)
        for rows in by_road.values():
            by_scope[tuple(map(self.hazard.item, rows))].append(rows)
        for scope in by_scope:
            self.require_tractable(scope)
        return {scope: np.array(rows).T for scope, rows in by_scope.items()}
