"""A report as tables."""

from collections.abc import Iterator
from itertools import groupby

from rich.console import RenderableType, group
from rich.table import Table
from rich.text import Text

from ctpd.analysis.report import Comparison, Report, Result
from ctpd.ui import text
from ctpd.ui.summaries.by_scenario import arrivals_of, render_by_scenario
from ctpd.ui.summaries.lower_bounds import render_lower_bounds


def saving(comparison: Comparison | None, *, interval: bool = True) -> Text:
    """As a share of the baseline's cost. Colour means that the interval excludes zero."""
    if comparison is None:
        return Text("baseline", "dim")
    if comparison.difference is None or not comparison.baseline_cost:
        return Text(text.MISSING)
    shown = f"{-100 * (comparison.difference / comparison.baseline_cost):z.1f}%"
    if comparison.ci95 is None:
        return Text(shown)
    if interval:
        shown += f" ± {100 * (comparison.ci95 / comparison.baseline_cost):.1f}"
    if abs(comparison.difference) <= comparison.ci95:
        return Text(shown)
    return Text(shown, "green" if comparison.difference < 0 else "red")


@group()
def render_report(report: Report) -> Iterator[RenderableType]:
    extent = f"{report.done:,} of {report.total:,} runs"
    if report.live_run:
        extent = f"a live trip (run {report.live_run})"
    yield Text.assemble(
        (f"Experiment {report.experiment}", "bold"),
        f": {report.status}, {extent}, seed {report.seed}\n",
    )
    if report.instances > 1:
        yield _instances_table(report)
        some = f"{report.overall_instances} of " * (report.overall_instances < report.instances)
        yield Text(f"\nMean over {some}the {report.instances} instances", "bold")
    else:
        yield Text(text.plain(report.results[0].instance), "bold")
    yield _policies_table(report)
    yield Text()
    if report.live_run:
        yield Text(f"This is one real trip. To see it: ctpd replay {report.live_run}", "dim")
        return
    if report.counts_arrivals:
        yield _arrivals_table(report)
        yield Text()
    yield _tails_table(report)
    yield Text()
    yield from render_by_scenario(report)
    yield from render_lower_bounds(report)
    yield from _footnotes(report)


def _cost_cells(result: Result, comparison: Comparison | None) -> list[str]:
    cells = [f"{result.runs:,}", text.with_interval(result.mean_cost, result.ci95)]
    if comparison is None:
        return [*cells, ""]
    return [*cells, text.with_interval(comparison.difference, comparison.ci95, result.mean_cost)]


def _instances_table(report: Report) -> Table:
    table = text.table(
        "instance", "policy", "runs", "mean cost", "difference", "clairvoyant", labels=2
    )
    for instance, pairs in groupby(report.paired(), key=lambda pair: pair[0].instance):
        for position, (result, comparison) in enumerate(pairs):
            table.add_row(
                text.plain(instance) if position == 0 else "",
                text.plain(result.policy),
                *_cost_cells(result, comparison),
                text.cost(result.clairvoyant_cost) if position == 0 else "",
            )
    return table


def _policies_table(report: Report) -> Table:
    table = text.table("policy", "runs", "mean cost", "difference", "saving", "decision")
    for result, comparison in report.paired(overall=True):
        table.add_row(
            text.plain(result.policy),
            *_cost_cells(result, comparison),
            saving(comparison, interval=False),
            text.duration(result.seconds_per_decision),
        )
    return table


def _arrivals_table(report: Report) -> Table:
    """Of each instance whose runs may give up, and then of all those together."""
    results = [result for result in report.results if result.give_up_cost is not None]
    if len(results) > len(report.overall_results):
        results += report.overall_results
    labels = ["instance", "policy"] if report.instances > 1 else ["policy"]
    table = text.table(*labels, "arrived", "could have", "giving up costs", labels=len(labels))
    for instance, own in groupby(results, key=lambda result: result.instance):
        for position, result in enumerate(own):
            names = "" if position else text.plain(instance or "mean"), text.plain(result.policy)
            table.add_row(
                *names[-len(labels) :],
                arrivals_of(result),
                text.percent(result.reachable),
                "" if position else text.cost(result.give_up_cost),
            )
    return table


def _tails_table(report: Report) -> Table:
    table = text.table("policy", "median", "95th percentile", "mean of worst 5%", "worst run")
    for result in report.overall_results:
        costs = map(text.cost, (result.median_cost, result.p95_cost, result.worst5_cost))
        table.add_row(text.plain(result.policy), *costs, str(result.worst_run or text.MISSING))
    return table


def _footnotes(report: Report) -> Iterator[Text]:
    baseline = report.overall_results[0]
    if baseline.clairvoyant_cost is not None:
        bound = text.cost(baseline.clairvoyant_cost)
        yield Text(
            f"Clairvoyant bound: {bound}, the mean cost to a traveller who knows the weather."
        )
    notes = "Costs are given good weather, ± a 95% interval."
    if all(result.give_up_cost is not None for result in report.results):
        notes = "Costs are over all weathers and include giving up, ± a 95% interval."
    elif report.counts_arrivals:
        notes += "\nWhere runs may give up, costs include that and are over all weathers."
    if report.counts_arrivals:
        notes += "\nA share that arrived has its 95% interval in brackets."
    if report.instances > 1:
        notes += "\nMedians and tails are each instance's own, averaged."
    if report.overall_comparisons:
        notes += f"\nDifferences are from {text.plain(baseline.policy)}, on the same weathers."
    yield Text(notes, "dim")
    if worst := report.overall_results[-1].worst_run:
        yield Text(
            f"A worst run is the furthest above its bound. To see one: ctpd replay {worst}", "dim"
        )
    for result in report.overall_results:
        policy = text.plain(result.policy)
        if result.preparation_seconds:
            each = text.duration(result.preparation_seconds / report.instances)
            yield Text(f"{policy}: preparation took {each} an instance, and is kept.", "dim")
        if result.sensings and result.runs:
            each = f"{result.sensings / (result.runs + result.failed):,.1f}"
            yield Text(f"{policy}: sensed {each} roads a run, which its costs include.", "dim")
        if result.fallbacks:
            share = f"{result.fallbacks:,} of {result.decisions:,} decisions"
            yield Text(
                f"{policy}: {share} fell back on omt: no rollout ended in good weather.",
                "yellow",
            )
        if result.stranded:
            yield Text(f"{policy}: the traveller was stranded, as the goal was cut off.", "yellow")
        if result.failed:
            failures = text.count(result.failed, "run")
            yield Text(
                f"{policy}: {failures} failed, one with: {text.message(result.error)}", "red"
            )
    if report.error:
        yield Text(f"The experiment failed: {text.message(report.error)}", "red")
