"""Means and shares with their 95% confidence intervals, and the tails of distributions.

The intervals take the runs on an instance to be independent. Scenarios are spread more evenly over
the runs than that, so with hazards they err on the wide side.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

_Z = 1.959963984540054  # the normal distribution's 97.5th percentile


class Mean(NamedTuple):
    """An estimate of a mean, with what its interval needs."""

    value: float
    standard_error: float | None  # none for one sample
    freedom: float  # degrees of freedom

    @property
    def ci95(self) -> float | None:
        """Return the half-width of the 95% interval, by Student's t."""
        if self.standard_error is None:
            return None
        from scipy.special import stdtrit  # which is slow to import, and most commands never need

        half_width = self.standard_error * float(stdtrit(self.freedom, 0.975))
        return half_width if math.isfinite(half_width) else None


class Share(NamedTuple):
    """A share with the ends of its 95% interval, which is lopsided near 0 and 1."""

    value: float
    low: float
    high: float


class Tail(NamedTuple):
    """The middle and the dear end of a distribution of costs."""

    median: float
    p95: float
    worst5: float  # the mean of the worst 5%


class Sample(NamedTuple):
    """A figure for each of some runs on one instance, such as the travel of those that arrived."""

    layout: Hashable  # instances with the same one meet the same weather in each run
    run_indices: NDArray[np.integer[Any]]
    values: NDArray[Any]
    out_of: int  # the instance's runs, with those that have no such figure


def value_of(estimate: Mean | Share | None) -> float | None:
    """Return an estimate's value, or None if there is no estimate."""
    return estimate.value if estimate else None


def ci95_of(mean: Mean | None) -> float | None:
    """Return a mean's 95% half-width, or None if there is no mean."""
    return mean.ci95 if mean else None


def mean_of(samples: Sequence[float] | NDArray[np.float64]) -> Mean | None:
    """Estimate a mean from independent samples."""
    if not len(samples):
        return None
    # Scaling by a power of two is exact, and keeps the squares of huge costs finite.
    _, exponent = math.frexp(np.abs(samples).max())
    scaled, count = np.ldexp(np.asarray(samples, float), -exponent), len(samples)
    mean = math.ldexp(math.fsum(scaled) / count, exponent)
    if count == 1:
        return Mean(mean, None, 0)
    return Mean(mean, math.ldexp(scaled.std(ddof=1) / math.sqrt(count), exponent), count - 1)


def share_of(flags: NDArray[np.bool_]) -> Share | None:
    """Estimate a chance from independent trials."""
    return _wilson(int(flags.sum()) / len(flags), len(flags)) if len(flags) else None


def _wilson(share: float, trials: float) -> Share:
    """Give a share Wilson's interval, which has a width even when all trials agree."""
    pull = _Z**2 / trials
    radius = math.sqrt(pull * share * (1 - share) + pull**2 / 4)
    low, high = ((share + pull / 2 + arm) / (1 + pull) for arm in (-radius, radius))
    return Share(share, low if share > 0 else 0.0, high if share < 1 else 1.0)


def mean_of_means(means: Sequence[Mean | None]) -> Mean | None:
    """Average independent means, with Welch and Satterthwaite's degrees of freedom."""
    parts = [mean for mean in means if mean is not None]
    if not parts:
        return None
    value = math.fsum(part.value / len(parts) for part in parts)
    errors = [part.standard_error for part in parts if part.standard_error is not None]
    if len(errors) < len(parts):
        return Mean(value, None, 0)
    spread = math.hypot(*errors)
    if spread == 0:
        return Mean(value, 0.0, 1)
    shares = [
        (error / spread) ** 4 / part.freedom for error, part in zip(errors, parts, strict=True)
    ]
    return Mean(value, spread / len(parts), 1 / sum(shares))


def mean_over_instances(samples: Sequence[Sample]) -> Mean | None:
    """Estimate a figure's mean over several instances, as if each had had equally many runs.

    The interval is for these very instances. Those of one layout share their weathers, so their
    errors are summed run by run, and only different layouts count as independent.
    """
    counted = [(sample, mean) for sample in samples if (mean := mean_of(sample.values))]
    if len(counted) < 2:
        return counted[0][1] if counted else None
    weights = [len(sample.values) / sample.out_of for sample, _ in counted]
    total = math.fsum(weights)
    value = math.fsum(w / total * mean.value for w, (_, mean) in zip(weights, counted, strict=True))
    residuals = defaultdict(list)
    for sample, mean in counted:
        # Where only some runs count, it is also chance how much the instance weighs.
        centre = mean.value if len(sample.values) == sample.out_of else value
        residuals[sample.layout].append(sample._replace(values=(sample.values - centre) / total))
    error = mean_of_means([_summed_by_run(group) for group in residuals.values()])
    freedom = round(_weather_count([sample for sample, _ in counted])) - 1
    if error is None or error.standard_error is None or not freedom:
        return Mean(value, None, 0)
    return Mean(value, error.standard_error * len(residuals), min(error.freedom, freedom))


def share_over_instances(samples: Sequence[Sample]) -> Share | None:
    """Estimate a share over several instances, with one trial for each independent weather.

    Trips on one layout may all fail together in a rare weather that no run has met yet, so their
    runs never count as more trials than that, however much they seem to differ.
    """
    counted = [sample for sample in samples if len(sample.values)]
    if len(counted) < 2:
        return share_of(counted[0].values) if counted else None
    hits = math.fsum(int(sample.values.sum()) / sample.out_of for sample in counted)
    total = math.fsum(len(sample.values) / sample.out_of for sample in counted)
    return _wilson(hits / total, _weather_count(counted))


def _summed_by_run(group: list[Sample]) -> Mean | None:
    """Estimate the sum of the instances' means, with one sample for each shared weather."""
    indices = np.concatenate([sample.run_indices for sample in group])
    distinct, places = np.unique(indices, return_inverse=True)
    runs = max(len(distinct), *(sample.out_of for sample in group))
    terms = np.concatenate([sample.values * (runs / sample.out_of) for sample in group])
    return mean_of(np.bincount(places, terms, minlength=runs).astype(float))


def _weather_count(samples: Sequence[Sample]) -> float:
    """Count the independent weathers behind the samples, by Kish's rule for unequal weights."""
    weights: dict[Hashable, NDArray[np.float64]] = {}
    size = 1 + max(int(sample.run_indices.max()) for sample in samples)
    for sample in samples:
        weights.setdefault(sample.layout, np.zeros(size))[sample.run_indices] += 1 / sample.out_of
    pooled = np.concatenate(list(weights.values()))
    return float(pooled.sum() ** 2 / np.square(pooled).sum())


def ratio_half_width(pairs: Sequence[tuple[float, float]]) -> float | None:
    """Return the 95% half-width of a ratio of two means from independent pairs (delta method)."""
    if len(pairs) < 2:
        return None
    above, below = np.array(pairs).T
    return ci95_of(mean_of((above - below * above.mean() / below.mean()) / below.mean()))


def tail_of(samples: NDArray[np.float64]) -> Tail | None:
    """Return the median, the 95th percentile, and the mean of the worst 5%, rounded up in count."""
    if not len(samples):
        return None
    worst = np.sort(samples)[-math.ceil(len(samples) / 20) :]
    median, p95 = np.percentile(samples, [50, 95]).tolist()
    return Tail(median, p95, math.fsum(worst / len(worst)))
