"""What a planner asks of workers, and what a pool asks of each of them."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import Protocol, TypeVar

from ctpd.policies.protocol import Query
from ctpd.workers.jobs import Answer, Job
from ctpd.workers.watchdog import Deciding

Result = TypeVar("Result")


class Workers(Protocol):
    def client(self) -> AbstractContextManager[None]:
        """Counts a run in flight, for `workers_per_client`."""

    @property
    def workers_per_client(self) -> int: ...

    async def run(self, task: Callable[[Query], Result], query: Query) -> tuple[Result, float]:
        """The task's result, and the seconds that it took where it ran."""


class Worker(Protocol):
    @property
    def threads(self) -> int:
        """How many bundles it works on at once."""

    async def work(self, jobs: list[Job], instances: Mapping[str, bytes]) -> list[Answer]:
        """Does a bundle of jobs, given their instances, pickled and by hash.

        Cancelling stops the work. ChildDiedError means that a job may have killed its process.
        A job that outlasts its timeout gets the last answer, and those after it get none.
        """

    async def decisions_under_way(self) -> list[Deciding]: ...
