"""Small random maps in ctpd's JSON, which mix the features of the wider problem."""

import json
from random import Random

from ctpd import load

FEATURES = "giving up", "one-way roads", "goals", "scenarios", "sensing"
_NAMES = "Depot", "Café d'Or", "7", "mill & weir", "a,b", '"x"', "=1+1", "<b>", "10", "Ω", "far"
_STREETS = "", "High Street", "Rua São João", "Quay"


def features_of(seed):
    """Any 32 seeds in a row give every combination, and the seed 0 has all the features."""
    return {feature for bit, feature in enumerate(FEATURES) if not seed * 11 >> bit & 1}


def mixture(seed):
    """It may have loops, parallel, free, guaranteed and dropped roads, ties and dead ends."""
    random, features = Random(seed), features_of(seed)
    names = random.sample(_NAMES, random.randint(4, 8))
    spine = [(random.choice(names[:at][-2:]), name) for at, name in enumerate(names) if at]
    others = [tuple(random.choices(names, k=2)) for _ in range(random.randint(2, 5))]
    costs = random.choice([[0, 1, 1, 2, 3, 7], [random.uniform(0.1, 10) for _ in range(20)]])
    roads = []
    for at, ends in enumerate(spine + others):
        road = dict(zip(("from", "to"), ends, strict=True), cost=random.choice(costs))
        road["p_blocked"] = random.choice([0, 0.2, 0.4, 0.6, *[1] * (at >= len(spine))])
        if "one-way roads" in features and (not at or random.random() < 0.6):
            road |= random.choice([{"oneway": True}, {"reverse_cost": random.choice(costs) + 1}])
        roads.append(road)
    random.shuffle(roads)
    goals = [names[-1], *random.sample(names[1:-1], random.randint(1, 2) * ("goals" in features))]
    made = {"format": "ctpd-instance", "version": 2, "start": names[0], "goals": goals}
    made["locations"], made["roads"] = [{"name": name} for name in names], roads
    if random.random() < 0.6:
        _add_details(made, random)
    if "giving up" in features:
        made["give_up_cost"] = random.choice([0.2, 0.5, 1, 5]) * (1 + sum(e["cost"] for e in roads))
    if "sensing" in features:
        made["sensing_cost"] = random.choice([0, 0.1, 0.5])
    if "scenarios" in features:
        made["hazards"] = [_hazard(name, len(roads), random) for name in ("river", "wind")]
        made["hazards"] = made["hazards"][: random.randint(1, 2)]
    return made


def loaded(made, path):
    path.write_text(json.dumps(made), encoding="utf-8")
    return load(path)


def _add_details(made, random):
    def point():
        return [round(origin + random.uniform(0, 0.01), 6) for origin in (10, 50)]

    made["coordinates"] = random.choice(["plane", "lonlat"])
    for location in made["locations"]:
        location["x"], location["y"] = point()
    for road in made["roads"]:
        details = {"name": random.choice(_STREETS), "shape": [point()] * random.randrange(2)}
        road |= {key: value for key, value in details.items() if value}


def _hazard(name, road_count, random):
    """The first scenario blocks no road for sure, so some weather is good."""
    weights = random.choice([[0.3], [1], [0.5, 0.25], [0.5, 0.5], [0.25, 0, 0.5]])
    scenarios = []
    for number, weight in enumerate(weights):
        roads = sorted(random.sample(range(road_count), random.randint(1, 4)))
        pairs = [[road, random.choice([0.1, 0.5, *[0.9, 1] * bool(number)])] for road in roads]
        scenarios.append({"name": f"level {number}", "weight": weight, "roads": pairs})
    return {"name": name, "scenarios": scenarios}
