"""Following the store from a thread: the dashboard on a terminal, log lines anywhere else."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple, Protocol

from rich.live import Live

from ctpd.errors import describe
from ctpd.store.address import Address
from ctpd.store.database import Database
from ctpd.store.opening import connect
from ctpd.store.results import Progress
from ctpd.ui import text
from ctpd.ui.dashboard import Dashboard, preparing_line
from ctpd.ui.notebook import ProgressLine
from ctpd.ui.notices import notices
from ctpd.ui.screen import full_screen
from ctpd.ui.text import line
from ctpd.ui.watcher import Snapshot, TripPlayer, Watcher

_FASTEST_REFRESH = 0.35  # seconds
_SLOWEST_REFRESH = 2.0
# Shares of one core, at most, unless that would be slower than the slowest refresh.
_SCREEN_SHARE, _LOG_SHARE = 0.04, 0.002
_LOG_INTERVAL = 5.0
_NOTICE_SECONDS = 25.0
_log = logging.getLogger(__name__)


class _Display(Protocol):
    def show(self, snapshot: Snapshot) -> None: ...


class _Screen:
    """The dashboard, on the whole of a terminal."""

    def __init__(self, live: Live, watcher: Watcher, hint: str, is_daemon: bool) -> None:
        self._live, self._watcher, self._hint, self._is_daemon = live, watcher, hint, is_daemon
        self._player = TripPlayer(watcher.database)
        self._outdated: logging.LogRecord | None = None  # progress that a bar has replaced

    def show(self, snapshot: Snapshot) -> None:
        focus, notice = snapshot.focus, notices.latest
        footer = line((self._hint, "dim"))
        shown_for = getattr(notice, "shown_for", _NOTICE_SECONDS)
        is_fresh = (
            notice and notice is not self._outdated and time.time() - notice.created < shown_for
        )
        if snapshot.preparing and not (notice and is_fresh and notice.levelno >= logging.WARNING):
            footer, self._outdated = preparing_line(snapshot.preparing), notice
        elif notice and is_fresh:
            style = "yellow" if notice.levelno >= logging.WARNING else "cyan"
            footer = line((text.message(notice.getMessage()), style))
        elif focus and focus.error:
            footer = line((text.message(focus.error), "red"))
        report = self._watcher.report(focus) if focus else None
        trip = self._player.current(focus) if focus else None
        store = str(self._watcher.database.address)
        dashboard = Dashboard(store, snapshot, report, trip, footer, self._is_daemon)
        self._live.update(dashboard, refresh=True)


class _LogLines:
    """Logs a line when an experiment's status changes, and now and then while it runs."""

    def __init__(self, only: int | None) -> None:
        self._only = only
        self._told: dict[int, tuple[str, float]] | None = None

    def show(self, snapshot: Snapshot) -> None:
        now = time.monotonic()
        if self._told is None:
            old_news = [each for each in snapshot.queue if each.ended and self._only is None]
            self._told = {each.experiment: (each.status, now) for each in old_news}
        for each in snapshot.queue:
            status, since = self._told.get(each.experiment, ("", now))
            is_due = each.status != status or (status == "running" and now - since >= _LOG_INTERVAL)
            if is_due and self._only in (None, each.experiment):
                self._told[each.experiment] = each.status, now
                _log.info(
                    _describe(each, snapshot.seconds_left if each is snapshot.focus else None)
                )


class _InNotebook(NamedTuple):
    """Shows progress on one line under a notebook's cell."""

    line: ProgressLine
    is_daemon: bool

    def show(self, snapshot: Snapshot) -> None:
        if use := snapshot.preparing:
            words = f"preparing {use.policy} for {use.instance}, once"
            self.line.show(words, use.stage / use.stages)
        elif focus := snapshot.focus:
            words = _describe(focus, snapshot.seconds_left)
            if focus.status in ("queued", "interrupted") and not (
                self.is_daemon or snapshot.daemons
            ):
                words += ", and no daemon is at work yet"
            self.line.show(words, focus.ended_runs / focus.total)


@contextmanager
def following(
    address: Address, experiment_id: int, line: ProgressLine, *, is_daemon: bool
) -> Iterator[None]:
    """Show an experiment's progress on a notebook's line, if there is one."""
    with ExitStack() as stack:
        if line.is_seen:
            watcher = Watcher(stack.enter_context(connect(address)), experiment_id)
            stack.enter_context(_in_thread(watcher, _InNotebook(line, is_daemon)))
        yield


@contextmanager
def monitoring(
    database: Database, experiment_id: int | None, hint: str, *, is_daemon: bool
) -> Iterator[None]:
    """Show the dashboard or log lines. No fault or stall in them reaches the work."""
    console, watcher = text.make_console(stderr=True), Watcher(database, experiment_id)
    with ExitStack() as stack:
        display: _Display = _LogLines(experiment_id)
        if console.is_interactive:
            stack.enter_context(notices.held_back())
            display = _Screen(stack.enter_context(full_screen(console)), watcher, hint, is_daemon)
        stack.enter_context(_in_thread(watcher, display))
        yield


@contextmanager
def _in_thread(watcher: Watcher, display: _Display) -> Iterator[None]:
    """Keep a display up to date from another thread, while the block runs."""
    stop = threading.Event()
    thread = threading.Thread(target=_follow, args=(watcher, display, stop), daemon=True)
    try:
        thread.start()
        yield
    finally:
        stop.set()
        if thread.is_alive():
            thread.join(timeout=0.3)


def _follow(watcher: Watcher, display: _Display, stop: threading.Event) -> None:
    """Show snapshots until told to stop, pausing so as to use a small share of a core."""
    trouble, is_last = None, False
    cpu_share = _LOG_SHARE if isinstance(display, _LogLines) else _SCREEN_SHARE
    while not is_last:
        is_last, working = stop.is_set(), time.thread_time()
        try:
            if not is_last or isinstance(display, _LogLines):
                display.show(watcher.snapshot())
            trouble = None
        except Exception as error:
            if describe(error) != trouble:
                _log.warning("cannot show progress: %s", describe(error))
            trouble = describe(error)
        pause = (time.thread_time() - working) / cpu_share
        stop.wait(min(max(pause, _FASTEST_REFRESH), _SLOWEST_REFRESH))


def _describe(progress: Progress, seconds_left: float | None) -> str:
    """Describe an experiment's progress in one line."""
    words = f"{progress.title} {progress.status}: "
    words += f"{progress.done:,} of {progress.total:,} {progress.noun} done"
    if progress.gave_up:
        words += f", of which {progress.gave_up:,} gave up"
    if progress.failed:
        words += f", {progress.failed:,} failed"
    if seconds_left:
        words += f", {text.time_left(seconds_left)}"
    return f"{words}: {progress.error}" if progress.error else words
