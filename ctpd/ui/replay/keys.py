"""Single key presses from a terminal, whose settings are always put back."""

import os
import re
import select
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_KEY = re.compile(r"\x1b[\[O][0-9;]*[A-Za-z~]|.", re.DOTALL)
_NAMES = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end"}
_NAMES |= {"1~": "home", "7~": "home", "4~": "end", "8~": "end"}


def has_keyboard() -> bool:
    return os.name == "posix" and sys.stdin is not None and sys.stdin.isatty()


@contextmanager
def keyboard() -> Iterator[Callable[[float], str | None]]:
    """Gives a function that waits so many seconds for a key. The end of input reads as "q"."""
    import termios  # POSIX only
    import tty

    terminal, pending = sys.stdin.fileno(), deque[str]()

    def next_key(timeout: float) -> str | None:
        if not pending and select.select([terminal], [], [], timeout)[0]:
            typed = os.read(terminal, 1024).decode(errors="ignore") or "q"
            pending.extend(_NAMES.get(key[2:], key) for key in _KEY.findall(typed))
        return pending.popleft() if pending else None

    settings = termios.tcgetattr(terminal)
    try:
        tty.setcbreak(terminal)
        yield next_key
    finally:
        with suppress(termios.error):
            termios.tcsetattr(terminal, termios.TCSADRAIN, settings)
