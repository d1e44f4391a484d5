"""A stored run as the traveller lived it, one frame for each step."""

from dataclasses import dataclass

from ctpd.errors import CtpdError
from ctpd.model.belief import Belief, Sighting, Standing
from ctpd.model.ending import cost_after_step
from ctpd.model.instance import Instance
from ctpd.model.network import Leg
from ctpd.store.trips import StoredCandidate, StoredRun, StoredStep


@dataclass(frozen=True)
class Frame:
    """The moment of a decision: the traveller has looked around, and has not yet moved."""

    step: int
    belief: Belief
    trail: tuple[Leg, ...]
    cost_so_far: float
    stored: StoredStep
    sensed_road: int | None  # by the step before
    gave_up: bool  # likewise

    def gives_up(self, candidate: StoredCandidate) -> bool:
        return candidate.target == self.belief.location and candidate.sensed_road is None

    @property
    def standing(self) -> Standing:
        """From the last frame of an unfinished run, this is where to go on."""
        return Standing(self.belief, self.step, self.cost_so_far, self.sensed_road)


def frames_of(instance: Instance, run: StoredRun) -> list[Frame]:
    """The last frame has no decision: it shows where the run ended, or has got to."""
    frames: list[Frame] = []
    belief, location, cost = Belief.initial(instance), instance.start, 0.0
    trail: tuple[Leg, ...] = ()
    sensed_road, gave_up = None, False
    while True:
        stored = run.steps.get(len(frames), StoredStep())
        if not _is_on_the_map(instance, stored):
            raise CtpdError(f"run {run.id} is damaged at step {len(frames)}; see `ctpd audit`")
        sightings = [Sighting(each.road, bool(each.blocked)) for each in stored.observations]
        belief = belief.updated(location, sightings)
        frames.append(Frame(len(frames), belief, trail, cost, stored, sensed_road, gave_up))
        if stored.decision is None:
            return frames
        location, trail = stored.decision.target, (*trail, *stored.legs)
        sensed_road, gave_up = stored.decision.sensed_road, stored.decision.gives_up
        cost = cost_after_step(instance, cost, stored.legs, sensed_road, gave_up)


def _is_on_the_map(instance: Instance, stored: StoredStep) -> bool:
    roads = [each.road for each in stored.observations] + [leg.road for leg in stored.legs]
    sensed = [each.sensed_road for each in stored.candidates]
    sensed += [stored.decision.sensed_road] if stored.decision else []
    roads += [road for road in sensed if road is not None]
    locations = [each.target for each in stored.candidates]
    locations += [end for leg in stored.legs for end in (leg.origin, leg.destination)]
    locations += [stored.decision.target] if stored.decision else []
    return all(0 <= road < len(instance.network.roads) for road in roads) and all(
        0 <= location < len(instance.network.locations) for location in locations
    )
