"""A stored run in a terminal: as text, as JSON, and on a screen that steps through it."""

import sys
import time
from collections.abc import Iterator
from typing import Any

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult, group
from rich.layout import Layout
from rich.table import Table
from rich.text import Text

from ctpd.analysis.replays import Replay, parting_step
from ctpd.live.history import Frame
from ctpd.model.weather import Weather
from ctpd.store.trips import StoredDecision
from ctpd.streets.naming import goes_by_streets, streets_along
from ctpd.ui import beliefs, steps, text
from ctpd.ui.names import describe_place
from ctpd.ui.scene import Scene, clairvoyant_path
from ctpd.ui.screen import (
    BORDER,
    TITLE_MARGIN,
    full_screen,
    keyboard,
    panel,
    side_by_side,
    sized,
    stack,
)
from ctpd.ui.terminal_map import MapView

_STYLES = {"blocked": "red", "open": "green", "assumed": "dim"}
_STEP_SECONDS = 0.8
_RESIZE_POLL = 0.1  # seconds
_FIXED_ROWS = 3  # of a step: its heading, its decision, and the head of its candidates
_WRAPPING_ROWS = 3  # that are kept for lines that wrap
_TALL = 20  # rows, from which the scenarios have a panel of their own
_NUMBERS_WIDTH = 34  # columns of the candidates' panel, without their names
_STREETS_WIDTH = 22  # columns for a place that goes by its streets
_KEYS = "←/→ step  home/end  space play  w weather  q quit"


def title(replay: Replay, width: int = sys.maxsize) -> str:
    """Sum a run up in one line. Where room is short, the names give way to the figures."""
    run, outcome = replay.run, steps.describe_outcome(replay)
    bound = steps.describe_bound(replay) if run.weather else "live"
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
                _render_step(each, each.frames[step], revealed) if step < len(each.frames) else ""
                for each in replays
            )
        )
    first, parts = replays[0], list[RenderableType]()
    if len(replays) > 1:
        parts.append(Text(f"One weather; {steps.describe_parting(replays)}.\n"))
    parts += [table, Text(f"\n{steps.explain_estimates(first.instance)}", "dim")]
    if revealed and first.run.weather:
        parts += _weather_lines(first, first.run.weather)
    return Group(*parts)


def _weather_lines(replay: Replay, weather: Weather) -> Iterator[Text]:
    """Yield what the true weather was, and the route of a traveller who knew it."""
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
def _render_step(
    replay: Replay, frame: Frame, revealed: bool, rows: int | None = None, *, hazards: int = 3
) -> Iterator[RenderableType]:
    """Show what the traveller learnt at a step, what it did, and the candidates that it weighed.

    `rows` limits the lines that follow the decision, and `hazards` those whose chances are shown.
    """
    step, decision = steps.describe_step(replay, frame), frame.stored.decision
    yield Text.assemble((f"{step.title} at {step.place}", "bold"), f" · so far {step.progress}")
    news = [Text(change, "yellow") for change in step.changes]
    for verb, state, roads in step.findings:
        news.append(Text.assemble((verb, _STYLES[state]), f" {roads}"))
    if step.note:
        news.append(Text(f"Note: {step.note}", "yellow"))
    before, weather = replay.belief_before(frame), replay.run.weather if revealed else None
    shown = beliefs.outlooks(frame.belief, before, weather, hazards=hazards, scenarios=3)
    news += map(beliefs.as_line, shown)
    yield from news
    if decision is None:
        if step.action:
            yield Text(step.action)
        return
    effort = text.plain(decision.reason)
    if decision.rollouts:
        effort += f", {decision.rollouts:,} rollouts"
    yield Text.assemble((step.action, "bold"), (f" ({effort})", "dim"))
    if step.choices:
        yield from _candidates(replay, step, None if rows is None else rows - len(news))


def _candidates(replay: Replay, step: steps.Step, rows: int | None) -> Iterator[RenderableType]:
    """Yield a table of as many candidates as fit in that many rows, and a count of the rest."""
    estimate = "score" if steps.estimates_are_scores(replay.instance) else "estimate"
    choices, unstored = step.choices, step.left_out
    headers = ["  to", "travel", estimate]
    if any(each.candidate.samples for each in choices):
        headers.append("samples")
    table = text.table(*headers, box=None, header_style="dim", padding=(0, 1))
    fits = rows is None or len(choices) + bool(unstored) <= rows
    shown = choices if fits or rows is None else choices[: max(1, rows - 1)]
    for each in shown:
        chosen = each.candidate.chosen
        name = text.line(f"{'▶' if chosen else ' '} {each.name}")
        cells = name, each.travel, each.estimate, f"{each.candidate.samples:,}"
        table.add_row(*cells[: len(headers)], style="bold cyan" if chosen else "")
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
    """Return one run's JSON, with its steps."""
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
    """Return a step's JSON. A live trip's step may have no decision, whose keys are then null."""
    names, stored, decision = replay.instance.locations, frame.stored, frame.stored.decision
    return {
        "step": frame.step,
        **(decision._asdict() if decision else dict.fromkeys(StoredDecision._fields)),
        "location": names[frame.belief.location],
        "target": decision and names[decision.target],
        "cost_so_far": frame.cost_so_far,
        "gives_up": bool(decision and decision.gives_up),
        "backs_out": frame.backs_out,
        "observations": [
            {"road": each.road, "blocked": bool(each.blocked), "source": each.source}
            for each in stored.observations
        ],
        "candidates": [
            each._asdict()
            | {"target": names[each.target], "chosen": bool(each.chosen)}
            | {"gives_up": frame.gives_up(each), "backs_out": bool(each.backs_out)}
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


class Player:
    """Shows a step on the whole terminal, and moves through the steps by key or by itself."""

    def __init__(
        self, replays: list[Replay], step: int | None, revealed: bool = False, playing: bool = False
    ) -> None:
        """Begin at that step. With none, two runs begin where they part."""
        self.replays, self.playing = replays, playing
        self.revealed = revealed and replays[0].run.weather is not None
        self.last_step = max(len(replay.frames) for replay in replays) - 1
        self.step = (parting_step(replays) or 0) if step is None else min(step, self.last_step)

    def run(self, console: Console) -> None:
        """Take over the terminal until the user quits."""
        with keyboard() as next_key, full_screen(console) as live:
            shown, tick_due = None, time.monotonic() + _STEP_SECONDS
            while (key := next_key(_RESIZE_POLL if shown else 0)) not in ("q", "\x1b"):
                if key:
                    self.press(key)
                    tick_due = time.monotonic() + _STEP_SECONDS
                elif self.playing and time.monotonic() >= tick_due:
                    self.tick()
                    tick_due = time.monotonic() + _STEP_SECONDS
                state = self.step, self.revealed, self.playing, console.size
                if state != shown:
                    live.update(self, refresh=True)
                    shown = state

    def press(self, key: str) -> None:
        """Do what a key stands for."""
        forward, back = ("right", "down", "l", "n", "\n", "\r"), ("left", "up", "h", "b")
        jumps = dict.fromkeys(forward, self.step + 1) | dict.fromkeys(back, self.step - 1)
        jumps |= {"home": 0, "g": 0, "end": self.last_step, "G": self.last_step}
        if key in jumps:
            self.step, self.playing = min(max(jumps[key], 0), self.last_step), False
        elif key == "w":
            self.revealed = not self.revealed and self.replays[0].run.weather is not None
        elif key in (" ", "p"):
            self.step = 0 if self.step == self.last_step else self.step
            self.playing = not self.playing

    def tick(self) -> None:
        """Play one step, and stop playing at the last."""
        self.step = min(self.step + 1, self.last_step)
        self.playing = self.step < self.last_step

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        width, instance = options.max_width, self.replays[0].instance
        footer = [self._keys()]
        if steps.estimates_are_scores(instance):
            footer[:0] = Text(steps.explain_estimates(instance), "dim").wrap(console, width)
        height = (options.height or console.height) - 1 - len(footer)
        if len(self.replays) == 1:
            names = _STREETS_WIDTH if instance.network.road_names else len("Give up")
            names = max(names, *map(len, instance.locations))
            wanted = max(_NUMBERS_WIDTH + names, min(56, width // 3))
            side = stack(*self._beside(self.replays[0], height), size=min(wanted, width * 3 // 5))
            body = side_by_side(self._map(self.replays[0], width), side)
        else:
            rows = max(10, height // 3) + (2 if instance.hazards else 0)
            halves = (
                stack(self._map(each, width // 2), sized(self._decision(each, rows), rows))
                for each in self.replays
            )
            body = side_by_side(*halves)
        yield stack(sized(self._heading(width), 1), body, *(sized(line, 1) for line in footer))

    def _heading(self, width: int) -> Text:
        first = self.replays[0]
        heading = title(first, width - len(" ctpd  "))
        if len(self.replays) > 1:
            facts = f" · {steps.describe_parting(self.replays)} · {steps.describe_bound(first)}"
            room = width - len(f" ctpd  {facts}")
            runs = f"Runs {first.run.id} and {self.replays[1].run.id}"
            heading = text.shortened(f"{runs}, one weather on {first.instance.name}", room) + facts
        return text.line((" ctpd ", "bold reverse"), (f" {heading}", "bold"))

    def _keys(self) -> Text:
        state = "playing" if self.playing else "step"
        return text.line((f" {state} {self.step} of {self.last_step}  ", "bold"), (_KEYS, "dim"))

    def _map(self, replay: Replay, width: int) -> Layout:
        run = replay.run
        scene = Scene.of(replay.frame(self.step), run.weather if self.revealed else None)
        heading = "The true weather" if self.revealed else "As the traveller knew it"
        if len(self.replays) > 1:
            outcome = steps.describe_outcome(replay)
            room = width - TITLE_MARGIN - len(f" · {outcome}")
            policy = text.fit_label(run.policy, [each.run.policy for each in self.replays], room)
            heading = f"{policy} · {outcome}"
        return Layout(panel(heading, MapView(scene)))

    def _beside(self, replay: Replay, height: int) -> list[Layout]:
        """Return the panels beside the map: the decision and, given room, the scenarios."""
        if not replay.instance.hazards or height < _TALL:
            return [self._decision(replay, height)]
        frame, room = replay.frame(self.step), height // 2 - BORDER - 1
        outcomes = min(6, max(len(each.scenarios) for each in replay.instance.hazards) + 1)
        shown = beliefs.outlooks(
            frame.belief,
            replay.belief_before(frame),
            replay.run.weather if self.revealed else None,
            hazards=room // (1 + outcomes),
            scenarios=5,
        )
        left_out = beliefs.describe_left_out(frame.belief, shown)
        rows = BORDER + bool(left_out) + sum(1 + len(each.lines) for each in shown)
        heading = "Scenarios (✓ was drawn)" if self.revealed else "Scenarios"
        bars = sized(panel(heading, beliefs.as_bars(shown, left_out)), rows)
        return [self._decision(replay, height - rows, hazards=0), bars]

    def _decision(self, replay: Replay, height: int, hazards: int = 1) -> Layout:
        room = height - BORDER - _FIXED_ROWS
        if height > 15 or replay.instance.hazards:
            room -= _WRAPPING_ROWS
        frame = replay.frame(self.step)
        step = _render_step(replay, frame, self.revealed, room, hazards=hazards)
        return Layout(panel("Decision", step))
