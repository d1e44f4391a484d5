"""Rights on Postgres, for what an upgrade adds to a store that several roles share."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, inspect, text

_GRANTS = text("""
    SELECT concat('GRANT ', privilege_type, ' ON ', CAST(:targets AS text), ' TO ',
                  CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END)
    FROM pg_class,
    aclexplode(coalesce(relacl,
        acldefault(CASE relkind WHEN 'S' THEN 's' ELSE 'r' END::"char", relowner)))
    WHERE oid = to_regclass(:model)
""")


def grant_alike(connection: Connection, model: str, *targets: str) -> None:
    """Let whoever may use the model, which is a table, view or sequence, use the targets alike."""
    if targets and connection.dialect.name == "postgresql":
        names = {"model": model, "targets": ", ".join(targets)}
        for grant in connection.scalars(_GRANTS, names).all():
            connection.exec_driver_sql(grant.replace("%", "%%"))


@contextmanager
def new_tables_shared(connection: Connection) -> Iterator[None]:
    """Give the tables and sequences that are made meanwhile the rights that `instances` has."""
    if connection.dialect.name != "postgresql":
        yield
        return
    tables, sequences = _relations(connection)
    yield
    if "instances" in tables:
        all_tables, all_sequences = _relations(connection)
        grant_alike(connection, "instances", *sorted(all_tables - tables))
        grant_alike(connection, "instances_id_seq", *sorted(all_sequences - sequences))


def _relations(connection: Connection) -> tuple[set[str], set[str]]:
    inspector = inspect(connection)
    return set(inspector.get_table_names()), set(inspector.get_sequence_names())
