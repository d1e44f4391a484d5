"""Guiding a real traveller."""

import logging
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Self

from ctpd.actors.live import (
    Report,
    changed_report,
    describe_misfit,
    report_of,
    road_changes,
    road_number,
)
from ctpd.api.live_trip import LiveTrip
from ctpd.api.loading import Source, as_instance
from ctpd.api.places import find_goal, find_traveller
from ctpd.api.route import Route
from ctpd.api.settings import Settings, settings_for
from ctpd.errors import InputError
from ctpd.graph.successors import is_cut_off
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.model.changes import Change, Kind
from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.policies.plugin import OwnPolicy
from ctpd.policies.registry import Objects, parse_policies, require_support
from ctpd.policies.situation import Sense
from ctpd.store.address import Address
from ctpd.store.frames import Frame
from ctpd.store.live import begin_live_trip
from ctpd.store.opening import open_store

DEFAULT_POLICY = "scout"
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Move:
    path: list[str]  # from where the traveller stands
    roads: list[int]
    estimate: float | None  # of the whole cost to a goal, or to giving up
    route: list[int] = field(default_factory=list, compare=False)  # these roads, and on to a goal


def begin_trip(
    instance: Instance, policy: str | OwnPolicy, settings: Settings
) -> tuple[int, Objects]:
    """Stores a trip that has no step yet. Returns its run, and its policy if that is an object."""
    specs, objects = parse_policies(policy, settings.budget)
    if len(specs) > 1:
        raise InputError("a trip has one policy")
    require_support(specs, [instance])
    with open_store(Address.parse(settings.db), create=True) as database:
        trip = settings.experiment([instance], specs, runs=1, reserved=True, live=True)
        return begin_live_trip(database, trip), objects


class Navigator:
    """One stored trip. Report what is seen with `observe`, travel the move, and report again.

    Or travel the whole `route`, and tell `follow` only of what is wrong with it.
    Each move is stored before it is returned, so `resume` can take the trip up after a crash.
    """

    _route: Route | None = None  # the last that was worked out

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
        self._take_up(settings, *begin_trip(as_instance(instance), policy, settings))

    @classmethod
    def resume(
        cls,
        run: int,
        *,
        db: str | os.PathLike[str] | None = None,
        policy: OwnPolicy | None = None,
        decision_timeout: float | None = None,
    ) -> Self:
        """Whoever guided the trip before can store no more. Pass `policy` if it was an object."""
        objects = parse_policies(policy, {})[1] if policy else {}
        return cls._of(settings_for(db=db, decision_timeout=decision_timeout), run, objects)

    @classmethod
    def _of(cls, settings: Settings, run: int, objects: Objects) -> Self:
        navigator = cls.__new__(cls)
        navigator._take_up(settings, run, objects)
        return navigator

    @property
    def run(self) -> int:
        """The trip's number in the store, for `resume`, `ctpd replay` and SQL."""
        return self._trip.run.id

    @property
    def instance(self) -> Instance:
        """As the trip began. See `goals`."""
        return self._trip.instance

    @property
    def goals(self) -> list[str]:
        """Where the trip now leads."""
        return [*map(self._name, self._belief.instance.goals)]

    @property
    def status(self) -> str:
        """`running`, `done`, `gave_up`, `failed`, or `stranded` if cut off with no giving up."""
        return self._trip.ending.status

    @property
    def location(self) -> str:
        """Where the last move ends."""
        return self._name(self._belief.location)

    @property
    def cost(self) -> float:
        """Of all moves and sensing so far, and of giving up."""
        return self._now.cost_so_far

    @property
    def unknown(self) -> dict[int, str]:
        """The roads to look at here, or the one to sense, by number, with where each leads."""
        if sense := self.sensing:
            return {sense.road: sense.ends[1]}
        belief = self._belief
        wanted = set(belief.unknown_roads(belief.location) if self.status == "running" else ())
        exits = belief.instance.network.exits[belief.location]
        return {leg.road: self._name(leg.destination) for leg in exits if leg.road in wanted}

    @property
    def one_way(self) -> dict[int, str]:
        """The one-way roads that end here: `out` if one may be taken from here, or else `in`."""
        network = self._belief.instance.network
        return {
            leg.road: "out" if network.leg(leg.road, leg.origin) else "in"
            for leg in network.exits[self._belief.location]
            if network.is_one_way(leg.road)
        }

    @property
    def cut_off(self) -> bool:
        """Whether every way from here to a goal is known to be blocked or to be the wrong way."""
        belief = self._belief
        return not belief.instance.is_goal(belief.location) and is_cut_off(belief)

    @property
    def scenario_chances(self) -> dict[str, dict[str | None, float]]:
        """By hazard, how likely each of its scenarios now is. The key None is for none of them."""
        return self._belief.scenario_chances_by_name()

    @property
    def contradicted(self) -> list[str]:
        """The hazards of which no scenario allows all that has been reported."""
        return [self.instance.hazards[at].name for at in self._belief.contradicted_hazards()]

    def chance_blocked(self, road: int) -> float:
        """By any cause, given all that has been reported."""
        return self._belief.chance_blocked(road_number(self._belief, road))

    @property
    def sensing(self) -> Sense | None:
        """The road that is paid for, and that the next report is to tell of."""
        road = self._now.sensed_road if self.status == "running" else None
        return None if road is None else Sense._of(self.instance, road)

    @property
    def last_move(self) -> Move | None:
        """None if the last step was no move."""
        if not (route := self.route):
            return None
        legs = route._frame.stored.legs
        path = [*map(self._name, (legs[0].origin, *(leg.destination for leg in legs)))]
        return Move(path, [leg.road for leg in legs], route.estimate, route.roads)

    @property
    def route(self) -> Route | None:
        """From where the last move begins to a goal. None if the last step was no move."""
        frame = self._advice
        if not (frame and frame.is_advice):
            return None
        if not self._route or self._route._frame is not frame:
            self._route = Route(frame, self._trip.route_at(frame))
        return self._route

    def observe(
        self,
        blocked: Iterable[int] = (),
        open: Iterable[int] = (),
        *,
        changed: Mapping[str, Iterable[int]] | None = None,
    ) -> Move | Sense | None:
        """Returns the next move or road to sense, or None if the trip ends where it stands.

        Roads in `unknown` that are not listed are open. Either list may hold roads heard of from
        elsewhere. `changed` has lists by the same two names, which override the map and earlier
        reports. A report that cannot be true raises InputError and changes nothing. One that
        only the hazards' scenarios rule out is taken, and logs a warning: see `contradicted`.
        """
        changes = road_changes(self._belief, changed_report(self._belief, changed))
        report = report_of(self._belief, blocked, open)
        with self._answering(reopens=bool(changes)):
            self._trip.plan(changes, report, has_looked=True)
        return self.sensing or self.last_move

    def change(
        self,
        *,
        blocked: Iterable[int] = (),
        open: Iterable[int] = (),
        at: str | None = None,
        goal: str | None = None,
        go_on: bool = False,
    ) -> None:
        """Takes news that is no report of the roads here, and makes no move.

        The lists override the map and earlier reports. `at` and `goal` are names or positions.
        With `go_on`, the trip never gives up while a way may be open. A trip that has ended is
        taken up again.
        """
        roads = road_changes(self._belief, report_of(self._belief, blocked, open))
        changes = [] if at is None else self._coming_to(find_traveller(self._belief, at))
        if changes := changes + self._intentions(changes, goal, go_on) + roads:
            with self._answering(reopens=True):
                self._trip.change(changes)

    def follow(
        self,
        roads: int = 0,
        *,
        blocked: Iterable[int] = (),
        open: Iterable[int] = (),
        at: str | None = None,
        goal: str | None = None,
        go_on: bool = False,
    ) -> Route | Sense | None:
        """Takes it that so many roads of `route` were travelled, and returns the next route.

        No road counts as seen unless it was travelled or is listed. The other arguments are as
        for `change`. The trip is done once the whole route has been travelled.
        """
        report = report_of(self._belief, blocked, open)
        legs = self.route._legs if self.route else ()
        if isinstance(roads, bool) or roads not in range(len(legs) + 1):
            raise InputError(f"roads must be from 0 to {len(legs)}, not {roads!r:.40}")
        count, place = int(roads), None if at is None else find_traveller(self._belief, at)
        ahead = [leg.destination for leg in legs[count:]]
        count += ahead.index(place) + 1 if place is not None and place in ahead else 0
        with self._answering(reopens=bool(report or go_on) or (at, goal) != (None, None)):
            changes = self._travel(legs, count)
            here = legs[count].origin if changes else self._belief.location
            changes += [Change(Kind.JUMPED, location=place)] * (place not in (None, here))
            changes += self._intentions(changes, goal, go_on)
            self._plan_by_exception(changes, report)
        return self.sensing or self.route

    def undo(self) -> None:
        """Takes back the last answer, and the move that followed it. They stay in the store."""
        if (step := self._now.last_answer) is None:
            raise InputError("there is nothing to undo")
        with self._answering(reopens=True):
            self._trip.change([Change(Kind.UNDID, earlier_step=step)])

    @property
    def _now(self) -> Frame:
        return self._trip.history.now

    @property
    def _belief(self) -> Belief:
        return self._now.belief

    @property
    def _advice(self) -> Frame | None:
        return self._trip.history.advice_before(self._now.step)

    def _name(self, location: int) -> str:
        return self.instance.network.locations[location]

    def _take_up(self, settings: Settings, run_id: int, objects: Objects) -> None:
        self._trip = LiveTrip(settings, run_id, objects)
        is_new = self.status == "running" and not self._now.step
        if is_new and self.instance.is_goal(self.instance.start):
            self.observe()

    @contextmanager
    def _answering(self, *, reopens: bool) -> Iterator[None]:
        if self.status != "running" and (self.status in ("failed", "cancelled") or not reopens):
            raise InputError(f"the trip has ended: it is {self.status}")
        before = self._belief
        with self._trip.answering():
            yield
        if misfit := describe_misfit(self._belief, before):
            _log.warning("%s", misfit)

    def _coming_to(self, location: int) -> list[Change]:
        """A place on the last move is taken as where the traveller has stopped."""
        advice = self._advice if self.route else None
        if location == self._belief.location:
            return []
        if advice and location in (leg.origin for leg in advice.stored.legs):
            return [Change(Kind.STOPPED, location=location, earlier_step=advice.step)]
        return [Change(Kind.JUMPED, location=location)]

    def _intentions(self, earlier: list[Change], goal: str | None, go_on: bool) -> list[Change]:
        changes = [Change(Kind.WENT_ON)] * (go_on and not self._now.insists)
        if goal is None:
            return changes
        location = find_goal(self._trip.history.changed(earlier).belief, goal)
        is_new = (location,) != self._belief.instance.goals
        return changes + [Change(Kind.NEW_GOAL, location=location)] * is_new

    def _travel(self, route: tuple[Leg, ...], count: int) -> list[Change]:
        """Along that many of its roads, which may be fewer than the last move has, or more."""
        moved = len(self._advice.stored.legs) if route and self._advice else 0
        if count > moved:
            self._trip.travel(route[moved:count])
        return self._coming_to(route[count].origin) if count < moved else []

    def _plan_by_exception(self, changes: list[Change], report: Report) -> None:
        """The first word of a road is an observation, and any other a change."""
        belief = self._trip.history.changed(changes).belief
        known = {road: each for road, each in report.items() if belief.status[road] != UNKNOWN}
        changes = changes + road_changes(belief, known)
        if self.status != "running" and not changes:
            raise InputError(f"the trip has ended: it is {self.status}")
        self._trip.plan(changes, report, has_looked=False)
