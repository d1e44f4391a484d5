import pytest

from ctpd.errors import InputError
from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import OPEN, UNKNOWN
from tests.support.brute_force import joint_posterior
from tests.support.floods import flooded, hazard, heard_of, street
from tests.support.maps import awkward


@pytest.mark.parametrize("seed", range(40))
def test_posteriors_and_chances_equal_the_brute_force(seed):
    hazards, share = 1 + seed % 5, [0.5, 0.15][seed % 2]
    belief = heard_of(flooded(awkward(seed), seed, hazards, share=share), seed)
    joint = joint_posterior(belief)
    for number, chances in enumerate(belief.scenario_chances()):
        expected = [sum(w for key, (w, _) in joint.items() if key[number] == at) for at in range(3)]
        assert chances == pytest.approx(expected, abs=1e-12)
    for road, status in enumerate(belief.status):
        if status == UNKNOWN:
            expected = sum(weight * chances[road] for weight, chances in joint.values())
            assert belief.chance_blocked(road) == pytest.approx(expected, abs=1e-12)
    assert belief.contradicted_hazards() == []


def test_a_chain_of_zones_is_inferred_without_listing_its_outcomes():
    zones = [hazard(f"zone {at}", ("wet", 0.5, {at: 1, at + 1: 1})) for at in range(100)]
    belief = Belief.initial(street(101, *zones))
    belief = belief.updated(0, [Sighting(road, True) for road in range(1, 100)])
    # No two neighbours are dry, so the count of outcomes is a Fibonacci number.
    assert belief.scenario_chances()[0][0] == pytest.approx((5**0.5 - 1) / 2, abs=1e-12)


def test_thousands_of_sightings_do_not_underflow():
    minor, major = (dict.fromkeys(range(3001), chance) for chance in (0.01, 0.0100001))
    belief = Belief.initial(street(3001, hazard("river", ("a", 0.5, minor), ("b", 0.5, major))))
    belief = belief.updated(0, [Sighting(road, True) for road in range(3000)])
    odds = 1.00001**3000
    assert belief.scenario_chances() == [pytest.approx([1 / (1 + odds), odds / (1 + odds), 0])]


def test_a_report_that_no_scenario_allows_keeps_those_that_contradict_the_least():
    scenarios = ("a", 0.1, {0: 1, 1: 1, 3: 1}), ("b", 0.3, {1: 1, 2: 1}), ("c", 0.6, {2: 1, 3: 0.5})
    belief = Belief.initial(street(5, hazard("river", *scenarios), hazard("x", ("y", 0.2, {4: 1}))))
    belief = belief.updated(0, [Sighting(0, True), Sighting(1, True), Sighting(2, True)])
    assert belief.contradicted_hazards() == [0]
    assert belief.scenario_chances() == [pytest.approx([0.25, 0.75, 0, 0]), [0.2, 0.8]]
    assert belief.chance_blocked(3) == pytest.approx(0.25)


def test_a_contradiction_outweighs_any_number_of_unlikely_roads():
    """The first scenario contradicts road 0, and the second road 1 as well."""
    slight, sure = (dict.fromkeys(range(2, 100), chance) for chance in (1e-9, 1))
    river = hazard("river", ("a", 0.5, slight | {0: 1, 1: 1}), ("b", 0.5, sure | {0: 1}))
    sightings = [Sighting(road, road > 0) for road in range(100)]
    belief = Belief.initial(street(100, river)).updated(0, sightings)
    assert belief.scenario_chances() == [pytest.approx([1, 0, 0])]


def test_only_a_scenario_that_can_happen_makes_a_road_uncertain():
    instance = street(3, hazard("river", ("a", 0, {0: 1}), ("b", 1, {1: 1, 2: 0})))
    assert list(instance.blockage.certainties) == [OPEN, UNKNOWN, OPEN]
    assert instance.blockage.marginals == (0, 1, 0)


def test_hazards_are_part_of_an_identity_but_their_names_seed_nothing():
    plain, one, renamed, other = (
        street(2),
        street(2, hazard("river", ("a", 0.5, {0: 1}))),
        street(2, hazard("sea", ("a", 0.5, {0: 1}))),
        street(2, hazard("river", ("a", 0.5, {1: 1}))),
    )
    assert len({each.content_hash for each in (plain, one, renamed, other)}) == 4
    assert len({each.shape_hash for each in (plain, one, other)}) == 3
    assert one.shape_hash == renamed.shape_hash


def test_weights_over_one_and_too_many_joint_outcomes_are_refused():
    with pytest.raises(InputError, match=r"river sum to 1\.1, which is over 1"):
        hazard("river", ("a", 0.6, {}), ("b", 0.5, {}))
    zones = [hazard(f"zone {at}", ("wet", 0.5, {0: 1})) for at in range(21)]
    with pytest.raises(InputError, match=r"21 hazards \(zone 0, .* 1,048,576 joint outcomes"):
        Belief.initial(street(2, *zones))
