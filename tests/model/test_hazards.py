from pytest import approx

from ctpd.model.hazards import FloodedGoal, Hazard, Scenario, flooded_goals
from ctpd.model.network import Network, Road, protect


def test_no_cause_blocks_a_protected_road():
    flood = Scenario.of("major", 0.5, [(0, 1), (1, 0.5)], [(0, 2), (1, 0.3), (2, 0.01)], ["b"])
    roads = [Road(0, 1, 1, 0.2)] * 3
    network = Network.from_roads("ab", roads, hazards=(Hazard("river", (flood,)),))
    raised = protect(network, [0, 2])
    assert raised.blockage.marginals == approx([0, 0.4, 0])
    assert raised.hazards[0].scenarios == (
        Scenario.of("major", 0.5, [(1, 0.5)], [(1, 0.3)], ["b"]),
    )
    assert network.blockage.marginals == approx([0.6, 0.4, 0.2])


def test_a_goal_is_flooded_with_the_chance_of_any_scenario_that_covers_it():
    def scenario(name, weight, flooded):
        return Scenario.of(name, weight, (), (), flooded)

    river = scenario("minor", 0.4, "a"), scenario("major", 0.1, "abx"), scenario("never", 0, "c")
    hazards = Hazard("river", river), Hazard("sea", (scenario("surge", 0.5, "a"),))
    assert flooded_goals(hazards, "trip", "abc") == [
        FloodedGoal("trip", "a", 0.75, ["minor", "major", "surge"]),
        FloodedGoal("trip", "b", 0.1, ["major"]),
    ]
