"""Beira in a flood has the answers that RA2CE published."""

import pandas
from pytest import approx

from tests.support.beira import beira_arguments
from tests.support.program import ctpd


def test_beira_has_the_access_and_lengths_of_ra2ce(reference_data, tmp_path):
    field = reference_data / "field"
    found = ctpd("access", *beira_arguments(field, tmp_path), "--json").json()
    origins = {row["origin"]: row for row in found["origins"]}

    access = pandas.read_csv(field / "beira_access.csv", index_col="o_id")["EV1_me_A"]
    assert len(access) == 110
    reachable = {name: row["p_reachable"] for name, row in origins.items()}
    assert reachable == access.map({"access": 1, "no access": 0}).to_dict()

    routes = pandas.read_csv(field / "beira_routes.csv").drop_duplicates()  # each is there twice
    # RA2CE gives a dry length only where the flood leaves the destination as it was.
    assert (len(routes), routes["lengthNorm"].count()) == (57, 42)
    routes = routes.assign(origin=routes["origin"].str.split(",")).explode("origin")
    for ours, theirs in (("cost_clairvoyant", "lengthDisr"), ("cost_dry", "lengthNorm")):
        lengths = routes.set_index("origin")[theirs].dropna().to_dict()
        assert {name: origins[name][ours] for name in lengths} == approx(lengths, abs=1e-6)

    summary = found["summary"]
    assert round(summary["weight"]) == 151_227
    assert round(summary["disconnected"] + summary["cut_off"]) == 73_511


def test_places_in_degrees_are_found_though_their_file_states_another_system(reference_data):
    roads, nodes = (reference_data / f"field/beira_{each}.gpkg" for each in ("roads", "nodes"))
    goals = reference_data / "field/beira_destinations.shp"
    found = ctpd(
        "access", roads, "--origins", nodes, "--goals", goals, "--policy", "none", "--json"
    ).json()
    assert (found["summary"]["weight"], found["summary"]["off_road"]) == (1695, 0)
