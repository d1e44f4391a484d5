"""A report's results as CSV, Markdown and LaTeX."""

import logging
import re
from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any, TextIO

from ctpd.analysis.by_scenario import ScenarioResult
from ctpd.analysis.report import LowerBound, Report, Result
from ctpd.ui import text
from ctpd.ui.export.rows import write_csv
from ctpd.ui.summaries.by_scenario import (
    arrivals_of,
    scenario_difference,
    scenario_table,
    summary_of,
    travel_of,
)
from ctpd.ui.summaries.report import difference_of, missing_bounds

# The columns that come from a result's comparison, with the names that they have there.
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

_Cells = list[list[str]]  # by row, with the headers first
_LABELS = "instance", "scenario", "policy"
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
_LATEX |= {"±": r"$\pm$", "–": "--"} | {special: f"\\{special}" for special in "&%$#_{}"}
_log = logging.getLogger(__name__)


def result_records(report: Report, *, overall: bool = False) -> list[dict[str, Any]]:
    """Return each result with its comparison, keyed by `RESULT_COLUMNS`."""
    return [
        asdict(result)
        | {key: comparison and getattr(comparison, name) for key, name in _COMPARED.items()}
        for result, comparison in report.paired(overall=overall)
    ]


def write_report_csv(report: Report, out: TextIO) -> None:
    """Write a row for each instance and policy, with every digit."""
    rows, columns = result_records(report), list(RESULT_COLUMNS)
    if bounds := _bounds_of(report):
        columns += "lower_bound", "lower_bound_ci95"
        for row in rows:
            bound = bounds[row["instance"]]
            row.update(lower_bound=bound.mean, lower_bound_ci95=bound.ci95)
    write_csv(columns, [[row[column] for column in columns] for row in rows], out)


def write_report_markdown(report: Report, out: TextIO) -> None:
    out.write("\n".join(map(_markdown, _tables(report))))


def write_report_latex(report: Report, out: TextIO) -> None:
    out.write("\n".join(map(_latex, _tables(report))))


def write_by_scenario(report: Report, form: str | None, out: TextIO) -> None:
    """Write every scenario's results as "csv", "markdown" or "latex", or else for the terminal."""
    results = report.scenario_results
    if form == "csv":
        write_csv([*vars(results[0])], [[*vars(each).values()] for each in results], out)
    elif form:
        out.write({"markdown": _markdown, "latex": _latex}[form](scenario_cells(results)))
    else:
        text.make_console().print(scenario_table(report, results))


def scenario_cells(results: Sequence[ScenarioResult]) -> _Cells:
    """Return results by scenario as rows of text, with the headers first."""
    has_arrivals = any(each.arrived is not None for each in results)
    rows = []
    for each in results:
        row = {
            "instance": text.plain(each.instance or "pooled"),
            "scenario": text.plain(f"{each.hazard}: {each.scenario or 'none'}"),
            "policy": text.plain(each.policy),
            "weight": f"{each.weight:.3g}",
            "runs": str(each.runs),
        }
        if has_arrivals:
            row |= {"reachable": text.percent(each.reachable), "arrived": arrivals_of(each)}
        row["travel"] = travel_of(each)
        row["difference"] = scenario_difference(each)
        row["clairvoyant"] = text.cost(each.clairvoyant_travel, each.arrived_cost, each.unit)
        rows.append(row)
    return _with_headers(rows)


def _result_cells(report: Report) -> _Cells:
    pairs, bounds = report.paired(), _bounds_of(report)
    if report.instances > 1 and not report.mixes_units:
        pairs += report.paired(overall=True)
    may_be_cut_off = any(result.p_good not in (1, None) for result in report.results)
    rows = []
    for result, comparison in pairs:
        row = {
            "instance": text.plain(result.instance or "mean"),
            "policy": text.plain(result.policy),
            "runs": str(result.runs),
        }
        if may_be_cut_off:
            row["reachable"] = text.percent(result.p_good)
        if report.counts_arrivals:
            row["arrived"] = arrivals_of(result)
        row |= {"travel": travel_of(result), "difference": difference_of(result, comparison)}
        figures = {
            "median": result.arrived_median,
            "p95": result.arrived_p95,
            "worst 5%": result.arrived_worst5,
            "clairvoyant": result.clairvoyant_travel,
        }
        for name, cost in figures.items():
            row[name] = text.cost(cost, result.arrived_cost, result.unit)
        if bounds:
            row |= _bound_cells(report, result, bounds.get(result.instance))
        rows.append(row)
    return _with_headers(rows)


def _bound_cells(report: Report, result: Result, bound: LowerBound | None) -> dict[str, str]:
    """Where runs may give up, a bound is on their score, which therefore stands beside it."""
    unit = None if report.counts_arrivals else result.unit
    shown = text.with_interval(bound.mean, bound.ci95, unit=unit) if bound else ""
    if not report.counts_arrivals:
        return {"lower bound": shown}
    score = text.with_interval(result.mean_cost, result.ci95)
    return {"score, with giving up": score, "its lower bound": shown}


def _with_headers(rows: list[dict[str, str]]) -> _Cells:
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def _bounds_of(report: Report) -> dict[str | None, LowerBound]:
    """Return the lower bounds by instance, and log why any is missing, as a table cannot say."""
    for note in missing_bounds(report):
        _log.warning("%s", note)
    return {each.instance: each for each in report.lower_bounds}


def _tables(report: Report) -> list[_Cells]:
    summary = summary_of(report)
    return [_result_cells(report), scenario_cells(summary)] if summary else [_result_cells(report)]


def _markdown(cells: _Cells) -> str:
    header, *rows = ([re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", c) for c in row] for row in cells)
    alignment = ["---" if each in _LABELS else "---:" for each in header]
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, alignment, *rows))


def _latex(cells: _Cells) -> str:
    escapes = str.maketrans(_LATEX)
    header, *rows = (" & ".join(cell.translate(escapes) for cell in row) + r" \\" for row in cells)
    begin = rf"\begin{{tabular}}{{{''.join('l' if each in _LABELS else 'r' for each in cells[0])}}}"
    lines = (begin, r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}")
    return "".join(f"{line}\n" for line in lines)
