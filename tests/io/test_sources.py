import bz2
import gzip
import io
import lzma
import sys
from pathlib import Path

import pytest

from ctpd import InputError, load
from ctpd.io import sources
from tests.support.packing import workbook, zipped
from tests.support.program import ctpd
from tests.support.reading import CLEAN, GRAPH, chances, edge_list, goals

ROWS = [["from", "to", "cost", "p_blocked"], ["Zoë", "B", 1234.5, 0.25], ["B", "G", 2, 0.07]]
PACKED = {
    "map.csv.gz": gzip.compress(CLEAN.encode()),
    "map.csv.bz2": bz2.compress(CLEAN.encode()),
    "map.xz": lzma.compress(CLEAN.encode()),
    "map.zip": zipped({"README.md": "Roads", "../roads.csv": CLEAN, "nodes.csv": "id,x,y"}),
    "map.csv.zip": zipped({"a/roads.txt": CLEAN.encode(), "a/.DS_Store": ""}),
    "map.xlsx": workbook(About=[["Our roads"]], Roads=[["Title"], [], *([None, *r] for r in ROWS)]),
}


@pytest.mark.parametrize("name", PACKED)
def test_a_packed_file_reads_like_a_plain_one_and_a_cut_off_one_is_refused(name):
    instance = edge_list(PACKED[name], name)
    assert (instance.name, instance.content_hash) == ("map", edge_list(CLEAN).content_hash)
    assert not Path("../roads.csv").exists()
    with pytest.raises(InputError, match=f"{name}: cannot unpack it.* cut off"):
        edge_list(PACKED[name][:-12], name)


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a.csv": content})])
def test_an_archive_may_unpack_only_so_far(pack, monkeypatch):
    monkeypatch.setattr(sources, "_ANY_RATIO", 2**20)
    with pytest.raises(InputError, match="unpacks to over the limit of 200 times its size"):
        edge_list(pack(b"\n" * 2**21))
    monkeypatch.setattr(sources, "MAX_BYTES", 2**15)
    with pytest.raises(InputError, match=r"unpacks to over the limit of \d GiB"):
        edge_list(pack(b"\n" * 2**16))
    with pytest.raises(InputError, match="Unpack an archive"):
        edge_list(pack(pack(CLEAN.encode())))


def test_a_map_comes_through_standard_input(monkeypatch):
    for content in (GRAPH.encode(), gzip.compress(GRAPH.encode())):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        assert ctpd("convert", "-", "a.json", "--force", "--json").json()["roads"] == 3
    assert "stdin: the file is empty" in ctpd("info", "-", status=2).err
    assert "hears the traveller on standard input" in ctpd("navigate", "-", status=2).err


def test_a_workbook_s_sheets_hold_roads_nodes_and_goals():
    nodes = [["node_id", "lon", "lat"], [1, 7, 45], [2, 7.01, 45]]
    sheets = {"Old": ROWS, "New": [ROWS[0], [1, 2, 1.234, 0.5]], "Nodes": nodes}
    Path("a.xlsx").write_bytes(workbook(**sheets, Goals=[["goal"], [2]]))
    with pytest.raises(InputError, match="choose a sheet with --layer: Old, New"):
        load("a.xlsx")
    others = {"nodes": "a.xlsx", "goals": "a.xlsx#Goals"}
    instance = load("a.xlsx", layer="new", start=(45, 7), **others)
    assert (instance.roads[0].cost, goals(instance)) == (1.234, ["2"])
    sheets["Moved"] = [nodes[0], [1, 8, 45], [2, 8.01, 45]]
    Path("b#1.xlsx").write_bytes(workbook(**sheets))
    moved = load("a.xlsx", layer="new", start="1", goal="2", nodes="b#1.xlsx#Moved")
    assert moved.network.coordinates[0] == (8, 45)


def test_a_percentage_in_a_sheet_is_as_it_is_shown():
    rows = [[*ROWS[0][:3], "p_blocked (%)"], *ROWS[1:]]
    assert chances(edge_list(workbook(Roads=rows), "a.xlsx")) == [0.0025, 0.0007]
    assert chances(edge_list(workbook('<xf numFmtId="9"/>', Roads=rows), "a.xlsx")) == [0.25, 0.07]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (workbook(A=[ROWS[0], [], ["a", "b", -1, 0]]), {}, "line 3: a cost must be"),
        (workbook(A={1: ROWS[0], 10**6: [None] * 7 + [1]}), {}, "over the limit of 50,000,000"),
        (workbook(A=[]), {}, "the workbook is empty"),
        (zipped({"xl/workbook.xml": "<"}), {}, "the workbook is damaged"),
        (zipped({"mimetype": "opendocument"}), {}, "save it as .xlsx or CSV"),
        (b"\xd0\xcf\x11\xe0" + bytes(508), {}, "as .xlsx or CSV"),
        (zipped({}), {}, "the archive holds no file"),
        (CLEAN, {"layer": "roads"}, "no layers or sheets, so --layer does not apply"),
        (CLEAN, {"network": "walk"}, "no field says who may use a road"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_bad_workbooks_and_archives(content, options, cause):
    with pytest.raises(InputError, match=cause):
        edge_list(content, **options)
