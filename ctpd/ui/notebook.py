"""What a notebook shows: a line of progress, and a page in a frame. Neither needs widgets."""

import html
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ctpd.jit import clock
from ctpd.ui import text

_SHORTEST_PAUSE = 0.2  # seconds between two updates
_FRAME_HEIGHT = 800  # pixels


class ProgressLine:
    """A line of progress under a notebook's cell. Outside a notebook it shows nothing.

    Make it in the cell's own thread. Any thread may then show on it.
    """

    def __init__(self) -> None:
        self._handle: Any = None
        self._shown_at = 0.0
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel"):
            self._handle = ipython.display.display({"text/plain": ""}, raw=True, display_id=True)

    @property
    def is_seen(self) -> bool:
        """Tell whether a notebook shows the line."""
        return self._handle is not None

    def show(self, words: str, share: float | None = None) -> None:
        """Show the words beside a bar. `share` is how much is done, if that is known."""
        if self.is_seen and time.monotonic() - self._shown_at >= _SHORTEST_PAUSE:
            self._shown_at, words = time.monotonic(), text.message(words)
            value = "" if share is None else f' value="{share:.3f}"'
            bar = f"<progress{value}></progress> {html.escape(words)}"
            self._handle.update({"text/plain": words, "text/html": bar}, raw=True)

    def show_compiling(self, news: clock.KernelNews) -> None:
        """Say which kernel is being compiled, if one is."""
        if news.stage == clock.Stage.COMPILING:
            self._shown_at = 0.0  # the next words may be long in coming
            self.show(str(news))

    def clear(self) -> None:
        """Empty the line, which then shows nothing more."""
        handle, self._handle = self._handle, None
        if handle is not None:
            handle.update({"text/plain": ""}, raw=True)


@contextmanager
def progress_line() -> Iterator[ProgressLine]:
    """Give a line of progress, and clear it when the block ends."""
    line = ProgressLine()
    clock.listeners.append(line.show_compiling)
    try:
        yield line
    finally:
        clock.listeners.remove(line.show_compiling)
        line.clear()


def framed(page: str, title: str) -> str:
    """Wrap a page in a frame, in which its style and script cannot reach the notebook's."""
    return (
        f'<iframe sandbox="allow-scripts" title="{html.escape(text.plain(title))}"'
        f' style="width: 100%; height: {_FRAME_HEIGHT}px; border: 1px solid #8884"'
        f' srcdoc="{html.escape(page)}"></iframe>'
    )
