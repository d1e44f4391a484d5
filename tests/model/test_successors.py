"""Where a reasonable policy may go next."""

from ctpd.model.belief import Belief
from ctpd.model.successors import successors
from tests.support.maps import at_start, make, weather_of


def named_successors(belief):
    options = successors(belief)
    names = [belief.instance.locations[target] for target in options.targets]
    return list(zip(names, options.travel_costs, strict=True))


def test_a_successor_is_the_goal_or_a_location_with_news():
    instance = make(
        ("s", "dull", 1, 0), ("dull", "news", 2, 0), ("news", "beyond", 1, 0),
        ("news", "g", 1, 0.5), ("beyond", "g", 1, 0.5), ("s", "g", 50, 0.5), ("s", "shut", 1, 0.5),
        ("shut", "g", 1, 0.5),
    )  # fmt: skip
    belief = at_start(instance, weather_of(instance, 6))
    assert named_successors(belief) == [("g", 50), ("news", 3)]


def test_the_way_to_a_successor_passes_no_news_even_if_that_is_shorter():
    instance = make(
        ("s", "a", 1, 0), ("a", "b", 1, 0), ("s", "b", 9, 0), ("a", "g", 1, 0.5), ("b", "g", 1, 0.5)
    )
    assert named_successors(Belief.initial(instance)) == [("a", 1), ("b", 9)]


def test_the_cheaper_open_one_of_parallel_roads_is_taken():
    instance = make(("s", "g", 1, 0.5), ("g", "s", 5, 0.5), ("s", "g", 3, 0.5), ("s", "s", 0, 0.5))
    options = successors(at_start(instance, weather_of(instance, 0)))
    assert [leg.road for leg in options.path_to(instance.goal)] == [2]
