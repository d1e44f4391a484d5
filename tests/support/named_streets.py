"""A small instance with all that the paper's lack: directions, goals, giving up, names, shapes."""

import math

from ctpd import Instance
from ctpd.model.network import Network, Road

# OMT goes to the bridge, and on to the clinic or the hospital. If both roads are blocked, it is
# trapped there, even where the ring road is open.
STREETS = Instance(
    "streets",
    Network.from_roads(
        locations=("depot", "bridge", "clinic", "hospital"),
        roads=(
            Road(0, 1, 2.0, 0.0),
            Road(1, 2, 1.0, 0.6),
            Road(3, 1, 7.0, 0.6),
            Road(0, 3, 9.0, 0.5),
        ),
        coordinates=((7.5, 47.5), (7.52, 47.5), (7.54, 47.5), (7.52, 47.51)),
        geographic=True,
        reverse_costs=(math.inf, 1.0, 3.0, 9.0),
        road_names=("Quay Street", "[red]Mill Lane", "", "Ring Road"),
        shapes=((), (), (), ((7.495, 47.508), (7.505, 47.515))),
        attribution="© The surveyors",
    ),
    start=0,
    goals=(3, 2),
    give_up_cost=20.0,
)
