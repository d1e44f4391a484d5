"""Ratios of means from stratified weathers, with their intervals by the delta method."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.jit.arrays import Flags, Floats

_NOISE = 1e-12  # of a sum of squares, which is all that is left of it where nothing varies
_PSEUDO_TRIALS = 4  # Agresti and Coull's, which Price and Bonett share among the strata


class Moments(NamedTuple):
    """Sums over each stratum's weathers of a ratio's two terms. All are [strata, ...]."""

    above: Floats
    below: Floats
    above_squared: Floats
    product: Floats
    below_squared: Floats

    @classmethod
    def among(cls, products: Floats, above: int, below: int) -> Self:
        """Take two terms from sums of the products of several, of which the first is 1."""
        pairs = (0, above), (0, below), (above, above), (above, below), (below, below)
        return cls(*(products[..., one, other] for one, other in pairs))


class Estimate(NamedTuple):
    """Some figures with their errors. Any of these is NaN where the weathers do not give it."""

    value: Floats
    ci95: Floats  # the half-width
    spreads: Floats  # [strata, ...] the standard error that each would add with one weather


class Sample(NamedTuple):
    """How many weathers each stratum has had, and what it weighs."""

    chances: Floats  # [strata]
    counts: Floats  # [strata] none is 0
    is_certain: Flags  # [strata] whether all its weathers are the same

    def mean(self, sums: Floats) -> Floats:
        """Return the mean over all weathers of what is summed for each stratum."""
        return np.asarray(np.einsum("s,s...->...", self.chances / self.counts, sums))

    @np.errstate(divide="ignore", invalid="ignore")
    def ratio(self, moments: Moments) -> Estimate:
        """Estimate a ratio of two means, such as what is paid over who arrives."""
        above, below, above_squared, product, below_squared = moments
        counts, scale = self._by_stratum(self.counts, above), self.mean(below)
        value = self.mean(above) / scale
        squares = above_squared - 2 * value * product + value**2 * below_squared
        squares -= (above - value * below) ** 2 / counts
        squares[squares <= _NOISE * (above_squared + value**2 * below_squared)] = 0.0
        # Few of the weathers may have anything below, as where an origin seldom arrives.
        effective = np.nan_to_num(below**2 / below_squared)
        is_random = ~self._by_stratum(self.is_certain, above)
        is_known = (effective.sum(axis=0) > 1 + _NOISE) | ~(is_random & (below > 0)).any(axis=0)
        estimate = self._with_errors(value, squares / (counts - 1) / scale**2, effective)
        return estimate._replace(ci95=np.where(is_known, estimate.ci95, np.nan))

    @np.errstate(divide="ignore", invalid="ignore")
    def share(self, hits: Floats) -> Estimate:
        """Estimate a chance. Its interval has a width even where all weathers have agreed."""
        counts = self._by_stratum(self.counts, hits)
        added = _PSEUDO_TRIALS / max(1, int((~self.is_certain).sum()))
        shares = (hits + added / 2) / (counts + added)
        variances = shares * (1 - shares)
        return self._with_errors(np.minimum(self.mean(hits), 1.0), variances, counts + 1)

    def _with_errors(self, value: Floats, variances: Floats, effective: Floats) -> Estimate:
        """Add the interval, by Student's t with Satterthwaite's degrees of freedom."""
        from scipy.special import stdtrit  # which is slow to import

        variances = np.where(self._by_stratum(self.is_certain, variances), 0.0, variances)
        spreads = self._by_stratum(self.chances, variances) * np.sqrt(variances)
        parts = spreads**2 / self._by_stratum(self.counts, variances)
        total = parts.sum(axis=0)
        freedom = total**2 / (parts**2 / np.maximum(effective - 1, 1)).sum(axis=0)
        distinct, places = np.unique(np.nan_to_num(freedom, nan=1).round(), return_inverse=True)
        quantiles = stdtrit(distinct, 0.975)[places].reshape(np.shape(total))
        return Estimate(value, np.where(np.isnan(value), np.nan, quantiles * total**0.5), spreads)

    @staticmethod
    def _by_stratum(values: np.ndarray, like: Floats) -> np.ndarray:
        return values.reshape(-1, *[1] * (like.ndim - 1))
