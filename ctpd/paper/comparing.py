"""Our figures beside the paper's. The fields of `Row` are keys of `reproduce --json`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ctpd.analysis.intervals import ratio_half_width
from ctpd.analysis.report import Comparison, Report, Result, build_report
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.successors import successors
from ctpd.paper.studies import BASELINE, Group, Published, Study
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.optimal import Optimal
from ctpd.policies.oro import Oro
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.uct.policy import Ucto
from ctpd.sampling.streams import rollout_key
from ctpd.store.database import Database

THEOREM_ROLLOUTS = 1_000_000


@dataclass(frozen=True)
class Row:
    """One policy's figures on one group of graphs, beside the paper's."""

    group: str
    policy: str
    runs: int
    mean_cost: float | None
    ci95: float | None
    ratio: float | None  # to OMT's cost on the same weathers
    ratio_ci95: float | None  # over other graphs of the kind too, where the graphs are generated
    seconds_per_decision: float | None
    paper_cost: float | None
    paper_ci95: float | None
    paper_ratio: float | None
    differs: bool | None  # by more than both intervals allow; none with nothing to compare


def compare(database: Database, experiment_id: int, study: Study) -> list[Row]:
    """Return a row for each group of instances and each policy, with the paper's figures."""
    places = {instance: place for place, instance in enumerate(study.instances)}
    rows: list[Row] = []
    for group in study.groups:
        report = build_report(database, experiment_id, [places[each] for each in group.instances])
        rows += _rows(study, group, report)
    return rows


def cost_functions(instance: Instance, seed: int) -> dict[str, float]:
    """Return the cost functions of Theorem 2 at a start that has no unknown road, by policy."""
    belief = Belief.initial(instance)
    options = successors(belief)

    def cost(policy: Estimator, chooses: bool) -> float:
        """Price the best successor, or else the belief itself as if it were the only one."""
        ways = (options.targets, options.travel_costs) if chooses else ((instance.start,), (0.0,))
        key = rollout_key(seed, instance, policy.name, 0, 0)
        return min(policy.estimate(Query(belief, *ways, key)).costs)

    return {
        "omt": cost(Omt(), chooses=False),
        "hop": cost(Hop(THEOREM_ROLLOUTS), chooses=False),
        "optimal": cost(Optimal(), chooses=True),
        "ucto": cost(Ucto(THEOREM_ROLLOUTS), chooses=True),
        "oro": cost(Oro(THEOREM_ROLLOUTS), chooses=False),
    }


def _rows(study: Study, group: Group, report: Report) -> Iterator[Row]:
    """Yield each policy's row, compared by cost on the paper's graphs and by ratio on others."""
    for result, comparison in report.paired(overall=True):
        ratio, ratio_ci95 = _ratio(result, comparison)
        if comparison and not study.has_original_graphs and len(group.instances) > 1:
            own = (each for each in report.comparisons if each.policy == result.policy)
            ratio_ci95 = ratio_half_width([costs for each in own if (costs := _costs(each))])
        paper, differs = group.paper.get(result.policy), None
        if paper and study.has_original_graphs:
            differs = _differ(result.mean_cost, result.ci95, paper.cost, paper.ci95)
        elif paper and comparison:
            differs = _differ(ratio, ratio_ci95, paper.ratio, _spread(paper, group, ratio_ci95))
        yield Row(
            group=group.name,
            policy=result.policy,
            runs=result.runs,
            mean_cost=result.mean_cost,
            ci95=result.ci95,
            ratio=ratio,
            ratio_ci95=ratio_ci95,
            seconds_per_decision=result.seconds_per_decision,
            paper_cost=paper.cost if paper else None,
            paper_ci95=paper.ci95 if paper else None,
            paper_ratio=paper.ratio if paper else None,
            differs=differs,
        )


def _costs(comparison: Comparison) -> tuple[float, float] | None:
    """Return the policy's mean cost and the baseline's, in the weathers that both finished."""
    if comparison.difference is None or not comparison.baseline_cost:
        return None
    return comparison.baseline_cost + comparison.difference, comparison.baseline_cost


def _ratio(result: Result, comparison: Comparison | None) -> tuple[float | None, float | None]:
    """Return the ratio of the policy's cost to the baseline's, and its 95% half-width."""
    if comparison is None:
        return (1.0 if result.runs else None), None
    if (costs := _costs(comparison)) is None:
        return None, None
    return costs[0] / costs[1], None if comparison.ci95 is None else comparison.ci95 / costs[1]


def _spread(paper: Published, group: Group, ours: float | None) -> float | None:
    """Return the half-width of the paper's ratio. Unlisted graphs are taken to vary as ours."""
    if group.paper_graphs and ours is not None:
        of_runs = math.hypot(paper.ci95, group.paper[BASELINE].ci95) / group.paper[BASELINE].cost
        return math.hypot(of_runs, ours * math.sqrt(len(group.instances) / group.paper_graphs))
    return paper.ratio_ci95


def _differ(
    ours: float | None, our_ci95: float | None, theirs: float, their_ci95: float | None
) -> bool | None:
    """Tell whether two figures differ significantly. Returns None if an interval is missing."""
    if ours is None or our_ci95 is None or their_ci95 is None:
        return None
    return abs(ours - theirs) > math.hypot(our_ci95, their_ci95)
