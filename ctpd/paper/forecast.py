"""Roughly how long an experiment will plan for, from a few decisions on this machine."""

import time
from statistics import fmean

from ctpd.actors.unstored import Step, run_unstored
from ctpd.model.experiment import Experiment
from ctpd.model.instance import Instance
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.hop import Hop
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.registry import build_policy

_QUICK_POLICY = Hop(rollouts=64)  # its trips are cheap to plan, and about as long as the others'
_FIRST_TRIAL, _GROWTH = 256, 4  # rollouts
_LONG_ENOUGH = 0.01  # seconds of a trial, after which the rest is extrapolated
_INSTANCES_TRIED, _DECISIONS_TRIED = 8, 3  # for each size of map, and for each of those
_OVERHEAD = 0.0005  # seconds that a decision takes outside its policy


def forecast_seconds(experiment: Experiment) -> float:
    """Estimate the seconds of planning that an experiment needs on one idle core."""
    policies = [build_policy(spec) for spec in experiment.policies]
    by_size: dict[int, list[Instance]] = {}
    for instance in experiment.instances:
        by_size.setdefault(len(instance.locations), []).append(instance)
    seconds, tries = 0.0, min(_INSTANCES_TRIED, experiment.runs)
    for instances in by_size.values():
        tried = (instances[at * len(instances) // tries] for at in range(tries))
        trips = [
            run_unstored(instance, _QUICK_POLICY, at).steps for at, instance in enumerate(tried)
        ]
        a_run = fmean(sum(_trip_seconds(policy, trip) for policy in policies) for trip in trips)
        seconds += a_run * len(instances) * experiment.runs
    return seconds


def _trip_seconds(policy: Estimator, trip: list[Step]) -> float:
    """Estimate a policy's planning time for a trip from a few of its decisions."""
    planned = [step.query for step in trip if step.is_planned]
    count = min(_DECISIONS_TRIED, len(planned))
    tried = (planned[len(planned) * (2 * at + 1) // (2 * count)] for at in range(count))
    planning = sum(_decision_seconds(policy, query) * len(planned) / count for query in tried)
    return planning + len(trip) * _OVERHEAD


def _decision_seconds(policy: Estimator, query: Query) -> float:
    """Time a decision at small budgets, and extrapolate to the policy's own.

    Later rollouts reuse the routes of earlier ones, so only the latest set the rate.
    """
    if not isinstance(policy, RolloutPolicy):
        return _processor_seconds(policy, query)
    done, spent, rollouts = 0, 0.0, _FIRST_TRIAL
    while True:
        rollouts = min(rollouts, policy.most_rollouts)
        seconds = _processor_seconds(policy.cut_at(rollouts), query)
        if rollouts == policy.most_rollouts or (done and seconds >= _LONG_ENOUGH):
            break
        done, spent, rollouts = rollouts, seconds, rollouts * _GROWTH
    seconds += max(0.0, seconds - spent) / (rollouts - done) * (policy.most_rollouts - rollouts)
    return min(seconds, policy.time_limit or seconds)


def _processor_seconds(policy: Estimator, query: Query) -> float:
    """Time a decision in processor seconds, which a passing load on the machine leaves alone."""
    started = time.thread_time()
    policy.estimate(query)
    return time.thread_time() - started
