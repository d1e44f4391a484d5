"""The page of an experiment: its tables, its distributions of cost, and its roads on a map."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from rich.table import Table
from rich.text import Text

from ctpd.analysis.distributions import Distribution
from ctpd.analysis.report import Report
from ctpd.ui.export.report_tables import scenario_cells
from ctpd.ui.names import describe_trip
from ctpd.ui.pages.document import Markup, document, filled, joined, tag
from ctpd.ui.pages.network import pack_network
from ctpd.ui.summaries.by_scenario import summary_of
from ctpd.ui.summaries.report import render_report
from ctpd.ui.text import plain

_MOST_CURVE_POINTS = 1000
_TERMS = (
    "The traveller learns that a road is blocked only on reaching it. A run is one trip, a weather"
    " is which roads are blocked on it, and a policy is a way to choose the route."
)
_POLICIES = {
    "omt": "takes the shortest route that may be open, as a satnav does",
    "scout": "weighs the odds, and plans for the blocks that it may meet",
}


def report_page(report: Report, shown: Iterable[Distribution]) -> str:
    """The tables cover the whole report, and the rest those instances."""
    preface = tag("p", "dim", _terms(report))
    if report.instances == 1 and (shown := [*shown]):
        preface = joined([tag("h2", "", f"A trip {describe_trip(shown[0].instance)}"), preface])
    networks: list[dict[str, Any]] = []
    instances = [
        _instance(each, networks) | {"scenarios": _scenarios(report, each.instance.name)}
        for each in shown
    ]
    # The terminal's tables and notes, so that the two never differ.
    first, *parts = render_report(report).renderables
    heading = str(first).strip()
    body = filled("report", heading=heading, preface=preface, tables=joined(map(_block, parts)))
    data = {"networks": networks, "instances": instances}
    credits = [network["attribution"] for network in networks]
    return document("report", heading, body, data, helper="chart", credits=credits)


def _terms(report: Report) -> str:
    """For someone who is sent the page, and has never seen ctpd."""
    names = {result.policy.partition(":")[0] for result in report.overall_results}
    return " ".join([_TERMS, *(f"“{n}” {does}." for n, does in _POLICIES.items() if n in names)])


def _instance(shown: Distribution, networks: list[dict[str, Any]]) -> dict[str, Any]:
    """Adds its map to `networks`, unless another trip has put it there."""
    instance = shown.instance
    if (network := pack_network(instance)) not in networks:
        networks.append(network)
    costs = {policy: each for policy, each in shown.travel.items() if each}
    curves = [{"label": plain(policy), "points": _curve(each)} for policy, each in costs.items()]
    if bounds := shown.clairvoyant_travel:
        curves.append({"label": "clairvoyant", "points": _curve(bounds), "bound": True})
    return {
        "name": plain(instance.name),
        "network": networks.index(network),
        "start": instance.start,
        "goals": instance.goals,
        "curves": curves,
        "policies": [
            {
                "label": plain(policy),
                "used": sorted(shown.road_shares[policy].items()),
                "found_blocked": [
                    (road, shown.blocked_share(policy, [road]))
                    for road in shown.runs_finding_blocked[policy]
                ],
            }
            for policy in costs
        ],
    }


def _scenarios(report: Report, instance: str) -> list[list[str]] | None:
    """Those that its weathers drew, unless the tables above show them all."""
    drawn = [each for each in report.scenario_results if each.instance == instance and each.runs]
    if not drawn or len(summary_of(report)) == len(report.scenario_results):
        return None
    return [row[1:] for row in scenario_cells(drawn)]


def _curve(costs: list[float]) -> Any:
    """Rising costs, each with the share of runs that cost no more. Many are thinned evenly."""
    ordered = np.sort(costs)
    kept = np.linspace(0, len(costs) - 1, min(len(costs), _MOST_CURVE_POINTS)).round().astype(int)
    steps = np.unique(ordered[kept])
    shares = np.searchsorted(ordered, steps, side="right") / len(costs)
    return np.column_stack([steps, shares]).tolist()


def _block(part: object) -> Markup:
    if isinstance(part, Table):
        return tag("div", "table", _table(part))
    return joined(tag("p", _style(part), line) for line in str(part).splitlines() if line)


def _table(table: Table) -> Markup:
    def row(kind: str, cells: Iterable[object]) -> Markup:
        sides = ("number" if column.justify == "right" else "" for column in table.columns)
        pairs = zip(sides, cells, strict=True)
        return tag("tr", "", *(tag(kind, f"{side} {_style(c)}".strip(), c) for side, c in pairs))

    head = row("th", (column.header for column in table.columns))
    rows = zip(*(column.cells for column in table.columns), strict=True)
    body = (row("td", cells) for cells in rows)
    return tag("table", "", tag("thead", "", head), tag("tbody", "", *body))


def _style(part: object) -> str:
    """A terminal's style, such as "dim" or "green", is a class in `report.css`."""
    return str(part.style) if isinstance(part, Text) else ""
