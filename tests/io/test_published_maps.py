import csv
import json
import math
from itertools import pairwise
from random import Random

import networkx
import pytest

from ctpd import load
from tests.support.geojson import METRES_PER_DEGREE
from tests.support.program import ctpd
from tests.support.reading import optimistic_cost, shortest


def published_graph(path):
    """As a user of networkx would read it."""
    two_way = []
    if path.suffix == ".graphml":
        arcs = [
            (u, v, float(d["length"])) for u, v, d in networkx.read_graphml(path).edges(data=True)
        ]
    elif path.suffix == ".tntp":
        links = [line.split() for line in path.read_text().splitlines() if line.startswith("\t")]
        arcs = [(link[0], link[1], float(link[3])) for link in links]
    elif path.suffix == ".csv":
        with path.open(encoding="utf-8-sig") as file:
            rows = list(csv.DictReader(file))
        rows = [row for row in rows if "auto" in row.get("allowed_us", "auto").lower()]
        keys = (
            ("node1", "node2", "distance")
            if "node1" in rows[0]
            else ("from_node_", "to_node_id", "length")
        )
        arcs = [(row[keys[0]], row[keys[1]], float(row[keys[2]])) for row in rows]
        two_way = [
            arc for arc, row in zip(arcs, rows, strict=True) if row.get("directed", "0") == "0"
        ]
    else:
        lines = [
            each["geometry"]["coordinates"] for each in json.loads(path.read_text())["features"]
        ]
        arcs = [
            (
                f"{y1},{x1}",
                f"{y2},{x2}",
                METRES_PER_DEGREE
                * math.hypot(y2 - y1, (x2 - x1) * math.cos(math.radians((y1 + y2) / 2))),
            )
            for line in lines
            for (x1, y1), (x2, y2) in pairwise(line)
        ]
        two_way = arcs
    graph = networkx.MultiDiGraph()
    graph.add_weighted_edges_from([*arcs, *((v, u, cost) for u, v, cost in two_way)])
    return graph


@pytest.mark.parametrize(
    "name",
    [
        "SiouxFalls_net.tntp",
        pytest.param("gmns_cambridge_link.csv", marks=pytest.mark.slow),
        "osmnx_piedmont.graphml",
        pytest.param("osmnxr_olinda.graphml", marks=pytest.mark.slow),
        pytest.param("pathfinder_network.geojson", marks=pytest.mark.slow),
        "sleeping_giant_edges.csv",
    ],
)
def test_a_published_map_runs_unedited_and_agrees_with_networkx(reference_data, name):
    path = reference_data / "roads" / name
    facts = ctpd("info", path, "--json").json()
    least = networkx.dijkstra_path_length(published_graph(path), facts["start"], facts["goal"])
    assert facts["optimistic_cost"] == pytest.approx(least, rel=1e-7)
    trip = "--start", facts["start"], "--goal", facts["goal"], "--block-prob", 0.05
    report = ctpd(
        "run", path, *trip, "--policy", "omt,ucto:rollouts=100", "--runs", 2, "--json"
    ).json()
    assert all(result["mean_cost"] >= least * (1 - 1e-7) for result in report["results"])
    ctpd("audit")


def test_no_trip_in_anaheim_passes_through_a_zone(reference_data):
    path = reference_data / "field/Anaheim_net.tntp"
    graph, random = networkx.MultiGraph([*published_graph(path).edges(data=True)]), Random(0)
    for ends in (random.sample(range(1, 60), 2) for _ in range(8)):
        allowed = graph.subgraph(name for name in graph if int(name) > 38 or int(name) in ends)
        instance = load(path, start=ends[0], goal=ends[1], block_prob=0, directed=False)
        feet = networkx.dijkstra_path_length(allowed, *map(str, ends))
        assert optimistic_cost(instance) == pytest.approx(0.3048 * feet)


def test_a_warehouse_is_read_in_metres(reference_data):
    instance = load(reference_data / "field/nav2_warehouse.geojson", start=0, goal=1, block_prob=0)
    assert (len(instance.locations), shortest(instance)) == (96, pytest.approx(3.85))
    assert (instance.network.costs_back == math.inf).sum() == 36
