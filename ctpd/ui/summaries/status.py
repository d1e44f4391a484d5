"""The list of experiments."""

import time

from rich.console import Group, RenderableType
from rich.text import Text

from ctpd.store.results import Progress
from ctpd.ui import text

STATUS_STYLES = {
    "running": "bold cyan",
    "done": "green",
    "failed": "bold red",
    "interrupted": "yellow",
}


def render_status(queue: list[Progress]) -> RenderableType:
    if not queue:
        return Text("There are no experiments yet. `ctpd run` or `ctpd submit` adds one.")
    any_gave_up = any(each.gave_up for each in queue)
    headers = "id", "status", "policies", "instances", "runs done", *["gave up"] * any_gave_up
    table = text.table(*headers, "submitted", labels=3)
    notes = []
    for each in queue:
        table.add_row(
            str(each.experiment),
            Text(each.status, STATUS_STYLES.get(each.status, "")),
            text.plain(", ".join(each.policies)),
            str(each.instances),
            f"live trip {each.live_run}" if each.live_run else f"{each.done:,} of {each.total:,}",
            *[f"{each.gave_up:,}"] * any_gave_up,
            time.strftime("%Y-%m-%d %H:%M", time.localtime(each.created_at)),
        )
        if each.error or each.failed:
            trouble = text.message(each.error or f"{text.count(each.failed, 'run')} failed")
            notes.append(Text(f"Experiment {each.experiment}: {trouble}", "red"))
    statuses = {each.status for each in queue}
    if statuses & {"queued", "interrupted"} and "running" not in statuses:
        notes.append(Text("Work is waiting: `ctpd serve` or `ctpd resume ID` takes it up.", "dim"))
    return Group(table, *notes)
