"""Scout at three budgets against UCTO, on the paper's graphs. Costs are estimated by advantages."""

import math
from collections.abc import Iterator
from pathlib import Path

from benchmarks.advantages import Trial, trial
from benchmarks.programs import Line, graphs_of
from benchmarks.trips import figure
from ctpd import load

_RUNS = {20: 100, 50: 100, 100: 60}  # of UCTO on each graph of that size
_SCOUTS = {  # and how many times as many runs each makes
    "scout:practice=8:rollouts=100": 2,
    "scout": 4,
    "scout:practice=800:rollouts=20000:margin=4": 3,
}


def measure(graphs: Path) -> Iterator[Line]:
    for size, runs in _RUNS.items():
        instances = [load(path) for path in graphs_of(graphs, size)]
        ucto = trial(instances, "ucto", runs)
        yield f"{size} locations: `ucto`", _describe(ucto), ""
        for label, times in _SCOUTS.items():
            scout = trial(instances, label, runs * times)
            change = scout.cost / ucto.cost - 1
            ci95 = math.hypot(scout.ci95, ucto.ci95) / ucto.cost
            share = scout.seconds(runs=1000) / ucto.seconds(runs=1000)
            against = f"{change:+.2%} ± {100 * ci95:.2f}, in {share:.1%} of the time"
            yield f"{size} locations: `{label}`", f"{_describe(scout)}; {against}", ""


def _describe(found: Trial) -> str:
    return (
        f"{found.cost:.2f} ± {found.ci95:.2f}; {figure(1000 * found.deciding)} ms a run,"
        f" {figure(found.preparing)} s to prepare"
    )
