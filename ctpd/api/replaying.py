"""Stored runs, step by step."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ctpd.analysis import replays
from ctpd.api.arguments import Db, FileName, whole_number
from ctpd.api.sharing import Files
from ctpd.api.stores import opened
from ctpd.errors import InputError
from ctpd.io.text import as_path, write_file
from ctpd.store.database import Database
from ctpd.ui import replay as replay_text
from ctpd.ui import text


class Replay:
    """A run, or two on one weather. In a notebook it shows itself as a page with a map.

    Get one from `ctpd.replay`. Printed, it lists its steps.
    """

    def __init__(self, runs: list[replays.Replay], step: int | None, revealed: bool) -> None:
        self._runs, self._step, self._revealed = runs, step, revealed

    def to_dict(self) -> dict[str, Any]:
        """Return the dictionary of `replay --json`, with each step's sightings and candidates."""
        return replay_text.as_json(self._runs)

    def save(self, path: FileName) -> None:
        """Write or replace a file.

        Args:
            path: An .html page; or for one run, an .svg picture or .geojson or .gpkg layers.
        """
        file = as_path(path)
        if len(self._runs) > 1 and file.suffix.lower() in (".svg", ".geojson", ".json", ".gpkg"):
            raise InputError(f"a {file.suffix} file takes one run at a time")
        if file.suffix.lower() == ".svg":
            draw_trip(self._runs[0], self._step, self._revealed, file)
        else:
            files = Files.named(file, ".svg")
            files.write_replay(self._runs, self._step, revealed=self._revealed, playing=False)

    def __repr__(self) -> str:
        return f"<Replay: {'; '.join(map(replay_text.title, self._runs))}>"

    def __str__(self) -> str:
        return text.as_string(replay_text.as_text(self._runs, self._step, self._revealed))

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        from ctpd.ui.notebook import framed
        from ctpd.ui.pages.replay import replay_page

        page = replay_page(self._runs, self._step, revealed=self._revealed)
        return {"text/html": framed(page, replay_text.title(self._runs[0]))}


def replay(
    run: int,
    other: int | str | None = None,
    *,
    step: int | None = None,
    weather: bool = False,
    db: Db = None,
) -> Replay:
    """Load a stored run, as `ctpd replay` does.

    Args:
        run: Its number, such as a report's `worst_run` or a view's `run_id`.
        other: A run on the same weather to show beside it: its number, or its policy's label.
        step: The step to begin at. By default two runs begin where they part.
        weather: Whether to reveal the true weather and the clairvoyant path from the first.
        db: The store, as for `evaluate`.

    Returns:
        The replay, which no longer needs the store.
    """
    run = whole_number(run, "a run is given by its number")
    if not isinstance(other, str | None):
        other = str(whole_number(other, "the other run is given by its number or its policy"))
    step = None if step is None else whole_number(step, "a step is a whole number")
    with opened(db) as database:
        return Replay(runs_to_replay(database, run, other, step), step, bool(weather))


def runs_to_replay(
    database: Database, run: int, other: str | None, step: int | None
) -> list[replays.Replay]:
    """Load a run, and any other on its weather, and check that the step exists."""
    runs = replays.load_replays(database, run, other)
    last = max(len(each.frames) for each in runs) - 1
    if step is not None and not 0 <= step <= last:
        raise InputError(f"there is no step {step}; the last is {last}")
    return runs


def draw_trip(shown: replays.Replay, step: int | None, weather: bool, svg: Path) -> None:
    """Write a picture of the trip at that step, or at its end."""
    from ctpd.ui.scene import Scene
    from ctpd.ui.svg import scene_as_svg

    frame = shown.frames[-1] if step is None else shown.frame(step)
    scene = Scene.of(frame, shown.run.weather if weather else None)
    write_file(svg, scene_as_svg(scene, replay_text.title(shown)))
