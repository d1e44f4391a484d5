"""Scout on other kinds of map against UCTO, and on the small graphs against the optimum."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any

import ctpd
from benchmarks.programs import Line, workspace
from benchmarks.streets import read_map, with_chances
from benchmarks.trips import figure
from ctpd import Instance, load
from ctpd.maps.generators import delaunay, figure1, grid
from ctpd.policies.scout.policy import Scout
from tests.support.scouting import expected_cost

_SEEDS = range(900, 905)  # none of those on which scout was developed


def measure(graphs: Path) -> Iterator[Line]:
    yield from _against_the_optimum(graphs.parent)
    for what, instances, runs in _other_maps(graphs.parent / "roads"):
        lines = _against_ucto(instances, ["scout"], runs)
        yield (
            f"{what}, {runs} runs",
            f"`ucto` {lines['ucto']}. `scout` {lines['scout']}",
            "no worse",
        )


def _other_maps(streets: Path) -> Iterator[tuple[str, list[Instance], int]]:
    yield "Figure 1", [figure1()], 200
    yield "five 7 × 7 grids", [grid(7, 7, seed) for seed in _SEEDS], 200
    for p_blocked in (0.1, 0.3, 0.5):
        maps = [with_chances(delaunay(50, seed), 1, p_blocked) for seed in _SEEDS]
        maps = [replace(each, name=f"map-{number}") for number, each in enumerate(maps)]
        yield f"five maps of 50 locations, p = {p_blocked}", maps, 150
    for path in sorted(streets.iterdir()):
        whole = read_map(path)
        runs = 500 if len(whole.locations) < 100 else 60 if len(whole.locations) < 1000 else 20
        yield f"{path.name}, all uncertain", [with_chances(whole, 1, 0.1)], runs
        if len(whole.locations) >= 100:
            yield f"{path.name}, 5% uncertain", [with_chances(whole, 0.05, 0.3)], 500


def _against_the_optimum(folder: Path) -> Iterator[Line]:
    rows = list(csv.DictReader((folder / "optimal.csv").read_text().splitlines()))
    excesses = [
        expected_cost(load(folder / "small" / row["file"]), Scout()) / float(row["optimal_cost"])
        - 1
        for row in rows
    ]
    measured = f"{fmean(excesses):+.3%} on average, {max(excesses):+.2%} at worst"
    yield f"above the optimum, on the {len(rows)} graphs of optimal.csv", measured, "0.3%"


def _against_ucto(instances: Sequence[Any], policies: list[str], runs: int) -> dict[str, str]:
    with workspace() as folder:
        report = ctpd.evaluate(instances, ["ucto", *policies], runs=runs, db=folder / "ctpd.db")
    if report["done"] < report["total"]:
        raise SystemExit(f"some runs failed: {report['overall_results']}")
    ucto, *others = report["overall_results"]
    decision = f"{figure(1000 * ucto['seconds_per_decision'])} ms a decision"
    lines = {"ucto": f"{ucto['mean_cost']:.5g} ± {ucto['ci95']:.2g}; {decision}"}
    for result, comparison in zip(others, report["overall_comparisons"], strict=True):
        change, ci95 = (100 * comparison[key] / ucto["mean_cost"] for key in ("difference", "ci95"))
        share = _seconds(result, runs) / _seconds(ucto, runs)
        lines[result["policy"]] = (
            f"{change:+.2f}% ± {ci95:.2f}; {figure(1000 * result['seconds_per_decision'])} ms a"
            f" decision, {figure(result['preparation_seconds'] / len(instances))} s to prepare;"
            f" {share:.1%} of the time"
        )
    return lines


def _seconds(result: dict[str, Any], runs: int) -> float:
    planning = result["seconds_per_decision"] * result["decisions"]
    return result["preparation_seconds"] + planning * 1000 / runs
