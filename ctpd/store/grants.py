"""Rights on Postgres, for what an upgrade adds to a store that several roles share."""

from sqlalchemy import Connection, text

_GRANTS = text("""
    SELECT concat('GRANT ', privilege_type, ' ON ', CAST(:targets AS text), ' TO ',
                  CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END)
    FROM pg_class,
    aclexplode(coalesce(relacl,
        acldefault(CASE relkind WHEN 'S' THEN 's' ELSE 'r' END::"char", relowner)))
    WHERE oid = to_regclass(:model)
""")


def grant_alike(connection: Connection, model: str, *targets: str) -> None:
    """Whoever may use the model, which is a table, view or sequence, may use the targets alike."""
    if targets and connection.dialect.name == "postgresql":
        names = {"model": model, "targets": ", ".join(targets)}
        for grant in connection.scalars(_GRANTS, names).all():
            connection.exec_driver_sql(grant.replace("%", "%%"))
