"""Notes to the user on what was read, and the state of the files that were read.

Both can be recorded, so that a cached map repeats its notes and is used only while it is current.
"""

import hashlib
import logging
import os
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

_log = logging.getLogger(__name__)
_notes: ContextVar[list[str]] = ContextVar("notes")
_held: ContextVar[list[str] | None] = ContextVar("held", default=None)
_MOST_HASHED = 2**30  # bytes. Only a raster is larger, of which little is read
_TICK = 2.0  # seconds within which a file system may give two changes one time


def note(message: str, *arguments: object) -> None:
    """Tell the user of something that calls for a decision. The arguments are a logger's."""
    words = message % arguments if arguments else message
    _notes.get([]).append(words)
    if (held := _held.get()) is None:
        _log.warning("%s", words)
    else:
        held.append(words)


def hint(words: str) -> None:
    """Tell the user of a flag that they have yet to give. Hints come before any held notes."""
    _log.warning("%s", words)


@contextmanager
def held_notes() -> Iterator[None]:
    """Show the notes that are given meanwhile only at the end, where they are read last."""
    held: list[str] = []
    token = _held.set(held)
    try:
        yield
    finally:
        _held.reset(token)
        for words in held:
            _log.warning("%s", words)


@contextmanager
def recorded_notes() -> Iterator[list[str]]:
    """Collect the notes that are given meanwhile, even if no logger would show them."""
    notes: list[str] = []
    token = _notes.set(notes)
    try:
        yield notes
    finally:
        _notes.reset(token)
        _notes.get([]).extend(notes)  # for a recording around this one


class FileState(NamedTuple):
    """What a file held when it was read, or which files of some name a folder held."""

    path: str  # as it was given, and so perhaps from the working folder
    prefix: str | None  # if the path is a folder: of the names of the files that count
    state: str | None  # None if no change could be told, as in a pipe

    def is_current(self) -> bool:
        """Tell whether the file or folder is still as it was."""
        return self.state is not None and self.state == _state(Path(self.path), self.prefix)


_files: ContextVar[list[FileState] | None] = ContextVar("files", default=None)


def depend_on(path: Path, prefix: str | None = None) -> None:
    """Record a file before it is read or, with a prefix, a folder's files that are named so."""
    files = _files.get()
    if files is not None and (str(path), prefix) not in (each[:2] for each in files):
        files.append(FileState(str(path), prefix, _state(path, prefix)))


def depend_on_all(files: Iterable[FileState]) -> None:
    """Add the files of a finished reading to those of any reading that it is a part of."""
    outer = _files.get()
    if outer is not None:
        outer.extend(files)


@contextmanager
def recorded_files() -> Iterator[list[FileState]]:
    """Collect the states of the files that are read or looked for meanwhile."""
    files: list[FileState] = []
    token = _files.set(files)
    try:
        yield files
    finally:
        _files.reset(token)


def _state(path: Path, prefix: str | None) -> str | None:
    """Return a text that changes when a file does, or when a folder's files of a prefix do."""
    try:
        if prefix is None:
            return _file_state(path)
        names = os.listdir(path) if path.is_dir() else []  # noqa: PTH208  (it may hold thousands)
        alike = (path / name for name in sorted(names) if name.lower().startswith(prefix.lower()))
        states = {each.name: _file_state(each) for each in alike if each.is_file()}
    except (OSError, ValueError):
        return None
    return None if None in states.values() else ascii(states)


def _file_state(path: Path) -> str | None:
    """Return the hash of a file's content, or for a huge file its size and times."""
    if not path.is_file():
        return None
    state = path.stat()
    if state.st_size <= _MOST_HASHED:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    if time.time() - state.st_ctime < _TICK:
        return None
    return ascii((state.st_dev, state.st_ino, state.st_size, state.st_mtime_ns, state.st_ctime_ns))
