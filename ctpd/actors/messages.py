"""What the actors of a run say to each other. The planner's answer is a `Decision`."""

from collections.abc import Awaitable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from trio.lowlevel import (
    Abort,
    Task,
    checkpoint,
    current_task,
    enable_ki_protection,
    reschedule,
    wait_task_rescheduled,
)

from ctpd.model.belief import Belief, Sighting

Sent = TypeVar("Sent")
Heard = TypeVar("Heard")


class Observation(NamedTuple):
    location: int
    sightings: tuple[Sighting, ...]  # of roads that were unknown
    sensed: tuple[Sighting, ...] = ()  # the answer to a `Sensing`


class Move(NamedTuple):
    roads: tuple[int, ...]


class Sensing(NamedTuple):
    road: int


Action = Move | Sensing


class PlanRequest(NamedTuple):
    belief: Belief
    step: int


class Refusal(NamedTuple):
    """The answer to an illegal action, or to a request that could not be planned."""

    reason: str


class Mailbox(Generic[Heard]):
    """A channel with one receiver and no waiting sender, which costs less than trio's own."""

    def __init__(self) -> None:
        self._unread: list[Heard] = []
        self._receiver: Task | None = None

    @enable_ki_protection
    def put(self, message: Heard) -> None:
        self._unread.append(message)
        if self._receiver:
            reschedule(self._receiver)
            self._receiver = None

    @enable_ki_protection
    async def receive(self) -> Heard:
        if self._unread:
            await checkpoint()
        else:
            self._receiver = current_task()
            await wait_task_rescheduled(self._stop_waiting)
        return self._unread.pop(0)

    async def receive_all(self) -> list[Heard]:
        first = await self.receive()
        others, self._unread = self._unread, []
        return [first, *others]

    def _stop_waiting(self, _: object) -> Abort:
        self._receiver = None
        return Abort.SUCCEEDED


@dataclass(frozen=True, slots=True)
class Port(Generic[Sent, Heard]):
    """An agent's link to an actor that serves many. Each message says where its answer goes."""

    outbox: Mailbox[Any]
    inbox: Mailbox[Heard]

    def ask(self, message: Sent) -> Awaitable[Heard]:
        self.outbox.put((self.inbox, message))
        return self.inbox.receive()
