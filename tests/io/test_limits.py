"""A map past a limit is refused before the slow work on it."""

from pathlib import Path

import pytest

from ctpd import InputError
from ctpd.hazards import zones
from ctpd.io import edges
from ctpd.io.files import read_table
from ctpd.io.options import ReadOptions
from tests.support.geojson import collection, line, zone
from tests.support.packing import extract
from tests.support.rasters import street
from tests.support.reading import CLEAN, GRAPHML, TNTP

LAYER = collection(line((0, 0), (1, 0), ends="ab"))


@pytest.mark.parametrize("text", [CLEAN, GRAPHML, TNTP, LAYER, extract(([1, 2], {}))])
def test_a_reader_counts_the_locations(text, monkeypatch):
    monkeypatch.setattr(edges, "MAX_LOCATIONS", 1)
    Path("map").write_text(text, "utf-8")
    with pytest.raises(InputError, match="over 1 locations, which is the limit"):
        read_table(Path("map"), ReadOptions())


def test_only_whole_zones_that_touch_a_road_count(monkeypatch):
    monkeypatch.setattr(zones, "MOST_HAZARDS", 1)
    near, far = zone(9, 49, 11, 51), zone(0, 0, 1, 1)
    Path("a.geojson").write_text(collection(near, far))
    assert len(street(hazards="a.geojson", whole_zones=True).hazards) == 1
    Path("a.geojson").write_text(collection(near, near))
    with pytest.raises(InputError, match="2 zones touch roads, and the limit is 1"):
        street(hazards="a.geojson", whole_zones=True)
