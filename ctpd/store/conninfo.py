"""Connecting to Postgres as psql would, directly or through a pooler."""

import re
from typing import Any

import psycopg
from psycopg import pq
from psycopg.conninfo import conninfo_to_dict, make_conninfo

from ctpd.errors import InputError, did_you_mean, without_passwords
from ctpd.store.address import Address

# Without these a vanished server holds a call for as long as the system's TCP retries last.
_DEFAULTS = {
    "fallback_application_name": "ctpd",
    "connect_timeout": "10",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "30000",
}
# psycopg goes through the hosts itself, and does not look for them in a service file.
_CHOICE_OF_HOST = "host", "hostaddr", "port", "target_session_attrs", "load_balance_hosts"
# Other clients are told of a pooler by these, which libpq does not know.
_POOLER_SETTING = re.compile(
    r"(?<=[?&\s])(?:prepare_threshold\s*=\s*(?P<threshold>\w+)|pgbouncer=true)(?:&|\s|$)"
)
_NO_SSL_MODE = "only-to-read-the-settings"


class Connector:
    def __init__(self, address: Address) -> None:
        """Raises InputError for an address that could reach no server. It tries none."""
        told = _POOLER_SETTING.search(address.conninfo)
        self._may_prepare = not told or (told["threshold"] or "").isdecimal()
        given = _parse(_POOLER_SETTING.sub("", address.conninfo), address.name)
        self._settings = {"client_encoding": "utf8"} | _DEFAULTS | _implied(given, address) | given

    def __call__(self) -> psycopg.Connection[Any]:
        """A prepared statement belongs to a session, and a pooler may lend another at any time.

        A pooler greets its client with a process id of its own making, which gives it away.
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


def _parse(conninfo: str, masked: str) -> dict[str, Any]:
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


def _implied(given: dict[str, Any], address: Address) -> dict[str, str]:
    """What a service file and the environment add, by libpq's own rules.

    libpq shows that only of a connection. One with an invalid setting ends before any socket.
    """
    attempt = pq.PGconn.connect_start(make_conninfo(**given | {"sslmode": _NO_SSL_MODE}).encode())
    try:
        if _NO_SSL_MODE not in (cause := attempt.error_message.decode(errors="replace")):
            raise InputError(f"{address}: {cause.strip()}")
        found = {each.keyword.decode(): each.val.decode() for each in attempt.info if each.val}
    finally:
        attempt.finish()
    return {key: found[key] for key in (*_DEFAULTS, *_CHOICE_OF_HOST) if key in found}
