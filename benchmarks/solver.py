"""How far the exact solver reaches, on one core.

The small graphs are in the folder `small` beside the paper's, and their costs in `optimal.csv`.
"""

import csv
from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.programs import Line
from ctpd import Instance, load
from ctpd.analysis.solving import Solution, solve
from ctpd.maps.generators import delaunay
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.network import columns_of
from ctpd.model.paths import shortest_paths
from ctpd.solver.search import MEGABYTE
from tests.support.kernels import load_solver_kernels

TIME_LIMIT, MEMORY = 75.0, 2048 * MEGABYTE  # the command's defaults


def solution_of(instance: Instance) -> Solution:
    return solve(instance, TIME_LIMIT, MEMORY)[0]


def field_map(seed: int, locations: int = 5000, uncertain: int = 12) -> Instance:
    """Each uncertain road is on the best route that avoids those before it, so all matter."""
    random, instance = Random(seed), delaunay(locations, seed)
    roads = [road._replace(cost=random.uniform(1, 50), p_blocked=0.0) for road in instance.roads]
    for _ in range(uncertain):
        instance = instance.with_network(**columns_of(roads))
        paths = shortest_paths(instance, instance.start, lambda road: not roads[road].p_blocked)
        if instance.goal not in paths.cost:
            break
        road = random.choice(paths.path(instance.goal)).road
        roads[road] = roads[road]._replace(p_blocked=random.uniform(0.2, 0.8))
    return instance.with_network(**columns_of(roads))


def flooded_map(seed: int, locations: int, scenarios: int) -> Instance:
    """Floods of rising levels are the only cause of blocks, and each may block every road."""
    random, instance = Random(seed), delaunay(locations, seed)
    heights = [random.uniform(0.2, 2) for _ in instance.roads]
    levels = [(at + 1) / scenarios for at in range(scenarios)]
    floods = tuple(
        Scenario.of(f"{level}", 1 / scenarios, enumerate(level / (level + h) for h in heights))
        for level in levels
    )
    return _with_only(instance, [Hazard("river", floods)])


def zoned_map(seed: int, locations: int, zones: int) -> Instance:
    """Each zone blocks, with chance 0.3, all the roads at a location and at its neighbours."""
    random, instance, hazards = Random(seed), delaunay(locations, seed), []
    exits = instance.network.exits
    for centre in random.sample(range(locations), zones):
        roads = {leg.road: 1.0 for first in exits[centre] for leg in exits[first.destination]}
        hazards.append(Hazard(f"{centre}", (Scenario.of("all", 0.3, roads.items()),)))
    return _with_only(instance, hazards)


def _with_only(instance: Instance, hazards: list[Hazard]) -> Instance:
    roads = tuple(road._replace(p_blocked=0.0) for road in instance.roads)
    return instance.with_network(**columns_of(roads), hazards=tuple(hazards))


def measure_hazards() -> Iterator[Line]:
    load_solver_kernels(hazards=True)
    for locations, scenarios in ((11, 3), (10, 100), (8, 1000)):
        floods = [solution_of(flooded_map(seed, locations, scenarios)) for seed in range(5)]
        yield f"{locations} locations, {scenarios:,} scenarios on every road", slowest(floods), ""
    for locations, zones in ((100, 6), (100, 12)):
        zoned = [solution_of(zoned_map(seed, locations, zones)) for seed in range(5)]
        yield f"{locations} locations, {zones} whole zones", slowest(zoned), ""


def slowest(solutions: list[Solution]) -> str:
    done = [each for each in solutions if each.expected_cost is not None]
    seconds, states = max(each.seconds for each in solutions), max(e.states for e in solutions)
    return f"{len(done)} of {len(solutions)} solved; at most {seconds:.2f} s, {states:,} states"


def measure(graphs: Path) -> Iterator[Line]:
    load_solver_kernels()
    small = {
        path.name: solution_of(load(path)) for path in (graphs.parent / "small").glob("*.graph")
    }
    rows = list(csv.DictReader((graphs.parent / "optimal.csv").read_text().splitlines()))
    errors = [abs(small[row["file"]].upper - float(row["optimal_cost"])) for row in rows]
    yield "largest difference from optimal.csv", f"{max(errors):.1e}", "at most 1e-6"
    yield "5 to 10 locations", slowest([small[row["file"]] for row in rows]), "10 s each"
    for size in range(11, 15):
        solutions = [each for name, each in small.items() if name.endswith(f"_{size}.graph")]
        yield f"{size} locations", slowest(solutions), "60 s each"
    fields = [solution_of(field_map(seed)) for seed in range(10)]
    yield "5,000 locations, 12 uncertain roads", slowest(fields), "seconds"
    yield from measure_hazards()
    for number, path in enumerate(sorted(graphs.glob("*_20_T.graph")), 1):
        found = solution_of(load(path))
        bounds = f"{found.lower:.1f} ({found.lower_kind}) to {found.upper:.1f} ({found.upper_kind})"
        rest = f"proven at most {found.proven_upper:.1f}; {found.states:,} states; {found.status}"
        yield f"20-{number}", f"{bounds}; {rest}", ""
