from pathlib import Path

import pytest

from ctpd import InputError, load_network
from tests.support.program import ctpd
from tests.support.reading import TNTP, costs, optimistic_cost, read


def test_tntp():
    options = {"start": 1, "goal": 3, "block_prob": 0.1}
    assert costs(read("net.tntp", TNTP, **options)) == [6, 1]
    assert costs(read("net.txt", TNTP, cost_field="free flow time", **options)) == [4, 8]
    reordered = TNTP.replace("tail head", "init_node term_node length capacity time")
    assert costs(read("net.tntp", reordered, **options)) == [9, 9]
    with pytest.raises(InputError, match="has 2 links and promises 3"):
        read("net.tntp", TNTP.rpartition("2 3")[0], **options)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Init node\tTerm node\tLength (ft)\tCapacity\tFree Flow Time", [9, 9]),
        ("init_node term_node capacity (veh/h) length (ft) free_flow_time", [6, 1]),
    ],
)
def test_a_tntp_header_may_have_spaces_and_units(header, expected):
    content = TNTP.replace("tail head", header)
    assert costs(read("net.tntp", content, start=1, goal=3, block_prob=0.1)) == pytest.approx(
        [0.3048 * feet for feet in expected]
    )


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("1 2 900 6 4 0.15 ;\n2 3 6 4 0.15 ;", "line 3: this link has more or fewer numbers"),
        ("1 2 900 6 4 ; 2 3 900 6 4 ;", "line 2: expected a link"),
    ],
)
def test_tntp_links_must_be_alike_and_one_to_a_line(links, message):
    with pytest.raises(InputError, match=message):
        read("net.tntp", f"<END OF METADATA>\n{links}\n", start=1, goal=2, block_prob=0.1)


ZONED = """<FIRST THRU NODE> 4
<END OF METADATA>
1 4 9 1 1 ;\n2 4 9 0 1 ;\n2 5 9 0 1 ;\n3 5 9 2 1 ;\n4 5 9 10 1 ;
"""


@pytest.mark.parametrize(("start", "goal", "cost"), [(1, 3, 13), (4, 5, 10), (2, 3, 2), (1, 2, 1)])
def test_a_trip_may_begin_or_end_at_a_zone_but_not_pass_through_one(start, goal, cost):
    assert (
        optimistic_cost(read("a.tntp", ZONED, start=start, goal=goal, block_prob=0, directed=False))
        == cost
    )


def test_info_picks_no_trip_through_a_zone():
    Path("a.tntp").write_text(ZONED)
    assert ctpd("info", "a.tntp", "--json").json()["optimistic_cost"] == 11


@pytest.mark.parametrize(
    "links",
    [
        "\t1\t2\t9\t6\t4\t0.15\t4\t\t0\t1\t;\n\t2\t3.0\t\t7\t4\t0.15\t4\t50\t0\t\t;",
        "\t1\t2\t\t6\t4\t0.15\t4\t50\t0\t1\t;\n\t2\t3\t\t7\t4\t0.15\t4\t50\t0\t1\t;",
        "1\t2\t\t9\t\t6\t4\n2\t3\t\t9\t\t7\t4",
    ],
)
def test_an_empty_cell_shifts_no_column(links):
    content = f"<END OF METADATA>\n{links}\n"
    assert costs(read("a.tntp", content, start=1, goal=3, block_prob=0)) == [6, 7]


def test_a_network_keeps_its_zones_even_when_it_is_saved():
    Path("a.tntp").write_text(ZONED)
    network = load_network("a.tntp", block_prob=0, directed=False)
    network.save("a.json")
    for each in (network, load_network("a.json")):
        assert [optimistic_cost(each.trip(*ends)) for ends in ((4, 5), (2, 3))] == [10, 2]
