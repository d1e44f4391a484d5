"""The dashboard's parts. Each is told its room, and leaves out what does not fit."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from ctpd.analysis.report import Report
from ctpd.store.claims import Heartbeat
from ctpd.store.frames import Frame
from ctpd.store.preparations import PreparationUse
from ctpd.store.results import Progress
from ctpd.store.trips import StoredRun
from ctpd.ui import text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.screen import BORDER, TITLE_MARGIN, panel
from ctpd.ui.summaries.by_scenario import arrivals_of
from ctpd.ui.summaries.report import saving
from ctpd.ui.summaries.status import STATUS_STYLES
from ctpd.ui.text import line

_SHORTEST_BAR = 6


def bar(share: float, width: int, style: str) -> Text:
    filled = round(min(1.0, max(0.0, share)) * width)
    return Text.assemble(("━" * filled, f"bold {style}"), ("┈" * (width - filled), "bright_black"))


def progress_line(progress: Progress, seconds_left: float | None, width: int) -> Text:
    ended = progress.ended_runs
    words = f" {ended * 100 // progress.total}%  {ended:,} of {progress.total:,} runs"
    if progress.gave_up:
        words += f", {progress.gave_up:,} gave up"
    if progress.failed:
        words += f", {progress.failed:,} failed"
    left = f"  {text.time_left(seconds_left)}" if seconds_left else ""
    room = max(5, width - len(words) - max(len(left), 18))
    return line(bar(ended / progress.total, room, "cyan"), words, (left, "bold"))


def preparing_line(use: PreparationUse) -> Text:
    words = text.plain(f" preparing {use.policy} for {use.instance}, once")
    return line(
        bar(use.stage / use.stages, 20, "cyan"), f" {100 * use.stage // use.stages}%", words
    )


def policies_panel(report: Report, width: int, height: int) -> Panel:
    results = report.overall_results
    headers = ["policy", "runs", "mean cost", "saving", "decision"]
    rows = [
        [
            line(text.plain(result.policy)),
            Text(f"{result.runs:,}"),
            Text(text.with_interval(result.mean_cost, result.ci95)),
            saving(comparison),
            Text(text.duration(result.seconds_per_decision)),
        ]
        for result, comparison in report.paired(overall=True)
    ]
    if report.counts_arrivals:
        headers[-1] = "arrived"  # there is no room for both
        for row, result in zip(rows, results, strict=True):
            row[-1] = Text(arrivals_of(result))
    widths = [max(map(len, column)) + 2 for column in zip(headers, *rows, strict=True)]
    spare, labels = width - BORDER - 2 - sum(widths), [result.policy for result in results]
    for row, label in zip(rows, labels, strict=True):
        row[0] = line(text.fit_label(label, labels, widths[0] + spare))
    if spare >= _SHORTEST_BAR:
        longest = max(result.mean_cost or 0.0 for result in results) or 1.0
        headers.append("")
        for row, result in zip(rows, results, strict=True):
            row.append(bar((result.mean_cost or 0.0) / longest, min(spare, 22), "blue"))
    title = f"Policies · clairvoyant bound {text.cost(results[0].clairvoyant_cost)}"
    if report.counts_arrivals:
        title += f" · {text.percent(results[0].reachable)} could arrive"
    if 0 < report.overall_instances < report.instances:
        title += f" · over {report.overall_instances} of {report.instances} instances"
    return panel(title, _fitted(_table(*headers), rows, height))


def instances_panel(report: Report, width: int, height: int) -> Panel:
    """The baseline's cost on each instance, and what each other policy saves there."""
    labels = [text.plain(result.policy) for result in report.overall_results]
    labels = labels[: max(1, (width - 30) // 10)]
    table = _table("instance", "runs", *(text.fit_label(label, labels, 12) for label in labels))
    rows: list[list[RenderableType]] = []
    for instance, group in groupby(report.paired(), key=lambda pair: pair[0].instance):
        (baseline, _), *others = pairs = list(group)
        savings = [saving(comparison, interval=False) for _, comparison in others]
        runs, cost = sum(result.runs for result, _ in pairs), text.cost(baseline.mean_cost)
        rows.append([line(text.plain(instance)), f"{runs:,}", cost, *savings[: len(labels) - 1]])
    return panel(f"Instances · {labels[0]}'s cost, and savings on it", _fitted(table, rows, height))


def queue_panel(queue: list[Progress], width: int, height: int) -> Panel:
    table = Table.grid(padding=(0, 1))
    for justify in ("right", "left", "right"):
        table.add_column(justify=justify, no_wrap=True)
    rows: list[list[RenderableType]] = []
    for each in queue:
        share = f"{each.ended_runs * 100 // each.total}%"
        status = Text(each.status, STATUS_STYLES.get(each.status, ""))
        what = f" {text.count(each.instances, 'instance')} × {', '.join(each.policies)}"
        details = [text.shortened(what, width - 28)] if width > 50 else []
        rows.append([str(each.experiment), status, share, *details])
    return panel("Queue", _fitted(table, rows, height + 1))


def activity_panel(daemons: list[Heartbeat], width: int) -> Panel:
    # Daemons on one cluster each count all of its workers.
    workers = sum({each.scheduler or each.name: each.workers for each in daemons}.values())
    share = min(1.0, sum(each.busy_workers for each in daemons) / max(1, workers))
    use = f" {share:4.0%} of {text.count(workers, 'worker')}"
    decisions = text.rate(sum(each.decisions_per_second for each in daemons))
    rollouts = text.rate(sum(each.rollouts_per_second for each in daemons))
    body = Group(
        line((f"{decisions:>6}", "bold"), " decisions/s"),
        line((f"{rollouts:>6}", "bold"), " rollouts/s"),
        line(bar(share, max(3, min(30, width - 4 - len(use))), "green"), use)
        if workers
        else line(("Waiting for workers", "yellow")),
    )
    title = "Cluster" if all(each.scheduler for each in daemons) else "Activity"
    kind = "coordinators" if any("/" in each.name for each in daemons) else "daemons"
    return panel(title + (f" · {len(daemons)} {kind}" if len(daemons) > 1 else ""), body)


def trip_panel(trip: tuple[StoredRun, Frame] | None, labels: list[str], width: int) -> Panel:
    if trip is None:
        return panel("Trip", Text("No trip has begun.", "dim"))
    run, frame = trip
    cost = text.cost(frame.cost_so_far) + ", gave up" * frame.gave_up
    room = width - TITLE_MARGIN - len(f"Run {run.id} ·  · cost {cost} · …")
    title = f"Run {run.id} · {text.fit_label(run.policy, labels, room)} · cost {cost}"
    return panel(f"{title} · {frame.belief.instance.name}", MapView(Scene.of(frame)))


def _table(*headers: str) -> Table:
    return text.table(*headers, box=None, padding=(0, 1), header_style="dim", expand=True)


def _fitted(table: Table, rows: Sequence[Sequence[RenderableType]], height: int) -> RenderableType:
    room = max(1, height - BORDER - 1)
    shown = rows if len(rows) <= room else rows[: room - 1]
    for row in shown:
        table.add_row(*row)
    hidden = len(rows) - len(shown)
    return Group(table, line((f"and {hidden} more", "dim"))) if hidden else table
