"""A small town with all that a page or a layer shows, and names that try to be markup."""

import math

from ctpd import Instance, evaluate
from ctpd.model.network import Network, Road
from tests.support.stores import value

SCRIPT = "</script><script>alert(1)</script>"
IMAGE = '<img src=x onerror="alert(2)">$body<!--'
CREDIT = "© OpenStreetMap contributors"
DEPOT, MILL, CLINIC, HOSPITAL = (-8.62, 41.15), (-8.61, 41.15), (-8.6, 41.15), (-8.6, 41.156)
BENDS = (-8.604, 41.156), (-8.61, 41.155)  # of River Road, from the hospital
RUNS = 20
# OMT's cost in each weather tells what it met at the mill.
BY_SCRIPT, BY_RIVER, GAVE_UP = 200, 400, 1100

HARBOUR = Instance(
    f"</title>{IMAGE}",
    Network.from_roads(
        locations=("Depot", "Mill", "Clinic", IMAGE),
        roads=(Road(0, 1, 100, 0), Road(1, 2, 100, 0.5), Road(3, 1, 300, 0.4)),
        coordinates=(DEPOT, MILL, CLINIC, HOSPITAL),
        geographic=True,
        reverse_costs=(math.inf, 100, 300),
        road_names=("Rua de São João", SCRIPT, "River Road"),
        shapes=((), (), BENDS),
        attribution=CREDIT,
        unit="m",
        fields={"osmid": ["71", "71", "72"], "fid": ["a", "", "c"], "lanes": ["1", "2", "2"]},
    ),
    start=0,
    goals=(2, 3),
    sensing_cost=7,
    give_up_cost=1000,
)


def store_runs(db):
    evaluate(HARBOUR, ["omt", "always"], runs=RUNS, db=db, workers=1)
    return db


def run_costing(db, cost):
    return value(db, f"SELECT min(run_id) FROM run_history WHERE policy = 'omt' AND cost = {cost}")


def share_costing(db, *costs):
    query = "SELECT count(*) FROM run_history WHERE experiment_id = 1 AND policy = 'omt' AND cost ="
    return sum(value(db, f"{query} {cost}") for cost in costs) / RUNS
