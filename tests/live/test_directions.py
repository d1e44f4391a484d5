"""Directions on small maps, which are drawn in metres and read as OpenStreetMap's."""

import json
import math
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest

import ctpd as package
from ctpd import Navigator
from ctpd.model.paths import shortest_paths
from ctpd.streets.directions import instruction, steps_along, turn_onto
from tests.support.program import ctpd

ONE_WAY = {"oneway": "yes"}
MOTORWAY = {"highway": "motorway", "name": "M1"}
SLIP_ROAD = {"highway": "motorway_link", **ONE_WAY}


def way(*points, name="", **tags):
    return points, {"highway": "residential", "name": name, **tags}


def load(ways, start, goal, **options):
    """Write the ways as an extract, and load the trip between two of their points."""
    points = dict.fromkeys(point for own, _ in ways for point in own)
    ids = {point: number for number, point in enumerate(points, 1)}
    lines = [
        f'<node id="{number}" lon="{x / 111_195:.7f}" lat="{y / 111_195:.7f}"/>'
        for (x, y), number in ids.items()
    ]
    for number, (own, tags) in enumerate(ways, 1):
        lines += [f'<way id="{number}">', *(f'<nd ref="{ids[point]}"/>' for point in own)]
        lines += [*(f'<tag k="{key}" v="{tag}"/>' for key, tag in tags.items() if tag), "</way>"]
    Path("map.osm").write_text("\n".join(['<osm version="0.6">', *lines, "</osm>"]))
    ends = {"start": str(ids[start]), "goal": str(ids[goal])}
    return package.load("map.osm", **ends, **({"block_prob": 0.01} | options))


def legs_between(network, start, goal):
    return shortest_paths(network, start).path(goal)


def steps_of(instance):
    return list(
        steps_along(
            instance.network, legs_between(instance.network, instance.start, *instance.goals)
        )
    )


def turns(ways, start, goal, **options):
    """Return the turn and the street of each step but the first."""
    return [(step.turn, step.street) for step in steps_of(load(ways, start, goal, **options))[1:]]


SOUTH, EAST, NORTH, WEST = (0, -400), (400, 0), (0, 400), (-400, 0)
RING = (0, -20), (14, -14), (20, 0), (14, 14), (0, 20), (-14, 14), (-20, 0), (-14, -14), (0, -20)
ROUNDABOUT = [
    way(*RING, junction="roundabout"),
    way(SOUTH, (0, -20), name="South Road"),
    way(EAST, (20, 0), name="East Road"),
    way(NORTH, (0, 20), name="North Road"),
    way(WEST, (-20, 0), name="West Road"),
    way((300, 300), (14, 14), name="Way In", **ONE_WAY),
]


@pytest.mark.parametrize(
    ("goal", "number", "street"),
    [(EAST, 1, "East Road"), (NORTH, 2, "North Road"), (WEST, 3, "West Road"), ((0, 20), None, "")],
)
def test_a_roundabout_is_one_step_and_only_its_ways_out_are_counted(goal, number, street):
    _, step = steps_of(load(ROUNDABOUT, SOUTH, goal))
    assert (step.turn, step.exit, step.street) == ("roundabout", number, street)


def test_an_exit_that_is_always_blocked_is_counted_too():
    instance = load(ROUNDABOUT, SOUTH, WEST, block_by="name=East Road:1")
    assert 1 in instance.network.p_blocked
    assert steps_of(instance)[1].exit == 3


def test_within_a_roundabout_the_exits_count_from_where_the_driver_is():
    instance = load(ROUNDABOUT, (20, 0), WEST)
    network, (step,) = instance.network, steps_of(instance)
    assert "2nd exit from here onto West Road" in instruction(network, step)
    (leaving,) = steps_along(network, step.legs[-1:], before=step.legs[-2])
    assert instruction(network, leaving) == "Leave the roundabout onto West Road"


def test_a_walker_is_given_no_exit_to_count():
    assert "roundabout" not in dict(turns(ROUNDABOUT, SOUTH, WEST, network="walk"))


@pytest.mark.parametrize(
    ("goal", "turn"),
    [((-100, 500), "keep left"), ((0, 500), "keep middle"), ((100, 500), "keep right")],
)
@pytest.mark.parametrize("name", ["", "Stem Road"])
def test_a_fork_says_which_branch_to_keep_to(goal, turn, name):
    branches = [way((0, 0), (x, 500), name=name) for x in (-100, 0, 100)]
    assert turns([way(SOUTH, (0, 0), name="Stem Road"), *branches], SOUTH, goal) == [(turn, name)]


@pytest.mark.parametrize(
    "branch",
    [
        way((0, 0), (50, 400), highway="service"),
        way((50, 400), (0, 0), name="Main Street", highway="primary", **ONE_WAY),
        way((0, 0), (50, 400), highway="primary_link", **ONE_WAY),
        way((0, 0), (130, 400), name="Side Street", highway="primary"),
    ],
)
def test_a_branch_that_nobody_would_take_for_the_way_on_is_no_fork(branch):
    main = way(SOUTH, (0, 0), NORTH, name="Main Street", highway="primary")
    assert turns([main, branch], SOUTH, NORTH) == []


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        (way((0, 0), EAST, name="Elm Street"), [("left", "Elm Street")]),
        (way((0, 0), EAST, name="Oak Street"), [("left", "Elm Street")]),
        (way(SOUTH, (0, 0), name="Oak Street", **ONE_WAY), [("left", "Elm Street")]),
        (way((0, 0), EAST, highway="service"), []),
    ],
)
def test_a_turn_that_keeps_the_name_is_a_step_unless_it_only_passes_a_driveway(other, expected):
    assert turns([way(WEST, (0, 0), NORTH, name="Elm Street"), other], WEST, NORTH) == expected


def test_two_turns_to_one_side_get_different_words():
    ends = (400, 280), (400, -10)
    ways = [way(SOUTH, (0, 0), NORTH, name="Main Street"), *(way((0, 0), end) for end in ends)]
    assert [turns(ways, SOUTH, end) for end in ends] == [[("slight right", "")], [("right", "")]]


@pytest.mark.parametrize(
    ("width", "other_side", "expected"),
    [
        (15, "Broad Way", [("U-turn", "Broad Way")]),
        (15, "Back Lane", [("left", "Gap"), ("left", "Back Lane")]),
        (150, "Broad Way", [("left", "Gap"), ("left", "Broad Way")]),
    ],
)
def test_a_turn_through_a_median_is_a_u_turn(width, other_side, expected):
    ways = [
        way(WEST, (0, 0), EAST, name="Broad Way", **ONE_WAY),
        way((400, width), (0, width), (-400, width), name=other_side, **ONE_WAY),
        way((0, 0), (0, width), name="Gap"),
    ]
    assert turns(ways, WEST, (-400, width)) == expected


@pytest.mark.parametrize(("side", "east"), [("right", 1), ("left", -1)])
def test_a_motorway_is_one_step_from_its_merge_to_its_exit(side, east):
    ways = [
        way((50, -400), (0, 0), **SLIP_ROAD),
        way(SOUTH, (0, 0), (0, 500), (0, 900), **MOTORWAY),
        way((0, 500), (30, 800), **SLIP_ROAD),
        way((0, 900), (0, 1000), name="Long Bridge", highway="motorway"),
        way((0, 1000), (0, 2000), (0, 3000), **MOTORWAY),
        way((0, 2000), (20 * east, 2300), destination="Bath;Wells", **SLIP_ROAD),
    ]
    instance = load(ways, (50, -400), (20 * east, 2300))
    joining, merge, leaving = steps_of(instance)
    assert (joining.towards, merge.turn, merge.street) == ("M1", "merge", "M1")
    assert (leaving.turn, leaving.towards) == (f"exit {side}", "Bath, Wells")


@pytest.mark.parametrize(("gap", "steps"), [(30, 0), (300, 2)])
def test_a_short_piece_with_no_name_is_no_step(gap, steps):
    ways = [way(SOUTH, (0, 0), name="High Street"), way((0, 0), (0, gap))]
    assert len(turns([*ways, way((0, gap), NORTH, name="High Street")], SOUTH, NORTH)) == steps


def test_a_ferry_is_boarded_and_left():
    ends = SOUTH, (0, 0), (900, 900), (900, 2000), (500, 2000)
    instance = load([way(*pair, name="Coast Road") for pair in pairwise(ends)], SOUTH, ends[-1])
    instance = instance.with_network(fields={"route": ["", "ferry", "ferry", ""]})
    assert [(step.turn, len(step.legs)) for step in steps_of(instance)] == [
        *(("head north", 1), ("ferry", 2), ("head west", 1))
    ]


def test_every_output_has_the_same_words():
    trip = Navigator(load(ROUNDABOUT, SOUTH, WEST, block_prob=0), "omt")
    route = trip.follow()
    words = "At the roundabout, take the 3rd exit onto West Road"
    assert (route.directions[1].exit, route.directions[1].instruction) == (3, words)
    for name in ("route.gpx", "route.geojson"):
        route.save(name)
        assert words in Path(name).read_text()
    assert json.loads(Path("route.geojson").read_text())["features"][1]["properties"]["exit"] == 3
    assert "take the 3rd exit onto West Road" in " ".join(ctpd("replay", trip.run).out.split())


@pytest.mark.parametrize("follow", [True, False])
def test_a_person_is_told_the_exit(talk, follow):
    trip = Navigator(load(ROUNDABOUT, SOUTH, WEST), "omt")
    out = talk(trip, "blocked West Road\n" if follow else "\n\n", follow=follow)
    assert "3rd exit" in out
    if follow:  # the block is on that street, and not on the roundabout before it
        assert "Blocked: West Road" in out


@pytest.mark.parametrize(
    ("town", "place"),
    [("helsinki", "60.168,24.94"), ("baltimore", "39.283,-76.605"), ("porto", "41.153,-8.622")],
)
@pytest.mark.slow
def test_within_a_step_no_street_leads_straight_on_where_the_route_turns(
    reference_data, town, place
):
    path = reference_data / f"field/{town}.osm.pbf"
    instance = package.load(path, start=place, goal=place, block_prob=0.01)
    network, passed = instance.network, 0
    paths = shortest_paths(network, instance.start)
    for goal in Random(0).sample(sorted(paths.cost), 40):
        legs = paths.path(goal)
        steps = list(steps_along(network, legs))
        assert [leg for step in steps for leg in step.legs] == list(legs)
        for step in steps:
            if step.turn in ("roundabout", "U-turn"):
                continue
            for before, leg in pairwise(step.legs):
                passed += 1
                if turn_onto(network, before, leg) in ("left", "right"):
                    assert not any(
                        turn_onto(network, before, other) == "straight"
                        for other in network.exits[leg.origin]
                        if other.cost < math.inf
                        if network.fields["highway"][other.road] != "service"
                    )
    assert passed > 200
