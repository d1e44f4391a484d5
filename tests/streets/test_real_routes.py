"""Routes through real cities, judged by the extract itself and by none of ctpd's readers."""

from collections import defaultdict
from itertools import groupby, pairwise
from random import Random

import osmium
import pytest

import ctpd
from ctpd import InputError, Navigator
from ctpd.geo.lines import course_of
from ctpd.model.ending import shortest_trip
from tests.support.stores import rows
from tests.support.traffic_rules import assert_lawful

ACCESS = "motorcar", "motor_vehicle", "vehicle", "access"
CITIES = pytest.mark.parametrize(
    "city", ["helsinki", "baltimore", pytest.param("porto", marks=pytest.mark.slow)]
)


class Signs:
    """An extract's bollards, one-way streets and plain turn restrictions, by their positions."""

    def __init__(self, path):
        self.bollards, self.wrong_ways, self.points = set(), set(), {}
        self.banned, self.only = set(), defaultdict(set)
        for each in osmium.FileProcessor(path).with_locations():
            if each.is_node():
                self._read_node(each)
            elif each.is_way():
                self._read_way(each)
            elif each.tags.get("type") == "restriction" and "motorcar" not in each.tags.get(
                "except", ""
            ):
                self._read_restriction(each)

    def _read_node(self, node):
        self.points[node.id] = node.lon, node.lat
        access = next((node.tags[key] for key in ACCESS if key in node.tags), "no")
        if node.tags.get("barrier") in ("bollard", "block", "wall") and access == "no":
            self.bollards.add((node.lon, node.lat))

    def _read_way(self, way):
        if way.tags.get("oneway", way.tags.get("junction")) in ("yes", "roundabout"):
            points = [(node.lon, node.lat) for node in way.nodes if node.location.valid()]
            against = {*pairwise(points[::-1])} - {*pairwise(points)}  # some ways double back
            self.wrong_ways.update((str(way.id), *step) for step in against)

    def _read_restriction(self, relation):
        members = defaultdict(list)
        for each in relation.members:
            members[each.role].append(
                self.points.get(each.ref) if each.type == "n" else str(each.ref)
            )
        if len(members["from"]) == len(members["to"]) == 1:
            (first,), (last,), kind = (
                members["from"],
                members["to"],
                relation.tags.get("restriction", ""),
            )
            if kind.startswith("no_"):
                self.banned.add((first, *members["via"], last))
            elif kind.startswith("only_"):
                self.only[first, *members["via"]].add(last)

    def judge(self, network):
        """Return a function that tells whether the last of some legs breaks a rule."""
        ids = network.fields["osmid"]
        drivable = set(ids)

        def course(leg):
            points = course_of(network, leg[0])
            return points if network.roads[leg[0]].end_a == leg[1] else points[::-1]

        def is_banned(legs):
            way, points = ids[legs[-1][0]], course(legs[-1])
            if any((way, *step) in self.wrong_ways for step in pairwise(points)):
                return True
            if len(legs) == 1:
                return not self.bollards.isdisjoint(points[1:-1])
            before, turns_round = ids[legs[-2][0]], legs[-2][0] == legs[-1][0]
            if not self.bollards.isdisjoint(points[turns_round:-1]):
                return True
            if before == way and not turns_round:
                return False
            allowed = self.only.get((before, points[0]), set()) & drivable
            if (before, points[0], way) in self.banned or (allowed and way not in allowed):
                return True
            ways = tuple(each for each, _ in groupby(ids[leg[0]] for leg in legs))
            return any(ways[first:] in self.banned for first in range(len(ways)))

        return is_banned


def trips(network, count, seed=0):
    """Yield trips between random positions, which lie near junctions."""
    random = Random(seed)
    while count:
        ends = [random.choice(network.coordinates.xy.tolist()) for _ in range(2)]
        start, goal = ((y + random.uniform(-3e-4, 3e-4), x) for x, y in ends)
        try:
            yield network.trip(start, goal)
        except InputError:  # the extract's edge has cut off one of the ends
            continue
        count -= 1


@CITIES
def test_no_planned_route_breaks_a_rule_though_some_would_without_the_bans(reference_data, city):
    path = reference_data / f"field/{city}.osm.pbf"
    signs, would_break = Signs(path), 0
    for trip in trips(ctpd.load_network(path), 40):
        is_banned = signs.judge(trip.network)
        assert_lawful(is_banned, [(shortest_trip(trip, trip.start).legs, False)])
        legs = shortest_trip(trip.with_network(turn_bans=()), trip.start).legs
        would_break += any(is_banned(legs[: last + 1]) for last in range(len(legs)))
    assert would_break or city == "baltimore"  # which has three bans


@CITIES
def test_no_route_that_is_driven_among_closures_breaks_a_rule(reference_data, city):
    path = reference_data / f"field/{city}.osm.pbf"
    signs, backed_out = Signs(path), 0
    for number, trip in enumerate(trips(ctpd.load_network(path, block_prob=0.02), 3, seed=1)):
        db, is_banned, numbers = f"{number}.db", signs.judge(trip.network), trip.network.numbers
        ctpd.evaluate(trip, ["omt", "scout:practice=1"], runs=6, db=db, workers=1)
        assert rows(db, "SELECT DISTINCT status FROM run_history") == [("done",)]
        columns = "run_id, step, backs_out, road, from_location, to_location, cost"
        moves = rows(db, f"SELECT {columns} FROM move_history ORDER BY run_id, step, leg")
        for _, own in groupby(moves, lambda row: row[0]):
            steps = [
                ([(road, numbers[a], numbers[b], cost)], backs_out)
                for _, _, backs_out, road, a, b, cost in own
            ]
            assert_lawful(is_banned, steps)
            backed_out += any(backs_out for _, backs_out in steps)
        assert_lawful(is_banned, [(Navigator(trip, "omt", db=db).follow().legs, False)])
        assert not ctpd.audit(db=db, workers=1)["faults"]
    assert backed_out
