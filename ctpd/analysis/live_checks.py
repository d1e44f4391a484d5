"""The audit of a live trip. It has no weather, so it is held to agree with itself."""

from collections.abc import Iterator

from ctpd.analysis.checks import (
    MUST_GIVE_UP,
    Fault,
    check_observations,
    check_step,
    check_totals,
    flaw_of_leg,
    is_same,
)
from ctpd.live.history import Frame, History, ImpossibleChangeError, is_on_the_map
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.decision import Reason
from ctpd.model.instance import Instance
from ctpd.model.network import cost_after
from ctpd.store.trips import StoredDecision, StoredRun, StoredStep


def check_live_run(instance: Instance, run: StoredRun) -> list[Fault]:
    """Return the faults of the first faulty step, or of the totals. Undone steps count too."""
    history = History(instance)
    for expected, (number, step) in enumerate(run.steps.items()):
        if number != expected:
            return [Fault(run.id, min(number, expected), "the steps are out of sequence")]
        ends_here = run.status in ("failed", "stranded") and number == len(run.steps) - 1
        try:
            messages = list(_check_live_step(history, step, ends_here))
        except ImpossibleChangeError as error:
            messages = [str(error)]
        if messages:
            return [Fault(run.id, number, message) for message in messages]
        history.add(step)
    now, last = history.now, history.advice_before(history.now.step)
    faults = list(check_totals(now.belief, run, now.cost_so_far, now.gave_up))
    if now.gave_up and last and len(last.stored.candidates) > 1 and last.belief.is_cut_off():
        faults.append(Fault(run.id, last.step, MUST_GIVE_UP))
    return faults


def _check_live_step(history: History, step: StoredStep, ends_here: bool) -> Iterator[str]:
    """Yield what is wrong with the step, as the next one of that history."""
    if not is_on_the_map(history.now.belief.instance, step):
        yield "the step has a road or a location that is not on the map"
        return
    frame, decision = history.after_changes(step.changes), step.decision
    if step.undoes:
        if step != StoredStep(changes=step.changes[:1]):
            yield "the step undoes an answer, and does more besides"
    elif frame.gave_up:
        yield "the run goes on after giving up"
    elif decision and decision.reason == Reason.FOLLOWED:
        advice = history.advice_before(frame.step)
        if not (advice and advice.has_route) or step.changes or step.observations:
            yield "the step follows a route, but none was given just before"
        yield from _check_followed(frame.belief, step, decision)
    elif decision or step.observations or step.candidates or step.legs:
        yield from _check_report(frame, step)
        belief = frame.with_observations(step.observations).belief
        may_be_undecided = not decision and (ends_here or belief.is_cut_off())
        yield from check_step(belief, step, may_be_undecided)
        if decision and decision.reason == Reason.OVERRULED and not frame.insists:
            yield "the policy is overruled, but the traveller has not chosen to go on"
        if decision and decision.gives_up and frame.insists and len(step.candidates) > 1:
            yield "it gives up, though the traveller has chosen to go on"


def _check_report(frame: Frame, step: StoredStep) -> Iterator[str]:
    """Yield what is wrong with the step's observations, given which roads were due."""
    belief, rows = frame.belief, {each.road: each for each in step.observations}
    here = belief.unknown_roads(belief.location)
    news = [road for road, row in rows.items() if row.source == "told" and road not in here]
    sightings = tuple(
        Sighting(road, road in rows and bool(rows[road].blocked))
        for road in (*here, *news, frame.sensed_road)
        if road is not None and belief.status[road] == UNKNOWN
    )
    yield from check_observations(belief.instance, sightings, frame.sensed_road, step)
    for row in rows.values():
        if row.source == "assumed" and row.blocked:
            yield f"road {row.road} is assumed to be blocked, though only open roads are assumed"


def _check_followed(belief: Belief, step: StoredStep, decision: StoredDecision) -> Iterator[str]:
    """Yield what is wrong with a step in which the traveller went on along the route."""
    location, cost = belief.location, cost_after(0.0, step.legs)
    for position, leg in enumerate(step.legs):
        if flaw := flaw_of_leg(belief.instance.network, position, leg, location):
            yield flaw
            return
        if not belief.may_be_open(leg.road):
            yield f"leg {position} takes road {leg.road}, which was known to be blocked"
        if belief.instance.is_goal(location):
            yield f"leg {position} goes on from the goal"
        location = leg.destination
    if not step.legs or (decision.location, decision.target) != (belief.location, location):
        yield "the legs do not lead from where the traveller is to the step's target"
    elif not is_same(decision.travel_cost, cost):
        yield f"the step's travel cost is {decision.travel_cost}, but its legs cost {cost}"
    elif [(each.target, each.chosen) for each in step.candidates] != [(location, 1)]:
        yield "a step that follows the route has one candidate: where it ends"
