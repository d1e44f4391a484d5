"""Small maps for the exact solver, and their solutions."""

from pathlib import Path
from random import Random

from ctpd.analysis.solving import solve
from ctpd.formats.files import save
from ctpd.formats.generators import delaunay
from ctpd.model.belief import Belief
from ctpd.model.blockage import UNKNOWN
from ctpd.solver.search import MEGABYTE
from tests.support.maps import awkward, make, mixed
from tests.support.program import DEADLINE

MEMORY = 256 * MEGABYTE


def solved(instance):
    solution, plan = solve(instance, DEADLINE, MEMORY)
    assert solution.lower == solution.expected_cost == solution.upper
    return solution, plan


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
