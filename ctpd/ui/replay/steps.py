"""A run's steps as text, for the replay screen and for a pipe, and as JSON."""

import sys
from collections.abc import Iterator
from typing import Any

from rich.console import Group, RenderableType, group
from rich.table import Table
from rich.text import Text

from ctpd.analysis.replays import Replay, parting_step
from ctpd.live.history import Frame
from ctpd.live.reports import describe_misfit
from ctpd.model.decision import Reason
from ctpd.model.weather import Weather
from ctpd.store.trips import StoredDecision
from ctpd.ui import beliefs, text
from ctpd.ui.map.scene import clairvoyant_path
from ctpd.ui.names import describe_place, goes_by_streets, streets_along
from ctpd.ui.replay import words

_STYLES = {"blocked": "red", "open": "green", "assumed": "dim"}


def title(replay: Replay, width: int = sys.maxsize) -> str:
    """Sum a run up in one line. Where room is short, the names give way to the figures."""
    run, outcome = replay.run, words.describe_outcome(replay)
    bound = words.describe_bound(replay) if run.weather else "live"
    room = width - len(f"Run {run.id} ·  on  · {outcome} · {bound}")
    name = text.shortened(replay.instance.name, max(room - len(run.policy), room // 3))
    policy = text.fit_label(run.policy, [], room - len(name))
    return f"Run {run.id} · {policy} on {name} · {outcome} · {bound}"


def as_text(replays: list[Replay], first_step: int | None, revealed: bool) -> Group:
    """List a run's steps. Two runs stand side by side, by default from where they part."""
    if first_step is None:
        first_step = parting_step(replays) or 0
    table = Table.grid(padding=(1, 4))
    table.add_row(*(Text(title(replay), "bold") for replay in replays))
    for step in range(first_step, max(len(replay.frames) for replay in replays)):
        table.add_row(
            *(
                describe_step(each, each.frames[step], revealed) if step < len(each.frames) else ""
                for each in replays
            )
        )
    first, parts = replays[0], list[RenderableType]()
    if len(replays) > 1:
        parts.append(Text(f"One weather; {words.describe_parting(replays)}.\n"))
    parts += [table, Text(f"\n{words.explain_estimates(first.instance)}", "dim")]
    if revealed and first.run.weather:
        parts += _weather_lines(first, first.run.weather)
    return Group(*parts)


def _weather_lines(replay: Replay, weather: Weather) -> Iterator[Text]:
    instance, network = replay.instance, replay.instance.network
    blocked = [str(road) for road, _ in network.usable_roads() if not weather.is_open(road)]
    legs = clairvoyant_path(instance, weather)
    stops = [instance.start, *(leg.destination for leg in legs)]
    if replay.clairvoyant_gives_up:
        reason = "no way is cheaper" if replay.run.reachable else "no goal can be reached"
        path = f"give up at {describe_place(network, instance.start)}, as {reason}"
    elif any(goes_by_streets(network, stop) for stop in stops):
        path = " → ".join(streets_along(network, (leg.road for leg in legs))) or "unnamed roads"
    else:
        path = " → ".join(network.locations[stop] for stop in stops)
    yield Text()
    if instance.hazards:
        yield Text(beliefs.describe_draws(instance.hazards, weather))
    yield Text(f"Blocked roads: {', '.join(blocked) or 'none'}")
    yield Text(text.plain(f"Clairvoyant path: {path}"))


@group()
def describe_step(
    replay: Replay, frame: Frame, revealed: bool, rows: int | None = None, *, hazards: int = 3
) -> Iterator[RenderableType]:
    """Show what the traveller learnt at a step, what it did, and the candidates that it weighed.

    `rows` limits the lines that follow the decision, and `hazards` those whose chances are shown.
    """
    place = describe_place(replay.instance.network, frame.belief.location)
    heading = f"{words.step_title(replay, frame)} at {place}"
    yield Text.assemble((heading, "bold"), f" · so far {words.describe_progress(replay, frame)}")
    news = [Text(change, "yellow") for change in words.describe_changes(frame)]
    for verb, state, roads in words.findings(frame):
        news.append(Text.assemble((verb, _STYLES[state]), f" {roads}"))
    before = replay.belief_before(frame)
    if misfit := describe_misfit(frame.belief, before):
        news.append(Text(text.plain(f"Note: {misfit}"), "yellow"))
    weather = replay.run.weather if revealed else None
    shown = beliefs.outlooks(frame.belief, before, weather, hazards=hazards, scenarios=3)
    news += map(beliefs.as_line, shown)
    yield from news
    decision = frame.stored.decision
    if decision is None:
        if frame is replay.frames[-1]:
            yield Text(words.describe_ending(replay))
        return
    effort = text.plain(decision.reason)
    if decision.rollouts:
        effort += f", {decision.rollouts:,} rollouts"
    yield Text.assemble((words.describe_action(frame), "bold"), (f" ({effort})", "dim"))
    if decision.reason != Reason.FOLLOWED:
        room = None if rows is None else rows - len(news)
        yield from _candidates(frame, decision.candidates_left_out, room)


def _candidates(frame: Frame, unstored: int, rows: int | None) -> Iterator[RenderableType]:
    estimate = "score" if words.estimates_are_scores(frame.belief.instance) else "estimate"
    table = text.table(
        "  to", "travel", estimate, "samples", box=None, header_style="dim", padding=(0, 1)
    )
    choices = words.choices(frame)
    fits = rows is None or len(choices) + bool(unstored) <= rows
    shown = choices if fits or rows is None else choices[: max(1, rows - 1)]
    for each in shown:
        chosen = each.candidate.chosen
        name = text.line(f"{'▶' if chosen else ' '} {each.name}")
        samples = f"{each.candidate.samples:,}"
        table.add_row(
            name, each.travel, each.estimate, samples, style="bold cyan" if chosen else ""
        )
    yield table
    if more := len(choices) - len(shown) + unstored:
        line = f"  and {more:,} more"
        if unstored:
            line += ", not stored" if more == unstored else f", {unstored:,} not stored"
        yield Text(line, "dim")


def as_json(replays: list[Replay]) -> dict[str, Any]:
    """Return the value that `replay --json` prints."""
    value = _run_as_json(replays[0])
    if len(replays) > 1:
        value |= {"other": _run_as_json(replays[1]), "parting_step": parting_step(replays)}
    return value


def _run_as_json(replay: Replay) -> dict[str, Any]:
    run, instance = replay.run, replay.instance
    value = {
        "run": run.id,
        "experiment": run.experiment_id,
        "instance": instance.name,
        "policy": run.policy,
        "run_index": run.run_index,
        "status": run.status,
        "unit": instance.network.unit,
        "travel": replay.travel,
        "cost": run.cost,
        "clairvoyant_cost": run.clairvoyant_cost,
        "error": run.error,
        "steps": [_step_as_json(replay, frame) for frame in replay.frames[:-1]],
        "goal": None if run.goal is None else instance.locations[run.goal],
        "reachable": run.reachable,
    }
    if instance.hazards:
        value["drawn"] = run.weather and [
            {"hazard": hazard.name, "scenario": None if at is None else hazard.scenarios[at].name}
            for hazard, at in zip(instance.hazards, run.weather.scenarios, strict=True)
        ]
    return value | beliefs.as_json(replay.frames[-1].belief)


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
        "changes": [
            each._asdict() | {"location": None if each.location is None else names[each.location]}
            for each in stored.changes
        ],
        "undone": frame.step in replay.undone,
        **beliefs.as_json(frame.belief),
    }
