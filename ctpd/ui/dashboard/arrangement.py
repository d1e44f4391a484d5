"""The dashboard's arrangement, for any size of terminal."""

from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.layout import Layout
from rich.panel import Panel
from rich.text import Text

from ctpd.analysis.report import Report
from ctpd.live.history import Frame
from ctpd.store.trips import StoredRun
from ctpd.ui import text
from ctpd.ui.dashboard import panels
from ctpd.ui.dashboard.snapshots import Snapshot
from ctpd.ui.screen import BORDER, panel, row, sized, stack
from ctpd.ui.summaries.status import STATUS_STYLES
from ctpd.ui.text import line

_WIDE = 140  # columns from which the map stands beside the tables
_TABLES_WIDTH = 84
_SIDEBAR_WIDTH = 29
_ACTIVITY_HEIGHT = 5
_SMALLEST_MAP = 9  # rows


@dataclass(frozen=True)
class Dashboard:
    store: str
    snapshot: Snapshot
    report: Report | None
    trip: tuple[StoredRun, Frame] | None
    footer: Text
    is_daemon: bool = False  # whether the process that shows it does the work

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        width, height = options.max_width, options.height or console.height
        focus, report = self.snapshot.focus, self.report
        if focus is None or report is None:
            empty = panel("Queue", Text("Nothing is queued. Add work with: ctpd submit", "dim"))
            activity = self._activity(width)
            progress, body = Text(), stack(Layout(empty), sized(activity, _ACTIVITY_HEIGHT))
        elif focus.live_run:
            progress = line((" A live trip, which ctpd navigate guides", "dim"))
            body = self._trip_and_sidebar(report, width, height - 3)
        else:
            progress = panels.progress_line(focus, self.snapshot.seconds_left, width)
            arrange = self._side_by_side if width >= _WIDE else self._stacked
            body = arrange(report, width, height - 3)
        yield stack(sized(self._heading(), 1), sized(progress, 1), body, sized(self.footer, 1))

    def _heading(self) -> Text:
        heading, focus = line((" ctpd ", "bold reverse")), self.snapshot.focus
        if focus:
            heading.append(f" Experiment {focus.experiment} ", "bold")
            heading.append(focus.status, STATUS_STYLES.get(focus.status, ""))
            policies = text.count(len(focus.policies), "policy", "policies")
            heading.append(f" · {text.count(focus.instances, 'instance')} × {policies} ·")
        return heading.append(f" {text.plain(self.store)}", "dim")

    def _activity(self, width: int) -> Panel:
        if self.snapshot.daemons:
            return panels.activity_panel(self.snapshot.daemons, width)
        # Work begins before a daemon's first heartbeat.
        statuses = {each.status for each in self.snapshot.queue}
        is_needed = bool(statuses & {"queued", "interrupted"})
        words = "No daemon is at work." + "\nStart one: ctpd serve" * is_needed
        if self.is_daemon or "running" in statuses:
            words = "Measuring..."
        return panel("Activity", Text(words, "dim"))

    def _trip(self, report: Report, width: int) -> Layout:
        labels = [result.policy for result in report.overall_results]
        return Layout(panels.trip_panel(self.trip, labels, width))

    def _stacked(self, report: Report, width: int, height: int) -> Layout:
        policy_rows = min(_policy_rows(report), max(height // 2, height - _SMALLEST_MAP))
        parts = [sized(panels.policies_panel(report, width, policy_rows), policy_rows)]
        height -= policy_rows
        if (instance_rows := min(_instance_rows(report), height - 20)) > BORDER + 2:
            parts.append(sized(panels.instances_panel(report, width, instance_rows), instance_rows))
            height -= instance_rows
        return stack(*parts, self._trip_and_sidebar(report, width, height))

    def _trip_and_sidebar(self, report: Report, width: int, height: int) -> Layout:
        queue = panels.queue_panel(self.snapshot.queue, _SIDEBAR_WIDTH, height - _ACTIVITY_HEIGHT)
        activity = self._activity(_SIDEBAR_WIDTH)
        sidebar = stack(sized(activity, _ACTIVITY_HEIGHT), Layout(queue), size=_SIDEBAR_WIDTH)
        if height >= _SMALLEST_MAP and width >= 2 * _SIDEBAR_WIDTH:
            return row(self._trip(report, width - _SIDEBAR_WIDTH), sidebar)
        sidebar.size = None
        return sidebar

    def _side_by_side(self, report: Report, width: int, height: int) -> Layout:
        policy_rows = min(_policy_rows(report), height // 2)
        height -= policy_rows + _ACTIVITY_HEIGHT
        parts = [sized(panels.policies_panel(report, _TABLES_WIDTH, policy_rows), policy_rows)]
        spare = height - BORDER - min(3, len(self.snapshot.queue))
        if (instance_rows := min(_instance_rows(report), spare)) > BORDER + 2:
            instances = panels.instances_panel(report, _TABLES_WIDTH, instance_rows)
            parts.append(sized(instances, instance_rows))
            height -= instance_rows
        activity = self._activity(_TABLES_WIDTH)
        queue = panels.queue_panel(self.snapshot.queue, _TABLES_WIDTH, height)
        tables = stack(*parts, sized(activity, _ACTIVITY_HEIGHT), Layout(queue), size=_TABLES_WIDTH)
        return row(tables, self._trip(report, width - _TABLES_WIDTH))


def _policy_rows(report: Report) -> int:
    return len(report.overall_results) + BORDER + 1


def _instance_rows(report: Report) -> int:
    return report.instances + BORDER + 1
