"""Choosing between this machine and a cluster."""

import re
from contextlib import AbstractAsyncContextManager
from importlib.util import find_spec

from ctpd.errors import InputError
from ctpd.workers.local import local_pool
from ctpd.workers.pool import Pool
from ctpd.workers.shares import Share

_ADDRESS = re.compile(r"((tcp|tls|wss?)://)?([\w.-]+|\[[\da-fA-F:.]+\]):(?P<port>\d{1,5})")


def check_scheduler(address: str | None) -> None:
    """Raises InputError for what is wrong before any connection is tried."""
    if address is None:
        return
    if not (found := _ADDRESS.fullmatch(address)) or not 0 < int(found["port"]) < 2**16:
        raise InputError(f"a scheduler's address has the form tcp://HOST:PORT, not {address!r}")
    if find_spec("distributed") is None:
        raise InputError("a scheduler needs Dask. Install it: pip install distributed")


def open_pool(
    workers: int, scheduler: str | None, share: Share, *, warm: bool
) -> AbstractAsyncContextManager[Pool]:
    """That share of the scheduler's cluster, or else of that many processes here."""
    if scheduler is None:
        return local_pool(workers, share, warm=warm)
    from ctpd.workers.cluster import cluster_pool

    return cluster_pool(scheduler, share)
