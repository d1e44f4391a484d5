import pytest

from ctpd.geo.places import Position, parse_position
from ctpd.geo.systems import DEGREES


@pytest.mark.parametrize(
    "words",
    ["47.2,-9.1", "(47.2, −9.1)", "[47.2,-9.1]", "47,2; -9,1", "47,2, -9,1", "47.2 -9.1 430.0 4.8"],
)
def test_the_spellings_of_a_pair(words):
    assert parse_position(words) == Position((47.2, -9.1), is_bare_pair=True)


@pytest.mark.parametrize(
    "words",
    ["47°12'00.0\"S 9°06'00.0\"E", "47.2° S, 9.1° E", "S47 12.0 E009 06.0", "9°6′E 47°12′s"],
)
def test_a_hemisphere_tells_the_axis_and_the_sign(words):
    numbers, system, _ = parse_position(words)
    assert (numbers, system) == (pytest.approx((9.1, -47.2)), DEGREES)


@pytest.mark.parametrize(
    "words",
    ["47.2", "1,2,3", "12 Main St", "47°61'N 9°E", "47N 9N", "-47S 9E", "nan,1", "POINT(1)", "N E"],
)
def test_what_is_no_position(words):
    assert parse_position(words) is None
