"""Turn bans, as the nodes that searches run on.

A node is a location, with the ways on from it that are banned by how the traveller came. Node n is
location n with nothing banned. Only a location at which a ban may be pending has further nodes, its
twins, and their numbers follow the locations'. A map with no bans has none.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ctpd.model.columns import Flags, Floats, Indices

# A location, and then two or more roads that may not be travelled in turn from there.
Ban: TypeAlias = tuple[int, ...]
_Pending: TypeAlias = frozenset[tuple[int, ...]]  # the rest of each ban that has been begun

BANNED = -1  # in place of the node that a road leads to


class Turns:
    """The nodes of a network, and the node that each road leads to from each of them."""

    def __init__(
        self, locations: int, end_a: Indices, end_b: Indices, is_one_way: Flags, bans: Sequence[Ban]
    ) -> None:
        self.locations, self._ends = locations, (end_a, end_b)
        self.twins: list[int] = []  # the location of each node after the locations' own
        # By node and road, wherever that does not lead to the far end's own node.
        self._next: dict[tuple[int, int], int] = {}
        if bans:
            self._add_twins(is_one_way, bans)

    @property
    def nodes(self) -> int:
        return self.locations + len(self.twins)

    def location_of(self, node: int) -> int:
        return node if node < self.locations else self.twins[node - self.locations]

    def all_locations(self) -> NDArray[np.int64]:
        """Return each node's location."""
        return np.append(np.arange(self.locations), np.array(self.twins, np.int64))

    def nodes_at(self, locations: Iterable[int]) -> list[int]:
        """List the locations, and then their twins."""
        listed = list(locations)
        if self.twins:
            listed += (self.locations + np.flatnonzero(np.isin(self.twins, listed))).tolist()
        return listed

    def after(self, node: int, road: int, destination: int) -> int:
        """Return the node at the road's far end, for one who takes it from the node, or BANNED."""
        return self._next.get((node, road), destination)

    def between_nodes(
        self, roads: NDArray[np.int64], costs: Floats
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], Floats]:
        """Return the ends, numbers and costs of the roads as links between nodes, in their order.

        `costs` is [roads, 2], from either end. A road has a link at each twin of its ends, even
        where it is banned, since it is seen from there.
        """
        ends = np.column_stack(self._ends).astype(np.int64)[roads]
        is_split = np.isin(ends, self.twins).any(axis=1)
        at: defaultdict[int, list[int]] = defaultdict(list)
        for node, location in enumerate(self.twins, self.locations):
            at[location].append(node)
        links: dict[tuple[int, int, int], list[float]] = {}
        columns = roads[is_split].tolist(), ends[is_split].tolist(), costs[is_split].tolist()
        for road, pair, both_costs in zip(*columns, strict=True):
            for side in (0, 1):
                near, far = pair[side], pair[1 - side]
                for node in (near, *at[near]):
                    head = self.after(node, road, far)
                    link = [node, far if head == BANNED else head][:: 1 - 2 * side]
                    own = links.setdefault((road, link[0], link[1]), [np.inf, np.inf])
                    if head != BANNED:
                        own[side] = both_costs[side]
        keys = np.array(list(links), np.int64).reshape(-1, 3)
        numbers = np.append(roads[~is_split], keys[:, 0])
        order = np.argsort(numbers, kind="stable")
        all_costs = np.vstack([costs[~is_split], np.reshape(list(links.values()), (-1, 2))])
        return np.vstack([ends[~is_split], keys[:, 1:]])[order], numbers[order], all_costs[order]

    def _add_twins(self, is_one_way: Flags, bans: Sequence[Ban]) -> None:
        """Make a node of each set of pending bans that a traveller can come to have."""
        begun: defaultdict[tuple[int, int], set[tuple[int, ...]]] = defaultdict(set)
        for origin, road, *rest in bans:
            begun[origin, road].add(tuple(rest))
        end_a, end_b = self._ends
        all_ends = np.concatenate(self._ends)
        by_end = np.argsort(all_ends, kind="stable") % len(end_a)
        degrees = np.bincount(all_ends, minlength=self.locations)
        firsts = np.append(0, degrees.cumsum())
        nodes: dict[tuple[int, _Pending], int] = {}
        waiting: list[tuple[int, _Pending]] = []

        def take(node: int, location: int, pending: _Pending, road: int) -> None:
            if (road,) in pending:
                self._next[node, road] = BANNED
                return
            if is_one_way.item(road) and end_a.item(road) != location:
                return
            far = end_a.item(road) + end_b.item(road) - location
            left = {rest[1:] for rest in pending if rest[0] == road}
            is_via = bool(left)
            left.update(begun.get((location, road), ()))
            # Turning round in mid-street or in mid-ban, and coming back, would get round any ban.
            if (is_via or (pending and degrees.item(far) == 2)) and not is_one_way.item(road):
                left.add((road,))
            if left:
                if (state := (far, frozenset(left))) not in nodes:
                    nodes[state] = self.nodes
                    self.twins.append(far)
                    waiting.append(state)
                self._next[node, road] = nodes[state]

        for origin, road in sorted(begun):
            take(origin, origin, frozenset(), road)
        for location, pending in waiting:
            for road in by_end[firsts.item(location) : firsts.item(location + 1)].tolist():
                take(nodes[location, pending], location, pending, road)
