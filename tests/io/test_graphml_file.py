from pathlib import Path

import networkx
import pyproj
import pytest
import shapely

from ctpd import InputError, Instance, load
from tests.support.geojson import collection, projected, zone
from tests.support.reading import GRAPHML, chances, edge_list


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "<graphml ",
            '<!DOCTYPE g [<!ENTITY a "aaaa">]>\n<graphml ',
            "line 2: it uses XML entities",
        ),
        ("</graph></graphml>", "", "Is it cut off"),
        ("</graph>", "<a>" * 100, "nested deeper than 64"),
        ("</graph>", "<hyperedge/></graph>", "hyperedges"),
        ('source="G" target="G"', 'source="G" target="H"', "line 16: unknown location 'H'"),
        ('source="G" target="G"', 'source="G"', "line 16: the attribute 'target' is missing"),
        ('<data key="l">9</data>', "", "line 16: the road G–G has no 'length'"),
        ("LINESTRING (0 0,", "LINE (0 0,", "line 12: the geometry"),
        ("LINESTRING (0 0,", "CIRCULARSTRING (0 0,", "line 12: the geometry"),
        pytest.param("LINESTRING", "GEOMETRYCOLLECTION(" * 10**5, "line 12: the geom", id="nested"),
    ],
)
def test_bad_graphml(old, new, message):
    with pytest.raises(InputError, match=message):
        edge_list(GRAPHML.replace(old, new), "map.graphml", block_prob=0)


@pytest.mark.parametrize(
    ("new", "message"),
    [
        ('<data key="L">9</data>', "no <key> declares 'L'"),
        ('<data key="l">9</data><data key="l">8</data>', "the key 'l' is given two values"),
        ('<data key="l">9</data><data key="m">8</data>', "the field 'length' is given two values"),
    ],
)
def test_no_graphml_value_goes_unread(new, message):
    content = GRAPHML.replace("<graph ", '<key id="m" attr.name="length"/><graph ')
    with pytest.raises(InputError, match=f"line 16: {message}"):
        edge_list(content.replace('<data key="l">9</data>', new), "a.graphml", block_prob=0)


def test_a_graphml_edge_may_be_directed_by_a_digit():
    content = GRAPHML.replace('"directed"', '"undirected"').replace("<edge ", '<edge directed="1" ')
    assert len(edge_list(content, "a.graphml", block_prob=0).roads) == 6


@pytest.mark.parametrize("has_shapes", [False, True])
@pytest.mark.parametrize("has_degrees", [False, True])
@pytest.mark.parametrize("crs", ["EPSG:32756", pyproj.CRS(32756).to_wkt()], ids=["code", "wkt"])
def test_a_projected_graph_meets_a_zone_in_degrees(crs, has_degrees, has_shapes):
    places = (151, -34), (151.01, -34), (151.02, -34)
    points, graph = projected(crs, *places), networkx.MultiDiGraph(crs=crs)
    for node, ((x, y), (lon, lat)) in enumerate(zip(points, places, strict=True)):
        graph.add_node(node, x=x, y=y, **{"lon": lon, "lat": lat} if has_degrees else {})
    for node in (0, 1):
        shape = {"geometry": shapely.LineString(points[node : node + 2]).wkt} if has_shapes else {}
        graph.add_edge(node, node + 1.0, length=922, **shape)
    networkx.write_graphml(graph, "a.graphml")
    Path("zones.json").write_text(collection(zone(151.014, -34.001, 151.016, -33.999)))
    instance = load("a.graphml", start=(-34, 151), goal=2, hazards="zones.json")
    assert (chances(instance), instance.start, instance.network.coordinates) == (
        [0, 0.25],
        0,
        places,
    )
    assert (
        Instance.from_networkx(graph, 0, 2, cost="length", p_blocked=0).network.coordinates
        == places
    )
