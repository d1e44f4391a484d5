"""A reproduction as a table."""

from collections.abc import Iterator
from itertools import groupby

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ctpd.paper.comparing import Row
from ctpd.paper.graphs import WHERE_PUBLISHED
from ctpd.paper.studies import Study
from ctpd.paper.theorem import ROLLOUTS
from ctpd.ui import text

_MARK = "≠"


def render_reproduction(
    study: Study, experiment: int, rows: list[Row], cost_functions: dict[str, float] | None
) -> RenderableType:
    sizes = f"{text.count(len(study.instances), 'instance')}, {text.count(study.runs, 'run')} each"
    heading = Text.assemble((study.title, "bold"), f": experiment {experiment}, {sizes}\n")
    theorem = _theorem(cost_functions) if cost_functions else ()
    return Group(heading, _table(study, rows), Text(), *_footnotes(study, rows), *theorem)


def _ratio(value: float | None, ci95: float | None = None) -> str:
    if value is None:
        return text.MISSING
    return f"{value:.3f}" + ("" if ci95 is None else f" ± {ci95:.3f}")


def _table(study: Study, rows: list[Row]) -> Table:
    """The paper's column follows the one that can be compared with it."""
    is_by_cost, has_groups = study.has_original_graphs, len(study.groups) > 1
    labels = ["graphs"] * has_groups + ["policy"]
    figures = ["paper", "", "over omt"] if is_by_cost else ["over omt", "paper", ""]
    table = text.table(*labels, "mean cost", *figures, "decision", labels=len(labels))
    for group, members in groupby(rows, key=lambda row: row.group):
        for position, row in enumerate(members):
            ratio, mark = _ratio(row.ratio, row.ratio_ci95), _MARK * bool(row.differs)
            paper = text.cost(row.paper_cost) + (f" ± {row.paper_ci95:g}" if row.paper_ci95 else "")
            table.add_row(
                *[text.plain(group) * (position == 0)] * has_groups,
                text.plain(row.policy),
                text.with_interval(row.mean_cost, row.ci95),
                *([paper, mark, ratio] if is_by_cost else [ratio, _ratio(row.paper_ratio), mark]),
                text.duration(row.seconds_per_decision),
                style="yellow" if row.differs else "",
            )
    return table


def _footnotes(study: Study, rows: list[Row]) -> Iterator[Text]:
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
    yield Text("\nTheorem 2: C_OMT ≤ C_HOP ≤ C_UCT = C* ≤ C_ORO", "bold")
    names = {"omt": "C_OMT", "hop": "C_HOP", "ucto": "C_UCT", "optimal": "C*", "oro": "C_ORO"}
    table = text.table(*names.values(), labels=0)
    table.add_row(*(f"{costs[policy]:.2f}" for policy in names))
    yield table
    yield Text(
        f"Each policy's estimate at the start, from {ROLLOUTS:,} rollouts. C* is exact.", "dim"
    )
