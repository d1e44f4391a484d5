import pytest

from ctpd import InputError
from tests.support.reading import DETMCVI, read


def test_detmcvi_gives_the_chance_of_being_blocked():
    assert read("map.graph", DETMCVI).roads == ((0, 1, 1, 0), (1, 2, 2.5, 0.25))
    with pytest.raises(InputError, match="line 6: the road c–a is not in CTPEdges"):
        read("map.txt", DETMCVI.replace("c b", "c a"))
    with pytest.raises(InputError, match="line 6: a probability"):
        read("map.txt", DETMCVI.replace("0.25", "25"))
