import pytest
import shapely

from ctpd import InputError
from tests.support.reading import edge_list


@pytest.mark.parametrize("flavor", ["iso", "extended"])
@pytest.mark.parametrize("byte_order", [0, 1])
@pytest.mark.parametrize(
    "line", ["LINESTRING (7 50, 8 51)", "MULTILINESTRING Z ((7 50 1, 8 51 1))"]
)
def test_a_shape_in_well_known_binary(line, byte_order, flavor):
    cell = shapely.to_wkb(shapely.from_wkt(line), hex=True, byte_order=byte_order, flavor=flavor)
    instance = edge_list(f"u,v,cost,geometry\nZoë,G,1,{cell}\n", block_prob=0)
    assert instance.network.coordinates == ((8, 51), (7, 50))


def test_the_parts_of_a_line_may_come_in_any_order_and_direction():
    def chance(line):
        table = f'from,to,cost,wkt\nZoë,G,1,"{line}"\n'
        instance = edge_list(table, block_per_km=0.001)
        return instance.roads[0].p_blocked, instance.network.coordinates

    shuffled = "MULTILINESTRING ((0 1, 0 2), (0 4, 0 3), (0 1, 0 0), (0 2, 0 3))"
    assert chance(shuffled) == chance("LINESTRING (0 0, 0 1, 0 2, 0 3, 0 4)")

    many = [f"(0 {north / 100}, 0 {(north + 1) / 100})" for north in range(400)]
    in_order, ends = chance(f"MULTILINESTRING ({', '.join(many)})")
    assert (in_order, ends) == (pytest.approx(chance(shuffled)[0]), chance(shuffled)[1])
    with pytest.raises(InputError, match="line 2: the geometry has over 200 parts"):
        chance(f"MULTILINESTRING ({', '.join(many[::2] + many[1::2])})")
