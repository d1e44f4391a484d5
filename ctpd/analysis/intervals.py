"""Means with 95% confidence intervals by Student's t, shares, and the tails of distributions."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_Z = 1.959963984540054  # the normal distribution's 97.5th percentile


class Mean(NamedTuple):
    value: float
    standard_error: float | None  # none for one sample
    freedom: float  # degrees of freedom

    @property
    def ci95(self) -> float | None:
        """The half-width."""
        if self.standard_error is None:
            return None
        from scipy.special import stdtrit  # which is slow to import, and most commands never need

        half_width = self.standard_error * float(stdtrit(self.freedom, 0.975))
        return half_width if math.isfinite(half_width) else None


class Share(NamedTuple):
    """With the ends of its 95% interval, which is lopsided near 0 and 1."""

    value: float
    low: float
    high: float


def value_of(mean: Mean | Share | None) -> float | None:
    return mean.value if mean else None


def mean_of(samples: Sequence[float] | NDArray[np.float64]) -> Mean | None:
    if not len(samples):
        return None
    # Scaling by a power of two is exact, and keeps the squares of huge costs finite.
    _, exponent = math.frexp(np.abs(samples).max())
    scaled, count = np.ldexp(samples, -exponent), len(samples)
    mean = math.ldexp(math.fsum(scaled) / count, exponent)
    if count == 1:
        return Mean(mean, None, 0)
    return Mean(mean, math.ldexp(scaled.std(ddof=1) / math.sqrt(count), exponent), count - 1)


def share_of(flags: NDArray[np.bool_]) -> Share | None:
    """The interval is Wilson's, which has a width even when all agree."""
    if not (count := len(flags)):
        return None
    share, pull = int(flags.sum()) / count, _Z**2 / count
    radius = math.sqrt(pull * share * (1 - share) + pull**2 / 4)
    low, high = ((share + pull / 2 + arm) / (1 + pull) for arm in (-radius, radius))
    return Share(share, low if share > 0 else 0.0, high if share < 1 else 1.0)


def mean_of_shares(shares: Sequence[Share | None]) -> Share | None:
    """Each weighs the same. The arms on each side add in squares, as in Newcombe's method."""
    parts = [share for share in shares if share is not None]
    if len(parts) < 2:
        return parts[0] if parts else None
    value = math.fsum(part.value for part in parts) / len(parts)
    below = math.hypot(*(part.value - part.low for part in parts)) / len(parts)
    above = math.hypot(*(part.high - part.value for part in parts)) / len(parts)
    return Share(value, value - below, value + above)


def mean_of_means(means: Sequence[Mean | None]) -> Mean | None:
    """Each weighs the same. The interval is for these very instances, not for others like them.

    The degrees of freedom are Welch and Satterthwaite's.
    """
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


def ratio_half_width(pairs: Sequence[tuple[float, float]]) -> float | None:
    """Of the 95% interval of a ratio of two means, from independent pairs, by the delta method."""
    if len(pairs) < 2:
        return None
    above, below = np.array(pairs).T
    residuals = mean_of((above - below * above.mean() / below.mean()) / below.mean())
    return residuals.ci95 if residuals else None


class Tail(NamedTuple):
    median: float
    p95: float
    worst5: float


def tail_of(samples: NDArray[np.float64]) -> Tail | None:
    """Percentiles interpolate linearly. The worst 5% is a whole number of samples, rounded up."""
    if not len(samples):
        return None
    worst = np.sort(samples)[-math.ceil(len(samples) / 20) :]
    median, p95 = np.percentile(samples, [50, 95]).tolist()
    return Tail(median, p95, math.fsum(worst / len(worst)))
