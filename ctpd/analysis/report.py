"""An experiment's results. The fields of these classes are the keys of `report --json`."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection

from ctpd.analysis.by_scenario import ScenarioResult, results_by_scenario
from ctpd.analysis.estimates import Runs, compare, estimate
from ctpd.analysis.intervals import Tail, ci95_of, mean_of, tail_of, value_of
from ctpd.errors import InputError
from ctpd.model.hazards import FloodedGoal
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.hazards import flooded_goals_of
from ctpd.store.instances import load_instance
from ctpd.store.preparations import preparations_for
from ctpd.store.results import Totals, TripTerms, progress_of, totals_of, trips_of

_FEWEST_FOR_OVERALL = 5  # runs; an instance with fewer would swamp the overall interval
_T = TypeVar("_T")


@dataclass(frozen=True)
class Result:
    """One policy's figures on one instance, or over all of them."""

    instance: str | None  # none for all instances together
    policy: str
    runs: int  # that reached a goal or gave up
    failed: int
    stranded: int
    p_good: float | None  # the chance that a goal can be reached; none for a live trip
    # These four are none without a cost of giving up, where all runs are in good weather.
    arrived: float | None  # the share of the runs
    arrived_low: float | None  # the ends of its 95% interval
    arrived_high: float | None
    reachable: float | None  # the share of their weathers in which a goal could be reached
    # The travel of the runs that arrived.
    unit: str | None  # none too if the instances differ in it
    arrived_cost: float | None
    arrived_ci95: float | None
    arrived_median: float | None
    arrived_p95: float | None
    arrived_worst5: float | None  # the mean of the worst 5%
    clairvoyant_travel: float | None  # in the same weathers, of one who knows them
    # What policies minimise: the travel of every run, plus the cost of giving up where it did.
    give_up_cost: float | None  # none too if the instances differ in it
    give_up_is_default: bool  # on any of them, so that nobody chose this measure
    mean_cost: float | None
    ci95: float | None
    median_cost: float | None
    p95_cost: float | None
    worst5_cost: float | None
    clairvoyant_cost: float | None  # the mean in the same weathers, which no policy can beat
    # The work that it took.
    decisions: int
    fallbacks: int
    sensings: int
    backouts: int
    rollouts: int
    seconds_per_decision: float | None
    preparation_seconds: float  # whichever experiment spent them
    worst_run: int | None  # the one that cost most over its clairvoyant cost
    error: str | None  # of one failed run

    @property
    def seconds_per_run(self) -> float | None:
        """Return the planning time of a run, with its share of the preparation."""
        ended = self.runs + self.failed + self.stranded
        planning = (self.seconds_per_decision or 0.0) * self.decisions
        return (planning + self.preparation_seconds) / ended if ended else None

    @property
    def some_gave_up(self) -> bool:
        return self.arrived is not None and self.arrived < 1


@dataclass(frozen=True)
class Comparison:
    """A policy's figures less the baseline's, in the same weathers."""

    instance: str | None
    policy: str
    baseline: str
    arrival_gap: float | None  # between the shares that arrived; above zero if more of its runs did
    arrival_gap_ci95: float | None
    # The travel in the weathers in which both arrived.
    arrived_pairs: int
    arrived_difference: float | None  # below zero where the policy's is shorter
    arrived_difference_ci95: float | None
    arrived_baseline_cost: float | None
    # The cost in all weathers, with that of giving up.
    pairs: int
    difference: float | None
    ci95: float | None
    baseline_cost: float | None

    @property
    def arrives_less(self) -> bool:
        return self.arrival_gap is not None and self.arrival_gap < 0


@dataclass(frozen=True)
class LowerBound:
    """A mean cost that no policy can beat on an instance, in expectation."""

    instance: str
    mean: float | None = None
    ci95: float | None = None
    samples: int = 0
    declined: str | None = None  # why there is none


@dataclass(frozen=True)
class Report:
    """An experiment's results: on each instance, over all of them, and by scenario."""

    experiment: int
    status: str
    error: str | None
    seed: int
    done: int
    total: int
    live_run: int | None  # if it is a live trip
    unit: str | None  # of all costs; none where nothing says, or the instances differ in it
    assumptions: list[str]  # that were made in reading the maps
    flooded_goals: list[FloodedGoal]
    results: list[Result]
    comparisons: list[Comparison]
    instances: int
    overall_instances: int  # how many of them the overall results cover
    overall_results: list[Result]  # in which every instance weighs the same
    overall_comparisons: list[Comparison]
    scenario_results: list[ScenarioResult]  # for each instance, hazard, scenario and policy
    scenario_summary: list[ScenarioResult]  # with like instances pooled, and many scenarios banded
    lower_bounds: list[LowerBound] = field(default_factory=list)  # only if asked for

    @property
    def succeeded(self) -> bool:
        """Return whether every run reached a goal or gave up."""
        return self.status == "done" and self.done == self.total

    @property
    def counts_arrivals(self) -> bool:
        """Return whether the runs on any instance may give up."""
        return any(result.give_up_cost is not None for result in self.results)

    @property
    def may_be_cut_off(self) -> bool:
        """Return whether any instance has weathers in which no goal can be reached."""
        return any(result.p_good not in (1, None) for result in self.results)

    @property
    def has_travel(self) -> bool:
        """Return whether any run has arrived."""
        return any(result.arrived_cost is not None for result in self.results)

    @property
    def mixes_units(self) -> bool:
        """Return whether the instances differ in their unit, so that a mean says little."""
        return len({result.unit for result in self.results}) > 1

    @property
    def policies(self) -> list[str]:
        """Return the policies' labels, with the baseline first."""
        return [result.policy for result in self.overall_results]

    def paired(self, *, overall: bool = False) -> list[tuple[Result, Comparison | None]]:
        """Return each result with its comparison. The baseline has none."""
        results = self.overall_results if overall else self.results
        comparisons = self.overall_comparisons if overall else self.comparisons
        by_key = {(each.instance, each.policy): each for each in comparisons}
        return [(result, by_key.get((result.instance, result.policy))) for result in results]


class _Cell(NamedTuple):
    """All that is stored of one policy on one instance."""

    runs: Runs
    totals: Totals
    preparation_seconds: float


_Row = list[_Cell]  # one instance, by policy


def build_report(
    database: Database,
    experiment_id: int | None,
    only: Container[int] | None = None,
    *,
    by_scenario: bool = True,
) -> Report:
    """Report on an experiment, by default the latest. `only` picks instances by their places."""
    with database.read() as connection:
        experiment = load_experiment(connection, experiment_id)
        if experiment.is_analysis:
            raise InputError(
                f"experiment {experiment.id} is an analysis of a town, and has no runs."
                f" `ctpd report {experiment.id}` or ctpd.access({experiment.id}) gives its figures"
            )
        progress = progress_of(database, connection, experiment.id)
        uses = preparations_for(connection, experiment.id)
        preparing = {(use.policy_id, use.instance_id): use.seconds for use in uses}
        trips = [
            trip if experiment.live else _with_p_good(connection, trip)
            for place, trip in enumerate(trips_of(connection, experiment.id))
            if only is None or place in only
        ]
        rows = [
            [
                _Cell(
                    Runs.load(connection, policy_id, trip),
                    totals_of(connection, policy_id, trip.instance_id),
                    preparing.get((policy_id, trip.instance_id), 0.0),
                )
                for policy_id in experiment.policies
            ]
            for trip in trips
        ]
        runs = [[cell.runs for cell in row] for row in rows] if by_scenario else []
        apart, summary = results_by_scenario(connection, experiment, runs)
        flooded = flooded_goals_of(connection, [trip.instance_id for trip in trips])
    labels = [spec.label for spec in experiment.policies.values()]
    covered = _comparable(rows, min(_FEWEST_FOR_OVERALL, experiment.runs))
    results, comparisons = [], []
    for trip, row in zip(trips, rows, strict=True):
        results += _results(trip.name, labels, [row], [row])
        comparisons += _comparisons(trip.name, labels, [row])
    return Report(
        experiment=experiment.id,
        status=progress.status,
        error=progress.error,
        seed=experiment.seed,
        done=progress.done,
        total=progress.total,
        live_run=progress.live_run,
        unit=_common(trip.unit for trip in trips),
        assumptions=list(dict.fromkeys(each for trip in trips for each in trip.assumptions)),
        flooded_goals=flooded,
        results=results,
        comparisons=comparisons,
        instances=len(rows),
        overall_instances=len(covered),
        overall_results=_results(None, labels, rows, covered),
        overall_comparisons=_comparisons(None, labels, covered),
        scenario_results=apart,
        scenario_summary=summary,
    )


def _with_p_good(connection: Connection, trip: TripTerms) -> TripTerms:
    """Work out the chance of good weather, unless it was stored with the experiment."""
    if trip.p_good is not None:
        return trip
    from ctpd.sampling.chance import chance_of_good_weather  # which loads kernels

    chance = chance_of_good_weather(load_instance(connection, trip.instance_id))
    return trip._replace(p_good=chance.value)


def _comparable(rows: list[_Row], fewest_runs: int) -> list[_Row]:
    """Return the instances on which every policy has got going, so that all cover the same.

    A policy with no finished run anywhere holds no instance back.
    """
    active = [at for at in range(len(rows[0])) if any(row[at].runs.out_of for row in rows)]
    for enough in (fewest_runs, 1):
        if found := [row for row in rows if all(row[at].runs.out_of >= enough for at in active)]:
            return found
    return []


def _results(
    instance: str | None, labels: list[str], counted: list[_Row], averaged: list[_Row]
) -> list[Result]:
    return [
        _result(instance, label, [row[at] for row in counted], [row[at].runs for row in averaged])
        for at, label in enumerate(labels)
    ]


def _result(instance: str | None, policy: str, cells: list[_Cell], averaged: list[Runs]) -> Result:
    """Count the work over all the cells, and estimate the rest from the averaged runs."""
    found, totals = estimate(averaged), Totals.sum([cell.totals for cell in cells])
    trips = [cell.runs.trip for cell in cells]
    chances = [runs.trip.p_good for runs in averaged or [cell.runs for cell in cells]]
    arrived, arrived_low, arrived_high = found.arrived or (None, None, None)
    median, p95, worst5 = _mean_tail([runs.rows["cost"] for runs in averaged])
    arrived_tail = _pooled_tail(averaged) or (None, None, None)
    return Result(
        instance=instance,
        policy=policy,
        runs=sum(cell.runs.out_of for cell in cells),
        failed=totals.failed,
        stranded=totals.stranded,
        p_good=None if None in chances else fmean(each or 0.0 for each in chances),
        arrived=arrived,
        arrived_low=arrived_low,
        arrived_high=arrived_high,
        reachable=value_of(found.reachable),
        unit=_common(trip.unit for trip in trips),
        arrived_cost=value_of(found.travel),
        arrived_ci95=ci95_of(found.travel),
        arrived_median=arrived_tail[0],
        arrived_p95=arrived_tail[1],
        arrived_worst5=arrived_tail[2],
        clairvoyant_travel=value_of(found.clairvoyant_travel),
        give_up_cost=_common(trip.give_up_cost for trip in trips),
        give_up_is_default=any(trip.give_up_is_default for trip in trips),
        mean_cost=value_of(found.cost),
        ci95=ci95_of(found.cost),
        median_cost=median,
        p95_cost=p95,
        worst5_cost=worst5,
        clairvoyant_cost=value_of(found.clairvoyant_cost),
        decisions=totals.decisions,
        fallbacks=totals.fallbacks,
        sensings=totals.sensings,
        backouts=totals.backouts,
        rollouts=totals.rollouts,
        seconds_per_decision=totals.seconds / totals.decisions if totals.decisions else None,
        preparation_seconds=sum(cell.preparation_seconds for cell in cells),
        worst_run=_worst_run([cell.runs for cell in cells]),
        error=totals.error,
    )


def _comparisons(instance: str | None, labels: list[str], rows: list[_Row]) -> list[Comparison]:
    """Compare each policy after the first with the first, over those instances."""
    comparisons = []
    for at in range(1, len(labels)):
        found = compare([row[at].runs for row in rows], [row[0].runs for row in rows])
        comparison = Comparison(
            instance=instance,
            policy=labels[at],
            baseline=labels[0],
            arrival_gap=value_of(found.arrived),
            arrival_gap_ci95=ci95_of(found.arrived),
            arrived_pairs=found.arrived_pairs,
            arrived_difference=value_of(found.travel),
            arrived_difference_ci95=ci95_of(found.travel),
            arrived_baseline_cost=value_of(found.baseline_travel),
            pairs=found.pairs,
            difference=value_of(found.cost),
            ci95=ci95_of(found.cost),
            baseline_cost=value_of(found.baseline_cost),
        )
        comparisons.append(comparison)
    return comparisons


def _mean_tail(costs: Sequence[NDArray[np.float64]]) -> list[float | None]:
    """Return the instances' own medians, 95th percentiles and worst 5%, each averaged."""
    tails = [tail for tail in map(tail_of, costs) if tail]
    return [value_of(mean_of([tail[at] for tail in tails])) for at in range(3)]


def _pooled_tail(runs: list[Runs]) -> Tail | None:
    """Return the tail of all the travel that arrived, in equally many runs of each instance."""
    fewest = min((each.out_of for each in runs if each.out_of), default=0)
    travel = np.concatenate([[], *(each.travel[:fewest] for each in runs)])
    return tail_of(travel[~np.isnan(travel)])


def _worst_run(runs: list[Runs]) -> int | None:
    """Return the id of the run that cost most over its clairvoyant cost; of equals, the last."""
    rows = np.concatenate([each.rows for each in runs])
    if not len(rows):
        return None
    excesses = rows["cost"] - np.nan_to_num(rows["clairvoyant_cost"])
    return int(rows["id"][excesses == excesses.max()].max())


def _common(values: Iterable[_T]) -> _T | None:
    """Return the value that all share, or None if they differ."""
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else None
