"""A report as sentences and tables. Travel is that of the runs that arrived, and never a score.

A run's score is what policies minimise: its travel, plus the cost of giving up if it did.
"""

import math
from collections.abc import Iterator
from itertools import groupby

from rich.console import RenderableType, group
from rich.table import Table
from rich.text import Text

from ctpd.analysis.report import Comparison, Report, Result
from ctpd.ui import text
from ctpd.ui.summaries.answer import answer, describe_score
from ctpd.ui.summaries.by_scenario import arrivals_of, render_by_scenario, travel_of


@group()
def render_report(report: Report) -> Iterator[RenderableType]:
    """Yield the answer, what was assumed, the experiment's status, and the details."""
    yield Text(answer(report), "bold")
    yield from (Text(text.plain(each), "yellow") for each in report.assumptions)
    yield Text(f"\n{describe_status(report)}\n")
    yield from report_details(report)


def describe_status(report: Report) -> str:
    """Say which experiment this is, and how far it has got."""
    extent = f"{report.done:,} of {report.total:,} runs"
    if report.live_run:
        extent = f"a live trip (run {report.live_run})"
    return f"Experiment {report.experiment}: {report.status}, {extent}, seed {report.seed}"


def report_details(report: Report) -> Iterator[RenderableType]:
    """Yield a report's tables and notes, each a Table or a Text, with the most serious last."""
    if report.instances > 1:
        yield _instances_table(report)
        yield Text()
    if not report.mixes_units:
        yield Text(_subject(report), "bold")
        yield _policies_table(report)
        yield Text()
    if report.live_run:
        yield Text(f"This is one real trip. To see it: ctpd replay {report.live_run}", "dim")
        return
    if _has_travel(report) and not report.mixes_units:
        yield _tails_table(report)
        yield Text()
    yield from render_by_scenario(report)
    yield from _lower_bounds(report)
    yield from (Text(note, "dim") for note in _explanations(report))
    yield from _warnings(report)


def saving(comparison: Comparison | None, *, interval: bool = True) -> Text:
    """Show the share of the baseline's travel that is saved in the weathers where both arrive.

    Colour means that the interval excludes zero. A policy that arrives less often is never green.
    """
    if comparison is None:
        return Text("baseline", "dim")
    difference, ci95 = comparison.arrived_difference, comparison.arrived_difference_ci95
    if difference is None or not comparison.arrived_baseline_cost:
        return Text(text.MISSING)
    shown = f"{-100 * (difference / comparison.arrived_baseline_cost):z.1f}%"
    if interval and ci95 is not None:
        shown += f" ± {100 * (ci95 / comparison.arrived_baseline_cost):.1f}"
    if ci95 is None or abs(difference) <= ci95:
        return Text(shown)
    if difference > 0:
        return Text(shown, "red")
    return Text(shown, "yellow" if comparison.arrives_less else "green")


def difference_of(result: Result, comparison: Comparison | None) -> str:
    """Show how much further than the baseline a policy travels, where both arrive."""
    if comparison is None:
        return ""
    figures = comparison.arrived_difference, comparison.arrived_difference_ci95
    return text.with_interval(*figures, like=result.arrived_cost, unit=result.unit)


def missing_bounds(report: Report) -> list[str]:
    """Say of each instance that has no lower bound why it has none."""
    declined = (each for each in report.lower_bounds if each.declined)
    return [
        f"{text.plain(each.instance)} has no lower bound: {each.declined}." for each in declined
    ]


def _has_travel(report: Report) -> bool:
    return any(result.arrived_cost is not None for result in report.results)


def _subject(report: Report) -> str:
    if report.instances == 1:
        return text.plain(report.results[0].instance)
    if report.overall_instances < report.instances:
        return f"Mean over {report.overall_instances} of the {report.instances} instances"
    return f"Mean over the {report.instances} instances"


def _instances_table(report: Report) -> Table:
    may_be_cut_off = any(result.p_good not in (1, None) for result in report.results)
    rows = []
    for instance, pairs in groupby(report.paired(), key=lambda pair: pair[0].instance):
        for result, comparison in pairs:
            is_first = comparison is None
            row: text.Row = {
                "instance": text.plain(instance) if is_first else "",
                "policy": text.plain(result.policy),
                "runs": f"{result.runs:,}",
            }
            if may_be_cut_off:
                row["reachable"] = text.rough_percent(result.p_good) if is_first else ""
            if report.counts_arrivals:
                row["arrived"] = arrivals_of(result)
            row["travel"] = travel_of(result)
            row["saving"] = "" if is_first else saving(comparison, interval=not may_be_cut_off)
            rows.append(row)
    return text.table_of(rows, labels=2)


def _policies_table(report: Report) -> Table:
    rows = []
    for result, comparison in report.paired(overall=True):
        row: text.Row = {"policy": text.plain(result.policy), "runs": f"{result.runs:,}"}
        if report.counts_arrivals:
            row["arrived"] = arrivals_of(result)
        row["travel"] = travel_of(result)
        if report.overall_comparisons and _has_travel(report):
            row["difference"] = difference_of(result, comparison)
            row["saving"] = saving(comparison, interval=False)
        rows.append(row)
    return text.table_of(rows)


def _tails_table(report: Report) -> Table:
    rows = []
    for result in report.overall_results:
        figures = {
            "median": result.arrived_median,
            "95th percentile": result.arrived_p95,
            "worst 5%": result.arrived_worst5,
            "clairvoyant": result.clairvoyant_travel,
        }
        row: text.Row = {"policy": text.plain(result.policy)}
        for name, cost in figures.items():
            row[name] = text.cost(cost, like=result.arrived_cost, unit=result.unit)
        rows.append(row | {"decision": text.duration(result.seconds_per_decision)})
    return text.table_of(rows)


def _lower_bounds(report: Report) -> Iterator[RenderableType]:
    """Yield each instance's bound with its best policy, and how far that is above it."""
    if not report.lower_bounds:
        return
    figure = "mean score" if report.counts_arrivals else "travel"
    rows: list[text.Row] = []
    for bound in report.lower_bounds:
        if bound.mean is None:
            continue
        own = [each for each in report.results if each.instance == bound.instance]
        best = min(own, key=lambda each: math.inf if each.mean_cost is None else each.mean_cost)
        unit = None if report.counts_arrivals else best.unit
        gap = None if best.mean_cost is None else best.mean_cost - bound.mean
        gap_ci95 = best.ci95 and math.hypot(best.ci95, bound.ci95 or 0.0)
        row: text.Row = {
            "instance": text.plain(bound.instance),
            "best policy": text.plain(best.policy) if best.runs else text.MISSING,
            figure: text.with_interval(best.mean_cost, best.ci95, bound.mean, unit),
            "lower bound": text.with_interval(bound.mean, bound.ci95, unit=unit),
            "above it": text.with_interval(gap, gap_ci95, bound.mean, unit),
        }
        rows.append(row)
    if rows:
        yield text.table_of(rows, labels=2)
        yield Text("No policy's expectation is below the bound, though lucky runs may be.", "dim")
        if report.counts_arrivals:
            overall = report.overall_results[0]
            yield Text(f"A score is {describe_score(overall.give_up_cost, overall.unit)}.", "dim")
    yield from (Text(note, "yellow") for note in missing_bounds(report))
    yield Text()


def _explanations(report: Report) -> Iterator[str]:
    """Yield the notes that say how to read the tables."""
    baseline = report.overall_results[0]
    if report.counts_arrivals and baseline.reachable is not None:
        could = text.rough_percent(baseline.reachable)
        yield f"{could} of these runs could have arrived. Brackets hold a 95% interval."
    if _has_travel(report):
        yield "Travel is the mean of the runs that arrived, ± a 95% interval."
        if report.comparisons:
            name = text.plain(baseline.policy)
            yield f"Differences and savings are from {name}, in the weathers where both arrived."
        if not report.mixes_units:
            yield "The clairvoyant makes the same trips, knowing every block in advance."
            if report.instances > 1:
                yield "Medians and tails are each instance's own, averaged."
    for result, comparison in report.paired(overall=True):
        policy = text.plain(result.policy)
        if comparison and (words := _compare_scores(report, result, comparison)):
            yield f"{policy}: {words}"
        if result.preparation_seconds:
            each = text.duration(result.preparation_seconds / report.instances)
            yield f"{policy}: preparation took {each} an instance, and is kept."
        if result.sensings and result.runs:
            each = f"{result.sensings / (result.runs + result.failed):,.1f}"
            yield f"{policy}: sensed {each} roads a run, whose price its travel includes."
    if worst := report.overall_results[-1].worst_run:
        yield f"To see the run that did worst beside the clairvoyant: ctpd replay {worst}"


def _compare_scores(report: Report, result: Result, comparison: Comparison) -> str | None:
    """Compare a policy's score with the baseline's, if the user has priced giving up."""
    if result.give_up_cost is None or result.give_up_is_default or not _has_travel(report):
        return None
    if not (result.some_gave_up or report.overall_results[0].some_gave_up):
        return None
    if comparison.difference is None or comparison.ci95 is None or not comparison.baseline_cost:
        return None
    share, ci95 = (
        100 * each / comparison.baseline_cost for each in (comparison.difference, comparison.ci95)
    )
    verdict = f"{abs(share):.1f}% ± {ci95:.1f} {'worse' if share > 0 else 'better'}"
    return (
        f"with giving up at your price, it scores {verdict} than {text.plain(comparison.baseline)}."
    )


def _warnings(report: Report) -> Iterator[Text]:
    most = max(report.overall_results, key=lambda each: each.arrived or 0.0)
    for result in report.overall_results:
        policy = text.plain(result.policy)
        if result.arrived is not None and result.arrived < (most.arrived or 0.0):
            words = f"fewer runs arrived than with {text.plain(most.policy)}"
            yield Text(f"{policy}: {words}, and its travel leaves out those it gave up.", "yellow")
        if result.fallbacks:
            share = f"{result.fallbacks:,} of {result.decisions:,} decisions"
            words = f"{share} fell back on omt: no rollout ended in good weather"
            yield Text(f"{policy}: {words}.", "yellow")
    for result in report.overall_results:
        if result.failed:
            words = f"{text.count(result.failed, 'run')} failed, one with"
            yield Text(f"{text.plain(result.policy)}: {words}: {text.message(result.error)}", "red")
    if report.error:
        lead = "The experiment failed" if report.status == "failed" else "The experiment stopped"
        yield Text(f"{lead}: {text.message(report.error)}", "red")
