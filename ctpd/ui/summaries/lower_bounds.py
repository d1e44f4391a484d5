"""A report's lower bounds, as a table."""

import math
from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from ctpd.analysis.report import Report
from ctpd.ui import text


def render_lower_bounds(report: Report) -> Iterator[RenderableType]:
    """Each with the instance's best policy, and how far that is above it."""
    if not report.lower_bounds:
        return
    table = text.table("instance", "best policy", "mean cost", "lower bound", "above it", labels=2)
    for bound in report.lower_bounds:
        if bound.mean is None:
            continue
        cells = [text.MISSING, text.MISSING, text.with_interval(bound.mean, bound.ci95), ""]
        own = [each for each in report.results if each.instance == bound.instance and each.runs]
        if best := min(own, key=lambda each: each.mean_cost or 0.0, default=None):
            cells[:2] = text.plain(best.policy), text.with_interval(best.mean_cost, best.ci95)
            ci95 = best.ci95 and math.hypot(best.ci95, bound.ci95 or 0.0)
            cells[3] = text.with_interval((best.mean_cost or 0.0) - bound.mean, ci95, bound.mean)
        table.add_row(text.plain(bound.instance), *cells)
    if table.rows:
        yield table
        yield Text("No policy's expected cost is below the bound, though lucky runs may be.", "dim")
    yield from (Text(note, "yellow") for note in missing_bounds(report))
    yield Text()


def missing_bounds(report: Report) -> list[str]:
    declined = (each for each in report.lower_bounds if each.declined)
    return [
        f"{text.plain(each.instance)} has no lower bound: {each.declined}." for each in declined
    ]
