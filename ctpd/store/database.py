"""Transactions on either database, and one vocabulary for what goes wrong in them."""

import logging
import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import Any, Self

from sqlalchemy import ColumnElement, Connection, Engine, Insert, Table
from sqlalchemy.exc import DBAPIError

from ctpd.errors import CtpdError
from ctpd.store.address import Address

_QUIET_WAIT = 3.0  # seconds
_log = logging.getLogger(__name__)


class StoreUnavailableError(CtpdError):
    """The store is locked, full or unreachable. The same call may succeed later."""


class StoreLockedError(StoreUnavailableError):
    """Another program's lock has outlasted the lock timeout."""


def warn_of_lock(address: Address) -> None:
    _log.warning("%s: waiting for another program to unlock it", address)


def driver_of(connection: Connection) -> Any:
    """Return the database driver's own connection, which lies under SQLAlchemy's."""
    return connection.connection.driver_connection


class Database(ABC):
    """A store's database, behind which all that differs between SQLite and Postgres is hidden."""

    engine: Engine
    now: ColumnElement[float]  # the database's clock, in seconds since 1970

    def __init__(self, address: Address, lock_timeout: float = math.inf) -> None:
        """Keep the address, and how many seconds a transaction waits for another's lock."""
        self.address, self.lock_timeout = address, lock_timeout

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.engine.dispose()

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """Open a transaction that reads one consistent snapshot."""
        with self._translated_errors(), self.engine.connect() as connection:
            self._begin_read(connection)
            yield connection

    @contextmanager
    def write(self, *, schema: bool = False) -> Iterator[Connection]:
        """Open a transaction that writes. With `schema`, no other migration runs beside it."""
        with self._translated_errors(), self._write_transaction(schema) as connection:
            yield connection

    @abstractmethod
    def enter_schema(self, connection: Connection, marker: str) -> list[str]:
        """Confine the transaction to the store's schema, and list the tables and views there.

        That is the one with the table `marker` if any is in reach, or else where new tables go.
        """

    @abstractmethod
    def append(self, connection: Connection, table: Table, rows: Sequence[Sequence[Any]]) -> None:
        """Insert many rows quickly. Each has all the table's columns, in order."""

    @abstractmethod
    def insert_new(self, table: Table) -> Insert:
        """Return an INSERT that skips the rows whose unique key is present."""

    @abstractmethod
    def serialize_writers(self, connection: Connection) -> None:
        """Wait for the end of any other write transaction that has called this."""

    @abstractmethod
    def stream_untrusted(self, query: str) -> AbstractContextManager[Iterator[Sequence[Any]]]:
        """Run a user's query, which cannot write, and yield its column names and then its rows."""

    @abstractmethod
    def _begin_read(self, connection: Connection) -> None: ...

    @abstractmethod
    def _write_transaction(self, schema: bool) -> AbstractContextManager[Connection]: ...

    @abstractmethod
    def _translate(self, error: BaseException) -> CtpdError: ...

    def _wait_until(self, attempt: Callable[[], bool]) -> None:
        """Repeat a short attempt at a lock until it succeeds, so that Ctrl-C is heard."""
        started, told = time.monotonic(), False
        while not attempt():
            waited = time.monotonic() - started
            if waited > self.lock_timeout:
                raise StoreLockedError(f"{self.address}: another program has it locked")
            if waited > _QUIET_WAIT and not told:
                warn_of_lock(self.address)
                told = True

    @contextmanager
    def _translated_errors(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, self.engine.dialect.loaded_dbapi.Error) as error:
            raise self._translate(getattr(error, "orig", None) or error) from None
