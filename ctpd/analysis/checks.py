"""Whether one simulated run is a sound account of a trip. It needs no kernel and no policy."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ctpd.analysis.weather_checks import impossibilities
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.decision import SUCCESSORS_KEPT, Reason
from ctpd.model.ending import COMPLETE, cheapest_ending, cost_after_step
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, Network
from ctpd.model.successors import NO_SUCCESSORS, Successors, successors
from ctpd.model.weather import Weather
from ctpd.store.trips import StoredCandidate, StoredDecision, StoredRun, StoredStep

MUST_GIVE_UP = "no goal can be reached, so it must give up"


class Fault(NamedTuple):
    run: int | None  # none for a fault of the experiment as a whole
    step: int | None  # none for a fault of the run as a whole
    message: str


def check_run(instance: Instance, run: StoredRun) -> list[Fault]:
    """Stops at the first faulty step, since what follows it has nothing to be held against."""
    if (weather := run.weather) is None:
        return [Fault(run.id, None, "its weather is missing, or is another run's")]
    if not _fits(instance, weather):
        return [Fault(run.id, None, "its weather does not give each road as open or blocked")]
    faults = [Fault(run.id, None, message) for message in _check_weather(instance, weather, run)]
    belief, sensed_road, last_choice = Belief.initial(instance), None, None
    for expected, (number, step) in enumerate(run.steps.items()):
        if number != expected:
            return [*faults, Fault(run.id, min(number, expected), "the steps are out of sequence")]
        if number and _gives_up(run.steps[number - 1]):
            return [*faults, Fault(run.id, number, "the run goes on after giving up")]
        sightings = weather.seen_from(belief.location, belief)
        sightings += weather.sensed(sensed_road)
        belief = belief.updated(belief.location, sightings)
        ends_here = run.status in ("failed", "stranded") and number == run.decisions
        messages = list(check_observations(instance, sightings, sensed_road, step))
        messages += ["the step is one that only a live trip can have"] * _is_live(step)
        if messages := messages + list(check_step(belief, step, ends_here)):
            return faults + [Fault(run.id, number, message) for message in messages]
        last_choice = (number, belief) if len(step.candidates) > 1 else last_choice
        belief = belief.updated(step.decision.target, ()) if step.decision else belief
        sensed_road = step.decision.sensed_road if step.decision else None
    # Whoever is cut off stays so, and only the last choice need be looked at.
    if last_choice and run.status == "gave_up" and last_choice[1].is_cut_off():
        faults.append(Fault(run.id, last_choice[0], MUST_GIVE_UP))
    return faults + list(_check_ending(belief, run))


def _gives_up(step: StoredStep) -> bool:
    return step.decision is not None and step.decision.gives_up


def _is_live(step: StoredStep) -> bool:
    has_reason = bool(step.decision and step.decision.reason in (Reason.FOLLOWED, Reason.OVERRULED))
    is_unseen = any(each.source in ("told", "assumed") for each in step.observations)
    return has_reason or is_unseen or bool(step.changes)


def is_same(stored: object, expected: float) -> bool:
    return isinstance(stored, int | float) and math.isclose(stored, expected, rel_tol=1e-12)


def _fits(instance: Instance, weather: Weather) -> bool:
    return len(weather.blocked) == len(instance.roads) and set(weather.blocked) <= {0, 1}


def _check_weather(instance: Instance, weather: Weather, run: StoredRun) -> Iterator[str]:
    if not run.has_its_scenarios:
        yield "a row of its weather's scenarios is missing, or is a stray"
    else:
        yield from (
            f"its weather is impossible: {why}" for why in impossibilities(instance, weather)
        )
    best = weather.clairvoyant_trip(instance)
    cost = cheapest_ending(instance, best.cost if best else math.inf)
    if cost == math.inf:
        yield "its weather is bad: no open roads reach the goal"
    elif not is_same(run.clairvoyant_cost, cost):
        yield f"its clairvoyant cost is stored as {run.clairvoyant_cost}, but is {cost}"
    elif run.reachable != bool(best):
        yield f"its weather is marked as {'good' if run.reachable else 'bad'}, but is not"


def check_step(belief: Belief, step: StoredStep, may_be_undecided: bool) -> Iterator[str]:
    if belief.instance.is_goal(belief.location):
        yield "the run goes on after the goal"
    elif step.decision:
        options, candidates = successors(belief), step.candidates
        if belief.instance.can_give_up:
            last = [(each.target, each.sensed_road, each.travel_cost) for each in candidates[-1:]]
            candidates = candidates[:-1]
            if last != [(belief.location, None, 0)]:
                yield "giving up is not the last candidate"
            if not candidates and options.targets and belief.is_cut_off():
                options = NO_SUCCESSORS
        moves = SUCCESSORS_KEPT if step.decision.candidates_left_out else len(options.targets)
        yield from _check_candidates(options, candidates[:moves], step.decision.candidates_left_out)
        yield from _check_sensing_candidates(belief, candidates[moves:])
        yield from _check_choice(belief, step, step.decision)
        if step.decision.gives_up and not belief.instance.can_give_up:
            yield "it gives up, but the instance has no cost of giving up"
        elif step.decision.sensed_road is None and not step.decision.gives_up:
            yield from _check_move(belief, options, step, step.decision)
        elif step.legs:
            yield f"the step both {'gives up' if step.decision.gives_up else 'senses'} and moves"
    elif step.candidates or step.legs or not may_be_undecided:
        yield "the decision is missing"


def check_observations(
    instance: Instance, sightings: tuple[Sighting, ...], sensed_road: int | None, step: StoredStep
) -> Iterator[str]:
    unmatched = dict(sightings)
    for road, blocked, sensing_cost, source in step.observations:
        if road not in unmatched:
            yield f"road {road} is observed, but was known or out of sight"
        elif blocked != unmatched.pop(road):
            yield f"the observation of road {road} contradicts the weather"
        if (source == "sensed") != (road == sensed_road):
            yield f"road {road} is marked as {source}, but the step before says otherwise"
        elif road == sensed_road and sensing_cost != instance.sensing_cost:
            yield f"road {road} was sensed for {sensing_cost}, not {instance.sensing_cost}"
        elif road != sensed_road and sensing_cost != 0:
            yield f"road {road} was seen on arrival, but has a sensing cost"
    for road in unmatched:
        yield f"road {road} was in sight, but its observation is missing"


def _check_candidates(
    options: Successors, moves: list[StoredCandidate], left_out: int
) -> Iterator[str]:
    travel_costs = dict(zip(options.targets, options.travel_costs, strict=True))
    listed = {each.target for each in moves}
    expected = [(target, None) for target in options.targets if target in listed]
    is_whole = len(moves) + left_out == len(options.targets)
    if not is_whole or [(each.target, each.sensed_road) for each in moves] != expected:
        yield "the candidates are not the belief's successors"
        return
    for candidate in moves:
        if not is_same(candidate.travel_cost, travel_cost := travel_costs[candidate.target]):
            yield f"a candidate's travel cost is {candidate.travel_cost}, not {travel_cost}"


def _check_sensing_candidates(belief: Belief, candidates: list[StoredCandidate]) -> Iterator[str]:
    for each in candidates:
        if each.sensed_road is None:
            yield "the candidates are not the belief's successors"
        elif belief.instance.sensing_cost is None:
            yield "a candidate senses a road, but the instance has no sensing cost"
        elif not 0 <= each.sensed_road < len(belief.status):
            yield f"a candidate senses road {each.sensed_road}, which is not on the map"
        elif belief.status[each.sensed_road] != UNKNOWN:
            yield f"a candidate senses road {each.sensed_road}, which is known"
        elif (each.target, each.travel_cost) != (belief.location, 0):
            yield "a candidate both senses and moves"


def _check_choice(belief: Belief, step: StoredStep, decision: StoredDecision) -> Iterator[str]:
    if decision.location != belief.location:
        yield "the decision is made somewhere other than where the traveller is"
    if decision.reason not in tuple(Reason):
        yield f"the reason {decision.reason!r} is unknown"
    elif (decision.reason == Reason.FORCED) != (len(step.candidates) == 1):
        yield f"the reason is {decision.reason}, with {len(step.candidates)} candidates"
    if any(not 0 <= candidate.samples <= decision.rollouts for candidate in step.candidates):
        yield f"a candidate's samples do not fit the decision's {decision.rollouts} rollouts"
    chosen = [candidate for candidate in step.candidates if candidate.chosen]
    if len(chosen) != 1:
        yield f"{len(chosen)} candidates are marked as chosen"
    elif chosen[0][:3] != (decision.target, decision.travel_cost, decision.estimate):
        yield "the decision's target, travel cost or estimate is not the chosen candidate's"
    elif chosen[0].sensed_road != decision.sensed_road:
        yield "the decision's sensed road is not the chosen candidate's"
    else:
        priced = [each for each in step.candidates if each.estimate is not None]
        # A plug-in may choose with no estimates at all.
        best = step.candidates[-1] if decision.reason == Reason.OVERRULED else chosen[0]
        if best != min(priced, key=lambda each: each.estimate or 0.0, default=best):
            yield "the choice is not the best of its candidates"


def flaw_of_leg(network: Network, position: int, leg: Leg, location: int) -> str | None:
    """Why the leg cannot be travelled from the location, in any weather."""
    if leg.road in (each.road for each in network.exits[location] if each.cost == math.inf):
        return f"leg {position} goes the wrong way along the one-way road {leg.road}"
    if leg != network.leg(leg.road, location):
        return f"leg {position} does not follow road {leg.road} as the map has it"
    return None


def _check_move(
    belief: Belief, options: Successors, step: StoredStep, decision: StoredDecision
) -> Iterator[str]:
    network, location, cost = belief.instance.network, belief.location, 0.0
    for position, leg in enumerate(step.legs):
        if flaw := flaw_of_leg(network, position, leg, location):
            yield flaw
            return
        if not belief.is_open(leg.road):
            yield f"leg {position} takes road {leg.road}, which was not known to be open"
        if position > 0 and location in options.targets:
            yield f"leg {position} goes on from the goal, or from a location with news"
        location, cost = leg.destination, cost + leg.cost
    if location != decision.target or location not in options.targets:
        yield "the move does not end at the chosen successor"
    elif not is_same(cost, shortest := options.travel_cost(location)):
        yield f"the move costs {cost}, but the shortest path costs {shortest}"


def _check_ending(belief: Belief, run: StoredRun) -> Iterator[Fault]:
    cost, gave_up = 0.0, False
    for step in run.steps.values():
        if step.decision:
            sensed, gave_up = step.decision.sensed_road, step.decision.gives_up
            cost = cost_after_step(belief.instance, cost, step.legs, sensed, gave_up)
    return check_totals(belief, run, cost, gave_up)


def check_totals(belief: Belief, run: StoredRun, cost: float, gave_up: bool) -> Iterator[Fault]:
    """The run's own row, against the belief, the cost and the ending that its steps come to."""
    decisions = [step.decision for step in run.steps.values() if step.decision]
    arrived = belief.instance.is_goal(belief.location)
    if (run.status == "gave_up") != gave_up and run.decisions == len(decisions):
        ending = "it gives up" if gave_up else "it does not give up"
        yield Fault(run.id, None, f"{ending}, but is marked {run.status}")
        return
    if run.decisions > len(decisions) or (run.status == "done" and not arrived):
        yield Fault(run.id, len(decisions), "the step is missing: the trip ends at no goal")
        return
    sums = {
        "decisions": len(decisions),
        "fallbacks": sum(decision.reason == Reason.FALLBACK for decision in decisions),
        "sensings": sum(decision.sensed_road is not None for decision in decisions),
        "rollouts": sum(decision.rollouts for decision in decisions),
    }
    for name, total in sums.items():
        if getattr(run, name) != total:
            yield Fault(run.id, None, f"it counts {getattr(run, name)} {name}, but has {total}")
    if run.status == "done" and run.goal != belief.location:
        yield Fault(run.id, None, "the goal that it is said to have reached is not where it ends")
    if run.status == "stranded" and not belief.is_cut_off():
        yield Fault(run.id, None, "it is marked stranded, but the goal may still be reached")
    has_cost = run.status in (*COMPLETE, "stranded")
    if has_cost and not is_same(run.cost, cost):
        steps = "its steps and the cost of giving up" if gave_up else "its steps"
        yield Fault(run.id, None, f"its cost is stored as {run.cost}, but {steps} add up to {cost}")
    is_due = arrived and decisions and run.kind != "live"  # whose traveller may yet be on the way
    if not has_cost and (run.cost is not None or is_due):
        yield Fault(run.id, None, f"it reached the goal or has a cost, but is marked {run.status}")
