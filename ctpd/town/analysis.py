"""What an analysis of a whole town asks, and what it finds."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.model.columns import Floats
from ctpd.model.instance import Instance

CLAIRVOYANT, SATNAV, SCOUT = "clairvoyant", "omt", "scout"  # the travellers
ROADS, METRES, PRICE = "roads", "metres", "price"  # what a budget may count
ABSENT = -1  # in place of an origin's location, road or area
MOST_ORIGINS = 500_000
MOST_AREAS = 10_000

Columns: TypeAlias = dict[str, Floats]  # by their keys in JSON, with NaN where there is no figure


class Origins(NamedTuple):
    """The places where people are, as columns in the order of their file.

    Each is at a location, or within a road, or else too far from any road to have a trip.
    """

    names: list[str]  # the ids that their source gives them
    weights: Floats
    areas: NDArray[np.int64]
    locations: NDArray[np.int64]
    roads: NDArray[np.int64]
    along: Floats  # the share of that road's length from its end_a, and else 0
    xy: Floats  # [origins, 2] in the network's coordinates, or NaN

    @property
    def are_off_road(self) -> NDArray[np.bool_]:
        return np.asarray((self.locations == ABSENT) & (self.roads == ABSENT))


class Area(NamedTuple):
    """A district, whose origins are summed."""

    name: str
    shape: str | None = None  # well-known text, in the network's coordinates


@dataclass(frozen=True, eq=False)
class Town:
    """A network with its people, and the goals that they seek or the depots that serve them.

    A crew sets out from the depot that is nearest when dry. If it finds that no way is left, the
    next nearest sends one, and both trips count. So every traveller arrives in the same weathers.
    """

    # Its goals are those places, and it starts at the first. Origins lie on its cut network.
    instance: Instance
    goal_names: tuple[str, ...]  # what people call each of the instance's goals
    from_depots: bool
    origins: Origins
    areas: tuple[Area, ...] = ()
    remarks: tuple[str, ...] = ()  # on how the origins were placed, which results repeat


@dataclass(frozen=True)
class Protection:
    """A search for the roads to raise or clear first, within a budget."""

    budget: float
    measure: str  # of the budget: ROADS, METRES, or else PRICE
    price_field: str | None = None
    require: tuple[str, ...] = ()  # conditions on a road's fields, such as "highway=primary"
    rule_out: tuple[str, ...] = ()
    decimal: str | None = None  # "point" or "comma", for prices that do not show it


@dataclass(frozen=True)
class Sensing:
    """A search for the roads whose state it would help the most to know before setting out."""

    count: int


@dataclass(frozen=True, eq=False)
class Analysis:
    """Every origin's trip in many weathers, for the clairvoyant and for each policy."""

    town: Town
    policies: tuple[str, ...] = (SATNAV, SCOUT)
    within: float | None = None  # the most that a trip may cost to be in time
    weathers: int | None = None  # by default, until the totals are precise
    seed: int = 0
    sensors: tuple[int, ...] = ()  # the roads whose state the policies know before setting out
    remedy: Protection | Sensing | None = None  # which is chosen first, and then measured

    @property
    def travellers(self) -> tuple[str, ...]:
        return CLAIRVOYANT, *self.policies


class Figures(NamedTuple):
    """What an analysis has found, over all its weathers or given one scenario."""

    name: str  # of the scenario
    chance: float  # of the scenario
    summary: dict[str, float | None]
    origins: Columns
    areas: Columns
    roads: Columns  # `p_blocked`, and `people_NAME` who use it, for dry and each traveller
    goals: Columns  # `p_flooded`, and `people_NAME` whom it serves, likewise
    curves: Columns  # by `dry` and each traveller, the people who arrive within each `curve_costs`


@dataclass(frozen=True, eq=False)
class Findings:
    """A stored analysis, with the figures of the weathers that it has simulated so far."""

    number: int
    status: str
    weathers: int
    analysis: Analysis
    curve_costs: Floats
    overall: Figures
    # The worst and the likeliest of the parts that the weathers were divided into, a dozen at most.
    strata: list[Figures]
    scenarios: list[dict[str, Any]]  # a summary for each, with `hazard`, `scenario` and `chance`
    # What the analysis's remedy does, as rows of JSON: its steps or sensors in order, and for
    # protection what simpler rules would gain with the same budget.
    steps: list[dict[str, Any]] = field(default_factory=list)
    rivals: list[dict[str, Any]] = field(default_factory=list)
