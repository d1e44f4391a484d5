"""A statement is compiled once for each kind of database, and not once for each opening."""

from functools import partial

from sqlalchemy import create_engine
from sqlalchemy.util import LRUCache

from ctpd.store import postgres, sqlite


class _ByKindOfDatabase(LRUCache):
    """SQLAlchemy's keys begin with the dialect, of which each engine has its own."""

    def get(self, key, default=None):
        return super().get((key[0].name, *key[1:]), default)

    def __setitem__(self, key, compiled):
        super().__setitem__((key[0].name, *key[1:]), compiled)


def share_statements(patch):
    sharing = partial(create_engine, execution_options={"compiled_cache": _ByKindOfDatabase(2000)})
    for module in (sqlite, postgres):
        patch(module, "create_engine", sharing)
