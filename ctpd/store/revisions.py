"""Which schema a database has, and bringing it to the present one."""

import threading
from pathlib import Path

from sqlalchemy import Connection

from ctpd.errors import InputError
from ctpd.store.database import Database
from ctpd.store.grants import new_tables_shared
from ctpd.store.views import views_made_anew

# Oldest first. They are listed here so that opening a store need not import Alembic.
REVISIONS = ("0001", "0002", "0003")
VERSION_TABLE = "ctpd_version"
_ALEMBIC = threading.Lock()  # it keeps the connection of a migration in a global


def revision_of(database: Database, connection: Connection) -> str | None:
    """Return the store's schema revision, or None if the database is empty.

    Raises InputError if it holds something else, or is newer than this ctpd.
    """
    address, tables = database.address, database.enter_schema(connection, VERSION_TABLE)
    if not tables:
        return None
    if VERSION_TABLE not in tables:
        raise InputError(
            f"{address}: this is not a ctpd store; it has other tables, such as {tables[0]!r}."
            " Give ctpd a file, database or schema of its own with --db."
        )
    revision = connection.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
    if revision not in REVISIONS:
        raise InputError(
            f"{address}: a newer ctpd wrote this store (schema {revision}; this ctpd knows up to"
            f" {REVISIONS[-1]}). Upgrade ctpd to open it. The store was not changed."
        )
    return str(revision)


def upgrade(database: Database) -> None:
    """Run the missing migrations in one transaction, under a lock, which Alembic does not take."""
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(migrations_folder()).replace("%", "%%"))
    with database.write(schema=True) as connection:
        if revision_of(database, connection) != REVISIONS[-1]:
            config.attributes["connection"] = connection
            with views_made_anew(connection), new_tables_shared(connection), _ALEMBIC:
                command.upgrade(config, REVISIONS[-1])


def migrations_folder() -> Path:
    """Return the migrations' folder: beside this file in a wheel, and on top in a checkout."""
    packaged = Path(__file__).parent / "migrations"
    return packaged if packaged.is_dir() else Path(__file__).parents[2] / "migrations"
