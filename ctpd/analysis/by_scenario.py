"""An experiment's results among the weathers that drew each scenario."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection

from ctpd.analysis.intervals import Mean, Share, mean_of, share_of, value_of
from ctpd.store.experiments import StoredExperiment
from ctpd.store.hazards import Outline, draws_on, outlines_of, severities_of
from ctpd.store.instances import give_up_cost_of
from ctpd.store.outcomes import complete_runs_of

_MOST_APART = 10  # scenarios of a hazard; the summary puts more into bands
_BANDS = 5


@dataclass(frozen=True)
class ScenarioResult:
    instance: str | None  # none for the runs of several together
    hazard: str
    scenario: str | None  # none where the hazard drew none; for a band, a description
    weight: float
    policy: str
    runs: int  # that reached a goal or gave up
    mean_cost: float | None
    ci95: float | None
    difference: float | None  # from the baseline, on the same weathers
    difference_ci95: float | None
    clairvoyant_cost: float | None
    # These are none without a cost of giving up.
    arrived: float | None
    arrived_low: float | None
    arrived_high: float | None
    reachable: float | None


class _Runs(NamedTuple):
    """[policies, weathers] each; NaN where a run is not complete, or the figure does not apply."""

    cost: NDArray[np.float64]
    clairvoyant_cost: NDArray[np.float64]
    arrived: NDArray[np.float64]
    reachable: NDArray[np.float64]


class _Sample(NamedTuple):
    """The runs on one instance, or on several that have the same hazards."""

    instance: str | None
    instance_id: int  # of the first
    hazards: list[Outline]
    runs: _Runs
    weathers: dict[tuple[int, int], list[int]]  # by hazard and scenario, those that drew it


class _Band(NamedTuple):
    name: str
    scenarios: Sequence[int]


def results_by_scenario(
    connection: Connection, experiment: StoredExperiment, instances: Mapping[int, str]
) -> tuple[list[ScenarioResult], list[ScenarioResult]]:
    """For each instance and scenario; and a summary, which pools instances and bands scenarios."""
    samples = [
        _sample(connection, experiment, instance_id, name, hazards)
        for instance_id, name in instances.items()
        if not experiment.live and (hazards := outlines_of(connection, instance_id))
    ]
    labels = [spec.label for spec in experiment.policies.values()]
    results = [each for sample in samples for each in _results(sample, labels, {})]
    if samples[1:] and all(each.hazards == samples[0].hazards for each in samples):
        samples = [_pooled(samples)]
    summary: list[ScenarioResult] = []
    for sample in samples:
        bands = {
            at: _bands(hazard, severities_of(connection, sample.instance_id, at))
            for at, hazard in enumerate(sample.hazards)
            if len(hazard.scenarios) > _MOST_APART
        }
        summary += _results(sample, labels, bands)
    return results, summary


def _sample(
    connection: Connection,
    experiment: StoredExperiment,
    instance_id: int,
    name: str,
    hazards: list[Outline],
) -> _Sample:
    complete = [complete_runs_of(connection, each, instance_id) for each in experiment.policies]
    indices = np.unique(np.concatenate([each["run_index"] for each in complete]))
    runs = _Runs(*np.full((len(_Runs._fields), len(complete), len(indices)), np.nan))
    can_give_up = give_up_cost_of(connection, instance_id) is not None
    for policy, done in enumerate(complete):
        for field in _Runs._fields if can_give_up else ("cost", "clairvoyant_cost"):
            getattr(runs, field)[policy, np.searchsorted(indices, done["run_index"])] = done[field]
    places, weathers = {index: at for at, index in enumerate(indices.tolist())}, defaultdict(list)
    for hazard, scenario, index in draws_on(connection, experiment.id, instance_id):
        if index in places:
            weathers[hazard, scenario].append(places[index])
    return _Sample(name, instance_id, hazards, runs, weathers)


def _pooled(samples: list[_Sample]) -> _Sample:
    weathers: dict[tuple[int, int], list[int]] = defaultdict(list)
    first = 0
    for sample in samples:
        for key, places in sample.weathers.items():
            weathers[key] += [first + at for at in places]
        first += sample.runs.cost.shape[1]
    runs = _Runs(*np.concatenate([each.runs for each in samples], axis=-1))
    return samples[0]._replace(instance=None, runs=runs, weathers=weathers)


def _bands(hazard: Outline, severities: list[float]) -> list[_Band]:
    """Of about equal weight, from the scenarios that block the fewest roads to the worst."""
    order = np.argsort(severities, kind="stable")
    weights = np.take(hazard.weights, order)
    middles = (weights.cumsum() - weights / 2) / (weights.sum() or 1.0)
    numbers, bands = np.minimum(middles * _BANDS, _BANDS - 1).astype(int), []
    for number in np.unique(numbers):
        members = order[numbers == number].tolist()
        span = "–".join(dict.fromkeys(f"{severities[members[end]]:,.0f}" for end in (0, -1)))
        name = f"{len(members):,} blocking {span} roads"
        bands.append(_Band(name if members[1:] else hazard.scenarios[members[0]], members))
    return bands


def _results(
    sample: _Sample, labels: list[str], bands: dict[int, list[_Band]]
) -> Iterator[ScenarioResult]:
    for at, hazard in enumerate(sample.hazards):
        apart = (_Band(name, [each]) for each, name in enumerate(hazard.scenarios))
        drew_none = np.ones(sample.runs.cost.shape[1], bool)
        for name, members in bands.get(at) or apart:
            drawn = [each for member in members for each in sample.weathers.get((at, member), ())]
            drew_none[drawn] = False
            weight = sum(hazard.weights[each] for each in members)
            yield from _among(sample, sorted(drawn), labels, (hazard.name, name, weight))
        if weight := round(hazard.weights[-1], 12):  # so that 1 − 0.7 is 0.3
            drawn = np.flatnonzero(drew_none).tolist()
            yield from _among(sample, drawn, labels, (hazard.name, None, weight))


def _among(
    sample: _Sample, weathers: list[int], labels: list[str], outcome: tuple[str, str | None, float]
) -> Iterator[ScenarioResult]:
    """Each policy's result in those weathers."""
    runs = _Runs(*(each[:, weathers] for each in sample.runs))
    for at, label in enumerate(labels):
        costs, bounds, arrived, reachable = (_known(each[at]) for each in runs)
        differences = _known(runs.cost[at] - runs.cost[0]) if at else costs[:0]
        yield ScenarioResult(
            sample.instance,
            *outcome,
            label,
            len(costs),
            *_with_interval(mean_of(costs)),
            *_with_interval(mean_of(differences)),
            value_of(mean_of(bounds)),
            *_with_range(share_of(arrived == 1)),
            value_of(share_of(reachable == 1)),
        )


def _with_interval(mean: Mean | None) -> tuple[float | None, float | None]:
    return (mean.value, mean.ci95) if mean else (None, None)


def _with_range(share: Share | None) -> tuple[float | None, float | None, float | None]:
    return share or (None, None, None)


def _known(values: NDArray[np.float64]) -> NDArray[np.float64]:
    return values[~np.isnan(values)]
