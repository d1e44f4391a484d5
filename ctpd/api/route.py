"""The route that a live traveller is shown. What is not asked of it is never worked out."""

import os
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ctpd.formats.parsing.text import write_file
from ctpd.model.belief import Belief
from ctpd.model.blockage import ASSUMED, UNKNOWN
from ctpd.model.network import Leg, cost_after
from ctpd.sampling.good_weather import Sampler, count_good_weathers
from ctpd.sampling.streams import instance_key
from ctpd.store.frames import Frame
from ctpd.ui.directions import Direction, directions_along, metres_along
from ctpd.ui.export.route_files import route_file

_FEWEST_BATCHES, _MOST_BATCHES = 4, 64  # of 64 weathers
_WORK = 500_000  # batches times roads


@dataclass(frozen=True, eq=False)
class Route:
    """The roads that the policy expects to travel to a goal, if it meets no block."""

    _frame: Frame
    _legs: tuple[Leg, ...]

    def __repr__(self) -> str:
        return f"<Route of {len(self._legs)} roads, from {self.path[0]} to {self.path[-1]}>"

    @property
    def roads(self) -> list[int]:
        return [leg.road for leg in self._legs]

    @property
    def path(self) -> list[str]:
        """The locations that it passes, with both of its ends."""
        names = self._frame.belief.instance.network.locations
        return [names[self._legs[0].origin], *(names[leg.destination] for leg in self._legs)]

    @property
    def cost(self) -> float:
        """If no road of it is blocked."""
        return cost_after(0.0, self._legs)

    @property
    def metres(self) -> float | None:
        """On a map of the Earth."""
        return metres_along(self._frame.belief.instance.network, self._legs)

    @property
    def estimate(self) -> float | None:
        """The policy's, of the whole cost from here with its detours and any giving up."""
        return self._frame.stored.decision and self._frame.stored.decision.estimate

    @cached_property
    def directions(self) -> list[Direction]:
        return directions_along(self._belief, self._legs)

    @cached_property
    def chance_clear(self) -> float:
        """That no road of it is blocked."""
        return 1 - self._belief.instance.blockage.chance_of_any(self._belief.status, self.roads)

    @cached_property
    def chance_reachable(self) -> float:
        """That some way from here to a goal is open. It is sampled, unless the route is sure."""
        clear = self.chance_clear
        return max(clear, chance_reachable(self._frame)) if clear < 1 else 1.0

    def save(self, path: str | os.PathLike[str]) -> None:
        """As GPX or GeoJSON, by the name's ending. A file of that name is replaced."""
        content = route_file(self._belief.instance, self._legs, self.directions, Path(path))
        write_file(Path(path), content)

    @cached_property
    def _belief(self) -> Belief:
        return _as_known(self._frame)


@dataclass(frozen=True)
class Move:
    path: list[str]  # from where the traveller stands
    roads: list[int]
    estimate: float | None  # of the whole cost to a goal, or to giving up
    route: list[int] = field(default_factory=list, compare=False)  # these roads, and on to a goal


def chance_reachable(frame: Frame) -> float:
    """The share of good weathers, of 256 on a large map and up to 4,096 on a small one."""
    belief = _as_known(frame)
    batches = min(max(_FEWEST_BATCHES, _WORK // len(belief.status)), _MOST_BATCHES)
    sampler = Sampler.allocate(belief, instance_key(belief.instance))
    good, draws, _ = count_good_weathers(sampler, 2**62, batches)
    return good / draws


def _as_known(frame: Frame) -> Belief:
    status = frame.belief.status.replace(bytes([ASSUMED]), bytes([UNKNOWN]))
    return replace(frame.belief, status=status)
