"""Opening the store that a Python caller names, and querying it."""

import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from typing import Any

from ctpd.api.settings import settings_for
from ctpd.errors import InputError
from ctpd.store.address import Address
from ctpd.store.database import Database
from ctpd.store.opening import open_store

Db = str | os.PathLike[str] | None


def opened(db: Db) -> AbstractContextManager[Database]:
    return open_store(Address.parse(settings_for(db=db).db))


def querying(database: Database, query: str) -> AbstractContextManager[Iterator[Sequence[Any]]]:
    """The column names and then the rows of a user's query."""
    is_text = isinstance(query, str) and query == query.encode(errors="ignore").decode()
    if not is_text or "\0" in query or not query.strip("; \t\n"):
        raise InputError("the query is empty, or is not text")
    return database.stream_untrusted(query)
