"""The page of one run, or of two on one weather."""

import math
from typing import Any

import numpy as np

from ctpd.actors.live import describe_misfit
from ctpd.analysis.replays import Replay, parting_step
from ctpd.model.blockage import BLOCKED, OPEN
from ctpd.model.changes import Revision, Revisions
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.store.frames import Frame
from ctpd.store.trips import StoredCandidate
from ctpd.ui import beliefs, text
from ctpd.ui.map.scene import clairvoyant_path
from ctpd.ui.names import describe_place, describe_road, street_name, streets_along
from ctpd.ui.pages.chances import chance_changes
from ctpd.ui.pages.document import Markup, document, filled, joined
from ctpd.ui.pages.network import pack_network
from ctpd.ui.replay import steps
from ctpd.ui.replay.changes import describe_changes

_MOST_STREETS = 3  # that are named of one move


def replay_page(
    replays: list[Replay], step: int | None = None, *, revealed: bool = False, playing: bool = False
) -> str:
    """With no step, two runs begin where they part."""
    first, parting = replays[0], parting_step(replays)
    instance = first.instance
    data = {
        "network": pack_network(_as_drawn(first)),
        "start": instance.start,
        "goals": instance.goals,
        "runs": [*map(_run, replays)],
        "weather": _weather(first),
        "parting_step": parting,
        "step": (parting or 0) if step is None else step,
        "revealed": revealed and first.run.weather is not None,
        "playing": playing,
    }
    runs = joined(map(_run_section, replays))
    body = filled("replay", heading=instance.name, facts=_facts(replays), runs=runs)
    credits = [instance.network.attribution]
    return document("replay", steps.title(first), body, data, helper="trip_scene", credits=credits)


def _as_drawn(replay: Replay) -> Instance:
    """With the roads that the map drops, and that a live traveller found open."""
    roads = replay.instance.network.roads
    doubted = frozenset().union(*(frame.revision.doubted for frame in replay.frames))
    reopened = frozenset(road for road in doubted if roads[road].dropped)
    return Revisions(replay.instance)[Revision(doubted=reopened)]


def _facts(replays: list[Replay]) -> str:
    instance, run = replays[0].instance, replays[0].run
    facts = [f"experiment {run.experiment_id}"]
    facts += [f"one weather; {steps.describe_parting(replays)}"] * (len(replays) - 1)
    facts += [steps.describe_bound(replays[0]) if run.weather else "a live trip"]
    facts += filter(None, [steps.describe_draws(replays[0])])
    prices = {"giving up": instance.give_up_cost, "sensing": instance.sensing_cost}
    facts += [f"{name} costs {text.cost(at)}" for name, at in prices.items() if at is not None]
    return " · ".join(facts)


def _run_section(replay: Replay) -> Markup:
    run = replay.run
    verb = {"done": "arrived", "gave_up": "gave up"}.get(run.status)
    outcome = f"{verb}, cost {text.cost(run.cost)}" if verb else run.status
    return filled("run", policy=run.policy, number=run.id, status=run.status, outcome=outcome)


def _weather(replay: Replay) -> dict[str, list[int]] | None:
    if (weather := replay.run.weather) is None:
        return None
    return {
        "blocked": [road for road, blocked in enumerate(weather.blocked) if blocked],
        "path": [leg.road for leg in clairvoyant_path(replay.instance, weather)],
    }


def _run(replay: Replay) -> dict[str, Any]:
    own = [_step(replay, frame) for frame in replay.frames]
    run: dict[str, Any] = {"status": replay.run.status, "steps": own}
    if replay.run.kind == "live":
        for step, frame in zip(own, replay.frames, strict=True):
            step |= _revisions(replay, frame)
    if replay.instance.hazards:
        changes, run["tolerance"] = chance_changes([frame.belief for frame in replay.frames])
        for step, frame, changed in zip(own, replay.frames, changes, strict=True):
            step |= {"chances": changed, "belief": _belief(replay, frame)}
    return run


def _revisions(replay: Replay, frame: Frame) -> dict[str, Any]:
    """What a page cannot add up by itself, as a live trip's sightings and moves need not last."""
    before, now = (
        np.frombuffer(each.status, np.uint8) for each in (replay.belief_before(frame), frame.belief)
    )
    states = {OPEN: 0, BLOCKED: 1}
    known = [[road, states.get(now.item(road))] for road in np.flatnonzero(now != before).tolist()]
    found: dict[str, Any] = {"known": known, "changes": describe_changes(frame)}
    if frame.stored.changes:
        found |= {"trail": [leg.road for leg in frame.trail], "goals": frame.belief.instance.goals}
    return found


def _belief(replay: Replay, frame: Frame) -> dict[str, Any]:
    shown = steps.outlooks_at(replay, frame, scenarios=5)
    misfit = describe_misfit(frame.belief, replay.belief_before(frame))
    hazards = [
        {
            "name": each.hazard,
            "contradicted": each.contradicted,
            "lines": [
                [name, beliefs.percent(chance), round(chance, 3), beliefs.percent(weight), drawn]
                for name, chance, weight, drawn in each.lines
            ],
        }
        for each in shown
    ]
    left_out = beliefs.describe_left_out(frame.belief, shown)
    return {"hazards": hazards, "left_out": left_out, "note": misfit and text.plain(misfit)}


def _step(replay: Replay, frame: Frame) -> dict[str, Any]:
    decision = frame.stored.decision
    ending = steps.describe_ending(replay) if frame is replay.frames[-1] else ""
    return {
        "title": steps.step_title(replay, frame),
        "location": frame.belief.location,
        "place": describe_place(replay.instance.network, frame.belief.location),
        "cost": text.cost(frame.cost_so_far),
        "seen": [each._asdict() for each in frame.stored.observations],
        "roads": [leg.road for leg in frame.stored.legs],
        "action": _action(frame) if decision else ending,
        "effort": decision and steps.describe_effort(decision),
        "candidates": _candidates(frame),
        "left_out": decision.candidates_left_out if decision else 0,
    }


def _sensing(network: Network, road: int) -> str:
    return text.plain(f"Sense {street_name(network, road) or describe_road(network, road)}")


def _action(frame: Frame) -> str:
    network, decision = frame.belief.instance.network, frame.stored.decision
    assert decision is not None
    if decision.gives_up:
        return "Give up"
    if decision.sensed_road is not None:
        return _sensing(network, decision.sensed_road)
    streets = streets_along(network, (leg.road for leg in frame.stored.legs))
    if len(streets) > _MOST_STREETS:
        streets[_MOST_STREETS - 1 : -1] = ["…"]
    if streets:
        return text.plain(f"Go along {' → '.join(streets)}")
    return f"Go to {describe_place(network, decision.target)}"


def _candidates(frame: Frame) -> list[dict[str, Any]]:
    """`bar` is the estimate's share of the greatest, which dear giving up must not dwarf."""
    ranked = steps.ranked_candidates(frame)
    estimates = [math.inf if each.estimate is None else each.estimate for each in ranked]
    finite = list(filter(math.isfinite, estimates)) or [0.0]
    full = min(max(finite), 2 * min(finite)) or 1.0
    return [
        {
            "target": each.target,
            "road": each.sensed_road,
            "travel": text.cost(each.travel_cost, like=each.estimate),
            "estimate": text.cost(each.estimate),
            "bar": round(min(estimate / full, 1), 2) if math.isfinite(estimate) else None,
            "samples": f"{each.samples:,}",
            "chosen": bool(each.chosen),
        }
        | _particulars(frame, each)
        for each, estimate in zip(ranked, estimates, strict=True)
    ]


def _particulars(frame: Frame, candidate: StoredCandidate) -> dict[str, Any]:
    network = frame.belief.instance.network
    if (road := candidate.sensed_road) is not None:
        return {"kind": "sense", "name": _sensing(network, road), "travel": text.MISSING}
    if frame.gives_up(candidate):
        return {"kind": "give_up", "name": "Give up", "travel": text.MISSING}
    return {"kind": "move", "name": describe_place(network, candidate.target)}
