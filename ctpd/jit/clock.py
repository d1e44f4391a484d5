"""A clock that stops while a kernel is loaded or compiled, and news of that work.

A kernel is compiled at its first call, which may fall within a decision. Decisions are therefore
timed, and their time limits kept, by this clock. Importing this module does not import numba.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum, auto
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ctpd.cache.folder import CACHE_VARIABLE
from ctpd.jit.cache import cache_folder, writable_folder

_log = logging.getLogger(__name__)


class Stage(Enum):
    """What a process is doing with a kernel that it has just called for the first time."""

    LOADING = auto()
    COMPILING = auto()  # since the cache does not hold it
    READY = auto()


class KernelNews(NamedTuple):
    """How far a process has got with making a kernel ready."""

    kernel: str
    stage: Stage

    def __str__(self) -> str:
        return f"compiling the kernels, which happens once: {self.kernel.strip('_')}"


def _log_compiling(news: KernelNews) -> None:
    if news.stage == Stage.COMPILING:
        if writable_folder() != cache_folder():
            _warn_of_unwritable(cache_folder())
        _log.info("%s", news)


@cache
def _warn_of_unwritable(folder: Path) -> None:
    message = "cannot keep compiled kernels in %s; set %s to a folder that you can write"
    _log.warning(message, folder, CACHE_VARIABLE)


listeners: list[Callable[[KernelNews], None]] = [_log_compiling]


def announce(news: KernelNews) -> None:
    """Tell the listeners of a kernel, in this process or in one of its workers."""
    for listener in list(listeners):
        listener(news)


class _Clock:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._stops = 0  # under way, in any thread
        # One value, so that reading it needs no lock: the seconds lost, and the time if it stands.
        self._state: tuple[float, float | None] = 0.0, None

    def now(self) -> float:
        """Return the seconds since some fixed moment, without those spent on readying kernels."""
        lost, standing_at = self._state
        return time.perf_counter() - lost if standing_at is None else standing_at

    @contextmanager
    def stopped(self) -> Iterator[None]:
        """Stop the clock within the block."""
        self._count_stops(+1)
        try:
            yield
        finally:
            self._count_stops(-1)

    def _count_stops(self, change: int) -> None:
        with self._lock:
            self._stops += change
            present = self.now()
            self._state = time.perf_counter() - present, present if self._stops else None


_clock = _Clock()
now, stopped = _clock.now, _clock.stopped
