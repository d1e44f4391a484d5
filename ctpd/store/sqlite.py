"""A store in one file, with its write-ahead log and ctpd's lock beside it."""

import math
import os
import sqlite3
import stat
import sys
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from sqlalchemy import (
    Connection,
    Double,
    Insert,
    NullPool,
    QueuePool,
    Table,
    create_engine,
    inspect,
    literal_column,
)
from sqlalchemy.dialects.sqlite import insert

from ctpd.errors import CtpdError, InputError
from ctpd.store.address import Address
from ctpd.store.database import Database, StoreUnavailableError, driver_of

_OLDEST = 3, 35  # for RETURNING
_ATTEMPT, _POLL = 0.25, 0.002  # seconds
_LOCKED = {sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL}
_PASSING = _LOCKED | {sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN}
_NOT_A_STORE = {sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT}
_READING = {
    sqlite3.SQLITE_SELECT,
    sqlite3.SQLITE_READ,
    sqlite3.SQLITE_FUNCTION,
    sqlite3.SQLITE_RECURSIVE,
}


class SqliteDatabase(Database):
    now = literal_column("((julianday('now') - 2440587.5) * 86400.0)", Double)

    def __init__(self, address: Address, path: Path, lock_timeout: float = math.inf) -> None:
        super().__init__(address, lock_timeout)
        if sqlite3.sqlite_version_info < _OLDEST:
            raise CtpdError(
                f"this Python has SQLite {sqlite3.sqlite_version}, and ctpd needs"
                f" {'.'.join(map(str, _OLDEST))} or later. Use another Python, or Postgres."
            )
        self._path = path.resolve()
        # A connection to an immutable file notices no later change, so it serves one transaction.
        pool = QueuePool if self._may_write() else NullPool
        self.engine = create_engine("sqlite://", creator=self._connect, poolclass=pool)

    def enter_schema(self, connection: Connection, marker: str) -> list[str]:
        inspector = inspect(connection)
        return inspector.get_table_names() + inspector.get_view_names()

    def append(self, connection: Connection, table: Table, rows: Sequence[Sequence[Any]]) -> None:
        if rows:
            columns, marks = ", ".join(table.c.keys()), ", ".join("?" * len(table.c))
            statement = f"INSERT INTO {table.name} ({columns}) VALUES ({marks})"
            connection.exec_driver_sql(statement, list(rows))

    def insert_new(self, table: Table) -> Insert:
        return insert(table).on_conflict_do_nothing()

    def serialize_writers(self, connection: Connection) -> None:
        """Do nothing, since SQLite has only one writer at a time."""

    @contextmanager
    def stream_untrusted(self, query: str) -> Iterator[Iterator[Sequence[Any]]]:
        with self.read() as connection:
            driver = driver_of(connection)
            with suppress(sqlite3.OperationalError):  # their first use would count as a write
                driver.execute("SELECT 1 FROM json_each('[]'), json_tree('[]')").close()
            # Even a read-only connection can ATTACH and VACUUM INTO; an authorizer stops those.
            driver.set_authorizer(_authorize)
            driver.set_progress_handler(lambda: 0, 100_000)  # lets Ctrl-C into a long query
            try:
                with closing(_rows(driver, query)) as rows:
                    yield rows
            finally:
                driver.set_authorizer(None)
                driver.set_progress_handler(None, 0)

    def _may_write(self) -> bool:
        paths = self._path, self._path.parent
        return all(os.access(path, os.W_OK) for path in paths if path.exists())

    def _connect(self) -> sqlite3.Connection:
        # Reading makes side files. One who may not write cannot, or would leave them behind to
        # block the store's owner. Without them no writer is at work, so none are needed.
        immutable = not self._may_write() and not Path(f"{self._path}-wal").exists()
        uri = self._path.as_uri() + ("?immutable=1" if immutable else "")
        # isolation_level=None leaves BEGIN to us: the driver's own omits it before DDL.
        return sqlite3.connect(
            uri, uri=True, timeout=_ATTEMPT, isolation_level=None, check_same_thread=False
        )

    def _begin_read(self, connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN")
        self._execute_when_unlocked(connection, "SELECT count(*) FROM sqlite_master")
        _share_side_files(self._path)

    @contextmanager
    def _write_transaction(self, schema: bool) -> Iterator[Connection]:
        if not self._may_write():
            raise InputError(f"{self.address}: cannot write there; name another store with --db")
        with self._only_writer(), self.engine.connect() as connection:
            # Each time, since a store that was restored from a dump has lost the setting.
            self._execute_when_unlocked(connection, "PRAGMA journal_mode = WAL")
            self._execute_when_unlocked(connection, "PRAGMA synchronous = FULL")
            # With foreign keys on, a migration that rebuilds a table would delete its children.
            driver_of(connection).execute(f"PRAGMA foreign_keys = {'OFF' if schema else 'ON'}")
            # A deferred transaction that finds its snapshot stale fails at once instead of waiting.
            self._execute_when_unlocked(connection, "BEGIN IMMEDIATE")
            _share_side_files(self._path)
            connection.begin()  # so that SQLAlchemy knows of it
            yield connection
            if schema and connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise CtpdError(f"{self.address}: rows refer to missing rows; nothing was changed")
            connection.commit()

    @contextmanager
    def _only_writer(self) -> Iterator[None]:
        """Hold the file lock that keeps ctpd's other writers out.

        SQLite before 3.51.3 can lose a commit that races with another connection's checkpoint.
        A checkpoint runs within COMMIT, after SQLite's own lock is released, but inside this one.
        """
        with ExitStack() as held:
            try:
                self._wait_until(lambda: _try_to_lock(self._path, held, _ATTEMPT))
            except OSError as error:
                cause = f"{self.address}: cannot use {_lock_file(self._path)}: {error.strerror}"
                if isinstance(error, PermissionError):
                    raise InputError(f"{cause}. Give it the store's mode and group.") from None
                raise StoreUnavailableError(cause) from None
            yield

    def _execute_when_unlocked(self, connection: Connection, statement: str) -> None:
        """Execute a statement, and try again while another connection holds the lock."""

        def attempt() -> bool:
            try:
                driver_of(connection).execute(statement).close()
            except sqlite3.OperationalError as error:
                if _code(error) in _LOCKED:
                    return False
                raise
            return True

        self._wait_until(attempt)

    def _translate(self, error: BaseException) -> CtpdError:
        if _code(error) in _NOT_A_STORE:
            return InputError(f"{self.address}: this is not a ctpd store, or is damaged ({error})")
        kind = StoreUnavailableError if _code(error) in _PASSING else CtpdError
        return kind(f"{self.address}: {error}")


def _code(error: BaseException | None) -> int:
    """Return the error's primary result code, without the bits that extend it."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _authorize(action: int, *_: str | None) -> int:
    """Let a user's query do only what reads."""
    return sqlite3.SQLITE_OK if action in _READING else sqlite3.SQLITE_DENY


def _rows(driver: sqlite3.Connection, query: str) -> Generator[Sequence[Any]]:
    """Run a user's query, and yield its column names and then its rows."""
    try:
        cursor = driver.execute(query)
        if cursor.description is None:
            raise InputError("the query is empty")
        yield [column[0] for column in cursor.description]
        yield from cursor
    except sqlite3.Error as error:
        if _code(error) == sqlite3.SQLITE_INTERRUPT:
            raise KeyboardInterrupt from None
        if _code(error) in _PASSING | _NOT_A_STORE:
            raise
        if _code(error) == sqlite3.SQLITE_AUTH or "authoriz" in str(error):
            raise InputError("sql is read-only: it runs one SELECT") from None
        raise InputError(f"the query failed: {error}") from None


def _lock_file(store: Path) -> Path:
    """Return the path of the file that the store's writers lock."""
    return Path(f"{store}-lock")


def _try_to_lock(store: Path, held: ExitStack, seconds: float) -> bool:
    """Try for so many seconds to take the writers' lock, which then lasts as long as `held`."""
    from filelock import FileLock  # which readers need not wait for

    try:
        held.enter_context(FileLock(_lock_file(store)).acquire(seconds, _POLL))
    except TimeoutError:
        return False
    except PermissionError:
        if sys.platform == "win32" or not _lock_file(store).exists():
            raise
        import fcntl

        # Another user made the file before the store was shared. Reading is enough to lock it.
        with ExitStack() as attempt:
            file = attempt.enter_context(_lock_file(store).open("rb"))
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                time.sleep(_POLL)
                return False
            held.push(attempt.pop_all())
    return True


def _share_side_files(store: Path) -> None:
    """Give the files beside the store its mode and group, since SQLite copies no group."""
    if sys.platform == "win32":
        return
    for path in (_lock_file(store), Path(f"{store}-wal"), Path(f"{store}-shm")):
        with suppress(OSError):
            wanted, found = store.stat(), path.lstat()
            if not stat.S_ISREG(found.st_mode) or found.st_nlink > 1:
                continue
            if (found.st_mode ^ wanted.st_mode) & 0o666:
                path.chmod(wanted.st_mode & 0o666)
            owner = wanted.st_uid if os.geteuid() == 0 else found.st_uid
            if (found.st_uid, found.st_gid) != (owner, wanted.st_gid):
                os.chown(path, owner, wanted.st_gid, follow_symlinks=False)
