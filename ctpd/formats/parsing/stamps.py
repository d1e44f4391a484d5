"""What a reading depended on: the files that it opened, and those that it looked for."""

import hashlib
import os
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple

_MOST_HASHED = 2**30  # bytes. Only a raster is larger, of which little is read
_TICK = 2.0  # seconds within which a file system may give two changes one time


class Stamp(NamedTuple):
    path: str  # as it was given, and so perhaps from the working folder
    prefix: str | None  # if the path is a folder: of the names of the files that count
    state: str | None  # None if no change could be told, as in a pipe

    def holds(self) -> bool:
        return self.state is not None and self.state == _state(Path(self.path), self.prefix)


_stamps: ContextVar[list[Stamp] | None] = ContextVar("stamps", default=None)


def depend_on(path: Path, prefix: str | None = None) -> None:
    """Before it is read. With a prefix, on the files in that folder whose names begin so."""
    stamps = _stamps.get()
    if stamps is not None and (str(path), prefix) not in (each[:2] for each in stamps):
        stamps.append(Stamp(str(path), prefix, _state(path, prefix)))


def depend_on_all(stamps: Iterable[Stamp]) -> None:
    """Add the stamps of a finished reading to those of any reading that it is a part of."""
    if (outer := _stamps.get()) is not None:
        outer.extend(stamps)


@contextmanager
def recorded_stamps() -> Iterator[list[Stamp]]:
    token = _stamps.set(stamps := list[Stamp]())
    try:
        yield stamps
    finally:
        _stamps.reset(token)


def _state(path: Path, prefix: str | None) -> str | None:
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
    """Its content's hash, since times can be set. For a huge file, its times will have to do."""
    if not path.is_file():
        return None
    if (state := path.stat()).st_size <= _MOST_HASHED:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    if time.time() - state.st_ctime < _TICK:
        return None
    return ascii((state.st_dev, state.st_ino, state.st_size, state.st_mtime_ns, state.st_ctime_ns))
