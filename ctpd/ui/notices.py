"""Notes and progress on standard error: log records as lines, and a spinner for long work."""

import logging
import os
import sys
import textwrap
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from contextvars import ContextVar
from typing import Any

from rich.text import Text

from ctpd.ui import text

_MOST_HELD = 20  # of the first warnings, and as many of the last
_QUIET_SECONDS = 2  # with the same words, after which it counts the time


class Notices(logging.Handler):
    """Prints log records, or holds them back while something else has the screen."""

    def __init__(self) -> None:
        super().__init__()
        self.timestamps = False
        self.latest: logging.LogRecord | None = None
        self._first: list[logging.LogRecord] | None = None  # None unless they are held back
        self._last: deque[logging.LogRecord] = deque(maxlen=_MOST_HELD)
        self._count = 0
        self._told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        self.latest = record
        if self._first is None:
            self._print(record)
        elif record.levelno >= logging.WARNING:
            (self._first if len(self._first) < _MOST_HELD else self._last).append(record)
            self._count += 1

    @contextmanager
    def held_back(self) -> Iterator[None]:
        """Print nothing within the block, and print its warnings afterwards, where they stay."""
        first = self._first = []
        last = self._last = deque(maxlen=_MOST_HELD)
        self._count = 0
        try:
            yield
        finally:
            self._first = None
            if (lost := self._count - len(first) - len(last)) > 0:
                facts = {"msg": f"{lost} more notes are left out here", "levelno": logging.WARNING}
                first.append(logging.makeLogRecord(facts))
            for record in (*first, *last):
                self._print(record)

    @contextmanager
    def once_each(self) -> Iterator[None]:
        """Print each note only once within the block, for work that is done again and again."""
        self.addFilter(self._is_new)
        try:
            yield
        finally:
            self.removeFilter(self._is_new)

    def _is_new(self, record: logging.LogRecord) -> bool:
        is_new = record.getMessage() not in self._told
        self._told.add(record.getMessage())
        return is_new

    def _print(self, record: logging.LogRecord) -> None:
        stamp = time.strftime("%Y-%m-%d %H:%M:%S ", time.localtime(record.created))
        prefix = stamp if self.timestamps else ""
        if record.levelno >= logging.WARNING:
            prefix += "note: "
        with suppress(OSError):  # a closed terminal or a full disk is no reason to stop working
            sys.stderr.write(_wrapped(prefix + text.message(record.getMessage())) + "\n")


def _wrapped(line: str) -> str:
    """Break a line between words for the terminal. A path or a flag stays whole, to be copied."""
    try:
        width = os.get_terminal_size(sys.stderr.fileno()).columns
    except (OSError, ValueError):  # it is no terminal
        width = 0
    whole: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    return textwrap.fill(line, width, subsequent_indent="  ", **whole) if width else line


notices = Notices()


def show_notices() -> None:
    """Send ctpd's log records to standard error from now on."""
    logger = logging.getLogger("ctpd")
    logger.setLevel(logging.INFO)
    logger.addHandler(notices)


class Spinner:
    """The words beside a spinner, with the seconds for which they have stood."""

    def __init__(self, words: str) -> None:
        self.update(words)

    def update(self, words: str) -> None:
        """Show other words, and count the seconds anew."""
        self.words, self._started, self._old_news = words, time.monotonic(), notices.latest

    def __rich__(self) -> Text:
        seconds = time.monotonic() - self._started
        news, words = notices.latest, self.words
        if news and news is not self._old_news and news.levelno == logging.INFO:
            words = news.getMessage()
        clock = f" ({seconds:.0f} s)" if seconds >= _QUIET_SECONDS else ""
        return Text(text.message(words) + clock)


_shown: ContextVar[Spinner] = ContextVar("shown")


@contextmanager
def spinning(words: str) -> Iterator[Spinner]:
    """Show a spinner with these words while the block runs, or give them to one that is showing.

    A log line of progress replaces the words.
    """
    if outer := _shown.get(None):
        outer.update(words)
        yield outer
        return
    token = _shown.set(spinner := Spinner(words))
    console = text.make_console(stderr=True)
    try:
        with notices.held_back() if console.is_terminal else nullcontext(), console.status(spinner):
            yield spinner
    finally:
        _shown.reset(token)
