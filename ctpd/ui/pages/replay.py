"""The page of one run, or of two on one weather."""

import math
from itertools import groupby
from typing import Any

from ctpd.analysis.replays import Replay, parting_step
from ctpd.model.ending import COMPLETE
from ctpd.model.network import Network
from ctpd.store.frames import Frame
from ctpd.store.trips import StoredCandidate
from ctpd.ui import text
from ctpd.ui.pages.document import Markup, document, filled, joined
from ctpd.ui.pages.network import pack_network
from ctpd.ui.replay.steps import describe_parting, title

_MOST_STREETS = 4  # that are named of one move


def replay_page(
    replays: list[Replay], step: int | None = None, *, revealed: bool = False, playing: bool = False
) -> str:
    """With no step, two runs begin where they part."""
    first, parting = replays[0], parting_step(replays)
    instance = first.instance
    data = {
        "network": pack_network(instance),
        "start": instance.start,
        "goals": instance.goals,
        "runs": [{"status": each.run.status, "steps": _steps(each)} for each in replays],
        "weather": _weather(first),
        "parting_step": parting,
        "step": (parting or 0) if step is None else step,
        "revealed": revealed and first.run.weather is not None,
        "playing": playing,
    }
    runs = joined(map(_run_section, replays))
    body = filled("replay", heading=instance.name, facts=_facts(replays), runs=runs)
    credits = [instance.network.attribution]
    return document("replay", title(first), body, data, helper="trip_scene", credits=credits)


def _facts(replays: list[Replay]) -> str:
    instance, run = replays[0].instance, replays[0].run
    prices = {
        "clairvoyant cost": run.clairvoyant_cost,
        "giving up costs": instance.give_up_cost,
        "sensing costs": instance.sensing_cost,
    }
    facts = [f"experiment {run.experiment_id}" if run.weather else "a live trip"]
    facts += [f"one weather; {describe_parting(replays)}"] * (len(replays) - 1)
    facts += [f"{name} {text.cost(value)}" for name, value in prices.items() if value is not None]
    return " · ".join(facts)


def _run_section(replay: Replay) -> Markup:
    run = replay.run
    outcome = {"done": "arrived", "gave_up": "gave up"}.get(run.status, run.status)
    outcome += f", cost {text.cost(run.cost)}" if run.status in COMPLETE else ""
    return filled("run", policy=run.policy, number=run.id, status=run.status, outcome=outcome)


def _weather(replay: Replay) -> dict[str, list[int]] | None:
    if (weather := replay.run.weather) is None:
        return None
    trip = weather.clairvoyant_trip(replay.instance)
    return {
        "blocked": [road for road, blocked in enumerate(weather.blocked) if blocked],
        "path": [leg.road for leg in trip.legs] if trip else [],
    }


def _steps(replay: Replay) -> list[dict[str, Any]]:
    return [
        {
            "title": f"Step {frame.step}" if frame.stored.decision else "End",
            "location": frame.belief.location,
            "place": _place(replay.instance.network, frame.belief.location),
            "cost": text.cost(frame.cost_so_far),
            "seen": [each._asdict() for each in frame.stored.observations],
            "roads": [leg.road for leg in frame.stored.legs],
            "action": _action(frame) if frame.stored.decision else _ending(replay),
            "effort": _effort(frame),
            "candidates": _candidates(frame),
        }
        for frame in replay.frames
    ]


def _place(network: Network, location: int) -> str:
    name = network.locations[location]
    if network.road_names and name.isdecimal():
        streets = dict.fromkeys(network.road_names[leg.road] for leg in network.exits[location])
        name = " / ".join([street for street in streets if street][:2]) or name
    return text.plain(name)


def _road(network: Network, road: int) -> str:
    name = network.road_names and network.road_names[road]
    return text.plain(name or "–".join(network.locations[end] for end in network.roads[road][:2]))


def _action(frame: Frame) -> str:
    network, decision = frame.belief.instance.network, frame.stored.decision
    assert decision is not None
    if decision.gives_up:
        return "Give up"
    if decision.sensed_road is not None:
        return f"Sense {_road(network, decision.sensed_road)}"
    names = (network.road_names[leg.road] for leg in frame.stored.legs if network.road_names)
    streets = [text.plain(name) for name, _ in groupby(filter(None, names))]
    if len(streets) > _MOST_STREETS:
        streets[_MOST_STREETS - 1 : -1] = ["…"]
    if streets:
        return f"Go along {' → '.join(streets)}"
    return f"Go to {_place(network, decision.target)}"


def _ending(replay: Replay) -> str:
    endings = {
        "done": "Reached the goal.",
        "gave_up": "Gave up.",
        "stranded": "Stranded: no way to a goal is left.",
        "failed": f"Failed: {text.message(replay.run.error)}",
    }
    return endings.get(replay.run.status, f"The run is {text.plain(replay.run.status)}.")


def _effort(frame: Frame) -> str:
    if (decision := frame.stored.decision) is None:
        return ""
    rollouts = f", {text.count(decision.rollouts, 'rollout')}" if decision.rollouts else ""
    return f"{text.plain(decision.reason)}{rollouts}"


def _candidates(frame: Frame) -> list[dict[str, Any]]:
    """The chosen one first, then by estimate. `share` is the length of its bar."""

    def estimate(each: StoredCandidate) -> float:
        return math.inf if each.estimate is None else each.estimate

    ranked = sorted(frame.stored.candidates, key=lambda each: (not each.chosen, estimate(each)))
    finite = list(filter(math.isfinite, map(estimate, ranked))) or [0.0]
    full = min(max(finite), 2 * min(finite)) or 1.0  # or dear giving up would dwarf the rest
    return [
        _kind_and_name(frame, each)
        | {
            "target": each.target,
            "road": each.sensed_road,
            "travel": text.cost(each.travel_cost, like=each.estimate),
            "estimate": text.cost(each.estimate),
            "share": round(min(estimate(each) / full, 1), 2) if estimate(each) < math.inf else None,
            "samples": f"{each.samples:,}",
            "chosen": bool(each.chosen),
        }
        for each in ranked
    ]


def _kind_and_name(frame: Frame, candidate: StoredCandidate) -> dict[str, Any]:
    network = frame.belief.instance.network
    if candidate.sensed_road is not None:
        return {"kind": "sense", "name": f"Sense {_road(network, candidate.sensed_road)}"}
    if candidate.target == frame.belief.location:
        return {"kind": "give_up", "name": "Give up"}
    return {"kind": "move", "name": _place(network, candidate.target)}
