"""A report's results as CSV, Markdown and LaTeX."""

import re
from dataclasses import asdict
from typing import TextIO

from ctpd.analysis.report import Report
from ctpd.ui import text
from ctpd.ui.export.rows import write_csv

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
_OF_GIVING_UP = "arrived", "arrived_ci95", "reachable", "give_up_cost"
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
_LATEX |= {"±": r"$\pm$", "–": "--"} | {special: f"\\{special}" for special in "&%$#_{}"}


def write_report_csv(report: Report, out: TextIO) -> None:
    """One row for each instance and policy, with every digit."""
    rows = [
        asdict(result)
        | {
            "baseline": comparison and comparison.baseline,
            "difference": comparison and comparison.difference,
            "difference_ci95": comparison and comparison.ci95,
        }
        for result, comparison in report.paired()
    ]
    columns = [column for column in rows[0] if column not in _OF_GIVING_UP]
    columns += _OF_GIVING_UP * report.counts_arrivals  # last, so that the others keep their places
    write_csv(columns, [[row[column] for column in columns] for row in rows], out)


def write_report_markdown(report: Report, out: TextIO) -> None:
    header, *rows = (
        [re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", cell) for cell in row] for row in _cells(report)
    )
    alignment = ["---"] * 2 + ["---:"] * (len(header) - 2)
    out.writelines(f"| {' | '.join(row)} |\n" for row in (header, alignment, *rows))


def write_report_latex(report: Report, out: TextIO) -> None:
    escapes = str.maketrans(_LATEX)
    cells = _cells(report)
    header, *rows = (" & ".join(cell.translate(escapes) for cell in row) + r" \\" for row in cells)
    begin = rf"\begin{{tabular}}{{ll{'r' * (len(cells[0]) - 2)}}}"
    lines = (begin, r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}")
    out.writelines(f"{line}\n" for line in lines)


def _cells(report: Report) -> list[list[str]]:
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
    if not report.counts_arrivals:
        return [list(_HEADERS), *rows]
    for row, (result, _) in zip(rows, pairs, strict=True):
        row += text.percent(result.arrived, result.arrived_ci95), text.percent(result.reachable)
    return [[*_HEADERS, "arrived", "reachable"], *rows]
