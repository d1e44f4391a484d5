"""What can be reached from where on a draft, by the number of roads and not by their cost."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from functools import cached_property
from itertools import islice

from ctpd.formats.draft import Draft

_Neighbours = defaultdict[str, list[str]]


class Pieces:
    """The connected parts of a map. A trip passes through no centroid, so those are in none."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    @cached_property
    def all(self) -> list[list[str]]:
        """Each in the order of a breadth-first search. Directions do not matter here."""
        centroids = self._draft.centroids
        pieces, seen = [], set(centroids)
        for name in self._draft.locations:
            if name not in seen:
                pieces.append([*self._search(self._either_way, name, centroids)])
                seen.update(pieces[-1])
        return pieces

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {name: number for number, piece in enumerate(self.all) for name in piece}

    def after(self, origin: str, avoiding: Container[str] = ()) -> list[str]:
        """Where a trip from the origin may end, with the fewest roads first."""
        return [*self._search(self._onward, origin, avoiding)]

    def before(self, end: str, avoiding: Container[str] = ()) -> list[str]:
        """Where a trip to that end may begin."""
        return [*self._search(self._back, end, avoiding)]

    def leads_to_all(self, origin: str, ends: set[str]) -> bool:
        found = (name for name in self._search(self._onward, origin, ()) if name in ends)
        return len([*islice(found, len(ends))]) == len(ends)

    def are_joined(self, one: str, others: Iterable[str]) -> bool:
        """Were every road two-way."""
        return any(self.numbers.get(one, -1) == self.numbers.get(other) for other in others)

    def _search(
        self, neighbours: _Neighbours, origin: str, avoiding: Container[str]
    ) -> Iterator[str]:
        order, seen, centroids = [origin], {origin}, self._draft.centroids
        for name in order:
            yield name
            if name == origin or name not in centroids:
                for at in neighbours[name]:
                    if at not in seen and at not in avoiding:
                        seen.add(at)
                        order.append(at)

    @cached_property
    def _either_way(self) -> _Neighbours:
        return self._neighbours(None)

    @cached_property
    def _onward(self) -> _Neighbours:
        return self._neighbours(False) if self._draft.directed else self._either_way

    @cached_property
    def _back(self) -> _Neighbours:
        return self._neighbours(True) if self._draft.directed else self._either_way

    def _neighbours(self, against: bool | None) -> _Neighbours:
        """Along one-way roads, against them, or with None both ways."""
        neighbours: _Neighbours = defaultdict(list)
        for road in self._draft.roads:
            if road.p_blocked < 1:
                is_free = against is None or not road.is_one_way
                if is_free or road.backward == against:
                    neighbours[road.end_a].append(road.end_b)
                if is_free or road.backward != against:
                    neighbours[road.end_b].append(road.end_a)
        return neighbours


def far_apart(draft: Draft, pieces: Pieces) -> tuple[str, list[str]]:
    """A start and goals: what the draft has, and the rest many roads away in the largest piece."""
    zones = draft.centroids
    if draft.goals:
        return pieces.before(draft.goals[0], zones)[-1], draft.goals
    if draft.start:
        return draft.start, pieces.after(draft.start, zones)[-1:]
    largest = max(pieces.all, key=len, default=draft.locations)
    start = largest[-1]
    if draft.directed:  # an extract's far edge is often a trap, so try a few locations within it
        best: list[str] = []
        for end in largest[:: len(largest) // 8 + 1]:
            if 2 * len(best := max(best, pieces.before(end, zones), key=len)) > len(largest):
                break
        start = best[-1]
    return start, pieces.after(start, zones)[-1:]


def point_out_pieces(draft: Draft, pieces: Pieces) -> None:
    """Only where a reader chose how roads meet, and left over a tenth of the map cut off."""
    is_as_read = draft.why_apart and not draft.unless_dropped()
    sizes = [len(piece) for piece in pieces.all if len(piece) > 1] if is_as_read else []
    if sizes and max(sizes) < 0.9 * sum(sizes):
        draft.note(
            f"the map is in {len(sizes)} pieces, and the largest has {max(sizes)} of its"
            f" {sum(sizes)} locations. {draft.why_apart}"
        )


def close_centroids(draft: Draft) -> None:
    """Leaves out the connectors of every centroid at which the trip does not begin or end."""
    if closed := draft.centroids - {draft.start, *draft.goals}:
        lines = [road.line for road in draft.roads if not closed.isdisjoint(road[:2])]
        draft.keep_roads([at for at, road in enumerate(draft.roads) if closed.isdisjoint(road[:2])])
        draft.tell("roads that were left out, since no trip may pass through a zone", lines)
