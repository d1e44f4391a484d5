"""Starting a daemon's children early, so that they import their libraries while it imports its own.

Each import here waits until the child before it is on its way.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from ctpd.workers.child import prestarted_child
from ctpd.workers.jobs import JobRunner


@contextmanager
def prestarted_children(db: str, *, with_worker: bool) -> Iterator[None]:
    with ExitStack() as stack:
        if with_worker:
            stack.enter_context(prestarted_child(JobRunner))

        from ctpd.actors.store_proxy import prestarted_store_proxy
        from ctpd.store.address import Address

        stack.enter_context(prestarted_store_proxy(Address.parse(db)))
        yield
