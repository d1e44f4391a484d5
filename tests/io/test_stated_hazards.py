import json
from dataclasses import replace
from pathlib import Path

import networkx
import numpy
import pytest
from pytest import approx
from rasterio.transform import Affine

from ctpd import InputError, Instance, load
from ctpd.io import files
from ctpd.io.stated_hazards import state_hazards
from tests.support.rasters import by_road, raster
from tests.support.reading import WIDER, chances, read

PAIRS = [[road, (road + 1) / 10] for road in range(8)]  # so a chance tells its road


def river(pairs=PAIRS):
    return [{"name": "river", "scenarios": [{"name": "major", "weight": 0.5, "roads": pairs}]}]


FLOODED = WIDER.rstrip("}\n") + f',\n "hazards": {json.dumps(river())}}}'


def flooded(**options):
    return read("a.json", FLOODED, **options)


def test_json_keeps_hazards():
    instance = flooded()
    assert state_hazards(instance.hazards) == river()
    assert (
        flooded(hazards=river(numpy.array(PAIRS))).hazards[1].scenarios
        == instance.hazards[0].scenarios
    )
    simple = flooded(directed=False, goal="c")
    for each in (instance, replace(simple, give_up_cost=None)):
        files.save(each, Path("b.json"))
        assert load("b.json").content_hash == each.content_hash


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (
            "[7, 0.8]",
            "[8, 0.8]",
            "line 15: scenario 'major': there is no road 8. The 8 roads count",
        ),
        ("[7, 0.8]", "[-1, 0.8]", "there is no road -1"),
        ("[7, 0.8]", "[true, 0.8]", "there is no road True"),
        ("[7, 0.8]", "[6.5, 0.8]", "there is no road 6.5"),
        ("[7, 0.8]", "[0, 0.8]", "the road 0 is listed twice"),
        ("[7, 0.8]", "[7, 80]", "a road's chance must be a number from 0 to 1, not 80"),
        ("[7, 0.8]", "[7, NaN]", "a road's chance must be a number from 0 to 1, not nan"),
        ("[7, 0.8]", "7", "must list pairs of a road and its chance"),
        ('"weight": 0.5', '"weight": "0.5"', "its weight must be a number from 0 to 1"),
        ('"weight": 0.5', '"wieght": 0.5', "Did you mean 'weight'"),
        ('"weight": 0.5, ', "", "the key 'weight' is missing"),
        ('"weight"', '"depths": [[0, -1]], "weight"', "a road's depth must be a finite number"),
        ('"weight"', '"flooded": [3], "weight"', "must list the names of locations"),
        ('"major"', '" "', "' ' cannot be a name"),
        ('"scenarios": [', '"scenarios": [3, ', "scenario 1: it must be an object"),
        ('"scenarios": [', '"scenarios": [{"weight": 0.6, "roads": []}, ', "sum to 1.1"),
        ('"hazards": [', '"hazards": [{"scenarios": []}, ', "hazard 1: it has no scenarios"),
        ('"hazards": [', '"hazards": [{"name": "river", "scenarios": []}, ', "has that name"),
    ],
)
def test_faults(old, new, cause):
    with pytest.raises(InputError, match=f"^a.json.*{cause}"):
        read("a.json", FLOODED.replace(old, new))


def test_roads_keep_their_chances_as_others_go():
    assert by_road(flooded(bbox="0.005,-1,1,1", start="b")) == [0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
    assert by_road(flooded(opposite_arcs="merge")) == [0.1, 0.2, 0.4, 0.5, 0.6, 0.7, 0.8]
    zoned = FLOODED.replace('"version": 2', '"version": 3')
    zoned = zoned.replace(
        '"oneway": true}', '"oneway": true, "fields": {"ctpd:access_only": "yes"}}'
    )
    assert by_road(read("b.json", zoned, goal="d")) == by_road(flooded())


def test_depths_and_flooded_locations_are_saved_and_follow_their_roads():
    water = '"depths": [[0, 0.01], [7, 2]], "flooded": ["d"], "weight"'
    read("a.json", FLOODED.replace('"weight"', water)).save("b.json")
    (scenario,) = load("b.json", bbox="0.005,-1,1,1", start="b").hazards[0].scenarios
    assert ([*scenario.wet_roads], [*scenario.depths]) == ([5], [2])
    assert [*scenario.flooded_locations] == ["d"]


def test_flags_leave_its_hazards_and_add_to_them(caplog):
    instance = flooded(block_prob=0.25)
    assert chances(instance) == [0.25] * 8 and state_hazards(instance.hazards) == river()
    assert "its hazards stay, and the flags change only each road's own chance" in caplog.text
    raster("a.tif", [[1]], Affine(1, 0, -0.5, 0, -1, 0.5))
    instance = flooded(scenario="a.tif", hazards=river([(numpy.int64(1), numpy.float32(0.5))]))
    assert [each.name for each in instance.hazards] == ["river", "river 2", "flood"]
    assert state_hazards(instance.hazards)[1]["scenarios"][0]["roads"] == [[1, 0.5]]
    assert "its own hazards stay, and are independent of those that are added" in caplog.text


@pytest.mark.parametrize("suffix", [".csv", ".graph"])
def test_other_formats_hold_each_road_s_whole_chance(suffix, caplog):
    files.save(instance := flooded(), Path(f"b{suffix}"))
    assert "cannot hold hazards, so each road is blocked on its own" in caplog.text
    copy = load(
        f"b{suffix}", **{"start": "a", "goal": "c", "directed": True} if suffix == ".csv" else {}
    )
    expected = [
        1 - (1 - own) * (1 - p / 2)
        for own, p in zip(chances(instance), by_road(instance), strict=True)
    ]
    assert chances(copy) == approx(expected) and not copy.hazards


@pytest.mark.parametrize("suffix", [".geojson", ".graphml"])
def test_layers_and_graphs_keep_hazards(suffix):
    files.save(instance := flooded(), Path(f"b{suffix}"))
    assert load(f"b{suffix}").content_hash == instance.content_hash


@pytest.mark.parametrize("directed", [True, False])
def test_networkx_keeps_hazards(directed):
    graph = (instance := flooded(directed=directed)).to_networkx()
    assert graph.graph["hazards"] == river()
    assert state_hazards(Instance.from_networkx(graph).hazards) == river()
    assert Instance.from_networkx(graph).content_hash == instance.content_hash
    assert not Instance.from_networkx(graph, hazards=[]).hazards
    graph.remove_edges_from([("a", "b", 1), ("b", "a", 1)])
    graph.add_edge("a", "d", cost=1, p_blocked=0)
    assert sorted(by_road(Instance.from_networkx(graph))) == [0, 0.1, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]


def test_a_graph_s_roads_are_given_as_edges_or_by_their_places():
    def chances_in(graph, *pairs):
        networkx.set_edge_attributes(graph, 1, "cost")
        return by_road(Instance.from_networkx(graph, 0, 3, p_blocked=0, hazards=river(pairs)))

    path = networkx.path_graph(4)
    assert chances_in(path, [(3, 2), 0.5], [0, 1]) == [1, 0, 0.5]
    assert chances_in(path.to_directed(), [(2, 1), 0.5], [(1, 2), 0.25]) == [0, 0.5, 0]
    doubled = networkx.MultiGraph([*path.edges] * 2)
    assert chances_in(doubled, [(0, 1), 0.5], [(3, 2, 1), 1]) == [0.5, 0.5, 0, 0, 0, 1]
    for road in ((0, 2), 3, [[0], 1]):
        with pytest.raises(InputError, match="hazard 'river': scenario 'major': the map has no"):
            chances_in(path, [road, 1])
