"""Where log records go: to plain lines, or to the dashboard while it has the screen."""

import logging
import os
import sys
import textwrap
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ctpd.ui import text

_MOST_HELD = 20  # of the first warnings, and as many of the last


class Notices(logging.Handler):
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
        """Warnings are printed afterwards, when they will stay on the screen."""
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
        """Around work that is done again and again, and would repeat its notes."""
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
        prefix = (stamp if self.timestamps else "") + "note: " * (record.levelno >= logging.WARNING)
        with suppress(OSError):  # a closed terminal or a full disk is no reason to stop working
            sys.stderr.write(_wrapped(prefix + text.message(record.getMessage())) + "\n")


def _wrapped(line: str) -> str:
    """A terminal would break it in mid-word. A path or a flag stays whole, to be copied."""
    try:
        width = os.get_terminal_size(sys.stderr.fileno()).columns
    except (OSError, ValueError):  # it is no terminal
        width = 0
    whole: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    return textwrap.fill(line, width, subsequent_indent="  ", **whole) if width else line


notices = Notices()


def show_notices() -> None:
    logger = logging.getLogger("ctpd")
    logger.setLevel(logging.INFO)
    logger.addHandler(notices)
