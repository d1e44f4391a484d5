"""The blockage model: which weathers there are, and how likely a road is to be blocked.

It is the paper's p: each road is blocked with its own probability, independently of the others.
`ctpd.sampling.weathers` draws from it.
"""

from dataclasses import dataclass
from functools import cached_property

UNKNOWN, OPEN, BLOCKED = 0, 1, 2  # a road's status


@dataclass(frozen=True, eq=False)
class Blockage:
    p_blocked: tuple[float, ...]  # by road

    @cached_property
    def certainties(self) -> bytes:
        """Each road's status before any is seen: UNKNOWN, unless all weathers agree on it."""
        certain = {0.0: OPEN, 1.0: BLOCKED}
        return bytes(certain.get(p, UNKNOWN) for p in self.p_blocked)

    def chance(self, status: bytes, road: int) -> float:
        """That the road is blocked, given every road's status."""
        return self.p_blocked[road] if status[road] == UNKNOWN else float(status[road] == BLOCKED)

    def allows(self, road: int, blocked: bool) -> bool:
        """Whether any weather has the road so."""
        return self.certainties[road] != (OPEN if blocked else BLOCKED)
