"""Lower bounds on the expected cost of any policy, for each instance of a report."""

from dataclasses import dataclass

from ctpd.model.instance import Instance

_SAMPLES, _MOST_SECONDS = 300, 60.0  # for each instance


@dataclass(frozen=True)
class LowerBound:
    instance: str
    mean: float | None = None
    ci95: float | None = None
    samples: int = 0
    declined: str | None = None  # why there is none


def lower_bound_of(instance: Instance) -> LowerBound:
    # Imported here, so that a report without bounds loads no kernels.
    from ctpd.analysis.sampled_bounds import sample_relaxation

    if instance.sensing_cost is not None:
        return LowerBound(instance.name, declined="a policy that senses could beat it")
    if found := sample_relaxation(instance, _MOST_SECONDS, _SAMPLES):
        return LowerBound(instance.name, found.mean, found.ci95, found.samples)
    return LowerBound(instance.name, declined="its weathers are too hard to sample")
