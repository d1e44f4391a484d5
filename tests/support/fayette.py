"""A few streets as a real map has them: numbered junctions, costs in metres, and a flood.

    6 ------- Orleans ------- 7
    | Wolfe            Milton |
1 - 2 --- 3 ---- 4 ---------- 5     Fayette Street, from the start at 1 to the goal at 5
          | Port
          8
"""

from ctpd import Instance
from ctpd.model.network import Network, Road
from tests.support.floods import hazard
from tests.support.stores import value

ASSUMED = "The depths of surge.tif were taken as <b>metres</b>."
_GRID = (0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (1, 1), (4, 1), (2, -1)
_STREETS = {
    Road(0, 1, 500, 0): "East Fayette Street",
    Road(1, 2, 500, 0): "East Fayette Street",
    Road(2, 3, 500, 0): "East Fayette Street",
    Road(4, 3, 500, 0): "East Fayette Street",
    Road(1, 5, 500, 0): "North Wolfe Street",
    Road(5, 6, 1500, 0.7): "Orleans Street",
    Road(6, 4, 500, 0): "North Milton Avenue",
    Road(2, 7, 500, 0): "Port Street",
}
_FLOOD = hazard("flood", ("minor", 0.6, {2: 0.25, 3: 0.4}), ("major", 0.3, {2: 0.6, 3: 0.8}))

FAYETTE = Instance(
    "fayette",
    Network.from_roads(
        [str(number) for number in range(1, 9)],
        [*_STREETS],
        coordinates=[(-76.6 + 0.0058 * east, 39.29 + 0.0045 * north) for east, north in _GRID],
        geographic=True,
        road_names=[*_STREETS.values()],
        hazards=(_FLOOD,),
        unit="m",
        assumptions=(ASSUMED,),
    ),
    start=0,
    goals=(4,),
    give_up_cost=20_000,
)
# OMT's cost tells what it met. These runs turn back at Port Street, and then arrive or give up.
ROUND_BY_ORLEANS, GAVE_UP_AT_ORLEANS = 4000, 22_000


def run_of_omt(db, cost):
    query = "SELECT min(run_id) FROM run_history WHERE instance = 'fayette' AND policy = 'omt'"
    return value(db, f"{query} AND cost = {cost}")
