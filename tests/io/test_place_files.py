import json
from pathlib import Path

import geopandas
import pandas
import pytest
import shapely

from ctpd import InputError
from ctpd.io.place_files import read_places
from tests.support.geojson import collection, line, point
from tests.support.reading import goals, layer

# A street from a to e, with a junction at each hundredth of a degree. The goals are e and c.
ROW = [line((9 + x / 100, 47.2), (9.01 + x / 100, 47.2), ends="abcde"[x : x + 2]) for x in range(4)]
E, C = shapely.Point(9.04, 47.2), shapely.Point(9.02, 47.2)
AS_JSON = [json.dumps(each.__geo_interface__).replace('"', '""') for each in (E, C)]
TABLES = {
    "KoboToolbox": "name;site;_site_latitude;_site_longitude;_site_altitude;Other;Other\n"
    "N;47.2 9.04 0 5;47.2;9.04;0;;\nM;;;;;;\nS;47.2 9.02 0 5;47.2;9.02;0;;\n",
    "KoboToolbox with the phone's own position": "start-geopoint,_start-geopoint_latitude,"
    "_start-geopoint_longitude,_Where is it?_latitude,_Where is it?_longitude\n"
    "47.2 9.0 0 5,47.2,9.0,47.2,9.04\n47.2 9.0 0 5,47.2,9.0,47.2,9.02\n",
    "ODK Central": "KEY,visit-gps-Latitude,visit-gps-Longitude\nx,47.2,9.04\ny,47.2,9.02\n",
    "ODK's geopoint": "facility,needs,site\nN,1 2,47.2 9.04 0 5\nS,2 3,47.2 9.02 0 5\n",
    "Survey123": "ObjectID,Latitude,Longitude,x,y\n1,,,9.04,47.2\n2,,,0,0\n3,,,9.02,47.2\n",
    "a cell that could be a title": 'what,by,where\nN,GPS,"47.2,9.04"\nS,GPS,"47.2,9.02"\n',
    "ArcGIS": "OID,POINT_X,POINT_Y\n1,9.04,47.2\n2,9.02,47.2\n",
    "Darwin Core": "decimalLatitude,decimalLongitude\n47.2,9.04\n47.2,9.02\n",
    "HXL": "name,lat,lon\n#loc+name,#geo+lat,#geo+lon\nN,47.2,9.04\nS,47.2,9.02\n",
    "HXL in another language": "Nom,Nord,Est,,\n#loc,#geo +lat,#geo +lon,#loc,\n"
    "N,47.2,9.04,,\nS,47.2,9.02,,\n",
    "HXL in one cell": 'name,Lieu\n#loc,#geo+coord\nN,"47.2,9.04"\nS,"47.2,9.02"\n',
    "HXL over names": "node_id,beds\n#loc+code,#capacity\ne,1\nc,2\n",
    "blanks": "name,lat,lon\nN,47.2,9.04\nM,,\nX,NA,NA\nY,47.2,\nZ,-,#N/A\nS,47.2,9.02\n",
    "degrees and minutes": "lat,lon\n47°12'N,9°02'24\"E\n47 12 0,9 1.2\n",
    "a pair": 'name,point\nN,"(47.2, 9.04)"\nM,unknown\nS,"(47.2, 9.02)"\n',
    "a pair with its longitude first": 'name,coordinates\nN,"[9.04, 47.2]"\nS,"[9.02, 47.2]"\n',
    "after an address": 'name,beds,Location 1\nN,1,"1 High St\n(47.2, 9.04)"\nM,1,3 Low St\n'
    'S,2,"2 High St\n(47.2, 9.02)"\n',
    "after an address with commas": 'name,Location 1\nN,"1 High St\nTown, NY\n(47.2, 9.04)"\n'
    'S,"2 High St\nTown, NY\n(47.2, 9.02)"\n',
    "Socrata's API": "name,location\nN,\"{'latitude': '47.2', 'longitude': '9.04'}\"\n"
    "S,\"{'longitude': 9.02, 'latitude': 47.2}\"\n",
    "a code for no position": "lat,lon\n47.2,9.04\n-999,-999\n47.2,9.02\n",
    "Opendatasoft": f'Nom;Geo Point;Geo Shape\nN;47.2, 9.04;"{AS_JSON[0]}"\n'
    f'S;47.2, 9.02;"{AS_JSON[1]}"\n',
    "GeoJSON": f'id,.geo\n1,"{AS_JSON[0]}"\n2,"{AS_JSON[1]}"\n',
    "PostGIS": f"gid,the_geom\n1,{E.wkb_hex}\n2,{C.wkb_hex}\n",
    "areas": f'name,WKT\nN,"{E.buffer(1e-3, 1).wkt}"\nS,MULTIPOINT ((9.02 47.2))\n',
    "one column": "gps\n47.2 9.04 0 5\nNA\n(47.2, 9.02)\n",
    "a feature with no geometry": collection(
        point(9.04, 47.2), {"type": "Feature", "geometry": None}, point(9.02, 47.2)
    ),
}


def goals_in(content):
    if isinstance(content, str):
        Path("goals").write_text(content)
    return goals(layer(*ROW, goal=None, goals="goals" if isinstance(content, str) else content))


@pytest.mark.parametrize("kind", TABLES)
def test_places_as_people_save_them(kind):
    assert goals_in(TABLES[kind]) == ["e", "c"]


def test_data_frames_are_read_as_their_files_would_be():
    points = geopandas.GeoDataFrame({"name": [*"NMS"]}, geometry=[E, None, C], crs=4326)
    for frame in (
        points,
        points.to_crs(2056).rename_geometry("site"),
        points.to_crs(3857).geometry,
        pandas.DataFrame(points),
        pandas.DataFrame({"lat": [47.2, None, 47.2], "lon": [9.04, None, 9.02]}),
        pandas.DataFrame({"beds": [1, 2]}, pandas.Index(["e", "c"], name="node")),
        pandas.Series(["e", "c"]),
        [E, C],
    ):
        assert goals_in(frame) == goals(layer(*ROW).replace(goals=frame)) == ["e", "c"]
    with pytest.raises(InputError, match="no goals in it"):
        goals_in(points[:0])


def test_one_note_counts_what_was_left_out(caplog):
    goals_in("name,lat,lon\nN,47.2,9.04\nMobile,,\nX,,\nFar,47.3,9\n")
    (told,) = (message for message in caplog.messages if "goals" in message)
    assert "2 with no position, such as 'Mobile' (line 3); 1 over 1.0 km" in told


def test_each_row_keeps_its_fields():
    Path("a.csv").write_text("people,lat,lon\n#population,#geo+lat,#geo+lon\n12,47.2,9.04\n5,,\n")
    rows = read_places("a.csv", layer(*ROW).network)
    assert [(len(row.places), row.fields["people"]) for row in rows] == [(1, "12"), (0, "5")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a_lat,a_lon,b_lat,b_lon\n47.2,9,47.2,9.04\n", "in 'a_lon' and 'a_lat', or in 'b_lon'"),
        ("lat,lon\n9.04,47.2\n", "axes swapped"),
        ("lat,lon\n47.2,9°W E\n", "line 2: 'lon' and 'lat' must be degrees"),
        ("name,lat,lon\nN,,\n", "no row has a position"),
        ('name,point\nN,"47.2, 9.04"\nS,47.2\n', "line 3: '47.2' in 'point' is no position"),
        ("gps,beds\n,3\n", "Its columns are gps, beds"),
        ('id,wkt\n1,"POLYGON((0.5 0.5, 1 1))"\n', "no row has a position"),
    ],
)
def test_a_file_that_leaves_doubt_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        goals_in(content)
