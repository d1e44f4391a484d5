"""A network's columns read as the rows that they were made of, and its hashes tell maps apart."""

import pickle
from dataclasses import replace
from math import inf

import numpy as np
import pytest

from ctpd.model.columns import Field
from ctpd.model.network import Leg, Network, Road
from ctpd.workers.jobs import pickled_for_workers
from tests.support.maps import contents, make
from tests.support.named_streets import STREETS


def test_columns_read_as_the_tuples_that_they_were_made_of():
    given = {
        "coordinates": ((0.0, 1.0), (2.0, 3.0), (4.0, 5.0), (6.0, 7.0)),
        "road_names": ("a\0b", "\ud800", "", "é"),
        "shapes": ((), ((1.0, 2.0), (3.0, 4.0)), (), ((5.0, 6.0),)),
    }
    tags = ("", "yes", "", "yes")
    network = replace(STREETS.network, **given, fields={"bridge": tags})
    columns = [(getattr(network, name), whole) for name, whole in given.items()]
    for column, whole in (*columns, (network.fields["bridge"], tags)):
        assert tuple(column) == whole
        assert (column[-1], column[np.int64(1)], column[::-2]) == (whole[-1], whole[1], whole[::-2])
        with pytest.raises(IndexError):
            column[4]
    assert [type(each) for each in network.roads[0]] == [int, int, float, float]


def test_a_field_finds_the_roads_whose_values_match():
    field = Field.of(["", "primary", "path", "", "primary"])
    assert field.roads_where(lambda value: value != "path").tolist() == [1, 4]


def test_a_column_cannot_be_changed_under_what_was_derived_from_it():
    with pytest.raises(ValueError, match="read-only"):
        STREETS.network.p_blocked[0] = 1


def test_exits_are_in_road_order_with_a_loop_once_and_no_dropped_road():
    roads = ("s", "g", 1, 0), ("s", "s", 2, 0), ("g", "s", 3, 1), ("g", "s", 4, 0)
    exits = make(*roads).with_network(reverse_costs=(5.0, 2.0, 3.0, inf)).network.exits
    assert exits[1] == (Leg(0, 1, 0, 1), Leg(1, 1, 1, 2), Leg(3, 1, 0, inf))
    assert exits[0] == (Leg(0, 0, 1, 5), Leg(3, 0, 1, 4))


def test_each_hash_changes_with_just_what_it_covers():
    def hashes(first, back=2.0, **details):
        roads = [first, Road(1, 2, 3.0, 0.5)]
        network = Network.from_roads("abc", roads, reverse_costs=[back, 3.0], **details)
        return network.layout_hash, network.roads_hash

    plain = hashes(Road(0, 1, 1.0, 0.1))
    assert hashes(Road(1, 0, 2.0, 0.1), back=1.0, road_names=("x", "y")) == plain
    for other in (hashes(Road(0, 1, 1.0, 0.2)), hashes(Road(1, 0, 1.0, 0.1))):
        assert (other[0] == plain[0], other[1] == plain[1]) == (True, False)
    assert hashes(Road(0, 2, 1.0, 0.1))[0] != plain[0]


def test_workers_get_no_names_shapes_or_fields():
    sent = pickled_for_workers(STREETS.with_network(fields={"id": ("way 1", "", "", "")}))
    assert (b"Quay Street" in sent, b"way 1" in sent) == (False, False)
    bare = STREETS.with_network(road_names=None, shapes=None)
    assert contents(pickle.loads(sent)) == contents(bare)
