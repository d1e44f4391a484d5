"""Hazards, which block many roads at once."""

import hashlib
import json
import math
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.errors import InputError
from ctpd.model.columns import Floats, Texts

MOST_HAZARDS = 10_000
FLOODED = 0.5  # the chance of a block at which a place counts as under water
ROUNDING = 1e-9  # by which weights that are meant to sum to 1 may miss it

# Where water lies on the roads that it covers only in part, by road. A row of four numbers is the
# road, the shares of its length from end_a at which the water begins and ends, and its chance.
WetParts: TypeAlias = "array[float]"


@dataclass(frozen=True)
class Scenario:
    """One way that a hazard may turn out, such as the flood of a certain return period."""

    name: str
    weight: float  # the chance that its hazard draws it
    roads: "array[int]"  # those that it may block, in order
    chances: "array[float]"  # that it blocks each of them, all above 0
    # Where it came from a raster: the roads under water, in order, and their depths in metres.
    wet_roads: "array[int]" = field(default_factory=lambda: array("I"))
    depths: "array[float]" = field(default_factory=lambda: array("d"))
    # The locations that are themselves in water that stops a car. By name, which outlasts a cut.
    flooded_locations: Texts = field(default_factory=lambda: Texts.of(()))
    wet_parts: WetParts = field(default_factory=lambda: array("d"))

    @classmethod
    def of(
        cls,
        name: str,
        weight: float,
        chances: Iterable[tuple[int, float]],
        depths: Iterable[tuple[int, float]] = (),
        flooded_locations: Iterable[str] = (),
    ) -> Self:
        """Make a scenario from pairs of a road and its chance, and of a road and its depth."""
        columns = *_from_pairs(chances), *_from_pairs(depths)
        return cls(name, float(weight), *columns, Texts.of(flooded_locations))

    @classmethod
    def from_columns(
        cls,
        name: str,
        weight: float,
        chances: Floats,
        depths: Floats,
        flooded_locations: Iterable[str],
    ) -> Self:
        """Make a scenario from every road's chance and depth, which are 0 where it is dry."""
        roads, wet_roads = np.flatnonzero(chances), np.flatnonzero(depths)
        columns = *_packed(roads, chances[roads]), *_packed(wet_roads, depths[wet_roads])
        return cls(name, float(weight), *columns, Texts.of(flooded_locations))

    def chances_of(self, roads: NDArray[np.int64]) -> Floats:
        """Return the chance that this scenario blocks each of the roads."""
        listed, chances = np.append(self.roads, np.inf), np.append(self.chances, 0.0)
        places = listed.searchsorted(roads)
        return np.asarray(chances[places] * (listed[places] == roads))

    def with_protected(self, roads: Sequence[int]) -> Self:
        """Return this scenario with those roads dry and never blocked."""
        dry = dict.fromkeys(roads, 0.0)
        blocked, chances = with_values(self.roads, self.chances, dry)
        wet_roads, depths = with_values(self.wet_roads, self.depths, dry)
        blocks = replace(self, roads=blocked, chances=chances, wet_roads=wet_roads, depths=depths)
        return replace(blocks, wet_parts=parts_without(self.wet_parts, roads))

    def renumbered(self, numbers: Mapping[int, int]) -> Self:
        """Return this scenario with its roads' new numbers, and without those that have none.

        Roads that become one get the higher chance and the greater depth.
        """

        def moved(listed: "array[int]", values: "array[float]") -> Iterable[tuple[int, float]]:
            greatest: dict[int, float] = {}
            for road, value in zip(listed, values, strict=True):
                if road in numbers:
                    greatest[numbers[road]] = max(value, greatest.get(numbers[road], 0.0))
            return greatest.items()

        chances, depths = moved(self.roads, self.chances), moved(self.wet_roads, self.depths)
        scenario = self.of(self.name, self.weight, chances, depths, self.flooded_locations)
        return replace(scenario, wet_parts=renumber_parts(self.wet_parts, numbers))


@dataclass(frozen=True)
class Hazard:
    """A cause that draws one of its scenarios by weight, or none, whatever other hazards draw."""

    name: str
    scenarios: tuple[Scenario, ...]

    def __post_init__(self) -> None:
        if (total := math.fsum(each.weight for each in self.scenarios)) > 1 + ROUNDING:
            raise InputError(
                f"the weights of the scenarios of {self.name} sum to {total:.10g}, which is over 1."
                " A weight is the chance of that scenario and no other."
            )

    @property
    def weights(self) -> list[float]:
        """Return the chance of each scenario, and last of all the chance that none is drawn."""
        weights = [each.weight for each in self.scenarios]
        left = 1 - math.fsum(weights)
        return [*weights, left if left > ROUNDING else 0.0]


@dataclass(frozen=True)
class FloodedGoal:
    """A goal that some scenarios put under water."""

    instance: str
    goal: str
    chance: float  # that one of them is drawn
    scenarios: list[str]


def flooded_goals(
    hazards: Sequence[Hazard], instance: str, goals: Iterable[str]
) -> list[FloodedGoal]:
    """List those of an instance's goals, given by name, that some scenario puts under water."""
    stays_dry = dict.fromkeys(goals, 1.0)
    scenarios: dict[str, list[str]] = {goal: [] for goal in stays_dry}
    for hazard in hazards:
        weights: dict[str, float] = {}
        for scenario in hazard.scenarios:
            if scenario.weight:
                for goal in filter(stays_dry.__contains__, scenario.flooded_locations):
                    weights[goal] = weights.get(goal, 0.0) + scenario.weight
                    scenarios[goal].append(scenario.name)
        for goal, weight in weights.items():
            stays_dry[goal] *= max(1 - weight, 0.0)
    return [
        FloodedGoal(instance, goal, round(1 - stays_dry[goal], 12), names)
        for goal, names in scenarios.items()
        if names
    ]


def unique_names(names: Iterable[str]) -> list[str]:
    """Return the names, with a number after each that has come before."""
    seen: Counter[str] = Counter()
    unique = []
    for name in names:
        free = name
        while free in seen:
            seen[name] += 1
            free = f"{name} {seen[name]}"
        seen[free] = 1
        unique.append(free)
    return unique


def digest_of(hazards: Sequence[Hazard], *, with_details: bool) -> str:
    """Return a hash of the hazards' weights and chances. The details are names and water."""
    digest = hashlib.sha256()
    for hazard in hazards:
        sizes = [(each.weight, len(each.roads)) for each in hazard.scenarios]
        names = [hazard.name, *(each.name for each in hazard.scenarios)] if with_details else []
        digest.update(json.dumps([sizes, names]).encode())
        for scenario in hazard.scenarios:
            digest.update(scenario.roads.tobytes() + scenario.chances.tobytes())
            if with_details:
                digest.update(scenario.wet_roads.tobytes() + scenario.depths.tobytes())
                digest.update(scenario.flooded_locations.arrays[1].tobytes())
                digest.update(scenario.wet_parts.tobytes())
    return digest.hexdigest()


def wet_rows(parts: WetParts) -> Floats:
    """Return the wet parts as an array of [parts, 4]."""
    return np.asarray(parts).reshape(-1, 4)


def packed_parts(rows: Floats) -> WetParts:
    """Pack rows of wet parts in order, rounded so that no identity hangs on a processor's sines."""
    rounded = np.column_stack([rows[:, 0], rows[:, 1:3].round(5), rows[:, 3]]) + 0.0
    return array("d", rounded[np.lexsort(rounded.T[::-1])].tobytes())


def renumber_parts(parts: WetParts, numbers: Mapping[int, int]) -> WetParts:
    """Return the wet parts with their roads' new numbers.

    They are dropped for roads that have none, or that become one, which may run either way.
    """
    sharers = Counter(numbers.values()) if parts else {}
    rows = [
        (numbers[road], *rest)
        for road, *rest in wet_rows(parts).tolist()
        if road in numbers and sharers[numbers[road]] == 1
    ]
    return packed_parts(np.reshape(rows, (-1, 4)))


def parts_without(parts: WetParts, roads: Sequence[int]) -> WetParts:
    """Return the wet parts of all but those roads."""
    rows = wet_rows(parts)
    return packed_parts(rows[~np.isin(rows[:, 0], roads)])


def with_values(
    roads: "array[int]", values: "array[float]", changed: Mapping[int, float]
) -> "tuple[array[int], array[float]]":
    """Return some roads in order and their values, with those changed. One of 0 is left out."""
    stays = ~np.isin(roads, list(changed))
    own_roads, own_values = map(np.asarray, _from_pairs(changed.items()))
    all_roads = np.append(np.asarray(roads)[stays], own_roads)
    order = np.argsort(all_roads, kind="stable")
    return _packed(all_roads[order], np.append(np.asarray(values)[stays], own_values)[order])


def _from_pairs(pairs: Iterable[tuple[int, float]]) -> "tuple[array[int], array[float]]":
    """Return the roads that have a value above 0, in order, and their values."""
    kept = sorted(pair for pair in pairs if pair[1] > 0)
    return array("I", [road for road, _ in kept]), array("d", [value for _, value in kept])


def _packed(roads: NDArray[Any], values: Floats) -> "tuple[array[int], array[float]]":
    return array("I", roads.astype(np.uint32).tobytes()), array("d", values.astype(float).tobytes())
