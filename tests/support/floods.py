"""Small maps with hazards."""

from dataclasses import replace
from random import Random

from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.hazards import Hazard, Scenario
from tests.support.brute_force import joint_posterior
from tests.support.maps import make


def hazard(name, *scenarios):
    """Scenarios are (name, weight, {road: chance})."""
    return Hazard(name, tuple(Scenario.of(*each[:2], each[2].items()) for each in scenarios))


def flooded(instance, seed, hazards=2, scenarios=2, share=0.5):
    """With hazards that overlap. Each scenario may block that share of the roads, some for sure."""
    random, made = Random(seed), []
    for number in range(hazards):
        weights = [random.uniform(0.2, 1) for _ in range(scenarios + 1)]
        total, listed = sum(weights[: scenarios + (random.random() < 0.7)]), []
        for at in range(scenarios):
            roads = [road for road in range(len(instance.roads)) if random.random() < share]
            chances = {road: random.choice([0.1, 0.5, 0.9, 1.0]) for road in roads}
            listed.append((f"scenario {at}", weights[at] / total, chances))
        made.append(hazard(f"hazard {number}", *listed))
    return instance.with_network(hazards=tuple(made))


def street(roads, *hazards):
    names = ["s", *map(str, range(roads - 1)), "g"]
    instance = make(*((names[at], names[at + 1], 1, 0) for at in range(roads)))
    return instance.with_network(hazards=hazards)


def heard_of(instance, seed):
    """Roads are heard of one by one, each as likely to be blocked as the brute force says."""
    random, belief = Random(seed), Belief.initial(instance)
    unknown = [road for road, status in enumerate(belief.status) if status == UNKNOWN]
    for road in random.sample(unknown, random.randrange(len(unknown))):
        chance = sum(weight * each[road] for weight, each in joint_posterior(belief).values())
        belief = belief.updated(0, [Sighting(road, random.random() < chance)])
    return belief


# Roads: 0 s–a, 1 a–g, 2 s–b, 3 b–g, 4 s–g, and 5 a–b, which alone has a cause of its own.
_BANKS = ("s", "a", 1, 0), ("a", "g", 1, 0), ("s", "b", 2, 0), ("b", "g", 2, 0), ("s", "g", 9, 0)
RIVER = replace(make(*_BANKS, ("a", "b", 1, 0.2)), name="river", give_up_cost=8.0).with_network(
    hazards=(
        hazard(
            "river",
            ("minor", 0.4, {0: 0.25, 1: 0.5}),
            ("major", 0.3, {0: 0.5, 1: 1, 3: 1, 5: 0.5}),
            ("unheard of", 0, {4: 1}),
        ),
        hazard("wind", ("calm", 0.75, {}), ("gale", 0.25, {2: 1})),
    )
)
