"""The page of one run, or of two on one weather."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ctpd.analysis.replays import Replay, parting_step
from ctpd.live.history import Frame, with_roads_restored
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.decision import Reason
from ctpd.model.instance import Instance
from ctpd.model.units import format_cost
from ctpd.store.trips import StoredDecision
from ctpd.ui import beliefs, steps, text
from ctpd.ui.pages.document import (
    Markup,
    describe_premise,
    document,
    filled,
    joined,
    policy_habit,
    trip_title,
)
from ctpd.ui.pages.network import pack_network
from ctpd.ui.scene import clairvoyant_path

MOST_CHANGES = 250_000  # of roads' chances in one run; each takes about a byte of the page
_Levels = NDArray[np.int8]  # chances in whole percents, but −1 for never and 101 for surely
_Changes = list[list[int]]  # the gaps between the roads' numbers, and the roads' new levels
_REASONS: dict[str, str] = {
    Reason.FORCED: "There is no other choice.",
    Reason.FALLBACK: "No sampled trip arrived, so it takes the shortest route that may be open.",
    Reason.FOLLOWED: "The traveller follows the route that was given.",
    Reason.OVERRULED: "The policy would give up, but the traveller goes on.",
}


def replay_page(
    replays: list[Replay], step: int | None = None, *, revealed: bool = False, playing: bool = False
) -> str:
    """Return the page's HTML, which opens at that step, or else where two runs part."""
    first, parting = replays[0], parting_step(replays)
    instance = first.instance
    data = {
        "network": pack_network(_with_reopened_roads(first)),
        "start": instance.start,
        "goals": instance.goals,
        "runs": [*map(_run, replays)],
        "weather": _weather(first),
        "estimate": "score" if steps.estimates_are_scores(instance) else "estimate",
        "estimate_meaning": steps.explain_estimates(instance),
        "parting_step": parting,
        "step": (parting or 0) if step is None else step,
        "revealed": revealed and first.run.weather is not None,
        "playing": playing,
    }
    title = trip_title(instance)
    sections = joined(map(_run_section, replays))
    lead = " ".join([_lead(replays), *instance.remarks]).rstrip()
    body = filled("replay", heading=title, lead=lead, runs=sections)
    credits = [instance.network.attribution]
    return document("replay", title, body, data, helpers=["trip_scene.js"], credits=credits)


def _with_reopened_roads(replay: Replay) -> Instance:
    """Add the roads that the map takes as always blocked, and that a live traveller found open."""
    restored = {road for frame in replay.frames for road in frame.variant.restored}
    return with_roads_restored(replay.instance, restored)


def _lead(replays: list[Replay]) -> str:
    """Tell a stranger what the page shows."""
    instance, is_live = replays[0].instance, replays[0].run.weather is None
    premise = describe_premise(is_live=is_live, may_sense=instance.sensing_cost is not None)
    name = instance.name
    if is_live:
        return f"A real trip on {name}, step by step. {premise}"
    if len(replays) == 1:
        return f"One simulated trip on {name}, step by step. {premise}"
    parting = steps.describe_parting(replays)
    return f"Two simulated trips on {name} with the same roads blocked; {parting}. {premise}"


def _run_section(replay: Replay) -> Markup:
    """Return the part of the page that says how a run ended."""
    run, outcome = replay.run, steps.describe_outcome(replay)
    return filled(
        "run",
        outcome="Under way" if run.status == "running" else outcome[0].upper() + outcome[1:],
        status=run.status,
        policy=run.policy,
        habit=policy_habit(run.policy),
        number=run.id,
    )


def _weather(replay: Replay) -> dict[str, Any] | None:
    """Return all that the page hides until the true weather is asked for."""
    instance, run = replay.instance, replay.run
    if run.weather is None:
        return None
    if not run.reachable:
        best = "No goal could be reached."
    elif replay.clairvoyant_gives_up or run.clairvoyant_cost is None:
        best = "A traveller who knew every block would give up at once."
    else:
        cost = format_cost(run.clairvoyant_cost, instance.network.unit)
        best = f"A traveller who knew every block would arrive after {cost}."
    draws = beliefs.describe_draws(instance.hazards, run.weather) if instance.hazards else ""
    return {
        "blocked": [road for road, blocked in enumerate(run.weather.blocked) if blocked],
        "path": [leg.road for leg in clairvoyant_path(instance, run.weather)],
        "summary": f"{draws} {best}".strip(),
    }


def _run(replay: Replay) -> dict[str, Any]:
    """Return a run's steps as the data that the page's script plays."""
    told = [_step(replay, frame) for frame in replay.frames]
    run = {"policy": text.plain(replay.run.policy), "status": replay.run.status, "steps": told}
    if replay.run.kind == "live":
        for step, frame in zip(told, replay.frames, strict=True):
            step |= _revisions(replay, frame)
    if not replay.instance.hazards:
        return run
    changes, tolerance = chance_changes([frame.belief for frame in replay.frames])
    for step, frame, changed in zip(told, replay.frames, changes, strict=True):
        step |= {"chances": changed, "belief": _belief(replay, frame)}
    return run | {"tolerance": tolerance}


def _step(replay: Replay, frame: Frame) -> dict[str, Any]:
    """Return a step's words, with the locations and roads that the map needs to draw it."""
    told, decision = steps.describe_step(replay, frame), frame.stored.decision
    return told._asdict() | {
        "findings": [each._asdict() for each in told.findings],
        "choices": _choices(told.choices),
        "reason": _reason(decision) if decision else "",
        "location": frame.belief.location,
        "seen": [each._asdict() for each in frame.stored.observations],
        "roads": [leg.road for leg in frame.stored.legs],
    }


def _reason(decision: StoredDecision) -> str:
    if decision.reason in _REASONS or not decision.rollouts:
        return _REASONS.get(decision.reason, "")
    return f"Chosen by {text.count(decision.rollouts, 'sampled trip')}."


def _choices(choices: list[steps.Choice]) -> list[dict[str, Any]]:
    """List a decision's candidates, each with a bar for its estimate, capped at twice the best."""
    estimates = [each.candidate.estimate for each in choices]
    finite = [each for each in estimates if each is not None and math.isfinite(each)] or [0.0]
    full = min(max(finite), 2 * min(finite)) or 1.0
    return [
        {
            "kind": kind,
            "name": name,
            "target": stored.target,
            "road": stored.sensed_road,
            "travel": travel,
            "estimate": estimate,
            "bar": None if stored.estimate is None else round(min(stored.estimate / full, 1), 2),
            "samples": stored.samples,
            "chosen": bool(stored.chosen),
        }
        for stored, kind, name, travel, estimate in choices
    ]


def _revisions(replay: Replay, frame: Frame) -> dict[str, Any]:
    """Return what a page cannot add up by itself, as a live trip's steps may be taken back."""
    before = np.frombuffer(replay.belief_before(frame).status, np.uint8)
    now = np.frombuffer(frame.belief.status, np.uint8)
    states = {OPEN: 0, BLOCKED: 1}
    known = [[road, states.get(now.item(road))] for road in np.flatnonzero(now != before).tolist()]
    found: dict[str, Any] = {"known": known}
    if frame.stored.changes:
        found |= {"trail": [leg.road for leg in frame.trail], "goals": frame.belief.instance.goals}
    return found


def _belief(replay: Replay, frame: Frame) -> dict[str, Any]:
    """Return the scenarios' chances at a step, as shown with the weather hidden and revealed."""
    before, weather = replay.belief_before(frame), replay.run.weather
    hidden = beliefs.outlooks(frame.belief, before, scenarios=5)
    revealed = beliefs.outlooks(frame.belief, before, weather, scenarios=5) if weather else []
    return {
        "hidden": [*map(_hazard, hidden)],
        "revealed": [*map(_hazard, revealed)],
        "left_out": beliefs.describe_left_out(frame.belief, hidden),
    }


def _hazard(outlook: beliefs.Outlook) -> dict[str, Any]:
    lines = [
        [name, beliefs.percent(chance), round(chance, 3), beliefs.percent(weight), drawn]
        for name, chance, weight, drawn in outlook.lines
    ]
    return {"name": outlook.hazard, "contradicted": outlook.contradicted, "lines": lines}


def chance_changes(history: Sequence[Belief]) -> tuple[list[_Changes], int]:
    """Return how the roads' chances change from each belief to the next, for `trip_scene.js`.

    The second value is the least change that is told, in percent. It grows until they are few.
    """
    levels = [_levels(each.instance.blockage.posterior(each.status).chances) for each in history]
    unknown = [np.frombuffer(each.status, np.uint8) == UNKNOWN for each in history]
    tolerance = 1
    while True:
        shown = _levels(np.array(history[0].instance.blockage.marginals))
        changes = [_update(shown, *each, tolerance) for each in zip(levels, unknown, strict=True)]
        if sum(len(gaps) for gaps, _ in changes) <= MOST_CHANGES or tolerance > 50:
            return changes, tolerance
        tolerance *= 2


def _levels(chances: NDArray[np.float64]) -> _Levels:
    return np.asarray(np.rint(100 * chances) - (chances == 0) + (chances == 1), np.int8)


def _update(shown: _Levels, now: _Levels, is_unknown: NDArray[np.bool_], least: int) -> _Changes:
    """Bring `shown` up to date, and return the changes. The end of a certainty always counts."""
    was_certain = (shown < 0) | (shown > 100)
    roads = np.flatnonzero(is_unknown & (np.abs(now - shown) >= np.where(was_certain, 1, least)))
    shown[roads] = now[roads]
    return [np.diff(roads, prepend=0).tolist(), now[roads].tolist()]
