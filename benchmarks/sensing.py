"""Scout with remote sensing, against Table 2's policies and itself without, in pairs."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import numpy as np

import ctpd
from benchmarks.programs import Line, workspace
from ctpd import Instance
from ctpd.analysis.intervals import mean_of
from ctpd.maps.generators import delaunay
from ctpd.paper.studies import table_2_graph
from tests.support.stores import rows

_PRICES, _RUNS = (1.0, 5.0, 20.0), 60
_RIVALS = "never", "always", "exp", "voi"


def measure(graphs: Path) -> Iterator[Line]:
    kinds = {
        "the paper's recipe": [delaunay(50, seed) for seed in range(900, 904)],
        "Table 2's": [table_2_graph(p_blocked, 1) for p_blocked in (0.1, 0.3, 0.5, 0.6)],
    }
    for kind, maps in kinds.items():
        plain = _costs(maps, None, ["scout"])["scout"]
        for price in _PRICES:
            costs = _costs(maps, price, ["scout", *_RIVALS])
            best = min(_RIVALS, key=lambda policy: fmean(costs[policy]))
            means = ", ".join(f"`{policy}` {fmean(each):.1f}" for policy, each in costs.items())
            gaps = f"{_gap(costs['scout'], costs[best])} on `{best}`"
            gaps += f", {_gap(costs['scout'], plain)} on itself without"
            yield f"four maps, {kind}, at a price of {price:g}", f"{means}; {gaps}", "no worse"


def _costs(
    maps: list[Instance], price: float | None, policies: list[str]
) -> dict[str, list[float]]:
    twins = [replace(each, name=str(at), sensing_cost=price) for at, each in enumerate(maps)]
    costs = defaultdict(list)
    with workspace() as folder:
        ctpd.evaluate(twins, policies, runs=_RUNS, db=(db := folder / "ctpd.db"))
        for policy, cost in rows(
            db, "SELECT policy, cost FROM run_history ORDER BY instance, run_index"
        ):
            costs[policy].append(cost)
    return {policy: costs[policy] for policy in policies}


def _gap(ours: list[float], theirs: list[float]) -> str:
    mean = mean_of(np.subtract(ours, theirs))
    return f"{mean.value:+.1f} ± {mean.ci95:.1f}"
