"""The store ":memory:", which lasts as long as this process.

Several processes share any store, so it is a file after all, in a temporary folder.
"""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

MEMORY = ":memory:"

# Its pipe closes when this process ends, however it ends: a notebook's kernel is often killed.
_CLEANER = "import shutil, sys; sys.stdin.read(); shutil.rmtree(sys.argv[1], ignore_errors=True)"


def memory_store() -> str:
    """Its path. It is made at the first call."""
    return _store_of(os.getpid())


@cache
def _store_of(owner: int) -> str:
    # Not before now, as the database libraries are slow to import.
    from ctpd.store.address import Address
    from ctpd.store.opening import upgrade_store

    folder = tempfile.mkdtemp(prefix="ctpd-memory-")
    command = [sys.executable, "-I", "-S", "-c", _CLEANER, folder]
    quiet = subprocess.DEVNULL
    cleaner = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True
    )

    @atexit.register
    def clean() -> None:
        if os.getpid() == owner:  # and not a fork of it
            shutil.rmtree(folder, ignore_errors=True)
            cleaner.kill()
            cleaner.communicate()

    upgrade_store(Address.parse(path := str(Path(folder, "ctpd.db"))))
    return path
