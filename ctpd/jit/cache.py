"""Where compiled kernels are kept. Importing this module does not import numba.

A kernel's files are named by a digest of what it is compiled from, so installations share a folder.
"""

import atexit
import os
import shutil
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from ctpd.cache.folder import cache_root

_SPARE_VARIABLE = "CTPD_SPARE_KERNELS"  # by which child processes find the temporary folder
_UNUSED_SECONDS = 30 * 86_400  # after which a kernel is removed


def cache_folder() -> Path:
    """Return the folder that keeps kernels from one command to the next."""
    return cache_root() / "kernels"


def folders() -> list[Path]:
    """Return the folders that may hold kernels: the cache, and any temporary one."""
    spare = os.environ.get(_SPARE_VARIABLE)
    return [cache_folder(), Path(spare)] if spare else [cache_folder()]


def writable_folder() -> Path:
    """Return the cache or, if that cannot be written, a folder that lasts as long as this process.

    Child processes that start afterwards share that folder.
    """
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    spare = os.environ[_SPARE_VARIABLE] = tempfile.mkdtemp(prefix="ctpd-kernels-")
    atexit.register(shutil.rmtree, spare, ignore_errors=True)
    return Path(spare)


def mark_used(folder: Path, name: str) -> None:
    """Keep a kernel's files from being removed as unused, if the folder can be written."""
    with suppress(OSError):
        os.utime(folder / f"{name}.nbi")
        os.utime(folder / f"{name}.1.nbc")


def remove_unused() -> None:
    """Remove the kernels that no process has loaded for a month."""
    long_ago = time.time() - _UNUSED_SECONDS
    for pattern in ("*.nb[ci]", "*.nb[ci].tmp.*", f"*-{'[0-9a-f]' * 32}.lock"):
        for path in cache_folder().glob(pattern):
            with suppress(OSError):  # it is another user's, or already gone
                if path.stat().st_mtime < long_ago:
                    path.unlink()
