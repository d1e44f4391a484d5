"""Made-up towns are whole, and their floods matter."""

import numpy as np
import pytest
import shapely

from ctpd.geo.connectivity import optimistic_costs, pieces
from ctpd.town.demonstration import demonstration, river_town


def test_the_demonstration_is_a_town_with_nested_floods():
    town = demonstration()
    network, origins = town.instance.network, town.origins
    assert 1000 < len(network.locations) < 2000
    assert 25_000 < origins.weights.sum() < 35_000
    assert network.can_trap
    mild, middling, worst = (set(each.roads) for each in network.hazards[0].scenarios)
    assert set() < mild < middling < worst
    clinics = {network.locations[goal] for goal in town.instance.goals}
    flooded = [len(clinics & {*each.flooded_locations}) for each in network.hazards[0].scenarios]
    assert flooded == [0, 0, 1]
    costs = optimistic_costs(network, town.instance.goals, backward=True)
    assert 180 < np.average(costs[network.end_b[origins.roads]], weights=origins.weights) < 360
    shapes = shapely.from_wkt([area.shape for area in town.areas])
    assert shapely.contains_xy(shapes[origins.areas], *origins.xy.T).mean() > 0.99


@pytest.mark.parametrize("junctions", [100, 400, 3000])
def test_a_seed_gives_one_connected_town_of_about_its_size(junctions):
    hashes = set()
    for seed in range(10):
        town, again = river_town(seed, junctions), river_town(seed, junctions)
        assert town.instance.content_hash == again.instance.content_hash
        assert 0.6 < len(town.instance.locations) / junctions < 1.5
        assert len(set(pieces(town.instance.network, strong=True))) == 1
        assert len(town.goal_names) == len(town.instance.goals) == 3
        hashes.add(town.instance.content_hash)
    assert len(hashes) == 10
