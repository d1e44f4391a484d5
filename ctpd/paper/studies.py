"""What each of the paper's experiments runs, and on which graphs, and against which figures."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from ctpd.analysis.intervals import ratio_half_width
from ctpd.errors import InputError
from ctpd.io.files import read_map
from ctpd.io.options import ReadOptions
from ctpd.maps.generators import delaunay, figure1
from ctpd.model.instance import Instance
from ctpd.model.network import columns_of
from ctpd.paper import published
from ctpd.trips.making import TripOptions, make_trip

WHERE_PUBLISHED = "data/ctps/AAAI-graphs of github.com/luisenp/mdp-lib"
ORIGINAL_SIZES = 20, 50, 100
GRAPHS_A_BLOCK = 10
_TABLE_2_LOCATIONS, _TABLE_2_SENSING_COST = 50, 5.0
_TABLE_2_SIDE = 100  # of the square; see `table_2_graph`
BASELINE = "omt"
_PAPER_RUNS, _PAPER_ROLLOUTS = 1000, 10_000


class Size(NamedTuple):
    """How large a study the user asked for. None leaves it to the study."""

    full: bool = False
    graphs: Path | None = None
    locations: tuple[int, ...] | None = None


class Published(NamedTuple):
    """One policy's figures in the paper."""

    cost: float
    ci95: float
    ratio: float  # to OMT's cost
    ratio_ci95: float | None = None  # over the graphs, where the paper lists them


@dataclass(frozen=True)
class Group:
    """Instances that are averaged into one row for each policy."""

    name: str
    instances: Sequence[Instance]
    paper: dict[str, Published] = field(default_factory=dict)  # by policy label
    paper_graphs: int | None = None  # where they are many, and are not listed


@dataclass(frozen=True)
class Study:
    """One of the paper's experiments, ready to run."""

    title: str
    groups: list[Group]
    policies: list[str]  # the baseline first
    runs: int
    has_original_graphs: bool

    @property
    def instances(self) -> tuple[Instance, ...]:
        return tuple(dict.fromkeys(each for group in self.groups for each in group.instances))


def table_1(size: Size) -> Study:
    """Define Table 1: every policy on ten graphs of each size."""
    sizes = size.locations or (ORIGINAL_SIZES if size.full else ORIGINAL_SIZES[:1])
    if not set(sizes) <= set(ORIGINAL_SIZES):
        raise InputError("Table 1 has graphs of 20, 50 and 100 locations; `scaling` takes any size")
    groups = []
    for locations in sizes:
        numbers = range(1, GRAPHS_A_BLOCK + 1)
        graphs = [table_1_graph(locations, number, size.graphs) for number in numbers]
        if size.graphs:
            groups += [Group(each.name, [each], _in_table_1(each.name)) for each in graphs]
        groups.append(Group(f"{locations} locations", graphs, _block_of_table_1(locations)))
    runs = _PAPER_RUNS if size.full else {20: 250, 50: 20, 100: 5}[max(sizes)]
    return Study("Table 1", groups, [*published.TABLE_1_POLICIES], runs, bool(size.graphs))


def table_2(size: Size) -> Study:
    """Define Table 2: the sensing policies, at each chance of a road being blocked."""
    _refuse(size, "Table 2's graphs are generated, at 50 locations", "graphs", "locations")
    count, groups = published.TABLE_2_GRAPHS_A_BLOCK, []
    for p_blocked, costs in published.TABLE_2_COSTS.items():
        graphs = [table_2_graph(p_blocked, 1 + at) for at in range(count if size.full else 10)]
        pairs = zip(costs, published.TABLE_2_HALF_WIDTHS[p_blocked], strict=True)
        paper = _figures(published.TABLE_2_POLICIES, pairs)
        groups.append(Group(f"p = {p_blocked}", graphs, paper, count))
    runs = _PAPER_RUNS if size.full else 15
    return Study("Table 2", groups, [*published.TABLE_2_POLICIES], runs, False)


def figure_1(size: Size) -> Study:
    """Define Figure 1: the small example on which each policy goes wrong in its own way."""
    _refuse(size, "Figure 1 has one instance of its own", "graphs", "locations")
    costs = published.FIGURE_1_COSTS
    # The paper's costs are those in the limit, which blind UCT is slow to reach.
    labels = [f"{name}:rollouts=100000" if name == "uctb" else name for name in costs]
    paper = _figures(labels, ((cost, 0.5) for cost in costs.values()))  # whole numbers
    group = Group("figure1", [figure1()], paper)
    return Study("Figure 1, reconstructed", [group], labels, 1000 if size.full else 200, True)


def figure_2(size: Size) -> Study:
    """Define Figure 2: cost against the number of rollouts, on one graph."""
    _refuse(size, "Figure 2 is for the graph 50-9", "locations")
    instance, in_table_1 = table_1_graph(50, 9, size.graphs), _in_table_1("50-9")
    names, budgets = published.TABLE_1_POLICIES[1:], [10, 100, 1000, 10_000]
    if size.full:
        budgets.append(100_000)
    labels = [_at_budget(name, rollouts) for name in names for rollouts in budgets]
    paper = {_at_budget(name, _PAPER_ROLLOUTS): in_table_1[name] for name in names}
    paper = {BASELINE: in_table_1[BASELINE], **paper} if size.graphs else {}
    group, runs = Group(instance.name, [instance], paper), _PAPER_RUNS if size.full else 200
    return Study("Figure 2", [group], [BASELINE, *labels], runs, bool(size.graphs))


def scaling(size: Size) -> Study:
    """Define the study of cost and planning time on ever larger graphs."""
    _refuse(size, "the paper's larger graphs are not published, so all are generated", "graphs")
    groups = []
    for locations in size.locations or (*ORIGINAL_SIZES, 200, 500):
        numbers = range(1, 1 + (GRAPHS_A_BLOCK if size.full else 5))
        graphs = [table_1_graph(locations, number, None) for number in numbers]
        paper = _block_of_table_1(locations) if locations in ORIGINAL_SIZES else {}
        groups.append(Group(f"{locations} locations", graphs, paper))
    policies = [BASELINE, "hop", "oro", "ucto"] if size.full else [BASELINE, "ucto"]
    return Study("Scaling", groups, policies, 100 if size.full else 8, False)


STUDIES: dict[str, Callable[[Size], Study]] = {
    "table1": table_1,
    "table2": table_2,
    "figure1": figure_1,
    "figure2": figure_2,
    "scaling": scaling,
}


def table_1_graph(locations: int, number: int, folder: Path | None) -> Instance:
    """Read an original graph from the folder, or generate one. Numbers count from 1."""
    if folder is None:
        generated = delaunay(locations, seed=1000 * locations + number)
        return replace(generated, name=f"generated-{locations}-{number}")
    path = folder / f"test{number - 1:02}_{locations}_T.graph"
    if not path.is_file():
        raise InputError(f"{path}: no such file. The paper's graphs are in {WHERE_PUBLISHED}.")
    loaded = read_map(path, ReadOptions())
    instance = make_trip(loaded.network, TripOptions(), loaded.trip, source=loaded.source)
    if len(instance.locations) != locations:
        raise InputError(f"{path}: it has {len(instance.locations)} locations, not {locations}")
    return replace(instance, name=f"{locations}-{number}")


def table_2_graph(p_blocked: float, number: int) -> Instance:
    """Generate a graph for Table 2, on which a road costs its length.

    The paper does not say so, but its OMT costs fit that better than Table 1's random costs.
    """
    instance = delaunay(_TABLE_2_LOCATIONS, seed=round(1000 * p_blocked) + number)
    points = instance.network.coordinates
    assert points is not None
    roads = tuple(
        road._replace(
            cost=round(_TABLE_2_SIDE * math.dist(points[road.end_a], points[road.end_b]), 2),
            p_blocked=p_blocked,
        )
        for road in instance.roads
    )
    name = f"generated-p{p_blocked}-{number}"
    return replace(
        instance.with_network(**columns_of(roads)), name=name, sensing_cost=_TABLE_2_SENSING_COST
    )


def _refuse(size: Size, reason: str, *flags: str) -> None:
    """Raise InputError, with the reason, if any of those flags was given."""
    for flag in flags:
        if getattr(size, flag):
            raise InputError(f"--{flag} does not apply: {reason}")


def _at_budget(name: str, rollouts: int) -> str:
    """Return the label of a policy with that many rollouts a decision."""
    label = f"{name}:rollouts={rollouts}"
    if name == "uctb" and rollouts > _PAPER_ROLLOUTS:
        label += ":revisit_after=0"  # the paper's rule, from which ours departs past its budget
    return label


def _figures(labels: Iterable[str], costs: Iterable[tuple[float, float]]) -> dict[str, Published]:
    """Pair labels with published means and half-widths, and add their ratios to OMT's."""
    pairs = dict(zip(labels, costs, strict=True))
    baseline = pairs[BASELINE][0]
    return {label: Published(cost, ci95, cost / baseline) for label, (cost, ci95) in pairs.items()}


def _in_table_1(graph: str) -> dict[str, Published]:
    return _figures(published.TABLE_1_POLICIES, published.TABLE_1_GRAPHS[graph])


def _block_of_table_1(locations: int) -> dict[str, Published]:
    """Return Table 1's means over the graphs of one size, with their ratios' intervals."""
    graphs = [_in_table_1(f"{locations}-{1 + at}") for at in range(GRAPHS_A_BLOCK)]
    block = _figures(published.TABLE_1_POLICIES, published.TABLE_1_BLOCKS[locations])
    return {
        label: figure._replace(
            ratio_ci95=ratio_half_width(
                [(each[label].cost, each[BASELINE].cost) for each in graphs]
            )
        )
        for label, figure in block.items()
    }
