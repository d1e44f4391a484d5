"""Filling the kernel cache before workers start, so that they do not each compile."""

import logging
import subprocess
import time

from ctpd.errors import CtpdError
from ctpd.kernels.cache import compiled_marker
from ctpd.workers.child import end_process, start_module

_log = logging.getLogger(__name__)


async def ensure_compiled() -> None:
    """In a process of its own, because a compiler in mid-work cannot be interrupted."""
    if compiled_marker().exists():
        return
    _log.info("compiling the kernels; this happens once, and takes about 20 seconds")
    started = time.monotonic()
    process = await start_module(
        "ctpd.policies.warmup", stdin=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    try:
        assert process.stderr is not None
        complaints = b"".join([data async for data in process.stderr])
        if await process.wait() != 0:
            cause = complaints.decode(errors="replace").strip().rpartition("\n")[2]
            raise CtpdError(f"the kernels did not compile: {cause or 'the compiler was killed'}")
    finally:
        await end_process(process)
    _log.info("compiled the kernels in %.0f seconds", time.monotonic() - started)
