"""Maps with hazards."""

from dataclasses import replace
from random import Random

import numpy as np
from scipy.special import ndtr

from ctpd.model.belief import Belief, Sighting
from ctpd.model.blockage import UNKNOWN
from ctpd.model.hazards import Hazard, Scenario
from tests.support.brute_force import joint_posterior
from tests.support.maps import make

_WAVES = 24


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


def with_generated_floods(instance, seed, shares, weights, ripple=0.0):
    """Water over rolling ground, deep enough to stop cars on each of those shares of the roads.

    With a ripple, each flood's surface has slopes of its own, of that many metres.
    """
    random, points = np.random.default_rng(seed), np.array(instance.coordinates)
    points = (points - points.mean(axis=0)) / points.std(axis=0).mean()
    ends = np.array([road[:2] for road in instance.roads])

    def ground(wave_number):
        phases = points @ random.normal(0, wave_number, (2, _WAVES)) + random.uniform(0, 7, _WAVES)
        return (np.cos(phases).sum(axis=1) * (2 / _WAVES) ** 0.5)[ends].min(axis=1)

    lowest, scenarios = 0.25 * ground(2) + 0.3 * ground(20), []
    for number, (share, weight) in enumerate(zip(shares, weights, strict=True)):
        floor = lowest + ripple * ground(1)
        depths = np.quantile(floor, share) + 0.3 - floor
        chances = ndtr(np.log(np.maximum(depths, 1e-9) / 0.3) / 0.4).round(6)
        scenarios.append(Scenario.of(f"flood {number}", weight, enumerate(chances.tolist())))
    return instance.with_network(hazards=(Hazard("river", tuple(scenarios)),))
