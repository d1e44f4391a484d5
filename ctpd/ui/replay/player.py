"""The replay screen, for one run or for two on one weather."""

import time

from rich.console import Console, ConsoleOptions, RenderResult
from rich.layout import Layout
from rich.text import Text

from ctpd.analysis.replays import Replay, parting_step
from ctpd.ui import beliefs, text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.replay import steps, words
from ctpd.ui.screen import BORDER, TITLE_MARGIN, full_screen, keyboard, panel, row, sized, stack

_STEP_SECONDS = 0.8
_RESIZE_POLL = 0.1  # seconds
_FIXED_ROWS = 3  # of a step: its heading, its decision, and the head of its candidates
_WRAPPING_ROWS = 3  # that are kept for lines that wrap
_TALL = 20  # rows, from which the scenarios have a panel of their own
_NUMBERS_WIDTH = 34  # columns of the candidates' panel, without their names
_STREETS_WIDTH = 22  # columns for a place that goes by its streets
_KEYS = "←/→ step  home/end  space play  w weather  q quit"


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
        if words.estimates_are_scores(instance):
            footer[:0] = Text(words.explain_estimates(instance), "dim").wrap(console, width)
        height = (options.height or console.height) - 1 - len(footer)
        if len(self.replays) == 1:
            names = _STREETS_WIDTH if instance.network.road_names else len("Give up")
            names = max(names, *map(len, instance.locations))
            wanted = max(_NUMBERS_WIDTH + names, min(56, width // 3))
            side = stack(*self._beside(self.replays[0], height), size=min(wanted, width * 3 // 5))
            body = row(self._map(self.replays[0], width), side)
        else:
            rows = max(10, height // 3) + (2 if instance.hazards else 0)
            halves = (
                stack(self._map(each, width // 2), sized(self._decision(each, rows), rows))
                for each in self.replays
            )
            body = row(*halves)
        yield stack(sized(self._heading(width), 1), body, *(sized(line, 1) for line in footer))

    def _heading(self, width: int) -> Text:
        first = self.replays[0]
        heading = steps.title(first, width - len(" ctpd  "))
        if len(self.replays) > 1:
            facts = f" · {words.describe_parting(self.replays)} · {words.describe_bound(first)}"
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
            outcome = words.describe_outcome(replay)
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
        step = steps.describe_step(replay, frame, self.revealed, room, hazards=hazards)
        return Layout(panel("Decision", step))
