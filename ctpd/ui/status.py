"""The state of a store: the list of its experiments, and what an audit of them found."""

import time
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from ctpd.store.experiments import ANALYSIS
from ctpd.store.results import Progress
from ctpd.ui import text
from ctpd.ui.tables import Row, Table

if TYPE_CHECKING:
    from ctpd.analysis.audit import Audit

_MOST_FAULTS_SHOWN = 100
STATUS_STYLES = {
    "running": "bold cyan",
    "done": "green",
    "failed": "bold red",
    "interrupted": "yellow",
}


def render_status(queue: list[Progress]) -> RenderableType:
    """List the experiments, with any errors and what to do about work that waits."""
    if not queue:
        return Text("There are no experiments yet. `ctpd run` or `ctpd submit` adds one.")
    headers = ["id", "status", "policies", "instances", "runs done", "gave up", "submitted"]
    if not any(each.gave_up for each in queue):
        headers.remove("gave up")
    rows, notes = [], []
    for each in queue:
        done = f"live trip {each.live_run}" if each.live_run else f"{each.done:,} of {each.total:,}"
        done += " weathers" if each.kind == ANALYSIS else ""
        row: Row = {
            "id": str(each.experiment),
            "status": Text(each.status, STATUS_STYLES.get(each.status, "")),
            "policies": text.plain(", ".join(each.policies)),
            "instances": str(each.instances),
            "runs done": done,
            "gave up": f"{each.gave_up:,}",
            "submitted": time.strftime("%Y-%m-%d %H:%M", time.localtime(each.created_at)),
        }
        rows.append(row)
        if each.error or each.failed:
            trouble = text.message(each.error or f"{text.count(each.failed, 'run')} failed")
            notes.append(Text(f"{each.title.capitalize()}: {trouble}", "red"))
    statuses = {each.status for each in queue}
    if statuses & {"queued", "interrupted"} and "running" not in statuses:
        notes.append(Text("Work is waiting: `ctpd serve` or `ctpd resume ID` takes it up.", "dim"))
    return Group(Table(headers, rows, labels=3), *notes)


def render_audit(audit: "Audit") -> RenderableType:
    """List an audit's first faults, and say how much it checked."""
    lines = []
    for run, step, message in audit.faults[:_MOST_FAULTS_SHOWN]:
        place = ""
        if run is not None:
            place = f"run {run}: " if step is None else f"run {run}, step {step}: "
        lines.append(Text.assemble((place, "bold"), text.plain(message)))
    if len(audit.faults) > _MOST_FAULTS_SHOWN:
        lines.append(
            Text(f"and {len(audit.faults) - _MOST_FAULTS_SHOWN:,} more, which --json lists")
        )
    checked = f"{text.count(audit.runs, 'run')} and {text.count(audit.decisions, 'decision')}"
    if audit.analyses:
        analyses = text.count(audit.analyses, "analysis", "analyses")
        checked = f"{analyses}, {checked}" if audit.runs else analyses
    verdict = (
        (text.count(len(audit.faults), "fault"), "bold red")
        if audit.faults
        else ("no faults", "green")
    )
    lines.append(Text.assemble(f"Checked {checked}: ", verdict, "."))
    if audit.recomputed:
        lines.append(Text(f"Planned {text.count(audit.recomputed, 'run')} again."))
    if audit.not_recomputable:
        runs = text.count(audit.not_recomputable, "run")
        makers = "`ctpd trip` from an analysis, by another version, or by a policy not here"
        lines.append(Text(f"Not recomputable: {runs}, made by {makers}."))
    return Group(*lines)
