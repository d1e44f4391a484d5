"""A map that was read before is not parsed again, and is never taken for a changed one."""

import logging
import os
from pathlib import Path

import pytest

from ctpd import load
from ctpd.io import files
from tests.support.floods import RIVER
from tests.support.maps import contents
from tests.support.named_streets import STREETS
from tests.support.rasters import raster, street

LINKS = """from_node_id,to_node_id,cost,bridge,oneway,name,geometry
s,a,1,yes,no,Quay,"LINESTRING (500000 5000010, 500050 5000040, 500100 5000000)"
g,a,2,no,-1,Mill,
s,g,7,no,no,,
"""
NODES = "node_id,x,y\ns,500000,5000000\na,500100,5000000\ng,500200,5000100\n"
FLAGS = {"crs": "EPSG:32632", "block_by": "bridge=yes:0.5", "block_prob": 0.1}


@pytest.fixture
def read(map_cache, monkeypatch, caplog):
    """Gives the instance and its notes, and whether the file was parsed for them."""
    Path("link.csv").write_text(LINKS)
    Path("node.csv").write_text(NODES)
    parsed, read_table = [], files.read_table
    monkeypatch.setattr(files, "read_table", lambda *each: parsed.append(1) or read_table(*each))

    def read(path="link.csv", flags=FLAGS, afresh=False, **changes):
        for each in map_cache.glob("*") if afresh else ():
            each.unlink()
        caplog.clear()
        parsed.clear()
        instance = load(path, **{"start": "s", "goal": "g"} | flags | changes)
        return (contents(instance), caplog.messages), bool(parsed)

    return read


@pytest.mark.parametrize(
    ("changes", "is_parsed"),
    [
        ({}, False),
        ({"start": "POINT(500060 5000045)", "goal": ["g", "s"], "sensing_cost": 2}, False),
        ({"block_by": "bridge=yes:0.75", "block_prob": 0}, False),
        ({"block_by": "bridge=yes:0.1"}, False),
        ({"block_by": "bridge=yes:1"}, False),
        ({"block_by": "bridge=no:0.5"}, False),
        ({"block_per_km": 0.1}, False),
        ({"directed": False}, True),
        ({"crs": "EPSG:32633"}, True),
    ],
)
def test_a_second_reading_gives_what_a_first_would(read, changes, is_parsed):
    read()
    found, was_parsed = read(**changes)
    assert was_parsed == is_parsed
    assert read(**changes) == (found, False)
    assert read(**changes, afresh=True) == (found, True)


def test_notes_are_kept_even_if_nobody_heard_them(read, caplog):
    Path("link.csv").write_text(LINKS.replace("g,7,no,no", "g,7,no,unknown"))
    with caplog.at_level(logging.ERROR, "ctpd"):
        read()
    caplog.handler.setLevel(logging.NOTSET)
    (_, notes), was_parsed = read()
    assert not was_parsed
    assert any("direction is unknown" in note for note in notes)


def test_chances_of_the_files_own_are_not_taken_for_typed_ones(read):
    Path("own.csv").write_text("from,to,cost,p_blocked,bridge\ns,g,1,0.5,no\ns,g,2,0,yes\n")
    read("own.csv", {"block_by": "bridge=yes:0.5"})
    flags = {"block_by": "bridge=yes:0.25"}
    assert read("own.csv", flags)[0] == read("own.csv", flags, afresh=True)[0]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("link.csv", "g,7", "g,8"), ("node.csv", "200", "300"), ("rules.csv", "0.5", "0.6")],
)
def test_a_change_shows_though_size_and_time_are_the_same(read, name, old, new):
    Path("rules.csv").write_text("field,value,p_blocked\nbridge,yes,0.5\n")
    (before, _), path = read(block_by="rules.csv"), Path(name)
    times = path.stat().st_atime_ns, path.stat().st_mtime_ns
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, ns=times)
    assert read(block_by="rules.csv")[0] != before


def test_a_side_file_that_appears_is_read(read):
    Path("link.csv").write_text("from_node_id,to_node_id,cost\ns,a,1\na,g,1\n")
    nodes = Path("node.csv").rename("elsewhere")
    before, _ = read(flags={"block_prob": 0.1})
    nodes.rename("NODE.csv")
    assert read(flags={"block_prob": 0.1})[0] != before


def test_hazards_are_remembered(read):
    files.save(RIVER, Path("river.json"))
    read("river.json", {})
    (instance, _), was_parsed = read("river.json", {})
    assert (instance, was_parsed) == (contents(RIVER), False)


@pytest.mark.parametrize("instance", [STREETS, RIVER])
@pytest.mark.parametrize("flags", [{}, {"block_prob": 0.3}, {"directed": False}])
def test_a_stored_map_takes_a_trip_as_its_file_would(instance, flags):
    start = "47.5081,7.4951" if instance.coordinates else "a"
    instance.save(path := f"{instance.name}.json")
    stored = load(instance, start=start, **flags)
    assert stored.content_hash == load(path, start=start, **flags).content_hash


def test_a_changed_raster_or_a_new_file_beside_it_is_read_again(map_cache):
    def flooded():
        return [*street(scenario={"flood.tif": 0.5}).hazards[0].scenarios[0].roads]

    raster("flood.tif", [1, 0, 0, 0])
    assert flooded() == flooded() == [0]
    raster("flood.tif", [0, 1, 0, 0])
    assert flooded() == [1]
    band = '<PAMRasterBand band="1"><NoDataValue>1</NoDataValue></PAMRasterBand>'
    Path("flood.tif.aux.xml").write_text(f"<PAMDataset>{band}</PAMDataset>")
    assert flooded() == []
    assert any(map_cache.glob("network-*"))
