"""Notes on what was read. They are kept with a map, and told again whenever that is used."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_log = logging.getLogger(__name__)
_told: ContextVar[list[str]] = ContextVar("told")


def note(message: str, *arguments: object) -> None:
    """Takes what a logger takes."""
    words = message % arguments if arguments else message
    _told.get([]).append(words)
    _log.warning("%s", words)


@contextmanager
def recorded_notes() -> Iterator[list[str]]:
    """Even if no logger would show them."""
    notes: list[str] = []
    token = _told.set(notes)
    try:
        yield notes
    finally:
        _told.reset(token)
        _told.get([]).extend(notes)  # for a recording around this one
