"""Taking over the terminal: its keys, its whole screen, and the panes that divide it."""

import os
import re
import select
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from rich.console import Console, RenderableType
from rich.layout import Layout
from rich.live import Live
from rich.panel import Panel
from rich.text import Text

from ctpd.ui.text import plain

BORDER = 2  # rows or columns of a panel
TITLE_MARGIN = 6  # columns of a panel that its title cannot have
_KEY = re.compile(r"\x1b[\[O][0-9;]*[A-Za-z~]|.", re.DOTALL)
_KEY_NAMES = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end"}
_KEY_NAMES |= {"1~": "home", "7~": "home", "4~": "end", "8~": "end"}


def has_keyboard() -> bool:
    """Tell whether single key presses can be read from standard input."""
    return os.name == "posix" and sys.stdin is not None and sys.stdin.isatty()


@contextmanager
def keyboard() -> Iterator[Callable[[float], str | None]]:
    """Give a function that waits so many seconds for a key, and restore the terminal afterwards.

    The end of input reads as "q".
    """
    import termios  # POSIX only
    import tty

    terminal, pending = sys.stdin.fileno(), deque[str]()

    def next_key(timeout: float) -> str | None:
        if not pending and select.select([terminal], [], [], timeout)[0]:
            typed = os.read(terminal, 1024).decode(errors="ignore") or "q"
            pending.extend(_KEY_NAMES.get(key[2:], key) for key in _KEY.findall(typed))
        return pending.popleft() if pending else None

    settings = termios.tcgetattr(terminal)
    try:
        tty.setcbreak(terminal)
        yield next_key
    finally:
        with suppress(termios.error):
            termios.tcsetattr(terminal, termios.TCSADRAIN, settings)


@contextmanager
def full_screen(console: Console) -> Iterator[Live]:
    """Switch to the terminal's alternate screen, which is redrawn only on request."""
    live = Live(
        console=console,
        screen=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    try:
        live.start()
        yield live
    finally:
        with suppress(OSError):  # the terminal may be gone
            live.stop()


def panel(title: str, body: RenderableType) -> Panel:
    """Put a titled border around the body."""
    return Panel(
        body, title=Text(plain(title), "bold not dim"), title_align="left", border_style="dim"
    )


def sized(renderable: RenderableType, size: int) -> Layout:
    """Make a pane of a fixed number of rows or columns."""
    layout = Layout(size=size)
    layout.update(renderable)  # the constructor would put a placeholder in for an empty text
    return layout


def stack(*parts: Layout, size: int | None = None) -> Layout:
    """Put panes one above the other."""
    layout = Layout(size=size)
    layout.split_column(*parts)
    return layout


def side_by_side(*parts: Layout) -> Layout:
    """Put panes side by side."""
    layout = Layout()
    layout.split_row(*parts)
    return layout
