"""Where a store is, and how to name it without giving away a password."""

import logging
import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import quote, unquote

from ctpd.errors import InputError, without_passwords

_FORMS = (
    "an SQLite file's path, postgresql://USER:PASSWORD@HOST/DATABASE or 'host=HOST dbname=DATABASE'"
)
_NEVER_A_FILE = re.compile(
    r"://|^//[^/]*[:@]|password\s*=|^\W*(postgres|sqlite)[\w+]*:", re.IGNORECASE
)
_KEYWORD = re.compile(r"(^|[\s:;'\"])(host|hostaddr|port|dbname|service|user)\s*=", re.IGNORECASE)
_SETTING = re.compile(r"\s*\w+\s*=")
_SEMICOLONS = re.compile(r"\s*(?!password)\w+=[\w.,:-]*;", re.IGNORECASE)  # as .NET and ODBC have
_LIKE_A_SERVER = re.compile(
    r"""[\w\ ]+=.*                              # other keywords, or misspelt ones
      | [^/@]+(:.*)?@.*                         # user@host, and user:password@host
      | ([\w.-]+|\[[\da-f:]+\]):\d+([,/].*)?    # host:port
      | localhost | \d+(\.\d+){3} | (psql\s+)?-[hdUp]\s.*""",
    re.VERBOSE,
)
_SQLITE_SUFFIX = re.compile(r"\.(db|sqlite3?)$", re.IGNORECASE)
# Unlike libpq's grammar, this allows an @ in the user and a / in the password, as SQLAlchemy does.
_URL = re.compile(
    r"""(?P<scheme>\w+)(\+\w+)?://
        ((?P<user>[^:/?\[]*) (:(?!\d+(,[^/?]*)?(/[^?]*)?\?\w+=)(?P<password>[^@]*))? @)?
        (?P<place>[^?]*) (\?(?P<query>.*))?""",
    re.VERBOSE | re.DOTALL,
)
_HOSTS = re.compile(r"((\[[^\]]+\]|[^:,]*)(:\d*)?(,|$))+")
_log = logging.getLogger(__name__)


@dataclass(frozen=True, repr=False)
class Address:
    name: str  # about as the user wrote it, with any password masked
    path: Path | None = None  # of an SQLite store; it is absolute, and so outlasts a chdir
    conninfo: str = ""  # of a Postgres store, for libpq

    @classmethod
    def parse(cls, text: str) -> "Address":
        """No message repeats the text, since a password in a broken address cannot be found."""
        if is_file_name(text):
            return cls._sqlite(text)
        if _SETTING.match(text) and not _SEMICOLONS.match(text):
            if os.path.lexists(text):
                _tell_of_namesake(without_passwords(text))
            return cls(without_passwords(text.strip()), conninfo=text)
        url = _URL.fullmatch(text.strip())
        if not url:
            raise InputError(
                f"the store's address cannot be read. Give {_FORMS}. If it is a file's name, begin"
                " it with ./"
            )
        if url["scheme"].lower() == "sqlite":
            path = text.strip().partition("://")[2]
            if path[:1] not in ("/", "") or url["query"]:
                raise InputError("an SQLite URL has the form sqlite:///PATH, with no options")
            return cls._sqlite(unquote(path[1:]))
        if url["scheme"].lower() not in ("postgres", "postgresql"):
            raise InputError(f"ctpd has no {url['scheme']} store. Give {_FORMS}")
        conninfo = _for_libpq(url)
        return cls(without_passwords(conninfo), conninfo=conninfo)

    @classmethod
    def _sqlite(cls, path: str) -> "Address":
        if path in ("", ":memory:"):
            raise InputError(f"several processes share a store, so it must be {_FORMS}")
        try:
            return cls(path, Path(path).expanduser().absolute())
        except RuntimeError:
            raise InputError(f"{path}: there is no such home folder") from None

    def __repr__(self) -> str:
        return self.name


def is_file_name(text: str, folder: Path = Path()) -> bool:
    """Whether this is a path, relative to the folder, and not a URL or the address of a server."""
    if _NEVER_A_FILE.search(text):
        return False
    if text.startswith(("/", ".", "~")) or os.path.isabs(text):  # noqa: PTH117
        return True
    exists, parent = os.path.lexists(folder / text), Path(text).parent
    could_be_made = _SQLITE_SUFFIX.search(text) and os.path.lexists(folder / parent)
    if _KEYWORD.search(text):  # as in a folder for each user=NAME
        return bool(could_be_made and " " not in text and (exists or parent.name))
    return bool(exists or could_be_made or not _LIKE_A_SERVER.fullmatch(text.strip()))


@cache
def _tell_of_namesake(name: str) -> None:
    _log.warning(
        "%s is taken for a Postgres server; for the file of that name, write ./ first", name
    )


def _for_libpq(url: re.Match[str]) -> str:
    """The URL with each character escaped that libpq would stumble on."""
    settings = [each.partition("=") for each in (url["query"] or "").split("&") if each]
    if "@" in url["place"] or any("@" in key for key, _, _ in settings):
        raise InputError("in a store's URL, write an @ within a password as %40")
    if not _HOSTS.fullmatch(url["place"].partition("/")[0]):
        raise InputError(f"a port in the store's URL is not a number. Give {_FORMS}")
    if len(hosts := [value for key, _, value in settings if key == "host"]) > 1:
        # SQLAlchemy's spelling of several hosts, of which libpq would take only the last.
        pairs = (h.split(":") if h.count(":") == 1 else (h, "") for h in map(unquote, hosts))
        names, ports = zip(*pairs, strict=True)
        settings = [each for each in settings if each[0] != "host"]
        settings += [("host", "=", ",".join(names))] + [("port", "=", ",".join(ports))] * any(ports)
    query = "&".join(
        _escaped(key) + equals + _escaped(value.replace("+", " ") if key == "options" else value)
        for key, equals, value in settings
    )
    login = ":".join(
        _escaped(url[part], "") for part in ("user", "password") if url[part] is not None
    )
    place = url["place"].replace(" ", "%20")
    return f"postgresql://{login}{'@' * bool(login)}{place}{'?' * bool(query)}{query}"


def _escaped(part: str, safe: str = "/,") -> str:
    return quote(unquote(part, errors="surrogateescape"), safe, errors="surrogateescape")
