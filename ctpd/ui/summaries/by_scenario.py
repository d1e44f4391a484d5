"""Results by scenario, as tables."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from ctpd.analysis.by_scenario import ScenarioResult
from ctpd.analysis.report import Report, Result
from ctpd.ui import text

_MOST_OUTCOMES = 12  # in a summary
_Outcome = Sequence[ScenarioResult]  # one scenario, or none: a result for each policy


def render_by_scenario(report: Report) -> Iterator[RenderableType]:
    """Yield the summary by scenario, with what a reader must know of it."""
    shown = summary_of(report)
    if not shown:
        return
    hazards = {each.hazard for each in report.scenario_summary}
    title = f"By scenario of {text.plain(*hazards)}" if len(hazards) == 1 else "By scenario"
    if shown[0].instance is None:
        title += ", with the instances' runs pooled"
    yield Text(title, "bold")
    yield scenario_table(report, shown, name_hazards=len(hazards) > 1)
    notes = []
    if len(shown) < len(report.scenario_summary):
        total = len(report.scenario_summary) // len(report.policies)
        notes.append(f"Of {total:,}, these do most harm to {text.plain(shown[0].policy)}.")
    if any(each.arrived is None and each.p_good != 1 for each in report.results):
        notes.append(
            "Runs are only in weathers with a way to a goal, so they do not follow weights."
        )
    if len(shown) < len(report.scenario_results):
        notes.append(f"For each one apart: ctpd report {report.experiment} --by-scenario")
    yield from (Text(note, "dim") for note in notes)
    yield Text()


def summary_of(report: Report) -> list[ScenarioResult]:
    """Return the summary; of many outcomes, only those that add most to the baseline's cost."""
    outcomes = _outcomes(report, report.scenario_summary)
    if not any(each.runs for each in report.scenario_summary):
        return []
    if len(outcomes) > _MOST_OUTCOMES:
        baselines = [*report.results[:: len(report.policies)], report.overall_results[0]]
        means = {each.instance: each.mean_cost or 0.0 for each in baselines}

        def added_cost(outcome: _Outcome) -> float:
            first = outcome[0]
            return first.runs * ((first.mean_cost or 0.0) - means[first.instance])

        drawn = (outcome for outcome in outcomes if any(each.runs for each in outcome))
        outcomes = sorted(drawn, key=added_cost, reverse=True)[: _MOST_OUTCOMES // 2]
    return [each for outcome in outcomes for each in outcome]


def scenario_table(
    report: Report, results: Sequence[ScenarioResult], *, name_hazards: bool = True
) -> Table:
    """Tabulate each scenario's policies, and under them what a clairvoyant could do."""
    names_instances = report.instances > 1 and results[0].instance is not None
    has_arrivals = any(each.arrived is not None for each in results)
    rows = []
    for outcome in _outcomes(report, results):
        first = outcome[0]
        name = first.scenario or "none"
        if name_hazards:
            name = f"{first.hazard}: {name}"
        leads = [Text(text.plain(name)), Text(f"weight {first.weight:.3g}", "dim")]
        for at, figures in enumerate(_outcome_rows(outcome, has_arrivals)):
            row: text.Row = {}
            if names_instances:
                row["instance"] = "" if at else text.plain(first.instance)
            row["scenario"] = leads[at] if at < len(leads) else ""
            rows.append(row | figures)
    return text.table_of(rows, labels=3 if names_instances else 2)


def _outcome_rows(outcome: _Outcome, has_arrivals: bool) -> list[text.Row]:
    """Return a row for each policy, and one for the clairvoyant. There are always two or more."""
    if not any(each.runs for each in outcome):
        return [{"policy": Text("no runs", "dim"), "runs": "0"}, {}]
    rows = []
    for result in outcome:
        row: text.Row = {"policy": text.plain(result.policy), "runs": f"{result.runs:,}"}
        if has_arrivals:
            row |= {"arrived": arrivals_of(result), "travel": travel_of(result)}
        else:
            row |= {"travel": travel_of(result), "difference": scenario_difference(result)}
        rows.append(row)
    best = max(outcome, key=lambda each: (each.runs, each.arrived or 0.0))
    bound = {
        "policy": "clairvoyant",
        "travel": text.cost(best.clairvoyant_travel, best.arrived_cost, best.unit),
    }
    if best.reachable is not None:
        bound["arrived"] = f"{text.rough_percent(best.reachable)} could"
    return [*rows, {header: Text(cell, "dim") for header, cell in bound.items()}]


def _outcomes(report: Report, results: Sequence[ScenarioResult]) -> list[_Outcome]:
    policies = len(report.policies)
    return [results[at : at + policies] for at in range(0, len(results), policies)]


def arrivals_of(result: Result | ScenarioResult) -> str:
    """Show the share of runs that arrived, with its interval."""
    return text.percent(result.arrived, result.arrived_low, result.arrived_high)


def travel_of(result: Result | ScenarioResult) -> str:
    """Show the mean travel of the runs that arrived, with its interval."""
    return text.with_interval(result.arrived_cost, result.arrived_ci95, unit=result.unit)


def scenario_difference(result: ScenarioResult) -> str:
    """Show how much further than the baseline a policy travels, where both arrive."""
    if result.arrived_difference is None:
        return ""
    figures = result.arrived_difference, result.arrived_difference_ci95
    return text.with_interval(*figures, like=result.arrived_cost, unit=result.unit)
