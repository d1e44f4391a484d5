"""Guiding a real traveller."""

import logging
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from numbers import Integral
from typing import Self

from ctpd.actors.live import Report, changed_report, describe_misfit, report_of, road_changes
from ctpd.api.live_trip import LiveTrip, begin_trip
from ctpd.api.loading import Source, as_instance
from ctpd.api.places import find_goal, find_traveller
from ctpd.api.route import Move, Route
from ctpd.api.settings import Settings, settings_for
from ctpd.api.trip_view import TripView
from ctpd.errors import InputError
from ctpd.formats.parsing.names import as_words, is_pair
from ctpd.model.blockage import UNKNOWN
from ctpd.model.changes import Change, Kind
from ctpd.model.instance import Place
from ctpd.model.network import Leg
from ctpd.policies.plugin import OwnPolicy
from ctpd.policies.registry import Objects, parse_policies
from ctpd.policies.situation import Sense

DEFAULT_POLICY = "scout"
_log = logging.getLogger(__name__)


class Navigator(TripView):
    """One stored trip. Report what is seen with `observe`, travel the move, and report again.

    Or travel the whole `route`, and tell `follow` only of what is wrong with it.
    Each move is stored before it is returned, so `resume` can take the trip up after a crash.
    """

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
        """Whoever guided the trip before can store no more. Pass `policy` if it was an object."""
        objects = parse_policies(policy, {})[1] if policy else {}
        return cls._of(settings_for(db=db, decision_timeout=decision_timeout), run, objects)

    @classmethod
    def _of(cls, settings: Settings, run: int, objects: Objects) -> Self:
        navigator = cls.__new__(cls)
        navigator._take_up(settings, run, objects)
        return navigator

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
        at: Place | None = None,
        goal: Place | None = None,
        go_on: bool = False,
    ) -> None:
        """Takes news that is no report of the roads here, and makes no move.

        The lists override the map and earlier reports. `at` and `goal` are names or positions.
        With `go_on`, the trip never gives up while a way may be open. A trip that has ended is
        taken up again.
        """
        roads = road_changes(self._belief, report_of(self._belief, blocked, open))
        changes = [] if at is None else self._coming_to(find_traveller(self._belief, _words(at)))
        if changes := changes + self._intentions(changes, goal, go_on) + roads:
            with self._answering(reopens=True):
                self._trip.change(changes)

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
        """Takes it that so many roads of `route` were travelled, and returns the next route.

        No road counts as seen unless it was travelled or is listed. The other arguments are as
        for `change`. The trip is done once the whole route has been travelled.
        """
        report = report_of(self._belief, blocked, open)
        legs = self.route._legs if self.route else ()
        if isinstance(travelled, bool) or travelled not in range(len(legs) + 1):
            rule = f"counts roads of the route, from 0 to {len(legs)}"
            rule = rule if legs else "must be 0 while there is no route"
            raise InputError(f"travelled {rule}, not {travelled!r:.40}")
        count = int(travelled)
        place = None if at is None else find_traveller(self._belief, _words(at))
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

    def _take_up(self, settings: Settings, run_id: int, objects: Objects) -> None:
        self._trip = LiveTrip(settings, run_id, objects)
        is_new = self.status == "running" and not self._now.step
        if is_new and self.instance.is_goal(self.instance.start):
            self.observe()

    @contextmanager
    def _answering(self, *, reopens: bool) -> Iterator[None]:
        if self.status != "running" and (self.status in ("failed", "cancelled") or not reopens):
            raise self._has_ended()
        before = self._belief
        with self._trip.answering():
            yield
        if misfit := describe_misfit(self._belief, before):
            _log.warning("%s", misfit)

    def _has_ended(self) -> InputError:
        return InputError(f"the trip has ended, with the status {self.status}")

    def _coming_to(self, location: int) -> list[Change]:
        """A place on the last move is taken as where the traveller has stopped."""
        advice = self._advice if self.route else None
        if location == self._belief.location:
            return []
        if advice and location in (leg.origin for leg in advice.stored.legs):
            return [Change(Kind.STOPPED, location=location, earlier_step=advice.step)]
        return [Change(Kind.JUMPED, location=location)]

    def _intentions(self, earlier: list[Change], goal: Place | None, go_on: bool) -> list[Change]:
        changes = [Change(Kind.WENT_ON)] * (go_on and not self._now.insists)
        if goal is None:
            return changes
        location = find_goal(self._trip.history.changed(earlier).belief, _words(goal))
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
            raise self._has_ended()
        self._trip.plan(changes, report, has_looked=False)


def _words(place: Place) -> str:
    """A list is refused, since it might be meant as several goals."""
    is_name = isinstance(place, str | Integral) and not isinstance(place, bool)
    if not (is_name or (isinstance(place, tuple) and is_pair(place))):
        raise InputError(f"a place is one name or one position, not {place!r:.40}")
    return as_words(place)
