"""Maps in the terminal."""

import re

import numpy as np
import pytest

from ctpd.maps.generators import delaunay, grid
from ctpd.model.belief import Belief, Sighting
from ctpd.ui.scene import Scene, positions, road_lines
from ctpd.ui.terminal_map import MapView
from tests.support.maps import awkward, make
from tests.support.named_streets import STREETS
from tests.support.screens import rendered


def test_kinds_of_road_differ_without_colour():
    instance = make(("s", "g", 1, 0.5)).with_network(coordinates=((1, 0), (0, 0)))
    unknown = Belief.initial(instance)
    opened_up, blocked = (unknown.updated(instance.start, [Sighting(0, b)]) for b in (False, True))
    scenes = [
        *map(Scene, (unknown, opened_up, blocked)),
        Scene(opened_up, instance.network.exits[1]),
    ]
    pictures = ["".join(rendered(MapView(scene), 30, 4)[:-1]) for scene in scenes]
    assert len(set(pictures)) == 4
    assert all(re.search("S.{20,}G", picture) for picture in pictures)


def test_a_computed_layout_keeps_neighbours_near_and_the_start_on_the_left():
    for instance in (grid(side, side, 0).with_network(coordinates=None) for side in (6, 30)):
        points = positions(instance)
        lengths = [np.hypot(*(points[a] - points[b])) for a, b, _, _ in instance.roads]
        assert max(lengths) < 1.5 / len(points) ** 0.5
        assert points[instance.goal] - points[instance.start] == pytest.approx([1, 0], abs=0.1)


@pytest.mark.parametrize(
    "instance",
    [
        make(start="s", goal="s"),
        make(("s", "g", 1, 0.5), ("far", "away", 1, 0.5)),
        make(("s", "g", 1, 0.5)).with_network(coordinates=((3, 3), (3, 3))),
        make(("s", "g", 1, 0.5)).with_network(coordinates=((1e308, 0), (-1e308, 0))),
        awkward(1),
        delaunay(2000, seed=0),
    ],
)
def test_any_map_can_be_drawn_with_both_ends(instance):
    picture = "".join(rendered(MapView(Scene(Belief.initial(instance))), 40, 12)[:-1])
    assert (picture.count("S"), picture.count("G")) == (1, 1)


@pytest.mark.parametrize(("goal", "arrow"), [((1, 0), "→"), ((0, 1), "↑"), ((-1, -1), "↙")])
def test_an_arrow_points_along_a_one_way_road(goal, arrow):
    instance = make(("s", "g", 1, 0.5))
    instance = instance.with_network(
        coordinates=(goal, (0, 0)), geographic=True, reverse_costs=(np.inf,)
    )
    picture = "".join(rendered(MapView(Scene(Belief.initial(instance))), 40, 9)[:-1])
    assert re.findall("[←-↙]", picture) == [arrow]


def test_every_goal_the_trail_s_street_and_a_road_s_bends_are_drawn():
    belief = Belief.initial(STREETS).updated(1, [])
    scene = Scene(belief, STREETS.network.exits[0][:1], gave_up=True)
    top, *_ = picture = rendered(MapView(scene), 70, 15)[:-1]
    assert ["".join(picture).count(each) for each in ("G", "!", "Quay Street")] == [2, 1, 1]
    assert top.strip()
    assert "G" not in top  # the ring road bends further north than the hospital lies


def test_a_map_across_the_antimeridian_is_drawn_in_one_piece():
    def moved(points):
        return tuple(((x + 172.497 + 180) % 360 - 180, y) for x, y in points)

    network = STREETS.network
    across = STREETS.with_network(
        coordinates=moved(network.coordinates), shapes=tuple(map(moved, network.shapes))
    )
    assert across.coordinates[0][0] > 0 > across.coordinates[1][0]
    assert road_lines(across).points == pytest.approx(road_lines(STREETS).points, abs=1e-9)
