"""What can be reached from where on a draft, by the number of roads and not by their cost."""

from collections import defaultdict
from collections.abc import Container, Iterable
from functools import cached_property

from ctpd.formats.draft import Draft

_Neighbours = defaultdict[str, dict[str, None]]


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
                pieces.append(self._search(self._either_way, name, centroids))
                seen.update(pieces[-1])
        return pieces

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {name: number for number, piece in enumerate(self.all) for name in piece}

    def after(self, origin: str, avoiding: Container[str] = ()) -> list[str]:
        """Where a trip from the origin may end, with the fewest roads first."""
        return self._search(self._directed[0], origin, avoiding)

    def before(self, end: str, avoiding: Container[str] = ()) -> list[str]:
        """Where a trip to that end may begin."""
        return self._search(self._directed[1], end, avoiding)

    def are_joined(self, one: str, others: Iterable[str]) -> bool:
        """Were every road two-way."""
        return any(self.numbers.get(one, -1) == self.numbers.get(other) for other in others)

    def _search(self, neighbours: _Neighbours, origin: str, avoiding: Container[str]) -> list[str]:
        order, seen, centroids = [origin], {origin}, self._draft.centroids
        for name in order:
            if name == origin or name not in centroids:
                for at in neighbours[name]:
                    if at not in seen and at not in avoiding:
                        seen.add(at)
                        order.append(at)
        return order

    @cached_property
    def _either_way(self) -> _Neighbours:
        neighbours: _Neighbours = defaultdict(dict)
        for road in self._draft.roads:
            if road.p_blocked < 1:
                neighbours[road.end_a][road.end_b] = neighbours[road.end_b][road.end_a] = None
        return neighbours

    @cached_property
    def _directed(self) -> tuple[_Neighbours, _Neighbours]:
        """Each location's successors, and its predecessors."""
        if not self._draft.directed:
            return self._either_way, self._either_way
        onward: _Neighbours = defaultdict(dict)
        back: _Neighbours = defaultdict(dict)
        for road in self._draft.roads:
            if road.p_blocked < 1:
                one, other = road[1::-1] if road.backward else road[:2]
                onward[one][other] = back[other][one] = None
                if not road.is_one_way:
                    onward[other][one] = back[one][other] = None
        return onward, back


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
        draft.roads = [road for road in draft.roads if closed.isdisjoint(road[:2])]
        draft.tell("roads that were left out, since no trip may pass through a zone", lines)
