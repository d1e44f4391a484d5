"""What the actors of one run say to each other. The planner's answer is a `Decision`."""

from collections.abc import Awaitable
from dataclasses import dataclass
from typing import Generic, TypeVar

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


@dataclass(frozen=True, slots=True)
class Observation:
    location: int
    sightings: tuple[Sighting, ...]  # of roads that were unknown
    sensed: tuple[Sighting, ...] = ()  # the answer to a `Sensing`


@dataclass(frozen=True, slots=True)
class Move:
    roads: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Sensing:
    road: int


Action = Move | Sensing


@dataclass(frozen=True, slots=True)
class PlanRequest:
    belief: Belief
    step: int


@dataclass(frozen=True, slots=True)
class Refusal:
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

    def _stop_waiting(self, _: object) -> Abort:
        self._receiver = None
        return Abort.SUCCEEDED


@dataclass(frozen=True, slots=True)
class Port(Generic[Sent, Heard]):
    """One end of a two-way link between two actors that take turns."""

    outbox: Mailbox[Sent]
    inbox: Mailbox[Heard]

    def tell(self, message: Sent) -> None:
        """Never waits: the other actor has taken the last message before it is our turn."""
        self.outbox.put(message)

    def ask(self, message: Sent) -> Awaitable[Heard]:
        self.outbox.put(message)
        return self.inbox.receive()


def link() -> tuple[Port[Sent, Heard], Port[Heard, Sent]]:
    there: Mailbox[Sent] = Mailbox()
    back: Mailbox[Heard] = Mailbox()
    return Port(there, back), Port(back, there)
