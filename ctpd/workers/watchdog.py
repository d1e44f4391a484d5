"""Naming a policy whose decision takes long, and the limit at which that decision is ended."""

import logging
from collections.abc import Iterable
from typing import NamedTuple

from ctpd.errors import CtpdError

TICK = 0.2  # seconds between looks at a decision
QUIET_SECONDS = 10.0  # of a decision, before it is named
_log = logging.getLogger(__name__)

Deciding = tuple[str, float]  # a policy's label, and the seconds that its decision has taken so far


class Watch(NamedTuple):
    """Whose job it is, and how long it may take. Time spent waiting for a worker never counts."""

    label: str = ""  # none for a job that is no decision
    timeout: float | None = None
    is_plugin: bool = False

    @property
    def is_timed_alone(self) -> bool:
        """A built-in policy's short jobs are otherwise timed together, which is cheaper."""
        return self.is_plugin or self.timeout is not None

    def check(self, seconds: float) -> None:
        if self.timeout is not None and seconds >= self.timeout:
            raise DecisionTimeoutError(f"no decision within the timeout of {self.timeout:g} s")


UNWATCHED = Watch()


class DecisionTimeoutError(CtpdError):
    """A decision outlasted its timeout."""


class SlowDecisions:
    """Logs each policy's longest decision: as a warning whenever the record has doubled."""

    def __init__(self) -> None:
        self._warned: dict[str, float] = {}  # seconds, by label
        self._told: dict[str, float] = {}

    def tell(self, under_way: Iterable[Deciding]) -> None:
        longest = dict(sorted(under_way))
        self._told = {key: told for key, told in self._told.items() if longest.get(key, 0) >= told}
        for label, seconds in longest.items():
            if label and seconds >= self._told.get(label, 0) + QUIET_SECONDS:
                self._told[label], level = seconds, logging.INFO
                if seconds >= 2 * self._warned.get(label, 0):
                    self._warned[label], level = seconds, logging.WARNING
                words = (
                    "the policy %s has been deciding for %.0f s; --decision-timeout sets a limit"
                )
                _log.log(level, words, label, seconds, extra={"shown_for": QUIET_SECONDS + 3})
