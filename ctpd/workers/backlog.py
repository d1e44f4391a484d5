"""The jobs that wait for a worker, and how many of them to send in one bundle."""

import pickle
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import trio

from ctpd.errors import CtpdError
from ctpd.workers.jobs import Answer, Job

_MOST_BYTES = 4_000_000  # in a bundle
_MOST_KINDS = 1000
_SMOOTHING = 0.1  # of a job's time, in what is expected of the next of its kind


class BundleLimits(NamedTuple):
    """The size of a bundle."""

    shortest: float  # seconds of work that are worth a round trip of their own
    longest: float  # seconds beside which the round trip is negligible
    most_jobs: int  # more would hold many runs back from other daemons, for little gain


@dataclass(eq=False, slots=True)
class Ticket:
    job: Job
    instance: bytes
    seconds: float  # expected
    on_answer: Callable[["Ticket"], None]
    is_closed: bool = False  # answered, or no longer wanted
    answer: Answer | None = None
    bundle: trio.CancelScope | None = None  # once it is sent
    deaths: int = 0  # of processes that had it

    def result(self) -> tuple[Any, float]:
        """With the seconds that it took. Raises CtpdError if there is none."""
        assert self.answer is not None
        if isinstance(self.answer, CtpdError):
            raise self.answer
        return pickle.loads(self.answer[0]), self.answer[1]


class Backlog:
    def __init__(self, limits: BundleLimits) -> None:
        self._limits = limits
        self._waiting: deque[Ticket] = deque()
        self._seconds_by_kind: dict[tuple[int, int], float] = {}
        self._open_tickets, self._open_seconds = 0, 0.0  # waiting or sent
        self.planning_seconds = 0.0  # of all that were answered

    def __bool__(self) -> bool:
        while self._waiting and self._waiting[0].is_closed:
            self._waiting.popleft()
        return bool(self._waiting)

    def open(self, job: Job, instance: bytes, on_answer: Callable[[Ticket], None]) -> Ticket:
        """A job of a new kind is taken to be long, and so goes alone."""
        longest = self._limits.longest
        seconds = min(self._seconds_by_kind.get(_kind(job), longest), longest)
        ticket = Ticket(job, instance, seconds, on_answer)
        self._waiting.append(ticket)
        self._open_tickets += 1
        self._open_seconds += ticket.seconds
        return ticket

    def close(self, ticket: Ticket) -> None:
        """Stops its bundle, if that is yet to answer."""
        if ticket.is_closed:
            return
        if ticket.answer is None and ticket.bundle:
            ticket.bundle.cancel()
        ticket.is_closed = True
        self._open_tickets -= 1
        self._open_seconds -= ticket.seconds

    def take(self, places: int) -> list[Ticket]:
        """The oldest jobs, but so few that the work spreads over that many places.

        One that has seen a death goes alone, so that another death can be laid on it.
        """
        share = self._open_seconds / places
        seconds_left = min(max(share, self._limits.shortest), self._limits.longest)
        bytes_left = _MOST_BYTES
        bundle: list[Ticket] = []
        while self and len(bundle) < self._limits.most_jobs:
            ticket = self._waiting[0]
            seconds_left -= ticket.seconds
            bytes_left -= len(ticket.job.task) + len(ticket.job.status)
            if bundle and (min(seconds_left, bytes_left) < 0 or ticket.deaths or bundle[0].deaths):
                break
            bundle.append(self._waiting.popleft())
        return bundle

    def put_back(self, bundle: list[Ticket]) -> None:
        self._waiting.extendleft(each for each in reversed(bundle) if not each.is_closed)

    def settle(self, ticket: Ticket, answer: Answer) -> None:
        ticket.answer = answer
        self.close(ticket)
        ticket.on_answer(ticket)
        if isinstance(answer, tuple):
            if len(self._seconds_by_kind) > _MOST_KINDS:
                self._seconds_by_kind.clear()
            kind, seconds = _kind(ticket.job), answer[1]
            before = self._seconds_by_kind.get(kind, seconds)
            self.planning_seconds += seconds
            self._seconds_by_kind[kind] = before + _SMOOTHING * (seconds - before)

    @property
    def full_bundle(self) -> float:
        """How many jobs like the present ones would fill a bundle."""
        fitting = self._limits.longest * self._open_tickets / max(self._open_seconds, 1e-6)
        return min(fitting, self._limits.most_jobs)


def _kind(job: Job) -> tuple[int, int]:
    """One task takes about as long on all maps of about one size."""
    return hash(job.task), len(job.status).bit_length()
