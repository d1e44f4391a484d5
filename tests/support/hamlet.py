"""A town small enough to work out by hand, with names that try to be markup or formulas."""

import math
from dataclasses import replace

import numpy as np
import shapely

from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.town.analysis import ABSENT, Analysis, Area, Origins, Protection, Sensing, Town
from tests.support.harbour import CREDIT, IMAGE, SCRIPT
from tests.support.towns import findings_of

FORMULA = "=1+1"
CLINIC, FORD, MILL, FARM = (-8.6, 41.15), (-8.61, 41.15), (-8.62, 41.15), (-8.61, 41.157)
LIMIT = 330

# In the lesser flood, a satnav from the mill finds the ford closed, and turns back for the farm.
_ROADS = (1, 0, 60), (2, 1, 60), (2, 3, 120), (3, 0, 180), (4, 5, 60)
_FLOODS = Scenario.of("lesser", 0.75, [(0, 1)]), Scenario.of(SCRIPT, 0.25, [(0, 1), (2, 1)])
_NETWORK = Network.from_roads(
    ("clinic", "ford", "mill", "farm", "isle", "pier"),
    [Road(*road, 0) for road in _ROADS],
    coordinates=(CLINIC, FORD, MILL, FARM, (-8.6, 41.156), (-8.602, 41.157)),
    geographic=True,
    hazards=(Hazard("flood", _FLOODS),),
    unit="s",
    attribution=CREDIT,
    fields={"osmid": ["71", "72", "73", "74", "75"]},
)
HAMLET = Town(
    Instance(f"</title>{IMAGE}", _NETWORK, 0, (0,), backing_out=True),
    goal_names=(IMAGE,),
    from_depots=False,
    origins=Origins(
        names=[SCRIPT, FORMULA, "007", "nowhere"],  # the mill, the farm, the isle, and off the map
        weights=np.array([600.0, 300, 60, 40]),
        areas=np.array([0, 1, 1, ABSENT]),
        locations=np.array([2, 3, 4, ABSENT]),
        roads=np.full(4, ABSENT),
        along=np.zeros(4),
        xy=np.array([MILL, FARM, (-8.6, 41.156), (math.nan, math.nan)]),
    ),
    areas=(
        Area(SCRIPT, shapely.box(-8.622, 41.148, -8.614, 41.153).wkt),
        Area("Hill"),
        Area("Bog"),
    ),
    remarks=(IMAGE,),
)


def hamlet(town=HAMLET, **changes):
    return findings_of(Analysis(town, **{"within": LIMIT, "weathers": 64, **changes}))


def protected(findings, measure="roads", **changes):
    """The findings with two made-up steps: the road from the mill to the farm, and a chain."""
    step = {
        "metres": 800.0,
        "depth": None,
        "price": 1,
        "gain_ci95": 7.0,
        "required": False,
    } | changes
    steps = [
        {"roads": [2], "name": IMAGE, "spent": 1, "gain": 90.0} | step,
        {"roads": [0, 1], "name": FORMULA, "spent": 3, "gain": 140.0} | step,
    ]
    rivals = [{"rule": "use", "gain": 61.0, "gain_ci95": 5.0}]
    analysis = replace(findings.analysis, remedy=Protection(3, measure))
    return replace(findings, analysis=analysis, steps=steps, rivals=rivals)


def sensed(findings, **changes):
    """The findings with a made-up sensor between the clinic and the ford."""
    sensor = {"road": 0, "name": IMAGE, "x": -8.605, "y": 41.15, "p_blocked": 0.5}
    sensor |= {"saving": 12.0, "saving_ci95": 2.0, "gap_closed": 0.4} | changes
    return replace(findings, analysis=replace(findings.analysis, remedy=Sensing(1)), steps=[sensor])


def with_network(**changes):
    return replace(HAMLET, instance=HAMLET.instance.with_network(**changes))


def with_origins(**changes):
    return replace(HAMLET, origins=HAMLET.origins._replace(**changes))


def without_coordinates():
    origins = HAMLET.origins._replace(xy=np.full((4, 2), math.nan))
    return replace(with_network(coordinates=None, geographic=False), origins=origins)
