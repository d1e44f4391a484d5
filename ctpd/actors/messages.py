"""What the actors of one run say to each other. The planner's answer is a `Decision`."""

from dataclasses import dataclass
from typing import Generic, TypeVar

import trio

from ctpd.model.belief import Belief, Sighting

Sent = TypeVar("Sent")
Heard = TypeVar("Heard")


@dataclass(frozen=True, slots=True)
class Observation:
    location: int
    sightings: tuple[Sighting, ...]  # of roads that were unknown
    news: tuple[Sighting, ...] = ()  # of distant roads, which only a real traveller may hear
    cut_off: bool = False  # likewise: a simulated trip can always reach a goal, or give up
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


@dataclass(frozen=True, slots=True)
class Port(Generic[Sent, Heard]):
    """One end of a two-way link between two actors that take turns."""

    outbox: trio.MemorySendChannel[Sent]
    inbox: trio.MemoryReceiveChannel[Heard]

    def tell(self, message: Sent) -> None:
        """Never waits: the other actor has taken the last message before it is our turn."""
        self.outbox.send_nowait(message)

    async def ask(self, message: Sent) -> Heard:
        self.tell(message)
        return await self.inbox.receive()


def link() -> tuple[Port[Sent, Heard], Port[Heard, Sent]]:
    send_there, receive_there = trio.open_memory_channel[Sent](1)
    send_back, receive_back = trio.open_memory_channel[Heard](1)
    return Port(send_there, receive_back), Port(send_back, receive_there)
