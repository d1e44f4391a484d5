"""The stores that `tests.save_stores` keeps, and what their views showed when they were saved."""

import hashlib
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import sqlalchemy

from tests.support.stores import opened, rows

FOLDER = Path(__file__).parents[1] / "stores"
RELEASED = sorted({path.name.split(".")[0] for path in FOLDER.iterdir()})  # schemas


def restore(revision, db):
    """Returns the summary of each view."""
    kind = "postgres" if db.startswith("postgresql") else "sqlite"
    dump = (FOLDER / f"{revision}.{kind}.sql").read_text(encoding="utf-8")
    if kind == "postgres":
        with psycopg.connect(db) as connection:
            connection.execute(dump)
    else:
        with closing(sqlite3.connect(db)) as connection:
            connection.executescript(dump)
    return json.loads((FOLDER / f"{revision}.{kind}.json").read_text())


def columns_by_view(db):
    with opened(db) as database, database.read() as connection:
        inspector = sqlalchemy.inspect(connection)
        views = sorted(inspector.get_view_names())
        return {view: [each["name"] for each in inspector.get_columns(view)] for view in views}


def summary(db, view, columns):
    """Numbers count to 12 digits, since a database may add them up in any order."""
    lines = sorted(
        json.dumps([f"{each:.12g}" if isinstance(each, float) else each for each in row])
        for row in rows(db, f"SELECT {', '.join(columns)} FROM {view}")
    )
    digest = hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]
    return {"rows": len(lines), "digest": digest, "columns": columns}
