"""Time a decision on the paper's graphs, at 10,000 rollouts on one core.

What is compared takes turns graph by graph, so that a machine's drift cancels in the ratios.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from benchmarks.baselines import scipy_hindsight
from benchmarks.programs import Line, graphs_of
from benchmarks.trips import figure, milliseconds, planned_queries
from ctpd import load
from ctpd.actors.unstored import Step, run_unstored
from ctpd.policies.choosing import timed
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.uct.policy import Uctb, Ucto

SIZES = (20, 50, 100)
_TRIPS = 3  # on each graph
_HOP_REPEATS = 20  # against one of SciPy's loops


def measure(graphs: Path) -> Iterator[Line]:
    times = [_own_trips(graphs_of(graphs, size)) for size in SIZES]
    for name in times[0]:
        yield f"`{name}`, ms", _by_size(each[name] for each in times), ""
    for name, target in (("oro", "at most 2"), ("uctb", "at most 5")):
        yield f"`{name}` over `ucto`", _by_size(each[name] / each["ucto"] for each in times), target
    ours, loops = zip(*(_hop_and_scipy(graphs_of(graphs, size)) for size in SIZES), strict=True)
    yield "`hop` at the start of a trip, ms", _by_size(ours), ""
    yield "the SciPy loop there, ms", _by_size(loops), ""
    ratios = (loop / own for own, loop in zip(ours, loops, strict=True))
    yield "the SciPy loop over `hop`", _by_size(ratios), "at least 100"


def _by_size(values: Iterator[float]) -> str:
    return " / ".join(map(figure, values))


def _own_trips(files: list[Path]) -> dict[str, float]:
    steps: dict[str, list[Step]] = defaultdict(list)
    for instance in map(load, files):
        for run_index in range(_TRIPS):
            for policy in (Omt(), Hop(), Oro(), Uctb(), Ucto()):
                steps[policy.name] += run_unstored(instance, policy, run_index).steps
    return {name: milliseconds(own) for name, own in steps.items()}


def _hop_and_scipy(files: list[Path]) -> tuple[float, float]:
    """At the start nothing is known, which is where HOP gains least."""
    ours, loops = [], []
    for instance in map(load, files):
        query = planned_queries(instance, Omt(), 0)[0]
        expected, seconds = scipy_hindsight(query)
        loops.append(seconds)
        for _ in range(_HOP_REPEATS):
            estimates, seconds = timed(Hop().estimate, query)
            ours.append(seconds)
        for own, other in zip(estimates.costs, expected, strict=True):
            if not math.isclose(own, other, rel_tol=0.05):
                raise SystemExit(f"{instance.name}: HOP estimates {own}, and SciPy {other}")
    return 1000 * fmean(ours), 1000 * fmean(loops)
