"""An experiment's results. The fields of these classes are the keys of `report --json`."""

from collections.abc import Container
from dataclasses import dataclass, field

import numpy as np
from sqlalchemy import Connection

from ctpd.analysis.by_scenario import ScenarioResult, results_by_scenario
from ctpd.analysis.intervals import (
    Mean,
    Share,
    Tail,
    mean_of,
    mean_of_means,
    mean_of_shares,
    share_of,
    tail_of,
    value_of,
)
from ctpd.analysis.lower_bounds import LowerBound
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import give_up_cost_of
from ctpd.store.outcomes import CompleteRuns, Totals, complete_runs_of, totals_of
from ctpd.store.preparations import preparations_for
from ctpd.store.results import progress_of

_FEWEST_FOR_OVERALL = 5  # runs; an instance with fewer would swamp the overall interval


@dataclass(frozen=True)
class Result:
    instance: str | None  # none for all instances together
    policy: str
    runs: int  # that reached a goal or gave up; the costs are theirs
    failed: int
    stranded: int
    mean_cost: float | None
    ci95: float | None
    median_cost: float | None
    p95_cost: float | None
    worst5_cost: float | None  # the mean of the worst 5%
    clairvoyant_cost: float | None  # the mean on the same weathers, which no policy can beat
    decisions: int
    fallbacks: int
    sensings: int
    rollouts: int
    seconds_per_decision: float | None
    preparation_seconds: float  # whichever experiment spent them
    worst_run: int | None  # the one that cost most over its clairvoyant cost
    error: str | None  # of one failed run
    # These are of the instances with a cost of giving up, and none without any.
    arrived: float | None  # the share of the runs
    arrived_low: float | None  # the ends of its 95% interval
    arrived_high: float | None
    reachable: float | None  # the share of their weathers in which a goal could be reached
    give_up_cost: float | None  # none too if the instances differ in it

    @property
    def seconds_per_run(self) -> float | None:
        """Planning, and a share of the preparation."""
        ended = self.runs + self.failed + self.stranded
        planning = (self.seconds_per_decision or 0.0) * self.decisions
        return (planning + self.preparation_seconds) / ended if ended else None


@dataclass(frozen=True)
class Comparison:
    instance: str | None
    policy: str
    baseline: str
    pairs: int
    difference: float | None  # below zero where the policy is cheaper
    ci95: float | None
    baseline_cost: float | None  # the baseline's mean on those pairs


@dataclass(frozen=True)
class Report:
    experiment: int
    status: str
    error: str | None
    seed: int
    done: int
    total: int
    live_run: int | None  # if it is a live trip
    results: list[Result]
    comparisons: list[Comparison]
    instances: int
    overall_instances: int  # how many of them the overall means cover
    overall_results: list[Result]  # means of the instances' means
    overall_comparisons: list[Comparison]
    scenario_results: list[ScenarioResult]  # for each instance, hazard, scenario and policy
    scenario_summary: list[ScenarioResult]  # with like instances pooled, and many scenarios banded
    lower_bounds: list[LowerBound] = field(default_factory=list)  # only if asked for

    @property
    def succeeded(self) -> bool:
        return self.status == "done" and self.done == self.total

    @property
    def counts_arrivals(self) -> bool:
        """Whether the runs on any instance may give up."""
        return any(result.give_up_cost is not None for result in self.results)

    def paired(self, *, overall: bool = False) -> list[tuple[Result, Comparison | None]]:
        """Each result with its comparison. The baseline has none."""
        results = self.overall_results if overall else self.results
        comparisons = self.overall_comparisons if overall else self.comparisons
        by_key = {(each.instance, each.policy): each for each in comparisons}
        return [(result, by_key.get((result.instance, result.policy))) for result in results]


@dataclass(frozen=True)
class _Cell:
    """One policy on one instance, boiled down so that only two cells' runs are ever held."""

    runs: int
    totals: Totals
    cost: Mean | None
    tail: Tail | None
    clairvoyant: Mean | None
    preparation_seconds: float
    worst: tuple[float, int] | None  # the excess over the clairvoyant cost, and the run
    pairs: int
    difference: Mean | None
    baseline_cost: Mean | None
    give_up_cost: float | None
    arrived: Share | None
    reachable: Share | None


_Row = list[_Cell]  # one instance, by policy


def build_report(
    database: Database,
    experiment_id: int | None,
    only: Container[int] | None = None,
    *,
    by_scenario: bool = True,
) -> Report:
    """With no id, of the latest experiment. `only` has the places of the instances to cover."""
    with database.read() as connection:
        experiment = load_experiment(connection, experiment_id)
        progress = progress_of(database, connection, experiment.id)
        uses = preparations_for(connection, experiment.id)
        preparing = {(use.policy_id, use.instance_id): use.seconds for use in uses}
        members = enumerate(experiment.instances.items())
        chosen = dict(each for place, each in members if only is None or place in only)
        rows = {
            name: _cells(connection, instance_id, [*experiment.policies], preparing)
            for instance_id, name in chosen.items()
        }
        apart, summary = results_by_scenario(connection, experiment, chosen if by_scenario else {})
    labels = [spec.label for spec in experiment.policies.values()]
    covered = _comparable(list(rows.values()), min(_FEWEST_FOR_OVERALL, experiment.runs))
    results, comparisons = [], []
    for name, row in rows.items():
        results += _results(name, labels, [row], [row])
        comparisons += _comparisons(name, labels, [row])
    return Report(
        experiment=experiment.id,
        status=progress.status,
        error=progress.error,
        seed=experiment.seed,
        done=progress.done,
        total=progress.total,
        live_run=progress.live_run,
        results=results,
        comparisons=comparisons,
        instances=len(rows),
        overall_instances=len(covered),
        overall_results=_results(None, labels, list(rows.values()), covered),
        overall_comparisons=_comparisons(None, labels, covered),
        scenario_results=apart,
        scenario_summary=summary,
    )


def arrival_shares(runs: CompleteRuns) -> tuple[Share | None, Share | None]:
    """The share that arrived, and the share that could have."""
    known = runs["reachable"][~np.isnan(runs["reachable"])]
    return share_of(runs["arrived"]), share_of(known == 1)


def _comparable(rows: list[_Row], fewest_runs: int) -> list[_Row]:
    """The instances on which every policy has got going, so that all are averaged over the same.

    A policy with no finished run anywhere holds no instance back.
    """
    active = [at for at in range(len(rows[0])) if any(row[at].runs for row in rows)]
    for enough in (fewest_runs, 1):
        if found := [row for row in rows if all(row[at].runs >= enough for at in active)]:
            return found
    return []


def _results(
    instance: str | None, labels: list[str], counted: list[_Row], averaged: list[_Row]
) -> list[Result]:
    return [
        _result(instance, label, [row[at] for row in counted], [row[at] for row in averaged])
        for at, label in enumerate(labels)
    ]


def _comparisons(instance: str | None, labels: list[str], rows: list[_Row]) -> list[Comparison]:
    return [
        _comparison(instance, labels[at], labels[0], [row[at] for row in rows])
        for at in range(1, len(labels))
    ]


def _cells(
    connection: Connection,
    instance_id: int,
    policy_ids: list[int],
    preparing: dict[tuple[int, int], float],
) -> list[_Cell]:
    cells: list[_Cell] = []
    give_up_cost = give_up_cost_of(connection, instance_id)
    for policy_id in policy_ids:
        done = complete_runs_of(connection, policy_id, instance_id)
        if not cells:
            baseline = done
        totals = totals_of(connection, policy_id, instance_id)
        seconds = preparing.get((policy_id, instance_id), 0.0)
        cells.append(_cell(totals, done, baseline, seconds, give_up_cost))
    return cells


def _cell(
    totals: Totals,
    done: CompleteRuns,
    baseline: CompleteRuns,
    preparation_seconds: float,
    give_up_cost: float | None,
) -> _Cell:
    costs, bounds = done["cost"], done["clairvoyant_cost"]
    paired_costs = costs[np.isin(done["run_index"], baseline["run_index"])]
    baseline_costs = baseline["cost"][np.isin(baseline["run_index"], done["run_index"])]
    excesses, worst = costs - np.nan_to_num(bounds), None
    if len(done):
        worst = float(excesses.max()), int(done["id"][excesses == excesses.max()].max())
    arrived, reachable = (None, None) if give_up_cost is None else arrival_shares(done)
    return _Cell(
        runs=len(done),
        cost=mean_of(costs),
        tail=tail_of(costs),
        clairvoyant=mean_of(bounds[~np.isnan(bounds)]),
        preparation_seconds=preparation_seconds,
        worst=worst,
        pairs=len(paired_costs),
        difference=mean_of(paired_costs - baseline_costs),
        baseline_cost=mean_of(baseline_costs),
        totals=totals,
        give_up_cost=give_up_cost,
        arrived=arrived,
        reachable=reachable,
    )


def _result(instance: str | None, policy: str, cells: list[_Cell], averaged: list[_Cell]) -> Result:
    cost = mean_of_means([cell.cost for cell in averaged])
    totals = Totals.sum([cell.totals for cell in cells])
    worst = max((cell.worst for cell in cells if cell.worst), default=None)
    tails = [cell.tail for cell in averaged if cell.tail]
    median, p95, worst5 = (value_of(mean_of([tail[at] for tail in tails])) for at in range(3))
    arrived = mean_of_shares([cell.arrived for cell in averaged])
    prices = {cell.give_up_cost for cell in cells}
    return Result(
        instance=instance,
        policy=policy,
        runs=sum(cell.runs for cell in cells),
        failed=totals.failed,
        stranded=totals.stranded,
        mean_cost=value_of(cost),
        ci95=cost.ci95 if cost else None,
        median_cost=median,
        p95_cost=p95,
        worst5_cost=worst5,
        clairvoyant_cost=value_of(mean_of_means([cell.clairvoyant for cell in averaged])),
        decisions=totals.decisions,
        fallbacks=totals.fallbacks,
        sensings=totals.sensings,
        rollouts=totals.rollouts,
        seconds_per_decision=totals.seconds / totals.decisions if totals.decisions else None,
        preparation_seconds=sum(cell.preparation_seconds for cell in cells),
        worst_run=worst[1] if worst else None,
        error=totals.error,
        arrived=value_of(arrived),
        arrived_low=arrived.low if arrived else None,
        arrived_high=arrived.high if arrived else None,
        reachable=value_of(mean_of_shares([cell.reachable for cell in averaged])),
        give_up_cost=prices.pop() if len(prices) == 1 else None,
    )


def _comparison(instance: str | None, policy: str, baseline: str, cells: list[_Cell]) -> Comparison:
    difference = mean_of_means([cell.difference for cell in cells])
    return Comparison(
        instance=instance,
        policy=policy,
        baseline=baseline,
        pairs=sum(cell.pairs for cell in cells),
        difference=value_of(difference),
        ci95=difference.ci95 if difference else None,
        baseline_cost=value_of(mean_of_means([cell.baseline_cost for cell in cells])),
    )
