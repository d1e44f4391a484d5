from pathlib import Path

import pytest
import shapely

from ctpd import InputError
from ctpd.io.files import save
from tests.support.geojson import METRES_PER_DEGREE, projected
from tests.support.maps import make
from tests.support.packing import workbook
from tests.support.reading import CLEAN, costs, edge_list, table

EXPECTED = make(("Zoë", "B", 1234.5, 0.25), ("B", "G", 2, 0.07), start="Zoë", goal="G")


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (CLEAN.encode("utf-8-sig"), {}),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"), {}),
        (CLEAN.replace("\n", "\r").encode("cp1252"), {}),
        (CLEAN.replace("ë", "e\u0308"), {}),
        ("sep=;\nSource;Target;Length;P_Blocked\nZoë;B;1.234,5;0,25\nB;G;2;0,07\n;;;\n", {}),
        ("Roads, 2026\n\n U , V ,Cost (m), p open \n\n"
         "Zoë , B ,\"1,234.5\",0.75\n# note\nB,G,2,.93", {}),
        ('"node1","node2","distance","p_blocked",\n"Zoë","B","1 234.5","25%",\nB,G,2,7 %,\n', {}),
        ("from|to|weight|p_blocked (%)\nZoë|B|1.2345e3|25\nB|G|2|7\n", {}),
        ("a,b,time,cost,risk\nZoë,B,1234.5,0,25\nB,G,2,0,7\n",
         {"from_field": "A", "to_field": "b", "cost_field": "time", "block_prob": "risk",
          "percent": True}),
        ("from,to,cost,p\nZoë,B,1234.5,0.75\nB,G,2,0.93\n", {"open_prob": "p"}),
        (CLEAN + "G,B,2,0.07\n", {}),
        (CLEAN.replace(",", "  "), {}),
        ("Roads from A to B\n" + CLEAN.replace("cost", '"cost\n(m)"'), {}),
        ("from,to,cost,p_blocked (percent)\nZoë,B,1234.5,25\nB,G,2,7\n", {}),
        pytest.param(CLEAN + "\r" * 200_000, {}, id="empty rows"),
    ],
)  # fmt: skip
def test_an_edge_list_as_people_save_it(content, options):
    assert edge_list(content, **options).content_hash == EXPECTED.content_hash


@pytest.mark.parametrize(("decimal", "cost"), [("point", 1234), ("comma", 1.234)])
def test_a_number_that_reads_both_ways_needs_the_flag(decimal, cost):
    content = "from;to;cost\nZoë;B;5\nB;G;1,234\n"
    with pytest.raises(InputError, match=r"line 3: in '1,234' .* --decimal"):
        edge_list(content, block_prob=0)
    assert costs(edge_list(content, block_prob=0, decimal=decimal)) == [5, cost]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("p_blocked", "Probability", "--block-prob Probability or --open-prob Probability"),
        ("p_blocked", "risk", "does not say what may be blocked; add --block-prob"),
        ("cost", "time", "--cost-field. Its fields: from, to, time"),
        ("from,to", "a,b", "--from-field"),
        ("p_blocked", "cost", "line 1: two columns are named 'cost'"),
        ("0.25", "25", "line 2: a probability .* add --percent"),
        ("0.25", "0,25", "line 2: 5 fields where the header has 4"),
        ("0.25", '"0,25"', "line 2: '0,25' has a decimal comma, but .* has a point"),
        (",0.07\n", "", "line 3: 3 fields where the header has 4"),
        ("B,G", '"B,G', "line 3: a quote is never closed"),
        ("0.25\nB,G,2,0.07", '"0.25\nB,G,2,"0.07"', "line 2: a quote that opens here swallows"),
        ("B,G", "B,", "line 3: 'from' or 'to' is empty"),
        (",2,", ",,", "line 3: the road B–G has no 'cost'"),
        (",2,", ",n/a,", "line 3: 'cost' must be a finite number, not 'n/a'"),
        (",2,", ",-2,", "line 3: a cost must be"),
        (CLEAN, " \n", "the file is empty"),
        ("Zoë", "Zoe", "the start 'Zoë' is an unknown location. Did you mean 'Zoe'"),
    ],
)
def test_bad_edge_lists(old, new, message):
    with pytest.raises(InputError, match=rf"^map\.csv.*{message}"):
        edge_list(CLEAN.replace(old, new))


def test_a_flag_s_unit_must_be_the_field_s():
    content = CLEAN.replace("p_blocked", "p (open)")
    with pytest.raises(InputError, match=r"unknown field 'p \(blocked\)'"):
        edge_list(content, block_prob="p (blocked)")
    assert edge_list(content, open_prob="P (Open)").roads[0].p_blocked == 0.75


@pytest.mark.parametrize(
    ("row", "note"),
    [
        ("b,G", "two locations"),
        ("B\u200b,G", "two locations"),
        ("2.5,2.50", "two locations"),
        ("7,007", "two locations"),
        ("B.,G", "two locations"),
        ("#B,G", "not a comment"),
    ],
)
def test_names_that_may_be_mistakes_are_pointed_out(row, note, caplog):
    assert len(edge_list(f"{CLEAN}{row},1,0\n").roads) == 3
    assert note in caplog.text


def test_a_gmns_link_file_gives_coordinates_and_directions():
    content = (
        "link_id,from_node_,to_node_id,directed,dir_flag,geometry,length\n"
        '1,Zoë,B,1,-1,"MULTILINESTRING ((8 50, 7.5 50, 7 50))",3\n'
        '2,B,G,0,1,"LINESTRING (8 50, 9 51)",4\n3,G,B,0,1,,4\n'
    )
    instance = edge_list(content, block_prob=0, goal=(51.001, 9))
    assert dict(zip(instance.locations, instance.network.coordinates, strict=True))["Zoë"] == (
        7,
        50,
    )
    assert (costs(instance), instance.locations[instance.goal]) == ([3, 4, 4], "G")


def test_thousands_in_coordinates_are_not_taken_for_decimals():
    table = 'from,to,cost,from_x,from_y,to_x,to_y\nZoë,G,1,"500,000",0,"501,000",7\n'
    with pytest.raises(InputError, match="line 2: in '500,000' the ',' may mark"):
        edge_list(table, block_prob=0)
    placed = edge_list(table, block_prob=0, decimal="point")
    assert sorted(placed.network.coordinates) == [(500_000, 0), (501_000, 7)]


@pytest.mark.parametrize("spelling", ["100000.0", "100000.00", "1e+05", '"100000,0"'])
def test_a_whole_id_is_one_location_however_it_is_written(spelling):
    instance = table(f"u,v,cost\n1,{spelling},4\n100000,3.0,3\n")
    assert (instance.locations, costs(instance)) == (("1", "3", "100000"), [4, 3])


def test_ids_that_do_not_clash_keep_their_spelling():
    assert table("u,v,cost\n1.0,3.0,4\n").locations == ("1.0", "3.0")
    assert table("u,v,cost\n1,1.0,4\n1.0,1.1,4\n1.1,3,1\n").locations == ("1", "3", "1.0", "1.1")
    with pytest.raises(InputError, match=r"CSV cannot hold the name '2\.0'"):
        save(make(("2", "2.0", 1, 0), start="2", goal="2.0"), Path("a.csv"))


def test_flags_do_not_make_a_header_of_the_first_road():
    with pytest.raises(InputError, match="a header is missing"):
        table("x,y,4\ny,z,3\n", from_field="x", to_field="y", cost_field="4")


def test_columns_may_be_named_by_numbers():
    assert costs(table("0,1,2\n1,3,5\n", from_field="0", to_field="1", cost_field="2")) == [5]
    assert costs(table("u,v,2030\n1,3,5\n", cost_field="2030")) == [5]


@pytest.mark.parametrize("srid", [4326, 3857, 2154])
@pytest.mark.parametrize("column", ["geometry", "the_geom"])
def test_a_shape_may_name_its_system_as_postgis_does(srid, column):
    shape = shapely.set_srid(shapely.LineString(projected(srid, (2, 47), (2, 47.01))), srid)
    for cell in (f"SRID={srid};{shape.wkt}", shapely.to_wkb(shape, hex=True, include_srid=True)):
        instance = table(f'u,v,{column}\n1,3,"{cell}"\n')
        assert instance.network.coordinates == ((2, 47), (2, 47.01))
        assert costs(instance) == pytest.approx([0.01 * METRES_PER_DEGREE])


def test_small_numbers_are_not_degrees_against_their_srid():
    assert costs(table('u,v,wkt\n1,3,"srid=3857;LINESTRING (0 0, 6 8)"\n')) == [10]


@pytest.mark.parametrize(
    ("row", "is_road"),
    [
        ("Total,,9.5", False),
        ("TOTAL:,7,3", False),
        ("Sum,3,9.5", False),  # with a count of the rows
        ("4,8,9.5", False),
        ("Total,3,2", True),
        ("3,Total,9.5", True),
        ("4,8,2", True),
        ("8,9,9.5", True),
    ],
)
def test_a_last_row_of_totals_is_no_road(row, is_road, caplog):
    assert len(table(f"from,to,cost\n1,2,1.5\n2,3,3\n1,3,5\n{row}\n").roads) == 3 + is_road
    assert ("line 5: this row is read as totals" in caplog.text) != is_road


def test_a_sheet_that_names_an_end_twice():
    with pytest.raises(InputError, match="'From' and 'FROM' may each be"):
        table(workbook(roads=[["From", "FROM", "to", "cost"], [1, 1, 3, 1]]))
