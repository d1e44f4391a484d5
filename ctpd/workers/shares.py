"""Dividing workers among the coordinators of one daemon."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

Item = TypeVar("Item")


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return cores or 1


@dataclass
class Share:
    """Workers are dealt round so many seats, of which a coordinator has some. A pool follows it."""

    count: int = 1
    seats: tuple[int, ...] = (0,)

    def of(self, workers: Sequence[Item]) -> list[Item]:
        """With fewer workers than seats, each seat still gets one."""
        own = [each for at, each in enumerate(workers) if at % self.count in self.seats]
        return own or ([workers[self.seats[0] % len(workers)]] if workers else [])
