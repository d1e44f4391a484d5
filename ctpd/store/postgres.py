"""A store on a Postgres server.

Every setting, lock and cursor ends with its transaction, so a pooler may stand in between.
"""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg import pq
from psycopg.conninfo import conninfo_to_dict, make_conninfo
from sqlalchemy import Connection, Double, Insert, Table, create_engine, literal_column
from sqlalchemy.dialects.postgresql import insert

from ctpd.errors import CtpdError, InputError, did_you_mean, without_passwords
from ctpd.store.address import Address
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
# Without these a vanished server holds a call for as long as the system's TCP retries last.
_CONNECTION_DEFAULTS = {
    "fallback_application_name": "ctpd",
    "connect_timeout": "10",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "30000",
}
# psycopg goes through the hosts itself, and does not look for them in a service file.
_CHOICE_OF_HOST = "host", "hostaddr", "port", "target_session_attrs", "load_balance_hosts"
# Other clients are pooler of a pooler by these, which libpq does not know.
_POOLER_SETTING = re.compile(
    r"(?<=[?&\s])(?:prepare_threshold\s*=\s*(?P<threshold>\w+)|pgbouncer=true)(?:&|\s|$)"
)
_NO_SSL_MODE = "only-to-read-the-settings"


class PostgresDatabase(Database):
    now = literal_column("extract(epoch FROM clock_timestamp())::double precision", Double)

    def __init__(self, address: Address, lock_timeout: float = math.inf) -> None:
        super().__init__(address, lock_timeout)
        connector = _Connector(address)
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


class _Connector:
    """Opens connections to Postgres as psql would, directly or through a pooler."""

    def __init__(self, address: Address) -> None:
        """Read the address without connecting, and raise InputError if it could reach no server."""
        pooler = _POOLER_SETTING.search(address.conninfo)
        self._may_prepare = not pooler or (pooler["threshold"] or "").isdecimal()
        given = _parse_conninfo(_POOLER_SETTING.sub("", address.conninfo), address.name)
        _refuse_stray_password(given, address)
        implied = _implied_settings(given, address)
        self._settings = {"client_encoding": "utf8"} | _CONNECTION_DEFAULTS | implied | given

    def __call__(self) -> psycopg.Connection[Any]:
        """Open a connection, which prepares statements only if it is a direct one.

        A prepared statement belongs to a session, and a pooler may lend another at any time. A
        pooler is known by the process id that it makes up.
        """
        connection = psycopg.connect(make_conninfo(**self._settings), autocommit=True)
        try:
            backend = connection.execute("SELECT pg_backend_pid()").fetchone()
        except BaseException:
            connection.close()
            raise
        if not self._may_prepare or backend != (connection.info.backend_pid,):
            connection.prepare_threshold = None
        connection.autocommit = False
        return connection


def _parse_conninfo(conninfo: str, masked: str) -> dict[str, Any]:
    """Return an address's settings as libpq reads them. An error never quotes a password."""
    try:
        return conninfo_to_dict(conninfo)
    except UnicodeError:
        cause = "it is not UTF-8 text"
    except psycopg.Error as error:
        # libpq quotes the word at fault, which may be the rest of a password with a space in it.
        before_secrets = masked.partition("=***")[0]
        keywords = [each.keyword.decode() for each in pq.Conninfo.parse(b"")]
        cause, _, word = str(error).strip().removesuffix('"').rpartition(' "')
        word = word.partition('"')[0]
        if not cause:
            cause = word
        elif word in before_secrets:
            cause += f" {word!r}.{did_you_mean(word, keywords)}"
        else:
            cause = cause.removesuffix(":") + " [hidden]. Quote a password that has spaces."
    raise InputError(f"the store's address cannot be read: {without_passwords(cause)}")


def _refuse_stray_password(given: dict[str, Any], address: Address) -> None:
    """Refuse a URL in which libpq took part of a password for the host, port or database.

    The error of a connection would name those.
    """
    if address.conninfo.startswith("postgresql://"):
        has_login = "@" in address.conninfo.partition("?")[0]
        if "@" in given.get("host", "")[1:] or (has_login and "user" not in given):
            raise InputError("in a store's URL, write an @ in a login as %40, and a / as %2F")
    if not re.fullmatch(r"[\d, ]*", given.get("port", "")):
        raise InputError("a port in the store's address is not a number")


def _implied_settings(given: dict[str, Any], address: Address) -> dict[str, str]:
    """Return the settings that a service file and the environment add, by libpq's own rules.

    libpq shows those only for a connection, so this starts one with an invalid setting, which ends
    before any socket is opened.
    """
    attempt = pq.PGconn.connect_start(make_conninfo(**given | {"sslmode": _NO_SSL_MODE}).encode())
    try:
        if _NO_SSL_MODE not in (cause := attempt.error_message.decode(errors="replace")):
            raise InputError(f"{address}: {cause.strip()}")
        found = {each.keyword.decode(): each.val.decode() for each in attempt.info if each.val}
    finally:
        attempt.finish()
    return {key: found[key] for key in (*_CONNECTION_DEFAULTS, *_CHOICE_OF_HOST) if key in found}
