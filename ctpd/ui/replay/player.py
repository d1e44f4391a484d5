"""The replay screen, for one run or for two on one weather."""

import time

from rich.console import Console, ConsoleOptions, RenderResult
from rich.layout import Layout
from rich.text import Text

from ctpd.analysis.replays import Replay, parting_step
from ctpd.ui import beliefs, text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.replay.keys import keyboard
from ctpd.ui.replay.steps import (
    describe_bound,
    describe_parting,
    describe_step,
    outcome_of,
    outlooks_at,
    title,
)
from ctpd.ui.screen import BORDER, TITLE_MARGIN, full_screen, panel, row, sized, stack
from ctpd.ui.text import line

_STEP_SECONDS = 0.8
_RESIZE_POLL = 0.1
_WORDS_ABOVE_CANDIDATES = 4  # rows
_TALL = 20  # rows, from which the scenarios have a panel of their own
_NUMBERS_WIDTH = 34  # columns of the candidates' panel, without their names
_KEYS = "←/→ step  home/end  space play  w weather  q quit"


class Player:
    def __init__(
        self, replays: list[Replay], step: int | None, revealed: bool = False, playing: bool = False
    ) -> None:
        """With no step, two runs begin where they part."""
        self.replays, self.revealed, self.playing = replays, revealed, playing
        self.last_step = max(len(replay.frames) for replay in replays) - 1
        self.step = (parting_step(replays) or 0) if step is None else min(step, self.last_step)

    def run(self, console: Console) -> None:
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
        forward, back = ("right", "down", "l", "n", "\n", "\r"), ("left", "up", "h", "b")
        steps = dict.fromkeys(forward, self.step + 1) | dict.fromkeys(back, self.step - 1)
        steps |= {"home": 0, "g": 0, "end": self.last_step, "G": self.last_step}
        if key in steps:
            self.step, self.playing = min(max(steps[key], 0), self.last_step), False
        elif key == "w":
            self.revealed = not self.revealed and self.replays[0].run.weather is not None
        elif key in (" ", "p"):
            self.step = 0 if self.step == self.last_step else self.step
            self.playing = not self.playing

    def tick(self) -> None:
        self.step = min(self.step + 1, self.last_step)
        self.playing = self.step < self.last_step

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        width, height = options.max_width, (options.height or console.height) - 2
        if len(self.replays) == 1:
            longest_name = max(map(len, self.replays[0].instance.locations))
            shortest = len("give up") if self.replays[0].instance.can_give_up else 4
            wanted = max(_NUMBERS_WIDTH + max(shortest, longest_name), min(56, width // 3))
            words = stack(*self._beside(self.replays[0], height), size=min(wanted, width * 3 // 5))
            body = row(self._map(self.replays[0], width), words)
        else:
            rows = max(10, height // 3) + 2 * bool(self.replays[0].instance.hazards)
            halves = (
                stack(self._map(each, width // 2), sized(self._words(each, rows), rows))
                for each in self.replays
            )
            body = row(*halves)
        yield stack(sized(self._heading(width), 1), body, sized(self._footer(), 1))

    def _heading(self, width: int) -> Text:
        first = self.replays[0]
        words = title(first, width - len(" ctpd  "))
        if len(self.replays) > 1:
            facts = f" · {describe_parting(self.replays)} · {describe_bound(first)}"
            room = width - len(f" ctpd  {facts}")
            words = text.shortened(f"One weather on {first.instance.name}", room) + facts
        return line((" ctpd ", "bold reverse"), (f" {words}", "bold"))

    def _footer(self) -> Text:
        state = "playing" if self.playing else "step"
        return line((f" {state} {self.step} of {self.last_step}  ", "bold"), (_KEYS, "dim"))

    def _map(self, replay: Replay, width: int) -> Layout:
        run = replay.run
        scene = Scene.of(replay.frame(self.step), run.weather if self.revealed else None)
        heading = "The true weather" if self.revealed else "As the agent knew it"
        if len(self.replays) > 1:
            outcome = outcome_of(run)
            room = width - TITLE_MARGIN - len(f"Run {run.id} ·  · {outcome}")
            policy = text.fit_label(run.policy, [each.run.policy for each in self.replays], room)
            heading = f"Run {run.id} · {policy} · {outcome}"
        return Layout(panel(heading, MapView(scene)))

    def _beside(self, replay: Replay, height: int) -> list[Layout]:
        if not replay.instance.hazards or height < _TALL:
            return [self._words(replay, height)]
        frame, room = replay.frame(self.step), height // 2 - BORDER - 1
        outcomes = min(6, max(len(each.scenarios) for each in replay.instance.hazards) + 1)
        shown = outlooks_at(replay, frame, hazards=room // (1 + outcomes), scenarios=5)
        left_out = beliefs.describe_left_out(frame.belief, shown)
        rows = BORDER + bool(left_out) + sum(1 + len(each.lines) for each in shown)
        heading = "Scenarios" + " (✓ was drawn)" * (replay.run.weather is not None)
        bars = sized(panel(heading, beliefs.as_bars(shown, left_out)), rows)
        return [self._words(replay, height - rows, hazards=0), bars]

    def _words(self, replay: Replay, height: int, hazards: int = 1) -> Layout:
        spare_for_wrapping = 3 * (height > 15 or bool(replay.instance.hazards))
        room = height - BORDER - _WORDS_ABOVE_CANDIDATES - spare_for_wrapping
        words = describe_step(replay, replay.frame(self.step), room, hazards=hazards)
        return Layout(panel("Decision", words))
