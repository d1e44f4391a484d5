"""Opening a store, which is checked before anything is written to it."""

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager

from ctpd.errors import InputError
from ctpd.store.address import Address
from ctpd.store.database import Database
from ctpd.store.revisions import REVISIONS, revision_of, upgrade
from ctpd.store.sqlite import SqliteDatabase


class NoStoreError(InputError):
    def __init__(self, address: Address) -> None:
        super().__init__(
            f"{address}: no ctpd store is there. `ctpd run` makes one; --db names another."
        )


def connect(address: Address, lock_timeout: float = math.inf) -> Database:
    """With no check of what is there."""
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
    _check_file(address, create)
    with connect(address, lock_timeout) as database:
        revision = _revision(database)
        if revision is None and not create:
            raise NoStoreError(address)
        if revision is None:
            upgrade(database)
        elif revision != REVISIONS[-1]:
            raise InputError(
                f"{address}: an older ctpd wrote this store (schema {revision}). Stop its"
                " daemons and run `ctpd db upgrade`."
            )
        yield database


def upgrade_store(address: Address) -> str | None:
    """Creates or migrates the store. Returns the revision that it had."""
    _check_file(address, create=True)
    with connect(address) as database:
        revision = _revision(database)
        if revision != REVISIONS[-1]:
            upgrade(database)
        return revision


def _revision(database: Database) -> str | None:
    with database.read() as connection:
        return revision_of(database, connection)


def _check_file(address: Address, create: bool) -> None:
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
