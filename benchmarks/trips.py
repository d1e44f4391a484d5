"""Timing a policy's decisions along its own trips, in this process and so on one core."""

from collections.abc import Iterable
from statistics import fmean

from ctpd import Instance
from ctpd.actors.unstored import Step, run_unstored
from ctpd.policies.choosing import timed
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimator, Query


def planned_queries(instance: Instance, policy: Estimator, run_index: int) -> list[Query]:
    return [
        step.query for step in run_unstored(instance, policy, run_index).steps if step.is_planned
    ]


def queries_along(instance: Instance, run_index: int) -> list[Query]:
    """Five decisions spread evenly over OMT's trip, for where whole trips would take too long."""
    queries = planned_queries(instance, Omt(), run_index)
    return [queries[len(queries) * tenth // 10] for tenth in range(1, 10, 2) if queries]


def milliseconds(steps: Iterable[Step]) -> float:
    """A planned decision. Forced moves would flatter the mean."""
    return 1000 * fmean(step.decision.seconds for step in steps if step.is_planned)


def milliseconds_on(queries: Iterable[Query], policy: Estimator) -> float:
    return 1000 * fmean(timed(policy.estimate, query)[1] for query in queries)


def figure(value: float) -> str:
    """About three digits."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}" if value >= 1 else f"{value:.2f}"
