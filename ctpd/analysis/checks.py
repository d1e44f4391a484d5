"""Checking that one stored run is a sound account of a trip. It needs no policy.

A simulated run is held against its weather. A live trip has none, and must agree with itself.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ctpd.live.history import Frame, History, ImpossibleChangeError, is_on_the_map
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.decision import SUCCESSORS_KEPT, Reason
from ctpd.model.ending import COMPLETE, cheapest_ending, cost_after_step
from ctpd.model.hazards import Hazard
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, cost_after
from ctpd.model.successors import NO_SUCCESSORS, Successors, successors, way_out
from ctpd.model.turns import BANNED
from ctpd.model.weather import Weather
from ctpd.store.trips import StoredCandidate, StoredDecision, StoredRun, StoredStep

_MUST_GIVE_UP = "no goal can be reached, so it must give up"


class Fault(NamedTuple):
    """Something that the audit found wrong, and where."""

    run: int | None  # none for a fault of the experiment as a whole
    step: int | None  # none for a fault of the run as a whole
    message: str


def check_run(instance: Instance, run: StoredRun) -> list[Fault]:
    """Return a simulated run's faults, up to its first faulty step, on which the rest depend."""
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
        messages = list(_check_observations(instance, sightings, sensed_road, step))
        if _is_live(step):
            messages.append("the step is one that only a live trip can have")
        messages += _check_step(belief, step, ends_here)
        if messages:
            return faults + [Fault(run.id, number, message) for message in messages]
        last_choice = (number, belief) if len(step.candidates) > 1 else last_choice
        belief = belief.after(step.legs, bool(step.decision and step.decision.backs_out))
        sensed_road = step.decision.sensed_road if step.decision else None
    # Whoever is cut off stays so, and only the last choice need be looked at.
    if last_choice and run.status == "gave_up" and last_choice[1].is_cut_off():
        faults.append(Fault(run.id, last_choice[0], _MUST_GIVE_UP))
    return faults + list(_check_ending(belief, run))


def _gives_up(step: StoredStep) -> bool:
    return step.decision is not None and step.decision.gives_up


def _is_live(step: StoredStep) -> bool:
    """Return whether the step has anything that only a live trip's can have."""
    has_reason = bool(step.decision and step.decision.reason in (Reason.FOLLOWED, Reason.OVERRULED))
    is_unseen = any(each.source in ("told", "assumed") for each in step.observations)
    return has_reason or is_unseen or bool(step.changes)


def _is_same(stored: object, expected: float) -> bool:
    """Return whether a stored value is a number, and equals the expected one but for rounding."""
    return isinstance(stored, int | float) and math.isclose(stored, expected, rel_tol=1e-12)


def _fits(instance: Instance, weather: Weather) -> bool:
    """Return whether the weather gives each road of the instance as open or blocked."""
    return len(weather.blocked) == len(instance.roads) and set(weather.blocked) <= {0, 1}


def _check_weather(instance: Instance, weather: Weather, run: StoredRun) -> Iterator[str]:
    """Yield what is wrong with a run's weather, or with the clairvoyant cost stored for it."""
    if not run.has_its_scenarios:
        yield "a row of its weather's scenarios is missing, or is a stray"
    else:
        yield from (
            f"its weather is impossible: {why}" for why in _impossibilities(instance, weather)
        )
    best = weather.clairvoyant_trip(instance)
    cost = cheapest_ending(instance, best.cost if best else math.inf)
    if cost == math.inf:
        yield "its weather is bad: no open roads reach the goal"
    elif not _is_same(run.clairvoyant_cost, cost):
        yield f"its clairvoyant cost is stored as {run.clairvoyant_cost}, but is {cost}"
    elif run.reachable != bool(best):
        yield f"its weather is marked as {'good' if run.reachable else 'bad'}, but is not"


def _check_step(belief: Belief, step: StoredStep, may_be_undecided: bool) -> Iterator[str]:
    """Yield what is wrong with a step's candidates, choice and move, given the belief at it."""
    if belief.instance.is_goal(belief.location):
        yield "the run goes on after the goal"
    elif step.decision:
        options, candidates = _options(belief, step), step.candidates
        if belief.instance.can_give_up:
            last = [(each.target, each.sensed_road, each.travel_cost) for each in candidates[-1:]]
            candidates = candidates[:-1]
            if last != [(belief.location, None, 0)]:
                yield "giving up is not the last candidate"
            if not candidates and options.targets and belief.is_cut_off():
                options = NO_SUCCESSORS
        moves = SUCCESSORS_KEPT if step.decision.candidates_left_out else len(options.targets)
        yield from _check_candidates(belief, options, candidates[:moves], step.decision)
        yield from _check_sensing_candidates(belief, candidates[moves:])
        yield from _check_choice(belief, step, step.decision)
        if step.decision.gives_up and not belief.instance.can_give_up:
            yield "it gives up, but the instance has no cost of giving up"
        elif step.decision.backs_out:
            if not options.backs_out or tuple(step.legs) != options.path_to(options.targets[0]):
                yield "it does not back out along its trail, to the latest place with a way on"
        elif step.decision.sensed_road is None and not step.decision.gives_up:
            yield from _check_move(belief, options, step, step.decision)
        elif step.legs:
            yield f"the step both {'gives up' if step.decision.gives_up else 'senses'} and moves"
    elif step.candidates or step.legs or not may_be_undecided:
        yield "the decision is missing"


def _options(belief: Belief, step: StoredStep) -> Successors:
    """Return the moves that were open at a step.

    Whether the traveller is trapped takes a search, so that is asked only where it backs out.
    """
    is_trapped = any(each.backs_out for each in step.candidates)
    return (way_out(belief) if is_trapped else None) or successors(belief)


def _check_observations(
    instance: Instance, sightings: tuple[Sighting, ...], sensed_road: int | None, step: StoredStep
) -> Iterator[str]:
    """Yield each difference between a step's observations and the sightings that were due."""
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
    belief: Belief, options: Successors, moves: list[StoredCandidate], decision: StoredDecision
) -> Iterator[str]:
    """Yield what is wrong with the candidate moves, given the belief's real successors."""
    location_of = belief.instance.network.turns.location_of
    unmatched = zip(map(location_of, options.targets), options.travel_costs, strict=True)
    if len(moves) + decision.candidates_left_out != len(options.targets):
        yield "the candidates are not the belief's successors"
        return
    for each in moves:  # which keep their order, though some may be left out
        at_target = (cost for location, cost in unmatched if location == each.target)
        if each.sensed_road is not None or (cost := next(at_target, None)) is None:
            yield "the candidates are not the belief's successors"
            return
        if each.backs_out != options.backs_out:
            yield "a candidate backs out, but the traveller is not trapped with a way out"
        if not any(_is_same(each.travel_cost, own) for own in chain([cost], at_target)):
            yield f"a candidate's travel cost is {each.travel_cost}, not {cost}"
            return


def _check_sensing_candidates(belief: Belief, candidates: list[StoredCandidate]) -> Iterator[str]:
    """Yield a fault for each stored candidate that is not a lawful choice to sense a road."""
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
    """Yield what is wrong with a decision's row, given its candidates."""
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
    elif (chosen[0].sensed_road, chosen[0].backs_out) != (decision.sensed_road, decision.backs_out):
        yield "the decision's sensed road, or its backing out, is not the chosen candidate's"
    else:
        priced = [each for each in step.candidates if each.estimate is not None]
        # A plug-in may choose with no estimates at all.
        best = step.candidates[-1] if decision.reason == Reason.OVERRULED else chosen[0]
        if best != min(priced, key=lambda each: each.estimate or 0.0, default=best):
            yield "the choice is not the best of its candidates"


def _flaw_of_legs(belief: Belief, legs: Sequence[Leg]) -> str | None:
    """Return why the legs cannot be travelled from the belief's node in any weather, or None."""
    network, node = belief.instance.network, belief.node
    for position, leg in enumerate(legs):
        location = network.turns.location_of(node)
        if leg.road in (each.road for each in network.exits[location] if each.cost == math.inf):
            return f"leg {position} goes the wrong way along the one-way road {leg.road}"
        if leg != network.leg(leg.road, location):
            return f"leg {position} does not follow road {leg.road} as the map has it"
        if network.turns.after(node, leg.road, leg.destination) == BANNED:
            return f"leg {position} makes a banned turn into road {leg.road}"
        if leg not in dict(belief.instance.ways[node]) and leg.road in network.access_only:
            return f"leg {position} takes road {leg.road}, which is for access only"
        node = network.turns.after(node, leg.road, leg.destination)
    return None


def _check_move(
    belief: Belief, options: Successors, step: StoredStep, decision: StoredDecision
) -> Iterator[str]:
    """Yield what keeps a step's legs from being a shortest known-open path to its target."""
    if flaw := _flaw_of_legs(belief, step.legs):
        yield flaw
        return
    turns, node, cost = belief.instance.network.turns, belief.node, 0.0
    for position, leg in enumerate(step.legs):
        if not belief.is_open(leg.road):
            yield f"leg {position} takes road {leg.road}, which was not known to be open"
        if position > 0 and node in options.targets:
            yield f"leg {position} goes on from the goal, or from a location with news"
        node, cost = turns.after(node, leg.road, leg.destination), cost + leg.cost
    if turns.location_of(node) != decision.target or node not in options.targets:
        yield "the move does not end at the chosen successor"
    elif not _is_same(cost, shortest := options.travel_cost(node)):
        yield f"the move costs {cost}, but the shortest path costs {shortest}"


def _check_ending(belief: Belief, run: StoredRun) -> Iterator[Fault]:
    cost, gave_up = 0.0, False
    for step in run.steps.values():
        if step.decision:
            sensed, gave_up = step.decision.sensed_road, step.decision.gives_up
            cost = cost_after_step(belief.instance, cost, step.legs, sensed, gave_up)
    return _check_totals(belief, run, cost, gave_up)


def _check_totals(belief: Belief, run: StoredRun, cost: float, gave_up: bool) -> Iterator[Fault]:
    """Yield where a run's own row differs from the belief, cost and ending of its steps."""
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
        "backouts": sum(decision.backs_out for decision in decisions),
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
    if has_cost and not _is_same(run.cost, cost):
        steps = "its steps and the cost of giving up" if gave_up else "its steps"
        yield Fault(run.id, None, f"its cost is stored as {run.cost}, but {steps} add up to {cost}")
    is_due = arrived and decisions and run.kind != "live"  # whose traveller may yet be on the way
    if not has_cost and (run.cost is not None or is_due):
        yield Fault(run.id, None, f"it reached the goal or has a cost, but is marked {run.status}")


def _impossibilities(instance: Instance, weather: Weather) -> Iterator[str]:
    """Yield each reason why the blockage model could not have drawn the weather."""
    flaws = [flaw for flaw in map(_flaw_of_draw, instance.hazards, weather.scenarios) if flaw]
    if flaws:
        yield from flaws
    else:
        yield from _roads_against_chances(instance, weather)


def _flaw_of_draw(hazard: Hazard, drawn: int | None) -> str | None:
    """Return why a hazard could not have drawn that scenario, or None if it could."""
    if drawn is None:
        return None if hazard.weights[-1] else f"{hazard.name} drew none, but its weights sum to 1"
    if not 0 <= drawn < len(hazard.scenarios):
        return f"{hazard.name} has no scenario {drawn}"
    scenario = hazard.scenarios[drawn]
    return None if scenario.weight else f"{hazard.name} drew {scenario.name}, whose weight is 0"


def _roads_against_chances(instance: Instance, weather: Weather) -> Iterator[str]:
    """Yield one message for all roads that are impossibly blocked, and one for those open."""
    chances = instance.blockage.chances_given(weather.scenarios)
    pairs = enumerate(zip(weather.blocked, chances, strict=True))
    wrong = [road for road, (blocked, chance) in pairs if chance == 1 - blocked]
    for blocked, words in (
        (1, "blocked, but no cause in that weather can block it"),
        (0, "open, but is sure to be blocked"),
    ):
        if roads := [road for road in wrong if weather.blocked[road] == blocked]:
            more = f" (and {len(roads) - 1:,} more)" if roads[1:] else ""
            yield f"road {roads[0]} is {words}{more}"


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
    faults = list(_check_totals(now.belief, run, now.cost_so_far, now.gave_up))
    if now.gave_up and last and len(last.stored.candidates) > 1 and last.belief.is_cut_off():
        faults.append(Fault(run.id, last.step, _MUST_GIVE_UP))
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
        yield from _check_step(belief, step, may_be_undecided)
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
    yield from _check_observations(belief.instance, sightings, frame.sensed_road, step)
    for row in rows.values():
        if row.source == "assumed" and row.blocked:
            yield f"road {row.road} is assumed to be blocked, though only open roads are assumed"


def _check_followed(belief: Belief, step: StoredStep, decision: StoredDecision) -> Iterator[str]:
    """Yield what is wrong with a step in which the traveller went on along the route."""
    location, cost = belief.location, cost_after(0.0, step.legs)
    if flaw := _flaw_of_legs(belief, step.legs):
        yield flaw
        return
    for position, leg in enumerate(step.legs):
        if not belief.may_be_open(leg.road):
            yield f"leg {position} takes road {leg.road}, which was known to be blocked"
        if belief.instance.is_goal(location):
            yield f"leg {position} goes on from the goal"
        location = leg.destination
    if not step.legs or (decision.location, decision.target) != (belief.location, location):
        yield "the legs do not lead from where the traveller is to the step's target"
    elif not _is_same(decision.travel_cost, cost):
        yield f"the step's travel cost is {decision.travel_cost}, but its legs cost {cost}"
    elif [(each.target, each.chosen) for each in step.candidates] != [(location, 1)]:
        yield "a step that follows the route has one candidate: where it ends"
