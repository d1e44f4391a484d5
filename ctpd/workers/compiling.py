"""Filling the kernel cache before workers start, so that they do not each compile."""

import itertools
import logging
import os
import re
import subprocess
import time
from collections.abc import Callable

import trio

from ctpd.errors import CtpdError, first_error
from ctpd.jit.cache import compiled_marker
from ctpd.workers.child import end_process, start_module

ShowStep = Callable[[int, int, str], None]  # steps begun before it, steps in all, and its name

_MOST_COMPILERS = 2  # UCT takes as long as all the rest
_STEP = re.compile(r"one of (?P<total>\d+) steps: (?P<name>.+)")
_log = logging.getLogger(__name__)


def log_step(begun: int, total: int, name: str) -> None:
    _log.info("compiling the kernels, which happens once: %s (%d of %d)", name, begun + 1, total)


async def ensure_compiled(show: ShowStep = log_step) -> None:
    """In processes of their own, because a compiler in mid-work cannot be interrupted."""
    if compiled_marker().exists():
        return
    started, begun = time.monotonic(), itertools.count()
    with first_error():
        async with trio.open_nursery() as nursery:
            for _ in range(min(_MOST_COMPILERS, os.cpu_count() or 1)):
                nursery.start_soon(_compile, lambda total, name: show(next(begun), total, name))
    _log.info("compiled the kernels in %.0f seconds", time.monotonic() - started)


async def _compile(on_step: Callable[[int, str], None]) -> None:
    unread, last_line = b"", ""
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    process = await start_module("ctpd.policies.warmup", **streams)
    try:
        assert process.stdout is not None
        async for data in process.stdout:
            *lines, unread = (unread + data).split(b"\n")
            for line in filter(None, (each.decode(errors="replace").strip() for each in lines)):
                if step := _STEP.fullmatch(line):
                    on_step(int(step["total"]), step["name"])
                else:
                    last_line = line
        if await process.wait() != 0:
            cause = last_line or "the compiler was killed"
            raise CtpdError(f"the kernels did not compile: {cause}")
    finally:
        await end_process(process)
