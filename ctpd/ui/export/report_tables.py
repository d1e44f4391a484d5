"""A report's results as CSV, Markdown and LaTeX."""

import logging
import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, TextIO

from ctpd.analysis.by_scenario import ScenarioResult
from ctpd.analysis.report import LowerBound, Report
from ctpd.ui import text
from ctpd.ui.export.rows import write_csv
from ctpd.ui.summaries.by_scenario import arrivals_of, difference_of, scenario_table, summary_of
from ctpd.ui.summaries.lower_bounds import missing_bounds

COMPARED = {"baseline": "baseline", "difference": "difference", "difference_ci95": "ci95"}

_Cells = list[list[str]]  # by row, with the headers first
_LABELS = "instance", "scenario", "policy"
_HEADERS = (
    "instance",
    "policy",
    "runs",
    "mean cost",
    "difference",
    "median",
    "p95",
    "worst 5%",
    "clairvoyant",
)
_OF_GIVING_UP = "arrived", "arrived_low", "arrived_high", "reachable", "give_up_cost"
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
_LATEX |= {"±": r"$\pm$", "–": "--"} | {special: f"\\{special}" for special in "&%$#_{}"}
_log = logging.getLogger(__name__)


def result_records(report: Report, *, overall: bool = False) -> list[dict[str, Any]]:
    """Each result, with its comparison."""
    return [
        asdict(result)
        | {key: comparison and getattr(comparison, name) for key, name in COMPARED.items()}
        for result, comparison in report.paired(overall=overall)
    ]


def write_report_csv(report: Report, out: TextIO) -> None:
    """One row for each instance and policy, with every digit."""
    rows = result_records(report)
    columns = [column for column in rows[0] if column not in _OF_GIVING_UP]
    columns += _OF_GIVING_UP * report.counts_arrivals  # last, so that the others keep their places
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
    """Every scenario apart, as "csv", "markdown" or "latex", or else for the terminal."""
    results = report.scenario_results
    if form == "csv":
        write_csv([*vars(results[0])], [[*vars(each).values()] for each in results], out)
    elif form:
        out.write({"markdown": _markdown, "latex": _latex}[form](scenario_cells(results)))
    else:
        text.make_console().print(scenario_table(report, results))


def scenario_cells(results: Sequence[ScenarioResult]) -> _Cells:
    headers = "instance", "scenario", "policy", "weight", "runs", "mean cost", "difference"
    rows = [[*headers, "clairvoyant", "arrived", "reachable"]]
    rows += (
        [
            text.plain(each.instance or "pooled"),
            text.plain(f"{each.hazard}: {each.scenario or 'none'}"),
            text.plain(each.policy),
            f"{each.weight:.3g}",
            str(each.runs),
            text.with_interval(each.mean_cost, each.ci95),
            difference_of(each),
            text.cost(each.clairvoyant_cost),
            arrivals_of(each),
            text.percent(each.reachable),
        ]
        for each in results
    )
    return rows if any(each.arrived is not None for each in results) else [r[:-2] for r in rows]


def _bounds_of(report: Report) -> dict[str | None, LowerBound]:
    """By instance. A table has no room to say why one is missing, so a note does."""
    for note in missing_bounds(report):
        _log.warning("%s", note)
    return {each.instance: each for each in report.lower_bounds}


def _tables(report: Report) -> list[_Cells]:
    summary = summary_of(report)
    return [_cells(report), scenario_cells(summary)] if summary else [_cells(report)]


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


def _cells(report: Report) -> _Cells:
    pairs = report.paired()
    if report.instances > 1:
        pairs += report.paired(overall=True)
    rows = [
        [
            text.plain(result.instance or "mean"),
            text.plain(result.policy),
            str(result.runs),
            text.with_interval(result.mean_cost, result.ci95),
            text.with_interval(other.difference, other.ci95, result.mean_cost) if other else "",
            *map(text.cost, (result.median_cost, result.p95_cost, result.worst5_cost)),
            text.cost(result.clairvoyant_cost),
        ]
        for result, other in pairs
    ]
    headers = [*_HEADERS, *("arrived", "reachable") * report.counts_arrivals]
    bounds = _bounds_of(report)
    for row, (result, _) in zip(rows, pairs, strict=True):
        if report.counts_arrivals:
            row += arrivals_of(result), text.percent(result.reachable)
        if bounds:
            bound = bounds.get(result.instance)
            row.append(text.with_interval(bound.mean, bound.ci95) if bound else "")
    return [headers + ["lower bound"] * bool(bounds), *rows]
