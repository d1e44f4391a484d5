"""A result in plain sentences, for someone who has never heard of ctpd."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ctpd.model.hazards import FloodedGoal
from ctpd.model.units import METRES, format_cost
from ctpd.streets.directions import is_unnamed
from ctpd.ui import text

if TYPE_CHECKING:  # `info` and `solve` use these sentences too, and need no store
    from ctpd.analysis.report import Report, Result

_MOST_NAMED = 3  # goals or scenarios, in one sentence


def answer(report: Report, instance: str | None = None) -> str:
    """Say whether a goal can be reached, how many trips arrive, and how long those take.

    It speaks of the best policy, on the named instance or else over all of them.
    """
    results = report.overall_results
    if instance is not None:
        results = [result for result in report.results if result.instance == instance]
    best, is_overall = best_result(results), instance is None and report.instances > 1
    if report.live_run:
        return _describe_live_trip(best)
    sentences = []
    if best.p_good is not None:
        chance = describe_p_good(best.p_good)
        lead = f"Averaged over {report.overall_instances or report.instances:,} trips, a"
        sentences.append(lead + chance.removeprefix("A") if is_overall else chance)
    if not best.runs:
        sentences.append("No run has finished.")
    else:
        has_travel = not (is_overall and report.mixes_units)
        sentences.append(_describe_runs(best, has_travel))
        if is_overall and len({each.give_up_cost is None for each in report.results}) > 1:
            sentences.append("The share that arrive is of the trips that may give up.")
    flooded = [each for each in report.flooded_goals if instance in (None, each.instance)]
    if flooded:
        sentences.append(describe_flooded_goals(flooded))
    return " ".join(sentences)


def best_result(results: list[Result]) -> Result:
    """Return the result with the most arrivals, and of those the one that travels least."""
    return min(
        results,
        key=lambda each: (not each.runs, -(each.arrived or 0.0), each.arrived_cost or 0.0),
    )


def describe_p_good(p_good: float) -> str:
    """Say in what share of weathers a goal can be reached, and in what share none can."""
    if p_good == 1:
        return "A goal can be reached in 100% of weathers."
    reached = text.rough_percent(p_good)
    cut_off = text.rough_percent(min(1 - p_good, 0.9999) if p_good else 1)
    return f"A goal can be reached in {reached} of weathers, and is cut off in {cut_off}."


def describe_flooded_goals(flooded: list[FloodedGoal]) -> str:
    """Say which goals are themselves under water, and how often."""
    goals = list({each.goal: each for each in sorted(flooded, key=lambda g: g.chance)}.values())
    goals.sort(key=lambda each: -each.chance)
    if len(goals) == 1:
        (goal,) = goals
        share, scenarios = text.rough_percent(goal.chance), _first_few(goal.scenarios)
        name = goal.goal
        if is_unnamed(name):
            name = f"at junction {name}" if name.isdecimal() else f"at {name}"
        words = f"The goal {name} is itself under water in {share} of weathers ({scenarios})."
    else:
        shares = [f"{each.goal} in {text.rough_percent(each.chance)}" for each in goals]
        shares[0] += " of weathers"
        words = f"{len(goals):,} goals are themselves under water: {_first_few(shares)}."
    return text.plain(words)


def _first_few(names: list[str]) -> str:
    listed = ", ".join(names[:_MOST_NAMED])
    return (
        listed if len(names) <= _MOST_NAMED else f"{listed} and {len(names) - _MOST_NAMED:,} more"
    )


def describe_score(give_up_cost: float | None, unit: str | None) -> str:
    """Say what a score is, given the cost of giving up, or None if the instances differ in it."""
    price = "the cost of giving up" if give_up_cost is None else format_cost(give_up_cost, unit)
    measure = f", in {'metres' if unit == METRES else 'seconds'}" if unit else ""
    return f"travel, plus {price} for a trip that gives up{measure}"


def _describe_runs(result: Result, has_travel: bool) -> str:
    """Say how many of a policy's runs arrive, and how long those take."""
    runs = f"{text.count(result.runs, 'run')} with {text.plain(result.policy)}"
    if result.arrived is not None:
        share = text.rough_percent(result.arrived)
        words = f"Of {runs}, {share} arrive"
        if result.arrived > (result.p_good or 1) and share != text.rough_percent(result.p_good):
            words += " (a lucky sample)"  # or more would seem to arrive than can
    elif result.p_good == 1:
        words = f"Of {runs}, 100% arrive"
    else:
        words = f"Where a goal can be reached, 100% of {runs} arrive"
    if result.arrived_cost is None or result.arrived_p95 is None or not has_travel:
        return f"{words}."
    verb = "take" if result.unit else "cost"
    words += f"; those {verb} {format_cost(result.arrived_cost, result.unit)} on average"
    if result.arrived_ci95 is not None:  # one trip has no tail
        words += f", and 19 in 20 at most {format_cost(result.arrived_p95, result.unit)}"
    return f"{words}, with the price of sensing." if result.sensings else f"{words}."


def _describe_live_trip(result: Result) -> str:
    if result.arrived_cost is not None:
        return f"The traveller arrived, after {format_cost(result.arrived_cost, result.unit)}."
    if result.runs:
        return "The traveller gave up."
    return "The traveller was cut off." if result.stranded else "The traveller has not arrived."
