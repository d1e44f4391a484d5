"""A stored run as the traveller lived it, with one frame for each step.

A step is changes, then observations, then a decision. Only a live trip has changes, or steps that
lack a decision before its last. Planning, replay and the audit all read a run through `History`, so
they derive the same beliefs from the same rows.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ctpd.errors import CtpdError
from ctpd.model.belief import Belief, Standing
from ctpd.model.blockage import ASSUMED, BLOCKED, OPEN, UNKNOWN
from ctpd.model.changes import Change, Kind
from ctpd.model.decision import Reason
from ctpd.model.ending import cost_after_step
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, cost_after
from ctpd.store.trips import StoredCandidate, StoredObservation, StoredRun, StoredStep
from ctpd.streets.directions import BACK_OUT, Step, steps_along, street_name

# By kind of change, the fields that it sets.
_FIELDS: dict[str, set[str]] = {
    Kind.CLOSED: {"road"},
    Kind.OPENED: {"road"},
    Kind.STOPPED: {"location", "earlier_step"},
    Kind.JUMPED: {"location"},
    Kind.NEW_GOAL: {"location"},
    Kind.WENT_ON: set(),
    Kind.UNDID: {"earlier_step"},
    Kind.ARRIVED: set(),
}


class ImpossibleChangeError(CtpdError):
    """A stored change does not fit the steps before it."""


class Variant(NamedTuple):
    """The changes that make a trip another problem than the stored one.

    Every other change, such as a closure, is laid over the same instance by the belief.
    """

    ends: tuple[int, int] | None = None  # where a new goal was set, and that goal
    restored: frozenset[int] = frozenset()  # open roads that the map has as always blocked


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
    # Only a live trip needs the rest.
    variant: Variant = field(default_factory=Variant)  # which gives the belief's instance
    insists: bool = False  # on going on while a way may be open
    advised: int | None = None  # the step whose decision led here, if nothing has changed since
    last_answer: int | None = None  # the step from which an undo would take all back
    has_backed_out: bool = False  # by the last move

    def gives_up(self, candidate: StoredCandidate) -> bool:
        """Tell whether that candidate of the frame's decision is to give up."""
        is_move = candidate.backs_out or _follows_route(self.stored)  # which may go round a block
        stays = candidate.target == self.belief.location and candidate.sensed_road is None
        return stays and not is_move

    @property
    def backs_out(self) -> bool:
        """Tell whether the step's move is to back out."""
        return bool(self.stored.decision and self.stored.decision.backs_out)

    def after(self, legs: Sequence[Leg]) -> Belief:
        """Return the belief after those legs of the step's move, with nothing more seen."""
        return self.belief.after(legs, self.backs_out)

    @property
    def has_route(self) -> bool:
        """Tell whether the step is a move that the policy gave, and so comes with a route."""
        return bool(self.stored.legs) and not _follows_route(self.stored)

    @property
    def last_leg(self) -> Leg | None:
        """Return the leg by which the traveller came here, unless it set out or turned up here."""
        if self.has_backed_out:  # it still faces the way that it first came
            return self.belief.last_leg
        has_come = self.trail and self.trail[-1].destination == self.belief.location
        return self.trail[-1] if has_come else None

    @property
    def known(self) -> Belief:
        """Return the belief without its assumptions: what was really seen, told or travelled."""
        status = self.belief.status.replace(bytes([ASSUMED]), bytes([UNKNOWN]))
        return replace(self.belief, status=status)

    @property
    def standing(self) -> Standing:
        """Return the state from which an unfinished run goes on, if this is its last frame."""
        return Standing(self.belief, self.step, self.cost_so_far, self.sensed_road)

    def with_observations(self, observations: Iterable[StoredObservation]) -> "Frame":
        """Return the frame with those roads known, or assumed to be open."""
        statuses = {each.road: _status_after(each) for each in observations}
        return replace(self, belief=self.belief.with_status(statuses))


class History:
    """A run's frames, to which a live trip adds a step at a time."""

    def __init__(self, instance: Instance) -> None:
        self.frames: list[Frame] = []  # of the stored steps
        self._before = [Frame(0, Belief.initial(instance))]  # each of those, and the next
        self._instances = {Variant(): instance}

    @classmethod
    def of(cls, instance: Instance, run: StoredRun) -> "History":
        """Return the history of a stored run. Raises CtpdError if its rows are damaged."""
        history = cls(instance)
        history.catch_up(run)
        return history

    @property
    def now(self) -> Frame:
        """Return the frame after the last step, when nothing has yet been said of the next."""
        return self._before[-1]

    def instance_of(self, variant: Variant) -> Instance:
        """Return the variant's instance. It is made once, as its graphs are kept with it."""
        if variant not in self._instances:
            if variant.ends:
                start, goal = variant.ends
                instance = self.instance_of(variant._replace(ends=None))
                self._instances[variant] = replace(instance, start=start, goals=(goal,))
            else:
                instance = self._instances[Variant()]
                self._instances[variant] = with_roads_restored(instance, variant.restored)
        return self._instances[variant]

    def advice_before(self, step: int) -> Frame | None:
        """Return the frame of the decision on which the traveller is acting as that step begins."""
        advised = self._before[step].advised
        return None if advised is None else self.frames[advised]

    def frames_to_show(self) -> list[Frame]:
        """Return the frames, ending with one that has no decision and shows where the run is."""
        last = self.frames[-1].stored if self.frames else None
        if last and not (last.decision or last.changes):
            return [*self.frames]
        return [*self.frames, self.now]

    def catch_up(self, run: StoredRun) -> None:
        """Add the run's steps that follow the last one here. Raises CtpdError if one is damaged."""
        try:
            while stored := run.steps.get(self.now.step):
                if not is_on_the_map(self.now.belief.instance, stored):
                    raise ImpossibleChangeError
                self.add(stored)
        except ImpossibleChangeError:
            where = f"run {run.id} is damaged at step {self.now.step}"
            raise CtpdError(f"{where}; see `ctpd audit`") from None

    def add(self, stored: StoredStep) -> None:
        """Add the next step."""
        frame = self.after_changes(stored.changes).with_observations(stored.observations)
        self.frames.append(replace(frame, stored=stored))
        self._before.append(self._after_step(self.frames[-1]))

    def forget_from(self, step: int) -> None:
        """Remove that step and all later ones, as when they could not be stored."""
        del self.frames[step:], self._before[step + 1 :]

    def after_changes(self, changes: Sequence[Change]) -> Frame:
        """Return the next step's frame once those changes are made, before any observation."""
        frame, statuses = self.now, {}
        for change in changes:
            given = {name for name in Change._fields[1:] if getattr(change, name) is not None}
            if given != _FIELDS.get(change.kind):
                raise ImpossibleChangeError(f"a change of the kind {change.kind!r} is malformed")
            if change.kind == Kind.UNDID:
                return self._after_undo(change)
            if frame.gave_up:  # whoever has more to say has not given up after all
                cost = self._advice_of(frame).cost_so_far
                frame = replace(frame, gave_up=False, cost_so_far=cost)
            if change.road is None:
                frame = self._after_change(frame, change)
            else:
                statuses[change.road] = BLOCKED if change.kind == Kind.CLOSED else OPEN
        frame = self._with_last_move_made(self._with_roads(frame, statuses))
        return replace(frame, belief=frame.belief.with_usable_trail()) if changes else frame

    def _after_undo(self, change: Change) -> Frame:
        step = self.now.last_answer
        if step is None or step != change.earlier_step:
            raise ImpossibleChangeError("what is undone is not the last answer")
        return replace(self._before[step], step=self.now.step)

    def _with_roads(self, frame: Frame, statuses: dict[int, int]) -> Frame:
        """Return the frame with those roads closed or open, whatever was known of them."""
        if not statuses:
            return frame
        belief = frame.belief.with_status(statuses)
        on_the_map = self._instances[Variant()].blockage.certainties
        restored = frozenset(
            road
            for road in (*frame.variant.restored, *statuses)
            if on_the_map[road] == BLOCKED and belief.status[road] == OPEN
        )
        variant = frame.variant._replace(restored=restored)
        return self._with_variant(replace(frame, belief=belief), variant)

    def _with_variant(self, frame: Frame, variant: Variant) -> Frame:
        belief = replace(frame.belief, instance=self.instance_of(variant))
        return replace(frame, belief=belief, variant=variant)

    def _after_change(self, frame: Frame, change: Change) -> Frame:
        """Return the frame after a change that is of the traveller, and not of a road."""
        belief = frame.belief
        match change:
            case Change(Kind.STOPPED):
                return self._after_stopping(frame, change)
            case Change(Kind.JUMPED, location=int(location)):
                return replace(
                    frame, belief=Belief.setting_out(belief.instance, location, belief.status)
                )
            case Change(Kind.NEW_GOAL, location=int(goal)):
                variant = frame.variant._replace(ends=(belief.location, goal))
                return self._with_variant(frame, variant)
            case Change(Kind.WENT_ON):
                return replace(frame, insists=True)
        if not belief.instance.is_goal(belief.location):
            raise ImpossibleChangeError("it is said to arrive, but is at no goal")
        return frame

    def _after_stopping(self, frame: Frame, change: Change) -> Frame:
        """Return the frame as if the last move had ended at the change's location."""
        if frame.advised is None or frame.advised != change.earlier_step:
            raise ImpossibleChangeError("the move that is cut short is not the last")
        earlier = self._advice_of(frame)
        origins = [leg.origin for leg in earlier.stored.legs]
        if change.location is None or change.location not in origins:
            raise ImpossibleChangeError("the last move does not pass the place where it is cut")
        made = earlier.stored.legs[: origins.index(change.location)]
        left = (leg.road for leg in earlier.stored.legs[len(made) :])
        unseen = {road: UNKNOWN for road in left if frame.belief.status[road] == ASSUMED}
        there = earlier.after(made)
        belief = replace(frame.belief.with_status(unseen), node=there.node, trail=there.trail)
        cost = cost_after(earlier.cost_so_far, made)
        return replace(frame, belief=belief, trail=(*earlier.trail, *made), cost_so_far=cost)

    def _advice_of(self, frame: Frame) -> Frame:
        assert frame.advised is not None
        return self.frames[frame.advised]

    def _with_last_move_made(self, frame: Frame) -> Frame:
        """Take the last move as made, so that an assumed road on it is now known to be open."""
        status, sensed = frame.belief.status, frame.sensed_road
        legs = () if frame.advised is None else self._advice_of(frame).stored.legs
        travelled = {leg.road: OPEN for leg in legs if status[leg.road] == ASSUMED}
        if sensed is not None and status[sensed] != UNKNOWN:  # news of it has come meanwhile
            sensed = None
        belief = frame.belief.with_status(travelled)
        return replace(frame, belief=belief, sensed_road=sensed, advised=None)

    def _after_step(self, frame: Frame) -> Frame:
        """Return the frame with which the next step begins, once this one's decision is taken."""
        stored, decision, belief = frame.stored, frame.stored.decision, frame.belief
        after = replace(frame, step=frame.step + 1, stored=StoredStep())
        if stored.undoes:
            return after
        # Following the route is no answer of its own, but the first part of one.
        advice = self.advice_before(frame.step)
        if not (advice and _follows_route(advice.stored)):
            after = replace(after, last_answer=frame.step)
        taken = {leg.road for leg in stored.legs}
        statuses = {
            each.road: UNKNOWN
            for each in stored.observations
            if each.source == "assumed" and each.road not in taken
        }
        if decision is None:
            return replace(after, belief=belief.with_status(statuses))
        if _follows_route(stored):
            statuses |= dict.fromkeys(taken, OPEN)
        sensed, gave_up = decision.sensed_road, decision.gives_up
        cost = cost_after_step(belief.instance, frame.cost_so_far, stored.legs, sensed, gave_up)
        return replace(
            after,
            belief=frame.after(stored.legs).updated(decision.target, ()).with_status(statuses),
            trail=(*frame.trail, *stored.legs),
            cost_so_far=cost,
            sensed_road=sensed,
            gave_up=gave_up,
            has_backed_out=frame.backs_out if stored.legs else frame.has_backed_out,
            advised=frame.step,
        )


def steps_from(frame: Frame, legs: Sequence[Leg]) -> list[Step]:
    """Return the directions for legs that begin with the frame's move."""
    network, move = frame.belief.instance.network, frame.stored.legs
    if not frame.backs_out:
        return list(steps_along(network, legs, frame.last_leg))
    first = Step(BACK_OUT, tuple(move), street_name(network, move[0].road))
    return [first, *steps_along(network, legs[len(move) :], frame.after(move).last_leg)]


def with_roads_restored(instance: Instance, roads: Collection[int]) -> Instance:
    """Return the instance with those roads, which its map has as always blocked, back on it."""
    if not roads:
        return instance
    p_blocked = instance.network.p_blocked.copy()
    p_blocked[list(roads)] = 0.0
    return instance.with_network(p_blocked=p_blocked)


def frames_of(instance: Instance, run: StoredRun) -> list[Frame]:
    """Return a run's frames. The last has no decision, and shows where the run has got to."""
    return History.of(instance, run).frames_to_show()


def undone_steps(frames: Iterable[Frame]) -> Iterator[int]:
    """Yield the numbers of the steps that a later step took back."""
    for frame in frames:
        for change in frame.stored.changes:
            if change.kind == Kind.UNDID and change.earlier_step is not None:
                yield from range(change.earlier_step, frame.step)


def is_on_the_map(instance: Instance, stored: StoredStep) -> bool:
    """Tell whether every road and location that the step names exists."""
    actions: list[Any] = [*stored.candidates, *filter(None, [stored.decision])]
    on_roads: list[Any] = [*stored.observations, *stored.legs, *stored.changes]
    roads = [each.road for each in on_roads] + [each.sensed_road for each in actions]
    locations = [each.target for each in actions] + [each.location for each in stored.changes]
    locations += [end for leg in stored.legs for end in (leg.origin, leg.destination)]
    network = instance.network
    return _are_below(roads, len(network.roads)) and _are_below(locations, len(network.locations))


def _are_below(numbers: Iterable[int | None], count: int) -> bool:
    return all(number is None or 0 <= number < count for number in numbers)


def _follows_route(stored: StoredStep) -> bool:
    return stored.decision is not None and stored.decision.reason == Reason.FOLLOWED


def _status_after(observation: StoredObservation) -> int:
    """Return the status that a stored observation gives its road in the belief."""
    if observation.source == "assumed":
        return ASSUMED
    return BLOCKED if observation.blocked else OPEN
