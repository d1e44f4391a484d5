"""Sets of roads, named by their streets."""

from dataclasses import replace

import pytest

from ctpd.model.network import Network, Road
from ctpd.streets.naming import name_roads

# Alton Road runs from junction 0 to 4, and meets a street at each but 2.
ALTON = [(0, 1, "Alton Road"), (2, 1, "Alton Road"), (2, 3, "Alton Road"), (3, 4, "Alton Road")]
SIDES = [(0, 5, "8th Street"), (1, 6, "9th Street"), (3, 7, "10th Street"), (4, 8, "11th Street")]
OTHERS = [(6, 7, ""), (9, 10, ""), (11, 12, "Lone Lane"), (1, 0, "Alton Road")]
ROADS = [*ALTON, *SIDES, *OTHERS]
NETWORK = Network.from_roads(
    [str(at) for at in range(13)],
    [Road(a, b, 1, 0) for a, b, _ in ROADS],
    road_names=[name for *_, name in ROADS],
)


@pytest.mark.parametrize(
    ("roads", "name"),
    [
        ([2, 0, 1], "Alton Road from 8th Street to 10th Street"),
        ([1], "Alton Road from 9th Street to 10th Street"),
        ([0, 11], "Alton Road from 8th Street to 9th Street"),  # both its sides
        ([4], "8th Street at Alton Road"),
        ([4, 2, 3], "Alton Road from 9th Street to 11th Street; 8th Street at Alton Road"),
        ([8], "unnamed road from 9th Street to 10th Street"),
        ([9], "road 9"),
        ([10], "Lone Lane (road 10)"),
    ],
)
def test_roads_go_by_their_streets_and_what_they_meet(roads, name):
    assert name_roads(NETWORK, roads) == name_roads(NETWORK, roads[::-1]) == name


def test_many_runs_are_counted():
    name = name_roads(NETWORK, [4, 5, 6, 7, 10])
    assert name.count(";") == 2 and name.endswith("2 more")


def test_without_street_names_roads_go_by_their_ends_or_numbers():
    numbered = replace(NETWORK, road_names=None)
    assert name_roads(numbered, [1, 0]) == "roads 0, 1"
    named = replace(numbered, locations=["Mill", "1", "Quay", *map(str, range(3, 13))])
    assert name_roads(named, [1, 0]) == "road from Mill to Quay"
    assert name_roads(named, [0]) == "road 0 at Mill"
