"""A run's steps in words, for the replay screen, for a pipe and for JSON."""

import math
import sys
from collections.abc import Iterator
from typing import Any

from rich.console import Group, RenderableType, group
from rich.table import Table
from rich.text import Text

from ctpd.actors.live import describe_misfit
from ctpd.analysis.replays import Replay, parting_step
from ctpd.model.decision import Reason
from ctpd.store.frames import Frame
from ctpd.store.trips import StoredCandidate, StoredDecision, StoredRun
from ctpd.ui import beliefs, text
from ctpd.ui.map.scene import clairvoyant_path
from ctpd.ui.names import describe_place, describe_road, street_name, streets_along
from ctpd.ui.replay.changes import changes_as_json, describe_changes
from ctpd.ui.text import line

_IN_SIGHT = "seen", "told"


def outcome_of(run: StoredRun) -> str:
    cost = text.cost(run.cost)
    return {"done": f"cost {cost}", "gave_up": f"gave up, {cost}"}.get(run.status, run.status)


def describe_bound(replay: Replay) -> str:
    bound = "gives up" if replay.clairvoyant_gives_up else text.cost(replay.run.clairvoyant_cost)
    return f"clairvoyant {bound}"


def describe_ending(replay: Replay) -> str:
    endings = {
        "done": "Reached a goal." if replay.instance.goals[1:] else "Reached the goal.",
        "gave_up": f"Gave up, at a cost of {text.cost(replay.instance.give_up_cost)}.",
        "failed": f"Failed: {text.message(replay.run.error)}",
    }
    return endings.get(replay.run.status, f"The run is {replay.run.status}.")


def step_title(replay: Replay, frame: Frame) -> str:
    if frame is replay.frames[-1]:
        return "End"
    return f"Step {frame.step}" + " (taken back)" * (frame.step in replay.undone)


def outlooks_at(replay: Replay, frame: Frame, **most: int) -> list[beliefs.Outlook]:
    return beliefs.outlooks(frame.belief, replay.belief_before(frame), replay.run.weather, **most)


def describe_draws(replay: Replay) -> str:
    """Empty for a live trip, or a map with no hazards."""
    hazards, weather = replay.instance.hazards, replay.run.weather
    return beliefs.describe_draws(hazards, weather) if hazards and weather else ""


def describe_effort(decision: StoredDecision) -> str:
    rollouts = f", {decision.rollouts:,} rollouts" if decision.rollouts else ""
    return text.plain(decision.reason) + rollouts


def ranked_candidates(frame: Frame) -> list[StoredCandidate]:
    """The chosen one, and then the others by their estimates."""
    return sorted(
        frame.stored.candidates,
        key=lambda each: (not each.chosen, math.inf if each.estimate is None else each.estimate),
    )


def title(replay: Replay, width: int = sys.maxsize) -> str:
    """Where room is short, the names give way to the figures."""
    run = replay.run
    outcome, bound = outcome_of(run), describe_bound(replay) if run.weather else "live"
    room = width - len(f"Run {run.id} ·  on  · {outcome} · {bound}")
    name = text.shortened(replay.instance.name, max(room - len(run.policy), room // 3))
    policy = text.fit_label(run.policy, [], room - len(name))
    return f"Run {run.id} · {policy} on {name} · {outcome} · {bound}"


def describe_parting(replays: list[Replay]) -> str:
    step = parting_step(replays)
    return "they never part" if step is None else f"they part at step {step}"


def as_text(replays: list[Replay], first_step: int | None, revealed: bool) -> Group:
    """Two runs stand side by side, by default from the step at which they part."""
    first_step = (parting_step(replays) or 0) if first_step is None else first_step
    table = Table.grid(padding=(1, 4))
    table.add_row(*(Text(title(replay), "bold") for replay in replays))
    for step in range(first_step, max(len(replay.frames) for replay in replays)):
        table.add_row(
            *(describe_step(r, r.frames[step]) if step < len(r.frames) else "" for r in replays)
        )
    heading = [Text(f"One weather; {describe_parting(replays)}.\n")] * (len(replays) - 1)
    if draws := describe_draws(replays[0]):
        heading.append(Text(f"{draws[0].upper()}{draws[1:]}.\n"))
    return Group(*heading, table, *(_weather_lines(replays[0]) if revealed else ()))


def as_json(replays: list[Replay]) -> dict[str, Any]:
    value = _run_as_json(replays[0])
    if len(replays) > 1:
        value |= {"other": _run_as_json(replays[1]), "parting_step": parting_step(replays)}
    return value


def _weather_lines(replay: Replay) -> Iterator[Text]:
    if weather := replay.run.weather:
        instance = replay.instance
        blocked = [
            str(road) for road, _ in instance.network.usable_roads() if not weather.is_open(road)
        ]
        stops = [instance.start, *(leg.destination for leg in clairvoyant_path(instance, weather))]
        path = " → ".join(instance.locations[stop] for stop in stops)
        if replay.clairvoyant_gives_up:
            reason = "no way is cheaper" if replay.run.reachable else "no goal can be reached"
            path = f"give up at {path}, as {reason}"
        yield Text(f"\nBlocked roads: {', '.join(blocked) or 'none'}")
        yield Text(text.plain(f"Clairvoyant path: {path}"))


def _run_as_json(replay: Replay) -> dict[str, Any]:
    run = replay.run
    return {
        "run": run.id,
        "experiment": run.experiment_id,
        "instance": replay.instance.name,
        "policy": run.policy,
        "run_index": run.run_index,
        "status": run.status,
        "cost": run.cost,
        "clairvoyant_cost": run.clairvoyant_cost,
        "error": run.error,
        "steps": [_step_as_json(replay, frame) for frame in replay.frames[:-1]],
        "goal": None if run.goal is None else replay.instance.locations[run.goal],
        "reachable": run.reachable,
        **_scenarios_as_json(replay),
    }


def _scenarios_as_json(replay: Replay) -> dict[str, Any]:
    """What was drawn, and the belief at the end."""
    hazards, weather = replay.instance.hazards, replay.run.weather
    drawn = weather and [
        {"hazard": hazard.name, "scenario": None if at is None else hazard.scenarios[at].name}
        for hazard, at in zip(hazards, weather.scenarios, strict=True)
    ]
    return {"drawn": drawn, **beliefs.as_json(replay.frames[-1].belief)} if hazards else {}


def _name(frame: Frame, location: int) -> str:
    return text.plain(frame.belief.instance.locations[location])


def _road(frame: Frame, road: int) -> str:
    return text.plain(describe_road(frame.belief.instance.network, road))


@group()
def describe_step(
    replay: Replay, frame: Frame, most: int | None = None, *, hazards: int = 3
) -> Iterator[RenderableType]:
    """`most` limits the rows of candidates, and `hazards` those of which the chances are told."""
    place = describe_place(replay.instance.network, frame.belief.location)
    decision = frame.stored.decision
    step = step_title(replay, frame)
    yield Text.assemble((f"{step} at {place}", "bold"), f" · so far {text.cost(frame.cost_so_far)}")
    changes = describe_changes(frame)
    yield from (Text(words, "yellow") for words in changes)
    if any(each.source in _IN_SIGHT for each in frame.stored.observations):
        yield _sightings(frame)
    if assumed := [each.road for each in frame.stored.observations if each.source == "assumed"]:
        yield Text(f"Assumed open to {', '.join(_far_end(frame, at) for at in assumed)}", "dim")
    for each in (each for each in frame.stored.observations if each.source == "sensed"):
        state = ("blocked", "red") if each.blocked else ("open", "green")
        yield Text.assemble(("Sensed ", "dim"), f"{_road(frame, each.road)}: ", state)
    if misfit := describe_misfit(frame.belief, replay.belief_before(frame)):
        yield Text(text.plain(f"Note: {misfit}"), "yellow")
    shown = outlooks_at(replay, frame, hazards=hazards, scenarios=3)
    yield from map(beliefs.as_line, shown)
    most = most and most - len(shown) - len(changes) - bool(assumed)
    if decision is None:
        yield from [Text(describe_ending(replay))] * (frame is replay.frames[-1])
        return
    route = " → ".join(_name(frame, leg.destination) for leg in frame.stored.legs)
    verb, roads = "Go ", (leg.road for leg in frame.stored.legs)
    if streets := streets_along(replay.instance.network, roads):
        route = f"to {_name(frame, decision.target)} by {text.plain(', '.join(streets))}"
    if decision.sensed_road is not None:
        verb, route = "Sense ", _road(frame, decision.sensed_road)
    elif decision.gives_up:
        verb, route = "", "Give up" + ": no way is left" * (len(frame.stored.candidates) == 1)
    yield Text.assemble((verb, "dim"), (route, "bold"), (f" ({describe_effort(decision)})", "dim"))
    if decision.reason != Reason.FOLLOWED:
        yield from _candidates(frame, most)


def _sightings(frame: Frame) -> Text:
    """Each road by where it leads."""
    ends: dict[bool, list[str]] = {False: [], True: []}
    for road, blocked, *_ in (e for e in frame.stored.observations if e.source in _IN_SIGHT):
        ends[bool(blocked)].append(_far_end(frame, road))
    parts = [
        Text.assemble((f"{word} to ", style), ", ".join(ends[blocked]))
        for blocked, word, style in ((False, "open", "green"), (True, "blocked", "red"))
        if ends[blocked]
    ]
    return Text.assemble(("Saw ", "dim"), Text("; ").join(parts))


def _far_end(frame: Frame, road: int) -> str:
    network, here = frame.belief.instance.network, frame.belief.location
    one, other = network.roads[road][:2]
    end = _name(frame, one if other == here else other)
    notes = [] if frame.belief.is_open(road) else [street_name(network, road)]  # room is short
    if here not in (one, other):
        end += f" from {_name(frame, one)}"
        notes.append("news")
    elif not network.leg(road, here):
        notes.append("no entry")
    return f"{end} ({text.plain(', '.join(filter(None, notes)))})" if any(notes) else end


def _candidates(frame: Frame, most: int | None) -> Iterator[RenderableType]:
    table = text.table(
        "  to", "travel", "estimate", "samples", box=None, header_style="dim", padding=(0, 1)
    )
    ranked = ranked_candidates(frame)
    left_out = frame.stored.decision.candidates_left_out if frame.stored.decision else 0
    lines = len(ranked) + bool(left_out)
    shown = ranked if most is None or lines <= most else ranked[: max(1, most - 1)]
    for each in shown:
        name = describe_place(frame.belief.instance.network, each.target)
        cost = text.cost(each.travel_cost, like=each.estimate)
        if each.sensed_road is not None:
            name, cost = _road(frame, each.sensed_road), "sense"
        elif frame.gives_up(each):
            name, cost = "give up", text.MISSING
        table.add_row(
            line(f"{'▶' if each.chosen else ' '} {name}"),
            cost,
            text.cost(each.estimate),
            f"{each.samples:,}",
            style="bold cyan" if each.chosen else "",
        )
    yield table
    if more := len(ranked) - len(shown) + left_out:
        unstored = ", not stored" if more == left_out else f", {left_out:,} not stored"
        yield Text(f"  and {more:,} more{unstored if left_out else ''}", "dim")


def _step_as_json(replay: Replay, frame: Frame) -> dict[str, Any]:
    """A live trip's step may have no decision, whose keys are then null."""
    names, stored, decision = replay.instance.locations, frame.stored, frame.stored.decision
    return {
        "step": frame.step,
        **(decision._asdict() if decision else dict.fromkeys(StoredDecision._fields)),
        "location": names[frame.belief.location],
        "target": decision and names[decision.target],
        "cost_so_far": frame.cost_so_far,
        "gives_up": bool(decision and decision.gives_up),
        "observations": [
            {"road": each.road, "blocked": bool(each.blocked), "source": each.source}
            for each in stored.observations
        ],
        "candidates": [
            each._asdict()
            | {"target": names[each.target], "chosen": bool(each.chosen)}
            | {"gives_up": frame.gives_up(each)}
            for each in stored.candidates
        ],
        "path": [names[frame.belief.location], *(names[leg.destination] for leg in stored.legs)],
        "roads": [leg.road for leg in stored.legs],
        "changes": changes_as_json(frame),
        "undone": frame.step in replay.undone,
        **beliefs.as_json(frame.belief),
    }
