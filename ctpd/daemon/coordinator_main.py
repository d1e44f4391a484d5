"""The main program of a secondary coordinator.

It is sent the store's address and its options, and later each new number of parts into which the
workers are dealt. It answers with its warnings, a line of JSON each.
"""

import json
import logging
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, BinaryIO

from ctpd.errors import CtpdError, describe
from ctpd.workers.child_main import messages_from, take_pipes

_LAST_SECONDS = 5.0  # for a clean stop


class _ToParent(logging.Handler):
    """A log handler that sends warnings to the primary coordinator."""

    def __init__(self, pipe: BinaryIO) -> None:
        super().__init__(logging.WARNING)
        self._pipe = pipe

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):
            self._pipe.write(json.dumps(record.getMessage()).encode() + b"\n")


def _listen(counts: Iterator[bytes], options: "Future[Any]") -> None:
    """Follow the number of parts until the parent closes the pipe or ends, and then stop."""
    for count in counts:
        options.result().share.count = pickle.loads(count)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_LAST_SECONDS)
    os._exit(1)


def main() -> None:
    """Work as a daemon until nothing is left to claim, or the parent closes the pipe."""
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # until the daemon takes it
    source, replies = take_pipes()
    log = logging.getLogger("ctpd")
    log.addHandler(_ToParent(replies))
    messages, known = messages_from(source), Future[Any]()
    first = next(messages, None) or sys.exit()
    threading.Thread(target=_listen, args=(messages, known), daemon=True).start()

    from ctpd.daemon.lifecycle import run_daemon  # not before the parent's end can be heard

    address, options = pickle.loads(first)
    known.set_result(options)
    try:
        with suppress(KeyboardInterrupt):
            run_daemon(address, options)
    except (CtpdError, OSError) as error:
        log.warning("%s", describe(error))
        os._exit(1)
    os._exit(0)  # a usual exit would wait for the thread's hold on the pipe


if __name__ == "__main__":
    main()
