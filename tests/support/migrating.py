"""The first new store on each database is migrated, and later ones repeat its statements.

Alembic takes ten times as long to work them out. Programs that a test starts always migrate, and so
do tests marked `own_migrations`.
"""

from sqlalchemy import event

from ctpd.store.revisions import revision_of, upgrade

_statements = {}  # by dialect


def _record_upgrade(database):
    recorded = []

    def record(connection, cursor, statement, parameters, *_):
        if not statement.lstrip().startswith(("SELECT", "SET", "PRAGMA main.", "PRAGMA temp.")):
            recorded.append((statement, parameters))

    event.listen(database.engine, "before_cursor_execute", record)
    upgrade(database)
    event.remove(database.engine, "before_cursor_execute", record)
    return recorded


def _upgrade(database):
    dialect = database.engine.dialect.name
    with database.write(schema=True) as connection:
        is_empty = revision_of(database, connection) is None
        if is_empty and dialect in _statements:
            for statement in _statements[dialect]:
                connection.exec_driver_sql(*statement)
            return
    recorded = _record_upgrade(database)
    if is_empty:
        _statements[dialect] = recorded


def share_migrations(monkeypatch, sharing=True):
    monkeypatch.setattr("ctpd.store.opening.upgrade", _upgrade if sharing else upgrade)
