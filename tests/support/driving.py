"""A simulated driver, on roads that close and reopen at random."""

from random import Random

import ctpd
from ctpd.model.ending import shortest_trip


class World:
    """Any road may close, guaranteed or not, but never so that no way is left from the driver."""

    def __init__(self, instance, seed, rate):
        self.instance, self.random, self.rate = instance, Random(seed), rate
        self.here, self.closed, self.known_closed = instance.start, set(), set()
        self.cost, self.blocks_met, self.answers = 0.0, 0, 0

    def change(self, ahead):
        """Closes a road of the route ahead, or reopens one. Returns those that are now open."""
        if self.closed and self.random.random() < self.rate / 3:
            self.closed.remove(road := self.random.choice(sorted(self.closed)))
            return [road]
        if ahead and self.random.random() < self.rate:
            closed = self.closed | {self.random.choice(ahead)}
            self.closed = closed if self._has_a_way(self.here, closed) else self.closed
        return []

    def take(self, road):
        """False if the road is closed. Once one would be a trap, the roads behind it reopen."""
        assert road not in self.known_closed
        leg = self.instance.network.leg(road, self.here)
        assert leg, "the wrong way"
        if road in self.closed:
            self.known_closed.add(road)
            self.blocks_met += 1
            return False
        self.here, self.cost = leg.destination, self.cost + leg.cost
        return True

    def news(self, ahead):
        """The reopened roads that the driver had known as closed. It hears of them all."""
        reopened = set(self.change(ahead))
        if not self._has_a_way(self.here, self.closed):
            reopened, self.closed = reopened | self.closed, set()
        reopened &= self.known_closed
        self.known_closed -= reopened
        return sorted(reopened)

    def _has_a_way(self, origin, closed):
        return bool(shortest_trip(self.instance, origin, lambda road: road not in closed))


def drive_by_exception(navigator, world, changes=3):
    """The world has so many turns to change after each route is given."""
    route = navigator.follow(go_on=navigator.instance.can_give_up)
    while navigator.status == "running":
        world.answers += 1
        if isinstance(route, ctpd.Sense):
            is_closed = route.road in world.closed
            world.known_closed |= {route.road} if is_closed else set()
            world.cost += route.cost
            route = navigator.follow(blocked=[route.road] * is_closed)
            continue
        assert route.path[0] == navigator.instance.locations[world.here]
        for _ in range(changes):
            world.change(route.roads)
        roads, taken = route.roads, 0
        while taken < len(roads) and world.take(roads[taken]):
            taken += 1
        blocked, opened = roads[taken : taken + 1], world.news([])
        blocked = [road for road in blocked if road in world.closed]
        route = navigator.follow(taken, blocked=blocked, open=opened)


def drive_by_junction(navigator, world):
    """It looks at every road where it stands, and stops short where one of its move is closed."""
    names, move = navigator.instance.locations, None
    navigator.change(go_on=navigator.instance.can_give_up)
    while not world.instance.is_goal(world.here):
        opened = world.news(move.route if move else [])
        navigator.change(at=names[world.here])
        roads = [leg.road for leg in navigator.instance.network.exits[world.here]]
        asked = {*navigator.unknown}
        closed = {road for road in (*roads, *asked) if road in world.closed}
        changed = {"blocked": closed - asked, "open": opened}
        world.known_closed |= closed
        move = navigator.observe(closed & asked, changed=changed)
        if isinstance(move, ctpd.Sense):
            world.cost, move = world.cost + move.cost, None
            continue
        assert move.route[: len(move.roads)] == move.roads
        assert not world.known_closed & {*move.route}
        all(map(world.take, move.roads))
