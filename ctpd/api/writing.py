"""Writing to the store from trio, in a process that has no store proxy."""

import itertools
from collections.abc import Callable
from typing import TypeVar

import trio

from ctpd.store.address import Address
from ctpd.store.database import Database, StoreLockedError, warn_of_lock
from ctpd.store.opening import open_store

Result = TypeVar("Result")

_LOCK_TIMEOUT = 0.5  # seconds an attempt, and so about the longest that a cancellation waits
_QUIET_ATTEMPTS = 4


async def write_to(
    address: Address, transaction: Callable[[Database], Result], *, create: bool = False
) -> Result:
    """Waits out a lock. Its thread is never abandoned, so nothing is written after it has ended."""

    def attempt() -> Result:
        with open_store(address, create=create, lock_timeout=_LOCK_TIMEOUT) as database:
            return transaction(database)

    attempts = itertools.count(1)
    while True:
        try:
            return await trio.to_thread.run_sync(attempt)
        except StoreLockedError:
            if next(attempts) == _QUIET_ATTEMPTS:
                warn_of_lock(address)
