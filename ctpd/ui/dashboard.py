"""The dashboard's screen. Each panel is told its room, and leaves out what does not fit."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.layout import Layout
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from ctpd.analysis.report import Comparison, Report, Result
from ctpd.live.history import Frame
from ctpd.model.network import cost_after
from ctpd.model.units import format_cost
from ctpd.store.claims import Heartbeat
from ctpd.store.experiments import ANALYSIS
from ctpd.store.preparations import PreparationUse
from ctpd.store.results import Progress
from ctpd.store.trips import StoredRun
from ctpd.town.analysis import Findings
from ctpd.ui import text
from ctpd.ui.report_tables import result_cells, saving
from ctpd.ui.scene import Scene
from ctpd.ui.screen import BORDER, TITLE_MARGIN, panel, side_by_side, sized, stack
from ctpd.ui.status import STATUS_STYLES
from ctpd.ui.terminal_map import MapView
from ctpd.ui.text import line
from ctpd.ui.town import render_access
from ctpd.ui.town_words import subject_of
from ctpd.ui.watcher import Snapshot

_WIDE = 140  # columns from which the map stands beside the tables
_TABLES_WIDTH = 84
_SIDEBAR_WIDTH = 29
_ACTIVITY_HEIGHT = 5
_SMALLEST_MAP = 9  # rows
_SHORTEST_BAR = 6


@dataclass(frozen=True)
class Dashboard:
    """The whole screen, with its panels arranged for the size of the terminal."""

    store: str
    snapshot: Snapshot
    report: Report | Findings | None
    trip: tuple[StoredRun, Frame] | None
    footer: Text
    is_daemon: bool = False  # whether the process that shows it does the work

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        width, height = options.max_width, options.height or console.height
        focus, report = self.snapshot.focus, self.report
        if focus is None:
            empty = panel("Queue", Text("Nothing is queued. Add work with: ctpd submit", "dim"))
            activity = self._activity(width)
            progress, body = Text(), stack(Layout(empty), sized(activity, _ACTIVITY_HEIGHT))
        elif not isinstance(report, Report):
            progress = progress_line(focus, self.snapshot.seconds_left, width)
            waiting = Text("The figures appear with the first weathers.", "dim")
            title = subject_of(report.analysis) if report else "Findings"
            town = Layout(panel(title, render_access(report) if report else waiting))
            body = (
                self._with_sidebar(town, width, height - 3)
                if width >= _TABLES_WIDTH + _SIDEBAR_WIDTH
                else stack(town)
            )
        elif focus.live_run:
            progress = line((" A live trip, which ctpd navigate guides", "dim"))
            body = self._trip_and_sidebar(report, width, height - 3)
        else:
            progress = progress_line(focus, self.snapshot.seconds_left, width)
            arrange = self._wide if width >= _WIDE else self._stacked
            body = arrange(report, width, height - 3)
        yield stack(sized(self._heading(), 1), sized(progress, 1), body, sized(self.footer, 1))

    def _heading(self) -> Text:
        heading, focus = line((" ctpd ", "bold reverse")), self.snapshot.focus
        if focus:
            heading.append(f" {focus.title.capitalize()} ", "bold")
            heading.append(focus.status, STATUS_STYLES.get(focus.status, ""))
            policies = text.count(len(focus.policies), "policy", "policies")
            extent = f"{text.count(focus.instances, 'instance')} × {policies}"
            heading.append(f" · {'a whole town' if focus.kind == ANALYSIS else extent} ·")
        return heading.append(f" {text.plain(self.store)}", "dim")

    def _activity(self, width: int) -> Panel:
        """Return the panel of what the daemons are doing, or of why none is at work."""
        if self.snapshot.daemons:
            return activity_panel(self.snapshot.daemons, width)
        # Work begins before a daemon's first heartbeat.
        statuses = {each.status for each in self.snapshot.queue}
        words = "No daemon is at work."
        if self.is_daemon or "running" in statuses:
            words = "Measuring..."
        elif statuses & {"queued", "interrupted"}:
            words += "\nStart one: ctpd serve"
        return panel("Activity", Text(words, "dim"))

    def _trip(self, report: Report, width: int) -> Layout:
        return Layout(trip_panel(self.trip, report.policies, width))

    def _stacked(self, report: Report, width: int, height: int) -> Layout:
        """Arrange the tables above the trip's map, for a narrow terminal."""
        policy_rows = min(_policy_rows(report), max(height // 2, height - _SMALLEST_MAP))
        parts = [sized(policies_panel(report, width, policy_rows), policy_rows)]
        height -= policy_rows
        if (instance_rows := min(_instance_rows(report), height - 20)) > BORDER + 2:
            parts.append(sized(instances_panel(report, width, instance_rows), instance_rows))
            height -= instance_rows
        return stack(*parts, self._trip_and_sidebar(report, width, height))

    def _trip_and_sidebar(self, report: Report, width: int, height: int) -> Layout:
        """Lay out the map of a trip beside the activity and the queue, if there is room for it."""
        return self._with_sidebar(self._trip(report, width - _SIDEBAR_WIDTH), width, height)

    def _with_sidebar(self, main: Layout, width: int, height: int) -> Layout:
        queue = queue_panel(self.snapshot.queue, _SIDEBAR_WIDTH, height - _ACTIVITY_HEIGHT)
        activity = self._activity(_SIDEBAR_WIDTH)
        sidebar = stack(sized(activity, _ACTIVITY_HEIGHT), Layout(queue), size=_SIDEBAR_WIDTH)
        if height >= _SMALLEST_MAP and width >= 2 * _SIDEBAR_WIDTH:
            return side_by_side(main, sidebar)
        sidebar.size = None
        return sidebar

    def _wide(self, report: Report, width: int, height: int) -> Layout:
        """Arrange the tables on the left and the trip's map on the right."""
        policy_rows = min(_policy_rows(report), height // 2)
        height -= policy_rows + _ACTIVITY_HEIGHT
        parts = [sized(policies_panel(report, _TABLES_WIDTH, policy_rows), policy_rows)]
        spare = height - BORDER - min(3, len(self.snapshot.queue))
        if (instance_rows := min(_instance_rows(report), spare)) > BORDER + 2:
            instances = instances_panel(report, _TABLES_WIDTH, instance_rows)
            parts.append(sized(instances, instance_rows))
            height -= instance_rows
        activity = self._activity(_TABLES_WIDTH)
        queue = queue_panel(self.snapshot.queue, _TABLES_WIDTH, height)
        tables = stack(*parts, sized(activity, _ACTIVITY_HEIGHT), Layout(queue), size=_TABLES_WIDTH)
        return side_by_side(tables, self._trip(report, width - _TABLES_WIDTH))


def _policy_rows(report: Report) -> int:
    return len(report.overall_results) + BORDER + 1


def _instance_rows(report: Report) -> int:
    return report.instances + BORDER + 1


def bar(share: float, width: int, style: str) -> Text:
    """Draw a bar that is filled to that share of its width."""
    filled = round(min(1.0, max(0.0, share)) * width)
    return Text.assemble(("━" * filled, f"bold {style}"), ("┈" * (width - filled), "bright_black"))


def progress_line(progress: Progress, seconds_left: float | None, width: int) -> Text:
    """Show how many of an experiment's runs have ended, and the time that is left."""
    ended = progress.ended_runs
    words = f" {ended * 100 // progress.total}%  {ended:,} of {progress.total:,} {progress.noun}"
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
    headers = ["policy", "runs", "arrived", "travel", "saving", "decision"]
    headers.remove("decision" if report.counts_arrivals else "arrived")  # for lack of room
    rows = []
    for result, comparison in report.paired(overall=True):
        row = result_cells(result, comparison) | {"saving": saving(comparison)}
        if report.mixes_units:
            row["travel"] = text.MISSING
        rows.append({header: row[header] for header in headers})
    widths = [max(len(header), *(len(row[header]) for row in rows)) + 2 for header in headers]
    spare = width - BORDER - 2 - sum(widths)
    for row, label in zip(rows, report.policies, strict=True):
        row["policy"] = line(text.fit_label(label, report.policies, widths[0] + spare))
    if spare >= _SHORTEST_BAR:
        for row, share in zip(rows, _bar_lengths(report.overall_results), strict=True):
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
    travel = format_cost(cost_after(0.0, frame.trail), instance.network.unit)
    so_far = f"gave up after {travel}" if frame.gave_up else f"travel {travel}"
    room = width - TITLE_MARGIN - len(f"Run {run.id} ·  · {so_far} · …")
    title = f"Run {run.id} · {text.fit_label(run.policy, labels, room)} · {so_far}"
    return panel(f"{title} · {instance.name}", MapView(Scene.of(frame)))


def _table(*headers: str) -> Table:
    return text.table(*headers, box=None, padding=(0, 1), header_style="dim", expand=True)


def _fitted(table: Table, rows: Sequence[Sequence[RenderableType]], height: int) -> RenderableType:
    """Fill the table with the rows that fit a panel of that height, and count the rest."""
    room = max(1, height - BORDER - 1)
    shown = rows if len(rows) <= room else rows[: room - 1]
    for cells in shown:
        table.add_row(*cells)
    hidden = len(rows) - len(shown)
    return Group(table, line((f"and {hidden} more", "dim"))) if hidden else table
