"""How much of the gap between the clairvoyant's cost and scout's the relaxation closes."""

import itertools
import time
from collections.abc import Iterator
from pathlib import Path

import ctpd
from benchmarks.programs import Line, graphs_of, workspace
from ctpd import load
from ctpd.analysis.intervals import Mean, mean_of, mean_of_means
from ctpd.analysis.solving import batch_means, relaxed_costs
from ctpd.policies.hop import Hop
from tests.support.kernels import load_solver_kernels

_SAMPLES, _RUNS = 200, 200  # on each graph


def measure(graphs: Path) -> Iterator[Line]:
    load_solver_kernels()
    for size in (50, 100):
        instances = [load(path) for path in graphs_of(graphs, size)]
        clairvoyant = _mean([batch_means(each, Hop(rollouts=1024)) for each in instances])
        started = time.process_time()
        bound = _mean([relaxed_costs(each) for each in instances])
        each = (time.process_time() - started) / len(instances) / _SAMPLES
        for what, mean in (("clairvoyant", clairvoyant), ("lower bound", bound)):
            yield f"{size} locations: {what}", f"{mean.value:.1f} ± {mean.ci95:.1f}", ""
        with workspace() as folder:
            report = ctpd.evaluate(instances, ["scout"], runs=_RUNS, db=folder / "ctpd.db")
        (scout,) = report["overall_results"]
        gap = scout["mean_cost"] - scout["clairvoyant_cost"]
        yield f"{size} locations: scout over the clairvoyant, in pairs", f"{gap:.1f}", ""
        share = (bound.value - clairvoyant.value) / gap
        yield f"{size} locations: share of that gap closed", f"{share:.0%}", "at least 25%"
        yield f"{size} locations: CPU time a sample", f"{1000 * each:.0f} ms", ""


def _mean(streams: list[Iterator[float | None]]) -> Mean:
    drawn = ([*itertools.islice(filter(None, each), _SAMPLES)] for each in streams)
    mean = mean_of_means([*map(mean_of, drawn)])
    assert mean
    return mean
