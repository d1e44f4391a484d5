"""Opening a store, which is checked before anything is written to it."""

import logging
import math
import os
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import select

from ctpd.errors import CtpdError, InputError
from ctpd.store.address import Address
from ctpd.store.database import Database, StoreUnavailableError
from ctpd.store.revisions import REVISIONS, revision_of, upgrade
from ctpd.store.schema import daemons
from ctpd.store.sqlite import SqliteDatabase

_log = logging.getLogger(__name__)


class NoStoreError(InputError):
    def __init__(self, address: Address) -> None:
        super().__init__(
            f"{address}: no ctpd store is there. `ctpd run` makes one; --db names another."
        )


def connect(address: Address, lock_timeout: float = math.inf) -> Database:
    """Connect to the database, with no check that it holds a store."""
    if address.path:
        return SqliteDatabase(address, address.path, lock_timeout)
    try:
        from ctpd.store.postgres import PostgresDatabase
    except ImportError as error:
        raise InputError(
            f"Postgres needs its driver ({error}). Install it: pip install 'psycopg[binary]'"
        ) from None
    return PostgresDatabase(address, lock_timeout)


@contextmanager
def open_store(
    address: Address, *, create: bool = False, lock_timeout: float = math.inf
) -> Iterator[Database]:
    """Open a store, upgrading an older one. With `create`, a missing one is made."""
    _check_file(address, create)
    with connect(address, lock_timeout) as database:
        revision = _revision(database)
        if revision is None and not create:
            raise NoStoreError(address)
        if revision is None:
            upgrade(database)
        elif revision != REVISIONS[-1]:
            _upgrade_if_idle(database, revision)
        yield database


def upgrade_store(address: Address) -> str | None:
    """Create or migrate the store, and return the revision that it had."""
    _check_file(address, create=True)
    with connect(address) as database:
        revision = _revision(database)
        if revision != REVISIONS[-1]:
            upgrade(database)
        return revision


def _upgrade_if_idle(database: Database, revision: str) -> None:
    """Upgrade an older store, unless that would stop a daemon of the older ctpd."""
    older = f"{database.address}: an older ctpd wrote this store (schema {revision})"
    with database.read() as connection:
        if revision_of(database, connection) != revision:  # another process has upgraded it
            return
        at_work = select(daemons.c.name).where(daemons.c.expires_at > database.now)
        daemon = connection.scalar(at_work)
    if daemon:
        raise InputError(
            f"{older}, and its daemon {daemon} still holds a lease. Stop it and try again, or run"
            " `ctpd db upgrade`, which stops it and loses nothing."
        )
    try:
        upgrade(database)
    except StoreUnavailableError:
        raise
    except CtpdError as error:
        raise InputError(
            f"{older}, and it could not be upgraded ({error}). Have its owner run"
            " `ctpd db upgrade`, or open a copy."
        ) from None
    _log.warning("%s, and it now has schema %s", older, REVISIONS[-1])


def _revision(database: Database) -> str | None:
    with database.read() as connection:
        return revision_of(database, connection)


def _check_file(address: Address, create: bool) -> None:
    """Refuse a path that cannot be, or cannot become, an SQLite store."""
    path = address.path
    if path is None:
        return
    if path.exists():
        if not path.is_file():
            raise InputError(f"{address}: this is not a ctpd store; it is not a file")
        # SQLite takes a file of one byte for an empty database, and would write over it.
        if path.stat().st_size == 1:
            raise InputError(f"{address}: this is not a ctpd store")
    elif not create:
        raise NoStoreError(address)
    elif not path.parent.is_dir():
        raise InputError(f"{address}: the folder {path.parent} does not exist")
    elif not os.access(path.parent, os.W_OK):
        raise InputError(f"{address}: cannot write in that folder; name another store with --db")
