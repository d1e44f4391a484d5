import json
from pathlib import Path

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ctpd import InputError, Instance, load
from ctpd.io.files import save
from ctpd.maps import generators
from ctpd.maps.generators import figure1
from tests.support.maps import awkward, make
from tests.support.program import ctpd
from tests.support.reading import WIDER, costs, read


@pytest.mark.parametrize("name", ["a.graph", "a.json"])
@given(cost=st.floats(0, 1e300), p_blocked=st.floats(0, 1, exclude_max=True))
def test_writing_and_reading_keeps_every_digit(name, cost, p_blocked):
    instance = make(("1", "2", cost, p_blocked), start="1", goal="2")
    save(instance, Path(name))
    assert load(Path(name)).roads == instance.roads


def test_json_keeps_everything_and_a_graph_file_says_what_it_loses(caplog):
    instance = generators.figure1()
    save(instance, Path("f.json"))
    again = load(Path("f.json"))
    assert (again.content_hash, again.network.coordinates) == (
        instance.content_hash,
        instance.network.coordinates,
    )
    assert json.loads(Path("f.json").read_text())["goals"] == ["v*"]
    save(instance, Path("f.graph"))
    assert "cannot hold location names, nor coordinates" in caplog.text
    renumbered = load(Path("f.graph"))
    assert renumbered.roads[0] == (renumbered.start, renumbered.goal, 100, 0)


@pytest.mark.parametrize("name", ["a.csv", "a.graphml", "a.geojson"])
def test_a_saved_name_changes_only_with_a_note_and_joins_no_other(name, caplog):
    save(make((" Zoe\u0308", "g", 1, 0.5), start=" Zoe\u0308"), Path(name))
    assert "only JSON keeps the exact spelling" in caplog.text
    ends = {"start": "Zoë", "goal": "g"} if name == "a.csv" else {}
    assert load(Path(name), **ends).locations == ("g", "Zoë")
    with pytest.raises(InputError, match="only JSON can tell the names 's' and 's ' apart"):
        save(make(("s", "s ", 1, 0), ("s ", "g", 1, 0)), Path(name))
    with pytest.raises(InputError, match="cannot hold a map with no roads"):
        save(make(goal="s"), Path(name))


def test_a_line_end_in_a_name_is_kept_or_refused():
    instance = make(("a\rb", "g", 1, 0.5), start="a\rb")
    save(instance, Path("a.graphml"))
    assert load(Path("a.graphml")).content_hash == instance.content_hash
    with pytest.raises(InputError, match="CSV cannot hold the name"):
        save(instance, Path("a.csv"))


def test_geojson_says_that_it_loses_a_location_with_no_place(caplog):
    instance = read("a.graph", "p 3 1\ne 1 3 0.5 1\n")
    save(instance, Path("a.geojson"))
    assert "cannot hold locations with no road and no coordinates" in caplog.text


@pytest.mark.parametrize("suffix", [".json", ".csv", ".tsv", ".graphml", ".geojson"])
def test_each_format_keeps_an_instance_s_identity_and_coordinates(suffix):
    named = make(("=1+1", "'@a", 1e-7, 1), ('"<é>&', "=1+1", 1234.567, 0.1), ("'@a", '"<é>&', 0, 0),
                 start="=1+1", goal="'@a")  # fmt: skip
    on_earth = named.with_network(
        coordinates=((-0.5, 51.25), (3.0, 4.0), (3.0, 4.0)), geographic=True
    )
    for instance in (figure1(), awkward(3), on_earth):
        save(instance, path := Path(f"map{suffix}"))
        ends = {
            "start": instance.locations[instance.start],
            "goal": instance.locations[instance.goal],
        }
        again = load(path, **ends if "sv" in suffix else {})
        assert again.content_hash == instance.content_hash
        assert (again.network.coordinates, again.network.geographic) == (
            instance.network.coordinates,
            instance.network.geographic,
        )


def test_convert_says_what_is_lost_and_networkx_reads_its_graphml(caplog):
    save(figure1(), Path("map.json"))
    ctpd("convert", "map.json", "map.csv")
    assert "CSV cannot hold the start and the goal" in caplog.text
    assert "add --force" in ctpd("convert", "map.json", "map.csv", status=2).err
    ctpd("convert", "map.json", "map.graphml")
    graph = networkx.read_graphml("map.graphml")
    assert graph["v0"]["v5"] == {"cost": 20, "p_blocked": 0}
    assert sorted(costs(Instance.from_networkx(graph))) == sorted(costs(figure1()))


@pytest.mark.parametrize("suffix", [".json", ".csv", ".graphml", ".geojson"])
def test_each_format_keeps_directions_names_and_shapes(suffix, caplog):
    instance = read("wider.json", WIDER)
    save(instance, path := Path(f"map{suffix}"))
    trip = {"start": "a", "goal": ["d", "c"], "give_up_cost": 90, "backing_out": False}
    again = load(path, **trip if suffix == ".csv" else {})
    assert (again.content_hash, again.goals) == (instance.content_hash, instance.goals)
    assert again.network.road_names == ('=Hill, "é"', *[""] * 7)
    assert again.network.shapes == instance.network.shapes
    assert again.network.shapes[2] == ((0.012, 0.001), (0.018, 0.002))
    assert (again.network.attribution == "© Our town") == (suffix != ".csv")
    assert ("a cost of giving up" in caplog.text) == (suffix == ".csv")


def test_a_graph_file_says_what_it_loses_of_the_wider_problem(caplog):
    save(read("wider.json", WIDER), Path("a.graph"))
    assert "a cost of giving up, nor goals but the first, nor roads' names" in caplog.text
    assert costs(load("a.graph"))[:3] == [5, 5, 1]


def test_names_are_saved_with_no_flag(caplog):
    named = figure1().with_network(road_names=("High Street", *[""] * 11))
    save(named, Path("a.json"))
    again = load("a.json")
    assert (again.content_hash, again.network.road_names[0]) == (named.content_hash, "High Street")
    assert not caplog.text
