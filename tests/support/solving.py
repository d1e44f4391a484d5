"""Small maps for the exact solver, and their solutions."""

from pathlib import Path
from random import Random

from ctpd.analysis.solving import solve
from ctpd.io.files import save
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.solver.reduction import find_relevant
from ctpd.solver.search import MEGABYTE, Search
from tests.support.floods import hazard
from tests.support.maps import awkward, make, mixed
from tests.support.program import DEADLINE

MEMORY = 256 * MEGABYTE


def solved(instance):
    solution, plan = solve(instance, DEADLINE, MEMORY)
    assert solution.lower == solution.expected_cost == solution.upper
    return solution, plan


def new_search(instance):
    belief = Belief.initial(instance)
    return Search(belief, find_relevant(belief), MEMORY)


def saved(instance):
    save(instance, path := Path(f"{instance.name}.json"))
    return path


def with_roads(instance, change):
    names = instance.locations
    roads = [(names[a], names[b], *change(cost, p)) for a, b, cost, p in instance.roads]
    return make(*roads, start=names[instance.start], goal=names[instance.goal])


def with_shortcuts(seed):
    """Dear roads that are likely to be open, and cheap gambles: maps on which trips turn back."""
    random = Random(seed)

    def road(cost, _):
        return random.choice([(cost + 40, 0), (cost + 20, 0.3), (cost / 10, 0.5), (cost / 5, 0.7)])

    return with_roads(delaunay(7, seed), road)


def small_maps(count):
    for seed in range(count):
        yield awkward(seed, locations=7, extra_roads=5)
        yield awkward(seed, locations=6, extra_roads=6, ties=False)
        if Belief.initial(instance := with_shortcuts(seed)).status.count(UNKNOWN) <= 8:
            yield instance


def wider_maps(count):
    """With giving up, one-way roads and several goals, in all their mixes."""
    return (mixed(instance, seed) for seed, instance in enumerate(small_maps(count)))


def with_hazards(seed):
    """Gambles, dear sure ways and hills near by, under hazards that overlap on a few roads.

    By turns they are floods of two scenarios, or whole zones; and the problem is a wider one.
    """
    random = Random(seed)
    base = delaunay(6, seed) if seed % 2 else awkward(seed, 7, 4, ties=seed % 4 == 0)
    names, roads = base.locations, []
    for a, b, cost, _ in base.roads:
        roads.append((names[a], names[b], cost * random.choice([0.2, 1, 4]), 0))
    for spur in range(random.randrange(3)):
        at, cost = names[random.choice([base.start, 1, 2])], roads[spur][2] / 20
        hill, beyond = f"hill {spur}", random.choice([f"ford {spur}", *names[:2]])
        roads += [(at, hill, cost, 0), (hill, beyond, cost * random.choice([1, 1000]), 0)]
    exposed = random.sample(range(len(roads)), min(len(roads), 6))
    exposed = sorted({*exposed, *range(len(base.roads) + 1, len(roads), 2)})
    for road in random.sample(exposed, 2):
        roads[road] = (*roads[road][:3], 0.3)
    instance = make(*roads, start=names[base.start], goal=names[base.goal])
    instance = mixed(instance, seed // 3) if seed % 3 == 0 else instance

    def scenario(name, weight, share, chances):
        touched = [road for road in exposed if random.random() < share]
        return name, weight, {road: random.choice(chances) for road in touched}

    if seed % 5 == 0:
        hazards = [hazard(f"zone {at}", scenario("all", 0.3, 0.35, [1])) for at in range(3)]
    else:
        minor, major = ("minor", 0.3, 0.4, [0.1, 0.5, 1]), ("major", 0.2, 0.6, [0.9, 1])
        hazards = [hazard(name, scenario(*minor), scenario(*major)) for name in ("river", "sea")]
    return instance.with_network(hazards=tuple(hazards))
