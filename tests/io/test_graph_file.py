import pytest

from ctpd import InputError
from tests.support.reading import GRAPH, read


def test_a_graph_file_gives_the_chance_of_being_open():
    instance = read("a.graph", GRAPH)
    assert instance.roads == ((0, 1, 10, 0.1), (1, 2, 2.5, 0.75), (0, 2, 40, 0))
    assert (instance.name, instance.start, instance.goal) == ("a", 0, 2)


def test_flags_change_the_instance_before_it_is_checked():
    instance = read("a.graph", "p 3 1\ne 1 2 0 4\n", start="2", goal="1", block_prob=0.3)
    assert (instance.start, instance.goal, instance.roads[0].p_blocked) == (1, 0, 0.3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("e 1 3 1 40\n", "", "line 3: the file ends after 2 of the 3 roads"),
        (" 1 40\n", "", "line 4: expected 'e U V P_OPEN COST'"),
        ("p 3 3", "p 3 2", "line 4: the header promises 2 roads"),
        ("p 3 3\n", "", "line 1: expected 'p LOCATIONS ROADS'"),
        ("p 3 3", "p 99999999999 3", "line 1: the number of locations"),
        ("0.25", "1.5", "line 3: a probability must be from 0 to 1, not 1.5"),
        ("0.25", "-0.1", "line 3: a probability must be from 0 to 1"),
        ("0.25", "0,25", "line 3: .* with a point"),
        ("2.5", "-2", "line 3: a cost must be a finite number from 0 up"),
        ("2.5", "nan", "line 3: a cost must be a finite number"),
        ("2.5", "1e999", "line 3: a cost must be a finite number"),
        ("2.5", "1_0", "line 3: a cost must be a finite number"),
        ("e 2 3", "e 2 4", "line 3: unknown location 4"),
        ("e 2 3", "e 0 3", "line 3: unknown location 0"),
        ("p 3 3", "p 4 3", "no road leads from the start '1' to the goal '4'"),
        (GRAPH, "", "the file is empty"),
        (GRAPH, "\x89PNG\0\0\0", "this is not text"),
    ],
)
def test_bad_graph_files(old, new, message):
    with pytest.raises(InputError, match=rf"^bad\.graph.*{message}"):
        read("bad.graph", GRAPH.replace(old, new))


def test_a_long_run_of_digits_is_refused_at_once():
    with pytest.raises(InputError, match="line 3: a cost must be a finite number"):
        read("a.graph", GRAPH.replace("2.5", "1" * 300_000 + "x"))
