"""A report's tables. Each cell is written once, for the terminal, the dashboard, pages and files.

Travel is always that of the runs that arrived. A run's score is what policies minimise: its travel,
plus the cost of giving up if it did.
"""

import logging
import math
from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any, TextIO

from rich.text import Text

from ctpd.analysis.by_scenario import ScenarioResult
from ctpd.analysis.report import Comparison, Report, Result
from ctpd.ui import text
from ctpd.ui.tables import Row, Table, write_csv

_TAILS = "median", "95th percentile", "worst 5%", "clairvoyant"
_MOST_OUTCOMES = 12  # in a summary by scenario
# The fields of a record that come from a result's comparison, with the names that they have there.
_COMPARED = {
    "baseline": "baseline",
    "arrival_gap": "arrival_gap",
    "arrived_difference": "arrived_difference",
    "arrived_difference_ci95": "arrived_difference_ci95",
    "difference": "difference",
    "difference_ci95": "ci95",
}
# Of a wide table, pandas shows the first ten columns and the last ten, so scores lie between.
_FIRST = (
    *("instance", "policy", "runs", "failed", "p_good", "arrived", "arrived_cost", "arrived_ci95"),
    *("unit", "arrived_difference", "arrived_difference_ci95", "arrival_gap", "baseline"),
    *("arrived_median", "arrived_p95", "arrived_worst5", "clairvoyant_travel", "give_up_cost"),
    *("mean_cost", "ci95", "difference", "difference_ci95"),
)
_OTHERS = (each.name for each in fields(Result) if each.name != "give_up_is_default")
RESULT_COLUMNS = tuple(dict.fromkeys([*_FIRST, *_OTHERS]))

_log = logging.getLogger(__name__)


def result_cells(result: Result, comparison: Comparison | None) -> Row:
    """Return every cell that a table may show of a policy's result."""
    return _common_cells(result, comparison) | {
        "instance": text.plain(result.instance or "mean"),
        "reachable": text.rough_percent(result.p_good),
        "saving": saving(comparison, interval=False),
        "median": text.cost(result.arrived_median, result.arrived_cost, result.unit),
        "95th percentile": text.cost(result.arrived_p95, result.arrived_cost, result.unit),
        "worst 5%": text.cost(result.arrived_worst5, result.arrived_cost, result.unit),
        "decision": text.duration(result.seconds_per_decision),
    }


def _scenario_cells(result: ScenarioResult) -> Row:
    """Return every cell that a table may show of a policy's result in one scenario."""
    return _common_cells(result, result) | {
        "instance": text.plain(result.instance or "pooled"),
        "scenario": text.plain(f"{result.hazard}: {result.scenario or 'none'}"),
        "weight": f"{result.weight:.3g}",
        "reachable": text.rough_percent(result.reachable),
    }


def _common_cells(
    result: Result | ScenarioResult, comparison: Comparison | ScenarioResult | None
) -> Row:
    """Return the cells that a result has whether or not it is for one scenario."""
    travel, unit = result.arrived_cost, result.unit
    cells: Row = {
        "policy": text.plain(result.policy),
        "runs": f"{result.runs:,}",
        "arrived": text.percent(result.arrived, result.arrived_low, result.arrived_high),
        "travel": text.with_interval(travel, result.arrived_ci95, unit=unit),
        "clairvoyant": text.cost(result.clairvoyant_travel, travel, unit),
    }
    if comparison and comparison.arrived_difference is not None:
        difference, ci95 = comparison.arrived_difference, comparison.arrived_difference_ci95
        cells["difference"] = text.with_interval(difference, ci95, travel, unit)
    return cells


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


def telling_columns(report: Report, *headers: str) -> list[str]:
    """Return the headers, without those whose columns would say nothing in this report."""
    is_compared = bool(report.comparisons) and report.has_travel
    tells = {
        "reachable": report.may_be_cut_off,
        "arrived": report.counts_arrivals,
        "difference": is_compared,
        "saving": is_compared,
    }
    return [header for header in headers if tells.get(header, True)]


def instances_table(report: Report) -> Table:
    """Tabulate each policy's arrivals and travel on each instance."""
    rows = []
    for result, comparison in report.paired():
        row = result_cells(result, comparison)
        if comparison is None:
            row["saving"] = ""
        else:  # there is no room for both the chance and the saving's interval
            row["saving"] = saving(comparison, interval=not report.may_be_cut_off)
            row["instance"] = row["reachable"] = ""
        rows.append(row)
    headers = "instance", "policy", "runs", "reachable", "arrived", "travel", "saving"
    return Table(telling_columns(report, *headers), rows, labels=2)


def policies_table(report: Report) -> Table:
    """Tabulate each policy's arrivals and travel over all instances."""
    headers = telling_columns(report, "policy", "runs", "arrived", "travel", "difference", "saving")
    return Table(headers, [result_cells(*pair) for pair in report.paired(overall=True)])


def tails_table(report: Report) -> Table:
    """Tabulate each policy's longest trips, beside the clairvoyant's mean and its planning time."""
    return Table(["policy", *_TAILS, "decision"], policies_table(report).rows)


def bounds_table(report: Report) -> Table:
    """Tabulate each instance's lower bound with its best policy, and how far that is above it."""
    figure = "mean score" if report.counts_arrivals else "travel"
    rows: list[Row] = []
    for bound in report.lower_bounds:
        if bound.mean is None:
            continue
        own = [each for each in report.results if each.instance == bound.instance]
        best = min(own, key=lambda each: math.inf if each.mean_cost is None else each.mean_cost)
        unit = None if report.counts_arrivals else best.unit
        gap = None if best.mean_cost is None else best.mean_cost - bound.mean
        gap_ci95 = best.ci95 and math.hypot(best.ci95, bound.ci95 or 0.0)
        row: Row = {
            "instance": text.plain(bound.instance),
            "best policy": text.plain(best.policy) if best.runs else text.MISSING,
            figure: text.with_interval(best.mean_cost, best.ci95, bound.mean, unit),
            "lower bound": text.with_interval(bound.mean, bound.ci95, unit=unit),
            "above it": text.with_interval(gap, gap_ci95, bound.mean, unit),
        }
        rows.append(row)
    return Table(["instance", "best policy", figure, "lower bound", "above it"], rows, labels=2)


def missing_bounds(report: Report) -> list[str]:
    """Say of each instance that has no lower bound why it has none."""
    return [
        f"{text.plain(each.instance)} has no lower bound: {each.declined}."
        for each in report.lower_bounds
        if each.declined
    ]


def wide_table(report: Report) -> Table:
    """Tabulate all of the figures in one table, which is too wide for a terminal."""
    pairs = report.paired()
    if report.instances > 1 and not report.mixes_units:
        pairs += report.paired(overall=True)
    bounds = {each.instance: each for each in report.lower_bounds}
    # Where runs may give up, a bound is on their score, which therefore stands beside it.
    score, bounded = "score, with giving up", "lower bound"
    rows = []
    for result, comparison in pairs:
        row = result_cells(result, comparison)
        row[score] = text.with_interval(result.mean_cost, result.ci95)
        if bound := bounds.get(result.instance or ""):
            unit = None if report.counts_arrivals else result.unit
            row[bounded] = text.with_interval(bound.mean, bound.ci95, unit=unit)
        rows.append(row)
    headers = [
        "instance",
        "policy",
        "runs",
        "reachable",
        "arrived",
        "travel",
        "difference",
        *_TAILS,
    ]
    if bounds:
        headers += [score, bounded] if report.counts_arrivals else [bounded]
    return Table(telling_columns(report, *headers), rows, labels=2)


def scenario_summary(report: Report) -> list[ScenarioResult]:
    """Return the summary; of many scenarios, only those that add most to the baseline's cost."""
    if not any(each.runs for each in report.scenario_summary):
        return []
    outcomes = _by_outcome(report, report.scenario_summary)
    if len(outcomes) > _MOST_OUTCOMES:
        baselines = [*report.results[:: len(report.policies)], report.overall_results[0]]
        means = {each.instance: each.mean_cost or 0.0 for each in baselines}

        def added_cost(outcome: Sequence[ScenarioResult]) -> float:
            first = outcome[0]
            return first.runs * ((first.mean_cost or 0.0) - means[first.instance])

        drawn = (outcome for outcome in outcomes if any(each.runs for each in outcome))
        outcomes = sorted(drawn, key=added_cost, reverse=True)[: _MOST_OUTCOMES // 2]
    return [each for outcome in outcomes for each in outcome]


def _by_outcome(
    report: Report, results: Sequence[ScenarioResult]
) -> list[Sequence[ScenarioResult]]:
    """Split the results into one list for each scenario, which has a result for each policy."""
    policies = len(report.policies)
    return [results[at : at + policies] for at in range(0, len(results), policies)]


def scenario_table(
    report: Report, results: Sequence[ScenarioResult], *, name_hazards: bool = True
) -> Table:
    """Tabulate each scenario's policies, and under them what a clairvoyant could do."""
    rows = []
    for outcome in _by_outcome(report, results):
        own: list[Row] = [{"policy": Text("no runs", "dim"), "runs": "0"}, {}]
        if any(each.runs for each in outcome):
            own = [*map(_scenario_cells, outcome), _clairvoyant_row(outcome)]
        own = [row | {"instance": "", "scenario": ""} for row in own]
        labels = _scenario_cells(outcome[0])
        name = labels["scenario"] if name_hazards else text.plain(outcome[0].scenario or "none")
        own[0] |= {"instance": labels["instance"], "scenario": name}
        own[1]["scenario"] = Text(f"weight {labels['weight']}", "dim")
        rows += own
    headers = ["scenario", "policy"]
    if report.instances > 1 and results[0].instance is not None:
        headers.insert(0, "instance")
    figures = ["arrived", "travel"] if report.counts_arrivals else ["travel", "difference"]
    return Table(telling_columns(report, *headers, "runs", *figures), rows, len(headers))


def _clairvoyant_row(outcome: Sequence[ScenarioResult]) -> Row:
    """Return what a clairvoyant could do in the weathers of the policy that got furthest."""
    best = max(outcome, key=lambda each: (each.runs, each.arrived or 0.0))
    cells = _scenario_cells(best)
    row = {"policy": "clairvoyant", "travel": cells["clairvoyant"]}
    if best.reachable is not None:
        row["arrived"] = f"{cells['reachable']} could"
    return {header: Text(str(cell), "dim") for header, cell in row.items()}


def wide_scenario_table(report: Report, results: Sequence[ScenarioResult]) -> Table:
    """Tabulate results by scenario so that each row stands by itself."""
    headers = ["instance", "scenario", "policy", "weight", "runs"]
    if report.counts_arrivals:
        headers += "reachable", "arrived"
    headers += telling_columns(report, "travel", "difference", "clairvoyant")
    return Table(headers, [*map(_scenario_cells, results)], labels=3)


def result_records(report: Report, *, overall: bool = False) -> list[dict[str, Any]]:
    """Return each result with its comparison and every digit, keyed by `RESULT_COLUMNS`."""
    return [
        asdict(result)
        | {key: comparison and getattr(comparison, name) for key, name in _COMPARED.items()}
        for result, comparison in report.paired(overall=overall)
    ]


def write_report(report: Report, form: str, out: TextIO) -> None:
    """Write a report's results as "csv", "markdown" or "latex"."""
    for note in missing_bounds(report):  # which a table cannot say
        _log.warning("%s", note)
    if form == "csv":
        records, columns = result_records(report), list(RESULT_COLUMNS)
        if bounds := {each.instance: each for each in report.lower_bounds}:
            columns += "lower_bound", "lower_bound_ci95"
            for record in records:
                bound = bounds[record["instance"]]
                record.update(lower_bound=bound.mean, lower_bound_ci95=bound.ci95)
        write_csv(columns, [[record[column] for column in columns] for record in records], out)
        return
    out.write(_as_markup(wide_table(report), form))
    if summary := scenario_summary(report):
        out.write("\n" + _as_markup(wide_scenario_table(report, summary), form))


def write_by_scenario(report: Report, form: str | None, out: TextIO) -> None:
    """Write every scenario's results as "csv", "markdown" or "latex", or else for the terminal."""
    results = report.scenario_results
    if form == "csv":
        write_csv([*vars(results[0])], [[*vars(each).values()] for each in results], out)
    elif form:
        out.write(_as_markup(wide_scenario_table(report, results), form))
    else:
        text.make_console().print(scenario_table(report, results))


def _as_markup(table: Table, form: str) -> str:
    return table.as_markdown() if form == "markdown" else table.as_latex()
