"""Daemons in the tests' own process take over each other's children, and so spare their start.

Programs that a test starts have children of their own, as have tests marked `own_children`.
"""

import contextlib
import sys
from collections import defaultdict

import trio

from ctpd.errors import CtpdError
from ctpd.store.opening import connect
from ctpd.workers.child import Child
from tests.support.statements import share_statements

_idle = defaultdict(list)  # processes, by what they hold and where they import from


class _SharedChild(Child):
    def __init__(self, factory):
        super().__init__(factory)
        self._kind = _idle[factory, *sys.path]
        self._process = self._kind.pop() if self._kind else None

    async def aclose(self):
        if self._process and self._last_reply.is_set() and not self.dead:
            self._kind.append(self._process)
            self._process = None
        await super().aclose()


class _Stores(dict):
    """In the child: the open store."""

    def __init__(self):
        share_statements(setattr)

    def call(self, opening, function, *arguments):
        if opening not in self:
            self[opening] = connect(*opening)
        return function(self[opening], *arguments)

    def close(self):
        while self:
            self.popitem()[1].engine.dispose()


class _SharedStoreChild(_SharedChild):
    def __init__(self, _, *opening):
        super().__init__(_Stores)
        self._opening = opening

    async def call(self, function, *arguments):
        return await super().call(_Stores.call, self._opening, function, *arguments)

    async def aclose(self):
        if self._process and self._last_reply.is_set() and not self.dead:
            with trio.CancelScope(shield=True), contextlib.suppress(CtpdError):
                await super().call(_Stores.close)
        await super().aclose()


def share_children(monkeypatch, sharing=True):
    def nothing(*_):
        return contextlib.nullcontext()

    monkeypatch.setattr("ctpd.workers.local.Child", _SharedChild if sharing else Child)
    monkeypatch.setattr("ctpd.actors.recorder.Child", _SharedStoreChild if sharing else Child)
    monkeypatch.setattr("ctpd.workers.child.start_early", nothing)
    monkeypatch.setattr("ctpd.actors.recorder.start_early", nothing)
