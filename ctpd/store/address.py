"""Where a store is, and how to name it without giving away a password."""

import logging
import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import unquote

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
_URL = re.compile(r"(?P<scheme>\w+)(\+\w+)?://(?P<rest>.*)", re.DOTALL)  # SQLAlchemy adds a +driver
_log = logging.getLogger(__name__)


@dataclass(frozen=True, repr=False)
class Address:
    """The location of a store: an SQLite file, or a Postgres server."""

    name: str  # about as the user wrote it, with any password masked
    path: Path | None = None  # of an SQLite store; it is absolute, and so outlasts a chdir
    conninfo: str = ""  # of a Postgres store, for libpq

    @classmethod
    def parse(cls, text: str) -> "Address":
        """Tell a file from a server. libpq reads a server's address later, on connecting.

        No message repeats the text, since a password in a broken address cannot be found and
        masked.
        """
        if is_file_name(text):
            return cls._sqlite(text)
        if _SETTING.match(text) and not _SEMICOLONS.match(text):
            if os.path.lexists(text):
                _warn_of_file_named(without_passwords(text))
            return cls(without_passwords(text.strip()), conninfo=text)
        url = _URL.fullmatch(text.strip())
        if not url:
            raise InputError(
                f"the store's address cannot be read. Give {_FORMS}. If it is a file's name, begin"
                " it with ./"
            )
        scheme, rest = url["scheme"].lower(), url["rest"]
        if scheme == "sqlite":
            if rest[:1] not in ("/", "") or "?" in rest:
                raise InputError("an SQLite URL has the form sqlite:///PATH, with no options")
            return cls._sqlite(unquote(rest[1:]))
        if scheme not in ("postgres", "postgresql"):
            raise InputError(f"ctpd has no {scheme} store. Give {_FORMS}")
        conninfo = f"postgresql://{rest}"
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
    """Return whether the text is a path from the folder, and not a URL or a server's address."""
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
def _warn_of_file_named(name: str) -> None:
    _log.warning(
        "%s is taken for a Postgres server; for the file of that name, write ./ first", name
    )
