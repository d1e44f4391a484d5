"""Alembic's entry point. ctpd supplies the connection, the lock and the transaction."""

from alembic import context

from ctpd.store.revisions import VERSION_TABLE
from ctpd.store.schema import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    version_table=VERSION_TABLE,
    render_as_batch=True,
)
context.run_migrations()
