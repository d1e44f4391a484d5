"""Maps in the terminal."""

import re

import numpy as np
import pytest

from ctpd.formats.generators import delaunay, grid
from ctpd.model.belief import Belief, Sighting
from ctpd.ui.map.layout import positions
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from tests.support.maps import awkward, make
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
