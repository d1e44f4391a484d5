"""Hazards, which block many roads at once."""

import hashlib
import json
import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Self

from ctpd.errors import InputError

MOST_HAZARDS = 10_000
ROUNDING = 1e-9  # by which weights that are meant to sum to 1 may miss it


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

    @classmethod
    def of(cls, name: str, weight: float, chances: Iterable[tuple[int, float]]) -> Self:
        """From pairs of a road and its chance, in any order."""
        pairs = sorted(pair for pair in chances if pair[1] > 0)
        roads = array("I", [road for road, _ in pairs])
        return cls(name, float(weight), roads, array("d", [chance for _, chance in pairs]))


@dataclass(frozen=True)
class Hazard:
    """It draws one of its scenarios by weight, or none, independently of other hazards."""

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
        """Of its outcomes: each scenario, and last of all none."""
        weights = [each.weight for each in self.scenarios]
        left = 1 - math.fsum(weights)
        return [*weights, left if left > ROUNDING else 0.0]


def digest_of(hazards: Sequence[Hazard], *, with_details: bool) -> str:
    """Return a hash of the hazards' weights and chances. The details are names and depths."""
    digest = hashlib.sha256()
    for hazard in hazards:
        sizes = [(each.weight, len(each.roads)) for each in hazard.scenarios]
        names = [hazard.name, *(each.name for each in hazard.scenarios)] if with_details else []
        digest.update(json.dumps([sizes, names]).encode())
        for scenario in hazard.scenarios:
            digest.update(scenario.roads.tobytes() + scenario.chances.tobytes())
            if with_details:
                digest.update(scenario.wet_roads.tobytes() + scenario.depths.tobytes())
    return digest.hexdigest()
