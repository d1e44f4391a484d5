"""A stored run as the traveller lived it, one frame for each step.

A step is changes, then observations, then a decision. Only a live trip has changes, or steps that
lack a decision before its last.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from ctpd.errors import CtpdError
from ctpd.model.belief import Belief, Standing
from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.changes import Change, Kind, Revision, Revisions
from ctpd.model.decision import Reason
from ctpd.model.ending import cost_after_step
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, cost_after
from ctpd.store.trips import StoredCandidate, StoredObservation, StoredRun, StoredStep

_STATUSES = {False: OPEN, True: BLOCKED}  # by whether a road is blocked
# By kind, whether a change has a road, a location and an earlier step.
_SUBJECTS: dict[str, tuple[bool, bool, bool]] = {
    **dict.fromkeys((Kind.CLOSED, Kind.OPENED), (True, False, False)),
    **dict.fromkeys((Kind.JUMPED, Kind.NEW_GOAL), (False, True, False)),
    **dict.fromkeys((Kind.WENT_ON, Kind.ARRIVED), (False, False, False)),
    Kind.STOPPED: (False, True, True),
    Kind.UNDID: (False, False, True),
}


class ImpossibleChangeError(CtpdError):
    """A stored change does not fit the steps before it."""


@dataclass(frozen=True)
class Frame:
    """The moment of a decision: the traveller has looked around, and has not yet moved."""

    step: int
    belief: Belief
    trail: tuple[Leg, ...] = ()
    cost_so_far: float = 0.0
    stored: StoredStep = field(default_factory=StoredStep)
    sensed_road: int | None = None  # by the step before
    gave_up: bool = False  # likewise
    # These are of live trips.
    revision: Revision = field(default_factory=Revision)  # that gives the belief's instance
    insists: bool = False  # on going on while a way may be open
    advised: int | None = None  # the step whose decision led here, if nothing has changed since
    last_answer: int | None = None  # the step from which an undo would take all back

    def gives_up(self, candidate: StoredCandidate) -> bool:
        return candidate.target == self.belief.location and candidate.sensed_road is None

    @property
    def is_advice(self) -> bool:
        """Whether its step is a move that the policy gave, and so has a route."""
        return bool(self.stored.legs) and not _follows(self.stored)

    @property
    def standing(self) -> Standing:
        """From the last frame of an unfinished run, this is where to go on."""
        return Standing(self.belief, self.step, self.cost_so_far, self.sensed_road)


class History:
    """A run's frames, to which a live trip adds a step at a time."""

    def __init__(self, instance: Instance) -> None:
        self.instances = Revisions(instance)
        self.frames: list[Frame] = []  # of the stored steps
        self._before = [Frame(0, Belief.initial(instance))]  # each of them, and the next

    @classmethod
    def of(cls, instance: Instance, run: StoredRun) -> "History":
        history = cls(instance)
        try:
            while stored := run.steps.get(history.now.step):
                if not is_on_the_map(instance, stored):
                    raise ImpossibleChangeError
                history.add(stored)
        except ImpossibleChangeError:
            where = f"run {run.id} is damaged at step {history.now.step}"
            raise CtpdError(f"{where}; see `ctpd audit`") from None
        return history

    @property
    def now(self) -> Frame:
        """After the last step, with nothing yet said of the next."""
        return self._before[-1]

    def advice_before(self, step: int) -> Frame | None:
        """The frame of the decision on which the traveller is acting as that step begins."""
        advised = self._before[step].advised
        return None if advised is None else self.frames[advised]

    def add(self, stored: StoredStep) -> None:
        frame = observed(self.changed(stored.changes), stored.observations)
        self.frames.append(replace(frame, stored=stored))
        self._before.append(self._after(self.frames[-1]))

    def forget_from(self, step: int) -> None:
        """For steps that could not be stored."""
        del self.frames[step:], self._before[step + 1 :]

    def changed(self, changes: Iterable[Change]) -> Frame:
        """The next step's frame, before any observation."""
        frame, statuses = self.now, {}
        for change in changes:
            if _SUBJECTS.get(change.kind) != tuple(each is not None for each in change[1:]):
                raise ImpossibleChangeError(f"a change of the kind {change.kind!r} is malformed")
            if change.kind == Kind.UNDID:
                return self._undone(change)
            if frame.gave_up:  # whoever has more to say has not given up after all
                cost = self._last_advice(frame).cost_so_far
                frame = replace(frame, gave_up=False, cost_so_far=cost)
            if change.road is None:
                frame = self._with_change(frame, change)
            else:
                statuses[change.road] = _STATUSES[change.kind == Kind.CLOSED]
        return self._plannable(self._settled(self._with_roads(frame, statuses)))

    def _undone(self, change: Change) -> Frame:
        if (step := self.now.last_answer) is None or step != change.earlier_step:
            raise ImpossibleChangeError("what is undone is not the last answer")
        return replace(self._before[step], step=self.now.step)

    def _with_roads(self, frame: Frame, statuses: dict[int, int]) -> Frame:
        if not statuses:
            return frame
        certainties = frame.belief.instance.blockage.certainties
        revision = frame.revision.doubting(at for at in statuses if certainties[at] != UNKNOWN)
        return self._revised(replace(frame, belief=frame.belief.with_status(statuses)), revision)

    def _with_change(self, frame: Frame, change: Change) -> Frame:
        belief = frame.belief
        match change:
            case Change(Kind.STOPPED):
                return self._stopped(frame, change)
            case Change(Kind.JUMPED, location=int(location)):
                return replace(frame, belief=replace(belief, location=location))
            case Change(Kind.NEW_GOAL, location=int(goal)):
                return self._revised(frame, frame.revision._replace(ends=(belief.location, goal)))
            case Change(Kind.WENT_ON):
                return replace(frame, insists=True)
        if not belief.instance.is_goal(belief.location):
            raise ImpossibleChangeError("it is said to arrive, but is at no goal")
        return frame

    def _stopped(self, frame: Frame, change: Change) -> Frame:
        if frame.advised is None or frame.advised != change.earlier_step:
            raise ImpossibleChangeError("the move that is cut short is not the last")
        earlier = self._last_advice(frame)
        origins = [leg.origin for leg in earlier.stored.legs]
        if change.location is None or change.location not in origins:
            raise ImpossibleChangeError("the last move does not pass the place where it is cut")
        made = earlier.stored.legs[: origins.index(change.location)]
        left = (leg.road for leg in earlier.stored.legs[len(made) :])
        unseen = {road: UNKNOWN for road in left if frame.belief.status[road] == ASSUMED}
        belief = replace(frame.belief.with_status(unseen), location=change.location)
        cost = cost_after(earlier.cost_so_far, made)
        return replace(frame, belief=belief, trail=(*earlier.trail, *made), cost_so_far=cost)

    def _last_advice(self, frame: Frame) -> Frame:
        assert frame.advised is not None
        return self.frames[frame.advised]

    def _settled(self, frame: Frame) -> Frame:
        """An assumed road that has now been travelled is known to be open."""
        status, sensed = frame.belief.status, frame.sensed_road
        legs = () if frame.advised is None else self._last_advice(frame).stored.legs
        travelled = {leg.road: OPEN for leg in legs if status[leg.road] == ASSUMED}
        return replace(
            frame,
            belief=frame.belief.with_status(travelled),
            sensed_road=sensed if sensed is None or status[sensed] == UNKNOWN else None,
            advised=None,
        )

    def _plannable(self, frame: Frame) -> Frame:
        """A location that has no uncertain road may have been contracted away, so it gets one."""
        instance, location = frame.belief.instance, frame.belief.location
        if location == instance.start or instance.is_goal(location):
            return frame
        exits, certainties = instance.network.exits[location], instance.blockage.certainties
        if not exits or any(certainties[leg.road] == UNKNOWN for leg in exits):
            return frame
        return self._revised(frame, frame.revision.doubting([exits[0].road]))

    def _revised(self, frame: Frame, revision: Revision) -> Frame:
        belief = replace(frame.belief, instance=self.instances[revision])
        return replace(frame, belief=belief, revision=revision)

    def _after(self, frame: Frame) -> Frame:
        stored, decision, belief = frame.stored, frame.stored.decision, frame.belief
        after = replace(frame, step=frame.step + 1, stored=StoredStep())
        if stored.undoes:
            return after
        # Following the route is no answer of its own, but the first part of one.
        advice = self.advice_before(frame.step)
        goes_on = advice and _follows(advice.stored)
        after = replace(after, last_answer=frame.last_answer if goes_on else frame.step)
        taken = {leg.road for leg in stored.legs}
        statuses = {
            each.road: UNKNOWN
            for each in stored.observations
            if each.source == "assumed" and each.road not in taken
        }
        if decision is None:
            return replace(after, belief=belief.with_status(statuses))
        if _follows(stored):
            statuses |= dict.fromkeys(taken, OPEN)
        sensed, gave_up = decision.sensed_road, decision.gives_up
        cost = cost_after_step(belief.instance, frame.cost_so_far, stored.legs, sensed, gave_up)
        return replace(
            after,
            belief=replace(belief.with_status(statuses), location=decision.target),
            trail=(*frame.trail, *stored.legs),
            cost_so_far=cost,
            sensed_road=sensed,
            gave_up=gave_up,
            advised=frame.step,
        )


def observed(frame: Frame, observations: Iterable[StoredObservation]) -> Frame:
    statuses = {
        each.road: ASSUMED if each.source == "assumed" else _STATUSES[bool(each.blocked)]
        for each in observations
    }
    return replace(frame, belief=frame.belief.with_status(statuses))


def frames_of(instance: Instance, run: StoredRun) -> list[Frame]:
    """The last frame has no decision: it shows where the run ended, or has got to."""
    history = History.of(instance, run)
    last = history.frames[-1].stored if history.frames else None
    return [*history.frames, *[history.now] * bool(not last or last.decision or last.changes)]


def undone_steps(frames: Iterable[Frame]) -> Iterator[int]:
    for frame in frames:
        for change in frame.stored.changes:
            if change.kind == Kind.UNDID and change.earlier_step is not None:
                yield from range(change.earlier_step, frame.step)


def _follows(stored: StoredStep) -> bool:
    return stored.decision is not None and stored.decision.reason == Reason.FOLLOWED


def is_on_the_map(instance: Instance, stored: StoredStep) -> bool:
    actions: list[Any] = [*stored.candidates, *filter(None, [stored.decision])]
    on_roads: list[Any] = [*stored.observations, *stored.legs, *stored.changes]
    roads = [each.road for each in on_roads] + [each.sensed_road for each in actions]
    locations = [each.target for each in actions] + [each.location for each in stored.changes]
    locations += [end for leg in stored.legs for end in (leg.origin, leg.destination)]
    return _are_within(roads, len(instance.network.roads)) and _are_within(
        locations, len(instance.network.locations)
    )


def _are_within(numbers: Iterable[int | None], count: int) -> bool:
    return all(number is None or 0 <= number < count for number in numbers)
