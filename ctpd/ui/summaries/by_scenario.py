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
    """The summary, with what a reader must know of it."""
    if not (shown := summary_of(report)):
        return
    hazards = {each.hazard for each in report.scenario_summary}
    title = f"By scenario of {text.plain(*hazards)}" if len(hazards) == 1 else "By scenario"
    yield Text(title + ", with the instances' runs pooled" * (shown[0].instance is None), "bold")
    yield scenario_table(report, shown, name_hazards=len(hazards) > 1)
    notes = []
    if len(shown) < len(report.scenario_summary):
        total = len(report.scenario_summary) // len(report.overall_results)
        baseline = text.plain(shown[0].policy)
        notes.append(f"Of {total:,}, these add most to the cost of {baseline}.")
    if all(each.arrived is None for each in shown):
        notes.append("Weathers that cut off the goal are left out, so runs do not follow weights.")
    if len(shown) < len(report.scenario_results):
        notes.append(f"For each one apart: ctpd report {report.experiment} --by-scenario")
    yield from (Text(note, "dim") for note in notes)
    yield Text()


def summary_of(report: Report) -> list[ScenarioResult]:
    """Of many outcomes, those that raise the baseline's mean cost the most."""
    outcomes = _outcomes(report, report.scenario_summary)
    if not any(each.runs for each in report.scenario_summary):
        return []
    if len(outcomes) > _MOST_OUTCOMES:
        baselines = [*report.results[:: len(report.overall_results)], report.overall_results[0]]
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
    """Under a scenario's policies stand the clairvoyant cost, and the share that could arrive."""
    name_instances = report.instances > 1 and results[0].instance is not None
    arrivals = any(each.arrived is not None for each in results)
    headers = ["scenario", "policy", "runs", "mean cost", "arrived" if arrivals else "difference"]
    table = text.table(*["instance"] * name_instances, *headers, labels=2 + name_instances)
    for outcome in _outcomes(report, results):
        first = outcome[0]
        name = f"{first.hazard}: " * name_hazards + (first.scenario or "none")
        rows = [_cells(each, arrivals) for each in outcome]
        if first.runs:
            could = f"{text.percent(first.reachable)} could" * (first.reachable is not None)
            bound = "clairvoyant", "", text.cost(first.clairvoyant_cost), could
            rows.append([Text(cell, "dim") for cell in bound])
        elif not any(each.runs for each in outcome):
            rows = [[Text("not drawn", "dim"), "0", text.MISSING, text.MISSING], []]
        lead = {0: Text(text.plain(name)), 1: Text(f"weight {first.weight:.3g}", "dim")}
        for at, cells in enumerate(rows):
            instance = "" if at else text.plain(first.instance)
            table.add_row(*[instance] * name_instances, lead.get(at, ""), *cells)
    return table


def _outcomes(report: Report, results: Sequence[ScenarioResult]) -> list[_Outcome]:
    policies = len(report.overall_results)
    return [results[at : at + policies] for at in range(0, len(results), policies)]


def _cells(result: ScenarioResult, arrivals: bool) -> Sequence[RenderableType]:
    last = arrivals_of(result) if arrivals else difference_of(result)
    cost = text.with_interval(result.mean_cost, result.ci95)
    return text.plain(result.policy), f"{result.runs:,}", cost, last


def arrivals_of(result: Result | ScenarioResult) -> str:
    return text.percent(result.arrived, result.arrived_low, result.arrived_high)


def difference_of(result: ScenarioResult) -> str:
    if result.difference is None:
        return ""
    return text.with_interval(result.difference, result.difference_ci95, result.mean_cost)
