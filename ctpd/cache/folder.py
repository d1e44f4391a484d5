"""The folder of blobs. Nothing depends on it: a file that is missing or damaged is made again."""

import hashlib
import mmap
import os
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import platformdirs

from ctpd.cache.blobs import Blob
from ctpd.version import __version__

CACHE_VARIABLE = "CTPD_CACHE_DIR"
FEWEST_ROADS = 2000  # a smaller map is made again as quickly as it is found here

_MOST_BYTES = 4 * 2**30  # of all files; those that were used longest ago go first
_MOST_SECONDS = 30 * 86_400  # that a file stays unused
_FEWEST_MAPPED_BYTES = 2**21  # each mapping holds a file open, and a daemon may have many maps
_MAKERS = "cache", "model", "io", "geo", "hazards", "graph"  # the packages whose results are kept


def cache_root() -> Path:
    """Return the folder that holds the cached maps and kernels."""
    return Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("ctpd"))


def is_worth_keeping(roads: int) -> bool:
    """Tell whether a map of so many roads is found here sooner than it is made again."""
    return roads >= FEWEST_ROADS


def fetch(kind: str, key: str) -> Blob | None:
    """Return the blob kept under the key, if any. Writing to its arrays changes no file."""
    path = _path(kind, key)
    with suppress(OSError):
        os.utime(path)
    with suppress(OSError, ValueError), path.open("rb") as file:
        if os.fstat(file.fileno()).st_size < _FEWEST_MAPPED_BYTES:
            facts, arrays = Blob.parse(bytearray(file.read()))
        else:
            facts, arrays = Blob.parse(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY))
        if facts["file"] == path.name:
            return Blob(facts["own"], arrays)
    return None


def keep(kind: str, key: str, blob: Blob) -> None:
    """Put a blob in the cache, unless the folder is full or cannot be written."""
    path = _path(kind, key)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        _make_room(path.parent)
        handle, unfinished = tempfile.mkstemp(".blob", "unfinished-", path.parent)
        try:
            with os.fdopen(handle, "wb") as file:
                file.writelines(Blob({"file": path.name, "own": blob.facts}, blob.arrays).pieces())
            Path(unfinished).replace(path)
        finally:
            Path(unfinished).unlink(missing_ok=True)


def _path(kind: str, key: str) -> Path:
    digest = hashlib.sha256(ascii((_makers(), key)).encode()).hexdigest()
    return cache_root() / "maps" / f"{kind}-{digest}.blob"


@cache
def _makers() -> str:
    """Return a text that tells this ctpd's source from any other, even of the same version."""
    root = Path(__file__).parents[1]
    sources = sorted(path for package in _MAKERS for path in (root / package).rglob("*.py"))
    states = [(each.st_size, each.st_mtime_ns) for each in map(Path.stat, sources)]
    return ascii((__version__, sys.version, sys.byteorder, states))


def _make_room(folder: Path) -> None:
    """Remove the files that have long been unused, and the oldest ones past the size limit."""
    files, total, long_ago = [], 0, time.time() - _MOST_SECONDS
    for path in folder.glob("*.blob"):
        with suppress(OSError):  # another process has removed it
            files.append(((state := path.stat()).st_mtime, state.st_size, path))
    for used, size, path in sorted(files, reverse=True):
        total += size
        if used < long_ago or total > _MOST_BYTES:
            with suppress(OSError):
                path.unlink()
