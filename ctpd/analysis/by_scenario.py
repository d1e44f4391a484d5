"""An experiment's results among the weathers that drew each scenario."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection

from ctpd.analysis.estimates import Runs, compare, estimate
from ctpd.analysis.intervals import ci95_of, value_of
from ctpd.store.experiments import StoredExperiment
from ctpd.store.hazards import Outline, draws_on, outlines_of, severities_of

_MOST_APART = 10  # scenarios of a hazard; the summary puts more into bands
_BANDS = 5


@dataclass(frozen=True)
class ScenarioResult:
    """A policy's figures in one scenario. They are named as in `Result` and `Comparison`."""

    instance: str | None  # none for the runs of several together
    hazard: str
    scenario: str | None  # none where the hazard drew none; for a band, a description
    weight: float
    policy: str
    runs: int  # that reached a goal or gave up
    # These four are none without a cost of giving up.
    arrived: float | None
    arrived_low: float | None
    arrived_high: float | None
    reachable: float | None
    # The travel of the runs that arrived.
    unit: str | None
    arrived_cost: float | None
    arrived_ci95: float | None
    arrived_difference: float | None  # from the baseline, in the weathers in which both arrived
    arrived_difference_ci95: float | None
    clairvoyant_travel: float | None
    # These include the cost of giving up.
    mean_cost: float | None
    ci95: float | None
    difference: float | None
    difference_ci95: float | None
    clairvoyant_cost: float | None


class _Drawn(NamedTuple):
    """The runs on one instance, and the scenarios that their weathers drew."""

    hazards: list[Outline]
    runs: list[Runs]  # by policy
    run_indices: dict[tuple[int, int], list[int]]  # by hazard and scenario

    def among(self, hazard: int, scenarios: Sequence[int], *, invert: bool = False) -> list[Runs]:
        """Return each policy's runs whose weather drew one of the scenarios, or none of them."""
        indices = [at for each in scenarios for at in self.run_indices.get((hazard, each), ())]
        return [
            runs.where(np.isin(runs.rows["run_index"], indices, invert=invert))
            for runs in self.runs
        ]


class _Band(NamedTuple):
    name: str
    scenarios: Sequence[int]


def results_by_scenario(
    connection: Connection, experiment: StoredExperiment, runs: list[list[Runs]]
) -> tuple[list[ScenarioResult], list[ScenarioResult]]:
    """Split the runs, given by instance and policy, by scenario.

    Returns:
        The results for each instance and scenario, and a summary of them, which pools the
        instances if all have the same hazards and puts many scenarios into bands.
    """
    if experiment.live:
        return [], []
    labels = [spec.label for spec in experiment.policies.values()]
    drawn = [each for own in runs if (each := _load_draws(connection, experiment.id, own))]
    results = [result for each in drawn for result in _results([each], labels, {})]
    kinds = [(each.hazards, each.runs[0].trip.unit) for each in drawn]
    is_pooled = len(drawn) > 1 and all(kind == kinds[0] for kind in kinds)
    summary: list[ScenarioResult] = []
    for pool in [drawn] if is_pooled else [[each] for each in drawn]:
        instance_id = pool[0].runs[0].trip.instance_id
        bands = {
            at: _bands(hazard, severities_of(connection, instance_id, at))
            for at, hazard in enumerate(pool[0].hazards)
            if len(hazard.scenarios) > _MOST_APART
        }
        summary += _results(pool, labels, bands)
    return results, summary


def _load_draws(connection: Connection, experiment_id: int, runs: list[Runs]) -> _Drawn | None:
    """Load what the weathers of an instance's runs drew. Returns None if it has no hazards."""
    instance_id = runs[0].trip.instance_id
    hazards = outlines_of(connection, instance_id)
    if not hazards:
        return None
    run_indices = defaultdict(list)
    for hazard, scenario, index in draws_on(connection, experiment_id, instance_id):
        run_indices[hazard, scenario].append(index)
    return _Drawn(hazards, runs, run_indices)


def _bands(hazard: Outline, severities: list[float]) -> list[_Band]:
    """Sort scenarios into bands of about equal weight, from the mildest to the worst."""
    order = np.argsort(severities, kind="stable")
    weights = np.take(hazard.weights, order)
    middles: NDArray[np.float64] = (weights.cumsum() - weights / 2) / (weights.sum() or 1.0)
    numbers, bands = np.minimum(middles * _BANDS, _BANDS - 1).astype(int), []
    for number in np.unique(numbers):
        members = order[numbers == number].tolist()
        span = "–".join(dict.fromkeys(f"{severities[members[end]]:,.0f}" for end in (0, -1)))
        name = f"{len(members):,} blocking {span} roads"
        bands.append(_Band(name if members[1:] else hazard.scenarios[members[0]], members))
    return bands


def _results(
    pool: list[_Drawn], labels: list[str], bands: dict[int, list[_Band]]
) -> Iterator[ScenarioResult]:
    """Yield each policy's result in each outcome of each hazard, or in the bands that it has."""
    for at, hazard in enumerate(pool[0].hazards):
        apart = (_Band(name, [each]) for each, name in enumerate(hazard.scenarios))
        for name, members in bands.get(at) or apart:
            weight = sum(hazard.weights[each] for each in members)
            runs = [each.among(at, members) for each in pool]
            yield from _results_of(runs, labels, hazard.name, name, weight)
        if weight := round(hazard.weights[-1], 12):  # so that 1 − 0.7 is 0.3
            runs = [each.among(at, range(len(hazard.scenarios)), invert=True) for each in pool]
            yield from _results_of(runs, labels, hazard.name, None, weight)


def _results_of(
    runs: list[list[Runs]], labels: list[str], hazard: str, scenario: str | None, weight: float
) -> Iterator[ScenarioResult]:
    """Yield each policy's result from these runs, which are given by instance and policy."""
    trip, baseline = runs[0][0].trip, [row[0] for row in runs]
    for at, label in enumerate(labels):
        own = [row[at] for row in runs]
        found = estimate(own)
        differences = compare(own, baseline) if at else None
        arrived, arrived_low, arrived_high = found.arrived or (None, None, None)
        yield ScenarioResult(
            instance=trip.name if len(runs) == 1 else None,
            hazard=hazard,
            scenario=scenario,
            weight=weight,
            policy=label,
            runs=sum(len(each.rows) for each in own),
            arrived=arrived,
            arrived_low=arrived_low,
            arrived_high=arrived_high,
            reachable=value_of(found.reachable),
            unit=trip.unit,
            arrived_cost=value_of(found.travel),
            arrived_ci95=ci95_of(found.travel),
            arrived_difference=value_of(differences.travel) if differences else None,
            arrived_difference_ci95=ci95_of(differences.travel) if differences else None,
            clairvoyant_travel=value_of(found.clairvoyant_travel),
            mean_cost=value_of(found.cost),
            ci95=ci95_of(found.cost),
            difference=value_of(differences.cost) if differences else None,
            difference_ci95=ci95_of(differences.cost) if differences else None,
            clairvoyant_cost=value_of(found.clairvoyant_cost),
        )
