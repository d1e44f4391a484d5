"""Turn restrictions and roads for access only, from extracts, layers and GMNS's movements."""

from pathlib import Path

import pytest
from pytest import approx

import ctpd
from ctpd import InputError
from ctpd.model.ending import shortest_trip
from tests.support.geojson import collection, line
from tests.support.reading import read

# West 1, centre 2, east 3, south 4 and north 5; 6 and 7 lead round from the north to the west.
POINTS = {1: (0, 2), 2: (2, 2), 3: (4, 2), 4: (2, 0), 5: (2, 4), 6: (2, 9), 7: (0, 9), 8: (2, 3)}
POINTS |= {9: (5, 2), 10: (6, 2), 11: (4, 5), 12: (7, 2)}
ONE_WAY = {"oneway": "yes"}
CROSS = [([4, 2], {}), ([2, 1], {}), ([2, 3], ONE_WAY), ([2, 5], {}), ([5, 6, 7, 1], {})]
DIRECT, ROUND = ["4", "2", "1"], ["4", "2", "5", "1"]


def tags_as_xml(tags):
    return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())


def relation(first, via, last, **tags):
    """Ways count from 1. `via` is a node, or a list of ways."""
    members = [("way", way, "from") for way in first] + [("way", way, "to") for way in last]
    members += [("node", via, "via")] if isinstance(via, int) else [("way", w, "via") for w in via]
    listed = "".join('<member type="{}" ref="{}" role="{}"/>'.format(*each) for each in members)
    tags = {key.strip("_").replace("__", ":"): value for key, value in tags.items()}
    return f'<relation id="1">{listed}{tags_as_xml({"type": "restriction"} | tags)}</relation>'


def extract(ways, *relations, node_tags=None):
    lines = [
        f'<node id="{n}" lat="{y / 1000}" lon="{x / 1000}">'
        f"{tags_as_xml((node_tags or {}).get(n, {}))}</node>"
        for n, (x, y) in POINTS.items()
    ]
    for number, (nodes, tags) in enumerate(ways, start=1):
        members = "".join(f'<nd ref="{node}"/>' for node in nodes)
        lines.append(f'<way id="{number}">{members}{tags_as_xml({"highway": "road"} | tags)}</way>')
    lines += [each.replace('id="1"', f'id="{n}"') for n, each in enumerate(relations, start=1)]
    return "a.osm", f'<osm version="0.6">{"".join(lines)}</osm>'


def layer(ways):
    lines = (
        line(
            *[(POINTS[n][0] / 1000, POINTS[n][1] / 1000) for n in nodes],
            u=nodes[0],
            v=nodes[-1],
            highway="road",
            **tags,
        )
        for nodes, tags in ways
    )
    return "a.geojson", collection(*lines)


def trip(source, start=4, goal=1, **options):
    return read(*source, start=start, goal=goal, block_prob=0, **options)


def path_of(instance):
    legs = shortest_trip(instance, instance.start).legs
    return [instance.locations[at] for at in (instance.start, *(leg.destination for leg in legs))]


@pytest.mark.parametrize(
    ("tags", "bound"),
    [
        ({"restriction": "no_left_turn"}, "drive emergency bike"),
        ({"restriction": "no_entry"}, "drive emergency bike"),
        ({"restriction": "no_left_turn", "except_": "psv; bicycle"}, "drive emergency"),
        ({"restriction": "no_left_turn", "except_": "emergency"}, "drive bike"),
        ({"restriction": "no_left_turn", "except_": "motorcar"}, "bike"),
        ({"restriction__motorcar": "no_left_turn"}, "drive emergency"),
        ({"restriction": "no_left_turn", "type": "restriction:motorcar"}, "drive emergency"),
        ({"restriction__bicycle": "no_left_turn"}, "bike"),
        ({"restriction__hgv": "no_left_turn"}, ""),
        ({"restriction": "no_left_turn_on_red"}, ""),
        ({"restriction__conditional": "no_left_turn @ (Mo-Fr 07:00-09:00)"}, ""),
    ],
    ids=str,
)
def test_whom_a_restriction_binds(tags, bound):
    source = extract(CROSS, relation([1], 2, [2], **tags))
    for network in ("drive", "emergency", "bike", "walk", "all"):
        is_bound = network in bound.split()
        assert path_of(trip(source, network=network)) == (ROUND if is_bound else DIRECT), network
    assert path_of(trip(source, start=1, goal=4)) == DIRECT[::-1]
    assert path_of(trip(source, directed=False)) == DIRECT


def test_an_only_turn_bans_every_other_but_not_if_its_way_is_missing():
    source = extract(CROSS, relation([1], 2, [4], restriction="only_straight_on"))
    assert path_of(trip(source)) == ROUND
    assert path_of(trip(source, goal=3)) == ["4", "2", "5", "1", "2", "3"]
    assert (
        path_of(trip(extract(CROSS, relation([1], 2, [99], restriction="only_u_turn")))) == DIRECT
    )


def test_turning_round_gets_past_a_ban_at_a_junction_but_not_in_mid_street():
    ban = relation([1], 2, [2], restriction="no_left_turn")
    cut = [*CROSS[:3], ([2, 8], {}), ([8, 5], {}), CROSS[4]]
    assert path_of(trip(extract(cut, ban))) == ["4", "2", "8", "5", "1"]
    with_a_side_street = [*cut, ([5, 11], {})]
    assert path_of(trip(extract(with_a_side_street, ban))) == ["4", "2", "8", "5", "8", "2", "1"]


@pytest.mark.parametrize("via", [[2, 3], [3, 2]])
def test_a_restriction_by_ways_binds_only_those_who_come_by_all_of_them(via):
    ways = [[4, 2], [2, 3], [3, 9], [9, 10], [2, 6, 12, 10], [1, 2], [3, 11, 10]]
    ways = [(nodes, ONE_WAY) for nodes in ways]
    banned = extract(ways, relation([1], via, [4], restriction="no_straight_on"))
    assert path_of(trip(banned, goal=10)) == ["4", "2", "3", "10"]
    assert path_of(trip(banned, start=1, goal=10)) == ["1", "2", "3", "9", "10"]
    ways[6] = [3, 11], ONE_WAY
    only = extract(ways, relation([1], via, [4], restriction="only_straight_on"))
    assert path_of(trip(only, start=1, goal=11)) == ["1", "2", "3", "11"]
    with pytest.raises(InputError, match="banned turn"):
        trip(only, goal=11)


def test_a_way_that_runs_through_the_junction_is_restricted_on_the_side_that_is_named():
    ways = [([4, 2, 5], {}), ([1, 2, 3], {}), CROSS[4]]
    source = extract(ways, relation([1], 2, [2], restriction="no_left_turn"))
    assert path_of(trip(source, goal=3)) == ["4", "2", "3"]
    assert path_of(trip(source)) != DIRECT


def test_a_restriction_whose_ways_do_not_meet_is_left_out_and_counted():
    instance = trip(extract(CROSS, relation([1], 5, [2], restriction="no_left_turn")))
    assert path_of(instance) == DIRECT
    assert "(1)" in instance.network.assumptions[0]


@pytest.mark.parametrize("suffix", ["json", "graphml", "geojson", "frame", "graph", "box"])
def test_bans_and_access_outlast_being_written_or_cut_out(suffix):
    ways = [([9, 10], {}), *CROSS, ([4, 1], {"access": "private"})]
    instance = trip(extract(ways, relation([2], 2, [3], restriction="no_left_turn")))
    if suffix == "box":
        again = ctpd.load(instance, bbox=(-1, -1, 0.0045, 1))
    elif suffix in ("frame", "graph"):
        again = ctpd.load(instance.to_dataframe() if suffix == "frame" else instance.to_networkx())
    else:
        instance.save(f"b.{suffix}")
        again = ctpd.load(f"b.{suffix}")
    assert path_of(again) == ROUND
    assert suffix == "box" or again.content_hash == instance.content_hash


@pytest.mark.parametrize("ban", ['["4", 0, 4]', '["4", 0, 77]', '["x", 0, 1]', '["4", 0]', "3"])
def test_a_stated_ban_that_is_no_path_is_refused(ban):
    trip(extract(CROSS)).save(path := Path("a.json"))
    path.write_text(path.read_text().replace('"roads":', f'"turn_bans": [{ban}], "roads":'))
    with pytest.raises(InputError, match="turn ban"):
        ctpd.load(path)


def test_a_ban_by_a_way_is_not_escaped_by_driving_that_way_to_and_fro():
    """A way of its own leads from 2 to 3, and each of those is a junction with no room to turn."""
    ways = [([4, 2], ONE_WAY), ([2, 3], {}), ([3, 11], ONE_WAY), ([2, 5, 6, 11], ONE_WAY)]
    ways += [([9, 3], ONE_WAY)]
    banned = relation([1], [2], [3], restriction="no_u_turn")
    assert path_of(trip(extract(ways), goal=11)) == ["4", "2", "3", "11"]
    assert path_of(trip(extract(ways, banned), goal=11)) == ["4", "2", "11"]


def test_gmns_s_movements_are_the_only_turns_from_the_links_that_they_list():
    links = [(4, 2, 1), (2, 1, 1), (2, 5, 1), (5, 1, 5)]
    links += [(b, a, length) for a, b, length in links]
    rows = [f"{n},{a},{b},true,{length}" for n, (a, b, length) in enumerate(links, start=1)]
    source = "link.csv", "\n".join(["link_id,from_node_id,to_node_id,directed,length", *rows])
    assert path_of(trip(source)) == DIRECT
    head = "mvmt_id,node_id,ib_link_id,ob_link_id,allowed_uses\n"
    Path("movement.csv").write_text(f"{head}1,2,1,3,\n2,2,1.0,2,bus;bike\n")
    assert path_of(trip(source)) == ROUND
    assert path_of(trip(source, start=1, goal=4)) == DIRECT[::-1]
    Path("movement.csv").write_text("a,b\n1,2\n")
    with pytest.raises(InputError, match="ib_link_id"):
        trip(source)


def with_a_lane(tags):
    """From 4 to 10 by a long street, or by a lane through 3 that has the tags."""
    return [([4, 2], {}), ([2, 3], tags), ([3, 9], tags), ([9, 10], {}), ([2, 6, 9], {})]


@pytest.mark.parametrize("source", [extract, layer])
@pytest.mark.parametrize(
    "tags",
    [{"access": "private"}, {"motor_vehicle": "destination"}, {"vehicle": "no;customers"}],
    ids=str,
)
def test_a_road_for_access_only_serves_its_own_places_and_is_no_short_cut(source, tags):
    instance = trip(source(with_a_lane(tags)), goal=10)
    assert path_of(instance) == ["4", "2", "9", "10"]
    assert path_of(instance.replace(goal="3")) == ["4", "2", "3"]
    assert path_of(instance.replace(start="3")) == ["3", "9", "10"]
    assert "3" in path_of(trip(source(with_a_lane(tags)), goal=10, network="emergency"))


def test_public_streets_behind_private_gates_are_for_access_only_too():
    gate = {"barrier": "gate", "access": "private"}
    ways = [([4, 2], {}), ([2, 3, 9], {}), ([9, 10, 12], {}), ([9, 11], {}), ([2, 6, 12], {})]
    instance = trip(extract([*ways, ([1, 2], {})], node_tags={3: gate, 10: gate}), goal=12)
    assert path_of(instance) == ["4", "2", "12"]
    assert path_of(instance.replace(goal="11")) == ["4", "2", "9", "11"]
    assert path_of(instance.replace(start="11")) == ["11", "9", "12"]


def test_a_private_short_cut_is_none_among_one_way_streets_either():
    ways = [(nodes, tags | ONE_WAY) for nodes, tags in with_a_lane({"access": "private"})]
    assert path_of(trip(extract(ways), goal=10)) == ["4", "2", "9", "10"]


@pytest.mark.parametrize("policy", ["omt", "hop", "uctb", "scout", "optimal"])
def test_no_policy_takes_a_private_road_round_a_block(policy):
    instance = trip(extract(with_a_lane({"access": "private"})), goal=10)
    instance = instance.replace(p_blocked={4: 0.5}, give_up_cost=1e6)
    results = ctpd.evaluate(instance, policy, runs=20, rollouts=50, workers=1, db="a.db")
    assert ctpd.describe(instance)["p_good"] == approx(0.5)
    assert 0 < results["results"][0]["arrived"] < 1
    assert not ctpd.audit(db="a.db")["faults"]
