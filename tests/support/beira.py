"""Beira in a flood, as RA2CE's example of the closest destination has it."""

import geopandas
import pandas

# A dry road has no depth at all, so any depth is one above 0.
FLOOD = "--block-by", "bridge=yes:0,EV1_me=*:1"


def beira_arguments(field, folder):
    """Writes origins and goals into `folder`, and gives the arguments that follow `ctpd access`.

    `field` is the folder of the published files, whose roads are read as they are.
    """
    nodes = geopandas.read_file(field / "beira_nodes.gpkg")
    # Several may share a node. The file states UTM, but holds degrees.
    places = pandas.DataFrame(
        {"id": nodes["od_id"].str.split(","), "lon": nodes.geometry.x, "lat": nodes.geometry.y}
    ).explode("id")
    people = geopandas.read_file(field / "beira_origins.shp")[["POPULATION"]]
    people["id"] = [f"O_{row}" for row in range(len(people))]
    origins, goals = folder / "origins.csv", folder / "goals.csv"
    people.merge(places, on="id").to_csv(origins, index=False)
    places[places["id"].str.startswith("D_", na=False)].to_csv(goals, index=False)
    return [
        *(str(field / "beira_roads.gpkg"), "--no-directed", "--cost-field", "length", *FLOOD),
        *("--origins", str(origins), "--origin-id", "id", "--weight", "POPULATION"),
        *("--goals", str(goals)),
    ]
