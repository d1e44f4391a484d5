"""Following a search's best moves from its root, one look at a time."""

from typing import NamedTuple

from ctpd.errors import CtpdError
from ctpd.solver.kernels.ao_star import OUT_OF_ALLOWANCE, expand
from ctpd.solver.kernels.moves import SOLVED
from ctpd.solver.search import Search


class NoRoomError(CtpdError):
    """A look beyond the solved states needs more memory or work than is allowed."""


class Move(NamedTuple):
    chance: float  # of the outcome that calls for this move, given good weather
    location: int
    travel: float
    lower: float  # on the expected cost from that location on
    upper: float
    is_solved: bool


class Walk:
    """It works in the search's own stack, so a new walk ends the one before."""

    def __init__(self, search: Search) -> None:
        self._search, self._state, self._depth = search, 0, 0
        self.look()
        self.see(blocked=False)  # the sure road that leads to the start

    @property
    def move(self) -> Move:
        return self._best_move(self._state)

    def roads_in_play(self) -> list[int]:
        stack, numbers = self._search.stack, self._search.numbers
        places = stack.roads[self._state, : stack.states[self._state]["roads"]]["number"]
        return [number for place in places.tolist() if (number := numbers[place]) is not None]

    def look(self) -> int | None:
        """The road to look at after the move, which must not be to the goal."""
        search = self._search
        place = expand(search.stack, search.memo, self._state, self._depth)
        if place == OUT_OF_ALLOWANCE:
            raise NoRoomError
        return search.numbers[place]

    def outcome(self, blocked: bool) -> Move | None:
        """The move that would follow the look, or None if the goal would be cut off."""
        state = self._child(blocked)
        return self._best_move(state) if self._search.stack.states[state]["chance"] else None

    def see(self, blocked: bool) -> None:
        self._state, self._depth = self._child(blocked), self._depth + 1

    def _child(self, blocked: bool) -> int:
        return 2 * self._depth + (1 if blocked else 2)

    def _best_move(self, state: int) -> Move:
        stack = self._search.stack
        outcome = stack.states[state]
        site, travel, lower, upper, surprisal = stack.moves[state, outcome["best"]].item()
        location = self._search.relevant.sites[site]
        return Move(float(outcome["chance"]), location, travel, lower, upper, surprisal == SOLVED)
