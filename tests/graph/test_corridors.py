from dataclasses import replace
from random import Random

import numpy as np
import pytest

from ctpd.graph import corridors
from ctpd.graph.successors import has_way_from, optimistic_distances, optimistic_paths
from ctpd.model.belief import Belief, Sighting
from ctpd.model.paths import shortest_paths
from ctpd.sampling.chance import clairvoyance, draw_weather
from tests.support.maps import town, widened


@pytest.mark.parametrize("seed", range(8))
def test_distances_within_corridors_are_those_of_the_whole_map_to_the_bit(seed, monkeypatch):
    monkeypatch.setattr(corridors, "NARROWEST", 8)
    random, instance = Random(seed), town(16, seed, 0.3, whole_costs=seed % 4 == 0)
    near = sorted((costs := shortest_paths(instance, instance.start).cost), key=costs.get)
    instance = replace(instance, goals=(near[20],))
    instance = widened(instance, seed, one_way=0.2) if seed % 2 else instance
    belief = Belief.initial(instance)
    for location in near[:60]:
        roads = belief.unknown_roads(location)
        belief = belief.updated(location, [Sighting(at, random.random() < 0.3) for at in roads])
        asked = [location, *random.sample(near[:30], 3)]
        whole = optimistic_paths(belief).distance.take(instance.merged(asked))
        assert np.array_equal(optimistic_distances(belief, asked), whole)
        assert (
            instance.is_goal(location)
            or (not has_way_from(belief, belief.node)) == belief.is_cut_off()
        )
    assert len(corridors.corridors_of(instance)._made) > 1
    weathers = [draw_weather(instance, seed, index) for index in range(20)]
    within = [clairvoyance(instance, each) for each in weathers]
    monkeypatch.undo()
    assert within == [clairvoyance(instance, each) for each in weathers]
