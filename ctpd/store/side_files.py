"""The files beside an SQLite store: its write-ahead log, that log's index, and ctpd's lock."""

import os
import stat
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path

_POLL = 0.002  # seconds


def lock_file(store: Path) -> Path:
    """Return the path of the file that the store's writers lock."""
    return Path(f"{store}-lock")


def try_to_lock(store: Path, held: ExitStack, seconds: float) -> bool:
    """Try for so many seconds to take the writers' lock, which then lasts as long as `held`."""
    from filelock import FileLock  # which readers need not wait for

    try:
        held.enter_context(FileLock(lock_file(store)).acquire(seconds, _POLL))
    except TimeoutError:
        return False
    except PermissionError:
        if sys.platform == "win32" or not lock_file(store).exists():
            raise
        import fcntl

        # Another user made the file before the store was shared. Reading is enough to lock it.
        with ExitStack() as attempt:
            file = attempt.enter_context(lock_file(store).open("rb"))
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                time.sleep(_POLL)
                return False
            held.push(attempt.pop_all())
    return True


def share_side_files(store: Path) -> None:
    """Give the files beside the store its mode and group, since SQLite copies no group."""
    if sys.platform == "win32":
        return
    for path in (lock_file(store), Path(f"{store}-wal"), Path(f"{store}-shm")):
        with suppress(OSError):
            wanted, found = store.stat(), path.lstat()
            if not stat.S_ISREG(found.st_mode) or found.st_nlink > 1:
                continue
            if (found.st_mode ^ wanted.st_mode) & 0o666:
                path.chmod(wanted.st_mode & 0o666)
            owner = wanted.st_uid if os.geteuid() == 0 else found.st_uid
            if (found.st_uid, found.st_gid) != (owner, wanted.st_gid):
                os.chown(path, owner, wanted.st_gid, follow_symlinks=False)
