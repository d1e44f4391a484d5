"""What `solve` found, and how far it has got."""

import math

from ctpd.analysis.sampled_bounds import Sampled
from ctpd.analysis.solving import Solution, Status
from ctpd.solver.correlation import TooManyCasesError
from ctpd.solver.search import Search
from ctpd.ui import text

_STOPS = {
    Status.TIME_LIMIT: "the search reached its time limit (--time-limit)",
    Status.MEMORY_LIMIT: "the search reached its memory limit (--memory-limit)",
    Status.SCENARIO_LIMIT: f"{TooManyCasesError()}, which is the limit",
}


def describe_progress(search: Search) -> str:
    gap = search.upper - search.lower
    bounds = f"between {_figure(search.lower, gap)} and {_figure(search.upper, gap)}"
    return f"the expected cost is {bounds}, after {text.count(search.states, 'state')}"


def print_solution(solution: Solution) -> None:
    if solution.expected_cost is not None:
        given = "given good weather" if solution.give_up_cost is None else "over all weathers"
        rows = {"expected cost": f"{solution.expected_cost:,.10g} (optimal, {given})"}
    else:
        lower = solution.lower, solution.proven_lower, solution.sampled_lower
        upper = solution.upper, solution.proven_upper, solution.sampled_upper
        rows = {
            "expected cost": f"not found: {_STOPS[solution.status]}",
            "at least": _describe_bound(*lower, solution.upper - solution.lower),
            "at most": _describe_bound(*upper, solution.upper - solution.lower),
        }
    matter = f"{solution.uncertain_roads:,}, of which {solution.relevant_roads:,} may matter"
    rows |= {
        "good weather": _describe_chance(solution),
        "uncertain roads": matter,
        "search": f"{text.count(solution.states, 'state')} in {text.duration(solution.seconds)}",
    }
    text.make_console().print(text.fact_sheet(solution.instance, rows))


def _describe_chance(solution: Solution) -> str:
    if solution.p_good_exact:
        return f"{solution.p_good:.6g} (exact)" if solution.p_good else "too rare for a float"
    return f"{solution.p_good:.3g} (sampled)" if solution.p_good else "too rare to sample"


def _describe_bound(best: float, proven: float, sampled: Sampled | None, gap: float) -> str:
    surely = f"{_figure(proven, gap)} (proven)"
    if best == proven or sampled is None:
        return surely
    ci95 = float(f"{sampled.ci95:.2g}")
    source = f"{sampled.of} costs {_figure(sampled.mean, gap)} ± {ci95:,g}"
    return f"{_figure(best, gap)} (sampled: {source})\n{surely}"


def _figure(bound: float, gap: float) -> str:
    """With digits enough to tell it from a bound that is that far away."""
    if gap >= bound / 100:
        return text.cost(bound)
    digits = 2 - math.floor(math.log10(max(gap / bound, 1e-10)))
    return f"{bound:,.{digits}g}"
