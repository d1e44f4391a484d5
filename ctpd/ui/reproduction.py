"""A reproduction as a table."""

from collections.abc import Iterator
from itertools import groupby

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ctpd.paper.comparing import THEOREM_ROLLOUTS, Row
from ctpd.paper.studies import WHERE_PUBLISHED, Study
from ctpd.ui import text

_MARK = "≠"


def render_reproduction(
    study: Study, experiment: int, rows: list[Row], cost_functions: dict[str, float] | None
) -> RenderableType:
    """Show our figures beside the paper's, and Theorem 2's if those are given."""
    sizes = f"{text.count(len(study.instances), 'instance')}, {text.count(study.runs, 'run')} each"
    heading = Text.assemble((study.title, "bold"), f": experiment {experiment}, {sizes}\n")
    theorem = _theorem(cost_functions) if cost_functions else ()
    return Group(heading, _table(study, rows), Text(), *_footnotes(study, rows), *theorem)


def _ratio(value: float | None, ci95: float | None = None) -> str:
    if value is None:
        return text.MISSING
    return f"{value:.3f}" + ("" if ci95 is None else f" ± {ci95:.3f}")


def _table(study: Study, rows: list[Row]) -> Table:
    """Tabulate the rows, with the paper's column after the one that can be compared with it."""
    labels = ["graphs", "policy"] if len(study.groups) > 1 else ["policy"]
    figures = ["paper", "", "over omt"] if study.has_original_graphs else ["over omt", "paper", ""]
    headers = [*labels, "mean cost", *figures, "decision"]
    table = text.table(*headers, labels=len(labels))
    for group, members in groupby(rows, key=lambda row: row.group):
        for position, row in enumerate(members):
            paper = text.cost(row.paper_cost) + (f" ± {row.paper_ci95:g}" if row.paper_ci95 else "")
            cells = {
                "graphs": "" if position else text.plain(group),
                "policy": text.plain(row.policy),
                "mean cost": text.with_interval(row.mean_cost, row.ci95),
                "paper": paper if study.has_original_graphs else _ratio(row.paper_ratio),
                "": _MARK if row.differs else "",
                "over omt": _ratio(row.ratio, row.ratio_ci95),
                "decision": text.duration(row.seconds_per_decision),
            }
            table.add_row(*(cells[each] for each in headers), style="yellow" if row.differs else "")
    return table


def _footnotes(study: Study, rows: list[Row]) -> Iterator[Text]:
    """Yield how many figures differ from the paper's, and which can be compared at all."""
    if compared := [row for row in rows if row.differs is not None]:
        differing = f"{sum(bool(row.differs) for row in compared)} of {len(compared)}"
        yield Text(
            f"{differing} figures differ from the paper's ({_MARK}) by more than the 95% intervals"
            " allow. By chance, about one in twenty would."
        )
    if not study.has_original_graphs:
        yield Text(
            "These graphs are generated, and are not the paper's: only the ratios to omt are"
            " comparable."
        )
        if study.title in ("Table 1", "Figure 2"):
            yield Text(f"--graphs DIR reads the originals, from {WHERE_PUBLISHED}.", "dim")
    if study.title == "Table 2":
        yield Text("never, exp, voi and always are reconstructions of the paper's.", "dim")
    if study.title == "Figure 2":
        yield Text("The paper gives numbers only at 10,000 rollouts, in its Table 1.", "dim")


def _theorem(costs: dict[str, float]) -> Iterator[RenderableType]:
    """Yield the table of costs that shows the order of the paper's Theorem 2."""
    yield Text("\nTheorem 2: C_OMT ≤ C_HOP ≤ C_UCT = C* ≤ C_ORO", "bold")
    names = {"omt": "C_OMT", "hop": "C_HOP", "ucto": "C_UCT", "optimal": "C*", "oro": "C_ORO"}
    table = text.table(*names.values(), labels=0)
    table.add_row(*(f"{costs[policy]:.2f}" for policy in names))
    yield table
    yield Text(
        f"Each policy's estimate at the start, from {THEOREM_ROLLOUTS:,} rollouts. C* is exact.",
        "dim",
    )
