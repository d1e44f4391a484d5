"""A spinner on a terminal, for work of unknown length."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar

from rich.text import Text

from ctpd.ui import text
from ctpd.ui.notices import notices

_QUIET_SECONDS = 2  # with the same words, after which it counts the time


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
