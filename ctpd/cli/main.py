"""The `ctpd` process: its streams, its signals and its exit."""

import atexit
import errno
import gc
import io
import os
import sys
from contextlib import suppress
from typing import NoReturn

from ctpd.cli import FAILED, INTERRUPTED
from ctpd.cli.interrupts import Interrupts

# Allocations before a collection. At Python's own 700, collecting takes a sixth of the start-up.
_FIRST_GC_THRESHOLD, _GC_THRESHOLD = 500_000, 50_000
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)


def main() -> NoReturn:
    """Run the command that the process's arguments name, and exit with its status."""
    interrupts, status = Interrupts(), INTERRUPTED
    try:
        atexit.register(_exit_if_interrupted, interrupts)  # the first to register runs last
        gc.set_threshold(_FIRST_GC_THRESHOLD)  # which the imports do not reach
        gc.callbacks.append(_lower_gc_threshold)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # more only slow numpy's import
        _fill_closed_streams()
        _choose_encodings()
        status = _run()
        interrupts.should_raise = False
    except BaseException:
        interrupts.should_raise = False
        if not interrupts.received:  # else it is the interrupt, or what a library made of it
            raise
    if interrupts.received or status == INTERRUPTED:  # a daemon takes its signals itself
        interrupts.received = True
        atexit._run_exitfuncs()  # now, since Python would first wait for a thread that compiles
    gc.freeze()  # or Python would spend a tenth of a second on collecting at exit
    sys.exit(status)


def _lower_gc_threshold(*_: object) -> None:
    gc.set_threshold(_GC_THRESHOLD)
    gc.callbacks.remove(_lower_gc_threshold)


def _exit_if_interrupted(interrupts: Interrupts) -> None:
    """End an interrupted process with its status, without waiting for any thread."""
    interrupts.ignore()
    if interrupts.received:
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError, ValueError):
                stream.flush()
        os._exit(INTERRUPTED)


def _run() -> int:
    """Run the command on the command line, and return its exit status."""
    from ctpd.cli.commands import fail, run_command

    status = 0
    try:
        status = run_command(sys.argv[1:])
        sys.stdout.flush()
    except OSError as error:
        # Python flushes again at exit, and would complain of the same fault.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno not in _CLOSED_PIPE:
            return fail(str(error), FAILED, as_json=False)
    return status


def _fill_closed_streams() -> None:
    """Open the null device for each closed standard stream, lest the store get its descriptor."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            nowhere = os.open(os.devnull, os.O_RDWR)
            os.set_inheritable(nowhere, True)
            setattr(sys, name, os.fdopen(nowhere, mode))


def _choose_encodings() -> None:
    """Write UTF-8 to files, which must keep every name, and to a terminal what it can show."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="replace")
