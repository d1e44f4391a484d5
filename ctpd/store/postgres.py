"""A store on a Postgres server.

Every setting, lock and cursor ends with its transaction, so a pooler may stand in between.
"""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import psycopg
from sqlalchemy import Connection, Double, Insert, Table, create_engine, literal_column
from sqlalchemy.dialects.postgresql import insert

from ctpd.errors import CtpdError, InputError, without_passwords
from ctpd.store.address import Address
from ctpd.store.conninfo import Connector
from ctpd.store.database import Database, StoreLockedError, StoreUnavailableError, driver_of

_SCHEMA_LOCK, _TURN_LOCK = int.from_bytes(b"ctpd"), int.from_bytes(b"ctpdturn")
_EVERY_DIGIT = "SET LOCAL extra_float_digits = 3"  # a server may be set to round what it sends
# SQLSTATEs: a standby during a failover, and the two limits on a transaction's time.
_READ_ONLY, _TIMED_OUT = "25006", ("25P03", "25P04")
_PROGRAM_LIMIT = "54"  # a class, which the driver counts among the operational errors
# The server ends a writer that was paused in mid-transaction, which frees its rows for a takeover.
_WRITER_IDLE_LIMIT = "10s"

_ENTER_SCHEMA = """
    SELECT set_config('search_path', coalesce(
        (SELECT relnamespace::regnamespace::text FROM pg_class
         WHERE oid = to_regclass(%s) AND has_table_privilege(oid, 'SELECT')),
        quote_ident(current_schema())), true)
"""
# Those of an extension, such as PostGIS, are no sign of another program.
_TABLES = """
    SELECT relname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE nspname = current_schema() AND relkind IN ('r', 'p', 'f', 'v', 'm')
      AND NOT EXISTS (SELECT FROM pg_depend
                      WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    ORDER BY relname
"""
# Postgres requires a function with side effects to be declared volatile.
_VOLATILE_FUNCTIONS = """
    SELECT DISTINCT proname FROM pg_proc
    WHERE provolatile = 'v' AND lower(proname) = ANY(%s)
      AND NOT 'internal'::regtype = ANY(proargtypes)
      AND proname NOT IN ('random', 'clock_timestamp', 'pg_database_size', 'pg_relation_size',
                          'pg_table_size', 'pg_total_relation_size')
"""


class PostgresDatabase(Database):
    now = literal_column("extract(epoch FROM clock_timestamp())::double precision", Double)

    def __init__(self, address: Address, lock_timeout: float = math.inf) -> None:
        super().__init__(address, lock_timeout)
        connector = Connector(address)
        self.engine = create_engine("postgresql+psycopg://", creator=connector, pool_pre_ping=True)

    def enter_schema(self, connection: Connection, marker: str) -> list[str]:
        connection.exec_driver_sql(_ENTER_SCHEMA, (marker,))
        return list(connection.exec_driver_sql(_TABLES).scalars())

    def append(self, connection: Connection, table: Table, rows: Sequence[Sequence[Any]]) -> None:
        if rows:
            statement = f"COPY {table.name} ({', '.join(table.c.keys())}) FROM STDIN"
            with driver_of(connection).cursor() as cursor, cursor.copy(statement) as copy:
                for row in rows:
                    copy.write_row(row)

    def insert_new(self, table: Table) -> Insert:
        return insert(table).on_conflict_do_nothing()

    def serialize_writers(self, connection: Connection) -> None:
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_TURN_LOCK})")

    @contextmanager
    def stream_untrusted(self, query: str) -> Iterator[Iterator[Sequence[Any]]]:
        """Run the query in a cursor, which admits one SELECT, in a read-only transaction."""
        with self.read() as connection:
            driver = driver_of(connection)
            _refuse_side_effects(driver, query)
            with driver.cursor(name="user_query") as cursor:
                cursor.itersize = 2000
                yield _rows(cursor, query)

    def _begin_read(self, connection: Connection) -> None:
        snapshot = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY"
        connection.exec_driver_sql(f"{snapshot}; {_EVERY_DIGIT}")

    @contextmanager
    def _write_transaction(self, schema: bool) -> Iterator[Connection]:
        with self.engine.begin() as connection:
            settings = ["SET TRANSACTION ISOLATION LEVEL READ COMMITTED", _EVERY_DIGIT]
            if schema:
                settings.append(f"SELECT pg_advisory_xact_lock({_SCHEMA_LOCK})")
            if math.isfinite(self.lock_timeout):
                settings.append(f"SET LOCAL lock_timeout = {self.lock_timeout * 1000:.0f}")
            if math.isfinite(self.lock_timeout) and not schema:  # a migration computes at length
                settings.append(
                    f"SET LOCAL idle_in_transaction_session_timeout = '{_WRITER_IDLE_LIMIT}'"
                )
            connection.exec_driver_sql("; ".join(settings))
            yield connection

    def _translate(self, error: BaseException) -> CtpdError:
        if isinstance(error, psycopg.errors.ReadOnlySqlTransaction):
            self.engine.dispose()  # the next connection may reach the new primary
        return _kind_of(error)(f"{self.address}: {_first_line(error)}")


def _kind_of(error: BaseException) -> type[CtpdError]:
    """Return the class of ctpd's error that stands for one of the driver's."""
    state = getattr(error, "sqlstate", None) or ""
    if isinstance(error, psycopg.errors.LockNotAvailable):
        return StoreLockedError
    if isinstance(error, psycopg.OperationalError | psycopg.InterfaceError):
        return CtpdError if state.startswith(_PROGRAM_LIMIT) else StoreUnavailableError
    return StoreUnavailableError if state in (_READ_ONLY, *_TIMED_OUT) else CtpdError


def _first_line(error: BaseException) -> str:
    """Return the error's first line or, where several hosts were tried, the first about each."""
    first, *others = without_passwords(str(error)).strip().split("\n")
    by_host = [line.split(": ", 4)[-1] for line in others if line.startswith("- host: ")]
    return "; ".join(dict.fromkeys(by_host)) or first


def _refuse_side_effects(driver: Any, query: str) -> None:
    """Refuse a query that names a volatile function, which even a read-only one may call."""
    if re.search(r'u&"', query, re.IGNORECASE):
        raise InputError('sql is read-only, and cannot check a name written as U&"..."')
    words = re.findall(r"\w+", query.lower())
    for (name,) in driver.execute(_VOLATILE_FUNCTIONS, [words]):
        raise InputError(f"sql is read-only, and the function {name} may have side effects")


def _rows(cursor: Any, query: str) -> Iterator[Sequence[Any]]:
    """Run a user's query, and yield its column names and then its rows."""
    try:
        cursor.execute(query)
        yield [column.name for column in cursor.description]
        yield from cursor
    except psycopg.Error as error:
        if cursor.connection.broken:
            raise
        hint = " (sql is read-only: it runs one SELECT)" if error.sqlstate == "42601" else ""
        raise InputError(f"the query failed: {_first_line(error)}{hint}") from None
