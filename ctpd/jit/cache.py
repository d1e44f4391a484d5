"""Where compiled kernels are kept. Importing this module does not import numba.

Each build has a folder. An installation of ctpd leaves a claim in the folder of its present build,
and each process holds a shared lock there. A folder with no recent claim and no lock is removed.
"""

import atexit
import hashlib
import logging
import os
import platform
import re
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from ctpd.cache.folder import CACHE_VARIABLE, cache_root

if sys.platform != "win32":  # where a folder with an open file cannot be renamed, which is enough
    import fcntl

_PLANNING = "model", "jit", "graph", "sampling", "solver", "policies"
_CLAIM_SECONDS = 30 * 86_400
_LOCK = "in-use"
_BUILD = re.compile("[0-9a-f]{16}")
_OWN_FILE = re.compile(r"in-use|claim-\w+|([\w-]+[.-])?(compiled|lock|done)|.+\.nb[ci](\.tmp\..+)?")
_log = logging.getLogger(__name__)


@cache
def cache_folder() -> Path:
    """A writable folder for this very build of the kernels."""
    root = str(cache_root())
    folder, claim = Path(root, _build_id()), f"claim-{_installation_id()}"
    try:
        _hold(folder)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        message = "cannot keep compiled kernels in %s (%s); set %s to a folder that you can write"
        _log.warning(message, root, error.strerror, CACHE_VARIABLE)
        # Child processes inherit the variable, so the kernels still compile once a command.
        root = os.environ[CACHE_VARIABLE] = tempfile.mkdtemp(prefix="ctpd-kernels-")
        atexit.register(shutil.rmtree, root, ignore_errors=True)
        _hold(folder := Path(root, folder.name))
    with suppress(OSError):
        (folder / claim).touch()
        for other in Path(root).iterdir():
            if other != folder and _BUILD.fullmatch(other.name) and not other.is_symlink():
                with suppress(OSError):  # it is locked, or another user's, or already gone
                    (other / claim).unlink(missing_ok=True)
                    _remove_if_unused(other)
    return folder


def compiled_marker() -> Path:
    """A file that exists once every kernel is in the cache."""
    return cache_folder() / "compiled"


def planning_sources() -> list[Path]:
    """The files that kernels are compiled from, and that decide what a policy answers."""
    root = Path(__file__).parents[1]
    return [path for package in _PLANNING for path in sorted((root / package).rglob("*.py"))]


def _hold(folder: Path) -> None:
    """Makes the folder, and keeps others from removing it until this process ends."""
    while True:
        folder.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):  # it was being removed just then
            lock = os.open(folder / _LOCK, os.O_RDONLY | os.O_CREAT, 0o666)
            if sys.platform != "win32":
                with suppress(OSError):  # where there are no locks, nothing is removed either
                    fcntl.flock(lock, fcntl.LOCK_SH)
            if os.path.samestat(os.fstat(lock), (folder / _LOCK).stat()):
                return


def _remove_if_unused(folder: Path) -> None:
    """A folder that holds any file of another kind than ours is left whole."""
    long_ago = time.time() - _CLAIM_SECONDS
    if any(claim.stat().st_mtime > long_ago for claim in folder.glob("claim-*")):
        return
    files = [path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir()]
    if not all(_OWN_FILE.fullmatch(path.name) for path in files):
        return
    # The first release neither claims nor locks, so only its files' times tell of its use.
    if folder / _LOCK not in files and (
        not any(folder.glob("kernels_*/*.nbi"))
        or any(max(each.st_atime, each.st_mtime) > long_ago for each in map(Path.stat, files))
    ):
        return
    # Under another name at once, so that nobody finds half a cache.
    doomed = folder.with_name(os.urandom(8).hex())
    if sys.platform == "win32":
        folder.rename(doomed)
    else:
        with (folder / _LOCK).open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            folder.rename(doomed)
    shutil.rmtree(doomed)


def _installation_id() -> str:
    """Stays the same when this ctpd is edited or upgraded, and differs from any other's."""
    settings = sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_"))
    place = platform.node(), sys.prefix, __file__, settings
    return hashlib.sha256(ascii(place).encode()).hexdigest()[:16]


def _build_id() -> str:
    """numba misses a change to a callee in another file, so all the sources go into the name.

    So do their paths and times and the processor, on which numba keys its own entries, and
    whether bounds are checked, on which it does not.
    """
    digest = hashlib.sha256(f"{sys.version} {version('numba')} {version('numpy')}".encode())
    digest.update(_processor() + os.environ.get("NUMBA_BOUNDSCHECK", "").encode())
    for source in planning_sources():
        digest.update(os.fsencode(f"{source} {source.stat().st_mtime_ns}") + source.read_bytes())
    return digest.hexdigest()[:16]


def _processor() -> bytes:
    """Machines of several kinds may share one home folder. Only Linux tells this cheaply."""
    try:
        with Path("/proc/cpuinfo").open("rb") as lines:
            return next((line for line in lines if line.startswith((b"flags", b"Features"))), b"")
    except OSError:
        return b""
