"""What can be reached from where on a map, by the number of roads and not by their cost."""

from collections.abc import Container, Iterable, Iterator
from functools import cached_property
from itertools import islice
from math import inf

from ctpd.formats.settled import SettledMap


class Pieces:
    """The connected parts of a map. A trip passes through no centroid, so those are in none."""

    def __init__(self, settled: SettledMap) -> None:
        self._map = settled

    @cached_property
    def all(self) -> list[list[str]]:
        """Each in the order of a breadth-first search. Directions do not matter here."""
        centroids = self._map.centroids
        pieces, seen = [], set(centroids)
        for name in map(self._names.__getitem__, self._map.listed):
            if name not in seen:
                pieces.append([*self._search(name, centroids, against=None)])
                seen.update(pieces[-1])
        return pieces

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {name: number for number, piece in enumerate(self.all) for name in piece}

    def after(self, origin: str, avoiding: Container[str] = ()) -> list[str]:
        """Where a trip from the origin may end, with the fewest roads first."""
        return [*self._search(origin, avoiding, against=False)]

    def before(self, end: str, avoiding: Container[str] = ()) -> list[str]:
        """Where a trip to that end may begin."""
        return [*self._search(end, avoiding, against=True)]

    def leads_to_all(self, origin: str, ends: set[str]) -> bool:
        found = filter(ends.__contains__, self._search(origin, (), against=False))
        return len([*islice(found, len(ends))]) == len(ends)

    def are_joined(self, one: str, others: Iterable[str]) -> bool:
        """Were every road two-way."""
        return any(self.numbers.get(one, -1) == self.numbers.get(other) for other in others)

    def _search(self, origin: str, avoiding: Container[str], against: bool | None) -> Iterator[str]:
        """Along one-way roads, against them, or with None both ways."""
        yield origin
        if origin not in self._map.numbers:
            return
        network, names, centroids = self._map.network, self._names, self._map.centroids
        first, _, heads, roads, _, costs = (each.data for each in network.arcs)
        back, order = network.costs_back.data, [self._map.numbers[origin]]
        seen = set(order)
        for at in order:
            for arc in range(first[at], first[at + 1]):
                if (head := heads[arc]) in seen:
                    continue
                is_free = against is None or back[roads[arc]] < inf
                if (is_free or against == (costs[arc] == inf)) and names[head] not in avoiding:
                    yield names[head]
                    seen.add(head)
                    if names[head] not in centroids:
                        order.append(head)

    @cached_property
    def _names(self) -> list[str]:
        return [*self._map.numbers]


def far_apart(
    settled: SettledMap, pieces: Pieces, start: str | None, goals: list[str]
) -> tuple[str, list[str]]:
    """A start and goals: what is given, and the rest many roads away in the largest piece."""
    zones = settled.centroids
    if goals:
        return pieces.before(goals[0], zones)[-1], goals
    if start:
        return start, pieces.after(start, zones)[-1:]
    names = settled.network.locations
    largest = max(pieces.all, key=len, default=None) or [names[at] for at in settled.listed]
    start = largest[-1]
    if settled.directed:  # an extract's far edge is often a trap, so try a few locations within it
        best: list[str] = []
        for end in largest[:: len(largest) // 8 + 1]:
            if 2 * len(best := max(best, pieces.before(end, zones), key=len)) > len(largest):
                break
        start = best[-1]
    return start, pieces.after(start, zones)[-1:]


def point_out_pieces(settled: SettledMap, why_apart: str) -> None:
    """Only where a reader chose how roads meet, and left over a tenth of the map cut off."""
    is_as_read = why_apart and not settled.unless_dropped()
    sizes = [len(piece) for piece in Pieces(settled).all if len(piece) > 1] if is_as_read else []
    if sizes and max(sizes) < 0.9 * sum(sizes):
        settled.note(
            f"the map is in {len(sizes)} pieces, and the largest has {max(sizes)} of its"
            f" {sum(sizes)} locations. {why_apart}"
        )
