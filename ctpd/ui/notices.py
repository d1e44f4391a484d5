"""Where log records go: to plain lines, or to the dashboard while it has the screen."""

import logging
import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ctpd.ui import text

_MOST_HELD = 20


class Notices(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.timestamps = False
        self.latest: logging.LogRecord | None = None
        self._held: deque[logging.LogRecord] | None = None

    def emit(self, record: logging.LogRecord) -> None:
        self.latest = record
        if self._held is None:
            self._print(record)
        elif record.levelno >= logging.WARNING:
            self._held.append(record)

    @contextmanager
    def held_back(self) -> Iterator[None]:
        """Warnings are printed afterwards, when they will stay on the screen."""
        held = self._held = deque(maxlen=_MOST_HELD)
        try:
            yield
        finally:
            self._held = None
            for record in held:
                self._print(record)

    def _print(self, record: logging.LogRecord) -> None:
        stamp = time.strftime("%Y-%m-%d %H:%M:%S ", time.localtime(record.created))
        prefix = (stamp if self.timestamps else "") + "note: " * (record.levelno >= logging.WARNING)
        with suppress(OSError):  # a closed terminal or a full disk is no reason to stop working
            sys.stderr.write(f"{prefix}{text.message(record.getMessage())}\n")


notices = Notices()


def show_notices() -> None:
    logger = logging.getLogger("ctpd")
    logger.setLevel(logging.INFO)
    logger.addHandler(notices)
