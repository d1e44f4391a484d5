"""A run and its steps in words, which the terminal and the page share.

Every text is safe for a terminal. A figure with a unit of length or time is always travel: what
giving up and sensing cost is named beside it, and never added to it.
"""

import math
from collections import defaultdict
from typing import NamedTuple

from ctpd.analysis.replays import Replay, parting_step
from ctpd.live.history import Frame, steps_from
from ctpd.live.reports import describe_misfit
from ctpd.model.changes import Change, Kind
from ctpd.model.decision import Reason
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, Network, cost_after
from ctpd.model.units import METRES, SECONDS, display_unit, format_cost
from ctpd.store.trips import StoredCandidate
from ctpd.streets.directions import instruction, plain_cost, street_name, turn_onto
from ctpd.streets.naming import cross_street, goes_by_streets, streets_along
from ctpd.ui import text
from ctpd.ui.names import (
    describe_place,
    describe_position,
    describe_road,
    describe_stretch,
)

_MOST_NAMED = 3  # streets or stops of one move, or roads of one change
_VERBS = {"seen": "Saw", "told": "Heard", "sensed": "Sensed", "assumed": "Assumed"}
_UNIT_NAMES = {METRES: "metres", SECONDS: "seconds"}


class Finding(NamedTuple):
    """Roads whose state the traveller learnt at one step, and in one way."""

    verb: str  # such as "Saw blocked" or "Heard open"
    state: str  # blocked, open or assumed
    roads: str


class Choice(NamedTuple):
    """One candidate of a decision, as a row of a table."""

    candidate: StoredCandidate
    kind: str  # move, sense or give_up
    name: str
    travel: str
    estimate: str


class Step(NamedTuple):
    """All that is told of one step."""

    title: str
    place: str
    progress: str  # the travel so far
    changes: list[str]  # that a live traveller made
    findings: list[Finding]
    note: str  # on a report that no scenario allows
    action: str  # the decision, or at the last step how the run ended
    choices: list[Choice]  # none where a live traveller only followed its route
    left_out: int  # candidates that were weighed but not stored


def describe_step(replay: Replay, frame: Frame) -> Step:
    """Put a step into words: where the traveller is, what it learns there, and what it does."""
    decision, is_last = frame.stored.decision, frame is replay.frames[-1]
    title = "End" if is_last else f"Step {frame.step}"
    ending = _describe_ending(replay) if is_last else ""
    return Step(
        title=f"{title} (taken back)" if frame.step in replay.undone else title,
        place=describe_place(replay.instance.network, frame.belief.location),
        progress=_describe_progress(replay, frame),
        changes=_describe_changes(frame),
        findings=_findings(frame),
        note=text.plain(describe_misfit(frame.belief, replay.belief_before(frame)) or ""),
        action=_describe_action(frame) if decision else ending,
        choices=[] if decision and decision.reason == Reason.FOLLOWED else _choices(frame),
        left_out=decision.candidates_left_out if decision else 0,
    )


def describe_outcome(replay: Replay) -> str:
    """Say how a run ended and how far it went, as in "gave up after 2.7 km"."""
    verb = {"done": "arrived", "gave_up": "gave up"}.get(replay.run.status)
    if verb is None:
        return replay.run.status
    outcome = f"{verb} after {_describe_progress(replay, replay.frames[-1])}"
    is_plain = replay.travel == plain_cost(replay.instance.network, replay.frames[-1].trail)
    return outcome if is_plain else f"{outcome} (backing out counts twice)"


def _describe_progress(replay: Replay, frame: Frame) -> str:
    """Give the travel before a step, and the number of roads that were sensed on the way."""
    travel = format_cost(cost_after(0.0, frame.trail), replay.instance.network.unit)
    if replay.instance.sensing_cost is None:
        return travel
    earlier = (each for each in replay.frames[: frame.step] if each.step not in replay.undone)
    decisions = filter(None, (each.stored.decision for each in earlier))
    sensings = sum(decision.sensed_road is not None for decision in decisions)
    return f"{travel} and {text.count(sensings, 'road')} sensed" if sensings else travel


def describe_bound(replay: Replay) -> str:
    """Say in brief what a traveller who knew the weather would do."""
    cost = replay.run.clairvoyant_cost
    if cost is None or replay.clairvoyant_gives_up:
        return "clairvoyant gives up"
    return f"clairvoyant {format_cost(cost, replay.instance.network.unit)}"


def _describe_ending(replay: Replay) -> str:
    """Return the sentence that stands for a decision at a run's last step."""
    instance, run = replay.instance, replay.run
    if run.status == "done":
        return "Reached a goal." if len(instance.goals) > 1 else "Reached the goal."
    if run.status == "gave_up":
        return "Gave up."
    if run.status == "failed":
        return f"Failed: {text.message(run.error)}"
    return (
        "The trip is still under way." if run.status == "running" else f"The run is {run.status}."
    )


def describe_parting(replays: list[Replay]) -> str:
    """Say at which step two runs first act differently."""
    step = parting_step(replays)
    return "they never part" if step is None else f"they part at step {step}"


def _describe_changes(frame: Frame) -> list[str]:
    """List what a live traveller changed at a step, such as its goal or a road's state."""
    network, changes = frame.belief.instance.network, frame.stored.changes
    lines = [_describe_change(network, each, frame.step) for each in changes if each.road is None]
    for kind, state in ((Kind.CLOSED, "closed"), (Kind.OPENED, "open")):
        roads = [each.road for each in changes if each.kind == kind and each.road is not None]
        groups = [roads] if len(roads) > _MOST_NAMED else [[road] for road in roads]
        lines += [f"Now {state}: {describe_stretch(network, group)}" for group in groups]
    return [*map(text.plain, lines)]


def _describe_change(network: Network, change: Change, step: int) -> str:
    """Describe a change to a live trip in a sentence."""
    place = "" if change.location is None else describe_place(network, change.location)
    earlier = change.earlier_step
    undone = f"step {earlier}" if earlier == step - 1 else f"steps {earlier} to {step - 1}"
    return {
        Kind.STOPPED: f"Stopped at {place}, short of the end of step {earlier}'s move",
        Kind.JUMPED: f"Turned up at {place}",
        Kind.NEW_GOAL: f"The goal is now {place}",
        Kind.WENT_ON: "Chose to go on while a way may be open",
        Kind.UNDID: f"Took back {undone}",
        Kind.ARRIVED: "Arrived",
    }[Kind(change.kind)]


def _findings(frame: Frame) -> list[Finding]:
    """List what the traveller saw, sensed, heard and assumed at a step, with the blocks first."""
    groups: dict[tuple[bool, str], list[int]] = defaultdict(list)
    for each in sorted(frame.stored.observations, key=lambda each: not each.blocked):
        groups[bool(each.blocked), each.source].append(each.road)
    found = []
    for (blocked, source), roads in groups.items():
        state = "blocked" if blocked else "open"
        names = text.plain(_name_roads(frame, roads))
        verb = f"{_VERBS.get(source, 'Found')} {state}"
        found.append(Finding(verb, "assumed" if source == "assumed" else state, names))
    return found


def _name_roads(frame: Frame, roads: list[int]) -> str:
    """Name the roads at the traveller's junction by their side, and others by their street."""
    network = frame.belief.instance.network
    exits = {leg.road: leg for leg in network.exits[frame.belief.location]}
    names = _name_exits(frame, [exits[road] for road in roads if road in exits])
    by_street: dict[str, list[int]] = defaultdict(list)
    for road in roads:
        if road not in exits:
            by_street[street_name(network, road)].append(road)
    for street, own in by_street.items():
        if len(own) > (1 if street else _MOST_NAMED):
            names.append(f"{street} ({len(own):,} roads)" if street else f"{len(own):,} roads")
        else:
            names += [_name_distant_road(network, road) for road in own]
    return ", ".join(names)


def _name_distant_road(network: Network, road: int) -> str:
    if not network.road_names:
        return describe_road(network, road)
    street = street_name(network, road) or "the road"
    return f"{street} {describe_position(network, road) or f'(road {road})'}"


def _name_exits(frame: Frame, exits: list[Leg]) -> list[str]:
    """Name the roads that leave a junction, with their sides, as a street leaves it twice."""
    network, names = frame.belief.instance.network, []
    sides: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for leg in exits:
        street, no_entry = street_name(network, leg.road), leg.cost == math.inf
        if street or goes_by_streets(network, leg.destination):
            sides[street or "unnamed road", no_entry].append(_side(frame, leg))
        else:
            end = network.locations[leg.destination]
            names.append(f"from {end} (no entry)" if no_entry else f"to {end}")
    for (street, no_entry), own in sides.items():
        notes = [" and ".join(dict.fromkeys(filter(None, own))), "no entry" if no_entry else ""]
        names.append(f"{street} ({', '.join(filter(None, notes))})" if any(notes) else street)
    return names


def _side(frame: Frame, leg: Leg) -> str:
    """Say which way a road leaves the junction, as the traveller who has just come sees it."""
    turn = turn_onto(frame.belief.instance.network, frame.last_leg, leg)
    if not turn:
        return _towards(frame.belief.instance.network, leg)
    sides = {"straight": "ahead", "turn back": "behind"}
    return sides.get(turn, turn.removeprefix("head ").replace("slight", "half"))


def _towards(network: Network, leg: Leg) -> str:
    crossing = cross_street(network, leg.road, leg.destination)
    return f"towards {crossing}" if crossing else ""


def _describe_action(frame: Frame) -> str:
    """Give a step's decision as an order, as in "Turn back along Mill Lane"."""
    network, decision = frame.belief.instance.network, frame.stored.decision
    assert decision is not None
    if decision.gives_up:
        return "Give up: no way is left" if len(frame.stored.candidates) == 1 else "Give up"
    if decision.sensed_road is not None:
        return _describe_sensing(frame, decision.sensed_road)
    legs = frame.stored.legs
    if not legs:  # only in a damaged store
        return f"Go to {describe_place(network, decision.target)}"
    streets = streets_along(network, (leg.road for leg in legs))
    if not (streets or frame.backs_out or goes_by_streets(network, decision.target)):
        turn = turn_onto(network, frame.last_leg, legs[0])
        stops = _abridged([network.locations[leg.destination] for leg in legs])
        return text.plain(f"{'Turn back' if turn == 'turn back' else 'Go'} to {stops}")
    return text.plain(_describe_move(frame))


def _describe_move(frame: Frame) -> str:
    """Give the directions of a move: its first two steps in full, and then the other streets."""
    network, legs = frame.belief.instance.network, frame.stored.legs
    steps = steps_from(frame, legs)
    parts = [instruction(network, steps[0])]
    if not steps[0].turn:
        parts[0] = f"{parts[0]} {_towards(network, legs[0])}".rstrip()
    if steps[1:]:
        second = instruction(network, steps[1])
        parts.append(f"then {second[0].lower()}{second[1:]}")
    if further := streets_along(network, (leg.road for step in steps[2:] for leg in step.legs)):
        parts.append(f"then {_abridged(further)}")
    if steps[-1].street and not (frame.backs_out or goes_by_streets(network, legs[-1].destination)):
        parts.append(f"to {network.locations[legs[-1].destination]}")
    return ", ".join(parts)


def _abridged(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], "…", names[-1]]
    return " → ".join(names)


def _describe_sensing(frame: Frame, road: int) -> str:
    return text.plain(f"Sense {_name_distant_road(frame.belief.instance.network, road)}")


def _choices(frame: Frame) -> list[Choice]:
    """List a step's candidates: the chosen one, and then the others by their estimates."""
    instance, network = frame.belief.instance, frame.belief.instance.network
    ranked = sorted(
        frame.stored.candidates,
        key=lambda each: (not each.chosen, math.inf if each.estimate is None else each.estimate),
    )
    rows = []
    for each in ranked:
        estimate = _format_estimate(each.estimate, ranked[0].estimate, instance)
        if each.sensed_road is not None:
            name = _describe_sensing(frame, each.sensed_road)
            rows.append(Choice(each, "sense", name, text.MISSING, estimate))
        elif frame.gives_up(each):
            rows.append(Choice(each, "give_up", "Give up", text.MISSING, estimate))
        else:
            travel = format_cost(each.travel_cost, network.unit)
            place = describe_place(network, each.target)
            name = f"Back out to {place}" if each.backs_out else place
            rows.append(Choice(each, "move", name, travel, estimate))
    return rows


def estimates_are_scores(instance: Instance) -> bool:
    """Tell whether estimates hold more than travel, and so must not look like a length or time."""
    return instance.can_give_up or bool(instance.sensing_cost)


def _format_estimate(estimate: float | None, best: float | None, instance: Instance) -> str:
    """Write an estimate in the unit of the step's best, with the digits that tell them apart."""
    if estimate is None:
        return text.MISSING
    unit = instance.network.unit
    if unit is None:
        return format_cost(estimate, None)
    if estimates_are_scores(instance):
        return _format_score(estimate)
    name, size = display_unit(best or estimate, unit)
    return f"{estimate / size:,.{2 if size > 1 else 0}f} {name}"


def _format_score(score: float) -> str:
    return f"{score:,.0f}" if 100 <= score < 1e9 else format_cost(score, None)


def explain_estimates(instance: Instance) -> str:
    """Say what the candidates' estimates include."""
    if not estimates_are_scores(instance):
        return "An estimate is the travel that the policy expects from here to the goal."
    unit = instance.network.unit
    show = _format_score if unit else lambda cost: format_cost(cost, None)
    parts = [f"its travel in {_UNIT_NAMES[unit]}" if unit else "its travel"]
    if instance.give_up_cost is not None:
        parts.append(f"a penalty of {show(instance.give_up_cost)} if it ends in giving up")
    if instance.sensing_cost:
        parts.append(f"{show(instance.sensing_cost)} for each road sensed")
    listed = ", plus ".join(parts)
    return f"A score is what the policy expects the rest of the trip to cost: {listed}."
