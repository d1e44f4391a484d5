from pathlib import Path

import pytest

from ctpd import InputError, load
from tests.support.geojson import collection, point, projected
from tests.support.packing import zipped
from tests.support.reading import TNTP, costs, read

LINKS = "from_node_id,to_node_id,length\n1,2,5\n2,3,6\n"
PLACES = (9, 50), (9.01, 50), (9.01, 50.01)
NODES = "node_id,x_coord,y_coord\n" + "".join(
    f"{number},{x},{y}\n" for number, (x, y) in enumerate(projected(32632, *PLACES), start=1)
)
TRIP = {"start": 1, "goal": 3, "block_prob": 0}


def test_gmns_s_nodes_and_system_are_found_beside_the_links():
    alone = read("town_link.csv", LINKS, **TRIP)
    files = {"town_link.csv": LINKS, "Town_Node.csv": NODES, "town_config.csv": "id,crs\n1,32632\n"}
    for name, content in files.items():
        Path(name).write_text(content)
    Path("town.zip").write_bytes(zipped(files))
    for path in ("town_link.csv", "town.zip"):
        instance = load(path, **TRIP | {"goal": (50.01, 9.01)})
        assert (instance.content_hash, instance.coordinates) == (alone.content_hash, PLACES)


@pytest.mark.parametrize(
    "nodes",
    [
        "Node\tX\tY\t;\n1\t9\t50\t;\n2\t9.01\t50\t;\n3\t9.01\t50.01\t;\n",
        "node X Y\n  1   9 50;\n2 9.01  50;\n3.0 9.01 50.01;\n",
        "id;Longitude;Latitude\n1;9;50\n2;9,01;50\n3;9,01;50,01\n",
        collection(*(point(*at, id=number) for number, at in enumerate(PLACES, start=1))),
    ],
)
def test_tntp_s_nodes_are_found_or_named(nodes):
    Path("a_node.tntp").write_text(nodes)
    assert read("a_net.tntp", TNTP, **TRIP).coordinates == PLACES
    assert read("b.tntp", TNTP, nodes="a_node.tntp", **TRIP).geographic


def test_a_faulty_file_of_nodes_is_an_error_only_if_it_was_asked_for(caplog):
    Path("node.csv").write_text(NODES.replace("\n3,", "\n4,"))
    assert read("link.csv", LINKS, **TRIP).coordinates is None
    assert "its nodes' file is not used: node.csv: it lacks 1 of the links' nodes" in caplog.text
    with pytest.raises(InputError, match="lacks 1 of the links' nodes, such as '3'"):
        load("link.csv", nodes="node.csv", **TRIP)


def test_nodes_give_lengths_and_let_a_box_cut_a_part_out():
    Path("node.csv").write_text(NODES)
    options = TRIP | {"crs": 32632, "cost_field": "geometry"}
    assert costs(read("link.csv", LINKS, **options)) == pytest.approx([714.7, 1112], abs=0.1)
    part = load("link.csv", **options | {"goal": 2, "bbox": "8,49,10,50.005"})
    assert part.locations == ("1", "2")
