"""The dashboard's parts. Each is told its room, and leaves out what does not fit."""

from collections.abc import Sequence
from itertools import groupby

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from ctpd.analysis.report import Comparison, Report, Result
from ctpd.live.history import Frame
from ctpd.model.units import format_cost
from ctpd.store.claims import Heartbeat
from ctpd.store.preparations import PreparationUse
from ctpd.store.results import Progress
from ctpd.store.trips import StoredRun
from ctpd.ui import text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.screen import BORDER, TITLE_MARGIN, panel
from ctpd.ui.summaries.by_scenario import arrivals_of, travel_of
from ctpd.ui.summaries.report import saving
from ctpd.ui.summaries.status import STATUS_STYLES
from ctpd.ui.text import line

_SHORTEST_BAR = 6


def bar(share: float, width: int, style: str) -> Text:
    """Draw a bar that is filled to that share of its width."""
    filled = round(min(1.0, max(0.0, share)) * width)
    return Text.assemble(("━" * filled, f"bold {style}"), ("┈" * (width - filled), "bright_black"))


def progress_line(progress: Progress, seconds_left: float | None, width: int) -> Text:
    """Show how many of an experiment's runs have ended, and the time that is left."""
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
    """Show how far a policy has got in preparing for an instance."""
    words = text.plain(f" preparing {use.policy} for {use.instance}, once")
    return line(
        bar(use.stage / use.stages, 20, "cyan"), f" {100 * use.stage // use.stages}%", words
    )


def policies_panel(report: Report, width: int, height: int) -> Panel:
    """Show each policy's arrivals and travel so far, with a bar if there is room for one."""
    results = report.overall_results
    rows = []
    for result, comparison in report.paired(overall=True):
        row = {"policy": line(text.plain(result.policy)), "runs": Text(f"{result.runs:,}")}
        if report.counts_arrivals:
            row["arrived"] = Text(arrivals_of(result))
        row["travel"] = Text(text.MISSING if report.mixes_units else travel_of(result))
        row["saving"] = saving(comparison)
        if not report.counts_arrivals:  # there is no room for both
            row["decision"] = Text(text.duration(result.seconds_per_decision))
        rows.append(row)
    widths = [max(len(header), *(len(row[header]) for row in rows)) + 2 for header in rows[0]]
    spare = width - BORDER - 2 - sum(widths)
    for row, label in zip(rows, report.policies, strict=True):
        row["policy"] = line(text.fit_label(label, report.policies, widths[0] + spare))
    if spare >= _SHORTEST_BAR:
        for row, share in zip(rows, _bar_lengths(results), strict=True):
            row[""] = bar(share, min(spare, 22), "blue")
    cells = [list(row.values()) for row in rows]
    return panel(_policies_title(report), _fitted(_table(*rows[0]), cells, height))


def _bar_lengths(results: list[Result]) -> list[float]:
    """Return the shares that arrived if any run gave up, as that flatters travel; else travel."""
    if any(result.some_gave_up for result in results):
        return [result.arrived or 0.0 for result in results]
    longest = max(result.arrived_cost or 0.0 for result in results) or 1.0
    return [(result.arrived_cost or 0.0) / longest for result in results]


def _policies_title(report: Report) -> str:
    baseline, parts = report.overall_results[0], ["Policies"]
    if baseline.p_good != 1:
        parts.append(f"a goal can be reached in {text.rough_percent(baseline.p_good)} of weathers")
    if 0 < report.overall_instances < report.instances:
        parts.append(f"over {report.overall_instances} of {report.instances} instances")
    elif baseline.clairvoyant_travel is not None and not report.mixes_units:
        parts.append(f"clairvoyant {text.cost(baseline.clairvoyant_travel, unit=report.unit)}")
    return " · ".join(parts)


def instances_panel(report: Report, width: int, height: int) -> Panel:
    """Show the baseline's travel on each instance, and what each other policy saves there.

    Where runs may give up, each figure follows the share that arrived.
    """
    room = 16 if report.counts_arrivals else 10  # for each policy
    labels = [text.plain(policy) for policy in report.policies][: max(1, (width - 30) // room)]
    table = _table("instance", "runs", *(text.fit_label(label, labels, 12) for label in labels))
    rows: list[list[RenderableType]] = []
    for instance, group in groupby(report.paired(), key=lambda pair: pair[0].instance):
        pairs = list(group)
        runs = sum(result.runs for result, _ in pairs)
        cells = [_instance_cell(*pair) for pair in pairs[: len(labels)]]
        rows.append([line(text.plain(instance)), f"{runs:,}", *cells])
    subject = f"{labels[0]}'s travel, and savings on it"
    if report.counts_arrivals:
        subject = f"arrived · {subject}"
    return panel(f"Instances · {subject}", _fitted(table, rows, height))


def _instance_cell(result: Result, comparison: Comparison | None) -> Text:
    figure = Text(text.cost(result.arrived_cost, unit=result.unit))
    if comparison:
        figure = saving(comparison, interval=False)
    if result.arrived is None:
        return figure
    return line(f"{text.rough_percent(result.arrived)} · ", figure)


def queue_panel(queue: list[Progress], width: int, height: int) -> Panel:
    """List the experiments, each with its status and how much of it is done."""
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
    """Show the daemons' rates of work, and how busy their workers are."""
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
    """Draw one step of a run on its map. `labels` are all the policies' labels."""
    if trip is None:
        return panel("Trip", Text("No trip has begun.", "dim"))
    run, frame = trip
    instance = frame.belief.instance
    if frame.gave_up:
        travel = max(0.0, frame.cost_so_far - (instance.give_up_cost or 0.0))
        so_far = f"gave up after {format_cost(travel, instance.network.unit)}"
    else:
        so_far = f"travel {format_cost(frame.cost_so_far, instance.network.unit)}"
    room = width - TITLE_MARGIN - len(f"Run {run.id} ·  · {so_far} · …")
    title = f"Run {run.id} · {text.fit_label(run.policy, labels, room)} · {so_far}"
    return panel(f"{title} · {instance.name}", MapView(Scene.of(frame)))


def _table(*headers: str) -> Table:
    return text.table(*headers, box=None, padding=(0, 1), header_style="dim", expand=True)


def _fitted(table: Table, rows: Sequence[Sequence[RenderableType]], height: int) -> RenderableType:
    """Fill the table with the rows that fit a panel of that height, and count the rest."""
    room = max(1, height - BORDER - 1)
    shown = rows if len(rows) <= room else rows[: room - 1]
    for row in shown:
        table.add_row(*row)
    hidden = len(rows) - len(shown)
    return Group(table, line((f"and {hidden} more", "dim"))) if hidden else table
