import numpy as np
import pytest

from ctpd.geo.locator import FAR
from ctpd.geo.places import Position
from ctpd.geo.systems import DEGREES
from ctpd.model.network import Network, Road
from ctpd.trips.placing import locate_all


@pytest.mark.parametrize("middle", [(9, 47), (180, -17), (-150, 78)])
def test_each_position_gets_the_nearest_point_of_any_road_on_the_ground(middle):
    random = np.random.default_rng(0)

    def scatter(count):
        points = random.uniform(-0.01, 0.01, (count, 2)) + middle
        return [(DEGREES.wrapped(x), y) for x, y in points.tolist()]

    def point_along(road, share):
        one, other = np.array(DEGREES.unwrapped(ends[2 * road : 2 * road + 2]))
        return tuple(one + share * (other - one))

    ends, positions = scatter(12), scatter(10)
    roads = [Road(at, at + 1, 1, 0) for at in range(0, 12, 2)]
    network = Network.from_roads([*map(str, range(12))], roads, coordinates=ends, geographic=True)
    samples = [point_along(road, share) for road in range(6) for share in np.linspace(0, 1, 800)]
    found = locate_all(network, [Position(each) for each in [*positions, (0, 0)]], FAR)
    assert found.pop() is None
    assert locate_all(network, [Position(each) for each in positions] * 5, FAR) == found * 5
    for position, point in zip(positions, found, strict=True):
        least = min(DEGREES.length((position, sample)) for sample in samples)
        assert point.distance == pytest.approx(least, abs=2)
        foot = point_along(point.road, point.along)
        assert DEGREES.length((position, foot)) == pytest.approx(least, abs=2)
        assert point.junction == 2 * point.road + round(point.along)
