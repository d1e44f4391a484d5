"""The `ctpd` process: its streams, its signals and its exit."""

import errno
import gc
import io
import os
import signal
import sys
from typing import NoReturn

from ctpd.cli.statuses import FAILED, INTERRUPTED

# Allocations before a collection. At Python's own 700, collecting takes a sixth of the start-up.
_FIRST_GC_THRESHOLD, _GC_THRESHOLD = 500_000, 50_000
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)


def main() -> NoReturn:
    gc.set_threshold(_FIRST_GC_THRESHOLD)  # which the imports do not reach
    gc.callbacks.append(lambda *_: gc.set_threshold(_GC_THRESHOLD))
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # more only slow numpy's and SciPy's import
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    _fill_closed_streams()
    _choose_encodings()
    try:
        status = _run()
    except KeyboardInterrupt:  # before any command has begun
        status = INTERRUPTED
    gc.freeze()  # or Python would spend a tenth of a second on collecting at exit
    sys.exit(status)


def _run() -> int:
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
    """In order, so that each takes its own descriptor, which the store might otherwise get."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            nowhere = os.open(os.devnull, os.O_RDWR)
            os.set_inheritable(nowhere, True)
            setattr(sys, name, os.fdopen(nowhere, mode))


def _choose_encodings() -> None:
    """A terminal may lack ± or Braille, but a file must keep every name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="replace")
