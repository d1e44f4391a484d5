"""Guiding a real traveller, in the names and positions that it knows."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Integral
from pathlib import Path
from typing import Self

from ctpd.api.maps import Source, as_instance
from ctpd.api.settings import Settings, settings_for
from ctpd.errors import InputError
from ctpd.geo.places import is_pair
from ctpd.io.text import write_file
from ctpd.live import routes
from ctpd.live.reports import read_changed, read_report, road_number
from ctpd.live.trip import LiveTrip
from ctpd.maps.public import Instance, public_instance
from ctpd.model import instance as instance_model
from ctpd.model.instance import Place
from ctpd.policies.plugin import OwnPolicy
from ctpd.policies.registry import Objects, parse_policies, require_support
from ctpd.policies.situation import Sense, sensing_of
from ctpd.store.address import Address
from ctpd.store.live import begin_live_trip
from ctpd.store.opening import open_store
from ctpd.trips.placing import find_goal, find_traveller
from ctpd.ui.route_files import route_file

DEFAULT_POLICY = "scout"


class Route(routes.Route):
    """The roads that the policy expects to travel to a goal, if it meets no block."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the route as GPX or GeoJSON, by the name's ending. It replaces any such file."""
        write_file(Path(path), route_file(self, Path(path)))


@dataclass(frozen=True)
class Move:
    """Where to travel next: as far as a road that is yet to be seen, or a goal."""

    path: list[str]  # from where the traveller stands
    roads: list[int]
    estimate: float | None  # the mean cost from there to the trip's end, with any giving up
    route: list[int] = field(default_factory=list, compare=False)  # these roads, and on to a goal
    backs_out: bool = False  # the traveller is trapped, and reverses along these roads


def begin_trip(
    instance: instance_model.Instance, policy: str | OwnPolicy, settings: Settings
) -> tuple[int, Objects]:
    """Store a trip that has no step yet. Return its run, and its policy if that is an object."""
    specs, objects = parse_policies(policy, settings.budget)
    if len(specs) > 1:
        raise InputError("a trip has one policy")
    require_support(specs, [instance])
    with open_store(Address.parse(settings.db), create=True) as database:
        trip = settings.experiment([instance], specs, runs=1, reserved=True, live=True)
        return begin_live_trip(database, trip), objects


def open_trip(settings: Settings, run: int, objects: Objects) -> LiveTrip:
    """Take up a stored trip, and prepare its policy."""
    return LiveTrip(Address.parse(settings.db), run, objects, settings.decision_timeout)


class Navigator:
    """One stored trip. Report what is seen with `observe`, travel the move, and report again.

    Or travel the whole `route`, and tell `follow` only of what is wrong with it.
    Each move is stored before it is returned, so `resume` can take the trip up after a crash.
    """

    trip: LiveTrip  # the same trip, in which locations go by number
    _route: Route | None = None  # the last that was asked for

    def __init__(
        self,
        instance: Source,
        policy: str | OwnPolicy = DEFAULT_POLICY,
        *,
        seed: int = 0,
        db: str | os.PathLike[str] | None = None,
        rollouts: int | None = None,
        time_limit: float | None = None,
        decision_timeout: float | None = None,
        all_candidates: bool | None = None,
    ) -> None:
        budget = {"rollouts": rollouts, "time_limit": time_limit, "all_candidates": all_candidates}
        settings = settings_for(db=db, seed=seed, decision_timeout=decision_timeout, **budget)
        self.trip = open_trip(settings, *begin_trip(as_instance(instance, db), policy, settings))

    def __repr__(self) -> str:
        return f"<Navigator of run {self.run}, {self.status}, at {self.location}>"

    @classmethod
    def resume(
        cls,
        run: int,
        *,
        db: str | os.PathLike[str] | None = None,
        policy: OwnPolicy | None = None,
        decision_timeout: float | None = None,
    ) -> Self:
        """Take up a stored trip, after which its earlier navigator can store no more.

        Pass `policy` if it was an object.
        """
        objects = parse_policies(policy, {})[1] if policy else {}
        settings = settings_for(db=db, decision_timeout=decision_timeout)
        return cls.of(open_trip(settings, run, objects))

    @classmethod
    def of(cls, trip: LiveTrip) -> Self:
        """Return a navigator for a trip that is already open."""
        navigator = cls.__new__(cls)
        navigator.trip = trip
        return navigator

    def observe(
        self,
        blocked: Iterable[int] = (),
        open: Iterable[int] = (),
        *,
        changed: Mapping[str, Iterable[int]] | None = None,
    ) -> Move | Sense | None:
        """Return the next move or road to sense, or None if the trip ends where it stands.

        Roads in `unknown` that are not listed are open. Either list may hold roads heard of from
        elsewhere. `changed` has lists by the same two names, which override the map and earlier
        reports. A report that cannot be true raises InputError and changes nothing. One that
        only the hazards' scenarios rule out is taken, and logs a warning: see `contradicted`.
        """
        network = self.trip.instance.network
        self.trip.observe(read_report(network, blocked, open), read_changed(network, changed))
        return self.sensing or self.last_move

    def change(
        self,
        *,
        blocked: Iterable[int] = (),
        open: Iterable[int] = (),
        at: Place | None = None,
        goal: Place | None = None,
        go_on: bool = False,
    ) -> None:
        """Take news that is no report of the roads here, and make no move.

        The lists override the map and earlier reports. `at` and `goal` are names or positions.
        With `go_on`, the trip never gives up while a way may be open. A trip that has ended is
        taken up again.
        """
        report = read_report(self.trip.instance.network, blocked, open)
        self.trip.change(report, *self._find(at, goal, self.trip.belief.location), go_on)

    def follow(
        self,
        travelled: int = 0,
        *,
        blocked: Iterable[int] = (),
        open: Iterable[int] = (),
        at: Place | None = None,
        goal: Place | None = None,
        go_on: bool = False,
    ) -> Route | Sense | None:
        """Take it that so many roads of `route` were travelled, and return the next route.

        No road counts as seen unless it was travelled or is listed. The other arguments are as
        for `change`. The trip is done once the whole route has been travelled.
        """
        report, legs = (
            read_report(self.trip.instance.network, blocked, open),
            self.trip.legs_ahead(),
        )
        if isinstance(travelled, bool) or travelled not in range(len(legs) + 1):
            rule = f"counts roads of the route, from 0 to {len(legs)}"
            rule = rule if legs else "must be 0 while there is no route"
            raise InputError(f"travelled {rule}, not {travelled!r:.40}")
        count, here = int(travelled), self.trip.belief.location
        if legs:
            here = legs[count - 1].destination if count else legs[0].origin
        self.trip.follow(count, report, *self._find(at, goal, here), go_on)
        return self.sensing or self.route

    def undo(self) -> None:
        """Take back the last answer, and the move that followed it. They stay in the store."""
        self.trip.undo()

    def chance_blocked(self, road: int) -> float:
        """Return the chance that any cause blocks the road, given all that has been reported."""
        return self.trip.now.known.chance_blocked(road_number(self.trip.instance.network, road))

    @property
    def run(self) -> int:
        """The trip's number in the store, for `resume`, `ctpd replay` and SQL."""
        return self.trip.run.id

    @property
    def instance(self) -> Instance:
        """The instance as the trip began. `goals` tells where it now leads."""
        return public_instance(self.trip.instance)

    @property
    def goals(self) -> list[str]:
        """The names of the present goals."""
        return [self._name(goal) for goal in self.trip.belief.instance.goals]

    @property
    def status(self) -> str:
        """`running`, `done`, `gave_up`, `failed`, or `stranded` if cut off with no giving up."""
        return self.trip.ending.status

    @property
    def location(self) -> str:
        """The name of the location where the last move ends."""
        return self._name(self.trip.belief.location)

    @property
    def cost(self) -> float:
        """The cost of all moves and sensing so far, and of any giving up."""
        return self.trip.now.cost_so_far

    @property
    def unknown(self) -> dict[int, str]:
        """The roads to look at here, or the one to sense, by number, with where each leads."""
        if sense := self.sensing:
            return {sense.road: sense.ends[1]}
        belief = self.trip.belief
        wanted = belief.unknown_roads(belief.location) if self.trip.is_running else []
        exits = belief.instance.network.exits[belief.location]
        return {leg.road: self._name(leg.destination) for leg in exits if leg.road in wanted}

    @property
    def oneway(self) -> dict[int, str]:
        """The one-way roads that end here: `out` if one may be taken from here, or else `in`."""
        belief = self.trip.belief
        network = belief.instance.network
        return {
            leg.road: "out" if network.leg(leg.road, leg.origin) else "in"
            for leg in network.exits[belief.location]
            if network.is_one_way(leg.road)
        }

    @property
    def cut_off(self) -> bool:
        """Whether every way from here to a goal is known to be closed, even after backing out."""
        return self.trip.is_cut_off

    @property
    def scenario_chances(self) -> dict[str, dict[str | None, float]]:
        """By hazard, how likely each of its scenarios now is. The key None is for none of them."""
        return self.trip.belief.scenario_chances_by_name()

    @property
    def contradicted(self) -> list[str]:
        """The hazards of which no scenario allows all that has been reported."""
        return [
            self.trip.instance.hazards[at].name for at in self.trip.belief.contradicted_hazards()
        ]

    @property
    def sensing(self) -> Sense | None:
        """The road that is paid for, and that the next report is to tell of."""
        road = self.trip.now.sensed_road if self.trip.is_running else None
        return None if road is None else sensing_of(self.trip.instance, road)

    @property
    def last_move(self) -> Move | None:
        """The move that was last given, or None if the last step was no move."""
        route = self.route
        if not route:
            return None
        count, estimate = len(route.frame.stored.legs), route.estimate_if_asked
        return Move(
            route.path[: count + 1],
            route.roads[:count],
            estimate,
            route.roads,
            route.frame.backs_out,
        )

    @property
    def route(self) -> Route | None:
        """The route from where the last move begins, or None if the last step was no move."""
        frame = self.trip.advice
        if not (frame and frame.has_route):
            return None
        if not self._route or self._route.frame is not frame:
            self._route = Route(frame, self.trip.legs_ahead(), self.trip.policy_at(frame))
        return self._route

    def _name(self, location: int) -> str:
        return self.trip.instance.network.locations[location]

    def _find(
        self, at: Place | None, goal: Place | None, here: int
    ) -> tuple[int | None, int | None]:
        """Return the locations of the places that are given, for a traveller who was last here."""
        instance, location = self.trip.belief.instance, None
        if at is not None:
            here = location = find_traveller(instance.network, _as_words(at), here, instance.goals)
        if goal is None:
            return location, None
        return location, find_goal(instance.network, _as_words(goal), here)


def _as_words(place: Place) -> str:
    """Return a place as text. A list is refused, since it might be meant as several goals."""
    is_name = isinstance(place, str | Integral) and not isinstance(place, bool)
    if not (is_name or (isinstance(place, tuple) and is_pair(place))):
        raise InputError(f"a place is one name or one position, not {place!r:.40}")
    return ",".join(f"{each:.9f}" for each in place) if isinstance(place, tuple) else str(place)
