from pathlib import Path

import pytest

from ctpd import InputError, describe, load_network
from tests.support.geojson import METRES_PER_DEGREE, line, projected
from tests.support.program import ctpd
from tests.support.reading import JSON, goals, layer, optimistic_cost, read, table


def test_a_flag_finds_a_name_however_its_accent_is_saved():
    instance = read("a.json", JSON.replace("ü", "u\u0308"), goal="Zürich")
    assert instance.locations[instance.goal] == "Zu\u0308rich"


def test_info_picks_ends_and_other_commands_suggest_them():
    Path("map.csv").write_text("u,v,cost\nx,y,1\na,b,2\nb,c,3\n")
    assert ctpd("info", "map.csv", "--json").json()["optimistic_cost"] == 5
    assert "as in --start c --goal a" in ctpd("run", "map.csv", status=2).err


# A long road along the parallel, a bent one, and a yard that no road reaches.
TOWN = (
    line((-3, -8), (-2, -8), ends="ab"),
    line((-3, -8), (-3, -7.9), (-2.2, -7.999), ends="ac"),
    line((-2.9999, -8.0002), (-2.9998, -8.0002), ends="yz"),
)


def start_at(position, *features, **options):
    instance = layer(*(features or TOWN), start=position, **options)
    return instance.locations[instance.start]


def point_at(position, *features, **options):
    instance = layer(*(features or TOWN), start=position, **options)
    return pytest.approx(instance.coordinates[instance.start], abs=5e-6)


@pytest.mark.parametrize(
    ("position", "point"),
    [
        ("-8.0001,-2.2", (-2.2, -8)),
        ("-7.999,-2.2", (-2.2, -7.999)),
        ("-7.95,-3.001", (-3, -7.95)),
        ("-8.00015,-2.9999", (-2.9999, -8)),
        ("POINT(-2.2 -8)", (-2.2, -8)),
        ("SRID=3857;POINT ({} {})".format(*projected(3857, (-2.2, -8))[0]), (-2.2, -8)),
        ("SRID=32730;{},{}".format(*projected(32730, (-2.6, -8))[0]), (-2.6, -8)),
    ],
)
def test_a_position_begins_at_the_nearest_point_of_a_road(position, point):
    assert point_at(position) == point


def test_a_shape_may_be_drawn_from_either_end():
    roads = line((0, 0), (0.1, 0), ends="ab"), line((0.2, 0), (0.1, 0), ends="bc")
    trip = layer(*roads, start="0,0.19")
    assert optimistic_cost(trip) == pytest.approx(0.09 * METRES_PER_DEGREE)


def test_a_junction_beats_a_road_that_passes_over_it():
    roads = line((0, 0), (0.1, 0), ends="ab"), line((0.05, 1e-6), (0.1, 0.01), (0.1, 0), ends="cb")
    assert start_at("0,0.05", *roads) == "c"


def test_a_trip_stays_on_an_island_that_holds_both_of_its_ends():
    assert start_at("-8.00015,-2.9999", goal="z") == "y"
    assert point_at("-8.00015,-2.9999", goal="-8,-2.1") == (-2.9999, -8)


@pytest.mark.parametrize("position", ["-8.0002,-2.9999", "-8.1001,-3"])
def test_a_junction_or_a_far_island_is_not_left_unasked(position):
    far = line((-3, -8.1), (-2.99, -8.1), ends="pq")
    with pytest.raises(InputError, match=r"no road leads .* The nearest start with a way is 'a', "):
        start_at(position, *TOWN, far)


def test_a_position_near_its_road_needs_no_note(caplog):
    start_at("0.0001,0.001", line((0, 0), (1, 0), ends="ab"))
    assert "the start" not in caplog.text


def island(gap, p_blocked, **causeway):
    """An island's road from i to j, that many degrees west of the mainland's from a to b."""
    roads = [line((-0.01, 0), (0, 0), ends="ij", p_blocked=0)]
    roads += [line((gap, 0), (0.02, 0), ends="ab", p_blocked=0)]
    if p_blocked is not None:
        roads += [line((0, 0), (gap, 0), ends="ja", p_blocked=p_blocked, **causeway)]
    return roads


@pytest.mark.parametrize("gap", [0.0002, 0.003])
@pytest.mark.parametrize("role", ["start", "goal"])
def test_no_end_is_moved_past_a_road_that_is_always_blocked(gap, role):
    ends = {"start": "b", "goal": "b"} | {role: (0.00003, -0.00003)}
    with pytest.raises(InputError, match=r"always blocked cut it off, such as Causeway \(road 2"):
        layer(*island(gap, 1, name="Causeway"), block_prob=None, **ends)


@pytest.mark.parametrize("position", [(0.00003, -0.00003), (0.00003, 0.00005)])
def test_no_start_is_moved_against_a_one_way_road_that_may_be_blocked(position):
    inwards = line((0.0002, 0), (0, 0), ends="aj", p_blocked=0.5, oneway=1)
    with pytest.raises(InputError, match="but the wrong way"):
        start_at(position, *island(0.0002, None), inwards, block_prob=None)


def test_a_stray_line_is_left_only_for_a_street_that_is_near_and_no_safer():
    position = (0.00003, -0.00003)
    assert start_at(position, *island(0.0002, None), block_prob=0.1) == "a"
    with pytest.raises(InputError, match="no road leads"):
        start_at(position, *island(0.001, None), block_prob=0.1)
    flood = [{"scenarios": [{"weight": 0.5, "roads": [[0, 1]]}]}]
    with pytest.raises(InputError, match="no road leads"):
        start_at(position, *island(0.0002, None), hazards=flood)


def test_a_position_on_a_causeway_is_not_put_past_its_water():
    trip = layer(*island(0.003, 0.875), block_prob=None, start=(0, 0.002))
    assert describe(trip)["p_good"] == pytest.approx(0.5, abs=1e-4)  # a third of it is left
    with pytest.raises(InputError, match="always blocked cut it off"):
        start_at((0, 0.002), *island(0.003, 1), block_prob=None)


def test_a_trap_is_left_only_by_a_short_way_that_is_never_blocked():
    def start_in_trap(step, block_prob):
        points = [(0, -step * at) for at in range(4)]
        trap = [line(*points[at : at + 2], ends="apqr"[at : at + 2], oneway=1) for at in range(3)]
        street, position = line((0, 0), (0.01, 0), ends="ab"), (-3 * step, 0.0001)
        return start_at(position, street, *trap, block_prob=block_prob)

    assert start_in_trap(0.001, 0) == "a"
    for step, block_prob in ((0.001, 0.1), (0.002, 0)):
        with pytest.raises(InputError, match=r"wrong way .* nearest start with a way is 'a'"):
            start_in_trap(step, block_prob)


# A street from a to d with junctions 111 m apart.
STREET = [line((x / 1000, 0), ((x + 1) / 1000, 0), ends="abcd"[x : x + 2]) for x in range(3)]


def spur(role, north):
    """A one-way road between d and s, which strands a start or a goal that is on it."""
    way = 1 if role == "start" else -1
    return line(*[(0.003, 0), (0.003, north)][::way], ends="ds"[::way], oneway=1)


@pytest.mark.parametrize("role", ["start", "goal"])
def test_the_stranded_end_is_the_one_that_moves(role):
    ends = {"start": (0, 0.0005), "goal": (0, 0.0005), role: (0.0008, 0.003)}
    trip = layer(*STREET, spur(role, 0.001), **ends)
    assert optimistic_cost(trip) == pytest.approx(0.0025 * METRES_PER_DEGREE)
    (remark,) = filter(None, trip.remarks)
    assert remark.startswith(f"The {role} 0.0008,0.003 is 89 m from")


@pytest.mark.parametrize("other", [(0, 0.0005), (0.0008, 0)], ids=["sound", "stranded too"])
def test_no_goal_is_carried_into_the_trap_that_holds_the_start(other):
    source = line((0, 0.001), (0, 0), ends="ra", oneway=1)
    lane = line((0.003, 0.001), (0.003, 0.009), ends="st")
    with pytest.raises(InputError, match=r"no road leads .* but the wrong way"):
        layer(*STREET, source, spur("start", 0.001), lane, start=(0.008, 0.003), goal=other)


def test_no_end_is_carried_far_along_its_own_road():
    with pytest.raises(InputError, match="The nearest start with a way is 'd'"):
        layer(*STREET, spur("start", 0.01), start=(0.008, 0.003))


def test_a_start_leaves_a_stray_line_if_that_serves_more_goals():
    stray = line((0.0002, 0.0003), (0.0012, 0.0003), ends="yz")
    trip = layer(*STREET, stray, start=(0.0003, 0.0005), goal=[(0.00014, 0.0011), "d"])
    assert trip.coordinates[trip.start] == pytest.approx((0.0005, 0))


def test_helsinki_s_stranded_ends_leave_the_other_where_it_is(reference_data):
    network = load_network(reference_data / "field/helsinki.osm.pbf", block_prob=0)
    trip = network.trip("60.17,24.945", "60.167974,24.95207")
    assert optimistic_cost(trip) == pytest.approx(764, abs=1)
    assert not trip.remarks[0]
    assert " is 11 m from" in trip.remarks[1]
    with pytest.raises(InputError, match="nearest start with a way is '339171040', 189 m off"):
        network.trip("60.176719,24.93652", "60.17,24.945")


def test_a_goal_that_is_cut_off_stays_so_among_others(caplog):
    instance = layer(*island(0.0002, 1), block_prob=None, goal=[(0.00003, -0.00003), "b"])
    assert goals(instance) == ["3e-05,-3e-05", "b"]
    assert "No trip will end there" in caplog.text


def test_a_crossing_is_a_place():
    roads = line((0, 0), (1, 0), ends="ab", name="Oak"), line((0, 0), (0, 1), ends="ac", name="Elm")
    assert start_at("elm & OAK", *roads) == "a"
    with pytest.raises(InputError, match="several junctions; name one of a, b"):
        start_at("Elm & Oak", *roads, line((0, 1), (1, 0), ends="cb", name="Elm"))


def test_a_position_on_a_plane():
    content = "u,v,cost,u_x,u_y,v_x,v_y\n1,2,1,0,0,10,0\n2,3,1,10,0,10,30\n"
    for trip in (table(content, start="POINT(9 1)"), table(content, start="9,1", crs="local")):
        assert trip.coordinates[trip.start] == (9, 0)
    with pytest.raises(InputError, match=r"needs a name, or 'POINT\(X Y\)'"):
        table(content, start="9,1")
    with pytest.raises(InputError, match="far from the map"):
        table(content, start="900,100")


def test_a_swapped_position_is_offered_the_right_way_round():
    content = "u,v,cost,u_lon,u_lat,v_lon,v_lat\n1,2,1,-80.1,25.7,-80.2,25.8\n"
    with pytest.raises(InputError, match=r"Give the latitude first: 25\.71,-80\.11$"):
        table(content, start="-80.11, 25.71")
    with pytest.raises(InputError, match=r"Give the latitude first, as in 25\.7,-80\.1$"):
        table(content, start="10,10")
