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
    """Where the traveller is after an action, and what it has learnt."""

    location: int
    sightings: tuple[Sighting, ...]  # of roads that were unknown
    sensed: tuple[Sighting, ...] = ()  # the answer to a `Sensing`


class Move(NamedTuple):
    """The action of travelling these roads in turn, or of backing out along them."""

    roads: tuple[int, ...]
    backs_out: bool = False


class Sensing(NamedTuple):
    """The action of paying to learn a distant road's state."""

    road: int


Action = Move | Sensing


class PlanRequest(NamedTuple):
    """An agent's request for the decision of one step."""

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
        """Deliver a message without waiting."""
        self._unread.append(message)
        if self._receiver:
            reschedule(self._receiver)
            self._receiver = None

    @enable_ki_protection
    async def receive(self) -> Heard:
        """Wait for the oldest unread message, and return it."""
        if self._unread:
            await checkpoint()
        else:
            self._receiver = current_task()
            await wait_task_rescheduled(self._stop_waiting)
        return self._unread.pop(0)

    async def receive_all(self) -> list[Heard]:
        """Wait for a message, and return all that are unread."""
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
        """Send a message, and return an awaitable for its answer."""
        self.outbox.put((self.inbox, message))
        return self.inbox.receive()
