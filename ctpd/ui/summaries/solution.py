"""What `solve` found, and how far it has got."""

import math

from ctpd.analysis.sampled_bounds import Sampled
from ctpd.analysis.solving import Solution, Status
from ctpd.model.units import format_cost
from ctpd.solver.correlation import TooManyCasesError
from ctpd.solver.search import Search
from ctpd.ui import text
from ctpd.ui.summaries.answer import describe_p_good, describe_score

_STOPS = {
    Status.TIME_LIMIT: "the search reached its time limit (--time-limit)",
    Status.MEMORY_LIMIT: "the search reached its memory limit (--memory-limit)",
    Status.SCENARIO_LIMIT: f"{TooManyCasesError()}, which is the limit",
}


def describe_progress(search: Search) -> str:
    """Say between which bounds a search has got, and after how many states."""
    gap = search.upper - search.lower
    bounds = f"between {_figure(search.lower, gap)} and {_figure(search.upper, gap)}"
    figure = "score" if search.belief.instance.can_give_up else "cost"
    return f"the expected {figure} is {bounds}, after {text.count(search.states, 'state')}"


def print_solution(solution: Solution) -> None:
    """Print the chance of getting through, and the optimal policy's travel or bounds on it."""
    gives_up = solution.give_up_cost is not None and not (
        solution.arrived == 1 and solution.arrived_exact
    )
    figure = "expected score" if gives_up else "expected cost"
    rows = {}
    if solution.expected_cost is None:
        lower = solution.lower, solution.proven_lower, solution.sampled_lower
        upper = solution.upper, solution.proven_upper, solution.sampled_upper
        unit = "" if gives_up or not solution.unit else f" {solution.unit}"
        rows[figure] = f"not found: {_STOPS[solution.status]}"
        rows["at least"] = _describe_bound(*lower, solution.upper - solution.lower, unit)
        rows["at most"] = _describe_bound(*upper, solution.upper - solution.lower, unit)
    elif not gives_up:
        given = "given good weather" if solution.give_up_cost is None else "over all weathers"
        unit = f" {solution.unit}" if solution.unit else ""
        rows[figure] = f"{solution.expected_cost:,.10g}{unit} (optimal, {given})"
    elif solution.arrived:
        rows[figure] = f"{solution.expected_cost:,.10g} (optimal, over all weathers)"
    if gives_up and rows:
        rows["a score is"] = describe_score(solution.give_up_cost, solution.unit)
    matter = f"{solution.uncertain_roads:,}, of which {solution.relevant_roads:,} may matter"
    rows |= {
        "good weather": _describe_chance(solution),
        "uncertain roads": matter,
        "search": f"{text.count(solution.states, 'state')} in {text.duration(solution.seconds)}",
    }
    console = text.make_console()
    console.print(_answer(solution), style="bold")
    console.print(text.fact_sheet(solution.instance, rows))


def _answer(solution: Solution) -> str:
    p_good = solution.p_good
    if solution.give_up_cost is None:  # then some weather is good, though a float may not show it
        p_good = max(p_good, math.ulp(0))
    words = describe_p_good(p_good)
    if solution.expected_cost is None:
        return words
    about = "" if solution.arrived_exact else "about "
    if solution.arrived is not None:
        words += f" With the optimal policy, {about}{text.rough_percent(solution.arrived)} arrive"
    else:
        words += " With the optimal policy, all arrive that can"
    if solution.arrived_cost is None:
        return f"{words}."
    verb = "take" if solution.unit else "cost"
    travel = format_cost(solution.arrived_cost, solution.unit)
    return f"{words}; those {verb} {about}{travel} on average."


def _describe_chance(solution: Solution) -> str:
    if solution.p_good_exact:
        is_known = solution.p_good > 0 or solution.give_up_cost is not None
        return f"{solution.p_good:.6g} (exact)" if is_known else "too rare for a float"
    return f"{solution.p_good:.3g} (sampled)" if solution.p_good else "too rare to sample"


def _describe_bound(
    best: float, proven: float, sampled: Sampled | None, gap: float, unit: str
) -> str:
    surely = f"{_figure(proven, gap)}{unit} (proven)"
    if best == proven or sampled is None:
        return surely
    ci95 = float(f"{sampled.ci95:.2g}")
    source = f"{sampled.of} costs {_figure(sampled.mean, gap)} ± {ci95:,g}"
    return f"{_figure(best, gap)}{unit} (sampled: {source})\n{surely}"


def _figure(bound: float, gap: float) -> str:
    """Write a bound with digits enough to tell it from another that is `gap` away."""
    if gap >= bound / 100:
        return text.cost(bound)
    digits = 2 - math.floor(math.log10(max(gap / bound, 1e-10)))
    return f"{bound:,.{digits}g}"
