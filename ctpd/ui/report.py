"""A report as people read it: the answer, then the tables with the notes that explain them."""

from collections.abc import Iterator

from rich.console import RenderableType, group
from rich.text import Text

from ctpd.analysis.report import Comparison, Report, Result
from ctpd.ui import report_tables, text
from ctpd.ui.answer import answer, describe_score
from ctpd.ui.tables import Table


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


def report_details(report: Report) -> Iterator[Table | Text]:
    """Yield the tables and notes that the terminal and the page show, the most serious last."""
    if report.instances > 1:
        yield report_tables.instances_table(report)
        yield Text()
    if not report.mixes_units:
        yield Text(_subject(report), "bold")
        yield report_tables.policies_table(report)
        yield Text()
    if report.live_run:
        yield Text(f"This is one real trip. To see it: ctpd replay {report.live_run}", "dim")
        return
    if report.has_travel and not report.mixes_units:
        yield report_tables.tails_table(report)
        yield Text()
    yield from _by_scenario(report)
    if report.lower_bounds:
        yield from _lower_bounds(report)
    yield from (Text(note, "dim") for note in _explanations(report))
    yield from _warnings(report)


def _subject(report: Report) -> str:
    if report.instances == 1:
        return text.plain(report.results[0].instance)
    if report.overall_instances < report.instances:
        return f"Mean over {report.overall_instances} of the {report.instances} instances"
    return f"Mean over the {report.instances} instances"


def _by_scenario(report: Report) -> Iterator[Table | Text]:
    """Yield the summary by scenario, with what a reader must know of it."""
    shown = report_tables.scenario_summary(report)
    if not shown:
        return
    hazards = {each.hazard for each in report.scenario_summary}
    title = f"By scenario of {text.plain(*hazards)}" if len(hazards) == 1 else "By scenario"
    if shown[0].instance is None:
        title += ", with the instances' runs pooled"
    yield Text(title, "bold")
    yield report_tables.scenario_table(report, shown, name_hazards=len(hazards) > 1)
    if len(shown) < len(report.scenario_summary):
        total = len(report.scenario_summary) // len(report.policies)
        yield Text(f"Of {total:,}, these do most harm to {text.plain(shown[0].policy)}.", "dim")
    if any(each.arrived is None and each.p_good != 1 for each in report.results):
        words = "Runs are only in weathers with a way to a goal, so they do not follow weights."
        yield Text(words, "dim")
    if len(shown) < len(report.scenario_results):
        yield Text(f"For each one apart: ctpd report {report.experiment} --by-scenario", "dim")
    yield Text()


def _lower_bounds(report: Report) -> Iterator[Table | Text]:
    """Yield the lower bounds with what they mean, and why any is missing."""
    table = report_tables.bounds_table(report)
    if table.rows:
        yield table
        yield Text("No policy's expectation is below the bound, though lucky runs may be.", "dim")
        if report.counts_arrivals:
            overall = report.overall_results[0]
            yield Text(f"A score is {describe_score(overall.give_up_cost, overall.unit)}.", "dim")
    yield from (Text(note, "yellow") for note in report_tables.missing_bounds(report))
    yield Text()


def _explanations(report: Report) -> Iterator[str]:
    """Yield the notes that say how to read the tables."""
    baseline = report.overall_results[0]
    if report.counts_arrivals and baseline.reachable is not None:
        could = text.rough_percent(baseline.reachable)
        yield f"{could} of these runs could have arrived. Brackets hold a 95% interval."
    if report.has_travel:
        yield "Travel is the mean of the runs that arrived, ± a 95% interval."
        if report.comparisons:
            name = text.plain(baseline.policy)
            yield f"Differences and savings are from {name}, in the weathers where both arrived."
        if not report.mixes_units:
            yield "The clairvoyant makes the same trips, knowing every block in advance."
    for result, comparison in report.paired(overall=True):
        policy = text.plain(result.policy)
        if comparison and (words := _compare_scores(report, result, comparison)):
            yield f"{policy}: {words}"
        if result.preparation_seconds:
            each = text.duration(result.preparation_seconds / report.instances)
            yield f"{policy}: preparation took {each} an instance, and is kept."
        if result.backouts and result.runs:
            each = f"{result.backouts / (result.runs + result.failed):.2g}"
            yield f"{policy}: backed out of {each} traps a run, which its travel counts twice."
        if result.sensings and result.runs:
            each = f"{result.sensings / (result.runs + result.failed):,.1f}"
            yield f"{policy}: sensed {each} roads a run, whose price its travel includes."
    if worst := report.overall_results[-1].worst_run:
        yield f"To see the run that did worst beside the clairvoyant: ctpd replay {worst}"


def _compare_scores(report: Report, result: Result, comparison: Comparison) -> str | None:
    """Compare a policy's score with the baseline's, if the user has priced giving up."""
    if result.give_up_cost is None or result.give_up_is_default or not report.has_travel:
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
    """Yield what may make the figures mislead, and then what failed."""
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
