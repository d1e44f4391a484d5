import math

import pytest

from ctpd import InputError
from tests.support.geojson import METRES_PER_DEGREE, line
from tests.support.reading import arcs, costs, layer, table


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("1,2,5,5,50\n2,3,-1,2,20\n1,3,30,-1,300\n1,3,-1,-1,1\n", {}, [5, 2, 30]),
        ("1,2,8,5,50\n2,3,2,,20\n3,4,Infinity,1,1\n4,5,-0.5,0,1\n", {}, [8, 2, 1, 0]),
        ("1,2,5,5,50\n2,3,-1,2,20\n1,3,-1,-1,1\n", {"cost_field": "length_m"}, [50, 20]),
    ],
)
def test_pgrouting_s_negative_costs_allow_no_passage(rows, options, expected):
    content = f"source,target,cost,reverse_cost,length_m\n{rows}"
    assert costs(table(content, goal=2, **options)) == expected


def test_pgrouting_s_other_tables(caplog):
    seconds = "source,target,cost_s,reverse_cost_s\n1,2,9,4\n2,3,6,-6\n"
    assert arcs(table(seconds, cost_field="cost_s")) == [("1", "2", 9, 4), ("2", "3", 6, math.inf)]
    assert costs(table("id,source,target,cost\n1,1,3,-1\n2,1,3,4\n")) == [4]
    assert "line 2: rows whose negative costs allow no passage" in caplog.text
    road = line((0, 0), (0, 0.01), ends="ab", cost=-1, reverse_cost=3)
    assert arcs(layer(road, start="b", goal="a")) == [("b", "a", 3, math.inf)]


@pytest.mark.parametrize("tolls", [(0, 0, 0), ("", "", ""), ("0.0", 2.5, "")])
def test_a_gmns_toll_is_not_the_cost(tolls, caplog):
    content = "from_node_id,to_node_id,length,cost\n1,2,7,{}\n2,3,8,{}\n3,4,9,{}\n".format(*tolls)
    assert costs(table(content)) == [7, 8, 9]
    assert "costs come from 'length'" in caplog.text


def test_a_gmns_cost_that_every_link_has_is_the_cost():
    assert costs(table("from_node_id,to_node_id,length,cost\n1,2,7,1\n2,3,8,2\n")) == [1, 2]


def test_costs_that_are_all_0_get_a_note(caplog):
    assert costs(table("u,v,cost,minutes\n1,3,0,4\n")) == [0]
    assert "1 of 1 roads cost 0" in caplog.text
    assert "--cost-field. Its fields: u, v, cost, minutes" in caplog.text


def links(first, second, header="length", **options):
    shapes = '"LINESTRING (0 0, 0 0.01)"', '"LINESTRING (0 0.01, 0 0.03)"'
    rows = f"1,2,{first},{shapes[0]}\n2,3,{second},{shapes[1]}\n"
    return costs(table(f"from_node_id,to_node_id,{header},geometry\n{rows}", **options))


def test_a_missing_length_is_that_of_the_shape_in_the_unit_of_the_others():
    one, two = 0.01 * METRES_PER_DEGREE, 0.02 * METRES_PER_DEGREE
    assert links("", "") == links(0, 0, "cost") == links(2, 2, "lanes") == pytest.approx([one, two])
    assert links(5, 6, cost_field="geometry") == pytest.approx([one, two])
    assert links(0.69, "NaN") == pytest.approx([0.69, two / 1609.344])
    assert links(3650, "") == pytest.approx([3650, two / 0.3048])
    assert links(40, "", cost_unit="km") == pytest.approx([40_000, two])
    with pytest.raises(InputError, match=r"line 3: this road has no 'length'.* --cost-unit"):
        links(40, "")
