"""The route that a live traveller is shown. What is not asked of it is never worked out."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from ctpd.live.forecast import Forecast, forecast_at, simulated_estimate
from ctpd.live.history import Frame, steps_from
from ctpd.model.belief import Belief
from ctpd.model.network import Leg, Network, cost_after
from ctpd.policies.protocol import Estimator
from ctpd.streets.directions import Step, instruction, metres_along


class Direction(NamedTuple):
    """One step of a route, in the names that the traveller knows."""

    turn: str  # such as "head north", "left", "keep right" or "roundabout"; empty if unknown
    street: str  # empty if it has no name
    to: str  # the location at which it ends
    roads: list[int]
    cost: float
    metres: float | None  # if the map tells lengths
    chance_blocked: float  # that any of its roads is
    exit: int | None  # the number of a roundabout's exit
    instruction: str  # the step as a sentence


@dataclass(frozen=True, eq=False)
class Route:
    """The roads that the policy expects to travel to a goal, if it meets no block.

    All of its chances and estimates rest on `belief`.
    """

    frame: Frame  # of the decision whose move it begins with
    legs: tuple[Leg, ...]
    policy: Estimator

    def __repr__(self) -> str:
        return f"<Route of {len(self.legs)} roads, from {self.path[0]} to {self.path[-1]}>"

    @cached_property
    def belief(self) -> Belief:
        """Return what is known where the route begins, with no road assumed to be open."""
        return self.frame.known

    @property
    def network(self) -> Network:
        return self.frame.belief.instance.network

    @property
    def roads(self) -> list[int]:
        return [leg.road for leg in self.legs]

    @property
    def path(self) -> list[str]:
        """Return the names of the locations that the route passes, with both of its ends."""
        names = self.network.locations
        return [names[self.legs[0].origin], *(names[leg.destination] for leg in self.legs)]

    @property
    def cost(self) -> float:
        """Return the route's cost, if no road of it is blocked."""
        return cost_after(0.0, self.legs)

    @property
    def metres(self) -> float | None:
        """Return the route's length, if the map tells lengths."""
        return metres_along(self.network, self.legs)

    @cached_property
    def steps(self) -> list[Step]:
        """Return the route cut wherever the traveller has something to do."""
        return steps_from(self.frame, self.legs)

    @cached_property
    def directions(self) -> list[Direction]:
        """Return the steps with their lengths, their chances and their words."""
        return [self._direction(step) for step in self.steps]

    @cached_property
    def step_ranges(self) -> list[range]:
        """Return, for each step, the places of its roads in the route."""
        starts = accumulate((len(step.legs) for step in self.steps), initial=0)
        return [range(first, last) for first, last in pairwise(starts)]

    @cached_property
    def chance_clear(self) -> float:
        """Return the chance that no road of the route is blocked."""
        return 1 - self.belief.instance.blockage.chance_of_any(self.belief.status, self.roads)

    @cached_property
    def forecast(self) -> Forecast:
        """Return how the rest of the trip is expected to go, if the route is followed."""
        return forecast_at(self.frame, self.policy, self.legs, self.chance_clear, follows=True)

    @cached_property
    def forecast_if_asked(self) -> Forecast:
        """Return how the rest of the trip is expected to go, if every junction is reported on."""
        return forecast_at(self.frame, self.policy, self.legs, self.chance_clear, follows=False)

    @property
    def estimate_if_asked(self) -> float | None:
        """Return the mean cost from here, if every junction is reported on."""
        estimate = simulated_estimate(self.frame, self.policy)
        if estimate is None or self.chance_clear == 1:
            return self.forecast_if_asked.mean_cost
        return estimate

    @property
    def chance_reachable(self) -> float:
        """Return the chance that some way from here to a goal is open."""
        return self.forecast.chance_reachable

    @property
    def chance_arrive(self) -> float:
        """Return the chance of arriving, and so of neither being trapped nor giving up."""
        return self.forecast.chance_arrive

    @property
    def arrived_cost(self) -> float | None:
        """Return the mean travel from here, with detours, of the trips that arrive."""
        return self.forecast.arrived_cost

    @property
    def estimate(self) -> float | None:
        """Return the mean cost from here, with detours and any cost of giving up."""
        return self.forecast.mean_cost

    def _direction(self, step: Step) -> Direction:
        """Return a step of the route in the form that users' programs get."""
        network, roads = self.network, [leg.road for leg in step.legs]
        return Direction(
            turn=step.turn,
            street=step.street,
            to=network.locations[step.legs[-1].destination],
            roads=roads,
            cost=cost_after(0.0, step.legs),
            metres=metres_along(network, step.legs),
            chance_blocked=network.blockage.chance_of_any(self.belief.status, roads),
            exit=step.exit,
            instruction=instruction(network, step),
        )
