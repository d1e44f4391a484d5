"""An audit's findings."""

from rich.console import Group, RenderableType
from rich.text import Text

from ctpd.analysis.audit import Audit
from ctpd.ui import text

_MOST_SHOWN = 100


def render_audit(audit: Audit) -> RenderableType:
    lines = []
    for run, step, message in audit.faults[:_MOST_SHOWN]:
        place = (
            "" if run is None else f"run {run}: " if step is None else f"run {run}, step {step}: "
        )
        lines.append(Text.assemble((place, "bold"), text.plain(message)))
    if len(audit.faults) > _MOST_SHOWN:
        lines.append(Text(f"and {len(audit.faults) - _MOST_SHOWN:,} more, which --json lists"))
    checked = f"{text.count(audit.runs, 'run')} and {text.count(audit.decisions, 'decision')}"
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
        lines.append(
            Text(f"Not recomputable: {runs}, whose policy is of another version, or not here.")
        )
    return Group(*lines)
